import contextlib

import numpy as np
import pennylane as qml
from scipy.stats import unitary_group

import cases


def operations():
    """Each operation that takes only angles and wires, and examples of the others."""
    for name in sorted(qml.ops.qubit.__ops__ | set(qml.ops.op_math.controlled_ops.__dict__)):
        kind = getattr(qml, name, None)
        if isinstance(kind, type) and issubclass(kind, qml.operation.Operation):
            width = kind.num_wires if isinstance(kind.num_wires, int) else 3
            count = kind.num_params if isinstance(kind.num_params, int) else 1
            with contextlib.suppress(Exception):
                operation = kind(*cases.ANGLES[:count], wires=range(width))
                operation.matrix()
                yield from (operation, qml.adjoint(operation))
                if width == 1:
                    yield qml.ctrl(operation, [1, 2], control_values=[0, 1])
    yield from (qml.GlobalPhase(0.3), qml.PauliRot(0.3, "XYZ", range(3)), qml.QFT(range(3)))
    yield from (qml.PCPhase(0.3, 3, range(2)), qml.MultiControlledX(range(4)))
    yield qml.DiagonalQubitUnitary(np.exp(1j * np.array(cases.ANGLES[:4])), range(2))
    for width in (1, 2):
        yield qml.QubitUnitary(unitary_group.rvs(2**width, random_state=1), range(width))


def dynamic(conditional):
    @qml.set_shots(cases.SHOTS)
    @qml.qnode(qml.device("default.qubit", wires=2, seed=1), mcm_method="one-shot")
    def circuit(sample_all=False):
        qml.RY(1.0, 0)
        bit = qml.measure(0)
        qml.cond(bit, qml.RX)(2.0, 1) if conditional else qml.CNOT([0, 1])
        return (
            (qml.sample(wires=[0, 1]), qml.sample(bit)) if sample_all else qml.sample(wires=[0, 1])
        )

    return circuit


def simulated(circuit):
    for (low, high), bit in zip(*circuit(sample_all=True)):
        yield f"{int(np.ravel(bit)[0])} {high}{low}"


def main():
    for operation in operations():
        wires = qml.wires.Wires(range(max(1, len(operation.wires))))
        tape = qml.tape.QuantumScript([qml.Hadamard(0), operation])
        cases.unitary(
            operation.name,
            lambda: qml.to_openqasm(tape, wires=wires, measure_all=False),
            lambda: qml.matrix(tape, wire_order=wires),
        )
    for name, circuit in (("measure", dynamic(False)), ("condition", dynamic(True))):
        cases.counts(name, qml.to_openqasm(circuit), lambda: simulated(circuit))
    cases.finish(qml.__version__)


main()
