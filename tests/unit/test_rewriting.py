"""The forms that the optimiser chooses among, and what it promises of its choice."""

from itertools import combinations, product
from random import Random

import numpy as np
import pytest
from helpers import (
    HEADER_3,
    SCALE,
    assert_samples,
    compile_soundly,
    line,
    qiskit_distribution,
    random_circuit,
    random_machine,
)
from qiskit import QuantumCircuit, transpile
from qiskit.circuit.library import MCXGate, get_standard_gate_name_mapping
from qiskit.quantum_info import Operator, random_clifford, random_statevector
from qiskit.synthesis import synth_qft_full
from structured import GATE_SETS, KINDS, add_pauli_rotation, adder, drawn, respelled, toffolis

import inquir
from inquir.dialects import circuit as dialect
from inquir.dialects.modules import only_unit
from inquir.dialects.reading import read_unit
from inquir.gates.synthesis import to_elementary
from inquir.gates.table import X
from inquir.machine.choice import Demand
from inquir.planning.candidates import candidates
from inquir.planning.capacity import capacities
from inquir.planning.decomposition import decomposed
from inquir.planning.forms import Form
from inquir.planning.listing import Listing

QISKIT_GATES = get_standard_gate_name_mapping()


def generated(seed, widths):
    random = Random(f"structured {seed}")
    made = KINDS[seed % len(KINDS)](random, random.randint(*widths))
    return random, respelled(made, random) if random.random() < 0.5 else made


def qiskit_gate(gate):
    base = type(QISKIT_GATES[gate.base].to_mutable())(*gate.angles)
    return base.control(gate.controls, annotated=False) if gate.controls else base


def as_qiskit(listing):
    """With every qubit brought back to its own wire at the end."""
    result = QuantumCircuit(listing.width)
    for item in listing.items:
        for part in item.parts or (item,):
            result.append(qiskit_gate(part.gate), part.qubits)
    now = [listing.ends.get(name, name) for name in range(listing.width)]
    for name in range(listing.width):
        if (wire := now[name]) != name:
            result.swap(name, wire)
            now[now.index(name)], now[name] = wire, name
    return result


