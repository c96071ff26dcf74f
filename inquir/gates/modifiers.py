"""Controls, inverses and powers of whole sequences of gates."""

import cmath
from collections.abc import Iterable, Sequence
from math import pi, tau

from inquir import limits
from inquir.errors import InputError
from inquir.gates import matrices
from inquir.gates.angles import Angle, Formula, applied
from inquir.gates.synthesis import undone
from inquir.gates.table import Gate, Step, X, unfolded


def global_phase(angle: Angle) -> Step:
    """A phase on no qubit. It is a `p` with -1 controls, so that one control makes it a `p`."""
    return Gate("p", (angle,), -1), ()


def placed(steps: Iterable[Step], qubits: Sequence[int]) -> list[Step]:
    """Steps on the wires 0, 1, 2 and so on, moved onto these qubits."""
    return [(gate, tuple([qubits[wire] for wire in wires])) for gate, wires in steps]


def controlled(
    steps: Sequence[Step], controls: Sequence[int], values: Sequence[object]
) -> list[Step]:
    """The steps, done only where each control qubit has its value."""
    flips: list[Step] = [(X, (qubit,)) for qubit, value in zip(controls, values) if not value]
    inside = [(gate.controlled(len(controls)), (*controls, *qubits)) for gate, qubits in steps]
    return flips + inside + flips


def inverted(steps: Sequence[Step]) -> list[Step]:
    return undone(_unfolded(steps))


def _unfolded(steps: Iterable[Step]) -> list[Step]:
    return [part for step in steps for part in unfolded(*step)]


def powered(steps: Sequence[Step], exponent: float, title: str) -> list[Step]:
    """The principal power. `title` names the steps in an error."""
    plain = _unfolded(steps)
    if exponent == int(exponent):
        limits.GATES.enforce(len(plain) * abs(int(exponent)))
        return (undone(plain) if exponent < 0 else plain) * abs(int(exponent))
    if not any(qubits for _, qubits in plain):
        return [global_phase(_principal(sum(gate.angles[0] for gate, _ in plain)) * exponent)]
    whole, qubits = _on_one_target(plain, title)
    gate, angle = matrices.as_gate(matrices.power(whole, exponent))
    controls = len(qubits) - 1
    return [(Gate("p", (angle,), controls - 1), qubits[:-1]), (gate.controlled(controls), qubits)]


def branch_cut_doubt(
    steps: Sequence[Step], exponent: float, title: str, *, is_power: bool
) -> str | None:
    """A warning, if other tools take a different root of an eigenvalue of -1 than we do.

    They do where it is reached by turning backwards, or where they multiply the exponents of a
    power of a power. `is_power` says that the steps are an inverse or a power.
    """
    if exponent == int(exponent) or any(gate.is_free for gate, _ in steps):
        return None
    whole, _ = _on_one_target(_unfolded(steps), title)
    phases = map(cmath.phase, matrices.eigenvalues(whole))
    if not any(abs(phase) > pi - matrices.ROUNDING and (is_power or phase < 0) for phase in phases):
        return None
    cause = f"a fractional power of {title} takes the eigenvalue -1 as exp(i pi)"
    return f"{cause}; MQT Core may take it as exp(-i pi) here"


def _principal(angle: Angle) -> Angle:
    """The same phase in (-pi, pi]."""
    if isinstance(angle, Formula):
        return angle - tau * applied("ceil", (angle - pi) / tau)
    return matrices.principal_phase(cmath.rect(1, angle))


def _on_one_target(plain: list[Step], title: str) -> tuple[matrices.Matrix, tuple[int, ...]]:
    """The matrix that the steps apply to their one target, and their qubits with it last."""
    operands = {qubits for _, qubits in plain if qubits}
    qubits = operands.pop() if operands else ()
    if any(gate.is_free for gate, _ in plain):
        raise InputError(f"a fractional power of {title} is not supported for free parameters")
    if operands or any(gate.base == "swap" or (qubits[1:] and not wires) for gate, wires in plain):
        raise InputError(f"a fractional power of {title} is not supported")
    total = matrices.IDENTITY
    for step in plain:
        total = matrices.product(_matrix(step), total)
    return total, qubits


def _matrix(step: Step) -> matrices.Matrix:
    found = matrices.matrix(step[0])
    return found if step[1] else (found[3], 0, 0, found[3])
