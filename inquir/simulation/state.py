"""What the simulator asks of a quantum state."""

from collections.abc import Hashable, Sequence
from typing import Protocol, Self

from inquir.gates.table import Gate


class State(Protocol):
    """Qubits are known by any hashable name."""

    prefers_eager_order: bool
    """Which order of actions suits it; see `ordering.reordered`."""

    @property
    def size(self) -> int:
        """About how many numbers it holds, for bounding work and memory."""

    def copy(self) -> Self: ...

    def new(self, qubit: Hashable, slot: str | None) -> None:
        """Add a qubit: the input of that name if the state has one, or else 0."""

    def gate(self, gate: Gate, qubits: Sequence[Hashable]) -> None:
        """Apply a one-qubit gate or a swap, under any controls."""

    def chances(self, qubit: Hashable) -> tuple[float, float]:
        """The probabilities of measuring 0 and 1."""

    def collapse(self, qubit: Hashable, outcome: int) -> None: ...

    def remove(self, qubit: Hashable) -> None:
        """Forget a qubit that has just collapsed."""

    def rename(self, qubit: Hashable, name: Hashable) -> None: ...

    def distance(self, other: Self) -> float:
        """The norm of the difference, at the best global phase, from a state of the same qubits."""
