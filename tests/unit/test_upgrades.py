"""The report's table of upgrades, against `inquir.cost` on machines that are changed by hand."""

import copy
import html
import random
import re

import pytest
from helpers import EXAMPLES, line, random_circuit, random_machine, tool

import inquir
from inquir.analysis.cost import figures
from inquir.analysis.cost.figures import CostModel
from inquir.files import Source
from inquir.machine.choice import Demand
from inquir.machine.description import to_description
from inquir.planning.options import Options
from inquir.studies import savings
from inquir.studies.report import make_report

ADDER = EXAMPLES / "adder.qasm"


def by_hand(machine):
    """Every upgrade of a description, with the description that it gives."""
    for index, (a, b, capacity, *extra) in enumerate(machine["connections"]):
        keys = extra[0] if extra else {}
        slower = max(machine["nodes"][end].get("gen_ent_cost", 1000) for end in (a, b))
        quick = keys | {"gen_ent_cost": keys.get("gen_ent_cost", slower) / 2}
        for name, link in (("rate", [capacity, quick]), ("capacity", [2 * capacity, keys])):
            if name == "rate" or "sites" not in keys:
                (changed := copy.deepcopy(machine))["connections"][index] = [a, b, *link]
                yield ((min(a, b), max(a, b)), name), changed
    for index, node in enumerate(machine["nodes"]):
        swap = {"ent_swap_cost": None} if "ent_swap_cost" in node else {}
        for name, keys in (
            ("gate speed", {"single_gate_cost": 30, "local_cx_cost": 60}),
            ("measurement speed", {"measure_cost": 240, **swap}),
        ):
            halved = {key: node.get(key, default) / 2 for key, default in keys.items()}
            (changed := copy.deepcopy(machine))["nodes"][index] |= halved
            yield ((index,), name), changed


def helpful_by_hand(program, machine, **options):
    def time(description):
        return inquir.cost(program, description, **options).total_time

    now = time(machine)
    return now, {key: t for key, changed in by_hand(machine) if (t := time(changed)) < now - 1e-5}


def report_on(program, machine, issue="dataflow", samples=200, seed=0):
    source = Source.of_text(program)
    return make_report(source, inquir.Machine(machine), Options(seed=seed), issue, samples)


def compiled(source, machine):
    return inquir.export(inquir.distribute(source, machine, strategy="baseline"), "inq")


def assert_exact(program, machine, **options):
    report = report_on(program, machine, **options)
    found = report.savings
    assert (found.time, dict(found.helpful)) == helpful_by_hand(program, machine, **options)
    assert [time for _, time in found.helpful] == sorted(time for _, time in found.helpful)
    assert not found.untried
    return report


def notes(report):
    return " ".join(report._upgrade_notes())


@pytest.mark.parametrize("issue", ["dataflow", "in-order", "just-in-time"])
@pytest.mark.parametrize("seed", range(8))
def test_the_table_has_exactly_the_upgrades_that_help(seed, issue):
    generator = random.Random(seed)
    machine = random_machine(generator, 5)
    for node in machine["nodes"][::2]:
        node |= {"ent_swap_cost": 330, "local_cx_cost": generator.choice((60, 900))}
    machine["connections"][0].append({"gen_ent_cost": 700, "latency": 40})
    source = random_circuit(generator, 5, 6, dynamic=seed % 2)
    assert assert_exact(compiled(source, machine), machine, issue=issue).savings.helpful


