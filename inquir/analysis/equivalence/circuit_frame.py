"""Runs a circuit on top of the inverse of a program's events, which it should use up."""

from collections.abc import Hashable, Iterable, Sequence
from copy import copy
from dataclasses import replace
from math import inf
from typing import Any

from inquir.algebra.paulis import Pauli, Stabilizers
from inquir.algebra.polynomials import ONE, ZERO, Polynomial
from inquir.analysis.equivalence import blocks
from inquir.analysis.equivalence.erased_phases import ErasedPhases, Erasing
from inquir.analysis.equivalence.events import Event, Events
from inquir.analysis.equivalence.frames import Frame
from inquir.analysis.equivalence.program_frame import ProgramFrame
from inquir.analysis.equivalence.proof import NEGLIGIBLE, Allowance, NoProofError, magnitude
from inquir.flat import instructions as ins
from inquir.flat.instructions import Instruction
from inquir.gates.angles import Angle, Formula
from inquir.gates.table import Gate
from inquir.simulation.recording import outputs_in

_WIDEST_BLOCK = 3
_LONGEST_BLOCK = 400
_THOROUGH_WORK = 2 * 10**7
"""The events that a thorough search for blocks may look at."""
_WORK_TO_MULTIPLY = 30
_SPARE_EVENTS = 2000
"""Room for rotations of the circuit that cancel among themselves."""


