"""Rounds of BBPSSW purification on Werner pairs (Bennett et al., Phys. Rev. Lett. 76, 722).

A round turns two pairs of the round before into one better pair, or fails and loses both.
"""

from collections.abc import Callable
from math import exp
from typing import NamedTuple

MOST_ROUNDS = 5


class Round(NamedTuple):
    """What the two ends of a link add to a round."""

    time: float
    error_free: float
    decay_rate: float
    """The faults that a waiting pair suffers in each nanosecond."""


class Supply(NamedTuple):
    """The pairs that a link hands to a program. Figures are means, for one pair."""

    fidelity: float
    time: float
    raw_pairs: float = 1
    chances: tuple[float, ...] = ()
    """That each round succeeds."""
    round_time: float = 0

    def purified(self, local: Round) -> "Supply":
        """The first pair waits for the second. A fault of the ends spoils the result unnoticed."""
        good, each_bad = self.fidelity, (1 - self.fidelity) / 3
        chance = good**2 + 2 * good * each_bad + 5 * each_bad**2
        unspoilt = local.error_free * exp(-local.decay_rate * (self.time + local.time))
        return Supply(
            unspoilt * (good**2 + each_bad**2) / chance,
            (2 * self.time + local.time) / chance,
            2 * self.raw_pairs / chance,
            (*self.chances, chance),
            local.time,
        )

    def sampled_time(self, raw_time: Callable[[], float], draw: Callable[[], float]) -> float:
        def time_of(rounds: int) -> float:
            if not rounds:
                return raw_time()
            time = 0.0
            while True:
                time += time_of(rounds - 1) + time_of(rounds - 1) + self.round_time
                if draw() < self.chances[rounds - 1]:
                    return time

        return time_of(len(self.chances))
