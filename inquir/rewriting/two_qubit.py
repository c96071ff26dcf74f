"""Replaces couplings on one pair of wires by a single one, or none, where they amount to that."""

from collections import defaultdict
from collections.abc import Iterable
from functools import lru_cache
from math import pi
from typing import NamedTuple

from inquir.gates.angles import Formula
from inquir.gates.diagonal_form import diagonal_form, identity, monomials, phased, turned
from inquir.gates.matrices import ROUNDING, Matrix, keeps_basis, phase_matrix, product, tidy
from inquir.rewriting import tuning
from inquir.rewriting.couplings import Coupling, Pending, tiny_part

_Step = tuple[Matrix, Matrix, float]
"""A gate on each of the two wires, and then a coupling."""


class _Reduced(NamedTuple):
    before: tuple[Matrix, ...]
    angle: float
    after: tuple[Matrix, ...]
    swaps: bool


class PairReducer:
    """Goes through a circuit once, and merges each coupling with those just before it.

    On two `movable` wires a coupling and a swap count as one, since the swap becomes a renaming.
    If `movable` is None, only a CZ or nothing may come out of a merge. That undoes another gate
    set's spelling of CX, and leaves decomposed Toffolis whole.
    """

    def __init__(self, movable: set[int] | None) -> None:
        self._movable, self._pending = movable, Pending()
        self._out: list[Coupling | None] = []
        self._lanes = defaultdict[int, list[int]](list)
        """For each wire, the places in `_out` of the couplings on it."""
        self.renamed: dict[int, int] = {}
        """The wire that each renamed one has become."""
        self._source: dict[int, int] = {}
        """The reverse of `renamed`."""
        self.cliffords_found = 0

    def reduce(self, couplings: Iterable[Coupling]) -> list[Coupling]:
        any_free, now = False, self.renamed
        for coupling in couplings:
            wires = coupling.wires
            wires = tuple(map(now.get, wires, wires)) if now else wires
            coupling = self._pending.ahead_of(coupling, wires)
            if coupling.is_pair:
                is_gone = self._merges(coupling)
                is_gone = is_gone or (any_free and self._closes_free_parity(coupling))
            elif coupling.is_free:
                any_free, is_gone = True, self._joins_free_phase(coupling)
            else:
                is_gone = False
            if not is_gone:
                self._add(coupling)
        return [coupling for coupling in self._out if coupling is not None]

    def _add(self, new: Coupling) -> None:
        for wire in new.wires:
            self._lanes[wire].append(len(self._out))
        self._out.append(new)

    def _merges(self, new: Coupling) -> bool:
        """Merges a coupling with those just before it on its wires, and says whether it could."""
        a, b = wires = new.wires
        lane, other, movable = self._lanes[a], self._lanes[b], self._movable
        if not lane or not other or lane[-1] != other[-1]:
            return False
        may_swap, later = movable is not None and a in movable and b in movable, new
        steps: tuple[_Step, ...] = ()
        for count in range(1, min(len(lane), len(other), tuning.LONGEST_PAIR_RUN - 1) + 1):
            first = self._out[lane[-count]]
            if first is None or lane[-count] != other[-count] or not first.is_pair:
                break
            if tiny_part(angle := first.number) or tiny_part(then := later.number):
                break
            on_a, on_b = later.before if later.wires == wires else later.before[::-1]
            steps, later = ((on_a, on_b, then), *steps), first
            found = _reduced(angle, steps, may_swap)
            if found and (movable is not None or found.angle in (0, pi)):
                self._take_last(wires * count)
                self._pending.update(zip(first.wires, first.before))
                self.cliffords_found += found.angle in (0, pi)
                self._put(found, new)
                return True
        return False

    def _last(self, wire: int, back: int = 1) -> Coupling | None:
        lane = self._lanes[wire]
        return self._out[lane[-back]] if len(lane) >= back else None

    def _take_last(self, wires: tuple[int, ...]) -> None:
        for wire in wires:
            self._out[self._lanes[wire].pop()] = None

    def _joins_free_phase(self, new: Coupling) -> bool:
        """Merges a free phase with one just before it on its wire, and says whether it could."""
        wires, (between, *_), last = new.wires, new.before, self._last(new.wires[0])
        if not (len(wires) == 1 and last and last.wires == wires and keeps_basis(between)):
            return False
        if not (isinstance(last.angle, Formula) and isinstance(new.angle, Formula)):
            return False
        total = last.angle - new.angle if _flips(between) else last.angle + new.angle
        self._take_last(wires)
        if isinstance(total, Formula):
            self._add(last._replace(angle=total))
        else:
            self._pending.turn(wires[0], product(phase_matrix(total), last.before[0]))
        self._pending.turn(wires[0], between)
        return True

    def _closes_free_parity(self, new: Coupling) -> bool:
        """Merges a CZ, a free rotation and this CZ into one coupling, and says whether it could.

        Between two CZ gates, a rotation at right angles to Z is one about a parity.
        """
        for own, other in (new.wires, new.wires[::-1]) if self._movable is not None else ():
            turn, first = self._last(own), self._last(own, 2)
            if not (turn and turn.is_free and len(turn.wires) == 1 and first and first.is_pair):
                continue
            (into,), after = turn.before, dict(zip(new.wires, new.before))
            through = {own: product(after[own], into), other: after[other]}
            are_cz = first is self._last(other) and first.angle == new.angle == pi
            if are_cz and _is_unbiased(into) and all(map(keeps_basis, through.values())):
                self._take_last((own, own, other))
                self._pending.update(zip(first.wires, first.before))
                self._pending.turn(own, into)
                self._add(Coupling(new.wires, self._pending.take(new.wires), turn.angle, new.item))
                for wire, across in ((own, other), (other, own)):
                    # An X on one wire leaves a Z on the other.
                    self._pending[wire] = product(
                        phase_matrix(pi * _flips(through[across])), after[wire]
                    )
                return True
        return False

    def _put(self, found: _Reduced, cause: Coupling) -> None:
        pending, wires = self._pending, cause.wires
        for wire, gate in zip(wires, found.before):
            pending.turn(wire, gate)
        if found.angle:
            self._add(Coupling(wires, pending.take(wires), found.angle, cause.item))
        for wire, gate in zip(wires, found.after):
            pending.turn(wire, gate)
        if found.swaps:
            sources = [self._source.get(wire, wire) for wire in wires]
            self.renamed.update(zip(sources, reversed(wires)))
            self._source.update(zip(reversed(wires), sources))


