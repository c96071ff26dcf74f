"""The gates that a file may use without defining them, each exact in phase."""

import re
from collections.abc import Callable, Sequence
from functools import partial
from math import pi
from typing import NamedTuple

from inquir.errors import InputError, counted
from inquir.gates.angles import Angle
from inquir.gates.modifiers import controlled, global_phase, inverted
from inquir.gates.table import BASES, CCX, CX, NAMES, SWAP, Gate, H, S, Step, phase


class Builtin(NamedTuple):
    """Either a `form` of the gate table, as a base and its controls, or `steps` from the angles."""

    angles: int
    qubits: int
    form: tuple[str, int] | None = None
    steps: Callable[..., list[Step]] | None = None


BARRIER = Gate("barrier")


def _on(base: str, qubit: int, *angles: Angle) -> Step:
    return Gate(base, angles), (qubit,)


def _cx(control: int = 0, target: int = 1) -> Step:
    return CX, (control, target)


def _around(before: list[Step], inside: list[Step]) -> list[Step]:
    return before + inside + inverted(before)


def _r(theta: Angle, phi: Angle) -> list[Step]:
    """A rotation by theta about the axis at phi in the XY plane."""
    return [_on("u", 0, theta, phi - pi / 2, pi / 2 - phi)]


def _xx_yy(xx: Angle, yy: Angle) -> list[Step]:
    """exp(-i (xx XX + yy YY) / 2)"""
    turn = [_on("rx", 0, pi / 2), _on("rx", 1, pi / 2), _cx()]
    return _around(turn, [_on("rx", 0, xx), _on("rz", 1, yy)])


def _ryy(theta: Angle) -> list[Step]:
    return _around([_on("rx", 0, pi / 2), _on("rx", 1, pi / 2)], [(Gate("rzz", (theta,)), (0, 1))])


def _rzx(theta: Angle) -> list[Step]:
    return _around([(H, (1,)), _cx()], [_on("rz", 1, theta)])


def _xx_yy_zz(xx: Angle, yy: Angle, zz: Angle) -> list[Step]:
    return [*_xx_yy(xx, yy), (Gate("rzz", (zz,)), (0, 1))]


def _xx_plus_yy(theta: Angle, beta: Angle) -> list[Step]:
    return _around([_on("rz", 0, beta)], _xx_yy(theta / 2, theta / 2))


def _xx_minus_yy(theta: Angle, beta: Angle) -> list[Step]:
    return _around([_on("rz", 1, -beta)], _xx_yy(theta / 2, -theta / 2))


def _iswap() -> list[Step]:
    return [(S, (0,)), (S, (1,)), (H, (0,)), _cx(), _cx(1, 0), (H, (1,))]


def _pswap(theta: Angle) -> list[Step]:
    return [_cx(), (phase(theta), (1,)), _cx(), (SWAP, (0, 1))]


def _fsim(theta: Angle, phi: Angle) -> list[Step]:
    return [*_xx_yy(theta, theta), (Gate("p", (-phi,), 1), (0, 1))]


def _molmer_sorensen(first: Angle, second: Angle, theta: Angle) -> list[Step]:
    turn = [_on("rz", 0, -first), _on("rz", 1, -second)]
    return _around(turn, [(Gate("rxx", (theta,)), (0, 1))])


def _phase_of_state(values: tuple[int, ...], theta: Angle) -> list[Step]:
    return controlled([global_phase(theta)], range(len(values)), values)


def _phased_xz(x: Angle, z: Angle, axis: Angle) -> list[Step]:
    """The exponents are in half turns."""
    return [global_phase(pi * x / 2), *_r(pi * x, pi * axis), _on("p", 0, pi * z)]


def _diagonal(*angles: Angle) -> list[Step]:
    """The phases of the basis states after the first, with the first qubit as the highest bit."""
    width, steps = len(angles).bit_length(), []
    for state, angle in enumerate(angles, 1):
        steps += _phase_of_state(tuple(map(int, f"{state:0{width}b}")), angle)
    return steps


def _form(base: str, controls: int = 0) -> Builtin:
    return Builtin(BASES[base].angles, BASES[base].qubits + controls, (base, controls))


def _made(angles: int, qubits: int, steps: Callable[..., list[Step]]) -> Builtin:
    return Builtin(angles, qubits, None, steps)


