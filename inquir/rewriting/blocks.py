"""Finds blocks: gates that as a whole commute with Z or X where the single gates do not.

Blocks are grown along the wires, so it does not matter how the file interleaves them.
"""

from collections.abc import Iterator
from typing import NamedTuple

from inquir.flat import instructions as ins
from inquir.flat.instructions import Instruction
from inquir.gates.runs import Run, Runs
from inquir.gates.table import SDG, S, gate_roles
from inquir.rewriting import tuning
from inquir.rewriting.frames import respelled
from inquir.rewriting.peephole import cancelled


class Prefix(NamedTuple):
    """A run of gates that starts and ends with a two-qubit gate."""

    wires: tuple[int, ...]
    members: tuple[int, ...]
    lead_in: tuple[int, ...]
    """One-qubit gates that have to come before it."""
    heads: tuple[int, ...]
    """How far it reaches along each of its wires."""
    run: Run
    length: int

    @property
    def roles(self) -> tuple[str, ...]:
        return self.run.roles[: len(self.wires)]


def is_elementary(item: Instruction) -> bool:
    """Whether it is a one-qubit gate, a CX or a CZ, with no condition."""
    gate = item.plain_gate
    return gate is not None and gate.is_elementary and gate.base != "swap"


class BlockFinder:
    """Yields a circuit's items in a valid order, with a `Prefix` in place of each block."""

    def __init__(self, items: list[Instruction]) -> None:
        self._items = items
        # 1 and 2 are gates that may join a block, by width; 0 is everything else.
        self._width = [len(item.qubits) if is_elementary(item) else 0 for item in items]
        self._lanes: dict[int, list[int]] = {}
        for index, item in enumerate(items):
            for wire in item.qubits:
                self._lanes.setdefault(wire, []).append(index)
        self._head = dict.fromkeys(self._lanes, 0)
        self._taken = bytearray(len(items))
        self._runs = Runs()
        self._blocker: int | None = None

    def __iter__(self) -> Iterator[Instruction | Prefix]:
        for index, item in enumerate(self._items):
            if self._taken[index]:
                continue
            if self._width[index] == 2:
                yield from self._form(index, ())
            else:
                self._take((index,))
                yield item

    def _take(self, indices: tuple[int, ...]) -> None:
        for index in indices:
            self._taken[index] = True
            for wire in self._items[index].qubits:
                self._head[wire] += 1

    def _form(self, start: int, busy: tuple[int, ...]) -> Iterator[Instruction | Prefix]:
        wires = self._items[start].qubits
        while True:
            self._blocker = None
            best, closed = self._best(start)
            # A third wire may still be inside a block that the file finishes later.
            other = self._blocker
            if closed or other is None or len(busy) >= 2 * tuning.DEEPEST_DETOUR:
                break
            if not set(self._items[other].qubits).isdisjoint(busy + wires) or not self._ready(
                other
            ):
                break
            yield from self._form(other, busy + wires)
            if self._taken[start]:
                return
        self._take(best.lead_in + best.members)
        yield from (self._items[index] for index in best.lead_in)
        yield best if best.length > 1 else self._items[start]

    def _next_wide(self, wire: int, head: int) -> tuple[int, list[int]] | None:
        """The next item on a wire that is no one-qubit gate, and the gates before it."""
        lane, width = self._lanes[wire], self._width
        for at in range(head, min(len(lane), head + tuning.MOST_GATES_PASSED)):
            if width[lane[at]] != 1:
                return lane[at], lane[head:at]
        return None

    def _ready(self, index: int) -> bool:
        ahead = (self._next_wide(wire, self._head[wire]) for wire in self._items[index].qubits)
        return self._width[index] == 2 and all(found and found[0] == index for found in ahead)

    def _best(self, start: int) -> tuple[Prefix, bool]:
        empty = Prefix((), (), (), (), self._runs.empty, 0)
        first = self._extended(empty, start)
        assert first is not None
        on_two = [first, *self._grown(first)]
        for prefix in on_two[1:]:
            if self._is_closed(prefix):
                return prefix, True
        for index in sorted(set(self._next_pairs(on_two[-1]))) if len(on_two) < 3 else ():
            third = self._extended(on_two[-1], index)
            for prefix in self._grown(third) if third else ():
                if self._is_closed(prefix):
                    return prefix, True
        # Any other gates on one pair of wires go together too, as far as that costs no role.
        return max(on_two[:0:-1] or on_two, key=lambda p: -p.roles.count("any")), False

    def _is_closed(self, prefix: Prefix) -> bool:
        """Whether a run makes a block: it has a role on every wire, and needs its first gate."""
        if "any" in prefix.roles:
            return False
        first, *rest = (self._items[index] for index in prefix.members)
        needs = dict(zip(first.qubits, gate_roles(first.gate)))  # type: ignore[arg-type]
        return any(
            needs.get(wire, role) != role
            for item in rest
            for wire, role in zip(item.qubits, gate_roles(item.gate))  # type: ignore[arg-type]
        )

    def _next_pairs(self, prefix: Prefix) -> list[int]:
        """The two-qubit gates that come next after a prefix, once for each of its wires."""
        ahead = map(self._next_wide, prefix.wires, prefix.heads)
        return [found[0] for found in ahead if found and self._width[found[0]] == 2]

    def _grown(self, prefix: Prefix) -> Iterator[Prefix]:
        """Ever longer prefixes on the same wires. Each adds a gate that is next on two of them."""
        while prefix.length < tuning.LONGEST_BLOCK:
            ahead = self._next_pairs(prefix)
            index = next((index for index in ahead if ahead.count(index) == 2), None)
            longer = None if index is None else self._extended(prefix, index)
            if longer is None:
                return
            yield (prefix := longer)

    def _extended(self, prefix: Prefix, index: int) -> Prefix | None:
        wires, heads = list(prefix.wires), list(prefix.heads)
        added: list[int] = []
        lead_in = prefix.lead_in
        for wire in self._items[index].qubits:
            known = wire in prefix.wires
            if not known:
                wires.append(wire)
                heads.append(self._head[wire])
            slot = wires.index(wire)
            found = self._next_wide(wire, heads[slot])
            if found is None or found[0] != index:
                if found and not known:
                    self._blocker = found[0]
                return None
            heads[slot] += len(found[1]) + 1
            if known:
                added += found[1]
            else:
                lead_in += tuple(found[1])
        run = prefix.run
        for member in (*added, index):
            item = self._items[member]
            run = self._runs.extend(run, item.gate, tuple(map(wires.index, item.qubits)))  # type: ignore[arg-type]
        members = (*prefix.members, *added, index)
        return Prefix(tuple(wires), members, lead_in, tuple(heads), run, prefix.length + 1)


def with_blocks(items: list[Instruction]) -> list[Instruction]:
    """The items with their blocks formed.

    A block that commutes with Y on a wire is turned by S, so that it commutes with X.
    """
    result: list[Instruction] = []
    any_turned = False
    for found in BlockFinder(items):
        if isinstance(found, Instruction):
            result.append(found)
            continue
        turned = [wire for wire, role in zip(found.wires, found.roles) if role == "y"]
        first = items[found.members[0]]
        there, back = ([first.causing(gate, wire) for wire in turned] for gate in (S, SDG))
        parts = (*there, *(items[index] for index in found.members), *back)
        roles = tuple("x" if role == "y" else role for role in found.roles)
        result += [*back, ins.Block(roles, found.wires, parts, origin=first.origin), *there]
        any_turned |= bool(turned)
    return cancelled(respelled(result)) if any_turned else result
