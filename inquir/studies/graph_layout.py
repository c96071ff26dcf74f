"""Where to draw the vertices of a connected graph: a machine's nodes, or a chip's sites.

Points are complex numbers. A line, a ring, a grid or a cube gets its usual drawing, however it is
numbered, and a tree is drawn in levels. Any other graph is drawn from several starts so that
distances on the page follow those in the graph, and the drawing with the least clutter is kept.
"""

import random
from collections.abc import Iterator, Sequence
from math import inf
from typing import Any

import networkx
import numpy as np

from inquir.machine.paths import adjacency, hops
from inquir.machine.topologies import lattice_edges

Neighbours = Sequence[Sequence[int]]
_Edges = list[tuple[int, int]]
_LONGEST_ROW, _MOST_LEAVES_IN_A_ROW = 8, 16
_MOST_COMPARED, _MOST_RELAXED, _LANDMARKS = 40, 400, 50
_STARTS, _NUDGES_FOR_A_VERTEX, _MATCHING_STEPS = 12, 80, 200


def positions(neighbours: Neighbours, *, can_bend: bool = False) -> Any:
    """A point for each vertex. If edges `can_bend`, they may have other vertices in their way."""
    count, edges = len(neighbours), _edges(neighbours)
    for shape, points in _shapes(count, len(edges), can_bend):
        if (image := _matching(adjacency(count, shape), neighbours)) is not None:
            return np.array(points, dtype=complex)[np.argsort(image)]
    if len(edges) == count - 1:
        return _tree(neighbours)
    if len(edges) > max(3 * count - 6, count * (count - 1) / 4):  # no drawing has few crossings
        return circle(count)
    if count > _MOST_COMPARED:
        return relaxed(neighbours)
    ends = np.array(edges)
    best = min(_drawings(neighbours), key=lambda at: round(_clutter(at, ends), 3))
    return _nudged(best, ends)


def coordinates(points: Any) -> Any:
    """A row of x and y for each point."""
    return np.column_stack([points.real, points.imag])


def circle(count: int) -> Any:
    """Points on a circle, clockwise from the top."""
    return 1j * np.exp(-2j * np.pi * np.arange(count) / count)


def distance_to_line(points: Any, start: Any, end: Any) -> Any:
    """From points to the nearest point between `start` and `end`."""
    along = ((points - start) / (end - start)).real.clip(0, 1)
    return abs(points - start - along * (end - start))


def _edges(neighbours: Neighbours) -> _Edges:
    return [(a, b) for a, near in enumerate(neighbours) for b in near if a < b]


