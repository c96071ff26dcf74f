"""Times one program with each upgrade of its machine, to find which saves most.

No upgrade slows a run, so none saves more alone than it does in a group. One run can thus clear a
whole group, such as all that is off the critical path. Even that group needs its run: a qubit that
is freed sooner off the path may take the place of one that the path waited for.
"""

from dataclasses import dataclass, field
from heapq import heappop, heappush
from math import inf, isclose

from inquir.analysis.cost.figures import CostModel
from inquir.errors import ExecutionError, held_warnings
from inquir.flat import instructions as ins
from inquir.machine.upgrades import (
    CAPACITY,
    GATE_SPEED,
    MEASUREMENT_SPEED,
    RATE,
    Upgrade,
    upgraded,
    upgrades_of,
)
from inquir.studies.activity import GATES, MEASUREMENT, PAIRS, Activity, part_of
from inquir.support.progress import track

_BUDGET_STEPS = 4_000_000
_FEWEST_RUNS, _FEWEST_SAMPLES = 12, 20
_STEPS_FOR_A_LINK = 5
"""What it takes to set up one link of an upgraded machine, in instructions."""
_SHORTENS = {RATE: PAIRS, CAPACITY: PAIRS, GATE_SPEED: GATES, MEASUREMENT_SPEED: MEASUREMENT}


@dataclass
class Savings:
    """What each upgrade saves. Those of parts that the program does not use are left out."""

    time: float
    """On the machine as it is."""
    samples: int
    """The runs that each time is the mean of; 0 if each pair takes its mean time."""
    helpful: list[tuple[Upgrade, float]] = field(default_factory=list)
    """Each with the time that it leaves, the best first."""
    useless: list[Upgrade] = field(default_factory=list)
    untried: list[Upgrade] = field(default_factory=list)
    """Those that the budget of work did not reach."""
    untried_time: float = 0
    """None of the untried upgrades leaves less than this."""

    @property
    def best(self) -> list[Upgrade]:
        return [upgrade for upgrade, time in self.helpful if _same(time, self.helpful[0][1])]

    @property
    def is_decided(self) -> bool:
        """Whether no untried upgrade can beat the best."""
        shortest = self.helpful[0][1] if self.helpful else self.time
        return not self.untried or not _shorter(self.untried_time, shortest)


def _same(first: float, second: float) -> bool:
    return isclose(first, second, rel_tol=1e-11)


def _shorter(first: float, second: float) -> bool:
    return first < second and not _same(first, second)


def savings_of(model: CostModel, activity: Activity, samples: int, seed: int) -> Savings:
    program, machine = model.program, model.program.machine
    used = {part_of(step) for code in program.code for step in code if _takes_time(step)}
    candidates = [each for part in sorted(used) for each in upgrades_of(part, machine)]
    steps = max(1, model.steps)
    samples = _affordable_samples(model, samples, steps * (len(candidates) + 1))
    runs = max(_FEWEST_RUNS, _BUDGET_STEPS // (steps + _STEPS_FOR_A_LINK * len(machine.links)))
    trials = _Trials(model, samples, seed)

    def promise(upgrade: Upgrade) -> float:
        return activity.critical[upgrade.part, _SHORTENS[upgrade.doubled]]

    def reorders(upgrade: Upgrade) -> bool:
        """Processes that share a node may then take their turns in another order, even a worse."""
        return program.shares_nodes and upgrade.doubled == CAPACITY

    # Each sample has a critical path of its own, which leaves little for a group to clear.
    candidates.sort(key=promise, reverse=True)
    alone = [each for each in candidates if samples or promise(each) or reorders(each)]
    is_affordable = samples or len(candidates) <= runs
    if not is_affordable:
        del alone[runs // 2 :]
    for each in track(alone, "trying upgrades", len(alone)):
        trials.attempt([each])
    tried = set(alone)
    rest = [each for each in candidates if each not in tried]
    trials.attempt([each for each in rest if not reorders(each)])
    trials.narrow(len(rest) if is_affordable else (runs - len(alone) - 1) // 2)
    return trials.finished(unbounded=list(filter(reorders, rest)))


class _Trials:
    def __init__(self, model: CostModel, samples: int, seed: int) -> None:
        self._model, self._seed = model, seed
        self._found = Savings(model.total_time(samples, seed), samples)
        self._groups: list[tuple[float, list[Upgrade]]] = []
        """A heap of those that save time as a whole, each with the time that it leaves."""

    def attempt(self, group: list[Upgrade]) -> None:
        found = self._found
        if not (group and _shorter(time := self._time_with(group), found.time)):
            found.useless += group
        elif len(group) == 1:
            found.helpful.append((group[0], time))
        else:
            heappush(self._groups, (time, group))

    def narrow(self, splits: int) -> None:
        """Halves the group that saves most, which tightens the bound on all that is untried."""
        for _ in track(range(splits), "trying groups of upgrades"):
            if not self._groups:
                return
            _, group = heappop(self._groups)
            self.attempt(group[::2])
            self.attempt(group[1::2])

    def finished(self, unbounded: list[Upgrade]) -> Savings:
        found = self._found
        found.helpful.sort(key=lambda row: row[1])
        found.untried = unbounded + [each for _, group in self._groups for each in group]
        if self._groups and not unbounded:
            found.untried_time = self._groups[0][0]
        return found

    def _time_with(self, group: list[Upgrade]) -> float:
        machine = upgraded(self._model.program.machine, group)
        try:
            with held_warnings():  # the machine as it is has given them
                return self._model.on(machine).total_time(self._found.samples, self._seed)
        except ExecutionError:  # more room can let processes on one node race into a deadlock
            return inf


def _takes_time(step: ins.Instruction) -> bool:
    return type(step) is ins.GenEnt or step.operation is not None


def _affordable_samples(model: CostModel, wanted: int, steps_for_each: int) -> int:
    """How many runs to sample for each upgrade; 0 if each pair is to take its mean time.

    Samples compare like with like only if each pair draws the same numbers on every machine.
    Processes on one node draw in an order that depends on capacity, and from the second round of
    purification on, how often a pair draws depends on times. The sampled time of long loops is
    only an estimate, whereas their time at the mean of each pair is exact.
    """
    deep = any(link.purification > 1 for link in model.program.machine.links)
    if not model.is_sampled or model.program.shares_nodes or deep or model.is_long:
        return 0
    affordable = _BUDGET_STEPS // steps_for_each
    return min(wanted, affordable) if affordable >= min(wanted, _FEWEST_SAMPLES) else 0
