"""Estimates for several modules: the model, its promises, and the ways to ask for one."""

import csv
import json
import math
import random
import re
from dataclasses import replace
from itertools import pairwise

import estimated_programs as programs
import pytest
from helpers import SCALE, random_circuit, tool

import inquir
from inquir.estimation import trade_offs
from inquir.estimation.budgets import design_for
from inquir.estimation.pacing import Pacer
from inquir.estimation.sizing import Sizer
from inquir.flat.unrolling import recounted
from inquir.runtime.loading import load_sound, without_counted_loops
from inquir.simulation.sampling import run_program

ADDER = programs.adder(3, 100_000)
KINDS = programs.CLIFFORD_T + programs.TOFFOLIS + programs.ROTATIONS + programs.WIDE
FIGURE = {
    "volume": lambda found: found.physical_qubits * found.total_time,
    "qubits": lambda found: found.physical_qubits,
    "time": lambda found: found.total_time,
}


@pytest.fixture(autouse=True)
def short_bodies(monkeypatch):
    """Short bodies, and one plan for all but two modules, are many times quicker."""
    monkeypatch.setattr("inquir.estimation.estimator._FEW_MODULES", 2)
    monkeypatch.setattr("inquir.planning.tuning.LONGEST_LOGICAL_BODY", 30)


def machine(topology="linear:2", size=None, **keys):
    return inquir.Machine(topology, size, set={"local_cx_error": 1e-3, "fidelity": 0.99} | keys)


def looped(rng, width=6, turns=None):
    body = programs.written(programs.drawn(rng, width, rng.randint(4, 12), KINDS))
    return programs.program(
        width, f"for int k in [1:{turns or 10 ** rng.randint(4, 9)}] {{ {body} }}"
    )


def test_the_case_that_the_manual_works_through():
    text = (programs.ALGORITHMS.parent / "two_modules.qasm").read_text()
    found = inquir.estimate(text, machine(local_cx_cost=50, measure_cost=100))
    assert (found.distance, found.factories, found.logical_pairs) == (19, 2 * 14, 10**6)
    assert found.physical_qubits == 2 * found.largest_module == 2 * (21 * 2 * 19**2 + 14 * 18_000)
    assert found.total_time == pytest.approx(10**6 * (5 * 7600 + 60))
    assert found.raw_pairs == pytest.approx(19.17e6, rel=1e-3)
    assert found.needed_pair_rate == pytest.approx(19.17 / 38.06e-6, rel=0.01)
    tiles = 42 * found.total_time / 7600 * 0.03 * 0.1**10
    assert found.error == pytest.approx(tiles + 8e6 * 3.6e-10 + 10**6 * 3e-10, rel=0.01)


@pytest.mark.parametrize("seed", range(6 * SCALE))
def test_a_better_link_or_a_larger_budget_is_never_worse(seed):
    rng, goal = random.Random(seed), list(FIGURE)[seed % 3]
    text, model = looped(rng), rng.choice(("beverland", "circuit-level"))
    shape = rng.choice(("linear:2", "linear:3", "ring:3")), rng.choice((None, 150_000, 400_000))
    now = {"gen_ent_cost": 10 ** rng.uniform(2, 6), "fidelity": rng.uniform(0.85, 0.97)}
    now["budget"], figures = 10 ** rng.uniform(-5, -3), []
    for key in rng.sample([*now] * 2, 4):
        factor = rng.choice((1.02, 1.3, 3, 9))
        better = {"gen_ent_cost": now[key] / factor**2, "fidelity": 1 - (1 - now[key]) / factor}
        now[key] = better.get(key, now[key] * factor)
        given = machine(*shape, gen_ent_cost=now["gen_ent_cost"], fidelity=now["fidelity"])
        try:
            found = inquir.estimate(
                text, given, error_budget=now["budget"], model=model, minimise=goal, effort=0
            )
        except inquir.MachineError:
            figures.append(math.inf)
            continue
        figures.append(FIGURE[goal](found))
        busiest = max((link["raw_pairs"] for link in found.each_link), default=0)
        assert found.total_time >= busiest * now["gen_ent_cost"] * (1 - 1e-9)
        assert found.error <= now["budget"]
        assert found.largest_module <= (shape[1] or math.inf)
    assert figures[-1] < math.inf
    assert all(later <= earlier * (1 + 1e-9) for earlier, later in pairwise(figures)), figures