def _shapes(count: int, edges: int, can_bend: bool) -> Iterator[tuple[_Edges, Any]]:
    """The known graphs of this size, each with its drawing."""
    if edges == count - 1:
        across = max(_LONGEST_ROW, round((1.5 * count) ** 0.5))
        places = (divmod(vertex, across) for vertex in range(count))
        snake = [complex(across - 1 - at if row % 2 else at, -row) for row, at in places]
        yield lattice_edges(1, count, wraps=False), snake
    if edges == count != 4:
        yield lattice_edges(1, count, wraps=True), circle(count)
    for rows in (n for n in range(2, int(count**0.5) + 1) if count % n == 0):
        across = count // rows
        for wraps in (False, True) if can_bend and rows > 2 else (False,):
            if edges == 2 * count - (0 if wraps else rows + across):
                lattice = [complex(vertex % across, -(vertex // across)) for vertex in range(count)]
                yield lattice_edges(rows, across, wraps=wraps), lattice
    axes = count.bit_length() - 1
    if (axes == 3 or (axes > 3 and can_bend)) and (count, 2 * edges) == (2**axes, axes * count):
        yield [(n, n ^ (1 << axis)) for n in range(count) for axis in range(axes)], _cube(axes)


def _cube(axes: int) -> list[complex]:
    """One square inside another, so that no edges cross; beyond that, a Karnaugh map."""
    if axes == 3:
        corners = [complex(2 * (n & 1) - 1, 1 - (n & 2)) for n in range(4)]
        return [*corners, *(0.44 * corner for corner in corners)]
    across = 2 ** ((axes + 1) // 2)
    place = {n ^ (n >> 1): n for n in range(across)}
    return [complex(place[n % across], -place[n // across]) for n in range(2**axes)]


def _matching(shape: Neighbours, graph: Neighbours) -> list[int] | None:
    """An isomorphism from the shape to the graph, by backtracking for a bounded time."""
    if sorted(map(len, shape)) != sorted(map(len, graph)):
        return None
    depth = hops(shape, 0)
    order = sorted(range(len(shape)), key=depth.__getitem__)
    image, taken = dict[int, int](), set[int]()

    def choices(vertex: int) -> Iterator[int]:
        placed = {image[near] for near in shape[vertex] if near in image}
        inward = sum(depth[near] < depth[vertex] for near in shape[vertex])
        for each in graph[min(placed)]:
            if (
                each not in taken
                and (away[each], len(graph[each])) == (depth[vertex], len(shape[vertex]))
                and placed == taken.intersection(graph[each])
                and inward == sum(away[near] < away[each] for near in graph[each])
            ):
                yield each

    # Every shape looks the same from all the vertices that have as many neighbours as its first.
    image[0] = next(each for each, near in enumerate(graph) if len(near) == len(shape[0]))
    taken.add(image[0])
    away, pending = hops(graph, image[0]), list[Iterator[int]]()
    for _ in range(_MATCHING_STEPS * len(shape) if sorted(away) == sorted(depth) else 0):
        if len(image) == len(shape):
            return [image[vertex] for vertex in range(len(shape))]
        if len(pending) < len(image):
            pending.append(choices(order[len(image)]))
        if (choice := next(pending[-1], None)) is not None:
            image[order[len(image)]] = choice
            taken.add(choice)
        elif pending.pop() and pending:
            taken.remove(image.popitem()[1])
        else:
            break
    return None


def _tree(neighbours: Neighbours) -> Any:
    """In levels from its centre: downwards, or outwards for a star or with many leaves."""
    one_end = hops(neighbours, int(np.argmax(hops(neighbours, 0))))
    root = int(np.argmin(np.maximum(one_end, hops(neighbours, int(np.argmax(one_end))))))
    depth, order, pending = np.array(hops(neighbours, root)), [], [root]
    below = [[n for n in near if depth[n] > depth[at]] for at, near in enumerate(neighbours)]
    while pending:
        order.append(pending.pop())
        pending += reversed(below[order[-1]])
    leaves, across = [at for at in order if not below[at]], np.zeros(len(neighbours))
    across[leaves] = range(len(leaves))
    for at in reversed(order):
        if below[at]:
            across[at] = (across[below[at][0]] + across[below[at][-1]]) / 2
    if depth.max() > 1 and len(leaves) <= _MOST_LEAVES_IN_A_ROW:
        return across - 1j * depth * len(leaves) / (depth.max() + 1)
    return 1j * depth * np.exp(-2j * np.pi * across / len(leaves))


def relaxed(neighbours: Neighbours) -> Any:
    """Points whose distances follow those in the graph, which has at least three vertices."""
    count = len(neighbours)
    if count <= _MOST_RELAXED:
        apart = _all_hops(neighbours)
        return _straightened(_majorised(_scaled(apart), apart), _edges(neighbours))
    rows = [np.array(hops(neighbours, 0))]
    while len(rows) < _LANDMARKS:
        rows.append(np.array(hops(neighbours, int(np.min(rows, axis=0).argmax()))))
    return _straightened(_apart(_scaled(np.array(rows).T)), _edges(neighbours))


def _all_hops(neighbours: Neighbours) -> Any:
    return np.array([hops(neighbours, source) for source in range(len(neighbours))])


def _scaled(apart: Any) -> Any:
    """Classical scaling, from each vertex's distances to some or all of the others."""
    squares = apart**2 - (apart**2).mean(0)
    vectors, values, _ = np.linalg.svd(squares - squares.mean(1)[:, None], full_matrices=False)
    return vectors[:, :2] * np.sqrt(values[:2] / 2) @ [1, 1j]


def _apart(at: Any) -> Any:
    """Moves each point a little, since scaling puts vertices with the same neighbours on one."""
    return at + 1e-3 * abs(at).max() * np.exp(2.4j * np.arange(len(at)))


def _majorised(at: Any, apart: Any) -> Any:
    """Stress majorisation, from a first drawing."""
    at, weight = _apart(at), (apart > 0) / np.maximum(apart, 1) ** 2
    solver = np.linalg.pinv(np.diag(weight.sum(1)) - weight, hermitian=True)
    for _ in range(150):
        offset = at[:, None] - at
        pull = (weight * apart * offset / abs(offset).clip(1e-9)).sum(1)
        at = solver @ pull.real + 1j * (solver @ pull.imag)
    return at


def _straightened(at: Any, edges: _Edges) -> Any:
    """Turned so that the edges run along the axes, as far as they can, and wider than tall."""
    along = np.array([at[a] - at[b] for a, b in edges])
    at = at * np.exp(-1j * np.angle((along**4).sum()) / 4)
    return 1j * at if np.ptp(at.imag) > np.ptp(at.real) else at


def _drawings(neighbours: Neighbours) -> Iterator[Any]:
    count, edges, apart = len(neighbours), _edges(neighbours), _all_hops(neighbours)
    generator, graph = random.Random(0), networkx.Graph(_edges(neighbours))
    starts = [_scaled(apart)]
    if networkx.is_planar(graph):
        flat = networkx.planar_layout(graph)
        starts.append(np.array([complex(*flat[vertex]) for vertex in range(count)]))
    for _ in range(_STARTS):
        starts.append(np.array([complex(generator.random(), generator.random()) for _ in apart]))
    yield from (_straightened(_majorised(start, apart), edges) for start in starts)
    yield circle(count)


def _nudged(at: Any, ends: Any) -> Any:
    """Moves one vertex at a time, within the drawing's bounds, if that clears up enough."""
    generator, first, least = random.Random(0), at, _clutter(at, ends)
    low, high = complex(at.real.min(), at.imag.min()), complex(at.real.max(), at.imag.max())
    for turn in range(_NUDGES_FOR_A_VERTEX * len(at)):
        moved, reach = at.copy(), abs(high - low) * generator.choice((0.03, 0.1, 0.3))
        point = at[turn % len(at)] + reach * complex(*(generator.uniform(-1, 1) for _ in "xy"))
        x, y = np.clip(point.real, low.real, high.real), np.clip(point.imag, low.imag, high.imag)
        moved[turn % len(at)] = complex(x, y)
        score = _clutter(moved, ends) + 4 * abs(moved - first).sum() / abs(high - low)
        if score < least - 1e-6:
            at, least = moved, score
    return at


def _clutter(at: Any, ends: Any) -> float:
    """Edges that cross, and worse, vertices that crowd each other or lie on an edge."""
    room = max(np.ptp(at.real), np.ptp(at.imag)) / 7
    gaps = abs(at[:, None] - at)[np.triu_indices(len(at), 1)]
    if not gaps.all():
        return inf
    start, end = at[ends[:, :1]], at[ends[:, 1:]]
    clearance = distance_to_line(at, start, end)
    np.put_along_axis(clearance, ends, inf, axis=1)
    side = ((at - start) / (end - start)).imag.round(9)
    parts = side[:, ends[:, 0]] * side[:, ends[:, 1]] < 0
    crowding = (1 - gaps / room).clip(0).sum() + (1 - 2 * clearance / room).clip(0).sum()
    return float((parts & parts.T).sum() / 2 + 6 * crowding)
