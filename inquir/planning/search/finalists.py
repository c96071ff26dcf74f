"""Chooses among finished plans.

The search's own figures pick the plans that are worth compiling to the end. Their real cost then
decides.
"""

from collections.abc import Callable, Iterable
from functools import cached_property
from math import inf
from typing import Protocol

from inquir.flat.instructions import Instruction, are_alike
from inquir.planning import tuning
from inquir.planning.capacity import Capacity
from inquir.planning.listing import Listing
from inquir.planning.options import Figures, Options


class Judge(Protocol):
    """Lowers a plan all the way, and gives the cost model's own figures."""

    def __call__(self, steps: list[Instruction], quick: bool = False, /) -> Figures:
        """If it is `quick`, chips are routed with no search."""


class Finalist:
    """A finished plan. Its steps and its exact figures are worked out only when asked for."""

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
        self._exact: dict[tuple[Judge, bool], Figures] = {}

    @cached_property
    def steps(self) -> list[Instruction]:
        return self._emit()

    @property
    def judging_work(self) -> int:
        """What costing it takes, counted in steps of a plan that needs no native gates."""
        is_lowered = self.capacity.machine.has_native_gates
        return max(1, len(self.steps)) * (tuning.NATIVE_JUDGING_WORK if is_lowered else 1)

    def is_same_as(self, other: "Finalist") -> bool:
        is_alike = self.listing is other.listing and self.capacity is other.capacity
        return is_alike and self.start == other.start and are_alike(self.steps, other.steps)

    def exact(self, judge: Judge, *, quick: bool = False) -> Figures:
        if (judge, quick) not in self._exact:
            self._exact[judge, quick] = judge(self.steps, quick)
        return self._exact[judge, quick]


def screened(plans: Iterable[Finalist], options: Options, judge: Judge | None) -> list[Finalist]:
    """Sorts plans, the best first. On chips a quick routing decides, as no estimate sees swaps."""
    ranked = sorted(dict.fromkeys(plans), key=lambda plan: options.rank(plan.rough))
    if judge and ranked and ranked[0].capacity.sites:
        count = tuning.STEPS_SCREENED // ranked[0].judging_work
        if len(first := ranked[:count]) > 1:
            first.sort(key=lambda plan: options.rank(plan.exact(judge, quick=True)))
            ranked[:count] = first
    return ranked


def best_of(plans: Iterable[Finalist], options: Options, judge: Judge | None) -> Finalist:
    """The best plan, or the first of equals. Pairs are counted exactly, so they need no judge."""
    by_pairs = options.objective == "pairs"
    ranked = screened(plans, options, None if by_pairs else judge)
    if judge is None or (by_pairs and not ranked[0].capacity.machine.has_errors):
        return ranked[0]
    close = _close(ranked, options, 1 if by_pairs else tuning.ESTIMATE_ERROR)
    close = _distinct(close if by_pairs else [*close, *filter(_is_short, ranked)])
    if len(close) == 1:
        return close[0]
    return min(close, key=lambda plan: options.rank(plan.exact(judge)))


def _close(ranked: list[Finalist], options: Options, error: float) -> list[Finalist]:
    """The best plan, and those that may be better after all, as far as there is time for them."""
    best, *others = ranked
    most = tuning.STEPS_JUDGED[best.capacity.sites is not None] // best.judging_work
    limit = error * options.rank(best.rough)[0]
    # A search for another objective does not count faults.
    close = [plan for plan in others if not limit < options.rank(plan.rough)[0] < inf]
    return [best, *close[: max(0, most - 1)]]


def _is_short(plan: Finalist) -> bool:
    most = tuning.STEPS_ALWAYS_JUDGED
    return len(plan.listing.items) <= most and len(plan.steps) <= most


def _distinct(plans: list[Finalist]) -> list[Finalist]:
    """Drops repeats, since the searches for different objectives often end in the same plan."""
    found: list[Finalist] = []
    for plan in plans:
        if not any(map(plan.is_same_as, found)):
            found.append(plan)
    return found
