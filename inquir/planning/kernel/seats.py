"""When the physical qubits of a plan are free. This mirrors `emission.slots`, with times."""

from itertools import accumulate

from inquir.planning.kernel.arrays import NONE, Ints, filled, ints
from inquir.planning.kernel.events import BEGINNING, Events
from inquir.planning.kernel.jobs import Jobs
from inquir.planning.kernel.network import Network


class Seats:
    """A *pool* is the qubits at an arc's tail, by the arc's number, or a node's data qubits.

    Links that share a chip's ports share a pool there.
    """

    def __init__(self, jobs: Jobs, events: Events) -> None:
        network = jobs.network
        self.jobs: Jobs = jobs
        self.events: Events = events
        self.network: Network = network
        self.data: int = len(network.link)
        """The pool of node 0; those of the other nodes follow."""
        self.size: Ints = filled(self.data + network.size, 0)
        self.size[self.data :] = network.data
        for hop in range(len(jobs.arc)):
            arc = jobs.arc[hop]
            near, far = network.pool[arc], network.pool[network.reverse[arc]]
            self.size[near] = min(self.size[near] + 1, network.capacity[network.link[arc]])
            self.size[far] = min(self.size[far] + 1, network.capacity[network.link[arc]])
        self.unused: Ints = filled(len(self.size), 0)
        self.blanks: Ints = filled(len(self.size), 0)
        """How many qubits of a pool have been used and are free again."""
        self.tenants: Ints = filled(len(self.size), 0)
        self.first: Ints = ints(accumulate(self.size, initial=0))
        """Where a pool's part of the next two tables starts."""
        self.freed: Ints = filled(self.first[len(self.size)], BEGINNING)
        self.tenant: Ints = filled(self.first[len(self.size)], NONE)
        """The copies in a link's qubits. Those in data qubits are not listed."""
        self.pool: Ints = filled(len(jobs.wire), NONE)
        """The pool of each copy, while it lives."""

    def begin(self) -> None:
        self.unused[:] = self.size
        for pool in range(len(self.size)):
            self.blanks[pool] = self.tenants[pool] = 0
        for wire in range(self.jobs.tasks.wires):
            if self.jobs.node[wire] != NONE:
                self.pool[wire] = self.data + self.jobs.node[wire]
                self.unused[self.pool[wire]] -= 1

    def vacancies(self, pool: int) -> int:
        return self.unused[pool] + self.blanks[pool]

    def soonest(self, pool: int) -> int:
        """The event that frees the qubit which a pool hands out next. It must have one."""
        if self.unused[pool]:
            return BEGINNING
        return self.freed[self.first[pool] + self.blanks[pool] - 1]

    def take(self, pool: int) -> int:
        event = self.soonest(pool)
        if self.unused[pool]:
            self.unused[pool] -= 1
        else:
            self.blanks[pool] -= 1
        return event

    def release(self, pool: int, event: int) -> None:
        """Gives a qubit back. Blank ones are kept in order, with the soonest free at the end."""
        at, events = self.first[pool] + self.blanks[pool], self.events
        while at > self.first[pool] and events.end[self.freed[at - 1]] < events.end[event]:
            self.freed[at], at = self.freed[at - 1], at - 1  # back to the pool's start at most
        self.freed[at] = event
        self.blanks[pool] += 1

    def move_in(self, copy: int, pool: int) -> None:
        """Notes that a copy is in a qubit of the pool, which the caller has taken."""
        self.pool[copy] = pool
        if pool < self.data:
            self.tenant[self.first[pool] + self.tenants[pool]] = copy
            self.tenants[pool] += 1

    def move_out(self, copy: int, event: int) -> None:
        pool, self.pool[copy] = self.pool[copy], NONE
        if pool < self.data:
            self.tenants[pool] -= 1
            for at in range(self.first[pool], self.first[pool] + self.tenants[pool]):
                if self.tenant[at] == copy:
                    self.tenant[at] = self.tenant[self.first[pool] + self.tenants[pool]]
        self.release(pool, event)

    def longest_tenant(self, arc: int) -> int:
        """The copy that has to make way if the link is full."""
        best = self.tenant[self.first[arc]]
        for at in range(self.first[arc] + 1, self.first[arc] + self.tenants[arc]):
            if self.jobs.last_reader(self.tenant[at]) > self.jobs.last_reader(best):
                best = self.tenant[at]
        return best

    def refuge(self, node: int) -> int:
        """The pool for a copy that has to make way: the data qubits, or else the emptiest link."""
        if self.vacancies(self.data + node):
            return self.data + node
        best = self.network.first_arc[node]
        for arc in range(best + 1, self.network.first_arc[node + 1]):
            if self.blanks[arc] > self.blanks[best]:
                best = arc
        return best