def test_the_headline_names_the_best_row_and_not_the_longest_on_the_critical_path(tmp_path):
    # Link 0-1 is most of the critical path, but link 1-2 is nearly as late.
    machine = line(1, 2, 2, 1)
    for link, time in zip(machine["connections"], (9000, 8900, 10)):
        link.append({"gen_ent_cost": time})
    machine["nodes"][1]["local_cx_cost"] = 2000
    source = "qreg q[6]; cx q[0], q[1]; cx q[2], q[3]; cx q[1], q[2];"
    report = assert_exact(program := compiled(source, machine), machine)
    assert report.activity.critical_by_part()[0][0] == (0, 1)
    result = tool("inquir", "report", "-", "-o", tmp_path / "page.html", stdin=program)
    assert (result.returncode, result.stderr) == (0, "")
    page = html.unescape((tmp_path / "page.html").read_text())
    table = page.partition("<h2>Upgrades")[2].partition("</table>")[0]
    now, best, *rest = (re.findall("<td>(.*?)</td>", row) for row in table.split("<tr>")[2:])
    before = inquir.cost(program).total_time
    after = inquir.cost(program, dict(by_hand(machine))[(1,), "gate speed"]).total_time
    saved = f"{1 - after / before:.1%}"
    assert (now[2], best) == (f"{before:,}", ["node 1", "gate speed", f"{after:,}", saved])
    assert f"Limited by node 1: doubling its gate speed saves {saved} of the time." in page
    assert ["link 0-1", "rate"] in [row[:2] for row in rest]


def test_a_tie_is_told_as_one():
    program = """
    0 { a = genEnt[1](k); free a; }
    1 { a = genEnt[0](k); free a; b = genEnt[2](l); free b; }
    2 { b = genEnt[1](l); free b; }
    """
    in_turn = assert_exact(program, line(1, 1, 1), issue="in-order")._finding()
    assert "doubling the rate of link 0-1 or the rate of link 1-2 saves 25.0%" in in_turn
    assert assert_exact(program, line(1, 1, 1))._finding().startswith("No single upgrade saves")
    twice = "a = genEnt[{0}](k); free a; b = genEnt[{0}](l); free b;"
    both = assert_exact(f"0 {{ {twice.format(1)} }} 1 {{ {twice.format(0)} }}", line(1, 1))
    assert "link 0-1: doubling its rate or its capacity saves 50.0%" in both._finding()


def test_a_part_off_the_critical_path_can_help_by_freeing_a_qubit_sooner():
    program = """
    0 { a = init(); b = init(); e = genEnt[1](k); f = genEnt[2](l); CX e a; CX f b;
        free e; free f; free a; free b; c = init(); m = measure c; free c; }
    1 { e = genEnt[0](k); free e; }
    2 { f = genEnt[0](l); free f; }
    """
    machine = line(2, 0, 0)
    machine["connections"] = [[0, 1, 1], [0, 2, 1, {"gen_ent_cost": 1100}]]
    report = assert_exact(program, machine)
    assert (0, 2) not in dict(report.activity.critical_by_part())
    assert ((0, 2), "rate") in dict(report.savings.helpful)


@pytest.mark.parametrize(
    "link", [{"success_probability": 0.3}, {"purification": 1, "fidelity": 0.6}], ids=str
)
def test_sampled_times_share_their_luck(link):
    machine = line(1, 1, 1, 1, capacity=2, link=link, coherence_time=1e6)
    program = compiled("qreg q[4]; cx q[0], q[1]; cx q[2], q[3]; cx q[0], q[1];", machine)
    report = assert_exact(program, machine, samples=100, seed=3)
    assert report.savings.time == report.costs["program"].total_time
    assert "mean of 100 sampled runs" in notes(report)
    # Link 2-3 is never last at mean times, and makes too few pairs to gain from capacity.
    assert ((2, 3), "rate") in dict(report.savings.helpful)
    assert ((2, 3), "capacity") in report.savings.useless


