"""Says where in a program an isolated fault sits. No verdict rests on this.

A fault is a few Paulis. A missing gate would stand where those act on single qubits of one node,
after the rotations that cancelled from the inputs and before those that cancelled from the outputs.
A fault that is gone when every outcome is 0 is a missing correction, and names its measurement.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import reduce
from operator import xor

from inquir.algebra.gf2 import Span
from inquir.algebra.paulis import Pauli
from inquir.algebra.polynomials import UNIT, ZERO, Monomial, variables
from inquir.analysis.equivalence.events import Event, Events, turn
from inquir.analysis.equivalence.frames import product_of, quarter_turns
from inquir.analysis.equivalence.isolation import SPARE_ANCILLAS, Isolated
from inquir.analysis.equivalence.program_frame import ProgramFrame
from inquir.analysis.equivalence.proof import NEGLIGIBLE, Place, Rounding, magnitude
from inquir.flat import instructions as ins
from inquir.flat.instructions import Instruction, walk
from inquir.gates.paulis import as_rotations
from inquir.gates.table import SWAP
from inquir.simulation.recording import outputs_in

_MOST_NAMED = 3
_MOST_EVENTS = 200
"""A fault with more events than this is no single slip."""


def in_words(places: Sequence[Place]) -> str:
    measurements = ", and at ".join(str(each) for each in places if each.kind == "measurement")
    others = "".join(str(each) for each in places if each.kind != "measurement")
    if measurements:
        missing = f"a correction is missing for the measurement at {measurements}"
        return f"{missing}; it belongs at {others}" if others else missing
    what = "a gate is wrong or missing" if places[0].kind == "gate" else "an output is wrong"
    return f"{what} at {others}"


def places(fault: Isolated, program: list[Instruction], circuit: list[Instruction]) -> list[Place]:
    return _Locator(fault, program).places(circuit)


def nodes_of(actions: Sequence[Instruction]) -> dict[int, int]:
    """The node of each qubit of a recorded run."""
    nodes: dict[int, int] = {}
    for action in walk(actions):
        if type(action) is ins.Init:
            nodes[action.qubits[0]] = action.pool.node
        elif type(action) is ins.Pair:
            nodes.update(zip(action.qubits, action.route))
        elif action.moved:
            nodes[action.moved[0]] = nodes.get(action.qubits[0], 0)
    return nodes


class _Locator:
    def __init__(self, fault: Isolated, program: list[Instruction]) -> None:
        self._fault, self._program = fault, program
        self._width = fault.program.data.bit_length()
        self._nodes = nodes_of(program)
        self._rows = [
            (before[side], fault.after[qubit][side], before[1 - side])
            for qubit, before in fault.before.items()
            for side in (0, 1)
            if before[side] != fault.after[qubit][side]
        ]
        """Each Pauli of a qubit that the fault changes, what it becomes, and the qubit's other."""
        self._terms = {term for old, new, _ in self._rows for term in old.sign ^ new.sign}
        """The products of outcomes on which the fault's flips depend."""

    def _vector(self, pauli: Pauli) -> int:
        return pauli.vector(self._width)

    def _place(self, first: int, last: int | None = None) -> list[Place]:
        ends = [self._program[at] for at in (first, first if last is None else last)]
        if ends[0].qubits[0] < 0:  # a qubit that the program does not name
            return []
        lines = [each.position.line for each in ends if each.position] or [0]
        if last is not None and type(ends[1]) is ins.Output and lines[-1] <= lines[0]:
            # A circuit's qubit is output at the line that declares it, but lives to the end.
            lines[-1] = max((a.position.line for a in self._program if a.position), default=0)
        return [Place("gate", self._nodes[ends[0].qubits[0]], min(lines), max(lines))]

    def places(self, circuit: list[Instruction]) -> list[Place]:
        fault = self._fault
        if found := self._freed_too_soon():
            return found
        middle = (circuit[time] for time in fault.middle)
        lacks_gates = any(action.qubits and type(action) is not ins.Output for action in middle)
        is_small = not lacks_gates and len(fault.events) <= _MOST_EVENTS
        if is_small and not self._acts_with_zeros():
            return self._corrections() or self._wrong_bits(circuit)
        idle = list(_idle_measurements(self._program)) if fault.events or self._rows else []
        if idle and is_small:
            # A right program may waste a pair too, so the fault has to be able to stand there.
            window = self._window(Span([*self._paulis(), *map(self._flip, [UNIT, *self._terms])]))
            idle = [(before, at) for before, at in idle if at in window]
        if idle:
            return self._place(*idle[0])
        if lacks_gates:
            return self._uncorrected(fault.events[:1]) or self._first_uncancelled()
        if not is_small:
            return self._uncorrected(fault.events) or self._first_uncancelled()
        sources = {at for event in fault.events for at in event.sources}
        for event in fault.events:
            if event.outcome and event.sources == (min(sources),):  # data is measured too soon
                return self._place(_before(min(sources), self._program), min(sources))
        if len(sources) == 1 and not self._rows and all(event.sources for event in fault.events):
            return self._place(*sources)
        return self._where_local(self._paulis() or [self._flip(UNIT)])

    def _paulis(self) -> list[int]:
        """What the fault is made of, apart from flips."""
        paulis = [event.axis for event in self._fault.events]
        paulis += (old.times(new) for old, new, _ in self._rows if not old.has_letters_of(new))
        return [*map(self._vector, paulis)]

    def _freed_too_soon(self) -> list[Place]:
        """The first qubit that is freed with data in it, or in the middle of a move.

        A right program may free a measured qubit, or a half that it took only for the room.
        """
        for at, holds_data in sorted(self._fault.program.lost.items()):
            last = self._program[before := _before(at, self._program)]
            if type(last) is not ins.Measure and (holds_data or last.gate not in (None, SWAP)):
                return self._place(before if last.gate else at, at)
        return []

    def _first_uncancelled(self) -> list[Place]:
        sources = [event.sources[0] for event in self._fault.uncancelled if event.sources]
        return self._place(min(sources)) if sources else []

    def _acts_with_zeros(self) -> bool:
        """Whether the fault does anything in the run in which every outcome is 0."""
        events = Events(Rounding())
        for event in self._fault.events:
            event = replace(event, axis=event.axis._replace(sign=ZERO))
            if event.outcome is None and (place := events.find(event)) is not None:
                event.angle += events.take(place).angle
            if event.outcome or magnitude(event.angle) > NEGLIGIBLE:
                events.push(event)
        return bool(events.stack) or any(old[:3] != new[:3] for old, new, _ in self._rows)

    def _flip(self, term: Monomial) -> int:
        """The Pauli that the fault applies where a product of outcomes is 1."""
        flipped = (o for old, new, o in self._rows if term in old.negation ^ new.negation)
        return reduce(xor, map(self._vector, flipped), 0)

    def _measurements(self, numbers: set[int]) -> list[Place]:
        measured = sorted(self._fault.program.measured_at[number] for number in numbers)
        found = (each._replace(kind="measurement") for at in measured for each in self._place(at))
        return list(dict.fromkeys(found))[-_MOST_NAMED:]

    def _uncorrected(self, events: list[Event]) -> list[Place]:
        """The coins on which the first of these rotations depends that depends on any."""
        coins = (self._fault.program.coins & variables(event.axis.sign) for event in events)
        return self._measurements(next(filter(None, coins), set()))

    def _corrections(self) -> list[Place]:
        if not (terms := self._terms):
            return self._uncorrected(self._fault.events)
        missing = self._flip(min(terms, key=sorted))
        measured = [self._fault.program.measured_at[number] for number in min(terms, key=sorted)]
        spot = [] if self._fault.events else self._where_local([missing], measured, exactly=True)
        return self._measurements({*variables(terms)}) + spot

    def _wrong_bits(self, circuit: list[Instruction]) -> list[Place]:
        ours, bits = self._fault.program, self._fault.bits
        for slot, bit in outputs_in(circuit, quantum=False).items():
            if bit in bits and (gap := bits[bit] ^ ours.output_bits.get(slot, ZERO)):
                outputs = (a for a in self._program if type(a) is ins.Output and a.slot == slot)
                for action in [each for each in outputs if hasattr(each, "node")][-1:]:
                    line = action.position.line if action.position else 0
                    found = self._measurements(ours.coins & variables(gap))
                    return [*found, Place("output", action.node, line, line)]
        return []

    def _window(self, span: Span) -> range:
        """The indices of the actions after which the fault may stand."""
        fault, mask = self._fault, (1 << self._width) - 1
        paulis = [Pauli(v >> self._width, v & mask) for v in span.basis.values()]
        later, left = ({e.sources for e in part} for part in (fault.uncancelled, fault.events))
        first, last = 0, len(self._program)
        for event in fault.program.events:
            if event.sources not in left and any(map(event.axis.anticommutes, paulis)):
                if event.sources in later:
                    last = min(last, max(event.sources))
                else:
                    first = max(first, min(event.sources))
        return range(first, last) if first < last else range(last - 1, first + 1)

    def _where_local(
        self, vectors: list[int], measured: Sequence[int] = (), *, exactly: bool = False
    ) -> list[Place]:
        """The stretch in which most of the Paulis act on single qubits of one node.

        It does not lie before any of the `measured` actions on their own node.
        """
        span, program = Span(vectors), self._program
        window, frame = (
            self._window(span),
            ProgramFrame([*self._fault.program.inputs], SPARE_ANCILLAS),
        )
        local: dict[int, list[int]] = {}
        latest: dict[int, int] = {}
        best, node, first, qubits, last = 0, 0, 0, set[int](), None
        for at in frame.reading(program):
            touched = program[at].qubits
            for qubit in touched:
                row, latest[qubit] = frame.rows.get(qubit), at
                paulis = [product_of(letter, [row]) for letter in "XYZ"] if row else []
                own = (
                    self._vector(p._replace(z=p.z & frame.data))
                    for p in paulis
                    if not p.x & ~frame.data
                )
                local[qubit] = [vector for vector in own if vector and not span.reduced(vector)]
                if not local[qubit]:
                    del local[qubit]
            too_soon = {self._nodes.get(program[n].qubits[0]) for n in measured if n > at}
            ranks = {self._nodes[q]: 0 for q in local if self._nodes[q] not in too_soon}
            for each in ranks:
                ranks[each] = len(
                    Span(v for q in local if self._nodes[q] == each for v in local[q])
                )
            is_ours = not qubits.isdisjoint(touched)
            fits = at in window and ranks.get(node) == best and not program[at].consumed
            if last is None and is_ours and not fits:
                last = at
            if at in window and max(ranks.values(), default=0) > best:
                node, best = max(ranks.items(), key=lambda item: item[1])
                qubits = {qubit for qubit in local if self._nodes[qubit] == node}
                first, last = max(map(latest.__getitem__, qubits)), None
            elif fits and is_ours:
                last = None  # it fits here again, after gates that commute with it as a whole
        return self._place(first, last) if best else [] if exactly else self._first_uncancelled()


