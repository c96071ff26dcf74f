"""What a placement would cost if no qubit moved, as a hypergraph; and orders of its wires.

A hyperedge is a wire together with the anchors that one epoch of it must reach. One tree of copies
serves them all, so it costs the price of a tree over their nodes (Andres-Martinez and Heunen,
2019).
"""

from collections import Counter
from heapq import heappop, heappush
from itertools import accumulate, chain

from inquir.planning.kernel.arrays import NONE, Ints, filled, ints
from inquir.planning.kernel.tasks import Tasks
from inquir.planning.tuning import CENTRING_ROUNDS, UNIT, WIDEST_EDGE
from inquir.support.progress import heed_interrupt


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


class Hypergraph:
    def __init__(self, tasks: Tasks, rule: int) -> None:
        self.wires: int = tasks.wires
        self.load: Ints = filled(tasks.wires, 0)
        """The gates that run on each wire's node; a slow or noisy node makes them dear."""
        for task in range(tasks.count):
            anchor = tasks.anchor(task, rule)
            self.load[anchor] += tasks.weight[task]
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

    def cohesive_order(self, wires: Ints) -> list[int]:
        """Each next wire is the one most tied to those before it."""
        order, pull = [], filled(self.wires, 0)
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
        order, place = list(wires), filled(self.wires, NONE)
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
        place, changes = filled(self.wires, NONE), filled(len(order) + 1, 0)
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
