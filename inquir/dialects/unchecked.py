"""Making, reading and dropping operations without xDSL's checks.

A program has hundreds of thousands of operations, and xDSL's checked methods take some 20 µs for
each. This is the only file that knows the private fields of xDSL's IR. Only the code that handles
every single operation imports it: the constructors in `common`, the `builder`, the `verifier` and
`reading`. `tests/unit/test_unchecked.py` holds it to the public behaviour.
"""

from collections.abc import Callable, Iterator, Sequence
from operator import attrgetter
from typing import Any, TypeVar

from xdsl.dialects.builtin import IntegerType
from xdsl.ir import Attribute, Block, Operation, OpResult, SSAValue, SSAValues, Use

from inquir.dialects.locations import UNKNOWN_LOCATION
from inquir.gates.table import Gate

_Op = TypeVar("_Op", bound=Operation)
_NO_VALUES: SSAValues[Any] = SSAValues()
_new = object.__new__


class _Result(OpResult):
    """xDSL compares values by identity too, but in Python, which slows every dictionary of them."""

    __hash__ = object.__hash__
    __eq__ = object.__eq__


def initialise(
    op: Operation,
    operands: Sequence[SSAValue] = _NO_VALUES,
    result_types: Sequence[Attribute] = (),
    properties: dict[str, Attribute] | None = None,
) -> None:
    """The same as `Operation.__init__`, for an operation without regions."""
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
    op.location, op.parent, op._next_op, op._prev_op = UNKNOWN_LOCATION, None, None, None


def created(
    kind: type[_Op],
    operands: Sequence[SSAValue],
    result_types: Sequence[Attribute],
    properties: dict[str, Attribute] | None = None,
) -> _Op:
    """The same as `kind.create`."""
    initialise(op := _new(kind), operands, result_types, properties)
    return op


def append(block: Block, op: Operation) -> None:
    """The same as `block.add_op`."""
    op.parent = block
    op._prev_op = last = block._last_op
    if last is None:
        block._first_op = op
    else:
        last._next_op = op
    block._last_op = op


def copied(op: _Op, values: dict[SSAValue, SSAValue] | None = None) -> _Op:
    """The same as `op.clone(values)`, for regions of one block that define before they use."""
    values = {} if values is None else values
    if any(len(region.blocks) != 1 or region.block.args for region in op.regions):
        return op.clone(values)
    twin = op.clone_without_regions(values)
    for region, new_region in zip(op.regions, twin.regions):
        new_region.add_block(block := Block())
        shared: dict[int, SSAValues[Any]] = {}
        for inner in ops_in(region.block):
            if inner.regions:
                append(block, copied(inner, values))
                continue
            if (operands := shared.get(id(inner._operands))) is None:
                mapped = tuple([values.get(value, value) for value in inner._operands])
                operands = shared[id(inner._operands)] = SSAValues(mapped)
            results = tuple(inner.results)
            types = [result._type for result in results] if results else ()
            new = created(type(inner), operands, types, inner.properties)
            append(block, new)
            new.location = inner.location
            new.attributes.update(inner.attributes)
            for result, heir in zip(results, new.results) if results else ():
                values[result], heir._name = heir, result._name
    return twin


def ops_in(block: Block) -> Iterator[Operation]:
    """The same as `block.ops`."""
    op = block._first_op
    while op is not None:
        following = op._next_op
        yield op
        op = following


def clear(block: Block) -> None:
    """Erases a block's operations, which use no value from outside it.

    It breaks their cycles, so that their memory returns even while the garbage collector is off.
    """
    for op in ops_in(block):
        for region in op.regions:
            for inner in region.blocks:
                clear(inner)
        for use in op._operand_uses:
            use._prev_use = use._next_use = None
        for result in op.results:
            result.first_use = None
        op._operands = op.results = _NO_VALUES
        op._operand_uses = ()
        op.parent = op._prev_op = op._next_op = None
    block._first_op = block._last_op = None


def operands_of(op: Operation) -> tuple[SSAValue, ...]:
    """The same as `tuple(op.operands)`."""
    return tuple(op._operands)


def gate_parts(op: Operation) -> tuple[Gate, tuple[SSAValue, ...], SSAValue | None]:
    """A gate operation's gate, qubits and condition."""
    gate: Gate = op.properties["gate"].data  # type: ignore[attr-defined]
    operands = tuple(op._operands)
    if type(operands[-1]._type) is IntegerType:
        return gate, operands[:-1], operands[-1]
    return gate, operands, None


type_of: Callable[[SSAValue], Attribute] = attrgetter("_type")
