"""A run as a Clifford frame after a list of Pauli rotations and measurements.

Clifford gates only change the frame. Every other gate is pulled back through the frame to the
input, where it merges with an earlier rotation about the same Pauli if all between commute (Zhang
and Chen, "Optimizing T gates in Clifford+T circuit as pi/4 rotations around Paulis", 2019).

A Clifford gate with a condition cannot go into the frame, unless it is a Pauli. So conditional
rotations are held back between the list and the frame, where such gates can cancel in pairs. What
is left of a conditional Toffoli is then its seven rotations, even if it ran on copies.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from math import pi, remainder

from inquir.algebra.paulis import Pauli, Stabilizers
from inquir.algebra.polynomials import ONE, POLYNOMIALS, ZERO, Polynomial, times
from inquir.analysis.equivalence.events import Event, Events, Row, turn
from inquir.analysis.equivalence.proof import ROUNDING, NoProofError, Rounding, within_a_turn
from inquir.flat import instructions as ins
from inquir.flat.instructions import Instruction
from inquir.gates.angles import Angle, Formula
from inquir.gates.paulis import REARRANGING, as_rotations, pull_back
from inquir.gates.synthesis import elementary_steps
from inquir.gates.table import CX, SWAP, Gate, H

_MOST_HELD = 200


@dataclass(slots=True, eq=False)
class Held:
    """A conditional rotation that is not in the list yet. Its axis is the only one of its row."""

    row: Row
    angle: Angle
    is_clifford: bool
    """If so, it is a quarter turn forwards."""
    condition: Polynomial
    qubits: Sequence[Hashable]
    time: int


def quarter_turns(angle: Angle) -> int | None:
    """How many quarter turns the angle is, if it is close enough to a whole number of them."""
    if isinstance(angle, Formula):
        return None
    quarters = round(angle / (pi / 2))
    return quarters if abs(angle - quarters * (pi / 2)) <= ROUNDING else None


class Frame(ABC):
    """For each qubit, its X and Z as Paulis on the inputs; and each bit, as a function of outcomes.

    The run so far is its `events`, then the `held` rotations, then the Clifford gate that `rows`
    stands for. `known` holds the Paulis whose values measurements have fixed, after the events.
    The inputs take the low bits of a Pauli. Higher ones are ancillas, which start in 0.
    """

    def __init__(self, slots: Sequence[str], events: Events, rounding: Rounding) -> None:
        self.inputs = {slot: 1 << index for index, slot in enumerate(slots)}
        self.data = (1 << len(slots)) - 1
        self.events, self.rounding, self.known = events, rounding, Stabilizers()
        self.held: list[Held] = []
        self.rows: dict[Hashable, Row] = {}
        self.bits: dict[Hashable, Polynomial] = {}
        self.output_qubits: dict[str, Hashable] = {}
        self.output_bits: dict[str, Polynomial] = {}
        self.time = 0
        """The index of the action that is being read."""

    def allocate(self, qubit: Hashable) -> None:
        raise NoProofError("the circuit has an ancilla")

    def discard(self, qubit: Hashable) -> None:
        raise NoProofError("the circuit has an ancilla")

    @abstractmethod
    def outcome(self, measurement: Event) -> Polynomial:
        """The outcome of a measurement of the data that is not certain.

        The event comes with the outcome that it has in the run in which every bit reads 0.
        """

    @abstractmethod
    def note_source(self, event: Event) -> None:
        """Writes into an event that the present action has added to it."""

    def is_unwanted(self, axis: Pauli) -> bool:
        """Whether a conditional quarter turn should rather join a later one than be listed."""
        return True

    def prepare(self, axis: Pauli, is_rotation: bool) -> bool:
        """Is called before an axis is listed. It says whether it has changed the frame."""
        return False

    def unmerged(self, axis: Pauli, qubits: Sequence[Hashable]) -> None:  # noqa: B027
        """Is called for a rotation that found no earlier one to merge with."""

    def apply(self, action: Instruction, time: int) -> None:
        """Appends an action, which has the index `time`, to the run."""
        qubits, values = action.qubits, [self.bits[bit] for bit in action.bits]
        self.time = time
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

    def all_rows(self) -> Iterator[Row]:
        """Everything that comes after the list of events."""
        yield from self.rows.values()
        yield from (each.row for each in self.held)

    def pulled_back(self, letters: str, qubits: Sequence[Hashable]) -> Pauli:
        """The Pauli on the inputs that has become these letters on these qubits."""
        return product_of(letters, [self.rows[qubit] for qubit in qubits])

    def _axes(self, letters: str, qubits: Sequence[Hashable]) -> list[Pauli]:
        return [self.pulled_back(letters, qubits)]

    def on_data(self, pauli: Pauli) -> Pauli:
        """The same operator, given that the ancillas are 0 at the input."""
        return pauli

    def gate(self, gate: Gate, qubits: Sequence[Hashable], condition: Polynomial = ONE) -> None:
        """Appends an elementary gate, one rotation at a time.

        Quarter turns go into the frame, and under a condition half turns do. Any other rotation is
        listed if it has no condition, and held if it has one.
        """
        rows = [self.rows[qubit] for qubit in qubits]
        if condition == ONE and gate in REARRANGING:
            pull_back(gate, rows[0], rows[-1])
            return
        if gate == SWAP:  # as a compiler spells it
            for pair in (qubits, qubits[::-1], qubits):
                self.gate(CX, pair, condition)
            return
        for letters, angle in as_rotations(gate) if condition else ():
            angle = within_a_turn(angle)
            axis = product_of(letters, rows)
            quarters = self._quarter_turns(angle)
            if quarters is not None and (condition == ONE or quarters % 2 == 0):
                turn(rows, axis, quarters, condition)
            elif condition == ONE:
                if self.held:
                    self.release(partial(self._axes, letters, qubits))
                    axis = product_of(letters, rows)
                if self.prepare(axis, True):
                    axis = product_of(letters, rows)
                self.rotate(axis, angle, qubits)
            elif quarters is None:
                self.hold(Held([axis], angle, False, condition, qubits, self.time))
            else:
                axis = axis.negated_if(ONE if quarters == 3 else ZERO)
                self.hold(Held([axis], pi / 2, True, condition, qubits, self.time))

    def _quarter_turns(self, angle: Angle) -> int | None:
        if (quarters := quarter_turns(angle)) is None:
            return None
        self.rounding.drop(angle - quarters * (pi / 2))
        return quarters % 4

    def hold(self, new: Held) -> None:
        self.held.append(new)
        if len(self.held) > _MOST_HELD:
            self._let_go(self.held[0])

    def release(self, paulis: Callable[[], Sequence[Pauli]] | None = None) -> None:
        """Lists the held rotations that some Paulis cannot pass, or else all of them.

        The Paulis are asked for again and again, since listing a rotation can change the frame.
        """
        while self.held:
            blocking, chosen = list(paulis() if paulis else ()), []
            for each in reversed(self.held):
                if paulis is None or any(map(each.row[0].anticommutes, blocking)):
                    chosen.append(each)
                    blocking.append(each.row[0])
            if not any(map(self._let_go, reversed(chosen))):
                return

    def _let_go(self, held: Held) -> bool:
        """Lists a rotation as two halves, which cancel where its condition is 0.

        It says whether the rotation has joined a later one instead, which turns those between.
        """
        if held.is_clifford and self.is_unwanted(held.row[0]) and self.join(held):
            return True
        self.prepare(held.row[0], True)
        now, self.time = self.time, held.time
        self.rotate(held.row[0], held.angle / 2, held.qubits)
        self.rotate(held.row[0].negated_if(held.condition), -held.angle / 2, held.qubits)
        self.held.remove(held)
        self.time = now
        return False

    def join(self, first: Held) -> bool:
        """Moves a quarter turn up to the next about its axis, where the two make a Pauli.

        They pair off like brackets, inner ones first, so that a gate's own stay together whatever
        has moved past it. The answer is whether any two have joined.
        """
        (axis,), start = first.row, self.held.index(first)
        inner = None
        for at, last in enumerate(self.held[start + 1 :], start + 1):
            if last.condition != first.condition:
                if last.row[0].anticommutes(axis):
                    return False
            elif last.is_clifford and last.row[0].anticommutes(axis):
                inner = inner or last
            elif last.is_clifford and last.row[0].has_letters_of(axis):
                if inner:
                    return self.join(inner)
                turn((each.row for each in self.held[start + 1 : at]), axis, 1)
                add_up = ONE ^ axis.negation ^ last.row[0].negation
                # A long condition is often in the signs too, where it counts as 1.
                add_up = min(add_up, add_up ^ first.condition ^ ONE, key=len)
                add_up = times(first.condition, add_up)
                later = (each.row for each in self.held[at + 1 :])
                turn((*later, *self.rows.values()), axis, 2, add_up)
                del self.held[at], self.held[start]
                return True
        return False

    def rotate(self, axis: Pauli, angle: Angle, qubits: Sequence[Hashable]) -> None:
        """Lists a rotation. If it merges into whole quarter turns, those go into the frame."""
        axis = self.on_data(axis)
        if not axis.support:
            return
        self.known.keep_commuting(axis)
        rotation = Event(axis.positive, -angle if axis.is_negative else angle)
        if (place := self.events.find(rotation)) is None:
            self.unmerged(axis, qubits)
            self.events.touched[len(self.events.stack)] = axis
            self.events.push(rotation)
            self.note_source(rotation)
            return
        earlier, self.events.touched[place] = self.events[place], axis
        self.note_source(earlier)
        total = earlier.angle + rotation.angle
        earlier.angle = total if isinstance(total, Formula) else remainder(total, 2 * pi)
        if (quarters := self._quarter_turns(earlier.angle)) is not None:
            turn(self.all_rows(), self.events.take(place).axis, quarters)

    def measure(self, qubit: Hashable, condition: Polynomial = ONE) -> Polynomial:
        """Gives the bit that is read, which is 0 where the condition is."""
        if not condition:
            return ZERO
        self.release(lambda: self.rows[qubit][1:])
        self.prepare(self.rows[qubit][1], False)
        axis = self.on_data(self.rows[qubit][1])
        if (outcome := self.known.value(bare := axis.bare)) is None:
            usual = ONE if axis.is_negative else ZERO
            outcome = self.outcome(Event(bare, outcome=usual, condition=condition))
            self.known.keep_commuting(axis)
            if condition == ONE:
                self.now_known(bare, outcome)
        return times(condition, outcome ^ axis.negation)

    def now_known(self, bare: Pauli, outcome: Polynomial) -> None:
        """Notes that a Pauli has been measured with this outcome."""
        self.known.add(bare.negated_if(outcome))


def product_of(letters: str, rows: Sequence[Row]) -> Pauli:
    """The product of each row's X, Y, Z or identity, as the letters say."""
    pauli = Pauli()
    for letter, (x, z) in zip(letters, rows):
        if letter != "I":
            pauli = pauli.times(x if letter == "X" else z if letter == "Z" else x.times(z, 1))
    return pauli
