"""Times a program with counted loops exactly, without running every turn."""

from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from functools import cache, partial
from typing import Any, Self

from inquir.analysis.cost.clocks import ProcessClock, TimedRun
from inquir.analysis.cost.errors import faults_of
from inquir.flat import instructions as ins
from inquir.machine.clock import START, Clock, Stamp
from inquir.runtime.drift import Number
from inquir.runtime.execution import Execution
from inquir.runtime.fast_forward import Ledger, fast_forward
from inquir.runtime.program import Program
from inquir.runtime.stuck import require_finished

TICKS = 10**9
"""In a nanosecond. Times are whole numbers of ticks here, so that equal periods compare equal."""
_MEMORY = 3
"""The index of decoherence in a ledger's totals. The other causes precede it, and counts follow."""


@cache
def ticks(nanoseconds: float) -> int:
    return round(Fraction(nanoseconds) * TICKS)


class TickClock(ProcessClock):
    """A clock in whole ticks. It also adds up the faults, since skipped turns leave no record."""

    def __init__(self, program: Program, in_order: bool, ledger: Ledger) -> None:
        super().__init__(program, in_order, record=False)
        self._ledger = ledger
        is_plain = not (in_order or program.has_branches or program.has_local_branches)
        self._occupy = partial(Clock.occupy if is_plain else ProcessClock.occupy, self)
        self.births: dict[int, Number] = {}
        self.last_measured: set[int] = set()
        """The qubits whose operation that ends last is a measurement."""
        self.ends_in_branch: dict[int, Number] | None = None
        """While the arms of a branch are timed, the latest end on each qubit in any of them."""

    def occupy(
        self, qubits: Sequence[int], duration: float, after: Stamp = START, pairs: int = 0
    ) -> Stamp:
        stamp = self._occupy(qubits, ticks(duration), after, pairs)
        for step in self.steps if self.machine.has_errors else ():
            for cause, faults in enumerate(faults_of(step, self.machine, self.sites(qubits))):
                self._ledger.totals[cause] += faults
            if isinstance(step, ins.Init | ins.GenEnt):
                self.births[step.qubits[0]] = stamp[0]
            for qubit in qubits:
                self._note_use(qubit, stamp[0], is_measured=type(step) is ins.Measure)
        return stamp

    def _note_use(self, qubit: int, end: Number, *, is_measured: bool) -> None:
        if (ends := self.ends_in_branch) is not None:
            if qubit in ends and end < ends[qubit]:  # the other arm uses it for longer
                return
            ends[qubit] = end
        (self.last_measured.add if is_measured else self.last_measured.discard)(qubit)

    def recv(self, sent: Stamp, source: int, target: int) -> Stamp:
        return self.send((sent[0] + ticks(self.machine.latency(source, target)), *sent[1:]), target)

    def free(self, qubit: int, after: Stamp = START) -> None:
        self.end_life(qubit, self.stamps[qubit][0])
        super().free(qubit, after)

    def rename(self, old: int, new: int) -> None:
        super().rename(old, new)
        if old in self.births:
            self.births[new] = self.births.pop(old)
            self.last_measured -= {new}
            self.last_measured |= {new} if old in self.last_measured else set()

    def end_life(self, qubit: int, time: Number) -> None:
        if qubit in self.births:
            rate = self.node(qubit).decay_rate(self.pools.pool_of[qubit].site) / TICKS
            self._ledger.totals[_MEMORY] += (time - self.births.pop(qubit)) * rate

    def change_stamps(self, change: Callable[[Stamp], Stamp]) -> None:
        for held in (self.stamps, self._deepest):
            held.update({key: change(held[key]) for key in sorted(held, key=str)})  # type: ignore[index,misc]
        for pool in sorted(self._freed, key=str):
            self._freed[pool] = list(map(change, sorted(self._freed[pool])))  # sorted is a heap
        for stamps in (self.bits, self.issued):
            stamps[:] = map(change, stamps)


def _total(index: int) -> Any:
    """A count of `TimedRun`, kept among the totals of its ledger."""
    return property(
        lambda run: run.totals[_MEMORY + index],
        lambda run, value: run.totals.__setitem__(_MEMORY + index, value),
    )


class LoopedRun(TimedRun, Ledger):
    """A timed run that skips turns. Pairs take mean times, and loops on measurements one turn."""

    pairs, raw_pairs, message_ends, local_cx = map(_total, range(1, 5))

    def __init__(
        self,
        program: Program,
        *,
        in_order: bool = False,
        clock: Callable[[Program, bool, Ledger], TickClock] = TickClock,
    ) -> None:
        self.totals = [0] * (_MEMORY + 5)
        self._ticking = clock(program, in_order, self)
        self._outputs: list[int] = []
        super().__init__(program, clock=self._ticking)

    def run(self, decisions: Iterable[bool] = ()) -> Self:
        fast_forward(execution := Execution(self._program, self), self)
        require_finished(execution)
        clock, end = self._ticking, super().latest[0]
        lasting = set(self._outputs) - clock.last_measured
        for qubit in list(clock.births):
            clock.end_life(qubit, end if qubit in lasting else clock.stamps[qubit][0])
        return self

    @property
    def latest(self) -> Stamp:
        end, _, *rest = super().latest
        return (end / TICKS if end % TICKS else end // TICKS, 0, *rest)  # type: ignore[return-value]

    @property
    def faults(self) -> list[float]:
        """The expected faults for each of `CAUSES`, if all operations start as early as can be."""
        return self.totals[: _MEMORY + 1]

    def arm(self, step: ins.Arm) -> None:
        super().arm(step)
        self._ticking.ends_in_branch = (self._ticking.ends_in_branch or {}) if self._arms else None

    def output(self, step: ins.Output) -> None:
        self._outputs += step.qubits

    def change_clocks(self, change: Callable[[Number], Number]) -> None:
        def changed(stamp: Stamp) -> Stamp:
            return change(stamp[0]), change(stamp[1]), change(stamp[2]), change(stamp[3]), -1

        births = self._ticking.births
        births.update({qubit: change(births[qubit]) for qubit in sorted(births)})
        self.change_stamps(changed)

    def change_stamps(self, changed: Callable[[Stamp], Stamp]) -> None:
        self._ticking.change_stamps(changed)
        self._received = changed(self._received)
        for _, box in sorted(self._messages.items()):
            box.extend([changed(box.popleft()) for _ in range(len(box))])
