"""Picks the best plan of all forms of a circuit.

Effort 0 plans the circuit as it is written. Effort 1 adds the other forms, probes each briefly, and
searches the most promising. Higher efforts search those for longer, and each keeps the winner of
the one below in the running.

A small circuit is planned under every objective, and each picks from the same winners, so that none
is beaten on its own figure.
"""

from collections import defaultdict
from dataclasses import replace

from inquir.planning import tuning
from inquir.planning.candidates import candidates
from inquir.planning.capacity import Capacity
from inquir.planning.finalists import Finalist, Judge, best_of
from inquir.planning.forms import Form
from inquir.planning.listing import Listing
from inquir.planning.options import OBJECTIVES, Options
from inquir.planning.portfolio import Portfolio


def best_plan(
    listing: Listing,
    fitting: list[Capacity],
    options: Options,
    judge: Judge | None,
    *,
    rewrite: bool,
) -> Finalist | None:
    """The best plan under the objective, or None if the machine is too full for any."""
    written, noisy = Form(listing, fitting), fitting[0].machine.has_errors
    heats = {
        objective: _Heat(replace(options, objective=objective))
        for objective in (options.objective, *OBJECTIVES)
        if objective != "fidelity" or noisy
    }
    forms, winners = [written], list[Finalist]()
    for effort in range(options.effort + 1):
        if effort == 1 and rewrite:
            forms = candidates(written, listing, fitting)
        size = min(form.tasks.count for form in forms)
        for objective, heat in heats.items():
            winners += heat.winner(forms, effort)
            is_pairs = options.objective == "pairs" and not noisy
            if size > tuning.TASKS_FOR_ALL_OBJECTIVES[is_pairs]:
                break
            if is_pairs and objective == "pairs" and _is_at_bound(winners, forms):
                break
        # Most plans of effort 0 are so far behind those of effort 1 that they need no judge.
        if winners and (effort or not options.effort):
            winners = [best_of(winners, options, judge)]
    return winners[0] if winners else None


def _is_at_bound(plans: list[Finalist], forms: list[Form]) -> bool:
    bound = min(min(form.capacities) for form in forms)
    return any(plan.rough.pairs <= bound for plan in plans)


class _Heat:
    """The searches for one objective."""

    def __init__(self, options: Options) -> None:
        self._options, self._best = options, list[Finalist]()
        self._portfolios: dict[Form, list[Portfolio]] = {}
        self._known = defaultdict[Portfolio, dict[tuple[float, ...], Finalist]](dict)
        self._ranked: list[tuple[tuple[float, ...], list[Portfolio]]] = []

    def winner(self, forms: list[Form], effort: int) -> list[Finalist]:
        entrants = [found for form in forms if (found := self._begun(form))]
        if effort == 1:
            self._ranked = self._probed(entrants)
        if effort:
            self._search(effort)
        portfolios = (portfolio for entrant in entrants for portfolio in entrant)
        plans = [plan for each in portfolios for plan in each.finalists(self._known[each])]
        self._best = (plans and [best_of(plans + self._best, self._options)]) or self._best
        return self._best

    def _begun(self, form: Form) -> list[Portfolio]:
        """A search of the form for each way to fill the nodes that leaves room for a plan."""
        if form not in self._portfolios:
            found = [
                Portfolio(form, c, bound, self._options) for bound, c in form.capacities.items()
            ]
            found = [portfolio for portfolio in found if portfolio.has_room()]
            self._portfolios[form] = found or (self._begun(form.fallback) if form.fallback else [])
        return self._portfolios[form]

    def _probed(
        self, entrants: list[list[Portfolio]]
    ) -> list[tuple[tuple[float, ...], list[Portfolio]]]:
        for entrant in entrants if len(entrants) > 1 else ():
            for portfolio in entrant:
                portfolio.probe()
        ranks = [min(portfolio.rank[:1] for portfolio in entrant) for entrant in entrants]
        return sorted(zip(ranks, entrants), key=lambda entry: entry[0])

    def _search(self, effort: int) -> None:
        """The leader, and then those close behind it while there is time."""
        portfolios = [portfolio for _, entrant in self._ranked for portfolio in entrant]
        for place, (rank, entrant) in enumerate(self._ranked):
            spent = sum(portfolio.work for portfolio in portfolios)
            in_time = place == 1 or spent < tuning.RUNNER_UP_WORK * tuning.WORK_AT_EFFORT[effort]
            if place and not (in_time and rank[0] <= tuning.PROBE_ERROR * self._ranked[0][0][0]):
                return
            for portfolio in entrant:
                record = min(other.rank[0] for other in portfolios)
                if self._options.objective != "pairs" or record > portfolio.bound:
                    portfolio.search(effort)
