"""Decides whether a job may run ahead of its turn without leaving a node too full later on.

This is the banker's algorithm. The given order of the jobs is known to fit. A job may go first if
all the jobs that it overtakes, in their given order, still fit beside the copies that it makes. So
the first job that is left can always run, and the scheduler is never stuck.
"""

from inquir.planning.kernel.arrays import NONE, Ints, filled
from inquir.planning.kernel.jobs import Jobs
from inquir.planning.kernel.network import Network
from inquir.planning.tuning import MOST_OVERTAKEN


class Room:
    """Each node has a list of its coming *changes*: a pair takes a place, or one is vacated.

    A hop has four, which take the places at its tail and head and vacate them. The copy that a
    wire starts as has one. The last entries are the heads of the nodes' circular lists.
    """

    def __init__(self, jobs: Jobs) -> None:
        self.jobs: Jobs = jobs
        self.network: Network = jobs.network
        self.heads: int = 4 * len(jobs.arc) + jobs.tasks.wires
        self.job: Ints = filled(self.heads + self.network.size, jobs.count)
        self.next: Ints = filled(len(self.job), NONE)
        self.previous: Ints = filled(len(self.job), NONE)
        self.vacancies: Ints = filled(self.network.size, 0)
        self.opened: Ints = filled(self.network.links, 0)
        """How many of a link's qubits pairs have put in the nodes' hands."""
        self.opening: Ints = filled(self.network.links, 0)
        """How many more they would, while a job is being tried."""

    def begin(self) -> None:
        jobs, network = self.jobs, self.network
        for node in range(network.size):
            self.next[self.heads + node] = self.previous[self.heads + node] = self.heads + node
            self.vacancies[node] = network.places[node]
        for wire in range(jobs.tasks.wires):
            if jobs.node[wire] != NONE:
                self.vacancies[jobs.node[wire]] -= 1
        for job in range(jobs.count):
            for hop in range(jobs.first_hop[job], jobs.first_hop[job + 1]):
                self.opened[network.link[jobs.arc[hop]]] = 0
                self._append(4 * hop, job)
                self._append(4 * hop + 1, job)
            for hop in range(jobs.first_hop[job], jobs.first_hop[job + 1]):
                self._append(4 * hop + 2, job)
                if jobs.made[hop] == NONE:
                    self._append(4 * hop + 3, job)
            for read in range(jobs.first_read[job], jobs.first_read[job + 1]):
                if jobs.last_reader(jobs.copy[read]) == job:
                    self._append(self._leaving(jobs.copy[read]), job)

    def _leaving(self, copy: int) -> int:
        wires = self.jobs.tasks.wires
        return self.heads - wires + copy if copy < wires else 4 * (copy - wires) + 3

    def _node(self, change: int) -> int:
        if change >= 4 * len(self.jobs.arc):
            return self.jobs.node[change - 4 * len(self.jobs.arc)]
        arc = self.jobs.arc[change >> 2]
        return self.network.head[arc] if change & 1 else self.network.tail[arc]

    def _append(self, change: int, job: int) -> None:
        head = self.heads + self._node(change)
        last, self.job[change] = self.previous[head], job
        self.next[last] = self.previous[head] = change
        self.previous[change], self.next[change] = last, head

    def _effect(self, change: int) -> int:
        """What a change adds to the vacancies. A pair on unused qubits brings its own place."""
        if change >= 4 * len(self.jobs.arc) or change & 2:
            return 1
        link = self.network.link[self.jobs.arc[change >> 2]]
        self.opening[link] += 1
        return 0 if self.opened[link] + self.opening[link] <= self.network.ends[link] else -1

    def obstacle(self, job: int) -> int:
        """A node that has no room for the job yet, or `NONE`."""
        jobs = self.jobs
        for hop in range(jobs.first_hop[job], jobs.first_hop[job + 1]):
            if not self._fits(4 * hop, False):
                return self._node(4 * hop)
            if not self._fits(4 * hop + 1, jobs.made[hop] != NONE):
                return self._node(4 * hop + 1)
        return NONE

    def _fits(self, change: int, stays: bool) -> bool:
        """Whether a job's changes on a node, which lie side by side in its list, can come first.

        Only a copy that `stays` can hinder the jobs that it overtakes.
        """
        node, job = self._node(change), self.job[change]
        first = end = change
        while self.job[self.previous[first]] == job:  # the list's head belongs to no job
            first = self.previous[first]
        while self.job[end] == job:
            end = self.next[end]
        overtaken = self.next[self.heads + node] if stays else first
        vacancies = self._after(self.vacancies[node], first, end, len(self.job))
        vacancies = self._after(vacancies, overtaken, first, MOST_OVERTAKEN)
        for arc in range(self.network.first_arc[node], self.network.first_arc[node + 1]):
            self.opening[self.network.link[arc]] = 0
        return vacancies >= 0

    def _after(self, vacancies: int, change: int, end: int, most: int) -> int:
        """The vacancies after some changes; negative if they ever are, or the changes too many."""
        for _ in range(most):
            if change == end or vacancies < 0:
                return vacancies
            self.network.work += 3
            vacancies, change = vacancies + self._effect(change), self.next[change]
        return NONE

    def take(self, job: int) -> None:
        jobs = self.jobs
        for hop in range(jobs.first_hop[job], jobs.first_hop[job + 1]):
            link = self.network.link[jobs.arc[hop]]
            self.opened[link] += 1
            for change in range(4 * hop, 4 * hop + 2):
                self._remove(change, 0 if self.opened[link] <= self.network.ends[link] else -1)
            self._remove(4 * hop + 2, 1)
            if jobs.made[hop] == NONE:
                self._remove(4 * hop + 3, 1)

    def vacate(self, copy: int) -> None:
        self._remove(self._leaving(copy), 1)

    def _remove(self, change: int, effect: int) -> None:
        self.next[self.previous[change]] = self.next[change]
        self.previous[self.next[change]] = self.previous[change]
        self.vacancies[self._node(change)] += effect
