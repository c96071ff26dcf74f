"""What an objective makes of each link and node of a machine, counted in pairs on a usual link."""

from collections.abc import Callable, Iterable
from itertools import takewhile
from math import inf, log
from statistics import fmean
from typing import NamedTuple

from inquir.flat import instructions as ins
from inquir.flat.instructions import Instruction
from inquir.flat.protocols import expand
from inquir.flat.writer import Numbering, Writer
from inquir.gates.table import CX, H, X
from inquir.machine.model import Link, Machine
from inquir.machine.node import Node
from inquir.machine.operations import INIT, MEASURE, MESSAGE, NodeOperation
from inquir.planning import tuning
from inquir.planning.routes import quickest_pair_time, time_price

_TASK = (H, CX, H)
"""What the search takes a task to be: a two-qubit gate, with a one-qubit gate on each operand."""


def _definition(protocol: Instruction) -> list[Instruction]:
    expand(protocol, out := Writer(Numbering()))
    return out.code


_SHARE, _TELEGATE = _definition(ins.Share("z", (0, 1, 2))), _definition(ins.RemoteCx((0, 1, 2, 3)))


class Prices(NamedTuple):
    link: Callable[[Link], float]
    gate: Callable[[Node], float]
    """The price of a two-qubit gate with the one-qubit gates around it."""
    home: Callable[[Node], float]
    """The price of holding a qubit from the start, and measuring it."""
    time: float
    """The price of the time that a pair takes on the quickest link."""
    faults: float = inf
    """The expected faults that a price of 1 stands for; infinite if prices do not tell."""


def prices(machine: Machine, objective: str, wires: int, depth: int) -> Prices:
    """The prices for a circuit on so many wires, each with about `depth` two-qubit gates."""
    if objective == "fidelity":
        return _by_faults(machine, wires, depth)
    weight = tuning.TIME_WEIGHT[objective]
    by_time = Prices(time_price(machine, weight), lambda _: 0, lambda _: 0, weight)
    if objective != "pairs" or not machine.has_errors:
        return by_time
    by_faults = _by_faults(machine, wires, depth).link
    return by_time._replace(
        link=lambda k: by_time.link(k) + tuning.TIE_BREAK * min(by_faults(k), tuning.DEAREST_TIE)
    )


def faults(chance: float) -> float:
    """The expected number of faults, from the chance of none."""
    return -log(chance) if chance > 0 else inf


def faults_at(node: Node, operation: NodeOperation, *sites: int) -> float:
    return min(sum(map(faults, node.error_free(operation, sites))), tuning.MOST_FAULTS)


def _faults_of(node: Node, operations: Iterable[NodeOperation]) -> float:
    return sum(faults_at(node, operation) for operation in operations)


def time_of(node: Node, operations: Iterable[NodeOperation]) -> float:
    """How long the operations take, one after the other."""
    return sum(map(node.duration, operations))


def task_time(node: Node) -> float:
    """How long a usual task takes. Its two one-qubit gates run side by side."""
    return time_of(node, _TASK[1:])


def share_time(node: Node) -> float:
    """From when a pair is there until its far half is a copy, whose correction can wait."""
    gates = takewhile(lambda step: type(step) is not ins.Measure, _SHARE)
    return time_of(node, (*(step.gate for step in gates if step.gate), MEASURE, MESSAGE, MESSAGE))


def correction_time(node: Node) -> float:
    """From a measurement until its correction has been applied on another node."""
    return time_of(node, (MESSAGE, MESSAGE, X))


def slowest_node(machine: Machine) -> Node:
    return max(machine.nodes, key=task_time)


def _by_faults(machine: Machine, wires: int, depth: int) -> Prices:
    """A pair costs its own faults, its protocol's, and the decoherence of the qubits that wait."""
    pair_time = quickest_pair_time(machine)
    rate = wires * fmean(node.decay_rate() for node in machine.nodes if not node.repeater)
    telegate = [step.operation for step in _TELEGATE if step.operation]

    def of_link(link: Link) -> float:
        ends = (_faults_of(machine.nodes[end], telegate) / 2 for end in (link.a, link.b))
        wait = tuning.CRITICAL_SHARE * rate * machine.expected_pair_time(link)
        return min(faults(link.fidelity) + sum(ends) + wait, tuning.MOST_FAULTS)

    def of_home(node: Node) -> float:
        lifetime = depth * (node.duration(CX) + tuning.CRITICAL_SHARE * pair_time)
        return _faults_of(node, (INIT, MEASURE)) + lifetime * node.decay_rate()

    usual = sorted(map(of_link, machine.links))[len(machine.links) // 2] if machine.links else 0
    unit = usual or max(map(of_link, machine.links), default=0) or 1
    return Prices(
        lambda link: max(of_link(link) / unit, tuning.TIE_BREAK),
        lambda node: _faults_of(node, _TASK) / unit,
        lambda node: of_home(node) / unit,
        min(rate * pair_time / unit + tuning.TIE_BREAK, tuning.TIME_WEIGHT["latency"]),
        unit,
    )
