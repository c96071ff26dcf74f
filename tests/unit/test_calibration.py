"""Chips whose sites and couplings have keys of their own, and Qiskit backends as chips."""

import json
import math
import re
from functools import cache
from itertools import pairwise
from types import SimpleNamespace as Fake

import pytest
from helpers import HEADER, compile_soundly, tool
from qiskit import QuantumCircuit
from qiskit.circuit import Measure, Parameter
from qiskit.circuit.library import CZGate, RZGate, SXGate, XGate, iSwapGate
from qiskit.providers import QubitProperties
from qiskit.transpiler import CouplingMap, InstructionProperties, Target
from qiskit_ibm_runtime import fake_provider

import inquir
from inquir.machine.choice import Demand

OBJECTIVES = ("balanced", "pairs", "latency", "fidelity")
STAR = HEADER + "qreg q[5]; creg c[5]; h q; cx q[0],q[1]; cx q[0],q[2]; cx q[0],q[3]; cx q[0],q[4];"
STAR += " cx q[1],q[2]; t q; cx q[3],q[1]; cx q[4],q[2]; measure q -> c;"


def one(**node):
    return {"nodes": [node], "connections": []}


def chip(size, pairs=None, errors=(), **keys):
    """A line, unless `pairs` are given. `errors` are those of some couplings."""
    own = dict(errors)
    pairs = pairwise(range(size)) if pairs is None else pairs
    coupling = [[*p, {"local_cx_error": own[p]}] if p in own else list(p) for p in pairs]
    return {"num_of_qubits": size, "coupling": coupling, **keys}


def used(program):
    """The sites that hold a qubit, and the couplings that carry a gate, on a single node."""
    circuit = inquir.to_qiskit(program)
    on = [frozenset(circuit.find_bit(q).index for q in step.qubits) for step in circuit.data]
    return set().union(*on), {tuple(sorted(each)) for each in on if len(each) == 2}


@cache
def backend(name):
    return getattr(fake_provider, f"Fake{name}")()


def small_target(two_qubit=CZGate):
    qubits = [QubitProperties(t1=100e-6, t2=t2) for t2 in (100e-6, 50e-6, 900e-6, 100e-6)]
    target = Target(num_qubits=4, qubit_properties=qubits)
    each = InstructionProperties
    target.add_instruction(RZGate(Parameter("a")), {(n,): each(0, 0) for n in range(4)})
    for gate in (SXGate(), XGate()):
        target.add_instruction(gate, {(n,): each(32e-9, 1e-4 * (n + 1)) for n in range(4)})
    target.add_instruction(Measure(), {(n,): each(1e-6, 0.01 * (n + 1)) for n in range(4)})
    errors = {(0, 1): 0.004, (1, 2): 0.008, (2, 3): 1.0}
    target.add_instruction(two_qubit(), {p: each(68e-9, e) for p, e in errors.items()})
    return target


def node_of(*arguments, **keys):
    return inquir.Machine(*arguments, **keys).resolve(Demand()).nodes[0]


UNEVEN = one(
    num_of_qubits=3,
    gates=["CX", "Rz", "SX", "X"],
    directed=True,
    local_cx_error=0.5,
    coherence_time=10**6,
    coupling=[[1, 0, {"local_cx_cost": 400, "local_cx_error": 0.1}], [1, 2]],
    site_keys=[{"measure_cost": 700, "measure_error": 0.2, "coherence_time": 10**4}, {}, {}],
)
UNEVEN["nodes"][0]["site_keys"][1] = {"single_gate_cost": 45, "single_gate_error": 0.01}


def test_each_operation_has_the_time_and_error_of_its_sites():
    text = "0 { a = init() at 0; b = init() at 1; Rz(1) b; SX b; CX b a; m = measure a; free a;"
    cost = inquir.cost(text + " free b; }", UNEVEN)
    assert cost.total_time == 45 + 45 + 400 + 700
    assert cost.error_free_gates == pytest.approx(0.99**2 * 0.9)
    assert cost.error_free_measurements == pytest.approx(0.8)
    assert cost.error_free_memory == pytest.approx(math.exp(-1160 / 10**4 - 445 / 10**6))


def test_a_long_loop_has_the_same_figures_for_each_turn():
    text = "0 {{ a = init() at 0; b = init() at 1; repeat {} {{ CX b a; }} free a; free b; }}"
    cost = inquir.cost(text.format(10**9), UNEVEN)
    assert cost.total_time == 45 + 400 * 10**9
    each = -math.log(0.9) + 400 / 10**4 + 400 / 10**6
    assert cost.expected_faults == pytest.approx(each * 10**9)


