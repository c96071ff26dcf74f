"""Checks, in program order, that each operation of `remote` has its qubits where it needs them.

Operations say what they need through the traits `SpendsPair` and `OnOneNode`. One with neither is
local work, so all its qubits must be on one node.
"""

from abc import ABC
from collections.abc import Iterable, Sequence
from functools import cache

from xdsl.ir import Block, Operation, SSAValue

from inquir.dialects import inquir
from inquir.dialects.common import ActingOp
from inquir.dialects.loops import LoopOp
from inquir.dialects.traits import OnOneNode, Remarks, SpendsPair, is_qubit
from inquir.dialects.verifier import InvalidOperation


class AllocatingOp(ActingOp, ABC):
    """The interface of the operations that say on which nodes their new qubits are."""

    @property
    def result_nodes(self) -> tuple[int, ...]:
        raise NotImplementedError


def verify_places(block: Block) -> None:
    places = _Places()
    for op in block.ops:
        places.visit(op)


@cache
def _needs(kind: type[Operation]) -> tuple[Sequence[SpendsPair], Sequence[OnOneNode]]:
    return kind.get_traits_of_type(SpendsPair), kind.get_traits_of_type(OnOneNode)


def _named(op: Operation, *names: str) -> list[SSAValue]:
    found = (getattr(op, name) for name in names)
    return [value for each in found for value in ([each] if isinstance(each, SSAValue) else each)]


class _Places:
    """Follows a program, and knows the node of each qubit and which halves belong together."""

    def __init__(self) -> None:
        self._node: dict[SSAValue, int] = {}
        self._other_half: dict[SSAValue, SSAValue] = {}
        """Maps each half of a pair to the other, until a gate entangles it with anything else."""

    def visit(self, op: Operation) -> None:
        pairs, groups = _needs(type(op))
        if isinstance(op, AllocatingOp):
            self._node.update(zip(op.results, op.result_nodes))
            self._pair_up(op.results)
        elif isinstance(op, LoopOp):
            self._loop(op)
        elif not (pairs or groups or op.has_trait(Remarks)):
            self._local(op)
        for pair in pairs:
            self._spend(op, *_named(op, pair.beside_near, pair.near, pair.far))
            if pair.arrival:
                self._node[getattr(op, pair.arrival)] = self._node[getattr(op, pair.far)]
        for group in groups:
            self._together(op, _named(op, *group.operands))

    def _loop(self, op: LoopOp) -> None:
        for first, *heirs in zip(op.first_values, op.block.args, op.results):
            self._node.update(dict.fromkeys(heirs, self._node[first]) if is_qubit(first) else {})
        for inner in op.block.ops:
            if type(inner) is not inquir.YieldOp:
                self.visit(inner)
        for first, following in zip(op.first_values, op.next_values):
            if self._node.get(first) != self._node.get(following):
                raise InvalidOperation(
                    op, "a turn must leave each qubit on the node where it began"
                )

    def _pair_up(self, halves: Sequence[SSAValue]) -> None:
        if len(halves) == 2:
            self._other_half.update(zip(halves, reversed(halves)))

    def _local(self, op: Operation) -> None:
        inner = list(op.walk())
        if any(o.dialect_name() == "remote" or any(map(is_qubit, o.results)) for o in inner):
            raise InvalidOperation(op, "here a branch holds local work, and yields only bits")
        if any(isinstance(o, LoopOp) for o in inner):
            raise InvalidOperation(op, "here a branch holds no loop; 'inquir.do' takes a condition")
        ends = self._together(op, [value for o in inner for value in o.operands])
        if type(op) is inquir.EntSwapOp:
            self._pair_up(ends)

    def _together(self, op: Operation, values: Iterable[SSAValue]) -> list[SSAValue]:
        """Qubits that interact stop being known as halves. Returns the halves they had."""
        qubits = list(filter(is_qubit, values))
        if len(nodes := list(dict.fromkeys(map(self._node.get, qubits)))) > 1:
            cause = f"needs on one node qubits of nodes {nodes[0]} and {nodes[1]}"
            raise InvalidOperation(op, cause)
        ends = []
        for qubit in qubits if len(qubits) > 1 else ():
            if (end := self._other_half.pop(qubit, None)) is not None:
                ends.append(end)
                del self._other_half[end]
        return [end for end in ends if end not in qubits]

    def _spend(self, op: Operation, *qubits: SSAValue) -> None:
        """The last two are a pair, whose near half is beside the others."""
        near, far = qubits[-2:]
        if self._node[near] == self._node[far]:
            raise InvalidOperation(op, "the halves of its pair are on one node")
        if far in self._other_half and self._other_half.get(near, far) is not far:
            raise InvalidOperation(op, "its two halves are of different pairs")
        self._together(op, qubits[:-1])
