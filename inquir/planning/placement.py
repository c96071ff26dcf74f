"""Placements to start a search from. A wire that the circuit does not use is placed at -1."""

from collections.abc import Iterator
from math import sqrt

from inquir.machine.model import Machine
from inquir.planning import tuning
from inquir.planning.items import Listing
from inquir.planning.kernel import Annealing, Random, Tasks, Trees, ints
from inquir.planning.sequential import fill, spare_room


class Placements:
    def __init__(
        self, listing: Listing, machine: Machine, tasks: Tasks, trees: Trees, seed: int
    ) -> None:
        self._given, self._machine, self._tasks, self._trees = listing.start, machine, tasks, trees
        self._network, self._random = trees.network, Random(seed % 2**31)
        busy, self._used = dict.fromkeys(tasks.wire), listing.used_wires()
        self._by_use = list(busy | dict.fromkeys(self._used))
        self.movable = [w for w in busy if self._given[w] is None and self._network.size > 1]
        self.are_all_free = all(self._given[wire] is None for wire in self._used)
        self._packings: dict[int, tuple[Annealing, list[int]]] = {}

    def packed(self, rule: int) -> list[int]:
        """The cheapest of some simple packings, on the hypergraph of an anchor rule."""
        if rule not in self._packings:
            graph, used = Annealing(self._tasks, self._trees, rule), set(self._used)
            best = min(self._packed_in_order(graph), key=lambda start: graph.price(ints(start)))
            self._packings[rule] = graph, [n if w in used else -1 for w, n in enumerate(best)]
        return self._packings[rule][1]

    def annealed(self, rule: int, work: int) -> list[int]:
        start, graph = ints(self.packed(rule)), self._packings[rule][0]
        # About what one move changes: a wire's hyperedges, some for the better and some for worse.
        edges = len(graph.weight)
        heat = tuning.UNIT / 2 * sum(graph.weight) / edges * sqrt(edges / len(self.movable))
        return graph.anneal(start, ints(self.movable), work, min(int(heat), 2**31), self._random)

    def price(self, start: list[int], rule: int) -> int:
        return self._packings[rule][0].price(ints(start))

    def nudged(self, start: list[int]) -> list[int]:
        """One or two wires move next to another, or trade places with it."""
        below, movable, nodes = self._random.below, self.movable, start.copy()
        for _ in range(1 + below(3) // 2):
            wire, other = movable[below(len(movable))], movable[below(len(movable))]
            near = [nodes[other], *self._machine.neighbours[nodes[other]]]
            node = near[below(len(near))]
            if nodes.count(node) < self._network.data[node] and below(2):
                nodes[wire] = node
            else:
                nodes[wire], nodes[other] = nodes[other], nodes[wire]
        return nodes

    def _packed_in_order(self, graph: Annealing) -> Iterator[list[int]]:
        """The wires by number, by first use and by their ties, forwards and backwards; packed
        from one end of the machine, and from its roomiest, quickest node."""
        network, nodes = self._network, range(self._network.size)
        orders = [self._used, self._by_use, graph.cohesive_order(ints(self._by_use))]
        orders = [[wire for wire in order if self._given[wire] is None] for order in orders]
        best = min(
            nodes, key=lambda n: (-network.data[n], network.gate_time[n], -network.degree(n))
        )
        for first in dict.fromkeys((min(nodes, key=network.degree), best)):
            walk = self._walk(first, len(orders[0]))
            for order in orders + [order[::-1] for order in orders]:
                yield fill(self._given, self._machine, order, walk)

    def _walk(self, first: int, wires: int) -> list[int]:
        """Nodes with room for so many wires, each next to the last and close to the others."""
        distance, room = self._network.distance, spare_room(self._given, self._machine)
        walk, pull = [first], dict.fromkeys(range(len(room)), 0)
        while (wires := wires - room[last := walk[-1]]) > 0:
            pull = {n: total + distance(last, n) for n, total in pull.items() if n != last}
            walk.append(min(pull, key=lambda node: (distance(last, node), pull[node])))
        return walk
