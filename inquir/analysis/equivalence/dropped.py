"""Leaves out of a circuit the rotations that a program says it dropped, and bounds the error anew.

The list is only a hint: a wrong one gives another circuit, which the program then fails to match.
"""

import cmath
from collections.abc import Collection
from itertools import count
from math import sin

import numpy as np

from inquir.flat import instructions as ins
from inquir.flat.instructions import Instruction
from inquir.gates.matrices import matrix
from inquir.gates.synthesis import to_controlled
from inquir.gates.table import Gate, phase


def without(
    circuit: list[Instruction], dropped: Collection[int]
) -> tuple[list[Instruction], float]:
    """The circuit without the rotations of these numbers, and the error that this makes.

    Rotations are the gates with angles, counted as `decompose{keep-controls}` leaves them.
    """
    kept, error, numbers = list[Instruction](), 0.0, count()
    for action in circuit:
        if type(action) is not ins.Apply:
            kept.append(action)
            continue
        for gate, wires in to_controlled(action.gate, tuple(range(len(action.qubits)))):
            part = action.causing(gate, *(action.qubits[w] for w in wires))
            if not (gate.angles and next(numbers) in dropped) or gate.width > 2 or gate.is_free:
                kept.append(part)
            elif gate.controls:  # a controlled phase, of which only the part about ZZ goes
                half = phase(gate.angles[0] / 2)
                kept += [part.causing(half, qubit) for qubit in part.qubits]
                error += _distance_from_identity(half)
            else:
                error += _distance_from_identity(gate)
    return kept, error


def _distance_from_identity(gate: Gate) -> float:
    first, second = np.linalg.eigvals(np.reshape(matrix(gate), (2, 2)))
    return 2 * sin(abs(cmath.phase(first / second)) / 4)
