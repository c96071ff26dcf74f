"""The cost model's timing: an operation starts as soon as its operands are ready."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from heapq import heappop, heappush
from itertools import chain
from typing import Generic

from inquir.machine.model import Machine, Pool
from inquir.machine.node import Node
from inquir.machine.operations import ENT_SWAP, INIT, MESSAGE, NodeOperation
from inquir.machine.pools import Name, Pools

Stamp = tuple[float, float, int, int, int]
"""When a qubit or a bit is ready: the end and the start of the operation that it waits for, its
E-depth and C-depth, and a number for that operation, where a subclass keeps a record."""

START: Stamp = (0, 0, 0, 0, -1)


def joined(stamps: Iterable[Stamp]) -> Stamp:
    """When all of them are ready."""
    last, e_depth, c_depth = START, 0, 0
    for stamp in stamps:
        if stamp > last:
            last = stamp
        if stamp[2] > e_depth:
            e_depth = stamp[2]
        if stamp[3] > c_depth:
            c_depth = stamp[3]
    return last[0], last[1], e_depth, c_depth, last[4]


class Clock(Generic[Name]):
    """Times operations on qubits that the caller names, given in program order.

    Each operation returns the stamp of its results. Bits are the caller's to keep: `after` is
    the stamp of whatever else an operation waits for, such as its condition.
    """

    def __init__(self, machine: Machine) -> None:
        self.machine = machine
        self.pools = Pools[Name](machine)
        self.stamps: dict[Name, Stamp] = {}
        self._message_times = [node.duration(MESSAGE) for node in machine.nodes]
        self._freed = defaultdict[Pool, list[Stamp]](list)

    @property
    def latest(self) -> Stamp:
        """When every qubit, held or freed, is done."""
        return joined(chain(self.stamps.values(), *self._freed.values()))

    def occupy(
        self, qubits: Sequence[Name], duration: float, after: Stamp = START, pairs: int = 0
    ) -> Stamp:
        """Any operation on qubits. `pairs` is what it adds to the E-depth."""
        stamps = self.stamps
        start, _, e_depth, c_depth, cause = after
        for qubit in qubits:
            end, _, e_before, c_before, index = stamps[qubit]
            if end > start:
                start, cause = end, index
            if e_before > e_depth:
                e_depth = e_before
            if c_before > c_depth:
                c_depth = c_before
        stamp = (start + duration, start, e_depth + pairs, c_depth, cause)
        for qubit in qubits:
            stamps[qubit] = stamp
        return stamp

    def claim(self, qubit: Name, pool: Pool) -> None:
        """Take the pool's qubit that has been free for longest. A full pool is overdrawn."""
        freed, left = self._freed[pool], self.pools.take(qubit, pool)
        self.stamps[qubit] = heappop(freed) if freed and left < len(freed) else START

    def free(self, qubit: Name, after: Stamp = START) -> None:
        stamp, freed = self.stamps.pop(qubit), self._freed[self.pools.release(qubit)]
        heappush(freed, stamp if after is START else joined((stamp, after)))

    def rename(self, old: Name, new: Name) -> None:
        self.pools.rename(old, new)
        self.stamps[new] = self.stamps.pop(old)

    def init(self, qubit: Name, pool: Pool, after: Stamp = START) -> Stamp:
        self.claim(qubit, pool)
        return self.do(INIT, (qubit,), after)

    def pair(
        self,
        near: Name,
        far: Name,
        pools: Sequence[Pool],
        after: Stamp = START,
        duration: float | None = None,
    ) -> Stamp:
        """A pair on one link, from `pair_pools`. It takes its mean time by default."""
        self.claim(near, pools[0])
        self.claim(far, pools[1])
        if duration is None:
            duration = self.machine.pair_times[pools[0].node, pools[1].node]
        return self.occupy((near, far), duration, after, 1)

    def node(self, qubit: Name) -> Node:
        return self.machine.nodes[self.pools.pool_of[qubit].node]

    def sites(self, qubits: Sequence[Name]) -> Sequence[int]:
        """Empty unless the qubits have sites."""
        pools = map(self.pools.pool_of.__getitem__, qubits)
        return [pool.site for pool in pools if pool.site is not None]

    def do(self, operation: NodeOperation, qubits: Sequence[Name], after: Stamp = START) -> Stamp:
        """An operation on qubits of one node, which takes as long as that node says."""
        node, _, site = self.pools.pool_of[qubits[0]]
        sites = () if site is None else self.sites(qubits)
        return self.occupy(qubits, self.machine.nodes[node].duration(operation, sites), after)

    def ent_swap(self, first: Name, second: Name, after: Stamp = START) -> Stamp:
        stamp = self.do(ENT_SWAP, (first, second), after)
        self.free(first)
        self.free(second)
        return stamp

    def send(self, bit: Stamp, node: int) -> Stamp:
        """One end of a message."""
        start, _, e_depth, c_depth, cause = bit
        end = start + self._message_times[node]
        return end, start, e_depth, c_depth + 1, cause

    def recv(self, sent: Stamp, source: int, target: int) -> Stamp:
        """The way through the links, and then the other end, which costs what the first does."""
        if self.machine.has_latency:
            sent = (sent[0] + self.machine.latency(source, target), *sent[1:])
        return self.send(sent, target)

    def arrival(self, bit: Stamp, source: int, target: int) -> Stamp:
        """When a bit of one node can be used at another."""
        return bit if source == target else self.recv(self.send(bit, source), source, target)
