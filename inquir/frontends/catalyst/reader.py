"""Runs a Catalyst program at compile time, writing down the gates that it applies."""

from collections.abc import Sequence
from functools import partial
from itertools import accumulate, pairwise
from typing import Any

import numpy as np
from xdsl.context import Context
from xdsl.dialects.builtin import Builtin, ModuleOp
from xdsl.ir import Operation, Region, SSAValue

from inquir import limits
from inquir.dialects.building import locate, position_of
from inquir.errors import InputError, InquirError, Position, warn
from inquir.files import Source
from inquir.frontends.builder import CircuitBuilder
from inquir.frontends.catalyst.arithmetic import computed, field, op_name
from inquir.frontends.catalyst.gates import multi_rz, named_steps
from inquir.frontends.catalyst.launches import Launch, Wires
from inquir.frontends.catalyst.values import (
    Measured,
    Unknown,
    elementwise,
    is_known,
    lifted,
    measured_bit,
    sources_of,
    unknown_from,
)
from inquir.frontends.mlir import read_mlir
from inquir.gates.matrices import as_gate
from inquir.gates.modifiers import controlled, global_phase, inverted
from inquir.gates.table import Step, X

_IGNORED = ("device", "device_release", "dealloc", "dealloc_qb", "init", "finalize", "state")
_GATES = ("custom", "multirz", "gphase", "unitary")
_NEEDS_GENERIC_FORM = (
    "a Catalyst program must be in generic form; print it with "
    "f.mlir_module.operation.get_asm(print_generic_op_form=True)"
)
_BRANCHES = ("scf.if", "scf.index_switch", "stablehlo.case")
_RESULT = Unknown("the results of a quantum function")


def read_catalyst(source: Source) -> ModuleOp:
    context = Context(allow_unregistered=True)
    context.load_dialect(Builtin)
    try:
        parsed = read_mlir(source, context, keep_locations=False)
    except InputError as error:
        unparsed = "not registered" in error.message or "custom format" in error.message
        if unparsed and '"quantum.alloc"' not in source.text:
            error.message = _NEEDS_GENERIC_FORM
        raise
    interpreter = _Interpreter(parsed, source.name)
    module = ModuleOp(interpreter.circuits())
    locate(module, Position(source.name))
    return module


def _is_quantum(function: Operation) -> bool:
    return any(op_name(op) == "quantum.alloc" for op in function.walk())


def _loops_over_shots(function: Operation | None) -> bool:
    """Catalyst's wrapper that gets every measurement of each shot, postselects, and picks."""
    name = function and field(function, "sym_name")
    return getattr(name, "data", "").startswith("one_shot_wrapper")


