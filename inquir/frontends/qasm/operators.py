"""The operators and built-in functions of OpenQASM, and the types of their results."""

import math
import operator
from collections.abc import Callable, Sequence
from functools import partial
from typing import cast

from inquir.errors import InputError, counted
from inquir.frontends.classical import integers
from inquir.frontends.classical.cases import as_whole, by_value, mapped
from inquir.frontends.classical.counters import Counted, Linear
from inquir.frontends.classical.integers import RELATIONS, Whole
from inquir.frontends.classical.logic import Logic
from inquir.frontends.classical.operators import ON_COUNTERS, ON_REALS, on_counters, on_wholes
from inquir.frontends.qasm.values import (
    BOOL,
    DURATION,
    FLOAT,
    INT,
    INTEGER_KINDS,
    MACHINE_WIDTH,
    REAL_KINDS,
    UINT,
    Type,
    Value,
    convert,
    number,
    of_real,
    of_signal,
    of_whole,
    real_of,
    truth,
    whole_from_reals,
)
from inquir.gates.angles import Angle, applied

REAL_DIVISION = "/."
"""Division as OpenQASM 2 has it in angles, where 1/2 is a half."""
_ON_REALS: dict[str, Callable[..., Angle]] = {
    **ON_REALS,
    REAL_DIVISION: ON_REALS["/"],
    "%": lambda a, b: math.fmod(number(a), number(b)),
    "**": partial(applied, "**"),
}
NARROWEST_UNPROMOTED = 32
"""As in C, arithmetic on narrower integers is done on `int`."""
_BITWISE = ("&", "|", "^")
_REAL_FUNCTIONS = {
    **{name: name for name in ("sin", "cos", "tan", "asin", "acos", "atan")},
    **{name: name for name in ("exp", "log", "sqrt", "floor")},
    **{f"arc{name}": f"a{name}" for name in ("sin", "cos", "tan")},
    "ln": "log",
    "ceiling": "ceil",
}
FUNCTIONS = {
    **dict.fromkeys((*_REAL_FUNCTIONS, "popcount"), 1),
    **dict.fromkeys(("mod", "pow", "rotl", "rotr"), 2),
}
"""How many arguments each takes."""


def unary(logic: Logic, symbol: str, value: Value) -> Value:
    if symbol == "!":
        return of_signal(truth(logic, value) ^ 1)
    if symbol == "~":
        return of_whole(integers.inverted(value.whole), value.type)
    if symbol == "+":
        return value
    if value.type.kind in REAL_KINDS:
        return _of_reals(logic, operator.neg, value.type, value)
    result = INT if _is_promoted(value.type) else _as_number(value.type)
    if isinstance(value.data, Counted):
        return of_whole(value.data * -1, result)
    return of_whole(integers.subtract(logic, 0, value.whole), result)


def binary(logic: Logic, symbol: str, left: Value, right: Value) -> Value:
    kinds = (left.type.kind, right.type.kind)
    if symbol in ("<<", ">>"):
        return _shift(logic, symbol, left, right)
    if "duration" in kinds:
        return _on_durations(logic, symbol, left, right)
    if "angle" in kinds:
        return _on_angles(logic, symbol, left, right)
    if "float" in kinds or symbol == REAL_DIVISION:
        widths = [value.type.bits for value in (left, right) if value.type.kind == "float"]
        narrow = widths and max(widths) < MACHINE_WIDTH
        common = Type("float", max(widths)) if narrow else FLOAT
        if narrow:
            left, right = (of_real(real_of(logic, value), common) for value in (left, right))
        return _on_reals(logic, symbol, left, right, common)
    if Counted in (type(left.data), type(right.data)) and (found := _counted(symbol, left, right)):
        return found
    if symbol == "**":
        if logic.is_possible(integers.sign(right.whole)):
            return _on_reals(logic, symbol, left, right, FLOAT)
        return Value(INT, _for_each_value(logic, partial(integers.power, logic, left.whole), right))
    if left.type == right.type == INT or (symbol in RELATIONS and "bit" in kinds):
        return _on_wholes(logic, symbol, left.whole, right.whole, INT)
    common = _common_type(symbol, left, right)
    a, b = (of_whole(value.whole, common).whole for value in (left, right))
    return _on_wholes(logic, symbol, a, b, common)


def _counted(symbol: str, left: Value, right: Value) -> Value | None:
    """Arithmetic on the counters of kept loops; None unless it gives a sum of their multiples."""
    if symbol not in ON_COUNTERS:
        return None
    numbers: list[Linear] = []
    extremes: list[Value] = []
    for of, data in (left, right):
        if of.kind not in INTEGER_KINDS or not isinstance(data, int | Counted):
            return None
        extreme = max(data.bounds, key=integers.length) if isinstance(data, Counted) else data
        if integers.length(extreme) > MACHINE_WIDTH and not left.type == right.type == INT:
            return None  # the type of the result would depend on the turn
        numbers.append(data)
        extremes.append(Value(of, extreme))
    common = _common_type(symbol, *extremes)
    a, b = (cast(Linear, of_whole(number, common).data) for number in numbers)
    return of_whole(on_counters(symbol, a, b), BOOL if symbol in RELATIONS else common)


def _for_each_value(logic: Logic, function: Callable[[int], Whole], value: Value) -> Whole:
    """Applies a function to each value that a measured number can have, and joins the results."""
    return as_whole(mapped(function, by_value(logic, value.whole)))


def _of_reals(logic: Logic, function: Callable[..., Angle], result: Type, *values: Value) -> Value:
    reals = [real_of(logic, value) for value in values]
    return of_real(None if None in reals else mapped(function, *reals), result)


