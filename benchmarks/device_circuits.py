"""Circuits of the sizes that run on today's chips, each with all its qubits measured."""

from math import acos, pi
from random import Random

import networkx
from qiskit import QuantumCircuit, transpile
from qiskit.circuit.library import efficient_su2, quantum_volume
from qiskit.circuit.random import random_circuit
from qiskit.synthesis import adder_ripple_c04, synth_qft_full


def ghz(width: int, random: Random) -> QuantumCircuit:
    circuit = QuantumCircuit(width)
    circuit.h(0)
    circuit.cx(range(width - 1), range(1, width))
    return circuit


def bernstein_vazirani(width: int, random: Random) -> QuantumCircuit:
    circuit = QuantumCircuit(width)
    circuit.x(width - 1)
    circuit.h(range(width))
    circuit.cx(sorted(random.sample(range(width - 1), 2 * width // 3)), width - 1)
    circuit.h(range(width))
    return circuit


def fourier(width: int, random: Random) -> QuantumCircuit:
    """From the state that it turns into one number."""
    circuit, number = QuantumCircuit(width), random.randrange(2**width)
    for qubit in range(width):
        circuit.h(qubit)
        circuit.p(-2 * pi * number * 2**qubit / 2**width, qubit)
    return circuit.compose(synth_qft_full(width))


def volume(width: int, random: Random) -> QuantumCircuit:
    return quantum_volume(width, min(width, 8), seed=random.randrange(10**6))


def _layers(graph: networkx.Graph, layers: int, random: Random) -> QuantumCircuit:
    circuit = QuantumCircuit(len(graph))
    circuit.h(range(len(graph)))
    for _ in range(layers):
        angle = random.uniform(0.2, 1.2)
        for a, b in graph.edges:
            circuit.rzz(angle, a, b)
        circuit.rx(random.uniform(0.2, 1.2), range(len(graph)))
    return circuit


def qaoa(width: int, random: Random) -> QuantumCircuit:
    return _layers(networkx.random_regular_graph(3, width, random.randrange(10**6)), 2, random)


def ising_ring(width: int, random: Random) -> QuantumCircuit:
    return _layers(networkx.cycle_graph(width), 3, random)


def ising_grid(width: int, random: Random) -> QuantumCircuit:
    grid = networkx.grid_2d_graph(rows := int(width**0.5), width // rows)
    return _layers(networkx.convert_node_labels_to_integers(grid), 2, random)


def ansatz(width: int, random: Random) -> QuantumCircuit:
    circuit = efficient_su2(width, reps=2, entanglement="circular")
    return circuit.assign_parameters([random.uniform(0, 2 * pi) for _ in circuit.parameters])


def adder(width: int, random: Random) -> QuantumCircuit:
    body = adder_ripple_c04((width - 2) // 2, kind="full")
    circuit = QuantumCircuit(body.num_qubits)
    circuit.x(random.sample(range(body.num_qubits - 1), width // 2))
    return circuit.compose(body)


def w_state(width: int, random: Random) -> QuantumCircuit:
    circuit = QuantumCircuit(width)
    circuit.x(0)
    for qubit in range(width - 1):
        circuit.cry(2 * acos((width - qubit) ** -0.5), qubit, qubit + 1)
        circuit.cx(qubit + 1, qubit)
    return circuit


def graph_state(width: int, random: Random) -> QuantumCircuit:
    circuit = QuantumCircuit(width)
    circuit.h(range(width))
    for a, b in networkx.gnm_random_graph(width, 3 * width // 2, random.randrange(10**6)).edges:
        circuit.cz(a, b)
    circuit.h(range(0, width, 2))
    return circuit


def mixed(width: int, random: Random) -> QuantumCircuit:
    return random_circuit(width, 6, max_operands=2, seed=random.randrange(10**6))


FAMILIES = (
    *(ghz, bernstein_vazirani, fourier, volume, qaoa, ising_ring, ising_grid),
    *(ansatz, adder, w_state, graph_state, mixed),
)
_PLAIN = ["u", "h", "x", "p", "rx", "rz", "cx", "cz", "cp", "rzz", "ccx", "swap"]


def circuit_of(family: str, width: int, seed: int) -> QuantumCircuit:
    """Both compilers get it in plain gates, with no optimisation."""
    made = next(each for each in FAMILIES if each.__name__ == family)(width, Random(seed))
    circuit = QuantumCircuit(made.num_qubits, made.num_qubits, name=f"{family}{made.num_qubits}")
    circuit.compose(transpile(made, basis_gates=_PLAIN, optimization_level=0), inplace=True)
    circuit.measure(range(made.num_qubits), range(made.num_qubits))
    return circuit
