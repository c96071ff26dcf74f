"""Cheapest trees and routes that spread their pairs over the links."""

from collections.abc import Mapping
from typing import TypeVar

from inquir.planning.kernel import Network, Trees
from inquir.planning.routes import Route

Key = TypeVar("Key")
Tree = dict[int, int]
"""For each node that has no copy yet, the node from which it will get one."""


class Router:
    def __init__(self, network: Network) -> None:
        self._network, self._trees = network, Trees(network, network.size)

    def trees(self, wanted: Mapping[Key, list[int]]) -> dict[Key, Tree]:
        """For each list of several nodes, a tree from the first to the others.

        Which of the cheapest trees is best depends on all others, so each is chosen a second time.
        """
        network, arcs = self._network, dict[Key, list[int]]()
        spread = {
            key: ends for key, nodes in wanted.items() if len(ends := dict.fromkeys(nodes)) > 1
        }
        for key in [*spread] * 2:
            self._load(arcs.get(key, []), -1)
            self._trees.clear()
            for group, node in enumerate(spread[key]):
                self._trees.add(node, group)
            self._trees.build()
            arcs[key] = list(self._trees.arcs[: self._trees.size])
            self._load(arcs[key], 1)
        return {key: {network.head[a]: network.tail[a] for a in tree} for key, tree in arcs.items()}

    def _load(self, arcs: list[int], pairs: int) -> None:
        network = self._network
        for link in map(network.link.__getitem__, arcs):
            self._trees.busy[link] += pairs * (
                1 + network.pair_time[link] // network.capacity[link]
            )

    def way_to(self, node: int, tree: Tree) -> Route:
        """From the nearest node with a copy; empty if that is this one. Repeaters keep none."""
        route = [node]
        while (last := route[-1]) in tree:
            route.append(tree[last] if self._network.repeater[last] else tree.pop(last))
        return tuple(route[::-1]) if len(route) > 1 else ()
