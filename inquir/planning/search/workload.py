"""A circuit as the search sees it: tasks that need qubits together, and what may be reordered.

Along a wire, neighbouring items with the same role form a *group*, and may run in any order.
An *epoch* is a stretch of groups through which shared copies of the qubit stay valid.
"""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

from inquir.gates.table import gate_roles
from inquir.planning.items import CLASSICAL, Item

REORDER_REACH = 2048
"""How many tasks ahead of its place in the file a task may run."""
_OTHER_BASIS = {"z": "x", "x": "z"}


class Task(NamedTuple):
    item: int
    wires: tuple[int, ...]
    roles: tuple[str, ...]
    epochs: tuple[int, ...]
    gatherable: bool
    """A wide controlled gate, which can be spread over a tree of nodes."""
    weight: int
    """About how many two-qubit gates it takes."""


def roles_of(item: Item) -> tuple[str, ...]:
    if item.gate is not None:
        return gate_roles(item.gate)
    return item.roles or ("z" if item.kind == "measure" else "any",) * len(item.wires)


def carried_basis(item: Item, basis: str) -> str | None:
    """The basis of a wire's copies after an item on it alone, or None if they cannot survive."""
    if item.kind == "barrier" or roles_of(item)[0] == basis:
        return basis
    if item.kind == "gate" and item.gate is not None and item.gate.base in ("h", "x", "y", "z"):
        return _OTHER_BASIS.get(basis) if item.gate.base == "h" else basis
    return None


class Workload:
    def __init__(self, items: Sequence[Item], width: int) -> None:
        self.items, self.width = items, width
        self.tasks: list[Task] = []
        self.tasks_on: list[list[int]] = [[] for _ in range(width)]
        self.groups_of: list[tuple[int, ...]] = []
        """For each item, the groups that it is in."""
        self.earlier: list[int] = []
        """For each group, the one before it on its wire, or -1."""
        self._group = [-1] * (width + 1)
        self._group_role = ["any"] * (width + 1)
        self._basis = ["any"] * width
        self._epoch = [0] * width
        for index, item in enumerate(items):
            self._add(index, item)

    def _add(self, index: int, item: Item) -> None:
        roles, wires = roles_of(item), item.wires
        commutes = item.kind in ("gate", "block", "conditional")
        groups = []
        for track, role in zip(item.tracks, (*roles, "any")):
            role = role if commutes and track != CLASSICAL else "any"
            if role == "any" or role != self._group_role[track]:
                self.earlier.append(self._group[track])
                self._group[track], self._group_role[track] = len(self.earlier) - 1, role
            groups.append(self._group[track])
        self.groups_of.append(tuple(groups))

        if len(wires) == 1:
            self._basis[wires[0]] = carried_basis(item, self._basis[wires[0]]) or "any"
        elif wires and commutes:
            for wire, role in zip(wires, roles):
                self._epoch[wire] += role == "any" or role != self._basis[wire]
                self._basis[wire] = role
                self.tasks_on[wire].append(len(self.tasks))
            epochs = tuple([self._epoch[wire] for wire in wires])
            wide = item.gate is not None and len(wires) > 2
            weight = min(2 ** len(wires), 24 * len(wires)) if wide else 1 + len(item.parts) // 2
            self.tasks.append(Task(index, wires, roles, epochs, wide, weight))

    @cached_property
    def prerequisites(self) -> list[int]:
        """The tasks that each must wait for: bit k is the one `REORDER_REACH - k` back."""
        found: list[int] = []
        pending: dict[int, tuple[int, int]] = {}

        def seen_from_here(group: int) -> int:
            mask, since = pending.get(group, (0, 0))
            return mask >> (len(found) - since)

        task_items = {task.item for task in self.tasks}
        for index, groups in enumerate(self.groups_of):
            mask = 0
            for group in groups:
                mask |= seen_from_here(self.earlier[group])
                if self.earlier[group] >= 0:
                    pending.pop(self.earlier[self.earlier[group]], None)
            own = 1 << REORDER_REACH if index in task_items else mask
            for group in groups:
                pending[group] = (seen_from_here(group) | own, len(found))
            if index in task_items:
                found.append(mask)
        return found
