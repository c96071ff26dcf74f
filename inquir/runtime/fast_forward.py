"""Runs a program with counted loops to its end, and skips the turns that bring nothing new.

Processes take a turn at a time. Soon they stand where they stood before, with the same mail, and
each clock has gained as much as in the stretch before: that stretch is a *period*. It is then run
once more with clocks that drift (see `drift`), which proves for how many periods that goes on, and
those are skipped. A slow clock that overtakes a fast one late ends the series, and a new period is
found. Loops within a period are skipped in the same way.

The order of the processes must not matter to the result. A loop on a measurement takes one turn.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from operator import mul
from random import Random
from typing import NamedTuple

from inquir import limits
from inquir.errors import LimitError
from inquir.flat.instructions import Again, Branch
from inquir.runtime.drift import Number, Series, present
from inquir.runtime.execution import Execution

Turns = dict[Again, int]
_MOST_REMEMBERED = 2000
"""How many moments are kept. It bounds a period, which can be as long as a pool is large."""
_MOST_NUMBERS_REMEMBERED = 5_000_000
_MOST_MAIL = 2000
"""Past so many unread messages for each `send`, a mailbox is taken to grow without end."""
_PAUSE = 12
"""After a try that skips fewer periods than this, so many turns pass before the next try.

A run with drifting clocks is slow, so it has to skip enough to pay.
"""
_CLOCKS_PER_STEP = 20
"""Reading so many clocks is about as much work as one instruction."""


class Ledger:
    """Gives access to an observer's numbers, so that they can be moved ahead over skipped turns.

    This base class keeps none, which serves observers that only watch where the processes go.
    """

    def __init__(self) -> None:
        self.totals: list[Number] = []
        """Sums that are only ever added to."""

    def change_clocks(self, change: Callable[[Number], Number]) -> None:
        """Replaces each number on which the future depends, always in the same order."""

    def clocks(self) -> list[Number]:
        found: list[Number] = []

        def read(number: Number) -> Number:
            found.append(number)
            return number

        self.change_clocks(read)
        return found

    @contextmanager
    def drifting(self, series: Series, slopes: list[int]) -> Iterator[None]:
        """Lets the one period that runs in this block stand for a whole series of them.

        Each clock must gain its slope in it, or else the series has only that one period. The
        clocks are left as they are at the end of the series.
        """
        gain = iter(slopes)
        self.change_clocks(lambda number: series.drifting(number, next(gain)))
        expected = [number + slope for number, slope in zip(self.clocks(), slopes)]
        yield
        if self.clocks() != expected:
            series.last = 0
        series.close()
        self.change_clocks(series.at_last)


class _Moment(NamedTuple):
    """The state of the loops and the clocks at a moment when a process has ended a turn."""

    turns: Turns
    exits: Counter[Again]
    """How often each loop has ended so far."""
    clocks: list[int]
    checksum: int
    """A weighted sum of the clocks, which grows evenly if they all do."""


class _Goal(NamedTuple):
    """The end of a period."""

    place: Hashable
    turns: Turns
    gains: Turns
    """The turns that each loop does in a period, if the period lies within one run of that loop."""


def fast_forward(execution: Execution, ledger: Ledger) -> None:
    """Runs the execution until no process can move, and keeps the ledger's numbers exact."""
    _FastForward(execution, ledger).run(None, 0)


