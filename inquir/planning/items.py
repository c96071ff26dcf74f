"""A circuit as a plain list."""

from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple

from inquir.gates.table import Gate

Kind = Literal["gate", "conditional", "block", "measure", "barrier", "other"]
CLASSICAL = -1
"""A pretend wire that every item touching bits lies on, which keeps those items in order."""


class Item(NamedTuple):
    kind: Kind
    wires: tuple[int, ...]
    gate: Gate | None
    origin: int
    """The number of the operation that it comes from, which has its condition and source line."""
    roles: tuple[str, ...] = ()
    parts: tuple["Item", ...] = ()

    @property
    def tracks(self) -> tuple[int, ...]:
        plain = self.kind in ("gate", "block", "barrier")
        return self.wires if plain else (*self.wires, CLASSICAL)

    def causing(self, gate: Gate, *wires: int) -> "Item":
        """A gate that stands for part of this item, under the same condition."""
        return Item(
            "conditional" if self.kind == "conditional" else "gate", wires, gate, self.origin
        )


@dataclass
class Listing:
    items: list[Item]
    start: list[int | None]
    """The node that each wire starts on, where that is already decided."""
    pinned: set[int] = field(default_factory=set)
    ends: dict[int, int] = field(default_factory=dict)
    """For each qubit with an explicit output, the wire that it ends on."""
    ancillas: int = 0
    """How many of the last wires are no qubits of the circuit. They start and end as 0."""

    @property
    def width(self) -> int:
        return len(self.start)

    def used_wires(self) -> list[int]:
        used = {wire for item in self.items if item.kind != "barrier" for wire in item.wires}
        return sorted(used.union(self.ends))

    def with_items(self, items: list[Item]) -> "Listing":
        """A qubit whose gates have all gone is kept in use by an output."""
        new = replace(self, items=items, ends=self.ends.copy())
        if items != self.items:
            new.ends |= {w: w for w in sorted(set(self.used_wires()).difference(new.used_wires()))}
        return new
