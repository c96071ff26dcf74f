"""What the operations of the three dialects have in common: bodies, gates and their checks."""

from __future__ import annotations

from abc import ABC
from collections.abc import Iterator, Sequence
from typing import Any, Self

from xdsl.dialects.builtin import ArrayAttr, IntegerAttr, StringAttr, i1
from xdsl.ir import Attribute, Block, Operation, Region, SSAValue
from xdsl.irdl import (
    AttrSizedOperandSegments,
    IRDLOperation,
    opt_prop_def,
    prop_def,
    region_def,
    traits_def,
)
from xdsl.parser import Parser
from xdsl.printer import Printer
from xdsl.traits import IsolatedFromAbove, IsTerminator, NoTerminator
from xdsl.utils.exceptions import VerifyException

from inquir.dialects.attributes import (
    COMM,
    GateAttr,
    gate_properties,
    gate_text,
    int_attr,
    parse_gate,
    segments_attr,
)
from inquir.dialects.building import operands_of, position_of, shape_of, walk
from inquir.errors import counted
from inquir.gates.table import Gate, named_gate
from inquir.registers import Register, parse_register, split_slot

_OWN_DIALECTS = ("circuit", "remote", "inquir")
_TWICE = "the same qubit is given twice"
_DATA_FOR_COMM = "a data qubit stands where a communication qubit is needed"
_COMM_FOR_DATA = "a communication qubit stands where a data qubit is needed"


class InvalidOperation(VerifyException):
    """A verifier's complaint, with the place of the operation."""

    def __init__(self, op: Operation, cause: str) -> None:
        super().__init__(f"'{op.name}': {cause}")
        self.position = position_of(op)
        self.misuses_qubits = cause in (_TWICE, _DATA_FOR_COMM, _COMM_FOR_DATA)


class Isolated(IsolatedFromAbove):
    """Checked by `BodyOp.verify`, in the same walk as everything else."""

    def verify(self, op: Operation) -> None:
        pass


class BodyOp(IRDLOperation, ABC):
    """An operation with one straight body, which it verifies in one quick walk."""

    body = region_def("single_block")
    traits = traits_def(NoTerminator(), Isolated())

    @property
    def block(self) -> Block:
        return self.body.block

    def admits(self, op: Operation) -> bool:
        """Whether an operation of this kind may stand in the body."""
        raise NotImplementedError

    def verify(self, verify_nested_ops: bool = True) -> None:
        _verify_alone(self)
        if verify_nested_ops:
            self._verify_block(self.block, set(), set())

    def _verify_block(self, block: Block, visible: set[SSAValue], shapes: set[Any]) -> None:
        """Operations of one shape pass or fail together, so each shape is checked once."""
        if block.args:
            raise InvalidOperation(self, "its blocks take no arguments")
        for op in walk(block):
            operands = operands_of(op)
            if not visible.issuperset(operands):
                raise InvalidOperation(op, f"uses a value not defined before it in '{self.name}'")
            if len(operands) > 1 and len(set(operands)) < len(operands):
                _require_distinct_qubits(op)
            shape = shape_of(op)
            if type(gate := op.properties.get("gate")) is GateAttr:
                # Angles do not bear on validity, and most rotations have their own.
                shape[shape.index(id(gate))] = gate.data[::2]
            if (key := tuple(shape)) not in shapes or op.regions:
                if not self.admits(op):
                    raise InvalidOperation(op, f"cannot stand in '{self.name}'")
                self._verify_new_shape(op, visible, shapes)
                if not op.has_trait(IsTerminator, value_if_unregistered=False):
                    shapes.add(key)
            visible.update(op.results)

    def _verify_new_shape(self, op: Operation, visible: set[SSAValue], shapes: set[Any]) -> None:
        if isinstance(op, BodyOp) or op.dialect_name() not in _OWN_DIALECTS:
            op.verify()
            return
        _verify_alone(op)
        for region in op.regions:
            self._verify_block(region.block, visible, shapes)
            for inner in walk(region.block):
                visible.difference_update(inner.results)


