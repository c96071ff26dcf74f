"""The machine as the search sees it. A set of nodes is a bit mask."""

from collections.abc import Iterator, Sequence
from operator import add
from typing import NamedTuple

from inquir.machine.model import Machine
from inquir.planning.routes import Routes, quickest_pair_time, time_price

_MOST_CACHED = 500_000


def members(mask: int) -> Iterator[int]:
    while mask:
        low = mask & -mask
        yield low.bit_length() - 1
        mask ^= low


class Tree(NamedTuple):
    price: float
    nodes: int
    edges: tuple[tuple[int, int], ...]


class Network:
    def __init__(self, machine: Machine, time_weight: float) -> None:
        self.machine, self.time_weight = machine, time_weight
        self.routes = Routes(machine, time_price(machine, time_weight))
        self.size = len(machine.nodes)
        self.data = [node.num_of_qubits for node in machine.nodes]
        self.capacity = [link.capacity for link in machine.links]
        self.link = {
            ends: index
            for index, link in enumerate(machine.links)
            for ends in ((link.a, link.b), (link.b, link.a))
        }
        # Times are in units of the quickest pair.
        unit = quickest_pair_time(machine)
        self.pair_time = [machine.expected_pair_time(link) / unit for link in machine.links]
        self.latency = [link.latency / unit for link in machine.links]
        self.gate_time = [(n.local_cx_cost + n.single_gate_cost) / unit for n in machine.nodes]
        self.share_time = [
            (n.local_cx_cost + n.measure_cost + 2 * n.classical_comm_cost) / unit
            for n in machine.nodes
        ]
        self._distances: dict[int, list[float]] = {}
        self._trees: dict[tuple[int, ...], Tree] = {}
        self.meeting_price = _MeetingPrices(self)
        self.work = 0
        """The steps spent on what was not cached."""

    def distances(self, nodes: int) -> list[float]:
        """The price from the nearest of these nodes to each node."""
        found = self._distances.get(nodes)
        if found is None:
            if len(self._distances) * self.size > 20 * _MOST_CACHED:
                self._distances.clear()
            # Sets of holders grow a node at a time, so a set with one fewer is usually known.
            smaller = (nodes ^ 1 << node for node in members(nodes))
            known = next((fewer for fewer in smaller if fewer in self._distances), nodes & -nodes)
            found = self._distances.get(known) or self.routes.distances(known.bit_length() - 1)
            for node in members(nodes ^ known):
                found = list(map(min, found, self.routes.distances(node)))
                self.work += self.size // 3
            self._distances[nodes] = found
        return found

    def nearest(self, nodes: int, target: int) -> int:
        if nodes & (nodes - 1):
            return min(members(nodes), key=self.routes.distances(target).__getitem__)
        return nodes.bit_length() - 1

    def total_distances(self, sets: Sequence[int]) -> list[float]:
        total = self.distances(sets[0])
        for nodes in sets[1:]:
            total = list(map(add, total, self.distances(nodes)))
        return total

    def tree(self, sets: Sequence[int]) -> Tree:
        """A cheap tree that touches each of these sets of nodes, grown nearest first."""
        key = tuple(sorted(set(sets)))
        found = self._trees.get(key)
        if found is None:
            if len(self._trees) > _MOST_CACHED:
                self._trees.clear()
            roots = members(min(key, key=int.bit_count))
            found = self._trees[key] = min(self._grow(root, key) for root in roots)
        return found

    def _grow(self, root: int, sets: tuple[int, ...]) -> Tree:
        price, nodes, edges = 0.0, 1 << root, []
        distances = self.routes.distances
        gaps = {node: (distances(node)[root], root) for one in sets for node in members(one)}
        while wanted := [node for one in sets if not one & nodes for node in members(one)]:
            target = min(wanted, key=gaps.__getitem__)
            at, others = gaps[target][1], [node for node in wanted if node != target] or wanted
            while at != target:
                options = self.routes.onward(at, target)
                step = options[0]
                if len(options) > 1:
                    step = min(
                        options, key=lambda n: min([distances(other)[n] for other in others])
                    )
                edges.append((step, at))
                price, nodes, at = price + self.routes.price[at, step], nodes | 1 << step, step
                for node in wanted:
                    gaps[node] = min(gaps[node], (distances(node)[step], step))
                self.work += 8 + 2 * len(wanted) * len(options)
        return Tree(price, nodes, tuple(edges))


class _MeetingPrices(dict[tuple[int, ...], float]):
    """What it takes to do a task whose operands are on these sets of nodes."""

    def __init__(self, network: Network) -> None:
        self._network = network

    def __missing__(self, sets: tuple[int, ...]) -> float:
        if len(self) > _MOST_CACHED:
            self.clear()
        network = self._network
        network.work += 4 + network.size // 4
        if len(sets) == 2:
            price = min(map(network.distances(sets[0]).__getitem__, members(sets[1])))
        elif len(sets) == 3:
            price = min(network.total_distances(sets))
        else:
            price = network.tree(sets).price
        self[sets] = price
        return price
