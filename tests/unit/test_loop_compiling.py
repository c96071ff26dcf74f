"""Circuits with loops: compiling them, and proving the result."""

import math
import re
from random import Random

import pytest
from helpers import HEADER, HEADER_3, SCALE, STRATEGIES
from looped_programs import (
    REPEAT_UNTIL_SUCCESS,
    against_aer,
    largest_gap,
    late_mutants,
    random_looped_circuit,
    random_looped_machine,
    random_open_circuit,
)
from whole_machines import calibrate, whole_machine

import inquir
from inquir.passes import planning

LINE = inquir.Machine("linear:2", 2)
STEP = "cx q[0], q[2]; rz(0.3) q[2]; cx q[0], q[2]; rx(0.2) q; cx q[1], q[3]; cx q[0], q[1]; cx q[2], q[3];"  # noqa: E501


def looped(count, step=STEP, before=""):
    return f"{HEADER_3}qubit[4] q; {before} for int k in [1:{count}] {{ {step} }}"


def text_of(circuit, machine=LINE, **options):
    return inquir.export(inquir.distribute(circuit, machine, **options), "inq")


@pytest.fixture
def every_loop_kept(monkeypatch):
    monkeypatch.setattr(planning, "is_short", lambda loop: False)


@pytest.mark.usefixtures("every_loop_kept")
@pytest.mark.parametrize("seed", range(24 * SCALE))
def test_random_loops_compute_their_unrolled_circuits(seed):
    random = Random(seed)
    circuit = random_looped_circuit(random, 12, dynamic=seed % 2)
    options = {
        "strategy": random.choice(("optimize", *STRATEGIES)),
        "objective": random.choice(("balanced", "pairs", "latency")),
        "issue": random.choice(("dataflow", "in-order")),
        "effort": int(seed % 4 == 0),
    }
    text = text_of(circuit.text, random_looped_machine(random, circuit.width), **options)
    assert "repeat" in text
    assert inquir.verify(circuit.flat, inquir.load(text)).verdict == "same"
    assert inquir.verify(circuit.text, text).verdict == "same"
    for mutant in late_mutants(random, text):
        flat = inquir.verify(circuit.flat, mutant).verdict
        assert flat == "same" or inquir.verify(circuit.text, mutant).verdict != "same"


@pytest.mark.usefixtures("every_loop_kept")
@pytest.mark.parametrize("seed", range(3 * SCALE))
def test_loops_on_tight_calibrated_machines(seed):
    """With seed 0, the best plan for the body alone fills a chip that the way there must cross."""
    random = Random(seed)
    circuit = random_looped_circuit(random, 10, dynamic=seed % 2)
    machine = whole_machine(random, circuit.width)
    for node in machine["nodes"]:
        calibrate(random, node)
    assert inquir.verify(circuit.text, text_of(circuit.text, machine, effort=int(not seed))).proved


@pytest.mark.parametrize("strategy", STRATEGIES)
@pytest.mark.parametrize("machine", [LINE, inquir.Machine("linear:2", node="line:4")])
def test_a_trillion_turns_are_compiled_and_proved(strategy, machine):
    circuit = looped(10**12, f"{STEP} rz(1e-12*k) q[1];")
    text = text_of(circuit, machine, strategy=strategy)
    result = inquir.verify(circuit, text)
    assert (result.proved, result.method) == (True, "induction over the turns")
    mutants = [*late_mutants(Random(0), text), re.sub(r"0\.3\b", "0.3000000001", text)]
    assert len(set(mutants) - {text}) == 5
    assert "same" not in {inquir.verify(circuit, mutant).verdict for mutant in mutants}


def test_the_baseline_spends_what_it_does_on_the_flat_circuit():
    ours, flat = (
        inquir.distribute(circuit, LINE, strategy="baseline")
        for circuit in (looped(40), inquir.load(looped(40)))
    )
    assert "inquir.repeat 40" in str(ours)
    assert inquir.cost(ours) == inquir.cost(flat)


def test_a_short_loop_is_unrolled_only_if_that_is_better():
    assert "repeat" not in text_of(
        looped(4, "cz q[0], q[2]; cx q[0], q[1]; cx q[2], q[3]; t q[0];")
    )
    assert "repeat 4" in text_of(looped(4, "rx(0.1) q[0]; rz(0.2) q[0]; ry(0.1*k) q[0];"), effort=0)


def test_turns_share_a_copy_across_the_end_of_a_turn():
    """One copy of q[0] serves all turns, so a body of 20 turns needs a pair for 20 gates."""
    circuit = looped(100_003, "cz q[0], q[1]; rx(0.3) q[1];")
    program = inquir.distribute(circuit, inquir.Machine("linear:4", 1))
    assert inquir.cost(program).epr_pairs == 100_000 // 20 + 1
    assert inquir.verify(circuit, program).proved


