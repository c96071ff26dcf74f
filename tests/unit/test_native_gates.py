"""Lowering to a node's own gates. Qiskit judges the circuits that come out."""

import csv
import math
import re
from itertools import pairwise, product
from random import Random

import numpy as np
import pytest
import stim
from helpers import (
    HEADER,
    HEADER_3,
    SCALE,
    STRATEGIES,
    assert_samples,
    compile_soundly,
    line,
    qiskit_circuit,
    qiskit_distribution,
    random_circuit,
    tool,
)
from qiskit import QuantumCircuit, qasm3
from qiskit.circuit.library import CZGate, quantum_volume
from qiskit.quantum_info import Operator
from qiskit.synthesis import TwoQubitBasisDecomposer
from qiskit_aer import AerSimulator

import inquir
from inquir.gates import weyl
from inquir.gates.matrices import IDENTITY, matrix
from inquir.gates.matrices import product as times
from inquir.gates.table import Gate, H, S, T, X

SETS = [[two, "Rz", *one] for two, one in product(("CZ", "CX", "ECR"), (("SX", "X"), ("Rx", "Ry")))]


def chips(size, *gate_sets):
    """Directed lines, joined end to end. Every second coupling runs backwards."""
    coupling = [list(pair[:: (-1) ** pair[0]]) for pair in pairwise(range(size))]
    nodes = [{"num_of_qubits": size, "coupling": coupling, "directed": True} for _ in gate_sets]
    links = [[n, n + 1, 1, {"sites": [[size - 1, 0]]}] for n in range(len(nodes) - 1)]
    nodes = [node | ({"gates": gates} if gates else {}) for node, gates in zip(nodes, gate_sets)]
    return {"nodes": nodes, "connections": links}


def statements(program):
    """For each node, the gates and protocols in its process."""
    bodies = re.findall(r"^\d+ \{(.*?)^\}", inquir.export(program, "inq"), re.DOTALL | re.MULTILINE)
    return [re.findall(r"\b([A-Z]\w*|rcx\w|qsend|qrecv|entSwap)[(\[ ]", body) for body in bodies]


def assert_same_operator(source, program):
    """On one chip, with the qubits where the export says that they start and end."""
    circuit = inquir.to_qiskit(program)
    starts, ends = (
        [circuit.metadata[key][f"q[{n}]"] for n in range(source.num_qubits)]
        for key in ("starts", "ends")
    )
    wanted, where = QuantumCircuit(circuit.num_qubits).compose(source, starts), list(starts)
    for qubit, end in enumerate(ends):
        if (now := where[qubit]) != end:
            wanted.swap(now, end)
            where = [{now: end, end: now}.get(site, site) for site in where]
    assert Operator(circuit).equiv(Operator(wanted), atol=1e-10, rtol=0)


