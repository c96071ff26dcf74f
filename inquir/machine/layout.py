"""Gives the links of a machine their ports, and resizes machines that have them."""

from dataclasses import replace
from functools import lru_cache
from itertools import cycle, islice
from math import prod
from statistics import median

from inquir.errors import MachineError, counted
from inquir.gates.table import CX
from inquir.machine.model import Link, Machine
from inquir.machine.node import Node
from inquir.machine.operations import MEASURE
from inquir.machine.paths import hops, rings
from inquir.machine.working import only, room_of, working_sites

_CORNER_DEGREE = 2
_POOR_PORT = 2
"""A site is passed over if a pair would suffer this many times the usual errors there."""


def ports_needed(machine: Machine) -> list[int]:
    """How many ports each node needs if no two links share one."""
    needed = [0] * len(machine.nodes)
    for link in machine.links:
        needed[link.a] += link.capacity
        needed[link.b] += link.capacity
    return needed


def with_ports(machine: Machine, shared: int | None) -> Machine:
    """Each unit of capacity gets ports of its own, or takes its turn at the `shared` ones."""
    turns = []
    for index, (node, needed) in enumerate(zip(machine.nodes, ports_needed(machine))):
        wanted = min(needed, shared or needed)
        if wanted > room_of(node):
            raise MachineError(
                f"node {index} needs {counted(wanted, 'port')}, but has "
                f"{counted(room_of(node), 'working site')}; take a larger chip, or let its links "
                "share fewer ports (--ports)"
            )
        turns.append(cycle(spread_ports(node, wanted)))
    links = (
        replace(link, sites=tuple(islice(zip(turns[link.a], turns[link.b]), link.capacity)))
        for link in machine.links
    )
    return Machine(machine.nodes, tuple(links))


@lru_cache(maxsize=64)
def spread_ports(node: Node, wanted: int) -> list[int]:
    """Sites on the chip's edge, which is those with fewer neighbours than the best-connected.

    A grid's ports are evenly spaced along its sides. On other chips each is as far as possible
    from those before it, and inner sites are taken only when the edge is used up.
    """
    sites = working_sites(node) if wanted else []
    node, poor = only(node, sites), _poor_sites(node, sites)
    if node.coupling is None or not wanted:
        return sorted(sorted(sites, key=poor.__contains__)[:wanted])
    degrees = list(map(len, node.neighbours))
    most = max(degrees)

    sides = {site for site in sites if _CORNER_DEGREE < degrees[site] < most} - poor
    if len(sides) >= wanted:
        tour = [min(sides)]
        while sides := sides - {tour[-1]}:
            nearest = (ring & sides for ring in rings(node.neighbours, tour[-1:]))
            tour.append(min(next(filter(None, nearest))))
        step, first = len(tour) / wanted, len(tour) // 8  # from the middle of the first side
        return sorted(tour[(first + int(n * step)) % len(tour)] for n in range(wanted))
    ports: list[int] = []
    away, left = hops(node.neighbours, sites[0]), dict.fromkeys(sites)
    while len(ports) < wanted:
        port = max(left, key=lambda s: (s not in poor, degrees[s] < most, away[s], degrees[s]))
        from_port = hops(node.neighbours, port)
        away = list(map(min, away, from_port)) if ports else from_port
        ports.append(port)
        del left[port]
    return sorted(ports)


def _poor_sites(node: Node, sites: list[int]) -> set[int]:
    """The sites where a half of a pair, with its one gate and measurement, would fare badly."""
    if not (node.is_calibrated and sites):
        return set()

    def error(site: int) -> float:
        gates = (prod(node.error_free(CX, (site, other))) for other in node.neighbours[site])
        return 1 - max(gates, default=1) * prod(node.error_free(MEASURE, (site,)))

    usual = median(map(error, sites))
    return {site for site in sites if error(site) > _POOR_PORT * usual}


def resized(node: Node, sites: int) -> Node:
    if (node.coupling is not None or node.site_keys) and sites != node.num_of_qubits:
        cause = f"a chip of {counted(node.num_of_qubits, 'site')} cannot have {sites} qubits"
        advice = "leave out --qubits-per-node or num_of_qubits, or choose a chip with --node"
        raise MachineError(f"{cause}; {advice}")
    return replace(node, num_of_qubits=sites)


def narrowed(link: Link, capacity: int) -> Link:
    """A link that has ports keeps the first of them."""
    if link.sites is not None and capacity > len(link.sites):
        raise MachineError(
            f"the link between nodes {link.a} and {link.b} has sites for a capacity of "
            f"{len(link.sites)}, not {capacity}; --node or --ports lays the ports out again"
        )
    return replace(link, capacity=capacity, sites=link.sites and link.sites[:capacity])
