"""Exact decomposition of any gate into the gates of InQuIR, with no clean ancillas.

The constructions for many controls are those of Barenco et al., "Elementary gates for
quantum computation" (1995).
"""

from collections.abc import Iterator, Sequence
from math import pi

from inquir.gates.table import (
    CCX,
    CX,
    ID,
    PHASES,
    SDG,
    TDG,
    Gate,
    H,
    S,
    Step,
    T,
    X,
    phase,
    unfolded,
)

# Up to this many qubits, visiting every parity takes fewer CX gates than recursion.
_WIDEST_BY_PARITIES = 7
# From this many controls, a ladder of Toffolis on borrowed qubits takes fewer still.
_FEWEST_FOR_LADDER = 6


def to_native(gate: Gate, qubits: tuple[int, ...], idle: Sequence[int] = ()) -> Iterator[Step]:
    """`idle` qubits may be borrowed in any state, and are left as they were."""
    for part, wires in to_controlled(gate, qubits):
        if part.is_native:
            yield part, wires
        elif part.base == "x":
            yield from _controlled_x(wires[:-1], wires[-1], idle)
        elif part.base == "z":
            yield from _controlled_z(wires[:-1], wires[-1], idle)
        else:
            yield from _controlled_phase(part.angles[0], wires)


def to_controlled(gate: Gate, qubits: tuple[int, ...]) -> Iterator[Step]:
    """Native gates, and x, z and p under any number of controls."""
    for part, wires in unfolded(gate, qubits):
        if part.is_native or part.base in ("x", "z", "p"):
            yield part, wires
        else:
            yield from _through_x(part, wires)


def native_size(gate: Gate) -> int:
    """About how long `to_native` is for a wide gate, found without building it."""
    return 60 * gate.width**2


def _through_x(gate: Gate, qubits: tuple[int, ...]) -> list[Step]:
    controls, target = qubits[:-1], qubits[-1:]
    flip = (X.controlled(len(controls)), qubits)

    def rotation(base: str, *angles: float) -> Step:
        return Gate(base, angles), target

    def phased(angle: float, wires: tuple[int, ...]) -> Step:
        return Gate("p", (angle,), len(wires) - 1), wires

    match gate.base:
        case "id":
            return [(ID, (qubit,)) for qubit in qubits]
        case "swap":
            edge = (CX, (qubits[-1], qubits[-2]))
            return [edge, flip, edge]
        case "y":
            return [(SDG, target), flip, (S, target)]
        case "h":
            return [rotation("ry", pi / 4), flip, rotation("ry", -pi / 4)]
        case "sx" | "sxdg":
            angle = pi / 2 if gate.base == "sx" else -pi / 2
            return [(H, target), phased(angle, qubits), (H, target)]
        case "ry" | "rz":
            half = gate.angles[0] / 2
            return [rotation(gate.base, half), flip, rotation(gate.base, -half), flip]
        case "rx":
            about_z = _through_x(gate._replace(base="rz"), qubits)
            return [(H, target), *about_z, (H, target)]
        case "u":
            theta, phi, lam = (angle / 2 for angle in gate.angles)
            return [
                phased(lam + phi, controls),
                rotation("p", lam - phi),
                flip,
                rotation("u", -theta, 0.0, -(phi + lam)),
                flip,
                rotation("u", theta, 2 * phi, 0.0),
            ]
    return [phased(PHASES[gate.base], qubits)]


def _controlled_x(controls: Sequence[int], target: int, idle: Sequence[int]) -> Iterator[Step]:
    count = len(controls)
    if count == 1:
        yield CX, (controls[0], target)
    elif count == 2:
        yield from _toffoli(controls[0], controls[1], target)
    elif count >= _FEWEST_FOR_LADDER and len(idle) >= count - 2:
        for _, (a, b, c) in _ladder(controls, target, idle):
            yield from _toffoli(a, b, c)
    elif count >= _FEWEST_FOR_LADDER and idle:
        first, second = controls[: (count + 1) // 2], controls[(count + 1) // 2 :]
        for _ in range(2):
            yield from _controlled_x([*second, idle[0]], target, first)
            yield from _controlled_x(first, idle[0], [*second, target])
    else:
        yield H, (target,)
        yield from _controlled_phase(pi, [*controls, target])
        yield H, (target,)


def _controlled_z(controls: Sequence[int], target: int, idle: Sequence[int]) -> list[Step]:
    steps, turn = list(_controlled_x(controls, target, idle)), (H, (target,))
    if len(controls) < _FEWEST_FOR_LADDER or not idle:
        # The first and the last H on the target are all that made it an X.
        steps.remove(turn)
        del steps[~steps[::-1].index(turn)]
        return steps
    return [turn, *steps, turn]


def _ladder(controls: Sequence[int], target: int, idle: Sequence[int]) -> list[Step]:
    rails = [controls[0], *idle[: len(controls) - 2], target]
    *rungs, top = ((CCX, (controls[i], rails[i - 1], rails[i])) for i in range(1, len(controls)))
    return [top, *rungs[:0:-1], *rungs] * 2


def _toffoli(a: int, b: int, c: int) -> list[Step]:
    return [
        *((H, (c,)), (CX, (b, c)), (TDG, (c,)), (CX, (a, c)), (T, (c,)), (CX, (b, c))),
        *((TDG, (c,)), (CX, (a, c)), (T, (b,)), (T, (c,)), (H, (c,))),
        *((CX, (a, b)), (T, (a,)), (TDG, (b,)), (CX, (a, b))),
    ]


def _controlled_phase(angle: float, qubits: Sequence[int]) -> Iterator[Step]:
    """A phase on the all-ones state: a controlled Rz, then half the phase on the controls."""
    rest = list(qubits)
    while len(rest) > 1:
        target = rest.pop()
        yield from controlled_rz(angle, rest, target)
        angle /= 2
    yield phase(angle), (rest[0],)


def controlled_rz(angle: float, controls: Sequence[int], target: int) -> Iterator[Step]:
    """Rz on the target when all controls are 1. The last control is needed least often."""
    if len(controls) < _WIDEST_BY_PARITIES:
        terms = 1 << len(controls)
        for term in range(1, terms + 1):
            yield phase(angle / terms if term % 2 else -angle / terms), (target,)
            changed = min((term & -term).bit_length(), len(controls)) - 1
            yield CX, (controls[changed], target)
        return
    half = (len(controls) + 1) // 2
    first, second = controls[:half], controls[half:]
    for _ in range(2):
        yield phase(angle / 4), (target,)
        yield from _controlled_x(first, target, second)
        yield phase(-angle / 4), (target,)
        yield from _controlled_x(second, target, first)
