"""Steiner trees: the links that it takes for the operands of a task to meet."""

from inquir.planning.kernel.arrays import INFINITY, NONE, Ints, filled
from inquir.planning.kernel.network import Network
from inquir.planning.tuning import REMEMBERED_PRICES


class Trees:
    """Add the *terminals*, in groups, and ask for a cheap tree that touches each group."""

    def __init__(self, network: Network, most_terminals: int) -> None:
        self.network: Network = network
        self.terminals: int = 0
        self.groups: int = 0
        self.node: Ints = filled(most_terminals, 0)
        self.group: Ints = filled(most_terminals, 0)
        self.reached: Ints = filled(most_terminals, 0)
        self.gap: Ints = filled(most_terminals, 0)
        self.closest: Ints = filled(most_terminals, 0)
        """For each terminal, the nearest node of the growing tree; `gap` is how far that is."""
        self.root: int = 0
        self.size: int = 0
        self.arcs: Ints = filled(network.size, 0)
        """The tree: `size` arcs that point away from the root."""
        self.busy: Ints = filled(network.links, 0)
        """Of routes that are otherwise as good, a tree takes the links that are least busy."""
        self.keys: Ints = filled(REMEMBERED_PRICES, NONE)
        self.prices: Ints = filled(REMEMBERED_PRICES, 0)

    def clear(self) -> None:
        self.terminals = self.groups = 0

    def add(self, node: int, group: int) -> None:
        self.node[self.terminals], self.group[self.terminals] = node, group
        self.terminals += 1
        self.groups = group + 1

    def recall(self, key: int) -> int:
        """The price that was remembered under a hash of the groups, or `NONE`."""
        at = key & REMEMBERED_PRICES - 1
        return self.prices[at] if self.keys[at] == key else NONE

    def remember(self, key: int) -> int:
        price = INFINITY
        if self.groups == 3:  # the best tree is then a star, which can be found exactly
            for centre in range(self.network.size):
                price = min(price, self.star_price(centre))
        else:
            price = self.build()
        at = key & REMEMBERED_PRICES - 1
        self.keys[at], self.prices[at] = key, price
        return price

    def star_price(self, centre: int) -> int:
        """The price of bringing one terminal of each group to a node."""
        self.network.work += self.terminals
        total, least = 0, INFINITY
        for at in range(self.terminals):
            least = min(least, self.network.distance(self.node[at], centre))
            if at + 1 == self.terminals or self.group[at + 1] != self.group[at]:
                total, least = total + least, INFINITY
        return total

    def build(self) -> int:
        """Grow a tree from each terminal of the first group, and keep the cheapest."""
        best, lowest = 0, INFINITY
        for at in range(self.terminals):
            if self.group[at] == 0:
                price = self._grow(self.node[at])
                if price < lowest:
                    best, lowest = self.node[at], price
        return lowest if best == self.root else self._grow(best)

    def _grow(self, root: int) -> int:
        """Takahashi and Matsuyama's heuristic: join the nearest missing group, and repeat."""
        self.root, self.size, price = root, 0, 0
        for at in range(self.terminals):
            self.gap[at], self.reached[at] = INFINITY, 0
        self._join(root)
        while True:  # each turn reaches a group
            goal = NONE
            for at in range(self.terminals):
                missing = not self.reached[self.group[at]]
                if missing and (goal == NONE or self.gap[at] < self.gap[goal]):
                    goal = at
            if goal == NONE:
                return price
            price += self.gap[goal]
            while self.gap[goal]:  # each step comes nearer, as no link is free
                self.arcs[self.size] = self._step(self.closest[goal], self.node[goal])
                self._join(self.network.head[self.arcs[self.size]])
                self.size += 1

    def _join(self, node: int) -> None:
        self.network.work += 2 * self.terminals
        for at in range(self.terminals):
            gap = self.network.distance(self.node[at], node)
            if gap < self.gap[at]:
                self.gap[at], self.closest[at] = gap, node
            if gap == 0:
                self.reached[self.group[at]] = 1

    def _step(self, node: int, target: int) -> int:
        """An arc towards the target, passing as near as it can to another missing group."""
        network, best, nearest, idlest = self.network, NONE, INFINITY, INFINITY
        for arc in range(network.first_arc[node], network.first_arc[node + 1]):
            if network.leads_to(arc, target):
                network.work += self.terminals
                gap = INFINITY
                for at in range(self.terminals):
                    if self.node[at] != target and not self.reached[self.group[at]]:
                        gap = min(gap, network.distance(self.node[at], network.head[arc]))
                busy = self.busy[network.link[arc]]
                if gap < nearest or (gap == nearest and busy <= idlest):
                    best, nearest, idlest = arc, gap, busy
        return best


class Gathering:
    """A tree with its arcs turned towards its centre, and listed from the leaves inwards."""

    def __init__(self, network: Network) -> None:
        self.network: Network = network
        self.size: int = 0
        self.arcs: Ints = filled(network.size, 0)
        self.inputs: Ints = filled(network.size, 0)
        """For each node, its own operands plus the children that send it something."""
        self.degree: Ints = filled(network.size, 0)
        self.exits: Ints = filled(network.size, 0)
        """The xor of a node's arcs, which is the one arc that is left once it is a leaf."""
        self.leaves: Ints = filled(network.size + 1, 0)

    def take(self, tree: Trees) -> None:
        """Start from a tree. The caller then counts each node's operands in `inputs`."""
        network = self.network
        for node in range(network.size):
            self.inputs[node] = self.degree[node] = self.exits[node] = 0
        for at in range(tree.size):
            self._count(tree.arcs[at], 1)
        network.work += network.size // 4

    def _count(self, arc: int, change: int) -> None:
        network = self.network
        self.degree[network.tail[arc]] += change
        self.degree[network.head[arc]] += change
        self.exits[network.tail[arc]] ^= arc
        self.exits[network.head[arc]] ^= network.reverse[arc]

    def orient(self) -> None:
        """Peel the tree leaf by leaf, so that what remains last is its centre."""
        network, peeled, found = self.network, 0, 0
        for node in range(network.size):
            if self.degree[node] == 1:
                self.leaves[found], found = node, found + 1
        self.size = 0
        while peeled < found:  # a node becomes a leaf only once
            leaf, peeled = self.leaves[peeled], peeled + 1
            if self.degree[leaf]:
                arc = self.exits[leaf]
                self._count(arc, -1)
                if self.inputs[leaf]:
                    self.arcs[self.size], self.size = arc, self.size + 1
                    self.inputs[network.head[arc]] += 1
                if self.degree[network.head[arc]] == 1:
                    self.leaves[found], found = network.head[arc], found + 1
        # A root with one child and no operand would only hand the value back.
        while self.size and self.inputs[network.head[self.arcs[self.size - 1]]] == 1:
            self.size -= 1  # down to 0 at most
        # The root combines its inputs once and any other node twice, so it should have the most.
        last = self.arcs[max(0, self.size - 1)]
        if self.size and self.inputs[network.tail[last]] >= self.inputs[network.head[last]] - 1:
            self.arcs[self.size - 1] = network.reverse[last]
            self.inputs[network.tail[last]] += 1
            self.inputs[network.head[last]] -= 1
