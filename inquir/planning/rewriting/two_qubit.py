"""Replaces couplings on one pair of wires by a single one, or none, where they amount to that."""

from collections.abc import Iterable
from functools import lru_cache
from math import pi
from typing import NamedTuple

from inquir.gates.diagonal_form import diagonal_form, identity, monomials, phased, turned
from inquir.gates.matrices import ROUNDING, Matrix, keeps_basis, phase_matrix, product, tidy
from inquir.planning.rewriting.couplings import Coupling, Pending, tiny_part

_LONGEST = 6
"""The most couplings that are tried together. Three can make any gate on two qubits."""

_Step = tuple[Matrix, Matrix, float]
"""A gate on each of the two wires, and then a coupling."""


class _Reduced(NamedTuple):
    before: tuple[Matrix, ...]
    angle: float
    after: tuple[Matrix, ...]
    swaps: bool


class PairReducer:
    """With `movable` wires, a coupling and a swap count as one: the swap becomes a renaming.

    Without, only a CZ or nothing may come out. That undoes another gate set's spelling of CX,
    and leaves decomposed Toffolis whole.
    """

    def __init__(self, movable: set[int] | None) -> None:
        self._movable, self._pending = movable, Pending()
        self._out: list[Coupling | None] = []
        self._lanes: dict[int, list[int]] = {}
        self.renamed: dict[int, int] = {}
        """The wire that each renamed one has become."""
        self.cliffords_found = 0

    def reduce(self, couplings: Iterable[Coupling]) -> list[Coupling]:
        for coupling in couplings:
            if now := self.renamed:
                coupling = coupling._replace(wires=tuple([now.get(w, w) for w in coupling.wires]))
            coupling = self._pending.ahead_of(coupling)
            if not (coupling.is_pair and self._merges(coupling)):
                self._add(coupling)
        return [coupling for coupling in self._out if coupling is not None]

    def _add(self, new: Coupling) -> None:
        for wire in new.wires:
            self._lanes.setdefault(wire, []).append(len(self._out))
        self._out.append(new)

    def _merges(self, new: Coupling) -> bool:
        """Whether it made one with those before it."""
        a, b = wires = new.wires
        lane, other, movable = self._lanes.get(a), self._lanes.get(b), self._movable
        if not lane or not other or lane[-1] != other[-1]:
            return False
        may_swap, later = movable is not None and a in movable and b in movable, new
        steps: tuple[_Step, ...] = ()
        for count in range(1, min(len(lane), len(other), _LONGEST - 1) + 1):
            first = self._out[lane[-count]]
            if first is None or lane[-count] != other[-count] or not first.is_pair:
                break
            assert first.angle is not None and later.angle is not None
            if tiny_part(first.angle) or tiny_part(later.angle):
                break
            on_a, on_b = later.before if later.wires == wires else later.before[::-1]
            steps, later = ((on_a, on_b, later.angle), *steps), first
            found = _reduced(first.angle, steps, may_swap)
            if found and (movable is not None or found.angle in (0, pi)):
                for _ in range(count):
                    self._out[lane.pop()] = None
                    other.pop()
                self._pending.update(zip(first.wires, first.before))
                self.cliffords_found += found.angle in (0, pi)
                self._put(found, new)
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
            source = {now: wire for wire, now in self.renamed.items()}
            for wire, now in zip(wires, reversed(wires)):
                self.renamed[source.get(wire, wire)] = now


@lru_cache(maxsize=1 << 12)
def _reduced(first: float, steps: tuple[_Step, ...], may_swap: bool) -> _Reduced | None:
    if len(steps) == 1 and not any(map(keeps_basis, steps[0][:2])):
        unbiased = all(abs(abs(gate[0]) - abs(gate[1])) < ROUNDING for gate in steps[0][:2])
        if not (may_swap and unbiased):
            return None
    rows = phased(identity(2), (0, 1), first)
    for on_a, on_b, angle in steps:
        rows = phased(turned(turned(rows, 0, on_a), 1, on_b), (0, 1), angle)
    for swaps in (False, True)[: 1 + may_swap]:
        if form := diagonal_form([rows[0], rows[2], rows[1], rows[3]] if swaps else rows):
            _, *own, angle = monomials(form.phases)
            after = tuple(map(product, form.after, map(phase_matrix, own)))
            return _Reduced(form.before, tidy(angle), after, swaps)
    return None
