"""A stretch of gates as rotations about Pauli strings, followed by one Clifford gate.

The form does not show in which order a ladder of CX gates was written.
"""

from collections.abc import Iterable
from functools import cached_property, lru_cache
from math import pi
from typing import NamedTuple

from inquir.algebra.paulis import Pauli
from inquir.flat.instructions import Instruction
from inquir.gates.angles import Angle, Formula
from inquir.gates.matrices import tidy
from inquir.gates.paulis import REARRANGING, as_rotations, pull_back
from inquir.gates.table import Gate
from inquir.rewriting import tuning
from inquir.rewriting.blocks import is_elementary

_QUARTER = pi / 2


class Rotation(NamedTuple):
    """exp(-i angle axis / 2)."""

    axis: Pauli
    angle: Angle
    cause: Instruction


def is_clifford(item: Instruction) -> bool:
    return is_elementary(item) and _is_clifford(item.gate)


@lru_cache(maxsize=1 << 12)
def _is_clifford(gate: Gate) -> bool:
    return all(quarters is not None for _, _, quarters in _turns(gate))


@lru_cache(maxsize=1 << 12)
def _turns(gate: Gate) -> list[tuple[str, Angle, int | None]]:
    """Its rotations: the axis, the angle, and how many quarter turns that is, if a whole number."""
    return [(letter, angle, _quarters(angle)) for letter, angle in as_rotations(gate)]


def _quarters(angle: Angle) -> int | None:
    if isinstance(angle, Formula):
        return None
    count = round(angle / _QUARTER)
    return count % 4 if abs(angle - count * _QUARTER) <= 1e-15 * abs(count) else None


@lru_cache(maxsize=1 << 12)
def _x_and_z(wire: int) -> tuple[Pauli, Pauli]:
    return Pauli(1 << wire, 0), Pauli(0, 1 << wire)


class RotationForm:
    """Takes gates one by one. A Clifford gate joins `rows`; any other becomes rotations."""

    def __init__(self, wires: Iterable[int]) -> None:
        self.rotations: list[Rotation] = []
        self.rows = {wire: [*_x_and_z(wire)] for wire in wires}
        """The Clifford gate: for each wire, the Paulis before it that become X and Z there."""
        self._latest: dict[tuple[int, int], int] = {}
        """For each axis, up to its sign, the place of the last rotation about it."""

    def add(self, item: Instruction) -> None:
        gate, row = item.gate, self.rows[item.qubits[0]]
        assert gate is not None
        if gate in REARRANGING:
            pull_back(gate, row, self.rows[item.qubits[-1]])
            return
        for letter, angle, quarters in _turns(gate):
            axis = row[0].times(row[1], 1) if letter == "Y" else row[letter == "Z"]
            if quarters is None:
                self._rotate(Rotation(axis, angle, item))
            for _ in range(quarters or 0):
                if letter != "X":
                    row[0] = axis.times(row[0], 1)
                if letter != "Z":
                    row[1] = axis.times(row[1], 1)

    def _rotate(self, new: Rotation) -> None:
        """Adds a rotation, to an earlier one about its axis if all between commute with it."""
        rotations, key = self.rotations, new.axis[:2]
        at = self._latest.get(key, -tuning.MERGE_REACH)
        if at > len(rotations) - tuning.MERGE_REACH and not any(
            other.angle and new.axis.anticommutes(other.axis) for other in rotations[at:]
        ):
            old = rotations[at]
            total = old.angle + (new.angle if new.axis == old.axis else -new.angle)
            sizes = (abs(a) for a in (old.angle, new.angle) if not isinstance(a, Formula))
            if min(sizes, default=1) > tuning.TINY_ANGLE:
                total = total if isinstance(total, Formula) else tidy(total)
                rotations[at] = old._replace(angle=total)
                return
        self._latest[key] = len(rotations)
        rotations.append(new)

    @cached_property
    def entangled(self) -> int:
        """Once all gates are added: the wires that the Clifford gate entangles, as a mask."""
        rows = self.rows.items()
        return sum([1 << w for w, (x, z) in rows if x.x | x.z | z.x | z.z != 1 << w])
