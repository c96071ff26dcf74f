"""Chooses where a chip's qubits start, and the swaps that meet its needs."""

from array import array
from dataclasses import dataclass, field
from functools import partial
from itertools import accumulate
from typing import NamedTuple

from inquir.machine.model import Node
from inquir.planning import tuning
from inquir.planning.kernel import Chip, Needs, Random, SwapSearch, ints
from inquir.planning.options import Options
from inquir.planning.tuning import ARRIVE, LEAVE

ANYWHERE = -1
_REVERSE = {ARRIVE: LEAVE, LEAVE: ARRIVE}


@dataclass
class ChipNeeds:
    """The columns of `kernel.Needs`. Qubits are numbered as they arrive, after the residents."""

    residents: int = 0
    pins: dict[int, int] = field(default_factory=dict)
    """The sites of residents that have one."""
    kind: "array[int]" = field(default_factory=partial(array, "q"))
    first: "array[int]" = field(default_factory=partial(array, "q"))
    second: "array[int]" = field(default_factory=partial(array, "q"))
    site_sets: dict[tuple[int, ...], int] = field(default_factory=dict)

    def add(self, kind: int, first: int, second: int = ANYWHERE) -> int:
        self.kind.append(kind)
        self.first.append(first)
        self.second.append(second)
        return len(self.kind) - 1

    def allow(self, need: int, sites: tuple[int, ...]) -> None:
        self.second[need] = self.site_sets.setdefault(sites, len(self.site_sets))

    def first_ones(self, count: int, *, backwards: bool = False) -> Needs:
        kind, first, second = (column[:count] for column in (self.kind, self.first, self.second))
        qubits = self.residents + kind.count(ARRIVE)
        if backwards:
            kind, first, second = (
                ints(_REVERSE.get(k, k) for k in kind[::-1]),
                first[::-1],
                second[::-1],
            )
        return Needs(kind, first, second, qubits)

    @property
    def peak(self) -> int:
        """The most qubits that are on the chip at once."""
        changes = ((kind == ARRIVE) - (kind == LEAVE) for kind in self.kind)
        return max(accumulate(changes, initial=self.residents))


class Routed(NamedTuple):
    start: list[int]
    """The site of each resident."""
    events: list[tuple[int, int, int]]
    """The swaps and the needs in the order in which they happen, from `SwapSearch.replay`."""


def route_chip(node: Node, needs: ChipNeeds, options: Options, share: float) -> Routed:
    """`share` is this chip's part of the whole program's needs, and so of the work."""
    return _Router(node, needs, options, share).routed()


class _Router:
    def __init__(self, node: Node, needs: ChipNeeds, options: Options, share: float) -> None:
        self._needs, self._count, self._peak = needs, len(needs.kind), needs.peak
        if node.coupling is None:  # its sites are all alike, so the spare ones can be left out
            named = [site for sites in (*needs.site_sets, needs.pins.values()) for site in sites]
            node = Node(max(self._peak, 1 + max(named, default=0)))
        self._chip = Chip(node.neighbours, list(needs.site_sets))
        self._random, self._pinned = Random(options.seed % 2**31), ints(needs.pins)
        work = min(self._count * tuning.WORK_PER_NEED, int(share * tuning.MOST_ROUTING_WORK))
        work = max(work, self._count * tuning.LEAST_WORK_PER_NEED)
        self._budget = work * tuning.WORK_AT_EFFORT[options.effort]

    def _search(self, needs: Needs, width: int) -> SwapSearch:
        return SwapSearch(self._chip, needs, self._pinned, width)

    def routed(self) -> Routed:
        """A greedy run measures the work, and the rest of the budget goes to one wide beam."""
        needs = self._needs.first_ones(self._count)
        start, best = ints(self._placement()), self._search(needs, 1)
        swaps = best.search(start)
        width = min(self._budget // 2 // max(1, best.work), tuning.WIDEST_BEAM)
        if swaps and width > 1 and (wide := self._search(needs, width)).search(start) < swaps:
            best = wide
        return Routed(list(start), best.replay(start))

    def _placement(self) -> list[int]:
        """As in SABRE, run the first needs forwards and backwards from random sites; then try
        small changes to the best start."""
        count, width = min(self._count, tuning.NEEDS_PLACED), tuning.PLACING_WIDTH
        forwards = self._search(self._needs.first_ones(count), width)
        reverse = self._needs.first_ones(count, backwards=True)
        backwards = self._search(reverse, width)
        best = start = self._scattered()
        lowest, trials, idle = forwards.search(ints(start)), 0, 0
        while lowest and self._needs.residents and idle < tuning.IDLE_PLACEMENTS:
            spent = forwards.work + backwards.work
            if spent > self._budget // 2 and trials:
                break
            trials, idle = trials + 1, idle + 1
            if spent > self._budget // 4 and trials > 1:
                start = self._nudged(best)
            elif trials % tuning.ROUND_TRIPS:
                backwards.search(ints(map(forwards.site_of, reverse.residents)))
                start = self._with_pins([*map(backwards.site_of, range(len(best)))])
            else:
                start = self._scattered()
            if (swaps := forwards.search(ints(start))) <= lowest:
                best, lowest, idle = start, swaps, idle * (swaps == lowest)
        return best

    def _scattered(self) -> list[int]:
        """Random sites among those nearest to a port, or to any site if there is none."""
        chip, sets = self._chip, len(self._needs.site_sets)
        row = chip.size + self._random.below(sets) if sets else self._random.below(chip.size)
        sites = sorted(range(chip.size), key=partial(chip.distance, row))[: self._peak]
        sites.sort(key=lambda _: self._random.key())
        return self._with_pins(sites[: self._needs.residents])

    def _nudged(self, start: list[int]) -> list[int]:
        qubit, site = self._random.below(len(start)), self._random.below(self._chip.size)
        return self._with_pins(_moved(start, qubit, site))

    def _with_pins(self, start: list[int]) -> list[int]:
        for qubit, site in self._needs.pins.items():
            start = _moved(start, qubit, site)
        return start


def _moved(start: list[int], qubit: int, site: int) -> list[int]:
    """Whichever qubit has the site takes this one's."""
    trade = {site: start[qubit], start[qubit]: site}
    return [trade.get(old, old) for old in start]
