"""What the operations of the three dialects have in common: bodies, gates and their checks."""

from __future__ import annotations

from abc import ABC
from collections.abc import Iterator, Mapping, Sequence
from typing import Self

from xdsl.dialects.builtin import (
    ArrayAttr,
    StringAttr,
    SymbolNameConstraint,
    i1,
)
from xdsl.ir import Attribute, Block, Region, SSAValue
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
from xdsl.traits import NoTerminator, OptionalSymbolOpInterface
from xdsl.utils.exceptions import VerifyException

from inquir.dialects.attributes import (
    GateAttr,
    Number,
    gate_properties,
    gate_text,
    parse_gate,
    properties_of,
)
from inquir.dialects.loops import counts_around
from inquir.dialects.syntax import Body, Untyped, parse_condition, parse_value, print_condition
from inquir.dialects.traits import Acts, Consumes
from inquir.dialects.unchecked import gate_parts, initialise
from inquir.dialects.verifier import BodyOwner, Isolated
from inquir.errors import InputError, counted
from inquir.flat.counters import is_counted, reach_of
from inquir.gates.formula_text import parse_angle
from inquir.gates.table import Gate, named_gate
from inquir.support.registers import Register, parse_register, split_slot

UNIT_FORMAT = (
    "($sym_name^)? (`width` $width^)? (`registers` $registers^)? "
    "attr-dict-with-keyword custom<Body>($body)"
)


class PlainOp(IRDLOperation, ABC):
    """An operation without regions. Its constructor checks nothing; the verifier does that."""

    _initialise = initialise


class ActingOp(PlainOp, ABC):
    """An operation with side effects, which generic passes must neither drop nor reorder."""

    traits = traits_def(Acts())


class ConsumingOp(PlainOp, ABC):
    """An operation after which none of its qubits may be used again."""

    traits = traits_def(Consumes())


class BodyOp(IRDLOperation, BodyOwner, ABC):
    """A circuit, a program or a process: one block that uses no value from outside it."""

    body = region_def("single_block")
    traits = traits_def(NoTerminator(), Isolated())
    custom_directives = (Body,)

    @property
    def block(self) -> Block:
        return self.body.block


class UnitOp(BodyOp, ABC):
    """A whole circuit or program, at any of the three levels."""

    sym_name = opt_prop_def(SymbolNameConstraint())
    width = opt_prop_def(Number)
    """How many qubits the source declared, which sizes a named topology."""
    registers = opt_prop_def(ArrayAttr[StringAttr])
    """The source's classical registers, such as `c[4]`, in order."""
    traits = traits_def(NoTerminator(), Isolated(), OptionalSymbolOpInterface())
    assembly_format = UNIT_FORMAT

    def __init__(self, properties: Mapping[str, Attribute] | None = None) -> None:
        super().__init__(properties=properties, regions=[Region(Block())])

    @classmethod
    def empty(cls, properties: dict[str, Attribute]) -> Self:
        return cls(properties)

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


class GateLikeOp(ActingOp, ABC):
    """A gate on qubits, followed by an optional condition."""

    gate = prop_def(GateAttr)
    irdl_options = (AttrSizedOperandSegments(as_property=True),)

    def __init__(
        self, gate: Gate, qubits: Sequence[SSAValue], condition: SSAValue | None = None
    ) -> None:
        operands = qubits if condition is None else (*qubits, condition)
        self._initialise(operands, (), gate_properties(gate, len(qubits), condition is not None))

    @classmethod
    def of(
        cls,
        name: str,
        qubits: Sequence[SSAValue],
        angles: Sequence[float | str] = (),
        *,
        controls: int = 0,
        condition: SSAValue | None = None,
    ) -> Self:
        """The gate of that name, under `controls` more controls than the name says.

        An angle may be the text of a formula.
        """
        read = (parse_angle(angle) if isinstance(angle, str) else float(angle) for angle in angles)
        return cls(named_gate(name, tuple(read), controls), qubits, condition)

    parts = gate_parts

    def verify_(self) -> None:
        require_width(self.gate.data, sum(value.type != i1 for value in self.operands))

    @classmethod
    def parse(cls, parser: Parser) -> Self:
        gate = parse_gate(parser)
        qubits = parser.parse_comma_separated_list(
            parser.Delimiter.NONE, lambda: parse_value(parser)
        )
        condition = parse_condition(parser)
        op = cls(gate, qubits, condition)
        op.attributes = parser.parse_optional_attr_dict()
        return op

    def print(self, printer: Printer) -> None:
        gate, qubits, condition = self.parts()
        printer.print_string(f" {gate_text(gate)} ")
        printer.print_list(qubits, printer.print_ssa_value)
        print_condition(printer, condition)
        printer.print_op_attributes(self.attributes)


def require_width(gate: Gate, given: int) -> None:
    if given != gate.width:
        expected = counted(gate.width, "qubit")
        raise VerifyException(f"gate '{gate.name}' acts on {expected}, not {given}")


def require_slot(slot: StringAttr | None) -> None:
    try:
        if slot is not None:
            split_slot(slot.data)
    except ValueError as error:
        raise VerifyException(str(error)) from None


class OutputLikeOp(ConsumingOp, ABC):
    """Ties a qubit or a bit to its name in the source circuit."""

    slot = prop_def(StringAttr)
    assembly_format = "$slot `=` custom<Untyped>($value, type($value)) attr-dict"
    custom_directives = (Untyped,)

    def __init__(self, slot: str, value: SSAValue) -> None:
        self._initialise((value,), (), properties_of(slot=slot))

    @classmethod
    def of(cls, slot: str, value: SSAValue) -> Self:
        return cls(slot, value)

    def verify_(self) -> None:
        if self.operands[0].type == i1 and is_counted(self.slot.data) and counts_around(self):
            try:
                reach_of(self.slot.data, counts_around(self))
            except InputError as error:
                raise VerifyException(error.message) from None
        else:
            require_slot(self.slot)
