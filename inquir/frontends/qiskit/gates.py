"""Qiskit's unitary operations as gates of our table, exact in phase so that they take controls."""

from contextlib import suppress
from functools import cache, lru_cache
from math import isqrt
from typing import Any, NamedTuple

import numpy as np
from qiskit import QuantumCircuit, transpile
from qiskit.circuit import (
    AnnotatedOperation,
    Barrier,
    ControlledGate,
    ControlModifier,
    Delay,
    InverseModifier,
    library,
)
from qiskit.exceptions import QiskitError
from qiskit.quantum_info import Operator, Statevector

from inquir import limits
from inquir.errors import InputError, warn
from inquir.frontends.library import under_controls
from inquir.frontends.qiskit.evolution import trotter_error
from inquir.frontends.qiskit.matrices import exact_circuit, fit
from inquir.frontends.qiskit.parameters import angle_of
from inquir.gates.angles import Angle, Formula
from inquir.gates.modifiers import global_phase, inverted, placed
from inquir.gates.table import NAMES, Gate, Step, X, named_gate
from inquir.gates.unitaries import beyond_rounding

_STANDARD_GATES = library.get_standard_gate_name_mapping()
_STANDARD = {
    gate.base_class: {"rcccx": "rc3x", "c3sx": "c3sqrtx"}.get(name, name)
    for name, gate in _STANDARD_GATES.items()
}
_MEANING = ("_define", "definition", "__array__", "to_matrix")
_ROTATIONS = ("rx", "ry", "rz", "p", "rxx", "rzz")
_BASIS = ["u", "p", "h", "s", "sdg", "x", "y", "z", "cx", "cz", "swap", "measure", "reset"]
_WIDEST_CHECKED, _WIDEST_MATRIX, _WIDEST_STATE = 5, 10, 12
_LARGEST_REMEMBERED = 16


class Translation(NamedTuple):
    steps: list[Step]
    """The gates, on the wires 0, 1, 2 and so on."""
    error: float = 0
    """How far they may be from the operation, in operator norm."""
    has_matrix: bool = False
    """Whether a part was given as a matrix, which Qiskit's own definitions may approximate."""


def translated(operation: Any, depth: int = 0) -> Translation:
    limits.NESTING.enforce(depth)
    if isinstance(operation, Barrier | Delay):
        return Translation([])
    if isinstance(operation, AnnotatedOperation):
        return _annotated(operation, depth)
    if isinstance(operation, library.WeightedSumGate):
        return Translation(_weighted_sum(operation))
    if (steps := _from_table(operation)) is not None:
        return Translation(steps)
    if isinstance(operation, library.UnitaryGate):
        return _of_matrix(operation.to_matrix(), operation.name)
    error = 0.0
    if isinstance(operation, ControlledGate) and not _standard_name(operation):
        # The definition has the base gate's approximations built in; only here do they show.
        with suppress(InputError):
            base = translated(operation.base_gate, depth + 1)
            fits = (
                operation.num_ctrl_qubits + operation.base_gate.num_qubits == operation.num_qubits
            )
            if base.has_matrix and fits:
                return base._replace(steps=_under_controls(base.steps, operation))
            error = base.error
    return _by_definition(operation, depth, error)


def _by_definition(operation: Any, depth: int, error: float) -> Translation:
    """Where the gate also has a matrix, that is its meaning, and the definition is held to it."""
    body = definition(operation)
    found = _of_circuit(body, operation.name, depth)
    matrix = None if body.num_parameters else _matrix_of(operation)
    if isinstance(operation, library.PauliEvolutionGate):
        if error := trotter_error(operation):
            formula = type(operation.synthesis).__name__
            warn(f"a PauliEvolutionGate is approximated by a Trotter formula, {formula}")
    elif isinstance(operation, library.StatePreparation):
        error = _preparation_error(operation, body)
    # A part that is a matrix counts as that matrix here, as it does in our own steps.
    with suppress(QiskitError, TypeError):
        gap, phase = fit(body, matrix) if matrix is not None else (error, 0)
        if gap and not error:
            return _of_matrix(matrix, operation.name)
        found, error = _with_phase(found, phase), gap
    return found._replace(error=found.error + error)


