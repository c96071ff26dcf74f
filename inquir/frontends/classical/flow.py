"""Variables and control flow, where the course of a program may depend on measurements.

Every way through the program is followed. A *path* is the set of runs that take one way; its
*guard* is the signal that is true in just those runs. A branch on a measurement splits the current
path, each part starts from the same variables, and the parts meet again at a `Join`, where each
variable becomes a choice among their values. `break`, `continue` and `return` are one and the same
thing: a jump to the join at the end of a loop, of a turn or of a call.

So a variable that is known on a path stays known there, whatever the other paths make of it.
"""

from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from functools import partial, reduce
from typing import Any, NamedTuple, NoReturn, TypeVar

from inquir import limits
from inquir.errors import InputError
from inquir.frontends.classical import integers
from inquir.frontends.classical.budget import GUESS_SLACK, Budget
from inquir.frontends.classical.cases import Varying, mapped
from inquir.frontends.classical.counters import Withheld
from inquir.frontends.classical.logic import Logic, Signal

Values = Sequence[Any]
Body = Callable[[], Values | None]
"""Reads a part of the program, and gives the values that it yields, if any."""
Chooser = Callable[[Logic, Signal, Any, Any], Any]
"""A reader's way to make one value of two: the first where the signal holds, else the second."""
_Item = TypeVar("_Item")

_MOST_UNDECIDED_TURNS = 1000
NOTHING = object()
"""Stands in a path's values for one that matters only on other paths."""


class Cell:
    """Holds the value of a variable. Write it through `Flow.write`."""

    __slots__ = ("age", "born", "value")

    def __init__(self, value: Any, age: int = 0, born: int = 0) -> None:
        self.value, self.age = value, age
        """A local variable gets `Flow.age`, so that the joins that are open now ignore it."""
        self.born = born
        """Memory that may outlast the turn that makes it notes `Flow.age` here instead."""


class Path(NamedTuple):
    """A path that waits at a join, with the values that it hands over there."""

    guard: Signal
    cells: dict[Cell, Any]
    """The values of the variables that it has written since its join was opened."""
    values: Values


class Join:
    """A point where paths meet."""

    def __init__(self, age: int) -> None:
        self.age, self.arrivals = age, list[Path]()
        self.before: dict[Cell, Any] = {}
        """What the variables that have been written since held when it was opened."""


class PathEnded(Exception):
    """The current path has gone to a join, so nothing more is read for it here."""


