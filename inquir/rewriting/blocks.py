"""Finds blocks: gates that as a whole commute with Z or X where the single gates do not.

Each two-qubit gate starts a run, which grows along its wires, and then along a third, until its
unitary commutes with a Pauli on each. So it does not matter how the file interleaves the gates.
"""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from inquir.flat import instructions as ins
from inquir.flat.instructions import Instruction
from inquir.gates.runs import Runs
from inquir.gates.table import SDG, S, gate_roles
from inquir.rewriting import tuning
from inquir.rewriting.frames import respelled
from inquir.rewriting.peephole import cancelled

_NONE = -1


class Prefix(NamedTuple):
    """A run of gates that starts and ends with a two-qubit gate."""

    wires: tuple[int, ...]
    members: tuple[int, ...]
    lead_in: tuple[int, ...]
    """One-qubit gates that have to come before it."""
    ahead: tuple[int, ...]
    """For each of its wires, the two-qubit gate that could join it next, or `_NONE`."""
    length: int
    """How many two-qubit gates it has."""
    roles: tuple[str, ...] = ()
    """The Pauli that it commutes with on each wire, once it has been multiplied out."""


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
        self._lanes = defaultdict[int, list[int]](list)
        for index, item in enumerate(items):
            for wire in item.qubits:
                self._lanes[wire].append(index)
        self._head = dict.fromkeys(self._lanes, 0)
        """For each wire, how many items of its lane are taken."""
        self._next = {wire: self._successors(lane) for wire, lane in self._lanes.items()}
        self._taken = bytearray(len(items))
        self._runs = Runs()
        self._blocker: int | None = None

    def _successors(self, lane: list[int]) -> dict[int, int]:
        """Maps a two-qubit gate to the next on its lane, if few one-qubit gates part them."""
        width = self._width
        wide = [at for at, index in enumerate(lane) if width[index] != 1]
        return {
            lane[at]: lane[then]
            for at, then in pairwise(wide)
            if width[lane[then]] == 2 and then - at <= tuning.MOST_GATES_PASSED
        }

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
        """Takes the best run from a gate on. Runs on the `busy` wires are waiting for it."""
        wires = self._items[start].qubits
        while True:
            self._blocker = None
            best, closed = self._best(start)
            # A third wire may still be inside a block that the file finishes later.
            other = self._blocker
            if closed or other is None or len(busy) >= 2 * tuning.DEEPEST_DETOUR:
                break
            is_apart = set(self._items[other].qubits).isdisjoint(busy + wires)
            if not (is_apart and self._is_ready(other)):
                break
            yield from self._form(other, busy + wires)
            if self._taken[start]:
                return
        self._take(best.lead_in + best.members)
        yield from map(self._items.__getitem__, best.lead_in)
        yield best if best.length > 1 else self._items[start]

    def _next_wide(self, wire: int) -> tuple[int, list[int]] | None:
        """The first item left on a wire that is no one-qubit gate, and the gates before it."""
        lane, head, width = self._lanes[wire], self._head[wire], self._width
        at = head
        while at < len(lane) and at - head < tuning.MOST_GATES_PASSED:
            if width[lane[at]] != 1:
                return lane[at], lane[head:at]
            at += 1
        return None

    def _is_ready(self, index: int) -> bool:
        """Whether it is a two-qubit gate with only one-qubit gates left before it."""
        if self._width[index] != 2:
            return False
        first, second = map(self._next_wide, self._items[index].qubits)
        return first is not None and second is not None and first[0] == second[0] == index

    def _best(self, start: int) -> tuple[Prefix, bool]:
        """The run that starts with this gate, and whether it has a role on every wire."""
        a, b = wires = self._items[start].qubits
        lead_in = (*self._left_before(start, a), *self._left_before(start, b))
        ahead = self._next[a].get(start, _NONE), self._next[b].get(start, _NONE)
        on_two = [Prefix(wires, (start,), lead_in, ahead, 1)]
        for prefix in self._grown(on_two[0]):
            if self._is_closed(prefix):
                return prefix, True
            on_two.append(prefix)
        for index in sorted(set(on_two[-1].ahead) - {_NONE}) if len(on_two) < 3 else ():
            third = self._with_third_wire(on_two[-1], index)
            for prefix in self._grown(third) if third else ():
                if self._is_closed(prefix):
                    return prefix, True
        # Any other gates on one pair of wires go together too, as far as that costs no role.
        return min(on_two[:0:-1] or on_two, key=lambda p: p.roles.count("any")), False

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

    def _left_before(self, index: int, wire: int) -> list[int]:
        """The items before this one on a wire that are not taken yet."""
        lane, head = self._lanes[wire], self._head[wire]
        return lane[head : lane.index(index, head)]

    def _singles_before(self, index: int, wire: int) -> list[int]:
        """The one-qubit gates between a two-qubit gate and the one before it on a wire."""
        lane = self._lanes[wire]
        first = end = bisect_left(lane, index)
        while self._width[lane[first - 1]] == 1:
            first -= 1
        return lane[first:end]

    def _with_third_wire(self, prefix: Prefix, index: int) -> Prefix | None:
        """The prefix and a gate from one of its wires to a third, if the third is ready for it."""
        own, new = self._items[index].qubits
        if new in prefix.wires:
            own, new = new, own
        found = None if new in prefix.wires else self._next_wide(new)
        if found is None:
            return None
        if found[0] != index:
            self._blocker = found[0]
            return None
        ahead = [*prefix.ahead, self._next[new].get(index, _NONE)]
        ahead[prefix.wires.index(own)] = self._next[own].get(index, _NONE)
        members = (*prefix.members, *self._singles_before(index, own), index)
        lead_in = (*prefix.lead_in, *found[1])
        return Prefix((*prefix.wires, new), members, lead_in, tuple(ahead), prefix.length + 1)

    def _grown(self, prefix: Prefix) -> Iterator[Prefix]:
        """Ever longer prefixes on the same wires. Each adds a gate that is next on two of them."""
        wires, members, lead_in, ahead, length, _ = prefix
        run, multiplied = self._runs.empty, 0
        while length < tuning.LONGEST_BLOCK:
            for index in ahead:
                if index != _NONE and ahead.count(index) == 2:
                    break
            else:
                return
            a, b = self._items[index].qubits
            members += (*self._singles_before(index, a), *self._singles_before(index, b), index)
            for member in members[multiplied:]:
                item = self._items[member]
                run = self._runs.extend(run, item.gate, tuple(map(wires.index, item.qubits)))  # type: ignore[arg-type]
            multiplied, length = len(members), length + 1
            ahead = tuple(
                [self._next[w].get(n, _NONE) if n == index else n for w, n in zip(wires, ahead)]
            )
            yield Prefix(wires, members, lead_in, ahead, length, run.roles[: len(wires)])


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
