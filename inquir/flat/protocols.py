"""What each protocol stands for, in gates, measurements and messages.

Passes expand protocols from these definitions, the runtime executes them, and the planner takes its
prices from them.
"""

from collections.abc import Callable, Container, Iterable, Sequence
from itertools import pairwise
from math import pi
from typing import Any

from inquir.flat import instructions as ins
from inquir.flat.instructions import Instruction, Qubits
from inquir.flat.writer import Numbering, Writer
from inquir.gates.synthesis import elementary_steps
from inquir.gates.table import CX, SWAP, Gate, H, X, Z
from inquir.machine.model import Pool


def expand(step: Instruction, out: Writer) -> None:
    """Writes the definition of one of `EXPANSIONS`, with the protocol's own origin."""
    out.origin = step.origin
    EXPANSIONS[type(step)](out, step)


def expanded(
    code: Iterable[Instruction], numbers: Numbering, kinds: Container[type[Instruction]]
) -> list[Instruction]:
    """The code with the protocols of these kinds spelled out."""
    out = Writer(numbers)
    for step in code:
        if type(step) in kinds:
            expand(step, out)
        elif type(step) is ins.Loop:
            out.code.append(step.with_body(expanded(step.body, numbers, kinds)))
        else:
            out.code.append(step)
    return out.code


# Protocols between two nodes, in one global order. Bits reach other nodes by themselves.


def _cat_entangler(out: Writer, basis: str, qubits: Qubits) -> None:
    *sources, near, far = qubits
    if basis == "x":
        out.gate(CX, (near, sources[0]))
        out.gate(H, (near,))
    else:
        for gate, wires in elementary_steps(X.controlled(len(sources))):
            out.gate(gate, tuple([qubits[wire] for wire in wires]))
    out.gate(Z if basis == "x" else X, (far,), out.measure(near))


def _cat_disentangler(out: Writer, basis: str, qubits: Qubits) -> None:
    sources, copy = qubits[:-1], qubits[-1]
    if basis == "x":
        out.gate(X, sources, out.measure(copy))
        return
    out.gate(H, (copy,))
    outcome, count = out.measure(copy), len(sources)
    steps = elementary_steps(Z.controlled(count - 1) if count < 3 else Gate("p", (pi,), count - 1))
    # Without the phases between them, CX gates that only compute parities cancel each other.
    cx_gates_cancel = all(gate.base != "h" for gate, _ in steps)
    for gate, wires in steps:
        condition = () if gate == CX and cx_gates_cancel else (outcome,)
        out.gate(gate, tuple([sources[wire] for wire in wires]), *condition)


def pair_by_swapping(out: Writer, pair: ins.Pair, route: Sequence[int], *, parallel: bool) -> None:
    """A pair on each link of the route, and an entanglement swap at each node between them.

    If the swaps are `parallel`, their corrections are combined into one at each end. Otherwise
    each swap waits for the correction from the one before.
    """
    near, far = pair.qubits
    halves = [near, *[out.numbers.qubit() for _ in range(2 * len(route) - 4)], far]
    for link, ends in zip(pairwise(route), zip(halves[::2], halves[1::2])):
        out.add(ins.Pair(link, ends, False, pair.ports))
    outcomes = []
    for n in range(1, len(halves) - 1, 2):
        out.add(ins.EntSwap((halves[n], halves[n + 1]), z_bit := out.numbers.bit(2)))
        outcomes.append(z_bit)
        if not parallel:
            out.gate(Z, (near,), z_bit)
            out.gate(X, (halves[n + 2],), z_bit + 1)
    if parallel and outcomes:
        out.gate(Z, (near,), out.parity(outcomes))
        out.gate(X, (far,), out.parity([z_bit + 1 for z_bit in outcomes]))


def _remote_cx(out: Writer, step: ins.RemoteCx) -> None:
    control, target, near, far = step.qubits
    _cat_entangler(out, "z", (control, near, far))
    out.free(near)
    out.gate(CX, (far, target))
    _cat_disentangler(out, "z", (control, far))
    out.free(far)


def _teleport(out: Writer, step: ins.Teleport) -> None:
    """Makes a copy, and drops the original. The caller gives the far half the new name."""
    for qubit, near, far, _ in step.trips:
        _cat_entangler(out, "z", (qubit, near, far))
        out.free(near)
        _cat_disentangler(out, "z", (far, qubit))
        out.free(qubit)


# One node's side of a protocol, as the InQuIR paper defines it.


def _finish_cx(out: Writer, step: ins.Composite, correction: Gate) -> None:
    qubit, half = step.qubits
    outcome = out.measure(half)
    out.free(half)
    out.send(step.message, outcome)
    out.gate(correction, (qubit,), out.recv(step.message.reply))


def _rcxc(out: Writer, step: ins.Rcxc) -> None:
    out.gate(CX, step.qubits)
    _finish_cx(out, step, Z)


def _rcxt(out: Writer, step: ins.Rcxt) -> None:
    out.gate(CX, step.qubits[::-1])
    out.gate(H, step.qubits[1:])
    _finish_cx(out, step, X)


def _qsend(out: Writer, step: ins.Qsend) -> None:
    qubit, half = step.qubits
    out.gate(CX, (qubit, half))
    out.gate(H, (qubit,))
    for outcome in (out.measure(qubit), out.measure(half)):
        out.send(step.message, outcome)
    out.free(qubit)
    out.free(half)


def _qrecv(out: Writer, step: ins.Qrecv) -> None:
    out.add(ins.Init(Pool(step.message.own.node, None, step.site), step.moved))
    first, second = out.recv(step.message), out.recv(step.message)
    out.gate(Z, step.qubits, first)
    out.gate(X, step.qubits, second)
    out.gate(SWAP, step.moved + step.qubits)
    out.free(*step.qubits)


# What circuits have and processes lack.


def _reset(out: Writer, step: ins.Reset) -> None:
    inner = Writer(out.numbers, out.origin) if step.bits else out
    inner.gate(X, step.qubits, inner.measure(*step.qubits))
    if step.bits:
        out.add(ins.If(len(inner.code), step.bits, inner.code))


def _measure(out: Writer, step: ins.Measure) -> None:
    """A measurement under a condition becomes a branch."""
    if not step.bits:
        out.code.append(step)
        return
    (condition, otherwise), inner = step.bits, Writer(out.numbers, out.origin)
    for bit in (inner.measure(*step.qubits), otherwise):
        inner.add(ins.Yield(bits=(bit,), result=step.result))
    out.add(ins.If(len(inner.code) - 1, (condition,), inner.code))


SHARES = frozenset((ins.Share, ins.Unshare))
COMPOSITES = frozenset((ins.Rcxc, ins.Rcxt, ins.Qsend, ins.Qrecv))
CIRCUIT_FORMS = frozenset((ins.Reset, ins.Measure))

EXPANSIONS: dict[type[Instruction], Callable[[Writer, Any], None]] = {
    ins.Share: lambda out, step: _cat_entangler(out, step.basis, step.qubits),
    ins.Unshare: lambda out, step: _cat_disentangler(out, step.basis, step.qubits),
    ins.RemoteCx: _remote_cx,
    ins.Teleport: _teleport,
    ins.Rcxc: _rcxc,
    ins.Rcxt: _rcxt,
    ins.Qsend: _qsend,
    ins.Qrecv: _qrecv,
    ins.Reset: _reset,
    ins.Measure: _measure,
}
