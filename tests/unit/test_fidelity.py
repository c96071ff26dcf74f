"""The objective `fidelity`, pairs made just in time, and the estimate against Stim."""

import math
import runpy
from random import Random

import pytest
from helpers import ROOT, SCALE, compile_soundly, line, random_circuit, random_machine

import inquir
from inquir.analysis.cost.clocks import TimedRun
from inquir.analysis.cost.figures import CostModel
from inquir.dialects.inquir import SystemOp
from inquir.dialects.modules import only_unit
from inquir.errors import MachineError
from inquir.runtime.loading import load_sound
from inquir.studies.activity import activity_of

NOISY = runpy.run_path(str(ROOT / "benchmarks" / "noisy.py"))
CX = "qreg q[2]; cx q[0], q[1];"


def error_free(program):
    return inquir.cost(program, issue="just-in-time").error_free


def test_a_machine_without_errors_is_refused():
    with pytest.raises(MachineError, match="needs a machine with errors"):
        inquir.distribute(CX, objective="fidelity")


@pytest.mark.parametrize("objective", ["fidelity", "pairs", "latency", "balanced"])
@pytest.mark.parametrize("bad", range(3))
def test_a_bad_link_and_a_noisy_node_are_avoided_when_that_is_free(bad, objective):
    links, nodes = line(1, 1, 1, 1), line(2, 2, 2)
    links["connections"][bad].append({"fidelity": 0.5})
    nodes["nodes"][bad]["local_cx_error"] = nodes["nodes"][bad - 1]["local_cx_error"] = 0.1
    for machine in (links, nodes):
        assert error_free(inquir.distribute(CX, machine, objective=objective)) == 1


def test_a_longer_route_is_taken_for_its_fidelity():
    machine = line(1, 0, 1)
    machine["connections"].append([0, 2, 1, {"fidelity": 0.8}])
    costs = [
        inquir.cost(inquir.distribute(CX, machine, objective=o)) for o in ("pairs", "fidelity")
    ]
    assert [(cost.epr_pairs, cost.error_free) for cost in costs] == [(1, 0.8), (2, 1)]


@pytest.mark.parametrize("seed", range(6 * SCALE))
def test_no_other_objective_has_fewer_faults(seed):
    random = Random(seed)
    source = random_circuit(random, 5, 6, dynamic=seed % 2)
    machine = NOISY["uneven_machine"](random, 5, 30)
    if seed % 3 == 2:
        machine = inquir.Machine(machine, node="line:4", ports=1, link_capacity=1)
    rivals = [
        {"strategy": "baseline"},
        *({"objective": o} for o in ("pairs", "latency", "balanced")),
    ]
    best = max(error_free(inquir.distribute(source, machine, **options)) for options in rivals)
    assert error_free(compile_soundly(source, machine, objective="fidelity")) >= best


@pytest.mark.parametrize(
    ("body", "waiting"),
    [
        # The first qubit is freed unused. Its heir lives through a measurement and two gates.
        ("do { free a; a = init(); m = measure a; } while m; H a; H a;", 300),
        ("b = init(); do { t = a; a = b; b = t; m = measure a; } while m; free b;", 240),
        # Either one qubit is measured and turned, or one is measured and its heir is turned.
        ("m = measure a; if m { free a; a = init(); } H a;", 270),
    ],
)
def test_a_name_that_changes_its_qubit_decays_as_those_qubits_do(body, waiting):
    cost = inquir.cost(f"0 {{ a = init(); {body} free a; }}", line(2, coherence_time=1e4))
    assert cost.expected_faults == pytest.approx(waiting / 1e4)


def test_a_pair_and_a_qubit_are_made_just_in_time():
    text = f"""0 {{ a = init(); {"H a; " * 100} e = genEnt[1](l); CX a e; free a; free e; }}
    1 {{ f = genEnt[0](l); b = init(); H b; CX f b; free f; free b; }}"""
    machine = line(1, 1, coherence_time=1e4)
    early, late = (inquir.cost(text, machine, issue=i) for i in ("dataflow", "just-in-time"))
    starts = {(t.node, t.instruction): t.start for t in late.timeline}
    assert early.total_time == late.total_time == 3090
    assert (starts[0, "genEnt"], starts[0, "init"], starts[1, "init"]) == (2030, 0, 2970)
    assert late.error_free == pytest.approx(math.exp(-(3060 + 60 + 60 + 90) / 1e4))


