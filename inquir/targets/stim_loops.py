"""Writes actions for Stim, with counted loops as `REPEAT` blocks.

Stim names an outcome by how far back it lies, and in a block that must hold for every turn. So
turns are written out until one finds the bits that it reads just where it leaves them for the next.
A bit that never comes to that, such as one from before the loop, is measured again in each turn,
from a qubit that is free.
"""

from collections.abc import Hashable, Iterable, Sequence
from itertools import chain, islice

from inquir.errors import InputError
from inquir.flat import instructions as ins
from inquir.flat.counters import register_of, slot_at
from inquir.flat.detectors import DETECTORS
from inquir.flat.instructions import Instruction, Loop, walk
from inquir.flat.stretches import swaps_home
from inquir.flat.unrolling import loops_in, unrolled_size
from inquir.runtime.program import Program
from inquir.simulation.clifford import StimWriter, places_of
from inquir.simulation.parities import Parity
from inquir.targets.one_circuit import bits_read, counters_in, is_in_angles
from inquir.targets.stim_detectors import Detector, Detectors

_REACH = 2**24 - 1
"""Stim looks back over no more measurements than this."""
_FAR = _REACH // 2
_PATIENCE = 4
"""A bit that has found no steady place after so many turns is measured again."""


def require_counted(program: Program) -> None:
    for loop in loops_in(program.unit.code if program.unit and program.has_open_loops else ()):
        if loop.count is None:
            raise InputError("Stim has no loop on a measurement", loop.position)


def must_unroll(loop: Loop) -> bool:
    """Whether its counter stands in an angle, or picks outputs that would get out of reach.

    The outputs of all turns are read back at the end, and Stim looks back only so far.
    """
    slots = (step.slot for step in walk(loop.body) if type(step) is ins.Output)
    is_kept = any(loop.counter in counters_in(s) for s in slots if register_of(s) != DETECTORS)
    return is_in_angles(loop) or (is_kept and unrolled_size([loop]) > _FAR)