def _flips(gate: Matrix) -> bool:
    """Whether a gate that keeps the basis exchanges 0 and 1."""
    return abs(gate[0]) < abs(gate[1])


def _is_unbiased(gate: Matrix) -> bool:
    return abs(abs(gate[0]) - abs(gate[1])) < ROUNDING


def _reduced(first: float, steps: tuple[_Step, ...], may_swap: bool) -> _Reduced | None:
    """The one coupling, with a swap if that is allowed, that a coupling and these steps make."""
    # Two couplings with a change of basis on both wires between them can only make one with a swap.
    is_plain = len(steps) == 1 and not any(map(keeps_basis, steps[0][:2]))
    if is_plain and not (may_swap and all(map(_is_unbiased, steps[0][:2]))):
        return None
    found = _multiplied_out(first, steps, swaps=False)
    return found or (_multiplied_out(first, steps, swaps=True) if may_swap else None)


@lru_cache(maxsize=1 << 15)
def _multiplied_out(first: float, steps: tuple[_Step, ...], *, swaps: bool) -> _Reduced | None:
    rows = phased(identity(2), (0, 1), first)
    for on_a, on_b, angle in steps:
        rows = phased(turned(turned(rows, 0, on_a), 1, on_b), (0, 1), angle)
    form = diagonal_form([rows[0], rows[2], rows[1], rows[3]] if swaps else rows)
    if form is None:
        return None
    _, *own, angle = monomials(form.phases)
    after = tuple(map(product, form.after, map(phase_matrix, own)))
    return _Reduced(form.before, tidy(angle), after, swaps)
