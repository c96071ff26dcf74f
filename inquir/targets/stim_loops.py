"""Counted loops as Stim's `REPEAT` blocks.

Stim names an outcome by how far back it lies, and in a block that must hold for every turn. So the
bits that a turn takes from outside are measured again just before it, from a scratch qubit.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice

from inquir.errors import InputError
from inquir.flat import instructions as ins
from inquir.flat.counters import slot_at
from inquir.flat.instructions import Instruction, Loop
from inquir.flat.stretches import swaps_home
from inquir.flat.unrolling import loops_in, unrolled_size
from inquir.runtime.program import Program
from inquir.simulation.clifford import StimWriter, places_of
from inquir.simulation.parities import Parity
from inquir.targets.one_circuit import (
    bits_read,
    counters_in,
    exported_run,
    is_in_angles,
    is_in_indices,
)

_REACH = 2**24 - 1
"""Stim looks back over no more measurements than this."""
_FAR = _REACH // 2


class LoopedStimWriter(StimWriter):
    def __init__(self, program: Program) -> None:
        super().__init__()
        assert program.unit is not None
        if program.has_open_loops:
            first = next(loop for loop in loops_in(program.unit.code) if loop.count is None)
            raise InputError("Stim has no loop on a measurement", first.position)
        self._values: dict[str, Parity] = {}
        """The output bits, the latest last. Inside a loop their slots may still name counters."""
        self._scratch: int | None = None
        actions = exported_run(program, _must_unroll)
        self._parities.note_logic(actions)
        self._stretch(actions, ())

    def each_bit(self, slots: Sequence[str]) -> Iterator[int]:
        """Puts these output bits on one wire in turn, since a loop can output very many."""
        return (self._load(self._values.get(slot, Parity((), 0))) for slot in slots)

    def _stretch(self, actions: Sequence[Instruction], ends: Sequence[Instruction]) -> None:
        for at, step in enumerate(actions):
            if type(step) is Loop:
                self._loop(step, chain(islice(actions, at + 1, None), ends))
            elif type(step) is ins.Output and step.bits:
                self._output(step.slot, self._recorded(step.bits[0]))
            else:
                self.write([step])

    def _output(self, slot: str, value: Parity) -> None:
        self._values.pop(slot, None)
        self._values[slot] = value

    def _loop(self, loop: Loop, later: Iterable[Instruction]) -> None:
        assert loop.count is not None
        entries = {entry.result: entry.bits[0] for entry in loop.entries if entry.bits}
        read = self._parities.sources(bits_read([*loop.body, *loop.ends]))
        carried = [t for t in read if isinstance(t, int) and (t in entries or t in self._records)]
        first = [self._recorded(entries.get(term, term)) for term in carried]

        # The turn is written on its own, with the places in the record counted from its start.
        outer = self.lines, self._records, self._values, self._measured
        self.lines, self._values, self._measured = [], {}, 0
        self._records = {term: Parity((at,), 0) for at, term in enumerate(carried, -len(carried))}
        self._turn(loop, carried)
        ends = {end.result: self._recorded(end.bits[0]) for end in loop.ends if end.bits}
        for term in carried:
            self.measure(self._load(ends[term] if term in ends else self._recorded(term)))
        lines, values, period = self.lines, self._values, self._measured
        self.lines, self._records, self._values, self._measured = outer

        parked = self._park(later, len(carried) + loop.count * period)
        for value in first:
            self.measure(self._load(value))
        if lines:
            self.lines += [f"REPEAT {loop.count} {{", *(f"    {line}" for line in lines), "}"]
        start, last = self._measured, loop.count - 1
        self._measured += loop.count * period
        self._unpark(parked)
        counted = {slot for slot in values if loop.counter in counters_in(slot)}
        for turn in range(loop.count) if counted else [last]:
            for slot, value in values.items():
                if slot in counted or turn == last:
                    place = slot_at(slot, {loop.counter or "": float(turn)})
                    self._output(place, _shifted(value, start + turn * period))
        self._records |= {bit: _shifted(ends[bit], start + last * period) for bit in ends}

    def _turn(self, loop: Loop, carried: Sequence[int]) -> None:
        """Writes the body of a loop, and then swaps each carried qubit back to its first wire."""
        entries, ends = ([y for y in yields if y.qubits] for yields in (loop.entries, loop.ends))
        homes = [self._wire.pop(entry.qubits[0]) for entry in entries]
        variables = {entry.moved[0]: home for entry, home in zip(entries, homes)}
        self._wire.update(variables.items())
        passed_on = [ins.Yield(bits=(term,)) for term in carried]
        self._stretch(loop.body, [*loop.ends, *passed_on])
        wires = [self._wire.pop(end.qubits[0]) for end in ends]
        self.lines += (f"SWAP {a} {b}" for a, b in swaps_home(wires, homes))
        for wire in wires:
            self._spare[self.pool_of[wire]].append(wire)
        for home in homes:
            self._spare[self.pool_of[home]].remove(home)
        self._wire.update(variables.items())

    def _park(self, later: Iterable[Instruction], growth: int) -> dict[int, int]:
        """Copies onto new wires the outcomes that `growth` more measurements put out of reach.

        It gives the wire for each of their places in the record.
        """
        if self._measured + growth <= _FAR:
            return {}
        needed = self._parities.sources(bits_read(later))
        values = [*self._values.values(), *(self._records[t] for t in needed if t in self._records)]
        places = sorted({place for value in values for place in places_of(value)})
        far = [place for place in places if self._measured + growth - place > _FAR]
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
        self._values = {slot: _moved(value, now) for slot, value in self._values.items()}

    def _load(self, value: Parity) -> int:
        """The scratch wire, which then holds this value."""
        if self._scratch is None:
            self._scratch, self.width = self.width, self.width + 1
        self.lines.append(f"R {self._scratch}")
        self._feedback("X", self._scratch, value)
        return self._scratch

    def _feedback(self, pauli: str, wire: int, value: Parity) -> None:
        if any(self._measured - place > _REACH for place in places_of(value)):
            raise InputError(f"Stim cannot look back over more than {_REACH:,} measurements")
        super()._feedback(pauli, wire, value)


def _must_unroll(loop: Loop) -> bool:
    """The outputs of all turns are read back at the end, so they must stay within reach."""
    return is_in_angles(loop) or (is_in_indices(loop) and unrolled_size([loop]) > _FAR)


def _shifted(value: Parity, by: int) -> Parity:
    return Parity(tuple([place + by for place in places_of(value)]), value.constant)


def _moved(value: Parity, places: dict[int, int]) -> Parity:
    return Parity(tuple([places.get(place, place) for place in places_of(value)]), value.constant)
