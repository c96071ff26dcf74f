"""The chance that a run meets no fault at all, with faults independent of each other."""

import math

from inquir.analysis.cost.timeline import Timeline
from inquir.flat import instructions as ins
from inquir.machine.model import ENT_SWAP_WORK, INIT_WORK, MEASURE_WORK, Work, gate_work
from inquir.runtime.program import Program

CAUSES = ("gates", "measurements", "pairs", "memory")
_WORK = {ins.Init: INIT_WORK, ins.Measure: MEASURE_WORK, ins.EntSwap: ENT_SWAP_WORK}


def error_free_probabilities(program: Program, timeline: Timeline) -> list[float]:
    """One probability for each of `CAUSES`."""
    machine = program.machine
    gates = measurements = pairs = 1.0
    for step in (step for operation in timeline.operations for step in operation.steps):
        work = gate_work(step.gate) if type(step) is ins.Apply else _WORK.get(type(step), Work())
        chances = machine.nodes[step.node].error_free(work)
        gates, measurements = gates * chances[0], measurements * chances[1]
        if type(step) is ins.GenEnt and step.node < step.peer:
            pairs *= machine.supplies[step.node, step.peer].fidelity
    return [gates, measurements, pairs, math.exp(-timeline.exposure())]
