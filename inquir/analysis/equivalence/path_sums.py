"""A sum over paths, and the rules that remove its variables.

The state is the sum, over all values of the path variables, of a phase times a basis state. Both
are polynomials in those variables, the inputs and the outcomes. Constant factors are not kept. The
rules are those of Amy, "Towards large-scale functional verification of universal quantum
circuits" (2018).
"""

from collections import Counter, defaultdict
from collections.abc import Collection, Hashable
from heapq import heappop, heappush
from itertools import count
from math import inf, pi
from typing import NamedTuple

from inquir.algebra.polynomials import (
    ONE,
    UNIT,
    ZERO,
    Monomial,
    Polynomial,
    substituted,
    times,
    variable,
    variables,
)
from inquir.analysis.equivalence.proof import ROUNDING, NoProofError, Rounding
from inquir.gates.angles import Angle, Formula
from inquir.support.progress import track

Phase = dict[Monomial, float]
"""A coefficient for each monomial, in half turns from 0 up to 2."""
_PROBES = 4
"""How many products of a factor are looked for in other factors."""
_LARGEST_FACTOR = 256
_FINEST = 4096
"""Angles near a multiple of pi over this are made exact, so that they cancel exactly."""


class _Removal(NamedTuple):
    """A way to remove a variable: solve its factor for an unknown, which adds `growth` terms."""

    growth: int
    unknown: int
    factor: Polynomial


