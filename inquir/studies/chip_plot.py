"""The picture of a laid-out machine: its chips with their errors and ports, and its links."""

from itertools import pairwise, product
from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.cm import ScalarMappable
from matplotlib.collections import LineCollection
from matplotlib.colors import LogNorm
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import FancyBboxPatch
from matplotlib.ticker import LogLocator

from inquir.analysis.cost.errors import Place
from inquir.gates.table import CX
from inquir.machine.model import Machine
from inquir.machine.node import Node
from inquir.machine.operations import MEASURE
from inquir.machine.paths import pieces
from inquir.machine.working import working_sites
from inquir.studies.activity import Activity
from inquir.studies.graph_layout import coordinates, positions, relaxed
from inquir.studies.plots import styled

_PORT, _DATA, _EDGE, _LINK = "#e69f00", "#9ccbee", "#334455", "#d55e00"
_HALF_CHIP = 0.3
"""Half the side of a chip, where the nearest two nodes are 1 apart."""
_WIDTH, _TALLEST = 9, 11
_START = "#d7263d"
_MOST_NUMBERED, _SMALL_CHIP = 400, 64


def _site_positions(node: Node) -> Any:
    """Within the square from -1 to 1, at distances that follow those on the chip."""
    count = node.num_of_qubits
    if node.coupling is None or count <= 2:
        angles = np.linspace(0, 2 * np.pi, count, endpoint=False)
        return np.column_stack([np.cos(angles), np.sin(angles)]) * (count > 1)
    at = coordinates(relaxed(_held_together(node)))
    at -= (at.max(0) + at.min(0)) / 2
    return at / np.abs(at).max()


def _held_together(node: Node) -> list[list[int]]:
    """The chip's graph, made connected by joining each piece to the site before its first."""
    neighbours = [list(others) for others in node.neighbours]
    for site, *_ in pieces(node.neighbours)[1:]:
        neighbours[site].append(site - 1)
        neighbours[site - 1].append(site)
    return neighbours


def _errors(node: Node) -> tuple[list[float], list[float]]:
    """The error of a measurement at each site, and of a gate on each coupling."""
    reading = (node.error_free(MEASURE, (site,))[1] for site in range(node.num_of_qubits))
    gates = (node.error_free(CX, pair)[0] for pair in node.coupling or ())
    return [1 - chance for chance in reading], [1 - chance for chance in gates]


def _error_scale(machine: Machine) -> Any:
    """The colours for errors; None if no chip has any to show."""
    found = [e for node in set(machine.nodes) for part in _errors(node) for e in part if 0 < e < 1]
    if not found:
        return None
    norm = LogNorm(min(found) / 1.2, min(1, max(found) * 1.2), clip=True)
    return ScalarMappable(norm, colormaps["viridis_r"])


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
def chips(machine: Machine, activity: Activity, used: set[Place]) -> Figure:
    """`used` is the sites and couplings where the program can suffer a fault."""
    centres = coordinates(positions(machine.neighbours))
    gaps = np.abs(centres[:, None] - centres[None]).max(axis=2)
    centres /= gaps[gaps > 0].min() if gaps.any() else 1
    low, high = centres.min(0) - 0.5, centres.max(0) + 0.5
    largest = 3.5 if max(node.num_of_qubits for node in machine.nodes) <= _SMALL_CHIP else _WIDTH
    scale = _error_scale(machine)
    inches = min(largest, *(np.array([_WIDTH, _TALLEST]) / (high - low)))
    figure = Figure(
        (_WIDTH, inches * (high - low)[1] + (1.4 if scale else 0.5)), layout="constrained"
    )
    axes: Any = figure.add_subplot(aspect=1, xlim=(low[0], high[0]), ylim=(low[1], high[1]))
    axes.set_axis_off()
    shapes = {node: _HALF_CHIP * _site_positions(node) for node in set(machine.nodes)}
    places = [
        centres[index] + _facing_peers(machine, index, shapes[node], centres)
        for index, node in enumerate(machine.nodes)
    ]
    for index, at in enumerate(places):
        _draw_frame(axes, machine.nodes[index], index, centres[index], 72 * inches)
        _draw_couplings(axes, machine.nodes[index], index, at, scale, used)
        _draw_sites(axes, machine, index, at, 72 * inches, activity, scale)
    for link in machine.links:
        load = activity.pairs[link.ends]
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
    if scale:
        handles[1].set(color="white", markeredgecolor=_START, markeredgewidth=2)
        handles.append(Line2D([], [], color=_EDGE, linewidth=4, label="coupling in use"))
        label = "error of a measurement at a site, and of a gate on a coupling"
        bar = figure.colorbar(scale, ax=axes, location="bottom", shrink=0.6, aspect=40, label=label)
        bar.ax.xaxis.set(major_locator=LogLocator(subs=(1, 2, 5)), major_formatter="{x:g}")
        bar.minorticks_off()
    if any(len(working_sites(n)) < n.num_of_qubits for n in machine.working.nodes):
        handles.append(Line2D([], [], marker="x", color=_EDGE, label="dead or cut off", **marker))
    figure.legend(handles=handles, loc="outside upper center", ncols=5, frameon=False)
    return figure


