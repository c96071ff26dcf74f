"""The InQuIR language of Nishio and Wakizaka: located processes that share pairs and messages.

Sessions and labels are names, since the processes of a node share its mailboxes. Bits are `i1`
values, as in `circuit`.
"""

from abc import ABC
from collections.abc import Sequence

from xdsl.dialects.builtin import ArrayAttr, DenseArrayBase, StringAttr, i1, i64
from xdsl.ir import Attribute, Block, Dialect, Operation, Region, SSAValue
from xdsl.irdl import (
    AnyOf,
    IRDLOperation,
    irdl_op_definition,
    operand_def,
    opt_operand_def,
    opt_prop_def,
    prop_def,
    region_def,
    result_def,
    traits_def,
    var_operand_def,
    var_result_def,
)
from xdsl.traits import HasParent, IsTerminator, NoTerminator
from xdsl.utils.exceptions import VerifyException

from inquir.dialects.attributes import (
    COMM,
    DATA,
    CommType,
    DataOrBit,
    DataType,
    MachineAttr,
    Number,
    properties_of,
)
from inquir.dialects.bits import is_logic
from inquir.dialects.common import (
    ActingOp,
    BodyOp,
    ConsumingOp,
    GateLikeOp,
    OutputLikeOp,
    PlainOp,
    UnitOp,
    require_slot,
)
from inquir.dialects.halves import MadeHalves, verify_made_halves, verify_used_halves
from inquir.dialects.loops import DoLikeOp, LoopOp, RepeatLikeOp
from inquir.dialects.syntax import Body, OptionalName, Untyped
from inquir.dialects.traits import Acts, Consumes, Remarks, Stops, Unbinds
from inquir.dialects.verifier import Isolated
from inquir.gates.table import INQ_NAME

AnyQubit = AnyOf.get(DataType, CommType)
AnyValue = AnyOf.get(DataType, CommType, i1)


@irdl_op_definition
class SystemOp(UnitOp):
    """Processes that run concurrently. `width` is the number of qubits that the source declared.

    inquir.system @bell width 2 registers ["c[2]"] { ... }
    """

    name = "inquir.system"

    @property
    def processes(self) -> list["ProcessOp"]:
        return [op for op in self.block.ops if isinstance(op, ProcessOp)]

    def admits(self, op: Operation) -> bool:
        return isinstance(op, ProcessOp)


@irdl_op_definition
class ProcessOp(BodyOp):
    """A process at a node. A node may hold several.

    inquir.process 0 { ... }
    """

    name = "inquir.process"
    node = prop_def(Number)
    traits = traits_def(NoTerminator(), Isolated(), HasParent(SystemOp))
    assembly_format = "$node attr-dict-with-keyword custom<Body>($body)"

    def __init__(self, node: int, body: Block) -> None:
        super().__init__(properties=properties_of(node=node), regions=[Region(body)])

    def admits(self, op: Operation) -> bool:
        return is_logic(op) or (op.dialect_name() == "inquir" and not isinstance(op, BodyOp))


@irdl_op_definition
class OpenOp(ActingOp):
    """Meets one process at each listed node, and gives each node a mailbox.

    inquir.open "world" [0, 1, 2]
    """

    name = "inquir.open"
    session = prop_def(StringAttr)
    nodes = prop_def(DenseArrayBase.constr(i64))
    assembly_format = "$session $nodes attr-dict"

    def __init__(self, session: str, nodes: Sequence[int]) -> None:
        self._initialise((), (), properties_of(session=session, nodes=tuple(nodes)))

    def verify_(self) -> None:
        nodes = self.nodes.get_values()
        if len(set(nodes)) < len(nodes):
            raise VerifyException("a node is listed twice")


@irdl_op_definition
class CloseOp(ActingOp):
    """Drops this node's mailbox.

    inquir.close "world"
    """

    name = "inquir.close"
    session = prop_def(StringAttr)
    assembly_format = "$session attr-dict"

    def __init__(self, session: str) -> None:
        self._initialise((), (), properties_of(session=session))


@irdl_op_definition
class StopOp(ActingOp):
    """Ends the process, also from inside a branch.

    inquir.stop
    """

    name = "inquir.stop"
    traits = traits_def(Acts(), Stops())
    assembly_format = "attr-dict"

    def __init__(self) -> None:
        self._initialise()


