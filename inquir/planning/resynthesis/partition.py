"""A fixed placement, and what gates across it cost."""

from collections.abc import Callable, Iterable, Sequence

from inquir.flat.instructions import Instruction
from inquir.planning.workload import carried_basis, roles_of

Tree = list[tuple[int, int]]
"""Child and parent, with every node's children before it."""


class Distances:
    """The distances between nodes, counted in pairs on a usual link."""

    def __init__(self, of: Callable[[int], Sequence[float]]) -> None:
        self.of = of
        self._lengths: dict[tuple[int, ...], float] = {}

    def tree(self, root: int, nodes: Iterable[int]) -> Tree:
        """A shortest tree that branches at these nodes only."""
        parents = {node: root for node in sorted(nodes) if node != root}
        edges = []
        while parents:
            child = min(parents, key=lambda node: self.of(node)[parents[node]])
            edges.append((child, parents.pop(child)))
            for node, parent in parents.items():
                if self.of(node)[child] < self.of(node)[parent]:
                    parents[node] = child
        return edges[::-1]

    def span(self, nodes: tuple[int, ...]) -> float:
        """The length of the tree that joins these nodes."""
        if nodes not in self._lengths:
            self._lengths[nodes] = sum(self.of(a)[b] for a, b in self.tree(nodes[0], nodes))
        return self._lengths[nodes]


class Partition:
    """The node of each wire, or -1 for a wire that has none."""

    def __init__(self, nodes: Sequence[int], distances: Distances) -> None:
        self.node, self.distances = list(nodes), distances
        self.masks: dict[int, int] = {}
        """The wires of each node."""
        for wire, node in enumerate(nodes):
            if node >= 0:
                self.masks[node] = self.masks.get(node, 0) | 1 << wire

    def move(self, wire: int, node: int) -> None:
        self.masks[self.node[wire]] ^= 1 << wire
        self.masks[node] |= 1 << wire
        self.node[wire] = node

    def nodes_of(self, wires: int) -> tuple[int, ...]:
        """The nodes of some wires, which are given as a mask."""
        return tuple([node for node, mask in self.masks.items() if mask & wires])

    def span(self, wires: int) -> float:
        """The pairs that one rotation on these wires takes."""
        return self.distances.span(self.nodes_of(wires))

    def prices(self, items: Iterable[Instruction]) -> list[float]:
        """About the pairs that each item takes as it is, if copies last as long as they may."""
        prices, basis, copies = [], dict[int, str | None](), dict[int, set[int]]()
        for item in items:
            price, wires = 0.0, item.qubits
            if len(wires) == 1:
                if now := basis.get(wires[0]):
                    basis[wires[0]] = carried_basis(item, now)
            elif item.gate or item.parts:
                for wire, role in zip(wires, roles_of(item)):
                    if role == "any" or basis.get(wire) != role:
                        basis[wire], copies[wire] = role, {self.node[wire]}
                homes = tuple(map(self.node.__getitem__, wires))
                if not set(homes).intersection(*map(copies.__getitem__, wires)):
                    price = self.distances.span(homes)
                    for wire in wires:
                        copies[wire].update(homes)
            prices.append(price)
        return prices
