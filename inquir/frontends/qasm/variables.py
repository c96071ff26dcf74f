"""Declares and assigns classical variables, and says which of them a circuit gives back."""

import math
from collections.abc import Iterator
from itertools import product

from inquir.errors import InputError
from inquir.frontends.qasm import operators, syntax
from inquir.frontends.qasm.evaluation import Evaluator, Role, describe
from inquir.frontends.qasm.expressions import Expression, Measurement, names_in
from inquir.frontends.qasm.logic import Signal
from inquir.frontends.qasm.memory import (
    Array,
    Bits,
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
from inquir.gates.angles import parameter
from inquir.registers import Register


class Variables:
    def __init__(self, evaluator: Evaluator, quantum: QuantumStatements) -> None:
        self._evaluator, self._quantum = evaluator, quantum
        self._memory, self._scope = evaluator.memory, evaluator.scope
        self._registers: dict[str, Bits | Scalar] = {}
        self._outputs: dict[str, Bits | Scalar] = {}
        self.parameters: list[str] = []

    def outputs(self) -> Iterator[tuple[Register, list[Signal]]]:
        """The variables marked `output`, or if there are none all the registers of bits."""
        for name, variable in (self._outputs or self._registers).items():
            yield Register(name, variable.type.bits), self._memory.load(variable).digits

    def declare(self, declaration: syntax.Declaration) -> None:
        place, type_name, name, dimensions, qualifier, initializer = declaration
        of, is_global = self._evaluator.type(type_name), not self._scope.blocks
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
        value = self._evaluator.defined_value(initializer, Role.of_variable(of.kind))
        if isinstance(value.data, tuple) and of.kind != "duration":
            raise not_known()
        return convert(self._evaluator.logic, value, of)

    def _array(self, of: Type, dimensions: tuple[Expression | None, ...]) -> Array:
        sizes = [0 if size is None else self._evaluator.size(size) for size in dimensions]
        if min(sizes) < 1:
            raise InputError("each dimension of an array needs a size from 1")
        self._memory.require_room(math.prod(sizes))
        self._evaluator.budget.charge(math.prod(sizes))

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
        target = self._evaluator.meaning(alias.target)
        if not isinstance(target, Qubits | Bits | Array):
            raise InputError("'let' names qubits, bits or an array")
        self._scope.declare(alias.name, target)

    def assign(self, assignment: syntax.Assignment) -> None:
        _, expression, symbol, source = assignment
        if isinstance(source, Measurement):
            # In `measure q -> c`, a mistake in the qubits comes first.
            self._evaluator.qubits(next(names_in(source)))
        target = self._evaluator.meaning(expression, noun="register ")
        if isinstance(target, Qubits):
            raise InputError(f"expected bits, but {describe(expression)} holds qubits")
        if isinstance(target, Value) or (isinstance(target, Array) and target.readonly):
            raise InputError(f"{describe(expression)} is constant, and cannot be assigned to")
        if not symbol:
            return self._set(target, source)
        operands = self._evaluator.value(expression), self._evaluator.value(source)
        assert not isinstance(target, Array)  # an array has no value
        return self._store(target, operators.binary(self._evaluator.logic, symbol, *operands))

    def _set(self, target: Variable | Array, source: Expression) -> None:
        if isinstance(target, Array):
            other = self._evaluator.meaning(source)
            if not isinstance(other, Array) or shape(other) != shape(target):
                raise InputError("an array is assigned only an array of the same shape")
            values = [self._memory.load(element) for element in elements(other)]
            self._evaluator.budget.charge(len(values))
            for element, value in zip(elements(target), values):
                self._store(element, value)
        elif isinstance(source, Measurement) and not isinstance(target, Scalar):
            qubits = self._evaluator.qubits(source.qubits).indices
            if len(qubits) != target.type.bits:
                sizes = f"{len(qubits)} and {target.type.bits}"
                raise InputError(f"a measurement's qubits and bits differ in number: {sizes}")
            previous = self._memory.signals(target)
            self._memory.store_signals(
                target, self._quantum.measure(source.place, qubits, previous)
            )
        else:
            self._store(target, self._evaluator.value(source, Role.of_variable(target.type.kind)))

    def _store(self, target: Variable, value: Value) -> None:
        if self._evaluator.version == 2:
            value = of_whole(value.whole, target.type)
        self._evaluator.budget.charge(len(target.cells) if isinstance(target, Bits) else 0)
        self._memory.store(target, value)

    def argument(self, declared: syntax.Declaration, given: Meaning) -> Meaning:
        """What a subroutine's parameter stands for: qubits and arrays are shared, values copied."""
        of = self._evaluator.type(declared.type)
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
                if wanted is not None and self._evaluator.size(wanted) != size:
                    raise mismatch
            return Array(given.items, given.readonly or declared.qualifier == "readonly")
        if isinstance(given, Qubits | Array):
            raise mismatch
        value = given if isinstance(given, Value) else self._memory.load(given)
        return self._memory.holding(convert(self._evaluator.logic, value, of))
