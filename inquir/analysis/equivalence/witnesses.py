"""Looks for an observable whose mean tells a program from its circuit, once the fault is isolated.

A fault may do nothing, if a measurement erases it or the state is not moved by it. So an observable
of the outputs is carried back to the inputs as a sum of Paulis, on both sides, and the two sums
must differ. Nothing is approximated. Three things keep the sums short:

- Plain gates at either end are left out, since both sides have them and they can be undone.
- The observables that meet the fewest rotations on their way are tried first.
- Two terms that do not differ by a product of the axes still to come can never meet. So when there
  are too many, whole classes of them are left out, which can hide a difference but not make one.
"""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence
from functools import reduce
from itertools import compress, count, product
from math import hypot
from operator import or_
from statistics import fmean
from typing import NamedTuple

from inquir.algebra.gf2 import NestedSpans, Span, bits_of
from inquir.algebra.paulis import Pauli
from inquir.algebra.polynomials import (
    ONE,
    ZERO,
    Polynomial,
    substituted,
    times,
    variable,
    variables,
)
from inquir.analysis.equivalence.events import Event, Events, Row
from inquir.analysis.equivalence.frames import Frame
from inquir.analysis.equivalence.isolation import Isolated
from inquir.analysis.equivalence.pauli_sums import Change, Cones, Sum, added, through
from inquir.analysis.equivalence.proof import NoProofError, Rounding
from inquir.flat import instructions as ins
from inquir.flat.instructions import Instruction
from inquir.gates.angles import Angle
from inquir.simulation.recording import outputs_in
from inquir.support.progress import track

_BUDGET = 600_000
"""The terms that all the observables together may take through an event."""
_FEW_TERMS, _MOST_TERMS = 24, 3000
_WORK_TO_SORT = 4
_NOISE = 1e-15
_MOST_COINS = 10


class Witness(NamedTuple):
    observable: str
    gap: float
    """On some input, its two means are at least this far apart."""


def witness(fault: Isolated, circuit: list[Instruction], least: float) -> Witness:
    """Raises `NoProofError` if no observable is found whose means are `least` apart."""
    search = _Search(fault, circuit)
    for name, pauli, ours, theirs in track(search.candidates(), "trying outputs"):
        if (gap := search.gap(pauli, ours, theirs)) > least:
            return Witness(name, gap)
        if search.budget < 0:
            break
    raise NoProofError("no output was found that shows it")


class _Plain(Frame):
    """Lists the circuit's events as they come. Its own variables have negative numbers."""

    def __init__(self, slots: Sequence[str]) -> None:
        super().__init__(slots, Events(rounding := Rounding()), rounding)
        self.listed: list[Event] = []
        self._numbers = count(-1, -1)

    def outcome(self, measurement: Event) -> Polynomial:
        return variable(next(self._numbers))

    def note_source(self, event: Event) -> None: ...

    def rotate(self, axis: Pauli, angle: Angle, qubits: Sequence[Hashable]) -> None:
        self.listed.append(Event(axis, angle))

    def measure(self, qubit: Hashable, condition: Polynomial = ONE) -> Polynomial:
        outcome = self.outcome(Event(self.rows[qubit][1]))
        self.measure_as(qubit, condition, outcome, outcome)
        return times(condition, outcome)

    def measure_as(
        self, qubit: Hashable, condition: Polynomial, outcome: Polynomial, value: Polynomial
    ) -> None:
        """Lists a measurement whose bit has this `value`, which is `outcome` xor earlier ones."""
        self.release(lambda: self.rows[qubit][1:])
        outcome -= ONE
        flip = substituted(value, min(variables(outcome)), ZERO)
        self.listed.append(Event(self.rows[qubit][1].negated_if(flip), 0.0, outcome, condition))

    def part(self) -> tuple[list[Event], dict[Hashable, Row]]:
        """The events since the last part, and the frame after them."""
        self.release()
        listed, self.listed = self.listed, []
        return listed, {qubit: row[:] for qubit, row in self.rows.items()}


