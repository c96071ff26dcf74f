"""Recovers multiply-controlled X gates from the Toffolis that they were compiled into.

One such gate over k nodes needs k - 1 pairs, however many Toffolis it was written as.
"""

from bisect import bisect_right

from inquir.gates.table import CCX, H, X, Z
from inquir.planning.items import Item
from inquir.planning.rewriting.blocks import BlockFinder, Prefix
from inquir.planning.rewriting.peephole import Peephole, is_turn

_REACH = 400
"""How many items a window may span, counting those that it passes over."""
_MOST_MEMBERS = 64
_MOST_MONOMIALS = 24
_MOST_ROUNDS = 12


def with_toffolis(items: list[Item]) -> list[Item]:
    """Replace each run of gates that makes a Toffoli or a CCZ by that one gate."""
    if not any(is_turn(item.gate) and item.gate.base != "z" for item in items if item.gate):
        return items
    found = list(BlockFinder(items, toffolis_only=True))
    if not any(isinstance(entry, Prefix) for entry in found):
        return items
    # Whether the next gate on each wire, powers of T aside, is an H.
    before_h: list[list[int]] = []
    ahead: dict[int, bool] = {}
    for entry in reversed(found):
        if isinstance(entry, Prefix):
            before_h.append([wire for wire in entry.wires if ahead.get(wire)])
        if isinstance(entry, Prefix) or not is_turn(entry.gate):
            ahead |= dict.fromkeys(entry.wires, isinstance(entry, Item) and entry.gate == H)

    out = Peephole()
    for entry in found:
        if isinstance(entry, Prefix):
            _add_ccz(out, entry, before_h.pop(), items[entry.members[0]])
        else:
            out.add(entry)
    return out.items()


def _add_ccz(out: Peephole, prefix: Prefix, before_h: list[int], first: Item) -> None:
    wires = prefix.wires
    turns = [own + out.take_turns(w) for w, own in zip(wires, prefix.run.ccz_eighths or ())]
    after_h = [w for w in wires if (last := out.last_gate((w,))) and last.gate == H]
    if after_h or before_h:
        target = max(wires, key=lambda wire: 2 * (wire in after_h) + (wire in before_h))
        out.add(first.causing(H, target))
        out.keep(first.causing(CCX, *(wire for wire in wires if wire != target), target))
        out.keep(first.causing(H, target))
    else:
        out.keep(first.causing(Z.controlled(2), *wires))
    for wire, eighths in zip(wires, turns):
        out.turn(wire, eighths, first)


def merged(items: list[Item]) -> list[Item]:
    """Replace each window of controlled X gates that amounts to at most one, innermost first."""
    for _ in range(_MOST_ROUNDS):
        shorter = _Windows(items).collapse()
        if len(shorter) == len(items):
            break
        items = shorter
    return items


def _mask(wires: tuple[int, ...]) -> int:
    return sum(1 << wire for wire in wires)


def _form(item: Item) -> tuple[int, int] | None:
    """A controlled X as the mask of its controls and the bit of its target."""
    if item.kind != "gate" or item.gate is None or item.gate.base != "x":
        return None
    return _mask(item.wires[:-1]), 1 << item.wires[-1]


class _Windows:
    def __init__(self, items: list[Item]) -> None:
        self._sources = items
        self._items: list[Item | None] = list(items)
        self._forms = [_form(item) for item in items]
        self._touched = [_mask(item.wires) for item in items]

    def collapse(self) -> list[Item]:
        places: dict[tuple[int, int] | None, list[int]] = {}
        for index, form in enumerate(self._forms):
            places.setdefault(form, []).append(index)
        for start, form in enumerate(self._forms):
            # A window undoes its scratch work, so its first gate comes again.
            again = places.get(form, []) if form else []
            following = bisect_right(again, start)
            if following < len(again) and again[following] < start + _REACH:
                self._try_window(start)
        return [item for item in self._items if item is not None]

    def _try_window(self, start: int) -> None:
        """Follow each wire's value as a polynomial over GF(2), a set of monomials.

        Items that commute with the window so far are passed over: they end up in front of it.
        """
        changes: dict[int, set[int]] = {}
        members: list[int] = []
        seen = {self._forms[start]}
        read = written = 0
        for index in range(start, min(len(self._items), start + _REACH)):
            form = self._forms[index]
            if form is None:
                if self._touched[index] & (read | written):
                    return
                continue
            controls, target = form
            if not (controls & written or target & read or form in seen):
                continue
            members.append(index)
            seen.add(form)
            read, written = read | controls, written | target
            if not _apply(changes, controls, target) or len(members) > _MOST_MEMBERS:
                return
            if len(members) > 1 and len(changes) <= 1 and self._replace(members, changes):
                return

    def _replace(self, members: list[int], changes: dict[int, set[int]]) -> bool:
        replacement = None
        for target, monomials in changes.items():
            if len(monomials) > 1:
                return False
            (controls,) = monomials
            wires = [wire for wire in range(controls.bit_length()) if controls >> wire & 1]
            wires.append(target.bit_length() - 1)
            replacement = self._sources[members[0]].causing(X.controlled(len(wires) - 1), *wires)
        for index in members:
            self._items[index], self._forms[index], self._touched[index] = None, None, 0
        if replacement is not None:
            last = members[-1]
            self._items[last], self._forms[last] = replacement, _form(replacement)
            self._touched[last] = _mask(replacement.wires)
        return True


def _apply(changes: dict[int, set[int]], controls: int, target: int) -> bool:
    """Add the product of the controls to the target; false if the result grows too large."""
    changed = [wire for wire in changes if wire & controls]
    term = {controls & ~sum(changed)}
    for wire in changed:
        factor, term, earlier = changes[wire] ^ {wire}, set(), term
        for a in earlier:
            for b in factor:
                term ^= {a | b}
        if len(term) > _MOST_MONOMIALS:
            return False
    if total := changes.pop(target, set()) ^ term:
        changes[target] = total
    return len(total) <= _MOST_MONOMIALS
