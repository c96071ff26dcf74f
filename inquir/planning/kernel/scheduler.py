"""Puts a plan's decisions in an order that takes less time, with the very same pairs.

The beam search takes the tasks in the order of the file. But a qubit does its gates, and a link its
pairs, in the order of the program, so one late pair can hold up all that follows. This is a list
scheduler: of the jobs that are ready it takes the one with the least *key*, a blend of when the job
could start and how late it could have started in the best order so far. That puts gates across
nodes before local ones, runs commuting gates side by side, and passes a copy on before it is used.
Each run blends and perturbs the keys differently, and the best is kept.

A run may also move copies from links into free data qubits, so that the links start on their next
pairs. Such a move is one more job, numbered after the plan's own by its copy.
"""

from inquir.planning.kernel.arrays import INFINITY, NONE, Ints, Random, filled
from inquir.planning.kernel.jobs import GATHERS, TELEPORTS, Jobs
from inquir.planning.kernel.network import Network
from inquir.planning.kernel.queue import Queue
from inquir.planning.kernel.room import Room
from inquir.planning.kernel.seats import Seats
from inquir.planning.kernel.tasks import TaskTimes
from inquir.planning.kernel.timeline import Timeline
from inquir.planning.plan import Decision, Rehouse
from inquir.planning.tuning import KEYS_RENEWED, UNIT
from inquir.support.progress import heed_interrupt


