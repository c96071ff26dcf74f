"""Recovers multiply-controlled X gates from the Toffolis that they were compiled into.

One such gate over k nodes needs k - 1 pairs, however many Toffolis it was written as.
"""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from inquir.flat import instructions as ins
from inquir.flat.instructions import Instruction
from inquir.gates.table import X, Z
from inquir.rewriting import tuning

_SIGN = 1


class _Flip(NamedTuple):
    """A controlled X, by masks of wires. A controlled Z flips the sign, which is bit 0."""

    controls: int
    target: int
    negated: int


_Entry = tuple[Instruction, _Flip | None]


def merged(items: list[Instruction]) -> list[Instruction]:
    """Replace each window of controlled X gates that amounts to at most one, innermost first."""
    entries = list(_with_negated_controls(items))
    length = len(entries)
    for _ in range(tuning.MOST_LADDER_ROUNDS):
        shorter = _Windows(entries).collapse()
        if len(shorter) == len(entries):
            break
        entries = shorter
    return items if len(entries) == length else list(_with_x_gates(entries))


@lru_cache(maxsize=1 << 14)
def _mask(wires: tuple[int, ...]) -> int:
    return sum(2 << wire for wire in wires)


def _with_negated_controls(items: list[Instruction]) -> Iterator[_Entry]:
    """Pairs each item with its flip, if it has one, and turns X gates into negated controls.

    X gates move to the end of their classical stretch, so it does not matter where they were.
    """
    waiting: dict[int, Instruction] = {}
    for item in items:
        wires, base = item.qubits, gate.base if (gate := item.plain_gate) else None
        if base != "x" and (base != "z" or len(wires) == 1):
            if waiting:
                yield from ((waiting.pop(wire), None) for wire in wires if wire in waiting)
            yield item, None
        elif len(wires) > 1:
            controls, target = (wires[:-1], 2 << wires[-1]) if base == "x" else (wires, _SIGN)
            negated = _mask(tuple([wire for wire in controls if wire in waiting]))
            yield item, _Flip(_mask(controls), target, negated)
        elif waiting.pop(wires[0], None) is None:
            waiting[wires[0]] = item
    yield from ((item, None) for item in waiting.values())


def _with_x_gates(entries: list[_Entry]) -> Iterator[Instruction]:
    flipped: dict[int, Instruction] = {}
    for item, flip in entries:
        for wire in item.qubits[:-1] if flip and flip.target != _SIGN else item.qubits:
            if not (flip and flip.negated & 2 << wire):
                if wire in flipped:
                    yield flipped.pop(wire)
            elif wire not in flipped:
                flipped[wire] = ins.Apply(X, (wire,), origin=item.origin)
                yield flipped[wire]
        yield item
    yield from flipped.values()


class _Windows:
    """A *window* is a run of controlled X gates, less those in it that commute with the rest."""

    def __init__(self, entries: list[_Entry]) -> None:
        self._sources = [item for item, _ in entries]
        self._items: list[Instruction | None] = list(self._sources)
        self._flips = [flip for _, flip in entries]
        self._touched = [_mask(item.qubits) for item in self._sources]

    def collapse(self) -> list[_Entry]:
        """Goes through the circuit once, and merges each window that amounts to one gate."""
        places = defaultdict[_Flip, list[int]](list)
        for index, flip in enumerate(self._flips):
            if flip:
                places[flip].append(index)
        for start, flip in enumerate(self._flips):
            # A window undoes its scratch work, so its first gate comes again.
            if flip and (again := places.get(flip)):
                following = bisect_right(again, start)
                if following < len(again) and again[following] < start + tuning.LADDER_REACH:
                    self._try_window(start)
        return [(item, flip) for item, flip in zip(self._items, self._flips) if item is not None]

    def _try_window(self, start: int) -> None:
        """Follow each wire's value as a polynomial over GF(2), a set of monomials.

        A wire's variable is negated if the first gate that reads it negates it. Items that commute
        with the window so far are passed over: they end up in front of it.
        """
        changes: dict[int, set[int]] = {}
        members: list[int] = []
        seen = {self._flips[start]}
        read = written = negated = 0
        for index in range(start, min(len(self._items), start + tuning.LADDER_REACH)):
            flip = self._flips[index]
            if flip is None:
                if self._touched[index] & (read | written):
                    return
                continue
            controls, target, own = flip
            if not (controls & written or target & read or flip in seen):
                continue
            members.append(index)
            seen.add(flip)
            read, written, negated = read | controls, written | target, negated | own & ~read
            fits = _apply(changes, controls, target, (own ^ negated) & controls)
            if not fits or len(members) > tuning.MOST_LADDER_GATES:
                return
            if len(members) > 1 and len(changes) <= 1 and self._replace(members, changes, negated):
                return

    def _replace(self, members: list[int], changes: dict[int, set[int]], negated: int) -> bool:
        if any(len(monomials) > 1 for monomials in changes.values()):
            return False
        for index in members:
            self._items[index], self._flips[index], self._touched[index] = None, None, 0
        for target, (controls,) in changes.items():
            wires = [wire for wire in range(controls.bit_length()) if controls & 2 << wire]
            wires += [] if target == _SIGN else [target.bit_length() - 2]
            if not wires:  # a global phase
                break
            gate, last = (Z if target == _SIGN else X).controlled(len(wires) - 1), members[-1]
            self._items[last] = self._sources[members[0]].causing(gate, *wires)
            self._flips[last] = _Flip(controls, target, negated & controls)
            self._touched[last] = controls | target
        return True


def _apply(changes: dict[int, set[int]], controls: int, target: int, negated: int) -> bool:
    """Add the product of the controls to the target; false if the result grows too large."""
    changed = [wire for wire in changes if wire & controls & ~negated]
    if negated:
        changed += [1 << n for n in range(negated.bit_length()) if negated >> n & 1]
    term = {controls & ~sum(changed)}
    for wire in changed:
        factor = changes.get(wire, set()) ^ ({wire, 0} if wire & negated else {wire})
        term, earlier = set(), term
        for a in earlier:
            for b in factor:
                term ^= {a | b}
        if len(term) > tuning.MOST_MONOMIALS:
            return False
    if total := changes.pop(target, set()) ^ term:
        changes[target] = total
    return len(total) <= tuning.MOST_MONOMIALS
