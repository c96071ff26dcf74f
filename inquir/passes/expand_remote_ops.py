from dataclasses import dataclass

from xdsl.context import Context
from xdsl.dialects.builtin import ModuleOp
from xdsl.ir import Block
from xdsl.passes import ModulePass
from xdsl.pattern_rewriter import (
    PatternRewriter,
    PatternRewriteWalker,
    RewritePattern,
    op_type_rewrite_pattern,
)
from xdsl.rewriter import InsertPoint

from inquir.dialects import inquir
from inquir.dialects.builder import FlatBuilder
from inquir.dialects.locations import IrOrigin
from inquir.dialects.reading import Reader
from inquir.flat.protocols import COMPOSITES, expanded


class ExpandComposite(RewritePattern):
    """Replaces one node's side of a protocol by its definition in `flat.protocols`."""

    @op_type_rewrite_pattern
    def match_and_rewrite(
        self, op: inquir.PairUserOp | inquir.QrecvOp, rewriter: PatternRewriter
    ) -> None:
        reader, builder = Reader(), FlatBuilder(inquir.SystemOp)
        builder.qubits.update(zip(reader.new_qubits(op.operands), op.operands))
        step = reader.instruction(op)
        step.origin = IrOrigin(op.location)
        block = builder.write(Block(), expanded([step], reader.numbers, COMPOSITES))
        rewriter.inline_block(block, InsertPoint.before(op))
        rewriter.replace(op, [], [builder.qubits[qubit] for qubit in step.moved])


@dataclass(frozen=True)
class ExpandRemoteOps(ModulePass):
    """Replaces `rcxc`, `rcxt`, `qsend` and `qrecv` by their definitions, at the same cost."""

    name = "expand-remote-ops"

    def apply(self, ctx: Context, op: ModuleOp) -> None:
        PatternRewriteWalker(ExpandComposite(), apply_recursively=False).rewrite_module(op)
