from random import Random

import pytest
from helpers import HEADER, qiskit_circuit
from qiskit import qasm2, transpile

import inquir


def assert_proved(source, program, method, machine=None):
    result = inquir.verify(source, program, machine)
    assert (result.verdict, result.proved, result.method) == ("same", True, method)


def brickwork(random, width, layers):
    """Generic two-qubit blocks, each with more CX gates than it needs."""
    lines = []
    for _ in range(layers):
        order = random.sample(range(width), width)
        for a, b in zip(order[::2], order[1::2]):
            for _ in range(4):
                angles = [random.uniform(-3, 3) for _ in range(4)]
                lines.append("u3({},{},{}) q[{a}]; ry({}) q[{b}];".format(*angles, a=a, b=b))
                lines.append(f"cx q[{a}],q[{b}];")
    return f"{HEADER}qreg q[{width}];" + "\n".join(lines)


def respelled(source, basis, level):
    options = {"basis_gates": basis, "optimization_level": level, "seed_transpiler": 0}
    return qasm2.dumps(transpile(qiskit_circuit(source), **options))


@pytest.mark.parametrize("basis", [["cx", "u3"], ["cz", "rz", "sx", "x"]])
def test_blocks_that_qiskit_resynthesised_are_proved(basis):
    source = brickwork(Random(0), 30, 3)
    other = respelled(source, basis, 3)
    assert other.count("\nc") < source.count("\nc")
    assert_proved(source, inquir.distribute(other, "linear:2", effort=0), "Pauli rotations")
