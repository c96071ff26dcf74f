"""A circuit in a form that does not depend on its gate set.

Every gate on several wires is a *coupling*, a phase where all its wires are 1, between one-qubit
gates. Those are kept as matrices, so it no longer shows how they were spelled. A free angle
has no matrix, so it stays a coupling, and is a phase where the *parity* of one or two wires is 1.
"""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import repeat
from math import pi, remainder
from typing import NamedTuple

from inquir.flat.instructions import Instruction
from inquir.gates.angles import Angle, Formula
from inquir.gates.matrices import IDENTITY, Matrix, matrix, phase_matrix, product
from inquir.gates.table import SWAP, SX, Gate, H, euler_turns
from inquir.rewriting.tuning import TINY_ANGLE

HADAMARD = matrix(H)
_NUMBER = (float, int)
_NOISE = 1e-14
"""What another tool's rounding leaves beside a multiple of pi/4."""
_TO_Z: dict[str, Matrix] = {"x": HADAMARD, "y": matrix(SX)}
_FROM_Z: dict[str, Matrix] = {"x": HADAMARD, "y": matrix(Gate("sxdg"))}


class Coupling(NamedTuple):
    wires: tuple[int, ...]
    before: tuple[Matrix, ...]
    """What each wire has undergone since its last coupling."""
    angle: Angle | None
    """None stands for the item itself, such as a measurement, which rewriting cannot cross."""
    item: Instruction | None
    """What it comes from. The last one of a circuit has none, and only brings `before`."""

    @property
    def is_pair(self) -> bool:
        return len(self.wires) == 2 and isinstance(self.angle, _NUMBER)

    @property
    def is_free(self) -> bool:
        return type(self.angle) is Formula

    @property
    def number(self) -> float:
        """The angle of a pair."""
        assert isinstance(self.angle, _NUMBER)
        return self.angle


class Pending(dict[int, Matrix]):
    """One-qubit gates that wait for the next coupling on their wire."""

    def turn(self, wire: int, gate: Matrix) -> None:
        self[wire] = product(gate, self[wire]) if wire in self else gate

    def take(self, wires: Iterable[int]) -> tuple[Matrix, ...]:
        return tuple(map(self.pop, wires, repeat(IDENTITY)))

    def ahead_of(self, coupling: Coupling, wires: tuple[int, ...]) -> Coupling:
        """The coupling on these wires, with what waits on them put in front of it."""
        own, before, angle, item = coupling
        if not self.keys().isdisjoint(wires):
            before = tuple(map(product, before, self.take(wires)))
        elif wires == own:
            return coupling
        return Coupling(wires, before, angle, item)


def as_couplings(items: list[Instruction], width: int) -> Iterator[Coupling]:
    """The items as couplings. A last one holds the gates that are left on the `width` wires."""
    pending = Pending()
    for item in items:
        gate, wires = item.plain_gate, item.qubits
        if gate is None or not _is_phase_or_flip(gate):
            yield Coupling(wires, pending.take(wires), None, item)
        elif gate.angles and gate.is_free:
            yield from (_free_phase if gate.controls else _around_rotations)(item, gate, pending)
        elif gate.controls:
            if gate.base == "x":
                pending.turn(wires[-1], HADAMARD)
            yield Coupling(wires, pending.take(wires), gate.numbers[0] if gate.angles else pi, item)
            if gate.base == "x":
                pending[wires[-1]] = HADAMARD
        elif gate.angles and _has_tiny_part(gate.numbers):
            yield from _around_rotations(item, gate, pending)
        else:
            pending.turn(wires[0], matrix(gate))
    yield Coupling(tuple(range(width)), pending.take(range(width)), None, None)


@lru_cache(maxsize=1 << 12)
def is_numeric(gate: Gate) -> bool:
    """Whether it becomes matrices and at most one coupling, with no free or tiny angle."""
    return _is_phase_or_flip(gate) and not (
        gate.angles and (gate.is_free or _has_tiny_part(gate.numbers))
    )


def _is_phase_or_flip(gate: Gate) -> bool:
    return (gate.is_elementary and gate != SWAP) or (
        gate.controls > 0 and gate.base in ("x", "z", "p")
    )


def tiny_part(angle: float) -> float:
    """How far an angle is from a multiple of pi/4, if that is very little but not mere noise."""
    offset = remainder(angle, pi / 4)
    is_tiny = abs(offset) < TINY_ANGLE and (offset == angle or abs(offset) > _NOISE)
    return offset if is_tiny else 0.0


def _has_tiny_part(angles: tuple[float, ...]) -> bool:
    """Beside large angles of the same gate, the last digits of a 0 are noise too."""
    noise = _NOISE * min(1, max(map(abs, angles)))
    return any(abs(tiny_part(angle)) > noise for angle in angles)


def _around_rotations(item: Instruction, gate: Gate, pending: Pending) -> Iterator[Coupling]:
    """Each tiny or free rotation becomes a coupling on one wire."""
    (wire,) = item.qubits
    for axis, angle in euler_turns(gate):
        pending.turn(wire, _TO_Z.get(axis, IDENTITY))
        apart, rest = (angle, 0.0) if isinstance(angle, Formula) else _tiny_and_rest(angle)
        if apart:
            yield Coupling(item.qubits, pending.take(item.qubits), apart, item)
        pending.turn(wire, product(_FROM_Z.get(axis, IDENTITY), phase_matrix(rest)))


def _tiny_and_rest(angle: float) -> tuple[float, float]:
    return (offset := tiny_part(angle)), angle - offset


def _free_phase(item: Instruction, gate: Gate, pending: Pending) -> Iterator[Coupling]:
    """A phase on the product of two wires is half of it on each, less half on their parity."""
    wires, half = item.qubits, gate.angles[0] / 2
    if len(wires) > 2:
        yield Coupling(wires, pending.take(wires), None, item)
        return
    yield Coupling(wires, pending.take(wires), -half, item)
    yield from (Coupling((wire,), (IDENTITY,), half, item) for wire in wires)
