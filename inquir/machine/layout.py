"""Gives the links of a machine their ports, and resizes machines that have them."""

from dataclasses import replace
from itertools import cycle, islice

from inquir.errors import MachineError, counted
from inquir.machine.chips import spread_ports
from inquir.machine.model import Link, Machine, Node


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
        if wanted > node.num_of_qubits:
            raise MachineError(
                f"node {index} needs {counted(wanted, 'port')}, but has "
                f"{counted(node.num_of_qubits, 'site')}; take a larger chip, or let its links "
                "share fewer ports (--ports)"
            )
        turns.append(cycle(spread_ports(node, wanted)))
    links = (
        replace(link, sites=tuple(islice(zip(turns[link.a], turns[link.b]), link.capacity)))
        for link in machine.links
    )
    return Machine(machine.nodes, tuple(links))


def resized(node: Node, sites: int) -> Node:
    if node.coupling is not None and sites != node.num_of_qubits:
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
