from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from math import pi
from typing import NamedTuple

from xdsl.context import Context
from xdsl.dialects.builtin import LocationAttr, ModuleOp, i1
from xdsl.ir import Block, OpResult, SSAValue
from xdsl.passes import ModulePass

from inquir.dialects import inquir, remote
from inquir.dialects.attributes import gate_properties
from inquir.dialects.building import adopt, append, discard, drain, operands_of, set_operand
from inquir.dialects.modules import units
from inquir.gates.synthesis import to_native
from inquir.gates.table import CX, Gate, H, Step, X, Z


@dataclass(frozen=True)
class ExpandShares(ModulePass):
    """Rewrites `remote.share` and `remote.unshare` into gates, a measurement and a correction."""

    name = "expand-shares"

    def apply(self, ctx: Context, op: ModuleOp) -> None:
        for program in units(op, remote.ProgramOp):
            expand_shares(program.block)


def expand_shares(block: Block) -> None:
    """In bulk rather than as rewrite patterns, whose driver would take longer than compiling."""
    for op in drain(block):
        if type(op) is remote.ShareOp or type(op) is remote.UnshareOp:
            expand_share(op, block)
        else:
            adopt(block, op)


def expand_share(op: remote.ShareOp | remote.UnshareOp, block: Block) -> None:
    expand = _cat_entangler if type(op) is remote.ShareOp else _cat_disentangler
    expand(_Writer(block, op.location), op.basis.data, *operands_of(op))
    discard(op)


def expand_protocols(block: Block) -> None:
    """Also spell out `remote.cx` and teleportation, so that only local operations remain."""
    expand_shares(block)
    for op in drain(block):
        do, operands = _Writer(block, op.location), operands_of(op)
        if type(op) is remote.CxOp:
            control, target, near, far = operands
            _cat_entangler(do, "z", control, near, far)
            do.free(near)
            do.gate(CX, (far, target))
            _cat_disentangler(do, "z", control, far)
            do.free(far)
        elif type(op) is remote.TeleportOp or type(op) is remote.ExchangeOp:
            for index, moved in enumerate(op.results):
                _teleport(do, moved, *operands[3 * index : 3 * index + 3])
        else:
            adopt(block, op)
            continue
        discard(op)


class _Writer(NamedTuple):
    block: Block
    location: LocationAttr

    def gate(self, gate: Gate, qubits: Sequence[SSAValue], *condition: SSAValue) -> None:
        properties = gate_properties(gate, bool(condition))
        append(self.block, inquir.GateOp, (*qubits, *condition), (), properties, self.location)

    def measure(self, qubit: SSAValue) -> SSAValue:
        (bit,) = append(self.block, inquir.MeasureOp, (qubit,), (i1,), None, self.location).results
        return bit

    def free(self, qubit: SSAValue) -> None:
        append(self.block, inquir.FreeOp, (qubit,), (), None, self.location)


@lru_cache(maxsize=64)
def _native(gate: Gate) -> list[Step]:
    return list(to_native(gate, tuple(range(gate.width))))


def _teleport(do: _Writer, moved: OpResult, qubit: SSAValue, near: SSAValue, far: SSAValue) -> None:
    """Make a copy, and drop the original."""
    _cat_entangler(do, "z", qubit, near, far)
    do.free(near)
    _cat_disentangler(do, "z", far, qubit)
    do.free(qubit)
    for use in list(moved.uses):
        set_operand(use.operation, use.index, far)


def _cat_entangler(do: _Writer, basis: str, *qubits: SSAValue) -> None:
    *sources, near, far = qubits
    if basis == "x":
        do.gate(CX, (near, sources[0]))
        do.gate(H, (near,))
    else:
        for gate, wires in _native(X.controlled(len(sources))):
            do.gate(gate, [qubits[wire] for wire in wires])
    do.gate(Z if basis == "x" else X, (far,), do.measure(near))


def _cat_disentangler(do: _Writer, basis: str, *qubits: SSAValue) -> None:
    *sources, copy = qubits
    if basis == "x":
        do.gate(X, sources, do.measure(copy))
        return
    do.gate(H, (copy,))
    outcome, count = do.measure(copy), len(sources)
    steps = _native(Z.controlled(count - 1) if count < 3 else Gate("p", (pi,), count - 1))
    # Without the phases between them, CX gates that only compute parities cancel each other.
    cx_gates_cancel = all(gate.base != "h" for gate, _ in steps)
    for gate, wires in steps:
        guard = () if gate == CX and cx_gates_cancel else (outcome,)
        do.gate(gate, [sources[wire] for wire in wires], *guard)
