"""Finds the Z gates that one side has left out, because a measurement makes them void.

After a measurement, a Z on the measured axis is a global phase, whatever its condition. But in a
frame it changes the signs of later rotations. So the circuit gets such a Z after each measurement,
under an unknown condition. The first comparison of signs in which the unknown appears solves it.
"""

from collections.abc import Set
from typing import Literal

from inquir.algebra.paulis import Pauli
from inquir.algebra.polynomials import ONE, ZERO, Polynomial, substituted, variable, variables
from inquir.analysis.equivalence.events import Event, turn
from inquir.analysis.equivalence.frames import Frame
from inquir.analysis.equivalence.proof import NEGLIGIBLE, magnitude
from inquir.gates.angles import Angle

Erasing = Literal["corrections", "any Z", "any phase"]
"""What may be missing: a Z that depends on coins, on any outcome, or any rotation about the axis.

The more is allowed, the likelier is a wrong guess, which spoils the proof.
"""


class ErasedPhases:
    """The unknowns of a frame. They are the variables with negative numbers, the latest lowest."""

    def __init__(self, frame: Frame, given: Set[int], erasing: Erasing) -> None:
        """`given` are the variables that have their values from the start, such as coins."""
        self._any_phase, self._only_given = erasing == "any phase", erasing == "corrections"
        self._frame, self._given = frame, given
        self._order: dict[int, int] = {}
        """The unknowns and the outcomes, numbered as they arose."""
        self._solutions: dict[int, Polynomial] = {}
        self._open: set[int] = set()
        self._lowest = 0

    def start_below(self, other: "ErasedPhases") -> None:
        """Keeps the numbers apart from another frame's, whose unknowns are given here."""
        self._lowest, self._given = other._lowest, self._given | other._open

    def note_outcome(self, outcome: Polynomial) -> None:
        """Notes that the circuit has come to this outcome, so later unknowns may depend on it."""
        self._order[min(variables(outcome))] = len(self._order)

    def allow(self, axis: Pauli) -> None:
        """Puts a half turn about a measured axis into the frame, under a new unknown condition."""
        unknown = self._lowest = self._lowest - 1
        self._order[unknown] = len(self._order)
        self._open.add(unknown)
        turn(self._frame.all_rows(), axis, 2, variable(unknown))

    def resolved(self, function: Polynomial) -> Polynomial:
        """The function, with what has been solved so far put in."""
        while solved := self._solutions.keys() & variables(function):
            function = substituted(function, min(solved), self._solutions[min(solved)])
        return function

    def equate(self, first: Polynomial, second: Polynomial) -> bool:
        """Whether two functions are equal, after solving for an unknown if that helps."""
        difference = self.resolved(first ^ second)
        if (unknown := min(variables(difference), default=0)) not in self._open:
            return not difference
        # A condition that knew later outcomes could make two of them stand for one of the circuit.
        value, now = _root(difference, unknown), self._order[unknown]
        if value is None:
            return False
        for number in variables(value) - self._given:
            if self._order.get(number, now) >= now or (self._only_given and number >= 0):
                return False
        self._solve({unknown: value})
        return True

    def fitted(self, axis: Pauli, angle: Angle) -> Pauli:
        """The axis of a rotation, with an unknown in its sign solved so that it finds a partner."""
        if not self._open or self._open.isdisjoint(variables(axis.sign)):
            return axis
        events, angle = self._frame.events, -angle if axis.is_negative else angle
        partners = [events[place] for place in events.alike(Event(axis.positive))]
        if any(each.axis.sign == axis.sign for each in partners):
            return axis
        options = []
        for each in partners:
            cancels, doubles = (magnitude(each.angle + a) < NEGLIGIBLE for a in (angle, -angle))
            flip = ONE if doubles and self._any_phase else ZERO
            terms = sum(not term <= self._given for term in each.axis.sign ^ axis.sign)
            options.append((terms, not cancels, each.axis.sign ^ flip))
        # Most of what is left out depends on the coins alone.
        any(self.equate(axis.sign, sign) for *_, sign in sorted(options, key=lambda o: o[:2]))
        return self.updated(axis)

    def is_void(self, place: int) -> bool:
        """Whether an event only rotates about a known axis, or measures it with the known value."""
        event = self._frame.events[place]
        value = self._frame.known.value(event.axis)
        return (
            value is not None
            and event.outcome in (None, value)
            and self._frame.events.is_free(place)
        )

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
            if is_alike and other.axis.has_letters_of(axis):
                break
            if not other.axis.anticommutes(axis):
                continue
            if not (self._any_phase or other.outcome):
                break
            if self.is_void(place):
                events.take(place)
                continue
            if (
                self._any_phase
                and is_alike
                and known.value(between := other.axis.times(axis, 1)) is not None
            ):
                turn(self._frame.all_rows(), between.bare, 1)
                return True
            break
        return False

    def close(self) -> None:
        """Takes the unknowns that are left as 0."""
        self._solve(dict.fromkeys(self._open, ZERO))

    def updated(self, pauli: Pauli) -> Pauli:
        """The Pauli, with what has been solved so far put into its sign."""
        if not pauli.sign:
            return pauli
        return pauli.negated_if(pauli.sign ^ self.resolved(pauli.sign))

    def _solve(self, values: dict[int, Polynomial]) -> None:
        frame = self._frame
        self._solutions |= values
        self._open -= values.keys()
        for row in (*frame.all_rows(), frame.known.generators):
            row[:] = map(self.updated, row)
        for each in frame.held:
            each.condition = self.resolved(each.condition)
        for event in map(frame.events.__getitem__, frame.events.touched):
            axis = self.updated(event.axis)
            event.axis = axis.positive
            event.angle = -event.angle if axis.is_negative else event.angle
        frame.bits.update({bit: self.resolved(value) for bit, value in frame.bits.items()})


def _root(function: Polynomial, unknown: int) -> Polynomial | None:
    """A value of the unknown that makes the function 0, if the simplest guess does.

    The function is `factor * unknown + rest`, so the value is `rest` wherever the factor is 1.
    """
    value = substituted(function, unknown, ZERO)
    factor = value ^ substituted(function, unknown, ONE)
    ones = min(factor, key=lambda term: (len(term), sorted(term)))
    for number in variables(factor):
        value = substituted(value, number, ONE if number in ones else ZERO)
    return None if substituted(function, unknown, value) else value
