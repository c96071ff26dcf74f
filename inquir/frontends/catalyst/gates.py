"""PennyLane's named gates, exact in phase so that they can be controlled."""

from collections.abc import Callable, Sequence
from math import pi

from inquir.errors import InputError
from inquir.gates.modifiers import controlled
from inquir.gates.table import CX, ID, SWAP, Gate, Step, named_gate

_SAME_GATE = {
    "PauliX": "x",
    "PauliY": "y",
    "PauliZ": "z",
    "Hadamard": "h",
    "CNOT": "cx",
    "Toffoli": "ccx",
    "PhaseShift": "p",
    "ControlledPhaseShift": "cp",
    "IsingXX": "rxx",
    "IsingZZ": "rzz",
    **{name: name.lower() for name in ("S", "T", "SX", "RX", "RY", "RZ", "U1", "U2", "U3")},
    **{name: name.lower() for name in ("CY", "CZ", "CH", "SWAP", "CSWAP", "CRX", "CRY", "CRZ")},
}


def _rot(qubit: int, *angles: float) -> list[Step]:
    return [(Gate(base, (angle,)), (qubit,)) for base, angle in zip(("rz", "ry", "rz"), angles)]


def _ising_yy(angle: float) -> list[Step]:
    def turned(turn: float) -> list[Step]:
        return [(Gate("rx", (turn,)), (qubit,)) for qubit in (0, 1)]

    return [*turned(pi / 2), (Gate("rzz", (angle,)), (0, 1)), *turned(-pi / 2)]


def _ising_xy(angle: float) -> list[Step]:
    return [(Gate("rxx", (-angle / 2,)), (0, 1)), *_ising_yy(-angle / 2)]


def _excitation(angle: float, pattern: Sequence[int]) -> list[Step]:
    """A rotation between the state 0 + pattern and its complement."""
    others = range(1, len(pattern) + 1)
    fan: list[Step] = [(CX, (0, other)) for other in others]
    return fan + controlled([(Gate("ry", (angle,)), (0,))], others, pattern) + fan


def multi_rz(angle: float, width: int) -> list[Step]:
    ladder: list[Step] = [(CX, (wire, wire + 1)) for wire in range(width - 1)]
    return [*ladder, (Gate("rz", (angle,)), (width - 1,)), *ladder[::-1]]


# The numbers of angles and qubits, and the definition.
_DEFINED: dict[str, tuple[int, int, Callable[..., list[Step]]]] = {
    "Rot": (3, 1, lambda *angles: _rot(0, *angles)),
    "CRot": (3, 2, lambda *angles: controlled(_rot(1, *angles), [0], [1])),
    "CCZ": (0, 3, lambda: [(Gate("z", (), 2), (0, 1, 2))]),
    "IsingYY": (1, 2, _ising_yy),
    "IsingXY": (1, 2, _ising_xy),
    "ISWAP": (0, 2, lambda: _ising_xy(pi)),
    "SISWAP": (0, 2, lambda: _ising_xy(pi / 2)),
    "PSWAP": (
        1,
        2,
        lambda a: [(SWAP, (0, 1)), (CX, (0, 1)), (Gate("p", (a,)), (1,)), (CX, (0, 1))],
    ),
    "SingleExcitation": (1, 2, lambda angle: _excitation(angle, [1])),
    "DoubleExcitation": (1, 4, lambda angle: _excitation(angle, [0, 1, 1])),
}


def named_steps(name: str, angles: tuple[float, ...], width: int) -> list[Step]:
    """The gate on the wires 0, 1, 2 and so on."""
    wires = tuple(range(width))
    if name == "Identity":
        return [(ID, (wire,)) for wire in wires]
    if name in _SAME_GATE:
        if (gate := named_gate(_SAME_GATE[name], angles)).width == width:
            return [(gate, wires)]
    elif name not in _DEFINED:
        raise InputError(f"the gate '{name}' is not supported")
    elif _DEFINED[name][:2] == (len(angles), width):
        return _DEFINED[name][2](*angles)
    raise InputError(f"the gate '{name}' has the wrong number of angles or qubits")
