"""Finds the stretches of a circuit that are cheaper resynthesised, and a placement for them.

The circuit is cut into *regions* of plain gates. Each is written as Pauli rotations and a Clifford
gate, which gives an estimate of its pairs. If those promise enough in all, the placement is fitted
to them, and each region is synthesised anew where that does take fewer pairs.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator
from functools import cache
from itertools import combinations
from math import inf
from typing import NamedTuple

from inquir.flat.instructions import Instruction
from inquir.machine.model import Machine
from inquir.planning import tuning
from inquir.planning.listing import Listing, tracks_of
from inquir.planning.resynthesis.cliffords import CliffordSynthesis, cut_rank
from inquir.planning.resynthesis.parities import batch_steps, batches
from inquir.planning.resynthesis.partition import Distances, Partition
from inquir.planning.resynthesis.rotation_form import RotationForm, is_clifford
from inquir.planning.routes import Routes
from inquir.rewriting.blocks import is_elementary
from inquir.rewriting.tuning import LEAST_PAIRS_SAVED


class _Region(NamedTuple):
    members: list[int]
    form: RotationForm | None = None
    """The items as rotations and a Clifford gate; None if they are to stay as they are."""


def resynthesised(
    listing: Listing, routes: Routes, start: list[int]
) -> tuple[list[Instruction], list[int]] | None:
    """New items and the placement that they are made for, if that promises fewer pairs."""
    items, machine = listing.items, routes.machine
    partition = Partition(start, Distances(routes.distances))
    finder = _Finder(items, partition)
    before = sum(finder.prices)
    regions = list(finder.regions(range(len(items)), is_elementary)) if before > 1 else []
    if finder.hoped_gain <= tuning.LEAST_GAIN * before:
        return None
    _improve(partition, regions, listing, machine)
    prices, room = partition.prices(items), min(link.capacity for link in machine.links)
    paid = [sum(prices[n] for n in members) for members, _ in regions]

    @cache
    def best_of(index: int) -> tuple[float, list[Instruction]]:
        """A region's pairs and items: written anew if that is cheaper, and else as they are."""
        own, form = [items[n] for n in regions[index].members], regions[index].form
        anew = form and _synthesised(form, partition, room, own, paid[index])
        return anew or (paid[index], own)

    hopeful = {index: paid[index] for index, region in enumerate(regions) if region.form}
    # A sample is allowed to be out by a half.
    if _likely_gain(hopeful, lambda index: best_of(index)[0]) < tuning.LEAST_GAIN / 2 * before:
        return None
    chosen = [best_of(index) for index in range(len(regions))]
    result, after = [item for _, own in chosen for item in own], sum(pairs for pairs, _ in chosen)
    gains = after <= (1 - tuning.LEAST_GAIN) * min(before, sum(prices))
    return (result, partition.node) if gains else None


def _likely_gain(paid: dict[int, float], pairs_anew: Callable[[int], float]) -> float:
    """What many regions will save, judged by a sample in which each counts by its pairs.

    A long circuit with no structure has thousands of regions that look promising and save nothing.
    """
    if len(paid) < 2 * tuning.REGIONS_SAMPLED:
        return inf
    stride, gain, passed = sum(paid.values()) / tuning.REGIONS_SAMPLED, 0.0, 0.0
    for index, pairs in paid.items():
        if hits := (passed + pairs) // stride - passed // stride if pairs else 0:
            gain += hits * stride * (1 - pairs_anew(index) / pairs)
        passed += pairs
    return gain


class _Finder:
    """Cuts a circuit into regions, and adds up in `hoped_gain` the pairs that they may save."""

    def __init__(self, items: list[Instruction], partition: Partition) -> None:
        self._items, self._partition = items, partition
        self.prices, self.hoped_gain = partition.prices(items), 0.0

    def regions(
        self, members: Iterable[int], belongs: Callable[[Instruction], bool]
    ) -> Iterator[_Region]:
        """Splits items into regions to resynthesise and regions to keep.

        It takes whole stretches of gates where that is promising, and otherwise their Clifford
        parts.
        """
        for index, layer in enumerate(self._layers(members, belongs)):
            if index % 2 or sum(self.prices[n] > 0 for n in layer) < 2:
                yield _Region(layer)
            elif form := self._promising_form(layer):
                yield _Region(layer, form)
            elif belongs is is_elementary and not all(is_clifford(self._items[n]) for n in layer):
                yield from self.regions(layer, is_clifford)
            else:
                yield _Region(layer)

    def _layers(
        self, members: Iterable[int], belongs: Callable[[Instruction], bool]
    ) -> list[list[int]]:
        """The items in a valid order, in layers that belong and do not belong by turns."""
        layers: list[list[int]] = []
        level = defaultdict[int, int](int)
        for member in members:
            item = self._items[member]
            tracks = tracks_of(item)
            at = 0
            for track in tracks:
                if level[track] > at:
                    at = level[track]
            at += at % 2 == belongs(item)
            while len(layers) <= at:
                layers.append([])
            layers[at].append(member)
            for track in tracks:
                level[track] = at
        return layers

    def _promising_form(self, members: list[int]) -> RotationForm | None:
        """These items as rotations and a Clifford gate, if that looks like taking fewer pairs."""
        items, partition = [self._items[n] for n in members], self._partition
        paid = [self.prices[n] for n in members if self.prices[n]]
        form, spans = RotationForm(sorted({wire for item in items for wire in item.qubits})), 0.0
        allowance = tuning.BATCH_GAIN * sum(paid)
        for item in items:
            known = len(form.rotations)
            form.add(item)
            for rotation in form.rotations[known:]:
                spans += partition.span(rotation.axis.support)
            if spans > allowance:
                return None
        if form.entangled.bit_count() > tuning.WIDEST_CLIFFORD:
            return None
        # Rotations on two wires are what the search does best, so batches gain only on wider ones.
        if any(rotation.axis.support.bit_count() > 2 for rotation in form.rotations):
            spans /= 2 * tuning.BATCH_GAIN
        ranks = sum(cut_rank(form, mask) for mask in partition.masks.values())
        gain = sum(paid) - spans - ranks / 2 * sum(paid) / len(paid)
        self.hoped_gain += max(0, gain)
        return form if gain > LEAST_PAIRS_SAVED else None


