"""What the four composite operations stand for, defined once for passes and analyses."""

from collections.abc import Callable
from typing import Protocol, TypeVar

from xdsl.ir import Operation

from inquir.dialects import inquir
from inquir.gates.table import CX, SWAP, Gate, H, X, Z

Value = TypeVar("Value")


class Primitives(Protocol[Value]):
    """The operations that a composite is made of; messages go to its own peer and label."""

    def gate(self, gate: Gate, qubits: tuple[Value, ...], condition: Value | None) -> None: ...
    def measure(self, qubit: Value) -> Value: ...
    def init(self) -> Value: ...
    def free(self, qubit: Value) -> None: ...
    def send(self, bit: Value) -> None: ...
    def recv(self) -> Value: ...


def _finish_cx(do: Primitives[Value], qubit: Value, half: Value, correction: Gate) -> None:
    outcome = do.measure(half)
    do.free(half)
    do.send(outcome)
    do.gate(correction, (qubit,), do.recv())


def _rcxc(do: Primitives[Value], qubit: Value, half: Value) -> None:
    do.gate(CX, (qubit, half), None)
    _finish_cx(do, qubit, half, Z)


def _rcxt(do: Primitives[Value], qubit: Value, half: Value) -> None:
    do.gate(CX, (half, qubit), None)
    do.gate(H, (half,), None)
    _finish_cx(do, qubit, half, X)


def _qsend(do: Primitives[Value], qubit: Value, half: Value) -> None:
    do.gate(CX, (qubit, half), None)
    do.gate(H, (qubit,), None)
    for outcome in (do.measure(qubit), do.measure(half)):
        do.send(outcome)
    do.free(qubit)
    do.free(half)


def _qrecv(do: Primitives[Value], half: Value) -> Value:
    qubit = do.init()
    first, second = do.recv(), do.recv()
    do.gate(Z, (half,), first)
    do.gate(X, (half,), second)
    do.gate(SWAP, (qubit, half), None)
    do.free(half)
    return qubit


EXPANSIONS: dict[type[Operation], Callable[..., object]] = {
    inquir.RcxcOp: _rcxc,
    inquir.RcxtOp: _rcxt,
    inquir.QsendOp: _qsend,
    inquir.QrecvOp: _qrecv,
}
"""Each takes the primitives and the operation's operands, and gives its result if it has one."""
