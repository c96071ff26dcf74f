"""Dijkstra's algorithm, here because importing NetworkX would add half to the start-up time."""

from collections.abc import Callable, Iterable, Sequence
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


def shortest_paths(
    neighbours: Sequence[Sequence[int]], source: int, length: Callable[[int, int], float]
) -> tuple[list[float], dict[int, int]]:
    """Each vertex's distance from the source (`inf` if none), and the one before it on the way."""
    distances, before, order = [inf] * len(neighbours), dict[int, int](), count(1)
    distances[source] = 0
    pending: list[tuple[float, int, int]] = [(0, 0, source)]
    while pending:
        distance, _, at = heappop(pending)
        for other in neighbours[at] if distance == distances[at] else ():
            if (further := distance + length(at, other)) < distances[other]:
                distances[other], before[other] = further, at
                heappush(pending, (further, next(order), other))
    return distances, before
