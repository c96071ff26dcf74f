from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

from inquir.algebra.boolean import Operator
from inquir.dialects import remote
from inquir.dialects.modules import machine_of
from inquir.dialects.reading import FlatUnit
from inquir.errors import MachineError
from inquir.flat import instructions as ins
from inquir.flat.detectors import has_detectors
from inquir.flat.instructions import Instruction, Origin, walk
from inquir.flat.stretches import given_bits, hint_after
from inquir.flat.writer import Writer
from inquir.gates.paulis import CLIFFORD_BASES, propagated
from inquir.gates.table import Gate, X, Z, gate_roles
from inquir.machine.clock import START, Clock, Stamp, joined
from inquir.machine.model import Machine, Pool, pair_pools
from inquir.machine.operations import MEASURE
from inquir.passes.flat_pass import FlatPass
from inquir.rewriting import tuning
from inquir.support.progress import track

Parity = frozenset[int]
"""The xor of some bits, each known by the order in which it arose."""
_NONE: Parity = frozenset()


@dataclass(frozen=True)
class DeferCorrections(FlatPass):
    """Keeps conditional X and Z gates in a Pauli frame, so that later gates need not wait for them.

    A correction is applied once its bits have arrived or a gate cannot do without it. One that
    reaches a measurement only flips the outcome. None is kept across either end of a turn.
    """

    name = "defer-corrections"
    level = remote.ProgramOp

    def transform(self, unit: FlatUnit) -> None:
        frame = _PauliFrame(Writer(unit.numbers), machine_of(unit.op))
        unit.replace(frame.deferred(unit.code))


@dataclass(slots=True, eq=False)
class _Qubit:
    """A qubit, and the conditions under which it still needs an X and a Z."""

    number: int
    node: int
    x: Parity = _NONE
    z: Parity = _NONE
    cause: Origin | None = None
    """Where the latest of those corrections comes from."""


