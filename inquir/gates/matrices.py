"""The matrices of one-qubit gates, in plain Python so that compiling needs no NumPy."""

import cmath
from functools import lru_cache
from math import atan2, copysign, cos, pi, remainder, sin, sqrt, ulp
from random import Random

from inquir.gates.angles import Angle, Formula
from inquir.gates.formula_text import angle_text
from inquir.gates.table import PHASES, Gate

Matrix = tuple[complex, complex, complex, complex]
"""A 2 x 2 matrix, row by row."""

TOLERANCE = 1e-13
"""What rounding may leave of a zero in the product of a few dozen gates."""
ROUNDING = 1e-12
"""The same for the longer products that resynthesis works with."""
_EIGHTH = pi / 4
_SMALL = 1e-3
_R = sqrt(0.5)
_FIXED: dict[str, Matrix] = {
    "id": (1, 0, 0, 1),
    "x": (0, 1, 1, 0),
    "y": (0, -1j, 1j, 0),
    "z": (1, 0, 0, -1),
    "h": (_R, _R, _R, -_R),
    "s": (1, 0, 0, 1j),
    "sdg": (1, 0, 0, -1j),
    "t": (1, 0, 0, cmath.rect(1, PHASES["t"])),
    "tdg": (1, 0, 0, cmath.rect(1, PHASES["tdg"])),
    "sx": (0.5 + 0.5j, 0.5 - 0.5j, 0.5 - 0.5j, 0.5 + 0.5j),
    "sxdg": (0.5 - 0.5j, 0.5 + 0.5j, 0.5 + 0.5j, 0.5 - 0.5j),
}
IDENTITY = _FIXED["id"]


@lru_cache(maxsize=1 << 14)
def matrix(gate: Gate) -> Matrix:
    """What an unfolded gate other than swap does to its target when all controls are 1."""
    if not gate.angles:
        return _FIXED[gate.base]
    angle, *others = gate.numbers
    c, s = cos(angle / 2), sin(angle / 2)
    match gate.base:
        case "rx":
            return (c, -1j * s, -1j * s, c)
        case "ry":
            return (c, -s, s, c)
        case "rz":
            return (complex(c, -s), 0, 0, complex(c, s))
        case "p":
            return phase_matrix(angle)
    phi, lam = (cmath.rect(1, other) for other in others)
    return (c, -lam * s, phi * s, phi * lam * c)


def tidy(angle: float) -> float:
    """A computed angle in (-pi, pi], and exact if it is a multiple of pi/4 but for rounding."""
    eighths = round(angle / _EIGHTH)
    if abs(angle - eighths * _EIGHTH) < ROUNDING:
        return ((eighths + 3) % 8 - 3) * _EIGHTH
    return remainder(angle, 2 * pi)


def phase_matrix(angle: float) -> Matrix:
    return 1, 0, 0, cmath.rect(1, angle)


def adjoint(m: Matrix) -> Matrix:
    return m[0].conjugate(), m[2].conjugate(), m[1].conjugate(), m[3].conjugate()


def keeps_basis(m: Matrix) -> bool:
    """Whether it is a phase, with or without an X."""
    return abs(m[0]) < ROUNDING or abs(m[1]) < ROUNDING


def magnified(gate: Gate) -> Gate:
    """The gate with each small departure from a multiple of pi/4 made large and arbitrary.

    No tolerance can then mistake a tiny rotation for none: a run commutes after this only if
    it does whatever the size of those rotations. Opposite departures stay opposite. Each atom of a
    formula takes an arbitrary value too, so what holds then holds for all values.
    """
    return gate._replace(angles=tuple(map(_magnified, gate.angles))) if gate.angles else gate


def _magnified(angle: Angle) -> float:
    if isinstance(angle, Formula):
        total = _magnified(angle.constant)
        for atom, factor in angle.terms.items():
            value = Random(angle_text(Formula({atom: 1.0}))).uniform(0.5, 1.5)
            total += value * (_arbitrary(factor) if abs(factor) < _SMALL else factor)
        return total
    nearest = round(angle / _EIGHTH) * _EIGHTH
    is_near = 2 * ulp(nearest) * bool(nearest) < abs(angle - nearest) < _SMALL
    return nearest + _arbitrary(angle - nearest) if is_near else angle


def _arbitrary(small: float) -> float:
    return copysign(Random(abs(small).hex()).uniform(0.1, 0.7), small)


def product(later: Matrix, earlier: Matrix) -> Matrix:
    a, b, c, d = later
    e, f, g, h = earlier
    return (a * e + b * g, a * f + b * h, c * e + d * g, c * f + d * h)


def as_gate(m: Matrix) -> tuple[Gate, float]:
    """A `u` gate and a global phase that together make a unitary matrix."""
    half = cmath.phase(m[0] * m[3] - m[1] * m[2]) / 2
    unit = cmath.rect(1, -half)
    total, difference = cmath.phase(m[3] * unit), cmath.phase(m[2] * unit)
    theta = 2 * atan2(abs(m[2]), abs(m[0]))
    return Gate("u", (theta, total + difference, total - difference)), half - total


def eigenvalues(m: Matrix) -> tuple[complex, complex]:
    mean, gap = (m[0] + m[3]) / 2, cmath.sqrt(((m[0] - m[3]) / 2) ** 2 + m[1] * m[2])
    return mean + gap, mean - gap


def principal_phase(number: complex) -> float:
    """The phase of a number, in (-pi, pi]. It is pi for what is -1 but for rounding."""
    return pi if (angle := cmath.phase(number)) < -pi + 1e-14 else angle


def power(m: Matrix, exponent: float) -> Matrix:
    """The principal power of a unitary matrix."""
    first, second = eigenvalues(m)
    mean, gap = (first + second) / 2, (first - second) / 2
    high, low = (cmath.rect(1, exponent * principal_phase(each)) for each in (first, second))
    slope = (high - low) / (2 * gap) if abs(gap) > 1e-8 else exponent * high / mean
    middle = (high + low) / 2
    return (
        middle + slope * (m[0] - mean),
        slope * m[1],
        slope * m[2],
        middle + slope * (m[3] - mean),
    )
