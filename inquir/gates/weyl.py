"""Any two-qubit gate with as few CZ gates as it can take, which is at most three.

In the magic basis, gates on single qubits are real rotations. Diagonalising U^T U there splits U
into such gates around exp(i(a XX + b YY + c ZZ)) (Kraus and Cirac, Phys. Rev. A 63, 062309).
Qubit k is bit k of an index.
"""

import cmath
from collections.abc import Iterator, Sequence
from itertools import combinations
from math import atan2, cos, pi, remainder, sin, sqrt

from inquir.gates.diagonal_form import Rows, diagonal_form, identity, phased, turned
from inquir.gates.matrices import IDENTITY, ROUNDING, Matrix, matrix, product
from inquir.gates.table import SDG, Gate, H, S

Layer = tuple[Matrix, Matrix]
"""A gate on each qubit. A list of layers has a CZ between each two."""

_R = sqrt(0.5)
_MAGIC: Rows = [
    [_R, 1j * _R, 0, 0],
    [0, 0, 1j * _R, _R],
    [0, 0, 1j * _R, -_R],
    [_R, -1j * _R, 0, 0],
]
_H, _S, _SDG = matrix(H), matrix(S), matrix(SDG)
_MIXTURES = (0.7, 1.9, 2.6)
"""Angles at which the real and imaginary parts are mixed. Few mixtures merge two eigenvalues."""
_SWEEPS = 12
_NEARLY = 1e-9
_NOISE = 4e-15
"""Clearing less than this would only turn the vectors of equal eigenvalues at random."""


def multiplied(layers: Sequence[Layer], angles: Sequence[float] = ()) -> Rows:
    """If `angles` are given, controlled phases stand between the layers, and not CZ gates."""
    rows = identity(2)
    for index, (first, second) in enumerate(layers):
        if index:
            rows = phased(rows, (0, 1), angles[index - 1] if angles else pi)
        rows = turned(turned(rows, 0, first), 1, second)
    return rows


def shortened(layers: Sequence[Layer], angles: Sequence[float]) -> list[Layer] | None:
    """The same gate, up to its phase, with fewer CZ gates; None if there is no such way."""
    unitary, given = multiplied(layers, angles), sum(1 if a == pi else 2 for a in angles)
    scale = cmath.rect(1, -sum(map(_determinant_phase, layers), sum(angles)) / 4)
    magic = _times(_adjoint(_MAGIC), _times([[scale * x for x in row] for row in unitary], _MAGIC))
    square = _times(_transposed(magic), magic)
    # The trace tells how many it needs (Shende, Bullock and Markov, Phys. Rev. A 70, 012310).
    trace = sum(square[n][n] for n in range(4))
    may_take_one = abs(trace) < _NEARLY or abs(abs(trace) - 4) < _NEARLY
    if given <= (1 if may_take_one else 2 if abs(trace.imag) < _NEARLY else 3):
        return None
    found = (_around(unitary, vectors, square) for vectors in _eigenbases(square))
    best = min(filter(None, found), key=len, default=None)
    return best if best and len(best) <= given else None


def is_controlled(rows: Rows) -> bool:
    """Whether one qubit, in some basis, only controls it; perhaps with a swap after it."""
    return bool(diagonal_form(rows) or diagonal_form([rows[0], rows[2], rows[1], rows[3]]))


def _determinant_phase(layer: Layer) -> float:
    return 2 * sum(cmath.phase(a * d - b * c) for a, b, c, d in layer)


def _transposed(rows: Rows) -> Rows:
    return list(map(list, zip(*rows)))


def _adjoint(rows: Rows) -> Rows:
    return [[x.conjugate() for x in column] for column in zip(*rows)]


def _times(left: Rows, right: Rows) -> Rows:
    columns = list(zip(*right))
    return [[a * w + b * x + c * y + d * z for w, x, y, z in columns] for a, b, c, d in left]


