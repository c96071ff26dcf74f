from dataclasses import dataclass, replace

from xdsl.dialects.builtin import DenseArrayBase, FloatAttr, f64, i64

from inquir.dialects import circuit
from inquir.dialects.building import position_of
from inquir.dialects.modules import APPROXIMATION_KEY, DROPPED_KEY, approximation_of
from inquir.errors import warn
from inquir.passes.circuit_pass import CircuitPass
from inquir.passes.listing import CircuitView
from inquir.passes.rendering import hoist_foreign_operations, replace_with_steps
from inquir.passes.strategy import Number, StrategyPass, number
from inquir.passes.trial import judge_of
from inquir.planning.strategies import place_and_plan


@dataclass(frozen=True)
class InsertTelegates(StrategyPass, CircuitPass):
    """Lowers a circuit to `remote`, choosing how each gate across nodes is done.

    Qubits that have no node yet are placed in the same search. With `rewrite`, the optimiser
    also tries other forms of the circuit, and keeps the best. It may drop rotations, for an error
    of at most `tolerance`, and records that as `inquir.approximation_error`.
    """

    name = "insert-telegates"
    rewrite: bool = False
    tolerance: Number = 0

    def transform(self, view: CircuitView) -> None:
        options = replace(self.options, tolerance=number(self.tolerance))
        # What the circuit's reader has approximated is spent already.
        spent = approximation_of(view.program)
        options = replace(options, tolerance=max(0, options.tolerance - spent))
        hoist_foreign_operations(view)
        machine = view.fit(keep_idle=self.strategy == "baseline")
        judge = judge_of(view, options)
        plan = place_and_plan(view.listing, machine, options, judge, rewrite=self.rewrite)
        whole = {item.origin for item in plan.listing.items if item.parts}
        for block in view.listing.items if self.strategy == "optimize" else ():
            op = view.operations[block.origin]
            if block.parts and block.origin not in whole and isinstance(op, circuit.BlockOp):
                cause = "no node has room for the blocks, so this one runs gate by gate"
                warn(cause, position_of(op))
        if plan.approximation:
            error, dropped = plan.approximation
            view.program.attributes[APPROXIMATION_KEY] = FloatAttr(spent + error, f64)
            view.program.attributes[DROPPED_KEY] = DenseArrayBase.from_list(i64, dropped)
        view.listing = plan.listing
        replace_with_steps(view, plan.steps)