_STANDARD = {
    **{name: _form(*form) for name, form in NAMES.items() if name != "ecr"},
    "U": _form("u"),
    "CX": _form("x", 1),
    "phase": _form("p"),
    "cphase": _form("p", 1),
    "gphase": _form("p", -1),
}
"""Qiskit's extended `qelib1.inc`, and `stdgates.inc`."""
_QUANTINUUM = {
    "Rz": _form("rz"),
    "RZZ": _form("rzz"),
    "U1q": _made(2, 1, _r),
    "ZZ": _made(0, 2, lambda: [(Gate("rzz", (pi / 2,)), (0, 1))]),
    "Rxxyyzz": _made(3, 2, _xx_yy_zz),
}
_BRAKET = {
    "i": _form("id"),
    "si": _form("sdg"),
    "ti": _form("tdg"),
    "v": _form("sx"),
    "vi": _form("sxdg"),
    "cv": _form("sx", 1),
    "cnot": _form("x", 1),
    "ccnot": _form("x", 2),
    "phaseshift": _form("p"),
    "cphaseshift": _form("p", 1),
    **{
        f"cphaseshift{a}{b}": _made(1, 2, partial(_phase_of_state, (a, b)))
        for a, b in ((0, 0), (0, 1), (1, 0))
    },
    "xx": _form("rxx"),
    "yy": _made(1, 2, _ryy),
    "zz": _form("rzz"),
    "xy": _made(1, 2, lambda theta: _xx_yy(-theta / 2, -theta / 2)),
    "pswap": _made(1, 2, _pswap),
    "prx": _made(2, 1, _r),
    "gpi": _made(1, 1, lambda phi: [_on("u", 0, pi, phi, pi - phi)]),
    "gpi2": _made(1, 1, partial(_r, pi / 2)),
    "ms": _made(3, 2, _molmer_sorensen),
}
_BQSKIT = {
    "st": _made(0, 1, lambda: [_on("p", 0, pi / 8)]),
    "pxz": _made(3, 1, _phased_xz),
    "b": _made(0, 2, partial(_xx_yy, -pi / 2, -pi / 4)),
    "sqisw": _made(0, 2, partial(_xx_yy, -pi / 4, -pi / 4)),
    "syc": _made(0, 2, partial(_fsim, pi / 2, pi / 6)),
    "fsim": _made(2, 2, _fsim),
    "iccx": _made(0, 3, lambda: [(CCX, (0, 1, 2)), (S.controlled(1), (0, 1))]),
}
_MQT = {
    "r": _made(2, 1, _r),
    "dcx": _made(0, 2, lambda: [_cx(), _cx(1, 0)]),
    "ecr": _form("ecr"),
    "iswap": _made(0, 2, _iswap),
    "iswapdg": _made(0, 2, lambda: inverted(_iswap())),
    "ryy": _made(1, 2, _ryy),
    "rzx": _made(1, 2, _rzx),
    "xx_plus_yy": _made(2, 2, _xx_plus_yy),
    "xx_minus_yy": _made(2, 2, _xx_minus_yy),
}
_OLDER_QISKIT = {"c3sx": _STANDARD["c3sqrtx"], "rcccx": _STANDARD["rc3x"]}
"""Older versions of Qiskit wrote these, and the many-controlled gates below, with no definition."""
_UNDER_ALL_OTHER_QUBITS = {
    **dict.fromkeys(("mcx", "mcx_gray"), "x"),
    **dict.fromkeys(("mcp", "mcphase", "mcu1"), "p"),
    "mcz": "z",
}
_COUNTED_CONTROLS = re.compile(r"c([1-9][0-9]?)([xz])")
_NAMED = _STANDARD | _QUANTINUUM | _BRAKET | _BQSKIT | _MQT | _OLDER_QISKIT
_CONTROLLABLE = {name: gate for name, gate in (_STANDARD | _MQT).items() if gate.qubits}
# Qiskit numbers the delays of a circuit when it writes version 2.
_WAITING = re.compile(r"sleep|delay(_[0-9]+)?")
_ORDERING = re.compile(r"(?:order|group)([1-9][0-9]?)")

