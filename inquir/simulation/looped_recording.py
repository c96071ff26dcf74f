"""A run of a program as one list of actions, in which the loops of its processes are joined.

That needs processes that are *in step*: they come to loops of the same kind together, and a turn
of each uses up the pairs and the messages of the same turn of the others. Compiled programs are.
Besides the actions of `recording`, the list holds `Loop`s, each perhaps followed by a `Checkpoint`.
"""

from collections.abc import Sequence
from typing import NamedTuple

from inquir.algebra.boolean import Operator
from inquir.errors import ExecutionError, InputError
from inquir.flat import instructions as ins
from inquir.flat.counters import with_counters
from inquir.flat.instructions import Instruction, Loop
from inquir.gates.angles import Angle, parameter
from inquir.runtime.execution import Execution
from inquir.runtime.loading import without_counted_loops
from inquir.runtime.program import Landmark, Program
from inquir.runtime.stuck import require_finished
from inquir.simulation.parities import Parities
from inquir.simulation.recording import Recorder, no_single_circuit, straight_run


class OutOfStepError(InputError):
    """The processes do not take the turns of their loops together."""


class LoopedRecord(NamedTuple):
    actions: list[Instruction]
    program: Program
    """The program that was recorded, which may be an unrolled copy."""


def looped_run(program: Program, kind: type[Recorder] = Recorder) -> LoopedRecord:
    """The actions of a program, with its loops. Counted ones that are not in step are unrolled."""
    if not program.has_loops:
        return LoopedRecord(straight_run(program, kind), program)
    try:
        recorder = kind(program, once=True, keeps_ecr=True)
        return LoopedRecord(LoopedRecording(program, recorder).actions, program)
    except OutOfStepError:
        if not program.has_counted_loops:
            raise
        return looped_run(without_counted_loops(program), kind)


def is_in_step(program: Program) -> bool:
    """Whether the processes take their turns together, and end with no message unread."""
    try:
        return not any(LoopedRecording(program).execution.mail.values())
    except (InputError, ExecutionError):
        return False


