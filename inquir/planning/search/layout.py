"""Where every qubit and copy is at one moment, and the moves that change it.

Local swaps make a node's qubits interchangeable, so a node is just a number of *slots*: its
data qubits, and every link end that a pair has so far put in its hands. A new pair needs a
vacant slot at both ends, unless its link still has ends that were never used.

Each wire has a *home* among its holders. A node is home to at most two fewer wires than it has
slots (or to as many as it has data qubits), so dropping copies always clears a way through it.
"""

from itertools import pairwise
from typing import Any

from inquir.planning.search.network import Network, members
from inquir.planning.search.plan import Carry, Decision, Reserve


class Layout:
    __slots__ = (
        *("network", "holders", "home", "epoch", "ready", "shared", "held", "homes", "slots"),
        *("opened", "link_free", "done", "price", "pairs", "time", "trail", "moved", "score"),
    )

    def __init__(self, network: Network, start: list[int]) -> None:
        """A wire that the circuit never uses starts at -1, and takes no room."""
        self.network = network
        self.holders = [1 << node if node >= 0 else 0 for node in start]
        self.home = start.copy()
        self.epoch = [0] * len(start)
        self.ready = [0.0] * len(start)
        self.shared = 0
        """The wires that have more than one holder."""
        self.held = [0] * network.size
        """For each node, the wires that it holds."""
        for wire, node in enumerate(start):
            if node >= 0:
                self.held[node] |= 1 << wire
        self.homes = [wires.bit_count() for wires in self.held]
        self.slots = network.data.copy()
        self.opened = [0] * len(network.capacity)
        self.link_free = [0.0] * len(network.capacity)
        self.done = 0
        """The tasks that ran early; bit 0 is the one that is up next."""
        self.price = self.time = self.score = 0.0
        self.pairs = 0
        self.trail: tuple[Any, Decision] | None = None
        self.moved: set[int] = set()

    def copy(self) -> "Layout":
        twin = object.__new__(Layout)
        twin.network, twin.shared, twin.done = self.network, self.shared, self.done
        twin.price, twin.pairs, twin.time = self.price, self.pairs, self.time
        twin.holders, twin.home, twin.epoch = self.holders[:], self.home[:], self.epoch[:]
        twin.held, twin.homes, twin.slots = self.held[:], self.homes[:], self.slots[:]
        twin.ready, twin.opened, twin.link_free = self.ready[:], self.opened[:], self.link_free[:]
        twin.trail, twin.moved = self.trail, set()
        return twin

    def record(self, decision: Decision) -> None:
        self.trail = (self.trail, decision)

    def decisions(self) -> list[Decision]:
        found, trail = [], self.trail
        while trail is not None:
            trail, decision = trail
            found.append(decision)
        return found[::-1]

    def vacancies(self, node: int) -> int:
        return self.slots[node] - self.held[node].bit_count()

    def rehome(self, wire: int, node: int) -> None:
        self.homes[self.home[wire]] -= 1
        self.homes[node] += 1
        self.home[wire] = node

    def drop(self, wire: int, node: int) -> None:
        self.held[node] ^= 1 << wire
        left = self.holders[wire] = self.holders[wire] ^ 1 << node
        if not left & (left - 1):
            self.shared ^= 1 << wire
        self.moved.add(wire)

    def keep_only(self, wire: int, node: int) -> None:
        for other in members(self.holders[wire] ^ 1 << node):
            self.drop(wire, other)
        self.rehome(wire, node)

    def is_saturated(self, a: int, b: int) -> bool:
        link = self.network.link[a, b]
        return self.opened[link] == self.network.capacity[link]

    def _lanes(self, a: int, b: int) -> float:
        """How many pairs a link can make side by side, given the wires at home in link ends."""
        network = self.network
        capacity = network.capacity[network.link[a, b]]
        if capacity == 1:
            return 1
        neighbours = network.machine.neighbours
        lodgers = max((self.homes[n] - network.data[n]) / len(neighbours[n]) for n in (a, b))
        return max(1, capacity - max(0, lodgers))

    def make_pair(self, a: int, b: int) -> float:
        """Pay for one pair, and give the time when it is there."""
        network = self.network
        link = network.link[a, b]
        if self.opened[link] < network.capacity[link]:
            self.opened[link] += 1
            self.slots[a] += 1
            self.slots[b] += 1
        self.price += network.routes.price[a, b]
        self.pairs += 1
        self.link_free[link] += network.pair_time[link] / self._lanes(a, b)
        return max(self.link_free[link], network.pair_time[link]) + network.latency[link]

    def occupy(self, a: int, b: int, until: float) -> None:
        network = self.network
        link = network.link[a, b]
        lanes = self._lanes(a, b)
        overlap = (1 - 1 / lanes) * network.pair_time[link] * min(lanes, 2)
        self.link_free[link] = max(self.link_free[link], until - overlap)

    def carry(self, wire: int, route: tuple[int, ...], basis: str | None) -> None:
        start = self.ready[wire]
        for a, b in pairwise(route):
            start = max(start, self.make_pair(a, b))
            self.held[b] |= 1 << wire
            self.holders[wire] |= 1 << b
        self.ready[wire] = end = start + self.network.share_time[route[0]]
        for a, b in pairwise(route):
            self.occupy(a, b, end if a == route[0] or b == route[-1] else start)
        self.shared |= 1 << wire
        self.moved.add(wire)
        self.record(Carry(wire, route, basis))

    def reserve(self, a: int, b: int) -> None:
        self.make_pair(a, b)
        self.record(Reserve((a, b)))