@irdl_op_definition
class InitOp(ActingOp):
    """Takes a data qubit, waiting for one. It is in state 0, or is the named qubit of the source.

    %a = inquir.init
    %b = inquir.init "q[3]"
    %c = inquir.init "q[4]" at 2
    """

    name = "inquir.init"
    site = opt_prop_def(Number)
    slot = opt_prop_def(StringAttr)
    qubit = result_def(DataType)
    assembly_format = "custom<OptionalName>($slot) (`at` $site^)? attr-dict"
    custom_directives = (OptionalName,)

    def __init__(self, slot: str | None = None, site: int | None = None) -> None:
        self._initialise((), (DATA,), properties_of(site=site, slot=slot))

    def verify_(self) -> None:
        require_slot(self.slot)


@irdl_op_definition
class FreeOp(ConsumingOp):
    """Traces a qubit out and returns it to its pool.

    inquir.free %e : !inquir.comm
    """

    name = "inquir.free"
    qubit = operand_def(AnyQubit)
    assembly_format = "$qubit attr-dict `:` type($qubit)"

    def __init__(self, qubit: SSAValue) -> None:
        self._initialise((qubit,))


@irdl_op_definition
class GateOp(GateLikeOp):
    """Applies id, x, y, z, h, s, sdg, t, tdg, sx, sxdg, rx, ry, rz, p, u, cx, cz, ecr or swap.

    inquir.gate cx %a, %e
    inquir.gate z %a if %bit
    """

    name = "inquir.gate"
    qubits = var_operand_def(AnyQubit)
    condition = opt_operand_def(i1)

    def verify_(self) -> None:
        if (self.gate.data.base, self.gate.data.controls) not in INQ_NAME:
            raise VerifyException(f"InQuIR has no gate '{self.gate.data.name}'")
        GateLikeOp.verify_(self)


@irdl_op_definition
class MeasureOp(ActingOp):
    """Measures the parity of qubits in the Z basis. They stay allocated.

    %bit = inquir.measure %a, %e : !inquir.qubit, !inquir.comm
    """

    name = "inquir.measure"
    qubits = var_operand_def(AnyQubit)
    bit = result_def(i1)
    assembly_format = "$qubits attr-dict `:` type($qubits)"

    def __init__(self, *qubits: SSAValue) -> None:
        self._initialise(qubits, (i1,))

    def verify_(self) -> None:
        if not self.qubits:
            raise VerifyException("needs at least one qubit")


@irdl_op_definition
class GenEntOp(ActingOp):
    """Makes an EPR pair with the `gen_ent` of the same label at a neighbour.

    On a laid-out machine `at` gives the port, and the half is an `!inquir.qubit`.

        %e = inquir.gen_ent 1 "l0"
        %f = inquir.gen_ent 1 "l0" at 5
    """

    name = "inquir.gen_ent"
    peer = prop_def(Number)
    label = prop_def(StringAttr)
    site = opt_prop_def(Number)
    qubit = result_def(AnyQubit)
    assembly_format = "$peer $label (`at` $site^)? custom<MadeHalves>(type(results)) attr-dict"
    custom_directives = (MadeHalves,)

    def __init__(self, peer: int, label: str, site: int | None = None) -> None:
        half = COMM if site is None else DATA
        self._initialise((), (half,), properties_of(peer=peer, label=label, site=site))

    def verify_(self) -> None:
        verify_made_halves(self)


@irdl_op_definition
class EntSwapOp(ConsumingOp):
    """Joins two pairs into one and frees both halves. One far end needs Z if `%z`, one X if `%x`.

    %z, %x = inquir.ent_swap %e, %f
    """

    name = "inquir.ent_swap"
    first = operand_def(AnyQubit)
    second = operand_def(AnyQubit)
    z_bit = result_def(i1)
    x_bit = result_def(i1)
    assembly_format = (
        "custom<Untyped>($first, type($first)) `,` "
        "custom<Untyped>($second, type($second)) attr-dict"
    )
    custom_directives = (Untyped,)

    def __init__(self, first: SSAValue, second: SSAValue) -> None:
        self._initialise((first, second), (i1, i1))

    def verify_(self) -> None:
        verify_used_halves(self, self.first, self.second)


