"""The chance that a run meets no fault at all, with faults independent of each other."""

import math

from inquir.analysis.cost.clocks import Event
from inquir.machine.model import ENT_SWAP_WORK, INIT_WORK, MEASURE_WORK, Work, gate_work
from inquir.runtime import instructions as ins
from inquir.runtime.instructions import Program

CAUSES = ("gates", "measurements", "pairs", "memory")
_WORK = {ins.Init: INIT_WORK, ins.Measure: MEASURE_WORK, ins.EntSwap: ENT_SWAP_WORK}


def error_free_probabilities(program: Program, events: list[Event], end: float) -> list[float]:
    """One probability for each of `CAUSES`."""
    machine = program.machine
    gates = measurements = pairs = 1.0
    for step, *_ in events:
        work = gate_work(step.gate) if type(step) is ins.Apply else _WORK.get(type(step), Work())
        chances = machine.nodes[step.node].error_free(work)
        gates, measurements = gates * chances[0], measurements * chances[1]
        if type(step) is ins.GenEnt and step.node < step.peer:
            pairs *= machine.link_between[step.node, step.peer].fidelity
    return [gates, measurements, pairs, math.exp(-_exposure(program, events, end))]


def _exposure(program: Program, events: list[Event], end: float) -> float:
    """The sum over qubits of lifetime over coherence time."""
    steps = [step for code in program.code for step in code]
    moved_to = {step.qubits[0]: step.result for step in steps if type(step) is ins.Rename}
    outputs = {step.qubits[0] for step in steps if type(step) is ins.Output and step.qubits}
    used = {qubit for event in events for qubit in event.step.qubits}

    born: dict[int, Event] = {}
    last: dict[int, Event] = {}
    for event in events:
        if isinstance(event.step, ins.Init | ins.GenEnt):
            born[event.step.result] = last[event.step.result] = event
        for qubit in event.step.qubits:
            last[qubit] = max(event, last.get(qubit, event), key=lambda e: e.end)

    total = 0.0
    for qubit, birth in born.items():
        final = last[qubit]
        while qubit in moved_to:
            qubit = moved_to[qubit]
            final = last[qubit] if qubit in used else final
        # A result that is still quantum has to last until the whole program ends.
        waits = qubit in outputs and type(final.step) is not ins.Measure
        if coherence := program.machine.nodes[birth.step.node].coherence_time:
            total += ((end if waits else final.end) - birth.end) / coherence
    return total
