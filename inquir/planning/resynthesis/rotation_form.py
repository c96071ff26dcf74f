"""A stretch of gates as rotations about Pauli strings, followed by one Clifford gate.

The form does not show in which order a ladder of CX gates was written.
"""

from collections.abc import Iterable
from functools import lru_cache
from math import pi
from typing import NamedTuple

from inquir.gates.angles import Angle, Formula
from inquir.gates.matrices import tidy
from inquir.gates.table import CX, CZ, PHASES, Gate, H, euler_turns
from inquir.planning.items import Item
from inquir.planning.resynthesis.paulis import Pauli

_QUARTER = pi / 2
_MERGE_REACH = 64
"""How many rotations lie at most between two that are merged."""
_FIXED: dict[str, list[tuple[str, Angle]]] = {
    **{name: [("z", angle)] for name, angle in PHASES.items()},
    **{name: [(name, pi)] for name in "xy"},
    "sx": [("x", _QUARTER)],
    "sxdg": [("x", -_QUARTER)],
    "h": [("z", pi), ("y", _QUARTER)],
    "id": [],
}


class Rotation(NamedTuple):
    """exp(-i angle axis / 2)."""

    axis: Pauli
    angle: Angle
    cause: Item


def fits(item: Item) -> bool:
    gate = item.gate
    return item.kind == "gate" and gate is not None and gate.is_native and gate.base != "swap"


def is_clifford(item: Item) -> bool:
    return fits(item) and _is_clifford(item.gate)


@lru_cache(maxsize=1 << 12)
def _is_clifford(gate: Gate) -> bool:
    return all(_quarters(angle) is not None for _, angle in _turns(gate))


def _turns(gate: Gate) -> list[tuple[str, Angle]]:
    return euler_turns(gate) if gate.angles else _FIXED[gate.base]


def _quarters(angle: Angle) -> int | None:
    if isinstance(angle, Formula):
        return None
    count = round(angle / _QUARTER)
    return count % 4 if abs(angle - count * _QUARTER) <= 1e-15 * abs(count) else None


class RotationForm:
    def __init__(self, wires: Iterable[int]) -> None:
        self.rotations: list[Rotation] = []
        self.x = {wire: Pauli(1 << wire, 0) for wire in wires}
        self.z = {wire: Pauli(0, 1 << wire) for wire in self.x}
        """The Clifford gate: the Paulis before it that become X and Z on each wire."""
        self._latest: dict[tuple[int, int], int] = {}

    def add(self, item: Item) -> None:
        gate, x, z, a, b = item.gate, self.x, self.z, item.wires[0], item.wires[-1]
        if gate == CX:
            x[a], z[b] = x[a].times(x[b]), z[a].times(z[b])
        elif gate == CZ:
            x[a], x[b] = x[a].times(z[b]), x[b].times(z[a])
        elif gate == H:
            x[a], z[a] = z[a], x[a]
        elif gate is not None:
            for letter, angle in _turns(gate):
                axis = z[a] if letter == "z" else x[a] if letter == "x" else x[a].times(z[a], 1)
                quarters = _quarters(angle)
                if quarters is None:
                    self._rotate(Rotation(axis, angle, item))
                for _ in range(quarters or 0):
                    x[a] = x[a] if letter == "x" else axis.times(x[a], 1)
                    z[a] = z[a] if letter == "z" else axis.times(z[a], 1)

    def _rotate(self, new: Rotation) -> None:
        """It joins an earlier one about the same axis, if all between commute with it."""
        rotations, key = self.rotations, new.axis[:2]
        at = self._latest.get(key, -_MERGE_REACH)
        if at > len(rotations) - _MERGE_REACH and not any(
            other.angle and new.axis.anticommutes(other.axis) for other in rotations[at:]
        ):
            old = rotations[at]
            total = old.angle + (new.angle if new.axis == old.axis else -new.angle)
            sizes = (abs(a) for a in (old.angle, new.angle) if not isinstance(a, Formula))
            if min(sizes, default=1) > 1e-8:  # a tiny one would drown in the sum
                total = total if isinstance(total, Formula) else tidy(total)
                rotations[at] = old._replace(angle=total)
                return
        self._latest[key] = len(rotations)
        rotations.append(new)

    def entangled_wires(self) -> list[int]:
        """Those on which the Clifford gate is no one-qubit gate."""
        return [w for w in self.x if self.x[w].support | self.z[w].support != 1 << w]
