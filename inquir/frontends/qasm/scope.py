"""What the names of an OpenQASM file stand for: registers, constants and loop variables."""

import math
import operator
from collections.abc import Sequence
from typing import Any, NamedTuple

from inquir import limits
from inquir.errors import InputError, suggestion
from inquir.frontends.conditions import Bits, Formula, truth
from inquir.frontends.qasm.expressions import (
    Expression,
    Value,
    cast,
    evaluate,
    truncated,
    unambiguous,
)
from inquir.frontends.qasm.syntax import Constant, Declaration, Operand, Range, Selection
from inquir.frontends.scanner import Place

_BUILT_IN: dict[int, dict[str, float]] = {
    2: {"pi": math.pi},
    3: {
        **dict.fromkeys(("pi", "π"), math.pi),
        **dict.fromkeys(("tau", "τ"), math.tau),
        **dict.fromkeys(("euler", "\u2107"), math.e),
        "true": 1,
        "false": 0,
    },
}
_DIVISION = {"angle": unambiguous, "exponent": operator.truediv, "count": truncated}


class Declared(NamedTuple):
    place: Place
    quantum: bool
    first: int
    size: int
    scalar: bool


class Scope:
    def __init__(self, version: int) -> None:
        self.version = version
        self.registers: dict[str, Declared] = {}
        self.constants = dict(_BUILT_IN[version])
        self.locals: dict[str, float] = {}
        self._contents: dict[str, Bits] = {}
        self.qubit_count = self.bit_count = 0
        self.physical: Place | None = None

    def declare(self, declaration: Declaration) -> None:
        place, quantum, name, size_expression = declaration
        self._require_new(name, place)
        size = 1 if size_expression is None else self.integer(size_expression)
        if size < 0:
            raise place.error(f"register '{name}' has a negative size")
        first = self.qubit_count if quantum else self.bit_count
        limit = limits.QUBITS if quantum else limits.BITS
        if first + size > limit.value:
            raise limit.error(place.position)
        if quantum and self.physical:
            raise place.error("declared qubits cannot be mixed with physical ones")
        self.registers[name] = Declared(place, quantum, first, size, size_expression is None)
        self.qubit_count += size * quantum
        self.bit_count += size * (not quantum)

    def define(self, constant: Constant, *, local: bool) -> None:
        place, type_name, width, name, expression = constant
        if not local:
            self._require_new(name, place)
        value = self.number(expression, self.locals, "count" if "int" in type_name else "angle")
        bits = None if width is None else max(1, self.integer(width))
        try:
            (self.locals if local else self.constants)[name] = cast(value, type_name, bits)
        except InputError as error:
            raise place.error(error.message) from None

    def _require_new(self, name: str, place: Place) -> None:
        if name in self.registers or name in self.constants:
            raise place.error(f"'{name}' is already declared")

    def _evaluate(self, expression: Expression, names: dict[str, float], use: str) -> Value:
        def lookup(name: str) -> Value:
            if (value := names.get(name, self.constants.get(name))) is not None:
                return value
            register = self.registers.get(name)
            if register is None:
                raise InputError(f"'{name}' is not declared{suggestion(name, self.registers)}")
            if register.quantum:
                raise InputError(f"'{name}' holds qubits, which have no value")
            if name not in self._contents:
                self._contents[name] = Bits(tuple(f"{name}[{n}]" for n in range(register.size)))
            return self._contents[name]

        divide: Any = _DIVISION[use] if self.version == 3 else operator.truediv
        return evaluate(expression, lookup, divide)

    def number(self, expression: Expression, names: dict[str, float], use: str) -> float:
        value = self._evaluate(expression, names or self.locals, use)
        if isinstance(value, Bits):
            raise expression.place.error("this value must be known at compile time")
        if use == "count" and isinstance(value, int):
            return int(value)
        if not abs(value) < 1e308:
            raise expression.place.error("the expression is not a finite real number")
        return float(value)

    def integer(self, expression: Expression) -> int:
        value = self.number(expression, self.locals, "count")
        if not isinstance(value, int):
            raise expression.place.error(f"expected a whole number, not {value}")
        return max(-(10**18), min(value, 10**18))

    def condition(self, expression: Expression) -> Formula:
        return truth(self._evaluate(expression, self.locals, "count"))

    def values(self, selection: Selection, place: Place) -> Sequence[float]:
        """What a loop variable runs through."""
        if not isinstance(selection, Range):
            items = selection if isinstance(selection, list) else [selection]
            return [self.number(item, self.locals, "count") for item in items]
        if selection.first is None or selection.last is None:
            raise place.error("the range of a loop needs both of its ends")
        first, last = self.integer(selection.first), self.integer(selection.last)
        return _inclusive(first, self._step(selection), last)

    def _step(self, selection: Range) -> int:
        step = 1 if selection.step is None else self.integer(selection.step)
        if selection.step is not None and step == 0:
            raise selection.step.place.error("the step of a range cannot be 0")
        return step

    def qubits(self, operand: Operand) -> tuple[Sequence[int], bool]:
        """The qubits named, and whether they are a single one that a broadcast repeats."""
        if operand.name.startswith("$") and self.version == 3 and operand.selection is None:
            return [self._physical(operand)], True
        register = self._register(operand, quantum=True)
        indices, single = self._indices(operand, register)
        whole = range(register.first, register.first + register.size)
        return (whole if operand.selection is None else [whole[i] for i in indices]), single

    def bits(self, operand: Operand) -> list[str]:
        indices, _ = self._indices(operand, self._register(operand, quantum=False))
        return [f"{operand.name}[{index}]" for index in indices]

    def _physical(self, operand: Operand) -> int:
        if self.qubit_count and not self.physical:
            raise operand.place.error("physical qubits cannot be mixed with declared ones")
        index = int(operand.name[1:20])
        if index >= limits.QUBITS.value:
            raise limits.QUBITS.error(operand.place.position)
        self.physical = self.physical or operand.place
        self.qubit_count = max(self.qubit_count, index + 1)
        return index

    def _register(self, operand: Operand, *, quantum: bool) -> Declared:
        name, register = operand.name, self.registers.get(operand.name)
        if register is None:
            hint = suggestion(name, (n for n, r in self.registers.items() if r.quantum == quantum))
            raise operand.place.error(f"register '{name}' is not declared{hint}")
        if register.quantum != quantum:
            wanted, found = ("qubits", "bits") if quantum else ("bits", "qubits")
            raise operand.place.error(f"expected {wanted}, but '{name}' holds {found}")
        return register

    def _indices(self, operand: Operand, register: Declared) -> tuple[Sequence[int], bool]:
        size, selection = register.size, operand.selection

        def index(expression: Expression) -> int:
            value = self.integer(expression)
            if not (-size if self.version == 3 else 0) <= value < size:
                cause = f"index {value} is outside register '{operand.name}', of size {size}"
                raise operand.place.error(cause)
            return value % size

        if selection is None:
            return range(size), register.scalar
        if isinstance(selection, Expression):
            return [index(selection)], True
        if isinstance(selection, list):
            return [index(item) for item in selection], False
        step = self._step(selection)
        ends = (0, size - 1) if step > 0 else (size - 1, 0)
        first = ends[0] if selection.first is None else index(selection.first)
        last = ends[1] if selection.last is None else index(selection.last)
        return _inclusive(first, step, last), False


def _inclusive(first: int, step: int, last: int) -> range:
    return range(first, last + (1 if step > 0 else -1), step)
