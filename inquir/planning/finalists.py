"""Chooses among finished plans, in three ever more exact and more costly rounds.

The search's own rough figures pick the plans that are worth emitting. An estimate on the cost
model's clock picks those that are worth compiling to the end. Their real cost then decides.
"""

from collections.abc import Callable, Iterable
from functools import cached_property
from math import inf

from inquir.flat.instructions import Instruction, are_alike
from inquir.planning import tuning
from inquir.planning.capacity import Capacity
from inquir.planning.listing import Listing
from inquir.planning.options import Figures, Options
from inquir.planning.timing import estimated

Judge = Callable[[Listing, list[Instruction]], Figures]
"""Lowers a plan all the way, and gives the cost model's own figures."""


class Finalist:
    """A finished plan. Its steps and its better figures are worked out only when asked for."""

    def __init__(
        self,
        listing: Listing,
        capacity: Capacity,
        start: list[int],
        rough: Figures,
        emit: Callable[[], list[Instruction]],
    ) -> None:
        self.listing, self.capacity, self.rough, self._emit = listing, capacity, rough, emit
        self.start = start
        """Each wire's node, or -1 for one that the circuit does not use."""
        self._exact: Figures | None = None

    @cached_property
    def steps(self) -> list[Instruction]:
        return self._emit()

    @cached_property
    def estimate(self) -> Figures:
        return estimated(self.steps, self.capacity.machine)

    def is_same_as(self, other: "Finalist") -> bool:
        is_alike = self.listing is other.listing and self.capacity is other.capacity
        return is_alike and self.start == other.start and are_alike(self.steps, other.steps)

    def exact(self, judge: Judge) -> Figures:
        self._exact = self._exact or judge(self.listing, self.steps)
        return self._exact


def best_of(plans: Iterable[Finalist], options: Options, judge: Judge | None = None) -> Finalist:
    """The best plan, or the first of equals. Pairs are counted exactly, so they need no judge."""
    by_pairs, plans = options.objective == "pairs", list(dict.fromkeys(plans))
    close = _close(
        plans,
        lambda plan: options.rank(plan.rough),
        1 if by_pairs else tuning.ROUGH_ERROR,
        lambda plan: len(plan.listing.items) / tuning.ITEMS_TIMED[by_pairs],
    )
    close = _close(
        close,
        lambda plan: options.rank(plan.estimate),
        tuning.ESTIMATE_ERROR,
        lambda plan: len(plan.steps) / tuning.STEPS_JUDGED[plan.capacity.sites is not None],
    )
    if judge is None or (by_pairs and not close[0].capacity.machine.has_errors):
        return close[0]
    close = _distinct(close if by_pairs else [*close, *filter(_is_short, plans)])
    if len(close) == 1:
        return close[0]
    return min(close, key=lambda plan: options.rank(plan.exact(judge)))


def _is_short(plan: Finalist) -> bool:
    most = tuning.STEPS_ALWAYS_JUDGED
    return len(plan.listing.items) <= most and len(plan.steps) <= most


def _distinct(plans: list[Finalist]) -> list[Finalist]:
    """The searches for different objectives often end in the same plan."""
    found: list[Finalist] = []
    for plan in plans:
        if not any(map(plan.is_same_as, found)):
            found.append(plan)
    return found


def _close(
    plans: list[Finalist],
    rank: Callable[[Finalist], tuple[float, ...]],
    error: float,
    size: Callable[[Finalist], float],
) -> list[Finalist]:
    """The best plan, and those that may be better after all, until their sizes add up to 1."""
    if len(plans) == 1:
        return plans
    best, *others = sorted(plans, key=rank)
    close, total = [best], size(best)
    for plan in others:
        is_unknown = rank(plan)[0] == inf
        if (is_unknown or rank(plan)[0] <= error * rank(best)[0]) and total + size(plan) <= 1:
            close.append(plan)
            total += size(plan)
    return close
