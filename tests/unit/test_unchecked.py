"""The quick ways to build IR leave what xDSL's own would."""

import gc
import weakref

from xdsl.dialects import test
from xdsl.dialects.builtin import ModuleOp, StringAttr, i1
from xdsl.ir import Block, Region

from inquir.dialects.unchecked import append, clear, created


def users(value):
    return [(use.operation.name, use.index) for use in value.uses]


def test_created_and_append_are_create_and_add():
    quick, plain, properties = Block(), Block(), {"prop1": StringAttr("a")}
    append(quick, ours := created(test.TestOp, (), (i1, i1)))
    append(quick, created(test.TestOp, (*ours.results, ours.results[0]), (), properties))
    plain.add_op(first := test.TestOp.create(result_types=(i1, i1)))
    plain.add_op(
        test.TestOp.create(operands=(*first.results, first.results[0]), properties=properties)
    )
    ModuleOp(Region(quick)).verify()
    assert quick.is_structurally_equivalent(plain)
    assert list(map(users, ours.results)) == list(map(users, first.results))
    assert all(
        getattr(quick.last_op, key) is not None
        for key, v in vars(plain.last_op).items()
        if v is not None
    )
    assert quick.last_op.properties is not properties


def test_clearing_frees_operations_without_the_garbage_collector():
    block = Block([first := test.TestOp.create(result_types=[i1])])
    block.add_ops([test.TestOp.create(operands=first.results) for _ in range(2)])
    alive = [weakref.ref(op) for op in block.ops]
    del first
    gc.disable()
    try:
        clear(block)
        assert [each() for each in alive] == [None] * 3
    finally:
        gc.enable()
    assert list(block.ops) == []
