"""The Pauli rotations and measurements of a run, and how they move past each other."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import reduce
from operator import or_

from inquir.algebra.gf2 import bits_of
from inquir.algebra.paulis import Pauli
from inquir.algebra.polynomials import ONE, Polynomial
from inquir.analysis.equivalence.proof import NEGLIGIBLE, Rounding, magnitude
from inquir.gates.angles import Angle

_NEAR = 40
"""So many events from the top are looked at one by one; deeper ones are found by an `Index`."""
Row = list[Pauli]
"""Paulis that change together when a frame does: a qubit's X and Z, or one axis."""


@dataclass(slots=True)
class Event:
    """A rotation, or a measurement if it has an outcome."""

    axis: Pauli
    """On a stack it is never negative, and a measurement's has no sign."""
    angle: Angle = 0.0
    outcome: Polynomial | None = None
    condition: Polynomial = ONE
    """Only a measurement has one. A conditional rotation is two events with different signs."""
    sources: tuple[int, ...] = ()
    """The program's actions that it comes from, by their indices."""
    time: int | None = None
    """The index of the circuit's action that first added to it."""

    @property
    def key(self) -> Hashable:
        """Events that can merge or cancel have the same key, and also the same sign."""
        return self.axis.x, self.axis.z, self.outcome is None, self.condition


class Index:
    """Finds which of many Paulis anticommute with one, in a step for each qubit of that one."""

    def __init__(self) -> None:
        self._with_x, self._with_z = defaultdict[int, int](int), defaultdict[int, int](int)

    def toggle(self, place: int, pauli: Pauli) -> None:
        """Adds a Pauli, or takes it out again."""
        mark = 1 << place
        for column, qubits in ((self._with_x, pauli.x), (self._with_z, pauli.z)):
            for qubit in bits_of(qubits):
                column[qubit] ^= mark

    def against(self, pauli: Pauli) -> int:
        """The places of the Paulis that anticommute with this one, as a mask."""
        found = 0
        for column, qubits in ((self._with_z, pauli.x), (self._with_x, pauli.z)):
            for qubit in bits_of(qubits):
                found ^= column[qubit]
        return found


class Events:
    """A stack of events, from which any may be removed."""

    def __init__(self, rounding: Rounding, events: Iterable[Event] = ()) -> None:
        self._rounding = rounding
        self.stack: list[Event | None] = []
        self.touched: dict[int, Pauli] = {}
        """The axes of the rotations that were added or changed since the start, by place."""
        self._places: dict[Hashable, list[int]] = {}
        self._index, self._indexed = Index(), 0
        """An index of the lowest so many events. It grows only when a search goes deep."""
        for event in events:
            self.push(event)

    def __iter__(self) -> Iterator[Event]:
        return filter(None, self.stack)

    def __getitem__(self, place: int) -> Event:
        event = self.stack[place]
        assert event is not None
        return event

    def push(self, event: Event) -> None:
        self._places.setdefault(event.key, []).append(len(self.stack))
        self.stack.append(event)

    def take(self, place: int) -> Event:
        event, self.stack[place] = self[place], None
        self._places[event.key].remove(place)
        self.touched.pop(place, None)
        while self.stack and self.stack[-1] is None:
            self.stack.pop()
        if place < self._indexed:
            self._index.toggle(place, event.axis)
        self._indexed = min(self._indexed, len(self.stack))
        return event

    def alike(self, like: Event) -> Iterator[int]:
        """The places of the events of that kind, with any sign, that commute with all above them.

        The latest comes first. Negligible rotations do not count as in the way.
        """
        for candidate in reversed(self._places.get(like.key, ())):
            tiny = []
            for place in self.against([like.axis], candidate + 1):
                if self[place].outcome is not None or magnitude(self[place].angle) > NEGLIGIBLE:
                    return
                tiny.append(place)
            for place in tiny:
                self._rounding.drop(self.take(place).angle)
            yield candidate

    def against(self, paulis: Sequence[Pauli], lowest: int = 0) -> Iterator[int]:
        """The places of the events that anticommute with one of the Paulis, from the top down."""
        stack, near = self.stack, max(lowest, len(self.stack) - _NEAR)
        for place in range(len(stack) - 1, near - 1, -1):
            if place < len(stack) and (event := stack[place]):
                x, z = event.axis.x, event.axis.z
                for pauli in paulis:
                    if (x & pauli.z ^ z & pauli.x).bit_count() & 1:
                        yield place
                        break
        if near == lowest:
            return
        for place in range(self._indexed, min(near, len(stack))):
            if event := stack[place]:
                self._index.toggle(place, event.axis)
            self._indexed = place + 1
        found = reduce(or_, map(self._index.against, paulis), 0) & (1 << near) - (1 << lowest)
        while found:
            yield (place := found.bit_length() - 1)
            found ^= 1 << place

    def is_free(self, place: int) -> bool:
        """Whether the event commutes with all above it."""
        return next(self.against([self[place].axis], place + 1), None) is None

    def find(self, like: Event) -> int | None:
        """The place of the latest event of that kind and sign, if it commutes with all above it."""
        return next((at for at in self.alike(like) if self[at].axis == like.axis), None)


def turn(rows: Iterable[Row], axis: Pauli, quarters: int, condition: Polynomial = ONE) -> None:
    """Puts a rotation by quarter turns into a frame. Only half turns may have a condition."""
    for row in rows if quarters and condition else ():
        for side, pauli in enumerate(row):
            if pauli.anticommutes(axis):
                half = quarters == 2
                row[side] = pauli.negated_if(condition) if half else pauli.times(axis, -quarters)
