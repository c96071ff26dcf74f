"""Controls, inverses and powers of whole sequences of gates."""

from collections.abc import Iterable, Sequence
from functools import reduce

from inquir import limits
from inquir.errors import InputError
from inquir.gates import matrices
from inquir.gates.angles import Angle
from inquir.gates.table import Gate, Step, X, inverse, unfolded


def global_phase(angle: Angle) -> Step:
    """A phase gate short of its qubit: one control makes it a `p`."""
    return Gate("p", (angle,), -1), ()


def placed(steps: Iterable[Step], qubits: Sequence[int]) -> list[Step]:
    return [(gate, tuple([qubits[wire] for wire in wires])) for gate, wires in steps]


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


def powered(steps: Sequence[Step], exponent: float, title: str) -> list[Step]:
    """The principal power. `title` names the steps in an error."""
    plain = [part for step in steps for part in unfolded(*step)]
    if exponent == int(exponent):
        limits.GATES.enforce(len(plain) * abs(int(exponent)))
        return (inverted(plain) if exponent < 0 else plain) * abs(int(exponent))
    operands = {qubits for _, qubits in plain if qubits}
    if not operands:
        return [(g._replace(angles=(g.angles[0] * exponent,)), ()) for g, _ in plain]
    qubits = operands.pop()
    controls = len(qubits) - 1
    if any(gate.is_free for gate, _ in plain):
        raise InputError(f"a fractional power of {title} is not supported for free parameters")
    if operands or any(gate.base == "swap" or (controls and not wires) for gate, wires in plain):
        raise InputError(f"a fractional power of {title} is not supported")
    whole = reduce(
        lambda total, step: matrices.product(_matrix(step), total), plain, matrices.IDENTITY
    )
    gate, angle = matrices.as_gate(matrices.power(whole, exponent))
    return [(Gate("p", (angle,), controls - 1), qubits[:-1]), (gate.controlled(controls), qubits)]


def _matrix(step: Step) -> matrices.Matrix:
    found = matrices.matrix(step[0])
    return found if step[1] else (found[3], 0, 0, found[3])
