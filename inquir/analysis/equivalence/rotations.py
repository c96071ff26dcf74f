"""Proves a program by cancelling its Pauli rotations against the circuit's, at any width.

Signs are Boolean functions of the outcomes, so one pass covers every outcome. A measurement that
anticommutes with the Z of a fresh ancilla is a fair coin, whatever the input, and only changes the
frame. Every other measurement must be one of the circuit's.
"""

from collections.abc import Hashable, Sequence
from contextlib import suppress
from copy import copy
from dataclasses import replace
from itertools import count
from typing import Any

from inquir.algebra.paulis import Pauli, commuting
from inquir.algebra.polynomials import ONE, Polynomial, variable
from inquir.analysis.equivalence import blocks
from inquir.analysis.equivalence.frames import Event, Events, Frame
from inquir.analysis.equivalence.proof import (
    NEGLIGIBLE,
    Allowance,
    NoProofError,
    Rounding,
    magnitude,
)
from inquir.flat.instructions import Instruction
from inquir.gates.angles import Angle, Formula
from inquir.gates.table import Gate, H
from inquir.support.progress import track

_WIDEST_BLOCK = 3
_LONGEST_BLOCK = 400
_THOROUGH_WORK = 2 * 10**7
"""The events that a thorough search for blocks may look at."""
_SPARE_EVENTS = 2000
"""Room for rotations of the circuit that cancel among themselves."""


def prove(program: list[Instruction], circuit: list[Instruction], slots: Sequence[str]) -> float:
    """Cancels the program's rotations against the circuit's, or raises `NoProofError`.

    It gives the sum of the angles that it has rounded away.
    """
    ours = _read(program, slots)
    try:
        return _cancel(ours, circuit, Allowance(0, 0), thorough=False).rounding.total
    except NoProofError:
        return _cancel(ours, circuit, Allowance(0, 0), thorough=True).rounding.total


def error_bound(
    program: list[Instruction], circuit: list[Instruction], slots: Sequence[str], tolerance: float
) -> float:
    """The error, in operator norm, of the small rotations that are left.

    One that is part of a resynthesised block must not be dropped, so ever smaller ones count.
    """
    ours = _read(program, slots)
    for largest in (tolerance, tolerance / 4, tolerance / 16):
        with suppress(NoProofError):
            return _cancel(
                ours, circuit, Allowance(tolerance, largest), thorough=False
            ).allowance.used
    return _cancel(ours, circuit, Allowance(tolerance, tolerance), thorough=True).allowance.used


def _read(program: list[Instruction], slots: Sequence[str]) -> Frame:
    ours = _ProgramFrame(slots, Rounding())
    for action in track(program, "reading rotations", len(program)):
        ours.apply(action)
    return ours


def _cancel(
    ours: Frame, circuit: list[Instruction], allowance: Allowance, *, thorough: bool
) -> "_CircuitFrame":
    theirs = _CircuitFrame(ours, allowance, thorough=thorough)
    for action in track(circuit, "cancelling rotations", len(circuit)):
        theirs.apply(action)
    theirs.clear_leftovers()
    _compare_outputs(ours, theirs)
    return theirs


def _compare_outputs(ours: Frame, theirs: Frame) -> None:
    for slot, _ in sorted(ours.output_bits.items() ^ theirs.output_bits.items(), key=str):
        raise NoProofError(f"{slot} is not the same function of the outcomes")
    pairs = [
        [wanted, ours.on_data(got)]
        for slot, qubit in theirs.output_qubits.items()
        for wanted, got in zip(theirs.rows[qubit], ours.rows[ours.output_qubits[slot]])
    ]
    # An observable that anticommutes with a stabilizer has mean 0, so its sign does not matter.
    for stabilizer in theirs.known.generators:
        pairs = commuting(pairs, stabilizer)
    if any(theirs.known.reduced(wanted) != theirs.known.reduced(got) for wanted, got in pairs):
        raise NoProofError("the two end in different Clifford frames")