def _of_circuit(body: Any, name: str, depth: int) -> Translation:
    steps, most = [global_phase(angle_of(body.global_phase, name))], limits.GATES.value
    wire_of, error, has_matrix = {qubit: wire for wire, qubit in enumerate(body.qubits)}, 0.0, False
    for part in body.data:
        inner = translated(part.operation, depth + 1)
        steps += placed(inner.steps, [wire_of[qubit] for qubit in part.qubits])
        error, has_matrix = error + inner.error, has_matrix or inner.has_matrix
        if len(steps) > most:
            raise limits.GATES.error()
    return Translation([step for step in steps if step != global_phase(0)], error, has_matrix)


def _with_phase(found: Translation, phase: float) -> Translation:
    is_real = beyond_rounding(abs(phase), 2)
    return found._replace(steps=[global_phase(phase), *found.steps]) if is_real else found


def _of_matrix(matrix: Any, name: str) -> Translation:
    entries = np.ascontiguousarray(matrix, complex).tobytes()
    return (_of_entries if len(matrix) <= _LARGEST_REMEMBERED else _of_entries.__wrapped__)(
        entries, name
    )


@lru_cache(maxsize=64)
def _of_entries(entries: bytes, name: str) -> Translation:
    """Translates a matrix. It is cached, since a Trotter circuit keeps repeating the same few."""
    flat = np.frombuffer(entries, complex)
    body, (error, phase) = exact_circuit(flat.reshape(isqrt(len(flat)), -1).copy(), name)
    return _with_phase(Translation(_of_circuit(body, name, 0).steps, error, True), phase)


def _matrix_of(operation: Any) -> Any:
    """The gate's own matrix, or None if it has none, is too wide or is a standard gate."""
    is_narrow = operation.num_qubits <= _WIDEST_CHECKED
    if is_narrow and hasattr(operation, "__array__") and not _standard_name(operation):
        with suppress(QiskitError, TypeError):
            return np.asarray(operation, complex)
    return None


def _preparation_error(gate: Any, body: Any) -> float:
    """Qiskit's circuit for a list of amplitudes ignores tiny ones. Only state 0 has a meaning."""
    if len(gate.params) != 2**gate.num_qubits or gate.num_qubits > _WIDEST_STATE:
        return 0
    made = Statevector(body.inverse() if gate.name.endswith("_dg") else body).data
    wanted = np.asarray(gate.params, complex)
    gap = np.linalg.norm(made * np.exp(1j * np.angle(np.vdot(made, wanted))) - wanted)
    return beyond_rounding(float(gap), gate.num_qubits)


def definition(operation: Any) -> Any:
    """A circuit that does what the operation does."""
    try:
        if (defined := getattr(operation, "definition", None)) is not None:
            return defined
    except (QiskitError, TypeError) as error:  # some gates are built from their numbers
        raise InputError(f"Qiskit cannot decompose '{operation.name}': {error}") from None
    # The transpiler goes by names, and would take any gate called `h` for the Hadamard.
    if operation.name not in _STANDARD_GATES:
        holder = QuantumCircuit(operation.num_qubits, operation.num_clbits)
        with suppress(QiskitError):
            holder.append(operation, holder.qubits, holder.clbits)
            lowered = transpile(
                holder, basis_gates=_BASIS, optimization_level=0, qubits_initially_zero=False
            )
            if operation.name not in lowered.count_ops():
                return lowered
    with suppress(QiskitError, AttributeError, TypeError, ValueError):
        holder = QuantumCircuit(operation.num_qubits)
        holder.unitary(operation.to_matrix(), holder.qubits)
        return holder
    raise InputError(
        f"the Qiskit instruction '{operation.name}' is not supported: it is not unitary, "
        "or has neither a definition nor a matrix"
    )


