"""Chooses where a chip's qubits start, and the swaps that meet its needs."""

from array import array
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import accumulate, chain, islice
from typing import NamedTuple

from inquir.gates.table import CX
from inquir.machine.model import Machine, Node
from inquir.machine.operations import MEASURE
from inquir.machine.paths import rings, shortest_paths
from inquir.planning import tuning
from inquir.planning.kernel import Chip, Needs, Random, SwapSearch, ints
from inquir.planning.options import Options
from inquir.planning.tuning import ARRIVE, LEAVE, Pace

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


def work_for(needs: int, all_needs: int, options: Options) -> int:
    """The work for one chip's needs, out of those of the whole program."""
    work = min(needs * tuning.WORK_PER_NEED, tuning.MOST_ROUTING_WORK * needs // max(1, all_needs))
    return max(work, needs * tuning.LEAST_WORK_PER_NEED) * tuning.WORK_AT_EFFORT[options.effort]


def pace_of(machine: Machine, node: int, depth_weight: int) -> Pace:
    cx_time = machine.nodes[node].duration(CX)
    if not cx_time:
        return Pace()
    pair = min((machine.pair_times[node, other] for other in machine.neighbours[node]), default=0)
    times = (pair, machine.nodes[node].duration(MEASURE))
    return Pace(depth_weight, *(round(min(time / cx_time, tuning.UNIT)) for time in times))


def route_chip(node: Node, needs: ChipNeeds, pace: Pace, work: int, seed: int) -> Routed:
    """The search sees only the sites that are worth using, numbered from 0."""
    sites = _usable_sites(node, needs)
    number = {site: index for index, site in enumerate(sites)}
    coupled = (sites if node.coupling is None else node.neighbours[site] for site in sites)
    neighbours = [
        [number[other] for other in others if other in number and other != site]
        for site, others in zip(sites, coupled)
    ]
    chip = Chip(neighbours, [tuple(map(number.__getitem__, each)) for each in needs.site_sets])
    pins = {qubit: number[site] for qubit, site in needs.pins.items()}
    start, events = _Router(chip, replace(needs, pins=pins), pace, work, seed).routed()
    site_of = dict(enumerate(sites)) | {ANYWHERE: ANYWHERE}
    events = [(need, site_of[first], site_of[second]) for need, first, second in events]
    return Routed([site_of[at] for at in start], events)


def _usable_sites(node: Node, needs: ChipNeeds) -> list[int]:
    """The ports and pinned sites, ways between them, and enough sites around them."""
    named = [*dict.fromkeys(chain(*needs.site_sets, needs.pins.values()))] or [0]
    if node.coupling is None:  # its sites are all alike
        spare = (site for site in range(node.num_of_qubits) if site not in named)
        return sorted([*named, *islice(spare, needs.peak)])
    wanted = max(tuning.LEAST_SITES, tuning.SITES_PER_QUBIT * needs.peak)
    if node.num_of_qubits <= wanted:
        return list(range(node.num_of_qubits))
    found = {named[0]}
    before = shortest_paths(node.neighbours, named[0], lambda a, b: 1)[1] if named[1:] else {}
    for site in named:
        while site not in found:
            found.add(site)
            site = before[site]
    around = chain.from_iterable(map(sorted, rings(node.neighbours, named)))
    return sorted(found.union(islice(around, wanted)))


class _Router:
    def __init__(self, chip: Chip, needs: ChipNeeds, pace: Pace, work: int, seed: int) -> None:
        self._chip, self._pace, self._budget = chip, pace, work
        self._needs, self._count, self._peak = needs, len(needs.kind), needs.peak
        self._random, self._pinned = Random(seed % 2**31), ints(needs.pins)

    def _search(self, needs: Needs, width: int) -> SwapSearch:
        return SwapSearch(self._chip, needs, self._pinned, width, self._pace)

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
