"""The operations of CUDA-Q's `quake` dialect, and what a kernel outputs."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np
from xdsl.dialects.builtin import ModuleOp
from xdsl.ir import Operation, SSAValue

from inquir.dialects.functions import op_name
from inquir.dialects.locations import position_of
from inquir.errors import InputError
from inquir.frontends import library
from inquir.frontends.classical.flow import Values
from inquir.frontends.classical.keeping import Keeping
from inquir.frontends.stacks.arithmetic import constant_array
from inquir.frontends.stacks.circuits import Circuit, Wires, qubits_of
from inquir.frontends.stacks.fields import field, has, segments, symbol_name
from inquir.frontends.stacks.gates import angles_of, matrix_steps, pauli_rotation
from inquir.frontends.stacks.interpreter import Handler, Interpreter, distinct, on_known, passed_on
from inquir.frontends.stacks.quake.control import CONTROL, closure_of
from inquir.frontends.stacks.quake.memory import MEMORY, Span, free_list, inside, span_of
from inquir.frontends.stacks.quake.sampling import Sampling
from inquir.frontends.stacks.standard import STANDARD
from inquir.frontends.stacks.values import known
from inquir.gates.modifiers import controlled, inverted, placed
from inquir.gates.table import SDG, H, Step

_GATES = {
    **{name: name for name in ("h", "x", "y", "z", "s", "t", "rx", "ry", "rz", "swap", "u2", "u3")},
    "r1": "p",
    "phased_rx": "r",
}
_TO_Z = {"quake.mx": [H], "quake.my": [SDG, H], "quake.mz": []}
_VARIANTS = (".run", ".ruined")
"""A kernel that returns values has two more copies, whose names end so."""


def _modify(op: Operation, steps: list[Step], controls: Values) -> list[Step]:
    negated = field(op, "negated_qubit_controls")
    flags = negated.get_values() if negated else [False] * len(controls)
    wanted = [not flag for wires, flag in zip(controls, flags, strict=True) for _ in wires.qubits]
    turned = inverted(steps) if has(op, "is_adj") else steps
    return distinct(controlled(turned, qubits_of(controls), wanted))


def _wires_out(op: Operation, values: Values) -> list[Any]:
    """In Quake's form with values, an operation gives back the wires that it takes."""
    return [v for v, operand in zip(values, op.operands) if str(operand.type) == "!quake.wire"]


def _gate(run: Interpreter, op: Operation, values: Values) -> Values:
    assert isinstance(run, QuakeInterpreter)
    title, (numbers, controls, targets, *word) = op_name(op), segments(op, values)
    name, angles, qubits = title.partition(".")[2], angles_of(numbers, title), qubits_of(targets)
    if name == "exp_pauli":
        steps = placed(pauli_rotation(-2 * angles[0], _pauli_word(op, word[0], qubits)), qubits)
    elif name == "custom_unitary_constant":
        matrix = constant_array(field(run.constants[str(field(op, "matrix"))], "value"))
        steps = placed(matrix_steps(run.circuit, matrix, len(qubits), title), qubits)
    else:
        groups = [qubits] if name == "swap" else [(qubit,) for qubit in qubits]
        gate = library.steps_of(_GATES[name], angles, 2 if name == "swap" else 1)
        steps = [step for group in groups for step in placed(gate, group)]
    run.apply(_modify(op, steps, controls))
    return _wires_out(op, values)


def _pauli_word(op: Operation, given: Values, qubits: tuple[int, ...]) -> str:
    word = known(given[0], "a Pauli word") if given else field(op, "pauliLiteral").data
    word = str(word.start if type(word) is Span else word).rstrip("\0").upper()
    if len(word) != len(qubits) or word.strip("IXYZ"):
        raise InputError(f"expected a Pauli word of {len(qubits)} letters, not {word!r}")
    return word


def _apply(run: Interpreter, op: Operation, values: Values) -> Values:
    callee, controls, arguments = segments(op, values)
    assert isinstance(run, QuakeInterpreter)
    run.sampling.note_gate(qubits_of(controls))
    with run.circuit.modified(partial(_modify, op, controls=controls), backwards=has(op, "is_adj")):
        return closure_of(run, op, callee)(arguments)


def _compute_action(run: Interpreter, op: Operation, values: Values) -> Values:
    compute, action = (closure_of(run, op, [value]) for value in values)

    def edge(undoes: bool) -> None:
        with run.circuit.modified(inverted if undoes else list, backwards=undoes):
            compute([])

    edge(has(op, "is_dagger"))
    action([])
    edge(not has(op, "is_dagger"))
    return []


def _alloca(run: Interpreter, op: Operation, values: Values) -> Values:
    assert isinstance(run, QuakeInterpreter)
    text = str(op.results[0].type)
    if text.startswith("!quake.struq"):
        raise InputError("'quake.alloca' of a struct is not supported; allocate its registers")
    return [run.sampling.allocate(values[0] if values else int(inside(text) or 1), op)]


def _dealloc(run: Interpreter, op: Operation, values: Values) -> Values:
    assert isinstance(run, QuakeInterpreter)
    if type(values[0]) is Wires:
        run.sampling.release(values[0].qubits)
    return []


def _given(op: Operation, key: str, operands: Values) -> Any:
    return operands[0] if operands else field(op, key).value.data


