"""Runs a stack's MLIR at compile time, writing down the gates that it applies.

Known numbers are computed, and loops and calls unrolled. Both sides of a branch on a measurement
run, each under its condition. What an operation does is looked up in a table, by its name.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import partial
from math import prod
from typing import Any

import numpy as np
from xdsl.dialects.builtin import AnyFloat, ModuleOp, TensorType
from xdsl.ir import Block, Operation, Region, SSAValue

from inquir import limits
from inquir.dialects.building import position_of
from inquir.errors import InputError, InquirError
from inquir.frontends.builder import Bit, CircuitBuilder
from inquir.frontends.stacks.arithmetic import STANDARD_DIALECTS, computed
from inquir.frontends.stacks.choices import Choice, as_choice, chosen
from inquir.frontends.stacks.circuits import Circuit, Wires
from inquir.frontends.stacks.fields import field, op_name, symbol_name
from inquir.frontends.stacks.jumps import exits, merged
from inquir.frontends.stacks.values import Measured, Unknown, gathered, measured_bit, unknown_from
from inquir.gates.angles import parameter
from inquir.gates.table import Step

Values = Sequence[Any]
Handler = Callable[["Evaluator", Operation, Values], Values]
"""From an operation and its operands' values to those of its results."""
Recording = list[tuple[Bit, list[Step]]]
"""Gates that are held back, in runs that each have one condition."""
_MALFORMED = (AttributeError, LookupError, TypeError, ValueError, StopIteration)