def _standard_name(operation: Any) -> str | None:
    return _name_of_class(getattr(operation, "base_class", object))


@cache
def _name_of_class(kind: type) -> str | None:
    """A subclass of a standard gate is that gate, unless it says what it does itself."""
    for ancestor in kind.__mro__:
        if ancestor in _STANDARD:
            return _STANDARD[ancestor]
        if any(member in vars(ancestor) for member in _MEANING):
            return None
    return None


def _from_table(operation: Any) -> list[Step] | None:
    """Controlled gates stay whole, since the optimiser distributes them better so."""
    name, wires = _standard_name(operation), tuple(range(operation.num_qubits))
    count = operation.num_ctrl_qubits if isinstance(operation, ControlledGate) else 0
    if name == "global_phase":
        return [global_phase(*_angles(operation))]
    if name is not None and name in NAMES and not (count and operation.ctrl_state + 1 < 2**count):
        return [(named_gate(name, _angles(operation)), wires)]
    if not count or not (name or operation.base_class.__module__.startswith("qiskit.")):
        return None
    base = _standard_name(operation.base_gate)
    if base is None or base not in NAMES:
        return None
    # A `cu` has a fourth angle, which its base gate lacks; some gates have ancillas.
    model = _STANDARD_GATES.get(base, operation.base_gate)
    if len(operation.params) != len(model.params) or count + model.num_qubits != len(wires):
        return None
    return _under_controls([(named_gate(base, _angles(operation)), wires[:-count])], operation)


def _angles(operation: Any) -> tuple[Angle, ...]:
    return tuple([angle_of(number, operation.name) for number in operation.params])


def _under_controls(steps: list[Step], control: Any) -> list[Step]:
    values = [control.ctrl_state >> place & 1 for place in range(control.num_ctrl_qubits)]
    return under_controls(steps, values)


def _annotated(operation: Any, depth: int) -> Translation:
    steps, error, has_matrix = translated(operation.base_op, depth + 1)
    for done, modifier in enumerate(operation.modifiers, 1):
        if isinstance(modifier, ControlModifier):
            steps = _under_controls(steps, modifier)
        elif isinstance(modifier, InverseModifier):
            steps = inverted(steps)
        elif isinstance(power := angle_of(modifier.power, operation.name), Formula):
            raise InputError("the exponent of a power cannot be a free parameter")
        elif power.is_integer():
            steps = _repeated(steps if power > 0 else inverted(steps), abs(int(power)))
            error *= abs(power)
        else:
            if any(gate.is_free for gate, _ in steps):
                raise InputError("a fractional power is not supported for free parameters")
            so_far = AnnotatedOperation(operation.base_op, operation.modifiers[:done])
            if so_far.num_qubits > _WIDEST_MATRIX:
                raise InputError(f"a fractional power takes at most {_WIDEST_MATRIX} qubits")
            steps, error, has_matrix = _of_matrix(Operator(so_far).data, operation.name)
    return Translation(steps, error, has_matrix)


def _repeated(steps: list[Step], times: int) -> list[Step]:
    if len(steps) == 1 and (gate := steps[0][0]).base in _ROTATIONS:
        return [(Gate(gate.base, (gate.angles[0] * times,), gate.controls), steps[0][1])]
    limits.GATES.enforce(max(1, len(steps)) * times)
    return steps * times


def _weighted_sum(gate: Any) -> list[Step]:
    """Controlled increments. Qiskit's own way needs clean ancillas, which we never assume."""
    total = range(gate.num_state_qubits, gate.num_qubits)
    return [
        (X.controlled(1 + top - low), (qubit, *total[low : top + 1]))
        for qubit, weight in enumerate(gate.params)
        for low in range(len(total))
        if int(weight) >> low & 1
        for top in reversed(range(low, len(total)))
    ]
