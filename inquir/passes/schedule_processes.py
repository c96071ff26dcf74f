from collections.abc import Iterable
from dataclasses import dataclass
from functools import partial

from xdsl.context import Context
from xdsl.dialects.builtin import ModuleOp
from xdsl.ir import Operation
from xdsl.passes import ModulePass
from xdsl.rewriter import Rewriter

from inquir.analysis.cost.figures import Cost, CostModel
from inquir.dialects import inquir
from inquir.dialects.building import adopt, drain, position_of, walk
from inquir.dialects.composites import EXPANSIONS
from inquir.dialects.modules import COST_KEY, machine_of, units
from inquir.errors import warn
from inquir.machine.model import Machine
from inquir.passes.expand_remote_ops import ExpandRemoteOps
from inquir.passes.jobs import Jobs
from inquir.planning.options import Options
from inquir.planning.scheduling import good_orders
from inquir.runtime.instructions import Program
from inquir.runtime.lowering import lower_sound
from inquir.runtime.schedules import Traffic


@dataclass(frozen=True)
class ScheduleProcesses(ModulePass):
    """Orders each process for in-order issue, so that nodes wait less for each other.

    The program stays safe, and stays as it is unless it gains. Under the objective `fidelity` it
    may not gain errors either. Composite operations are expanded.
    """

    name = "schedule-processes"
    objective: str = Options.objective
    seed: int = Options.seed

    def apply(self, ctx: Context, op: ModuleOp) -> None:
        options = Options(objective=self.objective, seed=self.seed)
        for system in units(op, inquir.SystemOp):
            if cause := _obstacle(system, lower_sound(system)):
                warn(f"the processes keep their order, since {cause}", position_of(system))
                continue
            expanded = _expanded(ctx, system)
            if _schedule(expanded, machine_of(system), options):
                for holder in (op, expanded):
                    holder.attributes.pop(COST_KEY, None)
                if expanded is not system:
                    Rewriter.replace_op(system, expanded)


def _obstacle(system: inquir.SystemOp, program: Program) -> str | None:
    if program.has_branches:
        return "a branch allocates, frees, communicates or stops"
    if program.shares_nodes:
        return "several share a node"
    if Traffic(program).order_matters:
        return "they have races"
    ops = (op for process in system.processes for op in walk(process.block))
    if any(isinstance(op, inquir.StopOp | inquir.UnboundOp) for op in ops):
        return "one stops early, or has an unbound name"
    return None


def _expanded(ctx: Context, system: inquir.SystemOp) -> inquir.SystemOp:
    """The system, or a copy of it if it has composite operations."""
    if not any(type(op) in EXPANSIONS for p in system.processes for op in walk(p.block)):
        return system
    module = ModuleOp([twin := system.clone()])
    ExpandRemoteOps().apply(ctx, module)
    module.body.block.detach_op(twin)
    return twin


def _schedule(system: inquir.SystemOp, machine: Machine, options: Options) -> bool:
    """Whether it found a better order."""
    blocks = {process.node.value.data: process.block for process in system.processes}
    given = [(node, op) for node, block in blocks.items() for op in walk(block)]

    def arrange(order: Iterable[tuple[int, Operation]]) -> None:
        for block in blocks.values():
            list(drain(block))
        for node, op in order:
            adopt(blocks[node], op)

    def cost() -> Cost:
        return CostModel(system, "in-order", machine).cost(seed=options.seed)

    best, before = given, cost()
    rank = partial(_rank, options.objective == "fidelity", before)
    lowest, found = rank(before), Jobs(lower_sound(system, machine))
    for order in good_orders(found.jobs) if found.jobs else ():
        placed = [
            each for job in order for each in zip(found.jobs[job].nodes, found.operations[job])
        ]
        arrange(placed)
        if (merit := rank(cost())) < lowest:
            best, lowest = placed, merit
    arrange(best)
    return best is not given


def _rank(by_fidelity: bool, before: Cost, cost: Cost) -> tuple[float, ...]:
    failure, time = -(cost.error_free or 0), cost.total_time
    return time > before.total_time, *((failure, time) if by_fidelity else (time, failure))