def _slice(run: Interpreter, op: Operation, values: Values) -> Values:
    (whole,), lower, upper = segments(op, values)
    bounds = _given(op, "rawLower", lower), _given(op, "rawUpper", upper)
    first, last = (int(known(bound, "the bound of a slice")) for bound in bounds)
    return [Wires(qubits_of(map(whole.at, range(first, last + 1))))]


def _measure(run: Interpreter, op: Operation, values: Values) -> Values:
    assert isinstance(run, QuakeInterpreter)
    outcomes = []
    for qubit in qubits_of(values):
        run.apply([(gate, (qubit,)) for gate in _TO_Z[op_name(op)]])
        outcomes.append(run.sampling.measure(qubit))
    text = str(op.results[0].type)
    is_list = text.startswith("!cc.sequence")
    result = span_of(outcomes, inside(text), run.circuit) if is_list else outcomes[0]
    return [result, *_wires_out(op, values)]


def _discriminate(run: Interpreter, op: Operation, values: Values) -> Values:
    is_list = type(values[0]) is Span
    return [span_of(values[0].items(run.circuit), "i1", run.circuit)] if is_list else values


def _reset(run: Interpreter, op: Operation, values: Values) -> Values:
    assert isinstance(run, QuakeInterpreter)
    for qubit in qubits_of(values):
        run.sampling.reset(qubit)
    return _wires_out(op, values)


_QUANTUM: dict[str, Handler] = {
    **dict.fromkeys((*_GATES, "exp_pauli", "custom_unitary_constant"), on_known(_gate)),
    **dict.fromkeys(("mx", "my", "mz"), _measure),
    **dict.fromkeys(("relax_size", "log_output", "unwrap", "wrap", "sink"), passed_on),
    **dict.fromkeys(("to_ctrl", "from_ctrl"), passed_on),
    "alloca": _alloca,
    "null_wire": _alloca,
    "dealloc": _dealloc,
    "extract_ref": on_known(lambda run, op, v: [v[0].at(_given(op, "rawIndex", v[1:]))]),
    "subveq": on_known(_slice),
    "concat": lambda run, op, v: [Wires(qubits_of(v))],
    "veq_size": lambda run, op, v: [np.asarray(len(v[0].qubits))],
    "make_struq": lambda run, op, v: [tuple(v)],
    "get_member": lambda run, op, v: [v[0][field(op, "index").value.data]],
    "apply": _apply,
    "compute_action": _compute_action,
    "discriminate": _discriminate,
    "reset": _reset,
}


class QuakeInterpreter(Interpreter):
    operations = STANDARD | CONTROL | MEMORY | {f"quake.{name}": f for name, f in _QUANTUM.items()}

    def __init__(self, module: ModuleOp, keeping: Keeping) -> None:
        super().__init__(module, keeping)
        held = (op for op in module.walk() if op_name(op) == "cc.global")
        self.constants = {f"@{symbol_name(op)}": op for op in held}
        self._main = getattr(field(module, "quake.python_uniqued"), "data", None)
        self.sampling = Sampling(self.circuit, is_sampled=False)

    def title_of(self, entry: Operation) -> str:
        return symbol_name(entry).removeprefix("__nvqpp__mlirgen__").partition("..")[0]

    def free(self, name: str, argument: SSAValue) -> Any:
        if str(argument.type) not in ("!cc.sequence<f64>", "!cc.sequence<f32>"):
            return super().free(name, argument)
        return free_list(name, inside(argument.type), self)

    def call(self, function: Operation, arguments: Values) -> Values:
        with self.sampling.inside(function):
            return super().call(function, arguments)

    def apply(self, steps: list[Step]) -> None:
        self.sampling.note_gate([qubit for _, qubits in steps for qubit in qubits])
        super().apply(steps)

    def circuits(self) -> list[Circuit]:
        entries = [f for f in self.functions if has(f, "cudaq-entrypoint")]
        entries = [f for f in entries if not symbol_name(f).endswith(_VARIANTS)]
        # Python marks every kernel that could be launched, also one that another calls.
        main = [f for f in entries if self._main and symbol_name(f).endswith(f"__{self._main}")]
        called = {str(field(op, "callee")) for f in self.functions for op in f.walk()}
        alone = [f for f in entries if f"@{symbol_name(f)}" not in called]
        return [self._circuit_of(kernel) for kernel in main or alone]

    def _circuit_of(self, kernel: Operation) -> Circuit:
        """Reads a kernel. Its results go to `m`; with none, `c` has the bits of `cudaq.sample`."""
        self.circuit = Circuit(self.budget, self.keeping, position_of(kernel))
        returns = any(op.operands for op in kernel.walk() if op_name(op) == "func.return")
        self.sampling = Sampling(self.circuit, is_sampled=not returns)
        if results := self.call(kernel, self.arguments_of(kernel)):
            self.circuit.output_values("m", self._flat(results), constants=True)
        else:
            self.circuit.output_bits("c", self.sampling.bits(position_of(kernel)))
        return self.circuit

    def _flat(self, values: Values) -> Iterator[Any]:
        for value in values:
            parts = value.items(self.circuit) if type(value) is Span else value
            yield from self._flat(parts) if type(parts) in (list, tuple) else [value]
