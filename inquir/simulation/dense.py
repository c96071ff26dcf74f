"""A state vector, kept as independent factors so that idle and measured qubits cost nothing."""

import math
from collections.abc import Hashable, Iterator, Mapping, Sequence
from copy import copy
from dataclasses import dataclass
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from inquir import limits
from inquir.gates.matrices import matrix
from inquir.gates.table import SWAP, Gate

Tensor = NDArray[np.complex128]
_BASIS = np.eye(2, dtype=complex)


@dataclass(eq=False, slots=True)
class Factor:
    """The state of some qubits that are entangled with no others, with an axis for each."""

    qubits: tuple[Hashable, ...]
    tensor: Tensor
    owner: object = None
    """Only the state with this token may change the tensor in place."""

    def halves(self, qubit: Hashable, controls: Sequence[Hashable] = ()) -> tuple[Tensor, Tensor]:
        """Views of where all controls are 1, and the qubit is 0 or is 1."""
        index: list[Any] = [slice(None)] * len(self.qubits) + [...]
        for control in controls:
            index[self.qubits.index(control)] = 1
        axis = self.qubits.index(qubit)
        index[axis] = 0
        low = self.tensor[tuple(index)]
        index[axis] = 1
        return low, self.tensor[tuple(index)]

    def apply(self, gate: Gate, qubits: Sequence[Hashable]) -> None:
        if gate.base == "swap":
            *controls, first, second = qubits
            low, _ = self.halves(first, (*controls, second))
            high, _ = self.halves(second, (*controls, first))
        else:
            low, high = self.halves(qubits[-1], qubits[:-1])
        if gate.base in ("x", "swap"):
            saved = low.copy()
            low[...], high[...] = high, saved
            return
        a, b, c, d = matrix(gate)
        if b == 0 and c == 0:
            if a != 1:
                low *= a
            high *= d
        else:
            low[...], high[...] = a * low + b * high, c * low + d * high


class DenseState:
    """A `State` whose copies share their factors until one of them changes a factor."""

    prefers_eager_order = True

    def __init__(self, inputs: Mapping[str, Tensor] | None = None) -> None:
        self._inputs = inputs or {}
        self._factor: dict[Hashable, Factor] = {}
        self._token = object()
        self.size = 0

    def copy(self) -> Self:
        twin = copy(self)
        twin._factor, twin._token, self._token = self._factor.copy(), object(), object()
        return twin

    def _put(self, qubits: tuple[Hashable, ...], tensor: Tensor, *, owned: bool) -> Factor:
        factor = Factor(qubits, tensor, self._token if owned else None)
        self._factor.update(dict.fromkeys(qubits, factor))
        self.size += tensor.size
        return factor

    def new(self, qubit: Hashable, slot: str | None) -> None:
        self._put((qubit,), self._inputs.get(slot or "", _BASIS[0]), owned=False)

    def _product(self, qubits: Sequence[Hashable]) -> tuple[tuple[Hashable, ...], Tensor, int]:
        factors = list(dict.fromkeys(map(self._factor.__getitem__, qubits)))
        if len(factors) == 1:
            return factors[0].qubits, factors[0].tensor, factors[0].tensor.size
        factors.sort(key=lambda factor: len(factor.qubits))
        names = tuple(qubit for factor in factors for qubit in factor.qubits)
        limits.STATE_QUBITS.enforce(len(names))
        tensor = factors[-1].tensor
        for factor in reversed(factors[:-1]):
            tensor = self._outer(factor.tensor, tensor)
        return names, tensor, sum(factor.tensor.size for factor in factors)

    def _outer(self, first: Tensor, second: Tensor) -> Tensor:
        return np.multiply.outer(first, second)

    def amplitudes(self, qubits: Sequence[Hashable]) -> Tensor:
        """The state of these qubits, with an axis for each. No other may be entangled with them."""
        names, tensor, _ = self._product(qubits)
        return tensor.transpose([names.index(qubit) for qubit in qubits])

    def _writable(self, qubits: Sequence[Hashable]) -> Factor:
        factor = self._factor[qubits[0]]
        if all(map(factor.qubits.__contains__, qubits)):
            if factor.owner is self._token:
                return factor
            names, tensor, replaced = factor.qubits, factor.tensor.copy(), factor.tensor.size
        else:
            names, tensor, replaced = self._product(qubits)
        self.size -= replaced
        return self._put(names, tensor, owned=True)

    def gate(self, gate: Gate, qubits: Sequence[Hashable]) -> None:
        if gate == SWAP:
            for old, new in ((qubits[0], self), (qubits[1], qubits[0]), (self, qubits[1])):
                self.rename(old, new)
            return
        self._writable(qubits).apply(gate, qubits)

    def chances(self, qubit: Hashable) -> tuple[float, float]:
        zero, one = map(_squared_norm, self._factor[qubit].halves(qubit))
        return zero / (zero + one), one / (zero + one)

    def collapse(self, qubit: Hashable, outcome: int) -> None:
        factor = self._factor[qubit]
        self.size -= factor.tensor.size
        if len(factor.qubits) > 1:
            rest, axis = factor.halves(qubit)[outcome], factor.qubits.index(qubit)
            others = factor.qubits[:axis] + factor.qubits[axis + 1 :]
            self._put(others, rest / math.sqrt(_squared_norm(rest)), owned=True)
        self._put((qubit,), _BASIS[outcome], owned=False)

    def remove(self, qubit: Hashable) -> None:
        self.size -= self._factor.pop(qubit).tensor.size

    def rename(self, qubit: Hashable, name: Hashable) -> None:
        factor = self._factor.pop(qubit)
        self.size -= factor.tensor.size
        names = tuple(name if other == qubit else other for other in factor.qubits)
        self._put(names, factor.tensor, owned=factor.owner is self._token)

    def _aligned(self, other: Self) -> Iterator[tuple[Tensor, Tensor]]:
        """Both states' tensors, for each least set of qubits that is a factor of both."""
        seen: set[Hashable] = set()
        for qubit, factor in self._factor.items():
            twin = other._factor[qubit]
            if qubit in seen or factor is twin:
                continue
            if factor.qubits == twin.qubits:
                seen.update(factor.qubits)
                yield factor.tensor.ravel(), twin.tensor.ravel()
                continue
            group = [qubit]
            seen.add(qubit)
            for member in group:
                fresh = {*self._factor[member].qubits, *other._factor[member].qubits} - seen
                seen |= fresh
                group += fresh
            (names, ours, _), (their_names, theirs, _) = self._product(group), other._product(group)
            yield ours.ravel(), theirs.transpose([their_names.index(n) for n in names]).ravel()

    def distance(self, other: Self) -> float:
        total = 0.0
        for ours, theirs in self._aligned(other):
            overlap = complex(np.vdot(theirs, ours))
            if abs(overlap) < 0.99:
                return math.sqrt(2 - 2 * abs(overlap))
            total += _squared_norm(ours - overlap / _squared_norm(theirs) * theirs)
        return math.sqrt(total)

    def fidelity(self, other: Self) -> float:
        return math.prod(abs(complex(np.vdot(a, b))) ** 2 for a, b in self._aligned(other))


def random_product(slots: Sequence[str], generator: np.random.Generator) -> DenseState:
    """A state in which each of these inputs is in a random pure state of its own."""
    vectors = generator.normal(size=(len(slots), 4)).view(complex)
    return DenseState({slot: v / np.linalg.norm(v) for slot, v in zip(slots, vectors)})


def _squared_norm(tensor: Tensor) -> float:
    flat = tensor.ravel()
    return float(np.vdot(flat, flat).real)
