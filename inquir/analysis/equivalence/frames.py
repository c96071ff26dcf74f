"""A run as a Clifford frame after a list of Pauli rotations and measurements.

Clifford gates only change the frame. Every other gate is pulled back through the frame to the
input, where it merges with an earlier rotation about the same Pauli if all between commute (Zhang
and Chen, "Optimizing T gates in Clifford+T circuit as pi/4 rotations around Paulis", 2019).
"""

from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass
from math import pi, remainder

from inquir.algebra.paulis import Pauli, Stabilizers
from inquir.algebra.polynomials import ONE, POLYNOMIALS, ZERO, Polynomial, times
from inquir.analysis.equivalence.proof import (
    NEGLIGIBLE,
    ROUNDING,
    NoProofError,
    Rounding,
    magnitude,
    within_a_turn,
)
from inquir.flat import instructions as ins
from inquir.flat.instructions import Instruction
from inquir.gates.angles import Angle, Formula
from inquir.gates.paulis import REARRANGING, as_rotations, pull_back
from inquir.gates.synthesis import elementary_steps
from inquir.gates.table import CX, Gate, H


@dataclass(slots=True)
class Event:
    """A rotation, or a measurement if it has an outcome."""

    axis: Pauli
    """Never negative. A measurement's has no sign."""
    angle: Angle = 0.0
    outcome: Polynomial | None = None
    condition: Polynomial = ONE

    @property
    def key(self) -> Hashable:
        return self.axis, self.outcome is None, self.condition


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

    def push(self, event: Event) -> None:
        self._places.setdefault(event.key, []).append(len(self.stack))
        self.stack.append(event)

    def take(self, place: int) -> Event:
        event, self.stack[place] = self.stack[place], None
        assert event is not None
        self._places[event.key].remove(place)
        self.touched.pop(place, None)
        while self.stack and self.stack[-1] is None:
            self.stack.pop()
        return event

    def find(self, like: Event) -> int | None:
        """The place of the latest event of that kind, if it commutes with all above it."""
        places = self._places.get(like.key)
        if not places:
            return None
        x, z, stack, tiny = like.axis.x, like.axis.z, self.stack, []
        for place in range(len(stack) - 1, places[-1], -1):
            if (other := stack[place]) and (x & other.axis.z ^ z & other.axis.x).bit_count() & 1:
                if other.outcome is not None or magnitude(other.angle) > NEGLIGIBLE:
                    return None
                tiny.append(place)
        for place in tiny:
            self._rounding.drop(self.take(place).angle)
        return places[-1]


def positive(pauli: Pauli) -> Pauli:
    return pauli.negated_if(ONE) if pauli.is_negative else pauli


