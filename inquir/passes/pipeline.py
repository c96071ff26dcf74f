"""The passes that `--distribute` stands for."""

from xdsl.context import Context
from xdsl.dialects.builtin import ModuleOp
from xdsl.passes import ModulePass

from inquir.machine.choice import MachineChoice
from inquir.passes.decompose import Decompose
from inquir.passes.flat_pass import fused
from inquir.passes.insert_telegates import InsertTelegates
from inquir.passes.set_machine import attach_machine
from inquir.passes.trial import lowering_passes
from inquir.planning.options import Options


def distribution_passes(options: Options) -> list[ModulePass]:
    """The passes that turn a circuit into processes, once its module has a machine."""
    optimises = options.strategy == "optimize"
    choices = (options.strategy, options.objective, options.effort, options.seed)
    tolerance = options.tolerance if optimises else 0
    planning = InsertTelegates(*choices, optimises, tolerance, options.ignore_distance)
    passes: list[ModulePass] = [Decompose(keep_controls=optimises), planning]
    passes += lowering_passes(options)
    if options.issue == "in-order" and options.strategy != "baseline":
        from inquir.passes.schedule_processes import ScheduleProcesses

        passes.append(ScheduleProcesses(options.objective, options.seed))
    return passes


def distribute_module(module: ModuleOp, choice: MachineChoice, options: Options) -> None:
    attach_machine(module, choice)
    for step in fused(distribution_passes(options)):
        step.apply(Context(), module)
