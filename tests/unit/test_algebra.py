"""The shared algebra, against truth tables and Stim."""

from itertools import product
from random import Random

import pytest
import stim

from inquir.algebra import polynomials
from inquir.algebra.bdd import Bdd
from inquir.algebra.boolean import BITS, Operator
from inquir.algebra.gf2 import Span
from inquir.algebra.paulis import Pauli
from inquir.gates.paulis import CLIFFORD_BASES, REARRANGING, propagated, pull_back
from inquir.gates.table import CX, CZ, Gate

MEANINGS = {
    Operator.ZERO: lambda: 0,
    Operator.ONE: lambda: 1,
    Operator.AND: lambda a, b: a and b,
    Operator.XOR: lambda a, b: a != b,
    Operator.OR: lambda a, b: a or b,
    Operator.NOT: lambda a: not a,
    Operator.COPY: lambda a: a,
    Operator.CHOOSE: lambda a, b, c: b if a else c,
}
IN_STIM = {"id": "I", "sdg": "S_DAG", "sx": "SQRT_X", "sxdg": "SQRT_X_DAG"}


@pytest.mark.parametrize("operator", Operator)
@pytest.mark.parametrize("ring", [BITS, polynomials.POLYNOMIALS, Bdd().ring])
def test_operators_mean_the_same_in_every_ring(operator, ring):
    meaning, constants = MEANINGS[operator], (ring.zero, ring.one)
    for values in product((0, 1), repeat=meaning.__code__.co_argcount):
        assert operator.apply(ring, [constants[v] for v in values]) == constants[meaning(*values)]


def tableau_of(gate):
    return stim.Tableau.from_named_gate(IN_STIM.get(gate.name, gate.name.upper()))


def in_stim(parts):
    return stim.PauliString("".join("IXZY"[x + 2 * z] for x, z in parts))


@pytest.mark.parametrize("gate", [CX, CZ, *map(Gate, CLIFFORD_BASES)], ids=lambda gate: gate.name)
def test_a_pauli_passes_a_gate_as_in_stim(gate):
    for parts in product(product((0, 1), repeat=2), repeat=gate.width):
        expected = tableau_of(gate)(in_stim(parts))
        assert in_stim(propagated(gate, parts)) in (expected, -expected)


def test_pulling_back_gives_the_inverse_tableau():
    random, whole = Random(0), stim.Tableau(3)
    rows = [[Pauli(1 << qubit, 0), Pauli(0, 1 << qubit)] for qubit in range(3)]
    for gate in random.choices(REARRANGING, k=60):
        qubits = random.sample(range(3), gate.width)
        pull_back(gate, rows[qubits[0]], rows[qubits[-1]])
        whole.append(tableau_of(gate), qubits)
    for qubit, row in enumerate(rows):
        ours = [
            in_stim((p.x >> n & 1, p.z >> n & 1) for n in range(3)) * (-1) ** p.is_negative
            for p in row
        ]
        assert ours == [whole.inverse().x_output(qubit), whole.inverse().z_output(qubit)]


def test_equal_spans_have_one_canonical_basis():
    a, b, c = 0b110101, 0b011100, 0b000111
    assert Span([a, b, c]).canonical() == Span([a ^ b, a ^ b ^ c, b ^ c, a]).canonical()
    assert Span([a, b, c]).canonical() != Span([a, b, c ^ 1]).canonical()
