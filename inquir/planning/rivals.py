"""Plans that the search is promised not to lose to, and now and then would."""

from collections.abc import Iterator
from contextlib import suppress
from math import inf

from inquir.errors import MachineError
from inquir.flat import instructions as ins
from inquir.planning import tuning
from inquir.planning.capacity import Capacity, first_nodes
from inquir.planning.finalists import Finalist, Judge
from inquir.planning.listing import Listing
from inquir.planning.options import Figures, Options
from inquir.planning.paper import as_in_the_paper
from inquir.planning.routes import Routes
from inquir.planning.tournament import best_plan


def best_against_rivals(
    listing: Listing, best: Finalist, whole: Capacity, options: Options, judge: Judge, rewrite: bool
) -> Finalist:
    for rival in _rivals(listing, best, whole, options, judge, rewrite):
        with suppress(MachineError):  # it may not fit the chips
            if options.rank(rival.exact(judge)) < options.rank(best.exact(judge)):
                best = rival
    return best


def _rivals(
    listing: Listing, best: Finalist, whole: Capacity, options: Options, judge: Judge, rewrite: bool
) -> Iterator[Finalist]:
    """The paper's plan, and the best on the fewest nodes that hold the circuit."""
    by_pairs, size = options.objective == "pairs", len(listing.items)
    if size <= tuning.ITEMS_FOR_BASELINE and not any(item.parts for item in listing.items):
        placed, start, steps = as_in_the_paper(listing, whole, "baseline")
        routes, ends = (
            Routes(whole.machine),
            (step.route for step in steps if type(step) is ins.Pair),
        )
        rough = Figures(round(sum(routes.distances(a)[b] for a, b in ends)), inf, inf)
        if rough.pairs <= best.rough.pairs * (1 if by_pairs else tuning.BASELINE_PAIRS):
            yield Finalist(placed, whole, start, rough, lambda: steps)
    if size <= tuning.ITEMS_FOR_SMALLER_MACHINE and set(listing.start) == {None}:
        part = first_nodes(whole, listing.width)
        if part and (found := best_plan(listing, [part], options, judge, rewrite=rewrite)):
            yield found
