"""The expected faults of a run. They are independent, so the chance of none is exp(-faults)."""

from collections.abc import Sequence
from math import fsum

from inquir.analysis.cost.timeline import Timeline
from inquir.flat import instructions as ins
from inquir.machine.model import Machine
from inquir.planning.prices import faults

CAUSES = ("gates", "measurements", "pairs", "memory")


def faults_of(step: ins.Instruction, machine: Machine, sites: Sequence[int]) -> Sequence[float]:
    """For each of `CAUSES` but the last."""
    if (done := step.operation) is not None:
        gates, measurements = machine.nodes[step.node].error_free(done, sites)
        return faults(gates), faults(measurements), 0
    is_first_half = type(step) is ins.GenEnt and step.node < step.peer
    return 0, 0, faults(machine.supplies[step.node, step.peer].fidelity) if is_first_half else 0  # type: ignore[attr-defined]


def faults_by_cause(machine: Machine, timeline: Timeline) -> list[float]:
    """One figure for each of `CAUSES`."""
    steps = (step for operation in timeline.operations for step in operation.steps)
    each = [faults_of(step, machine, timeline.sites_of.get(step, ())) for step in steps]
    return [*map(fsum, zip((0, 0, 0), *each)), sum(own for _, own in timeline.exposures())]
