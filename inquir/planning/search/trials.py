"""The best plans that the search on one form has found so far."""

from bisect import insort_left
from collections import Counter
from collections.abc import Callable
from functools import partial
from math import inf
from operator import attrgetter
from typing import NamedTuple

from inquir.planning import tuning
from inquir.planning.capacity import Capacity
from inquir.planning.emission.emitter import emit
from inquir.planning.forms import Form
from inquir.planning.kernel import Jobs, Network, Scheduler, ints
from inquir.planning.options import Figures, Options
from inquir.planning.plan import Construction, Outcome
from inquir.planning.prices import Prices
from inquir.planning.search.finalists import Finalist
from inquir.planning.tuning import UNIT, Configuration


class Trial(NamedTuple):
    """A plan that the search has found. Its decisions are worked out only if `plan` is called."""

    rank: tuple[float, ...]
    figures: Figures
    start: list[int]
    end: list[int]
    plan: Callable[[], Construction]
    configuration: Configuration | None
    """That of the beam search; None for a plan that was constructed."""
    finalist: Finalist | None
    """The finished plan, if timing it has already taken all the work that a finalist gets."""


class Trials:
    """The best plans, ranked by the objective. Their times are from a brief scheduling."""

    def __init__(
        self, form: Form, capacity: Capacity, network: Network, prices: Prices, options: Options
    ) -> None:
        self._form, self._capacity, self._network = form, capacity, network
        self._prices, self._options = prices, options
        self.ranked: list[Trial] = []
        self._best_of_kind: dict[tuple[int, ...], Trial] = {}
        """For a small circuit on chips: the best trial for each count of pairs and set of loads."""
        self._times: dict[tuple[int, ...], float] = {}
        self._finalists: dict[tuple[float, ...], Finalist] = {}

    @property
    def rank(self) -> tuple[float, ...]:
        return self.ranked[0].rank if self.ranked else (inf,)

    def add_outcome(
        self,
        outcome: Outcome,
        start: list[int],
        configuration: Configuration,
        plan: Callable[[], Construction],
    ) -> None:
        """Adds the result of a beam search, and times it if it has a chance of being the best.

        Runs from one start that end with the same figures are taken to be the same plan.
        """
        pairs, price, key = outcome.pairs, outcome.price, (*outcome[:3], *start)
        time = self.ranked[0].figures.time if self.ranked else 0
        hope = self._figures(pairs, tuning.BEST_CASE * time, price)
        finalist = None
        if key not in self._times and self._options.rank(hope) <= self.rank:
            scheduler, finalist = self._timed(plan())
            self._times[key] = scheduler.time
        figures = self._figures(pairs, self._times.get(key, time), price)
        rank = self._options.rank(figures)
        self._keep(Trial(rank, figures, start, outcome.end, plan, configuration, finalist))

    def add_construction(self, plan: Construction) -> None:
        """Adds a constructed plan, if it fits. Only the beam search sees to that by itself."""
        scheduler, finalist = self._timed(plan)
        if scheduler.fits:
            figures = self._figures_of(scheduler)
            rank = self._options.rank(figures)
            self._keep(Trial(rank, figures, plan.start, plan.end, lambda: plan, None, finalist))

    def finalists(self, limit: float) -> list[Finalist]:
        """The best few that differ and whose rank is within the limit, each scheduled at length.

        On chips, plans still differ in their swaps, which no rank shows. So there the best of
        several kinds go on too.
        """
        on_chips, distinct = self._network.is_laid_out, dict[tuple[float, ...], Trial]()
        kinds = sorted(self._best_of_kind.values(), key=attrgetter("rank"))[: tuning.KINDS]
        for trial in kinds + self.ranked:
            if trial.rank[0] <= limit and len(distinct) < len(kinds) + tuning.FINALISTS[on_chips]:
                distinct.setdefault((*trial.rank, *(trial.start if on_chips else ())), trial)
        work = self._network.work
        for key, trial in distinct.items():
            if key not in self._finalists:
                self._finalists[key] = trial.finalist or self._scheduled_at_length(trial.plan())
        self._network.work = work  # a higher effort goes on from the same place in its budget
        return [self._finalists[key] for key in distinct]

    def _timed(self, plan: Construction) -> tuple[Scheduler, Finalist | None]:
        """Schedules a plan briefly. A long plan can afford no more runs, so it is then finished."""
        before = self._network.work
        scheduler = self._scheduler(plan, tuning.FIRST_SCHEDULES)
        is_spent = self._network.work - before >= tuning.SCHEDULING_WORK
        return scheduler, self._finalist(plan, scheduler) if is_spent and scheduler.fits else None

    def _scheduled_at_length(self, plan: Construction) -> Finalist:
        return self._finalist(plan, self._scheduler(plan, tuning.LAST_SCHEDULES))

    def _finalist(self, plan: Construction, scheduler: Scheduler) -> Finalist:
        figures = self._figures_of(scheduler)
        plan = plan._replace(decisions=scheduler.decisions(plan.decisions))
        listing = self._form.listing
        steps = partial(emit, listing, self._form.workload, *plan, self._capacity)
        return Finalist(listing, self._capacity, plan.start, figures, steps)

    def _figures_of(self, scheduler: Scheduler) -> Figures:
        return self._figures(len(scheduler.jobs.arc), scheduler.time, scheduler.jobs.price())

    def _figures(self, pairs: int, time: float, price: int) -> Figures:
        faults = (price + self._prices.time * time + 1) / UNIT * self._prices.faults
        return Figures(pairs, time, faults)

    def _keep(self, trial: Trial) -> None:
        """Ranks a trial ahead of its equals, so that small changes can drift across a plateau."""
        insort_left(self.ranked, trial, key=attrgetter("rank"))
        del self.ranked[tuning.TRIALS_KEPT :]
        if self._network.is_laid_out and self._form.tasks.count <= tuning.FEW_TASKS:
            kind = (trial.figures.pairs, *sorted(Counter(trial.start).values()))
            if trial.rank <= self._best_of_kind.get(kind, trial).rank:
                self._best_of_kind[kind] = trial

    def _scheduler(self, plan: Construction, runs: int) -> Scheduler:
        start, decisions, end = plan
        jobs = Jobs(self._form.tasks, self._network, ints(start), decisions, ints(end))
        scheduler = Scheduler(jobs, self._form.times, self._options.seed % 2**31)
        # On chips, another order parts gates that one swap would have served.
        is_kept = self._network.is_laid_out and self._options.objective in ("pairs", "fidelity")
        scheduler.improve(1 if is_kept else runs, tuning.SCHEDULING_WORK)
        return scheduler