def test_moved_qubits_come_back():
    circuit = looped(
        10**6, "swap q[0], q[2]; cx q[2], q[3]; ry(0.4) q; cx q[0], q[1]; swap q[1], q[3];"
    )
    for strategy in ("optimize", "teledata"):
        assert inquir.verify(circuit, text_of(circuit, strategy=strategy)).proved


def test_bits_cross_turns_and_fill_their_register():
    step = "if (m) x q[3]; cx q[0], q[2]; h q[1]; m = measure q[1]; c[k - 1] = measure q[2];"
    circuit = looped(9001, step, "bit m; bit[9001] c;")
    text = text_of(circuit, inquir.Machine("linear:4", 1))
    assert re.search(r"output c\[(\d+\*)?k", text) and inquir.verify(circuit, text).proved
    wrong = re.sub(r"output c\[((\d+\*)?k)\]", r"output c[\1 + 1]", text)
    assert wrong != text and inquir.verify(circuit, wrong).verdict != "same"


def test_nested_loops_stay_nested():
    circuit = looped(10**6, f"for int j in [1:100000] {{ {STEP} }} cx q[3], q[0]; rz(0.1*k) q[0];")
    text = text_of(circuit)
    assert re.search(r"repeat 1000000 as k \{\n(.*\n)*?    repeat", text)
    assert inquir.verify(circuit, text).proved


def test_free_parameters_are_bound_after_compiling():
    circuit = looped(10**5, f"{STEP} rz(theta*k) q[0];", "input float theta;")
    program = inquir.distribute(circuit, LINE)
    assert inquir.parameters(program) == ["theta"]
    assert inquir.verify(circuit, program).proved
    bound = inquir.bind(inquir.load(circuit, keep_loops=True), [0.5])
    assert inquir.verify(bound, inquir.bind(program, [0.5])).proved


def test_a_flat_repetition_is_recognised():
    circuit = f"{HEADER}qreg q[4]; h q; {STEP * 1100} cx q[3], q[0];"
    text = text_of(circuit)
    assert "repeat" in text and text.count("\n") < 2000
    assert inquir.verify(circuit, text).proved


def test_in_order_issue_reorders_the_body():
    step = "cx q[0], q[2]; rx(0.3) q; cx q[1], q[3]; rx(0.3) q; cx q[0], q[1]; cx q[2], q[3];" * 3
    circuit, machine = looped(10**6, step), inquir.Machine("linear:4", 1, 2)
    plain, ordered = (
        inquir.distribute(circuit, machine, issue=i) for i in ("dataflow", "in-order")
    )
    assert (
        inquir.cost(ordered, issue="in-order").total_time
        < inquir.cost(plain, issue="in-order").total_time
    )
    assert inquir.verify(circuit, inquir.export(ordered, "inq")).proved


def test_the_objective_fidelity_ranks_turns_whose_odds_underflow():
    machine = inquir.Machine("linear:2", 2, hardware="ions")
    cost = inquir.cost(inquir.distribute(looped(10**9), machine, objective="fidelity"))
    assert cost.error_free == 0 and 10**6 < cost.expected_faults < math.inf


@pytest.mark.parametrize("name", REPEAT_UNTIL_SUCCESS)
def test_repeat_until_success_agrees_with_aer(name):
    assert (
        against_aer(REPEAT_UNTIL_SUCCESS[name](), inquir.Machine("linear:4", 1), 3000).deviation < 5
    )


@pytest.mark.parametrize("seed", range(10 * SCALE))
def test_random_loops_on_measurements_agree_with_aer(seed):
    circuit = random_open_circuit(random := Random(seed))
    machine, strategy = random_looped_machine(random, circuit.num_qubits), random.choice(STRATEGIES)
    issue = random.choice(("dataflow", "in-order"))
    text = text_of(circuit, machine, strategy=strategy, effort=0, issue=issue)
    assert inquir.check(text).verdict == "safe"
    assert inquir.verify(circuit, text).verdict != "different"
    assert largest_gap(circuit, text, 600)[0] < 5


def test_a_loop_on_a_measurement_is_proved_with_its_condition():
    circuit = REPEAT_UNTIL_SUCCESS["gearbox"]()
    text = text_of(circuit, inquir.Machine("linear:3", 1))
    assert inquir.verify(circuit, text).proved
    for wrong in (
        re.sub(r"while (\w+)", r"while !\1", text),
        re.sub(r"if (\w+) \{ do", r"if 1 { do", text),
    ):
        assert wrong != text and inquir.verify(circuit, wrong).verdict != "same"