def _verify_alone(op: Operation) -> None:
    try:
        op.verify_()
    except InvalidOperation:
        raise
    except VerifyException as error:
        raise InvalidOperation(op, _plain_cause(op, error)) from None


def _plain_cause(op: Operation, error: VerifyException) -> str:
    """Name the two mix-ups of qubit types, which xDSL words as failed constraints."""
    cause = " ".join(str(error).split())
    if "!inquir.qubit should be of base attribute inquir.comm" in cause:
        return _DATA_FOR_COMM
    if isinstance(op, OutputLikeOp) and COMM in op.operand_types:
        return _COMM_FOR_DATA
    return cause


def _require_distinct_qubits(op: Operation) -> None:
    qubits = [value for value in op.operands if value.type != i1]
    acts = op.dialect_name() in _OWN_DIALECTS and not op.has_trait(IsTerminator)
    if acts and len(set(qubits)) < len(qubits):
        raise InvalidOperation(op, _TWICE)


def parse_body(parser: Parser) -> Region:
    region = parser.parse_region()
    return region if region.blocks else Region(Block())


def print_body(printer: Printer, region: Region) -> None:
    printer.print_string(" ")
    printer.print_region(region, print_entry_block_args=False, print_empty_block=False)


class UnitOp(BodyOp, ABC):
    """A whole circuit or program, at any of the three levels."""

    sym_name = opt_prop_def(StringAttr)
    width = opt_prop_def(IntegerAttr)
    """How many qubits the source declared, which sizes a named topology."""
    registers = opt_prop_def(ArrayAttr[StringAttr])
    """The source's classical registers, such as `c[4]`, in order."""

    @classmethod
    def empty(cls, properties: dict[str, Attribute]) -> Self:
        return cls.create(properties=properties, regions=[Region(Block())])

    @property
    def declared_registers(self) -> Iterator[Register]:
        return (parse_register(text.data) for text in self.registers or ())

    def verify_(self) -> None:
        try:
            names = [register.name for register in self.declared_registers]
        except ValueError as error:
            raise VerifyException(str(error)) from None
        if len(set(names)) < len(names):
            raise VerifyException("a register is declared twice")

    @classmethod
    def parse(cls, parser: Parser) -> Self:
        properties: dict[str, Attribute] = {}
        if (name := parser.parse_optional_symbol_name()) is not None:
            properties["sym_name"] = name
        if parser.parse_optional_keyword("width"):
            properties["width"] = parse_count(parser)
        if parser.parse_optional_keyword("registers"):
            names = parser.parse_comma_separated_list(
                parser.Delimiter.SQUARE, parser.parse_str_literal
            )
            properties["registers"] = ArrayAttr(map(StringAttr, names))
        extra = parser.parse_optional_attr_dict_with_keyword()
        attributes = extra.data if extra else {}
        return cls.create(
            properties=properties, attributes=attributes, regions=[parse_body(parser)]
        )

    def print(self, printer: Printer) -> None:
        if self.sym_name is not None:
            printer.print_string(" ")
            printer.print_symbol_name(self.sym_name.data)
        if self.width is not None:
            printer.print_string(f" width {self.width.value.data}")
        if self.registers is not None:
            printer.print_string(" registers ")
            printer.print_attribute(self.registers)
        printer.print_op_attributes(self.attributes, print_keyword=True)
        print_body(printer, self.body)


def parse_count(parser: Parser) -> Attribute:
    start = parser.pos
    number = parser.parse_integer(allow_boolean=False, allow_negative=False)
    if number >= 1 << 62:
        parser.raise_error("the number is too large", start)
    return int_attr(number)


def parse_value(parser: Parser) -> SSAValue:
    """An operand without its type, which works since our bodies define a value before its use."""
    operand = parser.parse_unresolved_operand()
    defined = parser.ssa_values.get(operand.operand_name, ())
    if operand.index >= len(defined):
        parser.raise_error(f"%{operand.operand_name} is not defined before this use", operand.span)
    return defined[operand.index]


