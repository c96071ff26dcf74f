"""Exact decomposition of any gate into the gates of InQuIR.

With no ancilla, many controls take the construction of Barenco et al., "Elementary gates for
quantum computation" (1995). With one, they take a linear number of gates, by the conditionally
clean ancillas of Khattar and Gidney (2024).
"""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from math import pi

from inquir.gates.angles import Angle
from inquir.gates.table import (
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
    inverse,
    phase,
    unfolded,
)

_RCCX = Gate("rccx")
# Up to this many qubits, visiting every parity takes fewer CX gates than recursion.
_WIDEST_BY_PARITIES = 7
# From this many, ancillas save time: clean ones, and borrowed ones.
FEWEST_FOR_CLEAN = 5
_FEWEST_FOR_BORROWED = 6


def to_elementary(
    gate: Gate, qubits: tuple[int, ...], idle: Sequence[int] = (), clean: Sequence[int] = ()
) -> Iterator[Step]:
    """The gate as elementary ones, which may use other qubits and leave them as they were.

    The `idle` qubits are in any state, and the `clean` ones in state 0.
    """
    for part, wires in to_controlled(gate, qubits):
        if part.is_elementary:
            yield part, wires
        elif part.base == "x":
            yield from _controlled_x(wires[:-1], wires[-1], idle, clean)
        else:
            yield from _phase_on_ones(part.angles[0] if part.angles else pi, wires, idle, clean)


def to_controlled(gate: Gate, qubits: tuple[int, ...]) -> Iterator[Step]:
    """Elementary gates, and x, z and p under any number of controls."""
    for part, wires in unfolded(gate, qubits):
        if part.is_elementary or part.base in ("x", "z", "p"):
            yield part, wires
        else:
            yield from _through_x(part, wires)


def elementary_size(gate: Gate) -> int:
    """About how long `to_elementary` is for a wide gate, found without building it."""
    return 60 * gate.width**2


def _through_x(gate: Gate, qubits: tuple[int, ...]) -> list[Step]:
    """A controlled gate as controlled X gates and phases, with plain gates around them."""
    controls, target = qubits[:-1], qubits[-1:]
    flip = (X.controlled(len(controls)), qubits)

    def rotation(base: str, *angles: Angle) -> Step:
        return Gate(base, angles), target

    def phased(angle: Angle, wires: tuple[int, ...]) -> Step:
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


def _controlled_x(
    controls: Sequence[int], target: int, idle: Sequence[int], clean: Sequence[int] = ()
) -> list[Step]:
    if len(controls) == 1:
        return [(CX, (controls[0], target))]
    if len(controls) == 2:
        return _toffoli(controls[0], controls[1], target)
    return [(H, (target,)), *_phase_on_ones(pi, [*controls, target], idle, clean), (H, (target,))]


def _phase_on_ones(
    angle: Angle, qubits: Sequence[int], idle: Sequence[int], clean: Sequence[int] = ()
) -> list[Step]:
    """A phase on the state in which all the qubits are 1, in the shortest way that we know."""
    if clean and len(qubits) >= FEWEST_FOR_CLEAN:
        return _through_conjunctions(angle, [], qubits, clean)
    if idle and len(qubits) >= _FEWEST_FOR_BORROWED and angle == pi:
        # The borrowed qubit changes only if the first two are 1. If not, the halves cancel.
        (a, b, *rest), borrowed = qubits, idle[0]
        flips: list[Step] = [(X, (a,)), (X, (b,))]
        half = [*flips, *_through_conjunctions(pi, [borrowed], rest, (a, b)), *flips]
        return [*unfolded(_RCCX, (a, b, borrowed)), *half] * 2
    if len(qubits) == 3 and angle == pi:
        return [step for step in _toffoli(*qubits) if step[0] != H]
    return list(_controlled_phase(angle, qubits))


def _through_conjunctions(
    angle: Angle, kept: list[int], qubits: Sequence[int], clean: Sequence[int]
) -> list[Step]:
    steps, fewer = conjoined(qubits, clean, 3 - len(kept))
    spent = [qubit for qubit in (*qubits, *clean) if qubit not in fewer]
    return [*steps, *_phase_on_ones(angle, [*kept, *fewer], spent), *undone(steps)]


def conjoined(
    qubits: Sequence[int], clean: Sequence[int], goal: int
) -> tuple[list[Step], list[int]]:
    """Gates after which fewer qubits, if possible `goal`, are all 1 exactly if these were.

    They are right up to phases, so they must be undone. The inputs of a finished conjunction are 1
    wherever it matters, and so serve as clean qubits for the next.
    """
    steps: list[Step] = []
    waiting, results, blank, ones = list(qubits), list[int](), list(clean), list[int]()
    while (count := min(len(blank + ones), len(waiting) - max(1, goal - len(results)))) > 0:
        group, waiting, spent = waiting[: count + 1], waiting[count + 1 :], list[int]()
        while len(group) > 1:
            if not blank:
                blank.append(ones.pop(0))
                steps.append((X, (blank[0],)))
            steps += unfolded(_RCCX, (*group[:2], blank[0]))
            spent, group = spent + group[:2], [*group[2:], blank.pop(0)]
        results, ones = results + group, ones + spent
    return steps, results + waiting


def undone(steps: list[Step]) -> list[Step]:
    """The inverse of steps whose gates are unfolded."""
    return [(inverse(gate), wires) for gate, wires in reversed(steps)]


def _toffoli(a: int, b: int, c: int) -> list[Step]:
    return [
        *((H, (c,)), (CX, (b, c)), (TDG, (c,)), (CX, (a, c)), (T, (c,)), (CX, (b, c))),
        *((TDG, (c,)), (CX, (a, c)), (T, (b,)), (T, (c,)), (H, (c,))),
        *((CX, (a, b)), (T, (a,)), (TDG, (b,)), (CX, (a, b))),
    ]


def _controlled_phase(angle: Angle, qubits: Sequence[int]) -> Iterator[Step]:
    """A phase on the all-ones state: a controlled Rz, then half the phase on the controls."""
    rest = list(qubits)
    while len(rest) > 1:
        target = rest.pop()
        yield from controlled_rz(angle, rest, target)
        angle /= 2
    yield phase(angle), (rest[0],)


def controlled_rz(angle: Angle, controls: Sequence[int], target: int) -> Iterator[Step]:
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


@lru_cache(maxsize=1 << 12)
def elementary_steps(gate: Gate) -> tuple[Step, ...]:
    """`to_elementary` on the qubits 0, 1, 2 and so on, remembered."""
    return tuple(to_elementary(gate, tuple(range(gate.width))))
