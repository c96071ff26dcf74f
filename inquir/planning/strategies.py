"""From a listing to a placement and steps, under each strategy."""

from collections.abc import Iterator
from contextlib import suppress
from math import inf
from typing import NamedTuple

from inquir.errors import MachineError
from inquir.machine.model import Machine
from inquir.planning import tuning
from inquir.planning.approximation import Approximation, approximated
from inquir.planning.capacity import WHY_SITES_STAY_FREE, Capacity, capacities, first_nodes
from inquir.planning.decomposition import decomposed
from inquir.planning.finalists import Finalist, Judge, best_of
from inquir.planning.items import Listing
from inquir.planning.options import Figures, Options
from inquir.planning.resynthesis.partition import Distances, Partition
from inquir.planning.routes import Routes
from inquir.planning.sequential import fill
from inquir.planning.steps import Pair, Step
from inquir.planning.teledata import Teledata
from inquir.planning.telegates import Telegates
from inquir.planning.tournament import best_plan


class Plan(NamedTuple):
    listing: Listing
    """The form of the circuit that it carries out."""
    start: list[int]
    """The node of each wire."""
    steps: list[Step]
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
        return _as_in_the_paper(listing, fitting[0], options.strategy)
    if options.objective == "fidelity" and not machine.has_errors:
        cause = "the objective 'fidelity' needs a machine with errors, and this one has none"
        raise MachineError(f"{cause}; give it error rates, or use --hardware")
    best = best_plan(listing, fitting, options, judge, rewrite=rewrite)
    if best is None:
        sites = sum(fitting[0].sites or ())
        cause = f"{listing.width} qubits on its {sites} sites leave too few free"
        raise MachineError(f"the machine is too full: {cause}; {WHY_SITES_STAY_FREE}")
    for rival in _rivals(listing, best, fitting[0], options, judge, rewrite) if judge else ():
        with suppress(MachineError):  # it may not fit the chips
            if judge and options.rank(rival.exact(judge)) < options.rank(best.exact(judge)):
                best = rival
    if options.tolerance:
        partition = Partition(best.start, Distances(Routes(machine)))
        rough, lost = approximated(listing, partition, options.tolerance)
        other = best_plan(rough, fitting, options, judge, rewrite=rewrite) if lost.error else None
        if other and best_of([best, other], options, judge) is other:
            return _plan_of(other)._replace(approximation=lost)
    return _plan_of(best)


def _plan_of(best: Finalist) -> Plan:
    nodes = [given if node < 0 else node for given, node in zip(best.listing.start, best.start)]
    return Plan(best.listing, _filled(nodes, best.capacity), best.steps)


def _rivals(
    listing: Listing, best: Finalist, whole: Capacity, options: Options, judge: Judge, rewrite: bool
) -> Iterator[Finalist]:
    """Plans that the search is promised not to lose to, and now and then would."""
    by_pairs, size = options.objective == "pairs", len(listing.items)
    if size <= tuning.ITEMS_FOR_BASELINE and not any(item.parts for item in listing.items):
        paper, routes = _as_in_the_paper(listing, whole, "baseline"), Routes(whole.machine)
        ends = (step.route for step in paper.steps if type(step) is Pair)
        rough = Figures(round(sum(routes.distances(a)[b] for a, b in ends)), inf, inf)
        if rough.pairs <= best.rough.pairs * (1 if by_pairs else tuning.BASELINE_PAIRS):
            yield Finalist(paper.listing, whole, paper.start, rough, lambda: paper.steps)
    if size <= tuning.ITEMS_FOR_SMALLER_MACHINE and set(listing.start) == {None}:
        part = first_nodes(whole, listing.width)
        if part and (found := best_plan(listing, [part], options, judge, rewrite=rewrite)):
            yield found


def _as_in_the_paper(listing: Listing, capacity: Capacity, strategy: str) -> Plan:
    start = _filled(listing.start, capacity)
    items = decomposed(listing.items, keep_controls=False)
    placed = Listing(items, list(start), listing.pinned, listing.ends)
    paper = Teledata(placed, capacity) if strategy == "teledata" else Telegates(placed)
    return Plan(placed, start, paper.plan())


def _filled(start: list[int | None], capacity: Capacity) -> list[int]:
    return fill(start, capacity.machine, range(len(start)), range(len(capacity.machine.nodes)))