class _ProgramFrame(Frame):
    def __init__(self, slots: Sequence[str], rounding: Rounding) -> None:
        super().__init__(slots, Events(rounding), rounding)
        self._taken, self._variables = self.data, map(variable, count())

    def allocate(self, qubit: Hashable) -> None:
        bit = ~self._taken & (self._taken + 1)
        self._taken |= bit
        self.place(qubit, bit)

    def discard(self, qubit: Hashable) -> None:
        """Tracing out is measuring, in any basis, and forgetting the outcome."""
        if self.rows[qubit][1].x <= self.data:
            self.gate(H, [qubit])
        if self.rows[qubit][1].x <= self.data:
            raise NoProofError("a qubit that holds data is freed")
        self.measure(qubit)
        self._taken ^= self.rows.pop(qubit)[0].x

    def outcome(self, measurement: Event) -> Polynomial:
        measurement.outcome = next(self._variables)
        self.events.push(measurement)
        return measurement.outcome

    def measure(self, qubit: Hashable, condition: Polynomial = ONE) -> Polynomial:
        axis = self.rows[qubit][1]
        if axis.x <= self.data or condition != ONE:
            return super().measure(qubit, condition)
        # The qubit is left in a basis state, and takes over one of the ancillas.
        coin, ancilla = next(self._variables), 1 << axis.x.bit_length() - 1
        stabilizer = axis.negated_if(coin)
        for row in self.rows.values():
            for side, pauli in enumerate(row):
                if (pauli.x | pauli.z) & ancilla:
                    x, z, power, sign = pauli.times(stabilizer) if pauli.x & ancilla else pauli
                    row[side] = Pauli(x, z & ~ancilla, power, sign)
        self.rows[qubit] = [Pauli(ancilla, 0), Pauli(0, ancilla).negated_if(coin)]
        return coin


