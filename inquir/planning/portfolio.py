"""The search on one form of a circuit: it places and plans together, in rounds.

Each round anneals new placements, improves the best ones by running the circuit backwards and by
small changes, and plans from the best with a wider beam than the round before.
"""

from bisect import insort_left
from collections.abc import Iterator
from functools import cached_property, partial
from math import inf
from operator import attrgetter
from typing import NamedTuple

from inquir.flat.instructions import Instruction
from inquir.planning import tuning
from inquir.planning.capacity import Capacity
from inquir.planning.emission.emitter import emit
from inquir.planning.finalists import Finalist
from inquir.planning.forms import Form
from inquir.planning.kernel import Beam, Tasks, ints
from inquir.planning.options import Figures, Options
from inquir.planning.placement import Placements
from inquir.planning.plan import Outcome
from inquir.planning.tuning import UNIT, Configuration
from inquir.planning.workload import Workload
from inquir.progress import track

_TASKS_AT_A_TIME = 2000
_BY_RANK = attrgetter("rank")


class _Trial(NamedTuple):
    rank: tuple[float, ...]
    outcome: Outcome
    start: list[int]
    configuration: Configuration


class Portfolio:
    def __init__(self, form: Form, capacity: Capacity, bound: int, options: Options) -> None:
        self._form, self._capacity, self._options, self.bound = form, capacity, options, bound
        self._placements = placements = Placements(form, capacity, options)
        self._tasks, self._trees, self._network = form.tasks, placements.trees, placements.network
        self._pinned = ints(wire in form.listing.pinned for wire in range(form.listing.width))
        self._beams: dict[tuple[bool, Configuration, int], Beam] = {}
        self._tried: set[object] = set()
        self._trials: list[_Trial] = []
        self._budget, self._work_per_run, self._width = 0, 0, 1

    @property
    def rank(self) -> tuple[float, ...]:
        """The rank of the best plan so far, by the search's own rough figures."""
        return self._trials[0].rank if self._trials else (inf,)

    @property
    def work(self) -> int:
        return self._network.work

    def has_room(self) -> bool:
        """Make a first plan, with no search unless that fails."""
        self._attempt(self._placements.first(), tuning.QUICK)
        if not self._trials and self._options.effort:
            self.probe()
        if not self._trials and self._options.effort:
            self.search(1)
        return bool(self._trials)

    def probe(self) -> None:
        """Searches just enough to compare this form with others."""
        for start in (self._placements.first(), self._form.suggested or self._placements.best):
            self._attempt(start, tuning.CONFIGURATIONS[0])

    def search(self, effort: int) -> None:
        """Searches until the budget is spent. A greater effort goes on from a lesser one."""
        work = min(self._tasks.count * tuning.WORK_PER_TASK, tuning.MOST_WORK)
        work = max(work, self._tasks.count * tuning.LEAST_WORK_PER_TASK)
        self._budget, idle = work * tuning.WORK_AT_EFFORT[effort], 0
        while idle < tuning.IDLE_ROUNDS and self._affords(1):
            before = self.rank[0]
            self._round()
            idle = idle + 1 if self.rank[0] == before else 0

    def finalists(self, known: dict[tuple[float, ...], Finalist]) -> list[Finalist]:
        """The best plans that differ in their figures.

        The caller keeps those `known` already. They refer back to this search, and a cycle would
        hold on to all its memory while the garbage collector is off.
        """
        listing = self._form.listing
        for trial in self._trials:
            if trial.rank not in known:
                rough, steps = self._figures(trial.outcome), partial(self._emitted, trial)
                known[trial.rank] = Finalist(listing, self._capacity, trial.start, rough, steps)
        return [known[trial.rank] for trial in self._trials]

    def _figures(self, outcome: Outcome) -> Figures:
        prices = self._placements.prices
        faults = (outcome.price + prices.time * outcome.time + 1) / UNIT * prices.faults
        return Figures(outcome.pairs, outcome.time, faults)

    def _affords(self, width: int, share: float = 1.0) -> bool:
        ties_matter = self._capacity.machine.has_errors
        if self._options.objective == "pairs" and self.rank[0] == self.bound and not ties_matter:
            return False
        return self._network.work + width * self._work_per_run < share * self._budget

    def _round(self) -> None:
        length, self._width = self._width, min(self._width * tuning.WIDENING, tuning.WIDEST_BEAM)
        for _, start in sorted(self._new_starts(length)):
            for configuration in tuning.CONFIGURATIONS:
                if self._affords(1, tuning.PLACING_SHARE):
                    self._attempt(start, configuration)
        for trial in self._leaders() if self._placements.are_all_free else ():
            self._round_trips(trial)
        for _ in range(tuning.NUDGES * length if self._placements.movable else 0):
            if self._trials and self._affords(1, tuning.PLACING_SHARE):
                best = self._trials[0]
                self._attempt(self._placements.nudged(best.start), best.configuration)
        for trial in self._trials[:1] + self._leaders():
            left = (self._budget - self._network.work) // max(1, self._work_per_run)
            if self._affords(2):
                self._attempt(trial.start, trial.configuration, min(self._width, left))

    def _leaders(self) -> list[_Trial]:
        """The best trial of each of the two configurations that have done best."""
        best: dict[Configuration, _Trial] = {}
        for trial in self._trials:
            if trial.configuration != tuning.QUICK:
                best.setdefault(trial.configuration, trial)
        return list(best.values())[:2]

    def _new_starts(self, length: int) -> Iterator[tuple[int, list[int]]]:
        """For each anchor rule the best packing and an annealing of it, after their prices."""
        placements, work = self._placements, length * tuning.ANNEALING_WORK * len(self._tasks.wire)
        work = min(work, int(self._budget * tuning.ANNEALING_SHARE))
        for rule in tuning.ANCHOR_RULES:
            starts = [placements.packed(rule), *filter(None, [self._form.suggested])]
            if placements.movable and self._affords(1, tuning.PLACING_SHARE):
                starts.append(placements.annealed(rule, work))
            yield from ((placements.price(start, rule), start) for start in starts)

    def _round_trips(self, trial: _Trial) -> None:
        """Where the circuit ends up when it runs backwards is a good place to start it."""
        outcomes, width = [trial.outcome], tuning.PLACING_WIDTH
        for _ in range(2):
            if outcomes and self._affords(2 * width, tuning.PLACING_SHARE):
                outcomes = self._search(outcomes[0].end, trial.configuration, width, backwards=True)
                outcomes = outcomes and self._attempt(outcomes[0].end, trial.configuration, width)

    @cached_property
    def _backwards(self) -> Tasks:
        return Tasks(Workload(self._form.listing.items[::-1], self._form.listing.width))

    def _beam(self, configuration: Configuration, width: int, backwards: bool = False) -> Beam:
        tasks = self._backwards if backwards else self._tasks
        key = (backwards, configuration, width)
        beam = self._beams.get(key) or Beam(tasks, self._trees, self._pinned, configuration, width)
        if width <= tuning.PLACING_WIDTH:  # wider ones are large, and seldom used again
            self._beams[key] = beam
        return beam

    def _search(
        self, start: list[int], configuration: Configuration, width: int, backwards: bool = False
    ) -> list[Outcome]:
        if (key := (*start, configuration, width, backwards)) in self._tried:
            return []
        self._tried.add(key)
        beam, before = self._beam(configuration, width, backwards), self._network.work
        beam.begin(ints(start))
        stops = range(_TASKS_AT_A_TIME, self._tasks.count + _TASKS_AT_A_TIME, _TASKS_AT_A_TIME)
        for stop in track(stops, "planning", len(stops)):
            beam.advance(stop)
        outcomes = beam.finish(tuning.OUTCOMES_KEPT)
        self._work_per_run = (self._network.work - before) // width
        return outcomes

    def _attempt(
        self, start: list[int], configuration: Configuration, width: int = 1
    ) -> list[Outcome]:
        """Search, and keep the results among the trials. The latest of equals comes first."""
        outcomes = self._search(start, configuration, width)
        for outcome in reversed(outcomes):
            rank = self._options.rank(self._figures(outcome))
            insort_left(self._trials, _Trial(rank, outcome, start, configuration), key=_BY_RANK)
        del self._trials[tuning.TRIALS_KEPT :]
        return outcomes

    def _emitted(self, trial: _Trial) -> list[Instruction]:
        _, outcome, start, configuration = trial
        decisions = self._beam(configuration, 1).replay(ints(start), outcome)
        form = self._form
        return emit(form.listing, form.workload, start, decisions, outcome.end, self._capacity)
