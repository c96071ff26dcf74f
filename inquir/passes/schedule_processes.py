from collections import defaultdict
from copy import copy
from dataclasses import dataclass

from xdsl.ir import Operation

from inquir.analysis.cost.figures import Cost, CostModel
from inquir.dialects import inquir
from inquir.dialects.locations import position_of
from inquir.dialects.modules import COST_KEY
from inquir.dialects.reading import FlatUnit
from inquir.errors import warn
from inquir.flat import instructions as ins
from inquir.flat.instructions import Instruction, walk
from inquir.flat.protocols import COMPOSITES, expanded
from inquir.passes.flat_pass import FlatPass
from inquir.passes.jobs import Jobs
from inquir.planning.in_order import good_orders
from inquir.planning.options import Options
from inquir.runtime.loading import load_sound
from inquir.runtime.program import Program
from inquir.runtime.schedules import Traffic


@dataclass(frozen=True)
class ScheduleProcesses(FlatPass):
    """Orders each process for in-order issue, so that nodes wait less for each other.

    The program stays safe, and stays as it is unless it gains. Under the objective `fidelity` it
    may not gain errors either. Composite operations are expanded.
    """

    name = "schedule-processes"
    level = inquir.SystemOp
    objective: str = Options.objective
    seed: int = Options.seed

    def check_arguments(self) -> None:
        Options(objective=self.objective, seed=self.seed)

    def transform(self, unit: FlatUnit) -> None:
        if cause := _obstacle(unit, load_sound(unit)):
            warn(f"the processes keep their order, since {cause}", position_of(unit.op))
        elif better := _scheduled(copy(unit), self.objective == "fidelity", self.seed):
            unit.replace(better)
            holder: Operation | None = unit.op
            while holder is not None:
                holder.attributes.pop(COST_KEY, None)
                holder = holder.parent_op()


def _obstacle(unit: FlatUnit, program: Program) -> str | None:
    if program.unit:
        return "they have loops"
    if program.has_branches:
        return "a branch allocates, frees, communicates or stops"
    if program.shares_nodes:
        return "several share a node"
    if Traffic(program).order_matters:
        return "they have races"
    if any(isinstance(step, ins.Stop | ins.Unbound) for step in walk(unit.code)):
        return "one stops early, or has an unbound name"
    return None


def _scheduled(unit: FlatUnit, by_fidelity: bool, seed: int) -> list[Instruction] | None:
    """The processes in a better order, if one is found. It tries each order on `unit`."""
    unit.code = given = [
        process.changed(parts=expanded(process.parts, unit.numbers, COMPOSITES))
        for process in unit.code
    ]
    program, best = load_sound(unit), None
    found, before = Jobs(program), CostModel(program, "in-order").cost(seed=seed)
    lowest = _rank(by_fidelity, before, before)
    for order in good_orders(found.jobs) if found.jobs else ():
        bodies = defaultdict[int, list[Instruction]](list)
        for job in order:
            for node, step in zip(found.jobs[job].nodes, found.instructions[job]):
                bodies[node].append(step)
        unit.code = [each.changed(parts=bodies[node]) for each, node in zip(given, program.nodes)]
        cost = CostModel(load_sound(unit), "in-order").cost(seed=seed)
        if (merit := _rank(by_fidelity, before, cost)) < lowest:
            best, lowest = unit.code, merit
    return best


def _rank(by_fidelity: bool, before: Cost, cost: Cost) -> tuple[float, ...]:
    failure, time = -(cost.error_free or 0), cost.total_time
    return time > before.total_time, *((failure, time) if by_fidelity else (time, failure))
