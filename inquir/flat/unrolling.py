"""Writes the turns of counted loops out, in whole or in part. Loops on measurements stay."""

from collections.abc import Callable, Iterable, Sequence
from itertools import chain
from math import inf

from inquir import limits
from inquir.algebra.boolean import Operator
from inquir.errors import LimitError
from inquir.flat import instructions as ins
from inquir.flat.counters import slot_at
from inquir.flat.instructions import Instruction, Loop, walk
from inquir.flat.writer import Numbering, Writer
from inquir.gates.angles import Angle, parameter

_MAKING = (ins.Init, ins.GenEnt, ins.Pair, ins.Unbound)
"""The instructions whose qubits are new."""


def loops_in(code: Iterable[Instruction]) -> list[Loop]:
    """All the loops in the code, at any depth. Each comes before those inside it."""
    found: list[Loop] = []
    for step in code:
        if step.parts or type(step) is Loop:
            found += [step] if type(step) is Loop else []
            found += loops_in(step.parts)
    return found


def has_open_loops(code: Iterable[Instruction]) -> bool:
    """Whether it has a loop on a measurement, at any depth."""
    return any(loop.count is None for loop in loops_in(code))


def unrolled_size(code: Iterable[Instruction]) -> int:
    """How many instructions run, if each loop on a measurement takes one turn."""
    size = 0
    for step in code:
        if type(step) is Loop:
            turn = max(unrolled_size(step.body), bool(step.carried))
            size += turn * (1 if step.count is None else step.count)
        else:
            size += unrolled_size(step.parts) if step.parts else 1
    return size


def unrolled_length(loop: Loop) -> float:
    """How many instructions would replace a loop: infinitely many if a measurement ends any."""
    return inf if has_open_loops([loop]) else unrolled_size([loop])


def is_trivial(loop: Loop) -> bool:
    """Whether it has one turn or none, so that unrolling it costs nothing."""
    return loop.count in (0, 1)


def recounted(
    code: Iterable[Instruction], count_of: Callable[[Loop], int | None]
) -> list[Instruction]:
    """A copy with other counts. It shares no instruction, so it can be loaded beside the first."""

    def copied(step: Instruction) -> Instruction:
        fields: dict[str, object] = {"count": count_of(step)} if type(step) is Loop else {}
        if step.parts:
            fields["parts"] = recounted(step.parts, count_of)
        return step.changed(**fields)

    return list(map(copied, code))


def require_unrollable(code: Sequence[Instruction]) -> None:
    """Raises an error, at the largest loop, if unrolling would pass the gate limit."""
    if (size := unrolled_size(code)) > limits.GATES.value:
        largest = max(loops_in(code) or code, key=lambda step: unrolled_size([step]))
        cause = f"this needs the loops unrolled, which gives {size:,} operations"
        raise LimitError(f"{cause}: {limits.GATES.error().message}", largest.position)


def unrolled(
    code: Iterable[Instruction], numbers: Numbering, chosen: Callable[[Loop], bool] = bool
) -> list[Instruction]:
    """Writes out the turns of each `chosen` counted loop, by default all. Drops checkpoints."""
    return Copier(numbers, chosen).copied(code)


def numbers_after(code: Iterable[Instruction]) -> Numbering:
    """The first numbers that the code does not use."""
    steps = list(walk(code))
    qubits = max((qubit for step in steps for qubit in step.qubits + step.moved), default=0)
    bits = max((bit for step in steps for bit in step.bits + step.written), default=0)
    return Numbering(qubits + 1, bits + 1)


def with_last_outputs(code: list[Instruction]) -> list[Instruction]:
    """A circuit outputs each name once, so after unrolling only the last turn's may stay."""
    last = {step.slot: step for step in code if type(step) is ins.Output and step.bits}
    return [s for s in code if not (type(s) is ins.Output and s.bits) or last[s.slot] is s]


def widened(loop: Loop, turns: int, numbers: Numbering) -> list[Instruction]:
    """Replaces a circuit's loop by one with `turns` turns in its body, and the turns left over."""
    assert loop.count is not None
    count, left = divmod(loop.count, turns)
    counter, copier = parameter(loop.counter or "_"), Copier(numbers, lambda _: False)
    copier.assign(loop.entries)
    entries = copier.entering(loop)
    body = [step for turn in range(turns) for step in copier.turn(loop, turns * counter + turn)]
    ends = copier.leaving(loop, entries)
    out = Writer(numbers, loop.origin)
    out.code.append(loop.changed(count=count, parts=[*entries, *body, *ends]))
    for turn in range(turns * count, turns * count + left):
        out.code += copier.turn(loop, float(turn))
    for bit in loop.written:  # what follows the loop still finds its bits under their numbers
        out.add(ins.Logic(Operator.XOR, (copier.bits[bit], out.logic(Operator.ZERO)), bit))
    return out.code


