"""Resolved statements, not yet expanded, and how they become a circuit.

A whole file is resolved and measured before any of it is expanded, so that one past the
limits is refused without being built.
"""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from inquir.errors import InquirError
from inquir.frontends.builder import CircuitBuilder
from inquir.frontends.conditions import Formula, current_value
from inquir.frontends.qasm.definitions import BARRIER, Definitions, Use
from inquir.frontends.scanner import Place
from inquir.gates.table import ID, Step


class Broadcast(NamedTuple):
    """A gate applied `times` times; an operand of one qubit is repeated."""

    place: Place
    use: Use
    angles: Sequence[float]
    operands: Sequence[Sequence[int]]
    times: int


class Measurements(NamedTuple):
    qubits: Sequence[int]
    slots: Sequence[str] | None


class Resets(NamedTuple):
    qubits: Sequence[int]


class Barrier(NamedTuple):
    operands: Sequence[Sequence[int]]


class Branch(NamedTuple):
    condition: Formula
    then: list["Action"]
    otherwise: list["Action"]


Action = Step | Broadcast | Measurements | Resets | Barrier | Branch


def perform(actions: Iterable[Action], definitions: Definitions, builder: CircuitBuilder) -> None:
    for action in actions:
        if type(action) is tuple:
            builder.gate(*action)
        elif isinstance(action, Broadcast):
            _broadcast(action, definitions, builder)
        elif isinstance(action, Measurements):
            for index, qubit in enumerate(action.qubits):
                builder.measure(qubit, None if action.slots is None else action.slots[index])
        elif isinstance(action, Resets):
            for qubit in action.qubits:
                builder.reset(qubit)
        elif isinstance(action, Barrier):
            builder.barrier([qubit for operand in action.operands for qubit in operand])
        elif isinstance(action, Branch):
            # The condition is read once, even if the branch then measures into its bits.
            condition = current_value(action.condition, builder)
            with builder.only_if(condition):
                perform(action.then, definitions, builder)
            if action.otherwise:
                with builder.only_if(builder.negate(condition)):
                    perform(action.otherwise, definitions, builder)


def _broadcast(action: Broadcast, definitions: Definitions, builder: CircuitBuilder) -> None:
    try:
        wires = range(len(action.operands))
        steps = definitions.expand(action.use, action.angles, wires, {})
    except InquirError as error:
        error.position = error.position or action.place.position
        raise
    # A qubit that the body leaves alone still counts as used by the circuit.
    unused = set(wires).difference(*(used for gate, used in steps if gate is not BARRIER))
    steps += [(ID, (wire,)) for wire in sorted(unused)]
    for turn in range(action.times):
        qubits = [operand[turn % len(operand)] for operand in action.operands]
        for gate, used in steps:
            if gate is BARRIER:
                builder.barrier([qubits[wire] for wire in used])
            else:
                builder.gate(gate, [qubits[wire] for wire in used])
