"""Angles that depend on free parameters.

A formula is a constant plus multiples of *atoms*: parameters, and functions of other formulas. Sums
are kept in one form, so that opposite angles cancel. A formula has no `__float__`, which keeps
code that needs a number from taking one by mistake.
"""

import math
import operator
import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any, NamedTuple

from inquir.errors import InputError

FUNCTIONS: dict[str, Callable[..., float]] = {
    **{name: getattr(math, name) for name in ("sin", "cos", "tan", "asin", "acos", "atan")},
    **{name: getattr(math, name) for name in ("exp", "log", "sqrt", "floor", "ceil")},
    "abs": abs,
    "sign": lambda x: (x > 0) - (x < 0),
}
OPERATORS: dict[str, Callable[..., float]] = {
    "*": operator.mul,
    "/": operator.truediv,
    "**": math.pow,
}
_CANCELS = 1e-14
"""What rounding may leave of a sum of multiples that is really zero, as a part of them."""
_LARGEST, _DEEPEST = 100_000, 40


class Call(NamedTuple):
    """One of `FUNCTIONS` or `OPERATORS`, on angles of which at least one is free."""

    function: str
    arguments: tuple["Angle", ...]


Atom = str | Call


class Formula:
    __slots__ = ("_hash", "constant", "depth", "size", "terms")
    __array_ufunc__ = None  # NumPy's numbers then leave arithmetic to us

    def __init__(self, terms: dict[Atom, float], constant: float = 0.0) -> None:
        self.terms, self.constant = terms, constant
        self._hash = hash((frozenset(terms.items()), constant))
        self.size, self.depth = len(terms), 0
        for inner in self._inner():
            self.size, self.depth = self.size + inner.size, max(self.depth, inner.depth + 1)
        if self.size > _LARGEST or self.depth > _DEEPEST:
            raise InputError("a formula of free parameters is too long, or nested too deeply")
        if not math.isfinite(sum(terms.values(), constant)):
            raise InputError("a formula of free parameters holds a number that is not finite")

    def _inner(self) -> Iterator["Formula"]:
        calls = (atom for atom in self.terms if isinstance(atom, Call))
        return (angle for call in calls for angle in call.arguments if isinstance(angle, Formula))

    @property
    def parameters(self) -> set[str]:
        return parameters_of([self])

    def __hash__(self) -> int:
        return self._hash

    def __eq__(self, other: object) -> bool:
        is_alike = isinstance(other, Formula) and self._hash == other._hash
        return is_alike and (self.terms, self.constant) == (other.terms, other.constant)  # type: ignore[attr-defined]

    def __reduce__(self) -> tuple[Any, ...]:
        return Formula, (self.terms, self.constant)  # a string's hash differs between processes

    def __repr__(self) -> str:
        return f"Formula({self.terms}, {self.constant})"

    def __add__(self, other: "Angle") -> "Angle":
        if not isinstance(other, Formula):
            if not hasattr(other, "__float__"):  # such as a protocol's angle that depends on bits
                return NotImplemented
            return Formula(self.terms, self.constant + float(other))
        terms = self.terms.copy()
        for atom, factor in other.terms.items():
            if abs(total := terms.pop(atom, 0.0) + factor) > _CANCELS * abs(factor):
                terms[atom] = total
        constant = self.constant + other.constant
        return Formula(terms, constant) if terms else constant

    def __mul__(self, other: "Angle") -> "Angle":
        if isinstance(other, Formula):
            return Formula({Call("*", (self, other)): 1.0})
        return self._scaled(lambda factor: factor * float(other))

    def __truediv__(self, other: "Angle") -> "Angle":
        if isinstance(other, Formula):
            return Formula({Call("/", (self, other)): 1.0})
        return self._scaled(lambda factor: factor / float(other))

    def _scaled(self, scale: Callable[[float], float]) -> "Angle":
        terms = {atom: scaled for atom, factor in self.terms.items() if (scaled := scale(factor))}
        return Formula(terms, scale(self.constant) + 0.0) if terms else scale(self.constant) + 0.0

    def __rtruediv__(self, other: float) -> "Angle":
        return Formula({Call("/", (1.0, self)): 1.0}) * other

    def __neg__(self) -> "Angle":
        return self * -1.0

    def __sub__(self, other: "Angle") -> "Angle":
        return self + -other

    def __rsub__(self, other: float) -> "Angle":
        return -self + other

    __radd__ = __add__
    __rmul__ = __mul__


Angle = float | Formula


def parameter(name: str) -> Formula:
    return Formula({name: 1.0})


def applied(function: str, *arguments: Angle) -> Angle:
    """On numbers, it raises what `math` does outside the function's domain."""
    if function in ("*", "/"):
        return OPERATORS[function](*arguments)
    if any(isinstance(argument, Formula) for argument in arguments):
        return Formula({Call(function, arguments): 1.0})
    return float((FUNCTIONS.get(function) or OPERATORS[function])(*arguments))


def substituted(angle: Angle, values: Mapping[str, Angle]) -> Angle:
    if not isinstance(angle, Formula):
        return angle
    total: Angle = angle.constant
    try:
        for atom, factor in angle.terms.items():
            if isinstance(atom, str):
                value = values[atom] if atom in values else parameter(atom)
            else:
                value = applied(atom.function, *(substituted(a, values) for a in atom.arguments))
            total = total + factor * value
        if isinstance(total, Formula) or math.isfinite(total):
            return total
    except (ArithmeticError, ValueError):
        pass
    given = (f"{name} = {values[name]!r}" for name in in_order(angle.parameters) if name in values)
    raise InputError(f"an angle is not a finite real number for {', '.join(given)}")


def parameters_of(angles: Iterable[Angle]) -> set[str]:
    names: set[str] = set()
    for angle in angles:
        for atom in angle.terms if isinstance(angle, Formula) else ():
            if isinstance(atom, str):
                names.add(atom)
            else:
                names |= parameters_of(atom.arguments)
    return names


def split_indices(name: str) -> tuple[str, tuple[int, ...]]:
    """`w[1][20]` is element (1, 20) of the vector `w`."""
    stem, indices = name, list[int]()
    while found := re.search(r"\[(0|[1-9][0-9]{0,17})\]\Z", stem[-20:]):
        stem, indices = stem[: -len(found[0])], [int(found[1]), *indices]
    return stem, tuple(indices)


def in_order(names: Iterable[str]) -> list[str]:
    """As Qiskit has them: by name, and the elements of a vector by number."""
    return sorted(names, key=split_indices)
