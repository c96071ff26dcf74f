"""Chooses where a chip's qubits start, and the swaps that meet its needs."""

from collections.abc import Sequence
from functools import partial
from itertools import chain, islice
from operator import itemgetter

from inquir.planning import tuning
from inquir.planning.chips.needs import ANYWHERE, ChipNeeds, Routed
from inquir.planning.kernel import Chip, Needs, Random, SwapSearch, ints
from inquir.planning.tuning import COUPLED, Pace, Try


class SwapRouter:
    def __init__(self, chip: Chip, needs: ChipNeeds, pace: Pace, work: int, seed: int) -> None:
        self._chip, self._pace, self._budget = chip, pace, work
        self._needs, self._count, self._peak = needs, len(needs.kind), needs.peak
        self._random, self._pinned = Random(seed % 2**31), ints(needs.pins)

    def _search(self, needs: Needs, width: int, *, picks: bool = False) -> SwapSearch:
        return SwapSearch(self._chip, needs, self._pinned, width, self._pace, picks)

    def routed(self, hint: list[int] | None, way: Try) -> Routed:
        """Routes greedily, to find an order of the needs, and then with the widest beam it can."""
        order: Sequence[int] = range(self._count)
        needs, start = self._needs.in_order(order), ints(self._placement(hint, way))
        runs = [self._search(needs, 1, picks=each) for each in (False, True)]
        lowest, greedy = min(((run.search(start), run) for run in runs), key=itemgetter(0))
        best = Routed(list(start), greedy.replay(start))
        width = self._budget // 2 // max(1, runs[0].work)
        if not lowest or width < 2:
            return best
        if greedy.picks:
            order = [need for need, _, other in best.events if other == ANYWHERE]
            needs = self._needs.in_order(order)
        trips = min(tuning.WIDE_ROUND_TRIPS, width // tuning.WIDTH_FOR_ROUND_TRIP)
        wide = self._search(needs, width := min(width // (1 + 2 * trips), tuning.WIDEST_BEAM))
        backwards = trips and self._search(self._needs.in_order(order[::-1], backwards=True), width)
        for trip in range(1 + trips):
            if trip and backwards:
                start = ints(self._round_trip(wide, backwards))
            if (price := wide.search(start)) < lowest:
                old = dict(enumerate(order)) | {ANYWHERE: ANYWHERE}
                events = [(old[need], first, second) for need, first, second in wide.replay(start)]
                lowest, best = price, Routed(list(start), events)
        return best

    def _round_trip(self, forwards: SwapSearch, backwards: SwapSearch) -> list[int]:
        """Where the residents end up if the needs run backwards from the end of the last run."""
        backwards.search(ints(map(forwards.site_of, backwards.needs.residents)))
        return self._with_pins([*map(backwards.site_of, range(self._needs.residents))])

    def _placement(self, hint: list[int] | None, way: Try) -> list[int]:
        """As in SABRE, run the first needs forwards and backwards from the hint and from random
        sites; then try small changes to the best start."""
        first, picks = range(min(self._count, way.horizon)), way.picks
        width = 1 if picks else tuning.PLACING_WIDTH
        forwards = self._search(self._needs.in_order(first), width, picks=picks)
        reverse = self._needs.in_order(first[::-1], backwards=True)
        backwards = self._search(reverse, width, picks=picks)
        best = start = hint or self._scattered()
        lowest, trials, idle = forwards.search(ints(start)), 0, 0
        while lowest and self._needs.residents and idle < tuning.IDLE_PLACEMENTS:
            spent = forwards.work + backwards.work
            if spent > self._budget // 2 and trials:
                break
            trials, idle = trials + 1, idle + 1
            if spent > self._budget // 4 and trials > 1:
                start = self._nudged(best)
            elif trials % tuning.ROUND_TRIPS:
                start = self._round_trip(forwards, backwards)
            else:
                start = self._snake() if trials // tuning.ROUND_TRIPS % 2 else self._scattered()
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

    def _snake(self) -> list[int]:
        """The residents along a random walk, in the order of their first gates.

        On a line, a qubit that meets many others passes them one by one, by swaps that merge.
        """
        chip, needs, random = self._chip, self._needs, self._random
        gates = zip(needs.kind, needs.first, needs.second)
        met = (qubit for kind, *pair in gates if kind <= COUPLED for qubit in pair)
        order = dict.fromkeys(chain(islice(met, 2 * Try().horizon), range(needs.residents)))
        site, free, start = random.below(chip.size), set(range(chip.size)), [0] * needs.residents
        for qubit in (qubit for qubit in order if qubit < needs.residents):
            start[qubit] = site
            free.remove(site)
            arcs = range(chip.first_arc[site], chip.first_arc[site + 1])
            ways = [chip.head[arc] for arc in arcs if chip.head[arc] in free]
            if ways := [other for other in ways if chip.degree(other) > 1] or ways:
                site = ways[random.below(len(ways))]
            elif free:
                site = min(sorted(free), key=partial(chip.hops, site))
        return self._with_pins(start)

    def _nudged(self, start: list[int]) -> list[int]:
        qubit, site = self._random.below(len(start)), self._random.below(self._chip.size)
        return self._with_pins(_moved(start, qubit, site))

    def _with_pins(self, start: list[int]) -> list[int]:
        for qubit, site in self._needs.pins.items():
            start = _moved(start, qubit, site)
        return start


def _moved(start: list[int], qubit: int, site: int) -> list[int]:
    """The start with a qubit on another site. Any qubit that was there takes its old one."""
    trade = {site: start[qubit], start[qubit]: site}
    return [trade.get(old, old) for old in start]
