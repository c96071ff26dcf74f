"""The pictures of a run in time, and the style of all pictures, which Matplotlib draws."""

import io
import warnings
from typing import Any

import matplotlib as mpl
import numpy as np
from matplotlib.figure import Figure
from matplotlib.patches import Patch

from inquir.analysis.cost.text import unit_for
from inquir.studies.activity import CATEGORIES, Activity, part_name

_COLOURS = dict(zip(CATEGORIES, ("#0072b2", "#009e73", "#e69f00", "#cc79a7")))
_STYLE: Any = {
    "text.parse_math": False,  # users' names are not TeX
    "svg.fonttype": "none",
    "svg.hashsalt": "inquir",
    "font.size": 10,
    "axes.spines.top": False,
    "axes.spines.right": False,
}
_MOST_BARS = 4000
_BINS = 240
_MOST_ROWS = 48
styled = mpl.rc_context(_STYLE)


@styled
def rendered(figure: Figure, file_format: str) -> bytes:
    data = io.BytesIO()
    blank: Any = {
        "svg": dict.fromkeys(("Date", "Creator", "Format", "Type")),
        "pdf": {"CreationDate": None},
    }
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        figure.savefig(data, format=file_format, dpi=150, metadata=blank.get(file_format))
    return data.getvalue()


def legend_beside(axes: Any) -> None:
    axes.legend(frameon=False, loc="upper left", bbox_to_anchor=(1, 1))


def _canvas(height: float) -> tuple[Figure, Any]:
    figure = Figure((9, height), layout="constrained")
    return figure, figure.add_subplot()


def _copy_note(activity: Activity) -> str:
    """The axis itself says that the loops are cut short, as a picture may leave its page."""
    return ", with the loops cut short" * activity.is_shortened


def printable(text: str, most: int = 24) -> str:
    shown = "".join(letter if letter.isprintable() else "?" for letter in text)
    if len(shown) <= most:
        return shown
    if "/" in shown:  # files differ in their names more than in their folders
        return printable(shown.partition("/")[2], most)
    return f"{shown[: most // 2 - 1]}…{shown[-most // 2 :]}"


@styled
def remaining(activity: Activity) -> Figure:
    """For each node, how many of its operations are still to end at each time."""
    figure, axes = _canvas(3.8)
    unit, unit_name = unit_for(activity.end)
    times = np.linspace(0, activity.end, _BINS)
    busiest = sorted(activity.finishes, key=lambda node: -len(activity.finishes[node]))
    for node in sorted(busiest[:_MOST_ROWS]):
        ends, named = np.sort(activity.finishes[node]), node in busiest[:10]
        left = len(ends) - np.searchsorted(ends, times, side="right")
        style: Any = {"label": f"node {node}"} if named else {"color": "#ccc", "zorder": 0}
        axes.plot(times / unit, left, drawstyle="steps-post", **style)
    axes.set(
        xlabel=f"time ({unit_name}){_copy_note(activity)}",
        ylabel="operations remaining",
        xlim=(0, None),
        ylim=(0, None),
    )
    if busiest:
        legend_beside(axes)
    return figure


def _busy_shares(spans: list[tuple[float, float]], end: float) -> Any:
    """How much of each bin of time the spans cover, counting overlaps twice."""
    edges = np.linspace(0, end, _BINS + 1)

    def passed(points: Any) -> Any:
        ordered = np.sort(points)
        count = np.searchsorted(ordered, edges)
        return count * edges - np.concatenate([[0], np.cumsum(ordered)])[count]

    starts, ends = np.array(spans).T
    return np.diff(passed(starts) - passed(ends)) / (end / _BINS)


def _draw_shares(
    axes: Any, row: int, spans: dict[str, list[tuple[float, float]]], end: float, unit: float
) -> None:
    shares = {c: _busy_shares(spans[c], end) for c in CATEGORIES if c in spans}
    times, scale = np.linspace(0, end / unit, _BINS), 0.85 / np.maximum(1, sum(shares.values()))
    floor = np.full(_BINS, row + 0.45)
    for category, share in shares.items():
        top = floor - share * scale
        axes.fill_between(times, floor, top, color=_COLOURS[category], linewidth=0)
        floor = top


@styled
def timeline(activity: Activity) -> Figure:
    """A row for each node and link: a bar for each operation, or with very many, the busy share."""
    sizes = {part: sum(map(len, spans.values())) for part, spans in activity.spans.items()}
    shown = sorted(
        sorted(sizes, key=lambda part: -sizes[part])[:_MOST_ROWS], key=lambda p: (len(p), p)
    )
    figure, axes = _canvas(1.3 + 0.24 * max(len(shown), 3))
    unit, unit_name = unit_for(activity.end)
    binned = sum(sizes.values()) > _MOST_BARS and activity.end > 0
    for row, part in enumerate(shown):
        spans = activity.spans[part]
        if binned:
            _draw_shares(axes, row, spans, activity.end, unit)
            continue
        for category in reversed([category for category in CATEGORIES if category in spans]):
            bars = [(start / unit, (end - start) / unit) for start, end in spans[category]]
            edge = 0.5 if len(part) == 2 and len(bars) < 100 else 0
            axes.broken_barh(
                bars,
                (row - 0.4, 0.8),
                facecolors=_COLOURS[category],
                edgecolor="white",
                linewidth=edge,
            )
    note = "; height is the share of time spent busy" if binned else ""
    note += f"; the {len(shown)} busiest of {len(sizes)}" if len(shown) < len(sizes) else ""
    axes.set(
        xlabel=f"time ({unit_name}){_copy_note(activity)}{note}",
        xlim=(0, activity.end / unit or 1),
        ylim=(max(len(shown), 1) - 0.5, -0.5),
    )
    axes.set_yticks(range(len(shown)), map(part_name, shown))
    _category_legend(figure)
    return figure


def _category_legend(figure: Figure) -> None:
    handles = [Patch(color=colour, label=category) for category, colour in _COLOURS.items()]
    figure.legend(handles=handles, loc="outside upper center", ncols=len(handles), frameon=False)


@styled
def critical_path(activity: Activity) -> Figure:
    parts = [part for part, _ in activity.critical_by_part()[:10]]
    figure, axes = _canvas(1.3 + 0.28 * max(len(parts), 2))
    unit, unit_name = unit_for(activity.end)
    left = np.zeros(len(parts))
    for category, colour in _COLOURS.items():
        widths = np.array([activity.critical[part, category] / unit for part in parts])
        axes.barh([part_name(part) for part in parts], widths, left=left, color=colour)
        left += widths
    axes.invert_yaxis()
    axes.set(xlabel=f"time on the critical path ({unit_name}){_copy_note(activity)}")
    _category_legend(figure)
    return figure
