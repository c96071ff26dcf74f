"""Works out the `arith` and `math` operations that give a circuit its angles and its counts."""

import math
import operator
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from xdsl.dialects.builtin import FloatAttr, IndexType, IntegerAttr, IntegerType, f64
from xdsl.ir import Attribute, Operation, SSAValue

from inquir.errors import InputError
from inquir.gates.angles import FUNCTIONS, Angle, Formula, applied, parameter


@dataclass(eq=False)
class Turns:
    """A loop whose body is being worked out once, to stand for all of its turns."""

    counter: str | None = None
    count: int = 0
    is_counter_used: bool = False

    @property
    def number(self) -> "Counted":
        """That of the current turn, from 0."""
        return Counted({self: 1}, 0)


@dataclass(frozen=True)
class Counted:
    """A whole number that is a constant plus whole multiples of the counters of loops."""

    factors: dict[Turns, int]
    constant: int


@dataclass(frozen=True)
class Unknown:
    """A value that cannot be worked out. That is an error only if the circuit needs it."""

    cause: str
    """It completes a sentence whose subject is the value."""
    loop: Turns | None = None
    """Unrolling this loop may make it known."""


Value = int | Angle | Counted | Unknown | SSAValue
"""Whole numbers are signed, so a true bit is -1. Qubits and measured bits stay SSA values."""

MEASURED = Unknown("depends on a measurement")


def summed(*parts: tuple[int, int | Counted]) -> int | Counted:
    """The sum of whole numbers, each times a factor."""
    factors, constant = dict[Turns, int](), 0
    for scale, part in parts:
        constant += scale * (part if isinstance(part, int) else part.constant)
        for loop, factor in () if isinstance(part, int) else part.factors.items():
            factors[loop] = factors.get(loop, 0) + scale * factor
    factors = {loop: factor for loop, factor in factors.items() if factor}
    return Counted(factors, constant) if factors else constant


def why_unknown(values: Sequence[Value], loops: Sequence[Turns], cause: str) -> Unknown:
    """Why a result of these values is not known, inside these loops. `cause` is the last resort."""
    for value in values:
        if isinstance(value, Unknown):
            return value
        if isinstance(value, SSAValue):
            owner = value.owner
            if isinstance(owner, Operation) and value.type != IntegerType(1):
                return Unknown(f"comes from '{name_of(owner)}', which cannot be worked out")
            return MEASURED
    for loop in reversed(loops):
        for value in values:
            if (isinstance(value, Counted) and loop in value.factors) or (
                isinstance(value, Formula) and loop.counter in value.parameters
            ):
                return Unknown("depends on the counter of a loop", loop)
    is_free = any(isinstance(value, Formula) for value in values)
    return Unknown(f"{cause} on a free parameter" if is_free else cause)


def name_of(op: Operation) -> str:
    return op.op_name.data if hasattr(op, "op_name") else op.name


def folded(op: Operation, values: Sequence[Any], loops: Sequence[Turns]) -> Value:
    """The one result of an operation on numbers."""
    name, kind = name_of(op).partition(".")[2], op.results[0].type
    result: Value | None = None
    if name == "constant":
        result = _constant(op.properties.get("value"))
    elif not any(isinstance(value, Unknown | SSAValue) for value in values):
        try:
            if kind == f64:
                result = _real(name, values, _width(op.operands[0].type))
            elif _width(kind):
                result = _fitted(_whole(name, op, values), _width(kind))
        except InputError as error:
            return why_unknown(values, loops, f"cannot be kept: {error.message}")
        except (ArithmeticError, ValueError):
            result = math.nan
    if isinstance(result, float) and not math.isfinite(result):
        return Unknown(f"comes from an '{name_of(op)}' that gives no finite number")
    if result is None:
        return why_unknown(values, loops, f"comes from '{name_of(op)}', which cannot be worked out")
    return result


def advanced(
    kind: Attribute, first: Value, stride: Value | None, turns: int | Counted
) -> Value | None:
    """A number after so many additions, if that can be written down."""
    if isinstance(first, float | Formula) and isinstance(stride, float | Formula) and kind == f64:
        with suppress(InputError):
            total = first + stride * _as_angle(turns)
            return total if isinstance(total, Formula) or math.isfinite(total) else None
    if isinstance(first, int | Counted) and isinstance(stride, int) and _width(kind) > 1:
        return _fitted(summed((1, first), (stride, turns)), _width(kind))
    return None


def _width(kind: Attribute) -> int:
    """It is 0 for any other type than a whole number's."""
    if isinstance(kind, IntegerType):
        return int(kind.width.data)
    return 64 if isinstance(kind, IndexType) else 0


def _constant(given: Attribute | None) -> Value | None:
    if isinstance(given, IntegerAttr):
        return _fitted(given.value.data, _width(given.type))
    return float(given.value.data) if isinstance(given, FloatAttr) else None


def _extremes(number: Counted) -> tuple[int, int]:
    reaches = [factor * (loop.count - 1) for loop, factor in number.factors.items()]
    low, high = sum(min(0, each) for each in reaches), sum(max(0, each) for each in reaches)
    return number.constant + low, number.constant + high


