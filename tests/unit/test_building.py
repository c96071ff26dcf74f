"""The quick ways to build IR leave what xDSL's own would."""

from xdsl.dialects import test
from xdsl.dialects.builtin import ModuleOp, StringAttr, i1
from xdsl.ir import Block, Region

from inquir.dialects.building import adopt, append, discard, drain, inherit


def users(value):
    return [(use.operation.name, use.index) for use in value.uses]


def test_append_is_create_and_add():
    quick, plain, properties = Block(), Block(), {"prop1": StringAttr("a")}
    ours = append(quick, test.TestOp, (), (i1, i1)).results
    append(quick, test.TestOp, (*ours, ours[0]), (), properties)
    plain.add_op(first := test.TestOp.create(result_types=(i1, i1)))
    plain.add_op(
        test.TestOp.create(operands=(*first.results, first.results[0]), properties=properties)
    )
    ModuleOp(Region(quick)).verify()
    assert quick.is_structurally_equivalent(plain)
    assert [users(value) for value in ours] == [users(value) for value in first.results]
    assert all(
        getattr(quick.last_op, key) is not None
        for key, v in vars(plain.last_op).items()
        if v is not None
    )
    assert quick.last_op.properties is not properties


def test_draining_moves_and_discards():
    old, new = Block(), Block()
    (value,) = append(old, test.TestOp, (), (i1,)).results
    append(old, test.TestPureOp, (value,))
    append(old, test.TestOp, (value, value))
    definition, dropped, kept = drain(old)
    inherit(heir := append(new, test.TestPureOp), value)
    discard(definition)
    discard(dropped)
    adopt(new, kept)
    ModuleOp(Region(new)).verify()
    assert (list(old.ops), list(new.ops), list(reversed(new.ops))) == (
        [],
        [heir, kept],
        [kept, heir],
    )
    assert (value.owner, sorted(users(value))) == (heir, [("test.op", 0), ("test.op", 1)])
