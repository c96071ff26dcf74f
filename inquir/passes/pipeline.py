"""The passes that `--distribute` stands for."""

from xdsl.context import Context
from xdsl.dialects.builtin import ModuleOp
from xdsl.passes import ModulePass

from inquir.machine.choice import MachineChoice
from inquir.passes.decompose import Decompose
from inquir.passes.expand_shares import ExpandShares
from inquir.passes.insert_telegates import InsertTelegates
from inquir.passes.partition import Partition
from inquir.passes.project_processes import ProjectProcesses
from inquir.passes.route_entanglement import RouteEntanglement
from inquir.passes.set_machine import attach_machine
from inquir.planning.options import Options


def distribution_passes(options: Options) -> list[ModulePass]:
    """From a circuit in a module that has a machine, to processes."""
    chosen = (options.strategy, options.objective, options.effort, options.seed)
    deciding = [Partition(*chosen), InsertTelegates(*chosen)]
    if options.strategy != "optimize":
        routing = RouteEntanglement(swaps="sequential")
        return [Decompose(), *deciding, routing, ExpandShares(), ProjectProcesses()]

    from inquir.passes.defer_corrections import DeferCorrections
    from inquir.passes.form_blocks import FormBlocks
    from inquir.passes.merge_toffolis import MergeToffolis
    from inquir.passes.simplify_circuit import SimplifyCircuit

    rewrites = [MergeToffolis(), SimplifyCircuit(), FormBlocks()] if options.effort else []
    lowering = [RouteEntanglement(), ExpandShares(), DeferCorrections(), ProjectProcesses()]
    return [Decompose(keep_controls=True), *rewrites, *deciding, *lowering]


def distribute_module(module: ModuleOp, choice: MachineChoice, options: Options) -> None:
    attach_machine(module, choice)
    for step in distribution_passes(options):
        step.apply(Context(), module)