@pytest.mark.parametrize("seed", range(60 * SCALE))
def test_every_form_acts_as_qiskit_says_the_circuit_does(seed):
    random, source = generated(seed, (5, 8))
    listing = Listing.of(read_unit(only_unit(inquir.load(source), dialect.ProgramOp)).code)
    listing = listing.with_items(decomposed(listing.items, keep_controls=True))
    nodes = random.randint(2, 4)
    size = -(-listing.width // nodes) + random.randrange(2)
    machine = inquir.Machine(f"linear:{nodes}", size, random.randint(1, 3)).resolve(Demand())
    fitting = list(capacities(machine, listing.start))
    start = random_statevector(2**listing.width, seed)
    for form in candidates(Form(listing, fitting), listing, fitting):
        zeros = np.eye(2 ** (form.listing.width - listing.width))[0]
        found = start.expand(zeros).evolve(as_qiskit(form.listing))
        assert found.equiv(start.evolve(source).expand(zeros), atol=1e-10, rtol=0)


@pytest.mark.parametrize("seed", range(40 * SCALE))
def test_structured_circuits_compile_soundly_and_agree_with_qiskit(seed):
    random, body = generated(seed, (5, 6))
    source = drawn(random, body.num_qubits, "ry", 8).compose(body)
    source.measure_all()
    chips = inquir.Machine(random.choice(("linear:2", "ring:3")), node="grid", ports=seed % 2 + 1)
    machine = chips if seed % 3 == 0 else random_machine(random, body.num_qubits)
    objective = random.choice(("pairs", "pairs", "balanced", "latency"))
    program = compile_soundly(source, machine, objective=objective)
    assert_samples(inquir.run(program, shots=2000).counts, qiskit_distribution(source))


def pairs(source, machine):
    return inquir.cost(compile_soundly(source, machine, objective="pairs")).epr_pairs


@pytest.mark.parametrize("gates", GATE_SETS)
def test_the_gate_set_does_not_change_the_pairs(gates):
    for source in (synth_qft_full(4), toffolis(Random(1), 6)):
        native = transpile(source, basis_gates=gates.split(), optimization_level=1)
        machine = line(*[source.num_qubits // 2] * 2, capacity=2)
        assert pairs(native, machine) <= pairs(source, machine) <= 4


@pytest.mark.parametrize("nodes", [2, 3, 4])
def test_a_pauli_rotation_takes_one_pair_a_link_whatever_its_ladder(nodes):
    random, source = Random(nodes), QuantumCircuit(3 * nodes)
    add_pauli_rotation(source, {q: random.choice("XYZ") for q in range(3 * nodes)}, 0.3, random)
    assert pairs(source, line(*[3] * nodes)) == nodes - 1


def test_a_parity_is_shared_once():
    linear, diagonal = QuantumCircuit(10), QuantumCircuit(10)
    for a, b in product(range(5), range(5, 10)):
        linear.cx(a, b)
    for a, b in combinations(range(10), 2):
        diagonal.cz(a, b)
    assert (pairs(linear, line(5, 5)), pairs(diagonal, line(5, 5))) == (1, 1)


@pytest.mark.parametrize("width", [6, 14])
def test_a_clifford_circuit_takes_at_most_a_pair_a_qubit_across_one_cut(width):
    source = random_clifford(width, seed=width).to_circuit()
    assert pairs(source, line(width // 2, width // 2)) <= width


@pytest.mark.parametrize("controls", range(3, 7))
@pytest.mark.parametrize(("clean", "borrowed"), [(0, 0), (0, 1), (0, 3), (1, 0), (2, 1), (4, 0)])
def test_many_controls_leave_their_ancillas_as_they_were(controls, clean, borrowed):
    width = controls + 1 + borrowed
    built = QuantumCircuit(width + clean)
    spare = range(controls + 1, width), range(width, width + clean)
    for gate, wires in to_elementary(X.controlled(controls), tuple(range(controls + 1)), *spare):
        built.append(qiskit_gate(gate), wires)
    start = random_statevector(2**width, controls).expand(np.eye(2**clean)[0])
    wanted = start.evolve(Operator(MCXGate(controls)), list(range(controls + 1)))
    assert start.evolve(built).equiv(wanted, atol=1e-10, rtol=0)


@pytest.mark.parametrize("controls", [8, 16, 32])
def test_idle_qubits_make_many_controls_linear(controls):
    qubits = ", ".join(f"q[{n}]" for n in range(controls + 1))
    source = f"{HEADER_3}qubit[{controls + 1}] q; ctrl({controls}) @ x {qubits};"
    program = compile_soundly(source, line(2 * controls, 2), objective="pairs")
    assert inquir.cost(program).local_cx <= 6 * controls


FIGURES = {
    "pairs": lambda cost: cost.epr_pairs,
    "latency": lambda cost: cost.total_time,
    "balanced": lambda cost: max(cost.epr_pairs, 0.5) * cost.total_time,
}


def test_a_short_plan_of_lower_effort_wins_even_if_its_estimate_is_far_out():
    source = """qreg q[8]; cx q[3], q[4]; cx q[2], q[6]; cx q[0], q[1]; rz(2.47) q[6];
        cx q[2], q[6]; reset q[7]; cy q[2], q[0];"""
    nodes = zip((2, 2, 1, 1, 2), (1000, 300, 300, 300, 300))
    machine = {
        "nodes": [{"num_of_qubits": size, "gen_ent_cost": time} for size, time in nodes],
        "connections": [[0, 1, 1], [0, 2, 1], [0, 3, 1], [0, 4, 1], [2, 3, 1], [3, 4, 1]],
    }
    quick, usual = (
        inquir.cost(inquir.distribute(source, machine, objective="latency", effort=effort))
        for effort in (0, 1)
    )
    assert usual.total_time <= quick.total_time == 1140


@pytest.mark.parametrize("seed", range(26, 26 + 8 * SCALE))
def test_each_objective_wins_on_its_own_figure(seed):
    random = Random(seed)
    width = random.randint(3, 8)
    source = random_circuit(random, width, random.randint(3, 20), dynamic=seed % 4 == 0)
    machine = random_machine(random, width)

    def cost(**options):
        return inquir.cost(inquir.distribute(source, machine, **options))

    best = {objective: cost(objective=objective) for objective in FIGURES}
    for objective, figure in FIGURES.items():
        others = [*best.values(), cost(strategy="baseline"), cost(objective=objective, effort=0)]
        assert figure(best[objective]) == min(map(figure, others))


@pytest.mark.parametrize("seed", range(6 * SCALE))
def test_more_nodes_are_no_worse_than_the_fewest_that_fit(seed):
    source = drawn(Random(seed), 6, "cx cx ry ccx", 14)
    small, large = (
        inquir.cost(inquir.distribute(source, line(*[2] * nodes), objective="latency")).total_time
        for nodes in (3, 6)
    )
    assert large <= small


def test_a_wide_adder_in_another_gate_set_is_proved_and_a_broken_one_is_not():
    plain = adder(Random(1), 40)
    source = transpile(plain, basis_gates=["rx", "ry", "rz", "rxx"], optimization_level=1)
    program = inquir.distribute(source, line(11, 11, 11, 11), objective="pairs")
    assert inquir.verify(source, program).proved
    source.rz(0.01, 20)
    assert inquir.verify(source, program).verdict != "same"
