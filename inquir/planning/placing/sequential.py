"""The paper's placement: nodes fill in the order in which qubits are declared."""

from collections.abc import Iterable, Sequence

from inquir.machine.model import Machine


def spare_room(start: Sequence[int | None], sizes: Iterable[int]) -> list[int]:
    room = list(sizes)
    for node in start:
        if node is not None:
            room[node] -= 1
    return room


def fill(
    start: Sequence[int | None], sizes: Iterable[int], wires: Iterable[int], nodes: Iterable[int]
) -> list[int]:
    """Put the wires that have no node yet on the nodes, both in the order given."""
    room, placed = spare_room(start, sizes), list(start)
    vacancies = (node for node in nodes for _ in range(room[node]))
    for wire in wires:
        if placed[wire] is None:
            placed[wire] = next(vacancies)
    return [-1 if node is None else node for node in placed]


def fill_in_order(start: Sequence[int | None], machine: Machine) -> list[int]:
    sizes = (node.num_of_qubits for node in machine.nodes)
    return fill(start, sizes, range(len(start)), range(len(machine.nodes)))
