"""From when to when each qubit of a timed run holds a state."""

from collections.abc import Sequence
from typing import NamedTuple

from inquir.analysis.cost.clocks import Operation
from inquir.flat import instructions as ins
from inquir.runtime.program import Program


class Lifetime(NamedTuple):
    """The life of one qubit. Its birth and its uses are indices into the operations of the run."""

    node: int
    birth: int
    uses: list[int]
    """The birth is one of them."""
    is_output: bool
    outlasts: bool
    """It is a result that is still quantum, and so has to last until the whole program ends."""

    def death(self, ends: Sequence[float], end: float) -> float:
        return end if self.outlasts else max([ends[use] for use in self.uses])


def lifetimes(program: Program, operations: list[Operation]) -> list[Lifetime]:
    steps = list(program.steps)
    moved_to = {step.qubits[0]: step.moved[0] for step in steps if type(step) is ins.Yield}
    outputs = {step.qubits[0] for step in steps if type(step) is ins.Output and step.qubits}
    born: list[ins.Instruction] = []
    uses: dict[int, list[int]] = {}
    for index, operation in enumerate(operations):
        for step in operation.steps:
            if isinstance(step, ins.Init | ins.GenEnt):
                born.append(step)
            for qubit in step.qubits:
                uses.setdefault(qubit, []).append(index)

    found = []
    for step in born:
        qubit, own = step.qubits[0], uses[step.qubits[0]]
        while qubit in moved_to:
            qubit = moved_to[qubit]
            own += uses.get(qubit, ())
        last = operations[max(reversed(own), key=lambda use: operations[use].end)]
        outlasts = qubit in outputs and type(last.steps[0]) is not ins.Measure
        found.append(Lifetime(step.node, own[0], own, qubit in outputs, outlasts))
    return found


def exposure(
    lives: list[Lifetime], rates: Sequence[float], ends: Sequence[float], end: float
) -> float:
    """The sum of all lifetimes, each times the rate of its node."""
    return sum(rates[life.node] * (life.death(ends, end) - ends[life.birth]) for life in lives)
