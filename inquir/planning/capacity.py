"""How many of a circuit's qubits each node can house.

Swaps can bring any qubit of a chip to any site, so for planning a chip is only a number of sites.
Some must stay free: one to make a pair, and two on a node that passes a pair on.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from inquir.gates.table import SWAP
from inquir.machine.model import Link, Machine
from inquir.machine.paths import shortest_paths

WHY_SITES_STAY_FREE = "a chip needs one free site to make a pair, and two to pass a pair on"


class Capacity(NamedTuple):
    machine: Machine
    """Without a layout, and with each node's `num_of_qubits` what it may house."""
    sites: list[int] | None
    """On a laid-out machine, how many qubits of any kind each node holds at once."""
    ports: dict[tuple[int, int], frozenset[int]] | None = None
    """On such a machine, for a node and a neighbour, the node's ports on their link."""


def capacities(machine: Machine, start: Sequence[int | None]) -> Iterator[Capacity]:
    """Ways to fill the nodes, with ever fewer sites kept free. Placed qubits always have room."""
    machine = _without_needless_nodes(machine, start)
    sizes = [0 if node.repeater else node.num_of_qubits for node in machine.nodes]
    sites = [node.num_of_qubits for node in machine.nodes] if machine.is_laid_out else None
    links = tuple(_with_way_to_ports(_as_plain(link, machine), machine) for link in machine.links)
    ports = _ports(machine) if sites else None
    placed, previous = Counter(start), None
    for free in (2, 1, 0) if sites else (0,):
        homes = [
            min(size, max(size - min(free, len(others)), placed[node]))
            for node, (size, others) in enumerate(zip(sizes, machine.neighbours))
        ]
        if homes != previous:
            nodes = (
                replace(n, num_of_qubits=h, coupling=None) for n, h in zip(machine.nodes, homes)
            )
            yield Capacity(Machine(tuple(nodes), links), sites, ports)
        previous = homes


def _ports(machine: Machine) -> dict[tuple[int, int], frozenset[int]]:
    arcs = (arc for arc, link in machine.link_between.items() if link.sites)
    return {arc: frozenset(own for own, _ in machine.ports(*arc)) for arc in arcs}


def _without_needless_nodes(machine: Machine, start: Sequence[int | None]) -> Machine:
    """Where all nodes are alike and linked alike, any few are as good as any others."""
    nodes, links = machine.nodes, machine.links
    kept = max(2 * len(start), *(node + 1 for node in start if node is not None), 2)
    if len(nodes) <= kept or 2 * len(links) != len(nodes) * (len(nodes) - 1):
        return machine
    kinds = {(*vars(link).values(),)[2:] for link in links}  # all but the two ends
    if len(kinds) > 1 or any(node != nodes[0] for node in nodes):
        return machine
    return Machine(nodes[:kept], tuple(link for link in links if max(link.a, link.b) < kept))


def _as_plain(link: Link, machine: Machine) -> Link:
    """A link that needs no purification to give the same pairs."""
    if not link.purification:
        return link
    supply = machine.supply(link)
    return Link(link.a, link.b, link.pairs_at_once, supply.time, 1, supply.fidelity, link.latency)


def _with_way_to_ports(link: Link, machine: Machine) -> Link:
    """A pair also costs the time that swaps take, on average, between a qubit and the port."""
    if link.sites is None:
        return link
    time = 0.0
    for node, port in zip((machine.nodes[link.a], machine.nodes[link.b]), link.sites[0]):
        if node.coupling is not None:
            distances, _ = shortest_paths(node.neighbours, port, lambda a, b: 1)
            swaps = sum(max(0, distance - 1) for distance in distances) / len(distances)
            time = max(time, node.duration(SWAP) * swaps)
    attempt = machine.attempt_time(link) + time * link.success_probability
    return replace(link, gen_ent_cost=attempt, sites=None)
