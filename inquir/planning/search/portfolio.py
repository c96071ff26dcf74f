"""Tries several placements and styles within a budget of steps, and keeps the best."""

from bisect import insort_left
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from random import Random
from typing import NamedTuple

from inquir.gates.table import CX, SWAP
from inquir.machine.model import Machine
from inquir.planning.decomposition import decomposed
from inquir.planning.emission.emitter import emit
from inquir.planning.items import Item, Listing
from inquir.planning.options import Options
from inquir.planning.search.anchors import ANCHOR_RULES
from inquir.planning.search.beam import Beam, Style
from inquir.planning.search.network import Network
from inquir.planning.search.placement import Hypergraph, packed
from inquir.planning.search.plan import Plan
from inquir.planning.search.workload import Workload
from inquir.planning.steps import Step
from inquir.planning.timing import estimated_time

_TIME_WEIGHT = {"pairs": 0.01, "balanced": 0.7, "latency": 6.0}
# The steps that each of the two stages may take grow with the tasks, up to a most.
_WORK_PER_TASK, _WORK_PER_TASK_SQUARED, _MOST_WORK = 12_000, 500, 5_000_000
_WORK_AT_EFFORT = (0, 1, 5, 25)
_WIDEST_BEAM = 400
_TRIALS_KEPT = 16
_WORK_PER_STEP = 12
_GREEDY_WORK_PER_TASK = 200

QUICK_STYLE = Style("fewest", reach=0, reorder=False, moving=False)
STYLES = (
    Style(crowd=True),
    Style(),
    Style(haste=0.1, reorder=False),
    *(Style(rule, reach=16) for rule in ANCHOR_RULES),
)


class _Trial(NamedTuple):
    plan: Plan
    style: Style
    width: int
    work: int


