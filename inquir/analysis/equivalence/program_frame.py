"""Reads a program into a frame, so that its ancillas and its protocols vanish.

A measurement that anticommutes with the Z of a fresh ancilla is a fair coin, whatever the input,
and only changes the frame. Signs are Boolean functions of the outcomes, so one pass covers all.
"""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator, Sequence
from heapq import heappop, heappush
from itertools import count

from inquir.algebra.paulis import Pauli
from inquir.algebra.polynomials import ONE, ZERO, Polynomial, variable
from inquir.analysis.equivalence.events import Event, Events, turn
from inquir.analysis.equivalence.frames import Frame, product_of, quarter_turns
from inquir.analysis.equivalence.proof import NoProofError, Rounding
from inquir.flat import instructions as ins
from inquir.flat.instructions import Instruction
from inquir.gates.paulis import REARRANGING, as_rotations
from inquir.gates.table import SWAP, H
from inquir.support.progress import track

_MOST_WAITING = 5000


class ProgramFrame(Frame):
    """The frame of a program. Each outcome that is not certain is a new variable."""

    def __init__(self, slots: Sequence[str], spare: int = 0) -> None:
        """Up to `spare` ancillas may be more than copies, as in a wrong program, and join the data.

        With none, the frame is fit for a proof.
        """
        super().__init__(slots, Events(rounding := Rounding()), rounding)
        self._taken, self._spare, self._is_strict = self.data, spare, not spare
        self.numbers = count()
        self.measured_at: dict[int, int] = {}
        """For each variable, the index of the action whose outcome it is."""
        self.coins: set[int] = set()
        """The variables that are fair and independent, whatever the input."""
        self.lost: dict[int, bool] = {}
        """For each action that frees a qubit in no known state, whether that holds data."""

    def read(self, program: list[Instruction]) -> "ProgramFrame":
        for _ in track(self.reading(program), "reading rotations", len(program)):
            pass
        return self

    def reading(self, program: list[Instruction]) -> Iterator[int]:
        """Reads the program, and gives the index of each action once that is done."""
        coins = _measured_away(program)
        for at in _in_order(program, lambda at: at not in coins and self._is_early(program[at])):
            self.apply(program[at], at)
            yield at
        self.release()
        for pauli in (pauli for row in self.rows.values() for pauli in row):
            self.on_data(pauli)  # first see which ancillas join the data, for all rows alike
        for row in self.rows.values():
            row[:] = map(self.on_data, row)

    def _is_early(self, action: Instruction) -> bool:
        """Whether it turns or measures a qubit against a copy that another node still holds."""
        if not isinstance(action, ins.Apply | ins.Measure) or action.plain_gate in REARRANGING:
            return False
        rows = [self.rows[qubit][:] for qubit in action.qubits]
        if action.gate is None or not action.gate.is_elementary:
            return bool(rows[0][1].x & ~self.data)
        for letters, angle in as_rotations(action.gate):
            axis, quarters = product_of(letters, rows), quarter_turns(angle)
            if quarters is not None and not (action.bits and quarters % 2):
                turn(rows, axis, quarters % 4)
            elif axis.x & ~self.data:
                # A conditional gate that runs on a copy turns its ancilla, and then turns it back.
                return not (
                    action.bits and any(h.row[0].x & axis.x & ~self.data for h in self.held)
                )
        return False

    def on_data(self, pauli: Pauli) -> Pauli:
        if turned := pauli.x & ~self.data:
            self._spare -= turned.bit_count()
            if self._spare < 0:
                raise NoProofError("an ancilla is more than a linear copy of the data")
            self.data |= turned
        return Pauli(pauli.x, pauli.z & self.data, pauli.power, pauli.sign)

    def note_source(self, event: Event) -> None:
        event.sources = (*event.sources[:8], self.time)

    def allocate(self, qubit: Hashable) -> None:
        bit = ~self._taken & (self._taken + 1)
        self._taken |= bit
        self.place(qubit, bit)

    def discard(self, qubit: Hashable) -> None:
        """Tracing out is measuring, in any basis, and forgetting the outcome."""
        _, z = self.rows[qubit]
        if z.x or z.z & self.data:
            self.lost[self.time] = bool((z.x | z.z) & self.data)
        if not z.x & ~self.data:
            self.gate(H, [qubit])
        if self._toss(qubit) is not None:
            self._taken ^= self.rows[qubit][0].x
        elif self._is_strict:
            raise NoProofError("a qubit that holds data is freed")
        del self.rows[qubit]

    def _variable(self) -> int:
        self.measured_at[number := next(self.numbers)] = self.time
        return number

    def outcome(self, measurement: Event) -> Polynomial:
        # With every variable 0, every bit reads 0, and so no correction is made.
        measurement.outcome = variable(self._variable()) ^ (measurement.outcome or ZERO)
        self.note_source(measurement)
        self.events.push(measurement)
        return measurement.outcome

    def measure(self, qubit: Hashable, condition: Polynomial = ONE) -> Polynomial:
        coin = self._toss(qubit) if condition == ONE else None
        return super().measure(qubit, condition) if coin is None else coin

    def _fresh_for(self, axis: Pauli) -> int:
        """The ancillas that make a measurement a coin: they are 0 up to where it can be moved."""
        fresh = untouched = axis.x & ~self.data
        for each in self.held:
            untouched &= ~each.row[0].x
            if each.row[0].anticommutes(axis):
                fresh = untouched
        return untouched or fresh

    def _toss(self, qubit: Hashable) -> Polynomial | None:
        """Measures a qubit if its outcome is a coin. The qubit then takes over an ancilla."""
        while not (fresh := self._fresh_for(self.rows[qubit][1])):
            turning = (h for h in self.held if h.is_clifford and h.row[0].x & ~self.data)
            if not (self.rows[qubit][1].x & ~self.data and any(map(self.join, turning))):
                return None
        self.coins.add(number := self._variable())
        coin, ancilla = variable(number), 1 << fresh.bit_length() - 1
        stabilizer = self.rows[qubit][1].negated_if(coin)
        for row in self.all_rows():
            for side, pauli in enumerate(row):
                if (pauli.x | pauli.z) & ancilla:
                    x, z, power, sign = pauli.times(stabilizer) if pauli.x & ancilla else pauli
                    row[side] = Pauli(x, z & ~ancilla, power, sign)
        self.rows[qubit] = [Pauli(ancilla, 0), Pauli(0, ancilla).negated_if(coin)]
        return coin


