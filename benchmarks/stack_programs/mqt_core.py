"""Has MQT Core write programs into a folder, as QC and as QCO, with its simulator's counts."""

import json
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

from mqt.core import bench
from mqt.core.mlir import QCProgram
from qiskit import QuantumCircuit
from qiskit.circuit import library
from qiskit.circuit.random import random_circuit
from qiskit.quantum_info import random_unitary

SHOTS = 4000
SCRAMBLE = "for int i in [0:3] { ry(0.3 + 0.4 * i) q[i]; rz(0.9 - 0.2 * i) q[i]; }"
GATES = """
gate turn(a) u, v { rx(a) u; cx u, v; t v; rz(a / 3) v; }
"""
BETWEEN_SCRAMBLES = {
    "plain_gates": "s q[0]; tdg q[1]; sx q[2]; U(0.3, 1.1, 2) q[3]; swap q[0], q[3]; id q[1];",
    "controls": "ctrl(2) @ ry(0.8) q[0], q[1], q[3]; negctrl @ ctrl @ h q[3], q[2], q[0];",
    "calls": "turn(0.7) q[3], q[0]; for int i in [0:2] turn(0.5 * i) q[i], q[i + 1];",
    "inverses": "inv @ cp(0.8) q[0], q[2]; inv @ ctrl @ sx q[3], q[1]; inv @ U(1, 2, 3) q[0];",
    "powers": "pow(3) @ cry(0.4) q[1], q[3]; ctrl @ pow(0.5) @ x q[0], q[2]; pow(-0.3) @ h q[1];",
    "principal_power": "pow(0.5) @ rx(7.0) q[0]; ctrl @ pow(0.25) @ p(4.0) q[3], q[1];",
    "power_of_a_phase": "ctrl @ pow(0.5) @ gphase(5.0) q[1]; ctrl @ pow(0.3) @ gphase(-4.0) q[2];",
    "phases": "ctrl @ gphase(0.7) q[1]; cu(0.3, 0.9, 1.4, 0.5) q[0], q[3]; barrier q;",
    "loops": "for int i in [0:2] for int j in [i + 1:3] cp(pi / (j - i + 1)) q[i], q[j];",
    "counted_while": "if (true) { int i = 0; while (i < 3) { cry(0.4 * i) q[0], q[3]; i += 1; } }",
    "feed_forward": "c[0] = measure q[0]; if (c[0]) cx q[1], q[3]; else h q[2]; reset q[0];",
    "register_test": "c = measure q; if (c == 12) x q[0]; if (c[3] && !c[1]) cx q[3], q[1];",
    "measured_in_branch": "c[0] = measure q[3]; if (c[0]) { c[1] = measure q[2]; } "
    "if (c[1]) ry(1.0) q[0];",
    "wide_register": 'if (true) { bit[16] w = "0000000000000010"; for int i in [2:15] '
    "{ ry(0.2) q[0]; w[i] = measure q[0]; } if (w == 2) x q[3]; }",
    "switch": "c = measure q; switch (uint[4](c)) { case 8, 4 { x q[0]; } default { h q[3]; } }",
}


def from_openqasm(body):
    head = 'OPENQASM 3.0; include "stdgates.inc"; qubit[4] q; bit[4] c = "0000";'
    return QCProgram.from_openqasm_str(
        f"{head} {GATES} {SCRAMBLE} {body} {SCRAMBLE} c = measure q;"
    )


def measured(circuit):
    circuit.measure_all()
    return QCProgram.from_qiskit(circuit)


def controlled(*gates):
    """Each gate under a control, where its phase shows."""
    circuit = QuantumCircuit(4)
    for gate in gates:
        for qubit in range(4):
            circuit.u(0.6 + 0.4 * qubit, 0.3, 0.2 * qubit, qubit)
        circuit.append(gate.control(annotated=True), [2, 0, 3, 1][: gate.num_qubits + 1])
    circuit.h(range(4))
    return measured(circuit)


def unitaries():
    circuit = QuantumCircuit(3)
    for seed, qubits in enumerate(([1], [2, 0], [0, 2, 1])):
        circuit.unitary(random_unitary(2 ** len(qubits), seed), qubits)
    return measured(circuit)


def free_angles():
    circuit = library.efficient_su2(4, reps=1, su2_gates=["ry"], parameter_prefix="w")
    circuit.crx(2 * circuit.parameters[0] + 1, 3, 0)
    return measured(circuit)


def programs():
    yield "free_angles", free_angles()
    yield from ((name, from_openqasm(body)) for name, body in BETWEEN_SCRAMBLES.items())
    yield "exchanges", controlled(library.iSwapGate(), library.DCXGate(), library.ECRGate())
    yield "couplings", controlled(library.RYYGate(0.9), library.RZXGate(1.3), library.RXXGate(2))
    yield "xx_and_yy", controlled(library.XXPlusYYGate(0.9, 0.4), library.XXMinusYYGate(1.3, 0.8))
    yield "others", controlled(library.RGate(0.9, 0.4), library.U2Gate(1, 2), library.RCCXGate())
    yield "unitaries", unitaries()
    yield from ((f"random_{n}", measured(random_circuit(5, 6, 3, seed=n))) for n in range(4))
    qpe, qft, bv = bench.qpe, bench.qft, bench.bv
    generators = {
        "ghz": bench.ghz.GHZ(bench.ghz.Options(qubits=6)),
        "w_state": bench.w_state.WState(bench.w_state.Options(qubits=5)),
        "grover": bench.grover.Grover(bench.grover.Options(marked_bitstring="1011", iterations=1)),
        "teleportation": bench.teleportation.Teleportation(),
        "multiplexer": bench.multiplexer.Multiplexer(bench.multiplexer.Options(qubits=4)),
    }
    adder = bench.modular_multiplier
    generators["multiplier"] = adder.ModularMultiplier(
        adder.Options(multiplier="10", modulus="11", multiplicand="10")
    )
    for name, method in qpe.Method.__members__.items():
        options = qpe.Options(precision=4, phase=Fraction(3, 10), method=method)
        generators[f"qpe_{name}"] = qpe.QPE(options)
    for name, method in qft.Method.__members__.items():
        generators[f"qft_{name}"] = qft.QFT(qft.Options(qubits=5, period_exponent=2, method=method))
    for name, method in bv.Method.__members__.items():
        generators[f"bv_{name}"] = bv.BV(bv.Options(hidden_bitstring="10110", method=method))
    yield from ((name.lower(), generator.generate()) for name, generator in generators.items())


def generic_text(program, dialect):
    """The recipe of the manual."""
    tool = Path(sys.executable).with_name("mqt-cc")
    command = [tool, "-", "--input-format=mlir", f"--emit={dialect}", "--mlir-print-op-generic"]
    return subprocess.run(command, input=program.ir, stdout=-1, text=True, check=True).stdout


def main(folder, only=()):
    counts, values = {}, {}
    for name, program in programs():
        for dialect in ("qc", "qco") if name in only or not only else ():
            key, bound = f"{name}.{dialect}", program.to_qco(copy=True)
            (folder / f"{key}.mlir").write_text(generic_text(program, dialect))
            if bound.parameters:
                values[key] = {each: 0.3 + 0.2 * n for n, each in enumerate(bound.parameters)}
                bound.bind_parameters(values[key])
            counts[key] = bound.sample(SHOTS, 1)
    (folder / "counts.json").write_text(json.dumps(counts, sort_keys=True) + "\n")
    (folder / "values.json").write_text(json.dumps(values) + "\n")


if __name__ == "__main__":
    main(Path(sys.argv[1]), sys.argv[2:])