def parse_operand_list(parser: Parser) -> list[SSAValue]:
    return parser.parse_comma_separated_list(parser.Delimiter.NONE, lambda: parse_value(parser))


def print_operand_list(printer: Printer, values: Any) -> None:
    printer.print_string(" ")
    printer.print_list(values, printer.print_ssa_value)


class GateLikeOp(IRDLOperation, ABC):
    """A gate on qubits, followed by an optional condition."""

    gate = prop_def(GateAttr)
    irdl_options = (AttrSizedOperandSegments(as_property=True),)

    @classmethod
    def of(
        cls,
        name: str,
        qubits: Sequence[SSAValue],
        angles: Sequence[float] = (),
        *,
        controls: int = 0,
        condition: SSAValue | None = None,
    ) -> Self:
        """The gate of that name, under `controls` more controls than the name says."""
        gate = named_gate(name, tuple(map(float, angles)), controls)
        return cls._applying(gate, list(qubits), [] if condition is None else [condition])

    @classmethod
    def _applying(cls, gate: Gate, qubits: list[SSAValue], condition: list[SSAValue]) -> Self:
        sizes = {"operandSegmentSizes": segments_attr(len(qubits), len(condition))}
        properties = gate_properties(gate, bool(condition)) | sizes
        return cls.create(operands=qubits + condition, properties=properties)

    def parts(self) -> tuple[Gate, tuple[SSAValue, ...], SSAValue | None]:
        """The gate, its qubits and its condition, without the cost of xDSL's accessors."""
        gate: Gate = self.properties["gate"].data  # type: ignore[attr-defined]
        operands, width = operands_of(self), gate.width
        if len(operands) == width:
            return gate, operands, None
        return gate, operands[:width], operands[width]

    def verify_(self) -> None:
        gate = self.gate.data
        given = sum(value.type != i1 for value in self.operands)
        if given != gate.width:
            expected = counted(gate.width, "qubit")
            raise VerifyException(f"gate '{gate.name}' acts on {expected}, not {given}")

    @classmethod
    def parse(cls, parser: Parser) -> Self:
        gate = parse_gate(parser)
        qubits = parse_operand_list(parser)
        condition = [parse_value(parser)] if parser.parse_optional_keyword("if") else []
        op = cls._applying(gate, qubits, condition)
        op.attributes = parser.parse_optional_attr_dict()
        return op

    def print(self, printer: Printer) -> None:
        gate, qubits, condition = self.parts()
        printer.print_string(f" {gate_text(gate)}")
        print_operand_list(printer, qubits)
        if condition is not None:
            printer.print_string(" if ")
            printer.print_ssa_value(condition)
        printer.print_op_attributes(self.attributes)


def require_slot(slot: StringAttr | None) -> None:
    try:
        if slot is not None:
            split_slot(slot.data)
    except ValueError as error:
        raise VerifyException(str(error)) from None


class OutputLikeOp(IRDLOperation, ABC):
    """Ties a qubit or a bit to its name in the source circuit."""

    slot = prop_def(StringAttr)

    @classmethod
    def of(cls, slot: str, value: SSAValue) -> Self:
        return cls.create(operands=[value], properties={"slot": StringAttr(slot)})

    def verify_(self) -> None:
        require_slot(self.slot)

    @classmethod
    def parse(cls, parser: Parser) -> Self:
        slot = parser.parse_str_literal()
        parser.parse_punctuation("=")
        op = cls.of(slot, parse_value(parser))
        op.attributes = parser.parse_optional_attr_dict()
        return op

    def print(self, printer: Printer) -> None:
        printer.print_string(" ")
        printer.print_attribute(self.slot)
        printer.print_string(" =")
        print_operand_list(printer, self.operands)
        printer.print_op_attributes(self.attributes)
