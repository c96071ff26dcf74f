"""The cost model's clocks, as an observer of one run."""

from collections.abc import Callable, Iterable, Sequence
from heapq import heappop, heappush
from typing import Any, NamedTuple

from inquir.machine.model import Link
from inquir.runtime.execution import Execution, Observer
from inquir.runtime.instructions import Instruction, Pool, Program
from inquir.runtime.stuck import require_finished

Clock = tuple[float, float, int, int, int]
"""End, start, E-depth, C-depth and the event that set it. The least is the oldest."""

_ZERO: Clock = (0, 0, 0, 0, -1)


class Event(NamedTuple):
    step: Instruction
    start: float
    end: float
    cause: int
    """The event whose end this one waited for, or -1."""


def _latest(clocks: Iterable[Clock]) -> Clock:
    listed = list(clocks)
    end, start, _, _, event = max(listed)
    return end, start, max(c[2] for c in listed), max(c[3] for c in listed), event


class Clocks(Observer):
    def __init__(
        self,
        program: Program,
        pair_time: Callable[[Link], float],
        *,
        in_order: bool = False,
        record: bool = False,
    ) -> None:
        self._program, self._machine = program, program.machine
        self._nodes, self._pair_time = program.machine.nodes, pair_time
        self._clocks = [_ZERO] * program.register_count
        self._messages: dict[int, Clock] = {}
        self._returned: dict[Pool, list[Clock]] = {}
        self._unused: dict[Pool, int] = {}
        self._deepest: dict[Pool, Clock] = {}
        self._arms: dict[int, list[list[Clock]]] = {}
        self._issued = [_ZERO] * len(program.code) if in_order else None
        self.events: list[Event] | None = [] if record else None
        self.pairs = self.message_ends = 0

    def run(self, decisions: Iterable[bool]) -> "Clocks":
        execution, decided = Execution(self._program, self), iter(decisions)
        while (branch := execution.run()) is not None:
            execution.take_branch(branch, next(decided))
        require_finished(execution)
        return self

    @property
    def latest(self) -> Clock:
        return _latest(self._clocks)

    def _charge(
        self, step: Instruction, inputs: list[Clock], duration: float, e: int = 0, c: int = 0
    ) -> Clock:
        if step.guard:
            inputs.append(self._clocks[step.guard])
        if self._issued is not None:
            inputs.append(self._issued[step.process])
        start: float = 0
        e_depth, c_depth, cause = 0, 0, -1
        for end, _, e_before, c_before, event in inputs:
            if end > start:
                start, cause = end, event
            if e_before > e_depth:
                e_depth = e_before
            if c_before > c_depth:
                c_depth = c_before
        if self.events is not None:
            self.events.append(Event(step, start, start + duration, cause))
            cause = len(self.events) - 1
        if self._issued is not None:
            self._issued[step.process] = (start + duration, 0, 0, 0, cause)
        return start + duration, start, e_depth + e, c_depth + c, cause

    def _occupy(self, step: Instruction, duration: float) -> Clock:
        clocks = self._clocks
        clock = self._charge(step, [clocks[r] for r in step.qubits + step.bits], duration)
        for qubit in step.qubits:
            clocks[qubit] = clock
        return clock

    def _claim(self, pool: Pool) -> Clock:
        unused = self._unused.get(pool)
        if unused != 0:
            self._unused[pool] = (unused or self._program.pool_size(pool)) - 1
            clock = _ZERO
        else:
            clock = heappop(self._returned[pool])
        if pool in self._deepest:
            return (clock[0], clock[1], *self._deepest[pool][2:4], clock[4])
        return clock

    def _give_back(self, pool: Pool, clock: Clock) -> None:
        heappush(self._returned.setdefault(pool, []), clock)
        # After arms are merged, which qubit is the oldest is not known: assume the deepest.
        if self._program.has_local_branches and not self._unused[pool]:
            self._deepest[pool] = _latest([self._deepest.get(pool, _ZERO), *self._returned[pool]])

    def gate(self, step: Instruction) -> None:
        self._occupy(step, self._nodes[step.node].gate_time(step.detail))

    def measure(self, step: Instruction) -> None:
        self._clocks[step.result] = self._occupy(step, self._nodes[step.node].measure_cost)

    def logic(self, step: Instruction) -> None:
        self._clocks[step.result] = _latest([self._clocks[r] for r in (step.guard, *step.bits)])

    def move(self, step: Instruction) -> None:
        self._clocks[step.result] = self._clocks[step.qubits[0]]

    def init(self, step: Instruction) -> None:
        duration = self._nodes[step.node].single_gate_cost
        self._clocks[step.result] = self._charge(step, [self._claim(Pool(step.node))], duration)

    def free(self, step: Instruction, pool: Pool) -> None:
        clock = self._clocks[step.qubits[0]]
        if step.guard:
            clock = _latest([clock, self._clocks[step.guard]])
        self._give_back(pool, clock)

    def pair(self, first: Instruction, second: Instruction) -> None:
        inputs = [*map(self._claim, first.detail.pools), self._clocks[second.guard]]
        if self._issued is not None:
            inputs.append(self._issued[second.process])
        duration = self._pair_time(self._machine.link_between[first.node, second.node])
        clock = self._charge(first, inputs, duration, 1)
        self._clocks[first.result] = self._clocks[second.result] = clock
        self.pairs += 1
        if self._issued is not None:
            self._issued[second.process] = self._issued[first.process]
        if self.events is not None:
            self.events.append(self.events[-1]._replace(step=second))

    def ent_swap(self, step: Instruction, pools: Sequence[Pool]) -> None:
        clock = self._occupy(step, self._nodes[step.node].swap_time)
        self._clocks[step.result] = self._clocks[step.result + 1] = clock
        for pool in pools:
            self._give_back(pool, clock)

    def send(self, step: Instruction) -> None:
        duration = self._nodes[step.node].classical_comm_cost
        self._messages[step.result] = self._charge(
            step, [self._clocks[step.bits[0]]], duration, 0, 1
        )
        self.message_ends += 1

    def recv(self, step: Instruction, sent: Instruction) -> None:
        message: Any = self._messages.pop(sent.result)
        if delay := self._machine.latency(sent.node, step.node):
            message = (message[0] + delay, *message[1:])
        duration = self._nodes[step.node].classical_comm_cost
        self._clocks[step.result] = self._charge(step, [message], duration, 0, 1)
        self.message_ends += 1

    def arm(self, step: Instruction) -> None:
        """Both arms of a local branch start from the same clocks, and the later ones remain."""
        saved = self._arms.setdefault(step.process, [])
        current = [self._clocks[qubit] for qubit in step.qubits]
        current.append(_ZERO if self._issued is None else self._issued[step.process])
        if step.detail == "then":
            saved.append(current)
        elif step.detail == "else":
            saved[-1], current = current, saved[-1]
        else:
            current = [_latest(both) for both in zip(current, saved.pop())]
        for qubit, clock in zip(step.qubits, current):
            self._clocks[qubit] = clock
        if self._issued is not None:
            self._issued[step.process] = current[-1]
