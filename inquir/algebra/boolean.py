"""The operators on classical bits, each defined once in terms of xor and and.

Simulators compute on plain bits, proofs on polynomials and the safety check on decision diagrams.
Each of those only has to be a `Ring`.
"""

from collections.abc import Callable, Sequence
from enum import StrEnum
from operator import and_, xor
from typing import Generic, NamedTuple, TypeVar

Value = TypeVar("Value")


class TooComplexError(Exception):
    """A Boolean function has outgrown the budget of its representation."""


class Ring(NamedTuple, Generic[Value]):
    """A way to represent Boolean values: the two constants, xor and and."""

    zero: Value
    one: Value
    xor: Callable[[Value, Value], Value]
    both: Callable[[Value, Value], Value]


BITS = Ring[int](0, 1, xor, and_)


class Operator(StrEnum):
    ZERO = "0"
    ONE = "1"
    AND = "&"
    XOR = "^"
    OR = "|"
    NOT = "!"
    COPY = "="
    CHOOSE = "?"
    """The second operand where the first is 1, and else the third."""

    def apply(self, ring: Ring[Value], operands: Sequence[Value]) -> Value:
        zero, one, xor, both = ring
        match self, operands:
            case Operator.XOR, [a, b]:
                return xor(a, b)
            case Operator.AND, [a, b]:
                return both(a, b)
            case Operator.OR, [a, b]:
                return xor(one, both(xor(a, one), xor(b, one)))
            case Operator.NOT, [a]:
                return xor(a, one)
            case Operator.COPY, [a]:
                return a
            case Operator.CHOOSE, [condition, then, otherwise]:
                return chosen(xor, both, condition, then, otherwise)
        return one if self is Operator.ONE else zero


def chosen(
    xor: Callable[[Value, Value], Value],
    both: Callable[[Value, Value], Value],
    condition: Value,
    then: Value,
    otherwise: Value,
) -> Value:
    """The definition of `Operator.CHOOSE`. It needs no constants, so it takes less than a ring."""
    return xor(otherwise, both(condition, xor(then, otherwise)))


CONSTANTS = (Operator.ZERO, Operator.ONE)
