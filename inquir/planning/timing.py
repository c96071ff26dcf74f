"""About how long a list of steps takes, for choosing between plans before any IR is built.

It follows the cost model, but takes the later passes' effect on corrections as typical.
"""

from heapq import heappop, heappush
from itertools import pairwise

from inquir.gates.table import Gate
from inquir.machine.model import Machine, Node
from inquir.planning.steps import Apply, Free, Init, LocalGate, Pair, Share, Step, Unshare


def estimated_time(steps: list[Step], machine: Machine) -> float:
    timer = _Timer(machine)
    for step in steps:
        if type(step) is Apply:
            timer.work(step.item.gate, step.qubits)
        elif type(step) is LocalGate:
            timer.work(step.gate, step.qubits)
        elif type(step) is Free:
            heappush(timer.returned[timer.pool[step.qubit]], timer.ready[step.qubit])
        elif type(step) is Init:
            timer.allocate(step.qubit, (step.node, None), timer.claim(step.node, None))
        elif type(step) is Pair:
            timer.pair(step)
        elif type(step) is Share:
            timer.share(step)
        elif type(step) is Unshare:
            timer.unshare(step)
    return max(timer.ready.values(), default=0.0)


class _Timer:
    def __init__(self, machine: Machine) -> None:
        self._machine = machine
        self.ready: dict[int, float] = {}
        self.pool: dict[int, tuple[int, int | None]] = {}
        self.returned: dict[tuple[int, int | None], list[float]] = {}
        self._unused: dict[tuple[int, int | None], int] = {}

    def claim(self, node: int, peer: int | None) -> float:
        pool, machine = (node, peer), self._machine
        if pool not in self.returned:
            self.returned[pool] = []
            data = machine.nodes[node].num_of_qubits
            self._unused[pool] = data if peer is None else machine.link_between[node, peer].capacity
        self._unused[pool] -= 1
        return 0.0 if self._unused[pool] >= 0 else heappop(self.returned[pool])

    def allocate(self, qubit: int, pool: tuple[int, int | None], time: float) -> None:
        self.pool[qubit], self.ready[qubit] = pool, time

    def _node(self, qubit: int) -> Node:
        return self._machine.nodes[self.pool[qubit][0]]

    def _occupy(self, qubits: tuple[int, ...], duration: float, after: float = 0.0) -> float:
        end = max(after, *[self.ready[qubit] for qubit in qubits]) + duration
        for qubit in qubits:
            self.ready[qubit] = end
        return end

    def work(self, gate: Gate | None, qubits: tuple[int, ...]) -> None:
        if qubits:
            node = self._node(qubits[0])
            self._occupy(qubits, node.gate_time(gate) if gate else node.measure_cost)

    def pair(self, step: Pair) -> None:
        machine, route = self._machine, step.route
        made = [
            max(self.claim(a, b), self.claim(b, a))
            + machine.expected_pair_time(machine.link_between[a, b])
            for a, b in pairwise(route)
        ]
        for at in range(1, len(route) - 1):
            swapped = max(made[at - 1], made[at]) + machine.nodes[route[at]].swap_time
            for neighbour in (route[at - 1], route[at + 1]):
                heappush(self.returned[route[at], neighbour], swapped)
        self.allocate(step.near, (route[0], route[1]), made[0])
        self.allocate(step.far, (route[-1], route[-2]), max(made))

    def _outcome(self, measured: int, receiver: int) -> float:
        node = self._node(measured)
        delay = self._machine.latency(self.pool[measured][0], self.pool[receiver][0])
        return self._occupy((measured,), node.measure_cost) + 2 * node.classical_comm_cost + delay

    def _conjunction(self, sources: tuple[int, ...]) -> float:
        node, count = self._node(sources[0]), len(sources)
        gates: int = min(2**count, 24 * count) if count > 1 else 0
        return gates * (node.local_cx_cost + node.single_gate_cost)

    def share(self, step: Share) -> None:
        duration = self._conjunction(step.sources) or self._node(step.near).local_cx_cost
        self._occupy((*step.sources, step.near), duration)
        self._occupy((step.far,), 0, self._outcome(step.near, step.far))

    def unshare(self, step: Unshare) -> None:
        arrival = self._outcome(step.copy, step.sources[0])
        node = self._node(step.sources[0])
        # The correction of a single qubit is mostly deferred behind other work.
        hidden = node.measure_cost / 2 if len(step.sources) == 1 else 0
        duration = self._conjunction(step.sources) / 2 + node.single_gate_cost
        self._occupy(step.sources, duration, arrival - hidden)
