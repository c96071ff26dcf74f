"""Improves a placement by simulated annealing on its hypergraph.

A move takes a wire to the node of a partner, where it trades places with another if the node is
full. Now and then two nodes trade all that they hold. A move is kept if it costs less than a random
draw, and the draws shrink stage by stage.

Where time matters, *crowding* adds to the price: the square of the pairs between each two nodes.
That spreads the pairs over the links, which then work side by side.
"""

from itertools import accumulate

from inquir.planning.kernel.arrays import INFINITY, NONE, Ints, Random, doubled, filled, ints
from inquir.planning.kernel.hypergraph import Hypergraph
from inquir.planning.kernel.network import Network
from inquir.planning.kernel.trees import Trees
from inquir.planning.tuning import COOLING_STAGES, TRADES_TRIED, UNIT
from inquir.support.progress import heed_interrupt


class Annealing:
    def __init__(self, graph: Hypergraph, trees: Trees, room: Ints) -> None:
        self.graph: Hypergraph = graph
        self.trees: Trees = trees
        self.network: Network = trees.network
        self.room: Ints = room
        """How many wires each node may hold."""
        self.traffic: int = graph.wires + len(graph.weight)
        self.state: Ints = filled(self.traffic + self.network.size * self.network.size, NONE)
        """The node of each wire, the price of each hyperedge, and the pairs between two nodes."""
        self.crowding: int = 0
        """What the square of such a number counts for, in `UNIT`s of a pair."""
        self.journal: Ints = filled(64, 0)
        self.changes: int = 0
        self.mark: Ints = filled(self.network.size, 0)
        self.marks: int = 0
        # Each data qubit is a seat.
        self.first_seat: Ints = ints(accumulate(room, initial=0))
        self.seat_of: Ints = filled(graph.wires, NONE)
        self.occupant: Ints = filled(self.first_seat[self.network.size], NONE)
        self.fixed: Ints = filled(graph.wires, 0)

    def _tree_price(self, edge: int) -> int:
        graph, network, key, mark = self.graph, self.network, 1, self.marks + 1
        self.marks = mark
        network.work += 4 + graph.first_pin[edge + 1] - graph.first_pin[edge]
        for pin in range(graph.first_pin[edge], graph.first_pin[edge + 1]):
            node = self.state[graph.pin[pin]]
            # Not an `if`, whose outcome the processor could not predict.
            key ^= network.key[node] * (1 if self.mark[node] != mark else 0)
            self.mark[node] = mark
        price = self.trees.recall(key)
        return graph.weight[edge] * (self._price_marked(key) if price == NONE else price)

    def _price_marked(self, key: int) -> int:
        heed_interrupt()
        self.trees.clear()
        for node in range(self.network.size):
            if self.mark[node] == self.marks:
                self.trees.add(node, self.trees.groups)
        return self.trees.remember(key)

    def _add_traffic(self, edge: int, sign: int) -> int:
        """Counts a pair from a hyperedge's first node to each other; gives the change in price."""
        graph, network, change = self.graph, self.network, 0
        home = self.state[graph.pin[graph.first_pin[edge]]]
        self.marks = self.mark[home] = self.marks + 1
        network.work += 4 + graph.first_pin[edge + 1] - graph.first_pin[edge]
        for pin in range(graph.first_pin[edge] + 1, graph.first_pin[edge + 1]):
            node = self.state[graph.pin[pin]]
            if self.mark[node] != self.marks:
                self.mark[node] = self.marks
                cell = self.traffic + min(home, node) * network.size + max(home, node)
                old, new = self.state[cell], self.state[cell] + sign * graph.weight[edge]
                self._put(cell, new)
                price = min(network.distance(home, node), 2 * UNIT) * self.crowding // UNIT
                change += (new * new - old * old) * price
        return change

    def _weigh_crowding(self, weight: int) -> None:
        """Scales it to add `weight` to the price of a pair where the traffic is as usual."""
        pairs, squares, self.crowding = 0, 0, 0
        for cell in range(self.traffic, len(self.state) if weight else 0):
            self.state[cell] = 0
        for edge in range(len(self.graph.weight) if weight else 0):
            self.changes = 0
            self._add_traffic(edge, 1)
        for cell in range(self.traffic, len(self.state) if weight else 0):
            pairs, squares = pairs + self.state[cell], squares + self.state[cell] * self.state[cell]
        self.crowding = weight * pairs // max(1, squares)

    def _gate_price(self, wire: int, node: int) -> int:
        network = self.network
        each = network.gate_time[node] * network.time_weight + network.gate_price[node] * UNIT
        return self.graph.load[wire] * each // UNIT + network.home_price[node]

    def price(self, placement: Ints) -> int:
        graph, total = self.graph, 0
        self.state[: graph.wires] = placement
        for edge in range(len(graph.weight)):
            self.state[graph.wires + edge] = self._tree_price(edge)
            total += self.state[graph.wires + edge]
        for wire in range(graph.wires):
            total += self._gate_price(wire, max(0, placement[wire]))
        return total

    def anneal(
        self, start: Ints, movable: Ints, work: int, heat: int, crowding: int, random: Random
    ) -> list[int]:
        """The best placement met after the first stage, which is seldom the start again.

        A move that costs less than a draw below `heat` is taken.
        """
        graph, network = self.graph, self.network
        price, lowest = self.price(start), INFINITY
        best = filled(graph.wires, NONE)
        best[:] = start
        self._seat(start, movable)
        self._weigh_crowding(crowding)
        for stage in range(COOLING_STAGES):
            deadline, heat = network.work + work // COOLING_STAGES, heat * 7 // 8
            while network.work < deadline:  # each turn adds to the work
                network.work, self.changes = network.work + 20, 0
                if random.state & 255 == 0:  # now and then, as a move takes less time than a call
                    heed_interrupt()
                allowed = random.below(heat) * random.below(64) >> 4
                price += self._move(movable[random.below(len(movable))], allowed, random)
                if stage and price < lowest:
                    network.work, lowest = network.work + graph.wires // 16, price
                    for wire in range(graph.wires):
                        best[wire] = self.state[wire]
        return list(best)

    def _seat(self, start: Ints, movable: Ints) -> None:
        taken = filled(self.network.size, 0)
        for seat in range(len(self.occupant)):
            self.occupant[seat] = NONE
        for wire in range(len(start)):
            self.fixed[wire] = 1
            if start[wire] != NONE:
                self.seat_of[wire] = self.first_seat[start[wire]] + taken[start[wire]]
                self.occupant[self.seat_of[wire]] = wire
                taken[start[wire]] += 1
        for at in range(len(movable)):
            self.fixed[movable[at]] = 0

    def _destination(self, wire: int, random: Random) -> int:
        """Mostly the node of a partner, and otherwise a neighbour of that."""
        graph, network, first = self.graph, self.network, self.graph.first_edge[wire]
        edge = graph.edge[first + random.below(graph.first_edge[wire + 1] - first)]
        first = graph.first_pin[edge]
        node = self.state[graph.pin[first + random.below(graph.first_pin[edge + 1] - first)]]
        if node == self.state[wire] or random.below(5) == 0:
            return network.head[network.first_arc[node] + random.below(network.degree(node))]
        return node

    def _move(self, wire: int, allowed: int, random: Random) -> int:
        """Returns what the move costs, or 0 if that is more than allowed and it is not made."""
        here, there = self.state[wire], self._destination(wire, random)
        size = self.room[there]
        if there == here or not size:
            return 0
        if size == self.room[here] and random.below(10 * size * size) == 0:
            return self._trade_nodes(here, there, allowed)
        change, changes = self._shift(wire, there), self.changes
        # A trade that only the other wire makes worthwhile is found when that one moves.
        for _ in range(min(size, TRADES_TRIED) if change <= allowed else 0):
            seat = self.first_seat[there] + random.below(size)
            other = self.occupant[seat]
            if other == NONE or not self.fixed[other]:
                total = change + (0 if other == NONE else self._shift(other, here))
                if total <= allowed:
                    self._trade_seats(self.seat_of[wire], seat)
                    return total
                self._undo(changes)
        return self._undo(0)

    def _trade_nodes(self, here: int, there: int, allowed: int) -> int:
        change = 0
        for at in range(2 * self.room[here]):
            wire = self.occupant[self.first_seat[there if at & 1 else here] + (at >> 1)]
            if wire != NONE and self.fixed[wire]:
                return self._undo(0)
            change += 0 if wire == NONE else self._shift(wire, here if at & 1 else there)
        if change > allowed:
            return self._undo(0)
        for at in range(self.room[here]):
            self._trade_seats(self.first_seat[here] + at, self.first_seat[there] + at)
        return change

    def _trade_seats(self, ours: int, theirs: int) -> None:
        leaving, coming = self.occupant[ours], self.occupant[theirs]
        self.occupant[ours], self.occupant[theirs] = coming, leaving
        if leaving != NONE:
            self.seat_of[leaving] = theirs
        if coming != NONE:
            self.seat_of[coming] = ours

    def _shift(self, wire: int, there: int) -> int:
        graph = self.graph
        change = self._gate_price(wire, there) - self._gate_price(wire, self.state[wire])
        for at in range(graph.first_edge[wire], graph.first_edge[wire + 1] if self.crowding else 0):
            change += self._add_traffic(graph.edge[at], -1)
        self._put(wire, there)
        for at in range(graph.first_edge[wire], graph.first_edge[wire + 1]):
            change += self._add_traffic(graph.edge[at], 1) if self.crowding else 0
            cell, price = graph.wires + graph.edge[at], self._tree_price(graph.edge[at])
            if price != self.state[cell]:
                change += price - self.state[cell]
                self._put(cell, price)
        return change

    def _put(self, cell: int, value: int) -> None:
        if self.changes == len(self.journal):
            self._grow_journal()
        self.journal[self.changes], self.journal[self.changes + 1] = cell, self.state[cell]
        self.state[cell], self.changes = value, self.changes + 2

    def _grow_journal(self) -> None:
        self.journal = doubled(self.journal)

    def _undo(self, changes: int) -> int:
        """Goes back to when the journal had that length, for a change in price of 0."""
        while self.changes > changes:  # each turn shortens the journal
            self.changes -= 2
            self.state[self.journal[self.changes]] = self.journal[self.changes + 1]
        return 0
