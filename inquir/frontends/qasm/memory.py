"""The classical variables while a file is read, and references to them and to qubits."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any, NamedTuple

from inquir import limits
from inquir.errors import InputError
from inquir.frontends.classical import integers
from inquir.frontends.classical.cases import Varying
from inquir.frontends.classical.counters import Counted, Withheld
from inquir.frontends.classical.flow import Cell
from inquir.frontends.classical.logic import Signal
from inquir.frontends.classical.loops import Loops
from inquir.frontends.classical.operations import Store
from inquir.frontends.qasm.values import (
    BIT,
    Type,
    Value,
    convert,
    of_signal,
    of_whole,
    zero,
)


class Qubits(NamedTuple):
    """Some qubits. A broadcast repeats a `single` one, but not a register of one."""

    indices: Sequence[int]
    single: bool


class Bits(NamedTuple):
    """A register of bits. Each has a cell of its own, so that slices and aliases can share it."""

    cells: Sequence[Cell]
    type: Type


class CountedBits(NamedTuple):
    """The bits of a register that the counters of kept loops pick."""

    register: Sequence[Cell]
    indices: Sequence[Counted]
    type: Type


class Scalar(NamedTuple):
    cell: Cell
    type: Type
    is_loop_variable: bool = False


class Digits(NamedTuple):
    """Some of the binary digits of a number."""

    number: Scalar
    places: Sequence[int]
    type: Type


class Array(NamedTuple):
    items: Sequence["Variable | Array"]
    readonly: bool = False


Variable = Bits | Scalar | Digits | CountedBits
Meaning = Value | Variable | Array | Qubits | Varying
"""What a name or an expression stands for. With a measured index, that varies among the others."""


class _Unset(Value):
    """The zero in a variable that has not been given a value."""


def bits_type(count: int, *, single: bool) -> Type:
    return BIT if single else Type("bit", count)


class Memory:
    """Makes, reads and writes variables, whose values are in the evaluator's cells."""

    def __init__(self, flow: Loops) -> None:
        self._flow, self._logic = flow, flow.logic
        self._size, self._most = 0, limits.BITS.value
        self._depth = 0
        # These only count up; a caller compares them before and after an evaluation.
        self.changes = self.unset_reads = 0

    @contextmanager
    def nested(self) -> Iterator[None]:
        """A level of nesting, whose variables end with it."""
        size, self._depth = self._size, self._depth + 1
        try:
            with self._flow.budget.nested():
                yield
        finally:
            self._size, self._depth = size, self._depth - 1

    def require_room(self, count: int) -> None:
        if self._size + count > self._most:
            raise limits.BITS.error()

    def _cells(self, value: Value, count: int) -> list[Cell]:
        self.require_room(count)
        self._size, age = self._size + count, self._flow.age if self._depth else 0
        return [Cell(value, age) for _ in range(count)]

    def allocate(self, of: Type) -> Bits | Scalar:
        if of.kind == "bit":
            return Bits(self._cells(_Unset(*zero(BIT)), of.bits), of)
        return Scalar(self._cells(_Unset(*zero(of)), 1)[0], of)

    def holding(self, value: Value) -> Bits | Scalar:
        if value.type.kind == "bit":
            self.store(bits := self.allocate(value.type), value)
            return bits
        return Scalar(self._cells(value, 1)[0], value.type)

    def load(self, variable: Variable) -> Value:
        if isinstance(variable, Scalar):
            value: Value = variable.cell.value
            if isinstance(value, Withheld):
                value.refuse()
            self.unset_reads += type(value) is _Unset
            return Value(*value) if type(value) is _Unset else value
        return Value(variable.type, integers.unsigned(self.signals(variable)))

    def final_bits(self, variable: Bits | Scalar) -> Sequence[Signal | Store]:
        """What a variable outputs. Some bits of a register may be output by a loop's turns."""
        if isinstance(variable, Scalar):
            return self.load(variable).digits
        values = (cell.value for cell in variable.cells)
        return [
            each if type(each) is Store and each.register is variable.cells else _lowest_digit(each)
            for each in values
        ]

    def signals(self, variable: Bits | Digits | CountedBits) -> list[Signal]:
        if isinstance(variable, CountedBits):
            return [self._flow.load_at(variable.register, index) for index in variable.indices]
        if isinstance(variable, Digits):
            digits = self.load(variable.number).digits
            return [digits[place] for place in variable.places]
        values = [cell.value for cell in variable.cells]
        self.unset_reads += _Unset in map(type, values)
        return [_lowest_digit(value) for value in values]

    def store(self, variable: Variable, value: Value) -> None:
        value = convert(self._logic, value, variable.type)
        if isinstance(variable, Scalar):
            self._write(variable.cell, value)
        else:
            self.store_signals(variable, value.digits)

    def store_signals(
        self, variable: Bits | Digits | CountedBits, signals: Sequence[Signal]
    ) -> None:
        if isinstance(variable, CountedBits):
            self.changes += 1
            for index, signal in zip(variable.indices, signals):
                self._flow.store_at(variable.register, index, signal)
            return
        if isinstance(variable, Bits):
            for cell, signal in zip(variable.cells, signals):
                self._write(cell, of_signal(signal, BIT))
            return
        number = variable.number
        digits = number.cell.value.digits
        for place, signal in zip(variable.places, signals):
            digits[place] = signal
        self._write(number.cell, of_whole(integers.signed(digits), number.type))

    def _write(self, cell: Cell, value: Value) -> None:
        self.changes += cell.value != value
        self._flow.write(cell, value)


def _lowest_digit(bit: Value) -> Signal:
    return whole[0] if isinstance(whole := bit.data, tuple) else int(whole != 0)


def shape(array: Variable | Array) -> tuple[int, ...]:
    return (len(array.items), *shape(array.items[0])) if isinstance(array, Array) else ()


def elements(array: Variable | Array) -> list[Variable]:
    if not isinstance(array, Array):
        return [array]
    return [element for item in array.items for element in elements(item)]


def concatenated(left: Meaning, right: Meaning) -> Meaning:
    """`left ++ right`, in which `left` has the lower indices."""
    if isinstance(left, Array) and isinstance(right, Array) and shape(left)[1:] == shape(right)[1:]:
        limits.BITS.enforce(len(left.items) + len(right.items))
        return Array([*left.items, *right.items], left.readonly or right.readonly)
    if not (isinstance(left, Qubits | Bits) and isinstance(right, Qubits | Bits)) or (
        type(left) is not type(right)
    ):
        raise InputError("'++' joins two registers or arrays of one kind")
    joined: list[Any] = [*left[0], *right[0]]
    if len(set(joined)) < len(set(left[0])) + len(set(right[0])):
        raise InputError("a register cannot be joined to a part of itself")
    if isinstance(left, Qubits):
        return Qubits(joined, single=False)
    return Bits(joined, bits_type(len(joined), single=False))
