"""Placements to start a search from. A wire that the circuit does not use is placed at -1."""

from collections import Counter
from collections.abc import Iterable, Sequence
from functools import cached_property
from heapq import nsmallest
from itertools import chain
from math import sqrt

from inquir.machine.model import Machine
from inquir.planning import tuning
from inquir.planning.capacity import Capacity
from inquir.planning.forms import Form
from inquir.planning.kernel import Annealing, Network, Random, Trees, ints
from inquir.planning.placing.clustering import Clustering
from inquir.planning.placing.sequential import spare_room
from inquir.planning.prices import Prices, prices


def prices_for(form: Form, machine: Machine, objective: str) -> Prices:
    wires = form.listing.width
    return prices(machine, objective, wires, len(form.tasks.wire) // max(1, wires))


class Placements:
    """Finds placements with at most `room[node]` wires on a node; by default, all it houses."""

    def __init__(
        self, form: Form, network: Network, seed: int, room: list[int] | None = None
    ) -> None:
        self._form, self._given, self._tasks = form, form.listing.start, form.tasks
        self.network, self._room = network, room or list(network.data)
        self.trees = Trees(network, form.tasks.widest * tuning.MOST_COPIES + network.size)
        self._random = Random(seed % 2**31)
        busy, self._packer = dict.fromkeys(form.workload.wires), form.packer
        self.movable = [w for w in busy if self._given[w] is None and network.size > 1]
        self.is_large = len(self.movable) > tuning.WIRES_FULLY_ANNEALED
        self._unplaced = sum(self._given[wire] is None for wire in form.packer.used)
        self.are_all_free = self._unplaced == len(form.packer.used)
        self._packings: dict[int, tuple[Annealing, list[int]]] = {}

    def first(self) -> list[int]:
        """The placement to try first, which takes no annealing."""
        return self._form.suggested or self.packed(tuning.FEWEST)

    def packed(self, rule: int) -> list[int]:
        """The cheapest of some simple packings, on the hypergraph of an anchor rule."""
        if rule not in self._packings:
            annealing = Annealing(self._packer.graph(rule), self.trees, ints(self._room))
            found = (self._packer.along(walk, self._room, rule) for walk in self._walks)
            best = min(chain.from_iterable(found), key=lambda start: annealing.price(ints(start)))
            used = set(self._packer.used)
            self._packings[rule] = annealing, [n if w in used else -1 for w, n in enumerate(best)]
        return self._packings[rule][1]

    def price(self, start: list[int], rule: int) -> int:
        self.packed(rule)
        return self._packings[rule][0].price(ints(start))

    def best_rule(self, start: list[int]) -> int:
        return min(tuning.ANCHOR_RULES, key=lambda rule: self.price(start, rule))

    def fits(self, start: list[int]) -> bool:
        return all(count <= self._room[n] for n, count in Counter(start).items() if n >= 0)

    def usable(self, starts: Iterable[list[int]]) -> list[list[int]]:
        """Of placements that were made for other forms or other limits, those that suit these."""
        used = set(self._packer.used)
        whole = (start for start in starts if len(start) == len(self._given))
        ours = ([n if w in used else -1 for w, n in enumerate(start)] for start in whole)
        return [
            start
            for start in filter(self.fits, ours)
            if all(start[wire] >= 0 and self._given[wire] in (None, start[wire]) for wire in used)
        ]

    def cluster(self, work: int) -> None:
        """Lets the multilevel annealer try on, if there are enough wires to need it."""
        if self.is_large:
            self._clustering.best(work)

    @cached_property
    def _clustering(self) -> Clustering:
        start = self.packed(tuning.FEWEST)
        return Clustering(self._tasks, self.network, self._room, self._given, start, self._random)

    def rough(self, rule: int, hints: Sequence[list[int]] = ()) -> list[int]:
        """The best placement that is known without annealing the rule's own hypergraph."""
        clustered = [self._clustering.best(0)] if self.is_large and not hints else []
        known = [self.packed(rule), *clustered, *(hints if self.is_large else ())]
        return min(known, key=lambda start: self.price(start, rule))

    def annealed(
        self, nodes: list[int], rule: int, work: int, crowding: int = 0, heat: float = 1
    ) -> list[int]:
        """Anneals a placement. At a heat of 1 it all but forgets where it started."""
        self.packed(rule)
        annealing, movable = self._packings[rule][0], ints(self.movable)
        work = int(work * min(1, len(movable) / tuning.WIRES_FULLY_ANNEALED) ** 2)
        # Of a wire's hyperedges, some change for the better and some for the worse.
        weights = annealing.graph.weight
        change = sum(weights) / len(weights) * max(1, sqrt(len(weights) / len(movable)) / 2)
        degrees = min(int(heat * change * tuning.UNIT), 2**31)
        return annealing.anneal(ints(nodes), movable, work, degrees, crowding, self._random)

    @cached_property
    def best(self) -> list[int]:
        """The cheapest placement that a short annealing finds under any anchor rule."""
        work = tuning.ANNEALING_WORK * len(self._tasks.wire)
        work = min(work, int(tuning.MOST_WORK * tuning.ANNEALING_SHARE))
        rules = tuning.ANCHOR_RULES if self.movable else ()
        rough = [(self.rough(rule), rule) for rule in rules]
        found = rough + [(self.annealed(nodes, rule, work), rule) for nodes, rule in rough]
        return min(found, key=lambda each: self.price(*each))[0] if found else self.first()

    def nudged(self, start: list[int]) -> list[int]:
        """One or two wires move next to another or trade places with it; or two nodes trade."""
        below, movable, nodes = self._random.below, self.movable, start.copy()
        neighbours = self.network.routes.machine.neighbours
        for _ in range(1 + below(3) // 2):
            wire, other = movable[below(len(movable))], movable[below(len(movable))]
            near = [nodes[other], *neighbours[nodes[other]]]
            node = near[below(len(near))]
            if self.are_all_free and self._room[node] == self._room[nodes[wire]] and not below(6):
                trade = {node: nodes[wire], nodes[wire]: node}
                nodes = [trade.get(old, old) for old in nodes]
            elif nodes.count(node) < self._room[node] and below(2):
                nodes[wire] = node
            else:
                nodes[wire], nodes[other] = nodes[other], nodes[wire]
        return nodes

    def roomier(self) -> list[list[int]]:
        """Limits that leave each node a spare qubit, and all nodes about as many as there are.

        A spare qubit lets a link start on its next pair sooner, and makes a wide gate far shorter.
        """
        wires, free, found = self._unplaced, spare_room(self._given, self._room), [self._room]
        for is_even in (False, True):
            room, left = self._room.copy(), free.copy()
            while sum(left) > wires and (is_even or room == self._room):
                spare = sum(left) - wires
                able = (n for n in range(len(room)) if left[n] and room[n] > 1)
                if not (nodes := sorted(able, key=lambda n: -room[n])[:spare]):
                    break
                for node in nodes:
                    room[node], left[node] = room[node] - 1, left[node] - 1
            found += [room] * (room not in found)
        return found[1:]

    @cached_property
    def _walks(self) -> list[list[int]]:
        """Orders in which to fill the nodes: from one end, the roomiest, and the cleanest."""
        network, nodes = self.network, range(self.network.size)
        best = min(nodes, key=lambda n: (-self._room[n], network.gate_time[n], -network.degree(n)))
        clean = sorted(nodes, key=self._node_price)[: tuning.CLEAN_NODES * any(network.gate_price)]
        if len(set(network.price)) > 1:
            links = nsmallest(tuning.CLEAN_NODES, range(network.links), network.price.__getitem__)
            clean += [network.routes.machine.links[link].a for link in links]
        firsts = dict.fromkeys((min(nodes, key=network.degree), best, *clean))
        return [self._walk(first, self._unplaced) for first in firsts]

    def _walk(self, first: int, wires: int) -> list[int]:
        """Nodes with room for so many wires, each next to the last and close to the others."""
        distance, room = self.network.distance, spare_room(self._given, self._room)
        walk, pull = [first], dict.fromkeys(range(len(room)), 0)
        price = self._node_price
        while (wires := wires - room[last := walk[-1]]) > 0:
            pull = {n: total + distance(last, n) for n, total in pull.items() if n != last}
            walk.append(min(pull, key=lambda n: (distance(last, n) + price(n), pull[n])))
        return walk

    def _node_price(self, node: int) -> int:
        return self.network.gate_price[node] + self.network.home_price[node]


def placements_for(form: Form, capacity: Capacity, objective: str) -> Placements:
    """Placements for use outside a search, which do not depend on its seed."""
    network = Network(capacity, form.listing.width, prices_for(form, capacity.machine, objective))
    return Placements(form, network, seed=0)
