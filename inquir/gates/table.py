"""The one table of gates."""

import math
from collections.abc import Callable, Mapping
from math import pi
from typing import NamedTuple

from inquir.errors import InputError, counted, suggestion
from inquir.gates.angles import Angle, Formula, substituted


class Gate(NamedTuple):
    """A base gate under `controls` control qubits, which come first among its operands."""

    base: str
    angles: tuple[Angle, ...] = ()
    controls: int = 0

    @property
    def width(self) -> int:
        return BASES[self.base].qubits + self.controls

    @property
    def name(self) -> str:
        """The usual name where there is one, such as `ccx`; otherwise `ctrl(5) x`."""
        if not self.controls:
            return self.base
        usual = _CONTROLLED_NAME.get((self.base, self.controls))
        return usual or f"ctrl({self.controls}) {self.base}"

    @property
    def is_elementary(self) -> bool:
        """Whether it is a gate of InQuIR that is not defined by others, as all but ECR are."""
        return (self.base, self.controls) in _ELEMENTARY

    @property
    def is_free(self) -> bool:
        """Whether an angle depends on a free parameter."""
        return Formula in map(type, self.angles)

    @property
    def numbers(self) -> tuple[float, ...]:
        """The angles of a gate that is not free."""
        assert not self.is_free
        return self.angles  # type: ignore[return-value]

    def bound(self, values: Mapping[str, Angle]) -> "Gate":
        return Gate(self.base, tuple([substituted(a, values) for a in self.angles]), self.controls)

    def controlled(self, more: int) -> "Gate":
        return Gate(self.base, self.angles, self.controls + more)


Step = tuple[Gate, tuple[int, ...]]
"""A gate and the qubits that it acts on."""


class Base(NamedTuple):
    angles: int
    qubits: int
    definition: Callable[..., list[Step]] | None = None
    """From the angles to simpler gates, exact in phase so that controls can be added."""


ID, X, Y, Z, H = Gate("id"), Gate("x"), Gate("y"), Gate("z"), Gate("h")
S, SDG, T, TDG = Gate("s"), Gate("sdg"), Gate("t"), Gate("tdg")
CX, CZ, CCX, SWAP = X.controlled(1), Z.controlled(1), X.controlled(2), Gate("swap")
SX, ECR = Gate("sx"), Gate("ecr")

PHASES = {"z": pi, "s": pi / 2, "sdg": -pi / 2, "t": pi / 4, "tdg": -pi / 4}
_NAMED_PHASE: dict[Angle, Gate] = {angle: Gate(name) for name, angle in PHASES.items()}


def phase(angle: Angle) -> Gate:
    """diag(1, e^(i angle)), under its own name if it has one."""
    return _NAMED_PHASE.get(angle) or Gate("p", (angle,))


def _rzz(angle: Angle) -> list[Step]:
    return [(CX, (0, 1)), (Gate("rz", (angle,)), (1,)), (CX, (0, 1))]


def _rxx(angle: Angle) -> list[Step]:
    return [(CX, (0, 1)), (Gate("rx", (angle,)), (0,)), (CX, (0, 1))]


def _ecr() -> list[Step]:
    return [(Gate("rz", (pi / 2,)), (0,)), (SX, (1,)), (CX, (0, 1)), (X, (0,))]


def _cu(theta: Angle, phi: Angle, lam: Angle, gamma: Angle) -> list[Step]:
    return [(phase(gamma), (0,)), (Gate("u", (theta, phi, lam), 1), (0, 1))]


def _on_target(target: int, *word: Gate | int) -> list[Step]:
    """One-qubit gates on a target; a number stands for a CX from that qubit."""
    return [(w, (target,)) if isinstance(w, Gate) else (CX, (w, target)) for w in word]


def _rccx() -> list[Step]:
    return _on_target(2, H, T, 1, TDG, 0, T, 1, TDG, H)


def _rc3x() -> list[Step]:
    edge = _on_target(3, H, T, 2, TDG, H)
    return edge + _on_target(3, 0, T, 1, TDG, 0, T, 1, TDG) + edge