class Copier:
    """Copies instructions with the numbers and the counters' values of the current turn."""

    def __init__(self, numbers: Numbering, chosen: Callable[[Loop], bool]) -> None:
        self._numbers, self._chosen = numbers, chosen
        self._qubits: dict[int, int] = {}
        self.bits: dict[int, int] = {}
        self.counters: dict[str, Angle] = {}

    def copied(self, code: Iterable[Instruction]) -> list[Instruction]:
        copies: list[Instruction] = []
        for step in code:
            if type(step) is not Loop or step.count is None or not self._chosen(step):
                copies += [] if type(step) is ins.Checkpoint else [self._copy(step)]
                continue
            self.assign(step.entries)
            for turn in range(step.count if unrolled_size([step]) else 0):
                copies += self.turn(step, float(turn))
            self.counters.pop(step.counter or "", None)
        return copies

    def turn(self, loop: Loop, counter: Angle) -> list[Instruction]:
        """A copy of the loop's body, with fresh numbers and this value of its counter."""
        self.renew(loop.body)
        if loop.counter:
            self.counters[loop.counter] = counter
        copies = self.copied(loop.body)
        self.assign(loop.ends)
        return copies

    def entering(self, loop: Loop) -> list[ins.Yield]:
        """The yields that give a copy of the loop new variables, from the values of its own."""
        old = [each.changed(qubits=each.moved, bits=each.written) for each in loop.entries]
        given = [each.renamed(self._qubits, self.bits) for each in old]
        self.renew(loop.entries)
        made = map(self._copy, old)
        return [each.changed(moved=new.moved, result=new.result) for each, new in zip(given, made)]

    def leaving(self, loop: Loop, entries: Sequence[ins.Yield]) -> list[ins.Yield]:
        """The yields that end that copy's body. What follows it then uses its variables."""
        ends = []
        for own, entry in zip(loop.entries, entries):
            last = entry.changed(qubits=own.moved, bits=own.written)
            ends.append(last.renamed(self._qubits, self.bits))
            self._qubits.update(zip(own.moved, entry.moved))
            self.bits.update(zip(own.written, entry.written))
        return ends

    def renew(self, code: Iterable[Instruction]) -> None:
        """Gives fresh numbers to all that these instructions make."""
        for step in walk(code):
            for qubit in step.qubits if isinstance(step, _MAKING) else step.moved:
                self._qubits[qubit] = self._numbers.qubit()
            for bit in step.results if type(step) is ins.Foreign else step.written:
                self.bits[bit] = self._numbers.bit()

    def assign(self, yields: Sequence[ins.Yield]) -> None:
        """Sets a loop's variables all at once, since one may take another's old value."""
        given = [each.renamed(self._qubits, self.bits) for each in yields]
        self._qubits.update(chain.from_iterable(zip(e.moved, e.qubits) for e in given))
        self.bits.update(chain.from_iterable(zip(e.written, e.bits) for e in given))

    def _copy(self, step: Instruction) -> Instruction:
        qubits, bits = self._qubits, self.bits
        if type(step) is ins.Apply:
            copy = step.renamed(qubits, bits)
            if self.counters and step.gate.is_free:
                copy.gate = step.gate.bound(self.counters)
            return copy
        fields: dict[str, object] = {
            name: tuple([names.get(number, number) for number in numbers])
            for name, names in (("qubits", qubits), ("moved", qubits), ("bits", bits))
            if (numbers := getattr(step, name))
        }
        if step.result:
            fields["result"] = bits.get(step.result, step.result)
        if type(step) is ins.If:
            then, otherwise = map(self.copied, step.arms)
            fields |= {"then_count": len(then), "parts": then + otherwise}
        elif step.parts:
            fields["parts"] = self.copied(step.parts)
        elif type(step) is ins.Output and self.counters:
            fields["slot"] = slot_at(step.slot, self.counters)
        elif type(step) is ins.Foreign:
            fields["results"] = tuple([bits.get(bit, bit) for bit in step.results])
        return step.changed(**fields)
