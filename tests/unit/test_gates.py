import math

import numpy as np
import pytest
from helpers import GATES, HEADER, HEADER_3, assert_same_unitary, qiskit_circuit, unitary_of
from qiskit import QuantumCircuit, qasm3
from qiskit.circuit.library import XGate, ZGate
from qiskit.quantum_info import Operator, random_statevector
from xdsl.context import Context

import inquir
from inquir.dialects import circuit
from inquir.gates.synthesis import to_elementary
from inquir.gates.table import NAMES, X, Z
from inquir.passes.decompose import Decompose

ANGLES = (0.37, -1.9, 2.6, 0.81)


def call(name, first=0):
    angles, width = GATES[name]
    arguments = f"({','.join(map(str, ANGLES[:angles]))})" if angles else ""
    return f"{name}{arguments} {','.join(f'q[{n}]' for n in range(first + width))};"


def decomposed(text):
    module = inquir.load(text)
    Decompose().apply(Context(), module)
    assert all(op.gate.data.is_elementary for op in module.walk() if isinstance(op, circuit.GateOp))
    return module


def test_the_tests_know_every_gate():
    assert set(NAMES) == {*GATES, "u0", "ecr"}


@pytest.mark.parametrize("name", GATES)
def test_each_gate_is_qiskits(name):
    text = f"{HEADER}qreg q[{GATES[name][1]}];{call(name)}"
    assert_same_unitary(text, qiskit_circuit(text))
    assert_same_unitary(decomposed(text), qiskit_circuit(text))


@pytest.mark.parametrize("name", [name for name in GATES if GATES[name][1] < 4])
@pytest.mark.parametrize("count", [1, 2])
def test_controls_see_the_exact_phase(name, count):
    width = GATES[name][1]
    plain = Operator(qiskit_circuit(f"{HEADER}qreg q[{width}];{call(name)}")).data.conj().T
    on = np.diag([0] * (2**count - 1) + [1])
    expected = np.kron(plain, on) + np.kron(np.eye(2**width), np.eye(2**count) - on)
    text = f"{HEADER_3}qubit[{width + count}] q; ctrl({count}) @ inv @ {call(name, count)}"
    assert_same_unitary(text, expected)
    assert_same_unitary(decomposed(text), expected)


@pytest.mark.parametrize(("controls", "idle"), [(5, 0), (6, 1), (6, 4), (7, 0), (8, 2), (9, 0)])
@pytest.mark.parametrize(("base", "reference"), [(X, XGate()), (Z, ZGate())], ids="xz")
def test_many_controls_with_and_without_borrowed_qubits(base, reference, controls, idle):
    width = controls + 1 + idle
    ours, theirs = QuantumCircuit(width), QuantumCircuit(width)
    for gate, wires in to_elementary(
        base.controlled(controls), (*range(controls + 1),), range(controls + 1, width)
    ):
        getattr(ours, gate.name)(*gate.angles, *wires)
    theirs.append(reference.control(controls, annotated=False), range(controls + 1))
    state = random_statevector(2**width, seed=1)
    assert abs(state.evolve(ours).inner(state.evolve(theirs))) == pytest.approx(1, abs=1e-10)


@pytest.mark.parametrize("gate", ["x", "h", "z", "t", "rx(0.7)", "rz(-2.2)", "U(1, 2, 3)"])
@pytest.mark.parametrize("exponent", [0.5, -0.25, 3, -2, 0])
def test_powers(gate, exponent):
    text = f"{HEADER_3}qubit[2] q; ctrl @ pow({exponent}) @ {gate} q[0], q[1];"
    values, vectors = np.linalg.eig(Operator(qasm3.loads(f"{HEADER_3}qubit q; {gate} q;")).data)
    phases = np.where(np.isclose(values, -1), math.pi, np.angle(values))
    power = vectors @ np.diag(np.exp(1j * exponent * phases)) @ np.linalg.inv(vectors)
    expected = np.kron(power, np.diag([0, 1])) + np.kron(np.eye(2), np.diag([1, 0]))
    assert unitary_of(text).equiv(Operator(expected))
