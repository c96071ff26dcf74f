"""A reader is exact, or its error reaches the figures and the verdict. Qiskit's matrices judge."""

from unittest.mock import Mock

import numpy as np
import pytest
from helpers import line, unitary_of
from qiskit import QuantumCircuit
from qiskit.circuit import library
from qiskit.quantum_info import Operator, SparsePauliOp, random_hermitian, random_unitary
from qiskit.synthesis import LieTrotter, SuzukiTrotter
from scipy.linalg import expm
from test_qiskit import holding

import inquir
from inquir.analysis.equivalence import verdict

pytestmark = pytest.mark.filterwarnings("ignore:.*Trotter formula")


def distance(source, matrix):
    ours = unitary_of(source).reverse_qargs().data
    return np.linalg.norm(ours * np.exp(1j * np.angle(np.vdot(ours, matrix))) - matrix, 2)


def stated_error(source):
    program = inquir.distribute(source, line(1, source.num_qubits), effort=0)
    return inquir.cost(program).approximation_error or 0


@pytest.mark.parametrize("strength", [1e-3, 4e-5, 1e-7, 1e-10])
@pytest.mark.parametrize(
    "near",
    [np.eye(2), np.eye(4), library.CXGate(), library.SwapGate(), np.eye(8), library.CCXGate()],
    ids=["one", "two", "cx", "swap", "three", "ccx"],
)
def test_a_weak_interaction_beside_a_simple_gate_is_kept(near, strength):
    simple = Operator(near).data
    matrix = simple @ expm(1j * strength * random_hermitian(len(simple), seed=1).data)
    source = holding(library.UnitaryGate(matrix))
    assert distance(source, matrix) < 1e-11
    assert stated_error(source) == 0


def test_a_weak_interaction_is_kept_under_a_control():
    weak = library.UnitaryGate(library.RXXGate(4e-5).to_matrix())
    expected = Operator(library.RXXGate(4e-5).control(1, annotated=True)).data
    for annotated in (False, True):
        assert distance(holding(weak.control(1, annotated=annotated)), expected) < 1e-11


def test_weak_steps_add_up():
    source, step = QuantumCircuit(2), library.UnitaryGate(library.RXXGate(4e-5).to_matrix())
    for _ in range(500):
        source.append(step, [0, 1])
    assert distance(source, library.RXXGate(0.02).to_matrix()) < 1e-9
    idle = QuantumCircuit(2)
    idle.id([0, 1])
    assert inquir.verify(source, inquir.distribute(idle, line(1, 1))).verdict == "different"


@pytest.mark.parametrize("digits", [6, 9, 12, 13])
@pytest.mark.parametrize("width", [1, 2, 3])
def test_a_matrix_from_a_text_file_is_read_with_its_error(width, digits):
    matrix = random_unitary(2**width, seed=digits).data.round(digits)
    source = holding(library.UnitaryGate(matrix, check_input=False))
    assert distance(source, matrix) - 1e-11 < stated_error(source) < 10.0 ** (1 - digits)


def test_a_matrix_far_from_unitary_is_refused():
    with pytest.raises(inquir.InputError, match="not unitary"):
        inquir.load(holding(library.UnitaryGate(np.eye(2) * 1.01, check_input=False)))


@pytest.mark.parametrize("formula", [LieTrotter(), LieTrotter(reps=4), SuzukiTrotter(order=4)])
def test_a_trotter_formulas_error_reaches_the_figures_and_the_verdict(formula):
    energy = SparsePauliOp(["XXI", "IZZ", "ZIY"], [0.7, -0.4, 0.2])
    source = holding(library.PauliEvolutionGate(energy, 0.3, synthesis=formula))
    error = stated_error(source)
    assert 1e-9 < distance(source, expm(-0.3j * energy.to_matrix())) <= error < 0.1
    program = inquir.distribute(source, line(1, 2))
    assert inquir.verify(source, program).verdict == "unknown"
    assert inquir.verify(source, program, tolerance=2 * error).verdict == "same"


@pytest.mark.parametrize(
    ("slip", "expected"), [(0, "unknown"), (1e-4, "unknown"), (1, "different")]
)
def test_a_readers_error_above_the_tolerance_takes_one_comparison(slip, expected, monkeypatch):
    energy = SparsePauliOp(["XX", "IZ"], [0.7, -0.4])
    source = holding(library.PauliEvolutionGate(energy, 0.3))
    other = source.copy()
    other.rz(slip, 0)
    program, compare = inquir.distribute(other, line(1, 1)), Mock(wraps=verdict._compared)
    monkeypatch.setattr(verdict, "_compared", compare)
    result = inquir.verify(source, program)
    assert (result.verdict, result.proved, compare.call_count) == (expected, False, 1)
    assert "read with an error" in result.evidence
