"""Finds the best design for one layout: the distance, the factories and the links' schemes.

The candidates are the same for every link and budget, which only decide which of them are allowed
and how long they take. The search is exhaustive up to sound bounds, so a faster or cleaner link
cannot make its result worse.
"""

from collections.abc import Iterable, Iterator, Sequence
from copy import copy
from dataclasses import dataclass, replace
from itertools import chain
from math import ceil, floor, inf, log2
from typing import NamedTuple

from inquir.estimation.factories import Factory, bare_factory, factories_for, folded
from inquir.estimation.layouts import Layout, Wire
from inquir.estimation.links import Scheme, distillations, injected_error, seam, seam_rate
from inquir.estimation.pacing import Pacer, Prices
from inquir.estimation.request import BEVERLAND, QUBITS, TIME, VOLUME
from inquir.estimation.surface_code import DISTANCES, SurfaceCode, tile_qubits, tiles_for
from inquir.machine.logical import total
from inquir.support.progress import track

LARGEST_MODULE = "module"
"""A goal of its own, for saying how large the modules would have to be."""
_FOLDED_FROM = 1 / 3
"""A factory that would take more than this part of a module may also be folded."""
_ROUNDING = 1e-12


class Size(NamedTuple):
    """Physical qubits, by what they are for."""

    data: int
    factories: int
    network: int


@dataclass(frozen=True)
class Design:
    """Its lists have an entry for each kind of module or link, in the order of the `Pacer`."""

    distance: int
    factory: Factory | None
    factories: Sequence[int]
    schemes: Sequence[Scheme]
    sizes: Sequence[Size]
    qubits: int
    prices: Prices
    time: float
    """It starts as the time that the factories take, and is raised to that of the clock."""

    @property
    def largest(self) -> Size:
        return max(self.sizes, key=sum)

    def lasting(self, time: float) -> "Design":
        return replace(self, time=time) if time > self.time else self

    def rank(self, goal: str) -> tuple[float, ...]:
        return _rank(goal, self.qubits, self.time, sum(self.largest))


def _rank(goal: str, qubits: float, time: float, largest: float) -> tuple[float, ...]:
    own = {VOLUME: qubits * time, QUBITS: qubits, TIME: time, LARGEST_MODULE: largest}
    return own[goal], qubits, time


