"""The picture of a machine's nodes and links, with the qubits that start there and the load."""

from typing import Any

import numpy as np
from matplotlib.cm import ScalarMappable
from matplotlib.collections import LineCollection
from matplotlib.colors import Normalize
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator, StrMethodFormatter

from inquir.machine.model import Link, Machine
from inquir.studies.activity import Activity
from inquir.studies.graph_layout import coordinates, distance_to_line, positions
from inquir.studies.plots import printable, styled

# Lengths are inches on the page, and points are complex numbers.
_WIDTH, _HEIGHT, _MARGIN, _LONGEST_LINK = 7, 5.6, 0.55, 3
_MOST_LABELLED, _MOST_BENT = 36, 3000
_ALONG = np.linspace(0, 1, 21)
_BENDS = (0.3, -0.3, 0.45, -0.45)


def _on_page(machine: Machine) -> Any:
    at = positions(machine.neighbours, can_bend=len(machine.links) <= _MOST_BENT)
    width, height = max(np.ptp(at.real), 1e-9), max(np.ptp(at.imag), 1e-9)
    shortest = min((abs(at[link.a] - at[link.b]) for link in machine.links), default=1)
    even = min(_WIDTH / width, _HEIGHT / height, _LONGEST_LINK / shortest)
    across, upwards = min(_WIDTH / width, 1.3 * even), min(_HEIGHT / height, 1.6 * even)
    at = across * at.real + 1j * upwards * at.imag
    return at - complex(at.real.max() + at.real.min(), at.imag.max() + at.imag.min()) / 2


def _course(link: Link, at: Any, radius: float) -> Any:
    """Points along a link. It is bent if it would seem to end at a node that it only passes."""
    start, end, others = at[link.a], at[link.b], np.delete(at, [link.a, link.b])
    straight = start + _ALONG * (end - start)
    near = others[distance_to_line(others, start, end) < 4 * radius]
    if not len(near) or distance_to_line(near, start, end).min() > 1.2 * radius:
        return straight
    left = 1j * (end - start) / abs(end - start)
    arch = left * (1 - abs(2 * _ALONG - 1) ** 3) * radius / 0.16
    arch *= 1 if (left * (1 - 1j).conjugate()).real < 0 else -1  # away from the nodes' captions

    def clearance(course: Any) -> float:
        gaps = distance_to_line(near[:, None], course[:-1], course[1:])
        return min(float(gaps.min()), 1.3 * radius)

    return max([straight, *(straight + bend * arch for bend in _BENDS)], key=clearance)


def _label_point(course: Any, obstacles: Any) -> complex:
    """The point nearest a link's middle that is clear of nodes, labels and other links."""
    room = abs(course[:, None] - obstacles).min(1).clip(0, 0.25)
    return complex(course[np.argmax(room - 0.1 * abs(_ALONG - 0.5))])


@styled
def network(machine: Machine, activity: Activity) -> Figure:
    at, labelled = _on_page(machine), len(machine.nodes) <= _MOST_LABELLED
    radius = 0.16 if labelled else min(0.09, 1.2 / len(at) ** 0.5)
    reach = max(np.ptp(at.imag) / 2 + _MARGIN + 0.15, 1.1)
    figure = Figure((9, 2 * reach), layout="constrained")
    axes: Any = figure.add_subplot(aspect=1)
    axes.set(xlim=(-_WIDTH / 2 - _MARGIN, _WIDTH / 2 + _MARGIN), ylim=(-reach - 0.1, reach - 0.1))
    axes.set_axis_off()
    loads = {link: activity.pairs[link.ends] for link in machine.links}
    scale = ScalarMappable(Normalize(0, most := max([1, *loads.values()])), "YlOrRd")
    bends = len(loads) <= _MOST_BENT
    courses = {k: _course(k, at, radius) if bends else at[[k.a, k.b]] for k in machine.links}
    lines = {link: coordinates(way) for link, way in courses.items()}
    idle = [lines[link] for link in loads if not loads[link]]
    axes.add_collection(LineCollection(idle, color="#aaa", linestyle=":", linewidth=1, zorder=1))
    busy = sorted(filter(loads.get, loads), key=loads.__getitem__)
    shares = np.array([loads[link] / most for link in busy])
    # The palest colours of the scale would not show on white without an outline.
    for extra, colours in ((0.8, "#8793a0"), (0, scale.to_rgba(shares * most))):
        widths = (2 + 5 * shares + extra) * radius / 0.16
        drawn = [lines[link] for link in busy]
        axes.add_collection(LineCollection(drawn, colors=colours, linewidths=widths, zorder=2))
    fills = ["#cfe3f3" if node in activity.finishes else "white" for node in range(len(at))]
    axes.scatter(at.real, at.imag, (144 * radius) ** 2, fills, edgecolors="#345", zorder=4)
    for node, point in enumerate(at if radius > 0.06 else ()):
        size = 10 if labelled else 60 * radius
        axes.text(point.real, point.imag, node, ha="center", va="center", size=size, zorder=5)
    if labelled:
        taken = [*at, *_captions(axes, at, activity)]
        for link in reversed(busy):
            others = [courses[other] for other in busy if other is not link]
            taken.append(point := _label_point(courses[link], np.concatenate([taken, *others])))
            box = {"facecolor": "white", "edgecolor": "#bbb", "boxstyle": "round,pad=0.2"}
            style = {"ha": "center", "va": "center", "size": 8, "bbox": box, "zorder": 3}
            axes.text(point.real, point.imag, f"{loads[link]:,}", **style)
    bar = figure.colorbar(scale, ax=axes, label="EPR pairs on the link", shrink=0.8, fraction=0.04)
    bar.locator = MaxNLocator(5, integer=True)
    bar.formatter = StrMethodFormatter("{x:,.0f}")
    return figure


def _captions(axes: Any, at: Any, activity: Activity) -> list[complex]:
    """Writes each node's qubits below it, if there is room, and gives the middle of each line."""
    covered = []
    gaps = abs(at[:, None] - at) + np.diag(np.full(len(at), np.inf))
    most = 3 if gaps.min() > 0.85 else 1
    for node, held in activity.placement.items() if gaps.min() > 0.55 else ():
        lines = [printable(s, 12) for s in held] if len(held) <= most else [f"{len(held)} qubits"]
        box = {"facecolor": "white", "edgecolor": "none", "alpha": 0.9, "pad": 1}
        style = {"ha": "center", "va": "top", "size": 8, "bbox": box, "zorder": 3}
        axes.text(at[node].real, at[node].imag - 0.22, "\n".join(lines), **style)
        covered += [at[node] - 1j * (0.28 + 0.13 * row) for row in range(len(lines))]
    return covered