def test_a_parity_is_read_at_its_last_site():
    text = "0 {{ a = init() at 0; b = init() at 1; m = measure {}; free a; free b; }}"
    costs = [inquir.cost(text.format(order), UNEVEN) for order in ("a b", "b a")]
    assert [(c.total_time, c.error_free_measurements) for c in costs] == [(285, 1), (745, 0.8)]


def test_the_two_ways_of_a_coupling_may_differ():
    both = [[0, 1, {"local_cx_cost": 100}], [1, 0, {"local_cx_cost": 200}]]
    text = "0 {{ a = init() at 0; b = init() at 1; CX {}; free a; free b; }}"
    machine = one(num_of_qubits=2, coupling=both)
    assert [inquir.cost(text.format(o), machine).total_time for o in ("a b", "b a")] == [130, 230]


@pytest.mark.parametrize(
    ("gate", "cause"), [("H a", "has no gate H, only CX, Rz"), ("CX a b", "from site 1 to site 0")]
)
def test_a_process_may_use_only_the_gates_that_its_node_has(gate, cause):
    text = f"0 {{ a = init() at 0; b = init() at 1;\n {gate}; free a; free b; }}"
    (fault,) = inquir.check(text, UNEVEN).errors
    assert (cause in fault.message, fault.position.line) == (True, 2)


@pytest.mark.parametrize("form", ["inq", "mlir"])
def test_a_program_carries_its_calibration(form):
    program = inquir.distribute("qreg q[2]; creg c[2]; h q; cx q[0], q[1]; measure q -> c;", UNEVEN)
    assert inquir.cost(inquir.export(program, form)) == inquir.cost(program, UNEVEN)


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"site_keys": [{}]}, "a list of 2 objects"),
        ({"site_keys": [{}, {"local_cx_error": 0}]}, r"site_keys\[1\].*unknown key"),
        ({"site_keys": [{}, {"measure_error": 2}]}, "a probability"),
        ({"coupling": [[0, 1, {"measure_error": 0}]]}, "unknown key 'measure_error'"),
        ({"coupling": [[0, 1, {"local_cx_cost": 1}], [0, 1]]}, "listed twice"),
        ({"coupling": [[0, 1, {"gates": ["CZ"]}]]}, "only gates that its node"),
        ({"coupling": [[0, 1, 2]]}, "two whole numbers"),
        ({"gates": ["CZ", "iSWAP"]}, "no gate 'iSWAP'"),
        ({"gates": "CZ"}, "a list of gates"),
        ({"directed": 1}, "true or false"),
    ],
)
def test_bad_keys_are_refused_with_the_cause(keys, cause):
    with pytest.raises(inquir.MachineError, match=cause):
        node_of(one(**chip(2) | keys))


@pytest.mark.parametrize("keys", [{"directed": True}, {"site_keys": [{"measure_error": 0.1}]}])
def test_keys_of_a_layout_need_one(keys):
    with pytest.raises(inquir.MachineError, match="'coupling'"):
        node_of(one(num_of_qubits=1, **keys))


RING = [*pairwise([*range(8), 0])]
BROKEN = {
    "coupling": (chip(8, RING, {(2, 3): 1}), set(), {(2, 3)}),
    "one way": (chip(8, [*RING, (3, 2)], {(2, 3): 1}), set(), {(2, 3)}),
    "readout": (chip(8, RING, site_keys=[{}] * 7 + [{"measure_error": 1}]), {7}, set()),
    "no coupling": (chip(8, [(0, 1), (1, 3), (3, 4), (4, 5), (5, 7)]), {2, 6}, set()),
    "small piece": (chip(8, [(0, 1), *pairwise(range(2, 8))]), {0, 1}, set()),
    "all coupled": (
        {"num_of_qubits": 6, "site_keys": [{"single_gate_error": 1}] + [{}] * 5},
        {0},
        set(),
    ),
}


@pytest.mark.parametrize(
    "options", [*({"objective": o} for o in OBJECTIVES), {"strategy": "baseline"}]
)
@pytest.mark.parametrize("case", BROKEN)
def test_broken_parts_are_left_out(case, options):
    node, sites, couplings = BROKEN[case]
    machine = one(**node, measure_error=0.01)
    if "coupling" not in node:
        machine["nodes"].append(chip(1))
        machine["connections"] = [[0, 1, 1, {"sites": [[5, 0]]}]]
    in_use = used(compile_soundly(STAR, machine, **options))
    assert (in_use[0] & sites, in_use[1] & couplings) == (set(), set())


