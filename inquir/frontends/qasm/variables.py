"""Declares and assigns classical variables, and says which of them a circuit gives back."""

import math
from collections.abc import Iterator, Sequence
from itertools import product

from inquir.errors import InputError
from inquir.frontends.classical.cases import Varying
from inquir.frontends.classical.counters import Counted
from inquir.frontends.classical.logic import Signal
from inquir.frontends.classical.operations import Store
from inquir.frontends.qasm import operators, syntax
from inquir.frontends.qasm.expressions import Expression, Measurement, names_in
from inquir.frontends.qasm.meanings import Meanings, Role, describe
from inquir.frontends.qasm.memory import (
    Array,
    Bits,
    CountedBits,
    Digits,
    Meaning,
    Qubits,
    Scalar,
    Variable,
    elements,
    shape,
)
from inquir.frontends.qasm.quantum import QuantumStatements
from inquir.frontends.qasm.values import (
    FLOAT,
    REAL_KINDS,
    Type,
    Value,
    convert,
    not_known,
    of_real,
    of_whole,
)
from inquir.frontends.scanner import Place
from inquir.gates.angles import parameter
from inquir.support.registers import Register


class Variables:
    def __init__(self, meanings: Meanings, quantum: QuantumStatements) -> None:
        self._meanings, self._quantum = meanings, quantum
        self._memory, self._scope = meanings.memory, meanings.scope
        self._registers: dict[str, Bits | Scalar] = {}
        self._outputs: dict[str, Bits | Scalar] = {}
        self.parameters: list[str] = []

    def outputs(self) -> Iterator[tuple[Register, Sequence[Signal | Store]]]:
        """The variables marked `output`, or if there are none all the registers of bits."""
        for name, variable in (self._outputs or self._registers).items():
            yield Register(name, variable.type.bits), self._memory.final_bits(variable)

    def declare(self, declaration: syntax.Declaration) -> None:
        place, type_name, name, dimensions, qualifier, initializer = declaration
        of, is_global = self._meanings.type(type_name), not self._scope.blocks
        if not is_global and (of.kind == "qubit" or qualifier in ("input", "output")):
            raise InputError("declarations of qubits, inputs and outputs belong at the top level")
        if qualifier == "input":
            return self._scope.declare(name, self._input(name, of, dimensions))
        if of.kind == "qubit":
            size = 1 if of.width is None else of.width
            return self._scope.declare_qubits(name, size, place, single=of.width is None)
        if qualifier == "output" and (dimensions or of.kind in REAL_KINDS):
            raise InputError(f"an 'output' {'array' if dimensions else of} is not supported")
        if qualifier == "const" and not dimensions:
            return self._scope.declare(name, self._constant(of, initializer))
        variable = self._array(of, dimensions) if dimensions else self._memory.allocate(of)
        if initializer is not None:
            self._initialize(variable, initializer)
        elif type_name.kind == "stretch" and isinstance(variable, Scalar):
            self._memory.store(variable, of_real(None, of))
        if isinstance(variable, Array):
            variable = variable._replace(readonly=qualifier == "const")
        elif qualifier == "output":
            self._outputs[name] = variable
        elif is_global and of.kind == "bit":
            self._registers[name] = variable
        return self._scope.declare(name, variable)

    def _input(self, name: str, of: Type, dimensions: tuple[Expression | None, ...]) -> Meaning:
        """A free parameter. As in Qiskit, an `angle` does not wrap and a width does not round."""
        if of.kind not in ("float", "angle"):
            raise InputError(f"an 'input' {of} is not supported: give its value as a 'const'")
        if not dimensions:
            self.parameters.append(name)
            return Value(FLOAT, parameter(name))
        array = self._array(FLOAT, dimensions)
        for element, indices in zip(elements(array), product(*map(range, shape(array)))):
            self.parameters.append(name + "".join(f"[{index}]" for index in indices))
            self._memory.store(element, Value(FLOAT, parameter(self.parameters[-1])))
        return array._replace(readonly=True)

    def _constant(self, of: Type, initializer: syntax.Initializer | None) -> Value:
        if initializer is None or isinstance(initializer, list):
            raise InputError("only an array takes values in braces")
        value = self._meanings.defined_value(initializer, Role.of_variable(of.kind))
        if isinstance(value.data, tuple | Varying | Counted) and of.kind != "duration":
            raise not_known()
        return convert(self._meanings.logic, value, of)

    def _array(self, of: Type, dimensions: tuple[Expression | None, ...]) -> Array:
        sizes = [0 if size is None else self._meanings.size(size) for size in dimensions]
        if min(sizes) < 1:
            raise InputError("each dimension of an array needs a size from 1")
        self._memory.require_room(math.prod(sizes))
        self._meanings.budget.charge(math.prod(sizes))

        def nested(size: int, *inner: int) -> Array:
            return Array(
                [nested(*inner) if inner else self._memory.allocate(of) for _ in range(size)]
            )

        return nested(*sizes)

    def _initialize(self, target: Variable | Array, initializer: syntax.Initializer) -> None:
        if not isinstance(initializer, list):
            return self._set(target, initializer)
        if not isinstance(target, Array) or len(target.items) != len(initializer):
            raise InputError("the values in braces do not fit the shape of the variable")
        for item, value in zip(target.items, initializer):
            self._initialize(item, value)
        return None

    def alias(self, alias: syntax.Alias) -> None:
        def checked(target: Meaning) -> Meaning:
            if not isinstance(target, Qubits | Bits | Array):
                raise InputError("'let' names qubits, bits or an array")
            return target

        target = self._meanings.meaning(alias.target)
        self._scope.declare(alias.name, self._meanings.for_each(checked, target))

    def assign(self, assignment: syntax.Assignment) -> None:
        if isinstance(assignment.value, Measurement):
            # In `measure q -> c`, a mistake in the qubits comes first.
            self._meanings.qubits(next(names_in(assignment.value)))
        target = self._meanings.meaning(assignment.target, noun="register ")
        self._meanings.for_each(self._assign_to, target, assignment)

    def _assign_to(self, target: Value | Variable | Array | Qubits, to: syntax.Assignment) -> None:
        _, expression, symbol, source = to
        if isinstance(target, Qubits):
            raise InputError(f"expected bits, but {describe(expression)} holds qubits")
        if isinstance(target, Value) or (isinstance(target, Array) and target.readonly):
            raise InputError(f"{describe(expression)} is constant, and cannot be assigned to")
        if not symbol:
            return self._set(target, source)
        operands = self._meanings.load(target, expression), self._meanings.value(source)
        assert not isinstance(target, Array)  # an array has no value
        return self._store(target, operators.binary(self._meanings.logic, symbol, *operands))

    def _set(self, target: Variable | Array, source: Expression) -> None:
        meanings = self._meanings
        if isinstance(target, Array):
            meanings.for_each(self._copy, target, meanings.meaning(source))
        elif isinstance(source, Measurement) and not isinstance(target, Scalar):
            meanings.for_each(self._measure, target, meanings.qubits(source.qubits), source.place)
        else:
            self._store(target, meanings.value(source, Role.of_variable(target.type.kind)))

    def _copy(self, target: Array, other: Meaning) -> None:
        if not isinstance(other, Array) or shape(other) != shape(target):
            raise InputError("an array is assigned only an array of the same shape")
        values = [self._memory.load(element) for element in elements(other)]
        self._meanings.budget.charge(len(values))
        for element, value in zip(elements(target), values):
            self._store(element, value)

    def _measure(self, target: Bits | Digits | CountedBits, qubits: Qubits, place: Place) -> None:
        if len(qubits.indices) != target.type.bits:
            sizes = f"{len(qubits.indices)} and {target.type.bits}"
            raise InputError(f"a measurement's qubits and bits differ in number: {sizes}")
        previous = None if isinstance(target, CountedBits) else self._memory.signals(target)
        self._memory.store_signals(target, self._quantum.measure(place, qubits.indices, previous))

    def _store(self, target: Variable, value: Value) -> None:
        if self._meanings.version == 2:
            value = of_whole(value.whole, target.type)
        self._meanings.budget.charge(len(target.cells) if isinstance(target, Bits) else 0)
        self._memory.store(target, value)

    def argument(self, declared: syntax.Declaration, given: Meaning) -> Meaning:
        """What a subroutine's parameter stands for: qubits and arrays are shared, values copied."""
        of = self._meanings.type(declared.type)
        mismatch = InputError(f"the argument does not fit the parameter '{declared.name}'")
        if of.kind == "qubit":
            if not isinstance(given, Qubits) or len(given.indices) != (
                1 if of.width is None else of.width
            ):
                raise mismatch
            return Qubits(given.indices, single=of.width is None)
        if declared.dimensions:
            if not isinstance(given, Array) or len(shape(given)) != len(declared.dimensions):
                raise mismatch
            for size, wanted in zip(shape(given), declared.dimensions):
                if wanted is not None and self._meanings.size(wanted) != size:
                    raise mismatch
            return Array(given.items, given.readonly or declared.qualifier == "readonly")
        if isinstance(given, Qubits | Array | Varying):
            raise mismatch
        value = given if isinstance(given, Value) else self._memory.load(given)
        return self._memory.holding(convert(self._meanings.logic, value, of))