def test_a_late_pair_does_not_keep_a_result_waiting():
    text = f"""0 {{ a = init(q[0]); b = init(); CX a b; {"H b; " * 200} free b;
        e = genEnt[1](l); CX a e; free e; m = measure a; output q[0] = a; }}
    1 {{ f = genEnt[0](l); free f; }}"""
    cost = inquir.cost(text, line(2, 1, coherence_time=1e4), issue="just-in-time")
    assert [t.start for t in cost.timeline if t.instruction == "genEnt"] == [0, 0]


@pytest.mark.parametrize("seed", range(30 * SCALE))
def test_just_in_time_keeps_every_wait_and_never_adds_faults(seed):
    random = Random(f"late {seed}")
    source, machine = random_circuit(random, 5, 10, dynamic=True), random_machine(random, 5)
    for node in machine["nodes"]:
        node["coherence_time"] = random.choice((1e5, 1e6))
    machine["connections"][0].append({"latency": 100})
    strategy = ("optimize", "baseline", "teledata")[seed % 3]
    program = inquir.distribute(source, machine, strategy=strategy, effort=0)
    early, late = (inquir.cost(program, issue=issue) for issue in ("dataflow", "just-in-time"))
    assert (late.total_time, late.e_depth) == (early.total_time, early.e_depth)
    assert late.error_free >= early.error_free * (1 - 1e-12)

    model = CostModel(load_sound(only_unit(program, SystemOp)), "just-in-time")
    events, ready = {event.step: event for event in model.events()}, {}
    for operation in TimedRun(model.program, record=True).run([]).operations:
        for step in operation.steps:
            qubits = [f"q{qubit}" for qubit in step.qubits]
            used = (*qubits, *step.bits)
            assert events[step].start >= max((ready.get(r, 0) for r in used), default=0)
            ready |= dict.fromkeys((*qubits, *step.written), events[step].end)
    activity = activity_of(model.events())
    assert activity.end == sum(activity.critical.values()) == late.total_time


def test_a_swap_of_werner_pairs_has_the_published_fidelity():
    """0.81333 for two pairs of 0.9, the chance of no fault, 0.81, plus that of two that cancel."""
    source = "qreg q[2]; creg c[2]; h q[0]; cx q[0], q[1]; measure q -> c;"
    program = inquir.distribute(source, line(1, 0, 1, link={"fidelity": 0.9}))
    bits = NOISY["noisy_samples"](program, 400_000)
    # A Werner pair is wrong in one basis for two of its three faults.
    assert 1 - 1.5 * (bits["c[0]"] != bits["c[1]"]).mean() == pytest.approx(0.81333, abs=0.003)
    assert error_free(program) == pytest.approx(0.81)


def test_stim_with_decoherence_ranks_programs_as_the_estimate_does():
    random = Random(1)
    gates = [f"cx q[{a}], q[{b}];" for a, b in (random.sample(range(6), 2) for _ in range(30))]
    source = "\n".join(["qreg q[6];", "creg c[6];", "h q[0];", *gates, "measure q -> c;"])
    machine = line(2, 2, 2, coherence_time=1e6)
    rivals = ({"objective": "fidelity"}, {"effort": 0}, {"strategy": "baseline"})
    programs = [inquir.distribute(source, machine, **options) for options in rivals]
    estimated = [1 - error_free(program) for program in programs]
    simulated = [NOISY["failure_rate"](program, source, 100_000) for program in programs]
    assert (estimated, simulated) == (sorted(estimated), sorted(simulated))
    assert all(0.3 < rate / bound < 1 for rate, bound in zip(simulated, estimated))
