"""Finds the best design for one layout: the distance, the factories and the links' schemes.

The candidates are the same for every link, which only decides which of them are allowed and how
long they take. The search is exhaustive up to sound bounds, so a faster or cleaner link cannot make
its result worse. A *bare* design has a distance and schemes, but no factories yet.
"""

from collections.abc import Iterable, Iterator, Sequence
from copy import copy
from dataclasses import dataclass, replace
from itertools import chain
from math import ceil, floor, inf, log2
from operator import gt, sub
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
_PER_HALVING, _FEWEST_T = 0.53, 4.86
"""The T gates of a rotation: so many for each halving of its error, and so many more."""

Rank = tuple[float, ...]
"""The figure that is minimised, and then those that break ties."""
LAST: Rank = (inf,)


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
    """It starts as a bound, and is raised to that of the clock."""

    @property
    def largest(self) -> Size:
        return max(self.sizes, key=sum)

    def lasting(self, time: float) -> "Design":
        return replace(self, time=time) if time > self.time else self

    def rank(self, goal: str) -> Rank:
        return _rank(goal, self.qubits, self.time, sum(self.largest))


def _rank(goal: str, qubits: float, time: float, largest: float) -> Rank:
    own = {VOLUME: qubits * time, QUBITS: qubits, TIME: time, LARGEST_MODULE: largest}
    return own[goal], qubits, time


