"""What each binary operator, named by its symbol, does to each kind of number.

A reader maps its own spelling to these symbols, and brings the operands to one type beforehand.
Afterwards it wraps the result to the width of its type.
"""

import operator
from collections.abc import Callable
from functools import partial

from inquir.frontends.classical import integers
from inquir.frontends.classical.counters import Counted, Linear, holds
from inquir.frontends.classical.integers import RELATIONS, Whole
from inquir.frontends.classical.logic import Logic
from inquir.gates.angles import Angle

ON_REALS: dict[str, Callable[[Angle, Angle], Angle]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
}
"""The operators on floats, and on formulas of free parameters."""

ON_COUNTERS = frozenset(("+", "-", "*", "<<", *RELATIONS))
"""The operators that `on_counters` takes. Any other on a counter has its loop unrolled."""

_WITHOUT_WIDTH: dict[str, Callable[[Logic, Whole, Whole], Whole]] = {
    "+": integers.add,
    "-": integers.subtract,
    "/": integers.quotient,
    "//": integers.floor_quotient,
    "ceildiv": integers.ceiling_quotient,
    "%": integers.remainder,
    "max": partial(integers.extreme, ">"),
    "min": partial(integers.extreme, "<"),
}


def on_wholes(logic: Logic, symbol: str, a: Whole, b: Whole, width: int | None) -> Whole:
    """Applies an operator to known or measured whole numbers. A comparison gives 0 or 1.

    With a `width`, only that many of the result's lowest digits need be right.
    """
    if symbol in RELATIONS:
        return integers.of_signal(integers.compare(logic, symbol, a, b))
    if symbol in ("&", "|", "^"):
        return integers.bitwise(logic, symbol, a, b)
    if symbol in ("<<", ">>"):
        return integers.shift(logic, a, b, width, to_left=symbol == "<<")
    if symbol == "*":
        return integers.multiply(logic, a, b, width)
    return _WITHOUT_WIDTH[symbol](logic, a, b)


def on_counters(symbol: str, a: Linear, b: Linear) -> Linear:
    """Applies an operator to sums of multiples of counters. A comparison gives 0 or 1.

    It raises `CannotKeep` if the result is no such sum.
    """
    if symbol in RELATIONS:
        return int(holds(symbol, a, b))
    if symbol == "<<":
        places = b.refuse() if isinstance(b, Counted) else b
        return a * (1 << min(places, integers.WIDEST))
    return a * b if symbol == "*" else a + b if symbol == "+" else a - b