def test_a_larger_budget_never_rounds_up_to_a_larger_volume():
    text = (programs.ALGORITHMS.parent / "two_modules.qasm").read_text()
    found = [inquir.estimate(text, machine(), error_budget=n / 10, effort=0) for n in (1, 2, 3, 4)]
    volumes = list(map(FIGURE["volume"], found))
    assert volumes == sorted(volumes, reverse=True)
    alone = [design_for(each._tried[0].sizer, "volume").rank("volume")[0] for each in found]
    assert alone != sorted(alone, reverse=True)  # with no look at stricter budgets, it would
    chips = [(each.one_chip.physical_qubits, each.one_chip.total_time) for each in found]
    for before, after in pairwise(chips):
        assert after == before or after[0] < before[0] or after[1] < before[1]


def test_one_cleaner_link_among_unequal_ones_is_never_worse():
    def volume(fidelity):
        slow = {"fidelity": 0.95, "gen_ent_cost": 1e5}
        links = [[0, 1, 1, {"fidelity": fidelity}], [1, 2, 1, slow]]
        nodes = [{"num_of_qubits": 10**9, "local_cx_error": 1e-3}] * 3
        found = inquir.estimate(ADDER, {"nodes": nodes, "connections": links}, effort=0)
        return FIGURE["volume"](found)

    volumes = [volume(fidelity) for fidelity in (0.9, 0.93, 0.95, 0.97, 0.98, 0.99, 0.999)]
    assert volumes == sorted(volumes, reverse=True)


@pytest.mark.parametrize("goal", FIGURE)
def test_the_bounds_never_rule_out_the_best_design(goal, monkeypatch):
    text, given = looped(random.Random(3), turns=10**4), machine("linear:2", 90_000)
    pruned = inquir.estimate(text, given, minimise=goal, effort=0)
    sizer = pruned._sized.sizer
    # It times every design, up to the distance after the one that was chosen.
    monkeypatch.setattr(Pacer, "at_least", lambda self, prices: self._times.get(prices, 0))
    monkeypatch.setattr(
        Sizer,
        "_floor",
        lambda _, g, bare: (math.inf if bare.distance > pruned.distance + 2 else 0,),
    )
    assert FIGURE[goal](pruned) == pytest.approx(sizer.best(goal).rank(goal)[0])


@pytest.mark.parametrize("seed", range(4 * SCALE))
def test_skipping_turns_gives_the_time_of_running_them(seed):
    rng = random.Random(seed)
    text = looped(rng, turns=10**6)
    sizer, design, *_ = inquir.estimate(text, machine("linear:3"), effort=0)._sized
    program = sizer.layout.program
    code = recounted(program.unit.code, lambda loop: 45)
    short = load_sound(replace(program.unit, code=code), program.machine)
    prices = tuple(price * rng.uniform(0.5, 2) for price in design.prices)
    skipped, run = (
        Pacer(replace(sizer.layout, program=each), sizer.t_per_rotation).time(prices)
        for each in (short, without_counted_loops(short))
    )
    assert skipped == run > 0


@pytest.mark.parametrize("strategy", ["optimize", "baseline"])
@pytest.mark.parametrize("seed", range(5 * SCALE))
def test_the_program_that_is_timed_computes_the_circuit(seed, strategy):
    rng = random.Random(seed)
    gates = programs.drawn(rng, 6, 14, (*KINDS, *[("ccx", 3), ("ctrl(2) @ z", 3)] * 5))
    undone = [(f"inv @ {name}", operands) for name, operands in reversed(gates)]
    text = programs.program(6, f"x q[1]; {programs.written(gates + undone)}")
    found = inquir.estimate(
        text, machine(rng.choice(("linear:3", "star:4"))), strategy=strategy, effort=seed % 2
    )
    assert run_program(found._sized.sizer.layout.program, 4, seed).counts == {"000010": 4}
    same = ("t_gates", "rotations", "toffolis", "measurements")
    assert [found.counts[key] for key in same] == [found.one_chip.counts[key] for key in same]
    assert found.counts["halves"] == 2 * found.logical_pairs > 0


