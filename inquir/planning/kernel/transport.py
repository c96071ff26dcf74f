"""Bringing a wire to another node, and evicting whatever is in the way.

A method that can fail says so by returning false, and leaves the layout fit only for `undo`.
"""

from inquir.planning.kernel.arrays import INFINITY, NONE, Ints, filled
from inquir.planning.kernel.layouts import Layouts
from inquir.planning.kernel.look_ahead import LookAhead
from inquir.planning.kernel.network import Network
from inquir.planning.plan import Carry, Decision, Reserve
from inquir.planning.tuning import MOST_DESTINATIONS, PARTNERS_SEEN, UNIT


class Transport:
    def __init__(self, look_ahead: LookAhead, pinned: Ints, look_ahead_weight: int) -> None:
        self.look_ahead: LookAhead = look_ahead
        self.layouts: Layouts = look_ahead.layouts
        self.network: Network = look_ahead.layouts.network
        self.pinned: Ints = pinned
        self.look_ahead_weight: int = look_ahead_weight
        self.lodging: bool = False
        """Whether link ends may be homes too."""
        self.decisions: list[Decision] | None = None
        """The decisions made, which are kept only while the winning moves are replayed."""
        self.size: int = 0
        self.arcs: Ints = filled(self.network.size, 0)
        """The `size` arcs on which pairs are about to be made."""
        self.demand: Ints = filled(self.network.size, 0)
        self.partner: Ints = filled(self.network.size, 0)
        self.needed: Ints = filled(len(pinned), NONE)
        """For each wire, the node whose copy the current task cannot do without."""
        self.carried: int = NONE
        self.routes_found: int = 0

    def home_limit(self, node: int) -> int:
        network = self.network
        if not self.lodging or network.is_laid_out or network.repeater[node]:
            return network.data[node]
        places = self.layouts.get(self.layouts.places + node)
        return max(network.data[node], places - network.passage[node])

    def has_room(self, node: int) -> bool:
        return self.layouts.get(self.layouts.homes + node) < self.home_limit(node)

    def may_settle(self, wire: int, node: int) -> bool:
        is_home: bool = self.layouts.get(self.layouts.home + wire) == node
        return is_home or (not self.pinned[wire] and self.has_room(node))

    def carry(self, wire: int, source: int, target: int, operand: int) -> bool:
        """Give the wire to every node on a cheapest route, for an operand or for `NONE`."""
        layouts, network = self.layouts, self.network
        self._route(source, target, operand)
        self.carried = wire
        cleared = self.clear_way()
        self.carried = NONE
        if not cleared:
            return False
        start = layouts.get(layouts.ready + wire)
        for at in range(self.size):
            start = max(start, layouts.make_pair(self.arcs[at]))
            if not network.repeater[network.head[self.arcs[at]]]:
                layouts.give(wire, network.head[self.arcs[at]])
        end = start + network.share_time[source]
        layouts.put(layouts.ready + wire, end)
        for at in range(self.size):
            layouts.occupy(self.arcs[at], end if at == 0 or at == self.size - 1 else start)
        if self.decisions is not None:
            route = (source, *[network.head[self.arcs[at]] for at in range(self.size)])
            self.decisions.append(Carry(self.look_ahead.current, wire, route))
        return True

    def _route(self, source: int, target: int, operand: int) -> None:
        """Puts a cheapest route in `arcs`. It prefers nodes that want a copy, then idle links."""
        layouts, network = self.layouts, self.network
        self.size, self.routes_found = 0, self.routes_found + 1
        while source != target:  # each step comes nearer, as no link is free
            best, lowest = NONE, INFINITY
            network.work += 2 * network.degree(source)
            for arc in range(network.first_arc[source], network.first_arc[source + 1]):
                if network.leads_to(arc, target):
                    if network.head[arc] != target:
                        self._mark_partners(operand)
                        operand = NONE
                    rank = layouts.get(layouts.link_free + network.link[arc])
                    if self.partner[network.head[arc]] != self.routes_found:
                        rank += INFINITY // 4
                    if network.is_laid_out and self._is_blocked(network.head[arc], target):
                        rank += INFINITY // 2
                    if rank < lowest:
                        best, lowest = arc, rank
            self.arcs[self.size], self.size, source = best, self.size + 1, network.head[best]

    def _is_blocked(self, node: int, target: int) -> bool:
        homes = self.layouts.get(self.layouts.homes + node)
        return node != target and self.network.places[node] - homes < 2

    def _mark_partners(self, operand: int) -> None:
        """Mark the homes of the wires that this one meets in the rest of its epoch."""
        tasks, layouts, later = self.look_ahead.tasks, self.layouts, operand
        for _ in range(0 if operand == NONE else PARTNERS_SEEN):
            later = tasks.next[later]
            if later == NONE or tasks.epoch[later] != tasks.epoch[operand]:
                return
            self.network.work += 3
            for other in range(tasks.first[tasks.task[later]], tasks.first[tasks.task[later] + 1]):
                self.partner[layouts.get(layouts.home + tasks.wire[other])] = self.routes_found

    def clear_way(self) -> bool:
        """Make room for a pair on each of the `arcs` at once."""
        layouts, network = self.layouts, self.network
        for at in range(self.size):
            self.demand[network.tail[self.arcs[at]]] = self.demand[network.head[self.arcs[at]]] = 0
        for at in range(self.size):
            if layouts.is_saturated(network.link[self.arcs[at]]):
                self.demand[network.tail[self.arcs[at]]] += 1
                self.demand[network.head[self.arcs[at]]] += 1
        for at in range(self.size):
            arc = self.arcs[at]
            if not (self._clear(network.tail[arc]) and self._clear(network.head[arc])):
                return False
        return True

    def _clear(self, node: int) -> bool:
        while self.layouts.vacancies(node) < self.demand[node]:  # each turn makes a vacancy
            if not (self._evict(node) or self._reserve(node)):
                return False
        return True

    def _evict(self, node: int) -> bool:
        """Drop the copy that will be missed least."""
        layouts, look_ahead = self.layouts, self.look_ahead
        best, least_loss, best_rank = NONE, INFINITY, 0
        self.network.work += layouts.get(layouts.load + node)
        for at in range(layouts.get(layouts.load + node)):
            wire = layouts.get(layouts.held[node] + at)
            is_source = wire == self.carried and node == self.network.tail[self.arcs[0]]
            if layouts.get(layouts.copies + wire) == 1 or self.needed[wire] == node or is_source:
                continue
            rank = look_ahead.next_use(wire, True)
            if layouts.get(layouts.home + wire) != node:
                rank += look_ahead.tasks.count + 1
            elif self._other_home(wire) == NONE:
                continue
            changes, loss = layouts.changes, -look_ahead.share_of(wire)
            layouts.toggle(wire, node)
            loss += look_ahead.share_of(wire)
            layouts.undo(changes)
            if loss < least_loss or (loss == least_loss and rank > best_rank):
                best, least_loss, best_rank = wire, loss, rank
        if best != NONE:
            if layouts.get(layouts.home + best) == node:
                layouts.rehome(best, self._other_home(best))
            layouts.drop(best, node)
        return best != NONE

    def _other_home(self, wire: int) -> int:
        layouts = self.layouts
        for index in range(layouts.get(layouts.copies + wire)):
            node = layouts.holder(wire, index)
            if node != layouts.get(layouts.home + wire) and self.may_settle(wire, node):
                return node
        return NONE

    def _reserve(self, node: int) -> bool:
        """As a last resort, spend a pair on another link only to get hold of its qubits."""
        network = self.network
        for arc in range(network.first_arc[node], network.first_arc[node + 1]):
            usable = not self.layouts.is_saturated(network.link[arc])
            for at in range(self.size):
                usable = usable and network.link[self.arcs[at]] != network.link[arc]
            if usable:
                self.layouts.make_pair(arc)
                if self.decisions is not None:
                    self.decisions.append(Reserve(self.look_ahead.current, node, network.head[arc]))
                return True
        return False

    def settle(self, node: int) -> bool:
        """Bring the number of wires at home on a node back within its limit."""
        # Each turn takes a home away, and none comes to a node that is over its limit.
        while self.layouts.get(self.layouts.homes + node) > self.home_limit(node):
            if not (self._change_a_home(node) or self._move_one_out(node)):
                return False
        return True

    def _change_a_home(self, node: int) -> bool:
        layouts = self.layouts
        for at in range(layouts.get(layouts.load + node)):
            wire = layouts.get(layouts.held[node] + at)
            if layouts.get(layouts.home + wire) == node and self._other_home(wire) != NONE:
                layouts.rehome(wire, self._other_home(wire))
                return True
        return False

    def _move_one_out(self, node: int) -> bool:
        """Teleport a wire to one of the nearest nodes with room, where it loses least."""
        layouts, network, look_ahead = self.layouts, self.network, self.look_ahead
        nearest, tried = INFINITY, 0
        network.work += 2 * network.size
        for other in range(network.size):
            if self.has_room(other):
                nearest = min(nearest, network.distance(node, other))
        best, target, lowest, latest = NONE, NONE, INFINITY, 0
        for detour in range(2):
            for other in range(network.size):
                close = (network.distance(node, other) - nearest + UNIT // 2) // UNIT == detour
                if not close or not self.has_room(other) or tried == MOST_DESTINATIONS:
                    continue
                tried += 1
                for at in range(layouts.get(layouts.load + node)):
                    wire = layouts.get(layouts.held[node] + at)
                    if not self.pinned[wire] and layouts.get(layouts.home + wire) == node:
                        cost, use = self._moving_cost(wire, other), look_ahead.next_use(wire, False)
                        if cost < lowest or (cost == lowest and use > latest):
                            best, target, lowest, latest = wire, other, cost, use
        if best == NONE:
            return False
        source = layouts.nearest(best, target)
        layouts.keep_only(best, source)
        if not self.carry(best, source, target, NONE):
            return False
        layouts.keep_only(best, target)
        return True

    def _moving_cost(self, wire: int, target: int) -> int:
        layouts, changes = self.layouts, self.layouts.changes
        price = self.network.distance(target, layouts.nearest(wire, target))
        loss = -self.look_ahead.share_of(wire)
        for _ in range(layouts.get(layouts.copies + wire)):
            layouts.toggle(wire, layouts.holder(wire, 0))
        layouts.toggle(wire, target)
        loss += self.look_ahead.share_of(wire)
        layouts.undo(changes)
        return UNIT * price + self.look_ahead_weight * loss
