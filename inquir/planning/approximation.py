"""Drops the rotations that cost the most pairs for the least effect.

Leaving out exp(-i angle P / 2) changes a circuit by 2 sin(|angle| / 4) in operator norm, up to a
global phase, and the changes add up at worst.
"""

from collections.abc import Iterator
from math import pi, remainder, sin
from typing import NamedTuple

from inquir.flat.instructions import Instruction
from inquir.gates.table import Gate, phase
from inquir.planning.listing import Listing
from inquir.planning.resynthesis.partition import Partition
from inquir.planning.workload import roles_of
from inquir.rewriting.blocks import with_blocks
from inquir.rewriting.peephole import cancelled, undoes


class Approximation(NamedTuple):
    error: float = 0
    """The sum of the dropped rotations' errors, in operator norm."""
    dropped: tuple[int, ...] = ()
    """The dropped rotations, by their numbers among the circuit's gates with angles."""


class _Drop(NamedTuple):
    error: float
    pairs: float
    """About what the rotation costs."""
    place: int


def approximated(
    listing: Listing, partition: Partition, tolerance: float
) -> tuple[Listing, Approximation]:
    """Drops rotations within the tolerance. Gives the circuit that is left, and what has gone."""
    drops = sorted(
        _Lanes(listing.items, partition).drops(tolerance), key=lambda d: d.error / d.pairs
    )
    total, dropped = 0.0, set[int]()
    for error, _, place in drops:
        if total + error <= tolerance:
            total += error
            dropped.add(place)
    items = [
        part
        for place, item in enumerate(listing.items)
        for part in (_local_part(item) if place in dropped else (item,))
    ]
    parts = ((at, part) for at, item in enumerate(listing.items) for part in item.parts or (item,))
    rotations = (at for at, part in parts if part.gate and part.gate.angles)
    numbers = tuple(number for number, at in enumerate(rotations) if at in dropped)
    return listing.with_items(cancelled(items)), Approximation(total, numbers)


def _error(gate: Gate) -> float | None:
    """The error of dropping a one-qubit rotation or a controlled phase; None for other gates."""
    if gate.controls > (gate.base == "p") or gate.base not in ("rx", "ry", "rz", "p", "u"):
        return None
    if gate.is_free:
        return None
    angles = gate.numbers
    if gate.base == "u" and angles[0] == 0:
        angles = (angles[1] + angles[2],)
    if gate.controls:
        angles = (angles[0] / 2,)
    return sum(2 * sin(abs(remainder(angle, 2 * pi)) / 4) for angle in angles)


def _local_part(item: Instruction) -> list[Instruction]:
    """A controlled phase is a rotation about ZZ, and half of the phase on each qubit."""
    assert item.gate is not None
    wires = item.qubits if item.gate.controls else ()
    return [item.causing(phase(item.gate.angles[0] / 2), wire) for wire in wires]


class _Lanes:
    """The items along each wire, which show what a rotation costs in pairs where it stands."""

    def __init__(self, items: list[Instruction], partition: Partition) -> None:
        self._items, self._partition = items, partition
        self._lanes: dict[int, list[int]] = {}
        self._position: dict[tuple[int, int], int] = {}
        for place, item in enumerate(items):
            for wire in item.qubits:
                lane = self._lanes.setdefault(wire, [])
                self._position[place, wire] = len(lane)
                lane.append(place)

    def drops(self, tolerance: float) -> Iterator[_Drop]:
        # Inside a block, a rotation may stand between two gates and still let a copy through.
        blocks = _Lanes(with_blocks(self._items), self._partition)
        outside = {id(item): place for place, item in enumerate(blocks._items)}
        for place, item in enumerate(self._items):
            error = _error(item.plain_gate) if item.plain_gate else None
            if error is not None and error <= tolerance:
                pairs = self._span(self._conjugated_wires(place))
                if not pairs and id(item) in outside:
                    pairs = blocks._ends_a_copy(outside[id(item)])
                yield from [_Drop(error, pairs, place)] * (pairs > 0)

    def _span(self, wires: tuple[int, ...]) -> float:
        return self._partition.span(sum(1 << wire for wire in wires))

    def _around(self, wire: int, first: int, last: int) -> tuple[int, int] | None:
        """The items on either side of a stretch of a lane."""
        lane = self._lanes[wire]
        return (lane[first - 1], lane[last + 1]) if first and last + 1 < len(lane) else None

    def _conjugated_wires(self, place: int) -> tuple[int, ...]:
        """The item's wires, with those of the gates around it that would cancel without it."""
        stretch = {wire: (self._position[place, wire],) * 2 for wire in self._items[place].qubits}
        pending = list(stretch)
        while pending:
            wire = pending.pop()
            around = self._around(wire, *stretch[wire])
            if around is None or not _undo_each_other(*(self._items[at] for at in around)):
                continue
            wider = {
                other: (self._position[around[0], other], self._position[around[1], other])
                for other in self._items[around[0]].qubits
            }
            if all(
                stretch.get(other, (last, first)) == (first + 1, last - 1)
                for other, (first, last) in wider.items()
            ):
                stretch |= wider
                pending += wider
        return tuple(stretch)

    def _ends_a_copy(self, place: int) -> bool:
        """Whether it stands between two remote gates that one copy could otherwise serve."""
        wire = self._items[place].qubits[0]
        around = self._around(wire, *(self._position[place, wire],) * 2)
        if around is None or not all(self._span(self._items[at].qubits) for at in around):
            return False
        before, after, own = (
            roles_of(item)[item.qubits.index(wire)]
            for item in (self._items[at] for at in (*around, place))
        )
        return before == after and before not in (own, "any")


def _undo_each_other(first: Instruction, second: Instruction) -> bool:
    if not (first.plain_gate and second.plain_gate and first.qubits == second.qubits):
        return False
    return undoes(first.gate, second.gate, same_order=True)
