"""The operations of a program as jobs, with all that each has to wait for."""

from collections import Counter, defaultdict, deque
from collections.abc import Callable, Hashable, Sequence

from inquir.analysis.cost.clocks import TimedRun
from inquir.flat import instructions as ins
from inquir.flat.instructions import Instruction, walk
from inquir.machine.model import Pool
from inquir.planning.in_order import Job
from inquir.runtime.execution import Execution, Observer
from inquir.runtime.program import Program


class Jobs(Observer):
    """Watches one run, and notes each instruction as a job with all that it has to wait for.

    The program must have one process a node, no races, and branches that only compute. Any order
    that keeps these waits is then safe, and computes the same: each qubit's operations and each
    mailbox's messages keep their order, and each claim of a qubit follows a release.
    """

    def __init__(
        self, program: Program, time_of: Callable[[Instruction], float] | None = None
    ) -> None:
        """`time_of` gives the instructions other times than the cost model does."""
        self.jobs: list[Job] = []
        self.instructions: list[list[Instruction]] = []
        """What each job stands for: one instruction, or a whole branch, on each of its nodes."""
        self._outermost = program.outermost
        self._machine, self._job_of = program.machine, dict[Instruction, int]()
        self._durations = defaultdict[Instruction, float](float)
        for step in program.steps if time_of else ():
            self._durations[self._outermost.get(step, step)] += time_of(step) if time_of else 0
        recorded = () if time_of else TimedRun(program, record=True).run([]).operations
        for steps, start, end, _ in recorded:
            for step in steps:
                self._durations[self._outermost.get(step, step)] += end - start
        self._latest: dict[Hashable, int] = {}
        """The last job on each bit, qubit (q as ~q), mailbox, pool and output."""
        self._claims, self._releases = Counter[Pool](), defaultdict[Pool, deque[int]](deque)
        self._fence: dict[int, int] = {}
        self._since_fence = defaultdict[int, list[int]](list)
        self._opening: list[Instruction] = []
        Execution(program, self).run()

    def _add(self, *steps: Instruction, turns: Sequence[Hashable] = ()) -> int:
        """The job of these steps, which follows the last one that took any of these turns."""
        wholes = [self._outermost.get(step, step) for step in steps]
        if wholes[0] in self._job_of:
            return self._job_of[wholes[0]]
        latest, index, nodes = self._latest, len(self.jobs), tuple(step.node for step in steps)
        qubits = [~qubit for part in walk(wholes) for qubit in part.qubits]
        read = [bit for part in walk(wholes) for bit in part.bits]
        before = {latest[key] for key in (*qubits, *read, *turns) if key in latest}
        before.update(self._fence[node] for node in nodes if node in self._fence)
        self.jobs.append(Job(nodes, self._durations[wholes[0]], [(job, 0) for job in before]))
        self.instructions.append(wholes)
        written = (bit for whole in wholes for bit in whole.written)
        latest.update(dict.fromkeys((*qubits, *written, *turns), index))
        self._job_of.update(dict.fromkeys(wholes, index))
        for node in nodes:
            self._since_fence[node].append(index)
        return index

    def _local(self, step: Instruction) -> None:
        self._add(step)

    gate = measure = logic = arm = _local

    def output(self, step: ins.Output) -> None:
        self._add(step, turns=[step.slot])

    def init(self, step: ins.Init) -> None:
        self._claim(step)

    def pair(self, first: ins.GenEnt, second: ins.GenEnt) -> None:
        self._claim(first, second)

    def _claim(self, *steps: ins.Init | ins.GenEnt) -> None:
        job = self.jobs[self._add(*steps, turns=[step.pool for step in steps])]
        for pool in (step.pool for step in steps):
            self._claims[pool] += 1
            if self._claims[pool] > self._machine.pool_size(pool):
                job.after.append((self._releases[pool].popleft(), 0))

    def free(self, step: Instruction, pool: Pool) -> None:
        self._releases[pool].append(self._add(step))

    def ent_swap(self, step: ins.EntSwap, pools: Sequence[Pool]) -> None:
        for pool in pools:
            self.free(step, pool)

    def send(self, step: ins.Send) -> None:
        self._add(step, turns=[("send", step.message.channel)])

    def recv(self, step: ins.Recv, sent: ins.Send) -> None:
        job = self.jobs[self._add(step, turns=[("recv", step.message.channel)])]
        job.after.append((self._job_of[sent], self._machine.latency(sent.node, step.node)))

    def control(self, step: ins.Open | ins.Close | ins.Branch) -> None:
        """Nothing moves across these. The parties to an `open` are told one after the other."""
        self._opening.append(step)
        if type(step) is ins.Open and len(self._opening) <= len(step.rendezvous.other_parties):
            return
        steps, self._opening = self._opening, []
        earlier = [job for each in steps for job in self._since_fence.pop(each.node, ())]
        index = self._add(*steps)
        self.jobs[index].after.extend((job, 0) for job in earlier)
        self._fence.update(dict.fromkeys(self.jobs[index].nodes, index))
