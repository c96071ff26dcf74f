"""Writes couplings as gates, so that a wire changes its basis only where it has to.

Phases and X gates are pushed forward through the couplings. A wire that would need an H around a
CZ is *turned* instead, which makes the gate a CX. So a reversible circuit comes out as one,
whatever gate set it had been put in.
"""

import cmath
from dataclasses import dataclass
from functools import lru_cache
from math import atan2, hypot, pi
from typing import NamedTuple

from inquir.flat import instructions as ins
from inquir.flat.instructions import NO_ORIGIN, Instruction, Origin
from inquir.gates.angles import Angle, Formula
from inquir.gates.matrices import (
    IDENTITY,
    ROUNDING,
    Matrix,
    adjoint,
    keeps_basis,
    matrix,
    phase_matrix,
    product,
    tidy,
)
from inquir.gates.table import CX, CZ, Gate, H, Step, X, Z, phase
from inquir.rewriting.couplings import HADAMARD, Coupling

_FLIP = matrix(X)


class _Split(NamedTuple):
    """A one-qubit gate as: `gate`, then H if `turned`, then X if `flipped`, then a phase."""

    gate: Gate | None
    turned: bool
    flipped: bool
    angle: float


@lru_cache(maxsize=1 << 12)
def _split(whole: Matrix) -> _Split:
    a, b = whole[:2]
    # The axis that ends up as Z. Its sign is dropped, so that no Pauli gate is written.
    cross = 2 * a.conjugate() * b
    x, y, z = cross.real, -cross.imag, abs(a) ** 2 - abs(b) ** 2
    if next(part for part in (z, x, y) if abs(part) > ROUNDING) < 0:
        x, y, z = -x, -y, -z
    gate, turned = None, abs(z) <= ROUNDING
    if turned:
        gate = phase(angle) if (angle := tidy(-atan2(y, x))) else None
    elif hypot(x, y) > ROUNDING:
        if abs(x) <= ROUNDING:
            gate = Gate("rx", (tidy(atan2(y, z)),))
        elif abs(y) <= ROUNDING:
            gate = Gate("ry", (tidy(-atan2(x, z)),))
        else:
            gate = Gate("u", (-tidy(atan2(hypot(x, y), z)), 0.0, tidy(-atan2(y, x))))
    rest = product(whole, adjoint(matrix(gate))) if gate else whole
    a, b, c, d = product(rest, HADAMARD) if turned else rest
    flipped = abs(b) > abs(a)
    return _Split(gate, turned, flipped, tidy(cmath.phase(c / b if flipped else d / a)))


@dataclass(slots=True)
class _Draft:
    """A coupling whose angle is still open, since a later one may merge with it."""

    wires: tuple[int, ...]
    turned: list[int]
    cause: Instruction
    angle: float = 0
    carried: float = 0
    """The phase on each of its wires that has been pushed forward."""
    free: Angle = 0
    """A further phase, on the parity of its wires."""

    def add(self, angle: float, flips: list[bool], phases: list[float]) -> None:
        """Merges a further coupling into this one, and updates the `phases` on its wires.

        The X gates and phases on those wires have to pass it, which changes the phases.
        """
        own = -angle if sum(flips) % 2 and angle != pi else angle
        self.angle += own
        if len(self.wires) == 2:
            half = own / 2 if angle != pi else 0
            self.carried += half
            for at in (0, 1):  # an X on one wire leaves a phase on the other
                phases[at] += angle * flips[1 - at] + (-half if flips[at] else half)


def spelled(couplings: list[Coupling]) -> list[Instruction]:
    speller = _Speller()
    for coupling, changes in zip(couplings, _basis_changes(couplings)):
        speller.add(coupling, changes)
    result = []
    for entry in speller.out:
        if isinstance(entry, Instruction):
            result.append(entry)
        else:
            result += [entry.cause.causing(gate, *wires) for gate, wires in _gates(entry)]
    return result


def _basis_changes(couplings: list[Coupling]) -> list[list[int]]:
    """For each wire of each coupling, the index at which its basis next changes."""
    result, ahead = [], dict[int, int]()
    for index in reversed(range(len(couplings))):
        wires, before, angle, _ = couplings[index]
        result.append([ahead.get(wire, len(couplings)) for wire in wires])
        for wire, gate in zip(wires, before):
            if angle is not None and not keeps_basis(gate):
                ahead[wire] = index
    return result[::-1]


