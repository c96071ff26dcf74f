"""Records a run with the faults that the machine gives each of its operations."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from operator import methodcaller
from typing import Any, Self

from inquir.flat import instructions as ins
from inquir.flat.instructions import Instruction, Qubits
from inquir.machine.model import Pool
from inquir.runtime.program import Program
from inquir.simulation.recording import Recorder


@dataclass(slots=True, eq=False)
class Timed(Instruction):
    """Stands in the record beside a step, until `waiting` has worked out when that step runs."""

    event: Callable[[Any], None]
    """Tells a `TimedRun` of the step."""
    own: Qubits
    """The qubits that it makes or that wait for it, by their numbers in the program."""
    qubits: Qubits
    """The same qubits, by their numbers in the record."""


class NoisyRecorder(Recorder):
    """Also writes down the faults. Those of a gate follow it even where its condition is 0."""

    def __init__(self, program: Program, *, once: bool = False, keeps_ecr: bool = False) -> None:
        super().__init__(program, once=once, keeps_ecr=keeps_ecr)
        self._machine, self._is_timed = program.machine, program.machine.has_decoherence
        self._site: dict[int, int | None] = {}

    def fork(self) -> Self:
        twin = super().fork()
        twin._site = self._site.copy()
        return twin

    def _time(self, event: str, *arguments: Any, waiting: Qubits = ()) -> None:
        if self._is_timed:
            self.steps.append(Timed(methodcaller(event, *arguments), waiting, self.qubits(waiting)))

    def _add_faults(self, step: Instruction, first: int) -> None:
        """Adds the faults of a step whose actions start at `first`, before any measurement."""
        assert step.operation is not None
        sites = [site for qubit in step.qubits if (site := self._site[qubit]) is not None]
        actions, qubits, after_gates = self.steps, self.qubits(step.qubits), list[Instruction]()
        measured = {
            action.qubits: at
            for at, action in enumerate(actions[first:], first)
            if type(action) is ins.Measure
        }
        for fault in self._machine.nodes[step.node].faults(step.operation, sites):
            struck = qubits[fault.operands]
            if fault.is_misreading:
                actions[measured[struck]] = actions[measured[struck]].changed(error=fault.chance)
            else:
                after_gates.append(ins.Depolarise(fault.chance, struck))
        at = min(measured.values(), default=len(actions))
        actions[at:at] = after_gates

    def gate(self, step: ins.Apply) -> None:
        self._time("gate", step, waiting=step.qubits)
        first = len(self.steps)
        super().gate(step)
        self._add_faults(step, first)

    def measure(self, step: Instruction) -> None:
        self._time("measure", step, waiting=step.qubits)
        first = len(self.steps)
        super().measure(step)
        self._add_faults(step, first)

    def ent_swap(self, step: Instruction, pools: Sequence[Pool]) -> None:
        self._time("ent_swap", step, pools, waiting=step.qubits)
        first = len(self.steps)
        super().ent_swap(step, pools)
        self._add_faults(step, first)

    def init(self, step: ins.Init) -> None:
        self._site[step.qubits[0]] = step.pool.site
        super().init(step)
        self._time("init", step, waiting=step.qubits)
        self._add_faults(step, len(self.steps))

    def pair(self, first: ins.GenEnt, second: ins.GenEnt) -> None:
        self._site.update((side.qubits[0], side.pool.site) for side in (first, second))
        super().pair(first, second)
        self._time("pair", first, second, waiting=first.qubits + second.qubits)
        if chance := 1 - self._machine.supplies[first.node, second.node].fidelity:
            self.steps.append(ins.Depolarise(chance, self.qubits(first.qubits)))

    def move(self, step: Instruction) -> None:
        self._site[step.moved[0]] = self._site[step.qubits[0]]
        super().move(step)
        self._time("move", step, waiting=step.moved)

    def handing_over(self, yields: Sequence[ins.Yield]) -> list[Instruction]:
        self._site.update({y.moved[0]: self._site[y.qubits[0]] for y in yields if y.moved})
        moved = tuple([qubit for each in yields for qubit in each.moved])
        return [Timed(methodcaller("hand_over", yields), moved, moved)] * self._is_timed

    # These have no faults, but the clock must hear of them.

    def arm(self, step: ins.Arm) -> None:
        self._time("arm", step)
        super().arm(step)

    def logic(self, step: ins.Logic) -> None:
        self._time("logic", step)
        super().logic(step)

    def output(self, step: ins.Output) -> None:
        self._time("output", step, waiting=step.qubits)
        super().output(step)

    def free(self, step: Instruction, pool: Pool) -> None:
        self._time("free", step, pool)
        super().free(step, pool)

    def send(self, step: ins.Send) -> None:
        self._time("send", step)
        super().send(step)

    def recv(self, step: ins.Recv, sent: ins.Send) -> None:
        self._time("recv", step, sent)
        super().recv(step, sent)

    def lose(self, sent: ins.Send) -> None:
        self._time("lose", sent)
        super().lose(sent)