def _eigenbases(square: Rows) -> Iterator[Rows]:
    """Real eigenvectors of a symmetric unitary, as rows. Each order gives the axes other roles."""
    for angle in _MIXTURES:
        vectors = _jacobi([[(x * cmath.rect(1, angle)).real for x in row] for row in square])
        diagonal = _times(vectors, _times(square, _transposed(vectors)))
        if all(abs(diagonal[i][j]) < ROUNDING / 10 for i, j in combinations(range(4), 2)):
            a, b, c, d = vectors
            yield from ([a, b, c, d], [b, c, a, d], [c, a, b, d])
            return


def _jacobi(rows: list[list[float]]) -> Rows:
    """Jacobi's method: plane rotations, each of which clears one entry of a symmetric matrix."""
    vectors = identity(2)
    for _ in range(_SWEEPS):
        for i, j in combinations(range(4), 2):
            if abs(rows[i][j]) > _NOISE:
                angle = remainder(atan2(2 * rows[i][j], rows[i][i] - rows[j][j]), pi) / 2
                c, s = cos(angle), sin(angle)
                for row in rows:
                    row[i], row[j] = c * row[i] + s * row[j], c * row[j] - s * row[i]
                for each in (rows, vectors):
                    pairs = list(zip(each[i], each[j]))
                    each[i] = [c * x + s * y for x, y in pairs]  # type: ignore[misc]
                    each[j] = [c * y - s * x for x, y in pairs]  # type: ignore[misc]
    return vectors


def _around(unitary: Rows, vectors: Rows, square: Rows) -> list[Layer] | None:
    """The gate in one order of its eigenvectors; None if rounding has spoilt it."""
    diagonal = _times(vectors, _times(square, _transposed(vectors)))
    p, q, r = (cmath.phase(diagonal[n][n]) / 2 for n in range(3))
    core = _interaction(*(remainder(x / 2, pi / 2) for x in (p + r, q + r, p + q)))
    before = _factors(_times(_MAGIC, _times(vectors, _adjoint(_MAGIC))))
    if before is None:
        return None
    core[0] = product(core[0][0], before[0]), product(core[0][1], before[1])
    after = _factors(_times(unitary, _adjoint(multiplied(core))))
    if after is None:
        return None
    core[-1] = product(after[0], core[-1][0]), product(after[1], core[-1][1])
    return core


def _interaction(a: float, b: float, c: float) -> list[Layer]:
    """exp(i(a XX + b YY + c ZZ)), but for gates on single qubits after it.

    Between two CX gates, the three terms are X on the control, -XZ, and Z on the target.
    """
    a, b, c = (0 if abs(x) < ROUNDING / 10 else x for x in (a, b, c))
    if not (a or b) and (not c or abs(abs(c) - pi / 4) < ROUNDING / 10):
        return [(IDENTITY, IDENTITY)] * (2 if c else 1)
    turns = matrix(Gate("rx", (-2 * a,))), product(_H, matrix(Gate("rz", (-2 * c,))))
    if not b:
        return [(IDENTITY, _H), (turns[0], product(turns[1], _H)), (IDENTITY, IDENTITY)]
    # A CX and then a CZ are one controlled Y, and an S on the control.
    middle = product(matrix(Gate("rx", (2 * b,))), _S), product(_S, _H)
    return [(IDENTITY, product(_H, _SDG)), middle, turns, (IDENTITY, IDENTITY)]


def _factors(rows: Rows) -> Layer | None:
    """The gate on each qubit, if the matrix is their product."""
    i, j = max(((i, j) for i in range(4) for j in range(4)), key=lambda at: abs(rows[at[0]][at[1]]))
    first = _unitary([rows[i & 2 | x][j & 2 | y] for x in (0, 1) for y in (0, 1)])
    second = _unitary([rows[i & 1 | x][j & 1 | y] for x in (0, 2) for y in (0, 2)])
    made = multiplied([(first, second)])
    phase = rows[i][j] / made[i][j]
    errors = (abs(x - phase * y) for row, other in zip(rows, made) for x, y in zip(row, other))
    return (first, second) if max(errors) < ROUNDING else None


def _unitary(entries: list[complex]) -> Matrix:
    a, b, c, d = entries
    size = sqrt(sum(abs(x) ** 2 for x in entries) / 2)
    return a / size, b / size, c / size, d / size
