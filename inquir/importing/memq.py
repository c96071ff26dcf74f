"""Reads what memq-dqc writes. Its operations are defined here, as a user defines another tool's.

The text is first respelled where it is no valid OpenQASM, or leaves something unsaid. Every
statement stays on its line.
"""

import re
from collections.abc import Iterable, Iterator

from inquir.dialects.reading import FlatUnit
from inquir.errors import InputError, Position
from inquir.files import Source, with_plain_spaces
from inquir.flat.instructions import Instruction, walk
from inquir.gates.table import SWAP
from inquir.importing.reading import qubit_names

OPERATIONS = Source(
    """
    def catent(qubit control, qubit target, qubit near, qubit far) {
      reset near; reset far; h near; cx near, far;
      cx control, near;
      if (measure near) x far;
    }
    def catdisent(qubit control, qubit target, qubit near, qubit far) {
      h far;
      if (measure far) z control;
    }
    gate rcx control, target, near, far { cx far, target; }
    gate rcz control, target, near, far { cz far, target; }
    gate rcp(angle_) control, target, near, far { cp(angle_) far, target; }
    gate rcry(angle_) control, target, near, far { cry(angle_) far, target; }
    def rswap(qubit a, qubit b, qubit from_a, qubit to_b, qubit to_a, qubit from_b) {
      reset from_a; reset to_b; h from_a; cx from_a, to_b;
      reset from_b; reset to_a; h from_b; cx from_b, to_a;
      cx a, from_a; h a;
      cx b, from_b; h b;
      if (measure a) z to_b;
      if (measure from_a) x to_b;
      if (measure b) z to_a;
      if (measure from_b) x to_a;
      reset a; swap a, to_a;
      reset b; swap b, to_b;
    }
    """,
    "distgates.inc",
)
_INCLUDE = re.compile(r'^\s*include\s+"[^"\n]*distgates\.inc"\s*;', re.MULTILINE)
_DECLARATION = re.compile(r"\bqubit\s*\[\s*([0-9]{1,9})\s*\]\s*([qc])([0-9]{1,9})\s*;")
_QUBIT = r"[qc][0-9]{1,9}\s*\[\s*[0-9]{1,9}\s*\]"
_CALL = re.compile(rf"\b(\w+)(\s*\([^;]*?\)\s*|\s+)({_QUBIT}(?:\s*,\s*{_QUBIT})*)\s*;")
_REMOTE = ("rcx", "rcz", "rcp", "rcry", "rswap")
_GROUPING = ("catent", "catdisent")


def wrote(source: object, *, is_placed: bool) -> bool:
    """It includes its operations only if it uses any. Otherwise its registers' names tell."""
    if not isinstance(source, Source):
        return False
    names = nodes(source)
    return bool(_INCLUDE.search(source.text)) or (not is_placed and {"q0", "c0"} <= names.keys())


def nodes(source: Source) -> dict[str, int]:
    """The registers `q3` and `c3` are on node 3."""
    declared = _DECLARATION.findall(source.text)
    return {kind + node: int(node) for _, kind, node in declared}


def _operands(call: re.Match[str]) -> list[str]:
    return re.sub(r"\s", "", call[3]).split(",")


def _node(operand: str) -> str:
    return operand[1:].partition("[")[0]


def _in_place_of(old: re.Match[str], new: str) -> str:
    return new + "\n" * (old[0].count("\n") - new.count("\n"))


