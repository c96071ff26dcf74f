"""A distributed program in one global order.

Every qubit is on a node, which its defining operation names. Local work is written with
`inquir.gate`, `measure`, `ent_swap`, `free`, `output` and `if`, and loops over any nodes with
`inquir.repeat` and `do`. Bits have no place: projection sends each one to the nodes that use it.
"""

from abc import ABC
from typing import Any, Self

from xdsl.dialects.builtin import DenseArrayBase, StringAttr, i64
from xdsl.ir import Dialect, Operation, SSAValue
from xdsl.irdl import (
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
from inquir.dialects.attributes import (
    COMM,
    DATA,
    ROLE_ATTRS,
    Basis,
    DataType,
    Half,
    Number,
    Role,
    properties_of,
)
from inquir.dialects.bits import is_logic
from inquir.dialects.common import PlainOp, UnitOp, require_slot
from inquir.dialects.halves import MadeHalves, verify_made_halves
from inquir.dialects.inquir import AnyQubit
from inquir.dialects.places import AllocatingOp, verify_places
from inquir.dialects.syntax import OptionalName, Quoted
from inquir.dialects.traits import Acts, Consumes, OnOneNode, SpendsPair

_LOCAL = (
    *(inquir.GateOp, inquir.MeasureOp, inquir.EntSwapOp, inquir.FreeOp, inquir.OutputOp),
    *(inquir.IfOp, inquir.YieldOp, inquir.RepeatOp, inquir.DoOp, inquir.CheckpointOp),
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
            verify_places(self.block)


@irdl_op_definition
class InitOp(AllocatingOp):
    """Takes a data qubit on a node, in state 0 or as the named qubit of the source.

    %a = remote.init on 0 "q[0]"
    %b = remote.init on 0 at 4 "q[1]"
    """

    name = "remote.init"
    node = prop_def(Number)
    site = opt_prop_def(Number)
    slot = opt_prop_def(StringAttr)
    qubit = result_def(DataType)
    assembly_format = "`on` $node (`at` $site^)? custom<OptionalName>($slot) attr-dict"
    custom_directives = (OptionalName,)

    def __init__(self, node: int, slot: str | None = None, site: int | None = None) -> None:
        self._initialise((), (DATA,), properties_of(node=node, site=site, slot=slot))

    @property
    def result_nodes(self) -> tuple[int, ...]:
        return (self.node.value.data,)

    def verify_(self) -> None:
        require_slot(self.slot)


@irdl_op_definition
class PairOp(AllocatingOp):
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

    def __init__(
        self,
        source: int,
        target: int,
        via: tuple[int, ...] | None = None,
        sites: tuple[int, ...] | None = None,
    ) -> None:
        halves = (COMM, COMM) if sites is None else (DATA, DATA)
        self._initialise(
            (), halves, properties_of(via=via, source=source, target=target, sites=sites)
        )

    @property
    def result_nodes(self) -> tuple[int, ...]:
        return self.route[0], self.route[-1]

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
class CxOp(PlainOp):
    """A CX across nodes, which spends and frees a pair.

    remote.cx %a, %b using %e, %f : !inquir.qubit, !inquir.qubit
    """

    name = "remote.cx"
    control = operand_def(AnyQubit)
    target = operand_def(AnyQubit)
    near = operand_def(Half)
    far = operand_def(Half)
    traits = traits_def(
        Consumes(first=2), SpendsPair(beside_near="control"), OnOneNode(("target", "far"))
    )
    assembly_format = (
        "$control `,` $target `using` $near `,` $far attr-dict `:` type($control) `,` type($target)"
    )

    def __init__(self, control: SSAValue, target: SSAValue, near: SSAValue, far: SSAValue) -> None:
        self._initialise((control, target, near, far))


@irdl_op_definition
class TeleportOp(PlainOp):
    """Moves a qubit into a new data qubit at the pair's far end. It frees the qubit and the pair.

    %moved = remote.teleport %a using %e, %f : !inquir.qubit
    """

    name = "remote.teleport"
    qubit = operand_def(AnyQubit)
    near = operand_def(Half)
    far = operand_def(Half)
    moved = result_def(DataType)
    traits = traits_def(Consumes(), SpendsPair(beside_near="qubit", arrival="moved"))
    assembly_format = "$qubit `using` $near `,` $far attr-dict `:` type($qubit)"

    def __init__(self, qubit: SSAValue, near: SSAValue, far: SSAValue) -> None:
        self._initialise((qubit, near, far), (DATA,))


@irdl_op_definition
class ExchangeOp(PlainOp):
    """Teleports two qubits into each other's room, so that both nodes may be full.

    Each pair is listed from the side of the qubit that it carries.

        %a2, %b2 = remote.exchange %a using %e, %f and %b using %g, %h
    """

    name = "remote.exchange"
    first = operand_def(DataType)
    first_near = operand_def(Half)
    first_far = operand_def(Half)
    second = operand_def(DataType)
    second_near = operand_def(Half)
    second_far = operand_def(Half)
    first_moved = result_def(DataType)
    second_moved = result_def(DataType)
    traits = traits_def(
        Consumes(),
        SpendsPair("first_near", "first_far", "first", "first_moved"),
        SpendsPair("second_near", "second_far", "second", "second_moved"),
    )
    assembly_format = (
        "$first `using` $first_near `,` $first_far "
        "`and` $second `using` $second_near `,` $second_far attr-dict"
    )

    def __init__(self, *operands: SSAValue) -> None:
        """Each qubit is followed by the near and the far half of its pair."""
        self._initialise(operands, (DATA, DATA))


class SharingOp(PlainOp, ABC):
    """Makes or removes a linked copy of some qubits, which a subclass defines as `sources`."""

    basis = prop_def(Basis)
    custom_directives = (Quoted,)

    def __init__(self, basis: str, *operands: SSAValue) -> None:
        self._initialise(operands, (), {"basis": ROLE_ATTRS[basis]})

    @classmethod
    def create(cls, **parts: Any) -> Self:
        """Generic text from releases 0.1 and 0.2 has the basis as a string."""
        op = super().create(**parts)
        if isinstance(old := op.properties.get("basis"), StringAttr):
            op.properties["basis"] = ROLE_ATTRS.get(old.data, old)
        return op

    def verify_(self) -> None:
        count = len(self.sources)  # type: ignore[attr-defined]
        if count < 1 or (self.basis.data == Role.X and count > 1):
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
    near = operand_def(Half)
    far = operand_def(Half)
    traits = traits_def(Acts(), SpendsPair())
    assembly_format = (
        "custom<Quoted>($basis) $sources `using` $near `,` $far attr-dict `:` type($sources)"
    )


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
    traits = traits_def(Acts(), OnOneNode(("sources",)))
    assembly_format = (
        "custom<Quoted>($basis) $copy `from` $sources attr-dict `:` type($copy) `,` type($sources)"
    )


Remote = Dialect(
    "remote", [ProgramOp, InitOp, PairOp, CxOp, TeleportOp, ExchangeOp, ShareOp, UnshareOp]
)