_IN_TURNS = "Braket gives its angles in radians, and IonQ in turns"
_DISPUTED = {
    **dict.fromkeys(
        ("mpry", "mprz"), "BQSKit writes this one name whichever of its qubits is the target"
    ),
    **dict.fromkeys(
        ("mcx_recursive", "mcx_vchain"), "the name does not say which qubits are ancillas"
    ),
}
_DISPUTED_IN_VERSION_2 = {
    "cv": "in Braket and BQSKit it controls sx, and in pytket rx(pi/2)",
    **dict.fromkeys(("gpi", "gpi2", "ms", "zz"), _IN_TURNS),
}
_SYNONYMS = {"hadamard": "h", "not": "x", "toffoli": "ccx", "fredkin": "cswap", "cnot": "cx"}


def dispute(name: str, version: int) -> str | None:
    """Why the name has no one meaning. Braket writes only version 3, and there its names win."""
    return _DISPUTED.get(name) or (_DISPUTED_IN_VERSION_2.get(name) if version == 2 else None)


def builtin(name: str, qubits: int) -> Builtin | None:
    """`qubits` is the width of the call, for the gates that come in any width."""
    if name in _NAMED:
        return _NAMED[name]
    if _WAITING.fullmatch(name):
        return _made(1, 1, lambda _duration: [])
    if name == "diag" and 0 < qubits < 20:
        return _made(2**qubits - 1, qubits, _diagonal)
    if name in _UNDER_ALL_OTHER_QUBITS:
        return _form(_UNDER_ALL_OTHER_QUBITS[name], max(1, qubits - 1))
    if found := _COUNTED_CONTROLS.fullmatch(name):
        return _form(found[2], int(found[1]))
    if found := _ORDERING.fullmatch(name):
        return _made(0, int(found[1]), lambda: [(BARRIER, tuple(range(int(found[1]))))])
    base = name.lstrip("c")
    return (
        _with_controls(_CONTROLLABLE[base], len(name) - len(base))
        if base in _CONTROLLABLE
        else None
    )


def has_any_width(name: str) -> bool:
    return name == "diag" or name in _UNDER_ALL_OTHER_QUBITS


def misfit(name: str, wanted: tuple[int, int], given: tuple[int, int]) -> str | None:
    """What is wrong with a call, if its numbers of angles and qubits are not those wanted."""
    for noun, right, found in zip(("angle", "qubit"), wanted, given):
        if found != right:
            return f"gate '{name}' takes {counted(right, noun)}, not {found}"
    return None


def require_distinct(qubits: Sequence[int], gate: str) -> None:
    if len(set(qubits)) < len(qubits):
        raise InputError(f"gate '{gate}' is given the same qubit twice")


def under_controls(steps: Sequence[Step], values: Sequence[int]) -> list[Step]:
    """The steps under new controls, which take the first wires and must have these values."""
    count = len(values)
    shifted = [(gate, tuple([wire + count for wire in wires])) for gate, wires in steps]
    return controlled(shifted, range(count), values)


def steps_of(name: str, angles: tuple[Angle, ...], qubits: int) -> list[Step]:
    """A gate of this library on the wires 0, 1, 2 and so on."""
    gate = builtin(name, qubits)
    if gate is None or gate[:2] != (len(angles), qubits):
        raise InputError(f"the gate '{name}' has the wrong number of angles or qubits")
    if gate.form is not None:
        return [(Gate(gate.form[0], angles, gate.form[1]), tuple(range(qubits)))]
    assert gate.steps is not None
    return gate.steps(*angles)


def may_be_opaque(name: str, angles: int, qubits: int) -> bool:
    """Whether `opaque` with this signature names a built-in gate, not a gate of the file's own."""
    is_usual = name in _STANDARD or name in _QUANTINUUM or _WAITING.fullmatch(name)
    gate = builtin(name, qubits) if is_usual else None
    return gate is not None and gate[:2] == (angles, qubits)


def _with_controls(gate: Builtin, count: int) -> Builtin:
    """MQT writes a `c` for each control, which also gives `cs`, `ct`, `ccz` and `ccp`."""
    if gate.form is not None:
        return _form(gate.form[0], gate.form[1] + count)

    def steps(*angles: Angle) -> list[Step]:
        assert gate.steps is not None
        return under_controls(gate.steps(*angles), [1] * count)

    return _made(gate.angles, gate.qubits + count, steps)


def same_gate(name: str, angles: int, qubits: int) -> str | None:
    """The standard name that an unknown one surely means. A merely similar name is another gate."""
    spelling = _SYNONYMS.get(name.lower(), name.lower())
    return (
        spelling if spelling in _STANDARD and _STANDARD[spelling][:2] == (angles, qubits) else None
    )
