"""The sets of native gates that we can compile to, and any one-qubit gate in each of them."""

import cmath
from collections.abc import Collection
from functools import lru_cache
from math import atan2, pi, remainder
from typing import NamedTuple

from inquir.errors import MachineError
from inquir.gates.matrices import ROUNDING, Matrix, tidy
from inquir.gates.table import CX, CZ, ECR, SX, Gate, X

_TWO_QUBIT = {"CZ": CZ, "CX": CX, "ECR": ECR}
_NOISE = 1e-14
FLIPS = (X, Gate("rx", (pi,)))
"""The gate that flips a qubit, by whether the basis turns freely."""


class Basis(NamedTuple):
    two_qubit: tuple[Gate, ...]
    turns_freely: bool
    """Whether it has Rx and Ry at any angle. Otherwise it has SX and X. Both have Rz."""


def basis_of(gates: Collection[str], *, needs_pairs: bool = True) -> Basis:
    """Other gates that a node has beside these are not used."""
    two_qubit = tuple(gate for name, gate in _TWO_QUBIT.items() if name in gates)
    if needs_pairs and not two_qubit:
        raise MachineError("lowering needs one of the two-qubit gates CZ, CX and ECR")
    for pulses in (("Rx", "Ry"), ("SX", "X")):
        if all(name in gates for name in ("Rz", *pulses)):
            return Basis(two_qubit, "Rx" in pulses)
    raise MachineError("lowering needs the one-qubit gates Rz, SX and X, or else Rx, Ry and Rz")


def _rz(angle: float) -> list[Gate]:
    return [Gate("rz", (angle,))] if (angle := tidy(angle)) else []


@lru_cache(maxsize=1 << 14)
def spelled(unitary: Matrix, turns_freely: bool) -> tuple[Gate, ...]:
    """A one-qubit gate up to its phase, with as few gates other than Rz as it can take."""
    a, b, c, d = unitary
    if abs(b) < ROUNDING:
        return (*_rz(cmath.phase(d / a)),)
    if abs(a) < ROUNDING:
        return (FLIPS[turns_freely], *_rz(cmath.phase(c / b)))
    # It is Rz(first), then Ry(tilt), then Rz(last). The smaller entries fix only the difference
    # or the sum of the two, so that their rounding does not reach the larger ones.
    tilt, last = tidy(2 * atan2(abs(c), abs(a))), cmath.phase(c / a)
    if abs(offset := remainder(last, pi / 4)) * min(abs(a), abs(c)) < _NOISE:
        last -= offset  # a slight tilt hardly shows its axis, so a Pauli axis serves as well
    first = cmath.phase(d / a) - last if abs(a) > abs(c) else last - cmath.phase(-c / b)
    if turns_freely:
        ways = (
            [*_rz(first + turn), Gate(base, (sign * tilt,)), *_rz(last - turn)]
            for base, shift in (("ry", 0), ("rx", -pi / 2))
            for sign, turn in ((1, shift), (-1, shift + pi))
        )
        return min(map(tuple, ways), key=len)
    if tilt == pi / 2:
        return (*_rz(first - pi / 2), SX, *_rz(last + pi / 2))
    return (*_rz(first), SX, *_rz(tilt + pi), SX, *_rz(last + pi))


def pulses(unitary: Matrix, turns_freely: bool) -> int:
    """How many of its gates take time."""
    top = abs(unitary[0])
    if abs(unitary[1]) < ROUNDING:
        return 0
    return 1 if turns_freely or top < ROUNDING or abs(2 * top * top - 1) < ROUNDING else 2
