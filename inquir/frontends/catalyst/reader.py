"""Runs a Catalyst program at compile time, writing down the gates that it applies."""

from collections.abc import Sequence
from itertools import accumulate, pairwise
from typing import Any, NamedTuple

import numpy as np
from xdsl.context import Context
from xdsl.dialects.builtin import Builtin, ModuleOp
from xdsl.ir import Operation, Region, SSAValue

from inquir import limits
from inquir.dialects.building import locate, position_of
from inquir.errors import InputError, InquirError, Position
from inquir.files import Source
from inquir.frontends.builder import CircuitBuilder
from inquir.frontends.catalyst.gates import multi_rz, named_steps
from inquir.frontends.catalyst.values import (
    Measured,
    Unknown,
    computed,
    field,
    lifted,
    measured_bit,
    op_name,
)
from inquir.frontends.mlir import read_mlir
from inquir.gates.matrices import as_gate
from inquir.gates.modifiers import controlled, global_phase, inverted
from inquir.gates.table import Step, X
from inquir.registers import Register

_IGNORED = ("device", "device_release", "dealloc", "dealloc_qb", "init", "finalize", "state")
_GATES = ("custom", "multirz", "gphase", "unitary")
_RESULT = Unknown("the results of a quantum function")


class Wires(NamedTuple):
    """A qubit, a register or an observable: the circuit's qubits that it stands for."""

    qubits: tuple[int, ...]


def read_catalyst(source: Source) -> ModuleOp:
    context = Context(allow_unregistered=True)
    context.load_dialect(Builtin)
    try:
        parsed = read_mlir(source, context)
    except InputError as error:
        if "not registered" in error.message or "custom format" in error.message:
            error.message += "; print the program in generic form"
        raise
    interpreter = _Interpreter(parsed, source.name)
    module = ModuleOp(interpreter.circuits())
    locate(module, Position(source.name))
    return module


def _is_quantum(function: Operation) -> bool:
    return any(op_name(op) == "quantum.alloc" for op in function.walk())


