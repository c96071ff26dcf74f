"""Proves a program in two steps, through its circuit with the Toffolis spelled plainly.

A sum over paths can lose its way in another gate set. The optimiser's rewrites suggest the plain
spelling, but are not trusted: Pauli rotations must prove it the same as the circuit.
"""

from collections.abc import Sequence

from inquir.algebra.boolean import TooComplexError
from inquir.analysis.equivalence import paths, rotations
from inquir.analysis.equivalence.proof import NoProofError
from inquir.flat.instructions import Instruction
from inquir.gates.synthesis import to_controlled
from inquir.rewriting.recognition import as_gates, recognised_in_place


def prove(program: list[Instruction], circuit: list[Instruction], slots: Sequence[str]) -> float:
    try:
        return paths.prove(program, circuit, slots)
    except (NoProofError, TooComplexError):
        plain = _plainly(circuit)
        if _two_qubit_gates(plain) >= _two_qubit_gates(circuit):
            raise
        return paths.prove(program, plain, slots) + rotations.prove(plain, circuit, slots)


def _two_qubit_gates(actions: list[Instruction]) -> int:
    return sum(len(action.qubits) == 2 for action in actions)


def _plainly(circuit: list[Instruction]) -> list[Instruction]:
    width = 1 + max((qubit for action in circuit for qubit in action.qubits), default=0)
    steps: list[Instruction] = []
    for action in circuit:
        if action.gate is None:
            steps.append(action)
        else:
            parts = to_controlled(action.gate, action.qubits)
            steps += (action.causing(gate, *qubits) for gate, qubits in parts)
    return as_gates(recognised_in_place(steps, width))
