"""Placements that would be cheap if no qubit moved, found by annealing on a hypergraph.

A hyperedge is a wire together with the anchors that one epoch of it must reach. One tree of
copies serves them all, so it costs the price of a tree over their nodes.
"""

from collections import Counter
from heapq import heappop, heappush
from itertools import accumulate, chain

from inquir.planning.kernel.arrays import NONE, Ints, Random, filled, ints
from inquir.planning.kernel.network import Network
from inquir.planning.kernel.tasks import Tasks
from inquir.planning.kernel.trees import Trees
from inquir.planning.tuning import CENTRING_ROUNDS, COOLING_STAGES, UNIT, WIDEST_EDGE
from inquir.progress import heed_interrupt


def hyperedges(tasks: Tasks, rule: int) -> Counter[frozenset[int]]:
    """Each set of wires, with how often it has to be joined."""
    edges, epochs = [], dict[int, list[int]]()
    for task in range(tasks.count):
        heed_interrupt()
        first, end, anchor = tasks.first[task], tasks.first[task + 1], tasks.anchor(task, rule)
        if tasks.is_wide(task):
            edges.append([tasks.wire[operand] for operand in range(first, end)])
            continue
        for operand in range(first, end):
            wire = tasks.wire[operand]
            if wire != anchor and tasks.shareable[operand]:
                epochs.setdefault(tasks.epoch[operand], [wire]).append(anchor)
            elif wire != anchor:
                edges += [[wire, anchor]] * 2  # there and back
    return Counter(map(frozenset, chain(edges, epochs.values())))