@pytest.mark.parametrize("seed", range(8 * SCALE))
def test_any_circuit_gets_figures_that_add_up(seed):
    rng = random.Random(seed)
    text = random_circuit(rng, rng.randint(2, 7), 25, dynamic=True, measured=True)
    shape = rng.choice(("linear:2", "ring:4", "grid:2x3", "complete:3"))
    found = inquir.estimate(
        text, machine(shape), strategy=("optimize", "baseline")[seed % 2], effort=0
    )
    assert found.physical_qubits == sum(found.qubits_by_use.values())
    assert found.physical_qubits == sum(each["physical_qubits"] for each in found.each_module)
    assert found.t_states == sum(each["t_states"] for each in found.each_module)
    assert found.counts["measurements"] == found.one_chip.counts["measurements"]
    busiest = max(each["steps"] for each in found.each_module)
    assert found.total_time >= busiest * found.distance * 720 * (1 - 1e-9)
    made = found.factories * found.total_time / found.factory["duration"]
    assert made >= found.t_states * (1 - 1e-9)
    assert found.error <= 0.01


def test_the_needed_rate_is_where_links_stop_limiting():
    slow = inquir.estimate(ADDER, machine(gen_ent_cost=10**6), minimise="time")
    assert slow.limited_by == "links"
    assert slow.distance > slow.one_chip.distance  # idle tiles fail too

    def at(rate):
        return inquir.estimate(ADDER, machine(gen_ent_cost=1e9 / rate), minimise="time")

    endless, enough = at(1e15), at(slow.needed_pair_rate * 1.001)
    assert enough.total_time <= 1.01 * endless.total_time < at(slow.needed_pair_rate / 2).total_time
    assert enough.limited_by == endless.limited_by == "gates"


def test_the_needed_rate_also_holds_where_slow_links_have_saved_factories():
    text = (programs.ALGORITHMS.parent / "two_modules.qasm").read_text()
    slow, endless = (inquir.estimate(text, machine(gen_ent_cost=time)) for time in (20_000, 0))
    enough = inquir.estimate(text, machine(gen_ent_cost=0.999e9 / slow.needed_pair_rate))
    assert enough.total_time <= 1.01 * endless.total_time < slow.total_time
    assert (slow.limited_by, enough.limited_by) == ("links", "gates")


def test_a_links_capacity_and_its_failures_set_its_rate():
    times = [
        inquir.estimate(ADDER, machine(**keys)).total_time
        for keys in (
            {"gen_ent_cost": 10**6},
            {"gen_ent_cost": 4 * 10**6, "capacity": 4},
            {"gen_ent_cost": 10**5, "success_probability": 0.1},
        )
    ]
    assert times == pytest.approx([times[0]] * 3)


def test_modules_wait_for_each_others_bits():
    near, far = (inquir.estimate(ADDER, machine(latency=each)) for each in (0, 10**6))
    assert far.total_time > near.total_time + 100_000 * 10**6


def test_a_seam_needs_its_model_and_a_fast_link():
    def schemes(model, time, **keys):
        found = inquir.estimate(
            ADDER, machine(gen_ent_cost=time, **keys), model=model, minimise="qubits"
        )
        return {link["scheme"].split()[-1] == "seam" for link in found.each_link}, found

    is_seam, found = schemes("circuit-level", 1)
    assert is_seam == {True}
    assert found.raw_pairs == found.logical_pairs * 2 * found.distance**2
    assert found.needed_pair_rate == pytest.approx(2 * found.distance / 720e-9)
    assert found.extrapolated and "fitted up to 13" in found.notes[-1]
    assert schemes("circuit-level", 100)[0] == schemes("beverland", 1)[0] == {False}
    assert schemes("circuit-level", 1, fidelity=0.8)[0] == {False}


