"""Compiles a plan to the end, on a copy of its circuit, to learn what it really costs."""

from functools import partial

from xdsl.context import Context
from xdsl.dialects.builtin import ModuleOp
from xdsl.passes import ModulePass

from inquir.analysis.cost.figures import CostModel
from inquir.dialects import inquir
from inquir.dialects.attributes import MachineAttr
from inquir.dialects.modules import MACHINE_KEY, machine_of, only_unit
from inquir.passes.assign_sites import AssignSites
from inquir.passes.defer_corrections import DeferCorrections
from inquir.passes.expand_shares import ExpandShares
from inquir.passes.listing import CircuitView
from inquir.passes.project_processes import ProjectProcesses
from inquir.passes.rendering import replace_with_steps
from inquir.passes.route_entanglement import RouteEntanglement
from inquir.planning.finalists import Judge
from inquir.planning.items import Listing
from inquir.planning.options import Figures, Options
from inquir.planning.prices import faults
from inquir.planning.steps import Step
from inquir.planning.tuning import ITEMS_SAMPLED


def lowering_passes(options: Options) -> list[ModulePass]:
    """From `remote` to processes."""
    ending = [AssignSites(options.objective, options.effort, options.seed), ProjectProcesses()]
    if options.strategy != "optimize":
        return [RouteEntanglement(swaps="sequential"), *ending]
    return [RouteEntanglement(), ExpandShares(), DeferCorrections(), *ending]


def judge_of(view: CircuitView, options: Options) -> Judge | None:
    """None while the circuit holds operations of other dialects."""
    return None if view.foreign_items() else partial(_tried, view, options)


def _tried(view: CircuitView, options: Options, listing: Listing, steps: list[Step]) -> Figures:
    twin = view.twin(listing)
    module = ModuleOp([twin.program], {MACHINE_KEY: MachineAttr(machine_of(view.program))})
    replace_with_steps(twin, steps.copy())
    for step in lowering_passes(options):
        step.apply(Context(), module)
    model = CostModel(only_unit(module, inquir.SystemOp), "just-in-time")
    cost = model.cost() if len(view.listing.items) <= ITEMS_SAMPLED else model.at_mean_times()
    expected = 0 if cost.error_free is None else faults(cost.error_free)
    return Figures(cost.epr_pairs, cost.total_time, expected)
