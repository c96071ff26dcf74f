"""A distributed program in one global order.

Every qubit is on a node, which its defining operation names. Local work is written with
`inquir.gate`, `measure`, `ent_swap`, `free`, `output` and `if`. Bits have no place: projection
sends each one to the nodes that use it.
"""

from abc import ABC
from collections.abc import Iterable

from xdsl.dialects.builtin import DenseArrayBase, StringAttr, i1, i64
from xdsl.ir import Dialect, Operation, SSAValue
from xdsl.irdl import (
    IRDLOperation,
    irdl_op_definition,
    operand_def,
    opt_prop_def,
    prop_def,
    result_def,
    var_operand_def,
)
from xdsl.utils.exceptions import VerifyException

from inquir.dialects import inquir
from inquir.dialects.attributes import CommType, DataType
from inquir.dialects.bits import is_logic
from inquir.dialects.building import operands_of, type_of, walk
from inquir.dialects.common import InvalidOperation, UnitOp, require_slot
from inquir.dialects.inquir import AnyQubit, Number

_LOCAL = (
    *(inquir.GateOp, inquir.MeasureOp, inquir.EntSwapOp, inquir.FreeOp, inquir.OutputOp),
    *(inquir.IfOp, inquir.YieldOp),
)


@irdl_op_definition
class ProgramOp(UnitOp):
    """One placed circuit.

    remote.program @bell width 2 registers ["c[2]"] { ... }
    """

    name = "remote.program"

    def admits(self, op: Operation) -> bool:
        own = op.dialect_name() == "remote" and not isinstance(op, ProgramOp)
        return own or isinstance(op, _LOCAL) or is_logic(op)

    def verify(self, verify_nested_ops: bool = True) -> None:
        super().verify(verify_nested_ops)
        if verify_nested_ops:
            places, spent = _Places(), set[SSAValue]()
            for op in walk(self.block):
                places.visit(op)
                for user in op.walk() if op.regions else (op,):
                    if not spent.isdisjoint(operands_of(user)):
                        raise InvalidOperation(user, "uses a qubit that is already gone")
                    spent.update(consumed_by(user))


@irdl_op_definition
class InitOp(IRDLOperation):
    """Takes a data qubit on a node, in state 0 or as the named qubit of the source.

    %a = remote.init on 0 "q[0]"
    """

    name = "remote.init"
    node = prop_def(Number)
    slot = opt_prop_def(StringAttr)
    qubit = result_def(DataType)
    assembly_format = "`on` $node ($slot^)? attr-dict"

    def verify_(self) -> None:
        require_slot(self.slot)


@irdl_op_definition
class PairOp(IRDLOperation):
    """An EPR pair between two nodes. `via` gives the nodes between them, if the route is chosen.

    %e, %f = remote.pair 0 to 3
    %e, %f = remote.pair 0 to 3 via [1, 2]
    """

    name = "remote.pair"
    source = prop_def(Number)
    target = prop_def(Number)
    via = opt_prop_def(DenseArrayBase.constr(i64))
    near = result_def(CommType)
    far = result_def(CommType)
    assembly_format = "$source `to` $target (`via` $via^)? attr-dict"

    @property
    def route(self) -> tuple[int, ...]:
        between = () if self.via is None else self.via.get_values()
        return (self.source.value.data, *map(int, between), self.target.value.data)

    def verify_(self) -> None:
        if len(set(self.route)) < len(self.route):
            raise VerifyException("a route visits each node once")


@irdl_op_definition
class CxOp(IRDLOperation):
    """A CX across nodes, which spends and frees a pair.

    remote.cx %a, %b using %e, %f : !inquir.qubit, !inquir.qubit
    """

    name = "remote.cx"
    control = operand_def(AnyQubit)
    target = operand_def(AnyQubit)
    near = operand_def(CommType)
    far = operand_def(CommType)
    assembly_format = (
        "$control `,` $target `using` $near `,` $far attr-dict `:` type($control) `,` type($target)"
    )


@irdl_op_definition
class TeleportOp(IRDLOperation):
    """Moves a qubit into a new data qubit at the pair's far end. It frees the qubit and the pair.

    %moved = remote.teleport %a using %e, %f : !inquir.qubit
    """

    name = "remote.teleport"
    qubit = operand_def(AnyQubit)
    near = operand_def(CommType)
    far = operand_def(CommType)
    moved = result_def(DataType)
    assembly_format = "$qubit `using` $near `,` $far attr-dict `:` type($qubit)"