class MessageOp(ActingOp, ABC):
    """An operation that sends or receives bits, under a label and in a session."""

    session = prop_def(StringAttr)
    label = prop_def(StringAttr)


@irdl_op_definition
class SendOp(MessageOp):
    """Puts a bit in a node's mailbox. It never waits for the receiver.

    inquir.send 1 "world" "l0" %bit
    """

    name = "inquir.send"
    peer = prop_def(Number)
    bit = operand_def(i1)
    assembly_format = "$peer $session $label $bit attr-dict"

    def __init__(self, peer: int, session: str, label: str, bit: SSAValue) -> None:
        self._initialise((bit,), (), properties_of(peer=peer, session=session, label=label))


@irdl_op_definition
class RecvOp(MessageOp):
    """Takes the oldest bit with this label from the mailbox, waiting for one.

    %bit = inquir.recv "world" "l0"
    """

    name = "inquir.recv"
    bit = result_def(i1)
    assembly_format = "$session $label attr-dict"

    def __init__(self, session: str, label: str) -> None:
        self._initialise((), (i1,), properties_of(session=session, label=label))


class PairUserOp(MessageOp, ABC):
    """A composite operation that spends half a pair on a qubit."""

    peer = prop_def(Number)
    qubit = operand_def(AnyQubit)
    half = operand_def(AnyQubit)
    traits = traits_def(Consumes(first=1))
    assembly_format = (
        "$peer $session $label $qubit `,` custom<Untyped>($half, type($half)) "
        "attr-dict `:` type($qubit)"
    )
    custom_directives = (Untyped,)

    def __init__(
        self, peer: int, session: str, label: str, qubit: SSAValue, half: SSAValue
    ) -> None:
        self._initialise((qubit, half), (), properties_of(peer=peer, session=session, label=label))

    def verify_(self) -> None:
        verify_used_halves(self, self.half)


@irdl_op_definition
class RcxcOp(PairUserOp):
    """The control's side of a remote CX. It frees the half.

    inquir.rcxc 1 "world" "l0" %a, %e : !inquir.qubit
    """

    name = "inquir.rcxc"


@irdl_op_definition
class RcxtOp(PairUserOp):
    """The target's side of a remote CX. It frees the half.

    inquir.rcxt 0 "world" "l0" %b, %f : !inquir.qubit
    """

    name = "inquir.rcxt"


@irdl_op_definition
class QsendOp(PairUserOp):
    """Teleports a qubit away. It frees the qubit and the half.

    inquir.qsend 1 "world" "l0" %a, %e : !inquir.qubit
    """

    name = "inquir.qsend"
    traits = traits_def(Consumes())


@irdl_op_definition
class QrecvOp(MessageOp):
    """Receives a teleported qubit into a new data qubit. It frees the half.

    %a = inquir.qrecv "world" "l0" %f
    %b = inquir.qrecv "world" "l0" %g at 2
    """

    name = "inquir.qrecv"
    traits = traits_def(Consumes())
    half = operand_def(AnyQubit)
    qubit = result_def(DataType)
    site = opt_prop_def(Number)
    assembly_format = "$session $label custom<Untyped>($half, type($half)) (`at` $site^)? attr-dict"
    custom_directives = (Untyped,)

    def __init__(self, session: str, label: str, half: SSAValue, site: int | None = None) -> None:
        self._initialise((half,), (DATA,), properties_of(session=session, label=label, site=site))

    def verify_(self) -> None:
        verify_used_halves(self, self.half)


@irdl_op_definition
class OutputOp(OutputLikeOp):
    """Says where a qubit of the source ends, and consumes it; or gives a bit's final value.

    inquir.output "q[3]" = %a
    inquir.output "c[0]" = %bit
    """

    name = "inquir.output"
    value = operand_def(DataOrBit)


@irdl_op_definition
class YieldOp(PlainOp):
    """Ends a branch or a turn, giving the results of its `inquir.if` or the next turn's values.

    inquir.yield %bit : i1
    """

    name = "inquir.yield"
    values = var_operand_def(AnyValue)
    traits = traits_def(IsTerminator())
    assembly_format = "attr-dict ($values^ `:` type($values))?"

    def __init__(self, *values: SSAValue) -> None:
        self._initialise(values)

    def verify_(self) -> None:
        if not isinstance(self.parent_op(), IfOp | LoopOp) or self.next_op is not None:
            raise VerifyException("must end a branch of 'inquir.if', or the body of a loop")


