"""A state as its few non-zero amplitudes, for wide circuits that are mostly classical."""

import math
from collections.abc import Hashable, Mapping, Sequence
from copy import copy
from typing import Self

from inquir.errors import LimitError
from inquir.gates.matrices import IDENTITY, Matrix, matrix, product
from inquir.gates.table import CX, Gate

MOST_TERMS = 1 << 15
_NEGLIGIBLE = 1e-14
Terms = dict[int, complex]


class SparseState:
    """A `State` that starts as `terms`, where bit k of a key is the input `slots[k]`.

    A one-qubit gate that would add terms waits until its qubit is next needed.
    """

    prefers_eager_order = False

    def __init__(
        self, slots: Sequence[str] = (), terms: Terms | None = None, most: int = MOST_TERMS
    ) -> None:
        self._most = min(most, MOST_TERMS)
        self._inputs = {slot: 1 << index for index, slot in enumerate(slots)}
        self._terms: Terms = terms or {0: 1}
        self._bit: dict[Hashable, int] = {}
        self._taken = (1 << len(slots)) - 1
        self._waiting: dict[Hashable, Matrix] = {}

    @property
    def size(self) -> int:
        return 100 * len(self._terms)  # a term takes far longer than an entry of an array

    def copy(self) -> Self:
        twin = copy(self)
        twin._bit, twin._waiting = self._bit.copy(), self._waiting.copy()
        return twin

    def new(self, qubit: Hashable, slot: str | None) -> None:
        self._bit[qubit] = bit = self._inputs.get(slot or "") or ~self._taken & (self._taken + 1)
        self._taken |= bit

    def gate(self, gate: Gate, qubits: Sequence[Hashable]) -> None:
        if gate.base == "swap":
            *controls, a, b = qubits
            self.gate(CX, (b, a))
            self.gate(CX.controlled(len(controls)), qubits)
            self.gate(CX, (b, a))
            return
        target, step = self._bit[qubits[-1]], matrix(gate)
        if gate.controls:
            self._catch_up(qubits)
            self._keep(_applied(self._terms, step, sum(self._bit[q] for q in qubits[:-1]), target))
            return
        step = product(step, self._waiting.pop(qubits[0], IDENTITY))
        terms = _applied(self._terms, step, 0, target)
        if len(terms) > len(self._terms):
            self._waiting[qubits[0]] = step
        else:
            self._terms = terms

    def _keep(self, terms: Terms) -> None:
        if len(terms) > self._most:
            raise LimitError(f"more than {self._most:,} terms in a sparse state")
        self._terms = terms

    def _catch_up(self, qubits: Sequence[Hashable]) -> None:
        for qubit in qubits:
            if qubit in self._waiting:
                self._keep(_applied(self._terms, self._waiting.pop(qubit), 0, self._bit[qubit]))

    def chances(self, qubit: Hashable) -> tuple[float, float]:
        self._catch_up((qubit,))
        bit, weights = self._bit[qubit], [0.0, 0.0]
        for key, amplitude in self._terms.items():
            weights[key & bit > 0] += abs(amplitude) ** 2
        return weights[0] / sum(weights), weights[1] / sum(weights)

    def collapse(self, qubit: Hashable, outcome: int) -> None:
        bit = self._bit[qubit]
        kept = {key: value for key, value in self._terms.items() if key & bit == bit * outcome}
        norm = math.sqrt(sum([abs(value) ** 2 for value in kept.values()]))
        self._terms = {key: value / norm for key, value in kept.items()}

    def remove(self, qubit: Hashable) -> None:
        bit = self._bit.pop(qubit)
        self._taken ^= bit
        if next(iter(self._terms)) & bit:
            self._terms = {key ^ bit: value for key, value in self._terms.items()}

    def rename(self, qubit: Hashable, name: Hashable) -> None:
        self._bit[name] = self._bit.pop(qubit)
        if qubit in self._waiting:
            self._waiting[name] = self._waiting.pop(qubit)

    def _relabelled(self, bits: Mapping[Hashable, int]) -> Terms:
        moves = [(bit, bits[qubit]) for qubit, bit in self._bit.items() if bit != bits[qubit]]
        staying = ~sum(old for old, _ in moves)
        return {
            key & staying | sum([new for old, new in moves if key & old]): value
            for key, value in self._terms.items()
        }

    def distance(self, other: Self) -> float:
        ours = self
        if differing := [q for q in self._bit if self._waiting.get(q) != other._waiting.get(q)]:
            # Undo the other's waiting gates on this side, so that equal ones never add terms.
            ours = self.copy()
            for qubit in differing:
                a, b, c, d = (entry.conjugate() for entry in other._waiting.get(qubit, IDENTITY))
                ours._waiting[qubit] = product((a, c, b, d), self._waiting.get(qubit, IDENTITY))
            ours._catch_up(differing)
        mine, theirs = ours._terms, other._relabelled(self._bit)
        overlap = sum(value * theirs.get(key, 0).conjugate() for key, value in mine.items())
        if abs(overlap) < 0.99:
            return math.sqrt(2 - 2 * abs(overlap))
        overlap /= sum(abs(value) ** 2 for value in theirs.values())
        return math.hypot(
            *(abs(mine.get(k, 0) - overlap * theirs.get(k, 0)) for k in mine | theirs)
        )


def _applied(terms: Terms, step: Matrix, controls: int, target: int) -> Terms:
    a, b, c, d = step
    if abs(b) < _NEGLIGIBLE:
        return {
            key: value * (d if key & target else a) if key & controls == controls else value
            for key, value in terms.items()
        }
    if abs(a) < _NEGLIGIBLE:
        return {
            key ^ target if (on := key & controls == controls) else key: (
                value * (b if key & target else c) if on else value
            )
            for key, value in terms.items()
        }
    result = {key: value for key, value in terms.items() if key & controls != controls}
    for low in {key & ~target: None for key in terms if key & controls == controls}:
        x, y = terms.get(low, 0), terms.get(low | target, 0)
        for key, value in ((low, a * x + b * y), (low | target, c * x + d * y)):
            if abs(value) > _NEGLIGIBLE:
                result[key] = value
    return result
