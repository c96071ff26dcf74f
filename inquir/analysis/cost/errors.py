"""The chance that a run meets no fault at all, with faults independent of each other."""

import math

from inquir.analysis.cost.timeline import Timeline
from inquir.flat import instructions as ins
from inquir.runtime.program import Program

CAUSES = ("gates", "measurements", "pairs", "memory")


def error_free_probabilities(program: Program, timeline: Timeline) -> list[float]:
    """One probability for each of `CAUSES`."""
    machine = program.machine
    gates = measurements = pairs = 1.0
    for step in (step for operation in timeline.operations for step in operation.steps):
        if (done := step.operation) is not None:
            chances = machine.nodes[step.node].error_free(done, timeline.sites_of.get(step, ()))
            gates, measurements = gates * chances[0], measurements * chances[1]
        if type(step) is ins.GenEnt and step.node < step.peer:
            pairs *= machine.supplies[step.node, step.peer].fidelity
    return [gates, measurements, pairs, math.exp(-timeline.exposure())]
