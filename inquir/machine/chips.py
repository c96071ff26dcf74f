"""Chips by name or from a graph, and where their ports go."""

import re
from collections.abc import Iterable
from functools import lru_cache
from itertools import count
from math import isqrt
from typing import Any, NamedTuple

from inquir import limits
from inquir.errors import MachineError, suggestion
from inquir.machine.model import Node, SitePairs
from inquir.machine.paths import rings, shortest_paths
from inquir.machine.topologies import lattice_edges

_FORMS = {"grid": "RxC", "line": "N", "ring": "N", "heavy-hex": "DISTANCE", "complete": "N"}
_CORNER_DEGREE = 2


class Chip(NamedTuple):
    sites: int
    coupling: SitePairs | None


def _chip(sites: int, edges: Iterable[tuple[int, int]]) -> Chip:
    return Chip(sites, tuple(sorted({(min(e), max(e)) for e in edges if e[0] != e[1]})))


def named_chip(text: str, at_least: int) -> Chip:
    """A name without a size, such as `grid`, gives the smallest such chip with enough sites."""
    name, colon, shape = text.lower().partition(":")
    if name not in _FORMS:
        hint = suggestion(name, _FORMS) or f"; give one of {', '.join(_FORMS)}"
        raise MachineError(f"unknown chip '{name}'{hint}")
    size = "0*[1-9][0-9]{0,8}"
    if colon and not re.fullmatch(f"{size}x{size}" if name == "grid" else size, shape):
        raise MachineError(f"write the chip '{text}' as {name}:{_FORMS[name]}, with sizes from 1")
    sizes = [int(part) for part in shape.split("x")] if colon else None
    if name == "heavy-hex":
        fitting = (d for d in count(1, 2) if _heavy_hex_sites(d) >= at_least)
        return _heavy_hex(sizes[0] if sizes else next(fitting))
    rows = 1 if name != "grid" else sizes[0] if sizes else isqrt(at_least)
    columns = sizes[-1] if sizes else -(-at_least // rows)
    limits.SITES.enforce(rows * columns)
    if name == "complete":
        return Chip(columns, None)
    return _chip(rows * columns, lattice_edges(rows, columns, wraps=name == "ring"))


def _heavy_hex_sites(distance: int) -> int:
    return (5 * distance**2 - 2 * distance - 1) // 2


def _heavy_hex(distance: int) -> Chip:
    """The lattice of the heavy-hexagon code (Chamberland et al., 2020), numbered row by row.

    It has `distance` lines of sites. Each is joined to the next by a bridging site in every
    fourth column, and by one at the end that those leave open.
    """
    if distance % 2 == 0:
        raise MachineError(f"a heavy-hex chip's distance is odd (3 gives 19 sites), not {distance}")
    limits.SITES.enforce(_heavy_hex_sites(distance))
    width, edges, start = 2 * distance - 1, list[tuple[int, int]](), 0
    for row in range(distance):
        edges += [(site, site + 1) for site in range(start, start + width - 1)]
        columns = [0, *range(3, width, 4)] if row % 2 == 0 else [*range(1, width, 4), width - 1]
        below = start + width + len(columns)
        for bridge, column in enumerate(columns if row < distance - 1 else (), start + width):
            edges += [(start + column, bridge), (bridge, below + column)]
        start = below
    return _chip(_heavy_hex_sites(distance), edges)


def chip_of_graph(graph: Any) -> Chip | None:
    """From a Qiskit backend or `CouplingMap`, or a NetworkX graph; None for anything else.

    Vertices 0 to n - 1 keep their numbers, and others are numbered in the graph's order.
    """
    if hasattr(graph, "coupling_map") and hasattr(graph, "num_qubits"):
        coupling = graph.coupling_map
        return (
            _chip(graph.num_qubits, coupling.get_edges())
            if coupling
            else Chip(graph.num_qubits, None)
        )
    if hasattr(graph, "physical_qubits") and hasattr(graph, "get_edges"):
        return _chip(graph.size(), graph.get_edges())
    if not (hasattr(graph, "adj") and hasattr(graph, "edges")):
        return None
    number = numbering(graph)
    return _chip(len(number), ((number[a], number[b]) for a, b in graph.edges()))


def numbering(graph: Any) -> dict[Any, int]:
    numbered = set(graph) == set(range(len(graph)))
    return {label: n for n, label in enumerate(sorted(graph) if numbered else graph)}


@lru_cache(maxsize=64)
def spread_ports(node: Node, wanted: int) -> list[int]:
    """Sites on the chip's edge, which is those with fewer neighbours than the best-connected.

    A grid's ports are evenly spaced along its sides. On other chips each is as far as possible
    from those before it, and inner sites are taken only when the edge is used up.
    """
    if node.coupling is None or not wanted:
        return list(range(wanted))
    degrees = list(map(len, node.neighbours))
    most = max(degrees)

    def distances(site: int) -> list[float]:
        return shortest_paths(node.neighbours, site, lambda a, b: 1)[0]

    sides = {site for site, degree in enumerate(degrees) if _CORNER_DEGREE < degree < most}
    if len(sides) >= wanted:
        tour = [min(sides)]
        while sides := sides - {tour[-1]}:
            nearest = (ring & sides for ring in rings(node.neighbours, tour[-1:]))
            tour.append(min(next(filter(None, nearest))))
        step, first = len(tour) / wanted, len(tour) // 8  # from the middle of the first side
        return sorted(tour[(first + int(n * step)) % len(tour)] for n in range(wanted))
    ports: list[int] = []
    away, left = distances(0), dict.fromkeys(range(node.num_of_qubits))
    while len(ports) < wanted:
        port = max(left, key=lambda site: (degrees[site] < most, away[site], degrees[site]))
        away = list(map(min, away, distances(port))) if ports else distances(port)
        ports.append(port)
        del left[port]
    return sorted(ports)
