from dataclasses import dataclass

from inquir.passes.circuit_pass import CircuitPass
from inquir.passes.listing import CircuitView
from inquir.passes.strategy import StrategyPass
from inquir.passes.trial import judge_of
from inquir.planning.strategies import place_and_plan


@dataclass(frozen=True)
class Partition(StrategyPass, CircuitPass):
    """Gives every qubit that has none a node to start on: the one `insert-telegates` would pick."""

    name = "partition"

    def transform(self, view: CircuitView) -> None:
        options = self.options
        machine = view.fit(keep_idle=options.strategy == "baseline")
        plan = place_and_plan(view.listing, machine, options, judge_of(view, options))
        for qubit, node in zip(view.qubits, plan.start):
            if qubit.node is None:
                qubit.place(node)
