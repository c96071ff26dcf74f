"""Qiskit's classical expressions, as logic on bits that are known already or only at run time."""

import operator
from collections.abc import Callable, Mapping
from functools import reduce
from itertools import zip_longest
from typing import Any

from qiskit.circuit import ClassicalRegister, Clbit
from qiskit.circuit.classical import expr, types

from inquir.errors import InputError
from inquir.frontends.builder import Bit
from inquir.frontends.qiskit.assignment import AssigningBuilder

Digits = tuple[Bit, ...]
"""An unsigned number or a Boolean, lowest bit first."""
Value = Digits | float

_BITWISE = {"BIT_AND": "&", "BIT_OR": "|", "BIT_XOR": "^", "LOGIC_AND": "&", "LOGIC_OR": "|"}
_ARITHMETIC = {"ADD": operator.add, "SUB": operator.sub, "MUL": operator.mul}
_COMPARISONS = {
    "EQUAL": operator.eq,
    "NOT_EQUAL": operator.ne,
    "LESS": operator.lt,
    "LESS_EQUAL": operator.le,
    "GREATER": operator.gt,
    "GREATER_EQUAL": operator.ge,
}


def digits_of(number: int, width: int = 0) -> Digits:
    return tuple([bool(number >> n & 1) for n in range(width or max(1, number.bit_length()))])


def _number(value: Value) -> float | None:
    """The value, if it is known at compile time."""
    if not isinstance(value, tuple):
        return value
    known = all(isinstance(digit, bool) for digit in value)
    return sum(1 << n for n, digit in enumerate(value) if digit) if known else None


def _resized(digits: Digits, width: int) -> Digits:
    return (digits + (False,) * width)[:width]


