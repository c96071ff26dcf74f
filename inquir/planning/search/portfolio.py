"""The search on one form of a circuit: it places and plans together, in rounds.

Each round anneals new placements, constructs plans straight from them, and runs the beam search on
them. It improves the best ones by running the circuit backwards and by small changes, and plans
from the best with a wider beam than the round before.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property, partial

from inquir.planning import tuning
from inquir.planning.capacity import Capacity
from inquir.planning.constructions.teleports import Teleports
from inquir.planning.forms import Form
from inquir.planning.kernel import Network
from inquir.planning.options import Options
from inquir.planning.placing.placement import prices_for
from inquir.planning.placing.starts import Hints, Start, Starts
from inquir.planning.plan import Outcome
from inquir.planning.search.runs import BeamRuns
from inquir.planning.search.trials import Trial, Trials
from inquir.planning.tuning import Configuration


class Portfolio:
    """The search on one form for one objective. No plan can take fewer pairs than `bound`."""

    def __init__(self, form: Form, capacity: Capacity, bound: int, options: Options) -> None:
        self._form, self._capacity, self._options, self.bound = form, capacity, options, bound
        prices = prices_for(form, capacity.machine, options.objective)
        self._network = Network(capacity, form.listing.width, prices)
        self._starts = Starts(form, self._network, options)
        self._placements = self._starts.placements
        self._runs = BeamRuns(form, self._placements.trees)
        self.trials = Trials(form, capacity, self._network, prices, options)
        self._constructed: set[tuple[int, ...]] = set()
        self._rounds, self._budget, self._width = tuning.ROUNDS[options.objective], 0, 1

    @property
    def rank(self) -> tuple[float, ...]:
        """The rank of the best plan so far, by the search's own figures."""
        return self.trials.rank

    @property
    def work(self) -> int:
        return self._network.work

    def has_room(self) -> bool:
        """Whether the form fits the machine. It tries a quick plan, and searches if that fails."""
        self._attempt(self._placements.first(), tuning.QUICK)
        if not self.trials.ranked and self._options.effort:
            self.probe()
        if not self.trials.ranked and self._options.effort:
            self.search(1)
        return bool(self.trials.ranked)

    def probe(self, hints: Hints = ()) -> None:
        """Searches just enough to compare this form with others."""
        placements, hints = self._placements, self._placements.usable(hints)
        # Placing many wires is slow, and what suits one form mostly suits another.
        known = self._form.suggested or (hints[-1] if hints and placements.is_large else None)
        with self._beyond_the_budget(placements.is_large):
            best = known or placements.best
        for start in (placements.first(), best, *hints):
            self._attempt(start, tuning.CONFIGURATIONS[0])
        if placements.is_large:
            self._construct(best, placements.best_rule(best))

    def search(self, effort: int, hints: Hints = (), *, is_leader: bool = False) -> None:
        """Searches until the budget is spent. A greater effort goes on from a lesser one."""
        tasks, factor = self._form.tasks.count, tuning.WORK_AT_EFFORT[effort]
        patience, wanted = self._rounds.patience, max(1, tasks) * tuning.WORK_PER_TASK
        work = min(wanted, tuning.MOST_WORK // patience) * (patience if is_leader else 1)
        self._budget, idle = max(work, tasks * tuning.LEAST_WORK_PER_TASK) * factor, 0
        rounds = tuning.IDLE_ROUNDS * max(1, work // wanted)
        while idle < rounds and tasks and (self._affords(1) or factor):
            before = self.rank[0]
            if self._is_at_bound():
                return
            self._round(factor, hints)
            idle, factor = idle + 1 if self.rank[0] == before else 0, 0

    def _is_at_bound(self) -> bool:
        ties_matter = self._capacity.machine.has_errors
        return self._options.objective == "pairs" and self.rank[0] == self.bound and not ties_matter

    def _affords(self, width: int, share: float = 1.0) -> bool:
        """Whether a run with a beam this wide still fits into that share of the budget."""
        is_within = self.work + width * self._runs.work_per_run < share * self._budget
        return is_within and not self._is_at_bound()

    def _may_place(self, width: int = 1) -> bool:
        return self._affords(width, self._rounds.placing_share)

    @contextmanager
    def _beyond_the_budget(self, is_free: bool) -> Iterator[None]:
        """If it `is_free`, the work inside is not counted. Placing many wires has its own limit."""
        before = self._network.work
        yield
        if is_free:
            self._network.work = before

    def _round(self, factor: int, hints: Hints) -> None:
        """One round. In an effort's first, which places at length, `factor` scales the work.

        In later rounds it is 0.
        """
        length = self._width
        self._width = min(length * self._rounds.growth, tuning.WIDEST_BEAM)
        if factor and self._teleports.is_possible:
            with self._beyond_the_budget(True):
                if plan := self._teleports.built(self._placements.first(), factor):
                    self.trials.add_construction(plan)
        leading, others = self._new_starts(length, factor, hints)
        for _, start, rule in leading:
            self._construct(start, rule)
            if factor:
                self._attempt(start, tuning.CONFIGURATIONS[0])
        hinted = self._placements.usable(hints)
        for start in [*(each.nodes for each in leading), *hinted, *(each.nodes for each in others)]:
            for configuration in tuning.CONFIGURATIONS:
                if self._may_place():
                    self._attempt(start, configuration)
        self._improve_leaders(length)

    def _improve_leaders(self, length: int) -> None:
        for trial, configuration in self._leaders(2) if self._placements.are_all_free else ():
            self._round_trips(trial.end, configuration)
        for _ in range(tuning.NUDGES * length if self._placements.movable else 0):
            for best, configuration in self._leaders(self._may_place()):
                self._attempt(self._placements.nudged(best.start), configuration)
        for trial, configuration in self._leaders(2):
            left = (self._budget - self.work) // max(1, self._runs.work_per_run)
            if self._affords(2):
                self._attempt(trial.start, configuration, min(self._width, left))

    def _new_starts(
        self, length: int, factor: int, hints: Hints
    ) -> tuple[list[Start], list[Start]]:
        work = length * tuning.ANNEALING_WORK * len(self._form.tasks.wire)
        work = min(work, int(self._budget * tuning.ANNEALING_SHARE))
        work *= bool(factor) or self._may_place()
        per_wire = factor * tuning.PLACING_WORK_PER_WIRE
        like = None if factor or not self.trials.ranked else self.trials.ranked[0].start
        with self._beyond_the_budget(bool(factor) and self._placements.is_large):
            return self._starts.drawn(work, per_wire, hints, like)

    def _leaders(self, count: int) -> list[tuple[Trial, Configuration]]:
        """The best trial of each of the configurations that have done best."""
        best: dict[Configuration, Trial] = {}
        for trial in self.trials.ranked:
            if len(best) == count:
                break
            if trial.configuration and trial.configuration != tuning.QUICK:
                best.setdefault(trial.configuration, trial)
        return [(trial, configuration) for configuration, trial in best.items()]

    def _round_trips(self, end: list[int], configuration: Configuration) -> None:
        """Runs the circuit backwards from a plan's end, and starts anew from where that ends."""
        ends, width = [end], tuning.PLACING_WIDTH
        for _ in range(2):
            if ends and self._may_place(2 * width):
                outcomes = self._runs.search(ends[0], configuration, width, backwards=True)
                outcomes = outcomes and self._attempt(outcomes[0].end, configuration, width)
                ends = [outcome.end for outcome in outcomes]

    def _attempt(
        self, start: list[int], configuration: Configuration, width: int = 1
    ) -> list[Outcome]:
        outcomes = self._runs.search(start, configuration, width)
        for outcome in reversed(outcomes):
            plan = partial(self._runs.replay, start, configuration, outcome)
            self.trials.add_outcome(outcome, start, configuration, plan)
        return outcomes

    def _construct(self, start: list[int], rule: int) -> None:
        """Adds the plan in which no wire moves, for a circuit of many wires."""
        key = (*start, rule)
        if self._placements.is_large and key not in self._constructed:
            self._constructed.add(key)
            if (trees := self._form.copy_trees(rule)).is_possible:
                self.trials.add_construction(trees.built(start, self._network))

    @cached_property
    def _teleports(self) -> Teleports:
        return Teleports(self._form, self._network, self._options.seed)
