"""A beam search over the tasks in order, from a given placement."""

from bisect import bisect_left
from dataclasses import dataclass
from operator import attrgetter

from inquir.planning.search.anchors import anchors
from inquir.planning.search.choices import Choices
from inquir.planning.search.housing import Housing
from inquir.planning.search.layout import Layout
from inquir.planning.search.network import Network
from inquir.planning.search.outlook import Outlook
from inquir.planning.search.plan import Plan
from inquir.planning.search.workload import REORDER_REACH, Workload
from inquir.progress import track

_WORK_PER_WAY = 130
_WORK_PER_TASK = 12
_FINALISTS = 3
_NARROW = 64


@dataclass(frozen=True)
class Style:
    """One way to search. No style is best for every circuit, so several are tried."""

    anchor_rule: str | None = None
    """If set, each task runs at the home of the operand that this rule picks."""
    crowd: bool = False
    decay: float = 0.8
    trust: float = 0.6
    """How much a pair that the outlook foresees counts against one that is spent."""
    haste: float = 1.0
    """How far the search's rough clocks are heeded, where time counts at all."""
    reach: int = 48
    reorder: bool = True
    moving: bool = True
    """Whether a wire may change its home."""


class Beam:
    def __init__(
        self, workload: Workload, network: Network, pinned: set[int], style: Style
    ) -> None:
        self._workload, self._network, self._style = workload, network, style
        # In a wide circuit, more tasks lie between two of the same wire.
        reach = int(style.reach * max(1, workload.width / _NARROW))
        self._outlook = Outlook(workload, network, reach, style.decay)
        pinned = pinned if style.moving else set(range(workload.width))
        self._housing = Housing(network, self._outlook, pinned, style.trust, style.crowd)
        self._choices = Choices(workload, network, self._outlook, self._housing)
        self._anchors = anchors(workload, style.anchor_rule) if style.anchor_rule else None
        self._work = 0

    @property
    def work(self) -> int:
        """Steps of roughly equal length, by which the search is bounded instead of by time."""
        return self._work + self._outlook.work + self._network.work

    def search(self, start: list[int], width: int) -> list[Plan]:
        """The best few plans; none if every layout in the beam runs out of room."""
        layouts, count = [Layout(self._network, start)], len(self._workload.tasks)
        self._outlook.index = -1
        self._run_ahead(layouts[0], 0, dict.fromkeys(range(len(start)), 4))
        for index in track(range(count), "planning", count):
            self._work += _WORK_PER_TASK * len(layouts)
            free, paying = list[Layout](), list[Layout]()
            for layout in layouts:
                is_free = layout.done & 1 or self._choices.run_if_free(layout, index)
                (free if is_free else paying).append(layout)
            if paying:
                layouts = self._advance(index, free, paying, width)
            for layout in layouts:
                layout.done >>= 1
        return self._finish(start, layouts)

    def _advance(
        self, index: int, free: list[Layout], paying: list[Layout], width: int
    ) -> list[Layout]:
        outlook, task = self._outlook, self._workload.tasks[index]
        outlook.look_from(index)
        anchor = self._anchors[index] if self._anchors else None
        compared = len(free) + len(paying) > 1
        for layout in free:
            layout.score = self._score(layout, outlook.total(layout))
        fresh = []
        for layout in paying:
            ways = self._choices.ways(layout, index, anchor)
            self._work += (_WORK_PER_WAY + self._network.size // 2) * len(ways)
            foreseen = outlook.total(layout) if compared else 0.0
            for way in ways:
                way.score = self._score(way, foreseen + outlook.change(layout, way))
            fresh += ways
        ranked = sorted(free + fresh, key=attrgetter("score"))
        kept: dict[object, Layout] = {}
        for layout in ranked:
            kept.setdefault((*layout.holders, layout.done) if width > 1 else (), layout)
            if len(kept) == width:
                break
        for layout in kept.values():
            if not layout.done & 1:
                layout.done |= 1
                self._run_ahead(layout, index, dict.fromkeys(task.wires, 64))
        return list(kept.values())

    def _score(self, layout: Layout, foreseen: float) -> float:
        network = self._network
        score = layout.price + self._style.trust * foreseen
        score += self._style.haste * network.time_weight * layout.time
        if self._style.crowd:
            # Whatever is at home in a link end has to be moved out before the end.
            score += 0.3 * sum([max(0, a - b) for a, b in zip(layout.homes, network.data)])
        return score

    def _run_ahead(self, layout: Layout, index: int, wires: dict[int, int]) -> None:
        """Do later tasks that are ready and free now, looking so many along each wire."""
        if not self._style.reorder:
            return
        workload = self._workload
        while wires:
            wire, most = wires.popitem()
            on_wire = workload.tasks_on[wire]
            for at in range(bisect_left(on_wire, index), len(on_wire)):
                offset = on_wire[at] - index
                self._work += 1
                if offset >= REORDER_REACH or most == 0:
                    break
                if layout.done >> offset & 1:
                    continue
                waiting = workload.prerequisites[on_wire[at]] >> (REORDER_REACH - offset)
                if not waiting & ~layout.done and self._choices.run_if_free(layout, on_wire[at]):
                    layout.done |= 1 << offset
                    self._work += _WORK_PER_TASK
                    wires |= {w: 2 for w in workload.tasks[on_wire[at]].wires if w != wire}
                else:
                    most = 0 if waiting & ~layout.done else most - 1

    def _finish(self, start: list[int], layouts: list[Layout]) -> list[Plan]:
        """Every qubit has to end in a data qubit."""
        self._outlook.look_from(len(self._workload.tasks))
        self._housing.crowd = False
        nodes = range(self._network.size)
        ends = [end for end in layouts if all(self._housing.settle(end, node) for node in nodes)]
        self._housing.crowd = self._style.crowd
        for end in ends:
            end.time = max(end.ready, default=0.0)
        ends.sort(key=lambda end: end.price + self._network.time_weight * end.time)
        return [
            Plan(start, end.decisions(), end.home, end.pairs, end.time) for end in ends[:_FINALISTS]
        ]
