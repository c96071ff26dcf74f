"""The picture of a sweep: bars for each circuit, or curves along each machine key that varies."""

from collections.abc import Sequence
from typing import Any

import matplotlib as mpl
import numpy as np
from matplotlib.figure import Figure

from inquir.analysis.cost.text import unit_for
from inquir.studies.plots import printable, styled
from inquir.studies.table import Row, set_keys

_WORDS = {
    "circuit": "{}",
    "topology": "{}",
    "link_capacity": "capacity {}",
    "qubits_per_node": "{} a node",
    "node": "chip {}",
    "ports": "{} ports",
    "hardware": "{}",
    "strategy": "{}",
    "model": "{}",
    "minimise": "least {}",
}
_MARKERS = "os^vDx+"
_MOST_NAMED, _MOST_TICKS = 30, 12
_Shown = dict[str, tuple[str, int]]
"""For each figure, its label and its unit."""


@styled
def comparison(rows: Sequence[Row]) -> Figure:
    """Pairs, time and any errors, or an estimate's qubits and time, for the cases that ran."""
    done = [row for row in rows if not row["error"]]
    keys = sorted(set_keys(done[0])) if done else []
    are_estimates = any("modules" in row for row in rows)
    keys += ["error_budget", "t_error"] * are_estimates
    varied = [key for key in (*_WORDS, *keys) if len({row.get(key) for row in done}) > 1]
    unit = unit_for(max((row["total_time"] for row in done), default=0))
    shown = {"epr_pairs": ("EPR pairs", 1)}
    shown = {"physical_qubits": ("physical qubits", 1)} if are_estimates else shown
    shown["total_time"] = (f"time ({unit.name})", unit.nanoseconds)
    # A curve may start from an error of 0, and a machine without errors has no such figure.
    noisy = [row.get("error_free") is not None for row in done]
    along = [key for key in keys if key in varied and not isinstance(done[0][key], str)]
    if any(noisy) and (along or all(noisy)):
        shown["error_free"] = ("P(no error)", 1)
    if along:
        return _curves(done, shown, varied, along)
    return _bars(done, shown, [key for key in varied if key != "circuit"] or ["strategy"])


def _series(rows: list[Row], keys: list[str]) -> list[tuple[str, list[Row]]]:
    """The rows that agree on the keys, each group with its name."""

    def word(key: str, value: Any) -> str:
        if key == "strategy" and not value:
            return "as written"
        return _WORDS.get(key, f"{key} {{}}").format(printable(str(value)))

    groups: dict[tuple[Any, ...], list[Row]] = {}
    for row in rows:
        groups.setdefault(tuple(row[key] for key in keys), []).append(row)
    return [(", ".join(map(word, keys, values)), found) for values, found in groups.items()]


def _label(axes: Any, rows: list[Row], key: str, label: str) -> None:
    values = [row[key] for row in rows if row[key]]
    if values and max(values) > 50 * min(values) and key != "error_free":
        axes.set_yscale("log")
        axes.yaxis.set_major_formatter("{x:,g}")
    elif key == "epr_pairs":
        axes.yaxis.get_major_locator().set_params(integer=True)
    if key == "physical_qubits":
        axes.yaxis.set_major_formatter("{x:,.0f}")
    axes.set_ylabel(label)


def _bars(rows: list[Row], shown: _Shown, varied: list[str]) -> Figure:
    series, circuits = _series(rows, varied), list(dict.fromkeys(row["circuit"] for row in rows))
    figure = Figure((min(24, 7 + 0.08 * len(rows)), 2 + 2 * len(shown)), layout="constrained")
    panels = figure.subplots(len(shown), sharex=True)
    colours = mpl.colormaps["tab10" if len(series) <= 10 else "tab20"]
    width = 0.8 / max(1, len(series))
    for axes, (key, (label, scale)) in zip(panels, shown.items()):
        for index, (_, found) in enumerate(series):
            places = [circuits.index(row["circuit"]) - 0.4 + (index + 0.5) * width for row in found]
            heights = [row[key] / scale for row in found]
            axes.bar(places, heights, width, color=colours(index % 20))
        _label(axes, rows, key, label)
    slant = {"rotation": 20, "ha": "right"} if len(circuits) > 2 else {}
    panels[-1].set_xticks(range(len(circuits)), map(printable, circuits), **slant)
    if rows:
        names = [name for name, _ in series]
        figure.legend(panels[0].containers, names, loc="outside right upper", frameon=False)
    return figure


def _curves(rows: list[Row], shown: _Shown, varied: list[str], along: list[str]) -> Figure:
    """A column of panels for each key in `along`, with a curve for each choice of the rest."""
    columns = [_series(rows, [k for k in varied if k != axis] or ["circuit"]) for axis in along]
    heights = [2.0] * len(shown) + [0.3 + 0.22 * min(_MOST_NAMED, max(map(len, columns)))]
    figure = Figure((1.5 + 5 * len(along), 0.6 + sum(heights)), layout="constrained")
    grid = figure.subplots(len(heights), len(along), squeeze=False, height_ratios=heights)
    for (*panels, below), axis, series in zip(grid.T, along, columns):
        for axes, (key, (label, scale)) in zip(panels, shown.items()):
            for index, (_, found) in enumerate(series):
                points = sorted((r[axis], r[key] / scale) for r in found if r[key] is not None)
                # Open markers of many shapes show through each other where curves coincide.
                marker = _MARKERS[index % len(_MARKERS)]
                style = {"color": f"C{index % 10}", "marker": marker, "fillstyle": "none"}
                axes.plot([x for x, _ in points], [y for _, y in points], **style)
            _label(axes, rows, key, label)
            if axes.get_yscale() == "linear":
                axes.set_ylim(0, 1.05 * axes.get_ylim()[1])
        for axes in panels[1:]:
            axes.sharex(panels[0])
        _mark_values(panels[0], sorted({row[axis] for row in rows}))
        panels[-1].set_xlabel(axis)
        names = [name for name, _ in series[:_MOST_NAMED]]
        title = f"the first {len(names)} of {len(series)}" if len(names) < len(series) else None
        lines = panels[0].lines[: len(names)]
        below.legend(lines, names, loc="upper left", frameon=False, title=title)
        below.set_axis_off()
    return figure


def _mark_values(axes: Any, values: list[float]) -> None:
    """The values themselves are the ticks, unless their labels would touch."""
    places = np.array(values, dtype=float)
    if values[0] > 0 and values[-1] >= 30 * values[0]:
        axes.set_xscale("log")
        places = np.log(places)
    if _MOST_TICKS * np.diff(places).min() >= np.ptp(places):
        axes.set_xticks(values, [f"{value:,.10g}" for value in values])
        axes.set_xticks([], minor=True)
