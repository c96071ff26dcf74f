"""Cancels a wrong program against its circuit from both ends, which leaves just the fault.

A program with one slip is its circuit with a small operator put in. The circuit's head is cancelled
from the inputs on, up to the first rotations that find no partner. Its tail is then undone from the
outputs back. Each step is exact, so a poor choice of the cut only leaves more.
"""

from collections import deque
from collections.abc import Hashable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import product

from inquir.algebra.polynomials import ONE, ZERO, Polynomial
from inquir.analysis.equivalence.circuit_frame import CircuitFrame, undone
from inquir.analysis.equivalence.events import Event, Row
from inquir.analysis.equivalence.program_frame import ProgramFrame
from inquir.analysis.equivalence.proof import NEGLIGIBLE, NoProofError, magnitude
from inquir.flat import instructions as ins
from inquir.flat.instructions import Instruction
from inquir.gates.synthesis import FEWEST_FOR_CLEAN, elementary_steps
from inquir.gates.table import inverse
from inquir.simulation.recording import outputs_in
from inquir.support.progress import track

SPARE_ANCILLAS = 24
"""How many ancillas a slip in a protocol may turn into more than copies."""
_FEW_EVENTS = 8
_WORK_AT_LEAST, _WORK_FOR_AN_EVENT = 30_000, 60


@dataclass
class Isolated:
    """The circuit is its head, its middle and its tail. The program is the head, a fault, the tail.

    The fault is given in the frames on its two sides: each qubit's X and Z are the Paulis `before`
    at its start, its `events` follow, and they are the Paulis `after` at its end.
    """

    head: list[int]
    middle: list[int]
    tail: list[int]
    """These three are indices of the circuit's actions."""
    before: dict[Hashable, Row]
    events: list[Event]
    after: dict[Hashable, Row]
    bits: dict[Hashable, Polynomial]
    """The bits of the head, in the program's variables."""
    outcomes: dict[int, Polynomial]
    """For those of the head's measurements that are not certain, the outcome that they match."""
    flips: list[Polynomial]
    """What the bits of the tail's measurements differ by from the program's outcomes."""
    uncancelled: list[Event]
    """The program's events that the head has not cancelled."""
    program: ProgramFrame
    rounding: float

    @property
    def is_one_slip(self) -> bool:
        return len(self.events) <= _FEW_EVENTS and not any(e.outcome for e in self.events)


def isolated(program: list[Instruction], circuit: list[Instruction], slots: list[str]) -> Isolated:
    """The smallest fault that a few cuts leave. Raises `NoProofError` if all leave too much."""
    ours = ProgramFrame(slots, SPARE_ANCILLAS).read(program)
    if ours.data >> len(slots) and any(
        len(action.qubits) >= FEWEST_FOR_CLEAN for action in circuit
    ):
        raise NoProofError("a wide gate is spelled with ancillas")
    found = []
    for stops in _cuts(ours, circuit):
        with suppress(NoProofError):
            found.append(_cut_at(stops, ours, circuit))
            if len(found[-1].events) <= _FEW_EVENTS:
                break
    if not found:
        raise NoProofError("too much does not cancel")
    return min(found, key=lambda fault: len(fault.events))


def _cuts(ours: ProgramFrame, circuit: list[Instruction]) -> Iterator[set[int]]:
    """Sets of actions at which the head may end, the likeliest first."""
    yield (first := _mismatches(ours, circuit, set(), backdates=True))
    # In a trial that went on, a mismatch may have merged into something later.
    if (earlier := _mismatches(ours, circuit, first, backdates=True)) != first:
        yield earlier
    if (later := _mismatches(ours, circuit, set(), backdates=False)) != first:
        yield later


def _cut_at(stops: set[int], ours: ProgramFrame, circuit: list[Instruction]) -> Isolated:
    """Cancels the head, which ends at the `stops`, and then as much of the rest as it can."""
    forward = _Forward(ours, circuit)
    head = list(forward.run(stops))
    forward.release()
    done = set(head)
    rest = [time for time in range(len(circuit)) if time not in done]
    uncancelled = undone(forward.events)
    backward = _Backward(ours, circuit, forward, [replace(each) for each in uncancelled])
    tail = backward.undo(rest)
    done.update(tail)
    # What the measurements next to the cut erase shows only now, in the frame on its other side.
    for erased in (backward.erased, forward.erased):
        for qubit, side in product(backward.rows, (0, 1)):
            before, after = forward.rows[qubit][side], backward.rows[qubit][side]
            if before.has_letters_of(after):
                erased.equate(before.negation, after.negation)
        erased.close()
    for row in backward.rows.values():
        row[:] = map(forward.erased.updated, row)
    return Isolated(
        head,
        [time for time in rest if time not in done],
        tail,
        forward.rows,
        [replace(each, axis=forward.erased.updated(each.axis)) for each in backward.events],
        backward.rows,
        forward.bits,
        forward.outcomes,
        backward.flips,
        uncancelled,
        ours,
        forward.rounding.total + backward.rounding.total,
    )


