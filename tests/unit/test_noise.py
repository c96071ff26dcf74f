"""Noisy runs and exports, against noise that is built independently, and against closed forms."""

import json
import math
import re
import sys
import warnings
from collections import Counter
from random import Random

import pytest
import stim
from helpers import EXAMPLES, ROOT, SCALE, line, tool
from looped_programs import random_looped_program
from qiskit_aer import AerSimulator
from test_loop_exports import RandomProgram

import inquir
from inquir import InputError, InquirWarning

sys.path.append(str(ROOT / "benchmarks"))
from noise_reference import deviation
from noisy_runs import deviations, drawn_program, in_stim

ISSUES = ("dataflow", "in-order", "just-in-time")
ERRORS = {"single_gate_error": 1e-3, "local_cx_error": 4e-3, "measure_error": 2e-3}
BELL = "qreg q[2]; creg c[2]; h q[0]; cx q[0], q[1]; measure q -> c;"


def on(machine, *bodies):
    nodes = ",".join(map(str, range(len(bodies))))
    processes = (f"{n} {{\ns = open[{nodes}];\n{body}\n}}\n" for n, body in enumerate(bodies))
    return f"//! machine {json.dumps(machine)}\n" + "".join(processes)


def with_keys(text, keys, link=None):
    machine = json.loads(found := re.search(r"//! machine (.*)", text)[1])
    machine["nodes"] = [node | keys for node in machine["nodes"]]
    machine["connections"] = [[*c[:3], dict(*c[3:]) | (link or {})] for c in machine["connections"]]
    return text.replace(found, json.dumps(machine))


def assert_share(count, shots, chance):
    assert abs(count / shots - chance) <= 4.5 * math.sqrt(chance * (1 - chance) / shots)


@pytest.mark.parametrize("seed", range(100, 100 + 4 * SCALE))
def test_runs_and_exports_agree_with_independent_noise(seed):
    found = dict(deviations(seed, 30_000, 1000))
    assert found.pop("no noise") > 10 and max(found.values()) < 4.5


def faults_in(circuit):
    return [
        -math.log1p(-chance)
        for each in circuit.flattened()
        if each.name in ("M", "DEPOLARIZE1", "DEPOLARIZE2")
        for chance in each.gate_args_copy() * len(each.target_groups())
    ]


@pytest.mark.parametrize("issue", ISSUES)
@pytest.mark.parametrize("seed", range(6 * SCALE))
def test_an_export_has_the_faults_of_the_estimate_and_of_every_turn(seed, issue):
    text = RandomProgram(f"noise {seed}", linear=True).text.replace(
        "repeat 3 as k1", "repeat 23 as k1"
    )
    text = re.sub(r"Rx\(.*?\)", "Y", text)
    text = with_keys(
        text, ERRORS | {"coherence_time": 1e6}, {"fidelity": 0.99, "latency": 70 * seed}
    )
    looped, flat = (
        faults_in(stim.Circuit(inquir.export(each, "stim", noisy=True, issue=issue)))
        for each in (text, inquir.load(text))
    )
    assert sorted(looped) == pytest.approx(sorted(flat))
    assert sum(flat) == pytest.approx(inquir.cost(inquir.load(text), issue=issue).expected_faults)


@pytest.mark.parametrize("seed", range(6 * SCALE))
def test_so_has_that_of_processes_that_cut_their_loops_differently(seed):
    text = random_looped_program(Random(seed), 40, noisy=True).text
    faults = faults_in(stim.Circuit(inquir.export(text, "stim", noisy=True)))
    assert sum(faults) == pytest.approx(inquir.cost(text).expected_faults)


def test_a_qubit_that_idles_through_a_long_loop_waits_for_all_of_it():
    body = "a = init(q[0]); b = init(); repeat 1000000000000 { H b; } free b; output q[0] = a;"
    text = inquir.export(on(line(2, coherence_time=3e14), body), "stim", noisy=True)
    last = stim.Circuit(text)[-1]
    assert (last.targets_copy()[0].value, len(text) < 1000) == (0, True)
    assert last.gate_args_copy() == pytest.approx([1 - math.exp(-0.1)])


def test_a_slow_bit_that_overtakes_late_changes_the_waits_from_then_on():
    start = "a = init();" + "H a;" * 400
    fast = f"{start} repeat 1000 {{ recv(s, l:m); X[m] a; }} free a;"
    slow = "b = init(); repeat 1000 { H b; m = measure b; send[0](s, l:m); } free b;"
    text = on(line(1, 1, coherence_time=1e7, measure_cost=20), fast, slow)
    looped, flat = (inquir.export(each, "stim", noisy=True) for each in (text, inquir.load(text)))
    assert looped.count("REPEAT") == 2
    assert sorted(faults_in(stim.Circuit(looped))) == pytest.approx(
        sorted(faults_in(stim.Circuit(flat)))
    )


