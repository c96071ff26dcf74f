"""Variational circuits with free parameters, built with Qiskit."""

from itertools import combinations

import networkx
from qiskit import QuantumCircuit
from qiskit.circuit import ParameterVector
from qiskit.circuit.library import PauliEvolutionGate, efficient_su2, qaoa_ansatz
from qiskit.quantum_info import SparsePauliOp

_SINGLE = {"XY": 0.5, "YX": -0.5}
_DOUBLE = {
    **dict.fromkeys(("XXXY", "XXYX", "XYYY", "YXYY"), 0.125),
    **dict.fromkeys(("XYXX", "YXXX", "YYXY", "YYYX"), -0.125),
}


def su2(width: int, reps: int = 3, entanglement: str = "reverse_linear") -> QuantumCircuit:
    return efficient_su2(width, reps=reps, entanglement=entanglement)


def qaoa(width: int, reps: int = 2, seed: int = 0) -> QuantumCircuit:
    """For the largest cut of a random graph of degree 3."""
    edges = networkx.random_regular_graph(3, width, seed).edges
    cut = SparsePauliOp.from_sparse_list([("ZZ", edge, 1) for edge in edges], width)
    return qaoa_ansatz(cut, reps)


def uccsd(width: int, electrons: int = 2) -> QuantumCircuit:
    """Single and double excitations under the Jordan-Wigner map, a parameter for each."""
    filled, empty = range(electrons), range(electrons, width)
    excitations = [
        (*holes, *particles)
        for order in (1, 2)
        for holes in combinations(filled, order)
        for particles in combinations(empty, order)
    ]
    circuit = QuantumCircuit(width)
    circuit.x(filled)
    for modes, amplitude in zip(excitations, ParameterVector("t", len(excitations))):
        between = [q for a, b in zip(modes[::2], modes[1::2]) for q in range(a + 1, b)]
        terms = [
            (word + "Z" * len(between), [*modes, *between], weight)
            for word, weight in (_SINGLE if len(modes) == 2 else _DOUBLE).items()
        ]
        generator = SparsePauliOp.from_sparse_list(terms, width)
        circuit.append(PauliEvolutionGate(generator, amplitude), range(width))
    return circuit
