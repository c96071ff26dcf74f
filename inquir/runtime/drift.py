"""Numbers that stand for a whole series of runs at once: `base + slope * n` in the n-th.

Code that only adds and compares takes one way for n = 0. Each comparison notes up to which n it
would go the same way. Up to the least of those, the one run with such numbers is every run.
"""

from functools import total_ordering
from typing import Any

Number = Any
"""An `int`, a `float` or a `Drift`."""


class Series:
    """The runs for n = 0 to `last`. A series may be followed during one of a lower `depth`."""

    def __init__(self, last: int, depth: int) -> None:
        self.last, self.depth = last, depth
        self._closing: list[Drift] = []
        """Differences that shrink, and that also depend on an outer series."""

    def sign(self, difference: "Drift") -> int:
        """The sign of a difference at n = 0. It ends the series before that sign would change."""
        base, slope = difference.base, difference.slope
        sign: int = (base > 0) - (base < 0)
        if sign * slope <= 0:
            self.last = min(self.last, max(0, (abs(present(base)) - 1) // abs(slope)))
            if isinstance(base, Drift):
                self._closing.append(difference)
        return sign

    def close(self) -> None:
        """Compares again at `last`, so that the outer series learn how long that stays valid."""
        for difference in self._closing:
            bool(self.at_last(difference) > 0)

    def at_last(self, number: Number) -> Number:
        return number.base + number.slope * self.last if self._has(number) else number

    def summed(self, number: Number) -> Number:
        """The sum of the values that a number takes in all the runs."""
        base, slope = (number.base, number.slope) if self._has(number) else (number, 0)
        return base * (self.last + 1) + slope * (self.last * (self.last + 1) // 2)

    def drifting(self, base: Number, slope: Number) -> Number:
        return Drift(base, slope, self) if slope else base

    def _has(self, number: Number) -> bool:
        return type(number) is Drift and number.series is self


@total_ordering
class Drift:
    """The number `base + slope * n` in the n-th run of a series.

    Its `base` may itself drift in an outer series. Whatever is compared must be a whole number.
    """

    __slots__ = ("base", "series", "slope")

    def __init__(self, base: Number, slope: Number, series: Series) -> None:
        self.base, self.slope, self.series = base, slope, series

    def __add__(self, other: Number) -> Number:
        if type(other) is not Drift or other.series.depth < self.series.depth:
            return Drift(self.base + other, self.slope, self.series)
        if other.series is not self.series:
            return other + self
        return self.series.drifting(self.base + other.base, self.slope + other.slope)

    def __mul__(self, factor: float) -> Number:
        return self.series.drifting(self.base * factor, self.slope * factor)

    def __sub__(self, other: Number) -> Number:
        return self + other * -1

    def __rsub__(self, other: Number) -> Number:
        return self * -1 + other

    __radd__ = __add__
    __rmul__ = __mul__

    def _sign_against(self, other: Number) -> int:
        if type(difference := self - other) is Drift:
            return difference.series.sign(difference)
        return int(difference > 0) - int(difference < 0)

    def __eq__(self, other: object) -> bool:
        return self._sign_against(other) == 0

    def __gt__(self, other: Number) -> bool:
        if type(other) is Drift and other.series is self.series and other.slope == self.slope:
            return self.base > other.base  # type: ignore[no-any-return]  # by far the commonest case
        if type(other) is type(self.base) is int and self.base > other and self.slope > 0:
            return True
        return self._sign_against(other) > 0

    def __lt__(self, other: Number) -> bool:
        return self._sign_against(other) < 0


def present(number: Number) -> int:
    """The value of a number in the first run of every series."""
    while type(number) is Drift:
        number = number.base
    return number  # type: ignore[no-any-return]
