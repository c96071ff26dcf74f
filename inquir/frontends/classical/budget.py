"""Keeps the reading of one input within the limits."""

from collections.abc import Iterator
from contextlib import contextmanager

from inquir import limits

GUESS_SLACK = 8
"""A loop's size is guessed from one turn, which for triangular loops is a few times too high."""


class Budget:
    """Counts gates, steps and levels of nesting, and raises an error at each one's limit."""

    def __init__(self) -> None:
        self.size, self.most = 0, limits.GATES.value
        self._turns = 1
        """How often the enclosing counted loops are expected to repeat what is being read."""
        self._steps_left, self._levels_left = limits.STEPS.value, limits.NESTING.value
        self._wasted = 0

    def mark(self) -> tuple[int, int]:
        return self.size, self._steps_left

    def refund(self, mark: tuple[int, int]) -> None:
        """Takes back what an attempt has spent since the mark. Even attempts must end, though."""
        self._wasted += self.size - mark[0] + 1
        self.size, self._steps_left = mark
        if self._wasted > GUESS_SLACK * max(self.most, limits.GATES.default):
            raise limits.GATES.error()

    def charge(self, size: int) -> None:
        """Counts so many gates, or about as much other work."""
        self.size += size
        if self.size > self.most or size * self._turns > GUESS_SLACK * self.most:
            raise limits.GATES.error()

    def step(self) -> None:
        """Counts a call, or a turn of a loop whose length cannot be told in advance."""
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
