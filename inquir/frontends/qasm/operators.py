"""The operators and built-in functions of OpenQASM, and the types of their results."""

import math
import operator
from collections.abc import Callable, Sequence
from functools import partial

from inquir.errors import InputError, counted
from inquir.frontends.qasm import integers
from inquir.frontends.qasm.integers import Whole
from inquir.frontends.qasm.logic import Logic
from inquir.frontends.qasm.values import (
    BOOL,
    DURATION,
    FLOAT,
    INT,
    MACHINE_WIDTH,
    REAL_KINDS,
    UINT,
    Type,
    Value,
    convert,
    not_known,
    of_real,
    of_signal,
    of_whole,
    truth,
)
from inquir.gates.angles import Angle, applied

REAL_DIVISION = "/."
"""Division as OpenQASM 2 has it in angles, where 1/2 is a half."""
_COMPARISONS: dict[str, Callable[[float, float], bool]] = {
    "==": operator.eq,
    "!=": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}
_ON_REALS: dict[str, Callable[..., Angle]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    REAL_DIVISION: operator.truediv,
    "**": partial(applied, "**"),
}
_ON_WHOLES = {"+": integers.add, "-": integers.subtract, "*": integers.multiply}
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
        return value if value.real is None else Value(value.type, -value.real)
    return of_whole(integers.subtract(logic, 0, value.whole), _promoted(value.type))


def binary(logic: Logic, symbol: str, left: Value, right: Value) -> Value:
    kinds = (left.type.kind, right.type.kind)
    if symbol in ("<<", ">>"):
        return _shift(logic, symbol, left, right)
    if "duration" in kinds:
        return _on_durations(symbol, left, right)
    if "angle" in kinds:
        return _on_angles(logic, symbol, left, right)
    if "float" in kinds or symbol == REAL_DIVISION:
        widths = [value.type.bits for value in (left, right) if value.type.kind == "float"]
        narrow = widths and max(widths) < MACHINE_WIDTH
        common = Type("float", max(widths)) if narrow else FLOAT
        if narrow:
            left, right = of_real(left.real, common), of_real(right.real, common)
        return _on_reals(symbol, left, right, common)
    if symbol == "**":
        if not isinstance(exponent := right.whole, int):
            raise InputError("a measured exponent is not supported")
        if exponent < 0:
            return _on_reals(symbol, left, right, FLOAT)
        return Value(INT, integers.power(logic, left.whole, exponent))
    if left.type == right.type == INT or (symbol in _COMPARISONS and "bit" in kinds):
        return _on_wholes(logic, symbol, left.whole, right.whole, INT)
    common = _common_type(symbol, left, right)
    a, b = (of_whole(value.whole, common).whole for value in (left, right))
    return _on_wholes(logic, symbol, a, b, common)


def _promoted(of: Type) -> Type:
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
        of = _promoted(value.type)
        overlong = of == INT and integers.length(value.whole) > MACHINE_WIDTH
        return math.inf if overlong else of.bits, of.kind == "uint", of.width is None

    return _promoted(max(left, right, key=rank).type)


def _on_wholes(logic: Logic, symbol: str, a: Whole, b: Whole, result: Type) -> Value:
    if symbol in ("==", "!="):
        return of_signal(integers.equal(logic, a, b) ^ (symbol == "!="))
    if symbol in _COMPARISONS:
        low, high = (a, b) if symbol in ("<", ">=") else (b, a)
        return of_signal(integers.less(logic, low, high) ^ ("=" in symbol))
    if symbol in _BITWISE:
        return of_whole(integers.bitwise(logic, symbol, a, b), result)
    if symbol in ("/", "%"):
        return of_whole(integers.divide(logic, a, b)[symbol == "%"], result)
    return of_whole(_ON_WHOLES[symbol](logic, a, b), result)


def _on_reals(symbol: str, left: Value, right: Value, result: Type) -> Value:
    if symbol in _COMPARISONS:
        return of_signal(int(_COMPARISONS[symbol](left.known_real, right.known_real)))
    if symbol not in (*_ON_REALS, "%"):
        raise InputError(f"'{symbol}' needs whole numbers")
    if (a := left.real) is None or (b := right.real) is None:
        return of_real(None, result)
    if symbol == "%":
        return of_real(math.fmod(left.known_real, right.known_real), result)
    return of_real(_ON_REALS[symbol](a, b), result)


def _undefined(symbol: str, left: Value, right: Value) -> InputError:
    return InputError(f"'{symbol}' is not defined between {left.type} and {right.type}")


def _on_durations(symbol: str, left: Value, right: Value) -> Value:
    if left.type == right.type and symbol in ("+", "-", "/", *_COMPARISONS):
        return _on_reals(symbol, left, right, FLOAT if symbol == "/" else DURATION)
    if left.type != right.type and (symbol == "*" or (symbol == "/" and left.type == DURATION)):
        return _on_reals(symbol, left, right, DURATION)
    raise _undefined(symbol, left, right)


def _on_angles(logic: Logic, symbol: str, left: Value, right: Value) -> Value:
    angles = [value for value in (left, right) if value.type.kind == "angle"]
    common = max((value.type for value in angles), key=lambda of: of.bits)
    if symbol in ("*", "/") and len(angles) == 1:
        if "float" in (left.type.kind, right.type.kind):
            return _on_reals(symbol, left, right, FLOAT)
        if symbol == "*" or left.type.kind == "angle":
            return _on_wholes(logic, symbol, left.whole, right.whole, common)
    elif symbol in ("+", "-", *_COMPARISONS) or (len(angles) == 2 and symbol in ("/", *_BITWISE)):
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

    def by(number: Whole, count: int) -> Whole:
        if symbol == ">>":
            return integers.shifted(number, -min(count, integers.length(number)))
        if result != INT:
            return of_whole(integers.shifted(number, min(count, result.bits)), result).whole
        if integers.length(number) + count > 2 * integers.WIDEST:
            raise OverflowError
        return integers.shifted(number, count)

    number = value.whole
    if isinstance(places, int):
        return Value(result, by(number, places))
    for place, digit in enumerate(places[:-1]):
        number = integers.choose(logic, digit, by(number, 1 << place), number)
    return Value(result, number)


def function(logic: Logic, name: str, arguments: Sequence[Value]) -> Value:
    if len(arguments) != FUNCTIONS[name]:
        wanted = counted(FUNCTIONS[name], "argument")
        raise InputError(f"'{name}' takes {wanted}, not {len(arguments)}")
    first = arguments[0]
    if name in ("mod", "pow"):
        return binary(logic, "%" if name == "mod" else "**", first, arguments[1])
    if name == "popcount":
        total: Whole = 0
        for count, digit in enumerate(first.digits, 1):
            total = integers.add(logic, total, 0, digit)
            total = integers.wrapped(total, count.bit_length(), is_signed=False)
        return Value(UINT, total)
    if name in ("rotl", "rotr"):
        if not isinstance(distance := arguments[1].whole, int):
            raise not_known()
        digits = first.digits
        cut = (distance if name == "rotr" else -distance) % max(1, len(digits))
        return of_whole(integers.unsigned(digits[cut:] + digits[:cut]), first.type)
    real = first.real if first.type != DURATION else convert(logic, first, FLOAT).real
    return of_real(None if real is None else applied(_REAL_FUNCTIONS[name], real))
