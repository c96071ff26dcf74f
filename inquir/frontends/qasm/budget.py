"""Keeps the reading of one file within the limits, and its warnings to one of each."""

from inquir import limits
from inquir.errors import warn
from inquir.frontends.scanner import Place

# A loop's size is guessed from one turn, which for triangular loops is a few times too high.
_GUESS_SLACK = 8


class Budget:
    def __init__(self) -> None:
        self.size, self.most = 0, limits.GATES.value
        self.turns = 1
        """How often the enclosing `for` loops are expected to repeat what is being read."""
        self._steps_left, self._levels_left = limits.STEPS.value, limits.NESTING.value

    def charge(self, size: int) -> None:
        self.size += size
        if self.size > self.most or size * self.turns > _GUESS_SLACK * self.most:
            raise limits.GATES.error()

    def step(self) -> None:
        """A call, or a turn of a loop whose length cannot be told in advance."""
        self.charge(1)
        self._steps_left -= 1
        if self._steps_left < 0:
            raise limits.STEPS.error()

    def descend(self) -> None:
        self._levels_left -= 1
        if self._levels_left < 0:
            raise limits.NESTING.error()

    def ascend(self) -> None:
        self._levels_left += 1


class Warnings:
    def __init__(self) -> None:
        self._given: set[str] = set()

    def once(self, message: str, place: Place) -> None:
        if message not in self._given:
            self._given.add(message)
            warn(message, place.position)
