from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from copy import copy
from dataclasses import dataclass, replace
from functools import partial

from inquir.analysis.cost.figures import Cost, CostModel
from inquir.dialects import inquir
from inquir.dialects.locations import position_of
from inquir.dialects.modules import forget_cost
from inquir.dialects.reading import FlatUnit
from inquir.errors import warn
from inquir.flat import instructions as ins
from inquir.flat.addresses import Session, opening
from inquir.flat.instructions import Instruction, walk
from inquir.flat.protocols import COMPOSITES, expanded
from inquir.flat.stretches import stretches, with_stretches
from inquir.flat.unrolling import loops_in, unrolled
from inquir.passes.flat_pass import FlatPass
from inquir.passes.jobs import Jobs
from inquir.planning.in_order import good_orders
from inquir.planning.options import Options
from inquir.runtime.loading import load_sound
from inquir.runtime.program import Program
from inquir.runtime.schedules import Traffic
from inquir.simulation.looped_recording import is_in_step


@dataclass(frozen=True)
class ScheduleProcesses(FlatPass):
    """Orders each process for in-order issue, so that nodes wait less for each other.

    The program stays safe, and stays as it is unless it gains. Under the objective `fidelity` it
    may not gain errors either. Composite operations are expanded. Nothing moves into or out of a
    loop.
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
            forget_cost(unit.op)


def _obstacle(unit: FlatUnit, program: Program) -> str | None:
    """Why the processes may not be reordered, if they may not."""
    if cause := Traffic(program).why_runs_differ:
        return cause
    if any(isinstance(step, ins.Stop | ins.Unbound) for step in walk(unit.code)):
        return "one stops early, or has an unbound name"
    if program.has_loops and not is_in_step(program):
        return "they do not take the turns of their loops together"
    return None


def _scheduled(unit: FlatUnit, by_fidelity: bool, seed: int) -> list[Instruction] | None:
    """The processes in a better order, if one is found. It tries each order on `unit`."""
    best, before = None, CostModel(load_sound(unit), "in-order").cost(seed=seed)
    lowest = _rank(by_fidelity, before, before)
    for code in reorderings(unit):
        unit.code = code
        cost = CostModel(load_sound(unit), "in-order").cost(seed=seed)
        if (merit := _rank(by_fidelity, before, cost)) < lowest:
            best, lowest = unit.code, merit
    return best


def reorderings(
    unit: FlatUnit, time_of: Callable[[Instruction], float] | None = None
) -> Iterator[list[Instruction]]:
    """The processes with every job early, and then with every job late."""
    given = [
        process.changed(parts=expanded(process.parts, unit.numbers, COMPOSITES))
        for process in unit.code
    ]
    straight, originals = _one_turn_of_each(replace(unit, code=given))
    found = Jobs(load_sound(straight), time_of)
    for order in good_orders(found.jobs) if found.jobs else ():
        steps = (step for job in order for step in found.instructions[job])
        place = {originals.get(step, step): n for n, step in enumerate(steps)}
        # The body of a loop of no turns has no places, and keeps its order.
        in_order = partial(sorted, key=defaultdict(int, place).__getitem__)
        yield [each.changed(parts=with_stretches(each.parts, in_order)) for each in given]


def _one_turn_of_each(unit: FlatUnit) -> tuple[FlatUnit, dict[Instruction, Instruction]]:
    """A program without loops, and the instruction that each of its own stands for.

    At a checkpoint and at each end of a turn a process opens a session, which no job crosses.
    """
    if not loops_in(unit.code):
        return unit, {}
    originals: list[Instruction] = []

    def once(code: Sequence[Instruction], node: int) -> Iterator[Instruction]:
        session = Session(" fence", node)
        for stretch, loop in stretches(code):
            for step in (*stretch, ins.Checkpoint(())):
                originals.append(step)
                is_fence = type(step) is ins.Checkpoint
                yield ins.Open(session, (node,), opening(session, (node,))) if is_fence else step
            if loop and loop.count == 0:  # its body never runs, so nothing says that it could
                yield loop
            elif loop:
                yield loop.with_body(once(loop.body, node)).changed(count=1, bits=())

    processes = [
        p.changed(parts=[*once(p.parts, p.home)]) for p in unit.code if type(p) is ins.Process
    ]
    code = unrolled(processes, numbers := copy(unit.numbers))
    copies = (step for process in code for step in process.parts)
    return replace(unit, code=code, numbers=numbers), dict(zip(copies, originals, strict=True))


def _rank(by_fidelity: bool, before: Cost, cost: Cost) -> tuple[float, ...]:
    failure, time = -(cost.error_free or 0), cost.total_time
    return time > before.total_time, *((failure, time) if by_fidelity else (time, failure))
