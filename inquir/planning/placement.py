"""Placements to start a search from. A wire that the circuit does not use is placed at -1."""

from collections.abc import Iterator
from functools import cached_property
from math import sqrt

from inquir.planning import tuning
from inquir.planning.capacity import Capacity
from inquir.planning.forms import Form
from inquir.planning.kernel import Annealing, Network, Random, Trees, ints
from inquir.planning.options import Options
from inquir.planning.prices import prices
from inquir.planning.sequential import fill, spare_room


class Placements:
    def __init__(self, form: Form, capacity: Capacity, options: Options) -> None:
        listing, tasks, self._machine = form.listing, form.tasks, capacity.machine
        self._given, self._suggested, self._tasks = listing.start, form.suggested, tasks
        depth = len(tasks.wire) // max(1, listing.width)
        self.prices = prices(self._machine, options.objective, listing.width, depth)
        self.network = Network(capacity, listing.width, self.prices)
        self.trees = Trees(self.network, tasks.widest * tuning.MOST_COPIES + self.network.size)
        self._random = Random(options.seed % 2**31)
        busy, self._used = dict.fromkeys(tasks.wire), listing.used_wires()
        self._by_use = list(busy | dict.fromkeys(self._used))
        self.movable = [w for w in busy if self._given[w] is None and self.network.size > 1]
        self.are_all_free = all(self._given[wire] is None for wire in self._used)
        self._packings: dict[int, tuple[Annealing, list[int]]] = {}

    def first(self) -> list[int]:
        return self._suggested or self.packed(tuning.FEWEST)

    def packed(self, rule: int) -> list[int]:
        """The cheapest of some simple packings, on the hypergraph of an anchor rule."""
        if rule not in self._packings:
            graph, used = Annealing(self._tasks, self.trees, rule), set(self._used)
            best = min(self._packed_in_order(graph), key=lambda start: graph.price(ints(start)))
            self._packings[rule] = graph, [n if w in used else -1 for w, n in enumerate(best)]
        return self._packings[rule][1]

    def annealed(self, rule: int, work: int) -> list[int]:
        start, graph = ints(self.packed(rule)), self._packings[rule][0]
        # About what one move changes: a wire's hyperedges, some for the better and some for worse.
        edges = len(graph.weight)
        heat = tuning.UNIT / 2 * sum(graph.weight) / edges * sqrt(edges / len(self.movable))
        return graph.anneal(start, ints(self.movable), work, min(int(heat), 2**31), self._random)

    @cached_property
    def best(self) -> list[int]:
        """By a short annealing under each rule."""
        work = tuning.ANNEALING_WORK * len(self._tasks.wire)
        work = min(work, int(tuning.MOST_WORK * tuning.ANNEALING_SHARE))
        rules = tuning.ANCHOR_RULES if self.movable else ()
        found = [(self.annealed(rule, work), rule) for rule in rules]
        return min(found, key=lambda each: self.price(*each))[0] if found else self.first()

    def price(self, start: list[int], rule: int) -> int:
        return self._packings[rule][0].price(ints(start))

    def nudged(self, start: list[int]) -> list[int]:
        """One or two wires move next to another, or trade places with it."""
        below, movable, nodes = self._random.below, self.movable, start.copy()
        for _ in range(1 + below(3) // 2):
            wire, other = movable[below(len(movable))], movable[below(len(movable))]
            near = [nodes[other], *self._machine.neighbours[nodes[other]]]
            node = near[below(len(near))]
            if nodes.count(node) < self.network.data[node] and below(2):
                nodes[wire] = node
            else:
                nodes[wire], nodes[other] = nodes[other], nodes[wire]
        return nodes

    def _packed_in_order(self, graph: Annealing) -> Iterator[list[int]]:
        """The wires by number, by first use and in two orders of their ties, forwards and
        backwards; packed from one end of the machine, from its roomiest, quickest node, and from
        its cleanest."""
        network, nodes = self.network, range(self.network.size)
        orders = [self._used, self._by_use, graph.cohesive_order(ints(self._by_use))]
        orders.append(graph.centred_order(ints(self._used)))
        orders = [[wire for wire in order if self._given[wire] is None] for order in orders]
        best = min(
            nodes, key=lambda n: (-network.data[n], network.gate_time[n], -network.degree(n))
        )
        clean = sorted(nodes, key=self._node_price)[: tuning.CLEAN_NODES * any(network.gate_price)]
        for first in dict.fromkeys((min(nodes, key=network.degree), best, *clean)):
            walk = self._walk(first, len(orders[0]))
            for order in orders + [order[::-1] for order in orders]:
                yield fill(self._given, self._machine, order, walk)
                yield self._cut_where_thin(order, walk, graph.crossings(ints(order)))

    def _cut_where_thin(self, order: list[int], walk: list[int], crossings: list[int]) -> list[int]:
        """Pack an order along a walk, leaving room spare where that makes for cheaper cuts."""
        room, count = spare_room(self._given, self._machine), len(order)
        ahead = sum(room[node] for node in walk)
        # For each number of wires packed so far: the least weight cut, and the ends of the parts.
        best: dict[int, tuple[int, tuple[int, ...]]] = {0: (0, ())}
        for node in walk:
            ahead, before, best = ahead - room[node], best, {}
            for packed, (weight, ends) in before.items():
                most = min(count, packed + room[node])
                for end in range(
                    max(packed, count - ahead, most - tuning.MOST_LEFT_SPARE), most + 1
                ):
                    found = (weight + crossings[end], (*ends, end))
                    best[end] = min(found, best.get(end, found))
        nodes, ends = self._given.copy(), best[count][1]
        for node, begin, end in zip(walk, (0, *ends), ends):
            for wire in order[begin:end]:
                nodes[wire] = node
        return [-1 if node is None else node for node in nodes]

    def _walk(self, first: int, wires: int) -> list[int]:
        """Nodes with room for so many wires, each next to the last and close to the others."""
        distance, room = self.network.distance, spare_room(self._given, self._machine)
        walk, pull = [first], dict.fromkeys(range(len(room)), 0)
        price = self._node_price
        while (wires := wires - room[last := walk[-1]]) > 0:
            pull = {n: total + distance(last, n) for n, total in pull.items() if n != last}
            walk.append(min(pull, key=lambda n: (distance(last, n) + price(n), pull[n])))
        return walk

    def _node_price(self, node: int) -> int:
        return self.network.gate_price[node] + self.network.home_price[node]
