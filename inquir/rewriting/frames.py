"""Respells runs of one-qubit gates so that a shared qubit can stay shared through them.

Copies survive H, the Paulis, and rotations about their own axis. A transpiler's
`rz sx rz` is often just such a thing in disguise.
"""

import cmath
from functools import lru_cache, reduce
from itertools import groupby
from math import pi

from inquir.flat.instructions import Instruction
from inquir.gates.matrices import IDENTITY, TOLERANCE, Matrix, magnified, matrix, product
from inquir.gates.table import Gate, H, X, phase

_PLAIN = ("id", "h", "x", "y", "z", "s", "sdg", "t", "tdg", "p", "rz")


def respelled(items: list[Instruction]) -> list[Instruction]:
    runs: dict[int, list[Instruction]] = {}
    result: list[Instruction] = []
    for item in items:
        if len(item.qubits) == 1 and (gate := item.plain_gate) and gate.is_elementary:
            runs.setdefault(item.qubits[0], []).append(item)
            continue
        for wire in item.qubits:
            if wire in runs:
                result += _respelled_run(runs.pop(wire))
        result.append(item)
    return result + [item for run in runs.values() for item in run]


def _respelled_run(run: list[Instruction]) -> list[Instruction]:
    gates = tuple([item.gate for item in run if item.gate])
    if (spelling := _respelling(gates)) is not None:
        return [run[0].causing(gate, *run[0].qubits) for gate in spelling]
    if len(run) > 1 and any(gate.is_free for gate in gates):
        parts = groupby(run, lambda item: item.gate and item.gate.is_free)
        return [new for free, part in parts for new in (part if free else _respelled_run([*part]))]
    return run


@lru_cache(maxsize=1 << 12)
def _respelling(gates: tuple[Gate, ...]) -> list[Gate] | None:
    """The same in H, X and a phase; None if they have no such form, or are plain as they are."""
    is_plain = all(gate.base in _PLAIN for gate in gates)
    if is_plain or (len(gates) == 1 and gates[0].base != "u") or any(g.is_free for g in gates):
        return None
    whole = reduce(lambda total, gate: product(matrix(gate), total), gates, IDENTITY)
    for before, after in ((0, 0), (1, 0), (0, 1), (1, 1)):
        core = product(whole, matrix(H)) if before else whole
        spelling = _flip_and_phase(product(matrix(H), core) if after else core)
        if spelling is not None and all(magnified(gate) == gate for gate in (*gates, *spelling)):
            return [H] * before + spelling + [H] * after
    return None


def _flip_and_phase(core: Matrix) -> list[Gate] | None:
    a, b, c, d = core
    if abs(b) < TOLERANCE:
        flip, angle = [], cmath.phase(d / a)
    elif abs(a) < TOLERANCE:
        flip, angle = [X], cmath.phase(c / b)
    else:
        return None
    nearest = round(angle / (pi / 4)) * pi / 4
    angle = nearest if abs(angle - nearest) < 1e-15 else angle
    return [*flip, phase(angle)] if angle else flip