@pytest.mark.parametrize("gate", ["S", "T"])
def test_each_shot_waits_for_its_own_pair(gate):
    """Two qubits wait for one pair, so their faults go together. Mean times would hide that."""
    link = {"success_probability": 0.1, "gen_ent_cost": 1000}
    instant = dict.fromkeys(("single_gate_cost", "local_cx_cost", "measure_cost"), 0)
    machine = line(2, 1, link=link, **instant)
    machine["nodes"][0]["coherence_time"] = 10_000
    waiting = f"a = init(); b = init(); e = genEnt[1](l); CZ a e; CZ b e; {gate} a; free e;"
    waiting += "m = measure a; n = measure b; output c[0] = m; output c[1] = n;"
    run = inquir.run(on(machine, waiting, "e = genEnt[0](l); free e;"), shots=50_000, noisy=True)
    flips = [(0.1 * 0.9 ** (n - 1), 2 / 3 * (1 - math.exp(-n / 10))) for n in range(1, 400)]
    assert_share(run.counts["11"], run.shots, sum(weight * flip**2 for weight, flip in flips))
    assert_share(run.counts["00"], run.shots, sum(w * (1 - flip) ** 2 for w, flip in flips))


@pytest.mark.parametrize("issue", ISSUES)
def test_links_that_almost_never_fail_give_the_counts_of_those_that_never_do(issue):
    text = with_keys(drawn_program(4), {"coherence_time": 3e4})
    failing = with_keys(text, {}, {"success_probability": 1 - 1e-9})
    counts = inquir.run(failing, shots=50_000, noisy=True, issue=issue).counts
    assert deviation(counts, in_stim(text, 50_000, issue=issue)) < 4.5


def test_purified_pairs_take_the_times_that_the_cost_model_samples():
    link = {"success_probability": 0.5, "fidelity": 0.8, "purification": 2}
    machine = line(1, 1, capacity=3, link=link)
    machine["nodes"][0]["coherence_time"] = 1e6
    waiting = "a = init(); e = genEnt[1](l); CZ a e; free e; m = measure a; output c[0] = m;"
    text = on(machine, waiting, "e = genEnt[0](l); free e;")
    time = inquir.cost(text, samples=4000).total_time
    flipped = inquir.run(text, shots=10**6, noisy=True).counts["1"] / 10**6
    assert flipped == pytest.approx(2 / 3 * time / 1e6, rel=0.06)


def test_bbpssw_spends_the_pairs_and_gives_the_fidelity_of_the_formula():
    run = inquir.run(EXAMPLES / "bbpssw.inq", shots=200_000, noisy=True)
    flip = 2 / 3 * 0.2
    passes = flip**2 + (1 - flip) ** 2
    assert run.mean["epr_pairs"] == pytest.approx(2 / passes, rel=0.01)
    assert_share(run.counts["1"], run.shots, flip**2 / passes)
    assert run.right.low < 1 - flip**2 / passes < run.right.high < run.right.low + 0.002


@pytest.mark.parametrize("seed", range(3 * SCALE))
def test_branches_and_loops_on_measurements_agree_with_aer(seed):
    text = with_keys(RandomProgram(f"aer {seed}", linear=False).text, ERRORS, {"fidelity": 0.97})
    circuit, counts = inquir.to_qiskit(text, noisy=True), Counter()
    for key, count in (
        AerSimulator(seed_simulator=1).run(circuit, shots=500).result().get_counts().items()
    ):
        counts[key.split()[-1][:6]] += count
    ours = Counter()
    for key, count in inquir.run(text, shots=500, noisy=True).counts.items():
        ours[key[:6]] += count
    assert deviation(ours, counts) < 4.5


@pytest.mark.parametrize("link", [{}, {"success_probability": 0.999999}])
def test_a_qubit_waits_for_as_many_turns_as_its_shot_takes(link):
    machine = line(2, 1, link=link, single_gate_cost=0, local_cx_cost=0, measure_cost=0)
    machine["nodes"][0] |= {"coherence_time": 4000, "classical_comm_cost": 0}
    machine["nodes"][1] |= {"classical_comm_cost": 0}
    turn = "do {{ e = genEnt[{}](l); {} free e; }} while m;"
    first = f"a = init(); {turn.format(1, 'recv(s, l:m);')} Z[m] a; n = measure a; output c[0] = n;"
    text = on(machine, first, turn.format(0, "H e; m = measure e; send[0](s, l:m);"))
    run = inquir.run(text, shots=20_000, noisy=True)
    chance = sum(0.5**n * 2 / 3 * (1 - math.exp(-n / 4)) for n in range(1, 60))
    assert_share(run.counts["1"], run.shots, chance)
    with pytest.warns(InquirWarning, match="cannot time a loop on a measurement exactly"):
        circuit = inquir.to_qiskit(with_keys(text, {}, {"success_probability": 1}), noisy=True)
    counts = AerSimulator(seed_simulator=1).run(circuit, shots=4000).result().get_counts()
    shrinks = 1 - 4 / 3 * (1 - math.exp(-1 / 4))  # one fault for each turn
    by_turns = sum(0.5**n * (1 - shrinks**n) / 2 for n in range(1, 60))
    assert_share(sum(n for key, n in counts.items() if key[-1] == "1"), 4000, by_turns)


