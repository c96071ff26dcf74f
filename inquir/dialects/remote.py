"""A distributed program in one global order.

Every qubit is on a node, which its defining operation names. Local work is written with
`inquir.gate`, `measure`, `ent_swap`, `free`, `output` and `if`. Bits have no place: projection
sends each one to the nodes that use it.
"""

from abc import ABC
from collections.abc import Iterable
from typing import Any

from xdsl.dialects.builtin import DenseArrayBase, StringAttr, i64
from xdsl.ir import Dialect, Operation, SSAValue
from xdsl.irdl import (
    IRDLOperation,
    irdl_op_definition,
    operand_def,
    opt_prop_def,
    prop_def,
    result_def,
    traits_def,
    var_operand_def,
)
from xdsl.utils.exceptions import VerifyException

from inquir.dialects import inquir
from inquir.dialects.attributes import CommType, DataType, Number
from inquir.dialects.bits import is_logic
from inquir.dialects.building import operands_of, walk
from inquir.dialects.common import ActingOp, ConsumingOp, UnitOp, require_slot
from inquir.dialects.halves import MadeHalves, verify_made_halves
from inquir.dialects.inquir import AnyQubit
from inquir.dialects.traits import Consumes, is_qubit
from inquir.dialects.verifier import InvalidOperation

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
            places = _Places()
            for op in walk(self.block):
                places.visit(op)


@irdl_op_definition
class InitOp(ActingOp):
    """Takes a data qubit on a node, in state 0 or as the named qubit of the source.

    %a = remote.init on 0 "q[0]"
    %b = remote.init on 0 at 4 "q[1]"
    """

    name = "remote.init"
    node = prop_def(Number)
    site = opt_prop_def(Number)
    slot = opt_prop_def(StringAttr)
    qubit = result_def(DataType)
    assembly_format = "`on` $node (`at` $site^)? ($slot^)? attr-dict"

    def verify_(self) -> None:
        require_slot(self.slot)


@irdl_op_definition
class PairOp(ActingOp):
    """An EPR pair between two nodes. `via` gives the nodes between them, if the route is chosen.

    On a laid-out machine, `at` gives the two ports of a pair on one link. Its halves are then
    `!inquir.qubit`, and serve local operations only.

        %e, %f = remote.pair 0 to 3
        %e, %f = remote.pair 0 to 3 via [1, 2]
        %e, %f = remote.pair 0 to 1 at [3, 5]
    """

    name = "remote.pair"
    source = prop_def(Number)
    target = prop_def(Number)
    via = opt_prop_def(DenseArrayBase.constr(i64))
    sites = opt_prop_def(DenseArrayBase.constr(i64))
    near = result_def(AnyQubit)
    far = result_def(AnyQubit)
    assembly_format = (
        "$source `to` $target (`via` $via^)? (`at` $sites^)? "
        "custom<MadeHalves>(type(results)) attr-dict"
    )
    custom_directives = (MadeHalves,)

    @property
    def ports(self) -> tuple[int, ...] | None:
        sites = self.properties.get("sites")
        return tuple(map(int, sites.get_values())) if type(sites) is DenseArrayBase else None

    @property
    def route(self) -> tuple[int, ...]:
        properties: Any = self.properties  # xDSL's typed accessors take several times as long
        between = properties["via"].get_values() if "via" in properties else ()
        return (properties["source"].value.data, *between, properties["target"].value.data)

    def verify_(self) -> None:
        if len(set(self.route)) < len(self.route):
            raise VerifyException("a route visits each node once")
        if self.ports is not None and not len(self.ports) == len(self.route) == 2:
            raise VerifyException("'at' gives the two ports of a pair on one link")
        verify_made_halves(self)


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
    traits = traits_def(Consumes(first=2))
    assembly_format = (
        "$control `,` $target `using` $near `,` $far attr-dict `:` type($control) `,` type($target)"
    )


@irdl_op_definition
class TeleportOp(ConsumingOp):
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
class ExchangeOp(ConsumingOp):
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


class SharingOp(ActingOp, ABC):
    basis = prop_def(StringAttr)

    def verify_(self) -> None:
        if self.basis.data not in ("z", "x"):
            raise VerifyException('the basis is "z" or "x"')
        count = len(self.operands) - (2 if isinstance(self, ShareOp) else 1)
        if count < 1 or (self.basis.data == "x" and count > 1):
            raise VerifyException("takes one source qubit, or several in the z basis")


@irdl_op_definition
class ShareOp(SharingOp):
    """The cat-entangler: makes the pair's far half a linked copy of a qubit, in the Z or X basis.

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
    """The cat-disentangler: measures a linked copy away, and corrects the qubit that remains.

    The copy stays allocated. Linked copies are alike: unsharing the original moves the qubit.
    A conjunction is unshared from the sources that it was made of.

        remote.unshare "z" %f from %a : !inquir.comm, !inquir.qubit
    """

    name = "remote.unshare"
    sources = var_operand_def(AnyQubit)
    copy = operand_def(AnyQubit)
    assembly_format = "$basis $copy `from` $sources attr-dict `:` type($copy) `,` type($sources)"


class _Places:
    """Checks, in program order, that each operation's qubits are where it needs them."""

    def __init__(self) -> None:
        self._node: dict[SSAValue, int] = {}
        self._other_half: dict[SSAValue, SSAValue] = {}

    def visit(self, op: Operation) -> None:
        operands, node = operands_of(op), self._node
        if type(op) is InitOp:
            node[op.qubit] = op.node.value.data
        elif type(op) is PairOp:
            node.update(zip(op.results, (op.source.value.data, op.target.value.data)))
            self._other_half |= {op.near: op.far, op.far: op.near}
        elif type(op) is CxOp:
            self._spend(op, operands[0], *operands[2:])
            self._together(op, operands[1::2])
        elif type(op) is TeleportOp or type(op) is ExchangeOp:
            for index, moved in enumerate(op.results):
                self._spend(op, *operands[3 * index : 3 * index + 3])
                node[moved] = node[operands[3 * index + 2]]
        elif type(op) is ShareOp:
            self._spend(op, *operands)
        elif type(op) is UnshareOp:
            self._together(op, operands[:-1])
        else:
            inner = list(op.walk())
            if any(o.dialect_name() == "remote" or any(map(is_qubit, o.results)) for o in inner):
                raise InvalidOperation(op, "here a branch holds local work, and yields only bits")
            ends = self._together(op, [value for o in inner for value in o.operands])
            if type(op) is inquir.EntSwapOp and len(ends) == 2:
                self._other_half |= dict(zip(ends, reversed(ends)))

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


Remote = Dialect(
    "remote", [ProgramOp, InitOp, PairOp, CxOp, TeleportOp, ExchangeOp, ShareOp, UnshareOp]
)
