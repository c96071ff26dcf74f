"""The ways to do one task: on a host that gets copies of its operands, or over a tree."""

from inquir.planning.kernel.arrays import BIT, INFINITY, NONE, Ints, filled
from inquir.planning.kernel.layouts import PRICE, TIME, Layouts
from inquir.planning.kernel.network import Network
from inquir.planning.kernel.tasks import Tasks
from inquir.planning.kernel.transport import Transport
from inquir.planning.kernel.trees import Gathering, Trees
from inquir.planning.plan import Gather, RunAt
from inquir.planning.tuning import MOST_HOSTS, UNIT

# Which copies of the operands are kept. A wire whose epoch has ended can keep only one.
KEEP_NEAREST = 0
KEEP_HOME = 1
KEEP_ONLY_HOMES = 2
"""Even valid copies go. They may be taking the room that the task needs."""


class Moves:
    def __init__(self, transport: Transport) -> None:
        self.transport: Transport = transport
        self.tasks: Tasks = transport.look_ahead.tasks
        self.trees: Trees = transport.look_ahead.trees
        self.layouts: Layouts = transport.layouts
        self.network: Network = transport.network
        self.gathering: Gathering = Gathering(self.network)
        self.hosts: Ints = filled(self.network.size, 0)
        self.node_price: Ints = filled(self.network.size, 0)
        self.clock: Ints = filled(self.network.size, 0)
        self.arrivals: Ints = filled(self.tasks.widest, 0)

    def _is_stale(self, operand: int) -> bool:
        """Whether the wire has copies that are no use to this task."""
        layouts, wire = self.layouts, self.tasks.wire[operand]
        ended: bool = layouts.get(layouts.epoch + wire) != self.tasks.epoch[operand]
        return ended and layouts.get(layouts.copies + wire) > 1

    def run_if_free(self, task: int) -> bool:
        """Do the task if some node already holds all that it needs."""
        tasks, layouts = self.tasks, self.layouts
        first, end = tasks.first[task], tasks.first[task + 1]
        for index in range(layouts.get(layouts.copies + tasks.wire[first])):
            host, movers = layouts.holder(tasks.wire[first], index), 0
            free: bool = True
            self.network.work += 6
            for operand in range(first, end):
                wire = tasks.wire[operand]
                free = free and layouts.holds(wire, host)
                if free and self._is_stale(operand) and layouts.get(layouts.home + wire) != host:
                    movers += 1
                    free = movers == 1 and self.transport.may_settle(wire, host)
            if free:
                for operand in range(first, end):
                    if self._is_stale(operand):
                        layouts.keep_only(tasks.wire[operand], host)
                self._run(task, host)
                return True
        return False

    def _run(self, task: int, host: int) -> None:
        tasks, layouts, start = self.tasks, self.layouts, 0
        for operand in range(tasks.first[task], tasks.first[task + 1]):
            start = max(start, layouts.get(layouts.ready + tasks.wire[operand]))
        for operand in range(tasks.first[task], tasks.first[task + 1]):
            self._finish(operand, start + tasks.weight[task] * self.network.gate_time[host])
        if self.network.gate_price[host]:
            layouts.add(PRICE, tasks.weight[task] * self.network.gate_price[host])
        layouts.flip_done(task)
        if self.transport.decisions is not None:
            self.transport.decisions.append(RunAt(task, host))

    def _finish(self, operand: int, end: int) -> None:
        layouts, wire = self.layouts, self.tasks.wire[operand]
        self.network.work += 8
        layouts.put(layouts.epoch + wire, self.tasks.epoch[operand])
        layouts.put(layouts.ready + wire, end)
        layouts.add(layouts.finished + wire, 1)
        if end > layouts.get(TIME):
            layouts.put(TIME, end)

    def list_hosts(self, task: int) -> int:
        """Put the few cheapest hosts in `hosts`, and say how many they are."""
        limit = INFINITY
        if self.tasks.gathers[task]:
            limit = self.transport.look_ahead.price(task) + UNIT
        self.transport.look_ahead.set_terminals(task)
        for node in range(self.network.size):
            is_host = not self.network.repeater[node]
            self.node_price[node] = self.trees.star_price(node) if is_host else INFINITY
        for count in range(MOST_HOSTS):
            best = 0
            for node in range(self.network.size):
                if self.node_price[node] < self.node_price[best]:
                    best = node
            limit = min(limit, self.node_price[best] + UNIT + UNIT // 100, INFINITY - 1)
            if self.node_price[best] > limit:
                return count
            self.hosts[count], self.node_price[best] = best, INFINITY
        return MOST_HOSTS

    def list_hosts_between_homes(self, task: int) -> int:
        self.trees.clear()
        for operand in range(self.tasks.first[task], self.tasks.first[task + 1]):
            home = self.layouts.get(self.layouts.home + self.tasks.wire[operand])
            self.trees.add(home, operand - self.tasks.first[task])
        self.trees.build()
        for at in range(self.trees.size):
            self.hosts[at] = self.network.head[self.trees.arcs[at]]
        self.hosts[self.trees.size] = self.trees.root
        return self.trees.size + 1

    def displaces(self, task: int, host: int) -> bool:
        """Whether keeping the nearest copies would overfill a node."""
        for operand in range(self.tasks.first[task], self.tasks.first[task + 1]):
            wire = self.tasks.wire[operand]
            moves = self._is_stale(operand) and not self.transport.pinned[wire]
            if moves and not self.transport.may_settle(wire, self.layouts.nearest(wire, host)):
                return True
        return False

    def make(self, task: int, host: int, keep: int) -> bool:
        """Do the task on a host, or over a tree if that is `NONE`; false if there is no room."""
        tasks, layouts, transport = self.tasks, self.layouts, self.transport
        first, end = tasks.first[task], tasks.first[task + 1]
        if host != NONE and self.network.repeater[host]:
            return False
        for operand in range(first, end):
            wire = tasks.wire[operand]
            if keep == KEEP_NEAREST and self._is_stale(operand) and not transport.pinned[wire]:
                layouts.keep_only(wire, layouts.nearest(wire, host))
            elif keep == KEEP_ONLY_HOMES or self._is_stale(operand):
                layouts.keep_only(wire, layouts.get(layouts.home + wire))
            transport.needed[wire] = host
        done: bool = self._gather(task) if host == NONE else self._bring_to(task, host)
        for operand in range(first, end):
            transport.needed[tasks.wire[operand]] = NONE
        done = done and (host == NONE or transport.settle(host))
        for operand in range(first, end):
            done = done and transport.settle(layouts.get(layouts.home + tasks.wire[operand]))
        return done

    def _bring_to(self, task: int, host: int) -> bool:
        tasks, layouts, transport, arrived = self.tasks, self.layouts, self.transport, 0
        for operand in range(tasks.first[task], tasks.first[task + 1]):
            wire = tasks.wire[operand]
            if layouts.holds(wire, host):
                continue
            if transport.pinned[wire] and not tasks.shareable[operand]:
                return False
            if not transport.carry(wire, layouts.nearest(wire, host), host, operand):
                return False
            if not tasks.shareable[operand]:
                layouts.keep_only(wire, host)
            self.arrivals[arrived], arrived = transport.arcs[transport.size - 1], arrived + 1
        self._run(task, host)
        if layouts.get(layouts.load + host) > self.network.data[host]:
            # With no data qubit to move them to, the copies block their links until now.
            end = layouts.get(layouts.ready + tasks.wire[tasks.first[task]])
            for at in range(arrived):
                layouts.occupy(self.arrivals[at], end + self.network.share_time[host])
        return True

    def _gather(self, task: int) -> bool:
        """Each node of a tree passes on one value, made from its operands and its children's."""
        tasks, layouts, transport, tree = self.tasks, self.layouts, self.transport, self.gathering
        transport.look_ahead.set_terminals(task)
        self.trees.build()
        tree.take(self.trees)
        for operand in range(tasks.first[task], tasks.first[task + 1]):
            wire = tasks.wire[operand]
            node, index = layouts.get(layouts.home + wire), 0
            # The tree was built to touch one of the wire's holders.
            while not tree.degree[node] and node != self.trees.root:
                node, index = layouts.holder(wire, index), index + 1
            transport.needed[wire] = node
            tree.inputs[node] += 1
        tree.orient()
        for at in range(tree.size):  # a repeater can pass a value on, but not combine two
            node = self.network.head[tree.arcs[at]]
            if self.network.repeater[node] and tree.inputs[node] > 1:
                return False
        transport.size = tree.size
        transport.arcs[:] = tree.arcs
        if not tree.size or not transport.clear_way():
            return False
        self._time_gathering(task)
        layouts.flip_done(task)
        if transport.decisions is not None:
            edges, holders = [], []
            for at in range(tree.size):
                edges.append((self.network.tail[tree.arcs[at]], self.network.head[tree.arcs[at]]))
            for operand in range(tasks.first[task], tasks.first[task + 1]):
                holders.append(transport.needed[tasks.wire[operand]])
            transport.decisions.append(Gather(task, tuple(holders), tuple(edges)))
        return True

    def _time_gathering(self, task: int) -> None:
        """Values go up the tree, the root acts on them, and they are undone on the way down."""
        tasks, layouts, network, tree = self.tasks, self.layouts, self.network, self.gathering
        for at in range(tree.size):
            self.clock[network.tail[tree.arcs[at]]] = self.clock[network.head[tree.arcs[at]]] = 0
        for operand in range(tasks.first[task], tasks.first[task + 1]):
            node = self.transport.needed[tasks.wire[operand]]
            ready = layouts.get(layouts.ready + tasks.wire[operand])
            self.clock[node] = max(self.clock[node], ready)
        for at in range(tree.size):
            child, parent = network.tail[tree.arcs[at]], network.head[tree.arcs[at]]
            start = max(self.clock[child], layouts.make_pair(tree.arcs[at]))
            self.clock[parent] = max(self.clock[parent], start + self._sending_time(child))
        root = network.head[tree.arcs[tree.size - 1]]
        layouts.add(PRICE, tasks.weight[task] * network.gate_price[root])
        self.clock[root] += self._conjunction_time(root, tree.inputs[root])
        for at in range(tree.size - 1, -1, -1):
            child, parent = network.tail[tree.arcs[at]], network.head[tree.arcs[at]]
            layouts.occupy(tree.arcs[at], self.clock[parent] + network.share_time[parent])
            self.clock[child] = self.clock[parent] + self._sending_time(child)
        for operand in range(tasks.first[task], tasks.first[task + 1]):
            self._finish(operand, self.clock[self.transport.needed[tasks.wire[operand]]])

    def _sending_time(self, node: int) -> int:
        conjunction = self._conjunction_time(node, self.gathering.inputs[node] + 1)
        return conjunction + self.network.share_time[node]

    def _conjunction_time(self, node: int, qubits: int) -> int:
        return min(BIT << min(qubits - 1, 30), 24 * qubits) * self.network.gate_time[node]
