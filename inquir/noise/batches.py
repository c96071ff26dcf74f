"""The states of many shots that take the same steps, each with its own faults and outcomes."""

from collections.abc import Hashable, Sequence
from copy import copy
from functools import cache
from typing import Any, Protocol, Self

import numpy as np
import stim
from numpy.typing import NDArray

from inquir.gates.table import Gate
from inquir.simulation.clifford import stim_steps
from inquir.simulation.dense import DenseState, Factor
from inquir.simulation.state import State
from inquir.simulation.tableau import TableauState

Mask = NDArray[np.bool_]
"""A bit of each shot."""
_MOST_AMPLITUDES = 1 << 18
"""Larger arrays leave the processor's cache, and smaller ones spend their time in Python."""


class Batch(Protocol):
    """What a noisy run asks of the states of a group of shots."""

    prefers_eager_order: bool

    def part(self, shots: Mask) -> Self:
        """A copy that holds only these shots."""

    def has_room(self, qubits: Sequence[int]) -> bool:
        """Whether an action on these qubits can run for all its shots together."""

    def can_differ(self, gate: Gate) -> bool:
        """Whether it can apply the gate to only some shots. It always can for a Pauli."""

    def new(self, qubit: int, slot: str | None) -> None: ...

    def apply(self, gate: Gate, qubits: Sequence[int], shots: Mask | None = None) -> None: ...

    def measure(self, qubit: int) -> Mask: ...

    def remove(self, qubit: int) -> None:
        """Forgets a qubit that has just been measured."""


class Frames:
    """For Clifford gates: one stabilizer state, and the Pauli by which each shot differs from it.

    A qubit in state 0 or 1 gets a random Z, which does nothing to it, but makes the right outcomes
    random later on (Gidney, arXiv:2103.02202).
    """

    prefers_eager_order = True

    def __init__(self, shots: int, generator: Any) -> None:
        self._reference, self._generator, self._shots = TableauState(), generator, shots
        self._frame: dict[int, tuple[Mask, Mask]] = {}
        """The X and the Z part on each qubit."""

    def part(self, shots: Mask) -> Self:
        twin = copy(self)
        twin._reference, twin._shots = self._reference.copy(), int(shots.sum())
        twin._frame = {qubit: (x[shots], z[shots]) for qubit, (x, z) in self._frame.items()}
        return twin

    def has_room(self, qubits: Sequence[int]) -> bool:
        return True

    def can_differ(self, gate: Gate) -> bool:
        return all(name in ("I", "X", "Y", "Z") for name, _ in stim_steps(gate) or ())

    def _coins(self) -> Mask:
        coins: Mask = self._generator.integers(2, size=self._shots, dtype=bool)
        return coins

    def new(self, qubit: int, slot: str | None) -> None:
        self._reference.new(qubit, slot)
        self._frame[qubit] = np.zeros(self._shots, bool), self._coins()

    def apply(self, gate: Gate, qubits: Sequence[int], shots: Mask | None = None) -> None:
        if shots is None:
            self._reference.gate(gate, qubits)
        for name, wires in stim_steps(gate) or ():
            on = [qubits[wire] for wire in wires]
            parts = [part for qubit in on for part in self._frame[qubit]]
            if shots is None:
                parts = [_xor(parts, sources) for sources in _sources(name)]
            else:
                flips = name in "XY", name in "ZY"
                parts = [part ^ shots if flip else part for part, flip in zip(parts, flips)]
            self._frame.update(zip(on, zip(parts[::2], parts[1::2])))

    def measure(self, qubit: int) -> Mask:
        outcome, (x, _) = not self._reference.chances(qubit)[0], self._frame[qubit]
        self._reference.collapse(qubit, outcome)
        self._frame[qubit] = x, self._coins()
        return ~x if outcome else x

    def remove(self, qubit: int) -> None:
        self._reference.remove(qubit)
        del self._frame[qubit]


