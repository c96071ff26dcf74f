"""The Pauli rotations and measurements of a run, and how they move past each other."""

from collections.abc import Hashable, Iterable, Iterator
from dataclasses import dataclass

from inquir.algebra.paulis import Pauli
from inquir.algebra.polynomials import ONE, Polynomial
from inquir.analysis.equivalence.proof import NEGLIGIBLE, Rounding, magnitude
from inquir.gates.angles import Angle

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
        return self.axis.x, self.axis.z, self.outcome is None, self.condition


class Events:
    """A stack of events, from which any may be removed."""

    def __init__(self, rounding: Rounding, events: Iterable[Event] = ()) -> None:
        self._rounding = rounding
        self.stack: list[Event | None] = []
        self.touched: dict[int, Pauli] = {}
        """The axes of the rotations that were added or changed since the start, by place."""
        self._places: dict[Hashable, list[int]] = {}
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
        return event

    def alike(self, like: Event) -> Iterator[int]:
        """The places of the events of that kind, with any sign, that commute with all above them.

        The latest comes first. Negligible rotations do not count as in the way.
        """
        x, z, stack = like.axis.x, like.axis.z, self.stack
        top = len(stack) - 1
        for candidate in reversed(self._places.get(like.key, ())):
            tiny = []
            for place in range(min(top, len(stack) - 1), candidate, -1):
                other = stack[place]
                if other and (x & other.axis.z ^ z & other.axis.x).bit_count() & 1:
                    if other.outcome is not None or magnitude(other.angle) > NEGLIGIBLE:
                        return
                    tiny.append(place)
            for place in tiny:
                self._rounding.drop(self.take(place).angle)
            yield candidate
            top = candidate

    def is_free(self, place: int) -> bool:
        """Whether the event commutes with all above it."""
        return not any(e and e.axis.anticommutes(self[place].axis) for e in self.stack[place + 1 :])

    def find(self, like: Event) -> int | None:
        """The place of the latest event of that kind and sign, if it commutes with all above it."""
        return next((at for at in self.alike(like) if self[at].axis == like.axis), None)


def positive(pauli: Pauli) -> Pauli:
    return pauli.negated_if(ONE) if pauli.is_negative else pauli


def turn(rows: Iterable[Row], axis: Pauli, quarters: int, condition: Polynomial = ONE) -> None:
    """Puts a rotation by quarter turns into a frame. Only half turns may have a condition."""
    for row in rows if quarters and condition else ():
        for side, pauli in enumerate(row):
            if pauli.anticommutes(axis):
                half = quarters == 2
                row[side] = pauli.negated_if(condition) if half else pauli.times(axis, -quarters)
