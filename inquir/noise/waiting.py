"""Puts a noisy record on the machine's clock, which tells how long each qubit waits.

A qubit waits from the end of one of its operations to the end of the next, and that fault comes
before the operation. So the waits add up to the lifetime that the error estimate counts.
"""

from collections import defaultdict, deque
from collections.abc import Iterable, Iterator, Mapping, Sequence
from copy import copy
from math import expm1
from typing import Any, Self

from inquir.analysis.cost.figures import CostModel
from inquir.analysis.cost.ticks import TickClock, TickRun, ticks
from inquir.errors import warn
from inquir.flat import instructions as ins
from inquir.flat.instructions import Instruction
from inquir.machine.clock import START, Stamp
from inquir.noise.recording import Timed
from inquir.runtime.drift import Number, present
from inquir.runtime.program import Program

Starts = Mapping[Instruction, float]
"""The times before which some pairs and fresh qubits are not made."""


def late_starts(program: Program, issue: str) -> Starts:
    """What `just-in-time` plans for a program with no counted loops."""
    if issue != "just-in-time" or not program.machine.has_decoherence:
        return {}
    if program.has_branches:
        cause = "just-in-time cannot plan for a branch that communicates or a loop on a measurement"
        warn(f"{cause}, so pairs are made early here")
        return {}
    events = CostModel(program, issue).events()
    return {e.step: e.start for e in events if isinstance(e.step, ins.Init | ins.GenEnt)}


class WaitingClock(TickClock):
    """Notes, at each operation, how long its qubits have waited since their last."""

    def __init__(self, program: Program, issue: str, starts: Starts) -> None:
        super().__init__(program, issue == "in-order")
        self._starts = starts
        self.waits: dict[int, tuple[Number, float]] = {}
        """For each qubit of the latest operation, how long it has waited, and its decay rate."""

    def fork(self) -> Self:
        twin = copy(self)
        for name in ("pools", "stamps", "_deepest", "bits", "issued", "charged", "last_measured"):
            setattr(twin, name, getattr(self, name).copy())
        twin._freed = defaultdict(list, {pool: each.copy() for pool, each in self._freed.items()})
        return twin

    def occupy(
        self, qubits: Sequence[int], duration: float, after: Stamp = START, pairs: int = 0
    ) -> Stamp:
        step = self.steps[0]
        if step in self._starts:
            after = self.join((after, (ticks(self._starts[step]), *START[1:])))
        stamp = self._occupy(qubits, duration, after)
        for qubit in qubits:
            if isinstance(step, ins.Init | ins.GenEnt):
                self.charged[qubit] = stamp[0]
            self.wait(qubit, stamp, is_measured=type(step) is ins.Measure)
        return stamp

    def _occupy(self, qubits: Sequence[int], duration: float, after: Stamp) -> Stamp:
        return super().occupy(qubits, duration, after)

    def send(self, bit: Stamp, node: int) -> Stamp:
        """It counts no depth, which could only make the turns of a loop look unlike."""
        return self.occupy((), self._message_times[node], bit)

    def wait(self, qubit: int, until: Stamp, *, is_measured: bool = False) -> None:
        """Both arms of a branch start at one time, so the qubit may be past `until` already."""
        since = self.charged[qubit]
        self.charged[qubit] = now = self.join((until, (since, *START[1:])))[0]
        self.waits[qubit] = now - since, self.decay_rate(qubit)
        if now is until[0]:
            (self.last_measured.add if is_measured else self.last_measured.discard)(qubit)

    def free(self, qubit: int, after: Stamp = START) -> None:
        del self.charged[qubit]
        super().free(qubit, after)


class WaitingRun(TickRun):
    """Turns the `Timed` steps of a record into the faults of the waits before them."""

    def __init__(self, program: Program, clock: WaitingClock) -> None:
        super().__init__(program, clock)
        self.clock = clock

    def fork(self, shots: Any) -> Self:
        """A run that goes on from here, for the shots at these places in its arrays."""
        twin = copy(self)
        twin.clock = twin._ticking = twin._full = twin._clock = self.clock.fork()
        twin._bits, twin._arms = twin.clock.bits, self._arms.copy()
        twin._messages = defaultdict(
            deque, {key: box.copy() for key, box in self._messages.items()}
        )
        return twin

    def with_waits(self, actions: Iterable[Instruction]) -> Iterator[Instruction]:
        for action in actions:
            yield from self.faults_before(action) if type(action) is Timed else (action,)

    def faults_before(self, step: Timed) -> list[Instruction]:
        self.clock.waits = {}
        step.event(self)
        return self.faults_of(dict(zip(step.own, step.qubits)))

    def faults_of(self, recorded: Mapping[int, int]) -> list[Instruction]:
        """The latest waits, on the qubits of the record."""
        waits = self.clock.waits
        chances = {recorded[own]: self._chance(*waits[own]) for own in recorded if own in waits}
        return [ins.Depolarise(p, (qubit,)) for qubit, p in chances.items() if p is not None]

    def _chance(self, time: Number, rate: float) -> Any:
        """None if there is no fault. Comparing ends a series of turns in which the wait changes."""
        return -expm1(-rate * now) if rate and time == (now := present(time)) and now else None

    def hand_over(self, yields: Sequence[ins.Yield]) -> None:
        """Gives a loop's variables their clocks, all at once."""
        bits = {each.result: self._bits[each.bits[0]] for each in yields if each.bits}
        for bit, stamp in bits.items():
            self._bits[bit] = stamp
        moves = [(each.qubits[0], each.moved[0]) for each in yields if each.moved]
        for old, new in moves:
            self.clock.rename(old, ~new)
        for _, new in moves:
            self.clock.rename(~new, new)
