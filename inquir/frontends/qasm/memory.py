"""The classical variables while a file is read, and references to them and to qubits."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from inquir import limits
from inquir.errors import InputError
from inquir.frontends.qasm import integers
from inquir.frontends.qasm.logic import Logic, Signal
from inquir.frontends.qasm.values import (
    BIT,
    REAL_KINDS,
    Type,
    Value,
    convert,
    of_real,
    of_signal,
    of_whole,
    zero,
)


class Qubits(NamedTuple):
    """A `single` qubit is repeated by a broadcast; a register of one is not."""

    indices: Sequence[int]
    single: bool


class Bits(NamedTuple):
    """Each bit has a cell of its own, so that slices and aliases can share it."""

    cells: Sequence[int]
    type: Type


class Scalar(NamedTuple):
    cell: int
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


Variable = Bits | Scalar | Digits
Meaning = Value | Variable | Array | Qubits
"""What a name or an expression stands for."""


class _Unset(Value):
    """The zero in a variable that has not been given a value."""


def bits_type(count: int, *, single: bool) -> Type:
    return BIT if single else Type("bit", count)


class Memory:
    def __init__(self, logic: Logic) -> None:
        self._logic = logic
        self.cells: list[Value] = []
        self._most = limits.BITS.value
        self._overwritten: list[dict[int, Value]] = []
        # These only count up; a caller compares them before and after an evaluation.
        self.changes = self.unset_reads = 0

    @property
    def open_branches(self) -> int:
        return len(self._overwritten)

    def require_room(self, count: int) -> None:
        if len(self.cells) + count > self._most:
            raise limits.BITS.error()

    def allocate(self, of: Type) -> Bits | Scalar:
        first, is_bits = len(self.cells), of.kind == "bit"
        self.require_room(count := of.bits if is_bits else 1)
        self.cells += [_Unset(*zero(BIT if is_bits else of))] * count
        return Bits(range(first, first + count), of) if is_bits else Scalar(first, of)

    def holding(self, value: Value) -> Bits | Scalar:
        if value.type.kind == "bit":
            self.store(bits := self.allocate(value.type), value)
            return bits
        self.cells.append(value)
        return Scalar(len(self.cells) - 1, value.type)

    def load(self, variable: Variable) -> Value:
        if isinstance(variable, Scalar):
            value = self.cells[variable.cell]
            self.unset_reads += type(value) is _Unset
            return Value(*value) if type(value) is _Unset else value
        return Value(variable.type, integers.unsigned(self.signals(variable)))

    def signals(self, variable: Bits | Digits) -> list[Signal]:
        if isinstance(variable, Digits):
            digits = self.load(variable.number).digits
            return [digits[place] for place in variable.places]
        values = [self.cells[cell] for cell in variable.cells]
        self.unset_reads += _Unset in map(type, values)
        return [_lowest_digit(value) for value in values]

    def store(self, variable: Variable, value: Value) -> None:
        value = convert(self._logic, value, variable.type)
        if isinstance(variable, Scalar):
            self._write(variable.cell, value)
        else:
            self.store_signals(variable, value.digits)

    def store_signals(self, variable: Bits | Digits, signals: Sequence[Signal]) -> None:
        if isinstance(variable, Bits):
            for cell, signal in zip(variable.cells, signals):
                self._write(cell, of_signal(signal, BIT))
            return
        number = variable.number
        digits = self.cells[number.cell].digits
        for place, signal in zip(variable.places, signals):
            digits[place] = signal
        self._write(number.cell, of_whole(integers.signed(digits), number.type))

    def _write(self, cell: int, value: Value) -> None:
        if self._overwritten:
            self._overwritten[-1].setdefault(cell, self.cells[cell])
        self.changes += self.cells[cell] != value
        self.cells[cell] = value

    def branch(self, arms: Sequence[tuple[Signal, Callable[[], None]]]) -> None:
        """Run each arm from the same state, and merge the results. Exactly one condition holds."""
        size, first_node, results = len(self.cells), len(self._logic.nodes), []
        for _, run in arms:
            self._overwritten.append({})
            run()
            before = {cell: old for cell, old in self._overwritten.pop().items() if cell < size}
            results.append({cell: self.cells[cell] for cell in before})
            for cell, old in before.items():
                self.cells[cell] = old
        for cell in sorted(set().union(*results)):
            *values, merged = (written.get(cell, self.cells[cell]) for written in results)
            for (condition, _), value in reversed(list(zip(arms, values))):
                merged = self._chosen(condition, value, merged, first_node)
            self._write(cell, merged)

    def _chosen(self, condition: Signal, then: Value, otherwise: Value, first_node: int) -> Value:
        if condition < 2 or then == otherwise:
            return Value(*(then if condition else otherwise))
        if then.type.kind in REAL_KINDS:
            return of_real(None, then.type)
        if then.type == BIT:
            # A measurement in a branch already keeps the old bit when the branch is not taken.
            for one, other in ((then, otherwise), (otherwise, then)):
                if self._logic.falls_back_to(_lowest_digit(one), _lowest_digit(other), first_node):
                    return one
        return Value(
            then.type, integers.choose(self._logic, condition, then.whole, otherwise.whole)
        )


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
    joined = [*left[0], *right[0]]
    if not set(left[0]).isdisjoint(right[0]):
        raise InputError("a register cannot be joined to a part of itself")
    if isinstance(left, Qubits):
        return Qubits(joined, single=False)
    return Bits(joined, bits_type(len(joined), single=False))