def _before(at: int, program: list[Instruction]) -> int:
    """The last action before this one on the same qubit."""
    return next(n for n in reversed(range(at)) if program[at].qubits[0] in program[n].qubits)


def _idle_measurements(program: list[Instruction]) -> Iterator[tuple[int, int]]:
    """Halves of pairs that are measured away, in a basis that none of their gates has disturbed.

    No protocol does that. Each is given as the action before its measurement, and that measurement.
    """
    wires: dict[int, list[int]] = {}
    for at, action in enumerate(program):
        if type(action) is ins.Pair:
            wires.update((qubit, []) for qubit in action.qubits)
        wire = wires.pop(action.qubits[0], None) if type(action) is ins.Free else None
        if wire and program[wire[-1]].result and _is_idle(action.qubits[0], wire, program):
            yield wire[-2:][0], wire[-1]
        for qubit in action.qubits if isinstance(action, ins.Apply | ins.Measure) else ():
            wires.get(qubit, []).append(at)


def _is_idle(qubit: int, wire: list[int], program: list[Instruction]) -> bool:
    measured, letters = [Pauli(0, 1)], {"X": Pauli(1, 0), "Y": Pauli(1, 1, 1), "Z": Pauli(0, 1)}
    for action in (program[at] for at in reversed(wire[:-1])):
        if action.gate is None or action.gate == SWAP or not action.gate.is_elementary:
            return False
        for word, angle in reversed(as_rotations(action.gate)):
            axis, quarters = letters.get(word[action.qubits.index(qubit)]), quarter_turns(angle)
            if axis and axis.anticommutes(measured[0]):
                if len(word) > 1 or quarters is None:
                    return False
                turn([measured], axis, quarters % 4)
    return True