class Sizer:
    def __init__(self, layout: Layout, code: SurfaceCode, budget: float) -> None:
        self.layout, self.code = layout, code
        self.work = total(load.work for load in layout.loads.values())
        self.logical_pairs = layout.pairs.total()
        causes = (True, self.work.t_states(1), self.work.rotations, self.logical_pairs)
        self.share = budget / sum(map(bool, causes))
        """Of the budget, for each of tiles, T states, synthesis and pairs that the run has."""
        self.t_per_rotation = 0
        if self.work.rotations:
            self.t_per_rotation = ceil(0.53 * log2(self.work.rotations / self.share) + 4.86)
        self.t_states = self.work.t_states(self.t_per_rotation)
        self.pacer = pacer = Pacer(layout, self.t_per_rotation)
        self._states = [load.work.t_states(self.t_per_rotation) for load in pacer.loads]
        self._tiles = [tiles_for(load.qubits + load.halves) for load in pacer.loads]
        self.limits = [load.limit for load in pacer.loads]
        self.distilled = factories_for(code, self.share / self.t_states) if self.t_states else []
        self._offered = _offered(code, self.distilled, min(self.limits))
        self._most_runs = inf
        self._distillations = {wire: self._sequences(wire) for wire in pacer.wires}

    def tightest(self, limit: float, *, is_rough: bool = False) -> Design | None:
        """The design with the smallest modules, with the factories that this limit would allow.

        A rough one goes by the bounds of a single run of the clock.
        """
        free = copy(self)
        free.limits = [inf] * len(self.limits)
        free._offered = _offered(self.code, self.distilled, limit)
        free._most_runs = 1 if is_rough else inf
        return free.best(LARGEST_MODULE)

    def _sequences(self, wire: Wire) -> list[Scheme]:
        found = distillations(injected_error(wire.fidelity, self.code))
        return [scheme for scheme in found if self._is_clean(scheme)]

    def _is_clean(self, scheme: Scheme) -> bool:
        return scheme.error * self.logical_pairs <= self.share

    @property
    def needs_no_distillation(self) -> bool:
        return self.code.t_error * self.t_states < self.share

    def best(
        self,
        goal: str,
        *,
        pair_time: float | None = None,
        like: Design | None = None,
        pace: int | None = None,
    ) -> Design | None:
        """None if nothing fits. The options ask what would be, with another time for a raw pair
        on every link, with schemes like another design's, or with factories for a longer run."""
        best: Design | None = None
        for distance in track(DISTANCES, "trying distances"):
            if any(n * tile_qubits(distance) > most for n, most in zip(self._tiles, self.limits)):
                break
            if best and self._floor(goal, distance, pair_time) >= best.rank(goal):
                break
            found = (
                design.lasting(self.pacer.at_least(design.prices))
                for schemes, times in self._links(goal, distance, pair_time, like)
                for design in self._designs(goal, distance, schemes, times, pace)
            )
            for design in sorted(filter(self._is_reliable, found), key=lambda d: d.rank(goal)):
                best = self._timed_if_better(design, best, goal) or best
        return best

    def _timed_if_better(self, design: Design, best: Design | None, goal: str) -> Design | None:
        """The clock runs only if the latest bounds leave the design a chance."""
        pacer = self.pacer
        for time_of in (pacer.at_least, pacer.time)[: 1 + (pacer.runs < self._most_runs)]:
            design = design.lasting(time_of(design.prices))
            if not self._is_reliable(design) or (best and best.rank(goal) <= design.rank(goal)):
                return None
        return design

    def _floor(self, goal: str, distance: int, pair_time: float | None) -> tuple[float, ...]:
        """No design of this distance, or of a greater one, ranks before this."""
        step, pacer = self.code.step_time(distance), self.pacer
        pairs = [
            min((s.raw_pairs for s in self._distillations[wire]), default=1)
            * (wire.pair_time if pair_time is None else pair_time)
            for wire in pacer.wires
        ]
        if self.code.model != BEVERLAND:  # a seam takes one step, if the link is quick enough
            pairs = [min(time, step) for time in pairs]
        time = pacer.at_least((*pairs, step))
        factories = self._factories(distance)
        smallest = min((factory.qubits for factory in factories if factory), default=0)
        data = [n * tile_qubits(distance) for n in self._tiles]
        sizes = [qubits + smallest * bool(n) for qubits, n in zip(data, self._states)]
        rank = _rank(goal, self._summed(sizes), time, max(sizes))
        distilling = self.t_states * min((each.volume for each in factories if each), default=0)
        return (max(rank[0], self._summed(data) * time + distilling), 0) if goal == VOLUME else rank

    def _summed(self, values: Iterable[int]) -> int:
        return sum(value * count for value, count in zip(values, self.pacer.loads.values()))

    def _factories(self, distance: int) -> Sequence[Factory | None]:
        if not self.t_states:
            return [None]
        bare = [bare_factory(self.code, distance)] * self.needs_no_distillation
        return [*bare, *self._offered]

    def link_schemes(self, wire: Wire, distance: int, time: float) -> list[Scheme]:
        """Those that are clean enough, if a raw pair takes this time."""
        schemes = self._distillations[wire]
        if self.code.model != BEVERLAND and time * seam_rate(self.code, distance) <= 1:
            return [*filter(self._is_clean, [seam(self.code, wire.fidelity, distance)]), *schemes]
        return schemes

    def _links(
        self, goal: str, distance: int, pair_time: float | None, like: Design | None
    ) -> Iterator[tuple[list[Scheme], list[float]]]:
        """For each bound on their memory, each link's quickest scheme and its time for a pair."""
        options, step = list[list[tuple[float, Scheme]]](), self.code.step_time(distance)
        for index, wire in enumerate(self.pacer.wires):
            raw = wire.pair_time if pair_time is None else pair_time
            schemes = self.link_schemes(wire, distance, raw)
            if like:
                schemes = [s for s in schemes if _is_like(s, like.schemes[index], goal)]
            options.append([(step if s.is_seam else s.raw_pairs * raw, s) for s in schemes])
        before = None
        for memory in sorted({scheme.memory for each in options for _, scheme in each} | {0}):
            fitting = [[entry for entry in each if entry[1].memory <= memory] for each in options]
            if all(fitting):
                chosen = [
                    min(each, key=lambda e: (e[0], e[1].memory, e[1].raw_pairs)) for each in fitting
                ]
                if chosen != before:
                    yield [scheme for _, scheme in chosen], [time for time, _ in chosen]
                before = chosen

    def _designs(
        self, goal: str, distance: int, schemes: list[Scheme], times: list[float], pace: int | None
    ) -> Iterator[Design]:
        """Each module has the factories that make its states within the run, as far as they fit.

        That is the run with ideal links, or one whose steps have more rounds. Under `volume`, fewer
        factories are offered only if they would not pay with ideal links. So they are saved only
        where the links hide the delay, and the distance is never raised to save one.
        """
        memory, tile = dict(zip(self.pacer.wires, schemes)), tile_qubits(distance)
        step, bare = self.code.step_time(distance), list[Size]()
        for load, tiles in zip(self.pacer.loads, self._tiles):
            data, links = tiles_for(load.qubits), sum(memory[wire].memory for wire in load.wires)
            bare.append(Size(data * tile, 0, (tiles - data + links) * tile))
        rooms = [most - sum(size) for most, size in zip(self.limits, bare)]
        tiles, is_paced = self._summed(map(sum, bare)) // tile, goal == VOLUME and not pace
        for factory in self._factories(distance):
            each = factory.qubits if factory else 0
            if any(room < each * bool(n) for room, n in zip(rooms, self._states)):
                continue
            least = min(distance, self._least_distance(tiles)) if is_paced else distance
            at_full_speed, before, steps = 0.0, None, self.pacer.fewest_steps
            for rounds in [pace * distance] if pace else _step_lengths(least):
                aim = steps * self.code.step_time(rounds)
                supplies = (supply(factory, n, aim, room) for n, room in zip(self._states, rooms))
                counts, waits = zip(*supplies)
                ideal = max(*waits, steps * self.code.step_time(least))
                volume = (tiles * tile_qubits(least) + each * self._summed(counts)) * ideal
                at_full_speed = at_full_speed or volume
                if counts != before and not (is_paced and volume < at_full_speed):
                    sizes = [Size(s.data, n * each, s.network) for s, n in zip(bare, counts)]
                    qubits, before, prices = self._summed(map(sum, sizes)), counts, (*times, step)
                    yield Design(
                        distance, factory, counts, schemes, sizes, qubits, prices, max(waits)
                    )
                if max(counts) <= 1:
                    break

    def _least_distance(self, tiles: int) -> int:
        """That which so many tiles would need with ideal links and factories."""
        allowed = self.share / (tiles * self.pacer.fewest_steps or 1)
        return next((d for d in DISTANCES if self.code.step_error(d) <= allowed), DISTANCES[-1])

    def tile_errors(self, design: Design) -> tuple[float, float]:
        """The failures of the tiles for data and of those for the network, idle or not."""
        distance = design.distance
        steps = design.time / self.code.step_time(distance)
        each = steps * self.code.step_error(distance) / tile_qubits(distance)
        data, _, network = map(self._summed, zip(*design.sizes))
        return each * data, each * network

    def _is_reliable(self, design: Design) -> bool:
        return sum(self.tile_errors(design)) <= self.share


