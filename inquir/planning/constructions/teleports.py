"""A plan for circuits whose gates can share no copies, such as those of quantum volume.

Their qubits have to travel. The tasks are cut into layers, and every task and idle wire of every
layer gets a node, by annealing over space and time at once. Between layers the wires teleport.
In the body of a loop whose wires are to stay, the last layer leads back to the first.
"""

from collections import Counter
from collections.abc import Iterator
from itertools import pairwise

from inquir.planning import tuning
from inquir.planning.constructions.routing import Router
from inquir.planning.forms import Form
from inquir.planning.kernel import Graph, Multilevel, Network, Random, ints
from inquir.planning.plan import Carry, Construction, Decision, RunAt


class Teleports:
    def __init__(self, form: Form, network: Network, seed: int) -> None:
        self._random = Random(seed % 2**31)
        self._tasks, self._network, self._used = form.tasks, network, form.packer.used
        self._width, operands = form.listing.width, len(form.tasks.wire)
        is_free = all(form.listing.start[wire] is None for wire in self._used)
        self._returns = bool(form.listing.pinned)
        travels = 2 * sum(form.workload.shareable) < operands and form.tasks.widest == 2
        seats = sum(room // 2 for room in network.data)
        self._layers = self._layered(seats) if is_free and travels and seats else []
        is_dense = len(self._layers) * len(self._used) <= tuning.SPARSEST_LAYERS * operands
        self.is_possible = is_dense and len(self._layers) > 1 and network.size > 1

    def _wires(self, task: int) -> list[int]:
        return list(self._tasks.wire[self._tasks.first[task] : self._tasks.first[task + 1]])

    def _layered(self, seats: int) -> list[list[int]]:
        """Each task as early as it can be, in a layer of no more tasks than the nodes seat."""
        layers, free, deepest = list[list[int]](), [0] * self._width, [0]
        for task in range(self._tasks.count):
            at = max(deepest[self._tasks.fence[task]], *(free[w] for w in self._wires(task)))
            while at < len(layers) and len(layers[at]) == seats:
                at += 1
            layers += [[] for _ in range(len(layers), at + 1)]
            layers[at].append(task)
            deepest.append(max(deepest[-1], at))
            for wire in self._wires(task):
                free[wire] = at + 1
        return layers

    def built(self, start: list[int], effort_factor: int) -> Construction | None:
        """The plan, or None if the annealing leaves some node overfull."""
        places = self._annealed(start, effort_factor)
        places += places[:1] * self._returns
        if any(n > self._network.data[k] for at in places for k, n in Counter(at.values()).items()):
            return None
        router, decisions = Router(self._network), list[Decision]()
        trips = {
            (layer, wire): [before[wire], after[wire]]
            for layer, (before, after) in enumerate(pairwise(places))
            for wire in self._used
        }
        trees = router.trees(trips)
        for layer, (tasks, now) in enumerate(zip(self._layers, places)):
            decisions += [RunAt(task, now[self._wires(task)[0]]) for task in tasks]
            for wire in _in_chains(now, places[layer + 1]) if layer + 1 < len(places) else ():
                route = router.way_to(places[layer + 1][wire], trees[layer, wire])
                decisions.append(Carry(tasks[-1], wire, route))
        first, last = (
            [at.get(w, -1) for w in range(self._width)] for at in (places[0], places[-1])
        )
        return Construction(first, decisions, last)

    def _annealed(self, start: list[int], effort_factor: int) -> list[dict[int, int]]:
        """For each layer, the node of each wire. The two wires of a task are one vertex."""
        vertices, sizes, layers, nodes = list[dict[int, int]](), list[int](), [], []
        for layer, tasks in enumerate(self._layers):
            vertices.append(vertex := dict[int, int]())
            for wires in (*map(self._wires, tasks), *([wire] for wire in self._used)):
                if wires[0] not in vertex:
                    vertex |= dict.fromkeys(wires, len(sizes))
                    sizes.append(len(wires))
                    layers.append(layer)
                    nodes.append(start[wires[0]])
        neighbours = pairwise(vertices + vertices[:1] * self._returns)
        ends = [at[wire] for both in neighbours for wire in self._used for at in both]
        weights = ints([tuning.UNIT] * (len(ends) // 2))
        graph = Graph(ints(sizes), ints([-1] * len(sizes)), ints(ends), weights)
        graph.layer = ints(layers)
        annealer = Multilevel(self._network, self._network.data, len(vertices), self._random)
        sweeps = min(tuning.MOST_SWEEPS, tuning.MOST_LAYERED_MOVES // len(sizes))
        found = annealer.annealed(graph, ints(nodes), effort_factor * max(sweeps, tuning.SWEEPS))
        return [{wire: found[vertex] for wire, vertex in at.items()} for at in vertices]


def _in_chains(before: dict[int, int], after: dict[int, int]) -> Iterator[int]:
    """The wires that move. Each leaves the node that the last one came to, if any has to, so no
    node is ever overfull by more than one."""
    leaving: dict[int, list[int]] = {}
    for wire, node in before.items():
        if node != after[wire]:
            leaving.setdefault(node, []).append(wire)
    while any(leaving.values()):
        for node in leaving:
            at = node
            while leaving.get(at):
                yield (wire := leaving[at].pop())
                at = after[wire]
                if at == node:
                    break
