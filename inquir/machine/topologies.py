"""The named topologies, as edges between the nodes 0, 1, 2 and so on."""

import re
from collections.abc import Iterable
from itertools import combinations, pairwise

from inquir import limits
from inquir.errors import MachineError, suggestion

# The form of each topology's shape, and its default if it has one.
_SHAPES = {
    "linear": ("N", "8"),
    "cube": ("DIMENSION", "3"),
    "torus": ("RxC", "3x3"),
    "grid": ("RxC", ""),
    "ring": ("N", ""),
    "star": ("N", ""),
    "complete": ("N", ""),
}


def is_named(topology: str) -> bool:
    return topology.partition(":")[0].lower() in _SHAPES


def named_graph(topology: str) -> tuple[int, list[tuple[int, int]]]:
    """The number of nodes, and the edges in order."""
    name, sizes = _parse(topology)
    count = sizes[0] * sizes[1] if len(sizes) == 2 else sizes[0]
    if name == "cube":
        count = 2 ** min(count, 64)
    limits.NODES.enforce(count)
    match name:
        case "star":
            edges = [(0, node) for node in range(count)]
        case "complete":
            limits.LINKS.enforce(count * (count - 1) // 2)
            edges = list(combinations(range(count), 2))
        case "cube":
            # The paper numbers the corners along a Gray code.
            node = {n ^ (n >> 1): n for n in range(count)}
            edges = [(node[c], node[c ^ (1 << axis)]) for c in node for axis in range(sizes[0])]
        case _:
            wraps = name in ("ring", "torus")
            edges = lattice_edges(count // sizes[-1], sizes[-1], wraps=wraps)
    return count, simple_edges(edges)


def simple_edges(edges: Iterable[tuple[int, int]]) -> list[tuple[int, int]]:
    """The edges in order, each once and with its lower end first, and with no self-loops."""
    return sorted({(min(edge), max(edge)) for edge in edges if edge[0] != edge[1]})


def lattice_edges(rows: int, columns: int, *, wraps: bool) -> list[tuple[int, int]]:
    """The edges of a grid whose vertices are numbered row by row."""
    count = rows * columns
    lines = [range(start, start + columns) for start in range(0, count, columns)]
    lines += [range(start, count, columns) for start in range(columns)]
    return [edge for line in lines for edge in pairwise([*line, *line[:wraps]])]


def _parse(topology: str) -> tuple[str, list[int]]:
    name, colon, shape = topology.lower().partition(":")
    if name not in _SHAPES:
        hint = suggestion(name, _SHAPES) or f"; give a JSON file or one of {', '.join(_SHAPES)}"
        raise MachineError(f"unknown topology '{name}'{hint}")
    form, default = _SHAPES[name]
    size = "0*[1-9][0-9]{0,17}"
    shape = shape if colon else default
    if not re.fullmatch(f"{size}x{size}" if form == "RxC" else size, shape):
        raise MachineError(f"write the topology '{topology}' as {name}:{form}, with sizes from 1")
    return name, [int(part) for part in shape.split("x")]