def test_a_circuit_that_needs_the_dead_sites_is_refused():
    with pytest.raises(inquir.MachineError, match="holds 3, without 2 sites dead or cut off"):
        inquir.distribute(STAR, one(**chip(5, errors={(1, 2): 1})))


def test_a_dead_qubit_keeps_its_number_and_gets_no_port():
    machine = inquir.Machine("linear:2", node=CouplingMap([[1, 2], [2, 4], [4, 5]]))
    text = inquir.export(compile_soundly(STAR, machine), "inq")
    assert set(re.findall(r" at (\d);", text)) == set("1245")


def test_a_link_keeps_its_working_ports_and_needs_one():
    nodes = [chip(5, [(0, 1), (1, 2), (2, 3)])] * 2
    machine = {"nodes": nodes, "connections": [[0, 1, 2, {"sites": [[4, 0], [3, 1]]}]]}
    assert set(
        re.findall(r"genEnt.* at (\d)", inquir.export(compile_soundly(STAR, machine), "inq"))
    ) == {"3", "1"}
    machine["connections"] = [[0, 1, 1, {"sites": [[4, 0]]}]]
    with pytest.raises(inquir.MachineError, match=r"\[\[4, 0\]\], of which one is dead"):
        inquir.distribute(STAR, machine)


def test_fidelity_takes_the_best_couplings_and_readout():
    source = "qreg q[3]; creg c[3]; h q[0]; cx q[0], q[1]; cx q[1], q[2]; measure q -> c;"
    good = dict.fromkeys([(1, 2), (2, 3), (6, 7), (7, 8)], 0.001)
    readout = [{"measure_error": 0.2 if site == 2 else 0.01} for site in range(10)]
    machine = one(**chip(10, errors=good, local_cx_error=0.02, site_keys=readout))
    assert used(compile_soundly(source, machine, objective="fidelity"))[0] == {6, 7, 8}


def test_fidelity_routes_round_a_poor_coupling():
    square = [(0, 1), (1, 2), (2, 3), (0, 3)]
    source = (
        HEADER
        + "qreg q[4];"
        + "cx q[0],q[1]; cx q[1],q[2]; cx q[2],q[3]; cx q[3],q[0]; t q; h q; cx q[0],q[2];" * 2
    )
    machine = one(**chip(4, square, {(1, 2): 0.4}, local_cx_error=0.001))
    assert (1, 2) not in used(compile_soundly(source, machine, objective="fidelity"))[1]


def test_latency_takes_the_quickest_coupling():
    coupling = [[a, b, {"local_cx_cost": 50 if a == 3 else 500}] for a, b in pairwise(range(6))]
    program = inquir.distribute(
        "qreg q[2]; cx q[0], q[1];", one(num_of_qubits=6, coupling=coupling), objective="latency"
    )
    assert inquir.cost(program).total_time == 80


def test_fidelity_takes_the_cleaner_port():
    poor = [{"measure_error": 0.3 if site == 0 else 0.001} for site in range(3)]
    nodes = [chip(3, measure_error=0.001), chip(3, site_keys=poor)]
    for sites in ([[0, 0], [2, 2]], [[2, 2], [0, 0]]):
        machine = {"nodes": nodes, "connections": [[0, 1, 2, {"sites": sites}]]}
        source = "qreg q[4]; cx q[0], q[1]; cx q[2], q[3]; h q; cx q[1], q[2];"
        cost = inquir.cost(compile_soundly(source, machine, objective="fidelity"))
        assert cost.error_free_measurements == pytest.approx(0.999**2)


def test_fidelity_takes_the_chip_with_the_better_couplings():
    nodes = [chip(8, errors=dict.fromkeys(pairwise(range(8)), e)) for e in (0.05, 0.001)]
    for better in (1, 0):
        machine = {
            "nodes": nodes[:: 2 * better - 1],
            "connections": [[0, 1, 1, {"sites": [[0, 0]]}]],
        }
        program = inquir.distribute(STAR, machine, objective="fidelity")
        assert {step.node for step in inquir.cost(program).timeline} == {better}


def test_a_target_brings_its_figures():
    node = node_of("linear:1", node=small_target())
    assert (node.gates, node.directed, node.coupling) == (
        ("CZ", "Rz", "SX", "X"),
        True,
        ((0, 1), (1, 2)),
    )
    assert node.own_keys[2, 1] == {"local_cx_cost": 68, "local_cx_error": 0.008}
    assert node.own_keys[1,] == pytest.approx(
        {
            "single_gate_cost": 32,
            "single_gate_error": 2e-4,
            "measure_cost": 1000,
            "measure_error": 0.02,
            "coherence_time": 80_000,
        }
    )
    assert node.own_keys[2,]["coherence_time"] == 200_000  # T2 counts as at most twice T1