def test_fewer_samples_and_then_mean_times_keep_the_work_bounded(monkeypatch):
    machine = line(1, 1, link={"success_probability": 0.25})
    program = compiled("qreg q[2]; cx q[0], q[1]; cx q[1], q[0];", machine)
    monkeypatch.setattr(savings, "_BUDGET_STEPS", 20_000)
    found = report_on(program, machine).savings
    assert 20 <= found.samples < 200
    expected = helpful_by_hand(program, machine, samples=found.samples)
    assert (found.time, dict(found.helpful)) == expected
    monkeypatch.setattr(savings, "_BUDGET_STEPS", 2_000)
    found = (report := report_on(program, machine)).savings
    assert (found.time, dict(found.helpful)) == helpful_by_hand(
        program, line(1, 1, gen_ent_cost=4e3)
    )
    assert "each pair takes its mean time" in notes(report)


def test_two_rounds_of_purification_are_compared_at_mean_times():
    machine = line(1, 1, capacity=3, link={"purification": 2, "fidelity": 0.9})
    program = compiled("qreg q[2]; cx q[0], q[1];", machine)
    found = report_on(program, machine).savings
    quicker = dict(by_hand(machine))[(0, 1), "rate"]
    ends = [max(t.end for t in inquir.cost(program, m).timeline) for m in (machine, quicker)]
    assert [found.time, found.helpful[0][1]] == pytest.approx(ends)


def test_a_laid_out_machine_keeps_its_capacity():
    machine = to_description(inquir.Machine("linear:2", node="line:8").resolve(Demand()))
    report = assert_exact(compiled(ADDER, machine), machine)
    assert {upgrade.doubled for upgrade, _ in report.savings.helpful} >= {"rate", "gate speed"}
    assert "Capacity is left out" in notes(report)


BRANCHING = """
0 { s = open[0,1]; q = init(); H q; m = measure q; free q; send[1](s, b:m);
    if m { e = genEnt[1](k); free e; f = genEnt[1](l); free f; } else { r = init(); free r; } }
1 { s = open[0,1]; q = init(); free q; recv(s, b:m);
    if m { e = genEnt[0](k); free e; f = genEnt[0](l); free f; } }
"""


def test_branches_are_compared_by_their_bounds(monkeypatch):
    report = assert_exact(BRANCHING, line(1, 1))
    assert report.savings.helpful and "upper bound" in notes(report)
    monkeypatch.setattr(figures, "paths_to_time", lambda program: ([], False))
    serial = assert_exact(BRANCHING, line(1, 1))
    assert serial.savings.time > report.savings.time
    assert "Limited by link 0-1: doubling its rate" in serial.html()


def test_processes_that_share_a_node():
    side = "{0} {{ e = genEnt[{1}]({2}); H e; free e; }}\n"
    program = "".join(side.format(n, 1 - n, label) for n in (0, 1) for label in "kl")
    assert assert_exact(program, line(1, 1)).savings.best == [((0, 1), "capacity")]


def test_a_large_machine_takes_few_runs_and_says_what_it_leaves_out(monkeypatch):
    machine, runs, real = line(*[1] * 60), [], CostModel.total_time
    machine["connections"][0].append({"gen_ent_cost": 5000})
    monkeypatch.setattr(CostModel, "total_time", lambda *given: runs.append(1) or real(*given))
    apart = "qreg q[60];" + "".join(f"cx q[{n}], q[{n + 1}];" for n in range(0, 60, 2))
    found = report_on(compiled(apart, machine), machine).savings
    assert (found.best, found.untried) == ([((0, 1), "rate")], [])
    assert len(runs) <= 8 and len(found.useless) + len(found.helpful) == 180

    monkeypatch.setattr(savings, "_BUDGET_STEPS", 1)
    program = compiled(ADDER, machine := line(2, 2, 2, 2, 2))
    found = (report := report_on(program, machine)).savings
    _, truth = helpful_by_hand(program, machine)
    assert dict(found.helpful).items() < truth.items()
    assert set(truth) <= {*dict(found.helpful), *found.untried}
    assert found.untried_time <= min(truth.get(each, found.time) for each in found.untried)
    assert f"leaves out {len(found.untried)} upgrades" in notes(report)
    assert ("not tried may save more" in report._finding()) == (
        found.untried_time < found.helpful[0][1]
    )
