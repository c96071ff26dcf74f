"""A workload as flat tables. Task `t` has the operands from `first[t]` up to `first[t + 1]`."""

from inquir.planning.durations import Durations
from inquir.planning.kernel.arrays import INFINITY, NONE, Ints, filled, ints
from inquir.planning.kernel.network import scaled
from inquir.planning.tuning import FEWEST, NEWEST
from inquir.planning.workload import Workload


class Tasks:
    def __init__(self, workload: Workload) -> None:
        self.count: int = len(workload.tasks)
        self.wires: int = workload.width
        self.first: Ints = workload.first_operand
        self.weight: Ints = workload.weights
        self.gathers: Ints = workload.gathers
        self.fence: Ints = workload.fences
        self.wire: Ints = workload.wires
        self.epoch: Ints = workload.epochs
        self.shareable: Ints = workload.shareable
        self.predecessors: Ints = workload.predecessors

        self.task: Ints = filled(len(self.wire), 0)
        self.next: Ints = filled(len(self.wire), NONE)
        """For each operand, the next one on its wire; `earliest` has each wire's first."""
        self.earliest: Ints = filled(self.wires, NONE)
        self.epoch_size: Ints = filled(len(self.wire), 0)
        self.widest: int = 2
        for task in range(self.count - 1, -1, -1):
            self.widest = max(self.widest, self.first[task + 1] - self.first[task])
            for operand in range(self.first[task], self.first[task + 1]):
                self.task[operand], self.next[operand] = task, self.earliest[self.wire[operand]]
                self.earliest[self.wire[operand]] = operand
                self.epoch_size[self.epoch[operand]] += 1

    def is_wide(self, task: int) -> bool:
        """Whether a tree is likely to serve it better than bringing every operand to one host."""
        return self.gathers[task] != 0 and self.first[task + 1] - self.first[task] > 3

    def anchor(self, task: int, rule: int) -> int:
        """The wire that stays put while the others are shared to it.

        It is the one whose epoch has the fewest tasks, or began first or last; but an operand
        that cannot be shared comes before all others.
        """
        best, lowest = NONE, INFINITY
        for operand in range(self.first[task], self.first[task + 1]):
            size, began = self.epoch_size[self.epoch[operand]], self.task[self.epoch[operand]]
            rank = size if rule == FEWEST else began
            if rule == NEWEST:
                rank = (self.count - began) * self.count + size
            rank += self.shareable[operand] << 60
            if rank < lowest or (rank == lowest and self.wire[operand] < best):
                best, lowest = self.wire[operand], rank
        return best


class TaskTimes:
    """`Durations` in the search's own time, of which `unit` nanoseconds are one `UNIT`."""

    def __init__(self, durations: Durations, unit: float) -> None:
        self.task: Ints = ints([scaled(time / unit) for time in durations.task])
        self.task_waits: Ints = durations.task_waits
        self.lead: Ints = ints([scaled(time / unit) for time in durations.lead])
        self.lead_waits: Ints = durations.lead_waits
