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
        # Python reads lists and its own memory views far more quickly than the kernel's arrays.
        self._head, self._tail = list(network.head), list(network.tail)
        self._repeater = list(network.repeater)
        self._loads = [(k, 1 + network.pair_time[k] // network.capacity[k]) for k in network.link]
        """For each arc, its link, and how much busier a pair makes that."""

    def trees(self, wanted: Mapping[Key, list[int]]) -> dict[Key, Tree]:
        """For each list of several nodes, a tree from the first to the others.

        Which of the cheapest trees is best depends on all others, so each is chosen a second time.
        """
        trees, loads, arcs = self._trees, self._loads, dict[Key, list[int]]()
        busy, grown = memoryview(trees.busy), memoryview(trees.arcs)
        spread = {
            key: ends for key, nodes in wanted.items() if len(ends := dict.fromkeys(nodes)) > 1
        }
        for key in [*spread] * 2:
            for arc in arcs.get(key, ()):
                link, load = loads[arc]
                busy[link] -= load
            trees.clear()
            for group, node in enumerate(spread[key]):
                trees.add(node, group)
            trees.build()
            arcs[key] = grown[: trees.size].tolist()
            for arc in arcs[key]:
                link, load = loads[arc]
                busy[link] += load
        return {key: {self._head[a]: self._tail[a] for a in tree} for key, tree in arcs.items()}

    def way_to(self, node: int, tree: Tree) -> Route:
        """The route to a node from the nearest one that has a copy; empty if it has one itself.

        The nodes on the route then have copies, and so leave the tree, except for repeaters.
        """
        route = [node]
        while (last := route[-1]) in tree:
            route.append(tree[last] if self._repeater[last] else tree.pop(last))
        return tuple(route[::-1]) if len(route) > 1 else ()
