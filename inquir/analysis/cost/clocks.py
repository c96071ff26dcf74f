"""Puts one run of a program on the machine's clock."""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple, Self

from inquir.machine.clock import START, Clock, Stamp, joined
from inquir.machine.model import Link, Machine, Pool
from inquir.runtime.execution import Execution, Observer
from inquir.runtime.instructions import Instruction, Program
from inquir.runtime.stuck import require_finished


class Event(NamedTuple):
    step: Instruction
    start: float
    end: float
    cause: int
    """The event whose end this one waited for, or -1."""


class _BoundingClock(Clock[int]):
    """Once arms are merged, a pool's oldest qubit is not known, so this assumes the deepest."""

    def __init__(self, machine: Machine, *, record: bool) -> None:
        super().__init__(machine, record=record)
        self._deepest: dict[Pool, Stamp] = {}

    def claim(self, qubit: int, pool: Pool) -> None:
        super().claim(qubit, pool)
        if pool in self._deepest:
            end, start, _, _, index = self.stamps[qubit]
            self.stamps[qubit] = (end, start, *self._deepest[pool][2:4], index)

    def free(self, qubit: int, after: Stamp = START) -> None:
        pool = self.pools.pool_of[qubit]
        super().free(qubit, after)
        if self.pools.room(pool) == len(freed := self._freed[pool]):
            self._deepest[pool] = joined([self._deepest.get(pool, START), *freed])


class TimedRun(Observer):
    def __init__(
        self,
        program: Program,
        pair_time: Callable[[Link], float] | None = None,
        *,
        in_order: bool = False,
        record: bool = False,
    ) -> None:
        self._program, self._pair_time = program, pair_time
        kind = _BoundingClock if program.has_local_branches else Clock[int]
        self._clock = kind(program.machine, record=record)
        self._bits = [START] * program.register_count
        self._messages: dict[int, Stamp] = {}
        self._arms: dict[int, list[list[Stamp]]] = {}
        self._issued = [START] * len(program.code) if in_order else None
        self._steps: list[Instruction] | None = [] if record else None
        self.pairs = self.message_ends = 0

    def run(self, decisions: Iterable[bool]) -> Self:
        execution, decided = Execution(self._program, self), iter(decisions)
        while (branch := execution.run()) is not None:
            execution.take_branch(branch, next(decided))
        require_finished(execution)
        return self

    @property
    def latest(self) -> Stamp:
        return joined([self._clock.latest, *self._bits])

    @property
    def events(self) -> list[Event]:
        return [Event(step, *row) for step, row in zip(self._steps or (), self._clock.log or ())]

    def _after(self, step: Instruction, stamp: Stamp = START) -> Stamp:
        """What a step waits for beside its qubits: a bit, its branch, and perhaps its turn."""
        if step.guard:
            stamp = joined((stamp, self._bits[step.guard]))
        return stamp if self._issued is None else joined((stamp, self._issued[step.process]))

    def _done(self, step: Instruction, stamp: Stamp) -> Stamp:
        if self._issued is not None:
            self._issued[step.process] = (stamp[0], 0, 0, 0, stamp[4])
        if self._steps is not None:
            self._steps.append(step)
        return stamp

    def gate(self, step: Instruction) -> None:
        after = self._after(step, self._bits[step.bits[0]] if step.bits else START)
        self._done(step, self._clock.gate(step.detail, step.qubits, after))

    def measure(self, step: Instruction) -> None:
        stamp = self._clock.measure(step.qubits, self._after(step))
        self._bits[step.result] = self._done(step, stamp)

    def logic(self, step: Instruction) -> None:
        self._bits[step.result] = joined([self._bits[bit] for bit in (step.guard, *step.bits)])

    def move(self, step: Instruction) -> None:
        self._clock.pools.rename(step.qubits[0], step.result)
        self._clock.stamps[step.result] = self._clock.stamps.pop(step.qubits[0])

    def init(self, step: Instruction) -> None:
        self._done(step, self._clock.init(step.result, Pool(step.node), self._after(step)))

    def free(self, step: Instruction, pool: Pool) -> None:
        self._clock.free(step.qubits[0], self._bits[step.guard])

    def pair(self, first: Instruction, second: Instruction) -> None:
        clock, after, time = self._clock, self._after(second, self._after(first)), None
        if self._pair_time is not None:
            time = self._pair_time(clock.machine.link_between[first.node, second.node])
        stamp = clock.pair(first.result, second.result, first.detail.pools, after, time)
        self._done(second, self._done(first, stamp))
        self.pairs += 1
        if clock.log is not None:
            clock.log.append(clock.log[-1])

    def ent_swap(self, step: Instruction, pools: Sequence[Pool]) -> None:
        stamp = self._clock.ent_swap(step.qubits[0], step.qubits[1], self._after(step))
        self._bits[step.result] = self._bits[step.result + 1] = self._done(step, stamp)

    def send(self, step: Instruction) -> None:
        stamp = self._clock.send(self._after(step, self._bits[step.bits[0]]), step.node)
        self._messages[step.result] = self._done(step, stamp)
        self.message_ends += 1

    def recv(self, step: Instruction, sent: Instruction) -> None:
        message = self._clock.delivered(self._messages.pop(sent.result), sent.node, step.node)
        stamp = self._clock.recv(self._after(step, message), step.node)
        self._bits[step.result] = self._done(step, stamp)
        self.message_ends += 1

    def arm(self, step: Instruction) -> None:
        """Both arms of a local branch start from the same stamps, and the later ones remain."""
        saved, stamps = self._arms.setdefault(step.process, []), self._clock.stamps
        current = [stamps[qubit] for qubit in step.qubits]
        current.append(START if self._issued is None else self._issued[step.process])
        if step.detail == "then":
            saved.append(current)
        elif step.detail == "else":
            saved[-1], current = current, saved[-1]
        else:
            current = [joined(both) for both in zip(current, saved.pop())]
        stamps.update(zip(step.qubits, current))
        if self._issued is not None:
            self._issued[step.process] = current[-1]
