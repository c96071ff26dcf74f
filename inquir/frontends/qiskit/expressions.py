"""Qiskit's classical expressions and their types, in the evaluator's terms."""

import operator
from collections.abc import Hashable, Mapping, Sequence
from typing import Any

from qiskit.circuit import ClassicalRegister, Clbit
from qiskit.circuit.classical import expr, types

from inquir.errors import InputError
from inquir.frontends.classical import integers
from inquir.frontends.classical.carrying import Number
from inquir.frontends.classical.cases import Varying, as_whole, by_value, choice, mapped
from inquir.frontends.classical.counters import Counted, Withheld, counters_in
from inquir.frontends.classical.flow import Cell, Flow
from inquir.frontends.classical.integers import Whole
from inquir.frontends.classical.logic import Logic, Signal
from inquir.frontends.classical.operators import ON_REALS, on_wholes

Value = Whole | float | Varying
"""A `Bool` or a `Uint` is a whole number, and a `Float` one of the other two."""
CellOf = Mapping[Any, Cell]
"""The cell of each of a block's bits."""

_SYMBOLS = {
    "ADD": "+",
    "SUB": "-",
    "MUL": "*",
    "DIV": "/",
    "BIT_AND": "&",
    "BIT_OR": "|",
    "BIT_XOR": "^",
    "LOGIC_AND": "&",
    "LOGIC_OR": "|",
    "SHIFT_LEFT": "<<",
    "SHIFT_RIGHT": ">>",
    "EQUAL": "==",
    "NOT_EQUAL": "!=",
    "LESS": "<",
    "LESS_EQUAL": "<=",
    "GREATER": ">",
    "GREATER_EQUAL": ">=",
}


def chosen(logic: Logic, condition: Signal, then: Any, otherwise: Any) -> Value:
    """Merges the values of two paths. A bit that has not been written holds None, and is 0."""
    for value in (then, otherwise):
        if isinstance(value, Counted):
            value.refuse()
    if isinstance(then, float | Varying):
        return then if then == otherwise else choice(logic, condition, then, otherwise)
    return integers.merge(logic, condition, then or 0, otherwise or 0)


def bit_in(cell: Cell) -> Signal:
    return integers.digits(cell.value or 0, 1)[0]


class _Variable(Cell):
    __slots__ = ("width",)

    def __init__(self, kind: Any) -> None:
        super().__init__(0.0 if isinstance(kind, types.Float) else 0)
        self.width = _width(kind)


class PlainNumbers:
    """Lets a kept loop take values apart. Here each is a bare number."""

    def held(self, value: Any) -> Sequence[Number] | None:
        return None if isinstance(value, Varying) else [0 if value is None else value]

    def holding(self, like: Any, numbers: Sequence[Any]) -> Any:
        (number,) = numbers
        # Qiskit's expressions are not worked out on counters, so reading one unrolls the loop.
        counters = counters_in(number.real if isinstance(number, Counted) else number)
        return Withheld(counters[-1]) if counters else number

    def width(self, value: Any, place: Hashable) -> tuple[int, bool]:
        return place.width if isinstance(place, _Variable) else 1, False


