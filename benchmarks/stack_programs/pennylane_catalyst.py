"""Has Catalyst write its programs into a folder, with the counts that its simulator gives."""

import json
import re
import sys
from collections import Counter
from pathlib import Path
from random import Random

import catalyst
import jax.numpy as jnp
import numpy as np
import pennylane as qml
from catalyst import adjoint, cond, ctrl, for_loop, measure, while_loop
from scipy.stats import unitary_group

SHOTS, WIRES = 4000, 4
PROGRAMS = {}


def program(function):
    PROGRAMS[function.__name__] = function
    return function


def scramble():
    for wire in range(WIRES):
        qml.Rot(0.3 + 0.4 * wire, 0.9 + 0.2 * wire, 0.1, wire)


def turn():
    qml.RX(1.3, 1)
    qml.CNOT([1, 3])
    qml.T(3)
    qml.PhaseShift(0.4, 1)


@program
def nested_loops():
    @for_loop(0, WIRES, 1)
    def outer(i):
        qml.Hadamard(i)
        for_loop(i + 1, WIRES, 1)(
            lambda j: qml.ControlledPhaseShift(jnp.pi / 2 ** (j - i), [j, i]) and None
        )()

    outer()


@program
def counted_while():
    @while_loop(lambda i, angle: angle > 0.3)
    def loop(i, angle):
        qml.CRY(angle, [i % WIRES, (i + 1) % WIRES])
        return i + 1, angle / 1.5

    loop(0, 2.0)


@program
def table_of_angles():
    angles = jnp.array([[0.2, 1.1], [0.5, 0.7], [1.9, 0.4]])
    for_loop(0, 3, 1)(
        lambda i: qml.IsingXX(angles[i, 0] * jnp.cos(angles[i, 1]), [i, 3]) and None
    )()


@program
def computed_arrays():
    ramp = jnp.arange(WIRES) * 0.3 + jnp.linspace(0.1, 0.7, WIRES)
    mixed = jnp.cumsum(ramp)[::-1] + jnp.eye(WIRES) @ jnp.roll(ramp, 1)
    angles = jnp.pad(mixed[jnp.array([2, 0, 3])], (1, 0)).at[0].set(jnp.dot(ramp, ramp))
    for_loop(0, WIRES, 1)(lambda i: qml.CRX(angles[i], [i, (i + 1) % WIRES]) and None)()


@program
def feed_forward():
    branch = cond(measure(0))(lambda: qml.CNOT([1, 3]) and None)
    branch.otherwise(lambda: qml.Hadamard(2) and None)
    branch()


@program
def logic_on_outcomes():
    a, b = measure(0, reset=True), measure(3)
    cond(jnp.logical_xor(a, b))(turn)()
    cond(a + 2 * b == 3)(lambda: qml.RY(0.9, 2) and None)()


@program
def angle_from_outcomes():
    qml.RY(0.3 + 0.8 * measure(0) + 1.1 * measure(1), 3)


@program
def wire_from_an_outcome():
    qml.CNOT([1 + measure(0), 3])


@program
def repeat_until_success():
    @while_loop(lambda tries, done: jnp.logical_and(tries < 3, jnp.logical_not(done)))
    def loop(tries, done):
        qml.RY(1.3, 0)
        qml.CNOT([0, 3])
        return tries + 1, measure(0)

    # Catalyst runs shot by shot only if it sees a measurement outside any loop.
    loop(0, measure(1))


VALUES = {"free_angles": (0.8, [[0.3, 1.2], [0.7, 2.0], [0.1, 0.9]])}


@program
def free_angles(gamma, weights):
    scaled = 2 * weights - jnp.sin(gamma)
    for_loop(0, 3, 1)(lambda i: qml.CRY(scaled[i, 0] * weights[i, 1], [i, 3]) and None)()
    qml.RX(gamma * measure(0) + 0.2, 2)


