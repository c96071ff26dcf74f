"""The types and attributes that the three dialects share."""

import json
import re
from collections.abc import Set
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Any, Self

from xdsl.dialects.builtin import DenseArrayBase, IntegerAttr, StringAttr, i1, i32, i64
from xdsl.dialects.utils import EnumAttribute
from xdsl.ir import (
    Attribute,
    Data,
    ParametrizedAttribute,
    SpacedOpaqueSyntaxAttribute,
    TypeAttribute,
)
from xdsl.irdl import AnyOf, AttrConstraint, irdl_attr_definition
from xdsl.parser import AttrParser
from xdsl.printer import Printer
from xdsl.utils import str_enum
from xdsl.utils.exceptions import VerifyException

from inquir.errors import InquirError
from inquir.gates.angles import Angle, Formula
from inquir.gates.formula_text import angle_text, parse_angle
from inquir.gates.table import Gate, named_gate
from inquir.machine.description import from_description, to_description
from inquir.machine.model import Machine


@irdl_attr_definition
class WireType(ParametrizedAttribute, TypeAttribute):
    """A qubit of a circuit, which has no place yet."""

    name = "circuit.qubit"


@irdl_attr_definition
class DataType(ParametrizedAttribute, TypeAttribute):
    """A data qubit, from its node's pool; on a laid-out machine, the qubit at any site."""

    name = "inquir.qubit"


@irdl_attr_definition
class CommType(ParametrizedAttribute, TypeAttribute):
    """A communication qubit, from the pool of one end of a link."""

    name = "inquir.comm"


WIRE, DATA, COMM = WireType(), DataType(), CommType()
QUBIT_TYPES = frozenset((WireType, DataType, CommType))
Number = IntegerAttr.constr(i64)


class QubitMisused(VerifyException):
    """One kind of qubit stands for the other. To `inquir check`, that makes a program unsafe."""


DATA_FOR_COMM = "a data qubit stands where a communication qubit is needed"


@dataclass(frozen=True)
class _NamingMisuse(AttrConstraint[Attribute]):
    """Takes some types. If it is given the wrong kind of qubit, it says so in plain words."""

    taken: tuple[Attribute, ...]
    mistaken: Attribute
    cause: str

    def verify(self, attr: Attribute, constraint_context: object) -> None:
        if attr == self.mistaken:
            raise QubitMisused(self.cause)
        if attr not in self.taken:
            raise VerifyException(f"expected {' or '.join(map(str, self.taken))}, not {attr}")

    def can_infer(self, var_constraint_names: Set[str]) -> bool:
        return len(self.taken) == 1

    def infer(self, context: object) -> Attribute:
        return self.taken[0]

    def mapping_type_vars(self, type_var_mapping: object) -> Self:
        return self


Half = _NamingMisuse((COMM,), DATA, DATA_FOR_COMM)
DataOrBit = _NamingMisuse(
    (DATA, i1), COMM, "a communication qubit stands where a data qubit is needed"
)


class Role(str_enum.StrEnum):
    """The Pauli that gates commute with on a qubit. A copy in that basis can stand in for it."""

    Z = "z"
    X = "x"
    ANY = "any"


@irdl_attr_definition
class RoleAttr(EnumAttribute[Role], SpacedOpaqueSyntaxAttribute):
    """A qubit's role in a block, or the basis of a copy: `z`, `x` or `any`."""

    name = "circuit.role"


ROLE_ATTRS = {role.value: RoleAttr(role) for role in Role}
Basis = AnyOf.get(ROLE_ATTRS["z"], ROLE_ATTRS["x"])


@irdl_attr_definition
class GateAttr(Data[Gate]):
    """A gate with its angles, and any extra controls: `h`, `rz("2*theta")`, `ctrl(5) x`."""

    name = "circuit.gate"

    @classmethod
    def parse_parameter(cls, parser: AttrParser) -> Gate:
        with parser.in_angle_brackets():
            return parse_gate(parser)

    def print_parameter(self, printer: Printer) -> None:
        printer.print_string(f"<{gate_text(self.data)}>")


def parse_gate_name(parser: AttrParser) -> tuple[str, int]:
    """The name, and the number of extra controls."""
    controls = 0
    if parser.parse_optional_keyword("ctrl"):
        with parser.in_parens():
            controls = parser.parse_integer(allow_boolean=False, allow_negative=False)
    return parser.parse_identifier().lower(), controls