class Evaluator:
    """A stack subclasses it, with its own `operations` and the way to find its `circuits`."""

    operations: Mapping[str, Handler]

    def __init__(self, module: ModuleOp, file: str) -> None:
        self.file, self.circuit = file, Circuit(file, None)
        functions = (op for op in module.walk() if op_name(op) == "func.func")
        self.functions = [op for op in functions if op.regions and op.regions[0].blocks]
        self.scope: dict[SSAValue, Any] = {}
        self.argument_names: Sequence[str] = ()
        self.parameters: list[str] = []
        self.turns = 1
        """How often the loops around the present operation are going to run it."""
        self.open_turns = 0
        """How many turns have been taken in loops with no fixed end."""
        self.forks: dict[Bit, tuple[Bit, Bit]] = {}
        """For the guard of one side of a jump, that of the other and that of both."""
        self._depth = self._work = 0
        self._assumed: dict[Bit, bool] = {True: True, False: False}
        self._recordings: list[Recording] = []

    def circuits(self) -> list[Circuit]:
        raise NotImplementedError

    @property
    def builder(self) -> CircuitBuilder:
        return self.circuit.builder

    def spend(self, work: int) -> None:
        self._work += work
        limits.GATES.enforce(max(self._work, self.turns))

    # Blocks and operations.

    def block(self, block: Block, arguments: Values) -> list[Any]:
        """Runs all but the terminator, and gives the values of its operands."""
        self._depth += 1
        limits.NESTING.enforce(self._depth)
        values: list[Any] = []
        self.scope.update(zip(block.args, arguments, strict=True))
        for op in block.ops:
            try:
                values = [self.scope[operand] for operand in op.operands]
                if op is not block.last_op:
                    self.builder.location = op.location
                    results = self.for_each_choice(op, values)
                    self.scope.update(zip(op.results, results, strict=True))
            except InquirError as error:
                error.position = error.position or position_of(op)
                raise
            except _MALFORMED:
                raise InputError(f"'{op_name(op)}' is malformed", position_of(op)) from None
        self._depth -= 1
        return values

    def region(self, region: Region, arguments: Values = ()) -> list[Any]:
        """What the region yields, by whichever way it is left."""
        if len(region.blocks) < 2:
            return self.block(region.block, arguments) if region.blocks else []
        return merged(self, exits(self, region, arguments, True)).values

    def for_each_choice(self, op: Operation, values: Values) -> Values:
        for index, value in enumerate(values):
            if type(value) is Choice:
                before, after = values[:index], values[index + 1 :]
                then, otherwise = (
                    partial(self.for_each_choice, op, [*before, side, *after])
                    for side in (value.then, value.otherwise)
                )
                return self.either(value.bit, then, otherwise)
        return self.operation(op, values)

    def operation(self, op: Operation, values: Values) -> Values:
        return self.operations.get(op_name(op), Evaluator.compute)(self, op, values)

    def compute(self, op: Operation, values: Values) -> Values:
        name = op_name(op)
        if not all(map(self.is_classical, op.walk())):
            cause = "cannot be unrolled at compile time" if op.regions else "is not supported"
            raise InputError(f"'{name}' {cause}")
        if any(isinstance(value, Wires) for value in values):
            raise InputError(f"'{name}' on qubits is not supported")
        result = computed(op, values, self.builder)
        if op.regions and isinstance(result, Unknown):  # it may use values from around it
            used = [self.scope.get(value) for inner in op.walk() for value in inner.operands]
            result = unknown_from([result, *used], "")
        return [result] * len(op.results)

    def is_classical(self, op: Operation) -> bool:
        """Whether an operation that is not in the table only computes its results."""
        return op_name(op).partition(".")[0] in STANDARD_DIALECTS

    # Functions.

    def arguments_of(self, entry: Operation) -> list[Any]:
        arguments, title = entry.regions[0].blocks[0].args, self.title_of(entry)
        names = [*self.argument_names]
        names += (f"arg{index}" for index in range(len(names), len(arguments)))
        values = (self.free(name, argument) for name, argument in zip(names, arguments))
        return [
            Unknown(f"argument {index} of '{title}'") if value is None else value
            for index, value in enumerate(values)
        ]

    def title_of(self, entry: Operation) -> str:
        return symbol_name(entry)

    def free(self, name: str, argument: SSAValue) -> Any:
        """An argument as free parameters; None unless it is made of floats, and is used."""
        kind = argument.type
        shape = kind.get_shape() if isinstance(kind, TensorType) else ()
        is_real = isinstance(kind.element_type if isinstance(kind, TensorType) else kind, AnyFloat)
        if not is_real or not argument.uses or min(shape, default=0) < 0:
            return None
        limits.BITS.enforce(prod(shape))
        names = [name + "".join(f"[{n}]" for n in index) for index in np.ndindex(shape)]
        self.parameters += names
        return gathered(np.fromiter(map(parameter, names), object).reshape(shape))

    def call(self, function: Operation, arguments: Values) -> list[Any]:
        self.spend(1)
        return self.in_scope({}, function.regions[0], arguments)

    def in_scope(self, scope: dict[SSAValue, Any], region: Region, arguments: Values) -> list[Any]:
        outer, self.scope = self.scope, scope
        results = self.region(region, arguments)
        self.scope = outer
        return results

    def callee(self, op: Operation) -> Operation:
        """Nested modules repeat helper names, so the nearest module around the call comes first."""
        path = [name.strip('@"') for name in str(field(op, "callee")).split("::")]
        named = [function for function in self.functions if symbol_name(function) == path[-1]]
        if not named:
            raise InputError(f"the function '{path[-1]}' is not defined in this file")
        if len(path) > 1:
            return next(f for f in named if symbol_name(f.parent_op()) == path[-2])
        return next((f for f in named[::-1] if (f.parent_op() or f).is_ancestor(op)), named[0])

    # Conditions.

    @contextmanager
    def only_if(self, bit: Bit) -> Iterator[None]:
        outer = self._assumed
        self._assumed = {bit: True} | outer
        with self.builder.only_if(bit):
            yield
        self._assumed = outer

    def either(
        self, bit: Bit, then: Callable[[], Values], otherwise: Callable[[], Values]
    ) -> Values:
        if bit in self._assumed:
            return then() if self._assumed[bit] else otherwise()
        self.spend(1)
        with self.only_if(bit):
            first = then()
        with self.only_if(self.builder.negate(bit)):
            self._assumed[bit] = False
            second = otherwise()
        return [chosen(bit, a, b, self.builder) for a, b in zip(first, second, strict=True)]

    # Gates and measurements.

    def apply(self, steps: list[Step]) -> None:
        self.spend(len(steps))
        for gate, qubits in steps:
            if len(set(qubits)) < len(qubits):
                raise InputError(f"the gate '{gate.name}' is given the same qubit twice")
        if not self._recordings:
            self.builder.gates(steps, [self.builder.location] * len(steps))
        elif (held := self._recordings[-1]) and held[-1][0] is self.builder.condition:
            held[-1][1].extend(steps)
        else:
            held.append((self.builder.condition, list(steps)))

    @contextmanager
    def modified(
        self, change: Callable[[list[Step]], list[Step]], *, backwards: bool = False
    ) -> Iterator[Recording]:
        """The gates applied meanwhile are held back, and then applied as `change` makes them."""
        location, held = self.builder.location, Recording()
        self._recordings.append(held)
        yield held
        self._recordings.pop()
        self.builder.location = location
        for condition, steps in held[::-1] if backwards else held:
            with self.builder.only_if(condition):
                self.apply(change(steps))

    @property
    def is_modified(self) -> bool:
        return bool(self._recordings)

    def measure(self, qubit: int) -> Any:
        self._require_unmodified("a measurement")
        return measured_bit(self.builder.measure(qubit, None))

    def reset(self, qubit: int) -> None:
        self._require_unmodified("a reset")
        self.builder.reset(qubit)

    def _require_unmodified(self, what: str) -> None:
        if self.is_modified:
            raise InputError(f"{what} has no adjoint, and cannot be controlled")
        self.spend(1)


def on_known(handler: Handler, operands: slice = slice(None)) -> Handler:
    """For an operation that needs known numbers among these operands, such as angles.

    Where one depends on measurements, the operation is done for each value that it can have.
    """

    def each_case(run: Evaluator, op: Operation, values: Values) -> Values:
        if not any(type(value) is Measured for value in values[operands]):
            return handler(run, op, values)
        cases = list(values)
        cases[operands] = (as_choice(value, run.builder) for value in values[operands])
        return run.for_each_choice(op, cases)

    return each_case


def passed_on(run: Evaluator, op: Operation, values: Values) -> Values:
    """For an operation that changes nothing that matters here."""
    return values[: len(op.results)]
