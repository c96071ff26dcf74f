"""Where every qubit and copy is at one moment of a plan.

Local swaps make a node's qubits interchangeable, so a node is just a number of *places*: its
data qubits, and every link end that a pair has so far put in its hands. A new pair needs a
vacant place at both ends, unless its link still has ends that were never used. On a laid-out
machine the places are simply the sites.

A wire is held by one or more nodes, of which one is its *home*. A node is never home to so many
wires that dropping its other copies would not clear a way through it.
"""

from inquir.planning.kernel.arrays import BIT, HASH_MASK, NONE, Ints, Random, doubled, filled, ints
from inquir.planning.kernel.network import Network
from inquir.planning.tuning import MOST_COPIES, REORDER_REACH

PRICE = 0
PAIRS = 1
TIME = 2
HASH = 3
"""A hash of the holders and the finished tasks, by which the beam tells layouts apart."""


class Layouts:
    """All layouts of a beam, side by side in one array; the methods act on the selected one.

    A move is tried in place and taken back with `undo`, which is cheaper than copying.
    """

    def __init__(self, network: Network, wires: int, count: int) -> None:
        self.network: Network = network
        self.most_copies: int = min(network.size, MOST_COPIES)
        self.size: int = HASH + 1
        # Where each table starts in a layout. These have a cell for each wire:
        self.home: int = self._table(wires)
        self.copies: int = self._table(wires)
        self.signature: int = self._table(wires)  # the hash of the holders
        self.epoch: int = self._table(wires)
        self.ready: int = self._table(wires)
        self.finished: int = self._table(wires)  # how many of its tasks are done
        self.holders: int = self._table(wires * self.most_copies)  # in ascending order
        # For each node:
        self.load: int = self._table(network.size)
        self.homes: int = self._table(network.size)
        self.places: int = self._table(network.size)
        self.held: Ints = filled(network.size, 0)
        for node in range(network.size):
            room = network.places[node]
            for arc in range(network.first_arc[node], network.first_arc[node + 1]):
                room += network.ends[network.link[arc]]
            self.held[node] = self._table(min(room, wires))
        # For each link:
        self.opened: int = self._table(network.links)
        self.link_free: int = self._table(network.links)
        # A ring of bits for the tasks ahead that ran early:
        self.early: int = self._table(REORDER_REACH // 32)

        self.cells: Ints = filled(self.size * count, 0)
        self.base: int = 0
        self.journal: Ints = filled(64, 0)
        self.changes: int = 0
        random = Random(1)
        self.wire_key: Ints = ints([random.below(1 << 24) << 1 | 1 for _ in range(wires)])

    def _table(self, cells: int) -> int:
        self.size += cells
        return self.size - cells

    def select(self, layout: int) -> None:
        self.base, self.changes = layout * self.size, 0

    def copy_to(self, layout: int) -> None:
        start, self.network.work = layout * self.size, self.network.work + self.size // 16
        self.cells[start : start + self.size] = self.cells[self.base : self.base + self.size]

    def get(self, cell: int) -> int:
        return self.cells[self.base + cell]

    def put(self, cell: int, value: int) -> None:
        if self.changes == len(self.journal):
            self._grow_journal()
        entry, at = self.changes, self.base + cell
        self.journal[entry], self.journal[entry + 1] = cell, self.cells[at]
        self.cells[at], self.changes = value, entry + 2

    def _grow_journal(self) -> None:
        """It is kept out of `put`: compiled code that may make an array is slower on every call."""
        self.journal = doubled(self.journal)

    def add(self, cell: int, change: int) -> None:
        self.put(cell, self.get(cell) + change)

    def undo(self, changes: int) -> None:
        """Go back to when the journal had that length."""
        self.network.work += self.changes - changes
        while self.changes > changes:  # each turn shortens the journal
            self.changes -= 2
            self.cells[self.base + self.journal[self.changes]] = self.journal[self.changes + 1]

    def begin(self, start: Ints) -> None:
        """A wire that the circuit never uses starts at `NONE`, and takes no room."""
        self.select(0)
        for cell in range(self.size):
            self.cells[cell] = 0
        for node in range(self.network.size):
            self.put(self.places + node, self.network.places[node])
        for wire in range(len(start)):
            self.put(self.home + wire, start[wire])
            if start[wire] != NONE:
                self.add(self.homes + start[wire], 1)
                self.give(wire, start[wire])
        self.network.work += self.size + 20 * len(start)

    def holder(self, wire: int, index: int) -> int:
        return self.get(self.holders + wire * self.most_copies + index)

    def holds(self, wire: int, node: int) -> bool:
        for index in range(self.get(self.copies + wire)):
            if self.holder(wire, index) == node:
                return True
        return False

    def nearest(self, wire: int, target: int) -> int:
        best = self.holder(wire, 0)
        for index in range(1, self.get(self.copies + wire)):
            node = self.holder(wire, index)
            if self.network.distance(target, node) < self.network.distance(target, best):
                best = node
        return best

    def vacancies(self, node: int) -> int:
        return self.get(self.places + node) - self.get(self.load + node)

    def toggle(self, wire: int, node: int) -> None:
        """Add a node to a wire's holders or take it out, as far as the look-ahead can see."""
        first, count = self.holders + wire * self.most_copies, self.get(self.copies + wire)
        at = 0
        while at < count and self.get(first + at) < node:  # along the holders
            at += 1
        if at < count and self.get(first + at) == node:
            for index in range(at, count - 1):
                self.put(first + index, self.get(first + index + 1))
            self.put(self.copies + wire, count - 1)
        else:
            for index in range(count, at, -1):
                self.put(first + index, self.get(first + index - 1))
            self.put(first + at, node)
            self.put(self.copies + wire, count + 1)
        key = self.network.key[node]
        self.put(self.signature + wire, self.get(self.signature + wire) ^ key)
        self.put(HASH, self.get(HASH) ^ (key >> 25) * self.wire_key[wire])

    def give(self, wire: int, node: int) -> None:
        if self.get(self.copies + wire) == self.most_copies:
            is_home = self.holder(wire, 0) == self.get(self.home + wire)
            self.drop(wire, self.holder(wire, 1 if is_home else 0))
        self.toggle(wire, node)
        self.put(self.held[node] + self.get(self.load + node), wire)
        self.add(self.load + node, 1)

    def drop(self, wire: int, node: int) -> None:
        self.toggle(wire, node)
        self.add(self.load + node, -1)
        last = self.held[node] + self.get(self.load + node)
        for at in range(self.held[node], last + 1):
            if self.get(at) == wire:
                self.put(at, self.get(last))
                return
        raise AssertionError("a node drops a wire that it does not hold")

    def rehome(self, wire: int, node: int) -> None:
        if node != self.get(self.home + wire):
            self.add(self.homes + self.get(self.home + wire), -1)
            self.add(self.homes + node, 1)
            self.put(self.home + wire, node)

    def keep_only(self, wire: int, node: int) -> None:
        for index in range(self.get(self.copies + wire) - 1, -1, -1):
            if self.holder(wire, index) != node:
                self.drop(wire, self.holder(wire, index))
        self.rehome(wire, node)

    def is_done(self, task: int) -> bool:
        """Whether a task has run. It must be the current one, or within reach after that."""
        return self.get(self.early + (task & REORDER_REACH - 1) // 32) >> (task & 31) & 1 == 1

    def flip_done(self, task: int) -> None:
        cell = self.early + (task & REORDER_REACH - 1) // 32
        self.put(cell, self.get(cell) ^ BIT << (task & 31))
        self.put(HASH, self.get(HASH) ^ (task + 1) * 1_640_531_527 & HASH_MASK)

    def is_saturated(self, link: int) -> bool:
        return self.get(self.opened + link) == self.network.ends[link]

    def _spacing(self, arc: int) -> int:
        """The time from one pair on a link to the next. Wires at home in link ends slow it."""
        network, link = self.network, self.network.link[arc]
        lodgers = max(self._lodgers(network.tail[arc]), self._lodgers(network.head[arc]))
        return 8 * network.pair_time[link] // max(8, 8 * network.capacity[link] - lodgers)

    def _lodgers(self, node: int) -> int:
        """The wires at home in each of a node's link ends, in eighths."""
        excess = self.get(self.homes + node) - self.network.data[node]
        return 8 * excess // self.network.degree(node) if excess > 0 else 0

    def make_pair(self, arc: int) -> int:
        """Pay for one pair, and give the time when it is there."""
        network, link = self.network, self.network.link[arc]
        if not self.is_saturated(link):
            self.add(self.opened + link, 1)
            self.add(self.places + network.tail[arc], 1)
            self.add(self.places + network.head[arc], 1)
        self.add(PRICE, network.price[link])
        self.add(PAIRS, 1)
        self.add(self.link_free + link, self._spacing(arc))
        return max(self.get(self.link_free + link), network.pair_time[link]) + network.latency[link]

    def occupy(self, arc: int, until: int) -> None:
        """One end of a link is in use until then. With a larger capacity the next pair overlaps."""
        link, spacing = self.network.link[arc], self._spacing(arc)
        overlap = self.network.pair_time[link] - spacing
        if overlap:
            overlap = min(2 * overlap, overlap * self.network.pair_time[link] // max(spacing, 1))
        if until - overlap > self.get(self.link_free + link):
            self.put(self.link_free + link, until - overlap)