BASES: dict[str, Base] = {
    **dict.fromkeys(("id", "x", "y", "z", "h", "s", "sdg", "t", "tdg", "sx", "sxdg"), Base(0, 1)),
    **dict.fromkeys(("rx", "ry", "rz", "p"), Base(1, 1)),
    "u": Base(3, 1),
    "swap": Base(0, 2),
    "u0": Base(1, 1, lambda _duration: [(ID, (0,))]),
    "u2": Base(2, 1, lambda phi, lam: [(Gate("u", (pi / 2, phi, lam)), (0,))]),
    "cu": Base(4, 2, _cu),
    "ecr": Base(0, 2, _ecr),
    "rxx": Base(1, 2, _rxx),
    "rzz": Base(1, 2, _rzz),
    "rccx": Base(0, 3, _rccx),
    "rc3x": Base(0, 4, _rc3x),
}

_CONTROLLED_NAME = {
    **{(base, 1): f"c{base}" for base in ("x", "y", "z", "h", "sx", "rx", "ry", "rz", "p", "swap")},
    ("u", 1): "cu3",
    ("x", 2): "ccx",
    ("x", 3): "c3x",
    ("x", 4): "c4x",
    ("sx", 3): "c3sqrtx",
}

NAMES: dict[str, tuple[str, int]] = {
    **{base: (base, 0) for base in BASES},
    **{name: form for form, name in _CONTROLLED_NAME.items()},
    "u1": ("p", 0),
    "u3": ("u", 0),
    "cu1": ("p", 1),
}
"""Every gate of Qiskit's extended `qelib1.inc`, and `ecr`, as a base and a number of controls."""

INQ_NAME: dict[tuple[str, int], str] = {
    **{NAMES[name.lower()]: name for name in ("X", "Y", "Z", "H", "S", "Sdg", "T", "Tdg", "SX")},
    **{NAMES[name.lower()]: name for name in ("SXdg", "Rx", "Ry", "Rz", "P", "U", "CX", "CZ")},
    ("swap", 0): "SWAP",
    ("id", 0): "I",
    ("ecr", 0): "ECR",
}
"""The gates of InQuIR, with their spelling in `.inq` files."""
_ELEMENTARY = frozenset(form for form in INQ_NAME if BASES[form[0]].definition is None)


def named_gate(name: str, angles: tuple[Angle, ...] = (), controls: int = 0) -> Gate:
    if name not in NAMES:
        raise InputError(f"unknown gate '{name}'{suggestion(name, NAMES)}")
    base, own_controls = NAMES[name]
    if len(angles) != BASES[base].angles:
        expected = counted(BASES[base].angles, "angle")
        raise InputError(f"gate '{name}' takes {expected}, not {len(angles)}")
    if not all(isinstance(angle, Formula) or math.isfinite(angle) for angle in angles):
        raise InputError(f"an angle of gate '{name}' is not a finite number")
    return Gate(base, angles, own_controls + controls)


def unfolded(gate: Gate, qubits: tuple[int, ...]) -> list[Step]:
    """The gate in terms of bases that have no definition: one-qubit gates and swap."""
    definition = BASES[gate.base].definition
    if definition is None:
        return [(gate, qubits)]
    controls, targets = qubits[: gate.controls], qubits[gate.controls :]
    return [
        (part.controlled(gate.controls), (*controls, *(targets[w] for w in wires)))
        for part, wires in definition(*gate.angles)
    ]


_INVERSE_BASE = {"s": "sdg", "sdg": "s", "t": "tdg", "tdg": "t", "sx": "sxdg", "sxdg": "sx"}


def inverse(gate: Gate) -> Gate:
    """The inverse of an unfolded gate."""
    angles = tuple(-angle for angle in gate.angles)
    if gate.base == "u":
        angles = (angles[0], angles[2], angles[1])
    return Gate(_INVERSE_BASE.get(gate.base, gate.base), angles, gate.controls)


_TARGET_ROLE = {
    **dict.fromkeys(("id", "z", "s", "sdg", "t", "tdg", "rz", "p"), "z"),
    **dict.fromkeys(("x", "sx", "sxdg", "rx"), "x"),
}
_TARGET_ROLES = {name: (_TARGET_ROLE.get(name, "any"),) * b.qubits for name, b in BASES.items()}


def euler_turns(gate: Gate) -> list[tuple[str, Angle]]:
    """A one-qubit gate that has angles, up to its phase, as turns about x, y and z in order."""
    if gate.base == "u":
        theta, phi, lam = gate.angles
        return [("z", lam), ("y", theta), ("z", phi)]
    return [(gate.base[1:] or "z", gate.angles[0])]


def gate_roles(gate: Gate) -> tuple[str, ...]:
    """For each operand, the Pauli that the gate commutes with there, or `any` for neither."""
    return ("z",) * gate.controls + _TARGET_ROLES[gate.base]