def _fitted(number: int | Counted | None, width: int) -> int | Counted | None:
    """A constant wraps around. A sum of counters that would do so is no longer such a sum."""
    half = 1 << width >> 1
    if isinstance(number, Counted):
        low, high = _extremes(number)
        return number if -half <= low and high < half else None
    return None if number is None or not width else (number + half) % (2 * half) - half


def _unsigned(number: int | Counted, width: int) -> int | Counted | None:
    if isinstance(number, Counted):
        return number if _extremes(number)[0] >= 0 else None
    return number % (1 << width)


def _quotient(a: int, b: int) -> int:
    """Rounded towards zero."""
    return abs(a) // abs(b) * (1 if (a < 0) == (b < 0) else -1)


_SIGNED: dict[str, Callable[..., int]] = {
    "andi": operator.and_,
    "ori": operator.or_,
    "xori": operator.xor,
    "divsi": _quotient,
    "remsi": lambda a, b: a - b * _quotient(a, b),
    "floordivsi": operator.floordiv,
    "ceildivsi": lambda a, b: -(-a // b),
    "minsi": min,
    "maxsi": max,
    "shrsi": operator.rshift,
    "absi": abs,
}
_UNSIGNED: dict[str, Callable[..., int]] = {
    "divui": operator.floordiv,
    "remui": operator.mod,
    "ceildivui": _SIGNED["ceildivsi"],
    "minui": min,
    "maxui": max,
    "shrui": operator.rshift,
}
_ORDERS = (operator.lt, operator.le, operator.gt, operator.ge)
_WHOLE_TESTS = (operator.eq, operator.ne, *_ORDERS, *_ORDERS)
"""By the number of the predicate of `arith.cmpi`. The last four are unsigned."""
_FINITE_TESTS = (operator.eq, operator.gt, operator.ge, operator.lt, operator.le, operator.ne)
_NEVER, _ALWAYS = (lambda a, b: False), (lambda a, b: True)
_REAL_TESTS = (_NEVER, *_FINITE_TESTS, _ALWAYS, *_FINITE_TESTS, _NEVER, _ALWAYS)
"""Likewise for `arith.cmpf`. On finite numbers, its ordered and unordered tests agree."""


def predicate_of(op: Operation) -> int:
    found = op.properties["predicate"]
    assert isinstance(found, IntegerAttr)
    return found.value.data


def _whole(name: str, op: Operation, values: Sequence[Any]) -> int | Counted | None:
    first, last, width = values[0], values[-1], _width(op.operands[0].type)
    if name in ("index_cast", "extsi", "trunci"):
        return summed((1, first))
    if name in ("index_castui", "extui"):
        return _unsigned(first, width)
    if name in ("addi", "subi"):
        return summed((1, first), (1 if name == "addi" else -1, last))
    if name == "muli" and (isinstance(first, int) or isinstance(last, int)):
        return summed((first, last) if isinstance(first, int) else (last, first))
    if name == "shli" and isinstance(last, int) and 0 <= last < width:
        return summed((1 << last, first))
    if any(isinstance(value, Counted | Formula) for value in values):
        return None
    if name == "cmpf":
        return int(_REAL_TESTS[predicate_of(op)](first, last))
    if name in ("fptosi", "fptoui"):
        return int(first)
    if name in _UNSIGNED or (name == "cmpi" and predicate_of(op) >= 6):
        values = [_unsigned(value, width) for value in values]
    if name == "cmpi":
        return int(_WHOLE_TESTS[predicate_of(op)](*values))
    function = _SIGNED.get(name) or _UNSIGNED.get(name)
    return None if function is None else function(*values)


_OF_ANGLES: dict[str, Callable[..., Angle]] = {
    "addf": operator.add,
    "subf": operator.sub,
    "mulf": operator.mul,
    "divf": operator.truediv,
    "negf": operator.neg,
    "extf": lambda x: x,
    "fma": lambda a, b, c: a * b + c,
    "absf": lambda x: applied("abs", x),
    "powf": lambda x, y: applied("**", x, y),
    "exp2": lambda x: applied("**", 2.0, x),
    "rsqrt": lambda x: 1.0 / applied("sqrt", x),
}
_OF_NUMBERS: dict[str, Callable[..., float]] = {
    **{name: getattr(math, name) for name in ("atan2", "log2", "log10", "sinh", "cosh", "tanh")},
    **dict.fromkeys(("minimumf", "minnumf"), min),
    **dict.fromkeys(("maximumf", "maxnumf"), max),
    "remf": math.fmod,
}
"""Formulas lack these."""


def _as_angle(number: int | Counted) -> Angle:
    if isinstance(number, int):
        return float(number)
    terms = (parameter(str(loop.counter)) * factor for loop, factor in number.factors.items())
    return sum(terms, float(number.constant))


def _real(name: str, values: Sequence[Any], width: int) -> Angle | None:
    if name in ("sitofp", "uitofp"):
        number = values[0] if name == "sitofp" else _unsigned(values[0], width)
        return None if number is None else _as_angle(number)
    if name == "fpowi":
        return applied("**", values[0], _as_angle(values[1]))
    if name in _OF_ANGLES:
        return _OF_ANGLES[name](*values)
    if name in FUNCTIONS:
        return applied(name, *values)
    if name in _OF_NUMBERS and Formula not in map(type, values):
        return _OF_NUMBERS[name](*values)
    return None
