"""Goes through a stack's MLIR, and tells the evaluator of its gates, branches, loops and calls.

What an operation does is looked up in a table, by its name.
"""

from collections.abc import Callable, Mapping, Sequence
from math import prod
from typing import Any

import numpy as np
from xdsl.dialects.builtin import AnyFloat, TensorType
from xdsl.ir import Block, Operation, Region, SSAValue

from inquir import limits
from inquir.dialects.functions import op_name
from inquir.dialects.locations import IrOrigin, position_of
from inquir.errors import InputError, InquirError
from inquir.frontends.classical.budget import Budget
from inquir.frontends.classical.cases import Varying
from inquir.frontends.classical.counters import CannotKeep, Withheld
from inquir.frontends.classical.flow import Join, Values
from inquir.frontends.classical.keeping import Keeping
from inquir.frontends.classical.logic import Logic, Signal
from inquir.frontends.library import require_distinct
from inquir.frontends.stacks.arithmetic import MOVING, STANDARD_DIALECTS, computed
from inquir.frontends.stacks.circuits import Circuit, Wires
from inquir.frontends.stacks.fields import field, symbol_name
from inquir.frontends.stacks.jumps import Scope, follow
from inquir.frontends.stacks.values import Unknown, by_cases, gathered, measured_bit, unknown_from
from inquir.gates.angles import parameter
from inquir.gates.table import Step

Handler = Callable[["Interpreter", Operation, Values], Values]
"""Takes an operation and the values of its operands, and gives the values of its results."""
_MALFORMED = (AttributeError, LookupError, TypeError, ValueError, StopIteration)


class Interpreter:
    """Runs the functions of a module. A stack subclasses it, with `operations` and `circuits`."""

    operations: Mapping[str, Handler]
    counts_down = True
    """Whether an `scf.for` may have a negative step, which MLIR itself forbids."""

    def __init__(self, module: Operation, keeping: Keeping) -> None:
        self.budget, self.keeping = Budget(), keeping
        self.circuit = Circuit(self.budget, keeping, None)
        functions = (op for op in module.walk() if op_name(op) == "func.func")
        self.functions = [op for op in functions if op.regions and op.regions[0].blocks]
        self.scope: Scope = {}
        self.argument_names: Sequence[str] = ()
        self.parameters: list[str] = []

    def circuits(self) -> list[Circuit]:
        raise NotImplementedError

    @property
    def logic(self) -> Logic:
        return self.circuit.logic

    # Blocks and operations.

    def block(self, block: Block, arguments: Values, scope: Scope) -> Values:
        """Runs all but the terminator, and gives the values of its operands."""
        outer, self.scope = self.scope, scope
        scope.update(zip(block.args, arguments, strict=True))
        values: list[Any] = []
        try:
            with self.budget.nested():
                for op in block.ops:
                    values = self._step(op, scope, is_last=self.is_terminator(op))
        finally:
            self.scope = outer
        return values if block.last_op and self.is_terminator(block.last_op) else []

    def is_terminator(self, op: Operation) -> bool:
        return op.next_op is None

    def _step(self, op: Operation, scope: Scope, *, is_last: bool) -> list[Any]:
        try:
            values = [scope[operand] for operand in op.operands]
        except KeyError:
            cause = f"'{op_name(op)}' uses a value not defined before it"
            raise InputError(cause, position_of(op)) from None
        try:
            if not is_last:
                self.circuit.origin = IrOrigin(op.location, op=op)
                results = self.for_each_case(op, values, self.operation)
                scope.update(zip(op.results, results, strict=True))
        except CannotKeep as refusal:
            cause = f"an operand of '{op_name(op)}' depends on the counter or on an earlier turn"
            refusal.obstacle = refusal.obstacle or InputError(cause, position_of(op))
            self.keeping.obstacles[refusal.loop.site] = refusal.obstacle
            raise
        except InquirError as error:
            error.position = error.position or position_of(op)
            raise
        except _MALFORMED:
            raise InputError(f"'{op_name(op)}' is malformed", position_of(op)) from None
        return values

    def region(
        self,
        region: Region,
        arguments: Values = (),
        scope: Scope | None = None,
        exits: Mapping[str, Join] | None = None,
    ) -> Values:
        """What the region yields. A terminator that is in `exits` jumps to that join instead."""
        scope = self.scope if scope is None else scope
        if len(region.blocks) < 2 and not exits:
            return self.block(region.block, arguments, scope) if region.blocks else []
        return follow(self.circuit, self.block, region, arguments, scope, exits or {})

    def for_each_case(
        self, op: Operation, values: Values, do: Callable[[Operation, Values], Values]
    ) -> Values:
        """An operation on a value that varies, such as one of two qubits, is done for each."""
        if Varying not in map(type, values):
            return do(op, values)
        return self.circuit.each_case(values, lambda *known: do(op, known))

    def operation(self, op: Operation, values: Values) -> Values:
        return self.operations.get(op_name(op), Interpreter.compute)(self, op, values)

    def compute(self, op: Operation, values: Values) -> Values:
        """Works out an operation that is not in the table, which must be a classical one."""
        name = op_name(op)
        if not all(map(self.is_classical, op.walk())):
            cause = "cannot be unrolled at compile time" if op.regions else "is not supported"
            raise InputError(f"'{name}' {cause}")
        if any(isinstance(value, Wires) for value in values):
            raise InputError(f"'{name}' on qubits is not supported")
        for value in values:
            if isinstance(value, Withheld):
                value.refuse()
        if (moving := MOVING.get(name.partition(".")[2])) is not None:
            held = range(len(values))[moving[1]]  # only the indices have to be known
            cases = [v if place in held else by_cases(v) for place, v in enumerate(values)]
            if Varying in map(type, cases):
                return self.for_each_case(op, cases, self.compute)
        result = computed(op, values, self.logic)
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

    def call(self, function: Operation, arguments: Values) -> Values:
        self.budget.charge(1)
        return self.region(function.regions[0], arguments, {})

    def callee(self, op: Operation, key: str = "callee") -> Operation:
        """The function that is called. Nested modules repeat names, so the nearest comes first."""
        path = [name.strip('@"') for name in str(field(op, key)).split("::")]
        named = [function for function in self.functions if symbol_name(function) == path[-1]]
        if not named:
            raise InputError(f"the function '{path[-1]}' is not defined in this file")
        if len(path) > 1:
            return next(f for f in named if symbol_name(f.parent_op()) == path[-2])
        return next((f for f in named[::-1] if (f.parent_op() or f).is_ancestor(op)), named[0])

    # Gates and measurements.

    def apply(self, steps: list[Step]) -> None:
        self.budget.charge(len(steps))
        self.circuit.apply(distinct(steps))

    def measure(self, qubit: int, otherwise: Signal = 0) -> Any:
        return measured_bit(self.logic, self.circuit.measure(qubit, otherwise))


def distinct(steps: list[Step]) -> list[Step]:
    for gate, qubits in steps:
        require_distinct(qubits, gate.name)
    return steps


def on_known(handler: Handler, operands: slice = slice(None)) -> Handler:
    """Wraps a handler that needs known numbers, such as angles, for these operands.

    Where one depends on measurements, the operation is done for each value that it can have.
    """

    def each_case(run: Interpreter, op: Operation, values: Values) -> Values:
        cases = list(values)
        cases[operands] = [by_cases(value) for value in values[operands]]
        return run.for_each_case(op, cases, lambda op, known: handler(run, op, known))

    return each_case


def passed_on(run: Interpreter, op: Operation, values: Values) -> Values:
    """The handler of an operation that changes nothing that matters here."""
    return values[: len(op.results)]