class _Interpreter:
    def __init__(self, module: ModuleOp, file: str) -> None:
        self._file = file
        functions = (op for op in module.walk() if op_name(op) == "func.func")
        self._functions = [op for op in functions if op.regions and op.regions[0].blocks]
        self._launches: list[Launch] = []
        self._launch = Launch(file, None)
        self._in_circuit = False
        self._depth = self._work = 0
        self._turns = 1
        self._recordings: list[list[Step]] = []

    @property
    def _builder(self) -> CircuitBuilder:
        return self._launch.builder

    def circuits(self) -> list[Operation]:
        """One for each place where the entry point launches a quantum function."""
        entries = [f for f in self._functions if field(f, "llvm.emit_c_interface") is not None]
        for function in entries or filter(_is_quantum, self._functions):
            count = len(function.regions[0].blocks[0].args)
            name = getattr(field(function, "sym_name"), "data", "?")
            self._call(function, [Unknown(f"argument {n} of '{name}'") for n in range(count)])
        if not self._launches:
            raise InputError("the file holds no quantum function that is run", Position(self._file))
        return [launch.finish() for launch in self._launches]

    def _call(self, function: Operation, arguments: Sequence[Any]) -> list[Any]:
        if not self._in_circuit and _is_quantum(function):
            return self._run_circuit(function, arguments)
        earlier = len(self._launches)
        results = self._region(function.regions[0], arguments, {})
        if _loops_over_shots(function):
            for launch in self._launches[earlier:]:
                launch.keep_results([n for owner, n in sources_of(results) if owner is launch])
        return results

    def _run_circuit(self, function: Operation, arguments: Sequence[Any]) -> list[Any]:
        launch = self._launch = Launch(self._file, position_of(function))
        self._launches.append(launch)
        self._in_circuit = True
        launch.results = self._region(function.regions[0], arguments, {})
        self._in_circuit = False
        return [Unknown(_RESULT.origin, ((launch, n),)) for n in range(len(launch.results))]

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
                if self._in_circuit:
                    self._builder.location = op.location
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
        if name in _BRANCHES:
            return self._branch(op, values[0], scope)
        if (
            not self._in_circuit
            and op.regions
            and name not in ("stablehlo.scatter", "stablehlo.reduce")
        ):
            return self._host_code(op, values, scope)
        if name == "scf.for":
            return self._loop(op, values, scope)
        if any(op_name(inner).startswith("quantum.") for inner in op.walk()):
            raise InputError(f"'{name}' cannot be unrolled at compile time")
        if any(isinstance(value, Wires) for value in values):
            raise InputError(f"'{name}' on qubits is not supported")
        result = computed(op, values, self._builder)
        masks = name == "stablehlo.and" and any(map(is_known, values)) and sources_of([result])
        if masks and _loops_over_shots(op.parent_op()):
            raise InputError("postselection is not supported")
        if op.regions and isinstance(result, Unknown):  # it may use values from around it
            used = [scope.get(value) for inner in op.walk() for value in inner.operands]
            result = unknown_from([result, *used], "")
        return [result] * len(op.results)

    def _host_code(self, op: Operation, values: list[Any], scope: dict[SSAValue, Any]) -> list[Any]:
        """Such as the loop over shots, which is gone through once to find what it launches."""
        name = op_name(op)
        if name == "scf.for" and all(map(is_known, values[:3])) and not range(*values[:3]):
            return values[3:]
        unknown = Unknown(f"'{name}' around the quantum function")
        yielded = [
            value
            for region in op.regions
            if region.blocks
            for value in self._region(region, [unknown] * len(region.blocks[0].args), scope)
        ]
        if name == "scf.for":
            return [Unknown(unknown.origin, sources_of([value])) for value in yielded]
        return [unknown_from([unknown, *values, *yielded], "")] * len(op.results)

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

    def _branch(self, op: Operation, selector: Any, scope: dict[SSAValue, Any]) -> list[Any]:
        def arm(index: int) -> list[Any]:
            return self._region(op.regions[index], [], scope) if op.regions[index].blocks else []

        if not self._in_circuit and not is_known(selector):
            earlier = len(self._launches)
            results = self._host_code(op, [selector], scope)
            if len(self._launches) > earlier:
                doubt = f"whether a circuit runs depends on {selector.origin}"
                warn(f"{doubt}, so those of all branches are read", position_of(op))
            return results
        if not isinstance(selector, Measured):
            return arm(_chosen_region(op, _known(selector, "the condition of a branch")))
        if self._recordings:
            raise InputError("a branch on a measurement has no adjoint")
        builder, merged = self._builder, None
        for index in range(len(op.regions)):
            chosen = partial(_is_chosen, op, index)
            taken = lifted(chosen, [selector], builder)
            if is_known(taken) and not taken:
                continue
            with builder.only_if(True if is_known(taken) else taken.bits[0]):
                results = arm(index)
            pairs = list(zip(results, results if merged is None else merged))
            if any(isinstance(new, Wires) and new != old for new, old in pairs):
                raise InputError("which qubit a branch yields cannot be known at compile time")
            merged = [
                new
                if new is old or isinstance(new, Wires)
                else elementwise(np.where, [taken, new, old], builder)
                for new, old in pairs
            ]
        return merged or []

    def _quantum(
        self, op: Operation, name: str, values: list[Any], scope: dict[SSAValue, Any]
    ) -> list[Any]:
        if name in _GATES:
            return self._gate(op, name, values)
        launch = self._launch
        if name in ("alloc", "alloc_qb"):
            size = (
                _count(op, "nqubits_attr", values, "the number of qubits") if name == "alloc" else 1
            )
            return [launch.allocate(size, position_of(op))]
        if name == "device":
            launch.adds_wires = field(op, "auto_qubit_management") is not None
        if name == "num_qubits":
            return [np.asarray(launch.width)]
        if name in ("extract", "insert"):
            index = _count(op, "idx_attr", values[1:], "a wire")
            qubits = launch.qubits(values[0], index + 1, position_of(op))
            if not 0 <= index < len(qubits):
                raise InputError(f"wire {index} is outside a register of {len(qubits)}")
            if name == "extract":
                return [Wires((qubits[index],))]
            same = values[-1].qubits[0] == qubits[index]
            return [
                values[0]
                if same
                else values[0]._replace(
                    qubits=qubits[:index] + values[-1].qubits + qubits[index + 1 :]
                )
            ]
        if name == "adjoint":
            self._recordings.append([])
            results = self._region(op.regions[0], values, scope)
            self._apply(inverted(self._recordings.pop()))
            return results
        if name == "compbasis":
            return [Wires(tuple(qubit for value in values for qubit in launch.qubits(value)))]
        if name in ("probs", "counts", "sample"):
            launch.observed.update(dict.fromkeys(values[0].qubits))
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


def _chosen_region(op: Operation, selector: Any) -> int:
    if op_name(op) == "scf.if":
        return 0 if selector else 1
    if op_name(op) == "stablehlo.case":
        return int(selector) if 0 <= selector < len(op.regions) else len(op.regions) - 1
    cases = list(field(op, "cases").get_values())
    return cases.index(selector) + 1 if selector in cases else 0


def _is_chosen(op: Operation, index: int, selector: Any) -> Any:
    return np.asarray(_chosen_region(op, selector) == index)


def _count(op: Operation, key: str, operands: list[Any], what: str) -> int:
    """A number that is given either as a field or as the first of the operands."""
    fixed = field(op, key)
    return int(_known(operands[0], what) if fixed is None else fixed.value.data)


def _known(value: Any, what: str) -> Any:
    if not is_known(value):
        origin = value.origin if isinstance(value, Unknown) else "a measurement"
        raise InputError(f"{what} cannot be known at compile time: it depends on {origin}")
    return value