class _FastForward:
    def __init__(self, execution: Execution, ledger: Ledger) -> None:
        self._execution, self._ledger = execution, ledger
        self._exits = Counter[Again]()
        self._work_left = limits.GATES.value + execution.program.length
        self._weights, self._random, self._pauses = list[int](), Random(0), Counter[Again]()

    def run(self, goal: _Goal | None, depth: int) -> bool:
        """Runs turn after turn. True if it reaches the goal, and False once nothing can move."""
        history = defaultdict[Hashable, list[_Moment]](list)
        previous = len(self._execution.counters)
        while (step := self._next_turn()) is not None:
            if goal and self._execution.turns == goal.turns and self._place() == goal.place:
                return True
            # One look in each sweep over the processes is enough.
            if step.process <= previous and self._skip(history, goal, depth, step):
                previous = -1
                continue
            previous = step.process
            self._spend(self._execution.counters[step.process] - step.head + 1, step)
            self._execution.resume(step)
            self._exits[step] += step not in self._execution.turns
        return False

    def _next_turn(self) -> Again | None:
        """Runs each process until it waits or ends a turn, and picks one of the latter to go on.

        That is the one with the fewest messages unread, so that no sender runs far ahead.
        """
        execution = self._execution
        while (stop := execution.run_to_turn()) is not None:
            if type(stop) is Branch:
                execution.take_branch(stop, stop.in_one_turn)
        ended, unread = [s for s in execution.unfinished if type(s) is Again], execution.unread()
        return min(ended, key=lambda step: unread[step.process], default=None)

    def _spend(self, work: int, step: Again) -> None:
        self._work_left -= work
        if self._work_left < 0:
            cause = "the turns of this loop do not settle into a pattern, so each has to be run"
            raise LimitError(f"{cause}: {limits.GATES.error().message}", step.position)

    def _place(self) -> Hashable:
        """All of the state but the clocks and the numbers of turns. A period ends as it began."""
        run = self._execution
        mail = frozenset((channel, *box) for channel, box in run.mail.items() if box)
        held = frozenset(run.pools.pool_of.items())
        return tuple(run.counters), mail, held, frozenset(run.sessions)

    def _skip(
        self, history: dict[Hashable, list[_Moment]], goal: _Goal | None, depth: int, step: Again
    ) -> bool:
        """Notes this moment. If it ends a second period in a row, skips ahead and says so."""
        run = self._execution
        if run.unread().total() > _MOST_MAIL:
            return False
        clocks = [present(number) for number in self._ledger.clocks()]
        self._spend(len(clocks) // _CLOCKS_PER_STEP, step)
        self._weights += (self._random.getrandbits(30) for _ in clocks[len(self._weights) :])
        checksum = sum(map(mul, self._weights, clocks))
        now = _Moment(run.turns.copy(), self._exits.copy(), clocks, checksum)
        remembered = sum(map(len, history.values()))
        if remembered > min(_MOST_REMEMBERED, 8 + _MOST_NUMBERS_REMEMBERED // (1 + len(clocks))):
            history.clear()
        earlier = history[place := self._place(), len(clocks)]
        earlier.append(now)
        self._spend(len(earlier) // _CLOCKS_PER_STEP, step)
        self._pauses[step] -= 1
        for gains, slopes in _periods(earlier) if self._pauses[step] < 0 else ():
            if (periods := _periods_left(now.turns, gains, goal)) > 1:
                turns = {s: now.turns.get(s, 0) + gains.get(s, 0) for s in (*now.turns, *gains)}
                series = Series(periods - 1, depth)
                self._run_series(series, _Goal(place, turns, gains), slopes)
                self._pauses[step] = _PAUSE * (series.last < min(_PAUSE, periods - 1))
                return True
        return False

    def _run_series(self, series: Series, goal: _Goal, slopes: list[int]) -> None:
        """Runs one period for real, and with it all the later ones that go the same way."""
        ledger = self._ledger
        totals, ledger.totals = ledger.totals, [0] * len(ledger.totals)
        with ledger.drifting(series, slopes):
            if not self.run(goal, series.depth + 1):
                series.last = 0
        ledger.totals = [old + series.summed(new) for old, new in zip(totals, ledger.totals)]
        for step, turns in goal.gains.items() if series.last else ():
            self._execution.turns[step] += turns * series.last


def _periods(moments: list[_Moment]) -> Iterator[tuple[Turns, list[int]]]:
    """Finds the periods that end at the last moment, and have just run twice with equal gains.

    For each it gives the turns that the loops take in it, and what each clock gains.
    """
    now, by_checksum = moments[-1], {moment.checksum: moment for moment in moments[:-1]}
    for middle in reversed(moments[:-1]):
        if (first := by_checksum.get(2 * middle.checksum - now.checksum)) is None:
            continue
        loops = dict.fromkeys((*now.turns, *middle.turns))
        gains = {s: gain for s in loops if (gain := now.turns.get(s, 0) - middle.turns.get(s, 0))}
        if gains and all(now.exits[step] == middle.exits[step] for step in gains):
            slopes = [late - early for late, early in zip(now.clocks, middle.clocks)]
            if slopes == [late - early for late, early in zip(middle.clocks, first.clocks)]:
                yield gains, slopes


def _periods_left(turns: Turns, gains: Turns, goal: _Goal | None) -> int:
    """How many periods fit before any loop's last turn, and before the goal of an outer period."""

    def room(step: Again) -> int:
        assert step.count is not None
        done, aim = turns.get(step, 0), goal.turns.get(step, 0) if goal else 0
        return (aim if goal and (aim > done or step in goal.gains) else step.count - 1) - done

    return min(room(step) // gain for step, gain in gains.items())
