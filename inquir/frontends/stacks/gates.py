"""Gates with the angles or matrices that a stack's program has computed."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any

import numpy as np

from inquir.errors import InputError
from inquir.frontends.stacks.circuits import Circuit
from inquir.frontends.stacks.values import known
from inquir.gates.angles import Angle, Formula
from inquir.gates.modifiers import global_phase, inverted
from inquir.gates.table import CX, Gate, H, Step
from inquir.gates.unitaries import unitary_steps

_WIDEST_MATRIX = 6
_TO_Z = {"X": [H], "Y": [Gate("sx")], "Z": []}


def angles_of(values: Sequence[Any], title: str) -> tuple[Angle, ...]:
    what = f"a parameter of '{title}'"
    angles = tuple(v if type(v) is Formula else float(known(v, what)) for v in values)
    if not all(isinstance(angle, Formula) or np.isfinite(angle) for angle in angles):
        raise InputError(f"{what} is not a finite number")
    return angles


def pauli_rotation(angle: Angle, word: str) -> list[Step]:
    """exp(-i angle P / 2), with a letter of P for each of the wires 0, 1, 2 and so on."""
    wires = [wire for wire, letter in enumerate(word) if letter != "I"]
    if not wires:
        return [global_phase(-angle / 2)]
    edge: list[Step] = [(gate, (wire,)) for wire in wires for gate in _TO_Z[word[wire]]]
    edge += [(CX, pair) for pair in pairwise(wires)]
    return [*edge, (Gate("rz", (angle,)), (wires[-1],)), *inverted(edge)]


def matrix_steps(circuit: Circuit, entries: Any, width: int, title: str) -> list[Step]:
    """Wire 0 is the highest bit of the matrix's index. Any error is noted in the circuit."""
    if width > _WIDEST_MATRIX:
        raise InputError(f"'{title}' on more than {_WIDEST_MATRIX} qubits is not supported")
    matrix = np.array(known(entries, f"the matrix of '{title}'"), complex)
    steps, error = unitary_steps(matrix.reshape(1 << width, 1 << width).tolist(), width)
    circuit.approximation_error += error
    return steps
