"""How each variable that a loop changes gets from one turn to the next, and out of the loop.

The body is read with a guess for what each variable holds at the start of any turn. The guess is
right if the turn ends with a value of the same form; otherwise it is widened, and the body is read
again. That is a proof by induction over the turns. A variable is, in the order of the guesses:

- unchanged;
- a known number that grows by the same step in each turn, which is a multiple of the counter;
- a row of bits that the loop carries;
- withheld, which serves if each turn writes it before reading it.
"""

import operator
from collections.abc import Hashable, Mapping, Sequence
from itertools import chain
from typing import Any, NamedTuple, Protocol

from inquir.errors import InputError
from inquir.frontends.classical import integers
from inquir.frontends.classical.counters import CannotKeep, Counted, Counter, Withheld, counters_in
from inquir.frontends.classical.integers import Whole
from inquir.frontends.classical.keeping import Keeping
from inquir.frontends.classical.logic import Logic, Signal
from inquir.frontends.classical.operations import Carried
from inquir.gates.angles import Angle, Formula, parameter, substituted

Number = Whole | Counted | Angle
Place = Hashable
"""A cell, or the position of a value that the turns pass on."""

_ENDLESS_WIDTH = 64
"""A loop on a measurement wraps an integer of no fixed width here, as a machine would."""
_MOST_WIDENINGS, _PROVING_STEPS = 3, 40_000


class Numbers(Protocol):
    """A reader's way to take its values apart and to put them together."""

    def held(self, value: Any) -> Sequence[Number] | None:
        """The numbers in a value. It is empty for a blank one, and None for any other kind."""

    def holding(self, like: Any, numbers: Sequence[Any]) -> Any:
        """A value of the same type that holds these numbers."""

    def width(self, value: Any, place: Place) -> tuple[int, bool] | None:
        """How many digits its type has, and whether it has a sign; None if there is no bound."""


class _Steps(NamedTuple):
    """The guess that each number in a variable grows by a fixed step in each turn."""

    like: Any
    steps: list[Any]
    is_trial: bool = False
    """Whether floats start from no constant for one reading, which shows their steps unrounded."""


class _Digits(NamedTuple):
    """The guess that a variable is a row of bits that the loop carries."""

    like: Any
    size: int
    length: int
    """How many digits each of its `size` numbers has, with the sign."""
    is_signed: bool
    widenings: int = 0

    def fits(self, number: Whole) -> bool:
        is_short = integers.length(number) <= self.length
        return is_short and (self.is_signed or not integers.sign(number))

    def digits(self, number: Any) -> list[Signal]:
        return integers.digits(number, self.length - (not self.is_signed))

    def number(self, digits: Sequence[Signal]) -> Whole:
        return (integers.signed if self.is_signed else integers.unsigned)(digits)


Guess = _Steps | _Digits | None
"""What a variable is guessed to hold. None means withheld; an unchanged variable has no guess."""


