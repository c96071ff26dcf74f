"""A program as a Qiskit `QuantumCircuit`: the same circuit as its OpenQASM 3 text."""

from typing import Any

from qiskit import ClassicalRegister, QuantumCircuit, qasm3

from inquir.runtime.instructions import Program
from inquir.targets.qasm3 import write_qasm3


def to_quantum_circuit(program: Program) -> Any:
    """Registers whose names OpenQASM reserves get their own names back."""
    written = write_qasm3(program)
    loaded = qasm3.loads(written.text)
    names = [register.name for register in written.registers]
    renamed = [
        ClassicalRegister(name=name, bits=list(old)) for name, old in zip(names, loaded.cregs)
    ]
    circuit = QuantumCircuit(*loaded.qregs, *renamed, *loaded.cregs[len(names) :])
    circuit.metadata = {"starts": written.starts, "ends": written.ends}
    for instruction in loaded.data:
        circuit.append(instruction)
    return circuit
