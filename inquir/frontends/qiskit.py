"""Reads a Qiskit `QuantumCircuit`."""

from collections.abc import Sequence
from typing import Any

from qiskit import QuantumCircuit, transpile
from qiskit.circuit import ClassicalRegister, Clbit, ControlledGate
from qiskit.circuit.classical import expr
from qiskit.circuit.library import get_standard_gate_name_mapping
from qiskit.exceptions import QiskitError
from xdsl.dialects.builtin import ModuleOp

from inquir import limits
from inquir.errors import InputError
from inquir.frontends import conditions
from inquir.frontends.builder import CircuitBuilder
from inquir.frontends.conditions import Bits
from inquir.gates.modifiers import controlled
from inquir.gates.table import ID, NAMES, Gate, named_gate
from inquir.registers import Register

_STANDARD = {
    gate.base_class: {"rcccx": "rc3x", "c3sx": "c3sqrtx"}.get(name, name)
    for name, gate in get_standard_gate_name_mapping().items()
}
_OPERATORS = {
    "BIT_AND": "&",
    "BIT_OR": "|",
    "BIT_XOR": "^",
    "LOGIC_AND": "&&",
    "LOGIC_OR": "||",
    "EQUAL": "==",
    "NOT_EQUAL": "!=",
    "LESS": "<",
    "LESS_EQUAL": "<=",
    "GREATER": ">",
    "GREATER_EQUAL": ">=",
    "BIT_NOT": "~",
    "LOGIC_NOT": "!",
}


def from_qiskit(circuit: Any) -> ModuleOp:
    if circuit.parameters:
        names = ", ".join(parameter.name for parameter in list(circuit.parameters)[:8])
        raise InputError(f"the circuit has unbound parameters ({names}); use assign_parameters")
    limits.QUBITS.enforce(circuit.num_qubits)
    builder = CircuitBuilder(circuit.name)
    taken = {register.name for register in circuit.qregs + circuit.cregs}
    qubit_slots, _ = _slots(circuit.qubits, circuit.qregs, _unused("q", taken))
    bit_slots, registers = _slots(circuit.clbits, circuit.cregs, _unused("c", taken))
    for register in registers:
        builder.add_register(register)
    qubits = [builder.add_qubit(names[0]) for names in qubit_slots]
    reader = _Reader(builder)
    reader.read(circuit, qubits, [names[0] for names in bit_slots])
    for first, *aliases in bit_slots:
        builder.alias(first, aliases)
    return builder.finish()


def _unused(name: str, taken: set[str]) -> str:
    return name if name not in taken else _unused(f"{name}_", taken)


def _slots(
    bits: Sequence[Any], registers: Sequence[Any], loose_name: str
) -> tuple[list[list[str]], list[Register]]:
    """Every name of each bit; those in no register form one of their own."""
    names: dict[Any, list[str]] = {bit: [] for bit in bits}
    for register in registers:
        for index, bit in enumerate(register):
            names[bit].append(f"{register.name}[{index}]")
    loose = [found for found in names.values() if not found]
    for index, found in enumerate(loose):
        found.append(f"{loose_name}[{index}]")
    declared = [Register(register.name, register.size) for register in registers]
    return list(names.values()), declared + ([Register(loose_name, len(loose))] if loose else [])


def _table_gate(operation: Any) -> Gate | None:
    name = _STANDARD.get(getattr(operation, "base_class", None))
    if name not in NAMES:
        return None
    try:
        return named_gate(name, tuple(map(float, operation.params)))
    except TypeError:
        raise InputError(f"a parameter of '{operation.name}' is not a real number") from None


