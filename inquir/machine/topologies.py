"""The named topologies, as NetworkX graphs on the nodes 0, 1, 2 and so on."""

import re
from typing import Any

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


def named_graph(topology: str) -> Any:
    import networkx

    name, sizes = _parse(topology)
    count = sizes[0] * sizes[1] if len(sizes) == 2 else sizes[0]
    if name == "cube":
        count = 2 ** min(count, 64)
    limits.NODES.enforce(count)
    if name == "complete":
        limits.LINKS.enforce(count * (count - 1) // 2)

    match name:
        case "linear":
            graph = networkx.path_graph(count)
        case "ring":
            graph = networkx.cycle_graph(count)
        case "star":
            graph = networkx.star_graph(count - 1)
        case "complete":
            graph = networkx.complete_graph(count)
        case "cube":
            # The paper numbers the corners along a Gray code.
            corner = {n ^ (n >> 1): n for n in range(count)}
            graph = networkx.Graph(
                (corner[c], corner[c ^ (1 << axis)]) for c in corner for axis in range(sizes[0])
            )
        case _:
            graph = networkx.grid_2d_graph(*sizes, periodic=name == "torus")
            graph = networkx.convert_node_labels_to_integers(graph, ordering="sorted")
    graph.remove_edges_from(list(networkx.selfloop_edges(graph)))
    return graph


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
