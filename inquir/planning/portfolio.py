"""The optimiser's one search: it places and plans together, in rounds, and keeps the best plan.

Each round anneals new placements, improves the best ones by running the circuit backwards and by
small changes, and plans from the best with a wider beam than the round before.
"""

from bisect import insort_left
from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import islice
from operator import attrgetter
from typing import NamedTuple

from inquir.planning import tuning
from inquir.planning.capacity import Capacity
from inquir.planning.emission.emitter import emit
from inquir.planning.items import Listing
from inquir.planning.kernel import Beam, Network, Tasks, Trees, ints
from inquir.planning.lower_bound import fewest_pairs
from inquir.planning.options import Options
from inquir.planning.placement import Placements
from inquir.planning.plan import Outcome
from inquir.planning.steps import Step
from inquir.planning.timing import estimated_time
from inquir.planning.tuning import NO_ANCHOR, Configuration
from inquir.planning.workload import Workload
from inquir.progress import track

_TASKS_AT_A_TIME = 2000


class Winner(NamedTuple):
    start: list[int]
    """Each wire's node, or -1 for one that the circuit does not use."""
    pairs: int
    steps: list[Step]
    capacity: Capacity


class _Trial(NamedTuple):
    rank: tuple[float, float]
    """By the search's own rough estimate of time."""
    outcome: Outcome
    start: list[int]
    configuration: Configuration


