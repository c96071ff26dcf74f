"""A guess at what the coming tasks will cost from a given layout."""

from bisect import bisect_right
from collections.abc import Callable, Iterable
from operator import itemgetter

from inquir.planning.search.layout import Layout
from inquir.planning.search.network import Network
from inquir.planning.search.workload import Workload

_Entry = tuple[int, float, Callable[[list[int]], tuple[int, ...]]]
"""A task's bit in `Layout.done`, its weight, and a getter for its operands' holders."""
_FAINT = 0.02


class Outlook:
    """Each coming task counts at its present price, less the more tasks stand before it."""

    def __init__(self, workload: Workload, network: Network, reach: int, decay: float) -> None:
        self._workload, self._prices = workload, network.meeting_price
        self._reach, self._decay = reach, decay
        self._entries: list[_Entry] = []
        self._on_wire: dict[int, list[_Entry]] = {}
        self._getters: dict[tuple[int, ...], Callable[[list[int]], tuple[int, ...]]] = {}
        self.index = -1
        self.work = 0

    def look_from(self, index: int) -> None:
        self.index, self._entries, self._on_wire = index, [], {}
        weights: dict[int, float] = {}
        tasks = self._workload.tasks[index + 1 : index + 1 + self._reach]
        for offset, task in enumerate(tasks, 1):
            weight = min([weights.get(wire, 1.0) for wire in task.wires])
            for wire in task.wires:
                weights[wire] = weight * self._decay
            if weight > _FAINT:
                if task.wires not in self._getters:
                    self._getters[task.wires] = itemgetter(*task.wires)
                entry = (1 << offset, weight, self._getters[task.wires])
                self._entries.append(entry)
                for wire in task.wires:
                    self._on_wire.setdefault(wire, []).append(entry)
        self.work += 3 * len(tasks)

    def _sum(self, entries: Iterable[_Entry], layout: Layout) -> float:
        prices, holders, done = self._prices, layout.holders, layout.done
        return sum(
            [weight * prices[get(holders)] for bit, weight, get in entries if not bit & done]
        )

    def total(self, layout: Layout) -> float:
        self.work += len(self._entries)
        return self._sum(self._entries, layout)

    def change(self, before: Layout, after: Layout) -> float:
        touched = {entry: None for wire in after.moved for entry in self._on_wire.get(wire, ())}
        self.work += 2 * len(touched)
        return self._sum(touched, after) - self._sum(touched, before)

    def if_held_by(self, layout: Layout, wire: int, nodes: int) -> float:
        """The part of the total that involves a wire, were these its holders."""
        entries = self._on_wire.get(wire)
        if not entries:
            return 0.0
        self.work += 4 + len(entries)
        actual, layout.holders[wire] = layout.holders[wire], nodes
        found = self._sum(entries, layout)
        layout.holders[wire] = actual
        return found

    def upcoming(self, wire: int, most: int) -> list[int]:
        tasks = self._workload.tasks_on[wire]
        at = bisect_right(tasks, self.index)
        return tasks[at : at + most]

    def idleness(self, layout: Layout, wire: int) -> int:
        """How far off the next task is that could use one of the wire's present copies."""
        for index in self.upcoming(wire, 1):
            task = self._workload.tasks[index]
            if task.epochs[task.wires.index(wire)] == layout.epoch[wire]:
                return index - self.index
        return len(self._workload.tasks)
