"""An observable as a sum of Paulis, and how it changes on its way back through a run."""

from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from math import cos, sin

from inquir.algebra.paulis import Pauli
from inquir.algebra.polynomials import ONE, ZERO, Polynomial, substituted, variables
from inquir.analysis.equivalence.events import Event, Index, Row
from inquir.gates.angles import Formula

Sum = dict[Pauli, float]
"""Each Pauli is positive when its `sign` is 0."""
_Terms = Iterable[tuple[Pauli, float]]


def added(terms: _Terms, total: Sum | None = None) -> Sum:
    """The sum of the terms, which are added to `total` in place if that is given."""
    total = {} if total is None else total
    for pauli, weight in terms:
        if pauli.is_negative:
            pauli, weight = pauli.positive, -weight
        total[pauli] = total.get(pauli, 0) + weight
    return total


def through(total: Sum, event: Event) -> Sum:
    """The observable before an event that has the same mean as this one after it.

    The sum that is given may be changed.
    """
    axis, angle = event.axis, event.angle
    if event.outcome is not None:
        return added(each for term in total.items() for each in _unmeasured(*term, event))
    assert not isinstance(angle, Formula)
    x, z = axis.x, axis.z
    turned = [(p, weight) for p, weight in total.items() if (x & p.z ^ z & p.x).bit_count() & 1]
    along, across = cos(angle), sin(angle)
    total.update((pauli, weight * along) for pauli, weight in turned)
    return added(((axis.times(pauli, 1), weight * across) for pauli, weight in turned), total)


def _unmeasured(pauli: Pauli, weight: float, event: Event) -> Iterator[tuple[Pauli, float]]:
    """Sums over the outcome: each value's term stands between two of its projectors."""
    assert event.outcome is not None
    (number,) = variables(event.outcome)
    axis = event.axis.negated_if(event.outcome & ONE)
    zero, one = (
        pauli.negated_if(pauli.sign ^ substituted(pauli.sign, number, value))
        for value in (ZERO, ONE)
    )
    measured = [] if pauli.anticommutes(axis) else [zero, one, zero.times(axis), one.times(axis, 2)]
    if event.condition == ONE:
        yield from ((each, weight / 2) for each in measured)
        return
    # The condition is (1 - (-1)^condition) / 2. Where it is 0, nothing depends on the outcome.
    for each in measured:
        yield from ((each, weight / 4), (each.negated_if(event.condition), -weight / 4))
    yield from ((zero, weight / 2), (zero.negated_if(event.condition), weight / 2))


class Change:
    """The Clifford gate that turns one frame's Paulis for the qubits into another's."""

    def __init__(self, old: Mapping[Hashable, Row], new: Mapping[Hashable, Row]) -> None:
        self._rows = [(old[qubit], new[qubit]) for qubit in old if old[qubit] != new[qubit]]
        self.size = len(self._rows)
        self.axes: list[Pauli] = []
        """It leaves a Pauli that commutes with these as it is, and multiplies others by these."""
        for before, after in self._rows:
            for side in (0, 1):
                if before[side] != after[side]:
                    self.axes += before[1 - side], before[side].times(after[side])

    def __call__(self, pauli: Pauli) -> Pauli:
        rest, image = pauli, Pauli()
        for before, after in self._rows:
            for side in (0, 1):
                if pauli.anticommutes(before[1 - side]):
                    rest, image = rest.times(before[side]), after[side].times(image)
        return rest.times(image)


class Cones:
    """Which of some events a Pauli may meet on its way back. A set of events is a mask."""

    def __init__(self, events: Sequence[Event]) -> None:
        self._index = Index()
        self._measuring: dict[int, int] = {}
        for at, event in enumerate(events):
            self._index.toggle(at, event.axis)
            self._measuring.update((n, 1 << at) for n in variables(event.outcome or ()))
        self._earlier = [
            self.against(event.axis, event.condition) & (1 << at) - 1
            for at, event in enumerate(events)
        ]

    def against(self, pauli: Pauli, condition: Polynomial = ONE) -> int:
        """The events that anticommute with it, or give an outcome that it depends on."""
        found = self._index.against(pauli)
        for number in variables(pauli.sign | condition):
            found |= self._measuring.get(number, 0)
        return found

    def of(self, pauli: Pauli) -> int:
        """The events that it meets, those that their axes meet, and so on."""
        cone, waiting = 0, self.against(pauli)
        while waiting:
            latest = waiting.bit_length() - 1
            cone |= 1 << latest
            waiting = waiting & ~(1 << latest) | self._earlier[latest]
        return cone
