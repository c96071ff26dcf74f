"""Keeps a loop as a loop where one reading of its body can stand for all turns.

Each such reading is an attempt. If it fails, all that it did is undone, and the loop is unrolled.
"""

from collections import Counter as Tally
from collections.abc import Callable, Hashable, Iterator, Sequence
from contextlib import contextmanager, suppress
from copy import copy
from functools import partial, reduce
from itertools import pairwise
from math import inf
from typing import Any, NamedTuple, NoReturn

from inquir.dialects.locations import UNKNOWN_LOCATION, IrOrigin
from inquir.dialects.loops import MOST_TURNS
from inquir.errors import InputError, InquirError
from inquir.frontends.classical.budget import Budget
from inquir.frontends.classical.carrying import Carrier, Guess, Numbers, Place
from inquir.frontends.classical.cases import TooManyCasesError, Varying
from inquir.frontends.classical.counters import (
    CannotKeep,
    Counted,
    Counter,
    Linear,
    within,
)
from inquir.frontends.classical.flow import (
    NOTHING,
    Cell,
    Chooser,
    Flow,
    Join,
    Path,
    PathEnded,
    Turns,
    Values,
)
from inquir.frontends.classical.keeping import Keeping
from inquir.frontends.classical.logic import Signal
from inquir.frontends.classical.operations import Loop, Operation, Store, support, walk

Part = Callable[[Values, Join], Values]
"""Reads a part of a turn. It takes and gives the values that turns pass on, or jumps out."""
CountedTurn = Callable[[Linear, Values, Join], Values]
"""Reads a whole turn likewise, given also the number that the loop has counted to."""

_MOST_GUESSES = 100
_FEW_TURNS, _MOST_FAILURES = 32, 2
"""A short loop that failed so often is not tried again, since nesting multiplies the tries."""
_PROBING_WORK = 2000
"""A loop with a test is first unrolled for so long, since most that end at all end soon."""
_SHORT_ENOUGH_TO_SPLIT = 1000
_ONLY_BITS = "; it stays a loop only if it can end, and its turns hand on only bits and integers"


class _Undecided(Exception):
    """Measurements decide whether the loop that is being unrolled goes on."""


class ConditionalError(InputError):
    """An operation cannot take a condition. If a loop gives it one, keeping that loop helps."""


class _MayEnd(Exception):
    """The loop on a measurement may have a largest number of turns."""

    def __init__(self, states: int) -> None:
        self.states = states
        """How many states can steer it. With more turns, one of them comes round again."""


class _Turn(NamedTuple):
    """What one reading of a body has found."""

    carrier: Carrier
    ends: dict[Place, Any]
    again: Signal
    exits: list[tuple[Join | None, Signal, range]]
    """Where it can jump to (None is the loop's end), when, and the places of the values given."""