def _measured_away(program: list[Instruction]) -> set[int]:
    """The indices of the measurements whose qubits are freed before they meet another."""
    found, measured = set[int | None](), dict[int, int | None]()
    for at, action in enumerate(program):
        if type(action) is ins.Measure:
            measured[action.qubits[0]] = at
        elif type(action) is ins.Free:
            found.add(measured.pop(action.qubits[0], None))
        elif len(action.qubits) > 1:
            before = [measured.pop(qubit, None) for qubit in action.qubits]
            measured.update(zip(action.qubits, before[::-1]) if action.plain_gate == SWAP else ())
    return {at for at in found if at is not None}


def _in_order(program: list[Instruction], is_early: Callable[[int], bool]) -> Iterator[int]:
    """The indices of the actions, with the early ones and all that depends on them put off.

    A node need not wait for a correction that a measurement has made void, so it can run ahead of
    the node that measures a copy away. An action that stays early is given when nothing else is.
    """
    latest: dict[Hashable, int] = {}
    needs: dict[int, int] = {}
    """For each action that waits, how many others it waits for."""
    followers: dict[int, list[int]] = defaultdict(list)
    ready: list[int] = []
    early: list[tuple[bool, bool, bool, int]] = []
    """Conditional gates on copies come first, then measurements: those can be right as they are."""
    halves = {qubit for action in program if type(action) is ins.Pair for qubit in action.qubits}

    def catch_up(most: int) -> Iterator[int]:
        while ready or len(needs) > most:
            if not ready:
                *_, at = heappop(early)
            elif is_early(at := heappop(ready)):
                on_a_copy = program[at].bits and not halves.isdisjoint(program[at].qubits)
                heappush(early, (not on_a_copy, not program[at].bits, bool(program[at].gate), at))
                continue
            yield at
            del needs[at]
            for later in followers.pop(at, ()):
                needs[later] -= 1
                if not needs[later]:
                    heappush(ready, later)
            while early and isinstance(program[at], ins.Measure | ins.Free):
                heappush(ready, early.pop()[-1])

    for at, action in enumerate(program):
        if not (needs or is_early(at)):
            yield at
            continue
        written: list[Hashable] = [*action.qubits, *(("bit", bit) for bit in action.written)]
        written += [action.slot] if type(action) is ins.Output else []
        wires = (*written, *(("bit", bit) for bit in action.bits))
        earlier = {latest[wire] for wire in wires if latest.get(wire) in needs}
        latest.update(dict.fromkeys(written, at))
        needs[at] = len(earlier)
        for other in earlier:
            followers[other].append(at)
        if not earlier:
            heappush(ready, at)
        yield from catch_up(_MOST_WAITING)
    yield from catch_up(0)
