"""Distances and routes between the nodes of a machine."""

from collections.abc import Callable, Mapping
from itertools import pairwise
from math import inf

from inquir.machine.model import Link, Machine
from inquir.machine.paths import shortest_paths

Route = tuple[int, ...]
_TIE = 1e-9
_SLOWEST = 1e9
"""No link counts as slower than this many of the quickest, or rounding would make those free."""


class Routes:
    """Shortest routes under a price for each link; every link costs 1 by default."""

    def __init__(self, machine: Machine, price: Callable[[Link], float] | None = None) -> None:
        self.machine = machine
        prices = list(map(price, machine.links)) if price else [1] * len(machine.links)
        self.price: dict[tuple[int, int], float] = {}
        for link, each in zip(machine.links, prices):
            self.price[link.a, link.b] = self.price[link.b, link.a] = each
        self._cheapest = min(prices, default=0)
        self._distances: dict[int, list[float]] = {}
        self._onward: dict[tuple[int, int], list[int]] = {}

    def distances(self, node: int) -> list[float]:
        if node not in self._distances:
            self._distances[node], _ = shortest_paths(
                self.machine.neighbours, node, lambda a, b: self.price[a, b], self._cheapest
            )
        return self._distances[node]

    def onward(self, node: int, target: int) -> list[int]:
        """The neighbours that lie on a shortest route to the target, greatest first."""
        found = self._onward.get((node, target))
        if found is None:
            left = self.distances(target)
            found = self._onward[node, target] = [
                other
                for other in reversed(self.machine.neighbours[node])
                if left[other] + self.price[node, other] <= left[node] * (1 + _TIE)
                and left[other] < left[node]
            ]
        return found

    def greatest(self, source: int, target: int) -> Route:
        """The lexicographically greatest shortest route, which is the paper's choice."""
        route = [source]
        while route[-1] != target:
            route.append(self.onward(route[-1], target)[0])
        return tuple(route)

    def avoiding(
        self, source: int, target: int, held: Mapping[tuple[int, int], int]
    ) -> Route | None:
        """A shortest route whose links all have a free qubit at both ends, given those held."""

        def price(a: int, b: int) -> float:
            busy = max(held.get((a, b), 0), held.get((b, a), 0))
            return self.price[a, b] if busy < self.machine.link_between[a, b].pairs_at_once else inf

        route = self.greatest(source, target)
        if all(price(a, b) < inf for a, b in pairwise(route)):
            return route
        _, before = shortest_paths(self.machine.neighbours, source, price)
        route = (target,)
        while route[0] in before:
            route = (before[route[0]], *route)
        return route if route[0] == source else None


def time_price(machine: Machine, weight: float) -> Callable[[Link], float]:
    """A pair on the quickest link costs 1; `weight` says how much more slowness counts."""
    quickest = quickest_pair_time(machine)

    def price(link: Link) -> float:
        time = max(quickest, machine.expected_pair_time(link) + link.latency)
        return (1 + weight * min(time, _SLOWEST * quickest) / quickest) / (1 + weight)

    return price


def quickest_pair_time(machine: Machine) -> float:
    times = (machine.expected_pair_time(link) + link.latency for link in machine.links)
    return max(1, min(times, default=1000))