def random_gates(seed):
    random = Random(seed)
    names = "RX RY S T SX CNOT CY CZ SWAP CRX CRZ CRot Toffoli CSWAP IsingXY IsingYY ISWAP PSWAP"
    for gate in (getattr(qml, name) for name in random.choices(names.split(), k=15)):
        angles = [random.uniform(-3, 3) for _ in range(gate.num_params)]
        gate(*angles, wires=random.sample(range(WIRES), gate.num_wires))


ALL, WEIGHTS = range(WIRES), np.linspace(0.1, 2.9, 24)
PROGRAMS |= {f"random_{seed}": lambda seed=seed: random_gates(seed) for seed in range(5)} | {
    "inverse": lambda: adjoint(turn)(),
    "controls": lambda: ctrl(turn, control=[0, 2], control_values=[1, 0])(),
    "controlled_inverse": lambda: ctrl(lambda: adjoint(turn)(), control=[2])(),
    "subroutine": lambda: [qml.capture.subroutine(turn)() for _ in range(2)],
    "qft": lambda: qml.QFT(ALL),
    "grover": lambda: qml.GroverOperator(ALL),
    "many_controls": lambda: qml.MultiControlledX([3, 1, 2, 0], control_values=[1, 0, 1]),
    "excitations": lambda: (qml.SingleExcitation(0.8, [3, 0]), qml.DoubleExcitation(1.2, ALL)),
    "pauli_rotations": lambda: (qml.PauliRot(0.7, "XYZI", ALL), qml.MultiRZ(0.4, [3, 0, 1])),
    "entangling_layers": lambda: qml.StronglyEntanglingLayers(WEIGHTS.reshape(2, 4, 3), ALL),
    "basic_layers": lambda: qml.BasicEntanglerLayers(WEIGHTS[:8].reshape(2, 4), ALL),
    "iqp": lambda: qml.IQPEmbedding(WEIGHTS[4:8], ALL),
    "qaoa": lambda: qml.QAOAEmbedding(WEIGHTS[:4], WEIGHTS[:16].reshape(2, 8), ALL),
    "trotter": lambda: qml.TrotterProduct(qml.X(0) @ qml.X(3) + 0.6 * qml.Z(3), 0.9, n=2, order=2),
    "exchanges": lambda: (qml.ECR([3, 0]), qml.SISWAP([1, 2]), qml.CCZ([0, 1, 3])),
    "unitary": lambda: qml.QubitUnitary(unitary_group.rvs(4, random_state=1), [3, 1]),
    "wide_unitary": lambda: qml.QubitUnitary(unitary_group.rvs(8, random_state=2), [2, 0, 3]),
    "permutation": lambda: qml.Permute([2, 0, 3, 1], ALL),
}


def compiled(body):
    @qml.set_shots(SHOTS)
    @qml.qnode(qml.device("lightning.qubit", wires=WIRES))
    def circuit(*arguments):
        scramble()
        body(*arguments)
        scramble()
        return qml.sample()

    return catalyst.qjit(circuit, seed=1)


def main(folder, only=()):
    counts = {}
    for name in only or PROGRAMS:
        function, arguments = compiled(PROGRAMS[name]), map(jnp.array, VALUES.get(name, ()))
        samples = np.asarray(function(*arguments))
        text = function.mlir_module.operation.get_asm(print_generic_op_form=True)
        (folder / f"{name}.mlir").write_text(re.sub(r'lib = "/[^"]*/', 'lib = "', text))
        counts[name] = Counter("".join(map(str, row[::-1])) for row in samples)
    (folder / "counts.json").write_text(json.dumps(counts, sort_keys=True) + "\n")
    values = {name: {f"arg{n}": v for n, v in enumerate(given)} for name, given in VALUES.items()}
    (folder / "values.json").write_text(json.dumps(values) + "\n")


if __name__ == "__main__":
    main(Path(sys.argv[1]), sys.argv[2:])
