"""From a listing to a placement and steps, under each strategy."""

from contextlib import suppress
from math import inf
from typing import NamedTuple

from inquir.errors import MachineError
from inquir.flat import instructions as ins
from inquir.flat.instructions import Instruction
from inquir.machine.model import Machine
from inquir.planning import tuning
from inquir.planning.approximation import Approximation, approximated
from inquir.planning.capacity import WHY_SITES_STAY_FREE, Capacity, capacities
from inquir.planning.finalists import Finalist, Judge, best_of
from inquir.planning.listing import Listing
from inquir.planning.options import Figures, Options
from inquir.planning.paper import as_in_the_paper
from inquir.planning.resynthesis.partition import Distances, Partition
from inquir.planning.routes import Routes
from inquir.planning.sequential import fill_in_order
from inquir.planning.tournament import best_plan


class Plan(NamedTuple):
    listing: Listing
    """The form of the circuit that it carries out."""
    start: list[int]
    """The node of each wire."""
    steps: list[Instruction]
    approximation: Approximation | None = None


def place_and_plan(
    listing: Listing,
    machine: Machine,
    options: Options,
    judge: Judge | None,
    *,
    rewrite: bool = False,
) -> Plan:
    fitting = [
        c for c in capacities(machine, listing.start) if c.machine.data_qubits >= listing.width
    ]
    if options.strategy != "optimize":
        return Plan(*as_in_the_paper(listing, fitting[0], options.strategy))
    if options.objective == "fidelity" and not machine.has_errors:
        cause = "the objective 'fidelity' needs a machine with errors, and this one has none"
        raise MachineError(f"{cause}; give it error rates, or use --hardware")
    best = best_plan(listing, fitting, options, judge, rewrite=rewrite)
    if best is None:
        sites = sum(fitting[0].sites or ())
        cause = f"{listing.width} qubits on its {sites} sites leave too few free"
        raise MachineError(f"the machine is too full: {cause}; {WHY_SITES_STAY_FREE}")
    if judge:
        best = _no_worse_than_the_paper(listing, best, fitting[0], options, judge)
    if options.tolerance:
        partition = Partition(best.start, Distances(Routes(machine)))
        rough, lost = approximated(listing, partition, options.tolerance)
        other = best_plan(rough, fitting, options, judge, rewrite=rewrite) if lost.error else None
        if other and best_of([best, other], options, judge) is other:
            return _plan_of(other)._replace(approximation=lost)
    return _plan_of(best)


def _no_worse_than_the_paper(
    listing: Listing, best: Finalist, whole: Capacity, options: Options, judge: Judge
) -> Finalist:
    """A heuristic search cannot promise that, so a small circuit's baseline is costed too."""
    if len(listing.items) > tuning.ITEMS_FOR_BASELINE or any(item.parts for item in listing.items):
        return best
    placed, start, steps = as_in_the_paper(listing, whole, "baseline")
    routes, ends = Routes(whole.machine), (step.route for step in steps if type(step) is ins.Pair)
    pairs = round(sum(routes.distances(a)[b] for a, b in ends))
    if pairs <= best.rough.pairs * (1 if options.objective == "pairs" else tuning.BASELINE_PAIRS):
        paper = Finalist(placed, whole, start, Figures(pairs, inf, inf), lambda: steps)
        with suppress(MachineError):  # it may not fit the chips
            return min(best, paper, key=lambda plan: options.rank(plan.exact(judge)))
    return best


def _plan_of(best: Finalist) -> Plan:
    nodes = [given if node < 0 else node for given, node in zip(best.listing.start, best.start)]
    return Plan(best.listing, fill_in_order(nodes, best.capacity.machine), best.steps)
