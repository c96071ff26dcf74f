from dataclasses import dataclass
from functools import reduce

from xdsl.context import Context
from xdsl.dialects import arith
from xdsl.dialects.builtin import LocationAttr, ModuleOp
from xdsl.ir import Block, Operation, OpResult, SSAValue
from xdsl.passes import ModulePass

from inquir.dialects import bits, inquir, remote
from inquir.dialects.attributes import gate_properties
from inquir.dialects.building import (
    NOWHERE,
    adopt,
    append,
    discard,
    drain,
    operands_of,
    position_of,
    set_operand,
)
from inquir.dialects.modules import machine_of, units
from inquir.dialects.traits import consumed_by
from inquir.errors import MachineError
from inquir.gates.table import Gate, X, Z, gate_roles
from inquir.machine.clock import START, Clock, Stamp, joined
from inquir.machine.model import Machine, Pool
from inquir.progress import track

Parity = frozenset[int]
"""The xor of some bits, each known by its number."""
_NONE: Parity = frozenset()
_WIDEST_PARITY = 16


@dataclass(frozen=True)
class DeferCorrections(ModulePass):
    """Keeps conditional X and Z gates in a Pauli frame, so that later gates need not wait for them.

    A correction is applied once its bits have arrived or a gate cannot do without it. One that
    reaches a measurement only flips the outcome.
    """

    name = "defer-corrections"

    def apply(self, ctx: Context, op: ModuleOp) -> None:
        for program in units(op, remote.ProgramOp):
            _PauliFrame(program.block, machine_of(program)).run()


@dataclass(slots=True, eq=False)
class _Qubit:
    """A qubit, and the conditions under which it still needs an X and a Z."""

    value: SSAValue
    node: int
    x: Parity = _NONE
    z: Parity = _NONE
    cause: LocationAttr | None = None
    """Where the latest of those corrections stands in the source."""


