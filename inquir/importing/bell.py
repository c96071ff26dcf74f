"""Multiplies out a few gates on two qubits, to tell whether they prepare an EPR pair."""

from collections.abc import Iterable
from functools import lru_cache
from itertools import product
from math import sqrt
from typing import NamedTuple

from inquir.gates.diagonal_form import Rows, identity, turned
from inquir.gates.matrices import Matrix, as_gate, matrix
from inquir.gates.synthesis import elementary_steps
from inquir.gates.table import ID, SDG, SWAP, SX, Gate, H, S, Step, X, Y, Z

_TOLERANCE = 1e-6
"""Files round their angles, so a state this close to a pair is taken as one."""
_NAMED = (ID, X, Z, Y, H, S, SDG, SX)


class Preparation(NamedTuple):
    absorbed: tuple[int, int]
    """How many of the gates that follow on each half still belong to the preparation."""
    fix: Gate | None = None
    """The gate on the second half that turns (00 + 11)/√2 into the state that was prepared."""


@lru_cache(maxsize=256)
def preparation(
    steps: tuple[Step, ...], first: tuple[Gate, ...], second: tuple[Gate, ...]
) -> Preparation | None:
    """What the steps make of state 00, or None if that is not maximally entangled.

    `first` and `second` are the one-qubit gates that follow on each half. As few of them as lead
    to (00 + 11)/√2 are absorbed, such as the last H of a pair that is spelled with CZ.
    """
    state = _after([[1], [0], [0], [0]], steps)
    a, b, c, d = twist = _twist(state)
    gaps = abs(a) ** 2 + abs(b) ** 2 - 1, a * c.conjugate() + b * d.conjugate()
    if max(map(abs, gaps)) > _TOLERANCE:
        return None
    for i, j in sorted(product(range(len(first) + 1), range(len(second) + 1)), key=sum):
        more = [(gate, (0,)) for gate in first[:i]] + [(gate, (1,)) for gate in second[:j]]
        if _are_alike(_twist(_after(state, more)), matrix(ID)):
            return Preparation((i, j))
    named = (gate for gate in _NAMED if _are_alike(twist, matrix(gate)))
    return Preparation((0, 0), next(named, as_gate(twist)[0]))


def is_gate(steps: Iterable[Step], gate: Gate) -> bool:
    """Whether steps on the qubits 0 and 1 are this gate, up to a global phase."""
    ours, theirs = (_after(identity(2), each) for each in (steps, [(gate, (0, 1))]))
    return _are_alike(*([entry for row in rows for entry in row] for rows in (ours, theirs)))


def _after(rows: Rows, steps: Iterable[Step]) -> Rows:
    """A matrix or a column, followed by the steps. Qubit 0 is the low bit of a row's index."""
    for whole, wires in steps:
        for gate, on in elementary_steps(whole) if wires else ():
            control, target = wires[on[0]], wires[on[-1]]
            if gate == SWAP:
                rows = [rows[index] for index in (0, 2, 1, 3)]
            else:
                rows = turned(rows, target, matrix(gate), 1 << control if gate.controls else 0)
    return rows


def _twist(state: Rows) -> Matrix:
    """Any state is some matrix on the second half of (00 + 11)/√2. For a pair that is unitary."""
    a, b, c, d = (sqrt(2) * row[0] for row in state)
    return a, b, c, d


def _are_alike(ours: Iterable[complex], theirs: Iterable[complex]) -> bool:
    """Whether two matrices differ only by a phase."""
    entries = list(zip(ours, theirs))
    a, b = max(entries, key=lambda both: abs(both[1]))
    return all(abs(x - a / b * y) < _TOLERANCE for x, y in entries)