def respelled(source: Source) -> Source:
    text = with_plain_spaces(source.text)
    sizes = {kind + node: int(size) for size, kind, node in _DECLARATION.findall(text)}
    if not any(name[0] == "c" for name in sizes):  # it may leave the choice of pairs open
        text = _DECLARATION.sub(lambda found: f"{found[0]} qubit[3] c{found[3]};", text)
    # Some networks number a node's communication qubits on from its data qubits.
    named = re.findall(r"\b(c[0-9]+)\[([0-9]{1,9})\]", text)
    skipped = {c: sizes.get(f"q{c[1:]}", 0) for c, n in named if int(n) >= sizes.get(c, int(n) + 1)}
    group: list[str] = []

    def renumbered(operand: str) -> str:
        register, _, index = operand[:-1].partition("[")
        return f"{register}[{int(index) - skipped.get(register, 0)}]"

    def statement(call: re.Match[str]) -> str:
        name, operands, more = call[1], list(map(renumbered, _operands(call))), ""
        if name == "rcz" and operands[1:2] == group[:1]:  # a group may share either operand
            operands = [operands[1], operands[0], *operands[:1:-1]]
        if name in _REMOTE + _GROUPING and len(operands) == 2:
            indices = (1, 2) if name == "rswap" else (0,)
            operands += [f"c{_node(each)}[{n}]" for n in indices for each in operands]
        if name in _GROUPING:
            group[:] = operands if name == "catent" else ()
        elif name in ("x", "y") and operands == group[:1]:  # a flip must reach the linked copy too
            more = f" x {group[-1]};"
        return _in_place_of(call, f"{name}{call[2]}{', '.join(operands)};{more}")

    return Source(_CALL.sub(statement, text), source.name)


def without_protocols(source: Source) -> Source:
    """The circuit that it stands for: each remote gate as a plain one."""

    def statement(call: re.Match[str]) -> str:
        if call[1] in _REMOTE:
            return _in_place_of(call, f"{call[1][1:]}{call[2]}{', '.join(_operands(call)[:2])};")
        return _in_place_of(call, "") if call[1] in _GROUPING else call[0]

    return Source(_CALL.sub(statement, with_plain_spaces(source.text)), source.name)


def placement(plain: FlatUnit, original: FlatUnit) -> tuple[dict[str, str], dict[str, str]]:
    """Where the original's qubits start and end, which memq-dqc does not record.

    It keeps the order of the gates and only adds swaps. So with all swaps read as a change of
    names, the first gate on each qubit shows which wire it started in. A wrong answer can only make
    the proof fail.
    """
    ours, theirs = qubit_names(original), qubit_names(plain)
    now_ours, now_theirs = {qubit: qubit for qubit in ours}, {wire: wire for wire in theirs}
    gates = list(_unswapped(original.code, now_ours)), list(_unswapped(plain.code, now_theirs))
    needed, start = {qubit for step in gates[0] for qubit in step.qubits}, dict[int, int]()
    for own, other in zip(*gates):
        if len(start) == len(needed):
            break
        if (own.gate and own.gate.name) != (other.gate and other.gate.name):
            raise _unlike(other.position)
        for qubit, wire in zip(own.qubits, other.qubits):
            if qubit not in start and wire in start.values():
                raise _unlike(other.position)
            start.setdefault(qubit, wire)
    # A qubit that is only swapped may be in any wire that no gate acts on.
    only_swapped = [q for at, q in now_ours.items() if q not in needed and at != q]
    acted_on = {wire for step in gates[1] for wire in step.qubits}.union(start.values())
    idle = [wire for wire, name in theirs.items() if name[0] == "q" and wire not in acted_on]
    if len(start) < len(needed) or len(idle) < len(only_swapped):
        raise _unlike(None)
    start.update(zip(only_swapped, sorted(idle, key=lambda wire: now_theirs[wire] == wire)))
    end = {wire: at for at, wire in now_theirs.items()}
    return (
        {ours[qubit]: theirs[wire] for qubit, wire in sorted(start.items())},
        {ours[at]: theirs[end[start[qubit]]] for at, qubit in now_ours.items() if qubit in start},
    )


def _unswapped(code: Iterable[Instruction], now: dict[int, int]) -> Iterator[Instruction]:
    """The gates and measurements but for swaps, on the qubits in which their states started."""
    for step in walk(code):
        if step.plain_gate == SWAP:
            a, b = step.qubits
            now[a], now[b] = now[b], now[a]
        elif step.operation:
            yield step.renamed(now, {})


def _unlike(position: Position | None) -> InputError:
    cause = "the gates are not those of the original circuit, so its qubits cannot be traced"
    return InputError(f"{cause}; give the circuit that memq-dqc was given, or --starts", position)