def test_small_modules_have_fewer_factories_and_wait():
    free, small = (inquir.estimate(ADDER, machine(size=size)) for size in (None, 60_000))
    assert small.largest_module <= 60_000 < free.largest_module
    assert small.factories < free.factories and small.total_time > free.total_time
    assert (free.limited_by, small.limited_by) == ("gates", "factories")


def test_a_small_case_is_never_worse_than_its_baseline():
    for seed in range(3):
        text = looped(random.Random(seed))
        ours, plain = (
            inquir.estimate(text, machine(), strategy=s) for s in ("optimize", "baseline")
        )
        assert FIGURE["volume"](ours) <= FIGURE["volume"](plain)


def test_each_goal_wins_on_its_own_figure():
    found = {goal: inquir.estimate(ADDER, machine(), minimise=goal) for goal in FIGURE}
    for goal, figure in FIGURE.items():
        assert figure(found[goal]) <= min(map(figure, found.values())) * (
            1.1 if goal == "volume" else 1
        )
    assert found["qubits"].factories == 2 < found["volume"].factories


@pytest.mark.parametrize("family", [None, "grid", "cube"])
def test_a_topology_with_no_size_gets_enough_modules(family):
    text = programs.adder(7, 10**5)
    found = inquir.estimate(text, machine(family, 42_000), effort=0)
    assert found.modules > 1 and found.largest_module <= 42_000
    again = inquir.estimate(text, machine(found.topology, 42_000), effort=0)
    assert again.as_dict() == found.as_dict()


def test_noisy_links_are_refused_only_where_one_module_will_not_do():
    given = machine(None, 50_000, fidelity=0.5)
    assert inquir.estimate(ADDER, given, effort=0).modules == 1
    with pytest.raises(inquir.MachineError, match="too noisy"):
        inquir.estimate(programs.adder(12, 10**5), given, effort=0)


def test_without_a_machine_it_is_one_module_with_assumed_errors():
    found = inquir.estimate(ADDER)
    assert (found.modules, found.needed_pair_rate, found.logical_pairs) == (1, 0, 0)
    assert found.physical_qubits == inquir.estimate(ADDER, machine("linear:1")).physical_qubits
    assert "0.001 is assumed" in str(found)


def test_unequal_nodes_and_links():
    nodes = [{"num_of_qubits": size, "local_cx_error": 1e-3} for size in (200_000, 20_000, 50_000)]
    nodes[1]["repeater"] = True
    links = [[0, 1, 1, {"fidelity": 0.9}], [1, 2, 1, {"fidelity": 0.999}]]
    found = inquir.estimate(programs.adder(8, 10**5), {"nodes": nodes, "connections": links})
    large, relay, small = found.each_module
    assert large["logical_qubits"] > small["logical_qubits"] and relay["factories"] == 0
    assert all(m["physical_qubits"] <= n["num_of_qubits"] for m, n in zip(found.each_module, nodes))
    assert found.each_link[0]["raw_pairs"] > found.each_link[1]["raw_pairs"]


def test_a_loop_on_a_measurement_gives_a_lower_bound():
    found = inquir.estimate(programs.ALGORITHMS.parent / "until.qasm", machine())
    assert found.lower_bound and "one turn" in str(found)


def test_a_callers_module_stays_as_it_is():
    module = inquir.load(ADDER, keep_loops=True)
    before = str(module)
    assert inquir.estimate(module, machine()) == inquir.estimate(ADDER, machine())
    assert str(module) == before


