"""PennyLane's named gates, exact in phase so that they can be controlled."""

from collections.abc import Callable, Sequence

from inquir.errors import InputError
from inquir.frontends import library
from inquir.gates.angles import Angle
from inquir.gates.modifiers import controlled
from inquir.gates.table import CX, ID, Gate, Step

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
    "IsingYY": "ryy",
    "IsingZZ": "rzz",
    "IsingXY": "xy",
    "ISWAP": "iswap",
    "SISWAP": "sqisw",
    "PSWAP": "pswap",
    "CCZ": "ccz",
    **{name: name.lower() for name in ("S", "T", "SX", "RX", "RY", "RZ", "U1", "U2", "U3")},
    **{name: name.lower() for name in ("CY", "CZ", "CH", "SWAP", "CSWAP", "CRX", "CRY", "CRZ")},
}


def _rot(qubit: int, *angles: Angle) -> list[Step]:
    return [(Gate(base, (angle,)), (qubit,)) for base, angle in zip(("rz", "ry", "rz"), angles)]


def _excitation(angle: Angle, pattern: Sequence[int]) -> list[Step]:
    """A rotation between the state 0 + pattern and its complement."""
    others = range(1, len(pattern) + 1)
    fan: list[Step] = [(CX, (0, other)) for other in others]
    return fan + controlled([(Gate("ry", (angle,)), (0,))], others, pattern) + fan


# The numbers of angles and qubits, and the definition.
_DEFINED: dict[str, tuple[int, int, Callable[..., list[Step]]]] = {
    "Rot": (3, 1, lambda *angles: _rot(0, *angles)),
    "CRot": (3, 2, lambda *angles: controlled(_rot(1, *angles), [0], [1])),
    "SingleExcitation": (1, 2, lambda angle: _excitation(angle, [1])),
    "DoubleExcitation": (1, 4, lambda angle: _excitation(angle, [0, 1, 1])),
}


def named_steps(name: str, angles: tuple[Angle, ...], width: int) -> list[Step]:
    """The gate on the wires 0, 1, 2 and so on."""
    wires = tuple(range(width))
    if name == "Identity":
        return [(ID, (wire,)) for wire in wires]
    if name in _SAME_GATE:
        return library.steps_of(_SAME_GATE[name], angles, width)
    if name not in _DEFINED:
        raise InputError(f"the gate '{name}' is not supported")
    if _DEFINED[name][:2] != (len(angles), width):
        raise InputError(f"the gate '{name}' has the wrong number of angles or qubits")
    return _DEFINED[name][2](*angles)
