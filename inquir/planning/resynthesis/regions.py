"""Finds the stretches of a circuit that are cheaper resynthesised, and a placement for them."""

from collections import Counter
from collections.abc import Callable, Iterator
from itertools import combinations
from typing import NamedTuple

from inquir.machine.model import Machine
from inquir.planning import tuning
from inquir.planning.items import Item, Listing
from inquir.planning.resynthesis.cliffords import CliffordSynthesis, cut_rank
from inquir.planning.resynthesis.parities import batch_steps, batches
from inquir.planning.resynthesis.partition import Distances, Partition
from inquir.planning.resynthesis.rotation_form import RotationForm, fits, is_clifford
from inquir.planning.routes import Routes


class _Region(NamedTuple):
    items: list[Item]
    form: RotationForm | None = None
    """None if the items stay as they are."""


def resynthesised(
    listing: Listing, machine: Machine, start: list[int]
) -> tuple[list[Item], list[int]] | None:
    """New items and the placement that they are made for, if that promises fewer pairs."""
    partition = Partition(start, Distances(Routes(machine)))
    before = sum(partition.prices(listing.items))
    if before < 2:
        return None
    regions = list(_regions(listing.items, partition, fits))
    hopes = (sum(partition.prices(region.items)) for region in regions if region.form)
    if sum(hopes) < tuning.LEAST_GAIN * before:
        return None
    _improve(partition, regions, listing, machine)
    items, room = [], min(link.capacity for link in machine.links)
    after = 0.0
    for region in regions:
        pairs, written = _cheaper(region, partition, room)
        after += pairs
        items += written
    return (items, partition.node) if after <= (1 - tuning.LEAST_GAIN) * before else None


def _layers(items: list[Item], belongs: Callable[[Item], bool]) -> list[list[Item]]:
    """The items in a valid order, in layers that belong and do not belong by turns."""
    layers: list[list[Item]] = []
    level: dict[int, int] = {}
    for item in items:
        tracks = item.tracks
        at = max([level.get(track, 0) for track in tracks], default=0)
        at += at % 2 == belongs(item)
        while len(layers) <= at:
            layers.append([])
        layers[at].append(item)
        for track in tracks:
            level[track] = at
    return layers


def _regions(
    items: list[Item], partition: Partition, belongs: Callable[[Item], bool]
) -> Iterator[_Region]:
    """Whole stretches of gates where that is promising, and otherwise their Clifford parts."""
    for index, layer in enumerate(_layers(items, belongs)):
        if index % 2 or sum(len(item.wires) > 1 for item in layer) < 2:
            yield _Region(layer)
        elif form := _promising_form(layer, partition):
            yield _Region(layer, form)
        elif belongs is fits and not all(map(is_clifford, layer)):
            yield from _regions(layer, partition, is_clifford)
        else:
            yield _Region(layer)


def _promising_form(items: list[Item], partition: Partition) -> RotationForm | None:
    prices = partition.prices(items)
    if (allowance := sum(prices)) < 2:
        return None
    form, spent = RotationForm(sorted({wire for item in items for wire in item.wires})), 0.0
    for item in items:
        known = len(form.rotations)
        form.add(item)
        for rotation in form.rotations[known:]:
            spent += partition.span(rotation.axis.support)
            if spent > tuning.BATCH_GAIN * allowance:
                return None
    entangled = form.entangled_wires()
    if len(entangled) > tuning.WIDEST_CLIFFORD:
        return None
    # Rotations on two wires and nothing else are what the search already does best.
    if not entangled and all(r.axis.support.bit_count() < 3 for r in form.rotations):
        return None if spent >= allowance else form
    ranks = sum(cut_rank(form, mask) for mask in partition.masks.values()) if entangled else 0
    return form if spent / tuning.BATCH_GAIN + ranks / 2 < allowance else None


def _improve(
    partition: Partition, regions: list[_Region], listing: Listing, machine: Machine
) -> None:
    """Move and trade wires while that lowers the spans of rotations and the ranks of cuts."""
    supports, cliffords = Counter[int](), []
    for items, form in regions:
        if form is None:
            supports.update({sum(1 << w for w in i.wires) for i in items if i.gate or i.parts})
        else:
            supports.update(rotation.axis.support for rotation in form.rotations)
            cliffords += [form] * bool(form.entangled_wires())
    wide = [(support, count) for support, count in supports.items() if support.bit_count() > 1]
    work, ranks = 0, dict[int, int]()

    def cost(moved: int) -> float:
        """Of all that these wires have a part in."""
        nonlocal work
        spans = [count * partition.span(support) for support, count in wide if support & moved]
        for mask in partition.masks.values():
            if mask not in ranks:
                ranks[mask] = sum(cut_rank(form, mask) for form in cliffords)
                work += 3 * mask.bit_count() * len(cliffords)
        work += len(spans) + len(wide) // 16 + len(partition.masks)
        return sum(spans) + sum(ranks[mask] for mask in partition.masks.values()) / 2

    def tried(*moves: tuple[int, int]) -> bool:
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
    """The same nodes, along a walk from one end."""
    left, walk = Counter(nodes), list[int]()
    while left:
        if walk:
            node = min(left, key=distances.of(walk[-1]).__getitem__)
        else:
            node = max(left, key=lambda n: sum(distances.of(n)[other] for other in left))
        walk += [node] * left.pop(node)
    return walk


def _cheaper(region: _Region, partition: Partition, room: int) -> tuple[float, list[Item]]:
    items, form = region
    as_it_is = sum(partition.prices(items))
    if form is None:
        return as_it_is, items
    planned, clifford = (
        list(batches(form.rotations, partition, room)),
        CliffordSynthesis(form, partition),
    )
    pairs = sum(batch.pairs for batch in planned) + clifford.pairs
    if pairs >= as_it_is:
        return as_it_is, items
    parts = [(batch.rotations[0].cause, batch_steps(batch, partition)) for batch in planned]
    parts.append((next(item for item in items if len(item.wires) > 1), clifford.steps))
    return pairs, [cause.causing(gate, *wires) for cause, steps in parts for gate, wires in steps]
