"""What a protocol computes on: qubits, whole numbers of measured bits, and angles made of them."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from numbers import Integral, Real
from typing import Any, NoReturn

from inquir.authoring.blocks import Block, Draft
from inquir.errors import InputError, caller_position, counted
from inquir.frontends.classical import integers
from inquir.frontends.classical.integers import Whole
from inquir.frontends.classical.logic import Logic, Signal
from inquir.gates.angles import Angle, applied


def mistake(message: str) -> InputError:
    """An error that names the line of the user's own Python code."""
    return InputError(message, caller_position())


@dataclass(eq=False, repr=False)
class Qubit:
    """A data qubit, or half of a pair. It stays the same object when it is teleported."""

    node: int
    _number: int
    _is_half: bool
    _block: Block
    _fate: str = ""
    """How it ended, once it has."""

    def __repr__(self) -> str:
        return f"<{'half of a pair' if self._is_half else 'qubit'} on node {self.node}>"


@dataclass(frozen=True, eq=False, repr=False)
class Turns:
    """An angle: a fixed part, and a further part for each bit that is 1.

    A loop's counter is one too, with a formula as its fixed part and no others.
    """

    draft: Draft
    fixed: Angle
    parts: tuple[tuple[Signal, float], ...] = ()

    __array_ufunc__ = None  # NumPy's numbers then leave arithmetic to us

    def _operand(self, other: object) -> "Turns":
        if isinstance(other, Real):
            return Turns(self.draft, float(other))
        if not isinstance(other, Turns):
            raise mistake(f"{self!r} cannot be combined with {other!r}")
        if other.draft is not self.draft:
            raise mistake("this angle has parts of two protocols")
        return other

    def _formula(self, operator: str, *operands: object) -> "Turns":
        both = list(map(self._operand, operands))
        if any(each.parts for each in both):
            raise mistake("an angle that depends on bits can be multiplied only by a number")
        return Turns(self.draft, applied(operator, *(each.fixed for each in both)))

    def __add__(self, other: "Turns | float") -> "Turns":
        other = self._operand(other)
        return Turns(self.draft, self.fixed + other.fixed, self.parts + other.parts)

    def __mul__(self, factor: "Turns | float") -> "Turns":
        if not isinstance(factor, Real):
            return self._formula("*", self, factor)
        parts = tuple([(bit, angle * float(factor)) for bit, angle in self.parts])
        return Turns(self.draft, self.fixed * float(factor), parts)

    def __truediv__(self, divisor: "Turns | float") -> "Turns":
        return self * (1 / divisor)

    def __rtruediv__(self, dividend: float) -> "Turns":
        return self._formula("/", dividend, self)

    def __pow__(self, exponent: "Turns | float") -> "Turns":
        return self._formula("**", self, exponent)

    def __rpow__(self, base: float) -> "Turns":
        return self._formula("**", base, self)

    def __neg__(self) -> "Turns":
        return self * -1

    def __sub__(self, other: "Turns | float") -> "Turns":
        return self + -other

    def __rsub__(self, other: float) -> "Turns":
        return -self + other

    __radd__ = __add__
    __rmul__ = __mul__

    def _refuse(self, *_: object) -> NoReturn:
        """Python would decide `k == 1` once, for all turns alike."""
        advice = "use a 'variable' with 'when', or Python's own 'for'"
        raise mistake(f"{self!r} is known only in a run; {advice}")

    __eq__ = __ne__ = __lt__ = __le__ = __gt__ = __ge__ = _refuse
    __bool__ = __index__ = __mod__ = __floordiv__ = _refuse

    def __repr__(self) -> str:
        return "<angle that depends on bits>" if self.parts else "<counter of a loop>"


def _width(value: "Bits | int") -> int:
    return len(value) if isinstance(value, Bits) else int(value).bit_length()


def _arithmetic(operation: Callable[[Logic, Whole, Whole], Whole], *, flip: bool = False) -> Any:
    def method(self: "Bits", other: "Bits | int") -> "Bits":
        operands = (self._whole, self._operand(other))[:: -1 if flip else 1]
        width = _width(other) if isinstance(other, Bits) or other > 0 else 0
        result = operation(self._draft.logic, *operands)
        return Bits(self._draft, integers.digits(result, max(len(self), width)))

    return method


def _bitwise(symbol: str) -> Any:
    return _arithmetic(lambda logic, a, b: integers.bitwise(logic, symbol, a, b))


def _relation(symbol: str) -> Any:
    def method(self: "Bits", other: "Bits | int") -> "Bits":
        holds = integers.compare(self._draft.logic, symbol, self._whole, self._operand(other))
        return Bits(self._draft, [holds])

    return method


