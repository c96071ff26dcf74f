"""The passes that `--distribute` stands for."""

from xdsl.context import Context
from xdsl.dialects.builtin import ModuleOp
from xdsl.passes import ModulePass

from inquir.machine.choice import MachineChoice
from inquir.passes.assign_sites import AssignSites
from inquir.passes.circuit_pass import fused
from inquir.passes.decompose import Decompose
from inquir.passes.defer_corrections import DeferCorrections
from inquir.passes.expand_shares import ExpandShares
from inquir.passes.form_blocks import FormBlocks
from inquir.passes.insert_telegates import InsertTelegates
from inquir.passes.merge_toffolis import MergeToffolis
from inquir.passes.project_processes import ProjectProcesses
from inquir.passes.route_entanglement import RouteEntanglement
from inquir.passes.set_machine import attach_machine
from inquir.passes.simplify_circuit import SimplifyCircuit
from inquir.planning.options import Options


def distribution_passes(options: Options) -> list[ModulePass]:
    """From a circuit in a module that has a machine, to processes."""
    planning = InsertTelegates(options.strategy, options.objective, options.effort, options.seed)
    ending = [AssignSites(options.objective, options.effort, options.seed), ProjectProcesses()]
    if options.strategy != "optimize":
        routing = RouteEntanglement(swaps="sequential")
        return [Decompose(), planning, routing, *ending]
    rewrites = [MergeToffolis(), SimplifyCircuit(), FormBlocks()] if options.effort else []
    lowering = [RouteEntanglement(), ExpandShares(), DeferCorrections(), *ending]
    return [Decompose(keep_controls=True), *rewrites, planning, *lowering]


def distribute_module(module: ModuleOp, choice: MachineChoice, options: Options) -> None:
    attach_machine(module, choice)
    for step in fused(distribution_passes(options)):
        step.apply(Context(), module)
