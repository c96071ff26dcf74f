import inspect
from fractions import Fraction

import numpy as np
import pyzx
from pyzx.circuit import gates

import cases

NOT_UNITARY = (gates.InitAncilla, gates.PostSelect, gates.DiscardBit, gates.Reset)
NOT_UNITARY += (gates.Measurement, gates.ConditionalGate)
PHASES = [Fraction(n, 7) for n in (1, 3, -2, 5)]


def every_gate():
    for kind in vars(gates).values():
        if not inspect.isclass(kind) or gates.Gate not in kind.__mro__[1:] or kind in NOT_UNITARY:
            continue
        names = list(inspect.signature(kind).parameters)
        qubits, phases = iter(range(3)), iter(PHASES)
        if "targets" in names:
            yield kind(PHASES[0], 0, 1, 2)
            continue
        if kind is gates.FSim:
            yield kind(0, 1, Fraction(1, 2), PHASES[0])
            continue
        given = [
            next(qubits if name.startswith(("target", "control", "ctrl")) else phases)
            for name in names
            if name != "adjoint"
        ]
        yield kind(*given)
        if "adjoint" in names:
            yield kind(*given, adjoint=True)


def circuit_of(width, *members):
    circuit = pyzx.Circuit(width)
    for gate in members:
        circuit.add_gate(gate)
    return circuit


def expected(before, conditional):
    """PyZX cannot sample, so each branch is worked out from its matrices."""
    state = circuit_of(2, before).to_matrix()[:, 0].reshape(2, 2)
    for first, branch in enumerate((state[0], circuit_of(1, conditional).to_matrix() @ state[1])):
        for second in range(2):
            yield from [f"{second}{first}"] * round(cases.SHOTS * np.abs(branch[second]) ** 2)


def main():
    for version in (2, 3):
        for gate in every_gate():
            circuit = circuit_of(3, gate)
            cases.unitary(
                f"{gate} in {version}", lambda: circuit.to_qasm(version), circuit.to_matrix
            )
        before = gates.XPhase(0, PHASES[1])
        circuit = circuit_of(
            2,
            before,
            gates.Measurement(0, result_symbol="c[0]"),
            gates.ConditionalGate("c", 1, gates.XPhase(1, PHASES[3]), 2),
            gates.Measurement(1, result_symbol="c[1]"),
            gates.Reset(0),
        )
        cases.counts(
            f"condition in {version}",
            lambda: circuit.to_qasm(version),
            lambda: expected(before, gates.XPhase(0, PHASES[3])),
        )
    cases.finish(pyzx.__version__)


main()
