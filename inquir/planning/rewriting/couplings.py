"""A circuit in a form that does not depend on its gate set.

Every gate on several wires is a *coupling*, a phase where all its wires are 1, between one-qubit
gates. Those are kept as matrices, so it no longer shows how they were spelled.
"""

from collections.abc import Iterable, Iterator
from math import pi, remainder
from typing import NamedTuple

from inquir.gates.matrices import IDENTITY, Matrix, matrix, phase_matrix, product
from inquir.gates.table import SWAP, Gate, H
from inquir.planning.items import Item

HADAMARD = matrix(H)
_TINY = 1e-8
"""A rotation below this would lose half of its digits in a product, so it stays out of them."""
_NOISE = 1e-14
"""What another tool's rounding leaves beside a multiple of pi/4."""
_TO_Z: dict[str, Matrix] = {"rx": HADAMARD, "ry": matrix(Gate("sx"))}
_FROM_Z: dict[str, Matrix] = {"rx": HADAMARD, "ry": matrix(Gate("sxdg"))}


class Coupling(NamedTuple):
    wires: tuple[int, ...]
    before: tuple[Matrix, ...]
    """What each wire has undergone since its last coupling."""
    angle: float | None
    """None stands for the item itself, such as a measurement, which rewriting cannot cross."""
    item: Item | None
    """What it comes from. The last one of a circuit has none, and only brings `before`."""

    @property
    def is_pair(self) -> bool:
        return len(self.wires) == 2 and self.angle is not None


class Pending(dict[int, Matrix]):
    """One-qubit gates that wait for the next coupling on their wire."""

    def turn(self, wire: int, gate: Matrix) -> None:
        self[wire] = product(gate, self[wire]) if wire in self else gate

    def take(self, wires: Iterable[int]) -> tuple[Matrix, ...]:
        return tuple([self.pop(wire, IDENTITY) for wire in wires])

    def ahead_of(self, coupling: Coupling) -> Coupling:
        if self.keys().isdisjoint(coupling.wires):
            return coupling
        before = tuple(map(product, coupling.before, self.take(coupling.wires)))
        return Coupling(coupling.wires, before, coupling.angle, coupling.item)


def as_couplings(items: list[Item], width: int) -> Iterator[Coupling]:
    pending = Pending()
    for item in items:
        gate, wires = item.gate, item.wires
        if item.kind != "gate" or gate is None or not _is_phase_or_flip(gate):
            yield Coupling(wires, pending.take(wires), None, item)
        elif gate.controls:
            if gate.base == "x":
                pending.turn(wires[-1], HADAMARD)
            yield Coupling(wires, pending.take(wires), gate.angles[0] if gate.angles else pi, item)
            if gate.base == "x":
                pending[wires[-1]] = HADAMARD
        elif gate.angles and any(map(tiny_part, gate.angles)):
            yield from _around_tiny_rotations(item, gate, pending)
        else:
            pending.turn(wires[0], matrix(gate))
    yield Coupling(tuple(range(width)), pending.take(range(width)), None, None)


def _is_phase_or_flip(gate: Gate) -> bool:
    return (gate.is_native and gate != SWAP) or (gate.controls > 0 and gate.base in ("x", "z", "p"))


def tiny_part(angle: float) -> float:
    """How far an angle is from a multiple of pi/4, if that is very little but not mere noise."""
    offset = remainder(angle, pi / 4)
    return offset if abs(offset) < _TINY and (offset == angle or abs(offset) > _NOISE) else 0.0


def _around_tiny_rotations(item: Item, gate: Gate, pending: Pending) -> Iterator[Coupling]:
    """Each becomes a coupling on one wire."""
    (wire,), angles = item.wires, gate.angles
    turns = zip(("rz", "ry", "rz"), (angles[2], *angles[:2])) if gate.base == "u" else None
    for base, angle in turns or [(gate.base, angles[0])]:
        pending.turn(wire, _TO_Z.get(base, IDENTITY))
        if offset := tiny_part(angle):
            yield Coupling(item.wires, pending.take(item.wires), offset, item)
        pending.turn(wire, product(_FROM_Z.get(base, IDENTITY), phase_matrix(angle - offset)))
