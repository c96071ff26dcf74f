"""A plan's decisions as *jobs*: flat tables of what each reads and makes, and what it must follow.

A *copy* is one holder of a wire, from its arrival on a node to its last use there. An *act* is a
job that does a task or teleports a wire; the other jobs serve the act that follows them. Along a
wire the acts fall into *stages*, and those of one stage may run in any order.
"""

from inquir.planning.kernel.arrays import NONE, Ints, filled, ints
from inquir.planning.kernel.network import Network
from inquir.planning.kernel.tasks import Tasks
from inquir.planning.plan import Carry, Decision, Gather, Reserve, RunAt

RUNS = 0
GATHERS = 1
TELEPORTS = 2
"""A job that carries a wire out of a full node. This kind and those before it are the acts."""
CARRIES = 3
RESERVES = 4


class Jobs:
    def __init__(
        self, tasks: Tasks, network: Network, start: Ints, decisions: list[Decision], end: Ints
    ) -> None:
        self.tasks: Tasks = tasks
        self.network: Network = network
        self.count: int = len(decisions)
        reads, hops = len(tasks.wire), 0
        for decision in decisions:
            if type(decision) is Carry:
                reads, hops = reads + 1, hops + len(decision.route) - 1
            elif type(decision) is not RunAt:
                hops += len(decision.edges) if type(decision) is Gather else 1

        # For each job:
        self.kind: Ints = filled(self.count, RUNS)
        self.task: Ints = filled(self.count, NONE)
        self.act: Ints = filled(self.count, NONE)
        self.first_read: Ints = filled(self.count + 1, 0)
        self.first_hop: Ints = filled(self.count + 1, 0)
        # For each pair that a job makes:
        self.arc: Ints = filled(hops, NONE)
        self.made: Ints = filled(hops, NONE)
        """The copy that it leaves at the arc's head, if that is ever read."""
        # For each copy. Those that the wires start as have the wires' numbers.
        self.wire: Ints = ints(range(tasks.wires + hops))
        self.node: Ints = filled(tasks.wires + hops, NONE)
        self.node[: tasks.wires] = start
        self.readers: Ints = filled(tasks.wires + hops, 0)
        """How often it is read; the end of the program counts as a reader."""
        self.last_read: Ints = filled(tasks.wires + hops, NONE)
        self.final: Ints = filled(tasks.wires, NONE)
        """For each wire, the copy that it ends as."""
        # For each time that a job reads a copy:
        self.copy: Ints = filled(reads, NONE)
        self.reader: Ints = filled(reads, NONE)
        self.earlier_read: Ints = filled(reads, NONE)
        """The read before it of the same copy."""
        self.stage: Ints = filled(reads, NONE)
        """For an act's read, how many acts on the wire come before its stage."""
        self.next_act: Ints = filled(reads, NONE)
        """For an act's read, that of the wire's next act. `first_act` has each wire's first."""
        self.first_act: Ints = filled(tasks.wires, NONE)

        self._read_decisions(decisions, end)
        self._find_stages()

    def _read_decisions(self, decisions: list[Decision], end: Ints) -> None:
        tasks, size, done = self.tasks, self.network.size, filled(self.tasks.count + 1, 0)
        newest = {
            wire * size + self.node[wire]: wire for wire in range(tasks.wires) if end[wire] >= 0
        }
        for job in range(self.count):
            decision = decisions[job]
            self.task[job] = decision.task
            task = self.task[job]
            self.first_read[job + 1] = self.first_read[job]
            self.first_hop[job + 1] = self.first_hop[job]
            if type(decision) is Carry:
                self.kind[job] = TELEPORTS if done[task] else CARRIES
                route, wire = decision.route, decision.wire
                self._add_read(job, newest[wire * size + route[0]])
                for at in range(1, len(route)):
                    hop = self._add_hop(job, route[at - 1], route[at])
                    copy = newest[wire * size + route[at]] = self.made[hop] = tasks.wires + hop
                    self.wire[copy], self.node[copy] = wire, route[at]
            elif type(decision) is RunAt:
                for operand in range(tasks.first[task], tasks.first[task + 1]):
                    self._add_read(job, newest[tasks.wire[operand] * size + decision.node])
                done[task] = 1
            elif type(decision) is Gather:
                self.kind[job], done[task] = GATHERS, 1
                for at, holder in enumerate(decision.holders):
                    self._add_read(job, newest[tasks.wire[tasks.first[task] + at] * size + holder])
                for child, parent in decision.edges:
                    self._add_hop(job, child, parent)
            elif type(decision) is Reserve:
                self.kind[job] = RESERVES
                self._add_hop(job, decision.node, decision.peer)
        for at in range(tasks.wires):
            if end[at] != NONE:
                self.final[at] = newest[at * size + end[at]]
                self.readers[self.final[at]] += 1
        for at in range(len(self.made)):
            if not self.readers[tasks.wires + at]:
                self.made[at] = NONE

    def _add_read(self, job: int, copy: int) -> None:
        read = self.first_read[job + 1]
        self.first_read[job + 1] += 1
        self.copy[read], self.reader[read] = copy, job
        self.earlier_read[read], self.last_read[copy] = self.last_read[copy], read
        self.readers[copy] += 1

    def _add_hop(self, job: int, tail: int, head: int) -> int:
        hop = self.first_hop[job + 1]
        self.first_hop[job + 1] += 1
        self.arc[hop] = self.network.arc_between(tail, head)
        return hop

    def _find_stages(self) -> None:
        """A stage is a run of tasks from one group. A teleport is a stage of its own."""
        tasks, act = self.tasks, NONE
        previous, acts = filled(tasks.wires, NONE), filled(tasks.wires, 0)
        group = filled(tasks.wires, NONE)
        for job in range(self.count):
            for read in range(self.first_read[job], self.first_read[job + 1]):
                if self.kind[job] <= TELEPORTS:
                    wire, operand = self.wire[self.copy[read]], self.operand(read)
                    own = NONE if operand == NONE else tasks.predecessors[operand]
                    is_new: bool = own == NONE or own != group[wire]
                    self.stage[read] = acts[wire] if is_new else self.stage[previous[wire]]
                    if previous[wire] == NONE:
                        self.first_act[wire] = read
                    else:
                        self.next_act[previous[wire]] = read
                    previous[wire], acts[wire], group[wire] = read, acts[wire] + 1, own
        for job in range(self.count - 1, -1, -1):
            act = self.act[job] = job if self.kind[job] <= TELEPORTS else act

    def price(self) -> int:
        """What the pairs and the gates cost under the objective, as the beam search counts it."""
        network, total = self.network, 0
        for hop in range(len(self.arc)):
            total += network.price[network.link[self.arc[hop]]]
        for wire in range(self.tasks.wires):
            total += network.home_price[self.node[wire]] if self.node[wire] != NONE else 0
        for job in range(self.count):
            if self.kind[job] <= GATHERS:
                host = self.node[self.copy[self.first_read[job]]]
                total += self.tasks.weight[self.task[job]] * network.gate_price[host]
        return total

    def operand(self, read: int) -> int:
        """For an act's read, the task's operand; `NONE` for a teleport."""
        job = self.reader[read]
        if self.kind[job] == TELEPORTS:
            return NONE
        return self.tasks.first[self.task[job]] + read - self.first_read[job]

    def first_job(self, act: int) -> int:
        """The first of the jobs that serve an act, or else the act itself."""
        job = act
        while job and self.act[job - 1] == act:  # back to the first job at most
            job -= 1
        return job

    def origin(self, read: int) -> int:
        """For an act's read, the copy that its wire is fetched from."""
        act = self.reader[read]
        for earlier in range(self.first_read[self.first_job(act)], self.first_read[act]):
            if self.wire[self.copy[earlier]] == self.wire[self.copy[read]]:
                return self.copy[earlier]
        return self.copy[read]

    def last_reader(self, copy: int) -> int:
        """In the given order; `count` if the copy stays to the end."""
        if self.final[self.wire[copy]] == copy:
            return self.count
        return self.reader[self.last_read[copy]]
