"""The code of a protocol while it is written: a tree of blocks, of which some are still open.

A `with` block runs once, and only later does it show which of its bits are needed after it. So a
block stays changeable, and becomes a branch or a loop when the program is built.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from inquir.algebra.boolean import Operator
from inquir.dialects.locations import IrOrigin, location_at
from inquir.errors import caller_position
from inquir.flat import instructions as ins
from inquir.flat.counters import counted_slot
from inquir.flat.detectors import DETECTORS
from inquir.flat.instructions import Instruction
from inquir.flat.stretches import carrying
from inquir.flat.writer import Numbering, Writer
from inquir.frontends.classical.logic import Logic, Signal
from inquir.gates.angles import Angle, parameter


@dataclass(slots=True, eq=False)
class Detect(Instruction):
    """A detector. Its number depends on how many a turn has, so it is given at the end."""

    bits: ins.Bits


class Result(NamedTuple):
    """A bit that a block hands on: it is `first` if the block does not run, and else `last`."""

    bit: int
    first: int
    last: int


@dataclass(slots=True, eq=False)
class Block(Instruction):
    """A branch if it has a `condition`, and otherwise a loop, or the whole protocol."""

    parent: "Block | None"
    condition: int = 0
    count: int | None = None
    counter: str | None = None
    code: list[Instruction] = field(default_factory=list)
    is_open: bool = True
    worked_out: dict[Signal, int] = field(default_factory=dict)
    """The bit for each signal whose logic stands here."""
    results: list[Result] = field(default_factory=list)
    wires: tuple[dict[int, int], ...] = ()
    """In a loop, the numbers of its qubits before it, at the start of a turn, and at the end."""

    @property
    def detectors(self) -> int:
        inner = (step.detectors for step in self.code if type(step) is Block)
        return (sum(inner) + sum(type(step) is Detect for step in self.code)) * (self.count or 1)

    def flat(self, out: Writer, first_detector: Angle) -> list[Instruction]:
        """Its code, with the blocks in it closed and the detectors numbered."""
        code, next_detector = list[Instruction](), first_detector
        for step in self.code:
            if type(step) is Block:
                code += step._closed(out, next_detector)
                next_detector += step.detectors
            elif type(step) is Detect:
                slot = counted_slot(DETECTORS, next_detector)
                code.append(ins.Output(slot, (), step.bits, origin=step.origin))
                next_detector += 1
            else:
                code.append(step)
        return code

    def _closed(self, out: Writer, first_detector: Angle) -> list[Instruction]:
        """The block as a loop, as a branch, or as gates that each have its condition."""
        if self.counter and self.count:
            first_detector += self.detectors // self.count * parameter(self.counter)
        body = self.flat(out, first_detector)
        first = [ins.Yield(bits=(r.first,), result=r.bit, origin=self.origin) for r in self.results]
        last = [ins.Yield(bits=(r.last,), result=r.bit, origin=self.origin) for r in self.results]
        if not self.condition:
            loop = ins.Loop(self.count, self.counter, len(first), first + last, origin=self.origin)
            return [carrying(loop, body, *self.wires)[0]]
        if self.results or not all(isinstance(step, ins.Apply | ins.Logic) for step in body):
            parts = [*body, *last, *first]
            return [ins.If(len(parts) - len(first), (self.condition,), parts, origin=self.origin)]
        out.code, out.origin = [], self.origin
        for step in body:  # gates alone need no branch
            if step.gate and step.bits:
                step = step.changed(bits=(out.logic(Operator.AND, self.condition, *step.bits),))
            elif step.gate:
                step = step.changed(bits=(self.condition,))
            out.code.append(step)
        return out.code


class Draft:
    """Writes into the innermost open block. A bit is a signal until an instruction needs it."""

    def __init__(self) -> None:
        self.logic, self.numbers = Logic(), Numbering()
        self.whole = self.block = Block(None)
        self._sources: dict[Signal, tuple[int, Block]] = {}
        """For each signal that is no logic, its bit, and the block in which that is known."""
        self.pins: dict[int, int] = {}
        """The node at which a bit has to be computed."""
        self.names: dict[int, str] = {}
        """The names that the user has given to bits."""
        self.zero = self.out.logic(Operator.ZERO)

    @property
    def out(self) -> Writer:
        """A writer into the open block, which gives each instruction the user's line."""
        writer = Writer(self.numbers, IrOrigin(location_at(*caller_position())))
        writer.code = self.block.code
        return writer

    def open_blocks(self) -> Iterator[Block]:
        block: Block | None = self.block
        while block:
            yield block
            block = block.parent

    def enter(self, block: Block) -> Block:
        self.out.add(block)
        self.block = block
        return block

    def leave(self) -> None:
        assert self.block.parent is not None
        self.block.is_open, self.block = False, self.block.parent

    def source(self, bit: int) -> Signal:
        signal = self.logic.outcome(1, 0)
        self._sources[signal] = bit, self.block
        return signal

    def _source_bit(self, signal: Signal) -> int:
        """One from a closed block is that of its last turn, or 0 if the block was skipped."""
        bit, block = self._sources[signal]
        while not block.is_open and block.parent:
            block.results.append(Result(result := self.numbers.bit(), self.zero, bit))
            self.names[result] = self.names.get(bit, "")
            bit, block = self._sources[signal] = result, block.parent
        return bit

    def bits(self, signals: list[Signal], node: int | None = None) -> list[int]:
        """The bit for each signal, after writing the logic that is still missing.

        With a `node`, all the logic is written anew, and is pinned there.
        """
        caches = [block.worked_out for block in self.open_blocks()] if node is None else [{}]
        out, pending = self.out, signals[::-1]

        def known(signal: Signal) -> int | None:
            if signal in self._sources:
                return self._source_bit(signal)
            return next((cache[signal] for cache in caches if signal in cache), None)

        while pending:
            if known(signal := pending.pop()):
                continue
            operator, inputs = self.logic.definition(signal)
            operands = [bit for each in inputs if (bit := known(each))]
            if len(operands) < len(inputs):
                pending += [signal, *inputs]
            elif operator is Operator.COPY:
                caches[0][signal] = operands[0]
            else:
                caches[0][signal] = result = out.logic(operator, *operands)
                self.pins |= {} if node is None or not inputs else {result: node}
        return [known(signal) or 0 for signal in signals]

    def flat(self) -> list[Instruction]:
        return self.whole.flat(Writer(self.numbers), 0.0)
