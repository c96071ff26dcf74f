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
from inquir.runtime.instances import Instances, InTransit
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
        self.mail = InTransit[int]()
        self.assumed, self._instances = TRUE, Instances()

    def fork(self) -> Self:
        twin = copy(self)
        twin.values, twin.mail = self.values.copy(), self.mail.fork()
        twin._instances = self._instances.fork()
        return twin

    def _draw(self, bit: int) -> None:
        if bit in self.steering:
            self.values[bit] = self.bdd.variable(self._instances.next(bit))

    def measure(self, step: Instruction) -> None:
        self._draw(step.result)

    def ent_swap(self, step: ins.EntSwap, pools: Sequence[Pool]) -> None:
        self._draw(step.result)
        self._draw(step.result + 1)

    def logic(self, step: ins.Logic) -> None:
        if step.result in self.steering:
            operands = [self.values[bit] for bit in step.bits]
            self.values[step.result] = step.operator.apply(self.bdd.ring, operands)

    def send(self, step: ins.Send) -> None:
        if step.result in self.steering:
            self.mail.put(step, self.values[step.bits[0]])

    def recv(self, step: Instruction, sent: ins.Send) -> None:
        value = self.mail.take(sent) if sent.result in self.steering else FALSE
        if step.result in self.steering:
            self.values[step.result] = value

    def lose(self, sent: ins.Send) -> None:
        if sent.result in self.steering:
            self.mail.take(sent)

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

    def cases(self) -> Iterator[int]:
        """Formulas that split what is assumed, until each decides every bit that is held."""
        held, bdd = sorted({*self.values.values(), *self.mail.contents()} - {FALSE, TRUE}), self.bdd
        pending = [(0, self.assumed)]
        while pending:
            decided, case = pending.pop()
            if decided == len(held):
                yield case
                continue
            parts = (bdd.both(case, each) for each in (held[decided], bdd.negated(held[decided])))
            pending += [(decided + 1, part) for part in parts if part != FALSE]

    def settle(self, case: int) -> None:
        """Makes each bit the constant that it is in one of the `cases`."""

        def constant(value: int) -> int:
            return FALSE if self.bdd.both(case, value) == FALSE else TRUE

        self.values = {bit: constant(value) for bit, value in self.values.items()}
        self.mail, self.assumed = self.mail.fork(constant), TRUE


def feasible_paths(program: Program) -> Iterator[tuple[list[bool], bool]]:
    """Each run that outcomes allow: its decisions, in `Execution.run`'s order, and if it ends.

    Each loop on a measurement takes one turn.
    """
    bits = SymbolicBits(program)
    pending = [(Execution(program, bits), bits, list[bool]())]
    while pending:
        execution, bits, decisions = pending.pop()
        while (branch := execution.run()) is not None:
            ways = bits.ways(branch) if branch.role == "if" else {branch.in_one_turn: bits.assumed}
            (taken, assumed), *others = ways.items()
            for other, otherwise in others:
                twin = execution.branched(forked := bits.fork(), branch, other)
                forked.assumed = otherwise
                pending.append((twin, forked, [*decisions, other]))
            bits.assumed = assumed
            execution.take_branch(branch, taken)
            decisions.append(taken)
        yield decisions, not execution.unfinished
