"""The ways to do one task from a layout: at a host that gets copies, or over a tree."""

from collections import Counter
from collections.abc import Iterator
from heapq import nsmallest
from itertools import pairwise

from inquir.planning.search.housing import Housing
from inquir.planning.search.layout import Layout
from inquir.planning.search.network import Network, Tree, members
from inquir.planning.search.outlook import Outlook
from inquir.planning.search.plan import Gather, RunAt
from inquir.planning.search.workload import Task, Workload

_HOSTS = 4
_DETOUR = 0.01
_WANTED_REACH = 64


class Choices:
    def __init__(
        self, workload: Workload, network: Network, outlook: Outlook, housing: Housing
    ) -> None:
        self._tasks, self._network = workload.tasks, network
        self._outlook, self._housing = outlook, housing

    def run_if_free(self, layout: Layout, index: int) -> bool:
        """Do the task, in place, if some node already holds all that it needs."""
        task, holders, common = self._tasks[index], layout.holders, -1
        for wire in task.wires:
            common &= holders[wire]
        if not common:
            return False
        stale = [wire for wire in _stale(layout, task) if layout.shared >> wire & 1]
        for host in members(common):
            movers = [wire for wire in stale if layout.home[wire] != host]
            if not movers or (
                len(movers) == 1 and self._housing.may_settle(layout, movers[0], host)
            ):
                for wire in stale:
                    layout.keep_only(wire, host)
                self._run(layout, index, host)
                return True
        return False

    def _run(self, layout: Layout, index: int, host: int) -> None:
        task = self._tasks[index]
        start = max([layout.ready[wire] for wire in task.wires])
        _finish(layout, task, start + task.weight * self._network.gate_time[host])
        layout.record(RunAt(index, host))

    def ways(self, layout: Layout, index: int, anchor: int | None) -> list[Layout]:
        """An anchor is the one operand whose home may be the host."""
        task, network = self._tasks[index], self._network
        sets = [layout.holders[wire] for wire in task.wires]
        if anchor is not None:
            hosts = [layout.home[anchor]]
        else:
            total = network.total_distances(sets)
            hosts = nsmallest(_HOSTS, range(network.size), key=total.__getitem__)
            hosts = [host for host in hosts if total[host] <= total[hosts[0]] + 1 + _DETOUR]
            if task.gatherable:
                hosts = [host for host in hosts if total[host] <= network.tree(sets).price + 1]
        wide = task.gatherable and len(task.wires) > 3
        if anchor is not None and wide:
            hosts = []
        tries = [way for host in hosts for way in self._hosted(layout, index, host)]
        if task.gatherable and (wide or not any(tries)):
            tries.append(self._gathered(layout.copy(), index))
        return [way for way in tries if way is not None] or self._from_homes(layout, index)

    def _from_homes(self, layout: Layout, index: int) -> list[Layout]:
        """Copies can stand in their own way; without them, a single gate always finds one."""
        task, bare = self._tasks[index], layout.copy()
        for wire in task.wires:
            bare.keep_only(wire, bare.home[wire])
        tree = self._network.tree([bare.holders[wire] for wire in task.wires])
        tries = [way for host in members(tree.nodes) for way in self._hosted(bare, index, host)]
        if task.gatherable:
            tries.append(self._gathered(bare.copy(), index))
        found = [way for way in tries if way is not None]
        for way in found:
            way.moved |= bare.moved
        return found

    def _hosted(self, layout: Layout, index: int, host: int) -> Iterator[Layout | None]:
        """Of a wire whose copies have gone stale, the nearest may survive, or the one at home."""
        task, pinned = self._tasks[index], self._housing.pinned
        homes = {wire: layout.home[wire] for wire in _stale(layout, task)}
        nearest = {
            wire: home if pinned >> wire & 1 else self._network.nearest(layout.holders[wire], host)
            for wire, home in homes.items()
        }
        yield self._at_host(layout.copy(), index, host, nearest)
        if not all(self._housing.may_settle(layout, wire, node) for wire, node in nearest.items()):
            yield self._at_host(layout.copy(), index, host, homes)

    def _at_host(
        self, layout: Layout, index: int, host: int, survivors: dict[int, int]
    ) -> Layout | None:
        task, housing, network = self._tasks[index], self._housing, self._network
        for wire, node in survivors.items():
            layout.keep_only(wire, node)
        operands = sum(1 << wire for wire in task.wires)
        arrivals = []
        for wire, role in zip(task.wires, task.roles):
            if layout.holders[wire] >> host & 1:
                continue
            if role == "any" and housing.pinned >> wire & 1:
                return None
            source = network.nearest(layout.holders[wire], host)
            route: tuple[int, ...] = (source, host)
            if (source, host) not in network.link or network.routes.onward(source, host) != [host]:
                route = housing.route(layout, source, host, self._wanted(layout, task, wire))
            if not housing.clear_for(layout, pairwise(route), {host: operands, source: 1 << wire}):
                return None
            layout.carry(wire, route, None if role == "any" else role)
            if role == "any":
                layout.keep_only(wire, host)
            arrivals.append(route[-2])
        self._run(layout, index, host)
        if layout.held[host].bit_count() > network.data[host]:
            for neighbour in arrivals:
                layout.occupy(
                    neighbour, host, layout.ready[task.wires[0]] + network.share_time[host]
                )
        crowded = dict.fromkeys((host, *survivors.values()))
        return layout if all(housing.settle(layout, node) for node in crowded) else None

    def _wanted(self, layout: Layout, task: Task, wire: int) -> int:
        """The nodes of the wire's other partners in this epoch."""
        epoch, wanted = task.epochs[task.wires.index(wire)], 0
        for index in self._outlook.upcoming(wire, _WANTED_REACH):
            later = self._tasks[index]
            if later.epochs[later.wires.index(wire)] != epoch:
                break
            for other in later.wires:
                wanted |= 1 << layout.home[other]
        return wanted

    def _gathered(self, layout: Layout, index: int) -> Layout | None:
        task, network, housing = self._tasks[index], self._network, self._housing
        for wire in _stale(layout, task):
            layout.keep_only(wire, layout.home[wire])
        tree = network.tree([layout.holders[wire] for wire in task.wires])
        holders, needed = [], Counter[int]()
        for wire in task.wires:
            options = layout.holders[wire] & tree.nodes
            home = layout.home[wire]
            holders.append(home if options >> home & 1 else next(members(options)))
            needed[holders[-1]] |= 1 << wire
        edges = _towards_centre(tree, set(holders))
        if not edges or not housing.clear_for(layout, edges, needed):
            return None

        load, clock = Counter(holders), dict.fromkeys(members(tree.nodes), 0.0)
        for wire, node in zip(task.wires, holders):
            clock[node] = max(clock[node], layout.ready[wire])
        undoing = {}
        for child, parent in edges:
            undoing[child] = (
                self._conjunction_time(child, load[child] + 1) + network.share_time[child]
            )
            arrival = max(clock[child], layout.make_pair(child, parent)) + undoing[child]
            clock[parent] = max(clock[parent], arrival)
            load[parent] += 1
        root = edges[-1][1]
        clock[root] += self._conjunction_time(root, load[root])
        for child, parent in reversed(edges):
            layout.occupy(child, parent, clock[parent] + network.share_time[parent])
            clock[child] = clock[parent] + undoing[child]
        _finish(layout, task, max(clock.values()))
        for wire, node in zip(task.wires, holders):
            layout.ready[wire] = clock[node]
        layout.record(Gather(index, tuple(holders), edges))
        return layout

    def _conjunction_time(self, node: int, qubits: int) -> float:
        gates: int = min(2 ** (qubits - 1), 24 * qubits)
        return gates * self._network.gate_time[node]