@pytest.mark.parametrize(
    ("given", "options", "message"),
    [
        (machine(measure_error=0.01), {}, "measure_error is 0.01, which is not below the thresh"),
        (machine(measure_error=0.008), {"model": "circuit-level"}, "threshold of 0.00743"),
        (machine(measure_error=0.0099), {}, "no factory reaches from 0.0099; lower the error"),
        (machine(size=5000), {}, "5,000 physical qubits is too small for one T factory"),
        (machine(None, 5000), {}, "too small for one T factory: it needs over"),
        (machine(fidelity=0.5), {}, "nodes 0 and 1 is too noisy.*raise the fidelity to 0"),
        (machine(local_cx_cost=0, measure_cost=0), {}, "takes no time"),
        (inquir.Machine("linear:2", node="grid:3x3"), {}, "neither --node nor --ports"),
        (machine(), {"error_budget": 0}, "error budget must be a number"),
        (machine(), {"error_budget": math.nan}, "error budget must be a number"),
        (machine(), {"minimise": "cost"}, "unknown figure to minimise"),
        (machine(), {"strategy": "teledata"}, "unknown strategy"),
    ],
)
def test_an_impossible_request_says_why(given, options, message):
    with pytest.raises(inquir.InquirError, match=message):
        inquir.estimate(ADDER, given, **options, effort=0)


@pytest.mark.parametrize(("size", "fidelity"), [(5000, 0.99), (30_000, 0.99), (None, 0.5)])
def test_the_advice_helps(size, fidelity):
    with pytest.raises(inquir.MachineError) as refusal:
        inquir.estimate(ADDER, machine(size=size, fidelity=fidelity))
    value = re.search(r"raise .* to ([\d,.]*\d)", refusal.value.message)[1].replace(",", "")
    mended = machine(size=int(value)) if size else machine(fidelity=float(value))
    assert inquir.estimate(ADDER, mended).modules == 2


def test_the_command_and_its_report(tmp_path):
    (path := tmp_path / "a<b>.qasm").write_text(text := programs.adder(3, 20))
    flags = ("--topology=linear:2", "--set=local_cx_error=0.001,fidelity=0.99")
    done = tool("inquir", "estimate", path, *flags, "--json", "-o", tmp_path / "report.html")
    assert (done.returncode, done.stderr) == (0, "")
    found = inquir.estimate(text, machine())
    assert json.loads(done.stdout) == json.loads(json.dumps(found.as_dict()))
    assert tool("inquir", "estimate", path, *flags).stdout == f"{found}\n"
    page = (tmp_path / "report.html").read_text()
    assert page.count("<svg") == 2 and "a&lt;b&gt;.qasm" in page and "<b>" not in page
    times, qubits = zip(*trade_offs.frontiers(found)[2])
    assert sorted(times) == list(times) and qubits[0] > qubits[-1]
    volumes = [point.time * point.qubits for point in trade_offs.by_pair_rate(found).values()]
    assert volumes == pytest.approx(sorted(volumes, reverse=True), rel=1e-12)
    assert volumes[0] > 2 * volumes[-1]


def test_a_sweep_of_estimates(tmp_path, monkeypatch):
    (path := tmp_path / "adder.qasm").write_text(text := programs.adder(2, 3))
    table, flags = (
        tmp_path / "out.csv",
        ("--topology=linear:2", "--set=fidelity=0.5,0.99", "--jobs=1"),
    )
    command = ("inquir", "sweep", path, "-o", table, *flags, "--error-budget=0.1,0.01")
    assert "--error-budget needs --estimate" in tool(*command).stderr
    done = tool(*command, "--estimate", "--plot", tmp_path / "plot.svg")
    assert done.returncode == 0 and "2 of 4 cases failed" in done.stderr
    assert "physical qubits" in (tmp_path / "plot.svg").read_text()
    *_, row = csv.DictReader(table.read_text().splitlines())
    found = inquir.estimate(text, machine())
    assert (int(row["physical_qubits"]), float(row["failure_probability"])) == (
        found.physical_qubits,
        found.error,
    )

    before = table.read_text()
    monkeypatch.setattr("inquir.studies.sweep._estimated", None)  # nothing is run again
    again = {"topologies": ["linear:2"], "set": {"fidelity": 0.99}, "output": table}
    assert inquir.sweep([path], **again, estimate=True)[0]["modules"] == 2
    with pytest.raises(inquir.InputError, match="cannot resume"):
        inquir.sweep([path], **again)
    assert table.read_text() == before
