"""Cancels neighbouring gates. Nothing here is numerical, so nothing small is rounded away."""

from math import pi

from inquir.flat.instructions import Instruction
from inquir.gates.table import BASES, CX, PHASES, SWAP, Gate, inverse, phase

_ANGLES = {eighths: eighths * pi / 4 for eighths in range(-3, 5)}
_EIGHTHS: dict[Gate | None, int] = {
    **{Gate(base, (angle,)): n for n, angle in _ANGLES.items() for base in ("p", "rz")},
    **{Gate(name): round(angle / (pi / 4)) for name, angle in PHASES.items()},
    Gate("id"): 0,
}


class Peephole:
    """A list of items that shrinks where a new gate undoes the last one on its wires."""

    def __init__(self) -> None:
        self._items: list[Instruction | None] = []
        self._lanes: dict[int, list[int]] = {}

    def items(self) -> list[Instruction]:
        return [item for item in self._items if item is not None]

    def last_gate(self, wires: tuple[int, ...]) -> Instruction | None:
        """The unconditional gate that is last on all of these wires, and on no others."""
        lane = self._lanes.get(wires[0])
        item = self._items[lane[-1]] if lane else None
        if item is None or not item.plain_gate or sorted(item.qubits) != sorted(wires):
            return None
        return item if all(self._lanes[wire][-1] == lane[-1] for wire in wires) else None  # type: ignore[index]

    def pop(self, wires: tuple[int, ...]) -> None:
        for wire in wires:
            self._items[self._lanes[wire].pop()] = None

    def keep(self, item: Instruction) -> None:
        for wire in item.qubits:
            self._lanes.setdefault(wire, []).append(len(self._items))
        self._items.append(item)

    def add(self, item: Instruction) -> None:
        last = self.last_gate(item.qubits) if item.plain_gate else None
        if last is None or last.gate is None or item.gate is None:
            self.keep(item)
        elif item.gate in _EIGHTHS and last.gate in _EIGHTHS:
            self.pop(item.qubits)
            if total := (_EIGHTHS[item.gate] + _EIGHTHS[last.gate] + 3) % 8 - 3:
                self.keep(last.causing(phase(_ANGLES[total]), *item.qubits))
        elif BASES[item.gate.base].definition is None and _undoes(item, last):
            self.pop(item.qubits)
        else:
            self.keep(item)


def _undoes(item: Instruction, last: Instruction) -> bool:
    assert item.gate is not None
    symmetric = item.gate.base in ("z", "p") or item.gate == SWAP
    return inverse(item.gate) == last.gate and (symmetric or item.qubits == last.qubits)


def cancelled(items: list[Instruction]) -> list[Instruction]:
    """Also spells three alternating CX gates as the swap that they are."""
    out = Peephole()
    for item in items:
        last = out.last_gate(item.qubits) if item.plain_gate == CX else None
        if last and last.gate == CX and last.qubits != item.qubits:
            out.pop(item.qubits)
            first = out.last_gate(item.qubits)
            if first and first.gate == CX and first.qubits == item.qubits:
                out.pop(item.qubits)
                item = first.causing(SWAP, *item.qubits)
            else:
                out.keep(last)
        out.add(item)
    return out.items()


def without_swaps(
    items: list[Instruction], fixed: set[int]
) -> tuple[list[Instruction], dict[int, int]]:
    """Rename wires instead of swapping them. Also gives the wire that each renamed one became."""
    now: dict[int, int] = {}
    result = []
    for item in items:
        if item.plain_gate == SWAP and fixed.isdisjoint(item.qubits):
            a, b = item.qubits
            now[a], now[b] = now.get(b, b), now.get(a, a)
        else:
            result.append(item.renamed(now, {}) if now else item)
    return result, now
