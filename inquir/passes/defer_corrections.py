from collections import deque
from dataclasses import dataclass
from functools import reduce

from xdsl.context import Context
from xdsl.dialects import arith
from xdsl.dialects.builtin import ModuleOp
from xdsl.ir import Block, Operation, SSAValue
from xdsl.passes import ModulePass

from inquir.dialects import bits, inquir, remote
from inquir.dialects.attributes import gate_properties
from inquir.dialects.building import adopt, append, discard, drain, operands_of
from inquir.dialects.modules import machine_of, units
from inquir.gates.table import Gate, X, Z, gate_roles
from inquir.machine.model import Machine
from inquir.progress import track

Parity = frozenset[int]
"""The xor of some bits, each known by its number."""
_NONE: Parity = frozenset()
_WIDEST_PARITY = 16


@dataclass(frozen=True)
class DeferCorrections(ModulePass):
    """Carries conditional X and Z gates past the gates that follow, instead of waiting for them.

    A correction is applied once its bits have arrived or a gate cannot do without it. One that
    reaches a measurement only flips the outcome.
    """

    name = "defer-corrections"

    def apply(self, ctx: Context, op: ModuleOp) -> None:
        for program in units(op, remote.ProgramOp):
            _Frames(program.block, machine_of(program)).run()


@dataclass(slots=True)
class _Qubit:
    """The Paulis that a qubit is still owed, and about when it is ready."""

    value: SSAValue
    node: int
    ready: float = 0
    x: Parity = _NONE
    z: Parity = _NONE
    peer: int | None = None