@irdl_op_definition
class ExchangeOp(IRDLOperation):
    """Teleports two qubits into each other's room, so that both nodes may be full.

    Each pair is listed from the side of the qubit that it carries.

        %a2, %b2 = remote.exchange %a using %e, %f and %b using %g, %h
    """

    name = "remote.exchange"
    first = operand_def(DataType)
    first_near = operand_def(CommType)
    first_far = operand_def(CommType)
    second = operand_def(DataType)
    second_near = operand_def(CommType)
    second_far = operand_def(CommType)
    first_moved = result_def(DataType)
    second_moved = result_def(DataType)
    assembly_format = (
        "$first `using` $first_near `,` $first_far "
        "`and` $second `using` $second_near `,` $second_far attr-dict"
    )


class SharingOp(IRDLOperation, ABC):
    basis = prop_def(StringAttr)

    def verify_(self) -> None:
        if self.basis.data not in ("z", "x"):
            raise VerifyException('the basis is "z" or "x"')
        count = len(self.operands) - (2 if isinstance(self, ShareOp) else 1)
        if count < 1 or (self.basis.data == "x" and count > 1):
            raise VerifyException("takes one source qubit, or several in the z basis")


@irdl_op_definition
class ShareOp(SharingOp):
    """Makes the pair's far half a linked copy of a qubit, in the Z or X basis.

    With several sources it is a copy of their conjunction. The near half is measured and stays
    allocated.

        remote.share "z" %a using %e, %f : !inquir.qubit
    """

    name = "remote.share"
    sources = var_operand_def(AnyQubit)
    near = operand_def(CommType)
    far = operand_def(CommType)
    assembly_format = "$basis $sources `using` $near `,` $far attr-dict `:` type($sources)"


@irdl_op_definition
class UnshareOp(SharingOp):
    """Measures a linked copy away, and corrects the qubit that remains. The copy stays allocated.

    Linked copies are alike: unsharing the original moves the qubit. A conjunction is unshared
    from the sources that it was made of.

        remote.unshare "z" %f from %a : !inquir.comm, !inquir.qubit
    """

    name = "remote.unshare"
    sources = var_operand_def(AnyQubit)
    copy = operand_def(AnyQubit)
    assembly_format = "$basis $copy `from` $sources attr-dict `:` type($copy) `,` type($sources)"


def consumed_by(op: Operation) -> tuple[SSAValue, ...]:
    """The qubits that no longer exist after an operation."""
    if type(op) is CxOp:
        return operands_of(op)[2:]
    if type(op) in (inquir.FreeOp, inquir.EntSwapOp, inquir.OutputOp, TeleportOp, ExchangeOp):
        return tuple(
            value for value in operands_of(op) if type(type_of(value)) in (DataType, CommType)
        )
    return ()


class _Places:
    """Follows a program in order, and knows the node of each of its qubits."""

    def __init__(self) -> None:
        self.node: dict[SSAValue, int] = {}

    def visit(self, op: Operation) -> None:
        """Check that the operation's qubits are where it needs them."""
        kind, node = type(op), self.node
        if kind is InitOp:
            assert isinstance(op, InitOp)
            node[op.qubit] = op.node.value.data
        elif kind is PairOp:
            assert isinstance(op, PairOp)
            node.update(zip(op.results, (op.source.value.data, op.target.value.data)))
        elif kind is CxOp:
            control, target, near, far = op.operands
            self._together(op, (control, near))
            self._together(op, (target, far))
            self._apart(op, near, far)
        elif kind is TeleportOp or kind is ExchangeOp:
            for index, moved in enumerate(op.results):
                qubit, near, far = op.operands[3 * index : 3 * index + 3]
                self._together(op, (qubit, near))
                self._apart(op, near, far)
                node[moved] = node[far]
        elif kind is ShareOp:
            *sources, near, far = op.operands
            self._together(op, (*sources, near))
            self._apart(op, near, far)
        elif kind is UnshareOp:
            self._together(op, tuple(op.operands)[:-1])
        elif op.regions:
            self._visit_branches(op)
        else:
            self._together(op, operands_of(op))

    def _visit_branches(self, op: Operation) -> None:
        inner = list(op.walk())
        if any(o.dialect_name() == "remote" or set(o.result_types) - {i1} for o in inner):
            raise InvalidOperation(op, "here a branch holds local work only, and yields only bits")
        self._together(op, [value for o in inner for value in o.operands])

    def _together(self, op: Operation, values: Iterable[SSAValue]) -> None:
        found = None
        for value in values:
            node = self.node.get(value, found)
            if node != found and found is not None:
                raise InvalidOperation(op, f"needs on one node qubits of nodes {found} and {node}")
            found = node

    def _apart(self, op: Operation, near: SSAValue, far: SSAValue) -> None:
        if self.node[near] == self.node[far]:
            raise InvalidOperation(op, "the halves of its pair are on one node")


Remote = Dialect(
    "remote", [ProgramOp, InitOp, PairOp, CxOp, TeleportOp, ExchangeOp, ShareOp, UnshareOp]
)
