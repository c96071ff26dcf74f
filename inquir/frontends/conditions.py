"""Conditions on classical registers, as formulas over the names of their bits."""

from dataclasses import dataclass
from typing import Any

from inquir.errors import InputError
from inquir.frontends.builder import Bit, CircuitBuilder

Formula = bool | str | tuple[Any, ...]
"""A constant, the name of a bit, or an operator (`&`, `^`, `|`) followed by its operands."""


@dataclass(frozen=True)
class Bits:
    """An unsigned number known only at run time, lowest bit first."""

    digits: tuple[Formula, ...]


def truth(value: Bits | float) -> Formula:
    return ("|", False, *value.digits) if isinstance(value, Bits) else bool(value)


def unary(symbol: Any, value: Bits) -> Bits:
    match symbol:
        case "!":
            return Bits((("^", truth(value), True),))
        case "~":
            return Bits(tuple(("^", digit, True) for digit in value.digits))
        case ("bool", _):
            return Bits((truth(value),))
        case ("uint", width) if width is None or width >= len(value.digits):
            return value
        case ("int", width) if (width or 64) > len(value.digits):
            return value
    name = symbol if isinstance(symbol, str) else symbol[0]
    raise InputError(f"'{name}' on measured bits is not supported")


def binary(symbol: str, left: Bits | float, right: Bits | float) -> Bits:
    if symbol == "[]":
        if not (isinstance(left, Bits) and isinstance(right, int)):
            raise InputError("an index must be a whole number known at compile time")
        if not -len(left.digits) <= right < len(left.digits):
            raise InputError(f"index {right} is outside a register of size {len(left.digits)}")
        return Bits((left.digits[right],))
    if symbol in ("&&", "||"):
        return Bits(((symbol[0], truth(left), truth(right)),))
    if symbol in (">", "<="):
        left, right = right, left
    pairs = _aligned(left, right)
    if symbol in ("&", "|", "^"):
        return Bits(tuple((symbol, a, b) for a, b in pairs))
    if symbol in ("==", "!="):
        same = ("&", True, *(_same(a, b) for a, b in pairs))
        return Bits((same if symbol == "==" else ("^", same, True),))
    if symbol in ("<", ">", "<=", ">="):
        less: Formula = False
        for a, b in pairs:
            less = ("|", ("&", ("^", a, True), b), ("&", _same(a, b), less))
        return Bits((less if symbol in ("<", ">") else ("^", less, True),))
    raise InputError(f"'{symbol}' on measured bits is not supported")


def _same(a: Formula, b: Formula) -> Formula:
    return ("^", a, not b) if isinstance(b, bool) else ("^", a, b, True)


def _aligned(left: Bits | float, right: Bits | float) -> list[tuple[Formula, Formula]]:
    def digits(value: Bits | float) -> list[Formula]:
        if isinstance(value, Bits):
            return list(value.digits)
        if not isinstance(value, int) or value < 0:
            raise InputError("measured bits are compared with whole numbers from 0")
        return [digit == "1" for digit in reversed(f"{value:b}")]

    a, b = digits(left), digits(right)
    return list(zip(a + [False] * (len(b) - len(a)), b + [False] * (len(a) - len(b))))


def formula_size(formula: Formula, most: int) -> int:
    """The number of operators, counted no further than just past `most`."""
    size, pending = 0, [formula]
    while pending and size <= most:
        if isinstance(part := pending.pop(), tuple):
            size += 1
            pending += part[1:]
    return size


def current_value(formula: Formula, builder: CircuitBuilder) -> Bit:
    if isinstance(formula, bool):
        return formula
    if isinstance(formula, str):
        return builder.read(formula)
    value = current_value(formula[1], builder)
    for operand in formula[2:]:
        value = builder.combine(formula[0], value, current_value(operand, builder))
    return value
