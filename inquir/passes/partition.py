from dataclasses import dataclass, replace

from inquir.dialects import circuit
from inquir.dialects.modules import machine_of
from inquir.dialects.reading import FlatUnit
from inquir.passes.flat_pass import FlatPass
from inquir.passes.listing import fitted
from inquir.passes.planning import planned
from inquir.passes.strategy import StrategyPass


@dataclass(frozen=True)
class Partition(StrategyPass, FlatPass):
    """Gives every qubit that has none a node to start on: the one `insert-telegates` would pick."""

    name = "partition"
    level = circuit.ProgramOp

    def transform(self, unit: FlatUnit) -> None:
        options, machine = self.options, machine_of(unit.op)
        listing = fitted(unit, machine, keep_idle=options.strategy == "baseline")
        plan = planned(unit, listing, options, rewrite=False)
        unit.replace(replace(listing, start=list(plan.start)).code())