class _Reader:
    def __init__(self, builder: CircuitBuilder) -> None:
        self._builder = builder
        self._depth = self._size = 0
        self._most = limits.GATES.value

    def read(self, circuit: Any, qubits: Sequence[int], slots: Sequence[str]) -> None:
        self._depth += 1
        limits.NESTING.enforce(self._depth)
        qubit_of, slot_of = dict(zip(circuit.qubits, qubits)), dict(zip(circuit.clbits, slots))
        for instruction in circuit.data:
            self._size += 1
            if self._size > self._most:
                raise limits.GATES.error()
            wires = [qubit_of[qubit] for qubit in instruction.qubits]
            self._add(
                instruction.operation, wires, [slot_of[b] for b in instruction.clbits], slot_of
            )
        self._depth -= 1

    def _add(
        self, operation: Any, wires: list[int], slots: list[str], slot_of: dict[Any, str]
    ) -> None:
        builder, kind = self._builder, getattr(operation, "base_class", type(operation)).__name__
        if kind == "Measure":
            builder.measure(wires[0], slots[0])
        elif kind == "Reset":
            builder.reset(wires[0])
        elif kind == "Barrier":
            builder.barrier(wires)
        elif kind == "Delay":
            builder.gate(ID, wires)
        elif kind == "IfElseOp":
            formula = conditions.truth(_value(operation.condition, slot_of))
            bit = conditions.current_value(formula, builder)
            for index, block in enumerate(operation.blocks):
                with builder.only_if(builder.negate(bit) if index else bit):
                    self.read(block, wires, slots)
        elif kind == "ForLoopOp":
            values, variable, body = operation.params
            limits.GATES.enforce(len(values))
            for value in values:
                bound = (
                    body.assign_parameters({variable: value})
                    if variable in body.parameters
                    else body
                )
                self.read(bound, wires, slots)
        elif kind == "BoxOp":
            self.read(operation.body, wires, slots)
        elif not self._add_gate(operation, wires):
            self.read(_definition(operation), wires, slots)

    def _add_gate(self, operation: Any, wires: list[int]) -> bool:
        """Controlled gates stay whole, since the optimiser distributes them better so."""
        count = operation.num_ctrl_qubits if isinstance(operation, ControlledGate) else 0
        gate = _table_gate(operation)
        if gate is not None and (not count or operation.ctrl_state == 2**count - 1):
            self._builder.gate(gate, wires)
            return True
        base = _table_gate(operation.base_gate) if count else None
        if (
            base is None
            or base.width + count != len(wires)
            or len(operation.params) != len(base.angles)
        ):
            return False
        base = base._replace(angles=tuple(map(float, operation.params)))
        values = [operation.ctrl_state >> index & 1 for index in range(count)]
        for step in controlled([(base, tuple(wires[count:]))], wires[:count], values):
            self._builder.gate(*step)
        return True


def _definition(operation: Any) -> Any:
    if hasattr(operation, "definition"):
        if operation.definition is None:
            raise InputError(f"the Qiskit instruction '{operation.name}' is not supported")
        return operation.definition
    holder = QuantumCircuit(operation.num_qubits)
    holder.append(operation, holder.qubits)
    try:
        return transpile(
            holder, basis_gates=["u", "cx"], optimization_level=0, qubits_initially_zero=False
        )
    except QiskitError:
        raise InputError(f"the Qiskit operation '{operation.name}' is not supported") from None


def _value(node: Any, slot_of: dict[Any, str]) -> Bits:
    if isinstance(node, tuple):
        return conditions.binary("==", _value(node[0], slot_of), int(node[1]))
    if isinstance(node, Clbit | ClassicalRegister):
        bits = [node] if isinstance(node, Clbit) else list(node)
        return Bits(tuple(slot_of[bit] for bit in bits))
    if isinstance(node, expr.Var) and not node.standalone:
        return _value(node.var, slot_of)
    if isinstance(node, expr.Value) and type(node.value) in (int, bool):
        return Bits(tuple(bool(node.value >> n & 1) for n in range(getattr(node.type, "width", 1))))
    if isinstance(node, expr.Cast):
        inner = _value(node.operand, slot_of)
        if not hasattr(node.type, "width"):
            return Bits((conditions.truth(inner),))
        return Bits((inner.digits + (False,) * node.type.width)[: node.type.width])
    if isinstance(node, expr.Index) and isinstance(node.index, expr.Value):
        return conditions.binary("[]", _value(node.target, slot_of), node.index.value)
    if isinstance(node, expr.Unary) and node.op.name in _OPERATORS:
        return conditions.unary(_OPERATORS[node.op.name], _value(node.operand, slot_of))
    if isinstance(node, expr.Binary) and node.op.name in _OPERATORS:
        left, right = _value(node.left, slot_of), _value(node.right, slot_of)
        return conditions.binary(_OPERATORS[node.op.name], left, right)
    raise InputError(f"the condition {node!r} is not supported")