class Annealing:
    def __init__(self, tasks: Tasks, trees: Trees, rule: int) -> None:
        self.trees: Trees = trees
        self.network: Network = trees.network
        weights = hyperedges(tasks, rule)
        edges = [sorted(edge) for edge in weights]
        edges_of: list[list[int]] = [[] for _ in range(tasks.wires)]
        for index, edge in enumerate(edges):
            for member in edge:
                edges_of[member].append(index)
        self.weight: Ints = ints(weights.values())
        self.first_pin: Ints = ints(accumulate(map(len, edges), initial=0))
        self.pin: Ints = ints(chain.from_iterable(edges))
        self.first_edge: Ints = ints(accumulate(map(len, edges_of), initial=0))
        self.edge: Ints = ints(chain.from_iterable(edges_of))
        self.load: Ints = filled(tasks.wires, 0)
        """The gates that run on each wire's node; a slow or noisy node makes them dear."""
        for task in range(tasks.count):
            anchor = tasks.anchor(task, rule)
            self.load[anchor] += tasks.weight[task]

        self.node: Ints = filled(tasks.wires, NONE)
        self.edge_price: Ints = filled(len(self.weight), 0)
        self.new_price: Ints = filled(len(self.weight), NONE)
        self.mark: Ints = filled(self.network.size, 0)
        self.marks: int = 0
        # Each data qubit is a seat, and a move makes pairs of seats trade their wires.
        self.first_seat: Ints = ints(accumulate(self.network.data, initial=0))
        self.seat_of: Ints = filled(tasks.wires, NONE)
        self.moved: Ints = filled(2 * tasks.wires + 2, NONE)
        self.occupant: Ints = filled(self.first_seat[self.network.size], NONE)

    def cohesive_order(self, wires: Ints) -> list[int]:
        """Each next wire is the one most tied to those before it."""
        order, pull = [], filled(len(self.node), 0)
        for start in range(len(wires)):
            queue = [(0, wires[start])]
            while queue:  # each wire adds its partners only once
                wire = heappop(queue)[1]
                if pull[wire] != NONE:
                    heed_interrupt()
                    pull[wire] = NONE
                    order.append(wire)
                    for other in self._pull_partners(wire, pull):
                        heappush(queue, (-pull[other], other))
        return order

    def _pull_partners(self, wire: int, pull: Ints) -> set[int]:
        partners = set()
        for at in range(self.first_edge[wire], self.first_edge[wire + 1]):
            first, end = self.first_pin[self.edge[at]], self.first_pin[self.edge[at] + 1]
            size_squared = (end - first) * (end - first)
            for pin in range(first, min(end, first + WIDEST_EDGE)):
                if pull[self.pin[pin]] != NONE:
                    pull[self.pin[pin]] += (self.weight[self.edge[at]] << 24) // size_squared
                    partners.add(self.pin[pin])
        return partners

    def centred_order(self, wires: Ints) -> list[int]:
        """Again and again, each wire goes to the mean of its hyperedges' centres (Aloul, Markov and
        Sakallah's FORCE). It interleaves registers that are tied qubit by qubit."""
        order, place = list(wires), filled(len(self.node), NONE)
        centre = filled(len(self.weight), 0)
        for _ in range(CENTRING_ROUNDS):
            heed_interrupt()
            for at, wire in enumerate(order):
                place[wire] = at * UNIT
            for edge in range(len(self.weight)):
                total, pins = 0, 0
                for pin in range(self.first_pin[edge], self.first_pin[edge + 1]):
                    if place[self.pin[pin]] != NONE:
                        total, pins = total + place[self.pin[pin]], pins + 1
                centre[edge] = total // max(1, pins)
            order = [
                wire for _, wire in sorted([(self._pulled(w, place, centre), w) for w in order])
            ]
        return order

    def _pulled(self, wire: int, place: Ints, centre: Ints) -> int:
        total, weights = place[wire], 1
        for at in range(self.first_edge[wire], self.first_edge[wire + 1]):
            edge = self.edge[at]
            weight = self.weight[edge] * UNIT // (self.first_pin[edge + 1] - self.first_pin[edge])
            total, weights = total + weight * centre[edge], weights + weight
        return total // weights

    def crossings(self, order: Ints) -> list[int]:
        """For each gap in an order of wires, and both ends, the weight of the hyperedges across."""
        place, changes = filled(len(self.node), NONE), filled(len(order) + 1, 0)
        for at in range(len(order)):
            place[order[at]] = at
        for edge in range(len(self.weight)):
            first, last = len(order), NONE
            for pin in range(self.first_pin[edge], self.first_pin[edge + 1]):
                if place[self.pin[pin]] != NONE:
                    first, last = min(first, place[self.pin[pin]]), max(last, place[self.pin[pin]])
            if first < last:
                changes[first + 1] += self.weight[edge]
                changes[last + 1] -= self.weight[edge]
        return list(accumulate(list(changes)))

    def _tree_price(self, edge: int) -> int:
        network, key, mark = self.network, 1, self.marks + 1
        self.marks = mark
        network.work += 4 + self.first_pin[edge + 1] - self.first_pin[edge]
        for pin in range(self.first_pin[edge], self.first_pin[edge + 1]):
            node = self.node[self.pin[pin]]
            # Not an `if`, whose outcome the processor could not predict.
            key ^= network.key[node] * (1 if self.mark[node] != mark else 0)
            self.mark[node] = mark
        price = self.trees.recall(key)
        return self.weight[edge] * (self._price_marked(key) if price == NONE else price)

    def _price_marked(self, key: int) -> int:
        heed_interrupt()
        self.trees.clear()
        for node in range(self.network.size):
            if self.mark[node] == self.marks:
                self.trees.add(node, self.trees.groups)
        return self.trees.remember(key)

    def _gate_price(self, wire: int, node: int) -> int:
        network = self.network
        each = network.gate_time[node] * network.time_weight + network.gate_price[node] * UNIT
        return self.load[wire] * each // UNIT + network.home_price[node]

    def price(self, placement: Ints) -> int:
        self.node[:] = placement
        total = 0
        for edge in range(len(self.weight)):
            self.edge_price[edge] = self._tree_price(edge)
            total += self.edge_price[edge]
        for wire in range(len(placement)):
            total += self._gate_price(wire, max(0, placement[wire]))
        return total

    def anneal(self, start: Ints, movable: Ints, work: int, heat: int, random: Random) -> list[int]:
        """The best placement met. A move that costs less than a draw below `heat` is taken."""
        network, best, price = self.network, list(start), self.price(start)
        self._seat(start)
        fixed, lowest = filled(len(start), 1), price
        for at in range(len(movable)):
            fixed[movable[at]] = 0
        for _ in range(COOLING_STAGES):
            deadline, heat = network.work + work // COOLING_STAGES, heat * 7 // 8
            while network.work < deadline:  # each turn adds to the work
                network.work += 30
                if random.state & 255 == 0:  # now and then, as a move takes less time than a call
                    heed_interrupt()
                wire = movable[random.below(len(movable))]
                here, there = self.node[wire], self._destination(wire, random)
                size = network.data[there]
                ours, theirs = self.seat_of[wire], self.first_seat[there] + random.below(size)
                # Now and then, two nodes of one size trade all that they hold.
                if size == network.data[here] and random.below(10 * size) == 0:
                    ours, theirs = self.first_seat[here], self.first_seat[there]
                else:
                    size = min(size, 1)
                count = self._trade(ours, theirs, size, here, there)
                allowed: bool = here != there
                for at in range(count):
                    allowed = allowed and not fixed[self.moved[at]]
                change = self._reprice(count, here + there) if allowed else 0
                accepted: bool = allowed and change <= (random.below(heat) * random.below(64) >> 4)
                self._conclude(count if allowed else 0, accepted)
                if not accepted:
                    self._trade(ours, theirs, size, here, there)
                    continue
                price += change
                if price < lowest:
                    best, lowest = [self.node[at] for at in range(len(start))], price
        return best

    def _seat(self, start: Ints) -> None:
        taken = filled(self.network.size, 0)
        for seat in range(len(self.occupant)):
            self.occupant[seat] = NONE
        for wire in range(len(start)):
            if start[wire] != NONE:
                self.seat_of[wire] = self.first_seat[start[wire]] + taken[start[wire]]
                self.occupant[self.seat_of[wire]] = wire
                taken[start[wire]] += 1

    def _destination(self, wire: int, random: Random) -> int:
        """Mostly the node of a partner, and otherwise a neighbour of that."""
        network, first = self.network, self.first_edge[wire]
        edge = self.edge[first + random.below(self.first_edge[wire + 1] - first)]
        first = self.first_pin[edge]
        node = self.node[self.pin[first + random.below(self.first_pin[edge + 1] - first)]]
        if node == self.node[wire] or random.below(5) == 0:
            return network.head[network.first_arc[node] + random.below(network.degree(node))]
        return node

    def _trade(self, ours: int, theirs: int, size: int, here: int, there: int) -> int:
        """Exchange two rows of seats, and list the wires in `moved`."""
        count = 0
        for at in range(size):
            leaving, coming = self.occupant[ours + at], self.occupant[theirs + at]
            self.occupant[ours + at], self.occupant[theirs + at] = coming, leaving
            if leaving != NONE:
                self.node[leaving], self.seat_of[leaving] = there, theirs + at
                self.moved[count], count = leaving, count + 1
            if coming != NONE:
                self.node[coming], self.seat_of[coming] = here, ours + at
                self.moved[count], count = coming, count + 1
        return count

    def _reprice(self, count: int, both_nodes: int) -> int:
        change = 0
        for index in range(count):
            wire, node = self.moved[index], self.node[self.moved[index]]
            change += self._gate_price(wire, node) - self._gate_price(wire, both_nodes - node)
            for at in range(self.first_edge[wire], self.first_edge[wire + 1]):
                edge = self.edge[at]
                if self.new_price[edge] == NONE:
                    self.new_price[edge] = self._tree_price(edge)
                    change += self.new_price[edge] - self.edge_price[edge]
        return change

    def _conclude(self, count: int, accepted: bool) -> None:
        for index in range(count):
            wire = self.moved[index]
            for at in range(self.first_edge[wire], self.first_edge[wire + 1]):
                edge = self.edge[at]
                if accepted and self.new_price[edge] != NONE:
                    self.edge_price[edge] = self.new_price[edge]
                self.new_price[edge] = NONE
