import cirq
import sympy

import cases

A, B, C = cases.ANGLES[:3]
POWERS = [cirq.X, cirq.Y, cirq.Z, cirq.H, cirq.CZ, cirq.CNOT, cirq.SWAP, cirq.ISWAP]
POWERS += [cirq.XX, cirq.YY, cirq.ZZ, cirq.CCX, cirq.CCZ]
GATES = [
    *(gate**exponent for gate in POWERS for exponent in (1, 0.5, -0.5, 0.25, A)),
    *(gate for gate in vars(cirq).values() if isinstance(gate, cirq.Gate) and gate not in POWERS),
    *(rotation(B) for rotation in (cirq.rx, cirq.ry, cirq.rz, cirq.ms, cirq.givens, cirq.cphase)),
    *(gate.controlled(n) for gate in (cirq.X, cirq.Y, cirq.H, cirq.rz(A)) for n in (1, 2)),
    cirq.X.controlled(control_values=[0]),
    cirq.PhasedXPowGate(phase_exponent=A, exponent=B),
    cirq.PhasedXPowGate(phase_exponent=A, exponent=0.5),
    cirq.PhasedXZGate(x_exponent=A, z_exponent=B, axis_phase_exponent=C),
    cirq.PhasedISwapPowGate(phase_exponent=A, exponent=B),
    cirq.FSimGate(A, B),
    cirq.PhasedFSimGate(*cases.ANGLES[:5]),
    cirq.DiagonalGate(cases.ANGLES[:4]),
    cirq.TwoQubitDiagonalGate(cases.ANGLES[:4]),
    cirq.ThreeQubitDiagonalGate(cases.ANGLES),
    *(cirq.MatrixGate(cirq.testing.random_unitary(size, random_state=1)) for size in (2, 4)),
    cirq.QuantumFourierTransformGate(3),
    cirq.QubitPermutationGate([2, 0, 1]),
    cirq.PhaseGradientGate(num_qubits=2, exponent=A),
    cirq.DensePauliString("XYZ"),
    cirq.PauliStringPhasorGate(cirq.DensePauliString("XZ"), exponent_neg=A),
    cirq.IdentityGate(2),
    cirq.WaitGate(cirq.Duration(nanos=5)),
]
Q = cirq.LineQubit.range(3)
MIDDLES = {
    "reset": [cirq.measure(Q[0], Q[1], key="a"), cirq.reset(Q[0]), cirq.CNOT(Q[0], Q[2])],
    "inverted": [cirq.measure(Q[0], key="a", invert_mask=(True,)), cirq.CNOT(Q[0], Q[2])],
    "key": [cirq.measure(Q[0], key="a"), cirq.X(Q[2]).with_classical_controls("a")],
    "wide key": [cirq.measure(*Q[:2], key="a"), cirq.X(Q[2]).with_classical_controls("a")],
    "equation": [
        cirq.measure(Q[0], key="a"),
        cirq.X(Q[2]).with_classical_controls(sympy.Eq(sympy.Symbol("a"), 0)),
    ],
}


def simulated(circuit):
    found = cirq.Simulator(seed=1).run(circuit, repetitions=cases.SHOTS).measurements
    for shot in zip(found["a"], found["b"]):
        yield " ".join("".join(map(str, bits)) for bits in shot)[::-1]


def main():
    for version in ("2.0", "3.0"):
        for gate in filter(cirq.has_unitary, dict.fromkeys(GATES)):
            circuit = cirq.Circuit(gate.on(*cirq.LineQubit.range(gate.num_qubits())))
            cases.unitary(
                f"{' '.join(str(gate).split())[:40]} in {version}",
                lambda: circuit.to_qasm(header="", version=version),
                circuit.unitary,
            )
        for name, middle in MIDDLES.items():
            circuit = cirq.Circuit(cirq.H.on_each(Q[:2]), middle, cirq.measure(Q[2], key="b"))
            cases.counts(
                f"{name} in {version}",
                lambda: circuit.to_qasm(header="", version=version),
                lambda: simulated(circuit),
            )
    cases.finish(cirq.__version__)


main()