class CircuitFrame(Frame):
    """The frame of a circuit, whose events start out as the inverse of the program's.

    At each point, the program equals the circuit so far, then the inverse of this frame and of its
    events, and then the program's own frame. So the two are the same if no event is left at the
    end, and their frames agree.

    A compiler may have resynthesised a *block* of gates on a few qubits, whose rotations then find
    no partners, and are multiplied out instead. A block is looked for where two such rotations do
    not commute; or, if the frame is `thorough`, wherever a qubit meets a new one, which is slower.
    """

    backdates = False
    """Whether what is left of a block gets the time of the block's first gate, or of its last."""

    def __init__(
        self,
        program: ProgramFrame,
        circuit: list[Instruction],
        allowance: Allowance | None = None,
        events: Iterable[Event] | None = None,
        *,
        thorough: bool = False,
        erasing: Erasing = "any Z",
        given: set[int] | None = None,
    ) -> None:
        """`events` are to be cancelled in place of the inverse of the program's."""
        rounding = copy(program.rounding)
        stack = Events(rounding, undone(program.events) if events is None else events)
        super().__init__(list(program.inputs), stack, rounding)
        self._thorough, self._searches_left = thorough, _THOROUGH_WORK // (len(stack.stack) + 1000)
        self.work_left = inf
        """How many more events the search for blocks may look at or multiply."""
        self.allowance = allowance or Allowance(0, 0)
        self.erased = ErasedPhases(self, given or program.coins, erasing)
        written = outputs_in(circuit, quantum=False).items()
        self.reported = {bit: program.output_bits.get(slot, ZERO) for slot, bit in written}
        """For the circuit's bits that are output, what the program outputs in their place."""
        self._unmatched: set[Hashable] = set()
        """Qubits on which to look for a block."""
        self._partners: dict[Hashable, list[Hashable]] = {}
        """For each qubit, those that it last shared a gate with, latest first."""
        self._longest = 2 * len(stack.stack) + _SPARE_EVENTS
        self._conflicts = 0
        """Rotations that met another without a partner, since a block was last multiplied out."""

    def apply(self, action: Instruction, time: int) -> None:
        super().apply(action, time)
        if type(action) is ins.Measure and action.result in self.reported:
            self.erased.equate(self.bits[action.result], self.reported[action.result])

    def note_source(self, event: Event) -> None:
        event.time = self.time if event.time is None else event.time

    def _drop_small(self, crossing: Pauli) -> None:
        """Drops the small rotations that this Pauli would block, at the tolerance's expense."""
        for place, axis in list(self.events.touched.items()) if self.allowance.tolerance else ():
            if crossing.anticommutes(axis) and self.allowance.covers(self.events[place].angle):
                self.events.take(place)

    def is_unwanted(self, axis: Pauli) -> bool:
        return next(self.events.alike(Event(axis)), None) is None

    def prepare(self, axis: Pauli, is_rotation: bool) -> bool:
        return self.erased.make_way(axis, is_rotation)

    def rotate(self, axis: Pauli, angle: Angle, qubits: Sequence[Hashable]) -> None:
        self._drop_small(axis)
        super().rotate(self.erased.fitted(axis, angle), angle, qubits)

    def outcome(self, measurement: Event) -> Polynomial:
        """Takes the program's measurement of that Pauli off the stack, and gives its outcome."""
        self._drop_small(measurement.axis)
        place = self.events.find(measurement)
        if place is None and measurement.condition != ONE:  # an unknown may be in the condition
            for other in list(self.events):
                if other.outcome and other.axis == measurement.axis:
                    is_equal = self.erased.equate(other.condition, measurement.condition)
                    place = self.events.find(other) if is_equal else place
        if place is not None:
            outcome = self.events.take(place).outcome
            assert outcome is not None
            self.erased.note_outcome(outcome)
        elif measurement.condition != ONE or (outcome := self._implied(measurement.axis)) is None:
            raise NoProofError("a measurement of the circuit has no partner")
        return outcome

    def _implied(self, axis: Pauli) -> Polynomial | None:
        """The outcome, if it follows from what is known and from the program's next measurements.

        Of several that determine each other, each side lists only those that it comes to first.
        """
        group = Stabilizers()
        group.generators = self.known.generators[:]
        for place, event in enumerate(self.events.stack):
            if not (event and event.outcome and event.condition == ONE):
                continue
            if not event.axis.anticommutes(axis) and self.events.is_free(place):
                group.keep_commuting(event.axis)
                if group.value(event.axis) is None:
                    group.add(event.axis.negated_if(event.outcome))
        return group.value(axis)

    def now_known(self, bare: Pauli, outcome: Polynomial) -> None:
        super().now_known(bare, outcome)
        self.erased.allow(bare)

    def unmerged(self, axis: Pauli, qubits: Sequence[Hashable]) -> None:
        conflict = any(map(axis.anticommutes, self.events.touched.values()))
        self._conflicts += conflict
        if conflict:
            self._unmatched.update(qubits)
        if self._conflicts > _LONGEST_BLOCK or len(self.events.stack) > self._longest:
            raise NoProofError("too many rotations have no partner")

    def measure(self, qubit: Hashable, condition: Polynomial = ONE) -> Polynomial:
        self.end_block(qubit)
        return super().measure(qubit, condition)

    def gate(self, gate: Gate, qubits: Sequence[Hashable], condition: Polynomial = ONE) -> None:
        if condition != ONE:
            for qubit in qubits:
                self.end_block(qubit)
        elif len(qubits) == 2:
            if not self._unmatched.isdisjoint(qubits):  # what is held there would hide a block
                self.release(lambda: [pauli for qubit in qubits for pauli in self.rows[qubit]])
            for qubit, other in (qubits, qubits[::-1]):
                if self._partners.get(qubit, [])[:1] != [other]:
                    self.end_block(qubit)
                elif qubit in self._unmatched:
                    self._multiply_out([qubit])
            for qubit, other in (qubits, qubits[::-1]):
                earlier = (q for q in self._partners.get(qubit, ()) if q != other)
                self._partners[qubit] = [other, *earlier][: _WIDEST_BLOCK - 1]
            if not self._unmatched.isdisjoint(qubits):
                self._unmatched.update(qubits)
        super().gate(gate, qubits, condition)

    def end_block(self, qubit: Hashable) -> None:
        """Multiplies out any block that ends here on this qubit, with its latest partners."""
        if qubit in self._unmatched or self._thorough:
            group = [qubit, *self._partners.get(qubit, ())]
            for width in range(1, len(group) + 1):
                self._multiply_out(group[:width])

    def _block(self, qubits: Sequence[Hashable]) -> list[tuple[int, int, Event]]:
        """The rotations on just these qubits that can come to the top: place, Pauli and event."""
        width, found = len(qubits), []
        rows = [pauli for qubit in qubits for pauli in self.rows[qubit]]
        free, axes = set(range(1, 4**width)), dict[int, Pauli]()
        if any(row.anticommutes(each.row[0]) for each in self.held for row in rows):
            return []
        for place in self.events.against(rows):
            event, number = self.events[place], 0
            self.work_left -= 1
            for row in rows:
                number = number << 1 | row.anticommutes(event.axis)
            if number in free and event.outcome is None and not isinstance(event.angle, Formula):
                if number not in axes:
                    axes[number] = self.pulled_back(blocks.words(width)[number], qubits)
                axis = axes[number]
                if axis.has_letters_of(event.axis):
                    if axis.sign == event.axis.sign:
                        found.append((place, number, replace(event, axis=axis)))
                        continue
                    if self.erased.equate(axis.sign, event.axis.sign):
                        return self._block(qubits)
            free -= blocks.anticommuting(width, number)
            if not free or len(found) > _LONGEST_BLOCK:
                break
        return found

    def _multiply_out(self, qubits: Sequence[Hashable], *, whole: bool = False) -> None:
        """Replaces a block by what it amounts to, if that is simpler."""
        self._searches_left -= self._thorough
        if self._searches_left < 0 or self.work_left < 0:
            raise NoProofError("too many rotations have no partner")
        block = self._block(qubits)
        needed = [n for n, (at, _, _) in enumerate(block, 1) if whole or at in self.events.touched]
        if self._thorough:
            needed.insert(0, 2)
        if len(block) < 2 or not needed:
            return
        rotations: Any = [(n, -e.angle if e.axis.is_negative else e.angle) for _, n, e in block]
        self.work_left -= _WORK_TO_MULTIPLY
        found = blocks.factored(len(qubits), rotations, needed[-1])
        if found is None or (found.length == needed[-1] <= 3 and not whole):
            return
        self.rounding.drop(found.error)
        for place, _, event in block[: found.length]:
            self.events.take(place)
            self.known.keep_commuting(event.axis)
        rows = [[self.pulled_back(word, qubits) for word in pair] for pair in found.images]
        self.rows.update(zip(qubits, rows))
        now, words = self.time, blocks.words(len(qubits))
        own = [(words[n], e.time) for _, n, e in block[: found.length] if e.time and not e.sources]
        for index, (qubit, gate) in enumerate(zip(qubits, found.gates)):
            if self.backdates:
                self.time = min((time for word, time in own if word[index] != "I"), default=now)
            self.gate(gate, [qubit])
        self.time = now
        self._conflicts = 0
        if not any(
            axis.anticommutes(row)
            for q in qubits
            for row in self.rows[q]
            for axis in self.events.touched.values()
        ):
            self._unmatched.difference_update(qubits)

    def end_blocks(self) -> None:
        self.release()
        for qubit in self.rows:
            self.end_block(qubit)

    def clear_leftovers(self) -> None:
        """Removes what is left of the events, or raises `NoProofError`."""
        self.end_blocks()
        self.drop_void()
        self.multiply_out_leftovers()
        if left := list(self.events):
            support = self._support(left[-1].axis)
            slot = next(slot for slot, qubit in self.output_qubits.items() if qubit in support)
            raise NoProofError(f"{len(left)} rotations or measurements are left, one on {slot}")

    def _support(self, axis: Pauli) -> list[Hashable]:
        return [qubit for qubit, row in self.rows.items() if any(map(axis.anticommutes, row))]

    def multiply_out_leftovers(self) -> None:
        """Goes on from the top of the stack, for as long as that gets shorter."""
        while before := list(self.events):
            support = self._support(before[-1].axis)
            near = dict.fromkeys(support + [p for q in support for p in self._partners.get(q, ())])
            for width in range(len(support), min(len(near), _WIDEST_BLOCK + 1) + 1):
                self._multiply_out(list(near)[:width], whole=True)
            self.drop_void()
            if len(list(self.events)) >= len(before):
                return

    def drop_void(self) -> None:
        """Removes the events that are negligible, or that the last measurements make void."""
        for place, event in reversed(list(enumerate(self.events.stack))):
            if event is None:
                continue
            if event.outcome is None and magnitude(event.angle) <= NEGLIGIBLE:
                self.rounding.drop(self.events.take(place).angle)
            elif self.erased.is_void(place) or (
                event.outcome is None and self.allowance.covers(event.angle)
            ):
                self.events.take(place)


def undone(events: Iterable[Event]) -> list[Event]:
    """The inverse of a list of events, as copies. A measurement stands for itself."""
    return [replace(event, angle=-event.angle, time=None) for event in events][::-1]
