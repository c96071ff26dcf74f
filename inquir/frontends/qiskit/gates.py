"""Qiskit's unitary operations as gates of our table, exact in phase so that they take controls."""

from contextlib import suppress
from functools import cache
from itertools import combinations
from typing import Any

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
from qiskit.quantum_info import Operator
from qiskit.synthesis import MatrixExponential, QDrift

from inquir import limits
from inquir.errors import InputError, warn
from inquir.frontends.qiskit.parameters import angle_of
from inquir.gates.angles import Angle, Formula
from inquir.gates.modifiers import controlled, global_phase, inverted, placed
from inquir.gates.table import NAMES, Gate, Step, X, named_gate

_STANDARD_GATES = library.get_standard_gate_name_mapping()
_STANDARD = {
    gate.base_class: {"rcccx": "rc3x", "c3sx": "c3sqrtx"}.get(name, name)
    for name, gate in _STANDARD_GATES.items()
}
_MEANING = ("_define", "definition", "__array__", "to_matrix")
_ROTATIONS = ("rx", "ry", "rz", "p", "rxx", "rzz")
_BASIS = ["u", "p", "h", "s", "sdg", "x", "y", "z", "cx", "cz", "swap", "measure", "reset"]
_WIDEST_CHECKED, _WIDEST_MATRIX = 5, 10
_ROUNDING = 1e-9
_AXIS = dict(zip("X+-YrlZ01", "XXXYYYZZZ"))


def gate_steps(operation: Any, depth: int = 0) -> list[Step]:
    """The operation on the wires 0, 1, 2 and so on."""
    limits.NESTING.enforce(depth)
    if isinstance(operation, Barrier | Delay):
        return []
    if isinstance(operation, AnnotatedOperation):
        return _annotated(operation, depth)
    if isinstance(operation, library.WeightedSumGate):
        return _weighted_sum(operation)
    if (steps := _from_table(operation)) is not None:
        return steps
    if isinstance(operation, library.PauliEvolutionGate):
        _warn_if_trotterised(operation)
    elif isinstance(operation, ControlledGate) and not _standard_name(operation):
        # The definition has the base gate's approximations built in; only here do they show.
        with suppress(InputError):
            gate_steps(operation.base_gate, depth + 1)
    body = definition(operation)
    steps, most = [global_phase(_phase(operation, body))], limits.GATES.value
    wire_of = {qubit: wire for wire, qubit in enumerate(body.qubits)}
    for part in body.data:
        wires = [wire_of[qubit] for qubit in part.qubits]
        steps += placed(gate_steps(part.operation, depth + 1), wires)
        if len(steps) > most:
            raise limits.GATES.error()
    return [step for step in steps if step != global_phase(0)]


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
    """The controls take the first wires."""
    count = control.num_ctrl_qubits
    shifted = [(gate, tuple([wire + count for wire in wires])) for gate, wires in steps]
    return controlled(shifted, range(count), [control.ctrl_state >> n & 1 for n in range(count)])


def _annotated(operation: Any, depth: int) -> list[Step]:
    steps = gate_steps(operation.base_op, depth + 1)
    for done, modifier in enumerate(operation.modifiers, 1):
        if isinstance(modifier, ControlModifier):
            steps = _under_controls(steps, modifier)
        elif isinstance(modifier, InverseModifier):
            steps = inverted(steps)
        elif isinstance(power := angle_of(modifier.power, operation.name), Formula):
            raise InputError("the exponent of a power cannot be a free parameter")
        elif power.is_integer():
            steps = _repeated(steps if power > 0 else inverted(steps), abs(int(power)))
        else:
            if any(gate.is_free for gate, _ in steps):
                raise InputError("a fractional power is not supported for free parameters")
            so_far = AnnotatedOperation(operation.base_op, operation.modifiers[:done])
            if so_far.num_qubits > _WIDEST_MATRIX:
                raise InputError(f"a fractional power takes at most {_WIDEST_MATRIX} qubits")
            steps = gate_steps(library.UnitaryGate(so_far.to_matrix()), depth + 1)
    return steps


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


def _phase(operation: Any, body: Any) -> Angle:
    """The definition's global phase. The gate's own matrix corrects it, and checks the rest."""
    phase = angle_of(body.global_phase, operation.name)
    if (
        _standard_name(operation)
        or body.num_parameters
        or not hasattr(operation, "__array__")
        or (
            operation.num_qubits > _WIDEST_CHECKED
            and not isinstance(operation, library.UnitaryGate)
        )
    ):
        return phase
    try:
        wanted, made = np.asarray(operation, complex), Operator(body).data
    except (QiskitError, TypeError):
        return phase
    shift = float(np.angle(np.vdot(made, wanted)))
    if (error := np.abs(made * np.exp(1j * shift) - wanted).max()) > _ROUNDING:
        warn(f"the gates that Qiskit gives for '{operation.name}' miss its matrix by {error:.0e}")
    return phase + shift if abs(shift) > _ROUNDING else phase


def _warn_if_trotterised(gate: Any) -> None:
    parts = gate.operator if isinstance(gate.operator, list) else [gate.operator]
    terms = [
        dict(zip(qubits, letters))
        for part in parts
        for letters, qubits, weight in part.to_sparse_list()
        if weight
    ]
    if isinstance(gate.synthesis, MatrixExponential) or len(terms) < 2 or gate.time == 0:
        return
    if isinstance(gate.synthesis, QDrift) or not _all_commute(terms):
        formula = type(gate.synthesis).__name__
        warn(f"a PauliEvolutionGate is approximated by a Trotter formula, {formula}")


def _all_commute(terms: list[dict[int, str]]) -> bool:
    """A term has a letter on each of its qubits: a Pauli, or a projector on an eigenstate."""
    axes = {(qubit, _AXIS[letter]) for term in terms for qubit, letter in term.items()}
    if len(axes) == len(dict(axes)):
        return True
    for a, b in combinations(terms, 2):
        clashes = [a[q] + b[q] for q in a.keys() & b.keys() if _AXIS[a[q]] != _AXIS[b[q]]]
        if len(clashes) % 2 or "".join(clashes).strip("XYZ"):
            return False
    return True