class _CircuitFrame(Frame):
    """Runs the circuit on top of the inverse of the program's events, which it should use up.

    It looks for a resynthesised block where two rotations without partners do not commute. If it is
    `thorough`, it looks wherever a qubit changes partners, which is slower.
    """

    def __init__(self, program: Frame, allowance: Allowance, *, thorough: bool) -> None:
        rounding = copy(program.rounding)
        inverse = (replace(e, angle=-e.angle) for e in reversed(program.events.stack) if e)
        events = Events(rounding, inverse)
        super().__init__(list(program.inputs), events, rounding)
        self._thorough, self._searches_left = thorough, _THOROUGH_WORK // (len(events.stack) + 1000)
        self.allowance = allowance
        self._unmatched: set[Hashable] = set()
        """Qubits on which to look for a block."""
        self._partners: dict[Hashable, list[Hashable]] = {}
        """For each qubit, those that it last shared a gate with, latest first."""
        self._longest = 2 * len(events.stack) + _SPARE_EVENTS
        self._conflicts = 0
        """Rotations that met another without a partner, since a block was last multiplied out."""

    def allocate(self, qubit: Hashable) -> None:
        raise NoProofError("the circuit has an ancilla")

    discard = allocate

    def _drop_small(self, crossing: Pauli) -> None:
        """Drops the small rotations that this Pauli would block, at the tolerance's expense."""
        for place, axis in list(self.events.touched.items()) if self.allowance.tolerance else ():
            event = self.events.stack[place]
            if event and crossing.anticommutes(axis) and self.allowance.covers(event.angle):
                self.events.take(place)

    def _rotate(self, axis: Pauli, angle: Angle, qubits: Sequence[Hashable]) -> None:
        self._drop_small(axis)
        super()._rotate(axis, angle, qubits)

    def outcome(self, measurement: Event) -> Polynomial:
        self._drop_small(measurement.axis)
        place = self.events.find(measurement)
        if place is None:
            raise NoProofError("a measurement of the circuit has no partner")
        outcome = self.events.take(place).outcome
        assert outcome is not None
        return outcome

    def unmerged(self, axis: Pauli, qubits: Sequence[Hashable]) -> None:
        conflict = any(map(axis.anticommutes, self.events.touched.values()))
        self._conflicts += conflict
        if conflict:
            self._unmatched.update(qubits)
        if self._conflicts > _LONGEST_BLOCK or len(self.events.stack) > self._longest:
            raise NoProofError("too many rotations have no partner")

    def measure(self, qubit: Hashable, condition: Polynomial = ONE) -> Polynomial:
        self._end_block(qubit)
        return super().measure(qubit, condition)

    def gate(self, gate: Gate, qubits: Sequence[Hashable], condition: Polynomial = ONE) -> None:
        if len(qubits) == 2:
            for qubit, other in (qubits, qubits[::-1]):
                if self._partners.get(qubit, [])[:1] != [other]:
                    self._end_block(qubit)
                elif qubit in self._unmatched:
                    self._multiply_out([qubit])
            for qubit, other in (qubits, qubits[::-1]):
                earlier = (q for q in self._partners.get(qubit, ()) if q != other)
                self._partners[qubit] = [other, *earlier][: _WIDEST_BLOCK - 1]
            if not self._unmatched.isdisjoint(qubits):
                self._unmatched.update(qubits)
        super().gate(gate, qubits, condition)

    def _end_block(self, qubit: Hashable) -> None:
        if qubit in self._unmatched or self._thorough:
            group = [qubit, *self._partners.get(qubit, ())]
            for width in range(1, len(group) + 1):
                self._multiply_out(group[:width])

    def _block(self, qubits: Sequence[Hashable]) -> list[tuple[int, int, Event]]:
        """The rotations on just these qubits that can come to the top: place, Pauli and event."""
        width, stack, found = len(qubits), self.events.stack, []
        rows = [pauli for qubit in qubits for pauli in self.rows[qubit]]
        x = z = 0
        for row in rows:
            x, z = x | row.x, z | row.z
        free, axes = set(range(1, 4**width)), dict[int, Pauli]()
        for place in reversed(range(len(stack))):
            event = stack[place]
            if event is None or not (event.axis.x & z or event.axis.z & x):
                continue
            number = 0
            for row in rows:
                number = number << 1 | row.anticommutes(event.axis)
            if number in free and event.outcome is None and not isinstance(event.angle, Formula):
                if number not in axes:
                    axes[number] = self.pulled_back(blocks.words(width)[number], qubits)
                axis = axes[number]
                if (axis.x, axis.z, axis.sign) == (event.axis.x, event.axis.z, event.axis.sign):
                    found.append((place, number, replace(event, axis=axis)))
                    continue
            free -= blocks.anticommuting(width, number)
            if not free or len(found) > _LONGEST_BLOCK:
                break
        return found

    def _multiply_out(self, qubits: Sequence[Hashable], *, whole: bool = False) -> None:
        """Replace a block by what it amounts to, if that is simpler."""
        self._searches_left -= self._thorough
        if self._searches_left < 0:
            raise NoProofError("too many rotations have no partner")
        block = self._block(qubits)
        needed = [n for n, (at, _, _) in enumerate(block, 1) if whole or at in self.events.touched]
        if self._thorough:
            needed.insert(0, 2)
        if len(block) < 2 or not needed:
            return
        rotations: Any = [(n, -e.angle if e.axis.is_negative else e.angle) for _, n, e in block]
        found = blocks.factored(len(qubits), rotations, needed[-1])
        if found is None or (found.length == needed[-1] <= 3 and not whole):
            return
        self.rounding.drop(found.error)
        for place, _, event in block[: found.length]:
            self.events.take(place)
            self.known.keep_commuting(event.axis)
        rows = [[self.pulled_back(word, qubits) for word in pair] for pair in found.images]
        self.rows.update(zip(qubits, rows))
        for qubit, gate in zip(qubits, found.gates):
            self.gate(gate, [qubit])
        self._conflicts = 0
        if not any(
            axis.anticommutes(row)
            for q in qubits
            for row in self.rows[q]
            for axis in self.events.touched.values()
        ):
            self._unmatched.difference_update(qubits)

    def clear_leftovers(self) -> None:
        for qubit in self.rows:
            self._end_block(qubit)
        self._drop_phases()
        while self.events.stack:
            top, before = self.events.stack[-1], sum(map(bool, self.events.stack))
            assert top is not None
            support = [q for q, row in self.rows.items() if any(map(top.axis.anticommutes, row))]
            near = dict.fromkeys(support + [p for q in support for p in self._partners.get(q, ())])
            for width in range(len(support), min(len(near), _WIDEST_BLOCK + 1) + 1):
                self._multiply_out(list(near)[:width], whole=True)
            self._drop_phases()
            if sum(map(bool, self.events.stack)) >= before:
                slot = next(s for s, qubit in self.output_qubits.items() if qubit in support)
                raise NoProofError(f"{before} rotations or measurements are left, one on {slot}")

    def _drop_phases(self) -> None:
        """Remove rotations that are negligible, or that the last measurements erase."""
        for place, event in reversed(list(enumerate(self.events.stack))):
            if event is None or event.outcome is not None:
                continue
            if magnitude(event.angle) <= NEGLIGIBLE:
                self.rounding.drop(self.events.take(place).angle)
            elif (
                place == len(self.events.stack) - 1 and self.known.value(event.axis) is not None
            ) or self.allowance.covers(event.angle):
                self.events.take(place)
