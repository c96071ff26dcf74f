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
_ROUNDING = 2e-15


def unitary_steps(rows: Rows, width: int) -> tuple[list[Step], float]:
    """The gates, exact in phase, and how far they are from the matrix in operator norm.

    They are Givens rotations between rows that are neighbours in Gray code. Such rows differ in
    one qubit, so each rotation is a gate controlled by all the others. Only a matrix that is not
    quite unitary leaves an error. The first qubit is the highest bit. The rows are overwritten.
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
            if abs(b) < _ROUNDING and (upper != column or abs(a - norm) < _ROUNDING):
                continue
            a, b = a / norm, b / norm
            pairs = list(zip(rows[upper], rows[lower]))
            rows[upper] = [a.conjugate() * x + b.conjugate() * y for x, y in pairs]
            rows[lower] = [a * y - b * x for x, y in pairs]
            steps[:0] = _between((a, -b.conjugate(), b, a.conjugate()), upper, lower, width)
    last = rows[order[-1]][order[-1]]
    rows[order[-1]][order[-1]] = abs(last)
    left = [abs(x - (i == j)) for i, row in enumerate(rows) for j, x in enumerate(row)]
    if not all(entry < _TOLERANCE for entry in left):
        raise InputError("the matrix is not unitary")
    state = [int(digit) for digit in f"{order[-1]:0{width}b}"]
    steps[:0] = controlled([global_phase(cmath.phase(last))], range(width), state)
    return steps, beyond_rounding(math.hypot(*left), width)


def beyond_rounding(error: float, width: int) -> float:
    """The error of a matrix's gates, or 0 if it is no more than floats leave at that size."""
    return error if error > _ROUNDING * 4**width else 0


def _between(matrix: matrices.Matrix, upper: int, lower: int, width: int) -> list[Step]:
    """A matrix on two basis states that differ in one qubit."""
    target = width - (upper ^ lower).bit_length()
    if upper > lower:
        matrix = matrix[3], matrix[2], matrix[1], matrix[0]
    gate, angle = matrices.as_gate(matrix)
    others = [qubit for qubit in range(width) if qubit != target]
    values = [upper >> width - 1 - qubit & 1 for qubit in others]
    return controlled([global_phase(angle), (gate, (target,))], others, values)
