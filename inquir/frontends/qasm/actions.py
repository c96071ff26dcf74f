"""Resolved statements, not yet expanded, and how they become a circuit.

A whole file is resolved and measured before any of it is expanded, so that one past the
limits is refused without being built.
"""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from xdsl.dialects.builtin import LocationAttr

from inquir.files import Source
from inquir.frontends.builder import Bit, CircuitBuilder
from inquir.frontends.library import BARRIER
from inquir.frontends.qasm.definitions import Definitions, Use
from inquir.frontends.qasm.evaluation import FAILURES, located
from inquir.frontends.qasm.locations import Lines
from inquir.frontends.qasm.logic import Logic, Signal
from inquir.frontends.scanner import Place
from inquir.gates.angles import Angle
from inquir.gates.table import ID, Step


class Gates(NamedTuple):
    """Gates of the table, each with the offset of its statement."""

    source: Source
    offsets: Sequence[int]
    steps: Sequence[Step]


class Broadcast(NamedTuple):
    """A gate applied `times` times; an operand of one qubit is repeated."""

    place: Place
    use: Use
    angles: Sequence[Angle]
    operands: Sequence[Sequence[int]]
    times: int


class Measurements(NamedTuple):
    place: Place
    qubits: Sequence[int]
    outcomes: Sequence[Signal]


class Resets(NamedTuple):
    place: Place
    qubits: Sequence[int]


class Barrier(NamedTuple):
    place: Place
    operands: Sequence[Sequence[int]]


class Branch(NamedTuple):
    condition: Signal
    actions: list["Action"]


Action = Gates | Broadcast | Measurements | Resets | Barrier | Branch


class Performer:
    def __init__(self, builder: CircuitBuilder, definitions: Definitions, logic: Logic) -> None:
        self._builder, self._definitions, self._nodes = builder, definitions, logic.nodes
        self._bits: dict[int, Bit] = {0: False}
        self._lines: dict[str, Lines] = {}

    def perform(self, actions: Iterable[Action]) -> None:
        builder = self._builder
        for action in actions:
            if isinstance(action, Gates):
                builder.gates(action.steps, self._locations(action.source, action.offsets))
                continue
            if isinstance(action, Branch):
                with builder.only_if(self.bit(action.condition)):
                    self.perform(action.actions)
                continue
            (builder.location,) = self._locations(action.place.source, (action.place.offset,))
            match action:
                case Broadcast():
                    self._broadcast(action)
                case Measurements(_, qubits, outcomes):
                    for qubit, outcome in zip(qubits, outcomes):
                        otherwise = self.bit(self._nodes[outcome >> 1][1])
                        self._bits[outcome >> 1] = builder.measure(qubit, None, otherwise)
                case Resets(_, qubits):
                    for qubit in qubits:
                        builder.reset(qubit)
                case Barrier(_, operands):
                    builder.barrier([qubit for operand in operands for qubit in operand])

    def _locations(self, source: Source, offsets: Iterable[int]) -> Iterator[LocationAttr]:
        if source.name not in self._lines:
            self._lines[source.name] = Lines(source)
        return self._lines[source.name].locations(offsets)

    def bit(self, signal: Signal) -> Bit:
        """Adds the logic that the signal needs, and no other."""
        pending = [signal >> 1]
        while pending:
            if pending[-1] in self._bits:
                pending.pop()
                continue
            operator, a, b = self._nodes[pending[-1]]
            if missing := [s >> 1 for s in (b, a) if s >> 1 not in self._bits]:
                pending += missing
            else:
                operands = self._built(a), self._built(b)
                self._bits[pending.pop()] = self._builder.combine(operator, *operands)
        return self._built(signal)

    def _built(self, signal: Signal) -> Bit:
        bit = self._bits[signal >> 1]
        return self._builder.negate(bit) if signal & 1 else bit

    def _broadcast(self, action: Broadcast) -> None:
        wires = range(len(action.operands))
        try:
            steps = self._definitions.expand(action.use, action.angles, wires)
        except FAILURES as error:
            raise located(error, action.place) from None
        if action.use.gate.body is not None or action.use.modifiers:
            # A qubit that the body leaves alone still counts as used by the circuit.
            unused = set(wires).difference(*(used for gate, used in steps if gate is not BARRIER))
            steps += [(ID, (wire,)) for wire in sorted(unused)]
        for turn in range(action.times):
            qubits = [operand[turn % len(operand)] for operand in action.operands]
            for gate, used in steps:
                if gate is BARRIER:
                    self._builder.barrier([qubits[wire] for wire in used])
                else:
                    self._builder.gate(gate, [qubits[wire] for wire in used])
