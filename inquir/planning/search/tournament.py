"""Picks the best plan of all forms of a circuit.

Effort 0 plans the circuit as it is written. Effort 1 adds the other forms, probes each briefly, and
searches the most promising. Higher efforts search those for longer, and each keeps the winner of
the one below in the running.

A small circuit is planned under every objective, and each picks from the same finalists, so that
none is beaten on its own figure.
"""

from dataclasses import replace
from functools import cached_property

from inquir.planning import tuning
from inquir.planning.candidates import candidates
from inquir.planning.capacity import Capacity
from inquir.planning.forms import Form
from inquir.planning.listing import Listing
from inquir.planning.options import Options
from inquir.planning.search.finalists import Finalist, Judge, best_of, screened
from inquir.planning.search.portfolio import Portfolio

_ORDER = ("pairs", "latency", "balanced", "fidelity")
"""The order of a small circuit's searches. Each starts from the best placements so far."""


class Tournament:
    """All the searches of one circuit. Asked for several objectives, it searches nothing twice."""

    def __init__(
        self, listing: Listing, fitting: list[Capacity], options: Options, *, rewrite: bool
    ) -> None:
        self._listing, self._fitting, self._rewrite = listing, fitting, rewrite
        self._written, self._is_noisy = Form(listing, fitting), fitting[0].machine.has_errors
        first_seed = len(_ORDER) * options.seed  # with one seed, they would repeat each other
        self._heats = {
            objective: _Heat(replace(options, objective=objective, seed=seed))
            for seed, objective in enumerate(_ORDER, first_seed)
            if objective != "fidelity" or self._is_noisy
        }

    def winner(self, options: Options, judge: Judge | None) -> Finalist | None:
        """The best plan under the objective, or None if the machine is too full for any."""
        winners = list[Finalist]()
        for effort in range(options.effort + 1):
            winners += self._finalists(options, effort, judge)
            # Most plans of effort 0 are so far behind those of effort 1 that they need no judge.
            if winners and (effort or not options.effort):
                winners = [best_of(winners, options, judge)]
        return winners[0] if winners else None

    @cached_property
    def _forms(self) -> list[Form]:
        if not self._rewrite:
            return [self._written]
        return candidates(self._written, self._listing, self._fitting)

    def _finalists(self, options: Options, effort: int, judge: Judge | None) -> list[Finalist]:
        forms, by_pairs = self._forms if effort else [self._written], options.objective == "pairs"
        tasks = min(form.tasks.count for form in forms)
        is_small = tasks <= tuning.TASKS_FOR_ALL_OBJECTIVES
        most = tuning.FINALISTS[self._fitting[0].sites is not None]
        found, hints = list[Finalist](), list[list[int]]()
        for heat in self._heats.values() if is_small else [self._heats[options.objective]]:
            plans = heat.finalists(forms, effort, hints)
            hints = hints + [plan.start for plan in plans[:most]]
            # All objectives get the same plans, except that pairs can be counted with no judge.
            picked_by = (options, None) if by_pairs else (heat.options, judge)
            found += screened(plans, *picked_by)[:most]
            if by_pairs and not self._is_noisy:
                bound = min(min(form.capacities) for form in forms)
                is_optimal = any(plan.rough.pairs <= bound for plan in found)
                if is_optimal or tasks > tuning.TASKS_FOR_FASTEST_TIE:
                    break
        return found


class _Heat:
    """The searches for one objective."""

    def __init__(self, options: Options) -> None:
        self.options = options
        self._portfolios: dict[Form, list[Portfolio]] = {}
        self._ranked: list[tuple[tuple[float, ...], list[Portfolio]]] = []
        self._finalists: dict[int, list[Finalist]] = {}

    def finalists(self, forms: list[Form], effort: int, hints: list[list[int]]) -> list[Finalist]:
        """The best few plans of all forms at this effort. `hints` are placements to try too."""
        if effort not in self._finalists:
            entrants = [found for form in forms if (found := self._begun(form))]
            if effort == 1:
                self._ranked = self._probed(entrants, hints)
            if effort:
                self._search(effort, hints)
            self._finalists[effort] = self._best([p for entrant in entrants for p in entrant])
        return self._finalists[effort]

    def _best(self, portfolios: list[Portfolio]) -> list[Finalist]:
        record = min((portfolio.rank[0] for portfolio in portfolios), default=0)
        limit = record * (1 if self.options.objective == "pairs" else tuning.ESTIMATE_ERROR)
        plans = [plan for portfolio in portfolios for plan in portfolio.trials.finalists(limit)]
        on_chips = any(plan.capacity.sites for plan in plans)
        most = tuning.PLANS_SCREENED if on_chips else tuning.FINALISTS[False]
        return sorted(plans, key=lambda plan: self.options.rank(plan.rough))[:most]

    def _begun(self, form: Form) -> list[Portfolio]:
        """A search of the form for each way to fill the nodes that leaves room for a plan."""
        if form not in self._portfolios:
            found = [
                Portfolio(form, c, bound, self.options) for bound, c in form.capacities.items()
            ]
            found = [portfolio for portfolio in found if portfolio.has_room()]
            self._portfolios[form] = found or (self._begun(form.fallback) if form.fallback else [])
        return self._portfolios[form]

    def _probed(
        self, entrants: list[list[Portfolio]], hints: list[list[int]]
    ) -> list[tuple[tuple[float, ...], list[Portfolio]]]:
        for entrant in entrants if len(entrants) > 1 else ():
            for portfolio in entrant:
                portfolio.probe(hints)
                hints = [*hints, portfolio.trials.ranked[0].start]
        ranks = [min(portfolio.rank[:1] for portfolio in entrant) for entrant in entrants]
        return sorted(zip(ranks, entrants), key=lambda entry: entry[0])

    def _search(self, effort: int, hints: list[list[int]]) -> None:
        """Searches the leading form, and then those close behind it while there is time."""
        portfolios = [portfolio for _, entrant in self._ranked for portfolio in entrant]
        for place, (rank, entrant) in enumerate(self._ranked):
            spent = sum(portfolio.work for portfolio in portfolios)
            in_time = place == 1 or spent < tuning.RUNNER_UP_WORK * tuning.WORK_AT_EFFORT[effort]
            if place and not (in_time and rank[0] <= tuning.PROBE_ERROR * self._ranked[0][0][0]):
                return
            for portfolio in entrant:
                record = min(other.rank[0] for other in portfolios)
                if self.options.objective != "pairs" or record > portfolio.bound:
                    portfolio.search(effort, hints, is_leader=not place)
                    hints = [*hints, portfolio.trials.ranked[0].start]