class _PauliFrame:
    """Goes through the program on the machine's clock, which tells whether a bit has arrived."""

    def __init__(self, out: Writer, machine: Machine) -> None:
        self._out, self._clock = out, Clock[_Qubit](machine)
        self._qubits: dict[int, _Qubit] = {}
        self._parity: dict[int, Parity] = {}
        """What each bit of the given program is, in terms of the bits that are written now."""
        self._bits: list[int] = []
        self._arrival: list[Stamp] = []
        """For each bit of a parity: its number in the new program, and when it can be used."""
        self._built: dict[Parity, int] = {}
        """The bit that holds each parity that has been worked out."""
        self._output_bits: set[int] = set()
        self._pools_of = cache(pair_pools)

    def deferred(self, code: list[Instruction]) -> list[Instruction]:
        outputs = [step for step in walk(code) if type(step) is ins.Output]
        if not has_detectors(outputs):  # a decoder takes parities anyway, so none need wait for it
            self._output_bits = {bit for output in outputs for bit in output.bits}
        self._write(code)
        return self._out.code

    def _write(self, code: Sequence[Instruction]) -> None:
        out = self._out
        for at, step in track(enumerate(code), "deferring corrections", len(code)):
            out.origin = step.origin
            if type(step) is ins.Apply:
                self._gate(step)
            elif type(step) is ins.Free:
                self._clock.free(self._qubits.pop(step.qubits[0]))
                out.code.append(step)
            elif type(step) is ins.Measure:
                self._measure(step)
            elif type(step) is ins.Pair:
                self._pair(step)
            elif type(step) is ins.EntSwap:
                self._ent_swap(step)
            elif type(step) is ins.Logic and step.operator is Operator.XOR:
                self._parity[step.result] = self._parity[step.bits[0]] ^ self._parity[step.bits[1]]
            elif type(step) is ins.Loop:
                self._loop(step, hint_after(code, at))
            elif type(step) is ins.Checkpoint:
                out.code.append(self._with_written_bits(step))
            elif type(step) is not ins.While:
                self._other(step)

    def _loop(self, loop: ins.Loop, hint: list[Instruction]) -> None:
        """Each bit that outlives the boundary is worked out before it, so that one bit crosses."""
        out, test = self._out, loop.body[-1:] if loop.count is None else ()
        entries, guard = self._hand_over(loop.entries), self._with_written_bits(loop).bits
        for bit in given_bits([loop, *hint]):
            if bit in self._parity:
                arrival = self._arrives(parity := self._parity[bit])
                self._new_bit(bit, arrival)
                self._bits[-1] = self._bit_for(parity)
        outer, out.code, self._built = out.code, [], {}
        self._write(loop.body)
        test = list(map(self._with_written_bits, test))
        ends = self._hand_over(loop.ends)
        parts, out.code, self._built = [*entries, *out.code, *test, *ends], outer, {}
        out.code.append(loop.changed(parts=parts, bits=guard))

    def _hand_over(self, yields: Sequence[ins.Yield]) -> list[Instruction]:
        """Empties the frame, and gives a loop's variables their values."""
        for qubit in self._qubits.values():
            self._correct(qubit, X)
            self._correct(qubit, Z)
        written = list(map(self._with_written_bits, yields))
        moved = {each.moved[0]: self._qubits.pop(each.qubits[0]) for each in yields if each.moved}
        for number, qubit in moved.items():
            self._qubits[number], qubit.number = qubit, number
        for bit in (bit for each in yields for bit in each.written):
            self._new_bit(bit, START)
        return written

    def _with_written_bits(self, step: Instruction) -> Instruction:
        bits = tuple([self._bit_for(self._parity[bit]) for bit in step.bits])
        return step.changed(bits=bits) if bits else step

    def _new_bit(self, bit: int, arrival: Stamp, flip: Parity = _NONE) -> None:
        self._parity[bit] = flip ^ {len(self._bits)}
        self._bits.append(bit)
        self._arrival.append(arrival)

    def _sent(self, outcome: Stamp, qubit: _Qubit) -> Stamp:
        """Most outcomes correct a qubit of another node, so each is timed as a message."""
        return self._clock.recv(self._clock.send(outcome, qubit.node), qubit.node, qubit.node)

    def _bit_for(self, parity: Parity) -> int:
        if len(parity) == 1:
            return self._bits[min(parity)]
        if parity not in self._built:
            self._built[parity] = self._out.parity([self._bits[bit] for bit in sorted(parity)])
        return self._built[parity]

    def _arrives(self, parity: Parity) -> Stamp:
        return max(map(self._arrival.__getitem__, parity)) if parity else START

    def _correct(self, qubit: _Qubit, pauli: Gate) -> None:
        if pauli is X:
            parity, qubit.x = qubit.x, _NONE
        else:
            parity, qubit.z = qubit.z, _NONE
        if parity:
            condition, origin = (self._bit_for(parity),), qubit.cause or self._out.origin
            self._out.code.append(ins.Apply(pauli, (qubit.number,), condition, origin=origin))
            self._clock.do(pauli, (qubit,), self._arrives(parity))

    def _gate(self, step: ins.Apply) -> None:
        gate, numbers, after = step.gate, step.qubits, START
        first, last = self._qubits[numbers[0]], self._qubits[numbers[-1]]
        if step.bits and gate in (X, Z):
            first.cause = step.origin
            if gate == X:
                first.x ^= self._parity[step.bits[0]]
            else:
                first.z ^= self._parity[step.bits[0]]
            return
        qubits = [first] if first is last else [first, last]
        if len(numbers) > 2:  # a Toffoli gate, on a logical machine
            qubits = [self._qubits[number] for number in numbers]
            self._correct_before(gate, qubits, clifford=False)
        elif first.x or first.z or last.x or last.z:
            self._correct_before(gate, qubits, not step.bits and gate.base in CLIFFORD_BASES)
        if step.bits:
            after = self._arrives(condition := self._parity[step.bits[0]])
            step = step.renamed({}, {step.bits[0]: self._bit_for(condition)})
        self._out.code.append(step)
        self._clock.do(gate, qubits, after)

    def _can_wait(self, parity: Parity, now: float) -> bool:
        return len(parity) <= tuning.WIDEST_DEFERRED_PARITY and self._arrives(parity)[0] > now

    def _correct_before(self, gate: Gate, qubits: list[_Qubit], clifford: bool) -> None:
        """Applies the corrections that cannot pass the gate or need not wait. The rest pass it."""
        stamps = self._clock.stamps
        first, last = qubits[0], qubits[-1]
        start = max(stamps[first][0], stamps[last][0])
        for qubit, role in zip(qubits, gate_roles(gate)):
            if qubit.x and not ((clifford or role == "x") and self._can_wait(qubit.x, start)):
                self._correct(qubit, X)
            if qubit.z and not ((clifford or role == "z") and self._can_wait(qubit.z, start)):
                self._correct(qubit, Z)
        if clifford and (first.x or first.z or last.x or last.z):
            for qubit, parts in zip(qubits, propagated(gate, [(q.x, q.z) for q in qubits])):
                qubit.x, qubit.z = parts

    def _measure(self, step: ins.Measure) -> None:
        qubits, flip = [self._qubits[qubit] for qubit in step.qubits], _NONE
        for qubit in qubits:
            # A result of the circuit stays a plain measurement, as other formats expect.
            if qubit.x and step.result in self._output_bits:
                self._correct(qubit, X)
            flip ^= qubit.x
        if len(qubits) == 1:
            qubits[0].z = _NONE
        self._out.code.append(step)
        self._new_bit(step.result, self._sent(self._clock.do(MEASURE, qubits), qubits[0]), flip)

    def _ent_swap(self, step: ins.EntSwap) -> None:
        first, second = map(self._qubits.pop, step.qubits)
        arrival = self._sent(self._clock.ent_swap(first, second), first)
        self._out.code.append(step)
        self._new_bit(step.result, arrival, first.z ^ second.z)
        self._new_bit(step.result + 1, arrival, first.x ^ second.x)

    def _pair(self, step: ins.Pair) -> None:
        ends = step.route[0], step.route[-1]
        near = self._new_qubit(step, step.qubits[0], ends[0])
        far = self._new_qubit(step, step.qubits[1], ends[1])
        self._out.code.append(step)
        time = self._clock.machine.pair_times.get(ends, 0)  # an unrouted pair may have no link
        self._clock.pair(near, far, self._pools_of(*ends, step.ports), START, time)

    def _other(self, step: Instruction) -> None:
        """Writes an instruction that no correction can pass, after applying those on its qubits."""
        clock, ready, new_bits = self._clock, START, dict[int, int]()
        for user in walk([step]):
            for qubit in filter(None, map(self._qubits.get, user.qubits)):
                self._correct(qubit, X)
                self._correct(qubit, Z)
                ready = joined((ready, clock.stamps[qubit]))
            for bit in filter(self._parity.__contains__, user.bits):
                ready = joined((ready, self._arrives(self._parity[bit])))
                new_bits[bit] = self._bit_for(self._parity[bit])
        self._out.code.append(step.renamed({}, new_bits) if new_bits else step)
        if type(step) is ins.Init:
            clock.init(self._new_qubit(step, step.qubits[0], step.pool.node), step.pool)
        elif isinstance(step, ins.RemoteCx | ins.Teleport):
            arrivals = [self._qubits[far].node for far in step.qubits[2::3]]
            for number in step.consumed:
                clock.free(self._qubits.pop(number), ready)
            for number, node in zip(step.moved, arrivals):
                clock.init(self._new_qubit(step, number, node), Pool(node), ready)
        else:
            for result in step.written:
                self._new_bit(result, ready)

    def _new_qubit(self, step: Instruction, number: int, node: int) -> _Qubit:
        if not 0 <= node < len(self._clock.machine.nodes):
            cause = f"a qubit is put on node {node}, which the machine lacks"
            raise MachineError(cause, step.position)
        return self._qubits.setdefault(number, _Qubit(number, node))
