"""Proves a program with loops one stretch at a time, so that the counts do not matter.

At each loop, a correspondence says which of the program's qubits and bits hold the circuit's. If
the stretch before sets it up, and a turn keeps it for every input and every value of the counter,
then it holds after the loop. Checkpoints only suggest the correspondence: a wrong one fails.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from inquir.analysis.equivalence.loop_shapes import shaped_like
from inquir.analysis.equivalence.places import nodes_of
from inquir.analysis.equivalence.proof import NoProofError
from inquir.dialects.reading import FlatUnit
from inquir.errors import InputError, at_line
from inquir.flat import instructions as ins
from inquir.flat.counters import overwritten_registers, register_of, with_counters
from inquir.flat.detectors import output_registers_in
from inquir.flat.instructions import Instruction, Loop, walk
from inquir.flat.stretches import (
    bit_slot,
    constants_in,
    given_bits,
    hint_after,
    live_bits,
    stretches,
)
from inquir.flat.unrolling import is_trivial, unrolled
from inquir.gates.angles import Angle, parameter
from inquir.machine.model import Pool
from inquir.runtime.program import Program
from inquir.simulation.looped_recording import LoopedRecording
from inquir.simulation.recording import simplified


class Obligation(NamedTuple):
    """Two straight lists of actions that must be the same."""

    circuit: list[Instruction]
    program: list[Instruction]
    runs: int
    """How often it runs, with one turn of each loop on a measurement."""
    place: str


class _Match(NamedTuple):
    """For each qubit and each bit of the circuit that matters at some point, the program's."""

    qubits: dict[int, int]
    bits: list[tuple[int, int]]


def obligations(unit: FlatUnit, program: Program) -> Iterator[Obligation]:
    """The pairs of stretches to prove. Raises `NoProofError` if the two have other loops."""
    try:
        ours = LoopedRecording(program).actions
    except InputError as error:
        raise NoProofError(error.message) from None
    return _Induction(unit, program, ours).obligations()


