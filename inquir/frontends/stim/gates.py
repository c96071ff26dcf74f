"""Stim's unitary gates in ours, with one gate for each run on one qubit."""

from functools import cache
from math import pi
from typing import cast

import stim

from inquir.gates.matrices import IDENTITY, Matrix, as_gate, matrix, product
from inquir.gates.table import CX, CZ, ID, SWAP, SX, Gate, H, S, Step, X, Y, Z, inverse

_SAME = {
    "I": ID,
    "X": X,
    "Y": Y,
    "Z": Z,
    "H": H,
    "S": S,
    "S_DAG": inverse(S),
    "SQRT_X": SX,
    "SQRT_X_DAG": inverse(SX),
    "SQRT_Y": Gate("ry", (pi / 2,)),
    "SQRT_Y_DAG": Gate("ry", (-pi / 2,)),
    "CX": CX,
    "CY": Y.controlled(1),
    "CZ": CZ,
    "SWAP": SWAP,
}
INTO_Z = {"X": H, "Y": SX}
"""The gate that turns each other basis into that of Z."""


@cache
def steps_of(name: str) -> list[Step]:
    """A gate on one qubit or on two, up to its phase."""
    if name in _SAME:
        return [(_SAME[name], tuple(range(_SAME[name].width)))]
    width = 2 if stim.gate_data(name).is_two_qubit_gate else 1
    circuit = stim.Circuit(f"{name} {' '.join(map(str, range(width)))}").decomposed()
    steps, runs = list[Step](), dict[int, Matrix]()
    for instruction in circuit:
        gate = _SAME[instruction.name]
        for group in instruction.target_groups():
            wires = tuple([target.value for target in group])
            if len(wires) == 1:
                runs[wires[0]] = product(matrix(gate), runs.get(wires[0], IDENTITY))
            else:
                steps += [*_merged(runs), (gate, wires)]
                runs = {}
    return steps + _merged(runs)


def _merged(runs: dict[int, Matrix]) -> list[Step]:
    gates = ((_clifford(unitary), (wire,)) for wire, unitary in runs.items())
    return [step for step in gates if step[0] != ID]


def _clifford(unitary: Matrix) -> Gate:
    for gate in (each for each in _SAME.values() if each.width == 1):
        if abs(sum(a * b.conjugate() for a, b in zip(unitary, matrix(gate)))) > 1.99:
            return gate
    clean = cast(Matrix, tuple([entry if abs(entry) > 0.01 else 0 for entry in unitary]))
    return Gate("u", tuple([round(a / (pi / 4)) * pi / 4 for a in as_gate(clean)[0].numbers]))
