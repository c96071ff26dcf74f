"""Gates on named qubits, with no notion of where they run.

Qubits are references. Bits are `i1` values, combined with `arith.andi`, `arith.xori`,
`arith.ori` and `arith.constant`. A circuit may also be written with `scf.if`, `scf.for`,
`scf.while` and `func.call`, which become the operations below before any pass runs.
"""

from collections.abc import Sequence
from typing import Any, Self

from xdsl.dialects.builtin import ArrayAttr, IntegerAttr, StringAttr, UnitAttr, f64, i1
from xdsl.ir import Block, Dialect, Operation, Region, SSAValue
from xdsl.irdl import (
    AnyOf,
    AttrSizedOperandSegments,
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
from xdsl.parser import Parser
from xdsl.printer import Printer
from xdsl.traits import IsTerminator, NoTerminator, RecursiveMemoryEffect
from xdsl.utils.exceptions import VerifyException

from inquir.dialects.attributes import (
    ROLE_ATTRS,
    WIRE,
    GateAttr,
    Number,
    Role,
    RoleAttr,
    WireType,
    parse_gate_name,
    properties_of,
    segments_attr,
)
from inquir.dialects.common import (
    UNIT_FORMAT,
    ActingOp,
    GateLikeOp,
    OutputLikeOp,
    PlainOp,
    UnitOp,
    require_slot,
    require_width,
)
from inquir.dialects.loops import DoLikeOp, LoopOp, RepeatLikeOp
from inquir.dialects.syntax import Taking, parse_body, parse_condition, parse_value, print_condition
from inquir.dialects.traits import Acts
from inquir.dialects.verifier import InvalidOperation
from inquir.dialects.walking import children
from inquir.errors import InputError
from inquir.gates.angles import Angle
from inquir.gates.runs import keeps_role
from inquir.gates.table import Gate, named_gate


@irdl_op_definition
class ProgramOp(UnitOp):
    """One circuit. A module may hold several, among operations of other dialects.

    `registers` lists the classical registers, in the order that counts are keyed by. Arguments
    become free parameters, and the bits of a last `circuit.yield` become outputs.

        circuit.program @bell registers ["c[2]"] { ... }
        circuit.program @turned (%theta: f64) { ... circuit.yield %bit }
    """

    name = "circuit.program"
    assembly_format = UNIT_FORMAT.replace("<Body>", "<Taking>")
    custom_directives = (Taking,)

    def takes(self, argument: SSAValue) -> bool:
        return argument.type == f64

    @property
    def qubits(self) -> list["QubitOp"]:
        return [op for op in children(self) if type(op) is QubitOp]

    def admits(self, op: Operation) -> bool:
        return op.dialect_name() not in ("remote", "inquir") and not isinstance(op, ProgramOp)

    def verify(self, verify_nested_ops: bool = True) -> None:
        super().verify(verify_nested_ops)
        if verify_nested_ops:
            self._verify_names()

    def _verify_names(self) -> None:
        """Each name is declared and output at most once, and qubits only swap their wires."""
        declared: dict[str, SSAValue] = {}
        ends: dict[SSAValue, OutputOp] = {}
        written: set[str] = set()
        for op in children(self):
            if type(op) is QubitOp:
                if declared.setdefault(op.slot.data, op.qubit) is not op.qubit:
                    raise InvalidOperation(op, f"{op.slot.data} is declared twice")
            elif type(op) is OutputOp:
                if op.slot.data in written:
                    raise InvalidOperation(op, f"{op.slot.data} has two outputs")
                written.add(op.slot.data)
                if op.value.type == WIRE:
                    ends[op.value] = op
        for op in ends.values():
            if declared.get(op.slot.data) not in ends:
                raise InvalidOperation(op, f"{op.slot.data} must be a qubit that is itself output")


@irdl_op_definition
class QubitOp(PlainOp):
    """Declares a qubit, whose input state is arbitrary.

    `on 2` pins it to node 2. `on 2 movable` only makes it start there, and is what
    `partition` writes. On a laid-out machine, `at 5` gives its site.

        %a = circuit.qubit "q[0]"
        %b = circuit.qubit "q[1]" on 2
        %c = circuit.qubit "q[2]" on 2 at 5
    """

    name = "circuit.qubit"
    slot = prop_def(StringAttr)
    node = opt_prop_def(Number)
    site = opt_prop_def(Number)
    movable = opt_prop_def(UnitAttr)
    qubit = result_def(WireType)
    traits = traits_def(Acts())
    assembly_format = "$slot (`on` $node^)? (`at` $site^)? (`movable` $movable^)? attr-dict"

    def __init__(self, slot: str, node: int | None = None, site: int | None = None) -> None:
        self._initialise((), (WIRE,), properties_of(slot=slot))
        if node is not None:
            self.place(node, site=site, movable=False)

    def place(self, node: int, *, site: int | None = None, movable: bool = True) -> None:
        """Start the qubit on a node; unless it is movable, keep it there."""
        self.node = IntegerAttr(node, 64)
        self.site = None if site is None else IntegerAttr(site, 64)
        self.movable = UnitAttr() if movable else None

    def verify_(self) -> None:
        if (parent := self.parent_op()) and parent.name not in (ProgramOp.name, "func.func"):
            raise VerifyException(
                f"'{self.name}' expects parent op 'circuit.program' or 'func.func'"
            )
        require_slot(self.slot)
        if self.node is None and (self.site is not None or self.movable is not None):
            raise VerifyException("'at' and 'movable' need a node, given with 'on'")


@irdl_op_definition
class GateOp(GateLikeOp):
    """Applies any gate of `qelib1.inc`, with extra controls (first) and a condition if wanted.

    circuit.gate cx %a, %b
    circuit.gate rz(0.3) %a if %bit
    circuit.gate ry("2*theta + 0.1") %a
    circuit.gate ctrl(3) z %a, %b, %c, %d
    """

    name = "circuit.gate"
    qubits = var_operand_def(WireType)
    condition = opt_operand_def(i1)


@irdl_op_definition
class RotateOp(ActingOp):
    """A gate whose angles are `f64` values. It becomes a `circuit.gate` once they are worked out.

    circuit.rotate rz(%theta) %a
    circuit.rotate ctrl(2) u3(%theta, %phi, %phi) %a, %b, %c if %bit
    """

    name = "circuit.rotate"
    gate = prop_def(StringAttr)
    controls = opt_prop_def(Number)
    angles = var_operand_def(f64)
    qubits = var_operand_def(WireType)
    condition = opt_operand_def(i1)
    irdl_options = (AttrSizedOperandSegments(as_property=True),)

    def gate_with(self, angles: Sequence[Angle]) -> Gate:
        controls = 0 if self.controls is None else self.controls.value.data
        return named_gate(self.gate.data, tuple(angles), controls)

    def verify_(self) -> None:
        if self.controls is not None and self.controls.value.data < 0:
            raise VerifyException("the number of controls cannot be negative")
        try:
            require_width(self.gate_with([0.0] * len(self.angles)), len(self.qubits))
        except InputError as error:
            raise VerifyException(error.message) from None

    @classmethod
    def parse(cls, parser: Parser) -> Self:
        name, controls = parse_gate_name(parser)
        angles, qubits = (
            parser.parse_comma_separated_list(delimiter, lambda: parse_value(parser))
            for delimiter in (parser.Delimiter.PAREN, parser.Delimiter.NONE)
        )
        condition = [] if (bit := parse_condition(parser)) is None else [bit]
        sizes = {"operandSegmentSizes": segments_attr(len(angles), len(qubits), len(condition))}
        return cls.create(
            operands=[*angles, *qubits, *condition],
            properties=properties_of(gate=name, controls=controls or None) | sizes,
            attributes=parser.parse_optional_attr_dict(),
        )

    def print(self, printer: Printer) -> None:
        controls = "" if self.controls is None else f" ctrl({self.controls.value.data})"
        printer.print_string(f"{controls} {self.gate.data}")
        with printer.in_parens():
            printer.print_list(self.angles, printer.print_ssa_value)
        printer.print_string(" ")
        printer.print_list(self.qubits, printer.print_ssa_value)
        print_condition(printer, self.condition)
        printer.print_op_attributes(self.attributes)


@irdl_op_definition
class MeasureOp(ActingOp):
    """Measures a qubit in the Z basis. Under a false condition it gives the `else` bit instead.

    %bit = circuit.measure %a
    %new = circuit.measure %a if %wanted else %old
    """

    name = "circuit.measure"
    qubit = operand_def(WireType)
    guard = var_operand_def(i1)
    bit = result_def(i1)

    def __init__(self, qubit: SSAValue, *guard: SSAValue) -> None:
        self._initialise((SSAValue.get(qubit), *guard), (i1,))

    def verify_(self) -> None:
        if len(self.guard) not in (0, 2):
            raise VerifyException("a condition comes with the bit to give when it is false")

    @classmethod
    def parse(cls, parser: Parser) -> Self:
        operands = [parse_value(parser)]
        if (condition := parse_condition(parser)) is not None:
            parser.parse_keyword("else")
            operands += condition, parse_value(parser)
        attributes = parser.parse_optional_attr_dict()
        return cls.create(operands=operands, result_types=[i1], attributes=attributes)

    def print(self, printer: Printer) -> None:
        for word, value in zip((" ", " if ", " else "), self.operands):
            printer.print_string(word)
            printer.print_ssa_value(value)
        printer.print_op_attributes(self.attributes)


@irdl_op_definition
class ResetOp(ActingOp):
    """Puts a qubit in state 0.

    circuit.reset %a
    circuit.reset %a if %bit
    """

    name = "circuit.reset"
    qubit = operand_def(WireType)
    condition = opt_operand_def(i1)
    assembly_format = "$qubit (`if` $condition^)? attr-dict"

    def __init__(self, qubit: SSAValue, condition: SSAValue | None = None) -> None:
        self._initialise((qubit,) if condition is None else (qubit, condition))


@irdl_op_definition
class BarrierOp(ActingOp):
    """Keeps the optimiser from merging, cancelling or reordering gates across it.

    It does not synchronise nodes, and costs nothing.

        circuit.barrier %a, %b
    """

    name = "circuit.barrier"
    qubits = var_operand_def(WireType)
    assembly_format = "$qubits attr-dict"

    def __init__(self, *qubits: SSAValue) -> None:
        self._initialise(qubits)


@irdl_op_definition
class OutputOp(OutputLikeOp):
    """Gives a classical bit's final value, or says which wire a qubit ends on.

    A qubit with no output ends on its own wire.

        circuit.output "c[0]" = %bit
        circuit.output "q[1]" = %a
    """

    name = "circuit.output"
    value = operand_def(AnyOf.get(WireType, i1))

    def verify_(self) -> None:
        if self.value.type == WIRE and isinstance(self.parent_op(), LoopOp):
            raise VerifyException("a qubit is output after the loops, not in one")
        OutputLikeOp.verify_(self)


@irdl_op_definition
class RepeatOp(RepeatLikeOp):
    """Runs its body so many times. The counter, from 0, may stand in angles and in bits' indices.

    %last = circuit.repeat 1000 as "k" (%before = %zero) {
      circuit.gate rz("0.1*k") %a if %before
      %bit = circuit.measure %b
      circuit.output "c[2*k + 1]" = %bit
      circuit.yield %bit
    }
    """

    name = "circuit.repeat"
    initial = var_operand_def(i1)
    final = var_result_def(i1)


@irdl_op_definition
class DoOp(DoLikeOp):
    """Runs its body, and again while the first bit that it yields is 1. An `if` may skip it.

    %last = circuit.do if %failed (%before = %failed) {
      %bit = circuit.measure %a
      circuit.yield %bit, %bit
    }
    """

    name = "circuit.do"
    initial = var_operand_def(i1)
    condition = opt_operand_def(i1)
    final = var_result_def(i1)


@irdl_op_definition
class YieldOp(PlainOp):
    """Ends a turn of a loop, and gives the bits that the next one starts with.

    At the end of a circuit, it gives the bits that the circuit returns.

        circuit.yield %bit
    """

    name = "circuit.yield"
    values = var_operand_def(i1)
    traits = traits_def(IsTerminator())
    assembly_format = "$values attr-dict"

    def __init__(self, *values: SSAValue) -> None:
        self._initialise(values)

    def verify_(self) -> None:
        if not isinstance(self.parent_op(), LoopOp | ProgramOp) or self.next_op is not None:
            raise VerifyException("must end the body of a loop or of a circuit")


@irdl_op_definition
class BlockOp(IRDLOperation):
    """Gates that run together on one node, with the role of each qubit.

    The gates as a whole commute with Z on a `z` qubit and with X on an `x` qubit, so they may
    run on a copy shared in that basis. An `any` qubit must be there itself. The verifier checks
    the roles: on the whole unitary for up to three qubits, and otherwise gate by gate.

        circuit.block z %a, z %b {
          circuit.gate cx %a, %b
          circuit.gate rz(0.3) %b
          circuit.gate cx %a, %b
        }
    """

    name = "circuit.block"
    roles = prop_def(ArrayAttr[RoleAttr])
    qubits = var_operand_def(WireType)
    body = region_def("single_block")
    traits = traits_def(NoTerminator(), RecursiveMemoryEffect())

    def __init__(self, roles: Sequence[str], qubits: Sequence[SSAValue], body: Block) -> None:
        listed = ArrayAttr(ROLE_ATTRS[role] for role in roles)
        super().__init__(operands=[qubits], properties={"roles": listed}, regions=[Region(body)])

    @classmethod
    def create(cls, **parts: Any) -> Self:
        """Generic text from releases 0.1 and 0.2 has the roles in one string."""
        op = super().create(**parts)
        if isinstance(old := op.properties.get("roles"), StringAttr):
            op.properties["roles"] = ArrayAttr(ROLE_ATTRS.get(w, old) for w in old.data.split())
        return op

    @property
    def role_names(self) -> tuple[str, ...]:
        return tuple(role.data.value for role in self.roles)

    def verify_(self) -> None:
        roles = self.role_names
        if not roles or len(roles) != len(self.qubits):
            raise VerifyException("each qubit needs one role: z, x or any")
        wire_of, steps = {qubit: wire for wire, qubit in enumerate(self.qubits)}, []
        for op in children(self):
            if type(op) is not GateOp or not all(value in wire_of for value in op.operands):
                raise VerifyException("holds only unconditional gates on the qubits that it lists")
            op.verify_()
            steps.append((op.gate.data, tuple(wire_of[qubit] for qubit in op.operands)))
        for wire, role in enumerate(roles):
            if not keeps_role(steps, wire, role):
                raise VerifyException(
                    f"the gates do not commute with {role.upper()} on operand {wire}"
                )

    @classmethod
    def parse(cls, parser: Parser) -> Self:
        listed = parser.parse_comma_separated_list(
            parser.Delimiter.NONE, lambda: (parser.parse_str_enum(Role), parse_value(parser))
        )
        extra = parser.parse_optional_attr_dict_with_keyword()
        return cls.create(
            operands=[qubit for _, qubit in listed],
            properties={"roles": ArrayAttr(RoleAttr(role) for role, _ in listed)},
            attributes=extra.data if extra else {},
            regions=[parse_body(parser)],
        )

    def print(self, printer: Printer) -> None:
        for index, (role, qubit) in enumerate(zip(self.role_names, self.qubits)):
            printer.print_string(f"{',' if index else ''} {role} ")
            printer.print_ssa_value(qubit)
        printer.print_op_attributes(self.attributes, print_keyword=True)
        printer.print_string(" ")
        printer.print_region(self.body, False, False)


Circuit = Dialect(
    "circuit",
    [
        *(ProgramOp, QubitOp, GateOp, MeasureOp, ResetOp, BarrierOp, OutputOp, BlockOp),
        *(RotateOp, RepeatOp, DoOp, YieldOp),
    ],
    [WireType, GateAttr, RoleAttr],
)
