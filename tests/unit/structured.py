"""Seeded Qiskit circuits of the kinds that the optimiser rewrites."""

from itertools import pairwise
from math import pi

from qiskit import QuantumCircuit, transpile

GATE_SETS = ("rz sx x cz", "rz sx x ecr", "rx ry rz rxx", "rx rz iswap", "u cx", "rx rz rzz")


def respelled(circuit, random):
    gates, level = random.choice(GATE_SETS).split(), random.choice((1, 1, 3))
    return transpile(circuit, basis_gates=gates, optimization_level=level, seed_transpiler=0)


def add_pauli_rotation(circuit, letters, angle, random):
    """`letters` are by qubit. The ladder takes them in a random order."""
    ladder, turns = QuantumCircuit(circuit.num_qubits), {"X": "h", "Y": "sx", "Z": "id"}
    order = random.sample(list(letters), len(letters))
    for qubit in order:
        getattr(ladder, turns[letters[qubit]])(qubit)
    for a, b in pairwise(order):
        ladder.cx(a, b)
    circuit.compose(ladder, inplace=True)
    circuit.rz(angle, order[-1])
    circuit.compose(ladder.inverse(), inplace=True)


def pauli_rotations(random, width):
    circuit, alphabet = QuantumCircuit(width), random.choice(("Z", "XY", "XYZ"))
    for _ in range(random.randint(1, 4)):
        qubits = random.sample(range(width), random.randint(2, width))
        for _ in range(random.randint(1, 3)):
            letters = {qubit: random.choice(alphabet) for qubit in qubits}
            angle = random.choice((random.uniform(-3, 3), random.uniform(-3, 3), pi / 2, 1e-6))
            add_pauli_rotation(circuit, letters, angle, random)
    return circuit


def drawn(random, width, names, length):
    circuit, widths = QuantumCircuit(width), {"ccx": 3, "swap": 2, "iswap": 2}
    for name in random.choices(names.split(), k=length):
        size = widths.get(name, 1 + name.startswith("c"))
        angles = [random.uniform(-3, 3)] * (name in ("rz", "cp", "ry"))
        getattr(circuit, name)(*angles, *random.sample(range(width), size))
    return circuit


def regions(random, width):
    """Linear, diagonal and Clifford stretches, with other gates between."""
    circuit = QuantumCircuit(width)
    for _ in range(random.randint(1, 2)):
        names = random.choice(("cx", "cz", "cx cx rz", "cx cz h s sx y swap iswap"))
        circuit.compose(drawn(random, width, names, random.randint(10, 50)), inplace=True)
        circuit.compose(drawn(random, width, "t ry ccx", random.randint(0, 3)), inplace=True)
    return circuit


def toffolis(random, width):
    return drawn(random, width, "ccx ccx ccx cx x cp", random.randint(1, 6))


def ladders(random, width):
    """A gate with many controls, some negated, spelled with borrowed qubits."""
    count = (width + 1) // 2
    qubits, circuit = random.sample(range(width), 2 * count - 1), QuantumCircuit(width)
    controls, chain = qubits[:count], qubits[count:]
    rungs = [(controls[n + 1], chain[n - 1], chain[n]) for n in range(1, count - 1)]
    negated = [qubit for qubit in controls if random.random() < 0.3]
    for qubit in negated:
        circuit.x(qubit)
    for rung in 2 * [*rungs[::-1], (*controls[:2], chain[0]), *rungs[:-1]]:
        circuit.ccx(*rung)
    for qubit in negated:
        circuit.x(qubit)
    return circuit


def adder(random, width):
    """Cuccaro's ripple-carry adder, sometimes with a stray gate in it."""
    circuit, stages = QuantumCircuit(width), [(n, n + 1, n + 2) for n in range(0, width - 3, 2)]
    for carry, b, a in stages:
        circuit.cx(a, b)
        circuit.cx(a, carry)
        circuit.ccx(carry, b, a)
    circuit.cx(2 * len(stages), width - 1)
    circuit.compose(drawn(random, width, "x h t cx", random.randrange(2)), inplace=True)
    for carry, b, a in stages[::-1]:
        circuit.ccx(carry, b, a)
        circuit.cx(a, carry)
        circuit.cx(carry, b)
    return circuit


KINDS = (pauli_rotations, regions, toffolis, ladders, adder)