def test_aer_draws_anew_in_each_turn_of_a_counted_loop():
    body = "a = init(); repeat 2 { X a; } m = measure a; output c[0] = m;"
    circuit = inquir.to_qiskit(on(line(1, single_gate_error=0.15), body), noisy=True)
    counts = AerSimulator(seed_simulator=1).run(circuit, shots=4000).result().get_counts()
    assert_share(sum(n for key, n in counts.items() if key[-1] == "1"), 4000, (1 - 0.8**3) / 2)


def test_a_wide_circuit_runs_on_a_sparse_state():
    ladder = "".join(f"cx q[{n}], q[{n + 1}];" for n in range(29))
    source = f"qreg q[30]; creg c[1]; ry(0.1) q[0]; {ladder} t q; measure q[29] -> c[0];"
    run = inquir.run(source, line(30, measure_error=0.3), shots=200, noisy=True)
    assert run.method == "sparse state"
    assert_share(run.counts["1"], 200, 0.301)


def test_a_misread_bit_leaves_its_qubit_alone():
    body = "a = init(); b = init(); X a; m = measure a b; n = measure a;"
    body += "output c[0] = m; output c[1] = n;"
    run = inquir.run(
        on(line(2, measure_error=0.25, local_cx_error=1), body), shots=20_000, noisy=True
    )
    assert_share(run.counts["00"], run.shots, 1 / 16)


def test_the_share_that_is_right_covers_the_truth():
    source = "qreg q[1]; creg c[1]; ry(1.2) q; measure q -> c;"
    program, one = inquir.distribute(source, line(1, measure_error=0.2)), math.sin(0.6) ** 2
    truth = 1 - 0.2 * (1 - 2 * one)
    runs = [inquir.run(program, shots=500, seed=seed, noisy=True).right for seed in range(100)]
    assert sum(each.low < truth < each.high for each in runs) >= 90
    assert sum(each.share for each in runs) / 100 == pytest.approx(truth, abs=0.015)
    assert max(each.high - each.low for each in runs) < 0.25


def test_a_wide_random_answer_is_right_if_it_keeps_its_parities():
    source = "qreg q[41]; creg c[41]; h q; h q[0]; measure q -> c;"
    run = inquir.run(source, line(41, measure_error=0.1), shots=4000, noisy=True)
    assert run.right.low - 0.01 < 0.9 < run.right.high + 0.01 < 0.94


def test_without_the_flag_there_is_no_noise_but_a_note():
    program = inquir.distribute(BELL, line(1, 1, link={"fidelity": 0.5}))
    for call in (inquir.run, inquir.to_qiskit, lambda each: inquir.export(each, "stim")):
        with pytest.warns(InquirWarning, match="the machine's errors are left out"):
            result = call(program)
    with warnings.catch_warnings(action="error"):
        run = inquir.run(program, noisy=False)
    assert "DEPOL" not in result and (set(run.counts), run.right) == ({"00", "11"}, None)
    with pytest.warns(InquirWarning, match="the machine has no errors"):
        assert inquir.run(BELL, noisy=True).right.share == 1
    with pytest.raises(InputError, match="'qasm3' cannot hold noise"):
        inquir.export(program, "qasm3", noisy=True)


def test_a_fault_can_get_a_run_stuck_and_shows_in_a_trace():
    body = "a = init(); m = measure a; if m { recv(s, l:n); }"
    text = on(line(1, measure_error=1), body)
    with pytest.raises(inquir.ExecutionError):
        inquir.run(text, noisy=True)
    done = tool("inquir", "run", "-", "--noisy", "--trace", stdin=text)
    assert done.returncode == 1 and "-> 1" in done.stdout


def test_the_commands(tmp_path):
    (path := tmp_path / "bell.qasm").write_text(BELL)
    machine = ("--topology=linear:2", "--qubits-per-node=1", "--set=fidelity=0.7", "--noisy")
    run = json.loads(tool("inquir", "run", path, *machine, "--json", "--shots=5000").stdout)
    assert set(run["ideal"]) == {"00", "11"}
    assert run["right"]["share"] == (run["counts"]["00"] + run["counts"]["11"]) / 5000
    assert_share(5000 * run["right"]["share"], 5000, 0.8)
    assert re.search(
        r"right in [78]\d\.\d% of the shots", tool("inquir", "run", path, *machine).stdout
    )
    assert (
        "DEPOLARIZE1(0.3" in tool("inquir-opt", path, "--distribute", *machine, "-t", "stim").stdout
    )
    assert "cannot hold noise" in tool("inquir-opt", path, "--distribute", *machine).stderr
    assert tool("inquir", "report", path, *machine, "-o", tmp_path / "r.html").returncode == 0
    assert re.search(r"The answer is right in [78]\d\.\d%", (tmp_path / "r.html").read_text())