@cache
def _sources(name: str) -> list[list[int]]:
    """For each X and Z part after a gate of Stim, those before it that it is the xor of."""
    tableau = stim.Tableau.from_named_gate(name)
    wires = range(len(tableau))
    images = [image(wire) for wire in wires for image in (tableau.x_output, tableau.z_output)]
    parts = ((wire, paulis) for wire in wires for paulis in ((1, 2), (2, 3)))
    return [[n for n, image in enumerate(images) if image[w] in paulis] for w, paulis in parts]


def _xor(parts: list[Mask], sources: list[int]) -> Mask:
    first, *second = sources
    return parts[first] ^ parts[second[0]] if second else parts[first]


class Vectors(DenseState):
    """State vectors in independent factors, whose last axis is the shot."""

    def __init__(self, shots: int, generator: Any) -> None:
        super().__init__()
        self._shots, self._generator = shots, generator

    def part(self, shots: Mask) -> Self:
        twin = type(self)(int(shots.sum()), self._generator)
        for factor in dict.fromkeys(self._factor.values()):
            twin._put(factor.qubits, np.compress(shots, factor.tensor, axis=-1), owned=True)
        return twin

    def has_room(self, qubits: Sequence[int]) -> bool:
        factors = {self._factor[qubit] for qubit in qubits if qubit in self._factor}
        return self._shots << sum(len(each.qubits) for each in factors) <= _MOST_AMPLITUDES

    def can_differ(self, gate: Gate) -> bool:
        return True

    def new(self, qubit: Hashable, slot: str | None) -> None:
        self._put_basis_state(qubit, np.zeros(self._shots, bool))

    def _put_basis_state(self, qubit: Hashable, values: Mask) -> None:
        self._put((qubit,), np.array([~values, values], complex), owned=True)

    def _outer(self, first: Any, second: Any) -> Any:
        return first.reshape(*first.shape[:-1], *[1] * (second.ndim - 1), -1) * second

    def apply(self, gate: Gate, qubits: Sequence[int], shots: Mask | None = None) -> None:
        if shots is None:
            self.gate(gate, qubits)
            return
        factor, chosen = self._writable(qubits), np.flatnonzero(shots)
        some = Factor(factor.qubits, factor.tensor.take(chosen, axis=-1))
        some.apply(gate, qubits)
        factor.tensor[..., chosen] = some.tensor

    def measure(self, qubit: int) -> Mask:
        factor = self._factor[qubit]
        low, high = halves = factor.halves(qubit)
        zero, one = ((h.real**2 + h.imag**2).reshape(-1, self._shots).sum(axis=0) for h in halves)
        outcomes: Mask = self._generator.random(self._shots) * (zero + one) < one
        if others := tuple([other for other in factor.qubits if other != qubit]):
            rest = np.where(outcomes, high, low) * np.where(outcomes, one, zero) ** -0.5
            self._put(others, rest, owned=True)
        self._put_basis_state(qubit, outcomes)
        return outcomes


class OneByOne:
    """Any other state. It stands for several shots only until the first action on a qubit."""

    def __init__(self, state: State, shots: int, generator: Any) -> None:
        self._state, self._shots, self._generator = state, shots, generator
        self.prefers_eager_order = state.prefers_eager_order

    def part(self, shots: Mask) -> Self:
        return type(self)(self._state.copy(), int(shots.sum()), self._generator)

    def has_room(self, qubits: Sequence[int]) -> bool:
        return not qubits

    def can_differ(self, gate: Gate) -> bool:
        return False

    def new(self, qubit: int, slot: str | None) -> None:
        self._state.new(qubit, slot)

    def apply(self, gate: Gate, qubits: Sequence[int], shots: Mask | None = None) -> None:
        self._state.gate(gate, qubits)

    def measure(self, qubit: int) -> Mask:
        outcome = self._generator.random() < self._state.chances(qubit)[1]
        self._state.collapse(qubit, int(outcome))
        return np.array([outcome])

    def remove(self, qubit: int) -> None:
        self._state.remove(qubit)
