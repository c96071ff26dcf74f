"""Reads the parts of operations that xDSL has parsed without knowing them."""

from collections.abc import Sequence
from itertools import accumulate, pairwise
from typing import Any

from xdsl.ir import Operation

from inquir.dialects.functions import symbol_of


def field(op: Operation, name: str) -> Any:
    """Looks a field up among properties and attributes, since tools print it as either."""
    return op.properties.get(name, op.attributes.get(name))


def has(op: Operation, name: str) -> bool:
    return field(op, name) is not None


def symbol_name(op: Operation | None) -> str:
    return (op and symbol_of(op)) or ""


def segments(op: Operation, values: Sequence[Any]) -> list[list[Any]]:
    """The operands' values, in the groups that the operation declares."""
    sizes = field(op, "operandSegmentSizes").get_values()
    return [list(values[a:b]) for a, b in pairwise(accumulate([0, *sizes]))]
