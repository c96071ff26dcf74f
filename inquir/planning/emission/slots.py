"""Which physical qubit holds what, and the local moves that free a link for its next pair."""

from collections import deque
from dataclasses import dataclass, field
from itertools import count
from operator import attrgetter
from typing import NamedTuple

from inquir.flat import instructions as ins
from inquir.flat.instructions import NO_ORIGIN, Instruction, Origin
from inquir.gates.table import CX, SWAP, Gate
from inquir.machine.model import Pool
from inquir.planning.capacity import Capacity


@dataclass(eq=False, slots=True)
class Slot:
    """An allocated physical qubit."""

    qubit: int
    node: int
    peer: int | None
    """The other end of its link; None for a data qubit."""
    freed_at: int | None = None
    """Where its `Free` stands among the steps, while it is blank."""
    recycled: bool = False


@dataclass(eq=False, slots=True)
class Copy:
    """One holder of a wire, from its arrival on a node to its last use there."""

    wire: int
    node: int
    last_use: float
    slot: Slot = field(init=False)


LAST_USE = attrgetter("last_use")


class Relay(NamedTuple):
    """Shares along a route. Whether an inner node can simply swap is known only at the end."""

    basis: str
    sources: tuple[int, ...]
    hops: list[tuple[Slot, Slot]]
    stays: list[bool]
    """For each inner node, whether its copy is used later."""
    origin: Origin


@dataclass
class _End:
    """One node's end of a link."""

    unused: int
    """How many of its qubits have never held half of a pair."""
    blank: deque[Slot] = field(default_factory=deque)
    occupants: dict[Slot, Copy] = field(default_factory=dict)


class Slots:
    """Hands out the physical qubits of all nodes, and writes the steps that take and free them.

    A link's qubit is freed as soon as it is blank. If it is later wanted as room after all, that
    `Free` is struck out again. On a laid-out machine no link is ever crowded, since `assign-sites`
    clears the ports.
    """

    def __init__(self, capacity: Capacity) -> None:
        self._machine = machine = capacity.machine
        self._data = [Pool(node) for node in range(len(machine.nodes))]
        self._room = list(map(machine.pool_size, self._data))
        """How many data qubits of each node are free."""
        self.steps: list[Instruction | Relay | None] = []
        self.origin = NO_ORIGIN
        """What the steps that come next are there for."""
        self._numbers = count()
        self._sites = None if capacity.sites is None else capacity.sites.copy()
        """On a laid-out machine, how many of each node are free."""
        self._ends: list[dict[int, _End]] = [{} for _ in machine.nodes]

    def gate(self, gate: Gate, qubits: tuple[int, ...]) -> None:
        self.steps.append(ins.Apply(gate, qubits, origin=self.origin))

    def take_data(self, node: int) -> Slot:
        """The caller writes its `Init`."""
        slot = Slot(next(self._numbers), node, None)
        self._room[node] -= 1
        self._count(node, -1)
        return slot

    def new_data(self, node: int) -> Slot:
        slot = self.take_data(node)
        self.steps.append(ins.Init(self._data[node], (slot.qubit,), origin=self.origin))
        return slot

    def ancillas(self, node: int, most: int) -> list[Slot]:
        """New data qubits, as far as there is room."""
        most = min(most, self._room[node], self._sites[node] if self._sites else most)
        return [self.new_data(node) for _ in range(most)]

    def _count(self, node: int, change: int) -> None:
        if self._sites:
            self._sites[node] += change

    def fill(self, slot: Slot, copy: Copy) -> None:
        copy.slot = slot
        if slot.peer is not None:
            self._ends[slot.node][slot.peer].occupants[slot] = copy

    def vacate(self, slot: Slot) -> None:
        slot.freed_at = len(self.steps)
        self.steps.append(ins.Free((slot.qubit,), origin=self.origin))
        self._count(slot.node, 1)
        if slot.peer is None:
            self._room[slot.node] += 1
        else:
            end = self._ends[slot.node][slot.peer]
            end.occupants.pop(slot, None)
            end.blank.append(slot)

    def claim_ends(self, links: list[tuple[int, int]]) -> list[tuple[Slot, Slot]]:
        """Both ends of a new pair on each link, all at once."""
        crowded = []
        for a, b in links:
            for node, peer in ((a, b), (b, a)):
                if (end := self._ends[node].get(peer)) is None:
                    end = self._ends[node][peer] = _End(self._machine.pool_size(Pool(node, peer)))
                self._count(node, -1)
                if self._sites or end.unused:
                    end.unused -= 1
                    next(self._numbers)
                elif end.blank:
                    end.blank.popleft()
                else:
                    crowded.append(end)
        for end in crowded:
            self.rehouse(max(end.occupants.values(), key=LAST_USE))
            end.blank.pop()
        numbers = self._numbers
        return [(Slot(next(numbers), a, b), Slot(next(numbers), b, a)) for a, b in links]

    def could_move_to_data(self, copy: Copy) -> bool:
        return copy.slot.peer is not None and self._room[copy.node] > 0

    def rehouse(self, copy: Copy) -> None:
        """Move a copy out of its link end: to a data qubit, or else to another link's end."""
        old, node = copy.slot, copy.node
        if self._sites:  # only its type changes: assign-sites turns this into renaming
            new = self.new_data(node)
            self.gate(SWAP, (old.qubit, new.qubit))
        elif self._room[node]:
            new = self.new_data(node)
            # Onto a qubit in state 0, two CX gates make a swap.
            self.gate(CX, (old.qubit, new.qubit))
            self.gate(CX, (new.qubit, old.qubit))
        else:
            new = max([end.blank for end in self._ends[node].values()], key=len).pop()
            assert new.freed_at is not None
            self.steps[new.freed_at], new.recycled = None, True
            self.gate(SWAP, (old.qubit, new.qubit))
        self.vacate(old)
        self.fill(new, copy)