class _Speller:
    def __init__(self) -> None:
        self.out: list[Instruction | _Draft] = []
        self._carried: dict[int, Matrix] = {}
        self._origin: dict[int, Origin] = {}
        self._drafts: dict[int, dict[frozenset[int], _Draft]] = {}
        """For each wire, the drafts since its basis last changed."""

    def add(self, coupling: Coupling, changes: list[int]) -> None:
        wires, before, angle, item = coupling
        splits = []
        for wire, gate in zip(wires, before):
            if item is not None:
                self._origin[wire] = item.origin
            if gate is not IDENTITY and not keeps_basis(gate):
                self._drafts.pop(wire, None)
            splits.append(split := _split(product(gate, self._carried.pop(wire, IDENTITY))))
            if split.gate:
                self._write(split.gate, wire)
        if angle is not None and item is not None:
            self._couple(wires, splits, angle, item, changes)
            return
        for wire, (_, turned, flipped, carried) in zip(wires, splits):
            self._drafts.pop(wire, None)
            for part in [H] * turned + [X] * flipped + [phase(carried)] * bool(carried):
                self._write(part, wire)
        if item is not None:
            self.out.append(item.renamed(dict(zip(item.qubits, wires)), {}))

    def _write(self, gate: Gate, wire: int) -> None:
        self.out.append(ins.Apply(gate, (wire,), origin=self._origin.get(wire, NO_ORIGIN)))

    def _couple(
        self,
        wires: tuple[int, ...],
        splits: list[_Split],
        angle: Angle,
        item: Instruction,
        changes: list[int],
    ) -> None:
        turned = [wire for wire, split in zip(wires, splits) if split.turned]
        if len(turned) > 1 and angle == pi:
            # A gate has one target. In a ladder it is the wire that is next needed as a control.
            target = min(turned, key=lambda wire: changes[wires.index(wire)])
            if item.gate and item.gate.base == "x" and item.qubits == wires and wires[-1] in turned:
                target = wires[-1]
            for wire in turned:
                if wire != target:
                    self._write(H, wire)
            turned = [target]
        flips, phases = [s.flipped for s in splits], [s.angle for s in splits]
        for at, wire in enumerate(wires):
            if flips[at] and len(wires) > 2:
                self._write(Z if wire in turned else X, wire)
                self._drafts.pop(wire, None)
                flips[at] = False
        draft = self._draft(wires, turned, item)
        if isinstance(angle, Formula):
            draft.free += -angle if sum(flips) % 2 else angle
        else:
            draft.add(angle, flips, phases)
        for wire, flip, carried in zip(wires, flips, phases):
            self._carried[wire] = _joined(wire in turned, flip, carried)

    def _draft(self, wires: tuple[int, ...], turned: list[int], cause: Instruction) -> _Draft:
        key, lanes = frozenset(wires), [self._drafts.setdefault(wire, {}) for wire in wires]
        draft = lanes[0].get(key)
        if draft is None or len(wires) == 1 or any(lane.get(key) is not draft for lane in lanes):
            self.out.append(draft := _Draft(wires, turned, cause))
            for lane in lanes:
                lane[key] = draft
        return draft


@lru_cache(maxsize=1 << 8)
def _joined(turned: bool, flipped: bool, angle: float) -> Matrix:
    gate = product(phase_matrix(angle), _FLIP) if flipped else phase_matrix(angle)
    return product(gate, HADAMARD) if turned else gate


def _rotation(angle: Angle, wire: int, turned: bool) -> Step:
    return Gate("rx", (angle,)) if turned else phase(angle), (wire,)


def _gates(draft: _Draft) -> list[Step]:
    wires, turned = draft.wires, draft.turned
    if len(wires) == 1:
        return [_rotation(draft.free or draft.angle, wires[0], bool(turned))]
    angle, own, steps = tidy(draft.angle), -draft.carried, list[Step]()
    if angle == pi and len(turned) < 2 and not draft.free:
        order = (*(wire for wire in wires if wire not in turned), *turned)
        steps = [((X if turned else Z).controlled(len(wires) - 1), order)]
    elif (angle or draft.free) and len(wires) == 2:
        # A phase on the parity of two wires, with half of it on each, is one on their product.
        a, b = sorted(wires, key=lambda wire: wire not in turned)
        edge = (CZ if len(turned) == 1 else CX, (a, b))
        on_parity = draft.free + tidy(-angle / 2) if draft.free else tidy(-angle / 2)
        steps = [edge, _rotation(on_parity, a if turned else b, bool(turned)), edge]
        own += angle / 2
    elif angle:
        around = [(H, (wire,)) for wire in turned]
        steps = [*around, (Gate("p", (angle,), len(wires) - 1), wires), *around]
    if own := tidy(own):
        steps += [_rotation(own, wire, wire in turned) for wire in wires]
    return steps
