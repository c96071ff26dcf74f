"""A circuit as a plain list."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

from inquir.gates.table import Gate

CLASSICAL = -1
"""A pretend wire that every item touching bits lies on, which keeps those items in order."""


class Item(NamedTuple):
    """A `gate`, `conditional` gate, `block`, `measure`, `barrier` or `other` operation."""

    kind: str
    wires: tuple[int, ...]
    gate: Gate | None = None
    origin: Any = None
    """The operation that the item was read from, if it is unchanged."""
    roles: tuple[str, ...] = ()
    parts: tuple["Item", ...] = ()

    @property
    def tracks(self) -> tuple[int, ...]:
        plain = self.kind in ("gate", "block", "barrier")
        return self.wires if plain else (*self.wires, CLASSICAL)


def gate_item(gate: Gate, *wires: int) -> Item:
    return Item("gate", wires, gate)


@dataclass
class Listing:
    items: list[Item]
    start: list[int | None]
    """The node that each wire starts on, where that is already decided."""
    pinned: set[int] = field(default_factory=set)
    ends: dict[int, int] = field(default_factory=dict)
    """For each qubit with an explicit output, the wire that it ends on."""

    @property
    def width(self) -> int:
        return len(self.start)

    def used_wires(self) -> list[int]:
        used = {wire for item in self.items if item.kind != "barrier" for wire in item.wires}
        return sorted(used.union(self.ends))
