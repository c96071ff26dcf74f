"""Building, moving and discarding operations in bulk.

A pass touches hundreds of thousands of operations, and xDSL's checked methods would take
most of its time. These do the same without the checks. They are the only code that knows
xDSL's private fields; `tests/unit/test_building.py` holds them to the public behaviour.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from operator import attrgetter
from typing import Any, TypeVar

from xdsl.dialects.builtin import (
    FileLineColLoc,
    IntAttr,
    IntegerType,
    LocationAttr,
    StringAttr,
    UnknownLoc,
)
from xdsl.ir import Attribute, Block, Operation, OpResult, SSAValue, SSAValues, Use

from inquir.errors import Position
from inquir.gates.table import Gate

_Op = TypeVar("_Op", bound=Operation)
NOWHERE: LocationAttr = UnknownLoc()
_NO_VALUES: SSAValues[Any] = SSAValues()
_new, _fill = object.__new__, object.__setattr__


class _Result(OpResult):
    """xDSL compares values by identity too, but in Python, which slows every dictionary of them."""

    __hash__ = object.__hash__
    __eq__ = object.__eq__


def append(
    block: Block,
    kind: type[_Op],
    operands: Sequence[SSAValue] = _NO_VALUES,
    result_types: Sequence[Attribute] = (),
    properties: dict[str, Attribute] | None = None,
    location: LocationAttr = NOWHERE,
) -> _Op:
    """Add a new operation, without regions, at the end of a block."""
    op = _new(kind)
    uses: list[Use] = []
    for value in operands:
        use = _new(Use)
        use._operation, use._index, use._prev_use = op, len(uses), None
        use._next_use = first = value.first_use
        if first is not None:
            first._prev_use = use
        value.first_use = use
        uses.append(use)
    results: tuple[_Result, ...] = ()
    for result_type in result_types:
        result = _new(_Result)
        result._type, result.op, result.first_use = result_type, op, None
        result.index, results = len(results), (*results, result)
    op._operands = operands if type(operands) is SSAValues else SSAValues(tuple(operands))
    op._operand_uses = tuple(uses)
    op.results = SSAValues(results) if results else _NO_VALUES
    op.properties = properties.copy() if properties else {}
    op.attributes = {}
    op.location, op.parent, op._next_op = location, block, None
    op._prev_op = last = block._last_op
    if last is None:
        block._first_op = op
    else:
        last._next_op = op
    block._last_op = op
    return op


def copied(op: _Op, values: dict[SSAValue, SSAValue] | None = None) -> _Op:
    """The same as `op.clone(values)`, for regions of one block that define before they use."""
    values = {} if values is None else values
    if any(len(region.blocks) != 1 or region.block.args for region in op.regions):
        return op.clone(values)
    twin = op.clone_without_regions(values)
    for region, new_region in zip(op.regions, twin.regions):
        new_region.add_block(block := Block())
        shared: dict[int, SSAValues[Any]] = {}
        for inner in _chain(region.block._first_op):
            if inner.regions:
                adopt(block, copied(inner, values))
                continue
            if (operands := shared.get(id(inner._operands))) is None:
                mapped = tuple([values.get(value, value) for value in inner._operands])
                operands = shared[id(inner._operands)] = SSAValues(mapped)
            results = tuple(inner.results)
            types = [result._type for result in results] if results else ()
            new = append(block, type(inner), operands, types, inner.properties, inner.location)
            new.attributes.update(inner.attributes)
            for result, heir in zip(results, new.results) if results else ():
                values[result], heir._name = heir, result._name
    return twin


def adopt(block: Block, op: Operation) -> None:
    """Add an operation that came out of `drain` at the end of a block."""
    op.parent = block
    op._next_op = None
    op._prev_op = last = block._last_op
    if last is None:
        block._first_op = op
    else:
        last._next_op = op
    block._last_op = op


def walk(block: Block) -> Iterator[Operation]:
    """The block's own operations, in order."""
    return _chain(block._first_op)


def drain(block: Block) -> Iterator[Operation]:
    """Empty the block now, and give its operations, each to be adopted or discarded."""
    first, block._first_op, block._last_op = block._first_op, None, None
    return _chain(first)


def _chain(op: Operation | None) -> Iterator[Operation]:
    while op is not None:
        following = op._next_op
        yield op
        op = following


def discard(op: Operation) -> None:
    """Drop a drained operation, breaking its cycles so that its memory returns at once."""
    for value, use in zip(op._operands, op._operand_uses):
        value.remove_use(use)
        use._prev_use = use._next_use = None
    for region in op.regions:
        region.drop_all_references()
    op._operands = op.results = _NO_VALUES
    op._operand_uses = ()
    op.parent = op._prev_op = op._next_op = None


def operands_of(op: Operation) -> tuple[SSAValue, ...]:
    return tuple(op._operands)


def gate_parts(op: Operation) -> tuple[Gate, tuple[SSAValue, ...], SSAValue | None]:
    """A gate operation's gate, qubits and condition, without the cost of xDSL's accessors."""
    gate: Gate = op.properties["gate"].data  # type: ignore[attr-defined]
    operands = tuple(op._operands)
    if type(operands[-1]._type) is IntegerType:
        return gate, operands[:-1], operands[-1]
    return gate, operands, None


def set_operand(op: Operation, index: int, value: SSAValue) -> None:
    operands, use = list(op._operands), op._operand_uses[index]
    operands[index].remove_use(use)
    value.add_use(use)
    operands[index] = value
    op._operands = SSAValues(operands)


type_of: Callable[[SSAValue], Attribute] = attrgetter("_type")


@lru_cache(maxsize=1 << 14)
def text_attr(text: str) -> StringAttr:
    return StringAttr(text)


@lru_cache(maxsize=256)
def _number_attr(number: int) -> IntAttr:
    attribute = _new(IntAttr)
    _fill(attribute, "data", number)
    return attribute


def location_at(file: str, line: int, column: int) -> FileLineColLoc:
    location = _new(FileLineColLoc)
    _fill(location, "filename", text_attr(file))
    _fill(location, "line", _number_attr(line))
    _fill(location, "column", _number_attr(column))
    return location


def locate(op: Operation, position: Position) -> None:
    op.location = location_at(*position)


def position_of(op: Operation | None) -> Position | None:
    """Where the operation, or else the nearest one around it, stands in its source."""
    while op is not None:
        if isinstance(where := op.location, FileLineColLoc):
            return Position(where.filename.data, where.line.data, where.column.data)
        op = op.parent_op()
    return None


def inherit(heir: Operation, *values: OpResult) -> None:
    """Make results of an operation that is about to be discarded the results of another."""
    for index, value in enumerate(values):
        value.op, value.index = heir, index
    heir.results = SSAValues(values)