class LoopedRecording:
    """Goes through one turn of each loop, and jumps over the code that leads to the next."""

    def __init__(self, program: Program, recorder: Recorder | None = None) -> None:
        self._program, self.recorder = program, recorder or Recorder(program, once=True)
        self.execution, self._parities = Execution(program, self.recorder), Parities()
        self.execution.forget_schedule()
        self._ahead = [marks[::-1] for marks in program.landmarks]
        self._counters = [dict[str, Angle]() for _ in program.code]
        """What each process's counters are called in the record."""
        self._taken = set(program.parameters)
        self.actions = self._stretch(range(len(program.code)))
        for mark in (marks[-1] for marks in self._ahead if marks):
            raise _out_of_step(mark.step)
        require_finished(self.execution)

    def _reached(self, process: int) -> Landmark | None:
        marks = self._ahead[process]
        return marks[-1] if marks and marks[-1].at == self.execution.counters[process] else None

    def _pass(self, process: int) -> Landmark:
        self.execution.counters[process] = (mark := self._ahead[process].pop()).resume
        return mark

    def _stretch(self, members: Sequence[int]) -> list[Instruction]:
        """Runs these processes to their end, or to the end of the turn that they are in."""
        outer, self.recorder.steps = self.recorder.steps, []
        while True:
            self._advance(members)
            marks = {p: mark for p in members if (mark := self._reached(p))}
            loops = {
                p: m.step for p, m in marks.items() if m.kind == "start" and type(m.step) is Loop
            }
            if loops:
                count = next(iter(loops.values())).count
                loop = self._loop({p: each for p, each in loops.items() if each.count == count})
                self.recorder.steps.append(loop)
            elif hints := [self._pass(p).step for p, m in marks.items() if m.kind == "checkpoint"]:
                self.recorder.steps.append(self._checkpoint(hints))
            else:
                own, self.recorder.steps = self.recorder.steps, outer
                return own

    def _advance(self, members: Sequence[int]) -> None:
        """Runs these processes until each of them waits, or stands at a landmark."""
        run, moved = self.execution, True
        while moved:
            moved = False
            for process in members:
                while not self._reached(process) and (step := run.next_step(process)):
                    if type(step) is ins.Branch or (
                        type(step) is ins.Jump and self._ahead[process]
                    ):
                        raise no_single_circuit(step)
                    choices = () if run.obstacle(step) else run.partner_choices(step)
                    ready = (c for c in choices if not any(self._reached(s.process) for s in c))
                    if (partners := next(ready, None)) is None:
                        break
                    if any(partner.process not in members for partner in partners):
                        raise _out_of_step(step)
                    self._perform(step, partners)
                    moved = True

    def _perform(self, step: Instruction, partners: Sequence[Instruction]) -> None:
        steps, first = self.recorder.steps, len(self.recorder.steps)
        self.execution.perform(step, partners)
        names = self._counters[step.process]
        self._parities.note_logic(steps[first:])
        steps[first:] = [with_counters(action, names) for action in steps[first:]]

    def _checkpoint(self, hints: list[Instruction]) -> ins.Checkpoint:
        """Joins the processes' checkpoints into one, with the numbers of the record."""
        points = [hint for hint in hints if type(hint) is ins.Checkpoint]
        qubits = {slot: qubit for each in points for slot, qubit in each.held_qubits.items()}
        bits = {slot: bit for each in points for slot, bit in each.held_bits.items()}
        recorded = self.recorder.qubits(qubits.values()), self.recorder.bits(bits.values())
        return ins.Checkpoint((*qubits, *bits), *recorded)

    def _loop(self, loops: dict[int, Loop]) -> Loop:
        """Records one turn of the loops that these processes have come to, as one loop."""
        first = next(iter(loops.values()))
        guard = self._agreed([loop.bits for loop in loops.values()], first)
        starting = [each for loop in loops.values() for each in loop.entries]
        ending = [each for loop in loops.values() for each in loop.ends]
        self.recorder.steps += self.recorder.handing_over(starting)
        entries = self._hand_over(starting)
        counter = self._name_counter(loops)
        for process in loops:
            self._pass(process)
        before = self._holdings()
        body = self._turn_guards(loops) + self._stretch([*loops])
        marks = [self._reached(process) for process in loops]
        if not all(mark and mark.kind == "end" for mark in marks):
            raise _out_of_step(first)
        body += self.recorder.handing_over(ending)
        if first.count is None:
            again = self._agreed([loop.body[-1].bits for loop in loops.values()], first)
            body.append(ins.While(again, origin=first.origin))
        ends = self._hand_over(ending)
        if self._holdings() != before:
            raise _out_of_step(first)
        for process, loop in loops.items():
            self._pass(process)
            self._counters[process].pop(loop.counter or "", None)
        self._taken -= {counter}
        parts = [*entries, *body, *ends]
        return Loop(first.count, counter, len(ends), parts, guard, origin=first.origin)

    def _holdings(self) -> object:
        """The open sessions, the qubits that are held with their pools, and the unread messages."""
        run = self.execution
        mail = {channel: [*box] for channel, box in run.mail.items() if box}
        return run.sessions.copy(), run.pools.pool_of.copy(), mail

    def _turn_guards(self, loops: dict[int, Loop]) -> list[Instruction]:
        """A turn of a loop on a measurement has a guard, which is 1 whenever the turn runs."""
        run, guards = self.execution, list[Instruction]()
        for process in (process for process, loop in loops.items() if loop.count is None):
            guard = self._program.code[process][run.counters[process] - 1].result
            self._parities.note(guard, Operator.ONE, ())
            guards.append(ins.Logic(Operator.ONE, (), guard))
        return guards

    def _agreed(self, conditions: list[ins.Bits], loop: Loop) -> ins.Bits:
        """The one condition that all the processes test."""
        recorded = [self.recorder.bits(bits) for bits in conditions]
        if len({tuple(map(self._parities.of, bits)) for bits in recorded}) > 1:
            raise _out_of_step(loop)
        return recorded[0]

    def _name_counter(self, loops: dict[int, Loop]) -> str | None:
        """Gives the counters of the processes' loops one name, which nothing around them has."""
        counter = next(filter(None, (loop.counter for loop in loops.values())), None)
        while counter is not None and counter in self._taken:
            counter += "_"
        for process, loop in loops.items():
            if loop.counter and counter:
                self._counters[process][loop.counter] = parameter(counter)
                self._taken.add(counter)
        return counter

    def _hand_over(self, yields: list[ins.Yield]) -> list[Instruction]:
        """Gives a loop's variables their values. From then on they stand for themselves."""
        recorder, pool_of = self.recorder, self.execution.pools.pool_of
        given = [
            y.changed(qubits=recorder.qubits(y.qubits), bits=recorder.bits(y.bits)) for y in yields
        ]
        pool_of.update({y.moved[0]: pool_of.pop(y.qubits[0]) for y in yields if y.qubits})
        for each in yields:
            recorder.forget(each.moved, each.written)
        return list(given)


def _out_of_step(step: Instruction) -> OutOfStepError:
    cause = "the processes do not take the turns of their loops together"
    return OutOfStepError(f"{cause}, so these have no form as one circuit", step.position)