class PathSum:
    """Holds each wire's value and the phase, as functions; `summed` are the path variables."""

    def __init__(self, budget: int) -> None:
        self.wires: dict[Hashable, Polynomial] = {}
        self.summed: set[int] = set()
        self.numbers = count()
        self.middle = 0
        """The first variable that the inverse of the circuit has added."""
        self._phase: Phase = {}
        self._generic: dict[Polynomial, Angle] = {}
        """Other angles than multiples of pi/_FINEST, which would expand into too many terms."""
        self._generic_with: dict[int, set[Polynomial]] = defaultdict(set)
        self._terms_with: dict[int, set[Monomial]] = defaultdict(set)
        self._wires_with: dict[int, set[Hashable]] = defaultdict(set)
        self._changed: set[int] = set()
        self.rounding, self._budget = Rounding(), budget

    def path_variable(self) -> int:
        self.summed.add(number := next(self.numbers))
        return number

    def has_phase_in(self, number: int) -> bool:
        return bool(self._terms_with[number] or self._generic_with[number])

    def set_wire(self, qubit: Hashable, value: Polynomial) -> None:
        old, new = variables(self.wires.get(qubit, ZERO)), variables(value)
        self.wires[qubit] = value
        for number in old - new:
            self._wires_with[number].remove(qubit)
            self._changed.add(number)
        for number in new - old:
            self._wires_with[number].add(qubit)

    def add_phase(self, half_turns: Angle, where: Polynomial) -> None:
        """Multiplies by exp(i pi half_turns) where the function is 1."""
        if UNIT in where:
            half_turns, where = -half_turns, where - ONE
        half_turns = self._rounded(half_turns)
        if isinstance(half_turns, Formula) or half_turns * _FINEST % 1 or where in self._generic:
            half_turns = self._rounded(half_turns + self._take_generic(where))
        if isinstance(half_turns, Formula) or half_turns * _FINEST % 1:
            self._generic[where] = half_turns
            for number in variables(where):
                self._generic_with[number].add(where)
        else:
            change: Phase = {}
            self._expand(half_turns, where, change)
            self._add(change)

    def _take_generic(self, where: Polynomial) -> Angle:
        for number in variables(where):
            self._generic_with[number].discard(where)
            self._changed.add(number)
        return self._generic.pop(where, 0)

    def _spend(self, terms: int) -> None:
        self._budget -= terms
        if self._budget < 0:
            raise NoProofError("the phase has too many terms")

    def _rounded(self, half_turns: Angle) -> Angle:
        if isinstance(half_turns, Formula):
            return half_turns
        nearest = round(half_turns * _FINEST) / _FINEST
        if nearest != half_turns and abs(nearest - half_turns) * pi < ROUNDING:
            self.rounding.drop((nearest - half_turns) * pi)
            return nearest % 2
        return half_turns % 2

    def _expand(self, half_turns: float, where: Polynomial, into: Phase) -> None:
        """As numbers, a xor b is a + b - 2ab. Whole turns drop out, which bounds the degree."""
        growing: list[tuple[Monomial, float]] = [(UNIT, half_turns)] if half_turns else []
        for monomial in where:
            self._spend(len(growing))
            for earlier, coefficient in growing[:]:
                term = earlier | monomial
                into[term] = into.get(term, 0) + coefficient
                if doubled := -2 * coefficient % 2:
                    growing.append((term, doubled))

    def _add(self, change: Phase) -> None:
        phase, terms_with = self._phase, self._terms_with
        for term, coefficient in change.items():
            if not (term and coefficient % 2):
                continue
            self._changed |= term
            old = phase.pop(term, 0)
            if new := (old + coefficient) % 2:
                phase[term] = new
            if not (old and new):
                for number in term:
                    terms_with[number] ^= {term}

    def _other_uses(self, number: int) -> int:
        return len(self._wires_with[number]) + len(self._generic_with[number])

    def _factor(self, number: int) -> Polynomial | None:
        """Q, if the variable is only in the phase, as (-1)^(variable Q) times a power of i."""
        if number not in self.summed or self._other_uses(number):
            return None
        terms = self._terms_with[number]
        self._spend(len(terms) // 4)
        for term in terms:
            if self._phase[term] != 1 and (len(term) > 1 or self._phase[term] % 0.5):
                return None
        return frozenset([term - {number} for term in terms if self._phase[term] >= 1])

    def _solvable(self, constraint: Polynomial) -> list[int]:
        products = variables([term for term in constraint if len(term) > 1])
        found = self.summed.intersection(variables(constraint) - products)
        return sorted(found, key=lambda n: (len(self._terms_with[n]) + self._other_uses(n), -n))

    def _remove(self, number: int) -> None:
        self._add({term: -self._phase[term] for term in self._terms_with[number]})
        self.summed.remove(number)

    def _substitution(self, number: int, value: Polynomial, without: int = -1) -> Phase:
        change: Phase = {}
        for term in self._terms_with[number]:
            if without not in term:
                change[term] = change.get(term, 0) - self._phase[term]
                self._expand(self._phase[term], times(frozenset([term - {number}]), value), change)
        return change

    def _substitute(self, number: int, value: Polynomial) -> None:
        self._add(self._substitution(number, value))
        for qubit in list(self._wires_with[number]):
            self.set_wire(qubit, substituted(self.wires[qubit], number, value))
        taken = [(self._take_generic(where), where) for where in list(self._generic_with[number])]
        for half_turns, where in taken:
            self._spend(len(where) + len(value))
            self.add_phase(half_turns, substituted(where, number, value))

    def _solve(self, number: int, constraint: Polynomial, unknown: int) -> None:
        """The sum over a variable of (-1)^(variable Q) is 0 unless Q is 0."""
        self._remove(number)
        self._substitute(unknown, constraint ^ variable(unknown))
        self.summed.remove(unknown)

    def absorb(self, outcome: int) -> None:
        """Shifts a path variable by an outcome, so that the outcome's correction cancels it."""
        for term in self._terms_with[outcome]:
            if len(term) == 2 and (
                found := self._solvable(self._factor(min(term - {outcome})) or ZERO)
            ):
                self._substitute(found[0], variable(found[0]) ^ variable(outcome))
                return

    def drop_corrections(self, coins: set[int], outcomes: set[int]) -> bool:
        """Drops the signs that a coin gives an outcome, which are global phases in each run."""
        void = [t for t in self._phase if t - coins and t & coins and t - coins <= outcomes]
        self._add({term: -self._phase[term] for term in void})
        return bool(void)

    def make_plain(self, qubit: Hashable, inputs: Collection[int]) -> None:
        """Changes a variable so that the wire is just that one, to keep products short."""
        wire = self.wires[qubit]
        found = self._solvable(wire) or [n for n in inputs if wire == variable(n) ^ ONE]
        if len(wire) > 1 and found:
            self._substitute(max(found), wire)

    def expand_generic(self) -> bool:
        """Writes the other angles on products, since two spellings of a gate share only those."""
        sums = [where for where in self._generic if len(where) > 1]
        for half_turns, where in [(self._take_generic(where), where) for where in sums]:
            numbers = Counter[Monomial]()
            for monomial in where:
                self._spend(4 * len(numbers))
                for earlier, factor in list(numbers.items()):
                    numbers[earlier | monomial] -= 2 * factor
                numbers[monomial] += 1
                numbers = Counter({term: factor for term, factor in numbers.items() if factor})
            for term, factor in numbers.items():
                if abs(factor) > _LARGEST_FACTOR:  # it would magnify the rounding of floats
                    raise NoProofError("the phase has too many terms")
                self.add_phase(half_turns * factor, frozenset([term]))
        return bool(sums)

    def _share_products(self, number: int) -> bool:
        """Shifts the variable by one whose factor has most of the same products, which cancel."""
        factor = self._factor(number)
        products = [term for term in factor or () if len(term) > 1]
        if not factor or not products or self._has_quarter_turn(number):
            return False
        others: set[int] = set()
        for probe in sorted(products, key=sorted)[:: len(products) // _PROBES + 1]:
            rarest = min((self._terms_with[n] for n in probe), key=len)
            others.update(*[t - probe for t in rarest if len(t) == len(probe) + 1 and probe < t])
        for other in sorted(others - variables(factor) - {number}):
            if 2 * sum(self._phase.get(term | {other}) == 1 for term in products) > len(products):
                self.add_phase(1, times(variable(other), factor))
                return True
        return False

    def reduce_linear(self) -> set[int]:
        """Applies the rules that raise no degree. Gives the variables that need the other rules."""
        left = set()
        while self._changed:
            changed, self._changed = self._changed, set()
            for number in changed & self.summed:
                factor = self._factor(number)
                if factor is None:
                    continue
                if any(len(term) > 1 for term in factor):
                    left.add(number)
                elif not self._without_solving(number, factor) and (
                    found := self._solvable(factor)
                ):
                    self._solve(number, factor, found[0])
        return left

    def settle_outcomes(self, outcomes: set[int]) -> None:
        """Eliminates each outcome that is an xor of others in every run that can happen."""
        for number in sorted(self.summed):
            factor = self._factor(number)
            if not factor or self._has_quarter_turn(number) or max(map(len, factor)) != 1:
                continue
            if (involved := variables(factor)) <= outcomes - self.summed:
                self._remove(number)
                self._substitute(max(involved), factor ^ variable(max(involved)))
        self.reduce_linear()

    def _has_quarter_turn(self, number: int) -> bool:
        return bool(self._phase.get(frozenset([number]), 0) % 1)

    def _without_solving(self, number: int, factor: Polynomial) -> bool:
        """Removes a variable that is unused, or has a factor i: 1 + i (-1)^Q goes as (-i)^Q."""
        if self._has_quarter_turn(number):
            self.add_phase(-0.5, factor)
        elif factor:
            return False
        self._remove(number)
        return True

    def _cheapest(self, number: int) -> _Removal | None:
        factor, options = self._factor(number), []
        if factor is None:
            return None
        if self._has_quarter_turn(number):
            return _Removal(len(factor) ** 2, number, factor)
        for unknown in self._solvable(factor)[:2]:
            growth = (len(factor) - 2) * self._other_uses(unknown) - len(factor)
            change = self._substitution(unknown, factor ^ variable(unknown), number)
            for term, coefficient in change.items():
                old = self._phase.get(term, 0)
                growth += bool((old + coefficient) % 2) - bool(old)
            options.append(_Removal(growth, unknown, factor))
        return min(options, default=None)

    def reduce(self, most_growth: float = inf) -> None:
        """Applies every rule: that which adds fewest terms first, and outwards from the middle."""
        self._changed |= self.summed
        self._spend(len(self.summed))
        queue: list[tuple[int, int, int]] = []
        for _ in track(count(), "reducing the sum"):
            stuck: set[int] = set()
            while nonlinear := self.reduce_linear():
                stuck |= nonlinear
                self._changed.update([n for n in sorted(nonlinear) if self._share_products(n)])
            for number in stuck:
                if found := self._cheapest(number):
                    heappush(queue, (found.growth, abs(number - self.middle), number))
            if not queue or queue[0][0] > most_growth:
                return
            promised, distance, number = heappop(queue)
            found = self._cheapest(number)
            if found and found.growth > promised:
                heappush(queue, (found.growth, distance, number))
            elif found and not self._without_solving(number, found.factor):
                self._solve(number, found.factor, found.unknown)