def test_a_cz_keeps_the_order_that_the_target_knows():
    source = "qreg q[3]; h q; cz q[1], q[0]; h q; cz q[0], q[1]; t q; h q; cz q[2], q[1];"
    circuit = inquir.to_qiskit(compile_soundly(source, small_target()))
    gates = (step.qubits for step in circuit.data if step.name == "cz")
    assert {tuple(circuit.find_bit(q).index for q in on) for on in gates} == {(0, 1), (1, 2)}


def test_keys_that_the_user_states_win():
    target = small_target()
    nodes = [
        node_of(one(coupling=target, measure_error=0, local_cx_cost=5)),
        node_of(one(num_of_qubits=9, measure_error=0, local_cx_cost=5), node=target),
        node_of(
            "linear:1", node=target, set={"measure_error": 0, "local_cx_cost": 5}, hardware="ions"
        ),
    ]
    for node in nodes:
        assert (node.measure_error, node.local_cx_cost, node.own_keys[0, 1]) == (
            0,
            5,
            {"local_cx_error": 0.004},
        )
        assert (node.own_keys[0,]["measure_cost"], "measure_error" in node.own_keys[0,]) == (
            1000,
            False,
        )
    own = node_of(one(coupling=target, site_keys=[{"measure_error": 0.5}, {}, {}, {}])).own_keys
    assert [(own[n,]["measure_error"], own[n,]["measure_cost"]) for n in (0, 1)] == [
        (0.5, 1000),
        (0.02, 1000),
    ]


def test_what_a_backend_reports_faulty_is_left_out():
    report = Fake(faulty_qubits=lambda: [0], faulty_gates=list)
    assert node_of(Fake(target=small_target(), properties=lambda: report)).coupling == ((1, 2),)
    report = Fake(faulty_qubits=list, faulty_gates=lambda: [Fake(qubits=[1, 2])])
    assert node_of(Fake(target=small_target(), properties=lambda: report)).coupling == ((0, 1),)


def test_a_backend_with_other_gates_is_refused():
    with pytest.raises(inquir.MachineError, match=r"has iswap, .* CZ, CX and ECR.*coupling map"):
        node_of(small_target(iSwapGate))


@pytest.mark.parametrize("objective", ["balanced", "fidelity"])
@pytest.mark.parametrize("name", ["Sherbrooke", "Torino", "HanoiV2", "CairoV2"])
def test_a_backend_takes_the_program_as_it_stands(name, objective):
    source = QuantumCircuit.from_qasm_str(STAR)
    source.reset(0)
    with source.if_test((source.clbits[1], 1)):
        source.h(0)
        source.cx(0, 3)
    program, target = (
        compile_soundly(source, backend(name), objective=objective),
        backend(name).target,
    )

    def require_supported(circuit, sites):
        for step in circuit.data:
            on = tuple(sites[circuit.find_bit(q).index] for q in step.qubits)
            if step.name == "if_else":
                require_supported(step.operation.blocks[0], on)
                continue
            assert target.instruction_supported(qargs=on, operation_class=step.operation.base_class)
            assert (target[step.name][on].error or 0) < 1

    require_supported(inquir.to_qiskit(program), range(target.num_qubits))


def test_a_saved_machine_gives_the_command_the_same_program(tmp_path):
    machine = inquir.Machine("linear:2", node=[backend("Perth"), small_target()])
    machine.save(path := tmp_path / "two.json")
    done = tool("inquir-opt", "--distribute", f"--topology={path}", "-t", "inq", stdin=STAR)
    assert done.stdout == inquir.export(inquir.distribute(STAR, machine), "inq")
    assert [node["gates"][0] for node in json.loads(path.read_text())["nodes"]] == ["CX", "CZ"]
    with pytest.raises(inquir.MachineError, match="takes its size from the circuit"):
        inquir.Machine("ring:3", node="grid").save(path)


def test_set_reaches_every_site():
    program = inquir.distribute("qreg q[3]; creg c[3]; measure q -> c;", UNEVEN)
    cost = inquir.cost(program, inquir.Machine(set={"measure_error": 0.5}))
    assert cost.error_free_measurements == pytest.approx(0.125)


