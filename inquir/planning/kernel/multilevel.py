"""Places a graph of many wires on the machine by multilevel annealing.

Annealing single wires cannot untangle a large lattice in any reasonable time. So, as in METIS
(Karypis and Kumar, 1998), tied wires are merged into ever larger clusters. The few largest are
placed first, and each finer level then only has to straighten the borders. Later *cycles* merge
wires only within the nodes of the best placement so far, and so can move whole parts of it.

The price of a placement is each edge's weight times the distance between its ends. Full nodes would
allow hardly any move, so a node may be overfull for a penalty. That grows with the square of the
excess, and sets in earlier on a node that has been overfull for long.
"""

from math import log

from inquir.planning.kernel.arrays import INFINITY, NONE, Ints, Random, filled, ints
from inquir.planning.kernel.graphs import Graph, contracted
from inquir.planning.kernel.network import Network
from inquir.planning.tuning import (
    COARSE_HEAT,
    COARSEST_HEAT,
    COOLING_STAGES,
    FINEST_HEAT,
    LAST_HEAT,
    MOST_SWEEPS,
    PENALTY,
    PRESSURE_LAG,
    UNIT,
)
from inquir.support.progress import heed_interrupt

FINE = 64
"""Loads are counted in this part of a qubit."""


class Multilevel:
    def __init__(self, network: Network, room: Ints, layers: int, random: Random) -> None:
        self.network: Network = network
        self.room: Ints = room
        self.random: Random = random
        self.load: Ints = filled(layers * network.size, 0)
        """The load of each node in each layer."""
        self.pressure: Ints = filled(len(self.load), 0)
        """How far below its room a node's penalty sets in."""
        self.penalty: int = 0
        self.grain: int = 1
        """The load of a usual vertex. An excess that large costs `grain * penalty`."""
        self.draws: Ints = ints([round(-UNIT * log((at + 0.5) / 256)) for at in range(256)])
        """A table of exponentially distributed numbers, for Metropolis's rule."""
        self.graph: Graph = Graph(filled(0, 0), filled(0, 0), filled(0, 0), filled(0, 0))
        self.node: Ints = filled(0, 0)
        """The level that is being annealed, and where its vertices are."""

    def cycle(self, graph: Graph, start: Ints, is_afresh: bool, sweeps: int) -> Ints:
        """A new placement, which fits. Afresh, `start` only says roughly which nodes to use."""
        largest = 1
        for node in range(self.network.size):
            largest, self.pressure[node] = max(largest, self.room[node]), 0
        self._descend(graph, start, is_afresh, largest // 2 if is_afresh else largest, sweeps)
        self._anneal(sweeps, FINEST_HEAT, PENALTY, True)
        self._relieve()
        return self.node

    def _descend(
        self, graph: Graph, start: Ints, is_afresh: bool, largest: int, sweeps: int
    ) -> bool:
        """Anneals all coarser levels, and makes this one current. False if it is the coarsest."""
        parts = filled(graph.count, 0) if is_afresh else start
        cluster = graph.clusters(parts, largest, self.random)
        coarse, placement = contracted(graph, cluster), filled(graph.count, NONE)
        self.network.work += 20 * graph.first[graph.count] + 500
        placement[:] = start
        shrinks: bool = 20 * coarse.count < 19 * graph.count
        if shrinks:
            coarse_start, sweeps = filled(coarse.count, NONE), sweeps * 3 // 2
            for vertex in range(graph.count):
                coarse_start[cluster[vertex]] = start[vertex]
            is_placed: bool = self._descend(coarse, coarse_start, is_afresh, largest, sweeps)
            heat = COARSEST_HEAT if is_afresh and not is_placed else COARSE_HEAT
            self._anneal(min(sweeps, MOST_SWEEPS), heat, PENALTY, False)
            for vertex in range(graph.count):
                placement[vertex] = self.node[cluster[vertex]]
        self.graph, self.node = graph, placement
        return shrinks

    def annealed(self, graph: Graph, start: Ints, sweeps: int) -> Ints:
        """A new placement, found with no merging. It all but always fits."""
        self.graph, self.node = graph, start
        self._anneal(sweeps, COARSE_HEAT, PENALTY, True)
        return self.node

    def remapped(self, graph: Graph, start: Ints, sweeps: int) -> Ints:
        """A new placement, which fits, in which the wires of each node have stayed together."""
        nodes, part = self.network.size, filled(graph.count, 0)
        for vertex in range(graph.count):
            part[vertex] = start[vertex] if graph.size[vertex] else nodes
        self.graph = contracted(graph, part)
        self.node = ints(range(self.graph.count))
        for node in range(nodes):
            self.pressure[node] = 0
        self._anneal(sweeps, COARSEST_HEAT, 4 * UNIT, True)
        for vertex in range(graph.count):
            part[vertex] = self.node[part[vertex]] if graph.size[vertex] else NONE
        self.graph, self.node = graph, part
        self._relieve()
        return part

    def _anneal(self, sweeps: int, heat: int, penalty: int, must_fit: bool) -> None:
        """Heat and penalty are given against the weight of a usual vertex's edges."""
        graph, weight, qubits, tied = self.graph, 0, 0, 0
        for place in range(len(self.load)):
            self.load[place] = 0
        for vertex in range(graph.count):
            if graph.size[vertex]:
                self.load[self._place(vertex, self.node[vertex])] += FINE * graph.size[vertex]
            if graph.first[vertex + 1] > graph.first[vertex]:
                qubits, tied = qubits + graph.size[vertex], tied + 1
        for edge in range(graph.first[graph.count]):
            weight += graph.weight[edge]
        if not tied:
            return
        usual, self.grain = weight // tied, FINE * qubits // tied
        self.penalty = max(1, usual * penalty // self.grain)
        for stage in range(COOLING_STAGES):
            if must_fit and 4 * stage >= 3 * COOLING_STAGES:
                self.penalty = self.penalty * 3 // 2
            for _ in range(sweeps // COOLING_STAGES + 1):
                self._sweep(usual * heat)
            heat = LAST_HEAT + (heat - LAST_HEAT) * 7 // 8

    def _sweep(self, heat: int) -> None:
        heed_interrupt()
        graph, network, random = self.graph, self.network, self.random
        network.work += 6 * graph.count + 2 * len(self.load)
        # With so few clusters, each is too large to move alone.
        trades: bool = graph.count < 4 * network.size and len(self.load) == network.size
        for vertex in range(graph.count):
            first, edges = graph.first[vertex], graph.first[vertex + 1] - graph.first[vertex]
            if graph.pin[vertex] != NONE or not graph.size[vertex]:
                continue
            here, draw = self.node[vertex], random.below(1 << 16)
            there = self.node[graph.other[first + random.below(edges)]] if edges else here
            if draw >> 8 < 16:
                there = network.head[network.first_arc[there] + random.below(network.degree(there))]
            allowed = heat * self.draws[draw & 255] >> 10
            if trades and draw >> 8 >= 128:
                self._try_trade(vertex, random.below(graph.count), allowed)
            elif there != here and self.room[there] and self._change(vertex, there) <= allowed:
                self._move(vertex, there)
        for place in range(len(self.load)):
            excess = self.load[place] - FINE * self.room[place % network.size]
            rise = (excess + PRESSURE_LAG // 2) // PRESSURE_LAG
            self.pressure[place] = max(0, self.pressure[place] + rise)

    def _place(self, vertex: int, node: int) -> int:
        return self.graph.layer[vertex] * self.network.size + node

    def _try_trade(self, vertex: int, other: int, allowed: int) -> None:
        here, there = self.node[vertex], self.node[other]
        if here != there and self.graph.pin[other] == NONE and self.graph.size[other]:
            change = self._change(vertex, there)
            self._move(vertex, there)
            if change + self._change(other, here) <= allowed:
                self._move(other, here)
            else:
                self._move(vertex, here)

    def _move(self, vertex: int, node: int) -> None:
        self.load[self._place(vertex, self.node[vertex])] -= FINE * self.graph.size[vertex]
        self.load[self._place(vertex, node)] += FINE * self.graph.size[vertex]
        self.node[vertex] = node

    def _change(self, vertex: int, there: int) -> int:
        here, size = self.node[vertex], FINE * self.graph.size[vertex]
        squares = self._squares(vertex, there, size) + self._squares(vertex, here, -size)
        return self._pull(vertex, there) + squares // self.grain * self.penalty

    def _squares(self, vertex: int, node: int, added: int) -> int:
        """What a change in a node's load adds to the square of its excess."""
        place = self._place(vertex, node)
        excess = self.load[place] + self.pressure[place] - FINE * self.room[node]
        before, after = max(0, excess), max(0, excess + added)
        return after * after - before * before

    def _pull(self, vertex: int, there: int) -> int:
        """What moving a vertex adds to the price of its edges."""
        graph, network, here, change = self.graph, self.network, self.node[vertex], 0
        network.work += 8 + graph.first[vertex + 1] - graph.first[vertex]
        for edge in range(graph.first[vertex], graph.first[vertex + 1]):
            node = self.node[graph.other[edge]]
            further = network.distance(there, node) - network.distance(here, node)
            change += graph.weight[edge] * further
        return change

    def _relieve(self) -> None:
        """Takes the wires that are still too many to nodes with room, the cheapest first."""
        graph, network = self.graph, self.network
        for node in range(network.size):
            while self.load[node] > FINE * self.room[node]:  # each turn takes a wire away
                heed_interrupt()
                best, target, lowest = NONE, NONE, INFINITY
                for vertex in range(graph.count):
                    is_movable: bool = graph.pin[vertex] == NONE and graph.size[vertex] > 0
                    if is_movable and self.node[vertex] == node:
                        for other in range(network.size):
                            has_room: bool = self.load[other] < FINE * self.room[other]
                            if has_room and self._pull(vertex, other) < lowest:
                                best, target, lowest = vertex, other, self._pull(vertex, other)
                self._move(best, target)

    def price(self, graph: Graph, placement: Ints) -> int:
        total = 0
        for vertex in range(graph.count):
            for edge in range(graph.first[vertex], graph.first[vertex + 1]):
                if graph.other[edge] < vertex:
                    here, there = placement[vertex], placement[graph.other[edge]]
                    total += graph.weight[edge] * self.network.distance(here, there)
        return total
