"""Routes one chip: with no swap if it can, and on a calibrated chip over its best sites."""

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import chain, islice, pairwise
from math import inf

from inquir.gates.table import CX
from inquir.machine.model import Machine
from inquir.machine.node import Node
from inquir.machine.operations import MEASURE
from inquir.machine.paths import rings, shortest_paths
from inquir.machine.working import working_sites
from inquir.planning import tuning
from inquir.planning.chips.embedding import (
    Usage,
    longest_without_swaps,
    on_best_sites,
    without_swaps,
)
from inquir.planning.chips.needs import ANYWHERE, ChipNeeds, Routed
from inquir.planning.chips.swap_routing import SwapRouter
from inquir.planning.chips.wear import wear_of
from inquir.planning.kernel import Chip
from inquir.planning.options import Options
from inquir.planning.tuning import Pace, Try


def work_for(needs: int, all_needs: int, options: Options) -> int:
    """The work for one chip's needs, out of those of the whole program."""
    work = min(needs * tuning.WORK_PER_NEED, tuning.MOST_ROUTING_WORK * needs // max(1, all_needs))
    return max(work, needs * tuning.LEAST_WORK_PER_NEED) * tuning.WORK_AT_EFFORT[options.effort]


def pace_of(machine: Machine, node: int, depth_weight: int) -> Pace:
    cx_time, absorbs_swaps = machine.nodes[node].duration(CX), machine.nodes[node].gates is not None
    if not cx_time:
        return Pace(absorbs_swaps=absorbs_swaps)
    pair = min((machine.pair_times[node, other] for other in machine.neighbours[node]), default=0)
    pair, measurement = (
        round(min(time / cx_time, tuning.UNIT))
        for time in (pair, machine.nodes[node].duration(MEASURE))
    )
    return Pace(depth_weight, pair, measurement, absorbs_swaps)


class ChipRouter:
    """Routes the needs of one chip. Inside, the sites that are worth using are numbered from 0."""

    def __init__(self, node: Node, needs: ChipNeeds, options: Options) -> None:
        self._sites, self._options = _usable_sites(node, needs), options
        number = {site: index for index, site in enumerate(self._sites)}
        self._needs = replace(needs, pins={q: number[site] for q, site in needs.pins.items()})
        sets = tuple(tuple(map(number.__getitem__, each)) for each in needs.site_sets)
        self._neighbours, self._plain, self._chip = _tables(
            node, (*number,), sets, options.objective
        )
        self._seed = options.seed % 2**31

    def without_swaps(self) -> Routed | None:
        found = without_swaps(self._needs, self._chip, self._options.effort, self._seed)
        return found and found.moved(dict(enumerate(self._sites)))

    def with_swaps(self, pace: Pace, work: int, *, may_end_anywhere: bool) -> Routed:
        """Routes with swaps. A calibrated chip gets several tries, each moved to its best sites."""
        hint = longest_without_swaps(self._needs, self._chip, work, self._seed)
        if not self._chip.is_priced:
            routed = SwapRouter(self._chip, self._needs, pace, work, self._seed).routed(hint, Try())
            return routed.moved(dict(enumerate(self._sites)))
        is_keen = self._options.objective == "fidelity" and self._options.effort
        most, tries = tuning.NEEDS_TRIED // max(1, len(self._needs.kind)), []
        work *= tuning.CALIBRATED_WORK if is_keen else 1
        for number, way in enumerate(tuning.CALIBRATED_TRIES[: max(1, most) if is_keen else 1]):
            chip, seed = self._chip if way.is_priced else self._plain, self._seed + number * 2**16
            routed = SwapRouter(chip, self._needs, pace, work, seed).routed(hint, way)
            graph = Usage(self._needs, routed, pace.absorbs_swaps).graph
            price, sites = on_best_sites(graph, self._chip, self._options.effort, self._seed)
            routed = routed.moved(sites)
            if is_keen and may_end_anywhere:
                price -= self._move_to_better_readout(routed)
            tries.append((price, routed))
        return min(tries)[1].moved(dict(enumerate(self._sites)))

    def _move_to_better_readout(self, routed: Routed) -> int:
        """Adds moves through empty sites before the final measurements, and gives their gain."""
        chip, total = self._chip, 0
        site = Usage(self._needs, routed, False).site
        taken = set(site.values())

        def length(a: int, b: int) -> float:
            return inf if b in taken else 2 * (chip.price(a, b) + chip.waiting[b])

        movable = set(self._needs.read) - self._needs.pins.keys()
        for qubit in sorted(movable, key=lambda qubit: (-chip.reading[site[qubit]], qubit)):
            ways, before = shortest_paths(self._neighbours, site[qubit], length)
            path = [min(range(chip.size), key=lambda end: ways[end] + chip.reading[end])]
            total += chip.reading[site[qubit]] - chip.reading[path[0]] - int(ways[path[0]])
            while path[-1] in before:
                path.append(before[path[-1]])
            routed.events.extend((ANYWHERE, a, b) for a, b in pairwise(path[::-1]))
            taken = taken - {site[qubit]} | {path[0]}
        return total


@lru_cache(maxsize=16)
def _tables(
    node: Node, sites: tuple[int, ...], sets: tuple[tuple[int, ...], ...], objective: str
) -> tuple[list[list[int]], Chip, Chip]:
    """The neighbours, and the chip without prices and with. Many plans are routed on one chip."""
    neighbours = _neighbours(node, sites)
    plain = priced = Chip(neighbours, list(sets))
    if node.is_calibrated:
        priced = Chip(neighbours, list(sets))
        priced.set_prices(*wear_of(node, sites, neighbours, objective))
    return neighbours, plain, priced


def whole_chip(node: Node, qubits: int) -> Chip:
    """As much of a node's chip as routing would use for so many qubits and no pairs."""
    return Chip(_neighbours(node, _usable_sites(node, ChipNeeds(qubits))), [])


def _neighbours(node: Node, sites: Sequence[int]) -> list[list[int]]:
    number = {site: index for index, site in enumerate(sites)}
    coupled = (sites if node.coupling is None else node.neighbours[site] for site in sites)
    return [
        [number[other] for other in others if other in number and other != site]
        for site, others in zip(sites, coupled)
    ]


def _usable_sites(node: Node, needs: ChipNeeds) -> list[int]:
    """The ports and pinned sites, ways between them, and enough sites around them."""
    working = working_sites(node)
    named = [*dict.fromkeys(chain(*needs.site_sets, needs.pins.values()))] or working[:1]
    if node.coupling is None and not node.is_calibrated:  # its sites are all alike
        spare = (site for site in working if site not in named)
        return sorted([*named, *islice(spare, needs.peak)])
    least = tuning.CALIBRATED_SITES if node.is_calibrated else tuning.LEAST_SITES
    wanted = max(least, tuning.SITES_PER_QUBIT * needs.peak)
    if len(working) <= wanted or node.coupling is None:
        return working
    found = {named[0]}
    before = shortest_paths(node.neighbours, named[0], lambda a, b: 1)[1] if named[1:] else {}
    for site in named:
        while site not in found:
            found.add(site)
            site = before[site]
    around = chain.from_iterable(map(sorted, rings(node.neighbours, named)))
    return sorted(found.union(islice(around, wanted)))
