"""Classical bits: `i1` values, combined with a few operations of `arith`."""

from xdsl.dialects import arith
from xdsl.dialects.builtin import IntegerAttr, LocationAttr, i1
from xdsl.ir import Block, Operation, SSAValue

from inquir.dialects.building import NOWHERE, append

OPERATOR: dict[type[Operation], str] = {arith.AndIOp: "&", arith.XOrIOp: "^", arith.OrIOp: "|"}
OPERATIONS = frozenset[type[Operation]]((*OPERATOR, arith.ConstantOp))
_OPERATION = {symbol: kind for kind, symbol in OPERATOR.items()}
_VALUES = (IntegerAttr.from_bool(False), IntegerAttr.from_bool(True))


def is_logic(op: Operation) -> bool:
    """Whether the operation is a constant bit, or the and, xor or or of two."""
    return type(op) in OPERATIONS and all(result.type == i1 for result in op.results)


def constant_value(op: Operation | Block) -> int | None:
    if type(op) is arith.ConstantOp and isinstance(op.value, IntegerAttr):
        return int(op.value.value.data != 0)
    return None


def constant(block: Block, value: int, at: LocationAttr = NOWHERE) -> SSAValue:
    return append(block, arith.ConstantOp, (), (i1,), {"value": _VALUES[value]}, at).results[0]


def combine(
    block: Block, operator: str, left: SSAValue, right: SSAValue, at: LocationAttr = NOWHERE
) -> SSAValue:
    return append(block, _OPERATION[operator], (left, right), (i1,), None, at).results[0]


def negate(block: Block, bit: SSAValue, at: LocationAttr = NOWHERE) -> SSAValue:
    return combine(block, "^", bit, constant(block, 1, at), at)
