"""Turns a listing into a placement and steps, by the optimiser or by a strategy of the paper."""

from contextlib import suppress
from dataclasses import replace
from math import inf
from typing import NamedTuple

from inquir.errors import MachineError
from inquir.flat import instructions as ins
from inquir.flat.instructions import Instruction
from inquir.machine.model import Machine
from inquir.planning import tuning
from inquir.planning.approximation import Approximation, approximated
from inquir.planning.capacity import Capacity, fitting_capacities, too_full
from inquir.planning.forms import Form
from inquir.planning.listing import Listing
from inquir.planning.options import Figures, Options
from inquir.planning.placing.placement import placements_for
from inquir.planning.placing.sequential import fill_in_order
from inquir.planning.reference.paper import as_in_the_paper
from inquir.planning.resynthesis.partition import Distances, Partition
from inquir.planning.routes import Routes
from inquir.planning.search.finalists import Finalist, Judge, best_of
from inquir.planning.search.rivals import Rivals
from inquir.planning.search.tournament import Tournament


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
    may_crowd: bool = True,
) -> Plan:
    """Plans a circuit without loops. With `rewrite`, the optimiser tries other forms of it too.

    If it `may_crowd`, it also tries to fill the sites that a chip would keep free for pairs.
    """
    fitting = fitting_capacities(machine, listing.start)[: None if may_crowd else 1]
    if options.strategy != "optimize":
        return Plan(*as_in_the_paper(listing, fitting[0], options.strategy))
    if options.objective == "fidelity" and not machine.has_errors:
        cause = "the objective 'fidelity' needs a machine with errors, and this one has none"
        raise MachineError(f"{cause}; give it error rates, or use --hardware")
    if listing.keeps_distance:
        listing = replace(listing, pinned=set(range(listing.width)))
    tournament = Tournament(listing, fitting, options, rewrite=rewrite)
    rivals = Rivals(listing, machine, options, rewrite)

    def optimised(chosen: Options) -> tuple[Finalist, Approximation | None]:
        if (best := tournament.winner(chosen, judge)) is None:
            raise too_full(machine, listing.width)
        if judge:
            best = rivals.best_with(best, chosen, judge) if may_crowd else best
            best = _no_worse_than_the_paper(listing, best, fitting[0], chosen, judge)
        if chosen.tolerance:
            rough, lost = _cheapest_approximation(listing, best, chosen.tolerance)
            if lost.error:
                other = Tournament(rough, fitting, chosen, rewrite=rewrite).winner(chosen, judge)
                if other and best_of([best, other], chosen, judge) is other:
                    return other, lost
        return best, None

    best, lost = optimised(options)
    if options.objective == "latency":  # its own search is now and then the less lucky one
        other, its_loss = optimised(replace(options, objective="balanced"))
        if other is not best and _figures(other, judge).time < _figures(best, judge).time:
            best, lost = other, its_loss
    return _plan_of(best)._replace(approximation=lost)


def _figures(plan: Finalist, judge: Judge | None) -> Figures:
    return plan.exact(judge) if judge else plan.rough


def _cheapest_approximation(
    listing: Listing, exact: Finalist, tolerance: float
) -> tuple[Listing, Approximation]:
    """The circuit without the rotations that cost the most pairs for their effect.

    It tries the exact plan's placement, and one that lets mostly weak rotations cross nodes.
    """
    apart = Partition(range(listing.width), Distances(lambda _: [1] * listing.width))
    strong = Form(approximated(listing, apart, tolerance)[0], [exact.capacity])
    placed = placements_for(strong, exact.capacity, "pairs").best
    distances, found = Distances(Routes(exact.capacity.machine).distances), []
    for start in (exact.start, placed):
        partition = Partition([max(0, node) for node in start], distances)
        rough, lost = approximated(listing, partition, tolerance)
        found.append((sum(partition.prices(rough.items)), rough, lost))
    return min(found, key=lambda each: each[0])[1:]


def _no_worse_than_the_paper(
    listing: Listing, best: Finalist, whole: Capacity, options: Options, judge: Judge
) -> Finalist:
    """The better of a plan and, for a small circuit, the paper's, which a search may lose to."""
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