@irdl_op_definition
class UnboundOp(PlainOp):
    """What a branch yields for a name that only the other branch binds. Using it is an error.

    %x = inquir.unbound : !inquir.qubit
    """

    name = "inquir.unbound"
    value = result_def(AnyValue)
    traits = traits_def(Unbinds())
    assembly_format = "attr-dict `:` type($value)"

    def __init__(self, kind: Attribute) -> None:
        self._initialise((), (kind,))


@irdl_op_definition
class IfOp(IRDLOperation):
    """Runs one of two branches. Without results, `inquir.yield` and `else` may be left out.

    %new = inquir.if %bit -> (i1) { ... } else { ... }
    """

    name = "inquir.if"
    condition = operand_def(i1)
    values = var_result_def(AnyValue)
    then = region_def("single_block")
    otherwise = region_def("single_block")
    traits = traits_def(NoTerminator())
    assembly_format = (
        "$condition (`->` `(` type($values)^ `)`)? attr-dict-with-keyword "
        "custom<Body>($then) (`else` custom<Body>($otherwise)^)?"
    )
    custom_directives = (Body,)

    def __init__(self, condition: SSAValue, then: Block, otherwise: Block) -> None:
        """Its results are those that the first arm yields."""
        given = then.last_op.operand_types if isinstance(then.last_op, YieldOp) else ()
        arms = [Region(then), Region(otherwise)]
        super().__init__(operands=[condition], result_types=[given], regions=arms)

    def verify_(self) -> None:
        for region in self.regions:
            last = region.block.last_op
            given = last.operand_types if isinstance(last, YieldOp) else ()
            if tuple(given) != tuple(self.result_types):
                raise VerifyException("each branch must yield one value for each result's type")


@irdl_op_definition
class RepeatOp(RepeatLikeOp):
    """Runs its body so many times. The counter, from 0, may stand in angles and in bits' indices.

    A turn ends with the qubits that it began with. One that it replaces is carried, as a bit is.

        %last = inquir.repeat 1000 as "k" (%now = %a) { ... inquir.yield %new : !inquir.qubit }
    """

    name = "inquir.repeat"
    initial = var_operand_def(AnyValue)
    final = var_result_def(AnyValue)


@irdl_op_definition
class DoOp(DoLikeOp):
    """Runs its body, and again while the first bit that it yields is 1. `if` can skip it.

    %last = inquir.do if %failed (%before = %failed) { ... inquir.yield %again, %bit : i1, i1 }
    """

    name = "inquir.do"
    initial = var_operand_def(AnyValue)
    condition = opt_operand_def(i1)
    final = var_result_def(AnyValue)


@irdl_op_definition
class CheckpointOp(PlainOp):
    """Follows a loop, and hints to `verify` what of the circuit each value holds between turns.

    inquir.checkpoint ["q[3]", "live[0]"] = %a, %bit : !inquir.qubit, i1
    """

    name = "inquir.checkpoint"
    slots = prop_def(ArrayAttr[StringAttr])
    values = var_operand_def(AnyValue)
    traits = traits_def(Acts(), Remarks())
    assembly_format = "$slots (`=` $values^ `:` type($values))? attr-dict"

    def __init__(self, slots: Sequence[str], values: Sequence[SSAValue]) -> None:
        self._initialise(values, (), {"slots": ArrayAttr(map(StringAttr, slots))})

    def verify_(self) -> None:
        if len(self.slots) != len(self.values):
            raise VerifyException("needs one name for each value")
        for slot in self.slots:
            require_slot(slot)


Inquir = Dialect(
    "inquir",
    [
        *(SystemOp, ProcessOp, OpenOp, CloseOp, StopOp, InitOp, FreeOp, GateOp, MeasureOp),
        *(GenEntOp, EntSwapOp, SendOp, RecvOp, RcxcOp, RcxtOp, QsendOp, QrecvOp, OutputOp),
        *(IfOp, YieldOp, UnboundOp, RepeatOp, DoOp, CheckpointOp),
    ],
    [DataType, CommType, MachineAttr],
)
