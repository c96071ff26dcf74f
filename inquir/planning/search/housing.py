"""Making room on a node: dropping copies, changing homes, and moving qubits out."""

import sys
from collections import Counter
from collections.abc import Iterable, Mapping
from heapq import nsmallest
from itertools import pairwise

from inquir.planning.search.layout import Layout
from inquir.planning.search.network import Network, members
from inquir.planning.search.outlook import Outlook

_DESTINATIONS = 4


class Housing:
    """Every method that can fail says so by returning false, and leaves the layout unusable."""

    def __init__(
        self, network: Network, outlook: Outlook, pinned: set[int], trust: float, crowd: bool
    ) -> None:
        self._network, self._outlook, self._trust = network, outlook, trust
        self.pinned = sum(1 << wire for wire in pinned)
        self.crowd = crowd
        """Whether link ends may be homes too, until the end of the program."""

    def limit(self, layout: Layout, node: int) -> int:
        data = self._network.data[node]
        if not self.crowd:
            return data
        passage = min(2, len(self._network.machine.neighbours[node]))
        return max(data, layout.slots[node] - passage)

    def may_settle(self, layout: Layout, wire: int, node: int) -> bool:
        if layout.home[wire] == node:
            return True
        return not self.pinned >> wire & 1 and layout.homes[node] < self.limit(layout, node)

    def _other_home(self, layout: Layout, wire: int) -> int | None:
        others = members(layout.holders[wire] ^ 1 << layout.home[wire])
        return next((node for node in others if self.may_settle(layout, wire, node)), None)

    def _evict(self, layout: Layout, node: int, needed: int) -> bool:
        """Drop the copy that will be missed least. The wires in `needed` stay."""
        choices = []
        outlook, wires = self._outlook, list(members(layout.held[node] & layout.shared & ~needed))
        for wire in wires:
            home = layout.home[wire]
            if (new_home := self._other_home(layout, wire) if home == node else home) is None:
                continue
            loss, idleness = 0.0, 0
            if len(wires) > 1:
                nodes, idleness = layout.holders[wire], outlook.idleness(layout, wire)
                loss = outlook.if_held_by(layout, wire, nodes ^ 1 << node)
                loss -= outlook.if_held_by(layout, wire, nodes)
            choices.append((loss, home == node, -idleness, wire, new_home))
        if not choices:
            return False
        *_, wire, new_home = min(choices)
        layout.rehome(wire, new_home)
        layout.drop(wire, node)
        return True

    def clear_for(
        self, layout: Layout, links: Iterable[tuple[int, int]], needed: Mapping[int, int]
    ) -> bool:
        """Make room for one pair on each link at once. `needed` gives the copies to keep."""
        links = list(links)
        while True:
            wanted = Counter(node for a, b in links if layout.is_saturated(a, b) for node in (a, b))
            for node, count in wanted.items():
                while layout.vacancies(node) < count and self._evict(
                    layout, node, needed.get(node, 0)
                ):
                    pass
            short = next((n for n, count in wanted.items() if layout.vacancies(n) < count), None)
            if short is None:
                return True
            unused = (
                other
                for other in self._network.machine.neighbours[short]
                if not layout.is_saturated(short, other)
                and (short, other) not in links
                and (other, short) not in links
            )
            if (other := next(unused, None)) is None:
                return False
            layout.reserve(short, other)

    def route(self, layout: Layout, source: int, target: int, wanted: int = 0) -> tuple[int, ...]:
        """A cheapest route: through nodes that want a copy too, then over the idlest links."""
        network, route = self._network, [source]
        while (at := route[-1]) != target:
            options = network.routes.onward(at, target)
            if len(options) > 1:
                ranks = [
                    (not wanted >> n & 1, layout.link_free[network.link[at, n]], n) for n in options
                ]
                options = [min(ranks)[2]]
            route.append(options[0])
        return tuple(route)

    def settle(self, layout: Layout, node: int) -> bool:
        """Bring the number of wires at home on a node back within its limit."""
        while layout.homes[node] > self.limit(layout, node):
            if not (self._change_a_home(layout, node) or self._move_one_out(layout, node)):
                return False
        return True

    def _change_a_home(self, layout: Layout, node: int) -> bool:
        for wire in members(layout.held[node] & layout.shared):
            if layout.home[wire] == node and (other := self._other_home(layout, wire)) is not None:
                layout.rehome(wire, other)
                return True
        return False

    def _move_one_out(self, layout: Layout, node: int) -> bool:
        network, outlook = self._network, self._outlook
        away = network.routes.distances(node)
        roomy = (n for n in range(network.size) if layout.homes[n] < self.limit(layout, n))
        destinations = nsmallest(_DESTINATIONS, roomy, key=away.__getitem__)
        destinations = [
            other for other in destinations if away[other] < away[destinations[0]] + 1.5
        ]
        choices = []
        for wire in members(layout.held[node] & ~self.pinned):
            if layout.home[wire] == node:
                staying = outlook.if_held_by(layout, wire, layout.holders[wire])
                soonest = outlook.upcoming(wire, 1) or [sys.maxsize]
                for other in destinations:
                    loss = outlook.if_held_by(layout, wire, 1 << other) - staying
                    price = network.distances(layout.holders[wire])[other]
                    choices.append((price + self._trust * loss, -soonest[0], wire, other))
        if not choices:
            return False
        *_, wire, other = min(choices)
        source = network.nearest(layout.holders[wire], other)
        layout.keep_only(wire, source)
        route = self.route(layout, source, other)
        if not self.clear_for(layout, pairwise(route), {}):
            return False
        layout.carry(wire, route, None)
        layout.keep_only(wire, other)
        return True
