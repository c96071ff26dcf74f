"""The quantum operations and the loops that a reading has met, before they become instructions."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from inquir.dialects.locations import IrOrigin
from inquir.flat.instructions import Bits, Instruction
from inquir.frontends.classical.counters import Counted, Counter, Withheld
from inquir.frontends.classical.flow import Cell
from inquir.frontends.classical.logic import OUTCOME, Logic, Signal
from inquir.gates.angles import Angle
from inquir.gates.table import Step


class Gates(NamedTuple):
    """A run of gates under one guard."""

    guard: Signal
    steps: Iterable[Step]
    origins: Iterable[IrOrigin]


class Collapse(NamedTuple):
    """A measurement, or with no outcome a reset."""

    guard: Signal
    qubit: int
    origin: IrOrigin
    outcome: Signal | None = None


class Store(Withheld):
    """Writes another bit of a register in each turn. It is also what those bits' cells hold."""

    def __init__(self, register: Sequence[Cell], index: Counted, bit: Signal) -> None:
        super().__init__(index.terms[0][0])
        self.register, self.index, self.bit = register, index, bit
        self.cells = [register[place] for place in index.in_all_turns()]


class Carried(NamedTuple):
    """A bit that a loop carries: inside a turn, before the first, for the next, and afterwards."""

    inner: Signal
    first: Signal
    following: Signal
    result: Signal


class Loop(NamedTuple):
    """A kept loop. `again` is the bit that asks for another turn of one on a measurement."""

    guard: Signal
    """Where a loop on a measurement is entered. A counted loop leaves that to its operations."""
    counter: Counter
    body: list["Operation"]
    carried: list[Carried]
    again: Signal
    origin: IrOrigin


Naming = Callable[[Angle], Angle]
"""Puts the names that the counters have in the circuit into an angle."""
Maker = Callable[[Bits, Bits, Naming], Instruction]
"""Makes an instruction, given the bits that it reads and those that it writes."""


class Verbatim(NamedTuple):
    """An instruction that the reader makes itself. It takes effect on every path."""

    make: Maker
    read: Sequence[Signal]
    results: Sequence[Signal]


Operation = Gates | Collapse | Store | Loop | Verbatim


def walk(operations: Iterable[Operation]) -> Iterator[Operation]:
    for operation in operations:
        yield operation
        if isinstance(operation, Loop):
            yield from walk(operation.body)


def support(logic: Logic, signals: Iterable[Signal], carried: Iterable[Carried]) -> set[Carried]:
    """The carried bits that the signals depend on, in any number of turns."""
    owners: Mapping[int, Carried] = {
        s >> 1: bit for bit in carried for s in (bit.inner, bit.result)
    }
    seen, pending = {0}, list(signals) if owners else []
    while pending:
        if (number := pending.pop() >> 1) in seen:
            continue
        seen.add(number)
        if number in owners:
            pending += owners[number].first, owners[number].following
        elif logic.nodes[number][0] == OUTCOME:
            pending += logic.nodes[number][1:]
        else:
            pending += logic.definition(2 * number)[1]
    return {owners[number] for number in seen if number in owners}
