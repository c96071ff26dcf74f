"""The best plans that the search on one form has found so far."""

from bisect import insort_left
from collections import Counter
from collections.abc import Callable
from functools import partial
from math import inf
from operator import attrgetter
from typing import NamedTuple

from inquir.flat.instructions import Instruction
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
    rank: tuple[float, ...]
    figures: Figures
    start: list[int]
    end: list[int]
    plan: Callable[[], Construction]
    configuration: Configuration | None
    """That of the beam search; None for a plan that was constructed."""


class Trials:
    """They are ranked by the objective. A plan's time is that of a brief run of the scheduler."""

    def __init__(
        self, form: Form, capacity: Capacity, network: Network, prices: Prices, options: Options
    ) -> None:
        self._form, self._capacity, self._network = form, capacity, network
        self._prices, self._options = prices, options
        self.ranked: list[Trial] = []
        self._best_of_kind: dict[tuple[int, ...], Trial] = {}
        """For a small circuit on chips, for each number of pairs and way to load the nodes."""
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
        """Runs from one start that end with the same figures are taken to be the same plan."""
        pairs, price, key = outcome.pairs, outcome.price, (*outcome[:3], *start)
        time = self.ranked[0].figures.time if self.ranked else 0
        hope = self._figures(pairs, tuning.BEST_CASE * time, price)
        if key not in self._times and self._options.rank(hope) <= self.rank:
            self._times[key] = self._scheduler(plan(), tuning.FIRST_SCHEDULES).time
        figures = self._figures(pairs, self._times.get(key, time), price)
        self._keep(figures, start, outcome.end, plan, configuration)

    def add_construction(self, plan: Construction) -> None:
        """Unlike the beam search, a construction does not see to it that the nodes have room."""
        scheduler = self._scheduler(plan, tuning.FIRST_SCHEDULES)
        if scheduler.fits:
            figures = self._figures(len(scheduler.jobs.arc), scheduler.time, scheduler.jobs.price())
            self._keep(figures, plan.start, plan.end, lambda: plan, None)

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
                self._finalists[key] = self._finalist(trial.plan())
        self._network.work = work  # a higher effort goes on from the same place in its budget
        return [self._finalists[key] for key in distinct]

    def _finalist(self, plan: Construction) -> Finalist:
        scheduler = self._scheduler(plan, tuning.LAST_SCHEDULES)
        figures = self._figures(len(scheduler.jobs.arc), scheduler.time, scheduler.jobs.price())
        plan = plan._replace(decisions=scheduler.decisions(plan.decisions))
        steps = partial(_emitted, self._form, plan, self._capacity)
        return Finalist(self._form.listing, self._capacity, plan.start, figures, steps)

    def _figures(self, pairs: int, time: float, price: int) -> Figures:
        faults = (price + self._prices.time * time + 1) / UNIT * self._prices.faults
        return Figures(pairs, time, faults)

    def _keep(
        self,
        figures: Figures,
        start: list[int],
        end: list[int],
        plan: Callable[[], Construction],
        configuration: Configuration | None,
    ) -> None:
        """The latest of equals comes first, so that small changes can drift across a plateau."""
        trial = Trial(self._options.rank(figures), figures, start, end, plan, configuration)
        insort_left(self.ranked, trial, key=attrgetter("rank"))
        del self.ranked[tuning.TRIALS_KEPT :]
        if self._network.is_laid_out and self._form.tasks.count <= tuning.FEW_TASKS:
            kind = (figures.pairs, *sorted(Counter(start).values()))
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


def _emitted(form: Form, plan: Construction, capacity: Capacity) -> list[Instruction]:
    return emit(form.listing, form.workload, *plan, capacity)
