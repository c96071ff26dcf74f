from dataclasses import dataclass, replace

from xdsl.context import Context
from xdsl.dialects.builtin import ModuleOp

from inquir.dialects.locations import position_of
from inquir.errors import warn
from inquir.frontends.kernels import lowered_units
from inquir.passes.pipeline import distribute_module
from inquir.passes.set_machine import machine_pass
from inquir.passes.strategy import Number, StrategyPass, number
from inquir.planning.options import Options


@dataclass(frozen=True)
class Distribute(StrategyPass):
    """The whole pipeline as one pass, for tools that have no `--distribute`."""

    name = "distribute"
    topology: str | None = None
    qubits_per_node: int | None = None
    link_capacity: int | None = None
    node: str | None = None
    ports: int | None = None
    hardware: str | None = None
    issue: str = Options.issue
    tolerance: Number = 0
    set: str | None = None
    ignore_distance: bool = False

    def apply(self, ctx: Context, op: ModuleOp) -> None:
        if not lowered_units(op):
            warn("the input holds no circuit, so nothing is distributed", position_of(op))
        options = replace(self.options, issue=self.issue, tolerance=number(self.tolerance))
        options = replace(options, ignore_distance=self.ignore_distance)
        distribute_module(op, machine_pass(self).choice, options)
