"""What gates do to Pauli operators, and gates as rotations about them."""

from collections.abc import Sequence
from math import pi
from typing import Any, TypeVar

from inquir.algebra.paulis import Pauli
from inquir.gates.angles import Angle
from inquir.gates.table import CX, CZ, PHASES, SWAP, Gate, H, euler_turns

_Part = TypeVar("_Part", bound=Any)

CLIFFORD_BASES = ("id", "x", "y", "z", "h", "s", "sdg", "sx", "sxdg", "swap")
"""The elementary gates with these bases turn every Pauli into a Pauli."""
REARRANGING = (CX, CZ, H, SWAP)
"""The gates that `pull_back` takes. They are most of a circuit, and need no change of sign."""

_FIXED_ROTATIONS: dict[str, list[tuple[str, Angle]]] = {
    **{name: [("Z", angle)] for name, angle in PHASES.items()},
    "id": [],
    "x": [("X", pi)],
    "y": [("Y", pi)],
    "h": [("Z", pi), ("Y", pi / 2)],
    "sx": [("X", pi / 2)],
    "sxdg": [("X", -pi / 2)],
    "cx": [("ZI", pi / 2), ("IX", pi / 2), ("ZX", -pi / 2)],
    "cz": [("ZI", pi / 2), ("IZ", pi / 2), ("ZZ", -pi / 2)],
    "swap": [("XX", pi / 2), ("YY", pi / 2), ("ZZ", pi / 2)],
}


def as_rotations(gate: Gate) -> list[tuple[str, Angle]]:
    """An elementary gate, up to its phase, as axes and angles of rotations exp(-i angle P/2)."""
    if gate.angles:
        return [(axis.upper(), angle) for axis, angle in euler_turns(gate)]
    return _FIXED_ROTATIONS[gate.name]


def propagated(gate: Gate, parts: Sequence[tuple[_Part, _Part]]) -> Sequence[tuple[_Part, _Part]]:
    """Moves a Pauli from before an elementary Clifford gate to after it, up to sign.

    The Pauli is given by its X and Z part on each operand. A part may be anything that has an xor:
    a bit, a column of bits, or the set of outcomes that a correction depends on.
    """
    (x, z), (other_x, other_z) = parts[0], parts[-1]
    if gate.controls and gate.base == "x":
        return (x, z ^ other_z), (other_x ^ x, other_z)
    if gate.controls:
        return (x, z ^ other_x), (other_x, other_z ^ x)
    match gate.base:
        case "h":
            return ((z, x),)
        case "s" | "sdg":
            return ((x, z ^ x),)
        case "sx" | "sxdg":
            return ((x ^ z, z),)
        case "swap":
            return parts[::-1]
    return parts


def pull_back(gate: Gate, first: list[Pauli], last: list[Pauli]) -> None:
    """Appends one of `REARRANGING` to a Clifford circuit, in place.

    The circuit is known by two Paulis for each qubit: those at its input that it turns into X and
    into Z on that qubit. `first` and `last` are these for the gate's first and last operand.
    """
    if gate == CX:
        first[0], last[1] = first[0].times(last[0]), last[1].times(first[1])
    elif gate == CZ:
        first[0], last[0] = first[0].times(last[1]), last[0].times(first[1])
    elif gate == H:
        first.reverse()
    else:
        first[:], last[:] = last[:], first[:]
