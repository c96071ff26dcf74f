"""The picture of a laid-out machine: its chips, their ports, and the links between them."""

from itertools import product
from typing import Any

import numpy as np
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import FancyBboxPatch

from inquir.machine.model import Machine
from inquir.machine.node import Node
from inquir.studies.activity import Activity
from inquir.studies.graph_layout import positions, relaxed
from inquir.studies.plots import styled

_PORT, _DATA, _EDGE, _LINK = "#e69f00", "#9ccbee", "#334455", "#d55e00"
_HALF_CHIP = 0.3
"""Half the side of a chip, where the nearest two nodes are 1 apart."""
_WIDTH, _TALLEST = 9, 11
_MOST_NUMBERED = 400


def _coordinates(points: Any) -> Any:
    return np.column_stack([points.real, points.imag])


def _site_positions(node: Node) -> Any:
    """Within the square from -1 to 1, at distances that follow those on the chip."""
    count = node.num_of_qubits
    if node.coupling is None or count <= 2:
        angles = np.linspace(0, 2 * np.pi, count, endpoint=False)
        return np.column_stack([np.cos(angles), np.sin(angles)]) * (count > 1)
    at = _coordinates(relaxed(node.neighbours))
    at -= (at.max(0) + at.min(0)) / 2
    return at / np.abs(at).max()


def _facing_peers(machine: Machine, node: int, at: Any, centres: Any) -> Any:
    """The mirror image or quarter turn of a chip that brings its ports nearest to their peers."""

    def way(image: Any) -> float:
        return sum(
            float(np.linalg.norm(centres[node] + image[port] - centres[peer]))
            for peer in machine.neighbours[node]
            for port, _ in machine.ports(node, peer)
        )

    signs = list(product((1, -1), repeat=2))
    return min((image * sign for image in (at, at[:, ::-1]) for sign in signs), key=way)


@styled
def chips(machine: Machine, activity: Activity) -> Figure:
    centres = _coordinates(positions(machine.neighbours))
    gaps = np.abs(centres[:, None] - centres[None]).max(axis=2)
    centres /= gaps[gaps > 0].min() if gaps.any() else 1
    low, high = centres.min(0) - 0.5, centres.max(0) + 0.5
    inches = min(3.5, *(np.array([_WIDTH, _TALLEST]) / (high - low)))
    figure = Figure((_WIDTH, inches * (high - low)[1] + 0.5), layout="constrained")
    axes: Any = figure.add_subplot(aspect=1, xlim=(low[0], high[0]), ylim=(low[1], high[1]))
    axes.set_axis_off()
    shapes = {node: _HALF_CHIP * _site_positions(node) for node in set(machine.nodes)}
    places = [
        centres[index] + _facing_peers(machine, index, shapes[node], centres)
        for index, node in enumerate(machine.nodes)
    ]
    for index, at in enumerate(places):
        _draw_chip(axes, machine, index, at, centres[index], 72 * inches, activity)
    for link in machine.links:
        load = activity.pairs_on(tuple(sorted((link.a, link.b))))
        lines = [(places[link.a][a], places[link.b][b]) for a, b in machine.ports(link.a, link.b)]
        style: Any = {"linewidth": 1.8} if load else {"linewidth": 1, "linestyle": ":"}
        axes.add_collection(LineCollection(lines, color=_LINK, zorder=2, **style))
        if load and inches > 1:
            box = {"facecolor": "white", "edgecolor": _LINK, "boxstyle": "round,pad=0.2"}
            middle = np.mean(lines, axis=(0, 1))
            axes.text(*middle, f"{load:,}", ha="center", va="center", size=8, bbox=box, zorder=5)
    marker: Any = {"linestyle": "", "markeredgecolor": _EDGE, "markersize": 9}
    handles = [
        Line2D([], [], marker="s", color="white", label="port", **marker),
        Line2D([], [], marker="o", color=_DATA, label="a qubit starts here", **marker),
        Line2D([], [], color=_LINK, label="link, with its EPR pairs"),
    ]
    handles[0].set(markeredgecolor=_PORT, markeredgewidth=2)
    figure.legend(handles=handles, loc="outside upper center", ncols=3, frameon=False)
    return figure


def _draw_chip(
    axes: Any, machine: Machine, index: int, at: Any, centre: Any, points: float, activity: Activity
) -> None:
    """`points` is the length of one unit on the page."""
    node, corner = machine.nodes[index], centre - _HALF_CHIP
    frame: Any = {"facecolor": "#f4f6f8", "edgecolor": "#c5ccd3", "zorder": 0}
    side = 2 * _HALF_CHIP
    axes.add_patch(FancyBboxPatch(corner, side, side, boxstyle="round,pad=0.07", **frame))
    notes = ["repeater"] * node.repeater + ["all coupled"] * (node.coupling is None)
    title = ", ".join([f"node {index}", *notes]) if points > 72 else str(index)
    axes.text(corner[0] - 0.05, centre[1] + _HALF_CHIP + 0.08, title, va="bottom", size=8)
    couplings = [(at[a], at[b]) for a, b in node.coupling or ()]
    axes.add_collection(LineCollection(couplings, color="#8793a0", linewidth=1, zorder=1))
    gaps = np.linalg.norm(at[1:] - at[:-1], axis=1)
    size = min(15, 0.62 * points * np.median(gaps)) if len(at) > 1 else 15
    ports = {port for peer in machine.neighbours[index] for port, _ in machine.ports(index, peer)}
    for is_port in (False, True):
        sites = [site for site in range(len(at)) if (site in ports) == is_port]
        fills = [_DATA if (index, site) in activity.start_sites else "white" for site in sites]
        style = {"marker": "s", "edgecolors": _PORT, "linewidths": 2} if is_port else {}
        style = {"edgecolors": _EDGE, "linewidths": 0.7, **style}
        axes.scatter(*at[sites].T, size**2, facecolors=fills, zorder=3, **style)
    for site, xy in enumerate(at if size >= 9 and len(at) <= _MOST_NUMBERED else ()):
        axes.text(*xy, str(site), ha="center", va="center_baseline", size=size / 2, zorder=4)