class _Interpreter:
    def __init__(self, module: ModuleOp, file: str) -> None:
        self._file = file
        functions = (op for op in module.walk() if op_name(op) == "func.func")
        self._functions = [op for op in functions if op.regions and op.regions[0].blocks]
        self._programs: list[Operation] = []
        self._builder = CircuitBuilder(file)
        self._in_circuit = False
        self._width = self._depth = self._work = 0
        self._turns = 1
        self._observed: dict[int, None] = {}
        self._recordings: list[list[Step]] = []

    def circuits(self) -> list[Operation]:
        """One for each place where the entry point launches a quantum function."""
        entries = [f for f in self._functions if field(f, "llvm.emit_c_interface") is not None]
        for function in entries or filter(_is_quantum, self._functions):
            count = len(function.regions[0].blocks[0].args)
            name = getattr(field(function, "sym_name"), "data", "?")
            self._call(function, [Unknown(f"argument {n} of '{name}'") for n in range(count)])
        if not self._programs:
            raise InputError("the file holds no quantum function", Position(self._file))
        return self._programs

    def _call(self, function: Operation, arguments: Sequence[Any]) -> list[Any]:
        if self._in_circuit or not _is_quantum(function):
            return self._region(function.regions[0], arguments, {})
        self._builder, self._width, self._observed = CircuitBuilder(self._file), 0, {}
        self._in_circuit = True
        count = len(self._region(function.regions[0], arguments, {}))
        self._in_circuit = False
        if self._observed:
            self._builder.add_register(register := Register("c", len(self._observed)))
            for qubit, slot in zip(self._observed, register.slots()):
                self._builder.measure(qubit, slot)
        block = self._builder.finish().body.block
        self._programs += map(block.detach_op, list(block.ops))
        return [_RESULT] * count

    def _region(
        self, region: Region, arguments: Sequence[Any], scope: dict[SSAValue, Any]
    ) -> list[Any]:
        self._depth += 1
        limits.NESTING.enforce(self._depth)
        block, values = region.blocks[0], list[Any]()
        scope.update(zip(block.args, arguments))
        for op in block.ops:
            try:
                values = [scope[operand] for operand in op.operands]
                if op is not block.last_op:
                    scope.update(zip(op.results, self._operation(op, values, scope)))
            except InquirError as error:
                error.position = error.position or position_of(op)
                raise
            except (AttributeError, LookupError, TypeError, ValueError, StopIteration):
                raise InputError(f"'{op_name(op)}' is malformed", position_of(op)) from None
        self._depth -= 1
        return values

    def _operation(self, op: Operation, values: list[Any], scope: dict[SSAValue, Any]) -> list[Any]:
        name = op_name(op)
        if name.startswith("quantum."):
            return self._quantum(op, name.removeprefix("quantum."), values, scope)
        if name in ("func.call", "catalyst.launch_kernel"):
            return self._call(self._callee(op), values)
        if not self._in_circuit and op.regions:
            # Host code, such as the loop over shots, is only searched for what it launches.
            for region in op.regions:
                unknown = Unknown(f"'{name}' around the quantum function")
                if region.blocks:
                    self._region(region, [unknown] * len(region.blocks[0].args), scope)
        elif name == "scf.for":
            return self._loop(op, values, scope)
        elif name == "scf.if":
            return self._branch(op, values[0], scope)
        elif any(op_name(inner).startswith("quantum.") for inner in op.walk()):
            raise InputError(f"'{name}' cannot be unrolled at compile time")
        elif any(isinstance(value, Wires) for value in values):
            raise InputError(f"'{name}' on qubits is not supported")
        return [computed(op, values, self._builder)] * len(op.results)

    def _callee(self, op: Operation) -> Operation:
        """Nested modules repeat helper names, so the nearest module around the call comes first."""
        path = [name.strip('@"') for name in str(field(op, "callee")).split("::")]
        named = [f for f in self._functions if field(f, "sym_name").data == path[-1]]
        if not named:
            raise InputError(f"the function '{path[-1]}' is not defined in this file")
        if len(path) > 1:
            return next(f for f in named if field(f.parent_op() or f, "sym_name").data == path[-2])
        return next((f for f in named[::-1] if (f.parent_op() or f).is_ancestor(op)), named[0])

    def _loop(self, op: Operation, values: list[Any], scope: dict[SSAValue, Any]) -> list[Any]:
        turns = range(*(int(_known(value, "the bound of a loop")) for value in values[:3]))
        outer, carried = self._turns, values[3:]
        self._turns *= max(1, len(turns))
        self._work += len(turns)
        limits.GATES.enforce(max(self._turns, self._work))
        for turn in turns:
            carried = self._region(op.regions[0], [np.asarray(turn), *carried], scope)
        self._turns = outer
        return carried

    def _branch(self, op: Operation, condition: Any, scope: dict[SSAValue, Any]) -> list[Any]:
        def arm(region: Region) -> list[Any]:
            return self._region(region, [], scope) if region.blocks else []

        if not isinstance(condition, Measured):
            return arm(op.regions[0 if _known(condition, "the condition of a branch") else 1])
        if self._recordings:
            raise InputError("a branch on a measurement has no adjoint")
        (bit,), builder = condition.bits, self._builder
        with builder.only_if(bit):
            then = arm(op.regions[0])
        with builder.only_if(builder.negate(bit)):
            otherwise = arm(op.regions[1])
        if any(isinstance(a, Wires) and a != b for a, b in zip(then, otherwise)):
            raise InputError("which qubit a branch yields cannot be known at compile time")
        return [
            a if isinstance(a, Wires) else lifted(np.where, [condition, a, b], builder)
            for a, b in zip(then, otherwise)
        ]

    def _quantum(
        self, op: Operation, name: str, values: list[Any], scope: dict[SSAValue, Any]
    ) -> list[Any]:
        if name in _GATES:
            return self._gate(op, name, values)
        if name in ("alloc", "alloc_qb"):
            return [self._allocate(op, name, values)]
        if name in ("extract", "insert"):
            qubits, fixed = values[0].qubits, field(op, "idx_attr")
            index = fixed.value.data if fixed is not None else int(_known(values[1], "a wire"))
            if not 0 <= index < len(qubits):
                raise InputError(f"wire {index} is outside a register of {len(qubits)}")
            if name == "extract":
                return [Wires((qubits[index],))]
            same = values[-1].qubits[0] == qubits[index]
            return [
                values[0]
                if same
                else Wires(qubits[:index] + values[-1].qubits + qubits[index + 1 :])
            ]
        if name == "adjoint":
            self._recordings.append([])
            results = self._region(op.regions[0], values, scope)
            self._apply(inverted(self._recordings.pop()))
            return results
        if name == "compbasis":
            return [Wires(tuple(qubit for value in values for qubit in value.qubits))]
        if name in ("probs", "counts", "sample"):
            self._observed.update(dict.fromkeys(values[0].qubits))
        elif name in ("measure", "set_basis_state") and not self._recordings:
            return self._collapse(op, name, values)
        elif name not in _IGNORED:
            hint = (
                "; return probs, counts or sample"
                if name.endswith(("obs", "expval", "var"))
                else ""
            )
            raise InputError(f"'quantum.{name}' is not supported here{hint}")
        return [_RESULT] * len(op.results)

    def _allocate(self, op: Operation, name: str, values: list[Any]) -> Wires:
        size = 1
        if name == "alloc":
            fixed = field(op, "nqubits_attr")
            size = (
                fixed.value.data
                if fixed is not None
                else int(_known(values[0], "the number of qubits"))
            )
        limits.QUBITS.enforce(self._width + size)
        first, self._width = self._width, self._width + max(0, size)
        position = position_of(op)
        return Wires(
            tuple(self._builder.add_qubit(f"q[{n}]", position) for n in range(first, self._width))
        )

    def _collapse(self, op: Operation, name: str, values: list[Any]) -> list[Any]:
        if name == "measure":
            if field(op, "postselect") is not None:
                raise InputError("postselection is not supported")
            return [measured_bit(self._builder.measure(values[0].qubits[0], None)), values[0]]
        for bit, wires in zip(_known(values[0], "a basis state"), values[1:], strict=True):
            self._builder.reset(wires.qubits[0])
            self._apply([(X, wires.qubits)] if bit else [])
        return values[1:]

    def _gate(self, op: Operation, name: str, values: list[Any]) -> list[Any]:
        sizes = list(field(op, "operandSegmentSizes").get_values())
        if name == "gphase":
            sizes.insert(1, 0)
        numbers, targets, controls, wanted = (
            values[a:b] for a, b in pairwise(accumulate([0, *sizes]))
        )
        title = field(op, "gate_name").data if name == "custom" else f"quantum.{name}"
        known = [_known(number, f"a parameter of '{title}'") for number in numbers]
        if not all(np.isfinite(number).all() for number in known):
            raise InputError(f"a parameter of '{title}' is not a finite number")
        steps = _steps(name, title, known, len(targets))
        qubits = [wires.qubits[0] for wires in targets + controls]
        if len(set(qubits)) < len(qubits):
            raise InputError(f"'{title}' is given the same qubit twice")
        steps = [(gate, tuple(qubits[wire] for wire in wires)) for gate, wires in steps]
        if field(op, "adjoint") is not None:
            steps = inverted(steps)
        settings = [_known(value, "the value of a control") for value in wanted]
        self._apply(controlled(steps, qubits[len(targets) :], settings))
        return targets + controls

    def _apply(self, steps: list[Step]) -> None:
        self._work += len(steps)
        limits.GATES.enforce(self._work)
        if self._recordings:
            self._recordings[-1] += steps
            return
        for step in steps:
            self._builder.gate(*step)


def _steps(name: str, title: str, numbers: list[Any], width: int) -> list[Step]:
    if name == "unitary":
        if width != 1:
            raise InputError("'quantum.unitary' on several qubits is not supported")
        if not np.allclose(numbers[0] @ numbers[0].conj().T, np.eye(2)):
            raise InputError("the matrix of 'quantum.unitary' is not unitary")
        a, b, c, d = map(complex, numbers[0].ravel())
        gate, angle = as_gate((a, b, c, d))
        return [(gate, (0,)), global_phase(angle)]
    angles = tuple(map(float, numbers))
    if name == "gphase":
        return [global_phase(-angles[0])]
    return multi_rz(angles[0], width) if name == "multirz" else named_steps(title, angles, width)


def _known(value: Any, what: str) -> Any:
    if isinstance(value, Unknown | Measured):
        origin = value.origin if isinstance(value, Unknown) else "a measurement"
        raise InputError(f"{what} cannot be known at compile time: it depends on {origin}")
    return value
