"""Whether a unitary on two or three qubits is a diagonal one between one-qubit gates.

On two qubits those are the gates with Weyl coordinates (a, 0, 0). Qubit k is bit k of an index.
"""

import cmath
from collections.abc import Sequence
from math import hypot, sqrt
from typing import NamedTuple

from inquir.gates.matrices import ROUNDING, Matrix, adjoint, product

Rows = list[list[complex]]
Axis = tuple[float, float, float]

_NEARLY = 1e-3


class DiagonalForm(NamedTuple):
    """A gate on each qubit, then a phase for each basis state, then a gate on each qubit again."""

    before: tuple[Matrix, ...]
    phases: tuple[float, ...]
    after: tuple[Matrix, ...]


def identity(qubits: int) -> Rows:
    return [[complex(i == j) for j in range(1 << qubits)] for i in range(1 << qubits)]


def turned(rows: Rows, qubit: int, gate: Matrix, controls: int = 0) -> Rows:
    """The unitary, followed by a gate on one qubit. `controls` has a bit for each control."""
    (a, b, c, d), bit, result = gate, 1 << qubit, rows.copy()
    for low in range(len(rows)):
        if low & (bit | controls) == controls:
            upper, lower = rows[low], rows[low | bit]
            result[low] = [a * x + b * y for x, y in zip(upper, lower)]
            result[low | bit] = [c * x + d * y for x, y in zip(upper, lower)]
    return result


def phased(rows: Rows, qubits: Sequence[int], angle: float) -> Rows:
    """The unitary, followed by a phase where all these qubits are 1."""
    mask, factor = sum(1 << qubit for qubit in qubits), cmath.rect(1, angle)
    return [[factor * x for x in row] if i & mask == mask else row for i, row in enumerate(rows)]


def diagonal_form(rows: Rows) -> DiagonalForm | None:
    """Finds for each qubit the axis along which it only controls, and turns that axis to Z."""
    slices, axes = [], []
    for qubit in range(len(rows).bit_length() - 1):
        slices.append(_slices(rows, 1 << qubit))
        if (axis := _control_axis(slices[-1])) is None:
            return None
        axes.append(axis)
    # A weak interaction hardly shows its axes. Nearby Pauli axes may serve as well, and they line
    # up with those of the gates around it.
    rounded = list(map(_nearby_pauli, axes))
    found = _along(rows, slices, rounded)
    return found or (_along(rows, slices, axes) if rounded != axes else None)


def _slices(rows: Rows, bit: int) -> list[Matrix]:
    """What happens to one qubit, for each input and output of the others."""
    lows = [index for index in range(len(rows)) if not index & bit]
    return [
        (rows[i][j], rows[i][j | bit], rows[i | bit][j], rows[i | bit][j | bit])
        for i in lows
        for j in lows
    ]


def _norm(m: Sequence[complex]) -> float:
    return hypot(*map(abs, m))


def _largest(slices: list[Matrix]) -> tuple[Matrix, float]:
    """The slice with the largest norm, and that norm."""
    sizes = list(map(_norm, slices))
    size = max(sizes)
    return slices[sizes.index(size)], size


def _projected_out(slices: list[Matrix], along: Matrix, size: float) -> tuple[Matrix, list[Matrix]]:
    """One step of Gram-Schmidt: `along` scaled to norm 1, and the slices less their parts on it."""
    a, b, c, d = (entry / size for entry in along)
    p, q, r, s = a.conjugate(), b.conjugate(), c.conjugate(), d.conjugate()
    rest = [
        (w - k * a, x - k * b, y - k * c, z - k * d)
        for w, x, y, z in slices
        for k in (p * w + q * x + r * y + s * z,)
    ]
    return (a, b, c, d), rest


def _control_axis(slices: list[Matrix]) -> Axis | None:
    """The slices of a qubit that only controls are all diagonal in one pair of bases."""
    first, rest = _projected_out(slices, *_largest(slices))
    largest, size = _largest(rest)
    if size < ROUNDING:
        return 0, 0, 1
    second, rest = _projected_out(rest, largest, size)
    if any(_norm(each) > 100 * ROUNDING for each in rest):
        return None
    diagonals = (product(adjoint(first), other) for other in (first, second))
    parts = max(((b + c, 1j * (b - c), a - d) for a, b, c, d in diagonals), key=_norm)
    unit = max(parts, key=abs)
    x, y, z = ((part / unit).real for part in parts)
    length = hypot(x, y, z)
    return x / length, y / length, z / length


def _nearby_pauli(axis: Axis) -> Axis:
    x, y, z = map(round, axis)
    return (x, y, z) if sum(abs(part) > _NEARLY for part in axis) == 1 else axis


def _basis(top: complex, bottom: complex) -> Matrix:
    """A unitary that takes state 0 to this vector."""
    size = hypot(abs(top), abs(bottom))
    top, bottom = top / size, bottom / size
    return top, -bottom.conjugate(), bottom, top.conjugate()


def _along(rows: Rows, slices: list[list[Matrix]], axes: list[Axis]) -> DiagonalForm | None:
    """The form with these axes; None if what is left between the gates is not diagonal."""
    entries, exits = [], []
    for own, (x, y, z) in zip(slices, axes):
        # The greatest part of an axis is positive, so z is well above -1.
        top, bottom = sqrt((1 + z) / 2), complex(x, y) / sqrt(2 * (1 + z))
        images = ((a * top + b * bottom, c * top + d * bottom) for a, b, c, d in own)
        entries.append(_basis(top, bottom))
        exits.append(_basis(*max(images, key=_norm)))
    for qubit, leaving in enumerate(exits):
        rows = turned(rows, qubit, adjoint(leaving))
    columns = [list(column) for column in zip(*rows)]
    for qubit, (a, b, c, d) in enumerate(entries):
        columns = turned(columns, qubit, (a, c, b, d))
    if any(abs(x) > ROUNDING for i, row in enumerate(columns) for j, x in enumerate(row) if i != j):
        return None
    phases = tuple(cmath.phase(row[i] / columns[0][0]) for i, row in enumerate(columns))
    return DiagonalForm(tuple(map(adjoint, entries)), phases, tuple(exits))


def monomials(phases: Sequence[float], flips: int = 0) -> list[float]:
    """For each set of qubits, the phase that is added where all of them are 1.

    The qubits in `flips` are negated first.
    """
    angles = [phases[index ^ flips] for index in range(len(phases))]
    for qubit in range(len(phases).bit_length() - 1):
        for index in range(len(phases)):
            if index >> qubit & 1:
                angles[index] -= angles[index ^ 1 << qubit]
    return angles