class Expressions:
    def __init__(self, builder: AssigningBuilder, inputs: set[Any]) -> None:
        self._builder, self._inputs = builder, inputs
        self.variables: dict[Any, Value] = {}

    def truth(self, condition: Any, slot_of: Mapping[Any, str]) -> Bit:
        if isinstance(condition, tuple):
            return self.equal(self.digits(condition[0], slot_of), digits_of(int(condition[1])))
        return self.any_of(self.digits(condition, slot_of))

    def digits(self, node: Any, slot_of: Mapping[Any, str]) -> Digits:
        value = self._value(node, slot_of)
        assert isinstance(value, tuple)  # Qiskit has checked the types
        return value

    def store(self, target: Any, source: Any, slot_of: Mapping[Any, str]) -> None:
        if not isinstance(target.type, types.Duration):  # only delays can use one
            self._write(target, self._value(source, slot_of), slot_of)

    def merged(self, condition: Bit, then: Value, otherwise: Value) -> Value:
        if isinstance(then, tuple) and isinstance(otherwise, tuple):
            return self._select(condition, then, otherwise)
        if then != otherwise:
            raise InputError("a float that depends on measured bits is not supported")
        return then

    def initial(self, variable: Any) -> Value:
        if variable in self._inputs:
            raise InputError(f"the input variable '{variable.name}' has no value")
        is_float = isinstance(variable.type, types.Float)
        return 0.0 if is_float else digits_of(0, getattr(variable.type, "width", 1))

    def any_of(self, digits: Digits) -> Bit:
        start: Bit = False
        return reduce(lambda a, b: self._builder.combine("|", a, b), digits, start)

    def equal(self, left: Digits, right: Digits) -> Bit:
        builder = self._builder
        same: Bit = True
        for a, b in zip_longest(left, right, fillvalue=False):
            same = builder.combine("&", same, builder.combine("^", a, builder.negate(b)))
        return same

    def _write(self, target: Any, value: Value, slot_of: Mapping[Any, str]) -> None:
        if isinstance(target, expr.Index):
            assert isinstance(value, tuple)
            old = self.digits(target.target, slot_of)
            places = self._places(target.index, len(old), slot_of)
            new = (self._builder.select(here, value[0], bit) for here, bit in zip(places, old))
            self._write(target.target, tuple(new), slot_of)
        elif target.standalone:
            self.variables[target] = value
        else:
            assert isinstance(value, tuple)
            for slot, bit in zip(_slots(target.var, slot_of), value):
                if bit is not self._builder.read(slot):
                    self._builder.assign(slot, bit)

    def _value(self, node: Any, slot_of: Mapping[Any, str]) -> Value:
        if isinstance(node, Clbit | ClassicalRegister):
            return tuple([self._builder.read(slot) for slot in _slots(node, slot_of)])
        if isinstance(node.type, types.Duration):
            raise InputError("a condition on durations is not supported")
        if isinstance(node, expr.Var):
            if not node.standalone:
                return self._value(node.var, slot_of)
            return self.variables[node] if node in self.variables else self.initial(node)
        if isinstance(node, expr.Value):
            return _typed(node.value, node.type)
        if isinstance(node, expr.Index):
            digits = self.digits(node.target, slot_of)
            return (
                self.any_of(
                    self._bitwise("&", self._places(node.index, len(digits), slot_of), digits)
                ),
            )
        if isinstance(node, expr.Binary):
            left, right = self._value(node.left, slot_of), self._value(node.right, slot_of)
            return self._binary(node.op.name, left, right, node.type)
        inner = self._value(node.operand, slot_of)
        if isinstance(node, expr.Cast):
            return self._cast(inner, node.type)
        return self._inverted(inner) if isinstance(inner, tuple) else -inner

    def _places(self, index: Any, width: int, slot_of: Mapping[Any, str]) -> Digits:
        """For each place of a number, whether the index names it."""
        digits = self.digits(index, slot_of)
        if (known := _number(digits)) is not None and known >= width:
            raise InputError(f"index {known} is outside a value of {width} bits")
        return tuple([self.equal(digits, digits_of(place)) for place in range(width)])

    def _cast(self, value: Value, kind: Any) -> Value:
        if (known := _number(value)) is not None:
            return _typed(known, kind)
        assert isinstance(value, tuple)
        if isinstance(kind, types.Float):
            raise InputError("a float that depends on measured bits is not supported")
        return (
            _resized(value, kind.width) if isinstance(kind, types.Uint) else (self.any_of(value),)
        )

    def _binary(self, name: str, left: Value, right: Value, kind: Any) -> Value:
        a, b = _number(left), _number(right)
        if name == "DIV" and b == 0:
            raise InputError("an expression divides by zero")
        if a is not None and b is not None:
            division = operator.floordiv if isinstance(left, tuple) else operator.truediv
            known: dict[str, Callable[..., Any]] = {**_ARITHMETIC, **_COMPARISONS, "DIV": division}
            if name in known:
                return _typed(known[name](a, b), kind)
        assert isinstance(left, tuple) and isinstance(right, tuple)
        if name in _BITWISE:
            return self._bitwise(_BITWISE[name], left, right)
        if name in _COMPARISONS:
            return (self._compare(name, left, right),)
        if name.startswith("SHIFT"):
            return self._shift(left, right, name == "SHIFT_LEFT")
        left, right = _resized(left, kind.width), _resized(right, kind.width)
        if name in ("ADD", "SUB"):
            return (self._add if name == "ADD" else self._subtract)(left, right)[:-1]
        return self._multiply(left, right) if name == "MUL" else self._divide(left, right)

    def _bitwise(self, symbol: str, left: Digits, right: Digits) -> Digits:
        pairs = zip_longest(left, right, fillvalue=False)
        return tuple([self._builder.combine(symbol, a, b) for a, b in pairs])

    def _inverted(self, digits: Digits) -> Digits:
        return tuple(map(self._builder.negate, digits))

    def _select(self, condition: Bit, then: Digits, otherwise: Digits) -> Digits:
        return tuple([self._builder.select(condition, a, b) for a, b in zip(then, otherwise)])

    def _compare(self, name: str, left: Digits, right: Digits) -> Bit:
        if name in ("EQUAL", "NOT_EQUAL"):
            holds = self.equal(left, right)
        else:
            if name in ("GREATER", "LESS_EQUAL"):
                left, right = right, left
            width = max(len(left), len(right))
            holds = self._subtract(_resized(left, width), _resized(right, width))[-1]
        return self._builder.negate(holds) if name in ("NOT_EQUAL", "LESS", "GREATER") else holds

    def _shift(self, digits: Digits, distance: Digits, to_left: bool) -> Digits:
        for place, bit in enumerate(distance):
            zeros = (False,) * min(1 << place, len(digits))
            moved = (zeros + digits)[: len(digits)] if to_left else digits[len(zeros) :] + zeros
            digits = self._select(bit, moved, digits)
        return digits

    def _add(self, left: Digits, right: Digits, carry: Bit = False) -> Digits:
        """The sum, with the carry as one more digit."""
        builder, total = self._builder, []
        for a, b in zip(left, right):
            differ = builder.combine("^", a, b)
            total.append(builder.combine("^", differ, carry))
            carry = builder.select(differ, carry, a)
        return (*total, carry)

    def _subtract(self, left: Digits, right: Digits) -> Digits:
        """The difference, then a digit that is 1 unless `left` is the smaller."""
        return self._add(left, self._inverted(right), True)

    def _multiply(self, left: Digits, right: Digits) -> Digits:
        total = zero = digits_of(0, len(left))
        for place, bit in enumerate(right):
            total = self._add(total, self._select(bit, zero[:place] + left, zero))[:-1]
        return total

    def _divide(self, left: Digits, right: Digits) -> Digits:
        rest, quotient = digits_of(0, len(left)), list[Bit]()
        for bit in reversed(left):
            rest = (bit, *rest)
            *less, fits = self._subtract(rest, (*right, False))
            rest = self._select(fits, tuple(less), rest)[:-1]
            quotient.insert(0, fits)
        return tuple(quotient)


def _slots(bits: Any, slot_of: Mapping[Any, str]) -> list[str]:
    return [slot_of[bit] for bit in ([bits] if isinstance(bits, Clbit) else bits)]


def _typed(number: float, kind: Any) -> Value:
    if isinstance(kind, types.Float):
        return float(number)
    return digits_of(int(number), kind.width) if isinstance(kind, types.Uint) else (bool(number),)