def test_the_report_says_where_the_faults_come_from(tmp_path):
    (machine := tmp_path / "chip.json").write_text(json.dumps(UNEVEN))
    text = "0 { a = init() at 0; b = init() at 1; CX b a; CX b a; m = measure a; free a; free b; }"
    done = tool(
        "inquir", "report", "-", f"--topology={machine}", "-o", tmp_path / "r.html", stdin=text
    )
    assert done.returncode == 0, done.stderr
    page = (tmp_path / "r.html").read_text()
    rows = re.findall(r"<tr><td>(.*? of node 0)</td><td>(\w+)</td><td>([\d.e-]+)<", page)
    assert rows[:3] == [
        ("site 0 of node 0", "measurements", "0.223"),
        ("coupling 0-1 of node 0", "gates", "0.211"),
        ("site 0 of node 0", "memory", "0.151"),
    ]
    assert "error of a measurement at a site" in page


def test_a_crowded_machine_says_what_to_change():
    source = "qreg q[8];" + "".join(f"cx q[{a}], q[{b}];" for a in range(8) for b in range(a))
    with pytest.raises(inquir.MachineError, match="give each chip 2 more sites"):
        inquir.distribute(source, inquir.Machine("ring:4", node="line:2", ports=1))
    compile_soundly(source, inquir.Machine("ring:4", node="line:4", ports=1))


def test_a_link_with_ports_is_told_its_purified_figures():
    plain = {
        "nodes": [{"num_of_qubits": 2}] * 2,
        "connections": [[0, 1, 2, {"fidelity": 0.9, "purification": 1}]],
    }
    with pytest.raises(inquir.MachineError, match="purification=0, ") as caught:
        node_of(plain, node="line:4")
    advice = {
        key: float(value) for key, value in re.findall(r"(\w+)=([\d.]+)", caught.value.message)
    }
    source = "qreg q[4]; cx q[0], q[1]; cx q[2], q[3]; h q; cx q[1], q[2];"
    cost = inquir.cost(inquir.distribute(source, inquir.Machine(plain, node="line:3", set=advice)))
    assert cost.error_free_pairs == pytest.approx(0.926396)


def test_only_a_site_that_was_used_is_reset():
    machine = one(**chip(2, gates=["CZ", "Rz", "SX", "X"]))
    turn = "{0} = init() at 1; X {0}; m{0} = measure {0}; output c[{1}] = m{0}; free {0};"
    text = f"//! machine {json.dumps(machine)}\n0 {{ {turn.format('a', 0)} {turn.format('b', 1)} }}"
    names = [step.name for step in inquir.to_qiskit(text).data]
    assert names == ["x", "measure", "reset", "x", "measure"]


def test_an_export_that_is_wider_than_its_chip_says_so():
    body = "a = init() at 0; b = init() at 1; m = measure a; n = measure b; output c[0] = m ^ n;"
    text = f"//! machine {json.dumps(one(**chip(2)))}\n0 {{ {body} output q[0] = a; free b; }}"
    assert inquir.to_qiskit(text).num_qubits == 2
    with pytest.warns(inquir.InquirWarning, match="no site is free"):
        assert inquir.to_qiskit(text.replace("free b", "output q[1] = b")).num_qubits == 3


def test_the_class_of_a_backend_is_no_chip():
    for keys in ({"topology": "linear:2", "node": Target}, {"topology": fake_provider.FakeLimaV2}):
        with pytest.raises(inquir.MachineError, match="not a class"):
            inquir.distribute(STAR, inquir.Machine(**keys))
    with pytest.raises(inquir.MachineError, match=r"not a class; give FakeLimaV2\("):
        inquir.distribute(STAR, fake_provider.FakeLimaV2)


def test_a_reset_needs_no_branch_on_the_device():
    source = QuantumCircuit(2, 3)
    source.x([0, 1])
    source.cx(0, 1)
    source.measure(0, 0)
    source.reset(0)
    source.x(1)
    source.cx(0, 1)
    source.measure([0, 1], [1, 2])
    device = backend("LimaV2")
    circuit = inquir.to_qiskit(inquir.distribute(source, device, strategy="baseline"), noisy=False)
    assert set(circuit.count_ops()) <= set(device.target.operation_names)
    assert set(inquir.run(circuit, "linear:1", shots=8).counts) == {"101"}


def test_a_bit_is_computed_with_native_gates():
    machine = one(**chip(2, gates=["CZ", "Rz", "Rx", "Ry"]))
    body = "a = init() at 0; m = measure a; output c[0] = m ^ 1; free a;"
    circuit = inquir.to_qiskit(f"//! machine {json.dumps(machine)}\n0 {{ {body} }}")
    steps = [*circuit.data, *circuit.get_instructions("if_else")[0].operation.blocks[0].data]
    assert {step.name for step in steps} <= {"measure", "reset", "if_else", "rx"}
    assert set(inquir.run(circuit, "linear:1", shots=8).counts) == {"0 1"}
