"""The mean figures of the shots of a run, each timed on the way that it went."""

from collections import defaultdict
from collections.abc import Sequence
from random import Random

from inquir.analysis.cost.clocks import TimedRun
from inquir.analysis.cost.figures import DEFAULT_SAMPLES
from inquir.analysis.cost.sampling import can_fail, pair_times, tidy
from inquir.runtime.execution import Execution
from inquir.runtime.program import Program
from inquir.simulation.sampling import Shots

_SAMPLED_STEPS = 500_000
"""A long program gets fewer samples, since each holds many draws."""


def mean_figures(
    program: Program, groups: Sequence[Shots], seed: int, *, in_order: bool = False
) -> dict[str, float]:
    """The mean pairs and time. Where links can fail, each way gets its share of the samples."""
    shots, pairs, time = sum(group.number for group in groups), 0.0, 0.0
    draw = pair_times(program.machine, Random(seed)) if can_fail(program.machine) else None
    affordable = min(DEFAULT_SAMPLES, 1 + _SAMPLED_STEPS // (1 + program.length))
    for group in groups:
        samples = -(-group.number * affordable // shots) if draw else 1
        for _ in range(samples):
            _follow(Execution(program, run := TimedRun(program, draw, in_order=in_order)), group)
            pairs += run.pairs * group.number / samples
            time += run.latest[0] * group.number / samples
    return {"epr_pairs": tidy(pairs / shots), "total_time": tidy(time / shots)}


def _follow(execution: Execution, group: Shots) -> None:
    decisions, course, advance = defaultdict[int, list[bool]](list), group.course, group.scheduler()
    while course is not None:
        course, step, taken = course
        decisions[step.process].append(taken)
    while (branch := advance(execution)) is not None:
        execution.take_branch(branch, decisions[branch.process].pop())
