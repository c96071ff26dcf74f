"""A timed run in whole ticks, whose clocks can all be read and replaced at once."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import cache

from inquir.analysis.cost.clocks import ProcessClock, TimedRun
from inquir.machine.clock import START, Clock, Stamp
from inquir.runtime.drift import Number
from inquir.runtime.fast_forward import Ledger
from inquir.runtime.program import Program

TICKS = 10**9
"""In a nanosecond. Times are whole numbers of ticks here, so that equal periods compare equal."""


@cache
def ticks(nanoseconds: float) -> int:
    return round(Fraction(nanoseconds) * TICKS)


class TickClock(ProcessClock):
    """Counts in ticks, and keeps what is needed to charge each qubit for its decoherence."""

    def __init__(self, program: Program, in_order: bool) -> None:
        super().__init__(program, in_order, record=False)
        self._is_plain = not (in_order or program.has_branches or program.has_local_branches)
        self.charged: dict[int, Number] = {}
        """For each qubit, the time from which its decoherence is still to be counted."""
        self.last_measured: set[int] = set()
        """The qubits whose operation that ends last is a measurement."""

    def occupy(
        self, qubits: Sequence[int], duration: float, after: Stamp = START, pairs: int = 0
    ) -> Stamp:
        occupy = Clock.occupy if self._is_plain else ProcessClock.occupy
        return occupy(self, qubits, ticks(duration), after, pairs)

    def recv(self, sent: Stamp, source: int, target: int) -> Stamp:
        return self.send((sent[0] + ticks(self.machine.latency(source, target)), *sent[1:]), target)

    def rename(self, old: int, new: int) -> None:
        super().rename(old, new)
        if old in self.charged:
            self.charged[new] = self.charged.pop(old)
            self.last_measured -= {new}
            self.last_measured |= {new} if old in self.last_measured else set()

    def decay_rate(self, qubit: int) -> float:
        """Its faults in a tick."""
        return self.node(qubit).decay_rate(self.pools.pool_of[qubit].site) / TICKS

    def change_stamps(self, change: Callable[[Stamp], Stamp]) -> None:
        for held in (self.stamps, self._deepest):
            held.update({key: change(held[key]) for key in sorted(held, key=str)})  # type: ignore[index,misc]
        for pool in sorted(self._freed, key=str):
            self._freed[pool] = list(map(change, self._oldest_first(self._freed[pool])))
        for stamps in (self.bits, self.issued):
            stamps[:] = map(change, stamps)

    def _oldest_first(self, freed: list[Stamp]) -> list[Stamp]:
        return sorted(freed)  # which is still a heap


class TickRun(TimedRun, Ledger):
    """A run on a `TickClock`, whose clocks can be moved ahead over skipped turns."""

    def __init__(self, program: Program, clock: TickClock) -> None:
        self._ticking = clock
        super().__init__(program, clock=clock)

    def change_clocks(self, change: Callable[[Number], Number]) -> None:
        def changed(stamp: Stamp) -> Stamp:
            return change(stamp[0]), change(stamp[1]), change(stamp[2]), change(stamp[3]), -1

        charged = self._ticking.charged
        charged.update({qubit: change(charged[qubit]) for qubit in sorted(charged)})
        self.change_stamps(changed)

    def change_stamps(self, changed: Callable[[Stamp], Stamp]) -> None:
        self._ticking.change_stamps(changed)
        self._received = changed(self._received)
        for _, box in sorted(self._messages.items()):
            box.extend([changed(box.popleft()) for _ in range(len(box))])