def parse_gate(parser: AttrParser) -> Gate:
    start = parser.pos
    name, controls = parse_gate_name(parser)
    try:
        angles = parser.parse_optional_comma_separated_list(
            parser.Delimiter.PAREN, lambda: _parse_angle(parser)
        )
        return named_gate("id" if name == "i" else name, tuple(angles or ()), controls)
    except (InquirError, OverflowError, UnicodeError) as error:
        parser.raise_error(str(error), start)


def _parse_angle(parser: AttrParser) -> Angle:
    if (data := parser.parse_optional_bytes_literal()) is not None:
        return parse_angle(data.decode())
    if (text := parser.parse_optional_str_literal()) is not None:
        return parse_angle(text)
    if parser.lexer.input.content.startswith("%", parser.pos):
        parser.raise_error("a gate whose angles are values is written with 'circuit.rotate'")
    return float(parser.parse_number())


def _angle_text(angle: Angle) -> str:
    if isinstance(angle, Formula):
        return '"{}"'.format(angle_text(angle).replace("\\", "\\\\").replace('"', '\\"'))
    return _with_point(repr(float(angle)))


@lru_cache(maxsize=1 << 12)
def gate_text(gate: Gate) -> str:
    angles = ", ".join(map(_angle_text, gate.angles))
    return f"{gate.name}({angles})" if angles else gate.name


def _with_point(text: str) -> str:
    """MLIR reads `1.0e-05` as a number, but not `1e-05`."""
    return re.sub(r"(?<![\d.])(\d+)e", r"\1.0e", text)


@irdl_attr_definition
class MachineAttr(Data[Machine]):
    """A machine, written as in its JSON file."""

    name = "inquir.machine"

    @classmethod
    def parse_parameter(cls, parser: AttrParser) -> Machine:
        start = parser.pos
        with parser.in_angle_brackets():
            description = _parse_json(parser)
        try:
            return from_description(description)
        except InquirError as error:
            parser.raise_error(error.message, start)

    def print_parameter(self, printer: Printer) -> None:
        printer.print_string(f"<{_with_point(json.dumps(to_description(self.data)))}>")


def _parse_json(parser: AttrParser) -> Any:
    def member() -> tuple[str, Any]:
        key = parser.parse_str_literal()
        parser.parse_punctuation(":")
        return key, _parse_json(parser)

    members = parser.parse_optional_comma_separated_list(parser.Delimiter.BRACES, member)
    if members is not None:
        return dict(members)
    items = parser.parse_optional_comma_separated_list(
        parser.Delimiter.SQUARE, lambda: _parse_json(parser)
    )
    if items is not None:
        return items
    if (text := parser.parse_optional_str_literal()) is not None:
        return text
    truth = parser.parse_optional_boolean()
    return parser.parse_number() if truth is None else truth


@lru_cache(maxsize=1 << 14)
def text_attr(text: str) -> StringAttr:
    return StringAttr(text)


@cache
def int_attr(number: int) -> IntegerAttr[Any]:
    return IntegerAttr(number, i64)


@lru_cache(maxsize=1 << 12)
def nodes_attr(nodes: tuple[int, ...]) -> DenseArrayBase[Any]:
    return DenseArrayBase.from_list(i64, nodes)


@cache
def segments_attr(*sizes: int) -> Attribute:
    return DenseArrayBase.from_list(i32, sizes)


@lru_cache(maxsize=1 << 10)
def gate_properties(gate: Gate, qubits: int, conditional: bool) -> dict[str, Attribute]:
    """The properties of a gate operation, in either dialect. They are shared, so copy them."""
    sizes = segments_attr(qubits, int(conditional))
    return {"gate": gate_attr(gate), "operandSegmentSizes": sizes}


@lru_cache(maxsize=1 << 12)
def properties_of(**given: int | str | tuple[int, ...] | None) -> dict[str, Attribute]:
    """Each value as its attribute, with None left out. The result is shared, so copy it."""
    return {key: _attr_of(value) for key, value in given.items() if value is not None}


def _attr_of(value: int | str | tuple[int, ...]) -> Attribute:
    if isinstance(value, str):
        return text_attr(value)
    return int_attr(value) if isinstance(value, int) else nodes_attr(value)


def gate_attr(gate: Gate) -> GateAttr:
    attribute = object.__new__(GateAttr)
    object.__setattr__(attribute, "data", gate)
    return attribute
