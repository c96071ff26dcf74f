"""Finds what an operation of any dialect holds, and what it uses from around it."""

from collections.abc import Iterator

from xdsl.ir import Operation, SSAValue


def children(op: Operation) -> Iterator[Operation]:
    """The operations that stand directly in its regions."""
    for region in op.regions:
        for block in region.blocks:
            inner = block.first_op  # quicker than `block.ops`
            while inner is not None:
                yield inner
                inner = inner.next_op


def captured_by(op: Operation) -> list[SSAValue]:
    """The values from outside an operation that it uses, in its regions too."""
    used = (value for inner in op.walk() for value in inner.operands)
    return [value for value in dict.fromkeys(used) if not op.is_ancestor(value.owner)]
