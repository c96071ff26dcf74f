"""Placements to start a search from: wires packed onto nodes in some order."""

from collections.abc import Iterator, Sequence

from inquir.machine.model import Machine
from inquir.planning.kernel import Annealing, Network, ints
from inquir.planning.sequential import fill, spare_room


def packings(
    fixed: Sequence[int | None], by_use: list[int], graph: Annealing, machine: Machine
) -> Iterator[list[int]]:
    """The wires by number, by first use and by their ties, forwards and backwards; packed from
    one end of the machine, and from its roomiest, quickest node."""
    network = graph.network
    orders = [sorted(by_use), by_use, graph.cohesive_order(ints(by_use))]
    orders = [[wire for wire in order if fixed[wire] is None] for order in orders]
    end = min(range(network.size), key=network.degree)
    best = min(
        range(network.size),
        key=lambda n: (-network.data[n], network.gate_time[n], -network.degree(n)),
    )
    for first in dict.fromkeys((end, best)):
        walk = _walk(network, spare_room(fixed, machine), first, len(orders[0]))
        for order in orders + [order[::-1] for order in orders]:
            yield fill(fixed, machine, order, walk)


def _walk(network: Network, room: list[int], first: int, wires: int) -> list[int]:
    """Nodes with room for so many wires, each next to the last and close to the others."""
    walk, pull = [first], dict.fromkeys(range(network.size), 0)
    while (wires := wires - room[last := walk[-1]]) > 0:
        pull = {n: total + network.distance(last, n) for n, total in pull.items() if n != last}
        walk.append(min(pull, key=lambda node: (network.distance(last, node), pull[node])))
    return walk
