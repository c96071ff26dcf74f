"""The values that stand for all turns at once while a loop's body is read, such as its counter.

Any use of such a value that would differ from turn to turn in a way that a loop cannot express
raises `CannotKeep`. The loop that it names is then unrolled.
"""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from itertools import count
from typing import Any, NoReturn

from inquir.errors import InputError
from inquir.frontends.classical.integers import RELATIONS
from inquir.gates.angles import Angle, Formula

_MARK = "\0"
"""Starts the name of a counter until the circuit is built, so that no parameter has that name."""
_SERIALS = count()


class Counter(str):
    """The counter in one attempt to keep a loop. As a string, it can be a formula's parameter."""

    site: Hashable
    """Which loop of the source it is."""
    turns: int | None
    """How many turns the loop takes, or None for a loop on a measurement."""
    depth: int

    def __new__(cls, site: Hashable, turns: int | None, depth: int) -> "Counter":
        self = super().__new__(cls, f"{_MARK}{next(_SERIALS)}")
        self.site, self.turns, self.depth = site, turns, depth
        return self

    @property
    def last(self) -> int:
        assert self.turns is not None
        return self.turns - 1


class CannotKeep(Exception):
    """The loop cannot express what is being read, so it has to be unrolled."""

    obstacle: InputError | None = None
    """What is to blame and where, if the reader can tell."""

    def __init__(self, loop: Counter, turns: int = 0) -> None:
        self.loop, self.turns = loop, turns
        """So many turns from the start are still alike, as far as this cause goes."""


def counters_in(angle: Angle | None) -> list[Counter]:
    """The counters that an angle depends on, the outermost first."""
    names = angle.parameters if isinstance(angle, Formula) else ()
    return sorted((name for name in names if isinstance(name, Counter)), key=lambda c: c.depth)


def refuse_counters(angle: Angle | None) -> None:
    """Has a loop unrolled if the angle depends on its counter. Free parameters may stay."""
    for counter in counters_in(angle):
        raise CannotKeep(counter)


@dataclass(frozen=True)
class Counted:
    """A whole number that is a constant plus multiples of counters, the outermost first."""

    terms: tuple[tuple[Counter, int], ...]
    constant: int = 0

    def __add__(self, other: "Linear") -> "Linear":
        if isinstance(other, int):
            return Counted(self.terms, self.constant + other)
        factors = dict(self.terms)
        for counter, factor in other.terms:
            factors[counter] = factors.get(counter, 0) + factor
        return _linear(factors.items(), self.constant + other.constant)

    def __mul__(self, other: "Linear") -> "Linear":
        if isinstance(other, Counted):
            self.refuse()
        return _linear(((c, factor * other) for c, factor in self.terms), self.constant * other)

    def __sub__(self, other: "Linear") -> "Linear":
        return self + other * -1

    def __rsub__(self, other: int) -> "Linear":
        return self * -1 + other

    __radd__ = __add__
    __rmul__ = __mul__

    def refuse(self) -> NoReturn:
        raise CannotKeep(self.terms[0][0])

    @property
    def real(self) -> Formula:
        return Formula({c: float(factor) for c, factor in self.terms}, float(self.constant))

    @property
    def bounds(self) -> tuple[int, int]:
        reaches = [factor * counter.last for counter, factor in self.terms]
        low, high = sum(min(0, n) for n in reaches), sum(max(0, n) for n in reaches)
        return self.constant + low, self.constant + high

    def in_last_turn(self, loop: Counter) -> "Linear":
        others = dict(self.terms)
        constant = self.constant + others.pop(loop, 0) * loop.last
        return _linear(others.items(), constant)

    def in_all_turns(self) -> list[int]:
        values = [self.constant]
        for counter, factor in self.terms:
            values = [value + factor * n for value in values for n in range(counter.last + 1)]
        return values


Linear = int | Counted


def _linear(terms: Iterable[tuple[Counter, int]], constant: int) -> Linear:
    kept = sorted((term for term in terms if term[1]), key=lambda term: term[0].depth)
    return Counted(tuple(kept), constant) if kept else constant


def holds(symbol: str, left: Linear, right: Linear) -> bool:
    """The result of a comparison, which must be the same in every turn."""
    relation, gap = RELATIONS[symbol], left - right
    if isinstance(gap, int):
        return relation(gap, 0)
    (low, high), at_first = gap.bounds, relation(gap.constant, 0)
    if all(relation(n, 0) == at_first for n in (low, high, min(max(0, low), high))):
        return at_first
    if len(gap.terms) > 1:
        gap.refuse()
    # The result can change only in the turn where the gap reaches 0, or in the one after.
    ((counter, factor),) = gap.terms
    near = -gap.constant // factor
    for turn in (near, near + 1):
        if relation(gap.constant + factor * turn, 0) != at_first:
            raise CannotKeep(counter, turn)
    return at_first


def within(number: Linear, low: int, high: int) -> bool:
    """Whether the number is in this range, ends included. That must not depend on the turn."""
    return holds(">=", number, low) and holds("<=", number, high)


def require_fit(number: Counted, width: int, *, is_signed: bool) -> None:
    """Has the loop unrolled if the number outgrows its type, and so wraps, in some turn."""
    low = -(1 << width - 1) if is_signed else 0
    if not within(number, low, low + (1 << width) - 1):
        number.refuse()


class Withheld:
    """Stands for a value that a kept loop cannot hand on. It does no harm until it is used."""

    def __init__(self, loop: Counter) -> None:
        self.loop = loop

    def refuse(self) -> NoReturn:
        raise CannotKeep(self.loop)

    def __getattr__(self, name: str) -> Any:
        self.refuse()

    def __bool__(self) -> bool:
        self.refuse()
