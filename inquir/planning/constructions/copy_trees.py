"""The plan that a placement's hypergraph prices: no wire moves, and each epoch has a copy tree.

The beam search takes the tasks in the order of the file. In a wide circuit the tasks of one epoch
then lie far apart, and its copies are evicted and fetched again in between. Here they are done
together, as far as the order of the gates allows.
"""

from collections import defaultdict, deque
from collections.abc import Iterator
from functools import cached_property
from itertools import pairwise

from inquir.planning.constructions.routing import Router
from inquir.planning.kernel import Network, Tasks
from inquir.planning.plan import Carry, Construction, Decision, RunAt
from inquir.planning.workload import Workload


class CopyTrees:
    """Each task runs at the home of its anchor under the rule, and has no tree of its own."""

    def __init__(self, workload: Workload, tasks: Tasks, pinned: set[int], rule: int) -> None:
        self._workload, self._tasks = workload, tasks
        self._anchors = [tasks.anchor(task, rule) for task in range(tasks.count)]
        operands = list(zip(workload.wires, workload.epochs, workload.shareable))
        self._guests = [
            [operand for operand in operands[first:end] if operand[0] != anchor]
            for anchor, (first, end) in zip(self._anchors, pairwise(workload.first_operand))
        ]
        """For each task its other wires, their epochs, and whether a copy will do."""
        self._served = defaultdict[int, list[int]](list)
        """For each epoch, the tasks to which it is a guest."""
        for task, guests in enumerate(self._guests):
            for _, epoch, _ in guests:
                self._served[epoch].append(task)
        moving = {wire for guests in self._guests for wire, _, is_copy in guests if not is_copy}
        self.is_possible = moving.isdisjoint(pinned) and not any(
            map(tasks.is_wide, range(tasks.count))
        )

    def built(self, start: list[int], network: Network) -> Construction:
        router, hosts = Router(network), [start[anchor] for anchor in self._anchors]
        wanted = {
            epoch: [start[self._workload.wires[epoch]], *map(hosts.__getitem__, tasks)]
            for epoch, tasks in self._served.items()
        }
        trees, decisions = router.trees(wanted), list[Decision]()
        for task in self._order:
            host, back = hosts[task], []
            for wire, epoch, is_copy in self._guests[task]:
                if route := epoch in trees and router.way_to(host, trees[epoch]):
                    decisions.append(Carry(task, wire, route))
                    if not is_copy:
                        back.append(Carry(task, wire, route[::-1]))
            decisions.append(RunAt(task, host))
            decisions += back
        return Construction(start, decisions, start)

    @cached_property
    def _order(self) -> list[int]:
        """The order of the tasks: once one has opened an epoch, the epoch's others come next."""
        order, opened, walk = list[int](), set[int](), _Prerequisites(self._workload)
        for first in range(self._tasks.count):
            line = deque([first])
            while line:
                for task in walk.up_to(line.popleft()):
                    order.append(task)
                    for _, epoch, _ in self._guests[task]:
                        if epoch not in opened:
                            opened.add(epoch)
                            line += self._served[epoch]
        return order


class _Prerequisites:
    """Hands out the tasks on demand, each once, and after all that it has to follow."""

    def __init__(self, workload: Workload) -> None:
        self._workload, self._is_done = workload, [False] * len(workload.items)
        self._task_of = {item: task for task, item in enumerate(workload.tasks)}
        self._left: list[list[int]] = [[] for _ in range(len(workload.earlier) + 1)]
        """For each group, its items that may not be done yet. The last stands for no group."""
        for item in reversed(range(len(workload.items))):
            for group in workload.groups_of[item]:
                self._left[group].append(item)
        self._tasks_done = 0

    def up_to(self, task: int) -> Iterator[int]:
        """A task and all that must come before it, as far as they have not been given yet."""
        stack = [self._workload.tasks[task]]
        while stack:
            if self._is_done[item := stack[-1]]:
                stack.pop()
            elif (before := self._missing(item)) is not None:
                stack.append(before)
            else:
                self._is_done[item] = True
                if item in self._task_of:
                    yield self._task_of[item]

    def _missing(self, item: int) -> int | None:
        workload = self._workload
        while item in self._task_of and self._tasks_done < workload.fences[self._task_of[item]]:
            if not self._is_done[workload.tasks[self._tasks_done]]:
                return workload.tasks[self._tasks_done]
            self._tasks_done += 1
        for group in workload.groups_of[item]:
            left = self._left[workload.earlier[group]]
            while left and self._is_done[left[-1]]:
                left.pop()
            if left:
                return left[-1]
        return None