class _Induction:
    """Walks the circuit, `theirs`, and the record of the program, `ours`, side by side."""

    def __init__(self, unit: FlatUnit, program: Program, ours: list[Instruction]) -> None:
        self._numbers, self._ours, self._nodes = unit.numbers, ours, nodes_of(ours)
        code = unrolled(unit.code, unit.numbers, is_trivial)
        self._theirs = shaped_like(code, ours, unit.numbers)
        self._live = live_bits(self._theirs)
        self._constants = constants_in(self._theirs), constants_in(ours)
        if {loop.counter for loop in self._live}.intersection(program.parameters):
            raise NoProofError("a counter of the circuit is a free parameter of the program")
        declared = {s.slot: s.qubits[0] for s in code if type(s) is ins.Declare}
        named = {step.slot for step in ours if type(step) is ins.Init and step.slot}
        acting = (s for s in walk(code) if not isinstance(s, ins.Declare | ins.Barrier))
        touched = {qubit for step in acting for qubit in step.qubits}
        self._slot = {q: slot for slot, q in declared.items() if q in touched or slot in named}
        if named != set(self._slot.values()):
            raise NoProofError("the two do not start with the same qubits")
        self._ordered = overwritten_registers(ours) | overwritten_registers(self._theirs)
        """The registers in which the order of the outputs matters."""
        processes = program.unit.code if program.unit else []
        writers = Counter(name for each in processes for name in output_registers_in(each.parts))
        for register in sorted(each for each in self._ordered if writers[each] > 1):
            raise NoProofError(f"several processes may output the same bit of '{register}'")

    def obligations(self) -> Iterator[Obligation]:
        return self._sequence(self._theirs, self._ours, None, None, 1, {})

    def _sequence(
        self,
        theirs: Sequence[Instruction],
        ours: Sequence[Instruction],
        match: _Match | None,
        around: tuple[Loop, Loop] | None,
        runs: int,
        counters: dict[str, Angle],
    ) -> Iterator[Obligation]:
        """The obligations of the whole program, or of one turn of the two loops `around`.

        `theirs` is the circuit's code, and `ours` the program's. A turn starts and ends in `match`.
        """
        hints = {s: hint_after(ours, at) for at, s in enumerate(ours) if type(s) is Loop}
        ending = _through(match, around[0].ends, around[1].ends) if match and around else None
        place = (
            f"in a turn of the loop{at_line(around[1].position)}" if around else "before the loops"
        )
        for (circuit, loop), (program, own) in zip(stretches(theirs), stretches(ours), strict=True):
            program = [with_counters(s, counters) for s in program if type(s) is not ins.Checkpoint]
            if loop is None or own is None:
                tests = (
                    zip(theirs[-1].bits, ours[-1].bits) if around and not around[0].count else ()
                )
                yield Obligation(
                    *self._sides(circuit, program, match, ending, dict(tests)), runs, place
                )
                return
            inner = self._suggested(loop, own, hints[own], match or self._first_match())
            entry, guards = _through(inner, loop.entries, own.entries), zip(loop.bits, own.bits)
            yield Obligation(
                *self._sides(circuit, program, match, entry, dict(guards)), runs, place
            )
            names = (
                {own.counter: parameter(loop.counter or f" {len(counters)}")} if own.counter else {}
            )
            turns = runs * (loop.count or 1)
            yield from self._sequence(
                loop.body, own.body, inner, (loop, own), turns, counters | names
            )
            match, place = inner, f"after the loop{at_line(own.position)}"

    def _first_match(self) -> _Match:
        named = {s.slot: s.qubits[0] for s in self._ours if type(s) is ins.Init and s.slot}
        return _Match({qubit: named[slot] for qubit, slot in self._slot.items()}, [])

    def _suggested(self, loop: Loop, own: Loop, hints: list[Instruction], before: _Match) -> _Match:
        """The match between turns that the hints suggest. What they omit is where it was before."""
        heir = {entry.qubits[0]: entry.moved[0] for entry in own.entries if entry.moved}
        qubits = {wire: heir.get(qubit, qubit) for wire, qubit in before.qubits.items()}
        known = dict(before.bits)
        bits = {bit: known.get(bit, 0) for bit in self._live[loop]}
        for hint in (each for each in hints if type(each) is ins.Checkpoint):
            held = hint.held_qubits
            qubits |= {wire: held[slot] for wire, slot in self._slot.items() if slot in held}
            held = hint.held_bits
            bits = {bit: held.get(bit_slot(n), ours) for n, (bit, ours) in enumerate(bits.items())}
        if not all(bits.values()):
            raise NoProofError(f"nothing says which bits the loop{at_line(own.position)} carries")
        return _Match(qubits, [*bits.items()])

    def _sides(
        self,
        circuit: list[Instruction],
        program: list[Instruction],
        start: _Match | None,
        end: _Match | None,
        tests: dict[int, int],
    ) -> tuple[list[Instruction], list[Instruction]]:
        """Makes a stretch of the circuit and its counterpart two whole runs that can be compared.

        What `start` names becomes an input, and what `end` and the loops' `tests` name an output.
        """
        circuit = simplified(circuit, self._numbers)
        results = [*(end.bits if end else ()), *tests.items()]
        given = dict(start.bits if start else ())
        results = [(a, b) for a, b in results if given.get(a) != b]  # the others only pass through
        read = {*given_bits(circuit), *(a for a, _ in results)}
        also = {*given_bits(program), *(b for _, b in results)}
        inputs = [(a, b) for a, b in given.items() if a in read or b in also]
        own = {wire: wire for wire in self._slot}
        ended = {step.qubits[0] for step in circuit if type(step) is ins.Output and step.qubits}
        qubits = (
            (own, {wire: wire for wire in own if end or wire not in ended}),
            (start.qubits if start else {}, end.qubits if end else {}),
        )
        theirs, ours = (
            self._side(
                code,
                *qubits[n],
                [x[n] for x in inputs],
                [x[n] for x in results],
                self._constants[n],
            )
            for n, code in enumerate((circuit, program))
        )
        return theirs, ours

    def _side(
        self,
        code: list[Instruction],
        first: dict[int, int],
        last: dict[int, int],
        inputs: list[int],
        results: list[int],
        constants: dict[int, Instruction],
    ) -> list[Instruction]:
        starts = [
            ins.Init(Pool(self._nodes.get(qubit, 0)), (qubit,), self._slot[wire])
            for wire, qubit in first.items()
        ]
        code = self._numbered(code)
        code += (ins.Output(self._slot[wire], (qubit,)) for wire, qubit in last.items())
        code += (ins.Output(f"carried bit [{n}]", (), (bit,)) for n, bit in enumerate(results))
        known = [constants[b] for b in given_bits(code) if b in constants and b not in inputs]
        return _whole(starts, inputs, known + code)

    def _numbered(self, code: list[Instruction]) -> list[Instruction]:
        """Each output gets a plain name, which has its place in it if the order matters."""
        turns, result = Counter[str](), list[Instruction]()
        for step in code:
            if type(step) is ins.Output and step.bits:
                register = register_of(step.slot)
                turns[register] += register in self._ordered
                step = step.changed(slot=f"{step.slot}[{turns[register]}]")
            result.append(step)
        return result


def _through(match: _Match, theirs: Sequence[ins.Yield], ours: Sequence[ins.Yield]) -> _Match:
    """What must hold before these values are handed on, for the match to hold after it."""
    qubits = {each.moved[0]: each.qubits[0] for each in ours if each.moved}
    old, own = ({y.result: y.bits[0] for y in side if y.result} for side in (theirs, ours))
    bits = [(old.get(a, a), own.get(b, b)) for a, b in match.bits]
    return _Match({wire: qubits.get(q, q) for wire, q in match.qubits.items()}, bits)


def _whole(first: list[ins.Init], bits: list[int], code: list[Instruction]) -> list[Instruction]:
    """A bit that comes from outside is the outcome of measuring one more input, so it is any bit.

    Whatever else the code takes from outside is not covered by the match, and spoils the proof.
    """
    actions: list[Instruction] = list(first)
    lowest = min((q for step in (*first, *code) for q in step.qubits), default=0)
    for n, bit in enumerate(bits):
        own, slot = (min(0, lowest) - 1 - n,), f"earlier bit [{n}]"
        actions += ins.Init(Pool(0), own, slot), ins.Measure(own, bit), ins.Output(slot, own)
    actions += code
    alive: dict[int, None] = {}
    for step in actions:
        is_new = isinstance(step, ins.Init | ins.Pair)
        if any((qubit in alive) == is_new for qubit in step.qubits):
            raise NoProofError("the program's qubits are not where a checkpoint says")
        alive |= dict.fromkeys(step.qubits if is_new else ())
        for qubit in step.consumed:
            del alive[qubit]
    if given_bits(actions) or len(set(bits)) < len(bits):
        raise NoProofError("a bit crosses the start of a turn that no checkpoint names")
    return actions + [ins.Free((qubit,)) for qubit in alive]
