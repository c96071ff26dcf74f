"""Lets another node change a copy of a wire, where the circuit later undoes the change.

A ripple-carry adder does that to each carry. Sending the qubit there and back takes two pairs.
Copying it into an ancilla there takes one, since the ancilla ends as a copy again.
"""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from inquir.flat.instructions import Instruction
from inquir.gates.table import CX, Z
from inquir.planning.listing import Listing
from inquir.planning.workload import roles_of

_ONE = 1


class Detour(NamedTuple):
    """The gates on a wire from one that changes its value to the one that restores it."""

    wire: int
    members: list[int]


def detours(items: list[Instruction], width: int) -> Iterator[Detour]:
    """Yields the innermost detours of a circuit.

    It follows each wire's value as an xor of terms: inputs, results of other gates, and products.
    """
    value, terms = [2 << wire for wire in range(width)], width + 1
    products: dict[frozenset[int], int] = {frozenset(): _ONE}
    since: list[list[int]] = [[] for _ in range(width)]
    left_at: list[dict[int, int]] = [{} for _ in range(width)]
    for index, item in enumerate(items):
        is_flip = (gate := item.plain_gate) is not None and gate.base == "x"
        for wire, role in zip(item.qubits, roles_of(item)):
            since[wire].append(index)
            if item.plain_gate and role == "z":
                continue
            if not is_flip:
                value[wire], terms, since[wire], left_at[wire] = 1 << terms, terms + 1, [], {}
                continue
            factors = frozenset(value[control] for control in item.qubits[:-1])
            if factors not in products:
                products[factors] = next(iter(factors)) if len(factors) == 1 else 1 << terms
                terms += len(factors) > 1
            left_at[wire][value[wire]] = len(since[wire]) - 1
            value[wire] ^= products[factors]
            if (start := left_at[wire].get(value[wire])) is not None:
                members = since[wire][start:]
                if len(items[members[0]].qubits) > 1 and len(members) > 2:
                    yield Detour(wire, members)
                since[wire], left_at[wire] = [], {}


def as_if_read_only(listing: Listing, found: list[Detour]) -> Listing:
    """A circuit in which each detour only reads its wire. It serves for placing, not running."""
    items = listing.items.copy()
    for wire, members in found:
        for index in members:
            if items[index].qubits[-1] == wire:
                gate = Z.controlled(len(items[index].qubits) - 1)
                items[index] = items[index].changed(gate=gate)
    return replace(listing, items=items)


def with_working_copies(
    listing: Listing, found: list[Detour], start: list[int], room: list[int]
) -> tuple[Listing, list[int]] | None:
    """The circuit and the placement with ancillas for detours, or None if no detour gets one.

    A detour gets one if its other wires are all on one other node, which has a qubit free.
    """
    items, start, room = listing.items.copy(), start.copy(), room.copy()
    around: dict[tuple[int, bool], list[Instruction]] = {}
    busy_until: dict[int, int] = {}
    for wire, members in sorted(found, key=lambda detour: detour.members[0]):
        node, *others = {start[w] for n in members for w in items[n].qubits if w != wire}
        if others or node == start[wire]:
            continue
        free = (w for w, until in busy_until.items() if start[w] == node and until < members[0])
        if (ancilla := next(free, len(start))) == len(start):
            if start.count(node) >= room[node]:
                continue
            start.append(node)
        busy_until[ancilla] = members[-1]
        for index in members:
            items[index] = items[index].renamed({wire: ancilla}, {})
        for place in ((members[0], False), (members[-1], True)):
            around.setdefault(place, []).append(items[place[0]].causing(CX, wire, ancilla))
    if not around:
        return None
    items = [
        part
        for index, item in enumerate(items)
        for part in (*around.get((index, False), ()), item, *around.get((index, True), ()))
    ]
    wider = [*listing.start, *[None] * len(busy_until)]
    return replace(listing, items=items, start=wider), start
