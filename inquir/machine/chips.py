"""Chips by name, from a graph or from a backend, as the JSON keys of a node."""

import re
from collections.abc import Iterable, Mapping
from itertools import count
from math import isqrt
from typing import Any

from inquir import limits
from inquir.errors import MachineError, suggestion
from inquir.machine.backends import backend_keys, target_of
from inquir.machine.topologies import lattice_edges, simple_edges

_FORMS = {"grid": "RxC", "line": "N", "ring": "N", "heavy-hex": "DISTANCE", "complete": "N"}
Chip = dict[str, Any]
"""It has at least `num_of_qubits` and `coupling`, which is None if all sites are coupled."""


def _chip(sites: int, edges: Iterable[tuple[int, int]] | None) -> Chip:
    return {"num_of_qubits": sites, "coupling": None if edges is None else simple_edges(edges)}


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
        return _chip(columns, None)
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


def chip_keys(graph: Any) -> Chip | None:
    """The chip of a Qiskit backend, `Target` or `CouplingMap`, or a NetworkX graph; else None.

    Vertices 0 to n - 1 keep their numbers, and others are numbered in the graph's order.
    """
    if target_of(graph) is not None:
        return backend_keys(graph)
    if hasattr(graph, "coupling_map") and hasattr(graph, "num_qubits"):
        return _chip(
            graph.num_qubits, graph.coupling_map.get_edges() if graph.coupling_map else None
        )
    if hasattr(graph, "physical_qubits") and hasattr(graph, "get_edges"):
        return {"num_of_qubits": graph.size(), "coupling": sorted(graph.get_edges())}
    if not (hasattr(graph, "adj") and hasattr(graph, "edges")):
        return None
    number = numbering(graph)
    return _chip(len(number), ((number[a], number[b]) for a, b in graph.edges()))


def numbering(graph: Any) -> dict[Any, int]:
    numbered = set(graph) == set(range(len(graph)))
    return {label: n for n, label in enumerate(sorted(graph) if numbered else graph)}


def with_chip(stated: Mapping[str, Any], chip: Chip) -> dict[str, Any]:
    """A node's keys. Those that the user states win, at every site and coupling too."""

    def unstated(own: Mapping[str, Any]) -> dict[str, Any]:
        return {key: value for key, value in own.items() if key not in stated}

    keys = {**chip, **stated, "coupling": chip["coupling"]}
    if chip["coupling"]:
        keys["coupling"] = [[a, b, *map(unstated, own)] for a, b, *own in chip["coupling"]]
    if "site_keys" in chip:
        own, given = list(map(unstated, chip["site_keys"])), stated.get("site_keys")
        fits = isinstance(given, list | tuple) and len(given) == len(own)
        if fits and all(isinstance(each, Mapping) for each in given):  # type: ignore[union-attr]
            keys["site_keys"] = [{**ours, **theirs} for ours, theirs in zip(own, given)]  # type: ignore[arg-type]
        elif given is None:
            keys["site_keys"] = own
    return keys
