"""Estimates a figure of a program with long loops from copies of it whose loops are short.

Once a loop has settled, each turn adds the same on average. So the figure is taken with each long
loop at two short counts, and the line through them is followed out to the real count. Loops of one
count change together, which keeps the processes in step. Nested loops multiply.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import chain, combinations
from math import prod

from inquir.flat import instructions as ins
from inquir.flat.instructions import Instruction
from inquir.flat.unrolling import unrolled_size
from inquir.runtime.loading import load_sound
from inquir.runtime.program import Program

_SHORT_COUNTS = (64, 32, 16, 8, 4, 2)


def shortened(program: Program, counts: Mapping[int, int]) -> Program:
    """With another count for each loop whose count is listed."""
    assert program.unit is not None
    unit = replace(program.unit, code=_recounted(program.unit.code, counts))
    return load_sound(unit, program.machine)


def _recounted(code: Iterable[Instruction], counts: Mapping[int, int]) -> list[Instruction]:
    def copied(step: Instruction) -> Instruction:
        if type(step) is ins.Loop and step.count and step.count in counts:
            step = step.changed(count=counts[step.count])
        return step.changed(parts=_recounted(step.parts, counts)) if step.parts else step.changed()

    return list(map(copied, code))


def _nests(code: Iterable[Instruction]) -> Iterator[frozenset[int]]:
    """For each counted loop, its count and those of the loops around it."""
    for step in code:
        own = frozenset([step.count] if type(step) is ins.Loop and step.count else [])
        yield from (own | inner for inner in (_nests(step.parts) if step.parts else ()))
        yield from [own] if own else []


class Extrapolation:
    def __init__(self, program: Program, size: int) -> None:
        """The longest of the short copies has about `size` instructions, if that can be done."""
        assert program.unit is not None
        code, nests = program.unit.code, set(_nests(program.unit.code))
        for turns in _SHORT_COUNTS:
            self.counts = {count: turns for count in chain(*nests) if count > 2 * turns}
            """The short count for each long one."""
            longer = dict.fromkeys(self.counts, 2 * turns)
            if unrolled_size(_recounted(code, longer)) <= size:
                break
        long_nests = ([count for count in nest if count in self.counts] for nest in nests)
        doubled = {frozenset[int]()}.union(*map(_subsets, long_nests))
        weights = dict.fromkeys(sorted(doubled, key=sorted), 0.0)
        for group in doubled:  # each group adds its mixed difference, times its turns to go
            reach = prod((count - turns) / turns for count in group)
            for part in _subsets([*group]):
                weights[part] += reach * (-1) ** (len(group) - len(part))
        self._weights = list(weights.values())
        self.programs = [
            shortened(program, self.counts | dict.fromkeys(group, 2 * turns)) for group in weights
        ]

    def of(self, figures: Sequence[float]) -> float:
        """From that figure of each of the `programs`."""
        # The weights add up to 1. Differences keep the digits that large weights would lose.
        return figures[0] + sum(w * (f - figures[0]) for w, f in zip(self._weights, figures))

    def by(self, figure: Callable[[Program], float]) -> float:
        return self.of([figure(each) for each in self.programs])


def _subsets(members: Sequence[int]) -> set[frozenset[int]]:
    sizes = range(len(members) + 1)
    return {frozenset(chosen) for size in sizes for chosen in combinations(members, size)}
