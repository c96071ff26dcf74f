"""Estimates a figure of a program with long loops from copies of it whose loops are short.

Once a loop has settled, each turn adds the same on average. So the figure is taken with each long
loop at two short counts, and the line through them is followed out to the real count. Loops of one
count change together, which keeps the processes in step. Nested loops multiply.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import chain, combinations
from math import isclose, prod
from statistics import fmean, variance

from inquir.analysis.cost.sampling import normal_summary
from inquir.errors import ExecutionError
from inquir.flat.instructions import Instruction, Loop
from inquir.flat.unrolling import recounted, unrolled_size
from inquir.runtime.loading import load_sound, without_counted_loops
from inquir.runtime.program import Program

_LONGEST_UNROLLED = 20_000
"""A program that unrolls to more is estimated, from copies that unroll to about this many."""
_SHORT_COUNTS = (64, 32, 16, 8, 4, 2)
_STEPS_PER_SAMPLE, _FEWEST_SAMPLES = 20_000, 10
"""Copies with more instructions in all get fewer samples, since each holds many draws."""
_WORST_FORECAST = 0.05
"""The copies are trusted only if they foretell a figure that is known exactly within this part."""


def is_long(program: Program) -> bool:
    """Whether it has loops that are too long to sample or to draw turn by turn."""
    unit = program.unit if program.has_counted_loops else None
    return unit is not None and unrolled_size(unit.code) > _LONGEST_UNROLLED


class Extrapolation:
    """The short copies of a program, and the weight that each has in an estimate."""

    def __init__(self, program: Program) -> None:
        assert program.unit is not None
        self._unit, self._machine = program.unit, program.machine
        nests = set(_nests(self._unit.code))
        for turns in _SHORT_COUNTS:
            self.counts = {count: turns for count in chain(*nests) if count > 2 * turns}
            """The short count for each long one."""
            longest = self._with_counts(dict.fromkeys(self.counts, 2 * turns))
            if unrolled_size(longest) <= _LONGEST_UNROLLED:
                break
        long_nests = ([count for count in nest if count in self.counts] for nest in nests)
        doubled = {frozenset[int]()}.union(*map(_subsets, long_nests))
        self._weights = dict.fromkeys(sorted(doubled, key=sorted), 0.0)
        """A copy is known by the long counts for which it has twice the short one."""
        for group in doubled:  # each group adds its mixed difference, times its turns to go
            reach = prod((count - turns) / turns for count in group)
            for part in _subsets([*group]):
                self._weights[part] += reach * (-1) ** (len(group) - len(part))

    def _with_counts(self, counts: Mapping[int, int]) -> list[Instruction]:
        return recounted(self._unit.code, lambda it: it.count and counts.get(it.count, it.count))

    @cached_property
    def programs(self) -> list[Program]:
        """The copies, the shortest first. Each still has its loops."""
        copies = []
        for group in self._weights:
            code = self._with_counts(self.counts | {n: 2 * self.counts[n] for n in group})
            copies.append(load_sound(replace(self._unit, code=code), self._machine))
        return copies

    @cached_property
    def unrolled(self) -> list[Program]:
        """The copies with every turn written out."""
        return list(map(without_counted_loops, self.programs))

    def extended(self, figures: Iterable[float]) -> float:
        """The estimate of a figure at the real counts, from its value for each copy."""
        first, *_ = values = list(figures)
        # The weights add up to 1. Differences keep the digits that large weights would lose.
        return first + sum(w * (f - first) for w, f in zip(self._weights.values(), values))

    def scale(self, exact: float, figure: Callable[[Program], float]) -> float | None:
        """The ratio of a figure's exact value to its estimate, which corrects related estimates.

        None if the estimate is poor, so that every turn has to be run instead.
        """
        try:
            foretold = self.extended(map(figure, self.programs))
        except ExecutionError:  # with other counts, the processes no longer fit together
            return None
        is_close = isclose(foretold, exact, rel_tol=_WORST_FORECAST)
        return (exact / foretold if foretold else 1) if is_close else None

    def sampled_times(
        self, times_of: Callable[[Program, int], list[float]], samples: int, scale: float
    ) -> dict[str, float]:
        """Estimates the mean time and its percentiles. `times_of` samples a copy so many times."""
        affordable = _STEPS_PER_SAMPLE * samples // sum(each.length for each in self.unrolled)
        samples = max(2, min(samples, max(_FEWEST_SAMPLES, affordable)))
        times = [times_of(each, samples) for each in self.unrolled]
        mean, spread = self.extended(map(fmean, times)), self.extended(map(variance, times))
        return normal_summary(scale * mean, spread, samples)


def _nests(code: Iterable[Instruction]) -> Iterator[frozenset[int]]:
    """For each counted loop, its count and those of the loops around it."""
    for step in code:
        own = frozenset([step.count] if type(step) is Loop and step.count else [])
        yield from (own | inner for inner in (_nests(step.parts) if step.parts else ()))
        yield from [own] if own else []


def _subsets(members: Sequence[int]) -> set[frozenset[int]]:
    sizes = range(len(members) + 1)
    return {frozenset(chosen) for size in sizes for chosen in combinations(members, size)}
