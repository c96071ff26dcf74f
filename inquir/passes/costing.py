"""What a `remote` program will cost, for passes that choose among several."""

from copy import copy

from inquir.analysis.cost.figures import CostModel
from inquir.dialects.reading import FlatUnit
from inquir.passes.lower_to_native import LowerToNative
from inquir.passes.project_processes import ProjectProcesses
from inquir.planning.options import Figures
from inquir.runtime.loading import load_sound, without_counted_loops


def figures_of(program: FlatUnit, *, is_sampled: bool) -> Figures:
    """Projects a copy and costs it. Unless that is sampled, each pair takes its mean time."""
    system = copy(program)
    system.numbers = copy(program.numbers)
    ProjectProcesses().transform(system)
    LowerToNative().transform(system)
    model = CostModel(without_counted_loops(load_sound(system)), "just-in-time")
    cost = model.cost() if is_sampled else model.at_mean_times()
    return Figures(cost.epr_pairs, cost.total_time, cost.expected_faults or 0)
