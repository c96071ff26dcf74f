"""Gates with the angles or matrices that a stack's program has computed."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any

import numpy as np

from inquir.errors import InputError
from inquir.frontends.stacks.values import known
from inquir.gates.matrices import as_gate
from inquir.gates.modifiers import controlled, global_phase, inverted
from inquir.gates.table import CX, Gate, H, Step

_WIDEST_MATRIX = 6
_NEGLIGIBLE = 1e-15
_TO_Z = {"X": [H], "Y": [Gate("sx")], "Z": []}


def angles_of(values: Sequence[Any], title: str) -> tuple[float, ...]:
    angles = tuple(float(known(value, f"a parameter of '{title}'")) for value in values)
    if not np.isfinite(angles).all():
        raise InputError(f"a parameter of '{title}' is not a finite number")
    return angles


def pauli_rotation(angle: float, word: str) -> list[Step]:
    """exp(-i angle P / 2), with a letter of P for each of the wires 0, 1, 2 and so on."""
    wires = [wire for wire, letter in enumerate(word) if letter != "I"]
    if not wires:
        return [global_phase(-angle / 2)]
    edge: list[Step] = [(gate, (wire,)) for wire in wires for gate in _TO_Z[word[wire]]]
    edge += [(CX, pair) for pair in pairwise(wires)]
    return [*edge, (Gate("rz", (angle,)), (wires[-1],)), *inverted(edge)]


def unitary_steps(entries: Any, width: int, title: str) -> list[Step]:
    """Exact in phase, with wire 0 as the highest bit of the matrix's index.

    Each step clears one entry, by a rotation between two basis states that differ in one bit.
    """
    if width > _WIDEST_MATRIX:
        raise InputError(f"'{title}' on more than {_WIDEST_MATRIX} qubits is not supported")
    size = 1 << width
    rest = np.array(known(entries, f"the matrix of '{title}'"), complex).reshape(size, size)
    if not np.allclose(rest @ rest.conj().T, np.eye(size)):
        raise InputError(f"the matrix of '{title}' is not unitary")
    states, undoing = [n ^ n >> 1 for n in range(size)], list[Step]()
    for done, column in enumerate(states[:-2]):
        for place in reversed(range(done + 1, size)):
            rows = states[place - 1 : place + 1]
            a, b = rest[rows, column]
            if abs(b) > _NEGLIGIBLE or (place == done + 1 and abs(a - 1) > _NEGLIGIBLE):
                turn = np.array([[a.conjugate(), b.conjugate()], [-b, a]]) / np.hypot(
                    *np.abs([a, b])
                )
                rest[rows] = turn @ rest[rows]
                undoing += _between(rows, turn, width)
    last = states[-2:]
    return _between(last, rest[np.ix_(last, last)], width) + inverted(undoing)


def _between(states: Sequence[int], matrix: Any, width: int) -> list[Step]:
    target = width - (states[0] ^ states[1]).bit_length()
    a, b, c, d = map(complex, (matrix if states[0] < states[1] else matrix[::-1, ::-1]).ravel())
    gate, phase = as_gate((a, b, c, d))
    others = [wire for wire in range(width) if wire != target]
    values = [states[0] >> (width - 1 - wire) & 1 for wire in others]
    return controlled([(gate, (target,)), global_phase(phase)], others, values)
