"""Times a program with counted loops exactly, without running every turn."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any, Self

from inquir.analysis.cost.errors import faults_of
from inquir.analysis.cost.ticks import TICKS, TickClock, TickRun
from inquir.flat import instructions as ins
from inquir.machine.clock import START, Stamp
from inquir.runtime.drift import Number
from inquir.runtime.execution import Execution
from inquir.runtime.fast_forward import Ledger, fast_forward
from inquir.runtime.program import Program
from inquir.runtime.stuck import require_finished

_MEMORY = 3
"""The index of decoherence in a ledger's totals. The other causes precede it, and counts follow."""


class CountingClock(TickClock):
    """A clock that also adds up the faults, since skipped turns leave no record."""

    def __init__(self, program: Program, in_order: bool, ledger: Ledger) -> None:
        super().__init__(program, in_order)
        self._ledger = ledger
        self.ends_in_branch: dict[int, Number] | None = None
        """While the arms of a branch are timed, the latest end on each qubit in any of them."""

    def occupy(
        self, qubits: Sequence[int], duration: float, after: Stamp = START, pairs: int = 0
    ) -> Stamp:
        stamp = super().occupy(qubits, duration, after, pairs)
        for step in self.steps if self.machine.has_errors else ():
            for cause, faults in enumerate(faults_of(step, self.machine, self.sites(qubits))):
                self._ledger.totals[cause] += faults
            if isinstance(step, ins.Init | ins.GenEnt):
                self.charged[step.qubits[0]] = stamp[0]
            for qubit in qubits:
                self._note_use(qubit, stamp[0], is_measured=type(step) is ins.Measure)
        return stamp

    def _note_use(self, qubit: int, end: Number, *, is_measured: bool) -> None:
        if (ends := self.ends_in_branch) is not None:
            if qubit in ends and end < ends[qubit]:  # the other arm uses it for longer
                return
            ends[qubit] = end
        (self.last_measured.add if is_measured else self.last_measured.discard)(qubit)

    def free(self, qubit: int, after: Stamp = START) -> None:
        self.end_life(qubit, self.stamps[qubit][0])
        super().free(qubit, after)

    def end_life(self, qubit: int, time: Number) -> None:
        if qubit in self.charged:
            lifetime = time - self.charged.pop(qubit)
            self._ledger.totals[_MEMORY] += lifetime * self.decay_rate(qubit)


def _total(index: int) -> Any:
    """A count of `TimedRun`, kept among the totals of its ledger."""
    return property(
        lambda run: run.totals[_MEMORY + index],
        lambda run, value: run.totals.__setitem__(_MEMORY + index, value),
    )


class LoopedRun(TickRun):
    """A timed run that skips turns. Pairs take mean times, and loops on measurements one turn."""

    pairs, raw_pairs, message_ends, local_cx = map(_total, range(1, 5))

    def __init__(
        self,
        program: Program,
        *,
        in_order: bool = False,
        clock: Callable[[Program, bool, Ledger], CountingClock] = CountingClock,
    ) -> None:
        self.totals = [0] * (_MEMORY + 5)
        self._counting = clock(program, in_order, self)
        self._outputs: list[int] = []
        super().__init__(program, self._counting)

    def run(self, decisions: Iterable[bool] = ()) -> Self:
        fast_forward(execution := Execution(self._program, self), self)
        require_finished(execution)
        clock, end = self._counting, super().latest[0]
        lasting = set(self._outputs) - clock.last_measured
        for qubit in list(clock.charged):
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
        clock = self._counting
        clock.ends_in_branch = (clock.ends_in_branch or {}) if self._arms else None

    def output(self, step: ins.Output) -> None:
        self._outputs += step.qubits