@pytest.mark.parametrize("seed", range(24 * SCALE))
def test_a_lowered_circuit_has_the_same_unitary(seed):
    random, gates = Random(f"native {seed}"), SETS[seed % 6]
    text = random_circuit(random, 4, 10).replace("barrier q;", "") + "h q; t q;"
    program = compile_soundly(text, chips(4, gates), strategy=STRATEGIES[seed // 6 % 2])
    assert set(*statements(program)) <= set(gates)
    assert_same_operator(qiskit_circuit(text), program)


@pytest.mark.parametrize("strategy", STRATEGIES)
@pytest.mark.parametrize("seed", range(4 * SCALE))
def test_protocols_and_corrections_are_lowered_on_nodes_that_differ(seed, strategy):
    random = Random(f"native protocols {seed}")
    sets, text = (
        random.sample(SETS, 3),
        random_circuit(random, 4, 5, dynamic=seed % 2, measured=True),
    )
    machine = chips(3, *sets) if seed % 4 < 2 else line(2, 1, 1)
    for node, gates in zip(machine["nodes"], sets):
        node["gates"] = gates
    program = compile_soundly(text, machine, strategy=strategy)
    assert inquir.check(program).verdict == "safe"  # which it is not with another node's gates
    assert {name for found in statements(program) for name in found} <= set().union(*sets)
    counts = (
        AerSimulator(seed_simulator=seed)
        .run(inquir.to_qiskit(program), shots=150)
        .result()
        .get_counts()
    )
    wanted, found = qiskit_distribution(qiskit_circuit(text)), {}
    for key, count in counts.items():
        own = key[-len(next(iter(wanted))) :]
        found[own] = found.get(own, 0) + count
    assert_samples(found, wanted)


def test_a_directed_node_with_every_gate_keeps_to_its_directions():
    text = (
        HEADER
        + "qreg q[3]; cx q[0], q[1]; h q; cx q[1], q[0]; t q; cx q[1], q[2]; cx q[2], q[1]; h q;"
    )
    assert_same_operator(qiskit_circuit(text), compile_soundly(text, chips(3, None)))


def test_a_run_on_one_qubit_takes_at_most_two_pulses():
    program = compile_soundly("qreg q[1];" + "h q; t q; ry(0.3) q;" * 20, chips(1, SETS[0]))
    assert statements(program) == [["Rz", "SX", "Rz", "SX", "Rz"]]
    assert inquir.cost(program).total_time == 3 * 30


def test_a_run_on_one_pair_takes_at_most_three_gates():
    text = HEADER + "qreg q[2];" + "ry(0.3) q[0]; rx(0.7) q[1]; cx q[0], q[1]; t q;" * 9
    program = compile_soundly(text, chips(2, SETS[4]))
    assert inquir.cost(program).local_cx == 3
    assert_same_operator(qiskit_circuit(text), program)


def test_a_swap_beside_a_general_gate_is_free():
    source = QuantumCircuit(3)
    for seed, pair in enumerate([(0, 1), (1, 2), (0, 2), (0, 1)]):
        source.compose(quantum_volume(2, 1, seed=seed), pair, inplace=True)
    program = inquir.distribute(source, chips(3, SETS[0]), objective="pairs")
    assert (inquir.cost(program).local_cx, inquir.verify(source, program).proved) == (12, True)
    assert_same_operator(source, program)


@pytest.mark.parametrize("gates", SETS)
def test_wide_programs_are_still_proved(gates):
    ring = "".join(f"rzz(0.7) q[{n}], q[{(n + 1) % 30}];" for n in range(30)) + "rx(0.4) q;"
    toffolis = "".join(f"ccx q[{n}], q[{n + 1}], q[{n + 2}];" for n in range(0, 28, 2))
    for body in (ring * 3, toffolis + "cx q[0], q[29];" + toffolis):
        text = HEADER + "qreg q[30];" + body
        assert inquir.verify(text, inquir.distribute(text, chips(12, gates, gates, gates))).proved


def test_a_tiny_rotation_and_a_free_one_survive():
    text = HEADER_3 + "input float a; qubit[2] q; h q; rx(1e-11) q[0]; cx q[0], q[1]; ry(2*a) q[1];"
    program = compile_soundly(text, chips(2, SETS[2]))
    assert "Rz(1e-11)" in inquir.export(program, "inq")
    assert_same_operator(qasm3.loads(text).assign_parameters([0.4]), inquir.bind(program, [0.4]))


def test_a_loop_stays_a_loop():
    body = "rx(0.001 * k) q[0]; cx q[0], q[3]; h q[1]; cx q[1], q[2]; cx q[2], q[3];"
    text = HEADER_3 + f"qubit[4] q; for int k in [0:999999] {{ {body} }}"
    program = inquir.distribute(text, chips(3, SETS[0], SETS[5]))
    assert ("repeat" in inquir.export(program, "inq"), inquir.verify(text, program).proved) == (
        True,
        True,
    )


def test_a_written_program_is_lowered_by_the_pass(tmp_path):
    source = HEADER + "qreg q[3]; creg c[1]; cx q[0],q[2]; cx q[1],q[2]; measure q[2] -> c[0];"
    source += "cx q[0],q[2]; cx q[1],q[2]; if (c==1) h q[0]; if (c==0) swap q[1],q[2];"
    text = """0 { a = init(q[0]); b = init(q[1]); c = init(q[2]); m = measure a b c;
        if m { H a; } else { SWAP b c; }
        output q[0] = a; output q[1] = b; output q[2] = c; output c[0] = m; }"""
    flags = ("--topology=linear:1", "--set=gates=ECR+Rz+SX+X", "-p", "lower-to-native", "-t", "inq")
    lowered = tool("inquir-opt", *flags, "-f", "inq", stdin=text).stdout
    assert set(*statements(lowered)) <= set(SETS[4])
    assert inquir.verify(source, lowered).proved


@pytest.mark.parametrize(
    ("gates", "cause"),
    [(["CX", "H", "T"], "Rz, SX and X, or else"), (["SWAP", "Rz", "SX", "X"], "CZ, CX and ECR")],
)
def test_other_sets_of_gates_are_refused(gates, cause):
    with pytest.raises(inquir.MachineError, match=f"node 0, which has {gates[0]}.*{cause}"):
        inquir.distribute("qreg q[2]; cx q[0], q[1];", chips(2, gates))


ECR = "0 { a = init(q[0]); b = init(q[1]); ECR a b; output q[0] = a; output q[1] = b; }"


def test_ecr_is_qiskits_gate():
    (source := QuantumCircuit(2)).ecr(0, 1)
    assert inquir.verify(source, ECR).proved
    assert (inquir.cost(ECR, "linear:1").total_time, inquir.cost(ECR, "linear:1").local_cx) == (
        90,
        1,
    )
    program = inquir.distribute(source, chips(2, SETS[4]))
    assert Operator(qasm3.loads(inquir.export(program, "qasm3"))).equiv(
        Operator(inquir.to_qiskit(program))
    )
    assert inquir.to_qiskit(program).count_ops()["ecr"] == 1


def test_a_lowered_clifford_program_goes_to_stim():
    text = (
        "qreg q[4]; creg c[4]; h q[0]; cx q[0], q[1]; cx q[1], q[2]; cx q[2], q[3]; measure q -> c;"
    )
    program = inquir.distribute(text, chips(3, SETS[4], SETS[1]))
    shots = stim.Circuit(inquir.export(program, "stim")).compile_sampler(seed=1).sample(50)[:, -4:]
    assert {tuple(map(int, shot)) for shot in shots} == {(0,) * 4, (1,) * 4}


@pytest.mark.parametrize("kind", ["clifford", "clifford and t", "any"])
def test_two_qubit_gates_take_no_more_cz_than_qiskit_needs(kind):
    random, count_of = Random(kind), TwoQubitBasisDecomposer(CZGate()).num_basis_gates

    def single():
        if kind == "any":
            return matrix(Gate("u", tuple(random.uniform(-4, 4) for _ in range(3))))
        gate = IDENTITY
        for _ in range(random.randrange(6)):
            gate = times(
                matrix(random.choice((H, S, X) if kind == "clifford" else (H, S, T))), gate
            )
        return gate

    for _ in range(150):
        layers = [(single(), single()) for _ in range(random.randint(2, 8))]
        angles = [math.pi] * (len(layers) - 1)
        found, unitary = weyl.shortened(layers, angles) or layers, np.array(weyl.multiplied(layers))
        assert len(found) - 1 <= count_of(unitary)
        assert Operator(np.array(weyl.multiplied(found))).equiv(unitary, atol=1e-11, rtol=0)


def test_a_sweep_over_sets_of_gates_is_plotted_and_resumed(tmp_path):
    (source := tmp_path / "in.qasm").write_text("qreg q[2]; h q[0]; cx q[0], q[1];")
    flags = ("--topology=linear:1", "--set=gates=CX+Rz+SX+X,CZ+Rz+SX+X", "-o", tmp_path / "t.csv")
    for _ in range(2):
        done = tool("inquir", "sweep", source, *flags, "--plot", tmp_path / "t.png")
        assert done.returncode == 0, done.stderr
    with open(tmp_path / "t.csv", newline="") as file:
        times = {row["gates"]: row["total_time"] for row in csv.DictReader(file)}
    assert times == {"CX+Rz+SX+X": "120", "CZ+Rz+SX+X": "150"}


def test_slight_rotations_keep_their_axes_and_so_their_proof():
    phases = (f"cp(pi/{2 ** (b - a)}) q[{a}], q[{b}];" for a in range(2) for b in range(a + 1, 28))
    text = HEADER + "qreg q[28]; h q;" + "".join(phases) + "h q;"
    program = inquir.distribute(text, chips(28, SETS[4]))
    angles = map(float, re.findall(r"Rz\((.*?)\)", inquir.export(program, "inq")))
    slight = {
        round(math.log2(math.pi / r), 3)
        for a in angles
        if (r := abs(math.remainder(a, math.pi / 2))) and r < 1e-8
    }
    assert (slight <= {27, 28, 29}, inquir.verify(text, program).proved) == (True, True)


def test_runs_that_only_swaps_keep_apart_are_merged():
    block = "ry(0.3) q[0]; rx(0.7) q[1]; cx q[0], q[1]; t q; swap q[1], q[2]; "
    text = HEADER + "qreg q[3];" + (block + block.replace("q[1]", "q[2]", 2)) * 5
    program = compile_soundly(text, chips(3, SETS[0]))
    assert inquir.cost(program).local_cx == 3
    assert_same_operator(qiskit_circuit(text), program)
