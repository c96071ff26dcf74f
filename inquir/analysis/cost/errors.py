"""The expected faults of a run. They are independent, so the chance of none is exp(-faults)."""

from collections import defaultdict
from collections.abc import Sequence
from math import fsum
from typing import NamedTuple

from inquir.analysis.cost.timeline import Timeline
from inquir.flat import instructions as ins
from inquir.machine.model import Machine
from inquir.planning.prices import faults

CAUSES = ("gates", "measurements", "pairs", "memory")


class Place(NamedTuple):
    """A link by its two nodes; or a node, perhaps with one of its sites or couplings."""

    nodes: tuple[int, ...]
    sites: tuple[int, ...] = ()

    def __str__(self) -> str:
        if len(self.nodes) == 2:
            return "link {}-{}".format(*self.nodes)
        part = ("", "site {} of ", "coupling {}-{} of ")[len(self.sites)].format(*self.sites)
        return f"{part}node {self.nodes[0]}"


def faults_of(step: ins.Instruction, machine: Machine, sites: Sequence[int]) -> Sequence[float]:
    """The expected faults of one step, for each of `CAUSES` but the last."""
    if (done := step.operation) is not None:
        gates, measurements = machine.nodes[step.node].error_free(done, sites)
        return faults(gates), faults(measurements), 0
    is_first_half = type(step) is ins.GenEnt and step.node < step.peer
    return 0, 0, faults(machine.supplies[step.node, step.peer].fidelity) if is_first_half else 0  # type: ignore[attr-defined]


def faults_by_cause(machine: Machine, timeline: Timeline) -> list[float]:
    """The expected faults of a run, for each of `CAUSES`."""
    steps = (step for operation in timeline.operations for step in operation.steps)
    each = [faults_of(step, machine, timeline.sites_of.get(step, ())) for step in steps]
    return [*map(fsum, zip((0, 0, 0), *each)), sum(own for _, own in timeline.exposures())]


def faults_by_place(machine: Machine, timeline: Timeline) -> dict[tuple[str, Place], float]:
    """The expected faults by cause and place. They add up to those of `faults_by_cause`."""
    found = defaultdict[tuple[str, Place], float](float)
    for step in (step for operation in timeline.operations for step in operation.steps):
        sites = timeline.sites_of.get(step, ())
        for cause, own in zip(CAUSES, faults_of(step, machine, sites)):
            if type(step) is ins.GenEnt:
                found[cause, Place((step.node, step.peer))] += own
            else:  # a parity is read at its last site
                read = sites[-1:] if type(step) is ins.Measure else sorted(sites)
                found[cause, Place((step.node,), tuple(read))] += own
    for (node, _, site), own in timeline.exposures():
        found[CAUSES[-1], Place((node,), () if site is None else (site,))] += own
    return {key: own for key, own in found.items() if own}
