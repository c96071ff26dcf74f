"""Records the files beside it. Run it here, in an environment with pennylane-catalyst 0.15."""

import json
import re
from pathlib import Path

import catalyst
import jax
import jax.numpy as jnp
import numpy as np
import pennylane as qml

probabilities, returned = {}, {}


def save(name, function, debug=False):
    module = catalyst.qjit(function, target="mlir").mlir_module
    text = module.operation.get_asm(print_generic_op_form=True, enable_debug_info=debug)
    Path(f"{name}.mlir").write_text(re.sub(r'(lib = |loc\()"/[^"]*/', r'\1"', text))


def record(wires, shots=None, runs=True):
    def decorate(function):
        node = qml.qnode(qml.device("lightning.qubit", wires=wires))(function)
        node = qml.set_shots(node, shots) if shots else node
        save(function.__name__, node)
        if runs:
            probabilities[function.__name__] = np.asarray(catalyst.qjit(node)()).tolist()

    return decorate


def scramble(wires):
    for wire in range(wires):
        qml.Rot(0.3 + 0.4 * wire, 0.9 + 0.2 * wire, 0.1, wire)


@record(4)
def gates():
    scramble(4)
    for gate in (
        *(qml.CRot, qml.IsingXX, qml.IsingYY, qml.IsingZZ, qml.IsingXY, qml.PSWAP, qml.CY),
        *(qml.CSWAP, qml.ControlledPhaseShift, qml.SingleExcitation, qml.CRX, qml.CRZ),
        qml.DoubleExcitation,
    ):
        gate(*[0.4 + 0.3 * n for n in range(gate.num_params)], wires=[2, 0, 3, 1][: gate.num_wires])
        qml.Hadamard(2)
    qml.MultiRZ(0.8, [3, 1, 0])
    qml.SX(1)
    qml.ctrl(qml.GlobalPhase(0.7), control=[1])
    qml.MultiControlledX([0, 1, 2, 3], control_values=[1, 0, 1])
    qml.ctrl(qml.adjoint(qml.Rot(0.1, 0.2, 0.3, 2)), control=[0, 3], control_values=[0, 1])
    qml.ctrl(qml.IsingXY(1.1, [1, 2]), control=[3])
    scramble(4)
    return qml.probs()


@record(3)
def loops():
    scramble(3)
    angles = jnp.array([0.1, 0.5, 0.9])

    @catalyst.for_loop(0, 3, 1)
    def forwards(n):
        qml.RX(jnp.pi / (n + 1) + angles[n] * jnp.sin(1.0 * n), n)
        qml.CNOT([n, (n + 1) % 3])
        catalyst.cond(n // 2 == 1)(lambda: qml.T(n) and None)()

    catalyst.adjoint(lambda: forwards())()
    catalyst.for_loop(2, 0, -1)(lambda n: qml.CRY(0.3 * n, [n, n - 1]) and None)()
    return qml.probs(wires=[2, 0])


@record(4, shots=10, runs=False)
def feedback():
    qml.Hadamard(0)
    qml.Hadamard(1)
    a, b = catalyst.measure(0, reset=True), catalyst.measure(1)

    @catalyst.cond(jnp.logical_and(a, jnp.logical_not(b)))
    def first():
        qml.X(2)

    @first.otherwise
    def second():
        qml.X(0)

    first()
    catalyst.cond(a + 2 * b == 2)(lambda: qml.X(3) and None)()
    return qml.counts()


def record_certain(name, function, debug=False):
    """A program with one outcome, which is written down as the flat list of what it returns."""
    save(name, function, debug)
    returned[name] = [np.asarray(x).tolist() for x in jax.tree.leaves(catalyst.qjit(function)())]


def device(wires):
    return qml.qnode(qml.device("lightning.qubit", wires=wires))


@device(14)
def measurements():
    qml.X(1)
    qml.X(13)
    row = catalyst.for_loop(0, 14, 1)(lambda n, row: row.at[n].set(catalyst.measure(n)))(
        jnp.zeros(14, dtype=bool)
    )

    @catalyst.switch(row[0] + 2 * row[1])
    def branch():
        qml.X(2)

    branch.branch(2)(lambda: qml.X(3) and None)
    branch()
    return row, jnp.sum(row[:3]) + row[13], catalyst.measure(2), catalyst.measure(3)


@qml.set_shots(1)
@device(3)
def sampled():
    qml.X(0)
    first, _, third = (catalyst.measure(wire) for wire in range(3))
    return qml.sample(third), qml.sample(first)


@device(None)
def unsized():
    qml.X(2)
    qml.CNOT([2, 1])
    return qml.probs()


@device(1)
def turned(angle):
    qml.RX(angle, 0)
    return qml.probs()


def host():
    @catalyst.cond(jnp.array(1) > 0)
    def branch():
        return turned(np.pi)

    branch.otherwise(lambda: turned(0.0))
    return branch()


record_certain("unsized", unsized)
record_certain("measurements", measurements)
record_certain("sampled", sampled)
record_certain("host", host, debug=True)
Path("probabilities.json").write_text(json.dumps(probabilities, indent=1) + "\n")
Path("returned.json").write_text(json.dumps(returned) + "\n")