def _improve(
    partition: Partition, regions: list[_Region], listing: Listing, machine: Machine
) -> None:
    """Move and trade wires while that lowers the spans of rotations and the ranks of cuts."""
    supports, cliffords = Counter[int](), []
    for members, form in regions:
        if form is None:
            items = (listing.items[n] for n in members)
            supports.update({sum(1 << w for w in i.qubits) for i in items if i.gate or i.parts})
        else:
            supports.update(rotation.axis.support for rotation in form.rotations)
            cliffords += [form] * bool(form.entangled)
    wide = [(support, count) for support, count in supports.items() if support.bit_count() > 1]
    work, ranks = 0, dict[int, int]()

    def cost(moved: int) -> float:
        """The pairs of all the rotations and cuts that these wires have a part in."""
        nonlocal work
        spans = [count * partition.span(support) for support, count in wide if support & moved]
        for mask in partition.masks.values():
            if mask not in ranks:
                ranks[mask] = sum(cut_rank(form, mask) for form in cliffords)
                work += 3 * mask.bit_count() * len(cliffords)
        work += len(spans) + len(wide) // 16 + len(partition.masks)
        return sum(spans) + sum(ranks[mask] for mask in partition.masks.values()) / 2

    def tried(*moves: tuple[int, int]) -> bool:
        """Takes wires to nodes if that lowers the cost, and says whether it did."""
        moved = sum(1 << wire for wire, _ in moves)
        before, back = cost(moved), [(wire, partition.node[wire]) for wire, _ in moves]
        for move in moves:
            partition.move(*move)
        if cost(moved) < before:
            return True
        for move in back:
            partition.move(*move)
        return False

    free = [w for w, node in enumerate(partition.node) if node >= 0 and listing.start[w] is None]
    # Strings of Paulis are mostly on neighbouring wires.
    tried(*zip(free, _in_order([partition.node[wire] for wire in free], partition.distances)))
    improved = True
    while improved:
        improved = False
        for a, b in combinations(free, 2):
            here, there = partition.node[a], partition.node[b]
            if work > tuning.PARTITION_WORK:
                return
            if here != there:
                held = partition.masks[there].bit_count()
                has_room = held < machine.nodes[there].num_of_qubits
                improved |= (has_room and tried((a, there))) or tried((a, there), (b, here))


def _in_order(nodes: list[int], distances: Distances) -> list[int]:
    """Sorts nodes along a walk that starts at the remotest, and always goes to the nearest."""
    left, walk = Counter(nodes), list[int]()
    while left:
        if walk:
            node = min(left, key=distances.of(walk[-1]).__getitem__)
        else:
            node = max(left, key=lambda n: sum(distances.of(n)[other] for other in left))
        walk += [node] * left.pop(node)
    return walk


def _synthesised(
    form: RotationForm, partition: Partition, room: int, items: list[Instruction], limit: float
) -> tuple[float, list[Instruction]] | None:
    """A region's pairs and gates once it is resynthesised; None if it takes `limit` or more."""
    planned = list(batches(form.rotations, partition, room))
    pairs = sum(batch.pairs for batch in planned)
    if pairs >= limit or pairs + (clifford := CliffordSynthesis(form, partition)).pairs >= limit:
        return None
    parts = [(batch.rotations[0].cause, batch_steps(batch, partition)) for batch in planned]
    parts.append((next(item for item in items if len(item.qubits) > 1), clifford.steps))
    gates = (cause.causing(gate, *wires) for cause, steps in parts for gate, wires in steps)
    return pairs + clifford.pairs, [*gates]
