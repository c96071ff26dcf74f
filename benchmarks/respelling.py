"""The same circuit as Qiskit's transpiler spells it for other hardware."""

from pathlib import Path

from qiskit import QuantumCircuit, qasm2, qasm3, transpile

SPELLINGS = {
    "cz_level3": ("rz sx x cz", 3),
    "ecr_level1": ("rz sx x ecr", 1),
    "rxx_level1": ("rx ry rz rxx", 1),
    "iswap_level1": ("rx rz iswap", 1),
}


def unitary_part(source: Path) -> QuantumCircuit:
    """Without measurements and barriers."""
    if "OPENQASM 3" in source.read_text():
        circuit = qasm3.load(source)
    else:
        circuit = qasm2.load(source, custom_instructions=qasm2.LEGACY_CUSTOM_INSTRUCTIONS)
    circuit.data = [step for step in circuit.data if step.name not in ("measure", "barrier")]
    return circuit


def respelled(source: Path, spelling: str, path: Path) -> Path:
    circuit = unitary_part(source)
    gates, level = SPELLINGS[spelling]
    native = transpile(
        circuit, basis_gates=gates.split(), optimization_level=level, seed_transpiler=1
    )
    qasm2.dump(native, path)
    return path