class _Search:
    """Carries observables back from the outputs to the inputs, on both sides.

    They go through the tail, then the program's fault or the circuit's middle, and then the head.
    All of these are first put in terms of one frame, that of the circuit read plainly.
    """

    def __init__(self, fault: Isolated, circuit: list[Instruction]) -> None:
        self._program, self.budget, self._lost = fault.program, _BUDGET, 0.0
        self._frame = frame = _Plain(list(fault.program.inputs))
        for time in fault.head:
            action = circuit[time]
            if type(action) is not ins.Measure:
                frame.apply(action, time)
                continue
            value = frame.bits[action.result] = fault.bits[action.result]
            if time in fault.outcomes:
                condition = fault.bits[action.bits[0]] if action.bits else ONE
                frame.measure_as(action.qubits[0], condition, fault.outcomes[time], value)
        head, start = frame.part()
        for time in fault.middle:
            if type(circuit[time]) is not ins.Output:
                frame.apply(circuit[time], time)
        self._middle, self._end = frame.part()
        for time in _before_a_measurement(circuit, fault.tail):
            frame.apply(circuit[time], time)
        tail, _ = frame.part()
        self._circuit, self._shared = circuit, {circuit[time].result for time in fault.tail} - {0}

        inputs = (1 << len(frame.inputs)) - 1
        self._ancillas = fault.program.data & ~inputs
        moved = Change(fault.before, start)
        self._fault = [Event(moved(e.axis), e.angle, e.outcome, e.condition) for e in fault.events]
        after = {qubit: [*map(moved, row)] for qubit, row in fault.after.items()}
        self._across = Change(self._end, after)
        self._known = _known_before_the_tail(fault, [*head, *self._fault], after.values())
        self._faulty = [event.axis for event in (*self._fault, *self._middle)] + self._across.axes
        """The two sides treat what commutes with these alike, and change a term only by these."""
        self._faulty += (Pauli(0, 1 << n) for n in bits_of(self._ancillas))
        self._width = fault.program.data.bit_length()
        self._head, self._tail = self._needed(head, tail)
        self._cones = Cones(self._tail)
        self._at_fault = reduce(or_, map(self._cones.against, self._faulty), 0)

    def _needed(self, head: list[Event], tail: list[Event]) -> tuple[list[Event], list[Event]]:
        """Leaves out the plain rotations that can move to the very start, on both sides alike."""
        blocking = Span()

        def kept(events: list[Event]) -> Iterator[Event]:
            for event in events:
                dual = event.axis.z << self._width | event.axis.x
                is_plain = event.outcome is None and not event.axis.sign
                if not is_plain or not blocking.is_orthogonal_to(dual):
                    blocking.add(event.axis.vector(self._width))
                    yield event

        head = list(kept(head))
        for pauli in self._faulty:
            blocking.add(pauli.vector(self._width))
        return head, list(kept(tail))

    def candidates(self) -> list[tuple[str, Pauli, Polynomial, Polynomial]]:
        """The observables that may show the fault, the cheapest first.

        Each has a name, a Pauli, a further sign in the program, and a further sign in the circuit.
        """
        frame, found = self._frame, []
        bits = outputs_in(self._circuit, quantum=False)
        for slot in {**bits, **self._program.output_bits}:
            value = frame.bits[bits[slot]] if slot in bits else ZERO
            ours = self._program.output_bits.get(slot, ZERO)
            if bits.get(slot) in self._shared:
                found.append((slot, Pauli().negated_if(value), ZERO, ZERO))
            elif variables(ours) <= self._known:
                found.append((slot, Pauli(), ours, value))
        for slot, qubit in outputs_in(self._circuit, quantum=True).items():
            found += [
                (f"an observable at {slot}", pauli, ZERO, ZERO) for pauli in frame.rows[qubit]
            ]
        costs = [(self._cost(*each[1:]), n) for n, each in enumerate(found)]
        return [found[n] for cost, n in sorted(costs) if cost]

    def _cost(self, pauli: Pauli, ours: Polynomial, theirs: Polynomial) -> int:
        """How many events the observable may meet, and 0 if it cannot meet the fault."""
        cone = self._cones.of(pauli)
        meets = cone & self._at_fault or any(map(pauli.anticommutes, self._faulty))
        return 1 + cone.bit_count() if meets or ours != theirs else 0

    def gap(self, pauli: Pauli, ours: Polynomial, theirs: Polynomial) -> float:
        """A lower bound on the norm of the difference of the two sums."""
        self._lost, tail = 0.0, [self._tail[n] for n in bits_of(self._cones.of(pauli))]
        head, total = [event.axis for event in self._head], added([(pauli, 1.0)])
        try:
            total = self._back(total, tail, [*head, *self._faulty])
            self.budget -= len(total) * self._across.size // 8
            got = added((self._across(p).negated_if(ours), c) for p, c in total.items())
            wanted = added((p.negated_if(theirs), -c) for p, c in total.items())
            got, wanted = self._back(got, self._fault), self._back(wanted, self._middle)
            at_zero = ((p._replace(z=p.z & ~self._ancillas), c) for p, c in got.items())
            got = added((p, c) for p, c in at_zero if not p.x & self._ancillas)
            total = self._back(added((*got.items(), *wanted.items())), self._head, [])
            means = added((p._replace(sign=ZERO), c * self._mean(p.sign)) for p, c in total.items())
        except NoProofError:
            return 0
        return hypot(*means.values()) - 2 * self._lost

    def _back(self, total: Sum, events: list[Event], later: list[Pauli] | None = None) -> Sum:
        """Carries a sum back through events. With the axes that it meets `later`, it can be cut."""
        if not total:
            return total
        classes = None
        for at in reversed(range(len(events))):
            self.budget -= len(total)
            total = through(total, events[at])
            for pauli in [p for p, c in total.items() if abs(c) < _NOISE]:
                self._lost += abs(total.pop(pauli))
            if len(total) > _FEW_TERMS and later is not None:
                if classes is None:
                    axes = (*later, *(event.axis for event in events[:at]))
                    self.budget -= _WORK_TO_SORT * len(axes)
                    classes = NestedSpans(axis.vector(self._width) for axis in axes)
                self.budget -= _WORK_TO_SORT * len(total)
                total = self._heaviest(total, classes, len(later) + at)
            if len(total) > _MOST_TERMS or self.budget < 0:
                raise NoProofError
        return total

    def _heaviest(self, total: Sum, classes: NestedSpans, axes: int) -> Sum:
        """Cuts a sum down to its largest classes of terms, where no two classes can ever meet."""
        groups: dict[int, list[Pauli]] = defaultdict(list)
        for pauli in total:
            groups[classes.remainder(pauli.vector(self._width), axes)].append(pauli)
        kept: Sum = {}
        for group in sorted(groups.values(), key=lambda g: -hypot(*map(total.__getitem__, g))):
            if kept and 2 * (len(kept) + len(group)) > _FEW_TERMS:
                break
            kept.update((pauli, total[pauli]) for pauli in group)
        return kept

    def _mean(self, sign: Polynomial) -> float:
        """The mean of (-1)^sign over the coins."""
        numbers = variables(sign)
        assert numbers <= self._program.coins
        if numbers != variables(term for term in sign if len(term) > 1):
            return 0
        if len(numbers) > _MOST_COINS:
            raise NoProofError
        runs = [{*compress(numbers, run)} for run in product((0, 1), repeat=len(numbers))]
        return fmean((-1) ** sum(term <= ones for term in sign) for ones in runs)


def _known_before_the_tail(fault: Isolated, events: list[Event], rows: Iterable[Row]) -> set[int]:
    """The variables that have values by then. Cancelling may have moved a use of one before that.

    The three parts then are not runs one after the other, and `NoProofError` is raised.
    """
    known = set(fault.program.coins)
    ends = [*(pauli for row in rows for pauli in row), *map(Pauli().negated_if, fault.flips)]
    for event in (*events, *map(Event, ends)):
        if not known.issuperset(variables(event.axis.sign | event.condition)):
            raise NoProofError("it reaches across a measurement")
        known.update(*event.outcome or ())
    return known


def _before_a_measurement(circuit: list[Instruction], tail: list[int]) -> list[int]:
    """The tail without the plain gates at its end, which can be undone on the outputs."""
    kept, blocked = list[int](), set[int]()
    for time in reversed(tail):
        action = circuit[time]
        if not action.plain_gate or not blocked.isdisjoint(action.qubits):
            kept.append(time)
            blocked.update(action.qubits)
    return kept[::-1]
