"""A circuit as the search sees it: *tasks* that need qubits together, and what may be reordered.

Along a wire, neighbouring items with the same role form a *group*, and may run in any order.
An *epoch* is a stretch of groups through which shared copies of the qubit stay valid.
"""

from array import array
from collections.abc import Sequence
from itertools import repeat

from inquir.flat import instructions as ins
from inquir.flat.instructions import Instruction
from inquir.gates.table import gate_roles
from inquir.planning.listing import CLASSICAL, tracks_of

_OTHER_BASIS = {"z": "x", "x": "z"}


def roles_of(item: Instruction) -> tuple[str, ...]:
    """For each of its wires, the Pauli that the item commutes with there, or `any`."""
    if item.gate is not None:
        return gate_roles(item.gate)
    if type(item) is ins.Block:
        return item.roles
    return ("z" if type(item) is ins.Measure else "any",) * len(item.qubits)


def wide_gate_weight(width: int) -> int:
    """About how many two-qubit gates it takes to apply a controlled gate on that many qubits."""
    return min(1 << width, 24 * width)


def carried_basis(item: Instruction, basis: str) -> str | None:
    """The basis of a wire's copies after an item on it alone, or None if they cannot survive."""
    if type(item) is ins.Barrier or roles_of(item)[0] == basis:
        return basis
    if (gate := item.plain_gate) and gate.base in ("h", "x", "y", "z"):
        return _OTHER_BASIS.get(basis) if gate.base == "h" else basis
    return None


class Workload:
    """The tasks, groups and epochs of a list of items. A task is a gate on several wires."""

    def __init__(self, items: Sequence[Instruction], width: int, *, singly: bool = False) -> None:
        """With `singly`, each item is a group and an epoch of its own."""
        self.items, self.width, self._singly = items, width, singly
        self.groups_of: list[tuple[int, ...]] = []
        """For each item, the groups that it is in."""
        self.earlier: list[int] = []
        """For each group, the one before it on its wire, or -1."""

        self.tasks: list[int] = []
        """The item of each task."""
        self.first_operand = array("q", [0])
        self.weights = array("q")
        """About how many two-qubit gates each task takes."""
        self.gathers = array("q")
        """Whether each task is a wide controlled gate, which can be spread over a tree of nodes."""
        self.fences = array("q")
        """How many tasks from the start must be done first, because of a barrier or a bit."""

        # For each operand of each task:
        self.wires, self.shareable = array("q"), array("q")
        self.epochs = array("q")
        """An epoch is known by the number of its first operand."""
        self.predecessors = array("q")
        """The tasks in the wire's earlier groups."""

        tracks = width + 1
        self._group, self._group_role = [-1] * tracks, ["any"] * tracks
        self._tasks_on, self._tasks_before_group = [0] * tracks, [0] * tracks
        self._fence, self._after_last_task = [0] * tracks, [0] * tracks
        self._basis, self._epoch = ["any"] * width, [0] * width
        for index, item in enumerate(items):
            self._add(index, item)

    def item_of(self, task: int) -> Instruction:
        return self.items[self.tasks[task]]

    def _add(self, index: int, item: Instruction) -> None:
        wires, group_of, role_of = item.qubits, self._group, self._group_role
        roles, commutes = roles_of(item), bool(item.gate or item.parts)
        tracks, groups = wires if commutes and not item.bits else tracks_of(item), []
        earlier = self.earlier
        for track, role in zip(tracks, (*roles, "any") if commutes else repeat("any")):
            if role == "any" or role != role_of[track] or self._singly:
                earlier.append(group_of[track])
                group_of[track], role_of[track] = len(earlier) - 1, role
                self._tasks_before_group[track] = self._tasks_on[track]
            groups.append(group_of[track])
        self.groups_of.append(tuple(groups))

        if len(tracks) > 1 and (item.bits or not commutes):
            fence = max([max(self._fence[t], self._after_last_task[t]) for t in tracks])
            for track in tracks:
                self._fence[track] = fence
        if len(wires) == 1:
            if (basis := self._basis[wires[0]]) != roles[0] and basis != "any":
                self._basis[wires[0]] = carried_basis(item, basis) or "any"
        elif wires and commutes:
            self._add_task(index, item, roles)

    def _add_task(self, index: int, item: Instruction, roles: tuple[str, ...]) -> None:
        self.tasks.append(index)
        count, fence, width = len(self.tasks), 0, len(roles)
        for wire, role in zip(item.qubits, roles):
            if role == "any" or role != self._basis[wire] or self._singly:
                self._basis[wire], self._epoch[wire] = role, len(self.wires)
            self.wires.append(wire)
            self.shareable.append(role != "any")
            self.epochs.append(self._epoch[wire])
            self.predecessors.append(self._tasks_before_group[wire])
            self._tasks_on[wire] += 1
            self._after_last_task[wire] = count
            if self._fence[wire] > fence:
                fence = self._fence[wire]
        if item.bits:
            self._after_last_task[CLASSICAL] = count
        wide = width > 2 and item.gate is not None
        self.first_operand.append(len(self.wires))
        self.weights.append(wide_gate_weight(width) if wide else 1 + len(item.parts) // 2)
        self.gathers.append(wide)
        self.fences.append(fence)
