"""Placements that would be cheap if no qubit moved, found by annealing on a hypergraph.

A hyperedge is a wire together with the anchors that one epoch of it must reach. One tree of
copies serves them all, so it costs the price of a tree over its nodes.
"""

import math
from collections import Counter
from heapq import heappop, heappush
from random import Random

from inquir.planning.search.anchors import anchors
from inquir.planning.search.network import Network, members
from inquir.planning.search.workload import Workload
from inquir.planning.sequential import fill, spare_room

_WIDEST_EDGE = 128


class Hypergraph:
    def __init__(self, workload: Workload, network: Network, rule: str) -> None:
        self._network = network
        weights = Counter[frozenset[int]]()
        epochs: dict[tuple[int, int], set[int]] = {}
        self._load = [0] * workload.width
        for task, anchor in zip(workload.tasks, anchors(workload, rule)):
            self._load[anchor] += task.weight
            if task.gatherable and len(task.wires) > 3:
                weights[frozenset(task.wires)] += 1
                continue
            for wire, epoch, role in zip(task.wires, task.epochs, task.roles):
                if wire != anchor and role == "any":
                    weights[frozenset((wire, anchor))] += 2
                elif wire != anchor:
                    epochs.setdefault((wire, epoch), {wire}).add(anchor)
        weights.update(map(frozenset, epochs.values()))
        self.edges = [sorted(edge) for edge in weights]
        self._weights = list(weights.values())
        self._edges_of: list[list[int]] = [[] for _ in range(workload.width)]
        for index, edge in enumerate(self.edges):
            for wire in edge:
                self._edges_of[wire].append(index)
        quickest = min(network.gate_time)
        self._slowness = [network.time_weight * (time - quickest) for time in network.gate_time]
        self._prices = _TreePrices(network)
        self._work = -network.work

    @property
    def work(self) -> int:
        return self._work + self._network.work

    def price(self, nodes: list[int]) -> float:
        self._work += sum(map(len, self.edges))
        spans = (sum({1 << nodes[wire] for wire in edge}) for edge in self.edges)
        slow = sum(load * self._slowness[node] for load, node in zip(self._load, nodes))
        return slow + sum(weight * self._prices[span] for weight, span in zip(self._weights, spans))

    def cohesive_order(self, wires: list[int]) -> list[int]:
        """Each next wire is the one most tied to those just before it."""
        order: dict[int, None] = {}
        pull = [0.0] * len(self._load)
        for first in wires:
            queue = [(0.0, first)]
            while queue:
                _, wire = heappop(queue)
                if wire in order:
                    continue
                order[wire] = None
                for index in self._edges_of[wire]:
                    edge = self.edges[index]
                    for other in edge[:_WIDEST_EDGE]:
                        if other not in order:
                            pull[other] += self._weights[index] / len(edge) ** 2
                            heappush(queue, (-pull[other], other))
        return list(order)

    def annealed(
        self, start: list[int], movable: list[int], work: int, random: Random
    ) -> list[int]:
        movable = [wire for wire in movable if self._edges_of[wire]]
        if not movable or self._network.size == 1:
            return start
        state = _Annealing(self, start, set(movable))
        best, lowest, price = start, 0.0, 0.0
        heat = (
            0.5
            * sum(self._weights)
            / max(len(self._weights), 1)
            * math.sqrt(len(self.edges) / len(movable))
        )
        begun = self.work
        while (spent := (self.work - begun) / work) < 1:
            moves = state.propose(random.choice(movable), random)
            undo = [(wire, state.nodes[wire]) for wire, _ in moves]
            self._work += 15 + 2 * sum(len(self._edges_of[wire]) for wire, _ in moves)
            change = state.apply(moves)
            if change <= -heat * 0.05**spent * math.log(1 - random.random()):
                price += change
                if price < lowest - 1e-9:
                    best, lowest = state.nodes.copy(), price
            else:
                state.apply(undo)
        return best


class _TreePrices(dict[int, float]):
    def __init__(self, network: Network) -> None:
        self._network = network

    def __missing__(self, span: int) -> float:
        sets = tuple(1 << node for node in members(span))
        self[span] = price = self._network.meeting_price[sets] if len(sets) > 1 else 0.0
        return price


class _Annealing:
    def __init__(self, graph: Hypergraph, nodes: list[int], movable: set[int]) -> None:
        self._graph, self.nodes, self._movable = graph, nodes.copy(), movable
        self._data = graph._network.data
        self._residents: list[list[int]] = [[] for _ in self._data]
        for wire, node in enumerate(nodes):
            if node >= 0:
                self._residents[node].append(wire)
        self._counts = [dict(Counter(nodes[wire] for wire in edge)) for edge in graph.edges]
        self._spans = [sum(1 << node for node in counts) for counts in self._counts]

    def propose(self, wire: int, random: Random) -> list[tuple[int, int]]:
        """Mostly a move towards a partner; now and then two nodes trade all that they hold."""
        graph, here, draw = self._graph, self.nodes[wire], random.random()
        there = self.nodes[random.choice(graph.edges[random.choice(graph._edges_of[wire])])]
        if there == here or draw < 0.2:
            there = random.choice(graph._network.machine.neighbours[there])
        if there == here:
            return []
        ours, theirs = self._residents[here], self._residents[there]
        if draw < 0.1 / len(ours) and self._movable.issuperset(ours + theirs):
            fits = len(ours) <= self._data[there] and len(theirs) <= self._data[here]
            return [(w, there) for w in ours] + [(w, here) for w in theirs] if fits else []
        if len(theirs) < self._data[there] and (not theirs or draw > 0.4):
            return [(wire, there)]
        other = random.choice(theirs) if theirs else None
        return [(wire, there), (other, here)] if other in self._movable else []

    def apply(self, moves: list[tuple[int, int]]) -> float:
        graph, spans, change = self._graph, self._spans, 0.0
        prices, weights = graph._prices, graph._weights
        for wire, there in moves:
            here, self.nodes[wire] = self.nodes[wire], there
            self._residents[here].remove(wire)
            self._residents[there].append(wire)
            change += graph._load[wire] * (graph._slowness[there] - graph._slowness[here])
            for index in graph._edges_of[wire]:
                counts, before = self._counts[index], spans[index]
                left = counts[here] = counts[here] - 1
                counts[there] = counts.get(there, 0) + 1
                after = (before if left else before ^ 1 << here) | 1 << there
                if after != before:
                    spans[index] = after
                    change += weights[index] * (prices[after] - prices[before])
        return change


def packed(start: list[int | None], network: Network, wires: list[int], first: int) -> list[int]:
    """Fill nodes with the wires in order, along a walk that keeps to the nodes already filled."""
    room, walk, visited = spare_room(start, network.machine), [first], 1 << first
    pull = list(network.routes.distances(first))
    while sum(room[node] for node in walk) < len(wires) and len(walk) < network.size:
        step = network.routes.distances(walk[-1])
        unvisited = (node for node in range(network.size) if not visited >> node & 1)
        walk.append(min(unvisited, key=lambda node: (step[node], pull[node])))
        visited |= 1 << walk[-1]
        pull = [a + b for a, b in zip(pull, network.routes.distances(walk[-1]))]
    return fill(start, network.machine, wires, walk)
