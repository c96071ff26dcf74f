"""The classical types of OpenQASM 3, their values, and the casts between them."""

import math
import struct
from collections.abc import Callable, Hashable, Sequence
from fractions import Fraction
from functools import partial
from typing import Any, NamedTuple

from inquir.errors import InputError
from inquir.frontends.classical import integers
from inquir.frontends.classical.carrying import Number
from inquir.frontends.classical.cases import Varying, as_whole, by_value, choice, mapped
from inquir.frontends.classical.counters import Counted, refuse_counters, require_fit
from inquir.frontends.classical.integers import Whole
from inquir.frontends.classical.logic import Logic, Signal
from inquir.gates.angles import Angle, Formula

MACHINE_WIDTH = 64
INTEGER_KINDS = ("int", "uint")
REAL_KINDS = ("float", "duration")
UNKNOWN: tuple[Signal, ...] = ()
"""The data of a duration that only a device knows, or of a gate's parameter in its body."""
_FLOAT_FORMATS = {16: "<e", 32: "<f"}


class Type(NamedTuple):
    kind: str
    width: int | None = None

    def __str__(self) -> str:
        return self.kind if self.width is None else f"{self.kind}[{self.width}]"

    @property
    def bits(self) -> int:
        if self.width is not None:
            return self.width
        return 1 if self.kind in ("bit", "bool") else MACHINE_WIDTH


BOOL, BIT, INT, UINT = Type("bool"), Type("bit"), Type("int"), Type("uint")
FLOAT, DURATION = Type("float"), Type("duration")


class Value(NamedTuple):
    """A typed value. An angle counts steps of 2 pi / 2**width, and a duration nanoseconds."""

    type: Type
    data: Whole | Angle | Varying | Counted

    @property
    def whole(self) -> Whole:
        if isinstance(self.data, Counted):
            self.data.refuse()
        if isinstance(self.data, float | Formula | Varying) or self.type.kind in REAL_KINDS:
            raise InputError(f"this needs a whole number, not a {self.type}")
        return self.data

    @property
    def digits(self) -> list[Signal]:
        return integers.digits(self.whole, self.type.bits)


def not_known() -> InputError:
    return InputError("this value must be known at compile time")


def real_of(logic: Logic, value: Value) -> Angle | Varying | None:
    """The value as a real number or a formula; None if it is `UNKNOWN`."""
    data = value.data
    if value.type.kind in REAL_KINDS and isinstance(data, tuple):
        return None
    if isinstance(data, Counted):
        return data.real
    if not isinstance(data, int | tuple):
        return data
    steps = 1 << value.type.bits
    scale = (lambda number: number / steps * math.tau) if value.type.kind == "angle" else float
    found: float | Varying = mapped(scale, by_value(logic, data))
    return found


def number(real: Angle | None) -> float:
    """The value as a number, for where a free parameter will not do."""
    if real is None:
        raise not_known()
    if isinstance(real, Formula):
        refuse_counters(real)
        cause = f"it depends on the input '{min(real.parameters)}'"
        raise InputError(f"{not_known().message}, but {cause}")
    return real


def whole_from_reals(logic: Logic, function: Callable[..., int], *values: Value) -> Whole:
    """A whole number or a truth that is computed from the values as floats."""
    reals = [real_of(logic, value) for value in values]
    return as_whole(mapped(lambda *known: function(*map(number, known)), *reals))


def sized_type(kind: str, width: int) -> Type:
    if kind == "float" and width not in (*_FLOAT_FORMATS, MACHINE_WIDTH):
        raise InputError(f"float[{width}] is not supported; 16, 32 and 64 bits are")
    if kind in ("bool", "duration"):
        raise InputError(f"'{kind}' takes no width")
    if not 0 < width <= integers.WIDEST:
        raise InputError(f"the width of '{kind}' must be from 1 to {integers.WIDEST}, not {width}")
    return Type(kind, width)


def zero(of: Type) -> Value:
    return Value(of, 0.0 if of.kind in REAL_KINDS else 0)


def of_signal(signal: Signal, of: Type = BOOL) -> Value:
    return Value(of, integers.of_signal(signal))


def of_whole(number: Whole | Counted, of: Type) -> Value:
    """The number wrapped to the type's width. An `int` without a width never wraps."""
    if of == INT:
        return Value(of, number)
    if isinstance(number, Counted):
        if of.kind not in INTEGER_KINDS:
            number.refuse()
        require_fit(number, of.bits, is_signed=of.kind == "int")
        return Value(of, number)
    return Value(of, integers.wrapped(number, of.bits, is_signed=of.kind == "int"))


