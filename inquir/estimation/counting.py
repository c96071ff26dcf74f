"""Counts the work of each module and the pairs of each link, in a circuit or a `remote` program.

Counts multiply through loops. Only the layers of rotations take more: as in Microsoft's estimator,
each T gate, Toffoli gate and rotation goes into the first layer after those that it depends on, and
a module pays for each layer in which it has a rotation.
"""

from collections import Counter, defaultdict
from collections.abc import Sequence
from functools import cache

from inquir.estimation.circuit import Priced, work_in
from inquir.flat import instructions as ins
from inquir.flat.instructions import Instruction, Loop
from inquir.flat.stretches import with_stretches
from inquir.flat.unrolling import unrolled_size
from inquir.machine.logical import FREE, HALF, ROTATION, Work, total
from inquir.machine.model import Pool

_LONGEST_RUN = 400_000
"""Up to so many instructions, every turn of every loop is layered."""
_SAMPLE = 30_000
"""In a longer program, a loop is run for twice about so many, and the second half is multiplied."""
_WINDOWS = (120, 60, 24, 12, 6, 2)
"""The turns in such a half. They have many divisors, so as to hold whole periods."""


class Tally:
    """In a circuit, every qubit counts as being on module 0."""

    def __init__(self, code: Sequence[Instruction]) -> None:
        self.pairs = Counter[tuple[int, int]]()
        """By the ends of the link, the lower first."""
        self.peaks = Counter[Pool]()
        """The most qubits of each pool that are held at once."""
        self._held, self._pool = Counter[Pool](), defaultdict[int, Pool](lambda: Pool(0))
        self._counts = defaultdict[int, Counter[Work]](Counter)
        self._runs = Counter[Instruction]()
        """How often each rotation runs."""
        self._count(code, 1)
        layering = _Layering(self._pool, is_exact=unrolled_size(code) <= _LONGEST_RUN)
        layering.run(code if self._runs else (), 1)
        layering.fence()
        self._shares, layers = layering.shares, defaultdict[int, float](float)
        for step, count in self._shares.items():
            layers[self._pool[step.qubits[0]].node] += count
        self.work = {
            node: total(work.times(n) for work, n in counts.items())._replace(
                layers=round(layers[node])
            )
            for node, counts in self._counts.items()
        }

    def priced(self, code: Sequence[Instruction]) -> list[Instruction]:
        """The same code, in which each rotation carries its mean share of a layer."""

        def marked(step: Instruction) -> Instruction:
            if step not in self._runs:
                return step
            layers, copy = self._shares.get(step, 0) / (self._runs[step] or 1), step.changed()
            copy.origin = Priced(ROTATION._replace(layers=layers), step.position)
            return copy

        return with_stretches(code, lambda stretch: list(map(marked, stretch)))

    def _count(self, code: Sequence[Instruction], times: int) -> None:
        pool = self._pool
        for step in code:
            if (work := work_in(step)) is not FREE:
                self._counts[pool[step.qubits[0]].node][work] += times
                if work is ROTATION:
                    self._runs[step] += times
            elif type(step) is Loop:
                pool.update((e.moved[0], pool[e.qubits[0]]) for e in step.entries if e.moved)
                self._count(step.body, times * _turns(step))
            elif type(step) is ins.If:
                self._count(step.parts, times)
            elif type(step) is ins.Init:
                self._take(step.qubits[0], step.pool)
            elif type(step) is ins.Pair:
                self.pairs[min(step.route), max(step.route)] += times
                for half, end in zip(step.qubits, step.pools):
                    self._take(half, end)
                    self._counts[end.node][HALF] += times
            elif consumed := step.consumed:
                self._held.subtract(pool[qubit] for qubit in consumed)
                for _, _, far, moved in step.trips if type(step) is ins.Teleport else ():
                    self._take(moved, Pool(pool[far].node))

    def _take(self, qubit: int, pool: Pool) -> None:
        self._pool[qubit] = pool
        self._held[pool] += 1
        self.peaks[pool] = max(self.peaks[pool], self._held[pool])


def _turns(loop: Loop) -> int:
    """A loop on a measurement counts for one turn."""
    return 1 if loop.count is None else loop.count


class _Layering:
    def __init__(self, pool: dict[int, Pool], *, is_exact: bool) -> None:
        self._pool, self._is_exact, self._window = pool, is_exact, cache(self._window_of)
        self._next = defaultdict[int, int](int)
        """For each qubit, the first layer that its next gate may join."""
        self._floor = 0
        self._layers: dict[tuple[int, int], tuple[float, list[Instruction]]] = {}
        """By module and number: how many layers this one stands for, and its rotations."""
        self.shares = defaultdict[Instruction, float](float)
        """How many layers each rotation pays for, in all its turns up to the last fence."""

    def run(self, code: Sequence[Instruction], weight: float) -> None:
        levels = self._next
        for step in code:
            kind, qubits = type(step), step.qubits
            if type(step) is Loop:
                self._loop(step, weight)
            elif kind is ins.Pair or kind is ins.Init:  # a name that an earlier turn has used
                levels.update(dict.fromkeys(qubits, 0))
            elif type(step) is ins.Teleport:
                levels.update({moved: levels[qubit] for qubit, _, _, moved in step.trips})
            elif step.gate or kind is ins.Share or kind is ins.Unshare or kind is ins.RemoteCx:
                work = work_in(step)
                if work is FREE and len(qubits) == 1:
                    continue
                level = max(self._floor, *[levels[qubit] for qubit in qubits])
                if work is ROTATION:
                    key = self._pool[qubits[0]].node, level
                    self._layers.setdefault(key, (weight, []))[1].append(step)
                for qubit in qubits:
                    levels[qubit] = level + (work is not FREE)

    def _loop(self, loop: Loop, weight: float) -> None:
        count, window = _turns(loop), self._window(loop)
        weights = [weight] * (window or count)
        if window:  # no layer reaches over the ends of a loop whose turns are skipped
            weights += [weight * (count - window) / window] * window
            self.fence()
        self._hand_over(loop.entries)
        for each in weights:
            self.run(loop.body, each)
            self._hand_over(loop.ends)
        if window:
            self.fence()

    def fence(self) -> None:
        """Closes all layers. The rotations of each share its price equally."""
        self._floor = max([self._floor, *self._next.values()])
        for weight, rotations in self._layers.values():
            for step in rotations:
                self.shares[step] += weight / len(rotations)
        self._layers.clear()

    def _hand_over(self, yields: Sequence[ins.Yield]) -> None:
        self._next.update({e.moved[0]: self._next[e.qubits[0]] for e in yields if e.moved})

    def _window_of(self, loop: Loop) -> int:
        """Half the turns that are run, or 0 if all are."""
        size = self._size(loop.body)
        window = next((turns for turns in _WINDOWS if turns * size <= _SAMPLE), _WINDOWS[-1])
        if len(loop.body) == size:  # with no loop inside, more turns are affordable
            window = max(window, _WINDOWS[-2])
        is_short = self._is_exact and size and _turns(loop) <= _LONGEST_RUN
        return 0 if is_short or _turns(loop) <= 2 * window else window

    def _size(self, code: Sequence[Instruction]) -> int:
        """How many instructions are run for it."""
        loops = (step for step in code if type(step) is Loop)
        inner = ((2 * self._window(loop) or _turns(loop)) * self._size(loop.body) for loop in loops)
        return len(code) + sum(inner)