def _stale(layout: Layout, task: Task) -> list[int]:
    return [wire for wire, epoch in zip(task.wires, task.epochs) if layout.epoch[wire] != epoch]


def _finish(layout: Layout, task: Task, end: float) -> None:
    for wire, epoch in zip(task.wires, task.epochs):
        layout.epoch[wire], layout.ready[wire] = epoch, end
    if end > layout.time:
        layout.time = end


def _towards_centre(tree: Tree, occupied: set[int]) -> tuple[tuple[int, int], ...]:
    """Peel the tree leaf by leaf, so that what remains last is its centre."""
    around: dict[int, list[int]] = {}
    for a, b in tree.edges:
        around.setdefault(a, []).append(b)
        around.setdefault(b, []).append(a)
    leaves, carrying, edges = (
        [n for n, others in around.items() if len(others) == 1],
        set(occupied),
        [],
    )
    for leaf in leaves:
        if around[leaf]:
            parent = around[leaf].pop()
            around[parent].remove(leaf)
            if leaf in carrying:
                edges.append((leaf, parent))
                carrying.add(parent)
            if len(around[parent]) == 1:
                leaves.append(parent)
    # A root that has nothing of its own and one child would only pass the conjunction back.
    while edges and edges[-1][1] not in occupied and [p for _, p in edges].count(edges[-1][1]) == 1:
        edges.pop()
    return tuple(edges)
