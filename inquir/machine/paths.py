"""Searches in graphs, here because importing NetworkX would add half to the start-up time."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from heapq import heappop, heappush
from itertools import count
from math import inf


def adjacency(vertices: int, edges: Iterable[tuple[int, int]]) -> list[list[int]]:
    """Each vertex's neighbours, in order."""
    found: list[set[int]] = [set() for _ in range(vertices)]
    for a, b in edges:
        found[a].add(b)
        found[b].add(a)
    return list(map(sorted, found))


def rings(neighbours: Sequence[Sequence[int]], sources: Iterable[int]) -> Iterator[set[int]]:
    """The vertices that are 0, 1, 2 and more edges from the nearest source."""
    ring, inner = set(sources), set[int]()
    while ring:
        yield ring
        ring, inner = {other for at in ring for other in neighbours[at]} - ring - inner, ring


def pieces(neighbours: Sequence[Sequence[int]]) -> list[list[int]]:
    """The connected components, each in order, and ordered by their first vertices."""
    found, seen = list[list[int]](), set[int]()
    for vertex in range(len(neighbours)):
        if vertex not in seen:
            found.append(sorted(set[int]().union(*rings(neighbours, [vertex]))))
            seen.update(found[-1])
    return found


def hops(neighbours: Sequence[Sequence[int]], source: int) -> list[float]:
    """How many edges each vertex is from the source; `inf` if there is no way."""
    return shortest_paths(neighbours, source, lambda a, b: 1)[0]


def shortest_paths(
    neighbours: Sequence[Sequence[int]],
    source: int,
    length: Callable[[int, int], float],
    shortest_edge: float = 0,
) -> tuple[list[float], dict[int, int]]:
    """Each vertex's distance from the source (`inf` if none), and the one before it on the way.

    This is Dijkstra's algorithm. Knowing that no edge is shorter than `shortest_edge` saves
    looking at most of a dense graph.
    """
    distances, before, order = [inf] * len(neighbours), dict[int, int](), count(1)
    distances[source], farthest = 0, 0.0
    pending: list[tuple[float, int, int]] = [(0, 0, source)]
    while pending:
        distance, _, at = heappop(pending)
        if len(before) + 1 == len(distances) and distance + shortest_edge >= farthest:
            break
        for other in neighbours[at] if distance == distances[at] else ():
            if (further := distance + length(at, other)) < distances[other]:
                distances[other], before[other], farthest = further, at, max(farthest, further)
                heappush(pending, (further, next(order), other))
    return distances, before
