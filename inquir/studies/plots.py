"""The pictures of reports and sweeps, drawn with Matplotlib."""

import io
import warnings
from typing import Any

import matplotlib as mpl
import networkx
import numpy as np
from matplotlib.cm import ScalarMappable
from matplotlib.colors import Normalize
from matplotlib.figure import Figure
from matplotlib.patches import Patch
from matplotlib.ticker import MaxNLocator

from inquir.machine.model import Machine
from inquir.machine.topologies import lattice_edges
from inquir.studies.activity import CATEGORIES, Activity, part_name
from inquir.targets.cost import unit_for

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
_MOST_LABELLED = 36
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


def _canvas(height: float, width: float = 9) -> tuple[Figure, Any]:
    figure = Figure((width, height), layout="constrained")
    return figure, figure.add_subplot()


def printable(text: str, most: int = 24) -> str:
    shown = "".join(letter if letter.isprintable() else "?" for letter in text)
    return shown if len(shown) <= most else f"{shown[: most // 2 - 1]}…{shown[-most // 2 :]}"


def node_positions(machine: Machine) -> dict[int, Any]:
    graph = networkx.empty_graph(count := len(machine.nodes))
    graph.add_edges_from((link.a, link.b) for link in machine.links)
    if networkx.is_path(graph, list(graph)) and len(machine.links) == count - 1:
        across = min(count, 8)
        rows = ((node, *divmod(node, across)) for node in graph)
        return {node: (across - 1 - at if row % 2 else at, -row) for node, row, at in rows}
    for across in (n for n in range(2, count // 2 + 1) if count % n == 0):
        lattice = lattice_edges(count // across, across, wraps=False)
        if len(lattice) == len(machine.links) and all(e in machine.link_between for e in lattice):
            return {node: (node % across, -(node // across)) for node in graph}
    if (count <= 12 and not networkx.is_tree(graph)) or count >= 500:
        return dict(networkx.circular_layout(graph))
    return dict(networkx.spring_layout(graph, seed=1, iterations=400))


@styled
def network(machine: Machine, activity: Activity) -> Figure:
    at, labelled = node_positions(machine), len(machine.nodes) <= _MOST_LABELLED
    flat = len({y for _, y in at.values()}) == 1
    figure, axes = _canvas(2.6 if flat else 5.5)
    loads = {link: activity.pairs_on(tuple(sorted((link.a, link.b)))) for link in machine.links}
    scale = ScalarMappable(Normalize(0, max([1, *loads.values()])), "YlOrRd")
    for link, load in loads.items():
        (x0, y0), (x1, y1) = at[link.a], at[link.b]
        if not load:
            axes.plot((x0, x1), (y0, y1), color="#bbb", linestyle=":", linewidth=1, zorder=1)
            continue
        share = load / max(loads.values())
        axes.plot(
            (x0, x1),
            (y0, y1),
            color=scale.to_rgba(np.array(load)),
            linewidth=2 + 5 * share,
            zorder=2,
        )
        if labelled:
            box: dict[str, Any] = {
                "facecolor": "white",
                "edgecolor": "#bbb",
                "boxstyle": "round,pad=0.2",
            }
            along = 0.5 if flat else 0.42  # crossing links would cover each other's labels
            x, y = x0 + along * (x1 - x0), y0 + along * (y1 - y0)
            axes.text(x, y, f"{load:,}", ha="center", va="center", size=8, bbox=box, zorder=3)
    for node, (x, y) in at.items():
        held = activity.placement.get(node, [])
        colour = "#cfe3f3" if node in activity.finishes else "white"
        axes.scatter(x, y, 520 if labelled else 170, colour, edgecolors="#345", zorder=4)
        axes.text(x, y, str(node), ha="center", va="center", size=10 if labelled else 6, zorder=5)
        if labelled and held:
            text = (
                "\n".join(printable(slot, 12) for slot in held)
                if len(held) <= 3
                else f"{len(held)} qubits"
            )
            box = {"facecolor": "white", "edgecolor": "none", "alpha": 0.8, "pad": 1}
            axes.annotate(
                text,
                (x, y),
                (0, -16),
                textcoords="offset points",
                ha="center",
                va="top",
                size=8,
                bbox=box,
            )
    axes.margins(0.07, 0.16)
    axes.set_axis_off()
    bar = figure.colorbar(scale, ax=axes, label="EPR pairs on the link", shrink=0.8)
    bar.locator = MaxNLocator(5, integer=True)
    return figure


@styled
def remaining(activity: Activity) -> Figure:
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
        xlabel=f"time ({unit_name})", ylabel="operations remaining", xlim=(0, None), ylim=(0, None)
    )
    if busiest:
        axes.legend(frameon=False, loc="upper left", bbox_to_anchor=(1, 1))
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
        xlabel=f"time ({unit_name}){note}",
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
    parts = [part for part, _ in activity.critical_by(0)[:10]]
    figure, axes = _canvas(1.3 + 0.28 * max(len(parts), 2))
    unit, unit_name = unit_for(activity.end)
    left = np.zeros(len(parts))
    for category, colour in _COLOURS.items():
        widths = np.array([activity.critical[part, category] / unit for part in parts])
        axes.barh([part_name(part) for part in parts], widths, left=left, color=colour)
        left += widths
    axes.invert_yaxis()
    axes.set(xlabel=f"time on the critical path ({unit_name})")
    _category_legend(figure)
    return figure
