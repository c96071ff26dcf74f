"""The clock for links that can fail, on which each time is an array with an entry for each shot."""

from collections.abc import Sequence
from functools import reduce
from typing import Any, Self

import numpy as np

from inquir.analysis.cost.ticks import TICKS
from inquir.machine.clock import START, Stamp
from inquir.machine.model import Link, Machine, Pool
from inquir.noise.waiting import WaitingClock, WaitingRun
from inquir.runtime.drift import Number


def pair_times(machine: Machine, link: Link, shots: int, generator: Any) -> Any:
    """Draws the attempts and the rounds of purification, as `Supply.sampled_time` does for one."""
    supply, pairs, time = machine.supplies[link.a, link.b], np.ones(shots, int), np.zeros(shots)
    for chance in reversed(supply.chances):  # from the pairs of a round, those of the one before
        rounds = pairs + generator.negative_binomial(pairs, chance)
        pairs, time = 2 * rounds, time + rounds * supply.round_time
    attempts = pairs + generator.negative_binomial(pairs, link.success_probability)
    return time + attempts * float(machine.attempt_time(link))


def _at(time: Any) -> Stamp:
    """A stamp with only a time, since this clock counts no depths."""
    return time, 0, 0, 0, -1


class ShotsClock(WaitingClock):
    """Takes the later of two times, and the oldest qubit of a pool, shot by shot."""

    def join(self, stamps: Sequence[Stamp]) -> Stamp:
        times: list[Any] = [stamp[0] for stamp in stamps if stamp is not START]
        return _at(reduce(np.maximum, [float(t) if type(t) is int else t for t in times] or [0.0]))

    def _occupy(self, qubits: Sequence[int], duration: float, after: Stamp) -> Stamp:
        waits = [after, *(self.stamps[qubit] for qubit in qubits)]
        waits += (w for s in self.steps for w in (self.bits[s.guard], self.issued[s.process]))
        stamp = _at(self.join(waits)[0] + duration * float(TICKS))
        self.stamps.update(dict.fromkeys(qubits, stamp))
        for step in self.steps if self._in_order else ():
            self.issued[step.process] = stamp
        return stamp

    def claim(self, qubit: int, pool: Pool) -> None:
        freed, left = self._freed[pool], self.pools.take(qubit, pool)
        self.stamps[qubit] = freed.pop(0) if freed and left < len(freed) else START

    def free(self, qubit: int, after: Stamp = START) -> None:
        """Sorts the qubit into its pool, which is kept with the oldest first."""
        del self.charged[qubit]
        time, _, _, _, _ = self.join((self.stamps.pop(qubit), after))
        freed = self._freed[self.pools.release(qubit)]
        for at, (other, *_) in enumerate(freed):
            freed[at], time = _at(np.minimum(other, time)), np.maximum(other, time)
        freed.append(_at(time))

    def _oldest_first(self, freed: list[Stamp]) -> list[Stamp]:
        return freed


class ShotsRun(WaitingRun):
    """A run on a `ShotsClock`, in which the chance of a fault is an array too."""

    def fork(self, shots: Any) -> Self:
        twin = super().fork(shots)
        twin.change_clocks(lambda time: time[shots] if type(time) is np.ndarray else time)
        return twin

    def _chance(self, time: Number, rate: float) -> Any:
        return -np.expm1(-rate * time) if rate else None