def supply(factory: Factory | None, states: int, time: float, room: float) -> tuple[int, float]:
    """The factories that make the states in this time, as far as they fit, and what they take."""
    if not (factory and states):
        return 0, 0
    count = -(-states // max(1, floor(time / factory.duration * (1 + _ROUNDING))))
    count = int(min(count, room / factory.qubits))
    return count, -(-states // count) * factory.duration


def _step_lengths(least: int) -> Iterator[int]:
    """In rounds. After the first they are the same for every distance, with five to a doubling."""
    longer = (length << power for power in range(100) for length in (8, 9, 10, 12, 14))
    return chain([least], (length for length in chain(range(8), longer) if length > least))


def _is_like(scheme: Scheme, other: Scheme, goal: str) -> bool:
    """Where qubits count, a faster link would go over to a sequence with less memory."""
    return scheme.is_seam == other.is_seam and (goal != TIME or scheme.checks == other.checks)


def _offered(code: SurfaceCode, factories: list[Factory], limit: float) -> list[Factory]:
    """Those, folded or not, that no other beats in both size and speed."""
    large = (each for each in factories if each.qubits > _FOLDED_FROM * limit)
    kept: list[Factory] = []
    for factory in sorted([*factories, *(folded(code, each) for each in large)]):
        if not kept or factory.duration < kept[-1].duration:
            kept.append(factory)
    return kept
