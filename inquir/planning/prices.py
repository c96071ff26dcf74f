"""What an objective makes of each link and node of a machine, counted in pairs on a usual link."""

from collections.abc import Callable
from math import inf, log
from statistics import fmean
from typing import NamedTuple

from inquir.machine.model import Link, Machine, Node, Work
from inquir.planning import tuning
from inquir.planning.routes import quickest_pair_time, time_price

_SHARING = Work(single_gates=1, cx_gates=1, measurements=1)
"""About what each end does with a pair."""
_GATE = Work(single_gates=2, cx_gates=1)


class Prices(NamedTuple):
    link: Callable[[Link], float]
    gate: Callable[[Node], float]
    """Of a two-qubit gate with the one-qubit gates around it."""
    home: Callable[[Node], float]
    """Of holding a qubit from the start, and measuring it."""
    time: float
    """Of the time that a pair takes on the quickest link."""
    faults: float = inf
    """The expected faults that a price of 1 stands for; infinite if prices do not tell."""


def prices(machine: Machine, objective: str, wires: int, depth: int) -> Prices:
    """`depth` is about how many two-qubit gates follow each other on a wire."""
    if objective == "fidelity":
        return _by_faults(machine, wires, depth)
    weight = tuning.TIME_WEIGHT[objective]
    by_time = Prices(time_price(machine, weight), lambda _: 0, lambda _: 0, weight)
    if objective != "pairs" or not machine.has_errors:
        return by_time
    by_faults = _by_faults(machine, wires, depth).link
    return by_time._replace(
        link=lambda k: by_time.link(k) + tuning.TIE_BREAK * min(by_faults(k), 4)
    )


def faults(chance: float) -> float:
    """The expected number of faults, from the chance of none."""
    return -log(chance) if chance > 0 else inf


def work_faults(node: Node, work: Work) -> float:
    return sum(map(faults, node.error_free(work)))


def _by_faults(machine: Machine, wires: int, depth: int) -> Prices:
    pair_time = quickest_pair_time(machine)
    rate = wires * fmean(node.decay_rate for node in machine.nodes if not node.repeater)

    def of_link(link: Link) -> float:
        ends = (work_faults(machine.nodes[end], _SHARING) for end in (link.a, link.b))
        wait = tuning.CRITICAL_SHARE * rate * machine.expected_pair_time(link)
        return min(faults(link.fidelity) + sum(ends) + wait, tuning.MOST_FAULTS)

    def of_home(node: Node) -> float:
        lifetime = depth * (node.local_cx_cost + tuning.CRITICAL_SHARE * pair_time)
        return work_faults(node, Work(1, 0, 1)) + lifetime * node.decay_rate

    usual = sorted(map(of_link, machine.links))[len(machine.links) // 2] if machine.links else 0
    unit = usual or max(map(of_link, machine.links), default=0) or 1
    return Prices(
        lambda link: max(of_link(link) / unit, tuning.TIE_BREAK),
        lambda node: work_faults(node, _GATE) / unit,
        lambda node: of_home(node) / unit,
        min(rate * pair_time / unit + tuning.TIE_BREAK, tuning.TIME_WEIGHT["latency"]),
        unit,
    )
