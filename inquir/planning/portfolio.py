"""The optimiser's one search: it places and plans together, in rounds, and keeps the best plan.

Each round anneals new placements, improves the best ones by running the circuit backwards and by
small changes, and plans from the best with a wider beam than the round before.
"""

from bisect import insort_left
from functools import cached_property
from math import sqrt
from typing import NamedTuple

from inquir.planning import tuning
from inquir.planning.capacity import Capacity
from inquir.planning.emission.emitter import emit
from inquir.planning.items import Listing
from inquir.planning.kernel import Annealing, Beam, Network, Random, Tasks, Trees, ints
from inquir.planning.lower_bound import fewest_pairs
from inquir.planning.options import Options
from inquir.planning.placement import packings
from inquir.planning.plan import Outcome
from inquir.planning.steps import Step
from inquir.planning.timing import estimated_time
from inquir.planning.tuning import NO_ANCHOR, Configuration
from inquir.planning.workload import Workload
from inquir.progress import track

_TASKS_AT_A_TIME = 2000
_OUTCOMES_KEPT = 3


class Winner(NamedTuple):
    start: list[int]
    """Each wire's node, or -1 for one that the circuit does not use."""
    pairs: int
    steps: list[Step]


class _Trial(NamedTuple):
    outcome: Outcome
    start: list[int]
    configuration: Configuration


