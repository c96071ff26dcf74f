"""Named hardware, purification, and the units that times are shown in."""

import csv
import json
import math
import re

import networkx
import pytest
from helpers import EXAMPLES, ROOT, line, tool

import inquir
from inquir.errors import InputError, MachineError
from inquir.machine.choice import Demand
from inquir.machine.hardware import PLATFORMS

BELL = "qreg q[2]; h q[0]; cx q[0], q[1];"
ONE_PAIR = "0 { e = genEnt[1](l); free e; }\n1 { f = genEnt[0](l); free f; }"


def resolved(topology, hardware, **sizes):
    return inquir.Machine(topology, hardware=hardware, **sizes).resolve(Demand(2))


@pytest.mark.parametrize("hardware", PLATFORMS)
@pytest.mark.parametrize("topology", [None, "ring:3", line(1, 1), networkx.path_graph(2)])
def test_a_platform_fills_in_any_topology(topology, hardware):
    machine, platform = resolved(topology, hardware), PLATFORMS[hardware]
    for part, keys in ((machine.nodes[-1], platform.node), (machine.links[-1], platform.link)):
        assert {key: getattr(part, key) for key in keys} == keys
    assert resolved(topology, hardware, node="line:4").nodes[0].coherence_time is not None


def test_explicit_keys_win_even_at_their_defaults(tmp_path):
    described = line(1, 1, link={"fidelity": 1}, measure_cost=240, local_cx_error=0)
    (path := tmp_path / "m.json").write_text(json.dumps(described))
    machine = resolved(path, "ions")
    node = machine.nodes[0]
    assert (node.measure_cost, node.local_cx_error, machine.links[0].fidelity) == (240, 0, 1)
    assert node.local_cx_cost == 107_000
    (circuit := tmp_path / "c.qasm").write_text(BELL)
    (row,) = inquir.sweep([circuit], topologies=[path], hardware=["ions"])
    assert row["error_free_pairs"] == 1 > row["error_free"]


def test_a_program_can_be_costed_on_another_platform():
    described = line(1, 1, measure_error=0, single_gate_cost=7)
    on_ions, on_nv, plain = (
        inquir.distribute(BELL, inquir.Machine(described, hardware=name), strategy="baseline")
        for name in ("ions", "nv", None)
    )
    assert inquir.cost(on_ions, inquir.Machine(hardware="nv")) == inquir.cost(on_nv)
    assert (
        inquir.cost(plain, inquir.Machine(hardware="nv")).total_time
        == inquir.cost(on_nv).total_time
    )


def test_an_unknown_platform_is_refused():
    with pytest.raises(InputError, match="ions"):
        inquir.Machine(hardware="ion")


def test_the_manual_gives_every_figure_of_every_platform():
    page, units = (ROOT / "docs" / "hardware.md").read_text(), {"n": 1, "µ": 1e3, "m": 1e6, "": 1e9}
    rows = dict(re.findall(r"^\| `(\w+)` \|(.*)\|$", page, re.MULTILINE))
    for column, platform in enumerate(PLATFORMS.values()):
        for key, value in (platform.node | platform.link).items():
            found = re.fullmatch(r" ([\d.]+)(?: (\w?)s)? \(\w\) ", rows[key].split("|")[column])
            assert float(found[1]) * units.get(found[2], 1) == pytest.approx(value)


def test_a_sweep_takes_a_list_of_platforms(tmp_path):
    output, flags = tmp_path / "s.csv", ("--hardware=ions,nv", "--jobs=1", "--effort=0")
    assert tool("inquir", "sweep", EXAMPLES / "adder.qasm", *flags, "-o", output).returncode == 0
    rows = list(csv.DictReader(output.read_text().splitlines()))
    assert [row["hardware"] for row in rows] == ["ions", "nv"]
    assert float(rows[0]["total_time"]) < float(rows[1]["total_time"])


