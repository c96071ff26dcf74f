"""Cancels neighbouring gates. Nothing here is numerical, so nothing small is rounded away."""

from math import pi

from inquir.gates.table import BASES, CX, PHASES, SWAP, Gate, inverse, phase
from inquir.planning.items import Item

_ANGLES = {eighths: eighths * pi / 4 for eighths in range(-3, 5)}
_EIGHTHS: dict[Gate | None, int] = {
    **{Gate(base, (angle,)): n for n, angle in _ANGLES.items() for base in ("p", "rz")},
    **{Gate(name): round(angle / (pi / 4)) for name, angle in PHASES.items()},
    Gate("id"): 0,
}


class Peephole:
    """A list of items that shrinks where a new gate undoes the last one on its wires."""

    def __init__(self) -> None:
        self._items: list[Item | None] = []
        self._lanes: dict[int, list[int]] = {}

    def items(self) -> list[Item]:
        return [item for item in self._items if item is not None]

    def last_gate(self, wires: tuple[int, ...]) -> Item | None:
        """The unconditional gate that is last on all of these wires, and on no others."""
        lane = self._lanes.get(wires[0])
        item = self._items[lane[-1]] if lane else None
        if item is None or item.kind != "gate" or sorted(item.wires) != sorted(wires):
            return None
        return item if all(self._lanes[wire][-1] == lane[-1] for wire in wires) else None  # type: ignore[index]

    def pop(self, wires: tuple[int, ...]) -> None:
        for wire in wires:
            self._items[self._lanes[wire].pop()] = None

    def keep(self, item: Item) -> None:
        for wire in item.wires:
            self._lanes.setdefault(wire, []).append(len(self._items))
        self._items.append(item)

    def add(self, item: Item) -> None:
        last = self.last_gate(item.wires) if item.kind == "gate" else None
        if last is None or last.gate is None or item.gate is None:
            self.keep(item)
        elif item.gate in _EIGHTHS and last.gate in _EIGHTHS:
            self.pop(item.wires)
            if total := (_EIGHTHS[item.gate] + _EIGHTHS[last.gate] + 3) % 8 - 3:
                self.keep(last.causing(phase(_ANGLES[total]), *item.wires))
        elif BASES[item.gate.base].definition is None and _undoes(item, last):
            self.pop(item.wires)
        else:
            self.keep(item)


def _undoes(item: Item, last: Item) -> bool:
    assert item.gate is not None
    symmetric = item.gate.base in ("z", "p") or item.gate == SWAP
    return inverse(item.gate) == last.gate and (symmetric or item.wires == last.wires)


def cancelled(items: list[Item]) -> list[Item]:
    """Also spells three alternating CX gates as the swap that they are."""
    out = Peephole()
    for item in items:
        last = out.last_gate(item.wires) if item.kind == "gate" and item.gate == CX else None
        if last and last.gate == CX and last.wires != item.wires:
            out.pop(item.wires)
            first = out.last_gate(item.wires)
            if first and first.gate == CX and first.wires == item.wires:
                out.pop(item.wires)
                item = first.causing(SWAP, *item.wires)
            else:
                out.keep(last)
        out.add(item)
    return out.items()


def without_swaps(items: list[Item], fixed: set[int]) -> tuple[list[Item], dict[int, int]]:
    """Rename wires instead of swapping them. Also gives the wire that each renamed one became."""
    now: dict[int, int] = {}
    result = []
    for item in items:
        if item.kind == "gate" and item.gate == SWAP and fixed.isdisjoint(item.wires):
            a, b = item.wires
            now[a], now[b] = now.get(b, b), now.get(a, a)
        else:
            result.append(renamed(item, now) if now else item)
    return result, now


def renamed(item: Item, now: dict[int, int]) -> Item:
    wires = tuple([now.get(wire, wire) for wire in item.wires])
    parts = tuple([renamed(part, now) for part in item.parts])
    return Item(item.kind, wires, item.gate, item.origin, item.roles, parts)