class Scheduler:
    def __init__(self, jobs: Jobs, times: TaskTimes, seed: int) -> None:
        count, tasks, moves = jobs.count, jobs.tasks, len(jobs.wire)
        self.jobs: Jobs = jobs
        self.network: Network = jobs.network
        self.timeline: Timeline = Timeline(jobs, times)
        self.seats: Seats = self.timeline.seats
        self.room: Room = Room(jobs)
        self.queue: Queue = Queue(count + moves)
        self.random: Random = Random(seed)

        # How one run chooses:
        self.blend: int = 0
        """The part of a key that is the job's `latest`, in `UNIT`s."""
        self.bias: Ints = filled(count + moves, 0)
        self.rehouses: bool = False
        # The state of one run:
        self.waits: Ints = filled(count, 0)
        """For each job, the copies that it still needs, and 1 until its act may begin."""
        self.closed: Ints = filled(count, 0)
        """For each act, its stages that have not begun, and 1 while its fence stands."""
        self.readers: Ints = filled(moves, 0)
        self.acts_done: Ints = filled(tasks.wires, 0)
        self.next_stage: Ints = filled(tasks.wires, NONE)
        self.is_done: Ints = filled(tasks.count + 1, 0)
        self.tasks_done: int = 0
        """How many tasks are done, counted from the first up to a gap."""
        self.first_fenced: Ints = filled(tasks.count + 1, NONE)
        self.next_fenced: Ints = filled(count, NONE)
        self.first_parked: Ints = filled(self.network.size, NONE)
        """For each node, the jobs that wait for room on it."""
        self.next_parked: Ints = filled(count, NONE)
        self.pairs_left: Ints = filled(self.network.links, 0)
        self.start: Ints = filled(count, 0)
        self.order: Ints = filled(count + moves, 0)
        self.placed: int = 0
        # The best run so far:
        self.score: int = INFINITY
        self.time: int = 0
        self.latest: Ints = filled(count + moves, 0)
        self.best_order: Ints = filled(count + moves, 0)
        self.best_placed: int = 0
        self.best_rehouses: bool = False
        self.runs: int = 0
        self.fits: bool = True
        """False if the given order leaves some node without room."""

        for job in range(count):
            if jobs.kind[job] <= GATHERS and tasks.fence[jobs.task[job]]:
                fence = tasks.fence[jobs.task[job]]
                self.next_fenced[job], self.first_fenced[fence] = self.first_fenced[fence], job

    def improve(self, runs: int, work: int) -> None:
        """Goes on until it has made so many runs in all, or done that much more work."""
        deadline = self.network.work + work
        while self.fits and self.runs < runs and (self.network.work < deadline or self.runs < 2):
            self._choose_keys()
            self._run()
            if self.fits:
                self._keep_if_better()
            self.runs += 1

    def _choose_keys(self) -> None:
        """The first run keeps the given order, and the second takes each job when it can start."""
        jobs, random = self.jobs, self.random
        may_rehouse: bool = not self.network.is_laid_out and self.runs > 0
        flips: bool = self.runs == 2 or random.below(8) == 0
        self.rehouses = may_rehouse and (self.runs == 1 or self.best_rehouses != flips)
        self.blend = UNIT if self.runs == 0 else 0 if self.runs == 1 else UNIT >> random.below(6)
        noise = 0 if self.runs < 4 else self.blend >> 1 + random.below(5)
        for job in range(jobs.count):
            self.bias[job] = job if self.runs == 0 else random.below(noise + 1)
            if self.runs == 1 and jobs.first_hop[job + 1] > jobs.first_hop[job]:
                self.bias[job] = -1

    def _key(self, job: int) -> int:
        jobs, timeline = self.jobs, self.timeline
        self.network.work += 20
        if job < jobs.count:
            start = timeline.start_of(job)
            return start + ((self.latest[job] - start) * self.blend >> 10) + self.bias[job]
        copy = job - jobs.count
        free = self.seats.soonest(self.seats.data + jobs.node[copy])
        return max(timeline.events.end[timeline.ready[copy]], timeline.events.end[free]) - 2

    def _run(self) -> None:
        queue, count, renewals = self.queue, self.jobs.count, 0
        self._begin()
        while queue.size:  # each turn places a job, parks it, or uses up a renewal
            job = queue.pop()
            if job >= count and not self._is_worth_moving(job - count):
                continue
            key = self._key(job)  # other jobs have taken its qubits since it was queued
            if renewals and queue.size and key > queue.least():
                renewals -= 1
                queue.push(job, key)
                continue
            node = self.room.obstacle(job) if job < count else NONE
            if node != NONE and not self.runs:
                self.fits = False
                return
            if node != NONE:
                self.next_parked[job], self.first_parked[node] = self.first_parked[node], job
                continue
            self.order[self.placed], self.placed = job, self.placed + 1
            renewals += KEYS_RENEWED
            if job < count:
                self._place(job)
            else:
                self.timeline.rehouse(job - count)

    def _begin(self) -> None:
        heed_interrupt()
        jobs, tasks = self.jobs, self.jobs.tasks
        self.network.work += 30 * jobs.count + len(self.seats.size) + 10 * tasks.wires
        self.timeline.begin()
        self.room.begin()
        self.readers[:] = jobs.readers
        self.placed = self.tasks_done = 0
        for task in range(tasks.count):
            self.is_done[task] = 0
        for hop in range(len(jobs.arc)):
            self.pairs_left[self.network.link[jobs.arc[hop]]] += 1
        for job in range(jobs.count):
            self.waits[job], self.closed[job] = 1, jobs.first_read[job + 1] - jobs.first_read[job]
            if jobs.kind[job] <= GATHERS and tasks.fence[jobs.task[job]]:
                self.closed[job] += 1
            for read in range(jobs.first_read[job], jobs.first_read[job + 1]):
                if jobs.copy[read] >= tasks.wires:
                    self.waits[job] += 1
        for wire in range(tasks.wires):
            self.acts_done[wire], self.next_stage[wire] = 0, jobs.first_act[wire]
            self._open_stage(wire)

    def _open_stage(self, wire: int) -> None:
        """If the wire's earlier acts are done, the items before its next ones run."""
        jobs, first = self.jobs, self.next_stage[wire]
        read = first
        while read != NONE and jobs.stage[read] == self.acts_done[wire]:  # along the wire's acts
            if jobs.operand(read) != NONE:
                self.timeline.lead(jobs.origin(first), jobs.operand(read))
            self._unlock(jobs.reader[read])
            read = self.next_stage[wire] = jobs.next_act[read]

    def _unlock(self, act: int) -> None:
        self.closed[act] -= 1
        if not self.closed[act]:
            for job in range(self.jobs.first_job(act), act + 1):
                self._supply(job)

    def _supply(self, job: int) -> None:
        self.waits[job] -= 1
        if not self.waits[job]:
            self.queue.push(job, self._key(job))

    def _place(self, job: int) -> None:
        jobs, network = self.jobs, self.network
        network.work += 80
        self.start[job] = self.timeline.do(job)
        self.room.take(job)
        for hop in range(jobs.first_hop[job], jobs.first_hop[job + 1]):
            self.pairs_left[network.link[jobs.arc[hop]]] -= 1
            self._wake(network.tail[jobs.arc[hop]])
            self._wake(network.head[jobs.arc[hop]])
            read = NONE if jobs.made[hop] == NONE else jobs.last_read[jobs.made[hop]]
            while read != NONE:  # along the copy's reads
                self._supply(jobs.reader[read])
                read = jobs.earlier_read[read]
        for read in range(jobs.first_read[job], jobs.first_read[job + 1]):
            copy = jobs.copy[read]
            self.readers[copy] -= 1
            if not self.readers[copy]:
                self.timeline.retire(copy)
                self.room.vacate(copy)
                self._wake(jobs.node[copy])
        if jobs.kind[job] <= TELEPORTS:
            for read in range(jobs.first_read[job], jobs.first_read[job + 1]):
                self.acts_done[jobs.wire[jobs.copy[read]]] += 1
                self._open_stage(jobs.wire[jobs.copy[read]])
        if jobs.kind[job] <= GATHERS:
            self._pass_fences(jobs.task[job])

    def _pass_fences(self, task: int) -> None:
        self.is_done[task] = 1
        while self.is_done[self.tasks_done]:  # the entry after the last task stays 0
            self.tasks_done += 1
            act = self.first_fenced[self.tasks_done]
            while act != NONE:  # along the acts behind this fence
                self._unlock(act)
                act = self.next_fenced[act]

    def _wake(self, node: int) -> None:
        """The room on a node has changed, so its parked jobs and its moves get a new chance."""
        seats, job = self.seats, self.first_parked[node]
        while job != NONE:  # along the parked jobs
            self.queue.push(job, self._key(job))
            job = self.next_parked[job]
        self.first_parked[node] = NONE
        if self.rehouses and seats.vacancies(seats.data + node):
            for arc in range(self.network.first_arc[node], self.network.first_arc[node + 1]):
                for at in range(seats.first[arc], seats.first[arc] + seats.tenants[arc]):
                    move = self.jobs.count + seats.tenant[at]
                    if not self.queue.has[move] and self._is_worth_moving(seats.tenant[at]):
                        self.queue.push(move, self._key(move))

    def _is_worth_moving(self, copy: int) -> bool:
        """Whether a data qubit is free for a copy that blocks its link, or has to end in one."""
        seats, pool = self.seats, self.seats.pool[copy]
        if pool == NONE or pool >= seats.data:
            return False
        is_final: bool = self.jobs.final[self.jobs.wire[copy]] == copy
        is_needed: bool = self.pairs_left[self.network.link[pool]] > seats.unused[pool]
        return (is_final or is_needed) and seats.vacancies(seats.data + self.jobs.node[copy]) > 0

    def _keep_if_better(self) -> None:
        jobs, events, network = self.jobs, self.timeline.events, self.network
        score = self.timeline.finish() * max(1, network.time_weight)
        for at in range(self.placed):
            if self.order[at] >= jobs.count:
                score += 2 * UNIT * network.gate_price[jobs.node[self.order[at] - jobs.count]] + 1
        if score > self.score:
            return
        self.score, self.time = score, events.end[self.timeline.last]
        self.best_order[:] = self.order
        self.best_placed, self.best_rehouses = self.placed, self.rehouses
        events.look_back(self.time)
        for job in range(jobs.count):
            self.latest[job] = events.latest[self.start[job]]

    def decisions(self, given: list[Decision]) -> list[Decision]:
        """The plan's decisions in the best order that was found, with the moves among them."""
        jobs, result, task = self.jobs, list[Decision](), 0
        for at in range(self.best_placed):
            copy = self.best_order[at] - jobs.count
            if copy < 0:
                result.append(given[self.best_order[at]])
                task = jobs.task[self.best_order[at]]
            else:
                result.append(Rehouse(task, jobs.wire[copy], jobs.node[copy]))
        return result
