"""Multiplies out the rotations that a numerically resynthesised block leaves on a few qubits.

What the block and the inverse of its source leave is a Clifford gate and at most one gate on each
qubit, since a compiler may fuse those with the next block's.
"""

from collections.abc import Sequence
from functools import cache, reduce
from itertools import product
from math import cos, sin
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from inquir.analysis.equivalence.proof import NEGLIGIBLE
from inquir.gates.matrices import as_gate
from inquir.gates.table import Gate

Matrices = NDArray[np.complex128]
LETTERS = "IXZY"
"""In this order, the product of two Paulis is numbered by the xor of their numbers."""
_ONE_QUBIT = np.array([[[1, 0], [0, 1]], [[0, 1], [1, 0]], [[1, 0], [0, -1]], [[0, -1j], [1j, 0]]])


class Factored(NamedTuple):
    """A Clifford gate, then one gate on each qubit."""

    length: int
    """How many of the rotations it stands for."""
    images: list[tuple[str, str]]
    """For each qubit, the Paulis that the Clifford gate turns into its X and Z."""
    gates: list[Gate]
    error: float


@cache
def words(width: int) -> list[str]:
    return ["".join(word) for word in product(LETTERS, repeat=width)]


@cache
def _paulis(width: int) -> Matrices:
    return np.array([reduce(np.kron, word) for word in product(_ONE_QUBIT, repeat=width)])


@cache
def anticommuting(width: int, number: int) -> frozenset[int]:
    low = (4**width - 1) // 3
    swapped = (number & low) << 1 | number >> 1 & low
    return frozenset(other for other in range(4**width) if (other & swapped).bit_count() & 1)


def factored(width: int, rotations: Sequence[tuple[int, float]], fewest: int) -> Factored | None:
    """The simplest product of at least `fewest` of the first rotations, if one has that form.

    The rotations are given latest first, each as the number of its Pauli and its angle.
    """
    paulis, size = _paulis(width), 2**width
    products = [paulis[0]]
    for number, angle in rotations:
        step = cos(angle / 2) * paulis[0] - 1j * sin(angle / 2) * paulis[number]
        products.append(products[-1] @ step)
    unitaries = np.array(products[fewest:])[:, None]
    generators = paulis[[letter << 2 * n for n in reversed(range(width)) for letter in (1, 2)]]
    pulled = unitaries.conj().swapaxes(2, 3) @ generators @ unitaries
    # The coefficient of each Pauli, by length, qubit and generator.
    parts = (pulled.reshape(-1, size**2) @ paulis.reshape(-1, size**2).conj().T).real / size
    parts = parts.reshape(-1, width, 2, size**2)
    present = abs(parts) > NEGLIGIBLE
    counts = present.sum(axis=(1, 2, 3))
    local = np.flatnonzero((present.any(axis=2).sum(axis=2) <= 3).all(axis=1))
    if not len(local):
        return None
    best = int(local[counts[local].argmin()])
    images, gates, error = [], [], 0.0
    for of_x, of_z in parts[best]:
        z = int(abs(of_z).argmax())
        x = max(anticommuting(width, z), key=lambda number: abs(of_x[number]))
        sign = np.vdot(paulis[x ^ z], 1j * paulis[x] @ paulis[z]).real / size
        inside = np.array([[part[x], part[z], sign * part[x ^ z]] for part in (of_x, of_z)])
        outside = np.delete([of_x, of_z], [x, z, x ^ z], axis=1)
        error += 2 * float(abs(outside).sum())
        images.append((words(width)[x], words(width)[z]))
        gates.append(_gate_pulling_back(*np.tensordot(inside, _ONE_QUBIT[1:], 1)))
    return Factored(fewest + best, images, gates, error) if error < NEGLIGIBLE else None


def _gate_pulling_back(x: Matrices, z: Matrices) -> Gate:
    """The gate G for which G^-1 X G and G^-1 Z G are as given."""
    images = np.array([_ONE_QUBIT[0], x, z, 1j * x @ z])
    # The sum of P M G^-1 P G over all Paulis P is a multiple of G, whatever M is.
    multiples = (_ONE_QUBIT @ _ONE_QUBIT[:, None] @ images).sum(axis=1)
    norms = np.linalg.norm(multiples, axis=(1, 2))
    a, b, c, d = map(complex, multiples[norms.argmax()].ravel() * 2**0.5 / norms.max())
    return as_gate((a, b, c, d))[0]
