"""The graph of which wires meet, and its contraction into smaller graphs of clusters."""

from inquir.planning.kernel.arrays import NONE, Ints, Random, filled
from inquir.planning.kernel.tasks import Tasks
from inquir.planning.tuning import TASKS_PER_COPY, UNIT
from inquir.support.progress import heed_interrupt


class Graph:
    """Vertex `v` has the edges from `first[v]` to `first[v + 1]`; each is listed at both ends."""

    def __init__(self, size: Ints, pin: Ints, ends: Ints, weights: Ints) -> None:
        """`ends` has the two vertices of each edge side by side. Parallel edges are added up."""
        self.count: int = len(size)
        self.size: Ints = size
        """How many data qubits each vertex takes."""
        self.pin: Ints = pin
        """The node that it must be on, or `NONE`."""
        self.layer: Ints = filled(self.count, 0)
        """Vertices compete for room only with those of the same layer."""
        self.first: Ints = filled(self.count + 1, 0)
        self.other: Ints = filled(len(ends), 0)
        self.weight: Ints = filled(len(ends), 0)
        last, earlier = filled(self.count, NONE), filled(len(ends), NONE)
        for end in range(len(ends)):
            earlier[end], last[ends[end]] = last[ends[end]], end
        place, edges = filled(self.count, NONE), 0
        for vertex in range(self.count):
            end = last[vertex]
            while end != NONE:  # along the vertex's ends
                other = ends[end ^ 1]
                if other != vertex and weights[end >> 1]:
                    if place[other] < self.first[vertex]:
                        place[other], self.other[edges], edges = edges, other, edges + 1
                    self.weight[place[other]] += weights[end >> 1]
                end = earlier[end]
            self.first[vertex + 1] = edges

    def clusters(self, part: Ints, largest: int, random: Random) -> Ints:
        """Heavy-edge matching: numbers the vertices so that strongly tied ones share a number.

        Only vertices of one part are matched, and only while their sizes add up to `largest`.
        """
        heed_interrupt()
        order, cluster, clusters = filled(self.count, 0), filled(self.count, NONE), 0
        for at in range(self.count):
            swap = random.below(at + 1)
            order[at], order[swap] = order[swap], at
        for at in range(self.count):
            vertex = best = order[at]
            if cluster[vertex] != NONE:
                continue
            strongest = self._strongest_tie(vertex) * UNIT // 3
            for edge in range(self.first[vertex], self.first[vertex + 1]):
                other = self.other[edge]
                is_free: bool = cluster[other] == NONE and self.pin[other] == self.pin[vertex]
                fits: bool = self.size[vertex] + self.size[other] <= largest
                tie = self.weight[edge] * (UNIT + random.below(64)) // self.size[other]
                if is_free and fits and part[other] == part[vertex] and tie > strongest:
                    best, strongest = other, tie
            cluster[vertex] = cluster[best] = clusters
            clusters += 1
        return cluster

    def _strongest_tie(self, vertex: int) -> int:
        strongest = 0
        for edge in range(self.first[vertex], self.first[vertex + 1]):
            strongest = max(strongest, self.weight[edge] // self.size[self.other[edge]])
        return strongest


def contracted(graph: Graph, cluster: Ints) -> Graph:
    count = 0
    for vertex in range(graph.count):
        count = max(count, cluster[vertex] + 1)
    size, pin, edges = filled(count, 0), filled(count, NONE), graph.first[graph.count] // 2
    ends, weights, at = filled(2 * edges, 0), filled(edges, 0), 0
    for vertex in range(graph.count):
        size[cluster[vertex]] += graph.size[vertex]
        pin[cluster[vertex]] = max(pin[cluster[vertex]], graph.pin[vertex])
        for edge in range(graph.first[vertex], graph.first[vertex + 1]):
            if graph.other[edge] < vertex:
                ends[2 * at], ends[2 * at + 1] = cluster[vertex], cluster[graph.other[edge]]
                weights[at], at = graph.weight[edge], at + 1
    return Graph(size, pin, ends, weights)


def wire_graph(tasks: Tasks, size: Ints, pin: Ints) -> Graph:
    """An edge weighs about the pairs that it takes if its wires are on neighbouring nodes.

    A task on more than two wires is a ring through them. One that needs a wire itself takes two
    pairs, there and back. One among many that can share a copy takes only a part of a pair.
    """
    ends, weights = filled(2 * len(tasks.wire), 0), filled(len(tasks.wire), 0)
    for task in range(tasks.count):
        first, end = tasks.first[task], tasks.first[task + 1]
        for operand in range(first, end):
            other = operand + 1 if operand + 1 < end else first
            ends[2 * operand], ends[2 * operand + 1] = tasks.wire[operand], tasks.wire[other]
            ours, theirs = tasks.epoch[operand], tasks.epoch[other]
            shared = max(tasks.epoch_size[ours], tasks.epoch_size[theirs])
            weights[operand] = max(1, UNIT // 2 * TASKS_PER_COPY // max(TASKS_PER_COPY, shared))
            if not (tasks.shareable[operand] or tasks.shareable[other]):
                weights[operand] = UNIT
    return Graph(size, pin, ends, weights)
