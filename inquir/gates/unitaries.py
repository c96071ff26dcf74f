"""Any unitary matrix as gates."""

import cmath
import math

from inquir.errors import InputError
from inquir.gates import matrices
from inquir.gates.diagonal_form import Rows
from inquir.gates.modifiers import controlled, global_phase
from inquir.gates.table import Step

# Matrices are often written with about eight digits.
_TOLERANCE = 1e-5


def unitary_steps(rows: Rows, width: int) -> list[Step]:
    """Givens rotations between rows that are neighbours in Gray code, exact in phase.

    Such rows differ in one qubit, so each rotation is a gate controlled by all the others.
    The first qubit is the highest bit. The rows are used up.
    """
    size = len(rows)
    if not width or size != 1 << width or any(len(row) != size for row in rows):
        raise InputError("the size of the unitary does not fit its qubits")
    order, steps = [n ^ n >> 1 for n in range(size)], list[Step]()
    for done, column in enumerate(order[:-1]):
        for upper, lower in reversed(list(zip(order[done:], order[done + 1 :]))):
            a, b = rows[upper][column], rows[lower][column]
            norm = math.hypot(abs(a), abs(b))
            if not norm < 2:
                raise InputError("the matrix is not unitary")
            if abs(b) < matrices.TOLERANCE and (upper != column or abs(a - norm) < 1e-13):
                continue
            a, b = a / norm, b / norm
            pairs = list(zip(rows[upper], rows[lower]))
            rows[upper] = [a.conjugate() * x + b.conjugate() * y for x, y in pairs]
            rows[lower] = [a * y - b * x for x, y in pairs]
            steps[:0] = _between((a, -b.conjugate(), b, a.conjugate()), upper, lower, width)
    last = rows[order[-1]][order[-1]]
    rows[order[-1]][order[-1]] = abs(last)
    if not all(abs(x - (i == j)) < _TOLERANCE for i, r in enumerate(rows) for j, x in enumerate(r)):
        raise InputError("the matrix is not unitary")
    state = [int(digit) for digit in f"{order[-1]:0{width}b}"]
    return controlled([global_phase(cmath.phase(last))], range(width), state) + steps


def _between(matrix: matrices.Matrix, upper: int, lower: int, width: int) -> list[Step]:
    """A matrix on two basis states that differ in one qubit."""
    target = width - (upper ^ lower).bit_length()
    if upper > lower:
        matrix = matrix[3], matrix[2], matrix[1], matrix[0]
    gate, angle = matrices.as_gate(matrix)
    others = [qubit for qubit in range(width) if qubit != target]
    values = [upper >> width - 1 - qubit & 1 for qubit in others]
    return controlled([global_phase(angle), (gate, (target,))], others, values)
