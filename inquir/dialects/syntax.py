"""Pieces of custom syntax that xDSL's declarative formats lack."""

from xdsl.dialects.builtin import StringAttr
from xdsl.ir import Block, Region, SSAValue
from xdsl.irdl import IRDLOperation
from xdsl.irdl import declarative_assembly_format as form
from xdsl.parser import Parser, UnresolvedOperand
from xdsl.printer import Printer

from inquir.dialects.attributes import Role, RoleAttr


def _defined(parser: Parser, operand: UnresolvedOperand) -> SSAValue:
    defined = parser.ssa_values.get(operand.operand_name, ())
    if operand.index >= len(defined):
        parser.raise_error(f"%{operand.operand_name} is not defined before this use", operand.span)
    return defined[operand.index]


def parse_value(parser: Parser) -> SSAValue:
    """An operand without its type, which works since our bodies define a value before its use."""
    return _defined(parser, parser.parse_unresolved_operand())


def parse_condition(parser: Parser) -> SSAValue | None:
    return parse_value(parser) if parser.parse_optional_keyword("if") else None


def print_condition(printer: Printer, condition: SSAValue | None) -> None:
    if condition is not None:
        printer.print_string(" if ")
        printer.print_ssa_value(condition)


@form.irdl_custom_directive
class Untyped(form.CustomDirective):
    """The same as `parse_value`, in a declarative format."""

    operand: form.OperandVariable
    type: form.TypeDirective

    def parse(self, parser: Parser, state: form.ParsingState) -> None:
        self.operand.set(state, operand := parser.parse_unresolved_operand())
        self.type.set(state, [_defined(parser, operand).type])

    def print(self, printer: Printer, state: form.PrintingState, op: IRDLOperation) -> None:
        self.operand.print(printer, state, op)


def parse_body(parser: Parser) -> Region:
    region = parser.parse_region()
    return region if region.blocks else Region(Block())


@form.irdl_custom_directive
class Body(form.CustomDirective):
    """A region that has one block, even if it is empty or left out."""

    region: form.RegionVariable

    def parse(self, parser: Parser, state: form.ParsingState) -> None:
        self.region.set(state, parse_body(parser))

    def print(self, printer: Printer, state: form.PrintingState, op: IRDLOperation) -> None:
        state.print_whitespace(printer)
        printer.print_region(self.region.get(op), False, False)

    def set_empty(self, state: form.ParsingState) -> None:
        self.region.set(state, Region(Block()))

    def is_anchorable(self) -> bool:
        return True

    def is_present(self, op: IRDLOperation) -> bool:
        return any(block.ops for block in self.region.get(op).blocks)


@form.irdl_custom_directive
class Taking(Body):
    """A body with its arguments in front, if it has any: `(%theta: f64) { ... }`."""

    region: form.RegionVariable

    def parse(self, parser: Parser, state: form.ParsingState) -> None:
        listed = parser.parse_optional_comma_separated_list(
            parser.Delimiter.PAREN, parser.parse_argument
        )
        self.region.set(state, parser.parse_region(listed) if listed else parse_body(parser))

    def print(self, printer: Printer, state: form.PrintingState, op: IRDLOperation) -> None:
        if arguments := [each for block in self.region.get(op).blocks for each in block.args]:
            state.print_whitespace(printer)
            with printer.in_parens():
                printer.print_list(arguments, printer.print_block_argument)
        super().print(printer, state, op)


@form.irdl_custom_directive
class Quoted(form.CustomDirective):
    """A role, written as a string: `"z"`."""

    role: form.AttributeVariable

    def parse(self, parser: Parser, state: form.ParsingState) -> None:
        self.role.set(state, RoleAttr(parser.parse_str_enum(Role)))

    def print(self, printer: Printer, state: form.PrintingState, op: IRDLOperation) -> None:
        state.print_whitespace(printer)
        role = self.role.get(op)
        assert isinstance(role, RoleAttr)
        printer.print_string_literal(role.data.value)


@form.irdl_custom_directive
class OptionalName(form.CustomDirective):
    """A string or nothing. An optional attribute would take the operation's `loc` for itself."""

    name: form.AttributeVariable

    def parse(self, parser: Parser, state: form.ParsingState) -> None:
        if (text := parser.parse_optional_str_literal()) is not None:
            self.name.set(state, StringAttr(text))

    def print(self, printer: Printer, state: form.PrintingState, op: IRDLOperation) -> None:
        self.name.print(printer, state, op)
