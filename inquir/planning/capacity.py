"""How many of a circuit's qubits each node can house.

Swaps can bring any qubit of a chip to any site, so for planning a chip is only a number of sites.
Some must stay free: one to make a pair, and two on a node that passes a pair on.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from math import exp
from statistics import fmean
from typing import NamedTuple

from inquir.errors import MachineError, counted
from inquir.gates.table import CX, SWAP
from inquir.machine.model import Link, Machine
from inquir.machine.node import Node
from inquir.machine.operations import MEASURE
from inquir.machine.paths import shortest_paths
from inquir.machine.working import room_of, typical, working_sites
from inquir.planning import tuning
from inquir.planning.prices import faults_at

WHY_SITES_STAY_FREE = "a chip needs one free site to make a pair, and two to pass a pair on"


class Capacity(NamedTuple):
    """The machine as the search sees it, under one choice of how many sites stay free."""

    machine: Machine
    """Without a layout, and with each node's `num_of_qubits` what it may house."""
    sites: list[int] | None
    """On a laid-out machine, how many qubits of any kind each node holds at once."""
    ports: dict[tuple[int, int], frozenset[int]] | None = None
    """On such a machine, for a node and a neighbour, the node's ports on their link."""


def capacities(machine: Machine, start: Sequence[int | None]) -> Iterator[Capacity]:
    """Ways to fill the nodes, with ever fewer sites kept free. Placed qubits always have room."""
    machine = _without_needless_nodes(machine.working, start)
    sizes = [0 if node.repeater else room_of(node) for node in machine.nodes]
    sites = list(map(room_of, machine.nodes)) if machine.is_laid_out else None
    plain = [typical(node, len(start)) for node in machine.nodes]
    links = tuple(_with_way_to_ports(_as_plain(link, machine), machine) for link in machine.links)
    ports = _ports(machine) if sites else None
    placed, previous = Counter(start), None
    for free in (2, 1, 0) if sites else (0,):
        homes = [
            min(size, max(size - min(free, len(others)), placed[node]))
            for node, (size, others) in enumerate(zip(sizes, machine.neighbours))
        ]
        if homes != previous:
            nodes = (replace(node, num_of_qubits=size) for node, size in zip(plain, homes))
            yield Capacity(Machine(tuple(nodes), links), sites, ports)
        previous = homes


def _ports(machine: Machine) -> dict[tuple[int, int], frozenset[int]]:
    arcs = (arc for arc, link in machine.link_between.items() if link.sites)
    return {arc: frozenset(own for own, _ in machine.ports(*arc)) for arc in arcs}


def fitting_capacities(machine: Machine, start: Sequence[int | None]) -> list[Capacity]:
    """The ways to fill the nodes that have room for all the wires."""
    return [each for each in capacities(machine, start) if each.machine.data_qubits >= len(start)]


def too_full(machine: Machine, width: int) -> MachineError:
    """The error for chips with too few free sites. It says how many more are sure to do."""
    chips = list(zip(machine.working.nodes, machine.working.neighbours))

    def room(more: int) -> int:
        hosts = ((room_of(node), len(others)) for node, others in chips if not node.repeater)
        return sum(max(0, sites + more - min(2, links)) for sites, links in hosts)

    fewest = min(room_of(node) - min(2, len(others)) for node, others in chips)
    more = max(1 if room(1) >= width else 2, -fewest)
    cause = (
        f"{width} qubits on its {sum(room_of(node) for node, _ in chips)} sites leave too few free"
    )
    advice = f"give each chip {counted(more, 'more site')}, or add a node"
    return MachineError(f"the machine is too full: {cause}; {WHY_SITES_STAY_FREE}; {advice}")


def _without_needless_nodes(machine: Machine, start: Sequence[int | None]) -> Machine:
    """Cuts a machine of like nodes, all linked alike, down to as many as the circuit may use."""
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


class Way(NamedTuple):
    time: float
    faults: float


@lru_cache(maxsize=1 << 10)
def way_to_port(node: Node, port: int) -> Way:
    """What swaps take, on average, between a qubit and a port.

    Only a calibrated chip's ports differ in their faults, which then include measuring there.
    """
    sites = working_sites(node)

    time = expected = 0.0
    if node.coupling is not None:
        hops, _ = shortest_paths(node.neighbours, port, lambda a, b: 1)
        time = node.duration(SWAP) * fmean(max(0, hops[site] - 1) for site in sites)
    if node.coupling_keys:
        ways, _ = shortest_paths(node.neighbours, port, lambda a, b: faults_at(node, CX, a, b))
        expected = fmean(sorted(ways[site] for site in sites)[: tuning.SITES_NEAR_A_PORT])
    return Way(time, expected + faults_at(node, MEASURE, port) if node.is_calibrated else 0)


def _with_way_to_ports(link: Link, machine: Machine) -> Link:
    """The link, made slower and noisier by the swaps between its ports and the qubits."""
    if link.sites is None:
        return link
    nodes = machine.nodes[link.a], machine.nodes[link.b]
    ways = [list(map(way_to_port, nodes, ports)) for ports in link.sites]
    time, expected = max(way.time for way in ways[0]), min(a.faults + b.faults for a, b in ways)
    attempt = machine.attempt_time(link) + time * link.success_probability
    return replace(link, gen_ent_cost=attempt, fidelity=link.fidelity * exp(-expected), sites=None)