class LoopedStimWriter(StimWriter):
    def __init__(self, actions: Sequence[Instruction], detectors: Detectors) -> None:
        super().__init__()
        self.values: dict[str, Parity] = {}
        """The output bits, the latest last. Inside a loop their slots may still name counters."""
        self.starts: dict[str, int] = {}
        self._detectors, self._waiting = detectors, list[tuple[Detector, Parity]]()
        self._counters: dict[str, float] = {}
        self._extra: int | None = None
        self._parities.note_logic(actions)
        self._stretch(actions, ())

    def measure_output(self, slot: str) -> None:
        self.measure(self._load(self.values.get(slot, Parity((), 0))))

    def targets(self, value: Parity) -> str:
        self._require_reach(value)
        return "".join(f" rec[{place - self._measured}]" for place in sorted(places_of(value)))

    def _stretch(self, actions: Sequence[Instruction], ends: Sequence[Instruction]) -> None:
        for at, step in enumerate(actions):
            if type(step) is Loop:
                self._write_detectors()
                self._loop(step, chain(islice(actions, at + 1, None), ends))
            elif type(step) is not ins.Output or step.qubits:
                self.write([step])
                if type(step) is ins.Init and step.slot:
                    self.starts[step.slot] = self._wire[step.qubits[0]]
            elif register_of(step.slot) == DETECTORS:
                detector = Detector(step.slot, self._counters)
                self._waiting.append((detector, self._recorded(*step.bits)))
            else:
                self._output(step.slot, self._recorded(*step.bits))
        self._write_detectors()

    def _write_detectors(self) -> None:
        """The processes output them in any order, so they wait for the end of their stretch."""
        self.lines += self._detectors.lines((d, self.targets(value)) for d, value in self._waiting)
        self._waiting = []

    def _output(self, slot: str, value: Parity) -> None:
        self.values.pop(slot, None)
        self.values[slot] = value

    def _loop(self, loop: Loop, later: Iterable[Instruction]) -> None:
        assert loop.count is not None
        self._assign(loop.entries)
        inner = {bit for step in walk(loop.body) for bit in step.written}
        read = self._parities.sources(bits_read([*loop.body, *loop.ends]))
        carried = [term for term in read if term in self._records and term not in inner]
        again = [term for term in carried if term not in loop.written]
        self._measure_again(again)
        entries = [entry for entry in loop.entries if entry.moved]
        self._wire.update({entry.moved[0]: self._wire.pop(entry.qubits[0]) for entry in entries})
        counters, done = self._counters, 0
        while done < loop.count:
            self._counters = counters | ({loop.counter: float(done)} if loop.counter else {})
            before, start, first = self._lookbacks(carried), self._measured, len(self.lines)
            outer, self.values, mark = self.values, {}, self._detectors.mark()
            self._turn(loop, carried)
            self._measure_again(again)
            values, self.values = self.values, outer
            unsteady = [t for t, back in self._lookbacks(carried).items() if back != before[t]]
            count, period = 1 if unsteady else loop.count - done, self._measured - start
            if count > 1:
                turn = self.lines[first:] + self._detectors.repeat(mark, loop.counter, count)
                del self.lines[first:]
                self._repeat(turn, count, start, {*loop.written, *again}, later)
            self._outputs_of(values, loop.counter, range(done, done + count), period)
            done += count
            if done % _PATIENCE == 0:
                again += (term for term in unsteady if term not in again)
        self._counters = counters

    def _assign(self, yields: Sequence[ins.Yield]) -> None:
        self._records.update({y.result: self._recorded(*y.bits) for y in yields if y.bits})

    def _lookbacks(self, terms: Iterable[Hashable]) -> dict[Hashable, Parity]:
        return {term: _shifted(self._records[term], -self._measured) for term in terms}

    def _measure_again(self, terms: Iterable[Hashable]) -> None:
        for term in terms:
            self._records[term] = self.measure(self._load(self._records[term]))

    def _turn(self, loop: Loop, carried: Sequence[Hashable]) -> None:
        """Writes the body of a loop, and then swaps each carried qubit back to its first wire."""
        ends = [end for end in loop.ends if end.qubits]
        homes = [self._wire[end.moved[0]] for end in ends]
        passed_on = [ins.Yield(bits=(term,)) for term in carried if isinstance(term, int)]
        self._stretch(loop.body, [*loop.ends, *passed_on])
        wires = [self._wire.pop(end.qubits[0]) for end in ends]
        self.lines += (f"SWAP {a} {b}" for a, b in swaps_home(wires, homes))
        for wire in wires:
            self._spare[self.pool_of[wire]].append(wire)
        for end, home in zip(ends, homes):
            self._spare[self.pool_of[home]].remove(home)
            self._wire[end.moved[0]] = home
        self._assign(loop.ends)

    def _repeat(
        self,
        turn: list[str],
        count: int,
        start: int,
        moving: set[Hashable],
        later: Iterable[Instruction],
    ) -> None:
        """Puts in a block a turn that began at the place `start`. It renews the `moving` bits."""
        period, self._measured = self._measured - start, start
        renewed = {term: self._records.pop(term) for term in moving}
        parked = self._park(later, count * period)
        self.lines += [f"REPEAT {count} {{", *(f"    {line}" for line in turn), "}"] * bool(turn)
        self._measured += count * period
        self._unpark(parked)
        self._records |= {t: _shifted(value, (count - 1) * period) for t, value in renewed.items()}

    def _outputs_of(
        self, values: dict[str, Parity], counter: str | None, turns: range, period: int
    ) -> None:
        """Notes the outputs of all these turns, from those of the first."""
        counted = {slot for slot in values if counter in counters_in(slot)}
        for turn in turns if counted else turns[-1:]:
            for slot, value in values.items():
                if slot in counted or turn == turns[-1]:
                    place = slot_at(slot, {counter or "": float(turn)})
                    self._output(place, _shifted(value, (turn - turns[0]) * period))

    def _park(self, later: Iterable[Instruction], growth: int) -> dict[int, int]:
        """Copies onto new wires the outcomes that `growth` more measurements put out of reach.

        It gives the wire for each of their places in the record.
        """
        if self._measured + growth <= _FAR:
            return {}
        needed = self._parities.sources(bits_read(later))
        values = [*self.values.values(), *(self._records[t] for t in needed if t in self._records)]
        places = sorted({place for value in values for place in places_of(value)})
        far = [place for place in places if place < self._measured + min(0, growth - _FAR)]
        parked = dict(zip(far, range(self.width, self.width + len(far))))
        self.width += len(far)
        for place, wire in parked.items():
            self.lines.append(f"R {wire}")
            self._feedback("X", wire, Parity((place,), 0))
        return parked

    def _unpark(self, parked: dict[int, int]) -> None:
        if not parked:
            return
        now = {place: places_of(self.measure(wire))[0] for place, wire in parked.items()}
        self._records = {key: _moved(value, now) for key, value in self._records.items()}
        self.values = {slot: _moved(value, now) for slot, value in self.values.items()}

    def _load(self, value: Parity) -> int:
        """A free wire, which then holds this value. It is one more only if the machine has none."""
        wire = next(chain.from_iterable(self._spare.values()), self._extra)
        if wire is None:
            wire, self._extra, self.width = self.width, self.width, self.width + 1
        self.lines.append(f"R {wire}")
        self._feedback("X", wire, value)
        return wire

    def _feedback(self, pauli: str, wire: int, value: Parity) -> None:
        self._require_reach(value)
        super()._feedback(pauli, wire, value)

    def _require_reach(self, value: Parity) -> None:
        if any(self._measured - place > _REACH for place in places_of(value)):
            raise InputError(f"Stim cannot look back over more than {_REACH:,} measurements")


def _shifted(value: Parity, by: int) -> Parity:
    return Parity(tuple(sorted(place + by for place in places_of(value))), value.constant)


def _moved(value: Parity, places: dict[int, int]) -> Parity:
    return Parity(tuple([places.get(place, place) for place in places_of(value)]), value.constant)