class Portfolio:
    def __init__(
        self, listing: Listing, workload: Workload, capacity: Capacity, options: Options
    ) -> None:
        self._workload, self._capacity, self._options = workload, capacity, options
        self._tasks = tasks = Tasks(workload)
        self._network = Network(capacity, listing.width, tuning.TIME_WEIGHT[options.objective])
        self._trees = Trees(self._network, tasks.widest * tuning.MOST_COPIES + self._network.size)
        self._placements = Placements(listing, capacity.machine, tasks, self._trees, options.seed)
        self._pinned = ints(wire in listing.pinned for wire in range(listing.width))
        self._beams: dict[tuple[bool, Configuration, int], Beam] = {}
        self._tried: set[object] = set()
        self._trials: list[_Trial] = []
        self._budget, self._work_per_run, self._width = 0, 0, 1

    def best(self) -> Winner | None:
        """None if the items need more room on some node than there is."""
        self._attempt(self._placements.packed(tuning.FEWEST), tuning.QUICK)
        finalists, options = {trial.rank: trial for trial in self._trials}, self._options
        work = min(self._tasks.count * tuning.WORK_PER_TASK, tuning.MOST_WORK)
        work = max(work, self._tasks.count * tuning.LEAST_WORK_PER_TASK)
        count = max(1, tuning.ITEMS_TIMED[options.objective] // (1 + len(self._workload.items)))
        # A greater effort goes on from where a lesser one stops, and keeps its finalists.
        for effort in range(1, options.effort + 1):
            self._budget, idle = work * tuning.WORK_AT_EFFORT[effort], 0
            while idle < tuning.IDLE_ROUNDS and self._affords(1):
                before = self._record
                self._round()
                idle = idle + 1 if self._record == before else 0
            distinct = {trial.rank: trial for trial in self._trials}
            finalists = dict(islice(distinct.items(), count)) | finalists
        return self._winner(list(finalists.values())) if finalists else None

    @property
    def _record(self) -> float | None:
        return self._trials[0].rank[0] if self._trials else None

    @cached_property
    def _bound(self) -> int:
        return fewest_pairs(self._workload, self._capacity.machine)

    def _affords(self, width: int, share: float = 1.0) -> bool:
        if self._options.objective == "pairs" and self._record == self._bound:
            return False
        return self._network.work + width * self._work_per_run < share * self._budget

    def _round(self) -> None:
        length, self._width = self._width, min(self._width * tuning.WIDENING, tuning.WIDEST_BEAM)
        for _, start, rule in sorted(self._new_starts(length)):
            for configuration in tuning.CONFIGURATIONS:
                suits = configuration.anchor_rule in (NO_ANCHOR, rule)
                if suits and self._affords(1, tuning.PLACING_SHARE):
                    self._attempt(start, configuration)
        free_hosts = [t for t in self._trials if t.configuration.anchor_rule == NO_ANCHOR]
        for trial in _leaders(free_hosts)[:2] if self._placements.are_all_free else ():
            self._round_trips(trial)
        for _ in range(tuning.NUDGES * length if self._placements.movable else 0):
            if self._trials and self._affords(1, tuning.PLACING_SHARE):
                best = self._trials[0]
                self._attempt(self._placements.nudged(best.start), best.configuration)
        free_hosts = [t for t in self._trials if t.configuration.anchor_rule == NO_ANCHOR]
        for trial in self._trials[:1] + _leaders(free_hosts)[:2]:
            left = (self._budget - self._network.work) // max(1, self._work_per_run)
            if self._affords(2):
                self._attempt(trial.start, trial.configuration, min(self._width, left))

    def _new_starts(self, length: int) -> Iterator[tuple[int, list[int], int]]:
        """For each anchor rule the best packing and an annealing of it, after their prices."""
        placements, work = self._placements, length * tuning.ANNEALING_WORK * len(self._tasks.wire)
        work = min(work, int(self._budget * tuning.ANNEALING_SHARE))
        for rule in tuning.ANCHOR_RULES:
            starts = [placements.packed(rule)]
            if placements.movable and self._affords(1, tuning.PLACING_SHARE):
                starts.append(placements.annealed(rule, work))
            yield from ((placements.price(start, rule), start, rule) for start in starts)

    def _round_trips(self, trial: _Trial) -> None:
        """Where the circuit ends up when it runs backwards is a good place to start it."""
        outcomes, width = [trial.outcome], tuning.PLACING_WIDTH
        for _ in range(2):
            if outcomes and self._affords(2 * width, tuning.PLACING_SHARE):
                outcomes = self._search(outcomes[0].end, trial.configuration, width, backwards=True)
                outcomes = outcomes and self._attempt(outcomes[0].end, trial.configuration, width)

    @cached_property
    def _backwards(self) -> Tasks:
        return Tasks(Workload(self._workload.items[::-1], self._workload.width))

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
            trial = _Trial(self._options.rank(*outcome[:2]), outcome, start, configuration)
            insort_left(self._trials, trial, key=attrgetter("rank"))
        del self._trials[tuning.TRIALS_KEPT :]
        return outcomes

    def _winner(self, trials: list[_Trial]) -> Winner:
        margin = 1 if self._options.objective == "pairs" else tuning.ESTIMATE_ERROR
        worst = margin * min(trial.rank[0] for trial in trials)
        close = [trial for trial in trials if trial.rank[0] <= worst]
        return best_of(map(self._emitted, close), len(close), self._options)

    def _emitted(self, trial: _Trial) -> Winner:
        _, outcome, start, configuration = trial
        decisions = self._beam(configuration, 1).replay(ints(start), outcome)
        steps = emit(self._workload, start, decisions, outcome.end, self._capacity)
        return Winner(start, outcome.pairs, steps, self._capacity)


def _leaders(trials: list[_Trial]) -> list[_Trial]:
    """The best trial of each configuration."""
    best: dict[Configuration, _Trial] = {}
    for trial in trials:
        best.setdefault(trial.configuration, trial)
    return list(best.values())


def best_of(plans: Iterable[Winner], count: int, options: Options) -> Winner:
    """Timed by their steps, unless there is only one."""
    if count == 1:
        return next(iter(plans))
    return min(
        plans,
        key=lambda plan: options.rank(
            plan.pairs, estimated_time(plan.steps, plan.capacity.machine)
        ),
    )
