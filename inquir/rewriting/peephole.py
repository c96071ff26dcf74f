"""Cancels neighbouring gates. Nothing here is numerical, so nothing small is rounded away."""

from collections import defaultdict
from functools import lru_cache
from math import pi

from inquir.flat.instructions import Instruction
from inquir.gates.table import BASES, CX, PHASES, SWAP, Gate, inverse, phase

_ANGLES = {eighths: eighths * pi / 4 for eighths in range(-3, 5)}
_EIGHTHS: dict[Gate | None, int] = {
    **{Gate(base, (angle,)): n for n, angle in _ANGLES.items() for base in ("p", "rz")},
    **{Gate(name): round(angle / (pi / 4)) for name, angle in PHASES.items()},
    Gate("id"): 0,
}


class _Peephole:
    """A list of items that shrinks where a new gate undoes the last one on its wires."""

    def __init__(self) -> None:
        self._items: list[Instruction | None] = []
        self._lanes = defaultdict[int, list[int]](list)
        """For each wire, the places of the items on it."""

    def items(self) -> list[Instruction]:
        return [item for item in self._items if item is not None]

    def last_gate(self, wires: tuple[int, ...]) -> Instruction | None:
        """The unconditional gate that is last on all of these wires, and on no others."""
        lane = self._lanes[wires[0]]
        item = self._items[lane[-1]] if lane else None
        if item is None or len(item.qubits) != len(wires) or item.bits or not item.gate:
            return None
        for wire in wires[1:]:
            if self._lanes[wire][-1:] != lane[-1:]:
                return None
        return item

    def pop(self, wires: tuple[int, ...]) -> None:
        for wire in wires:
            self._items[self._lanes[wire].pop()] = None

    def keep(self, item: Instruction) -> None:
        place = len(self._items)
        for wire in item.qubits:
            self._lanes[wire].append(place)
        self._items.append(item)

    def add(self, item: Instruction) -> None:
        """Cancels or merges the item with the gate before it if it can, and else keeps it."""
        gate, wires = item.plain_gate, item.qubits
        last = self.last_gate(wires) if gate else None
        if gate is None or last is None:
            self.keep(item)
        elif gate in _EIGHTHS and last.gate in _EIGHTHS:
            self.pop(wires)
            if total := (_EIGHTHS[gate] + _EIGHTHS[last.gate] + 3) % 8 - 3:
                self.keep(last.causing(phase(_ANGLES[total]), *wires))
        elif undoes(gate, last.gate, same_order=wires == last.qubits):
            self.pop(wires)
        elif gate == last.gate == CX:
            self._add_opposite_cx(item, last)
        else:
            self.keep(item)

    def _add_opposite_cx(self, item: Instruction, last: Instruction) -> None:
        """Adds a CX after one in the other direction. With a third before those, it is a swap."""
        self.pop(item.qubits)
        first = self.last_gate(item.qubits)
        if first and first.gate == CX and first.qubits == item.qubits:
            self.pop(item.qubits)
            self.add(first.causing(SWAP, *item.qubits))
        else:
            self.keep(last)
            self.keep(item)


@lru_cache(maxsize=1 << 12)
def undoes(gate: Gate, last: Gate, *, same_order: bool) -> bool:
    """Whether two gates on the same wires, perhaps in another order, are each other's inverse."""
    is_symmetric = gate.base in ("z", "p") or gate == SWAP
    is_unfolded = BASES[gate.base].definition is None
    return is_unfolded and inverse(gate) == last and (is_symmetric or same_order)


def cancelled(items: list[Instruction]) -> list[Instruction]:
    """The items without gates that undo each other. Three alternating CX gates become a swap."""
    out = _Peephole()
    for item in items:
        out.add(item)
    return out.items()


def without_swaps(
    items: list[Instruction], fixed: set[int]
) -> tuple[list[Instruction], dict[int, int]]:
    """Rename wires instead of swapping them. Also gives the wire that each renamed one became."""
    now: dict[int, int] = {}
    result = []
    for item in items:
        if item.gate == SWAP and not item.bits and fixed.isdisjoint(item.qubits):
            a, b = item.qubits
            now[a], now[b] = now.get(b, b), now.get(a, a)
        else:
            result.append(item.renamed(now, {}) if now else item)
    return result, now