class Carrier:
    """The variables of one loop, during one reading of its body."""

    def __init__(
        self,
        logic: Logic,
        numbers: Numbers,
        loop: Counter,
        guesses: dict[Place, Guess],
        keeping: Keeping,
    ) -> None:
        self._logic, self._numbers, self._loop, self.guesses = logic, numbers, loop, guesses
        self._is_eager = keeping.is_eager
        self._first_inside = 2 * len(logic.nodes)
        self.firsts: dict[Place, Any] = {}
        """What the variables hold in front of the loop."""
        self._starts: dict[Place, Any] = {}
        self.inner_bits: dict[Place, list[Signal]] = {}
        self.carried: list[Carried] = []
        self._results: dict[Signal, Signal] = {}

    def _held(self, value: Any, size: int | None = None) -> Sequence[Any] | None:
        """The numbers in a value. Given a `size`, there must be so many; a blank one has zeros."""
        held = None if isinstance(value, Withheld) else self._numbers.held(value)
        if held is None or size is None:
            return held
        return [0] * size if not held else held if len(held) == size else None

    # The start of a turn.

    def start(self, place: Place, first: Any) -> Any:
        """What the variable holds at the start of any turn, by the current guess."""
        self.firsts[place] = first
        if place in self.guesses and not self._suits(place, first):
            del self.guesses[place]  # it was taken over from an earlier run of this loop
        guess, value = self.guesses.get(place), first
        if isinstance(guess, _Steps):
            whole, real = Counted(((self._loop, 1),)), parameter(self._loop)
            pairs = zip(self._held(first) or (), guess.steps)
            grown = [n + (whole if isinstance(step, int) else real) * step for n, step in pairs]
            value = self._numbers.holding(guess.like, [real] if guess.is_trial else grown)
        elif isinstance(guess, _Digits):
            rows = [[self._logic.outcome(1, 0) for _ in guess.digits(0)] for _ in range(guess.size)]
            self.inner_bits[place] = [bit for row in rows for bit in row]
            value = self._numbers.holding(guess.like, [guess.number(row) for row in rows])
        elif place in self.guesses:
            value = Withheld(self._loop)
        self._starts[place] = value
        return value

    def _suits(self, place: Place, first: Any) -> bool:
        """Whether the variable's guess can describe the value that it has before the loop."""
        guess = self.guesses[place]
        if isinstance(guess, _Steps):
            held = self._held(first) or ()
            kinds = [int | Counted if isinstance(n, int) else float | Formula for n in guess.steps]
            return len(held) == len(kinds) and all(map(isinstance, held, kinds))
        if guess is None:
            return True
        rows = self._held(first, guess.size)
        return rows is not None and _are_whole(rows) and all(self._takes(guess, n) for n in rows)

    def _takes(self, guess: _Digits, number: Whole) -> bool:
        is_endless = self._loop.turns is None and guess[2:4] == (_ENDLESS_WIDTH, True)
        wraps = is_endless and isinstance(number, tuple) and not self._numbers.width(guess.like, 0)
        return wraps or guess.fits(number)

    # The end of a turn.

    def revise(self, ends: Mapping[Place, Any]) -> bool:
        """Widens the guesses that the turn has shown wrong, and says whether there were any."""
        wrong: dict[Place, Guess] = {}
        for place, first in self.firsts.items():
            start, guess = self._starts.get(place, first), self.guesses.get(place)
            end = ends.get(place, start)
            if place not in self.guesses:
                if not self._are_same(start, end):
                    wrong[place] = self._better(place, None, start, end)
            elif guess and (better := self._better(place, guess, start, end)) is not guess:
                wrong[place] = better
        # What is known after the first turn may be measured after the second, so bits come first.
        rows: dict[Place, Guess] = {p: g for p, g in wrong.items() if isinstance(g, _Digits)}
        self.guesses |= rows or wrong
        return bool(wrong)

    def _are_same(self, a: Any, b: Any) -> bool:
        if a is b:
            return True
        if (held := self._held(a)) is not None:
            return held == self._held(b)
        try:
            return hash(a) == hash(b) and bool(a == b)
        except TypeError:
            return False

    def _better(self, place: Place, guess: Guess, start: Any, end: Any) -> Guess:
        """Gives the same guess if the turn bears it out, and otherwise the next one to try."""
        new = self._held(end)
        if not new or (old := self._held(self.firsts[place], len(new))) is None:
            return None
        before, width = self._held(start) or (), self._numbers.width(end, place)
        is_bit = self._is_eager and width == (1, False)
        if is_bit or self._loop.turns is None or tuple in map(type, (*old, *before, *new)):
            if not _are_whole(new):
                return None
            for number in old:
                if isinstance(number, Counted):
                    number.refuse()
            if not _are_whole(old):
                return None
            if isinstance(guess, _Digits):
                return self._wider(guess, width, old, before, new)
            both = [*old, *new]
            length, is_signed = max(2, *map(integers.length, both)), any(map(integers.sign, both))
            return _Digits(end, len(new), length, is_signed)
        steps = [self._step(*pair) for pair in zip(before, new)]
        if not steps or None in steps or width == (1, False):
            return None
        if isinstance(guess, _Steps) and not guess.is_trial:
            is_exact = self._is_eager and [*map(operator.add, before, guess.steps)] == [*new]
            return guess if is_exact or guess.steps == steps else _Steps(end, steps)
        is_one_float = len(steps) == 1 and not isinstance(steps[0], int)
        return _Steps(end, steps, is_trial=self._is_eager and is_one_float and guess is None)

    def _step(self, before: Any, after: Any) -> Any:
        """By how much a known number has grown; None unless that is the same in each turn."""
        if isinstance(before, int | Counted) != isinstance(after, int | Counted):
            return None
        step = after - before
        return None if isinstance(step, Counted) or self._loop in counters_in(step) else step

    def _wider(
        self,
        guess: _Digits,
        width: tuple[int, bool] | None,
        firsts: Sequence[Whole],
        starts: Sequence[Whole],
        ends: Sequence[Whole],
    ) -> _Digits:
        """Gives the same guess if the turn's results fit in its digits, and else a longer one."""
        if all(self._takes(guess, number) for number in ends):
            return guess
        if width is None and self._loop.turns is not None:
            # No number gets further from its first value than the largest step times the turns.
            step = max(self._length_of_step(*pair) for pair in zip(starts, ends))
            length = max(step + self._loop.turns.bit_length(), *map(integers.length, firsts)) + 1
            is_signed = guess.is_signed or any(map(integers.sign, ends))
            if length <= guess.length and is_signed == guess.is_signed:
                return guess
        else:
            digits, is_signed = width or (_ENDLESS_WIDTH, True)
            length = digits + (not is_signed)
        wider = _Digits(guess.like, guess.size, length, is_signed, guess.widenings + 1)
        if wider.widenings > _MOST_WIDENINGS or not all(self._takes(wider, n) for n in firsts):
            raise CannotKeep(self._loop)
        return wider

    def _length_of_step(self, before: Whole, after: Whole) -> int:
        """Bounds the digits of the difference. It takes decision diagrams to prove them few."""
        logic, step = self._logic, integers.subtract(self._logic, after, before)
        old, new = (
            set(logic.outcomes_in(n if isinstance(n, tuple) else ())) for n in (before, after)
        )
        if not old <= new:  # such as the result of an inner loop, of which nothing is known
            return integers.length(step)
        most_steps, digits = logic.mark().steps + _PROVING_STEPS, list[Signal]()
        for digit in integers.digits(step, integers.length(step)):
            digits.append(logic.simplest(digit))
            if logic.mark().steps > most_steps:
                raise CannotKeep(self._loop)
        return integers.length(integers.signed(digits))

    # After the loop.

    def finals(self, ends: Mapping[Place, Any], entry: Signal) -> dict[Place, Any]:
        """What the changed places hold after the loop, which runs where `entry` holds."""
        finals: dict[Place, Any] = {}
        for place, inner in self.inner_bits.items():
            guess = self.guesses[place]
            assert isinstance(guess, _Digits)
            firsts, lasts = (
                [guess.digits(number) for number in self._held(value, guess.size) or ()]
                for value in (self.firsts[place], ends.get(place, self._starts[place]))
            )
            for bits in zip(inner, chain(*firsts), chain(*lasts), strict=True):
                self._carry(*bits, entry)
            rows = [guess.number([self.result(bit, entry) for bit in row]) for row in lasts]
            finals[place] = self._numbers.holding(guess.like, rows)
        for place, end in ends.items():
            if place in self.firsts and end is self._starts.get(place, self.firsts[place]):
                finals[place] = self.firsts[place]
            elif place in self.firsts and place not in self.guesses:
                finals[place] = end
            elif place not in finals:
                finals[place] = self._final(end, entry)
        return {place: finals[place] for place in ends}

    def _final(self, end: Any, entry: Signal) -> Any:
        """What a value from the end of a turn is after the loop; withheld if that is not known."""
        if isinstance(end, Withheld):
            return end
        if not (held := self._held(end)):
            is_older = any(self._are_same(end, first) for first in self.firsts.values())
            return end if is_older else Withheld(self._loop)
        # A formula rounds otherwise than the turns would, which a later comparison could show.
        formulas = (number for number in held if isinstance(number, Formula))
        if not self._is_eager and any(self._loop in counters_in(each) for each in formulas):
            return Withheld(self._loop)
        return self._numbers.holding(end, [self._final_number(n, entry) for n in held])

    def _final_number(self, number: Number, entry: Signal) -> Number:
        if isinstance(number, tuple):
            return integers.signed([self.result(bit, entry) for bit in number])
        if isinstance(number, Counted) and self._loop.turns is not None:
            return number.in_last_turn(self._loop)
        if isinstance(number, Formula) and self._loop in counters_in(number):
            try:
                return substituted(number, {self._loop: float(self._loop.last)})
            except InputError:  # Unrolling reports it at its line, and in the source's own names.
                raise CannotKeep(self._loop) from None
        return number

    def result(self, bit: Signal, entry: Signal) -> Signal:
        """The signal that has, after the loop, what this one has at the end of the last turn."""
        if bit < self._first_inside:
            return bit
        if bit not in self._results:
            self._carry(self._logic.outcome(1, 0), 0, bit, entry)
        return self._results[bit]

    def _carry(self, inner: Signal, first: Signal, following: Signal, entry: Signal) -> None:
        # A skipped loop keeps the first value, just as a skipped measurement keeps the old bit.
        result = self._logic.outcome(entry, first)
        self.carried.append(Carried(inner, first, following, result))
        self._results.setdefault(following, result)


def _are_whole(numbers: Sequence[Number]) -> bool:
    return all(isinstance(number, int | tuple) for number in numbers)