class Loops(Flow):
    """Control flow with loops that may be kept. It holds all that a failed attempt must undo."""

    def __init__(
        self, chosen: Chooser, numbers: Numbers, keeping: Keeping, budget: Budget | None = None
    ) -> None:
        super().__init__(chosen, budget)
        self.origin = IrOrigin(UNKNOWN_LOCATION)
        """Where the operations that come next stand in the source."""
        self.approximation_error = 0.0
        """The error, in operator norm, of what the reader could not turn into gates exactly."""
        self.kept: list[Counter] = []
        """The loops around this point that are being kept, the outermost first."""
        self.loop_of: dict[Signal, Counter] = {}
        """The loop that carries each of these bits."""
        self._operations: list[Operation] = []
        self._stores: list[Store] = []
        self._modifiers = 0
        self._numbers, self._keeping = numbers, keeping
        self._undone: list[tuple[object, str]] = []
        self._attempts: list[Join] = []
        self._failures, self._endless = Tally[Hashable](), set[Hashable]()
        self._has_endless_loop = False
        self._guesses: dict[Hashable, dict[Place, Guess]] = {}
        """What served for each inner loop last time, so that its body is mostly read just once."""
        self.undo_with_attempts(self, "guard", "has_branched", "approximation_error", "origin")
        self.undo_with_attempts(self, "kept", "_attempts", "_modifiers")

    # Attempts.

    def undo_with_attempts(self, owner: object, *names: str) -> None:
        """Names state that a reader holds outside of cells, which a failed attempt must restore."""
        self._undone += [(owner, name) for name in names]

    def _undoer(self) -> Callable[[], None]:
        """A function that puts everything back as it is now."""
        saved = [(owner, name, copy(getattr(owner, name))) for owner, name in self._undone]
        lists: list[list[Any]] = [self._operations, self._stores, *(j.arrivals for j in self._open)]
        lengths, depth = list(map(len, lists)), len(self._open)
        logic, budget = self.logic.mark(), self.budget.mark()

        def undo() -> None:
            self._close_joins(depth)
            for owner, name, value in saved:
                setattr(owner, name, copy(value))
            for grown, length in zip(lists, lengths):
                del grown[length:]
            self.logic.abandon(logic)
            self.budget.refund(budget)

        return undo

    def _close_joins(self, depth: int) -> None:
        """Takes back what was written since these joins were opened."""
        while len(self._open) > depth:
            for cell, old in self._open.pop().before.items():
                cell.value = old

    def _may_keep(self, site: Hashable, *, counted: bool) -> bool:
        is_free = site is not None and (site, counted) not in self._keeping.banned
        return is_free and not self._modifiers and (self._keeping.counted or not counted)

    def _is_attempt(self, refusal: Exception, site: Hashable) -> bool:
        """Whether this is the failure of the attempt that has just been made on that loop."""
        if not isinstance(refusal, CannotKeep):
            return True
        return refusal.loop.site == site and refusal.loop.depth == len(self.kept)

    def _settled(self, loop: Counter, turn: Part, values: Values) -> tuple[_Turn, list[Operation]]:
        """Reads the body until the guesses about its variables hold. No cell is left changed."""
        if not self.kept:
            self._guesses.clear()
        guesses, undo = dict(self._guesses.get(loop.site, {})), self._undoer()
        first, depth, guard = len(self._operations), len(self._open), self.guard
        logic = self.logic.mark()
        for _ in range(min(_MOST_GUESSES, 4 + (loop.turns or _MOST_GUESSES))):
            carrier = Carrier(self.logic, self._numbers, loop, guesses, self._keeping)
            with self._attempt(loop) as attempt:
                found = self._read_once(carrier, attempt, turn, values)
            if found.exits and loop.turns is not None:
                break
            if not carrier.revise(found.ends):
                self._guesses[loop.site] = {p: guesses[p] for p in found.ends if p in guesses}
                self._close_joins(depth)
                self.logic.forget_equals(logic)
                body, self._operations[first:], self.guard = self._operations[first:], [], guard
                return found, body
            undo()
        raise CannotKeep(loop)

    @contextmanager
    def _attempt(self, loop: Counter) -> Iterator[Join]:
        """Starts an attempt. Its join stays open, and knows what the cells held before the loop."""
        self.age += 1
        self._open.append(attempt := Join(self.age))
        self._attempts.append(attempt)
        self.kept.append(loop)
        self.guard = 1 if loop.turns is None else self.guard
        yield attempt
        self._attempts.pop()
        self.kept.pop()

    def _read_once(self, carrier: Carrier, attempt: Join, turn: Part, values: Values) -> _Turn:
        """Reads the body once, with the variables as the carrier guesses them."""
        starts = [carrier.start(*each) for each in enumerate(values)]
        for cell in [place for place in carrier.guesses if isinstance(place, Cell)]:
            self.write(cell, carrier.start(cell, cell.value))
        self._note_loop([bit for row in carrier.inner_bits.values() for bit in row], self.kept[-1])
        around = [(join, len(join.arrivals)) for join in self._open]
        found, written = _Turn(carrier, {}, 0, []), list[Cell]()

        def all_paths(join: Join) -> NoReturn:
            """Makes the paths that jump out of the loop meet the one that goes on."""
            nonlocal found
            paths: list[tuple[int, Path]] = []
            with suppress(PathEnded):
                paths.append((0, self.path(join, turn(starts, attempt))))
                found = found._replace(again=self.guard)
            size = len(values)
            for target, earlier in around:
                if jumps := target.arrivals[earlier:]:
                    del target.arrivals[earlier:]
                    paths += [(size, path) for path in jumps]
                    places = range(size, size := size + len(jumps[0].values))
                    when = reduce(self.logic.either, (path.guard for path in jumps))
                    found.exits.append((None if target is attempt else target, when, places))
            if not paths:  # the loop stands where no run can get to
                raise CannotKeep(self.kept[-1])
            for offset, (guard, cells, given) in paths:
                padded = [*[NOTHING] * offset, *given, *[NOTHING] * (size - offset - len(given))]
                inside = {cell: value for cell, value in cells.items() if cell in join.before}
                join.arrivals.append(Path(guard, inside, padded))
            written.extend(join.before)
            raise PathEnded

        found.ends.update(
            each for each in enumerate(self.joined(all_paths)) if each[1] is not NOTHING
        )
        for cell in written:
            found.ends[cell] = cell.value
            if cell.born < attempt.age:
                carrier.firsts.setdefault(cell, attempt.before[cell])
        return found

    def _finish(self, loop: Loop, found: _Turn) -> dict[Place, Any]:
        """Notes the loop, and gives the cells the values that it leaves in them."""
        finals = found.carrier.finals(found.ends, loop.guard)
        self._note_loop([bit.result for bit in loop.carried], loop.counter)
        self._operations.append(loop)
        for place, value in finals.items():
            if isinstance(place, Cell):
                self.write(place, value)
        return finals

    def _note_loop(self, bits: Sequence[Signal], loop: Counter) -> None:
        self.loop_of.update(dict.fromkeys(bits, loop))

    def each_case(self, values: Values, body: Callable[..., Values | None]) -> Values:
        # Carried bits seem able to take any value, so the turns of a short loop give fewer cases.
        for value in values if self.loop_of else ():
            loops = [*map(self.loop_of.get, value.outcomes())] if type(value) is Varying else []
            short = [n for n in loops if n and n.turns and n.turns <= _SHORT_ENOUGH_TO_SPLIT]
            if len(short) > 1:
                raise CannotKeep(short[0])
        return super().each_case(values, body)

    def refuse_counted_loops(self) -> None:
        """Has the counted loops around this point unrolled, as for a turn that makes a qubit."""
        for loop in self.kept:
            if loop.turns is not None:
                raise CannotKeep(loop)

    # Counted loops.

    def counted_loop(
        self,
        site: Hashable,
        numbers: Sequence[int],
        turn: CountedTurn,
        values: Values = (),
        *,
        may_stop_early: bool = False,
    ) -> Values:
        """Keeps or unrolls a loop. `site` identifies it in the source; None has it unrolled."""
        count, step = _progression(numbers)
        is_hopeless = count < _FEW_TURNS and self._failures[site] >= _MOST_FAILURES
        if step is not None and not is_hopeless and self._may_keep(site, counted=True):

            def any_turn(given: Values, end: Join) -> Values:
                return turn(Counted(((self.kept[-1], 1),)) * step + numbers[0], given, end)

            if (results := self._repeated(site, count, any_turn, values)) is not None:
                return results

        def one_turn(number: int, end: Join) -> None:
            nonlocal values
            values = turn(number, values, end)

        self.for_loop(numbers, None if may_stop_early else count, one_turn)
        return values

    def _repeated(
        self, site: Hashable, count: int | None, turn: Part, values: Values
    ) -> Values | None:
        """Keeps so many turns, or with None as many as are alike. It gives None if it cannot."""
        undo, turns = self._undoer(), MOST_TURNS + 1 if count is None else count
        origin, error = self.origin, self.approximation_error
        for _ in range(_MOST_GUESSES):
            loop = Counter((site, True), turns, len(self.kept))
            try:
                found, body = self._settled(loop, turn, values)
                if turns > MOST_TURNS:
                    raise CannotKeep(loop)
                finals = self._finish(Loop(1, loop, body, found.carrier.carried, 0, origin), found)
            except (CannotKeep, InquirError) as failure:
                undo()
                if isinstance(failure, CannotKeep):
                    if failure.loop is not loop:
                        raise
                    if count is None and 2 <= failure.turns < turns:
                        turns = failure.turns
                        continue
                elif (count or 0) > self.budget.most:
                    raise  # unrolling would only say that the loop is too long
                break
            self.approximation_error += (self.approximation_error - error) * loop.last
            self._keeping.may_mislead |= bool(found.carrier.carried) or not self._keeping.is_eager
            return [finals[place] for place in range(len(values))]
        self._failures[site] += 1
        return None

    def store_at(self, register: Sequence[Cell], index: Counted, bit: Signal) -> None:
        """Writes the bit that the counters pick. No other turn or statement may write that one."""
        counters = [counter for counter, _ in index.terms]
        for loop in self.kept:
            if loop not in counters:
                is_inner = loop.turns is not None and loop.depth > counters[0].depth
                raise CannotKeep(loop if is_inner else counters[0])
        if self.guard != 1 or not within(index, 0, len(register) - 1):
            index.refuse()
        if reduce(lambda count, each: count * (each.last + 1), counters, 1) > len(register):
            raise CannotKeep(counters[-1])
        store, inside = (
            Store(register, index, bit),
            self._open[self._open.index(self._attempts[0]) :],
        )
        cells, joins = set(store.cells), [join for join in inside if join not in self._attempts]
        if len(cells) < len(store.cells) or not all(cells.isdisjoint(j.before) for j in joins):
            raise CannotKeep(counters[-1])
        for cell in store.cells:
            self.write(cell, store)
        self._stores.append(store)
        self._operations.append(store)

    def load_at(self, register: Sequence[Cell], index: Counted) -> Signal:
        """Reads the bit that the counters pick, which this very turn must have written."""
        for store in reversed(self._stores):
            if store.register is register and store.index == index:
                return store.bit
        index.refuse()

    # Loops with a test.

    def while_loop(self, site: Hashable, test: Part, body: Part, values: Values = ()) -> Values:
        """Takes turns of the test and the body, until every path has jumped out of them.

        It tries these in order, and undoes each that fails:

        1. As many first turns as are alike are kept as a counted loop.
        2. The rest is unrolled for a short while, in case it ends soon.
        3. It is kept as a loop on a measurement.
        4. It is unrolled, if it cannot be kept or proves to have a largest number of turns.
        """
        hint = _ONLY_BITS

        def turn(given: Values, end: Join) -> Values:
            return body(test(given, end), end)

        def unrolled(end: Join, most_undecided: float = inf, most_work: float = inf) -> NoReturn:
            turns, given, work = Turns(self, hint), values, self._work
            turns.take()
            while turns.undecided <= (most_undecided if self._work - work < most_work else 0):
                given = turn(given, end)
                turns.take()
            raise _Undecided

        if self._may_keep(site, counted=True) and self._failures[site] < _MOST_FAILURES:
            # The test that ends the loop is the first thing that differs between its turns.
            values = self._repeated(site, None, turn, values) or values
        if not self._may_keep(site, counted=False):
            return self.joined(unrolled)
        undo = self._undoer()
        with suppress(_Undecided, ConditionalError):
            work = 0 if self._has_endless_loop else _PROBING_WORK
            return self.joined(partial(unrolled, most_undecided=_FEW_TURNS, most_work=work))
        undo()
        kept = partial(self._on_measurement, site, test, body, values)
        try:
            return self.joined(kept)
        except (_MayEnd, CannotKeep, InquirError) as failure:
            undo()
            if not self._is_attempt(failure, (site, False)):
                raise
            states = failure.states if isinstance(failure, _MayEnd) else None
            if isinstance(failure, TooManyCasesError) and failure.position:
                hint += f"; line {failure.position.line} needs a value that changes in each turn"
        if states is None:
            return self.joined(unrolled)
        with suppress(_Undecided, InquirError):
            return self.joined(partial(unrolled, most_undecided=states + 1))
        undo()
        self._endless.add(site)
        return self.joined(kept)

    @property
    def _work(self) -> int:
        """The work done so far, in gates. One takes about as long as ten steps on a diagram."""
        return self.budget.size + self.logic.mark().steps // 10

    def _on_measurement(
        self, site: Hashable, test: Part, body: Part, values: Values, end: Join
    ) -> NoReturn:
        """Keeps a loop on a measurement. Its first test stands in front, and the rest end turns."""
        origin, values = self.origin, test(values, end)
        counter = Counter((site, False), None, len(self.kept))
        found, parts = self._settled(counter, lambda given, to: test(body(given, to), to), values)
        if not found.exits or not self.can_hold(found.again):
            raise CannotKeep(counter)
        logic_so_far, carrier = self.logic.mark(), found.carrier
        loop = Loop(self.guard, counter, parts, carrier.carried, found.again, origin)
        finals = self._finish(loop, found)
        if site not in self._endless:
            self._require_endless(loop)
        self.logic.forget_equals(logic_so_far)
        self.has_branched = True
        self._has_endless_loop = True
        *others, last = [
            (when, partial(self.jump, target or end, [finals[place] for place in places]))
            for target, when, places in found.exits
        ]
        for when, jump in others:
            self.either(carrier.result(when, loop.guard), jump)
        last[1]()

    def _require_endless(self, loop: Loop) -> None:
        """Raises `_MayEnd` for a loop that may be bounded, whose costs unrolling makes exact."""
        if any(type(each) is Loop and each.counter.turns is None for each in walk(loop.body)):
            return
        # It is endless if a first turn can ask for a second and change nothing that bears on that.
        logic, deciding = self.logic, support(self.logic, [loop.again], loop.carried)
        pairs = ((s, bit.first) for bit in sorted(deciding) for s in (bit.inner, bit.following))
        stands_still = reduce(logic.both, (logic.differ(*pair) ^ 1 for pair in pairs), loop.again)
        if not logic.is_possible(logic.both(loop.guard or 1, stands_still)):
            raise _MayEnd(2 ** len(deciding))


def _progression(numbers: Sequence[int]) -> tuple[int, int | None]:
    """How many numbers there are, and their step if a kept loop can count through them."""
    if isinstance(numbers, range):
        count = max(0, -((numbers.start - numbers.stop) // numbers.step))
        return count, numbers.step if 2 <= count <= MOST_TURNS else None
    steps = {after - before for before, after in pairwise(numbers)}
    return len(numbers), steps.pop() if len(steps) == 1 else None
