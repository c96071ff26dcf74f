"""Placements to start a search from. A wire that the circuit does not use is placed at -1."""

from functools import cached_property
from itertools import chain
from math import sqrt

from inquir.planning import tuning
from inquir.planning.capacity import Capacity
from inquir.planning.forms import Form
from inquir.planning.kernel import Annealing, Network, Random, Trees, ints
from inquir.planning.options import Options
from inquir.planning.prices import prices
from inquir.planning.sequential import spare_room


class Placements:
    def __init__(self, form: Form, capacity: Capacity, options: Options) -> None:
        listing, tasks, self._machine = form.listing, form.tasks, capacity.machine
        self._given, self._suggested, self._tasks = listing.start, form.suggested, tasks
        depth = len(tasks.wire) // max(1, listing.width)
        self.prices = prices(self._machine, options.objective, listing.width, depth)
        self.network = Network(capacity, listing.width, self.prices)
        self.trees = Trees(self.network, tasks.widest * tuning.MOST_COPIES + self.network.size)
        self._random = Random(options.seed % 2**31)
        busy, self._packer = dict.fromkeys(tasks.wire), form.packer
        self.movable = [w for w in busy if self._given[w] is None and self.network.size > 1]
        self.are_all_free = all(self._given[wire] is None for wire in form.packer.used)
        self._packings: dict[int, tuple[Annealing, list[int]]] = {}

    def first(self) -> list[int]:
        return self._suggested or self.packed(tuning.FEWEST)

    def packed(self, rule: int) -> list[int]:
        """The cheapest of some simple packings, on the hypergraph of an anchor rule."""
        if rule not in self._packings:
            graph, used = Annealing(self._tasks, self.trees, rule), set(self._packer.used)
            found = (self._packer.along(walk, self._machine, rule, graph) for walk in self._walks)
            best = min(chain.from_iterable(found), key=lambda start: graph.price(ints(start)))
            self._packings[rule] = graph, [n if w in used else -1 for w, n in enumerate(best)]
        return self._packings[rule][1]

    def annealed(self, rule: int, work: int) -> list[int]:
        start, graph = ints(self.packed(rule)), self._packings[rule][0]
        work = int(work * min(1, len(self.movable) / tuning.WIRES_FULLY_ANNEALED) ** 2)
        # About what one move changes: a wire's hyperedges, some for the better and some for worse.
        edges = len(graph.weight)
        heat = tuning.UNIT / 2 * sum(graph.weight) / edges * sqrt(edges / len(self.movable))
        return graph.anneal(start, ints(self.movable), work, min(int(heat), 2**31), self._random)

    @cached_property
    def best(self) -> list[int]:
        """The cheapest placement that a short annealing finds under any anchor rule."""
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

    @cached_property
    def _walks(self) -> list[list[int]]:
        """Orders in which to fill the nodes: from one end, the roomiest, and the cleanest."""
        network, nodes = self.network, range(self.network.size)
        best = min(
            nodes, key=lambda n: (-network.data[n], network.gate_time[n], -network.degree(n))
        )
        clean = sorted(nodes, key=self._node_price)[: tuning.CLEAN_NODES * any(network.gate_price)]
        wires = sum(self._given[wire] is None for wire in self._packer.used)
        firsts = dict.fromkeys((min(nodes, key=network.degree), best, *clean))
        return [self._walk(first, wires) for first in firsts]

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