class Sizer:
    """The designs for one layout and one error budget."""

    def __init__(self, layout: Layout, code: SurfaceCode, budget: float) -> None:
        self.layout, self.code = layout, code
        self.work = total(load.work for load in layout.loads.values())
        self.logical_pairs = layout.pairs.total()
        causes = (True, self.work.t_states(1), self.work.rotations, self.logical_pairs)
        self.pacer = pacer = Pacer(layout, 0)
        self._tiles = [tiles_for(load.qubits + load.halves) for load in pacer.loads]
        self.limits = [load.limit for load in pacer.loads]
        self._most_runs = inf
        self._allow(budget / sum(map(bool, causes)))

    def _allow(self, share: float) -> None:
        """Sets all that depends on the budget."""
        self.share, code, rotations = share, self.code, self.work.rotations
        """Of the budget, for each of tiles, T states, synthesis and pairs that the run has."""
        k = ceil(_PER_HALVING * log2(rotations / share) + _FEWEST_T) if rotations else 0
        self.t_per_rotation, self.t_states = k, self.work.t_states(k)
        self.pacer = self.pacer.with_t_per_rotation(k)
        self._states = [load.work.t_states(k) for load in self.pacer.loads]
        self.distilled = factories_for(code, share / self.t_states) if self.t_states else []
        self._offered = _offered(code, self.distilled, min(self.limits))
        self._folded = [folded(code, each) for each in self.distilled if min(self.limits) < inf]
        """They count in the bounds, since a stricter budget may offer more of them."""
        self._sequences = {wire: self._clean_sequences(wire) for wire in self.pacer.wires}
        self._tile_error = 0.0
        """The largest failure rate of the tiles on which a choice of their distance has rested."""

    @property
    def synthesis_error(self) -> float:
        return float(self.work.rotations * 2 ** ((_FEWEST_T - self.t_per_rotation) / _PER_HALVING))

    def stricter(self, chosen: Design | None) -> "Sizer | None":
        """For the next smaller budget that offers other designs or rules `chosen` out, if any."""
        factories = [*self._factories(1), chosen and chosen.factory]
        errors = [self.t_states * factory.error for factory in factories if factory]
        errors += [self.synthesis_error, self._tile_error]
        errors += [sum(self.tile_errors(chosen))] if chosen else []
        if not any(errors):
            return None
        other = copy(self)
        other._allow(min(max(errors), self.share) * (1 - _ROUNDING))
        return other

    def tightest(self, limit: float, *, is_rough: bool = False) -> Design | None:
        """The design with the smallest modules, with the factories that this limit would allow.

        A rough one goes by the bounds of a single run of the clock.
        """
        free = copy(self)
        free.limits = [inf] * len(self.limits)
        free._offered = _offered(self.code, self.distilled, limit)
        free._most_runs = 1 if is_rough else inf
        return free.best(LARGEST_MODULE)

    def _clean_sequences(self, wire: Wire) -> list[Scheme]:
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
        to_beat: Rank = LAST,
    ) -> Design | None:
        """None if nothing fits that ranks before `to_beat`.

        The other options ask what would be, with another time for a raw pair on every link, with
        schemes like another design's, or with factories for a longer run.
        """
        best: Design | None = None
        for distance in track(DISTANCES, "trying distances"):
            if self._floor(goal, self._ideal(distance, pair_time)) >= to_beat:
                break
            found = (
                design
                for bare in self._promising(goal, distance, to_beat, pair_time, like)
                for design in self._with_factories(goal, bare, pace)
            )
            for design in sorted(filter(self._is_reliable, found), key=lambda d: d.rank(goal)):
                if better := self._timed(design, goal, to_beat):
                    best, to_beat = better, better.rank(goal)
        return best

    def may_beat(self, goal: str, to_beat: Rank) -> bool:
        """If not, no design ranks before `to_beat`, under this budget or a stricter one."""
        for distance in DISTANCES:
            if self._floor(goal, self._ideal(distance)) >= to_beat:
                break
            if any(self._promising(goal, distance, to_beat)):
                return True
        return False

    def _timed(self, design: Design, goal: str, to_beat: Rank) -> Design | None:
        """The clock runs only if the latest bounds leave the design a chance."""
        pacer = self.pacer
        for time_of in (pacer.at_least, pacer.time)[: 1 + (pacer.runs < self._most_runs)]:
            design = design.lasting(time_of(design.prices))
            if not self._is_reliable(design) or design.rank(goal) >= to_beat:
                return None
        return design

    def _floor(self, goal: str, bare: Design) -> Rank:
        """No factories can make a design that has none yet rank before this."""
        factories = self._factories(bare.distance)
        if self.t_states and not factories:
            return LAST
        usable = [each for each in (*factories, *self._folded) if each]
        smallest = min((each.qubits for each in usable), default=0)
        volume = min((each.volume for each in usable), default=0)
        tiles = list(map(sum, bare.sizes))
        sizes = [qubits + smallest * bool(n) for qubits, n in zip(tiles, self._states)]
        if any(map(gt, sizes, self.limits)):
            return LAST
        rooms = zip(self._states, map(sub, self.limits, tiles))
        time = max([bare.time, *(n * volume / room for n, room in rooms if n)])
        rank = _rank(goal, self._summed(sizes), time, max(sizes))
        if goal == VOLUME:
            return max(rank[0], bare.qubits * time + self.t_states * volume), *rank[1:]
        return rank

    def _bare(self, distance: int, schemes: list[Scheme], times: list[float]) -> Design:
        """The design with no factories, whose logical pairs take these times."""
        memory, tile = dict(zip(self.pacer.wires, schemes)), tile_qubits(distance)
        sizes, prices = list[Size](), (*times, self.code.step_time(distance))
        for load, tiles in zip(self.pacer.loads, self._tiles):
            data, links = tiles_for(load.qubits), sum(memory[wire].memory for wire in load.wires)
            sizes.append(Size(data * tile, 0, (tiles - data + links) * tile))
        qubits, time = self._summed(map(sum, sizes)), self.pacer.at_least(prices)
        return Design(distance, None, [0] * len(sizes), schemes, sizes, qubits, prices, time)

    def _ideal(self, distance: int, pair_time: float | None = None) -> Design:
        """A bare design that is as small and as quick as any of this distance or a greater one."""
        schemes, times = list[Scheme](), list[float]()
        for wire in self.pacer.wires:
            raw, known = wire.pair_time if pair_time is None else pair_time, self._sequences[wire]
            time = min((scheme.raw_pairs for scheme in known), default=1) * raw
            memory = min((scheme.memory for scheme in known), default=1)
            if self._is_quick_enough_for_a_seam(distance, raw):
                time, memory = min(time, self.code.step_time(distance)), 1
            schemes.append(Scheme(0, memory=memory))
            times.append(time)
        return self._bare(distance, schemes, times)

    def _promising(
        self,
        goal: str,
        distance: int,
        to_beat: Rank,
        pair_time: float | None = None,
        like: Design | None = None,
    ) -> Iterator[Design]:
        """The bare designs of this distance that no bound rules out."""
        if self._is_reliable(self._ideal(distance, pair_time)):
            for schemes, times in self._links(goal, distance, pair_time, like):
                bare = self._bare(distance, schemes, times)
                if self._is_reliable(bare) and self._floor(goal, bare) < to_beat:
                    yield bare

    def _summed(self, values: Iterable[int]) -> int:
        return sum(value * count for value, count in zip(values, self.pacer.loads.values()))

    def _factories(self, distance: int) -> Sequence[Factory | None]:
        if not self.t_states:
            return [None]
        bare = [bare_factory(self.code, distance)] * self.needs_no_distillation
        return [*bare, *self._offered]

    def link_schemes(self, wire: Wire, distance: int, time: float) -> list[Scheme]:
        """Those that are clean enough, if a raw pair takes this time."""
        schemes = self._sequences[wire]
        if self._is_quick_enough_for_a_seam(distance, time):
            return [*filter(self._is_clean, [seam(self.code, wire.fidelity, distance)]), *schemes]
        return schemes

    def _is_quick_enough_for_a_seam(self, distance: int, pair_time: float) -> bool:
        return self.code.model != BEVERLAND and pair_time * seam_rate(self.code, distance) <= 1

    def _links(
        self, goal: str, distance: int, pair_time: float | None, like: Design | None
    ) -> Iterator[tuple[list[Scheme], list[float]]]:
        """For each size of memory, each link's quickest scheme and its time for a pair.

        All links get that memory. Otherwise a cleaner link might take more than it did before.
        """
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
                    yield [s._replace(memory=memory) for _, s in chosen], [t for t, _ in chosen]
                before = chosen

    def _with_factories(self, goal: str, bare: Design, pace: int | None) -> Iterator[Design]:
        """Each module has the factories that make its states within the run, as far as they fit.

        That is the run with ideal links, or one whose steps have more rounds. Under `volume`, fewer
        factories are offered only if they would not pay with ideal links. So they are saved only
        where the links hide the delay, and the distance is never raised to save one.
        """
        distance, is_paced = bare.distance, goal == VOLUME and not pace
        rooms = [most - sum(size) for most, size in zip(self.limits, bare.sizes)]
        tiles = bare.qubits // tile_qubits(distance)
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
                    before = counts
                    yield replace(
                        bare.lasting(max(waits)),
                        factory=factory,
                        factories=counts,
                        sizes=[s._replace(factories=n * each) for s, n in zip(bare.sizes, counts)],
                        qubits=bare.qubits + each * self._summed(counts),
                    )
                if max(counts) <= 1:
                    break

    def _least_distance(self, tiles: int) -> int:
        """That which so many tiles would need with ideal links and factories."""
        for distance in DISTANCES:
            error = tiles * self.pacer.fewest_steps * self.code.step_error(distance)
            if error <= self.share:
                self._tile_error = max(self._tile_error, error)
                break
        return distance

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
