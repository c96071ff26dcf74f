"""The ways to make one node or link of a machine twice as good."""

from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

from inquir.machine.model import Link, Machine
from inquir.machine.node import Node

RATE, CAPACITY = _OF_LINKS = ("rate", "capacity")
GATE_SPEED, MEASUREMENT_SPEED = _OF_NODES = ("gate speed", "measurement speed")


class Upgrade(NamedTuple):
    part: tuple[int, ...]
    """A node, or the two ends of a link in order."""
    doubled: str


def upgrades_of(part: tuple[int, ...], machine: Machine) -> list[Upgrade]:
    """On chips, capacity is left out: a program names its ports, and could not use more."""
    kinds = _OF_NODES if len(part) == 1 else (RATE,) if machine.is_laid_out else _OF_LINKS
    return [Upgrade(part, kind) for kind in kinds]


def upgraded(machine: Machine, upgrades: Iterable[Upgrade]) -> Machine:
    nodes = list(machine.nodes)
    links: dict[tuple[int, ...], Link] = {link.ends: link for link in machine.links}
    for part, doubled in upgrades:
        if len(part) == 1:
            nodes[part[0]] = _better_node(nodes[part[0]], doubled)
        else:
            links[part] = _better_link(links[part], doubled, machine)
    return Machine(tuple(nodes), tuple(links.values()))


def _better_node(node: Node, doubled: str) -> Node:
    """An `entSwap` is a measurement, unless its time is left to follow the one-qubit gates'."""
    if doubled == GATE_SPEED:
        return node.scaled(("single_gate_cost", "local_cx_cost"), 0.5)
    return node.scaled(("measure_cost", "ent_swap_cost"), 0.5)


def _better_link(link: Link, doubled: str, machine: Machine) -> Link:
    if doubled == CAPACITY:
        return replace(link, capacity=2 * link.capacity)
    return replace(link, gen_ent_cost=machine.attempt_time(link) / 2)
