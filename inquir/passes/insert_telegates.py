from dataclasses import dataclass, replace

from xdsl.dialects.builtin import DenseArrayBase, FloatAttr, UnitAttr, f64, i64
from xdsl.rewriter import InsertPoint, Rewriter

from inquir.dialects import circuit
from inquir.dialects.attributes import int_attr
from inquir.dialects.builder import foreign_op
from inquir.dialects.modules import (
    APPROXIMATION_KEY,
    DISTANCE_KEY,
    DROPPED_KEY,
    approximation_of,
    machine_of,
)
from inquir.dialects.reading import FlatUnit
from inquir.errors import InputError, warn
from inquir.flat import instructions as ins
from inquir.flat.detectors import has_detectors
from inquir.flat.instructions import walk
from inquir.passes.flat_pass import FlatPass
from inquir.passes.listing import fitted
from inquir.passes.planning import planned
from inquir.passes.strategy import Number, StrategyPass, number
from inquir.passes.trial import adopt_plan


@dataclass(frozen=True)
class InsertTelegates(StrategyPass, FlatPass):
    """Lowers a circuit to `remote`, choosing how each gate across nodes is done.

    Qubits that have no node yet are placed in the same search. With `rewrite`, the optimiser
    also tries other forms of the circuit, and keeps the best. It may drop rotations, for an error
    of at most `tolerance`, and records that as `inquir.approximation_error`. It also makes a
    loop of a long repetition. A loop stays one, unless it is short and plans better unrolled.

    A circuit with detectors is not rewritten, and each of its gates gets a pair of its own, so that
    its distance stays. That is recorded as `inquir.keeps_distance`. `ignore-distance` lifts it.
    """

    name = "insert-telegates"
    level = circuit.ProgramOp
    rewrite: bool = False
    tolerance: Number = 0
    ignore_distance: bool = False

    def transform(self, unit: FlatUnit) -> None:
        options = replace(self.options, tolerance=number(self.tolerance))
        # What the circuit's reader has approximated is spent already.
        spent = approximation_of(unit.op)
        options = replace(options, tolerance=max(0, options.tolerance - spent))
        _hoist_foreign_operations(unit)
        listing = fitted(unit, machine_of(unit.op), keep_idle=self.strategy == "baseline")
        if has_detectors(unit.code) and not self.ignore_distance:
            listing, options = replace(listing, keeps_distance=True), replace(options, tolerance=0)
            unit.op.attributes[DISTANCE_KEY] = UnitAttr()
        plan = planned(unit, listing, options, rewrite=self.rewrite and not listing.keeps_distance)
        whole = {item.origin for item in plan.listing.items if item.parts}
        for block in listing.items if self.strategy == "optimize" else ():
            if type(block) is ins.Block and block.origin not in whole:
                cause = "no node has room for the blocks, so this one runs gate by gate"
                warn(cause, block.position)
        if plan.approximation:
            error, dropped = plan.approximation
            unit.op.attributes[APPROXIMATION_KEY] = FloatAttr(spent + error, f64)
            unit.op.attributes[DROPPED_KEY] = DenseArrayBase.from_list(i64, dropped)
        unit.op.width = int_attr(len(listing.declared))
        adopt_plan(unit, plan.steps)


def _hoist_foreign_operations(unit: FlatUnit) -> None:
    """Moves other dialects' operations out in front, which is possible if they stand apart."""
    foreign = [step for step in unit.code if type(step) is ins.Foreign]
    if not foreign:
        return
    ours = [step for step in unit.code if type(step) is not ins.Foreign]
    touched = {bit for step in walk(ours) for bit in (step.result, *step.bits)}
    for step in foreign:
        if step.qubits or not touched.isdisjoint(step.bits + step.results):
            cause = f"'{step.name}' touches a circuit's qubits or bits; lower it to 'circuit' first"
            raise InputError(cause, step.position)
    for op in map(foreign_op, foreign):
        unit.op.block.detach_op(op)
        Rewriter.insert_op(op, InsertPoint.before(unit.op))
    unit.replace(ours)
