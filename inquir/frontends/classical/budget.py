"""Keeps the reading of one input within the limits."""

from collections.abc import Iterator
from contextlib import contextmanager

from inquir import limits

GUESS_SLACK = 8
"""A loop's size is guessed from one turn, which for triangular loops is a few times too high."""


class Budget:
    def __init__(self) -> None:
        self.size, self.most = 0, limits.GATES.value
        self._turns = 1
        """How often the enclosing counted loops are expected to repeat what is being read."""
        self._steps_left, self._levels_left = limits.STEPS.value, limits.NESTING.value

    def charge(self, size: int) -> None:
        """Count so many gates, or about as much other work."""
        self.size += size
        if self.size > self.most or size * self._turns > GUESS_SLACK * self.most:
            raise limits.GATES.error()

    def step(self) -> None:
        """Count a call, or a turn of a loop whose length cannot be told in advance."""
        self.charge(1)
        self._steps_left -= 1
        if self._steps_left < 0:
            raise limits.STEPS.error()

    @contextmanager
    def repeating(self, count: int) -> Iterator[None]:
        """What is charged meanwhile is one of so many turns, so that a huge loop fails at once."""
        self.charge(count)
        outer, self.size = self._turns, self.size - count
        self._turns *= max(1, count)
        try:
            yield
        finally:
            self._turns = outer

    @contextmanager
    def nested(self) -> Iterator[None]:
        self._levels_left -= 1
        try:
            if self._levels_left < 0:
                raise limits.NESTING.error()
            yield
        finally:
            self._levels_left += 1
