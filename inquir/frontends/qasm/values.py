"""The classical types of OpenQASM 3, their values, and the casts between them."""

import math
import struct
from fractions import Fraction
from typing import NamedTuple

from inquir.errors import InputError
from inquir.frontends.qasm import integers
from inquir.frontends.qasm.integers import Whole
from inquir.frontends.qasm.logic import Logic, Signal
from inquir.gates.angles import Angle, Formula

MACHINE_WIDTH = 64
REAL_KINDS = ("float", "duration")
UNKNOWN: tuple[Signal, ...] = ()
"""The data of a float or a duration that is not known at compile time."""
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
    """An angle's data counts steps of 2 pi / 2**width; a duration's counts nanoseconds."""

    type: Type
    data: Whole | Angle

    @property
    def whole(self) -> Whole:
        if isinstance(self.data, float | Formula) or self.type.kind in REAL_KINDS:
            raise InputError(f"this needs a whole number, not a {self.type}")
        return self.data

    @property
    def real(self) -> Angle | None:
        """None if it is not known at compile time."""
        if isinstance(self.data, tuple):
            return None
        if isinstance(self.data, Formula):
            return self.data
        if self.type.kind == "angle":
            return self.data / (1 << self.type.bits) * math.tau
        return float(self.data)

    @property
    def known_real(self) -> float:
        if (real := self.real) is None:
            raise not_known()
        if isinstance(real, Formula):
            cause = f"it depends on the input '{min(real.parameters)}'"
            raise InputError(f"{not_known().message}, but {cause}")
        return real

    @property
    def digits(self) -> list[Signal]:
        return integers.digits(self.whole, self.type.bits)


def not_known() -> InputError:
    return InputError("this value must be known at compile time")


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
    return Value(of, signal if signal < 2 else (signal, 0))


def of_whole(number: Whole, of: Type) -> Value:
    """The number wrapped to the type's width. An `int` without a width never wraps."""
    if of == INT:
        return Value(of, number)
    return Value(of, integers.wrapped(number, of.bits, is_signed=of.kind == "int"))


def of_real(number: Angle | None, of: Type = FLOAT) -> Value:
    if number is None:
        return Value(of, UNKNOWN)
    if (code := _FLOAT_FORMATS.get(of.bits)) and not isinstance(number, Formula):
        number = struct.unpack(code, struct.pack(code, number))[0]
    return Value(of, number)


def truth(logic: Logic, value: Value) -> Signal:
    if value.type.kind == "float":
        return int(value.known_real != 0)
    return integers.nonzero(logic, value.whole)


def convert(logic: Logic, value: Value, target: Type, *, explicit: bool = False) -> Value:
    source = value.type
    if source == target:
        return value
    if not _can_convert(source, target):
        raise InputError(f"{source} cannot be converted to {target}")
    if target.kind == "bool":
        return of_signal(truth(logic, value))
    if target.kind == "float":
        return of_real(value.real, target)
    if target.kind == "angle":
        return of_whole(_angle_steps(logic, value, target.bits), target)
    number = int(value.known_real) if source.kind == "float" else value.whole
    converted = of_whole(number, target)
    must_fit = source.kind == "float" or (target.kind == "bit" and source == INT and not explicit)
    if must_fit and isinstance(number, int) and converted.data != number:
        raise InputError(f"the value does not fit in {target}")
    return converted


def _can_convert(source: Type, target: Type) -> bool:
    """The specification's table, and such widenings beyond it as have only one meaning."""
    kinds = {source.kind, target.kind}
    if "duration" in kinds or kinds == {"bit", "float"}:
        return False
    if target.kind == "bit" and source.kind in ("int", "uint"):
        return source.width is None or source.width <= target.bits
    if target.kind == "bit" or kinds == {"bit", "angle"}:
        return source.bits == target.bits
    if target.kind in ("int", "uint"):
        narrows = source.kind == "bit" and target != INT and source.bits > target.bits
        return source.kind != "angle" and not narrows
    return (source.kind, target.kind) != ("bool", "angle")


def _angle_steps(logic: Logic, value: Value, width: int) -> Whole:
    """The nearest step, or on a tie the even one."""
    if value.type.kind == "bit":
        return value.whole
    if value.type.kind != "angle":
        return round(Fraction(math.fmod(value.known_real, math.tau) / math.tau) * (1 << width))
    steps, dropped = value.whole, value.type.bits - width
    if dropped > 0:
        steps = integers.add(logic, steps, (1 << dropped - 1) - 1, value.digits[dropped])
    return integers.shifted(steps, -dropped)
