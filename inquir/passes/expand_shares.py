from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from math import pi

from xdsl.context import Context
from xdsl.dialects.builtin import ModuleOp, i1
from xdsl.ir import Block, SSAValue
from xdsl.passes import ModulePass

from inquir.dialects import inquir, remote
from inquir.dialects.attributes import gate_properties
from inquir.dialects.building import adopt, append, discard, drain, operands_of, walk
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
    if not any(type(op) in (remote.ShareOp, remote.UnshareOp) for op in walk(block)):
        return
    for op in drain(block):
        if type(op) is remote.ShareOp:
            *sources, near, far = operands_of(op)
            _share(block, op.basis.data, sources, near, far)
        elif type(op) is remote.UnshareOp:
            *sources, copy = operands_of(op)
            _unshare(block, op.basis.data, sources, copy)
        else:
            adopt(block, op)
            continue
        discard(op)


def _gate(block: Block, gate: Gate, *operands: SSAValue) -> None:
    append(block, inquir.GateOp, operands, (), gate_properties(gate, len(operands) > gate.width))


def _measure(block: Block, qubit: SSAValue) -> SSAValue:
    return append(block, inquir.MeasureOp, (qubit,), (i1,)).bit


def _native(gate: Gate) -> Iterable[Step]:
    return to_native(gate, tuple(range(gate.width)))


def _share(
    block: Block, basis: str, sources: Sequence[SSAValue], near: SSAValue, far: SSAValue
) -> None:
    if basis == "x":
        _gate(block, CX, near, sources[0])
        _gate(block, H, near)
    else:
        qubits = (*sources, near)
        for gate, wires in _native(X.controlled(len(sources))):
            _gate(block, gate, *(qubits[wire] for wire in wires))
    _gate(block, Z if basis == "x" else X, far, _measure(block, near))


def _unshare(block: Block, basis: str, sources: Sequence[SSAValue], copy: SSAValue) -> None:
    if basis == "x":
        _gate(block, X, sources[0], _measure(block, copy))
        return
    _gate(block, H, copy)
    outcome = _measure(block, copy)
    count = len(sources)
    correction = Z.controlled(count - 1) if count < 3 else Gate("p", (pi,), count - 1)
    steps = list(_native(correction))
    # Where the CX gates only visit parities, they cancel by themselves and need not wait.
    by_parities = all(gate.base != "h" for gate, _ in steps)
    for gate, wires in steps:
        guard = () if gate == CX and by_parities else (outcome,)
        _gate(block, gate, *(sources[wire] for wire in wires), *guard)
