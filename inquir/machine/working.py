"""The part of a machine that a compiler may use.

A site or a coupling whose own error is 1 is broken. A chip may also be in pieces, and since no swap
leads from one piece to another, only one of them is used.
"""

from collections.abc import Iterable
from dataclasses import replace
from functools import lru_cache
from math import inf
from statistics import median
from typing import Any

from inquir.errors import MachineError
from inquir.machine.model import Link, Machine
from inquir.machine.node import COUPLING_FIGURES, SITE_KEYS, Node
from inquir.machine.paths import adjacency, pieces


def _is_broken(node: Node, *sites: int) -> bool:
    own = node.own_keys.get(sites, {})
    return any(value == 1 for key, value in own.items() if key.endswith("_error"))


def _works(node: Node, a: int, b: int) -> bool:
    """Only lowering to native gates can keep to one way of a coupling whose other is broken."""
    back = () if node.directed and node.gates else (b, a)
    return not any(_is_broken(node, *sites) for sites in ((a, b), back, (a,), (b,)))


def _pieces(node: Node) -> list[list[int]]:
    """The sets of working sites that working couplings join, the largest first."""
    if node.coupling is None:
        return [[site for site in range(node.num_of_qubits) if not _is_broken(node, site)]]
    neighbours = adjacency(node.num_of_qubits, (p for p in node.coupling if _works(node, *p)))
    found = (piece for piece in pieces(neighbours) if not _is_broken(node, piece[0]))
    return sorted(found, key=len, reverse=True) or [[]]


@lru_cache(maxsize=256)
def working_sites(node: Node) -> list[int]:
    """The sites of its largest piece."""
    return _pieces(node)[0]


def room_of(node: Node) -> int:
    """How many qubits it holds at once."""
    is_whole = node.coupling is None and not node.site_keys
    return node.num_of_qubits if is_whole else len(working_sites(node))


def only(node: Node, piece: Iterable[int]) -> Node:
    """The node with just the working couplings of one piece. The sites keep their numbers."""
    if node.coupling is None:
        return node
    sites = set(piece)
    kept = [n for n, (a, b) in enumerate(node.coupling) if a in sites and _works(node, a, b)]
    if len(kept) == len(node.coupling):
        return node
    keys = tuple(node.coupling_keys[n] for n in kept) if node.coupling_keys else ()
    return replace(node, coupling=tuple(node.coupling[n] for n in kept), coupling_keys=keys)


def working_part(machine: Machine) -> Machine:
    """Each chip keeps the piece that the most of its links reach, and each link its ports there."""
    if not machine.is_laid_out:
        return machine
    nodes = tuple(_linked_piece(machine, index) for index in range(len(machine.nodes)))
    if all(room_of(node) == node.num_of_qubits for node in nodes) and nodes == machine.nodes:
        return machine
    links, lost = [], list[Link]()
    for link in machine.links:
        here, there = working_sites(nodes[link.a]), working_sites(nodes[link.b])
        if ports := tuple((a, b) for a, b in link.sites or () if a in here and b in there):
            links.append(replace(link, capacity=len(ports), sites=ports))
        else:
            lost.append(link)
    working = Machine(nodes, tuple(links))
    try:
        working.require_connected()
    except MachineError as error:
        a, b, listed = lost[0].a, lost[0].b, [list(each) for each in lost[0].sites or ()]
        cause = f"the link between nodes {a} and {b} has the sites {listed}, of which one is dead"
        advice = "or cut off from the rest of its chip; give the link other sites"
        raise MachineError(f"{error.message}, since {cause} {advice}") from None
    return working


def _linked_piece(machine: Machine, index: int) -> Node:
    node = machine.nodes[index]
    if room_of(node) == node.num_of_qubits:
        return only(node, working_sites(node)) if node.coupling_keys else node
    ports = [{port for port, _ in machine.ports(index, peer)} for peer in machine.neighbours[index]]
    # A site with no coupling is dead, even if it is a port.
    usable = [piece for piece in _pieces(node) if len(piece) > 1] or [working_sites(node)]
    return only(node, max(usable, key=lambda piece: sum(not p.isdisjoint(piece) for p in ports)))


def typical(node: Node, qubits: int) -> Node:
    """A node with no layout, and the values that so many qubits can expect on this one.

    That is the median of the best sites and couplings, of twice as many as the qubits need.
    """
    values: dict[str, Any] = {}
    sites = working_sites(node) if node.is_calibrated else []
    singles = [(site,) for site in sites]
    for keys, parts in ((SITE_KEYS, singles), (COUPLING_FIGURES, node.coupling or ())):
        for key in keys if sites and parts else ():
            own = (node.own_keys.get(part, {}).get(key, getattr(node, key)) for part in parts)
            ranked = sorted((inf if x is None else x for x in own), reverse=key == "coherence_time")
            usual = median(ranked[: max(1, 2 * qubits * len(ranked) // len(sites))])
            values[key] = None if usual == inf else usual
    return replace(node, **values, coupling=None, directed=False, site_keys=(), coupling_keys=())
