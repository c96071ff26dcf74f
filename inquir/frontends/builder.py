"""Builds a `circuit.program`, with its qubits known by their numbers."""

from collections.abc import Iterable, Mapping, Sequence

from xdsl.dialects.builtin import (
    ArrayAttr,
    FloatAttr,
    LocationAttr,
    ModuleOp,
    StringAttr,
    f64,
    i1,
)
from xdsl.ir import Attribute, SSAValue, SSAValues

from inquir.dialects import bits, circuit
from inquir.dialects.attributes import WIRE, gate_properties
from inquir.dialects.building import append, locate
from inquir.dialects.modules import APPROXIMATION_KEY
from inquir.dialects.parameters import declare_parameters
from inquir.errors import Position
from inquir.frontends.library import BARRIER
from inquir.gates.table import Gate, Step
from inquir.registers import Register


class CircuitBuilder:
    def __init__(self, qubits: Iterable[tuple[str, Position | None]]) -> None:
        self._program = circuit.ProgramOp.empty({})
        self._block, self._qubits = self._program.block, list[SSAValue]()
        for slot, position in qubits:
            op = append(self._block, circuit.QubitOp, (), (WIRE,), {"slot": StringAttr(slot)})
            if position is not None:
                locate(op, position)
            self._qubits.append(op.qubit)
        # Gates on the same qubits share one tuple, which leaves the collector less to scan.
        self._operand_lists: dict[SSAValue | None, dict[tuple[int, ...], SSAValues]] = {}
        # Of the gates without angles: those with no condition, and those with one.
        self._fixed_properties: list[dict[Gate, dict[str, Attribute]]] = [{}, {}]

    def gates(
        self, steps: Iterable[Step], locations: Iterable[LocationAttr], condition: SSAValue | None
    ) -> None:
        block, guard = self._block, [] if condition is None else [condition]
        operand_lists = self._operand_lists.setdefault(condition, {})
        fixed = self._fixed_properties[len(guard)]
        for (gate, qubits), location in zip(steps, locations):
            if not qubits:
                continue  # a global phase
            if gate is BARRIER:
                append(block, circuit.BarrierOp, [self._qubits[q] for q in dict.fromkeys(qubits)])
                continue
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

    def measure(self, qubit: int, location: LocationAttr, guard: Sequence[SSAValue]) -> SSAValue:
        """`guard` is empty, or the condition and then the result where that is false."""
        operands = [self._qubits[qubit], *guard]
        return append(self._block, circuit.MeasureOp, operands, (i1,), None, location).bit

    def reset(self, qubit: int, location: LocationAttr, condition: SSAValue | None) -> None:
        guard = [] if condition is None else [condition]
        append(self._block, circuit.ResetOp, [self._qubits[qubit], *guard], (), None, location)

    def constant(self, value: int) -> SSAValue:
        return bits.constant(self._block, value)

    def combine(self, operator: str, left: SSAValue, right: SSAValue) -> SSAValue:
        return bits.combine(self._block, operator, left, right)

    def finish(
        self,
        outputs: Mapping[Register, Sequence[SSAValue | None]],
        parameters: Iterable[str],
        approximation_error: float,
    ) -> circuit.ProgramOp:
        for register, values in outputs.items():
            for slot, value in zip(register.slots(), values):
                if value is not None:
                    self._block.add_op(circuit.OutputOp.of(slot, value))
        if outputs:
            self._program.registers = ArrayAttr(StringAttr(str(r)) for r in outputs)
        declare_parameters(self._program, parameters)
        if approximation_error:
            self._program.attributes[APPROXIMATION_KEY] = FloatAttr(
                min(2, approximation_error), f64
            )
        return self._program


def module_of(circuits: Sequence[circuit.ProgramOp], file: str) -> ModuleOp:
    locate(module := ModuleOp(list(circuits)), Position(file))
    return module