class Flow:
    """The current path: its guard, and the joins that are open around it."""

    def __init__(self, chosen: Chooser, budget: Budget | None = None) -> None:
        self.logic, self.budget, self._chosen = Logic(), budget or Budget(), chosen
        self.guard: Signal = 1
        self.age = 0
        """How many joins have been opened."""
        self.has_branched = False
        self.targets: dict[str, Join] = {}
        """Where each keyword, such as `break` or `return`, leads from here."""
        self._open: list[Join] = []

    def write(self, cell: Cell, value: Any) -> None:
        if self._open and cell.age < self._open[-1].age:
            self._open[-1].before.setdefault(cell, cell.value)
        cell.value = value

    # Joins.

    def joined(self, body: Callable[[Join], Values | None]) -> Values:
        """Reads the body, whose paths may leave it early through the join that it is given."""
        self.age += 1
        self._open.append(join := Join(self.age))
        with suppress(PathEnded):
            self.jump(join, body(join) or ())
        values = self.resume(join, join.arrivals) if join.arrivals else ()
        self._open.pop()
        for outer in self._open[-1:]:
            for cell, old in join.before.items():
                if cell.age < outer.age:
                    outer.before.setdefault(cell, old)
        if not join.arrivals:
            raise PathEnded
        return values

    def jump(self, join: Join, values: Values = ()) -> NoReturn:
        """Ends the current path, which goes on at the join with these values."""
        join.arrivals.append(self.path(join, values))
        raise PathEnded

    def with_targets(self, targets: dict[str, Join], body: Body) -> Values | None:
        """Reads a body in which each of these keywords leads to its join."""
        outer, self.targets = self.targets, self.targets | targets
        try:
            return body()
        finally:
            self.targets = outer

    def turn(self, end: Join, body: Body) -> None:
        """Reads one turn of a loop, which `break` and `continue` may cut short."""
        self.joined(lambda again: self.with_targets({"break": end, "continue": again}, body))

    def path(self, join: Join, values: Values = (), condition: Signal = 1) -> Path:
        """The part of the current path where the condition holds, to be resumed at an open join."""
        since = (inner for inner in self._open if inner.age >= join.age)
        cells = {
            cell: cell.value for inner in since for cell in inner.before if cell.age < join.age
        }
        return Path(self.logic.both(self.guard, condition), cells, values)

    def resume(self, join: Join, paths: Sequence[Path]) -> Values:
        """Makes one current path of several, at the innermost join, and gives their values."""
        logic, (guard, cells, values), *others = self.logic, *paths
        state = join.before | cells
        for other in others:
            chosen = partial(self._merged, guard)
            for cell, old in join.before.items():
                state[cell] = chosen(state[cell], other.cells.get(cell, old))
            values = [chosen(*both) for both in zip(values, other.values, strict=True)]
            guard = logic.simplest(logic.either(guard, other.guard))
        for cell, value in state.items():
            cell.value = value
        self.guard = guard
        return values

    def _merged(self, condition: Signal, then: Any, otherwise: Any) -> Any:
        if then is NOTHING or otherwise is NOTHING:
            return otherwise if then is NOTHING else then
        if then is otherwise or condition < 2:
            return then if condition else otherwise
        for value in (then, otherwise):
            if isinstance(value, Withheld):
                return Withheld(value.loop)
        return self._chosen(self.logic, condition, then, otherwise)

    # Branches.

    def can_hold(self, condition: Signal) -> bool:
        """Whether the condition may be true on the current path."""
        if condition < 2 or not self.guard:
            return bool(condition)
        return self.logic.is_possible(self.logic.both(self.guard, condition))

    def branch(self, arms: Iterable[tuple[Signal, Body]], *, reads_all: bool = False) -> Values:
        """Reads each arm under its condition, of which exactly one holds, and joins their paths.

        With `reads_all`, even arms that cannot run are read, so that their mistakes are reported.
        """
        live = [arm for arm in arms if reads_all or self.can_hold(arm[0])]
        if len(live) == 1:
            return live[0][1]() or ()
        self.budget.charge(max(0, len(live) - 1))
        self.has_branched, entry = True, self.guard

        def each_arm(join: Join) -> NoReturn:
            for condition, body in live:
                self.resume(join, [Path(self.logic.both(entry, condition), {}, ())])
                with suppress(PathEnded):
                    self.jump(join, body() or ())
            raise PathEnded

        escaped = self._arrivals()
        values = self.joined(each_arm)
        if self._arrivals() == escaped:  # no path has jumped out, whatever the logic can prove
            self.guard = entry
        return values

    def _arrivals(self) -> int:
        return sum(len(join.arrivals) for join in self._open)

    def either(self, condition: Signal, then: Body, otherwise: Body = tuple) -> Values:
        """Reads an `if` and its `else`, and gives the choice between what the two yield."""
        if condition < 2:
            return (then if condition else otherwise)() or ()
        return self.branch([(condition, then), (condition ^ 1, otherwise)])

    def switch(
        self, subject: integers.Whole, cases: Iterable[tuple[Iterable[int], Body]], default: Body
    ) -> Values:
        """Reads the body of the case that lists the subject's value, or else the default."""
        logic, arms = self.logic, list[tuple[Signal, Body]]()
        for labels, body in cases:
            hits = (integers.equal(logic, subject, label) for label in labels)
            arms.append((reduce(logic.either, hits, 0), body))
        matched = reduce(logic.either, (condition for condition, _ in arms), 0)
        return self.branch([*arms, (matched ^ 1, default)])

    def each_case(self, values: Values, body: Callable[..., Values | None]) -> Values:
        """Reads the body on known values, once for each case of those that vary."""
        if Varying not in map(type, values):
            return body(*values) or ()
        cases = mapped(lambda *known: list(known), *values).cases(self.guard or 1)
        return self.branch((condition, partial(body, *known)) for condition, known in cases)

    # Unrolling.

    def for_loop(
        self, items: Iterable[_Item], count: int | None, turn: Callable[[_Item, Join], object]
    ) -> None:
        """Unrolls a loop. If no turn jumps out, give its `count`, so that its size is foreseen."""
        budget, logic = self.budget, self.logic

        def turns(end: Join) -> None:
            for item in items:
                size, nodes = budget.size, logic.size
                if count is None:
                    budget.step()
                turn(item, end)
                budget.charge(budget.size == size)
                if (logic.size - nodes) * (count or 0) > GUESS_SLACK * logic.most:
                    raise limits.GATES.error()

        with budget.repeating(count or 0):
            self.joined(turns)

    def leave_unless(self, condition: Signal, join: Join, values: Values = ()) -> None:
        """Jumps to the join where the condition is false, as the test of a loop does."""
        self.either(condition ^ 1, partial(self.jump, join, values))


class Turns:
    """Counts the turns of a loop with no fixed end, and refuses one that may never end."""

    def __init__(self, flow: Flow, hint: str = "") -> None:
        self._hint = hint
        self._flow, self._entry, self.undecided = flow, flow.guard, 0

    def take(self) -> None:
        self._flow.budget.step()
        # An arm that is read only to be checked has the guard 0, which hides what steers it.
        self.undecided += self._flow.guard != self._entry or not self._entry
        if self.undecided > _MOST_UNDECIDED_TURNS:
            cause = f"this loop is not sure to end within {_MOST_UNDECIDED_TURNS:,} turns"
            raise InputError(f"{cause}, since it depends on a measurement{self._hint}")