class Expressions:
    """Reads and writes one circuit's bits and variables, and works out expressions on them."""

    def __init__(self, flow: Flow, inputs: set[Any]) -> None:
        self._flow, self._logic, self._inputs = flow, flow.logic, inputs
        self._variables: dict[Any, Cell] = {}

    def truth(self, condition: Any, cell_of: CellOf) -> Signal:
        if isinstance(condition, tuple):
            return integers.equal(self._logic, self.whole(condition[0], cell_of), int(condition[1]))
        return integers.nonzero(self._logic, self.whole(condition, cell_of))

    def whole(self, node: Any, cell_of: CellOf) -> Whole:
        value = self._value(node, cell_of)
        assert isinstance(value, int | tuple)  # Qiskit has checked the types
        return value

    def store(self, target: Any, source: Any, cell_of: CellOf) -> None:
        if not isinstance(target.type, types.Duration):  # only delays can use one
            self.write(target, self._value(source, cell_of), cell_of)

    def write(self, target: Any, value: Any, cell_of: CellOf) -> None:
        if isinstance(target, expr.Index):
            width, (bit,) = target.target.type.width, integers.digits(value, 1)
            old = integers.digits(self.whole(target.target, cell_of), width)
            places = zip(self._places(target, cell_of), old)
            new = [self._logic.choose(is_named, bit, digit) for is_named, digit in places]
            self.write(target.target, integers.unsigned(new), cell_of)
        elif target.standalone:
            self._inputs.discard(target)
            self._flow.write(self._cell(target), value)
        else:
            cells = _cells(target.var, cell_of)
            for cell, bit in zip(cells, integers.digits(value, len(cells))):
                if bit != bit_in(cell):
                    self._flow.write(cell, integers.of_signal(bit))

    def _cell(self, variable: Any) -> Cell:
        if variable in self._inputs:
            raise InputError(f"the input variable '{variable.name}' has no value")
        return self._variables.setdefault(variable, _Variable(variable.type))

    def _load(self, variable: Any) -> Value:
        value: Value | Counted | Withheld = self._cell(variable).value
        return value.refuse() if isinstance(value, Counted | Withheld) else value

    def _value(self, node: Any, cell_of: CellOf) -> Value:
        if isinstance(node, Clbit | ClassicalRegister):
            return integers.unsigned([bit_in(cell) for cell in _cells(node, cell_of)])
        if isinstance(node.type, types.Duration):
            raise InputError("a condition on durations is not supported")
        if isinstance(node, expr.Var):
            return self._load(node) if node.standalone else self._value(node.var, cell_of)
        if isinstance(node, expr.Value):
            return float(node.value) if isinstance(node.type, types.Float) else int(node.value)
        if isinstance(node, expr.Index):
            places, number = self._places(node, cell_of), self.whole(node.target, cell_of)
            picked = integers.bitwise(self._logic, "&", integers.unsigned(places), number)
            return integers.of_signal(integers.nonzero(self._logic, picked))
        if isinstance(node, expr.Binary):
            left, right = self._value(node.left, cell_of), self._value(node.right, cell_of)
            try:
                return self._binary(_SYMBOLS[node.op.name], left, right, node.type)
            except ZeroDivisionError:
                raise InputError("an expression divides by zero") from None
        inner = self._value(node.operand, cell_of)
        if isinstance(node, expr.Cast):
            return self._cast(inner, node.type)
        if isinstance(inner, int | tuple):
            return _wrapped(integers.inverted(inner), node.type)
        negated: Value = mapped(operator.neg, inner)
        return negated

    def _places(self, node: Any, cell_of: CellOf) -> list[Signal]:
        """For each place of an indexed number, whether the index names it."""
        index, width = self.whole(node.index, cell_of), node.target.type.width
        if isinstance(index, int) and index >= width:
            raise InputError(f"index {index} is outside a value of {width} bits")
        return [integers.equal(self._logic, index, place) for place in range(width)]

    def _cast(self, value: Value, kind: Any) -> Value:
        if isinstance(kind, types.Float):
            real: Value = mapped(
                float, by_value(self._logic, value) if isinstance(value, tuple) else value
            )
            return real
        if not isinstance(value, int | tuple):
            value = as_whole(mapped(int if isinstance(kind, types.Uint) else bool, value))
        if isinstance(kind, types.Uint):
            return _wrapped(value, kind)
        return integers.of_signal(integers.nonzero(self._logic, value))

    def _binary(self, symbol: str, left: Value, right: Value, kind: Any) -> Value:
        if isinstance(left, int | tuple) and isinstance(right, int | tuple):
            return _wrapped(on_wholes(self._logic, symbol, left, right, _width(kind)), kind)
        if symbol in integers.RELATIONS:
            return as_whole(mapped(integers.RELATIONS[symbol], left, right))
        real: Value = mapped(ON_REALS[symbol], left, right)
        return real


def _cells(bits: Any, cell_of: CellOf) -> list[Cell]:
    return [cell_of[bit] for bit in ([bits] if isinstance(bits, Clbit) else bits)]


def _width(kind: Any) -> int:
    """The number of digits of a `Uint`, or 1 for a `Bool`."""
    return getattr(kind, "width", 1)


def _wrapped(number: Whole, kind: Any) -> Whole:
    return integers.wrapped(number, _width(kind), is_signed=False)
