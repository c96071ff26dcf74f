"""Bits as formulas of measurement outcomes, so that equal bits steer branches alike."""

from collections.abc import Iterator, Sequence
from copy import copy
from typing import Self

from inquir.algebra.bdd import FALSE, TRUE, Bdd
from inquir.flat import instructions as ins
from inquir.flat.addresses import Channel
from inquir.flat.instructions import Instruction
from inquir.machine.model import Pool
from inquir.runtime.execution import Execution, Observer
from inquir.runtime.program import Program


def steering_bits(program: Program) -> dict[int, tuple[int, int] | None]:
    """The bits that can reach a branch, each with the process and index of its last reader.

    A message has no such reader: it lasts until it is received.
    """
    if not program.has_branches:
        return {}
    writers: dict[int, list[Instruction]] = {}
    senders: dict[Channel, list[int]] = {}
    pending, last_reader = [], {}
    for index, step in (entry for code in program.code for entry in enumerate(code)):
        writers.setdefault(step.result, []).append(step)
        last_reader.update(dict.fromkeys(step.bits, (step.process, index)))
        if type(step) is ins.Send:
            senders.setdefault(step.message.channel, []).append(step.result)
        elif type(step) is ins.Branch:
            pending.append(step.bits[0])
    found: dict[int, tuple[int, int] | None] = {}
    while pending:
        bit = pending.pop()
        if bit not in found:
            found[bit] = last_reader.get(bit)
            for step in writers.get(bit, ()):
                pending += step.bits
                if type(step) is ins.Recv:
                    pending += senders.pop(step.message.channel, ())
    return found


class SymbolicBits(Observer):
    """Follows the steering bits. `assumed` is what the branches taken so far imply."""

    def __init__(self, program: Program) -> None:
        self.bdd = Bdd()
        self.steering = steering_bits(program)
        self.values: dict[int, int] = {}
        self.assumed = TRUE

    def fork(self) -> Self:
        twin = copy(self)
        twin.values = self.values.copy()
        return twin

    def _draw(self, bit: int) -> None:
        if bit in self.steering:
            self.values[bit] = self.bdd.variable(bit)

    def measure(self, step: Instruction) -> None:
        self._draw(step.result)

    def ent_swap(self, step: ins.EntSwap, pools: Sequence[Pool]) -> None:
        self._draw(step.result)
        self._draw(step.result + 1)

    def logic(self, step: ins.Logic) -> None:
        if step.result in self.steering:
            operands = [self.values[bit] for bit in step.bits]
            self.values[step.result] = step.operator.apply(self.bdd.ring, operands)

    def send(self, step: Instruction) -> None:
        if step.result in self.steering:
            self.values[step.result] = self.values[step.bits[0]]

    def recv(self, step: Instruction, sent: Instruction) -> None:
        value = self.values.pop(sent.result, FALSE)
        if step.result in self.steering:
            self.values[step.result] = value

    def lose(self, sent: ins.Send) -> None:
        self.values.pop(sent.result, None)

    def needed_for(self, branch: Instruction, taken: bool) -> int:
        condition = self.values[branch.bits[0]]
        return condition if taken else self.bdd.negated(condition)

    def ways(self, branch: Instruction) -> dict[bool, int]:
        """Each way that the branch can go, with what is then assumed."""
        both = {
            taken: self.bdd.both(self.assumed, self.needed_for(branch, taken))
            for taken in (True, False)
        }
        return {taken: assumed for taken, assumed in both.items() if assumed != FALSE}


def feasible_paths(program: Program) -> Iterator[tuple[list[bool], bool]]:
    """Each run that outcomes allow: its decisions, in `Execution.run`'s order, and if it ends."""
    bits = SymbolicBits(program)
    pending = [(Execution(program, bits), bits, list[bool]())]
    while pending:
        execution, bits, decisions = pending.pop()
        while (branch := execution.run()) is not None:
            (taken, assumed), *others = bits.ways(branch).items()
            for other, otherwise in others:
                twin = execution.copy(forked := bits.fork())
                forked.assumed = otherwise
                twin.take_branch(branch, other)
                pending.append((twin, forked, [*decisions, other]))
            bits.assumed = assumed
            execution.take_branch(branch, taken)
            decisions.append(taken)
        yield decisions, not execution.unfinished