class Portfolio:
    def __init__(
        self, listing: Listing, workload: Workload, capacity: Capacity, options: Options
    ) -> None:
        self._capacity, self._machine = capacity, capacity.machine
        self._options, self._fixed = options, listing.start
        self._workload = workload
        self._tasks = Tasks(self._workload)
        self._network = Network(capacity, listing.width, tuning.TIME_WEIGHT[options.objective])
        terminals = self._tasks.widest * tuning.MOST_COPIES + self._network.size
        self._trees = Trees(self._network, terminals)
        self._pinned = ints(wire in listing.pinned for wire in range(listing.width))
        self._used = listing.used_wires()
        self._by_use = list(dict.fromkeys([*self._workload.wires, *self._used]))
        busy = set(self._workload.wires) if self._network.size > 1 else set()
        self._movable = [w for w in self._used if self._fixed[w] is None and w in busy]
        self._random = Random(options.seed % 2**31)
        self._graphs: dict[int, Annealing] = {}
        self._packed: dict[int, list[int]] = {}
        self._beams: dict[tuple[bool, Configuration, int], Beam] = {}
        self._tried: set[object] = set()
        self._trials: list[_Trial] = []
        self._budget = self._work_per_run = 0
        self._width = 1

    def best(self) -> Winner | None:
        """None if the items need more room on some node than there is."""
        self._attempt(self._packing(tuning.FEWEST), tuning.QUICK)
        finalists = self._trials.copy()
        tasks = self._tasks.count
        work = min(tasks * tuning.WORK_PER_TASK, tuning.MOST_WORK)
        work = max(work, tasks * tuning.LEAST_WORK_PER_TASK)
        # A greater effort goes on from where a lesser one stops, and so never does worse.
        for effort in range(1, self._options.effort + 1):
            self._budget, idle = work * tuning.WORK_AT_EFFORT[effort], 0
            while idle < tuning.IDLE_ROUNDS and self._affords(1):
                before = self._record
                self._round()
                idle = idle + 1 if self._record == before else 0
            distinct = {trial.outcome[:2]: trial for trial in self._trials}
            count = tuning.ITEMS_TIMED[self._options.objective] // (1 + len(self._workload.items))
            finalists += list(distinct.values())[: max(1, count)]
        return self._winner(finalists) if finalists else None

    @property
    def _record(self) -> float | None:
        return self._options.rank(*self._trials[0].outcome[:2])[0] if self._trials else None

    @cached_property
    def _bound(self) -> int:
        return fewest_pairs(self._workload, self._machine)

    def _affords(self, width: int, share: float = 1.0) -> bool:
        if self._options.objective == "pairs" and self._record == self._bound:
            return False
        return self._network.work + width * self._work_per_run < share * self._budget

    def _round(self) -> None:
        width, self._width = self._width, min(self._width * tuning.WIDENING, tuning.WIDEST_BEAM)
        for start, rule in self._placements(width):
            for configuration in tuning.CONFIGURATIONS:
                if configuration.anchor_rule in (NO_ANCHOR, rule) and self._affords(1, 0.6):
                    self._attempt(start, configuration)
        if self._movable and all(self._fixed[wire] is None for wire in self._used):
            for trial in self._leaders(2, anchored=False):
                self._round_trips(trial, 2)
        for _ in range(tuning.NUDGES * width if self._movable else 0):
            if self._trials and self._affords(1, 0.6):
                self._attempt(self._nudged(self._trials[0].start), self._trials[0].configuration)
        for _, start, configuration in self._leaders(1, anchored=True) + self._leaders(2, False):
            left = (self._budget - self._network.work) // max(1, self._work_per_run)
            if self._affords(2):
                self._attempt(start, configuration, min(self._width, left))

    def _leaders(self, count: int, anchored: bool) -> list[_Trial]:
        """The best trial of each of the best few configurations."""
        best: dict[Configuration, _Trial] = {}
        for trial in self._trials:
            if anchored or trial.configuration.anchor_rule == NO_ANCHOR:
                best.setdefault(trial.configuration, trial)
        return list(best.values())[:count]

    def _packing(self, rule: int) -> list[int]:
        if rule not in self._packed:
            graph = self._graphs[rule] = Annealing(self._tasks, self._trees, rule)
            found = packings(self._fixed, self._by_use, graph, self._machine)
            best, used = min(found, key=lambda start: graph.price(ints(start))), set(self._used)
            self._packed[rule] = [node if wire in used else -1 for wire, node in enumerate(best)]
        return self._packed[rule]

    def _placements(self, length: int) -> list[tuple[list[int], int]]:
        """For each anchor rule the best packing and an annealing of it; the cheapest first."""
        found = []
        for rule in tuning.ANCHOR_RULES:
            starts = [self._packing(rule)]
            graph = self._graphs[rule]
            if self._movable and self._affords(1, 0.5):
                work = min(
                    length * tuning.ANNEALING_WORK * len(self._tasks.wire), self._budget // 16
                )
                movable = ints(self._movable)
                weight = sum(graph.weight) / len(graph.weight)
                heat = tuning.UNIT / 2 * weight * sqrt(len(graph.weight) / len(movable))
                starts.append(
                    graph.anneal(
                        ints(starts[0]), movable, work, min(int(heat), 2**31), self._random
                    )
                )
            found += [(graph.price(ints(start)), start, rule) for start in starts]
        return [(start, rule) for _, start, rule in sorted(found)]

    def _round_trips(self, trial: _Trial, width: int) -> None:
        """Where the circuit ends up when it runs backwards is a good place to start it."""
        outcomes = [trial.outcome]
        for _ in range(2):
            if outcomes and self._affords(2 * width, 0.7):
                outcomes = self._search(outcomes[0].end, trial.configuration, width, backwards=True)
                outcomes = outcomes and self._attempt(outcomes[0].end, trial.configuration, width)

    def _nudged(self, start: list[int]) -> list[int]:
        below, movable, nodes = self._random.below, self._movable, start.copy()
        for _ in range(1 + below(3) // 2):
            wire, other = movable[below(len(movable))], movable[below(len(movable))]
            near = [nodes[other], *self._machine.neighbours[nodes[other]]]
            node = near[below(len(near))]
            if nodes.count(node) < self._network.data[node] and below(2):
                nodes[wire] = node
            else:
                nodes[wire], nodes[other] = nodes[other], nodes[wire]
        return nodes

    @cached_property
    def _backwards(self) -> Tasks:
        return Tasks(Workload(self._workload.items[::-1], self._workload.width))

    def _beam(self, configuration: Configuration, width: int, backwards: bool = False) -> Beam:
        key, tasks = (
            (backwards, configuration, width),
            self._backwards if backwards else self._tasks,
        )
        beam = self._beams.get(key) or Beam(tasks, self._trees, self._pinned, configuration, width)
        if width <= 2:
            self._beams[key] = beam
        return beam

    def _search(
        self, start: list[int], configuration: Configuration, width: int, backwards: bool = False
    ) -> list[Outcome]:
        if (key := (*start, configuration, width, backwards)) in self._tried:
            self._network.work += 1000
            return []
        self._tried.add(key)
        beam, before = self._beam(configuration, width, backwards), self._network.work
        beam.begin(ints(start))
        stops = range(_TASKS_AT_A_TIME, self._tasks.count + _TASKS_AT_A_TIME, _TASKS_AT_A_TIME)
        for stop in track(stops, "planning", len(stops)):
            beam.advance(stop)
        outcomes = beam.finish(_OUTCOMES_KEPT)
        self._work_per_run = (self._network.work - before) // width
        return outcomes

    def _attempt(
        self, start: list[int], configuration: Configuration, width: int = 1
    ) -> list[Outcome]:
        """Search, and keep the results among the trials. The latest of equals comes first."""
        outcomes = self._search(start, configuration, width)
        for outcome in reversed(outcomes):
            trial = _Trial(outcome, start, configuration)
            insort_left(
                self._trials, trial, key=lambda entry: self._options.rank(*entry.outcome[:2])
            )
        del self._trials[tuning.TRIALS_KEPT :]
        return outcomes

    def _winner(self, trials: list[_Trial]) -> Winner:
        """The search's own estimate of time only steers it; plans are compared by their steps."""
        lowest = min(self._options.rank(*trial.outcome[:2])[0] for trial in trials)
        margin = 1 if self._options.objective == "pairs" else tuning.ESTIMATE_ERROR
        close = [t for t in trials if self._options.rank(*t.outcome[:2])[0] <= margin * lowest]
        plans = ((trial, self._emitted(trial)) for trial in {id(t): t for t in close}.values())
        if len(close) > 1:
            return min(
                plans,
                key=lambda p: self._options.rank(
                    p[0].outcome.pairs, estimated_time(p[1].steps, self._machine)
                ),
            )[1]
        return next(plans)[1]

    def _emitted(self, trial: _Trial) -> Winner:
        outcome, start, configuration = trial
        decisions = self._beam(configuration, 1).replay(ints(start), outcome)
        return Winner(
            start,
            outcome.pairs,
            emit(self._workload, start, decisions, outcome.end, self._capacity),
        )
