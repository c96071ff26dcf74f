"""The ways through a program's branches, and a bound on its cost where those are too many."""

from functools import cache
from itertools import islice
from typing import NamedTuple

from inquir.algebra.boolean import TooComplexError
from inquir.analysis.cost.clocks import local_cx
from inquir.errors import warn
from inquir.flat import instructions as ins
from inquir.flat.instructions import Instruction
from inquir.runtime.program import Program
from inquir.runtime.symbolic import feasible_paths

_PATH_BUDGET_STEPS = 1_000_000
_FEWEST_PATHS = 16
_STUCK_PATHS_SIMULATED = 256


class PathCost(NamedTuple):
    """The figures of one way through the branches, or bounds on those of all."""

    pairs: int
    message_ends: int
    e_depth: int
    c_depth: int
    time: float
    local_cx: int
    raw_pairs: float


def paths_to_time(program: Program) -> tuple[list[list[bool]], bool]:
    """The ways through the branches, and whether the budget allowed listing them all."""
    if program.has_counted_loops:  # a `LoopedRun` needs none
        return [], True
    if not program.has_branches:
        return [[]], True
    most = max(_FEWEST_PATHS, _PATH_BUDGET_STEPS // program.length)
    try:
        paths = list(islice(feasible_paths(program), most + 1))
    except TooComplexError:
        return [], False
    finishing = [decisions for decisions, finishes in paths if finishes]
    stuck = [decisions for decisions, finishes in paths if not finishes]
    if not finishing and len(paths) <= most:
        return stuck[:1], True
    if (real := _real_stuck_path(program, stuck)) is not None:
        return [real], True
    return (finishing, True) if len(paths) <= most else (finishing[:_FEWEST_PATHS], False)


def _real_stuck_path(program: Program, stuck: list[list[bool]]) -> list[bool] | None:
    """A stuck path that the quantum state allows. Timing it reports where the program waits."""
    for number, decisions in enumerate(stuck):
        from inquir.simulation.possibility import can_happen

        answer = can_happen(program, decisions) if number < _STUCK_PATHS_SIMULATED else None
        if answer:
            return decisions
        if answer is None:
            doubt = "the program gets stuck on outcomes that may or may not be possible"
            warn(f"{doubt}; the figures are for the runs that finish")
            break
    return None


def serial_bound(program: Program) -> PathCost:
    """No run costs more than the dearer arm of every branch, with nothing in parallel."""
    machine = program.machine
    longest = cache(lambda node, operation: machine.nodes[node].longest(operation))

    def price(step: Instruction) -> tuple[float, int, float]:
        if type(step) is ins.GenEnt:
            return 0.5, 0, machine.pair_times[step.node, step.peer] / 2
        time = longest(step.node, step.operation) if step.operation else 0
        if isinstance(step, ins.Send | ins.Recv):
            return 0, 1, time + machine.latency(step.node, step.message.channel.node)
        return 0, 0, time

    totals: tuple[float, ...] = (0, 0, 0, 0)
    for code in program.code:
        ahead: list[tuple[float, ...]] = [(0, 0, 0, 0)] * (len(code) + 1)
        for at in reversed(range(len(code))):
            step = code[at]
            rest = ahead[step.target if type(step) is ins.Jump else at + 1]
            if type(step) is ins.Branch:
                rest = tuple(map(max, rest, ahead[step.otherwise]))
            ahead[at] = tuple(a + b for a, b in zip((*price(step), local_cx(step)), rest))
        totals = tuple(a + b for a, b in zip(totals, ahead[0]))
    pairs, messages = int(totals[0]), int(totals[1])
    dearest = max((supply.raw_pairs for supply in machine.supplies.values()), default=0)
    return PathCost(pairs, messages, pairs, messages, totals[2], int(totals[3]), pairs * dearest)