@pytest.mark.parametrize(
    ("flags", "row"),
    [
        ((), r"time \(ns\) +1,420"),
        (("--hardware=ions",), r"time \(ms\) +5\.6622"),
        (("--hardware=atoms",), r"time \(µs\) +1,222"),
    ],
)
def test_times_are_shown_in_units_that_suit_them(flags, row):
    machine = ("--topology=linear:2", "--qubits-per-node=1", *flags)
    result = tool(
        "inquir-opt", "--distribute", "--strategy=baseline", *machine, "-t", "cost", stdin=BELL
    )
    assert re.search(f"^{row}$", result.stdout, re.MULTILINE)


def purifying(rounds, capacity=None, **costs):
    link = {"fidelity": 0.9, "purification": rounds}
    return line(1, 1, capacity=capacity or rounds + 1, link=link, **costs)


def test_one_round_gives_the_published_figures():
    """SeQUeNCe and SimQN give these for two Werner pairs of fidelity 0.9."""
    cost = inquir.cost(ONE_PAIR, purifying(1), samples=4000)
    assert cost.error_free_pairs == pytest.approx(0.92640, abs=5e-6)
    assert (cost.epr_pairs, 2 / cost.raw_pairs) == (1, pytest.approx(0.87556, abs=5e-6))
    mean = (2 * 1000 + 60 + 240 + 2 * 30) / 0.87556
    assert cost.timeline[0].end == pytest.approx(mean, rel=1e-5)
    assert cost.total_time == pytest.approx(mean, rel=0.02)


def test_rounds_nest():
    one, two = (inquir.cost(ONE_PAIR, purifying(rounds), samples=4000) for rounds in (1, 2))
    good, bad = one.error_free_pairs, (1 - one.error_free_pairs) / 3
    chance = (good + bad) ** 2 + (2 * bad) ** 2
    assert two.error_free_pairs == pytest.approx((good**2 + bad**2) / chance)
    assert two.raw_pairs == pytest.approx(2 * one.raw_pairs / chance)
    assert two.total_time == pytest.approx(two.timeline[0].end, rel=0.02)


def test_the_faults_of_purifying_count():
    cost = inquir.cost(ONE_PAIR, purifying(1, local_cx_error=0.01, coherence_time=1e6))
    assert cost.error_free_pairs == pytest.approx(0.9264 * 0.99**2 * math.exp(-2.72e-3), abs=1e-5)


def test_purifying_takes_room_from_the_program():
    both = "0 { e = genEnt[1](l); g = genEnt[1](l); }\n1 { f = genEnt[0](l); h = genEnt[0](l); }"
    verdicts = [inquir.check(both, purifying(1, capacity)).verdict for capacity in (2, 3, 4)]
    assert verdicts == ["unsafe", "unsafe", "safe"]


@pytest.mark.parametrize("strategy", ["optimize", "baseline", "teledata"])
def test_programs_fit_links_that_purify(strategy):
    machine = line(3, 4, 3, capacity=3, link={"fidelity": 0.9, "purification": 2})
    program = inquir.distribute(EXAMPLES / "adder.qasm", machine, strategy=strategy, effort=0)
    again = inquir.export(program, "inq")
    assert inquir.verify(EXAMPLES / "adder.qasm", again).verdict == "same"
    assert inquir.cost(again, samples=1).raw_pairs > 4 * inquir.cost(again, samples=1).epr_pairs


@pytest.mark.parametrize(
    ("machine", "cause"),
    [
        (purifying(2, capacity=2), "a capacity of 2 has no room for 2 rounds; that takes 3"),
        (inquir.Machine(purifying(1), link_capacity=1), "no room for 1 round"),
        (inquir.Machine(purifying(1), node="line:4"), "a link with ports"),
        (line(1, 1, capacity=2, link={"fidelity": 0.5, "purification": 1}), "above 0.5"),
        (line(1, 1, capacity=2, link={"purification": 0.5}), "from 0 to 5 rounds"),
    ],
)
def test_purification_that_cannot_work_is_refused(machine, cause):
    with pytest.raises(MachineError, match=cause):
        inquir.distribute(BELL, machine)
