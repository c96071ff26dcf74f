"""Matrices as circuits, with none of the approximations that Qiskit's synthesis makes unasked.

It takes a two-qubit block that is near a simpler one, within a fidelity of 1 - 1e-9, for that one.
So it drops an interaction of 4e-5 radians, which matters once a circuit repeats it.
"""

from collections.abc import Iterator
from contextlib import suppress
from typing import Any, NamedTuple

import numpy as np
from qiskit import QuantumCircuit
from qiskit.circuit.library import UnitaryGate
from qiskit.exceptions import QiskitError
from qiskit.quantum_info import Operator, random_unitary
from qiskit.synthesis import TwoQubitWeylDecomposition

from inquir.errors import InputError
from inquir.gates.unitaries import beyond_rounding

_FARTHEST_FROM_UNITARY = 1e-4
_SPLITS_TRIED = 3


class Fit(NamedTuple):
    """How well a circuit gives a matrix."""

    error: float
    """The distance in operator norm once the phase is added, or 0 if it is only rounding."""
    phase: float
    """The global phase that the circuit lacks."""


def fit(circuit: Any, matrix: Any) -> Fit:
    made = Operator(circuit).data
    phase = float(np.angle(np.vdot(made, matrix)))
    error = float(np.linalg.norm(made * np.exp(1j * phase) - matrix, 2))
    return Fit(beyond_rounding(error, circuit.num_qubits), phase)


def exact_circuit(matrix: Any, name: str) -> tuple[Any, Fit]:
    """A circuit for a matrix, and how well it fits.

    Its error is 0, unless the matrix is not quite unitary, as after a trip through text.
    """
    width = len(matrix).bit_length() - 1
    left, stretches, right = np.linalg.svd(matrix)
    if (unavoidable := float(np.abs(stretches - 1).max())) > _FARTHEST_FROM_UNITARY:
        raise InputError(f"the matrix of '{name}' is not unitary")
    nearest = left @ right if beyond_rounding(unavoidable, width) else matrix
    tried = []
    for circuit in _circuits(nearest, width):
        tried.append((circuit, found := fit(circuit, matrix)))
        if not beyond_rounding(found.error - unavoidable, width):
            break
    if not tried:
        raise InputError(f"Qiskit cannot decompose the matrix of '{name}'")
    return min(tried, key=lambda each: each[1].error)


def _circuits(unitary: Any, width: int) -> Iterator[Any]:
    """Yields circuits for the unitary, the shortest first."""
    with suppress(QiskitError):
        yield _synthesised(unitary)
    if width == 2:
        with suppress(QiskitError):
            yield _by_weyl_coordinates(unitary)
    # Each of two random factors is almost surely far from any simpler gate.
    for seed in range(_SPLITS_TRIED):
        first = random_unitary(2**width, seed).data
        with suppress(QiskitError):
            yield _synthesised(first).compose(_synthesised(unitary @ first.conj().T))


def _synthesised(unitary: Any) -> Any:
    """Qiskit's circuit for a unitary, in standard gates so that no part is synthesised again."""
    circuit = UnitaryGate(unitary, check_input=False).definition
    for _ in range(len(unitary).bit_length() + 1):
        if inner := [part.name for part in circuit.data if not part.is_standard_gate()]:
            circuit = circuit.decompose(inner)
    return circuit


def _by_weyl_coordinates(unitary: Any) -> Any:
    weyl, circuit = TwoQubitWeylDecomposition(unitary, fidelity=None), QuantumCircuit(2)
    for qubit, local in enumerate((weyl.K2r, weyl.K2l)):
        circuit.compose(_synthesised(local), [qubit], inplace=True)
    for rotation, coordinate in zip(
        (circuit.rxx, circuit.ryy, circuit.rzz), (weyl.a, weyl.b, weyl.c)
    ):
        if beyond_rounding(abs(coordinate), 0):
            rotation(-2 * coordinate, 0, 1)
    for qubit, local in enumerate((weyl.K1r, weyl.K1l)):
        circuit.compose(_synthesised(local), [qubit], inplace=True)
    return circuit