def _is_promoted(of: Type) -> bool:
    return of.kind in ("int", "uint") and of.bits < NARROWEST_UNPROMOTED


def _as_number(of: Type) -> Type:
    """What a bool or bits count as in arithmetic."""
    if of.kind not in ("bool", "bit"):
        return of
    return INT if of.width is None else Type("uint", of.width)


def _common_type(symbol: str, left: Value, right: Value) -> Type:
    """C's usual arithmetic conversions, on types of any width."""
    if symbol in _BITWISE and {left.type.kind, right.type.kind} <= {"bit", "bool"}:
        return max(left.type, right.type, key=lambda of: (of.bits, of != BOOL))
    for sized, other in ((left, right), (right, left)):
        # Bitwise operators need equal widths, so a plain number takes the other side's.
        # Arithmetic on a register is not in the specification; Qiskit's keeps the width too.
        keeps_width = symbol in _BITWISE or (sized.type.kind == "bit" and sized.type.width)
        plain = other.type == INT and isinstance(other.data, int)
        if keeps_width and plain and of_whole(other.whole, sized.type).data == other.data:
            return sized.type
    if {left.type, right.type} == {INT, UINT}:
        return INT  # it holds every `uint`, so a range such as [0:i - 1] can be empty

    def rank(value: Value) -> tuple[float, bool, bool]:
        of = _as_number(value.type)
        overlong = of == INT and integers.length(value.whole) > MACHINE_WIDTH
        return math.inf if overlong else of.bits, of.kind == "uint", of.width is None

    widest = _as_number(max(left, right, key=rank).type)
    on_register = any(value.type.kind == "bit" and value.type.width for value in (left, right))
    return INT if _is_promoted(widest) and not (on_register or symbol in _BITWISE) else widest


def _on_wholes(logic: Logic, symbol: str, a: Whole, b: Whole, result: Type) -> Value:
    found = on_wholes(logic, symbol, a, b, _width(result))
    return Value(BOOL, found) if symbol in RELATIONS else of_whole(found, result)


def _width(of: Type) -> int | None:
    """The width at which a type wraps; None for the one type that never does."""
    return None if of == INT else of.bits


def _on_reals(logic: Logic, symbol: str, left: Value, right: Value, result: Type) -> Value:
    if symbol in RELATIONS:
        return Value(BOOL, whole_from_reals(logic, RELATIONS[symbol], left, right))
    if symbol not in _ON_REALS:
        raise InputError(f"'{symbol}' needs whole numbers")
    return _of_reals(logic, _ON_REALS[symbol], result, left, right)


def _undefined(symbol: str, left: Value, right: Value) -> InputError:
    return InputError(f"'{symbol}' is not defined between {left.type} and {right.type}")


def _on_durations(logic: Logic, symbol: str, left: Value, right: Value) -> Value:
    if left.type == right.type and symbol in ("+", "-", "/", *RELATIONS):
        return _on_reals(logic, symbol, left, right, FLOAT if symbol == "/" else DURATION)
    if left.type != right.type and (symbol == "*" or (symbol == "/" and left.type == DURATION)):
        return _on_reals(logic, symbol, left, right, DURATION)
    raise _undefined(symbol, left, right)


def _on_angles(logic: Logic, symbol: str, left: Value, right: Value) -> Value:
    angles = [value for value in (left, right) if value.type.kind == "angle"]
    common = max((value.type for value in angles), key=lambda of: of.bits)
    if symbol in ("*", "/") and len(angles) == 1:
        if "float" in (left.type.kind, right.type.kind):
            return _on_reals(logic, symbol, left, right, FLOAT)
        if symbol == "*" or left.type.kind == "angle":
            return _on_wholes(logic, symbol, left.whole, right.whole, common)
    elif symbol in ("+", "-", *RELATIONS) or (len(angles) == 2 and symbol in ("/", *_BITWISE)):
        a, b = (convert(logic, value, common).whole for value in (left, right))
        result = Type("uint", common.width) if symbol == "/" else common
        return _on_wholes(logic, symbol, a, b, result)
    raise _undefined(symbol, left, right)


def _shift(logic: Logic, symbol: str, value: Value, distance: Value) -> Value:
    result, places = INT if value.type == BOOL else value.type, distance.whole
    if distance.type.kind == "angle":
        raise _undefined(symbol, value, distance)
    if integers.sign(places) == 1:
        raise InputError("a shift cannot be negative")
    return _on_wholes(logic, symbol, value.whole, places, result)


def function(logic: Logic, name: str, arguments: Sequence[Value]) -> Value:
    if len(arguments) != FUNCTIONS[name]:
        wanted = counted(FUNCTIONS[name], "argument")
        raise InputError(f"'{name}' takes {wanted}, not {len(arguments)}")
    first = arguments[0]
    if name in ("mod", "pow"):
        return binary(logic, "%" if name == "mod" else "**", first, arguments[1])
    if name == "popcount":
        return Value(UINT, integers.count_ones(logic, first.digits))
    if name in ("rotl", "rotr"):

        def rotated(distance: int) -> Whole:
            digits = first.digits
            cut = (distance if name == "rotr" else -distance) % max(1, len(digits))
            return integers.unsigned(digits[cut:] + digits[:cut])

        return of_whole(_for_each_value(logic, rotated, arguments[1]), first.type)
    real = convert(logic, first, FLOAT) if first.type == DURATION else first
    return _of_reals(logic, partial(applied, _REAL_FUNCTIONS[name]), FLOAT, real)