class _PauliFrame:
    def __init__(self, block: Block, machine: Machine) -> None:
        self._block, self._clock, self._location = block, Clock[_Qubit](machine), NOWHERE
        self._qubits: dict[SSAValue, _Qubit] = {}
        self._parity: dict[SSAValue, Parity] = {}
        self._bits: list[SSAValue] = []
        self._arrival: list[Stamp] = []
        self._built: dict[Parity, SSAValue] = {}

    def run(self) -> None:
        xors = []
        for op in track(drain(self._block), "deferring corrections"):
            self._location = op.location
            if type(op) is inquir.GateOp:
                self._gate(op)
            elif type(op) is inquir.MeasureOp:
                self._measure(op)
            elif type(op) is inquir.EntSwapOp:
                self._ent_swap(op)
            elif type(op) is inquir.FreeOp:
                self._clock.free(self._qubits.pop(*operands_of(op)))
                adopt(self._block, op)
            elif type(op) is arith.XOrIOp:
                (result,), (left, right) = op.results, operands_of(op)
                self._parity[result] = self._parity[left] ^ self._parity[right]
                xors.append(op)
            elif type(op) is remote.PairOp:
                self._pair(op)
            else:
                self._other(op)
        for op in xors:
            discard(op)

    def _new_bit(self, value: SSAValue, arrival: Stamp, flip: Parity = _NONE) -> None:
        self._parity[value] = flip ^ {len(self._bits)}
        self._bits.append(value)
        self._arrival.append(arrival)

    def _sent(self, outcome: Stamp, qubit: _Qubit) -> Stamp:
        """Most outcomes correct a qubit of another node, so each is timed as a message."""
        return self._clock.recv(self._clock.send(outcome, qubit.node), qubit.node, qubit.node)

    def _value(self, parity: Parity) -> SSAValue:
        if len(parity) == 1:
            return self._bits[min(parity)]
        if parity not in self._built:
            block, at = self._block, self._location
            values = [self._bits[bit] for bit in sorted(parity)] or [bits.constant(block, 0, at)]
            self._built[parity] = reduce(lambda a, b: bits.combine(block, "^", a, b, at), values)
        return self._built[parity]

    def _arrives(self, parity: Parity) -> Stamp:
        return max(map(self._arrival.__getitem__, parity)) if parity else START

    def _correct(self, qubit: _Qubit, pauli: Gate) -> None:
        if pauli is X:
            parity, qubit.x = qubit.x, _NONE
        else:
            parity, qubit.z = qubit.z, _NONE
        if parity:
            operands, properties = (qubit.value, self._value(parity)), gate_properties(pauli, True)
            append(
                self._block, inquir.GateOp, operands, (), properties, qubit.cause or self._location
            )
            self._clock.gate(pauli, (qubit,), self._arrives(parity))

    def _gate(self, op: inquir.GateOp) -> None:
        gate, values, condition = op.parts()
        qubits = list(map(self._qubits.__getitem__, values))
        if condition is not None and gate in (X, Z):
            qubits[0].cause = op.location
            if gate == X:
                qubits[0].x ^= self._parity[condition]
            else:
                qubits[0].z ^= self._parity[condition]
            discard(op)
            return
        first, last, after = qubits[0], qubits[-1], START
        if first.x or first.z or last.x or last.z:
            self._correct_before(gate, qubits, condition is None and gate.base in _CLIFFORD)
        if condition is not None:
            after = self._arrives(self._parity[condition])
            set_operand(op, len(values), self._value(self._parity[condition]))
        adopt(self._block, op)
        self._clock.gate(gate, qubits, after)

    def _can_wait(self, parity: Parity, now: float) -> bool:
        return len(parity) <= _WIDEST_PARITY and self._arrives(parity)[0] > now

    def _correct_before(self, gate: Gate, qubits: list[_Qubit], clifford: bool) -> None:
        stamps = self._clock.stamps
        start = max(stamps[qubits[0]][0], stamps[qubits[-1]][0])
        for qubit, role in zip(qubits, gate_roles(gate)):
            if qubit.x and not ((clifford or role == "x") and self._can_wait(qubit.x, start)):
                self._correct(qubit, X)
            if qubit.z and not ((clifford or role == "z") and self._can_wait(qubit.z, start)):
                self._correct(qubit, Z)
        if clifford:
            _conjugate(gate, qubits[0], qubits[-1])

    def _measure(self, op: inquir.MeasureOp) -> None:
        qubits, (bit,), flip = [self._qubits[value] for value in operands_of(op)], op.results, _NONE
        for qubit in qubits:
            # A result of the circuit stays a plain measurement, as other formats expect.
            if qubit.x and any(type(use.operation) is inquir.OutputOp for use in bit.uses):
                self._correct(qubit, X)
            flip ^= qubit.x
        if len(qubits) == 1:
            qubits[0].z = _NONE
        adopt(self._block, op)
        self._new_bit(bit, self._sent(self._clock.measure(qubits), qubits[0]), flip)

    def _ent_swap(self, op: inquir.EntSwapOp) -> None:
        first, second = map(self._qubits.pop, operands_of(op))
        arrival = self._sent(self._clock.ent_swap(first, second), first)
        adopt(self._block, op)
        for bit, flip in zip(op.results, (first.z ^ second.z, first.x ^ second.x)):
            self._new_bit(bit, arrival, flip)

    def _pair(self, op: remote.PairOp) -> None:
        (a, *_, b), machine = op.route, self._clock.machine
        near, far = map(self._new_qubit, op.results, (a, b))
        adopt(self._block, op)
        time = machine.pair_times.get((a, b), 0)  # a pair that is not routed yet has no link
        self._clock.pair(near, far, machine.pair_pools(a, b, op.ports), START, time)

    def _other(self, op: Operation) -> None:
        """Anything else gets its qubits and bits as the program meant them."""
        clock, ready = self._clock, START
        for user in op.walk() if op.regions else (op,):
            for index, value in enumerate(operands_of(user)):
                if value in self._parity:
                    ready = joined((ready, self._arrives(self._parity[value])))
                    set_operand(user, index, self._value(self._parity[value]))
                elif qubit := self._qubits.get(value):
                    self._correct(qubit, X)
                    self._correct(qubit, Z)
                    ready = joined((ready, clock.stamps[qubit]))
        adopt(self._block, op)
        if type(op) is remote.InitOp:
            qubit = self._new_qubit(op.qubit, op.node.value.data)
            clock.init(
                qubit, Pool(qubit.node, None, op.site.value.data if op.site is not None else None)
            )
        elif op.dialect_name() == "remote":
            arrivals = [self._qubits[far].node for far in operands_of(op)[2::3]]
            for value in consumed_by(op):
                clock.free(self._qubits.pop(value), ready)
            for qubit in map(self._new_qubit, op.results, arrivals):
                clock.init(qubit, Pool(qubit.node), ready)
        else:
            for result in op.results:
                self._new_bit(result, ready)

    def _new_qubit(self, value: OpResult, node: int) -> _Qubit:
        if not 0 <= node < len(self._clock.machine.nodes):
            cause = f"a qubit is put on node {node}, which the machine lacks"
            raise MachineError(cause, position_of(value.op))
        return self._qubits.setdefault(value, _Qubit(value, node))


_CLIFFORD = ("id", "x", "y", "z", "h", "s", "sdg", "sx", "sxdg", "swap")


def _conjugate(gate: Gate, first: _Qubit, last: _Qubit) -> None:
    """Move the Pauli frame from before a Clifford gate to after it."""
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