def _mismatches(
    ours: ProgramFrame, circuit: list[Instruction], stops: set[int], *, backdates: bool
) -> set[int]:
    """The circuit's actions whose rotations find no partner in a trial from the inputs on.

    What is left of a block that was multiplied out may be a fault at the block's start, or only a
    gate that the compiler has moved on to the next block.
    """
    trial, is_complete = _Forward(ours, circuit), False
    trial.backdates = backdates
    with suppress(NoProofError):
        deque(trial.run(stops), 0)
        trial.end_blocks()
        trial.drop_void()
        is_complete = True
    changed = [each for each in trial.events if each.time is not None]
    stops = stops.union(() if is_complete else range(trial.time, len(circuit)))
    for each in changed:
        if each.time is None or each.sources or magnitude(each.angle) <= NEGLIGIBLE:
            continue
        # If the trial was given up, a rotation that is in nobody's way may only be waiting.
        if is_complete or any(each.axis.anticommutes(other.axis) for other in changed):
            stops.add(each.time)
    return {time for time in stops if _acts(circuit[time])}


def _budget(program: ProgramFrame) -> int:
    return _WORK_AT_LEAST + _WORK_FOR_AN_EVENT * len(program.events.stack)


def _acts(action: Instruction) -> bool:
    return isinstance(action, ins.Apply | ins.Measure)


class _NoPartnerError(Exception):
    """The program has no such measurement next."""


class _Forward(CircuitFrame):
    """Cancels the circuit's head, and passes over what finds no partner instead of giving up."""

    def __init__(self, program: ProgramFrame, circuit: list[Instruction]) -> None:
        super().__init__(program, circuit)
        self._circuit, self.work_left = circuit, _budget(program)
        self.outcomes: dict[int, Polynomial] = {}

    def outcome(self, measurement: Event) -> Polynomial:
        if self.events.find(measurement) is None:
            raise _NoPartnerError
        self.outcomes[self.time] = super().outcome(measurement)
        return self.outcomes[self.time]

    def run(self, stops: set[int]) -> Iterator[int]:
        """Runs what depends neither on a stop nor on a measurement that has no partner."""
        circuit, qubits, bits = self._circuit, set[int](), set[int]()
        for time, action in track(enumerate(circuit), "cancelling rotations", len(circuit)):
            is_free = qubits.isdisjoint(action.qubits) and bits.isdisjoint(action.bits)
            if is_free and time not in stops and type(action) is not ins.Output:
                with suppress(_NoPartnerError):
                    self.apply(action, time)
                    yield time
                    continue
            qubits.update(action.qubits)
            bits.update(action.written)


class _Backward(CircuitFrame):
    """Goes on from the end of the program, with the inverses of the circuit's last gates."""

    def __init__(
        self,
        program: ProgramFrame,
        circuit: list[Instruction],
        forward: _Forward,
        events: list[Event],
    ) -> None:
        given = program.coins.union(*(term for o in forward.outcomes.values() for term in o))
        super().__init__(program, circuit, events=events, given=given)
        self.work_left = _budget(program)
        self.erased.start_below(forward.erased)
        self._circuit, self.bits = circuit, dict(forward.bits)
        self.flips: list[Polynomial] = []
        for slot, qubit in outputs_in(circuit, quantum=True).items():
            self.rows[qubit] = program.rows[program.output_qubits[slot]][:]

    def undo(self, times: list[int]) -> list[int]:
        """Undoes what it can of these actions, from the last one back. It gives those, in order."""
        circuit, tail, blocked = self._circuit, list[int](), set[int]()
        steering = {bit for each in circuit if type(each) is not ins.Output for bit in each.bits}
        for time in track(times[::-1], "undoing the circuit", len(times)):
            action, self.time = circuit[time], time
            if not _acts(action):
                continue
            is_done = blocked.isdisjoint(action.qubits) and all(b in self.bits for b in action.bits)
            if is_done and type(action) is ins.Apply:
                values = [self.bits[bit] for bit in action.bits]
                for part, wires in reversed(elementary_steps(action.gate)):
                    self.gate(inverse(part), [action.qubits[wire] for wire in wires], *values)
            elif is_done:
                is_final = not action.bits and action.result not in steering
                is_done = is_final and self._unmeasure(action.qubits[0], action.result)
            if is_done:
                tail.append(time)
            else:
                blocked.update(action.qubits)
        self.end_blocks()
        self.drop_void()
        self.multiply_out_leftovers()
        return tail[::-1]

    def _unmeasure(self, qubit: int, bit: int) -> bool:
        """Takes away the program's measurement of this qubit, if it outputs that as this bit."""
        self.end_block(qubit)
        self.release(lambda: self.rows[qubit][1:])
        axis = self.rows[qubit][1]
        bare = axis.bare
        place = self.events.find(Event(bare, outcome=ZERO, condition=ONE))
        if place is None or bit not in self.reported:
            return False
        outcome = self.events[place].outcome
        assert outcome is not None
        if not self.erased.equate(outcome ^ axis.negation, self.reported[bit]):
            return False
        self.events.take(place)
        self.flips.append(outcome ^ self.reported[bit])
        self.known.keep_commuting(bare)
        self.now_known(bare, outcome)
        return True