class _Portfolio:
    def __init__(
        self, listing: Listing, machine: Machine, options: Options, items: list[Item]
    ) -> None:
        self.workload = Workload(items, listing.width)
        self.network = Network(machine, _TIME_WEIGHT[options.objective])
        self._listing, self._options = listing, options
        tasks = len(self.workload.tasks)
        work = min(_MOST_WORK, tasks * (_WORK_PER_TASK + tasks * _WORK_PER_TASK_SQUARED))
        self.budget = work * _WORK_AT_EFFORT[options.effort]
        self.spent = 0
        self._beams: dict[tuple[Workload, Style], Beam] = {}
        self._trials: list[_Trial] = []
        self._random = Random(options.seed)

    @property
    def affords_a_search(self) -> bool:
        return self.budget - self.spent > _GREEDY_WORK_PER_TASK * len(self.workload.tasks)

    def rank(self, plan: Plan) -> tuple[float, ...]:
        if self._options.objective == "balanced":
            return ((plan.pairs + 1) * plan.time, plan.pairs)
        if self._options.objective == "pairs":
            return (plan.pairs, plan.time)
        return (plan.time, plan.pairs)

    def _search(
        self, start: list[int], style: Style, width: int, workload: Workload
    ) -> _Trial | None:
        if (workload, style) not in self._beams:
            self._beams[workload, style] = Beam(workload, self.network, self._listing.pinned, style)
        beam = self._beams[workload, style]
        before = beam.work
        plans = beam.search(start, width)
        self.spent += beam.work - before
        if workload is self.workload and self._options.effort:
            plans = [self._timed(plan) for plan in plans if self._might_win(plan)] or plans
        plan = min(plans, key=self.rank, default=None)
        return plan and _Trial(plan, style, width, beam.work - before)

    def _might_win(self, plan: Plan) -> bool:
        if self._options.objective != "pairs" or not self._trials:
            return True
        return plan.pairs <= self._trials[0].plan.pairs

    def _timed(self, plan: Plan) -> Plan:
        """The search's own clocks only steer it; plans are compared by their steps."""
        steps = emit(self.workload, plan, self.network.machine)
        self.spent += _WORK_PER_STEP * len(steps)
        return plan._replace(time=estimated_time(steps, self.network.machine))

    def _attempt(self, start: list[int], style: Style, width: int = 1) -> Plan | None:
        """Search, and keep the result among the trials. The latest of equals comes first."""
        trial = self._search(start, style, width, self.workload)
        if trial is not None:
            insort_left(self._trials, trial, key=lambda entry: self.rank(entry.plan))
            del self._trials[_TRIALS_KEPT:]
        return trial and trial.plan

    @property
    def _can_improve(self) -> bool:
        return self.affords_a_search and not (self._trials and self._trials[0].plan.pairs == 0)

    def quick_plan(self, start: list[int]) -> Plan | None:
        return self._attempt(start, QUICK_STYLE)

    def best_plan(self, start: list[int]) -> Plan | None:
        """Every style narrowly, then the best two with as wide a beam as is left to afford."""
        narrow = [(style, 1) for style in STYLES] + [(style, 2) for style in STYLES[:2]]
        for style, width in narrow:
            if not self._trials or self._can_improve:
                self._attempt(start, style, width)
        best = {t.style: t for t in reversed(self._trials)}
        ranked = sorted(best.values(), key=lambda trial: self.rank(trial.plan))
        roaming = [trial for trial in ranked[1:] if trial.style.anchor_rule is None]
        share = (self.budget - self.spent) / 2
        for _, style, width, work in ranked[:1] + roaming[:1]:
            wider = min(_WIDEST_BEAM, int(1.2 * width * share / max(work, 1)))
            if wider > 2 and self._can_improve:
                self._attempt(start, style, wider)
        return self._trials[0].plan if self._trials else None

    def placement(self) -> list[int]:
        used = self._listing.used_wires()
        movable = [wire for wire in used if self._listing.start[wire] is None]
        candidates = self._static_placements(movable)
        if not movable or not self.affords_a_search:
            return candidates[0][0]
        for start, rule in candidates:
            for style in STYLES:
                affordable = not self._trials or self.spent < 0.5 * self.budget
                if affordable and style.anchor_rule in (None, rule):
                    self._attempt(start, style)
        if len(movable) == len(used):
            for plan, style, _, _ in [t for t in self._trials if t.style.anchor_rule is None]:
                self._round_trips(plan.start, style)
                self._round_trips(plan.end, style)
        while self._trials and self._can_improve:
            plan, style, width, _ = self._trials[0]
            self._attempt(self._nudged(plan.start, movable), style, width)
        return self._trials[0].plan.start if self._trials else candidates[0][0]

    def _static_placements(self, movable: list[int]) -> list[tuple[list[int], str]]:
        """For each anchor rule the best packing and its annealing; the cheapest come first."""
        network, fixed = self.network, self._listing.start
        rules = ANCHOR_RULES if self.affords_a_search else ANCHOR_RULES[:1]
        appearing = [wire for task in self.workload.tasks for wire in task.wires]
        by_use = list(dict.fromkeys(appearing + movable))
        found: dict[tuple[int, ...], tuple[float, str]] = {}
        for rule in rules:
            graph = Hypergraph(self.workload, network, rule)
            orders = [movable, by_use, graph.cohesive_order(by_use)]
            orders = [[wire for wire in order if fixed[wire] is None] for order in orders]
            orders += [order[::-1] for order in orders]
            starts = (
                packed(fixed, network, order, first)
                for first in self._first_nodes()
                for order in orders
            )
            start = min(starts, key=graph.price)
            placements = [start]
            if self.budget:
                placements.append(
                    graph.annealed(start, movable, self.budget // 4 // len(rules), self._random)
                )
            for placement in placements:
                entry = (graph.price(placement), rule)
                found[tuple(placement)] = min(entry, found.get(tuple(placement), entry))
            self.spent += graph.work
        return [
            (list(nodes), rule) for nodes, (_, rule) in sorted(found.items(), key=lambda e: e[1])
        ]

    def _first_nodes(self) -> Iterator[int]:
        """Where to start packing: at one end of the machine, and at its roomiest, quickest node."""
        network = self.network
        end = min(range(network.size), key=lambda node: len(network.machine.neighbours[node]))
        best = min(
            range(network.size),
            key=lambda n: (
                -network.data[n],
                network.gate_time[n],
                -len(network.machine.neighbours[n]),
            ),
        )
        return iter(dict.fromkeys((end, best)))

    def _round_trips(self, end: list[int], style: Style) -> None:
        """Where the circuit ends up when it is run backwards is a good place to start it."""
        for _ in range(2):
            if self.spent > 0.85 * self.budget or not self._can_improve:
                return
            backwards = self._search(end, style, 2, self._backwards)
            plan = backwards and self._attempt(backwards.plan.end, style, 2)
            if plan is None:
                return
            end = plan.end

    @cached_property
    def _backwards(self) -> Workload:
        return Workload(self.workload.items[::-1], self.workload.width)

    def _nudged(self, start: list[int], movable: list[int]) -> list[int]:
        random, nodes = self._random, start.copy()
        for _ in range(random.choice((1, 1, 2))):
            wire, other = random.choice(movable), random.choice(movable)
            node = random.choice([nodes[other], *self.network.machine.neighbours[nodes[other]]])
            if nodes.count(node) < self.network.data[node] and random.random() < 0.5:
                nodes[wire] = node
            else:
                nodes[wire], nodes[other] = nodes[other], nodes[wire]
        return nodes


def _prepared(listing: Listing) -> list[Item]:
    """Gates that the search can run as they are; a swap that is left becomes three CX gates."""
    items = []
    for item in decomposed(listing.items, keep_controls=True):
        if item.gate == SWAP:
            a, b = item.wires
            items += [item._replace(gate=CX, wires=wires) for wires in ((a, b), (b, a), (a, b))]
        elif item.kind == "other" and len(item.wires) > 1:
            items.append(item._replace(kind="barrier"))  # another dialect's, yet to be lowered
        else:
            items.append(item)
    return items


def _efforts(options: Options) -> list[Options]:
    """A longer search may wander elsewhere, so each effort includes those below it."""
    return [replace(options, effort=effort) for effort in range(1, options.effort + 1)]


def choose_placement(listing: Listing, machine: Machine, options: Options) -> list[int | None]:
    """A node for each wire that the circuit uses."""
    items = _prepared(listing)
    found = {
        level: _Portfolio(listing, machine, level, items).placement()
        for level in _efforts(options) or [options]
    }

    def outcome(level: Options) -> tuple[float, ...]:
        portfolio, plan = _best_plan(listing, machine, level, found[level])
        return portfolio.rank(plan)

    nodes = found[min(found, key=outcome) if len(found) > 1 else options]
    return [None if node < 0 else node for node in nodes]


def choose_steps(listing: Listing, machine: Machine, options: Options) -> list[Step]:
    start = [-1] * listing.width
    for wire in listing.used_wires():
        start[wire] = listing.start[wire] or 0
    portfolio, plan = _best_plan(listing, machine, options, start)
    return emit(portfolio.workload, plan, machine)


def _best_plan(
    listing: Listing, machine: Machine, options: Options, start: list[int]
) -> tuple[_Portfolio, Plan]:
    def portfolio_without(level: Options, *roles: str) -> _Portfolio:
        """Blocks with any of these roles are taken apart into their gates."""
        items = [
            part
            for item in listing.items
            for part in (item.parts if set(item.roles).intersection(roles) else (item,))
        ]
        return _Portfolio(listing, machine, level, _prepared(replace(listing, items=items)))

    # A block may need more room on one node than there is. Single gates from fixed homes never do.
    chosen = portfolio_without(options, "any", "z", "x")
    plan = chosen.quick_plan(start)
    assert plan is not None
    for level in _efforts(options):
        for roles in ((), ("any",), ("any", "z", "x")):
            portfolio = portfolio_without(level, *roles)
            if (found := portfolio.best_plan(start)) is not None:
                if portfolio.rank(found) < chosen.rank(plan):
                    chosen, plan = portfolio, found
                break
    return chosen, plan
