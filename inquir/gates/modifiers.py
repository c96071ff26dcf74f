"""Controls and inverses of whole sequences of gates."""

from collections.abc import Sequence

from inquir.gates.table import Gate, Step, X, inverse, unfolded


def global_phase(angle: float) -> Step:
    """A phase gate short of its qubit: one control makes it a `p`."""
    return Gate("p", (angle,), -1), ()


def controlled(
    steps: Sequence[Step], controls: Sequence[int], values: Sequence[object]
) -> list[Step]:
    """The steps, done only where each control qubit has its value."""
    flips: list[Step] = [(X, (qubit,)) for qubit, value in zip(controls, values) if not value]
    inside = [(gate.controlled(len(controls)), (*controls, *qubits)) for gate, qubits in steps]
    return flips + inside + flips


def inverted(steps: Sequence[Step]) -> list[Step]:
    plain = [part for step in steps for part in unfolded(*step)]
    return [(inverse(gate), qubits) for gate, qubits in reversed(plain)]
