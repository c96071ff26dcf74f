"""Finds the Z gates that one side has left out, because a measurement makes them void.

After a measurement, a Z on the measured axis is a global phase, whatever its condition. But in a
frame it changes the signs of later rotations. So the circuit gets such a Z after each measurement,
under an unknown condition. The first comparison of signs in which the unknown appears solves it.
"""

from collections.abc import Collection

from inquir.algebra.paulis import Pauli
from inquir.algebra.polynomials import ONE, UNIT, ZERO, Polynomial, substituted, variable
from inquir.analysis.equivalence.events import Event, positive, turn
from inquir.analysis.equivalence.frames import Frame
from inquir.analysis.equivalence.proof import NEGLIGIBLE, magnitude
from inquir.gates.angles import Angle


class ErasedPhases:
    """The unknowns of a frame. They are the variables with negative numbers, the latest lowest."""

    def __init__(self, frame: Frame, given: Collection[int]) -> None:
        """`given` are the variables that have their values from the start."""
        self._frame, self._given = frame, given
        self._order: dict[int, int] = {}
        """The unknowns and the outcomes, numbered as they arose."""
        self._solutions: dict[int, Polynomial] = {}
        self._open: set[int] = set()

    def note_outcome(self, outcome: Polynomial) -> None:
        self._order[min(UNIT.union(*outcome))] = len(self._order)

    def allow(self, axis: Pauli) -> None:
        unknown = -1 - len(self._order)
        self._order[unknown] = len(self._order)
        self._open.add(unknown)
        turn(self._frame.all_rows(), axis, 2, variable(unknown))

    def resolved(self, function: Polynomial) -> Polynomial:
        """The function, with what has been solved so far put in."""
        while solved := self._solutions.keys() & UNIT.union(*function):
            function = substituted(function, min(solved), self._solutions[min(solved)])
        return function

    def equate(self, first: Polynomial, second: Polynomial) -> bool:
        """Whether two functions are equal, after solving for an unknown if that helps."""
        difference = self.resolved(first ^ second)
        if not difference or (unknown := min(UNIT.union(*difference), default=0)) >= 0:
            return not difference
        # A condition that knew later outcomes could make two of them stand for one of the circuit.
        value, now = difference ^ variable(unknown), self._order[unknown]
        if any(self._order.get(n, now) >= now for n in UNIT.union(*value).difference(self._given)):
            return False
        self._solve({unknown: value})
        return True

    def fitted(self, axis: Pauli, angle: Angle) -> Pauli:
        """The axis of a rotation, with an unknown in its sign solved so that it finds a partner."""
        if not self._open or self._open.isdisjoint(UNIT.union(*axis.sign)):
            return axis
        events, angle = self._frame.events, -angle if axis.is_negative else angle
        partners = [events[place] for place in events.alike(Event(positive(axis)))]
        if any(each.axis.sign == axis.sign for each in partners):
            return axis
        # Best is a partner that it cancels, and next one that it cancels once its sign is flipped.
        options = [(e, ZERO) for e in partners if magnitude(e.angle + angle) < NEGLIGIBLE]
        options += [(e, ONE) for e in partners if magnitude(e.angle - angle) < NEGLIGIBLE]
        options += [(e, ZERO) for e in partners]
        any(self.equate(axis.sign, each.axis.sign ^ flip) for each, flip in options)
        return self._updated(axis)

    def is_void(self, place: int) -> bool:
        """Whether an event only rotates about a known axis, or measures it with the known value."""
        event = self._frame.events[place]
        value = self._frame.known.value(event.axis)
        return value is not None and event.outcome in (None, value) and self._frame.events.is_free(place)

    def make_way(self, axis: Pauli, is_rotation: bool) -> bool:
        """Settles the other phases about known axes, before a new axis ends what is known.

        A rotation about one is dropped. If the new axis has no partner, but would after a quarter
        turn about a known one, then the frame gets that turn, and the answer is true.
        """
        events, known = self._frame.events, self._frame.known
        if not any(map(axis.anticommutes, known.generators)):
            return False
        for place in reversed(range(len(events.stack))):
            if place >= len(events.stack) or not (other := events.stack[place]):
                continue
            is_alike = (other.outcome is None) == is_rotation
            if is_alike and other.axis[:2] == axis[:2]:
                break
            if not other.axis.anticommutes(axis):
                continue
            if self.is_void(place):
                events.take(place)
                continue
            if is_alike and known.value(between := other.axis.times(axis, 1)) is not None:
                turn(self._frame.all_rows(), between.negated_if(between.negation), 1)
                return True
            break
        return False

    def close(self) -> None:
        """Takes the unknowns that are left as 0."""
        self._solve(dict.fromkeys(self._open, ZERO))

    def _updated(self, pauli: Pauli) -> Pauli:
        if not pauli.sign:
            return pauli
        return pauli.negated_if(pauli.sign ^ self.resolved(pauli.sign))

    def _solve(self, values: dict[int, Polynomial]) -> None:
        frame = self._frame
        self._solutions |= values
        self._open -= values.keys()
        for row in (*frame.all_rows(), frame.known.generators):
            row[:] = map(self._updated, row)
        for each in frame.held:
            each.condition = self.resolved(each.condition)
        for event in map(frame.events.__getitem__, frame.events.touched):
            axis = self._updated(event.axis)
            event.axis, event.angle = positive(axis), -event.angle if axis.is_negative else event.angle
        frame.bits.update({bit: self.resolved(value) for bit, value in frame.bits.items()})