class Bits:
    """A whole number from 0 that is known only in a run. A bit is one of width 1.

    Arithmetic wraps round at the width of the wider operand. Times a float, it is an angle.
    """

    __array_ufunc__ = None  # NumPy's numbers then leave arithmetic to us

    def __init__(self, draft: Draft, signals: Sequence[Signal]) -> None:
        self._draft, self._signals = draft, list(signals)

    @property
    def _whole(self) -> Whole:
        return integers.unsigned(self._signals)

    def _operand(self, other: object) -> Whole:
        if isinstance(other, Integral):
            return int(other)
        if not isinstance(other, Bits):
            raise mistake(f"expected bits or a whole number, not {other!r}")
        if other._draft is not self._draft:
            raise mistake("these bits belong to another protocol")
        return other._whole

    def _unsigned(self, other: object) -> Whole:
        if isinstance(whole := self._operand(other), int) and whole < 0:
            raise mistake(f"expected bits or a whole number from 0, not {whole}")
        return whole

    def __len__(self) -> int:
        return len(self._signals)

    def __iter__(self) -> Iterator["Bits"]:
        return (Bits(self._draft, [signal]) for signal in self._signals)

    def __getitem__(self, index: int | slice) -> "Bits":
        """Bit 0 is the lowest."""
        chosen = self._signals[index] if isinstance(index, slice) else self._signals[index:][:1]
        if not chosen or (isinstance(index, int) and index < -len(self)):
            raise mistake(f"a number of {len(self)} bits has no bit {index}")
        return Bits(self._draft, chosen)

    def resized(self, width: int) -> "Bits":
        """With zeros added on top, or its highest bits dropped."""
        return Bits(self._draft, integers.digits(self._whole, checked_width(width)))

    def choose(self, then: "Bits | int", otherwise: "Bits | int") -> "Bits":
        """`then` where this is not 0, and else `otherwise`."""
        logic, both = self._draft.logic, list(map(self._unsigned, (then, otherwise)))
        width = max(1, _width(then), _width(otherwise))
        chosen = integers.choose(logic, integers.nonzero(logic, self._whole), *both)
        return Bits(self._draft, integers.digits(chosen, width))

    __add__ = __radd__ = _arithmetic(integers.add)
    __sub__, __rsub__ = _arithmetic(integers.subtract), _arithmetic(integers.subtract, flip=True)
    __floordiv__, __mod__ = _arithmetic(integers.quotient), _arithmetic(integers.remainder)
    __and__ = __rand__ = _bitwise("&")
    __or__ = __ror__ = _bitwise("|")
    __xor__ = __rxor__ = _bitwise("^")
    __eq__, __ne__, __lt__, __le__, __gt__, __ge__ = map(_relation, integers.RELATIONS)
    _times = _arithmetic(partial(integers.multiply, width=None))

    def __mul__(self, other: "Bits | float") -> Any:
        if isinstance(other, Turns):
            raise mistake(f"bits cannot be multiplied by {other!r}; use 'when'")
        if isinstance(other, Real) and not isinstance(other, Integral):
            parts = ((signal, float(other) * 2**n) for n, signal in enumerate(self._signals))
            return Turns(self._draft, 0.0, tuple(parts))
        return self._times(other)

    __rmul__ = __mul__

    def __truediv__(self, divisor: float) -> Turns:
        angle: Turns = self * 1.0 / divisor
        return angle

    def __neg__(self) -> "Bits":
        negated: Bits = self.__rsub__(0)
        return negated

    def __invert__(self) -> "Bits":
        return Bits(self._draft, [signal ^ 1 for signal in self._signals])

    def __lshift__(self, places: int) -> "Bits":
        """It grows by so many bits."""
        return Bits(self._draft, [0] * checked_width(places, least=0) + self._signals)

    def __rshift__(self, places: int) -> "Bits":
        return Bits(self._draft, self._signals[checked_width(places, least=0) :] or [0])

    def __bool__(self) -> NoReturn:
        raise mistake("bits are known only in a run; use 'when' or 'do', and &, | and ~")

    def __index__(self) -> NoReturn:
        raise mistake("bits are known only in a run; use 'when' or 'choose'")

    def __repr__(self) -> str:
        return "<bit>" if len(self) == 1 else f"<{len(self)} bits>"


class Variable(Bits):
    """A number that keeps its latest value from turn to turn, and after a branch."""

    def set(self, value: Bits | int) -> None:
        whole = self._unsigned(value)
        if not isinstance(value, Bits) and _width(value) > len(self):
            raise mistake(f"{value} does not fit in a variable of {counted(len(self), 'bit')}")
        self._signals = integers.digits(whole, len(self))

    def _refuse_in_place(self, other: object) -> NoReturn:
        """Python would bind the name to a new number, which no loop or branch carries."""
        raise mistake("a variable changes only by 'set': write v.set(v + 1), and not v += 1")

    __iadd__ = __isub__ = __imul__ = __ilshift__ = __irshift__ = _refuse_in_place
    __iand__ = __ior__ = __ixor__ = _refuse_in_place


def checked_width(width: object, least: int = 1) -> int:
    if not (isinstance(width, Integral) and least <= int(width) <= integers.WIDEST):
        raise mistake(f"expected a whole number from {least} to {integers.WIDEST}, not {width!r}")
    return int(width)