def _draw_frame(axes: Any, node: Node, index: int, centre: Any, points: float) -> None:
    """`points` is the length of one unit on the page."""
    corner, side = centre - _HALF_CHIP, 2 * _HALF_CHIP
    frame: Any = {"facecolor": "#f4f6f8", "edgecolor": "#c5ccd3", "zorder": 0}
    axes.add_patch(FancyBboxPatch(corner, side, side, boxstyle="round,pad=0.07", **frame))
    notes = ["repeater"] * node.repeater + ["all coupled"] * (node.coupling is None)
    notes += [" ".join(node.gates)] if node.gates else []
    title = ", ".join([f"node {index}", *notes]) if points > 72 else str(index)
    axes.text(corner[0] - 0.05, centre[1] + _HALF_CHIP + 0.08, title, va="bottom", size=8)


def _draw_couplings(
    axes: Any, node: Node, index: int, at: Any, scale: Any, used: set[Place]
) -> None:
    pairs, errors = node.coupling or (), _errors(node)[1]
    colours = [scale.to_rgba(error) if error else "#8793a0" for error in errors] if scale else None
    widths = [4 if Place((index,), tuple(sorted(pair))) in used else 1.2 for pair in pairs]
    lines = [(at[a], at[b]) for a, b in pairs]
    style: Any = {"colors": colours, "linewidths": widths} if colours else {"color": "#8793a0"}
    axes.add_collection(LineCollection(lines, zorder=1, **{"linewidths": 1, **style}))


def _draw_sites(
    axes: Any, machine: Machine, index: int, at: Any, points: float, activity: Activity, scale: Any
) -> None:
    """With a `scale` of errors, a site's colour is its error, and its rim shows a qubit's start."""
    pairs = machine.nodes[index].coupling or list(pairwise(range(len(at))))
    gaps = [np.linalg.norm(at[a] - at[b]) for a, b in pairs]
    size = min(15, 0.62 * points * np.median(gaps)) if gaps else 15
    ports = {port for peer in machine.neighbours[index] for port, _ in machine.ports(index, peer)}
    working = set(working_sites(machine.working.nodes[index]))
    errors, _ = _errors(machine.nodes[index])
    starts = {site for node, site in activity.start_sites if node == index}

    def fill(site: int) -> Any:
        if scale:
            return scale.to_rgba(errors[site]) if errors[site] else "white"
        return _DATA if site in starts else "white"

    for is_port in (False, True):
        sites = [site for site in sorted(working) if (site in ports) == is_port]
        marked = [bool(scale) and site in starts for site in sites]
        rims = [_START if each else _PORT if is_port else _EDGE for each in marked]
        style = {"edgecolors": rims, "linewidths": [2 if m or is_port else 0.7 for m in marked]}
        style |= {"marker": "s" if is_port else "o", "facecolors": list(map(fill, sites))}
        if sites:
            axes.scatter(*at[sites].T, size**2, zorder=3, **style)
    dead = sorted(set(range(len(at))) - working)
    axes.scatter(*at[dead].T, size**2 / 3, marker="x", color=_EDGE, zorder=3)
    for site in working if size >= 9 and len(at) <= _MOST_NUMBERED else ():
        ink = "white" if scale and errors[site] and scale.norm(errors[site]) > 0.45 else "black"
        axes.text(
            *at[site],
            str(site),
            ha="center",
            va="center_baseline",
            size=size / 2,
            color=ink,
            zorder=4,
        )
