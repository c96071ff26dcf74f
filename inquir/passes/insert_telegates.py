from dataclasses import dataclass

from inquir.dialects import circuit
from inquir.dialects.building import position_of
from inquir.errors import warn
from inquir.passes.circuit_pass import CircuitPass
from inquir.passes.listing import CircuitView
from inquir.passes.rendering import hoist_foreign_operations, replace_with_steps
from inquir.passes.strategy import StrategyPass
from inquir.planning.strategies import place_and_plan


@dataclass(frozen=True)
class InsertTelegates(StrategyPass, CircuitPass):
    """Lowers a circuit to `remote`, choosing how each gate across nodes is done.

    Qubits that have no node yet are placed in the same search.
    """

    name = "insert-telegates"

    def transform(self, view: CircuitView) -> None:
        options = self.options
        hoist_foreign_operations(view)
        machine = view.fit(keep_idle=self.strategy == "baseline")
        plan = place_and_plan(view.listing, machine, options)
        for block in plan.split_blocks:
            if isinstance(op := view.operations[block.origin], circuit.BlockOp):
                cause = "no node has room for the blocks, so this one runs gate by gate"
                warn(cause, position_of(op))
        replace_with_steps(view, plan.steps)