def of_real(real: Angle | Varying | None, of: Type = FLOAT) -> Value:
    if real is None:
        return Value(of, UNKNOWN)
    return Value(of, mapped(partial(_rounded, of), real) if of.bits in _FLOAT_FORMATS else real)


def _rounded(of: Type, real: Angle) -> Angle:
    if (code := _FLOAT_FORMATS.get(of.bits)) is None:
        return real
    if isinstance(real, Formula):
        refuse_counters(real)
        return real
    return float(struct.unpack(code, struct.pack(code, real))[0])


def chosen(logic: Logic, condition: Signal, then: Any, otherwise: Any) -> Any:
    """Merges what two paths hold: two values, or two references to qubits or variables."""
    if not (isinstance(then, Value) and isinstance(otherwise, Value)):
        return choice(logic, condition, then, otherwise)
    if then == otherwise:
        return Value(*then)
    if then.type.kind not in REAL_KINDS:
        return Value(then.type, integers.merge(logic, condition, then.whole, otherwise.whole))
    if UNKNOWN in (then.data, otherwise.data):
        return of_real(None, then.type)
    return Value(then.type, choice(logic, condition, then.data, otherwise.data))


class ValueNumbers:
    """Lets a kept loop take values apart."""

    def held(self, value: Any) -> Sequence[Number] | None:
        if not isinstance(value, Value) or isinstance(value.data, Varying) or value.data == UNKNOWN:
            return None
        return [value.data]

    def holding(self, like: Value, numbers: Sequence[Any]) -> Value:
        return (of_real if like.type.kind in REAL_KINDS else of_whole)(numbers[0], like.type)

    def width(self, value: Value, place: Hashable) -> tuple[int, bool] | None:
        return None if value.type == INT else (value.type.bits, value.type.kind == "int")


def truth(logic: Logic, value: Value) -> Signal:
    is_real = value.type.kind == "float"
    return integers.nonzero(logic, whole_from_reals(logic, bool, value) if is_real else value.whole)


def convert(logic: Logic, value: Value, target: Type, *, explicit: bool = False) -> Value:
    source = value.type
    if source == target:
        return value
    if not _can_convert(source, target):
        raise InputError(f"{source} cannot be converted to {target}")
    if target.kind == "bool":
        return of_signal(truth(logic, value))
    if target.kind == "float":
        return of_real(real_of(logic, value), target)
    if target.kind == "angle":
        return of_whole(_angle_steps(logic, value, target.bits), target)
    if isinstance(value.data, Counted):
        return of_whole(value.data, target)
    whole = whole_from_reals(logic, int, value) if source.kind == "float" else value.whole
    converted = of_whole(whole, target)
    must_fit = source.kind == "float" or (target.kind == "bit" and source == INT and not explicit)
    if must_fit and isinstance(whole, int) and converted.data != whole:
        raise InputError(f"the value does not fit in {target}")
    return converted


def _can_convert(source: Type, target: Type) -> bool:
    """Whether the specification allows the cast, or it only widens and has just one meaning."""
    kinds = {source.kind, target.kind}
    if "duration" in kinds or kinds == {"bit", "float"}:
        return False
    if target.kind == "bit" and source.kind in ("bool", "int", "uint"):
        return source.width is None or source.width <= target.bits
    if target.kind == "bit" or kinds == {"bit", "angle"}:
        return source.bits == target.bits
    if target.kind in ("int", "uint"):
        narrows = source.kind == "bit" and target != INT and source.bits > target.bits
        return source.kind != "angle" and not narrows
    return (source.kind, target.kind) != ("bool", "angle")


def _angle_steps(logic: Logic, value: Value, width: int) -> Whole:
    """The value as an angle of this width: the nearest step, or on a tie the even one."""
    if value.type.kind == "bit":
        return value.whole
    if value.type.kind != "angle":
        # A narrow float is reduced by its own 2 pi, so that its pi is exactly half a turn.
        turn = number(_rounded(value.type if value.type.kind == "float" else FLOAT, math.tau))

        def nearest(real: float) -> int:
            return round(Fraction(math.fmod(real, turn) / turn) * (1 << width))

        return whole_from_reals(logic, nearest, value)
    steps, dropped = value.whole, value.type.bits - width
    if dropped > 0:
        steps = integers.add(logic, steps, (1 << dropped - 1) - 1, value.digits[dropped])
    return integers.shifted(steps, -dropped)
