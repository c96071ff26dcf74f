"""Reports on programs with loops, against counts made by hand and against the unrolled program."""

import html
import json
import re

import pytest
from helpers import line, tool

import inquir
from inquir.files import Source
from inquir.planning.options import Options
from inquir.studies.report import make_report

MACHINE = line(1, 1, 1)


def remote_gates(outer, inner, machine=MACHINE):
    """Each outer turn makes a pair on link 0-1, and each inner turn one on link 1-2."""
    return f"""//! machine {json.dumps(machine)}
0 {{ s = open[0,1,2]; a = init(q[0]); repeat {outer} {{
  e = genEnt[1](l); rcxc[1](s, m, a, e); }} output q[0] = a; }}
1 {{ s = open[0,1,2]; a = init(q[1]); repeat {outer} {{
  e = genEnt[0](l); rcxt[0](s, m, a, e); repeat {inner} {{
  e = genEnt[2](l); rcxc[2](s, n, a, e); }} }} output q[1] = a; }}
2 {{ s = open[0,1,2]; a = init(q[2]); repeat {outer} {{ repeat {inner} {{
  e = genEnt[1](l); rcxt[1](s, n, a, e); }} }} output q[2] = a; }}
"""


def report_on(program, machine=MACHINE):
    return make_report(Source.of_text(program), inquir.Machine(machine), Options(), "dataflow", 20)


def words_of(report):
    return html.unescape(re.sub(r"\s*<[^>]*>\s*", " ", report.html()))


@pytest.mark.parametrize(("outer", "inner"), [(3, 2), (10**9, 3), (10**18, 10**6)])
def test_pairs_are_counted_for_all_turns(outer, inner):
    report = report_on(remote_gates(outer, inner))
    activity, words = report.activity, words_of(report)
    assert activity.pairs == {(0, 1): outer, (1, 2): outer * inner}
    assert {at.line: n for at, n in activity.pairs_by_line.items()} == {3: outer, 6: outer * inner}
    assert activity.placement == {node: [f"q[{node}]"] for node in range(3)}
    assert re.search(rf"EPR pairs +{outer * (inner + 1):,} ", words)
    assert (f"turns in place of {outer:,}" in words) == (outer > 3)
    assert ("with the loops cut short" in words) == (outer > 3)


def test_the_load_is_a_share_of_the_whole_time():
    program = remote_gates(10**9, 3)
    share = 3 * 10**9 * 1000 / inquir.cost(program).total_time
    assert re.search(rf"link 1-2 +1 +3,000,000,000 +{share:.0%}", words_of(report_on(program)))


def test_upgrades_have_the_times_of_all_turns():
    program = remote_gates(10**12, 3)
    report, faster = report_on(program), line(1, 1, 1)
    faster["connections"][1].append({"gen_ent_cost": 500})
    times = {tuple(upgrade): time for upgrade, time in report.savings.helpful}
    assert report.savings.time == inquir.cost(program).total_time
    assert times[(1, 2), "rate"] == inquir.cost(program, faster).total_time
    assert "time (days)" in words_of(report)


def test_short_loops_are_drawn_whole():
    program = remote_gates(5, 4)
    unrolled = inquir.export(inquir.load(program), "inq")
    assert "repeat" not in unrolled
    ours, flat = report_on(program), report_on(unrolled)
    assert (ours.activity.critical, ours.savings) == (flat.activity.critical, flat.savings)
    assert "copy" not in words_of(ours)


def test_links_that_can_fail():
    machine = line(1, 1, 1, link={"success_probability": 0.5, "fidelity": 0.99})
    report = report_on(remote_gates(10**9, 3, machine), machine)
    words = words_of(report)
    assert report.savings.samples == 0
    for phrase in ("The time is an estimate", "These times are not sampled", "expected faults"):
        assert phrase in words


def test_a_loop_on_a_measurement_shows_one_turn():
    turn = "s = open[0,1]; do {{ e = genEnt[{}](l); m = measure e; free e; }} while !m;"
    report = report_on(f"0 {{ {turn.format(1)} }} 1 {{ {turn.format(0)} }}")
    assert report.activity.pairs == {(0, 1): 1}
    for phrase in ("and so a lower bound", "also show one turn", "Each time is for one turn"):
        assert phrase in words_of(report)


def test_loops_that_have_no_short_copy(tmp_path):
    pair = "e = genEnt[{}](l); free e;"
    (tmp_path / "a.inq").write_text(
        f"//! machine {json.dumps(MACHINE)}\n0 {{ repeat 2000000 {{ {pair.format(1)} }} }}\n"
        f"1 {{ repeat 1000000 {{ {pair.format(0) * 2} }} }}"
    )
    result = tool("inquir", "report", "a.inq", "-o", "a.html", "--plots", "plots", cwd=tmp_path)
    assert (result.returncode, result.stderr) == (0, "")
    page = (tmp_path / "a.html").read_text()
    assert "no copy with fewer turns could be run" in page and "2,000,000" in page
    assert [path.stem for path in (tmp_path / "plots").iterdir()] == ["network"]
