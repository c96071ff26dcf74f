"""Times a plan's jobs in a given order, as the cost model will once they are compiled.

It follows the Pauli frame of `defer-corrections`. A new copy can be used as soon as its pair is
there, but a correction is still on its way: the *flip*. Measuring a copy away leaves one for the
wire too: the *phase*. Clifford gates pass both on. Other gates wait for the flip, and for the phase
too unless they commute with it.
"""

from inquir.planning.kernel.arrays import BIT, NONE, Ints, filled
from inquir.planning.kernel.events import BEGINNING, Events
from inquir.planning.kernel.jobs import GATHERS, RESERVES, RUNS, Jobs
from inquir.planning.kernel.network import Network
from inquir.planning.kernel.seats import Seats
from inquir.planning.kernel.tasks import Tasks, TaskTimes
from inquir.planning.tuning import UNIT


def wide_gate_depth(qubits: int, has_clean: bool, has_idle: bool) -> int:
    """About how many two-qubit gates follow each other when `gates.synthesis` builds a gate.

    A spare qubit makes that logarithmic. One that is only borrowed doubles it, and with neither it
    is quadratic.
    """
    if qubits <= 4 or not (has_clean or (has_idle and qubits > 5)):
        return 1 if qubits <= 2 else min(3 * (BIT << min(qubits, 30)) // 4, 4 * qubits * qubits)
    depth = -12
    while qubits:  # each turn halves them
        depth, qubits = depth + 12, qubits >> 1
    return depth if has_clean else 2 * depth


class Timeline:
    def __init__(self, jobs: Jobs, times: TaskTimes) -> None:
        self.jobs: Jobs = jobs
        self.times: TaskTimes = times
        self.tasks: Tasks = jobs.tasks
        self.network: Network = jobs.network
        self.events: Events = Events()
        self.seats: Seats = Seats(jobs, self.events)
        # These hold events. For each copy, and for each wire:
        self.ready: Ints = filled(len(jobs.wire), BEGINNING)
        self.flip: Ints = filled(len(jobs.wire), BEGINNING)
        self.phase: Ints = filled(self.tasks.wires, BEGINNING)
        # For each node, while a gate is gathered:
        self.clock: Ints = filled(self.network.size, BEGINNING)
        self.inputs: Ints = filled(self.network.size, 0)
        self.last: int = BEGINNING
        """The event that ends last."""

    def begin(self) -> None:
        self.events.count, self.last = 1, BEGINNING
        self.seats.begin()
        for copy in range(len(self.ready)):
            self.ready[copy] = self.flip[copy] = BEGINNING
        for wire in range(self.tasks.wires):
            self.phase[wire] = BEGINNING

    def start_of(self, job: int) -> int:
        """When it could start. A copy is of no use before the task's other operands are ready."""
        jobs, events, start, act = self.jobs, self.events, 0, self.jobs.act[job]
        waits: bool = jobs.kind[job] <= GATHERS and self.times.task_waits[jobs.task[job]] != 0
        for read in range(jobs.first_read[job], jobs.first_read[act + 1]):
            start = max(start, events.end[self.ready[jobs.copy[read]]])
            if waits:
                start = max(start, events.end[self.flip[jobs.copy[read]]])
        for hop in range(jobs.first_hop[job], jobs.first_hop[job + 1]):
            arc = jobs.arc[hop]
            free = max(self._free_at(arc), self._free_at(self.network.reverse[arc]))
            start = max(start, free + self.network.pair_time[self.network.link[arc]])
        return start

    def _free_at(self, arc: int) -> int:
        if self.seats.vacancies(self.network.pool[arc]):
            return self.events.end[self.seats.soonest(self.network.pool[arc])]
        swap = 3 * self.network.cx_time[self.network.tail[arc]]
        return self.events.end[self.ready[self.seats.longest_tenant(arc)]] + swap

    def do(self, job: int) -> int:
        """Returns the event that is the job's start."""
        kind = self.jobs.kind[job]
        if kind == RUNS:
            return self._run(job)
        if kind == GATHERS:
            return self._gather(job)
        if kind != RESERVES:
            return self._carry(job)
        arc = self.jobs.arc[self.jobs.first_hop[job]]
        pair = self._pair(arc)
        self.seats.release(self.network.pool[arc], pair)
        self._release_far(arc, pair)
        return pair

    def lead(self, copy: int, operand: int) -> None:
        """The items on one wire that come before an operand, or after the wire's last."""
        events, wire, time = self.events, self.jobs.wire[copy], self.times.lead[operand]
        if operand >= len(self.tasks.wire) or self.tasks.epoch[operand] == operand:
            self.flip[copy] = events.both(self.flip[copy], self.phase[wire])
            self.phase[wire] = BEGINNING
        flip = BEGINNING
        if self.times.lead_waits[operand]:
            flip, self.flip[copy] = self.flip[copy], BEGINNING
        if time or flip != BEGINNING:
            time = time * self.network.slowness[self.jobs.node[copy]] // UNIT
            self.ready[copy] = events.after(self.ready[copy], flip, time)

    def _run(self, job: int) -> int:
        jobs, events, task = self.jobs, self.events, self.jobs.task[job]
        first, end = jobs.first_read[job], jobs.first_read[job + 1]
        node, ready, flips = jobs.node[jobs.copy[first]], BEGINNING, BEGINNING
        for read in range(first, end):
            ready = events.both(ready, self.ready[jobs.copy[read]])
            flips = events.both(flips, self.flip[jobs.copy[read]])
        time = self.times.task[task] * self.network.slowness[node] // UNIT
        if self.tasks.gathers[task]:
            time = self._wide_gate_time(node, end - first, True)
        waits: bool = self.times.task_waits[task] != 0
        done = events.after(ready, flips if waits else BEGINNING, time)
        for read in range(first, end):
            copy, wire = jobs.copy[read], jobs.wire[jobs.copy[read]]
            self.ready[copy] = done
            if waits:
                self.flip[copy] = BEGINNING
            elif flips != self.flip[copy]:
                self.phase[wire] = events.both(self.phase[wire], flips)
        return done

    def _wide_gate_time(self, node: int, qubits: int, may_borrow: bool) -> int:
        has_clean: bool = self.seats.vacancies(self.seats.data + node) > 0
        has_idle: bool = may_borrow and self.network.data[node] > qubits
        return wide_gate_depth(qubits, has_clean, has_idle) * self.network.gate_time[node]

    def _pair(self, arc: int) -> int:
        """On a chip, swap routing takes the far half off its port when that is needed."""
        network = self.network
        near, far = network.pool[arc], network.pool[network.reverse[arc]]
        time = network.pair_time[network.link[arc]]
        pair = self.events.after(self._claim(near), self._claim(far), time)
        if network.is_laid_out:
            time = network.share_time[network.tail[arc]]
            self.seats.release(far, self.events.after(pair, BEGINNING, time))
        return pair

    def _release_far(self, arc: int, event: int) -> None:
        if not self.network.is_laid_out:
            self.seats.release(self.network.reverse[arc], event)

    def _claim(self, arc: int) -> int:
        if not self.seats.vacancies(arc):
            self.rehouse(self.seats.longest_tenant(arc))
        return self.seats.take(arc)

    def rehouse(self, copy: int) -> None:
        """Moves a copy out of its link's qubit. Into a data qubit that takes one CX less."""
        seats, node = self.seats, self.jobs.node[copy]
        pool, time = seats.refuge(node), 3 * self.network.cx_time[node]
        if pool >= seats.data:
            time -= self.network.cx_time[node]
            free = self.events.after(seats.take(pool), BEGINNING, self.network.single_time[node])
        else:
            free = seats.take(pool)
        self.ready[copy] = self.events.after(self.ready[copy], free, time)
        seats.move_out(copy, self.ready[copy])
        seats.move_in(copy, pool)

    def _carry(self, job: int) -> int:
        """Each node on the way shares its copy on, or else swaps the entanglement."""
        jobs, events, network, seats = self.jobs, self.events, self.network, self.seats
        source, start, earlier = jobs.copy[jobs.first_read[job]], NONE, BEGINNING
        flip = self.flip[source]
        for hop in range(jobs.first_hop[job], jobs.first_hop[job + 1]):
            arc, pair = jobs.arc[hop], self._pair(jobs.arc[hop])
            node, far = network.tail[arc], network.reverse[arc]
            if source == NONE:
                measured = events.after(earlier, pair, network.swap_time[node])
                self._release_far(jobs.arc[hop - 1], measured)
            else:
                self.ready[source] = events.after(self.ready[source], pair, network.cx_time[node])
                start = self.ready[source] if start == NONE else start
                measured = events.after(self.ready[source], BEGINNING, network.measure_time[node])
            seats.release(network.pool[arc], measured)
            delay = network.message_time[node] + network.latency[network.link[arc]]
            flip = events.both(flip, events.after(measured, BEGINNING, delay))
            source, earlier = jobs.made[hop], pair
            if source != NONE:
                self.ready[source], self.flip[source] = pair, flip
                if not network.is_laid_out:
                    seats.move_in(source, far)
        if source == NONE:
            self._release_far(jobs.arc[jobs.first_hop[job + 1] - 1], flip)
        return start

    def retire(self, copy: int) -> None:
        """Measures away a copy that has been used for the last time."""
        network, node, wire = self.network, self.jobs.node[copy], self.jobs.wire[copy]
        time = network.single_time[node] + network.measure_time[node]
        measured = self.events.after(self.ready[copy], BEGINNING, time)
        if self.seats.pool[copy] != NONE:
            self.seats.move_out(copy, measured)
        told = self.events.after(measured, BEGINNING, network.message_time[node])
        self.phase[wire] = self.events.both(self.phase[wire], told)

    def _gather(self, job: int) -> int:
        """Values go up the tree, the root acts on them, and they are undone on the way down."""
        jobs, events, network, clock = self.jobs, self.events, self.network, self.clock
        first, end = jobs.first_hop[job], jobs.first_hop[job + 1]
        for hop in range(first, end):
            tail, head = network.tail[jobs.arc[hop]], network.head[jobs.arc[hop]]
            clock[tail] = clock[head] = self.inputs[tail] = self.inputs[head] = 0
        for read in range(jobs.first_read[job], jobs.first_read[job + 1]):
            copy, node = jobs.copy[read], jobs.node[jobs.copy[read]]
            clock[node] = events.both(clock[node], events.both(self.ready[copy], self.flip[copy]))
            self.inputs[node] += 1
        start = events.count
        for hop in range(first, end):
            child, parent = network.tail[jobs.arc[hop]], network.head[jobs.arc[hop]]
            time = self._sending_time(child) + network.measure_time[child]
            sent = events.after(clock[child], self._pair(jobs.arc[hop]), time)
            self.seats.release(network.pool[jobs.arc[hop]], sent)
            start = sent if hop == first else start
            told = events.after(sent, BEGINNING, network.message_time[child])
            clock[parent] = events.both(clock[parent], told)
            self.inputs[parent] += 1
        root = network.head[jobs.arc[end - 1]]
        time = self._wide_gate_time(root, self.inputs[root], True)
        clock[root] = events.after(clock[root], BEGINNING, time)
        for hop in range(end - 1, first - 1, -1):
            child, parent = network.tail[jobs.arc[hop]], network.head[jobs.arc[hop]]
            measured = events.after(clock[parent], BEGINNING, network.measure_time[parent])
            self._release_far(jobs.arc[hop], measured)
            time = network.message_time[parent] + self._sending_time(child)
            clock[child] = events.after(measured, BEGINNING, time)
        for read in range(jobs.first_read[job], jobs.first_read[job + 1]):
            self.ready[jobs.copy[read]] = clock[jobs.node[jobs.copy[read]]]
            self.flip[jobs.copy[read]] = BEGINNING
        return start

    def _sending_time(self, node: int) -> int:
        """How long it takes to make a node's conjunction, or to undo it."""
        return self._wide_gate_time(node, self.inputs[node] + 1, False) * 2 // 3

    def finish(self) -> int:
        """When the program ends, plus a little for when the other wires do.

        That little makes a step towards a shorter program count, though other paths are as long.
        """
        jobs, total, wires = self.jobs, 0, self.tasks.wires
        for wire in range(wires):
            copy = jobs.final[wire]
            if copy != NONE:
                self.lead(copy, len(self.tasks.wire) + wire)
                if NONE != self.seats.pool[copy] < self.seats.data:
                    self.rehouse(copy)
                total += self.events.end[self.ready[copy]] // wires
                if self.events.end[self.ready[copy]] > self.events.end[self.last]:
                    self.last = self.ready[copy]
        return self.events.end[self.last] + total // 8
