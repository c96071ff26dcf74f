"""Classical bits: `i1` values, combined with a few operations of `arith`."""

from xdsl.dialects import arith
from xdsl.dialects.builtin import IntegerAttr, i1
from xdsl.ir import Operation

from inquir.algebra.boolean import CONSTANTS, Operator

OPERATOR: dict[type[Operation], Operator] = {
    arith.AndIOp: Operator.AND,
    arith.XOrIOp: Operator.XOR,
    arith.OrIOp: Operator.OR,
}
OPERATIONS = frozenset[type[Operation]]((*OPERATOR, arith.ConstantOp))


def is_logic(op: Operation) -> bool:
    """Whether the operation is a constant bit, or the and, xor or or of two."""
    return type(op) in OPERATIONS and all(result.type == i1 for result in op.results)


def constant_value(op: Operation) -> int | None:
    if type(op) is arith.ConstantOp and isinstance(op.value, IntegerAttr):
        return int(op.value.value.data != 0)
    return None


def operator_of(op: Operation) -> Operator:
    """The operator of an operation that `is_logic`."""
    return OPERATOR.get(type(op)) or CONSTANTS[constant_value(op) or 0]
