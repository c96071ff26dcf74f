"""The patterns that flatten `scf.if` into conditions on the operations in its arms."""

from collections.abc import Sequence
from typing import Any

from xdsl.dialects.builtin import i1
from xdsl.ir import Block, Operation, SSAValue
from xdsl.pattern_rewriter import (
    GreedyRewritePatternApplier,
    PatternRewriter,
    PatternRewriteWalker,
    RewritePattern,
)
from xdsl.rewriter import InsertPoint

from inquir.algebra.boolean import Operator
from inquir.dialects import bits, circuit
from inquir.dialects.builder import Builder
from inquir.dialects.functions import inside
from inquir.dialects.locations import position_of
from inquir.errors import InputError, warn

SPLIT_BLOCK = "a block under a condition is not kept together"
_BRANCHES = ("scf.if", "arith.select")
"""MLIR's canonicaliser turns an `scf.if` that only yields into an `arith.select`."""


def has_branches(program: circuit.ProgramOp) -> bool:
    """Whether it has anything that `flatten_branches` takes away."""
    return any(op.name in _BRANCHES for op in inside(program))


def flatten_branches(program: circuit.ProgramOp) -> None:
    """Flattens the branches of a circuit in place. Its kernel must have been lowered.

    Branches go innermost first, so that each `scf.if` that is matched holds no other.
    """
    if has_branches(program):
        patterns = GreedyRewritePatternApplier([SelectToLogic(), FlattenIf()], dce_enabled=False)
        walker = PatternRewriteWalker(patterns, apply_recursively=False, walk_regions_first=True)
        walker.rewrite_region(program.body)


def _replace(
    op: Operation, out: Builder, results: Sequence[SSAValue], rewriter: PatternRewriter
) -> None:
    rewriter.inline_block(out.block, InsertPoint.before(op))
    rewriter.replace(op, [], results)


class SelectToLogic(RewritePattern):
    """A choice between two bits becomes an and and two xors."""

    def match_and_rewrite(self, op: Operation, rewriter: PatternRewriter) -> None:
        if op.name == "arith.select" and op.result_types[0] == i1:
            out = Builder(Block(), op.location)
            _replace(op, out, [out.logic(Operator.CHOOSE, *op.operands)], rewriter)


class FlattenIf(RewritePattern):
    """Both arms move in front of the branch, each under its condition.

    A branch that holds nothing of `circuit`, and gives no bit, is left as it is.
    """

    def match_and_rewrite(self, op: Operation, rewriter: PatternRewriter) -> None:
        if op.name != "scf.if":
            return
        if i1 not in op.result_types and all(o.dialect_name() != "circuit" for o in op.walk()):
            return
        if set(op.result_types) - {i1}:
            raise _misplaced(op)
        out, (condition,), yielded = Builder(Block(), op.location), op.operands, []
        for way, region in zip((condition, out.logic(Operator.NOT, condition)), op.regions):
            arm = _Arm(out, way)
            for inner in region.block.ops if region.blocks else ():
                if inner.name == "scf.yield":
                    yielded.append(inner)
                else:
                    arm.add(inner)
        out.location = op.location
        both = zip(*(each.operands for each in yielded))
        results = [out.logic(Operator.CHOOSE, condition, *values) for values in both]
        _replace(op, out, results, rewriter)


class _Arm:
    """Moves operations out of an arm, to take effect only if its condition holds.

    A counted loop takes its turns in any case, with the condition on each of its operations. A loop
    on a measurement is not entered without it.
    """

    def __init__(self, out: Builder, condition: SSAValue) -> None:
        self._out, self._conditions = out, {(): condition}
        """Maps an operation's own condition to the bit for both that and the arm's condition."""

    def _with(self, own: Sequence[SSAValue]) -> SSAValue:
        key: Any = tuple(own)
        if key not in self._conditions:
            self._conditions[key] = self._out.logic(Operator.AND, self._conditions[()], *own)
        return self._conditions[key]

    def add(self, op: Operation) -> None:
        out, operands = self._out, list(op.operands)
        out.location = op.location
        if isinstance(op, circuit.BlockOp):
            warn(SPLIT_BLOCK, position_of(op))
            for inner in op.body.block.ops:
                self.add(inner)
        elif isinstance(op, circuit.GateOp):
            gate, qubits, _ = op.parts()
            out.add(circuit.GateOp(gate, qubits, self._with(operands[len(qubits) :])))
        elif isinstance(op, circuit.ResetOp):
            out.add(circuit.ResetOp(op.qubit, self._with(operands[1:])))
        elif isinstance(op, circuit.MeasureOp):
            otherwise = operands[2:] or [out.logic(Operator.ZERO)]
            new = out.add(circuit.MeasureOp(op.qubit, self._with(operands[1:2]), *otherwise))
            op.bit.replace_all_uses_with(new.bit)
        elif isinstance(op, circuit.RepeatOp):
            body = Block(arg_types=op.block.arg_types)
            _inherit(op.block.args, body.args)
            arm = _Arm(Builder(body), self._with(()))
            for inner in op.block.ops:
                arm.add(inner)
            counter = None if op.counter is None else op.counter.data
            loop = circuit.RepeatOp(op.count.value.data, body, operands, counter)
            _inherit(op.results, out.add(loop).results)
        elif isinstance(op, circuit.DoOp):
            entry, body = self._with(operands[len(op.results) :]), op.body.detach_block(0)
            _inherit(op.results, out.add(circuit.DoOp(body, op.first_values, entry)).results)
        elif isinstance(op, circuit.BarrierOp | circuit.YieldOp) or bits.is_logic(op):
            _inherit(op.results, out.add(op.clone()).results)
        else:
            raise _misplaced(op)


def _inherit(values: Sequence[SSAValue], heirs: Sequence[SSAValue]) -> None:
    for old, heir in zip(values, heirs, strict=True):
        old.replace_all_uses_with(heir)


def _misplaced(op: Operation) -> InputError:
    cause = "in a circuit, 'scf.if' holds only gates, measurements, resets, loops and logic"
    return InputError(f"'{op.name}': {cause}, and yields only bits", position_of(op))