class Frame(ABC):
    """For each qubit, its X and Z as Paulis on the inputs; and each bit, as a function of outcomes.

    The inputs take the low bits of a Pauli. Higher ones are ancillas, which start in 0.
    """

    def __init__(self, slots: Sequence[str], events: Events, rounding: Rounding) -> None:
        self.inputs = {slot: 1 << index for index, slot in enumerate(slots)}
        self.data = (1 << len(slots)) - 1
        self.events, self.rounding, self.known = events, rounding, Stabilizers()
        self.rows: dict[Hashable, list[Pauli]] = {}
        self.bits: dict[Hashable, Polynomial] = {}
        self.output_qubits: dict[str, Hashable] = {}
        self.output_bits: dict[str, Polynomial] = {}

    @abstractmethod
    def allocate(self, qubit: Hashable) -> None: ...

    @abstractmethod
    def discard(self, qubit: Hashable) -> None: ...

    @abstractmethod
    def outcome(self, measurement: Event) -> Polynomial:
        """The variable for a measurement of the data whose outcome is not certain."""

    def unmerged(self, axis: Pauli, qubits: Sequence[Hashable]) -> None:  # noqa: B027
        """Is called for a rotation that found no earlier one to merge with."""

    def apply(self, action: Instruction) -> None:
        qubits, values = action.qubits, [self.bits[bit] for bit in action.bits]
        match action:
            case ins.Apply():
                for part, wires in elementary_steps(action.gate):
                    self.gate(part, [qubits[wire] for wire in wires], *values)
            case ins.Measure():
                self.bits[action.result] = self.measure(qubits[0], *values)
            case ins.Logic():
                self.bits[action.result] = action.operator.apply(POLYNOMIALS, values)
            case ins.Init(slot=str(slot)):
                self.place(qubits[0], self.inputs[slot])
            case ins.Init():
                self.allocate(qubits[0])
            case ins.Pair():
                for qubit in qubits:
                    self.allocate(qubit)
                self.gate(H, qubits[:1])
                self.gate(CX, qubits)
            case ins.Free():
                self.discard(qubits[0])
            case ins.Output(slot) if qubits:
                self.output_qubits[slot] = qubits[0]
            case ins.Output(slot) if values[0]:
                self.output_bits[slot] = values[0]
            case ins.Output(slot):
                self.output_bits.pop(slot, None)

    def place(self, qubit: Hashable, bit: int) -> None:
        self.rows[qubit] = [Pauli(bit, 0), Pauli(0, bit)]

    def pulled_back(self, letters: str, qubits: Sequence[Hashable]) -> Pauli:
        pauli = Pauli()
        for letter, qubit in zip(letters, qubits):
            x, z = self.rows[qubit]
            if letter != "I":
                pauli = pauli.times(x if letter == "X" else z if letter == "Z" else x.times(z, 1))
        return pauli

    def on_data(self, pauli: Pauli) -> Pauli:
        """The same operator, given that the ancillas are 0 at the input."""
        if pauli.x > self.data:
            raise NoProofError("an ancilla is more than a linear copy of the data")
        return Pauli(pauli.x, pauli.z & self.data, pauli.power, pauli.sign)

    def gate(self, gate: Gate, qubits: Sequence[Hashable], condition: Polynomial = ONE) -> None:
        rows = [self.rows[qubit] for qubit in qubits]
        if condition == ONE and gate in REARRANGING:
            pull_back(gate, rows[0], rows[-1])
            return
        for letters, angle in as_rotations(gate) if condition else ():
            angle = within_a_turn(angle)
            axis = self.pulled_back(letters, qubits)
            quarters = self._quarter_turns(angle)
            if quarters is not None and (condition == ONE or quarters % 2 == 0):
                _turn(rows, axis, quarters, condition)
            elif condition == ONE:
                self._rotate(axis, angle, qubits)
            else:  # two halves, which cancel when the condition is 0
                self._rotate(axis, angle / 2, qubits)
                self._rotate(
                    self.pulled_back(letters, qubits).negated_if(condition), -angle / 2, qubits
                )

    def _quarter_turns(self, angle: Angle) -> int | None:
        if isinstance(angle, Formula):
            return None
        quarters = round(angle / (pi / 2))
        if abs(rest := angle - quarters * (pi / 2)) > ROUNDING:
            return None
        self.rounding.drop(rest)
        return quarters % 4

    def _rotate(self, axis: Pauli, angle: Angle, qubits: Sequence[Hashable]) -> None:
        axis = self.on_data(axis)
        if self.known.value(axis) is not None:
            return
        self.known.keep_commuting(axis)
        rotation = Event(positive(axis), -angle if axis.is_negative else angle)
        if (place := self.events.find(rotation)) is None:
            self.unmerged(axis, qubits)
            self.events.touched[len(self.events.stack)] = axis
            self.events.push(rotation)
            return
        earlier, self.events.touched[place] = self.events.stack[place], axis
        assert earlier is not None
        total = earlier.angle + rotation.angle
        earlier.angle = total if isinstance(total, Formula) else remainder(total, 2 * pi)
        if (quarters := self._quarter_turns(earlier.angle)) is not None:
            _turn(self.rows.values(), self.events.take(place).axis, quarters, ONE)

    def measure(self, qubit: Hashable, condition: Polynomial = ONE) -> Polynomial:
        axis = self.on_data(self.rows[qubit][1]) if condition else Pauli()
        value = self.known.value(axis)
        if value is None:
            bare = axis.negated_if(axis.negation)
            outcome = self.outcome(Event(bare, outcome=ZERO, condition=condition))
            self.known.keep_commuting(axis)
            if condition == ONE:
                self.known.add(bare.negated_if(outcome))
                # A rotation about the measured axis is now a global phase.
                while (place := self.events.find(Event(bare))) is not None:
                    self.events.take(place)
            value = outcome ^ axis.negation
        return times(condition, value)


def _turn(rows: Iterable[list[Pauli]], axis: Pauli, quarters: int, condition: Polynomial) -> None:
    """Put a rotation by quarter turns into the frame. Only half turns may have a condition."""
    for row in rows if quarters else ():
        for side, pauli in enumerate(row):
            if pauli.anticommutes(axis):
                half = quarters == 2
                row[side] = pauli.negated_if(condition) if half else pauli.times(axis, -quarters)