class _Frames:
    def __init__(self, block: Block, machine: Machine) -> None:
        self._block, self._machine = block, machine
        self._qubits: dict[SSAValue, _Qubit] = {}
        self._parity: dict[SSAValue, Parity] = {}
        self._bits: list[SSAValue] = []
        self._arrival: list[float] = []
        self._built: dict[Parity, SSAValue] = {}
        self._released: dict[tuple[int, int | None], deque[float]] = {}
        self._dropped: list[Operation] = []

    def run(self) -> None:
        for op in track(drain(self._block), "deferring corrections"):
            if type(op) is inquir.GateOp:
                self._gate(op)
            elif type(op) is inquir.MeasureOp:
                self._measure(op)
            elif type(op) is inquir.EntSwapOp:
                self._ent_swap(op)
            elif type(op) is inquir.FreeOp:
                self._release(self._qubits.pop(op.qubit))
                adopt(self._block, op)
            elif type(op) is arith.XOrIOp:
                self._parity[op.result] = self._parity[op.lhs] ^ self._parity[op.rhs]
                self._dropped.append(op)
            else:
                self._other(op)
        for op in self._dropped:
            discard(op)

    def _new_bit(self, value: SSAValue, arrival: float, flip: Parity = _NONE) -> None:
        self._parity[value] = flip ^ {len(self._bits)}
        self._bits.append(value)
        self._arrival.append(arrival)

    def _value(self, parity: Parity) -> SSAValue:
        if parity not in self._built:
            values = [self._bits[bit] for bit in sorted(parity)] or [bits.constant(self._block, 0)]
            self._built[parity] = reduce(lambda a, b: bits.combine(self._block, "^", a, b), values)
        return self._built[parity]

    def _arrives(self, parity: Parity) -> float:
        return max(map(self._arrival.__getitem__, parity), default=0)

    def _pay(self, qubit: _Qubit, pauli: Gate) -> None:
        if pauli is X:
            parity, qubit.x = qubit.x, _NONE
        else:
            parity, qubit.z = qubit.z, _NONE
        if parity:
            operands = (qubit.value, self._value(parity))
            append(self._block, inquir.GateOp, operands, (), gate_properties(pauli, True))
            start = max(qubit.ready, self._arrives(parity))
            qubit.ready = start + self._machine.nodes[qubit.node].single_gate_cost

    def _gate(self, op: inquir.GateOp) -> None:
        gate, values, condition = op.parts()
        qubits = [self._qubits[value] for value in values]
        if condition is not None and gate in (X, Z):
            if gate == X:
                qubits[0].x ^= self._parity[condition]
            else:
                qubits[0].z ^= self._parity[condition]
            discard(op)
            return
        if any(qubit.x or qubit.z for qubit in qubits):
            self._pay_before(gate, qubits, clifford=condition is None and gate.base in _CLIFFORD)
        start = max([qubit.ready for qubit in qubits])
        if condition is not None:
            start = max(start, self._arrives(self._parity[condition]))
            op.operands[len(values)] = self._value(self._parity[condition])
        adopt(self._block, op)
        end = start + self._machine.nodes[qubits[0].node].gate_time(gate)
        for qubit in qubits:
            qubit.ready = end

    def _pay_before(self, gate: Gate, qubits: list[_Qubit], *, clifford: bool) -> None:
        start = max([qubit.ready for qubit in qubits])
        for qubit, role in zip(qubits, gate_roles(gate)):
            for pauli, parity in ((X, qubit.x), (Z, qubit.z)):
                passes = clifford or role == pauli.base
                if parity and (
                    not passes or len(parity) > _WIDEST_PARITY or self._arrives(parity) <= start
                ):
                    self._pay(qubit, pauli)
        if clifford:
            _conjugate(gate, qubits[0], qubits[-1])

    def _measure(self, op: inquir.MeasureOp) -> None:
        qubits = [self._qubits[value] for value in operands_of(op)]
        node = self._machine.nodes[qubits[0].node]
        # A result of the circuit stays a plain measurement, as other formats expect.
        if any(type(use.operation) is inquir.OutputOp for use in op.bit.uses):
            for qubit in qubits:
                self._pay(qubit, X)
        end, flip = max([qubit.ready for qubit in qubits]) + node.measure_cost, _NONE
        for qubit in qubits:
            qubit.ready, flip = end, flip ^ qubit.x
        if len(qubits) == 1:
            qubits[0].z = _NONE
        adopt(self._block, op)
        self._new_bit(op.bit, end + 2 * node.classical_comm_cost, flip)

    def _ent_swap(self, op: inquir.EntSwapOp) -> None:
        first, second = (self._qubits.pop(value) for value in operands_of(op))
        node = self._machine.nodes[first.node]
        first.ready = second.ready = max(first.ready, second.ready) + node.swap_time
        adopt(self._block, op)
        for bit, flip in zip(op.results, (first.z ^ second.z, first.x ^ second.x)):
            self._new_bit(bit, first.ready + 2 * node.classical_comm_cost, flip)
        self._release(first)
        self._release(second)

    def _release(self, qubit: _Qubit) -> None:
        self._released.setdefault((qubit.node, qubit.peer), deque()).append(qubit.ready)

    def _other(self, op: Operation) -> None:
        """Anything else gets its qubits and bits as the program meant them."""
        ready = 0.0
        for user in op.walk() if op.regions else (op,):
            for index, value in enumerate(operands_of(user)):
                if value in self._parity:
                    ready = max(ready, self._arrives(self._parity[value]))
                    user.operands[index] = self._value(self._parity[value])
                elif value in self._qubits:
                    self._pay(self._qubits[value], X)
                    self._pay(self._qubits[value], Z)
                    ready = max(ready, self._qubits[value].ready)
        adopt(self._block, op)
        if type(op) is remote.PairOp:
            self._pair(op)
        elif type(op) is remote.InitOp:
            self._qubits[op.qubit] = _Qubit(op.qubit, op.node.value.data)
        else:
            for index, result in enumerate(op.results):
                if op.dialect_name() == "remote":
                    far = self._qubits[op.operands[3 * index + 2]]
                    self._qubits[result] = _Qubit(result, far.node, ready)
                else:
                    self._new_bit(result, ready)

    def _pair(self, op: remote.PairOp) -> None:
        a, b = op.source.value.data, op.target.value.data
        link, ready = self._machine.link_between.get((a, b)), 0.0
        if link is not None:
            for end in ((a, b), (b, a)):
                if end not in self._released:
                    self._released[end] = deque([0.0] * min(link.capacity, _WIDEST_PARITY))
                ready = max(ready, self._released[end].popleft() if self._released[end] else 0)
            ready += self._machine.expected_pair_time(link)
        near, far = op.results
        self._qubits[near] = _Qubit(near, a, ready, peer=b)
        self._qubits[far] = _Qubit(far, b, ready, peer=a)


_CLIFFORD = ("id", "x", "y", "z", "h", "s", "sdg", "sx", "sxdg", "swap")


def _conjugate(gate: Gate, first: _Qubit, last: _Qubit) -> None:
    """What is owed before a Clifford gate, restated as what is owed after it."""
    match gate.base, gate.controls:
        case "h", 0:
            first.x, first.z = first.z, first.x
        case "s" | "sdg", 0:
            first.z ^= first.x
        case "sx" | "sxdg", 0:
            first.x ^= first.z
        case "swap", 0:
            first.x, first.z, last.x, last.z = last.x, last.z, first.x, first.z
        case "x", 1:
            last.x ^= first.x
            first.z ^= last.z
        case "z", 1:
            last.z ^= first.x
            first.z ^= last.x
