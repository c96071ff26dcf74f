"""A guess at what the coming tasks will cost, like the extended set of SABRE."""

from inquir.planning.kernel.arrays import HASH_MASK, NONE, Ints, filled
from inquir.planning.kernel.layouts import Layouts
from inquir.planning.kernel.tasks import Tasks
from inquir.planning.kernel.trees import Trees
from inquir.planning.tuning import FAINTEST_WEIGHT, UNIT


class LookAhead:
    """Adds up the present prices of the coming tasks. The later one is, the less it counts."""

    def __init__(
        self, tasks: Tasks, layouts: Layouts, trees: Trees, reach: int, decay: int
    ) -> None:
        self.tasks: Tasks = tasks
        self.layouts: Layouts = layouts
        self.trees: Trees = trees
        self.reach: int = reach
        self.decay: int = decay
        self.current: int = NONE
        self.upcoming: Ints = filled(tasks.wires, NONE)
        """For each wire, its first operand after the current task."""
        self.wire_weight: Ints = filled(tasks.wires, 0)
        # By the number of tasks between the current one and this:
        self.weight: Ints = filled(reach, 0)
        self.counted: Ints = filled(reach, 0)
        """The price that went into the last `total`."""
        self.visited: Ints = filled(reach, 0)
        self.visit: int = 0
        self.seen: int = 0

    def begin(self) -> None:
        self.current = NONE
        self.upcoming[:] = self.tasks.earliest

    def move_to(self, task: int) -> None:
        self.current, self.seen = task, 0
        for operand in range(self.tasks.first[task], self.tasks.first[task + 1]):
            self.upcoming[self.tasks.wire[operand]] = self.tasks.next[operand]

    def weigh(self) -> None:
        """Weighs the coming tasks. Call it once for each task, before asking for any price."""
        tasks, start = self.tasks, self.current + 1
        self.seen = min(self.reach, tasks.count - start)
        self.layouts.network.work += 4 * self.seen
        for operand in range(tasks.first[start], tasks.first[start + self.seen]):
            self.wire_weight[tasks.wire[operand]] = UNIT
        for task in range(start, start + self.seen):
            weight = UNIT
            for operand in range(tasks.first[task], tasks.first[task + 1]):
                weight = min(weight, self.wire_weight[tasks.wire[operand]])
            for operand in range(tasks.first[task], tasks.first[task + 1]):
                self.wire_weight[tasks.wire[operand]] = weight * self.decay >> 10
            self.weight[task - start] = weight if weight > FAINTEST_WEIGHT else 0

    def set_terminals(self, task: int) -> None:
        self.trees.clear()
        for operand in range(self.tasks.first[task], self.tasks.first[task + 1]):
            wire = self.tasks.wire[operand]
            for index in range(self.layouts.get(self.layouts.copies + wire)):
                self.trees.add(self.layouts.holder(wire, index), operand - self.tasks.first[task])

    def price(self, task: int) -> int:
        """What it would take for the task's operands to meet now."""
        layouts, key = self.layouts, 0
        if layouts.is_done(task):
            return 0
        layouts.network.work += 5
        for operand in range(self.tasks.first[task], self.tasks.first[task + 1]):
            key = (
                key * 1021 + layouts.get(layouts.signature + self.tasks.wire[operand])
            ) & HASH_MASK
        price = self.trees.recall(key)
        if price == NONE:
            self.set_terminals(task)
            price = self.trees.remember(key)
        return price

    def total(self) -> int:
        total = 0
        for at in range(self.seen):
            if self.weight[at]:
                self.counted[at] = self.price(self.current + 1 + at)
                total += self.weight[at] * self.counted[at]
        return total >> 10

    def change(self) -> int:
        """How much the changes in the layout's journal add to the last `total`."""
        layouts, change = self.layouts, 0
        self.visit += 1
        for entry in range(0, layouts.changes, 2):
            wire = layouts.journal[entry] - layouts.signature
            operand = self.upcoming[wire] if 0 <= wire < self.tasks.wires else NONE
            while self._counts(operand):  # along the wire's operands
                at = self.tasks.task[operand] - self.current - 1
                if self.visited[at] != self.visit:
                    self.visited[at] = self.visit
                    price = self.price(self.tasks.task[operand])
                    change += self.weight[at] * (price - self.counted[at])
                operand = self.tasks.next[operand]
        return change >> 10

    def share_of(self, wire: int) -> int:
        """The part of the total that involves a wire."""
        total, operand = 0, self.upcoming[wire]
        while self._counts(operand):  # along the wire's operands
            task = self.tasks.task[operand]
            total += self.weight[task - self.current - 1] * self.price(task)
            operand = self.tasks.next[operand]
        return total >> 10

    def _counts(self, operand: int) -> bool:
        at = self.seen if operand == NONE else self.tasks.task[operand] - self.current - 1
        return at < self.seen and self.weight[at] != 0

    def next_use(self, wire: int, of_copies: bool) -> int:
        """The next task on a wire; with `of_copies`, only if its present copies could serve it."""
        operand, layouts = self.upcoming[wire], self.layouts
        if operand == NONE:
            return self.tasks.count
        if of_copies and self.tasks.epoch[operand] != layouts.get(layouts.epoch + wire):
            return self.tasks.count
        return self.tasks.task[operand]
