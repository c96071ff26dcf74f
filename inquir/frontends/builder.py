"""Builds a `circuit.program` for readers whose sources have registers and assignments."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager

from xdsl.dialects.builtin import ArrayAttr, LocationAttr, ModuleOp, StringAttr, i1
from xdsl.ir import Attribute, SSAValue, SSAValues

from inquir.dialects import bits, circuit
from inquir.dialects.attributes import WIRE, gate_properties
from inquir.dialects.building import NOWHERE, append, locate
from inquir.dialects.parameters import declare_parameters
from inquir.errors import Position
from inquir.gates.table import Gate, Step
from inquir.registers import Register

Bit = SSAValue | bool
"""A bit that is known only at run time, or already."""


class CircuitBuilder:
    def __init__(self, file: str) -> None:
        self._program = circuit.ProgramOp.empty({})
        self._block = self._program.block
        self._file = file
        self.location: LocationAttr = NOWHERE
        """Where the gates, measurements and resets added next stand in the source."""
        self._qubits: list[SSAValue] = []
        self._registers: list[Register] = []
        self._written: dict[str, SSAValue] = {}
        self._condition: SSAValue | None = None
        # Gates on the same qubits share one tuple, which leaves the collector less to scan.
        self._operand_lists: dict[SSAValue | None, dict[tuple[int, ...], SSAValues]] = {}
        # Of the gates without angles: those with no condition, and those with one.
        self._fixed_properties: list[dict[Gate, dict[str, Attribute]]] = [{}, {}]
        self._known: dict[object, SSAValue] = {}

    def add_qubit(self, slot: str, position: Position | None = None) -> int:
        op = append(self._block, circuit.QubitOp, (), (WIRE,), {"slot": StringAttr(slot)})
        if position is not None:
            locate(op, position)
        self._qubits.append(op.qubit)
        return len(self._qubits) - 1

    def add_register(self, register: Register) -> None:
        self._registers.append(register)

    def declare_parameters(self, names: Iterable[str]) -> None:
        declare_parameters(self._program, names)

    def gate(self, gate: Gate, qubits: Sequence[int]) -> None:
        self.gates([(gate, tuple(qubits))], [self.location])

    def gates(self, steps: Iterable[Step], locations: Iterable[LocationAttr]) -> None:
        block, guard = self._block, [] if self._condition is None else [self._condition]
        operand_lists = self._operand_lists.setdefault(self._condition, {})
        fixed = self._fixed_properties[len(guard)]
        for (gate, qubits), location in zip(steps, locations):
            if not qubits:
                continue  # a global phase
            if (operands := operand_lists.get(qubits)) is None:
                operands = SSAValues([self._qubits[qubit] for qubit in qubits] + guard)
                operand_lists[qubits] = operands
            if gate.angles:
                properties = gate_properties(gate, bool(guard))
            elif gate in fixed:
                properties = fixed[gate]
            else:
                properties = fixed[gate] = gate_properties(gate, bool(guard))
            append(block, circuit.GateOp, operands, (), properties, location)

    def measure(self, qubit: int, slot: str | None, otherwise: Bit = False) -> SSAValue:
        """If a condition skips it, the result is the slot's bit, or with no slot `otherwise`."""
        operands = [self._qubits[qubit]]
        if self._condition is not None:
            operands += [self._condition, self._value(self.read(slot) if slot else otherwise)]
        bit = append(self._block, circuit.MeasureOp, operands, (i1,), None, self.location).bit
        if slot is not None:
            self._written[slot] = bit
        return bit

    def reset(self, qubit: int) -> None:
        guard = [] if self._condition is None else [self._condition]
        append(self._block, circuit.ResetOp, [self._qubits[qubit], *guard], (), None, self.location)

    def barrier(self, qubits: Sequence[int]) -> None:
        if qubits:
            append(self._block, circuit.BarrierOp, [self._qubits[q] for q in dict.fromkeys(qubits)])

    def write(self, slot: str, bit: Bit) -> None:
        """Give the slot this bit, whatever the condition."""
        self._written[slot] = self._value(bit)

    def read(self, slot: str) -> Bit:
        return self._written.get(slot, False)

    def alias(self, slot: str, others: Sequence[str]) -> None:
        """Give other slots the value that this one has now."""
        if slot in self._written:
            self._written.update(dict.fromkeys(others, self._written[slot]))

    def combine(self, operator: str, left: Bit, right: Bit) -> Bit:
        """`&`, `^` or `|` of two bits, folded where one is known."""
        if isinstance(left, bool):
            if isinstance(right, bool):
                return {"&": left and right, "^": left != right, "|": left or right}[operator]
            left, right = right, left
        if isinstance(right, bool) and (operator, right) != ("^", True):
            return left if right == (operator == "&") else right
        key = (operator, left, right)
        if key not in self._known:
            self._known[key] = bits.combine(self._block, operator, left, self._value(right))
        return self._known[key]

    def negate(self, bit: Bit) -> Bit:
        return self.combine("^", bit, True)

    @property
    def condition(self) -> Bit:
        """Under which gates are being added."""
        return True if self._condition is None else self._condition

    @contextmanager
    def only_if(self, bit: Bit) -> Iterator[None]:
        """What is added meanwhile happens only if the bit is 1."""
        outer = self._condition
        both = bit if bit is outer else self.combine("&", self.condition, bit)
        self._condition = None if both is True else self._value(both)
        yield
        self._condition = outer

    def _value(self, bit: Bit) -> SSAValue:
        if not isinstance(bit, bool):
            return bit
        if bit not in self._known:
            self._known[bit] = bits.constant(self._block, int(bit))
        return self._known[bit]

    def finish(self) -> ModuleOp:
        for register in self._registers:
            for slot in register.slots():
                if slot in self._written:
                    self._block.add_op(circuit.OutputOp.of(slot, self._written[slot]))
        if self._registers:
            self._program.registers = ArrayAttr(StringAttr(str(r)) for r in self._registers)
        module = ModuleOp([self._program])
        locate(module, Position(self._file))
        return module
