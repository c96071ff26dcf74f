import qiskit
from qiskit import ClassicalRegister, QuantumCircuit, QuantumRegister, qasm2, qasm3, transpile
from qiskit.circuit import Gate, library
from qiskit.circuit.classical import expr, types
from qiskit.providers.fake_provider import GenericBackendV2
from qiskit.quantum_info import Operator, random_unitary
from qiskit_aer import AerSimulator

import cases

WRITERS = {"2": qasm2.dumps, "3": qasm3.dumps}


def gates():
    for gate in library.get_standard_gate_name_mapping().values():
        if isinstance(gate, Gate):
            bound = gate.base_class(*cases.ANGLES[: len(gate.params)])
            yield bound
            if 0 < gate.num_qubits < 3 and gate.name != "cu":
                yield bound.control(2, ctrl_state=1, annotated=False)
    yield from (library.MCXGate(4), library.MCPhaseGate(0.3, 3), library.QFTGate(3))
    yield from (library.RVGate(0.1, 0.2, 0.3), library.PauliGate("XYZ"))
    yield from (library.PermutationGate([2, 0, 1]), library.DiagonalGate([1, 1j, -1, 1j]))
    yield from (library.UnitaryGate(random_unitary(size, seed=1)) for size in (2, 4))


def dynamic(body):
    q, m, c = QuantumRegister(4, "q"), ClassicalRegister(3, "m"), ClassicalRegister(1, "c")
    circuit = QuantumCircuit(q, m, c)
    circuit.h(q[:3])
    circuit.measure(q[:3], m)
    body(circuit, m)
    circuit.measure(3, c[0])
    return circuit


def flip_if(condition):
    def body(circuit, m):
        with circuit.if_test(condition(m)):
            circuit.x(3)

    return body


def if_else(circuit, m):
    with circuit.if_test((m[0], 1)) as otherwise:
        circuit.reset(1)
        circuit.measure(1, m[1])
    with otherwise:
        circuit.x(3)


def switch(circuit, m):
    with circuit.switch(m) as case:
        with case(0, 5):
            circuit.x(3)
        with case(2):
            circuit.z(3)
        with case(case.DEFAULT):
            circuit.cx(0, 3)


def store(circuit, m):
    masked = circuit.add_var("masked", expr.bit_and(m, 5))
    with circuit.if_test(expr.greater(masked, 1)):
        circuit.x(3)


def for_loop(circuit, _):
    with circuit.for_loop(range(1, 6, 2)) as turn:
        circuit.rx(0.3 * turn, 3)


def while_loop(circuit, m):
    with circuit.while_loop((m[0], 1)):
        circuit.h(0)
        circuit.measure(0, m[0])


BODIES = {
    "measure": lambda circuit, _: circuit.reset(0),
    "register": flip_if(lambda m: (m, 5)),
    "bit": flip_if(lambda m: (m[1], 0)),
    "logic": flip_if(lambda m: expr.logic_or(expr.logic_and(m[0], m[1]), expr.logic_not(m[2]))),
    "less": flip_if(lambda m: expr.less(m, 3)),
    "not": flip_if(lambda m: expr.equal(expr.bit_not(expr.bit_and(m, 6)), 3)),
    "cast": flip_if(lambda m: expr.equal(expr.bit_not(expr.cast(m, types.Uint(4))), 14)),
    **{body.__name__: body for body in (if_else, switch, store, for_loop, while_loop)},
}


# Aer cannot run these, so it runs another circuit that has the same effect.
STAND_INS = {"store": flip_if(lambda m: expr.greater(expr.bit_and(m, 5), 1))}


def simulated(circuit):
    return AerSimulator(seed_simulator=1).run(circuit, shots=cases.SHOTS).result().get_counts()


def main():
    plain = QuantumCircuit(2, 2)
    plain.h(0)
    plain.cx(0, 1)
    plain.measure([0, 1], [0, 1])
    device = GenericBackendV2(5, seed=1)
    scheduled = transpile(plain, device, scheduling_method="alap", seed_transpiler=1)
    boxed = QuantumCircuit(1, 1)
    with boxed.box(duration=100, unit="ns"):
        boxed.x(0)
        boxed.delay(20, 0, unit="ns")
    boxed.measure(0, 0)
    unboxed = QuantumCircuit(1, 1).compose(boxed.data[0].operation.body, [0])
    unboxed.measure(0, 0)
    for version, dumps in WRITERS.items():
        for gate in gates():
            circuit = QuantumCircuit(max(1, gate.num_qubits))
            circuit.append(gate, range(gate.num_qubits))
            cases.unitary(
                f"{gate.name} in {version}",
                lambda: dumps(circuit),
                lambda: Operator(circuit).data,
                first_is_lowest=True,
            )
        for name, body in BODIES.items():
            circuit, twin = dynamic(body), dynamic(STAND_INS.get(name, body))
            cases.counts(f"{name} in {version}", lambda: dumps(circuit), lambda: simulated(twin))
        cases.counts(f"delay in {version}", lambda: dumps(scheduled), lambda: simulated(scheduled))
        cases.counts(f"box in {version}", lambda: dumps(boxed), lambda: simulated(unboxed))
    cases.finish(qiskit.__version__)


main()
