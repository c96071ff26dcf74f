"""`--set`, and `set` in `Machine`, the passes and sweeps."""

import csv
import json
import pickle
import re
from concurrent.futures import ProcessPoolExecutor

import networkx
import numpy as np
import pytest
from helpers import DATA, EXAMPLES, line, tool

import inquir
from inquir.machine.choice import Demand
from inquir.machine.description import LINK_KEYS, NODE_KEYS
from inquir.machine.settings import SETTABLE_KEYS
from inquir.studies import sweep, sweep_plot
from inquir.studies.table import COLUMNS

ADDER = EXAMPLES / "adder.qasm"
ONE_CX = "qreg q[2]; cx q[0], q[1];"
BASELINE = {"topologies": ["linear:5"], "strategies": ["baseline"]}


def resolved(*arguments, **named):
    return inquir.Machine(*arguments, **named).resolve(Demand(4))


def read(path):
    with open(path, newline="", encoding="utf-8-sig") as file:
        return list(csv.DictReader(file))


def forbid_work(monkeypatch):
    monkeypatch.setattr(sweep, "_figures", lambda case: pytest.fail("a case ran again"))


@pytest.mark.parametrize(
    "key", sorted({*NODE_KEYS, *LINK_KEYS, "capacity"} - {"coupling", "sites", "site_keys"})
)
@pytest.mark.parametrize("topology", ["ring:3", line(2, 2, 0, capacity=8), networkx.star_graph(3)])
def test_every_key_reaches_every_node_or_link_and_wins_over_a_platform(key, topology):
    chance = key.endswith(("_error", "probability", "fidelity"))
    words = {"repeater": False, "directed": False, "gates": ("CZ", "Rz", "SX", "X")}
    value = words.get(key, 0.75 if chance else 3)
    room = {"capacity": 4} if key == "purification" else {}
    machine = resolved(topology, hardware="ions", set={key: value, **room})
    parts = [part for part in (*machine.nodes, *machine.links) if hasattr(part, key)]
    assert {getattr(part, key) for part in parts} == {value}
    assert key == "measure_cost" or machine.nodes[0].measure_cost == 1_500_000


def test_a_pair_takes_the_set_time_whoever_stated_another():
    machine = line(1, 1, link={"gen_ent_cost": 7000}, gen_ent_cost=9000)
    program = inquir.distribute(ONE_CX, machine, strategy="baseline")
    for topology in (machine, None):
        cost = inquir.cost(program, inquir.Machine(topology, set={"gen_ent_cost": 100}))
        assert cost.total_time == inquir.cost(program).total_time - 6900


def test_the_sizes_do_what_their_flags_do():
    for more in ({}, {"node": "line"}, {"ports": 3}):
        by_keys = resolved("ring:3", set={"num_of_qubits": 7.0, "capacity": 2}, **more)
        assert by_keys == resolved("ring:3", 7, 2, **more)


def test_keys_are_checked_together_once_all_are_set():
    purifying = line(1, 1, capacity=2, link={"purification": 1})
    assert resolved(purifying, set={"capacity": 1, "purification": 0}) == resolved(line(1, 1))
    assert resolved(line(1, 1), link_capacity=2, set={"purification": 1}) == resolved(purifying)
    with pytest.raises(inquir.MachineError, match="capacity of 1 has no room"):
        resolved("linear:2", set={"purification": 1})
    with pytest.raises(inquir.MachineError, match=r"above 0\.5"):
        resolved(purifying, set={"fidelity": 0.4})
    with pytest.raises(inquir.MachineError, match="link with ports"):
        resolved("linear:2", node="line", set={"purification": 1, "capacity": 2})


def test_repeaters_can_be_made_hosts():
    machine = line(2, 2)
    machine["nodes"][1]["repeater"] = True
    assert resolved(machine).data_qubits == 2
    assert resolved(machine, set={"repeater": False}).data_qubits == 4


def test_a_machine_is_still_a_value():
    given = {"fidelity": 0.9, "latency": np.int64(5)}
    machine = inquir.Machine("cube", set=given)
    given["fidelity"] = 2
    same = inquir.Machine("cube", set={"latency": 5.0, "fidelity": 0.9})
    assert len({machine, same, pickle.loads(pickle.dumps(machine))}) == 1
    assert machine.set == {"fidelity": 0.9, "latency": 5}
    assert inquir.Machine(set={}) == inquir.Machine() != inquir.Machine(set={"latency": 0})
    with pytest.raises(inquir.MachineError, match="maps machine keys"):
        inquir.Machine(set="latency=5")


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("--set=fidelty=0.9", "did you mean 'fidelity'"),
        ("--set=zzz=1", "the keys are num_of_qubits, "),
        ("--set=fidelity=1.5", "'fidelity': expected a probability from 0 to 1, not 1.5"),
        ("--set=latency=5ns", "not the text '5ns'"),
        ("--set=latency=nan", "expected a time"),
        ("--set=latency=true", "expected a time"),
        ("--set=capacity=1.5", "'capacity': expected a whole number"),
        ("--set=num_of_qubits=0", "whole number from 1"),
        ("--set=coupling=[[0,1]]", "chip with --node"),
        ("--set=sites=[[0,1]]", "--node or --ports"),
        ("--set=repeater=true", "no node could then hold a qubit"),
        ("--set=repeater=0", "true or false"),
        ("--set=latency=1,latency=1", "set twice"),
        ("--set=latency=1 --set=latency=2", "set twice"),
        ("--set=num_of_qubits=3 --qubits-per-node=3", "--qubits-per-node and the key"),
        ("--set=capacity=3 --link-capacity=2", "--link-capacity and the key"),
        *((f"--set={text}", "KEY=VALUE") for text in ("", "latency", "latency=", "latency=1,=2")),
    ],
)
def test_mistakes_are_named_before_any_work(flags, message, tmp_path):
    output = tmp_path / "out.csv"
    for command in (("inquir-opt", "--distribute"), ("inquir", "sweep")):
        result = tool(*command, ADDER, *flags.split(), "-o", output)
        assert (result.returncode, message in result.stderr) == (2, True), result.stderr
        assert not output.exists()


def test_only_a_sweep_takes_a_list():
    result = tool("inquir", "run", ADDER, "--set=latency=1,2")
    assert (result.returncode, "only a sweep takes a list" in result.stderr) == (2, True)


def test_the_flag_and_the_passes_give_the_machine_of_a_file():
    by_hand = line(5, 5, link={"latency": 50, "fidelity": 0.9}, measure_error=1e-05)
    expected = inquir.cost(inquir.distribute(ADDER, by_hand, strategy="baseline")).as_dict()
    flags = ["--distribute", "--strategy=baseline", "--topology=linear:2"]
    flags += ["--set", "latency=50, fidelity=0.9", "--set=measure_error=1e-5"]
    printed = tool("inquir-opt", *flags, "--print-pipeline").stdout.strip()
    keys = 'set="latency=50,fidelity=0.9,measure_error=1e-5"'
    whole = f'distribute{{strategy=baseline topology="linear:2" {keys}}}'
    for arguments in (flags, ("-p", printed), ("-p", whole)):
        result = tool("inquir-opt", ADDER, *arguments, "-t", "cost-json")
        assert json.loads(result.stdout) == expected


def test_every_command_changes_a_stored_program_s_machine(tmp_path):
    program = inquir.distribute(ADDER, "linear:2", strategy="baseline")
    (path := tmp_path / "adder.inq").write_text(inquir.export(program, "inq"))
    page = ("-o", tmp_path / "page.html")
    for command in (("check",), ("run", "--shots=1"), ("verify", ADDER), ("report", *page)):
        roomy, tight = (tool("inquir", *command, path, f"--set=num_of_qubits={n}") for n in (6, 4))
        assert (roomy.returncode, tight.returncode in (1, 2)) == (0, True)
        assert "data qubit" in tight.stdout + tight.stderr
    stored = tool("inquir-opt", path, "--set=measure_cost=1", "-t", "inq").stdout
    assert inquir.cost(stored) == inquir.cost(program, line(5, 5, measure_cost=1))


def test_a_sweep_has_a_column_and_an_axis_for_each_key(tmp_path):
    (path := tmp_path / "machine.json").write_text(json.dumps(line(5, 5, link={"fidelity": 0.6})))
    flags = ["--set=gen_ent_cost=100,1e3,fidelity=0.9,0.99", "--set=latency=5", "--jobs=1"]
    flags += [f"--topology={path}", "--strategy=baseline", "-o", "out.csv", "--plot=out.svg"]
    result = tool("inquir", "sweep", ADDER, *flags, cwd=tmp_path)
    assert (result.returncode, result.stderr) == (0, "")
    rows = read(tmp_path / "out.csv")
    assert list(rows[0]) == [*COLUMNS, "gen_ent_cost", "fidelity", "latency"]
    cases = [(int(row["gen_ent_cost"]), float(row["fidelity"])) for row in rows]
    assert cases == [(100, 0.9), (100, 0.99), (1000, 0.9), (1000, 0.99)]
    for row, (time, fidelity) in zip(rows, cases):
        machine = line(5, 5, link={"fidelity": fidelity, "latency": 5}, gen_ent_cost=time)
        figures = inquir.cost(inquir.distribute(ADDER, machine, strategy="baseline")).as_dict()
        assert {key: float(row[key]) for key in figures} == figures
    labels = re.findall(r">([^<>]+)</text>", (tmp_path / "out.svg").read_text())
    assert {"gen_ent_cost", "fidelity", "fidelity 0.99", "gen_ent_cost 100"} <= set(labels)


def test_the_curves_are_the_rows():
    rows = inquir.sweep(
        [ADDER], **BASELINE, link_capacities=[1, 2], set={"fidelity": [1, 0.9, 0.8]}
    )
    _, time, chance, legend = sweep_plot.comparison(rows).axes
    assert [text.get_text() for text in legend.get_legend().texts] == ["capacity 1", "capacity 2"]
    assert chance.get_xlabel() == "fidelity"
    for capacity, of_time, of_chance in zip((1, 2), time.lines, chance.lines, strict=True):
        own = [row for row in reversed(rows) if row["link_capacity"] == capacity]
        assert of_time.get_xydata().tolist() == [
            [r["fidelity"], r["total_time"] / 1e3] for r in own
        ]
        assert list(of_chance.get_ydata()) == [row["error_free"] for row in own[:2]]


def test_a_sweep_resumes_by_its_keys_in_any_order_and_spelling(tmp_path, monkeypatch):
    output, keys = tmp_path / "out.csv", {"fidelity": np.array([0.9, 0.99]), "repeater": False}
    plain = inquir.sweep([ADDER], **BASELINE, output=output)
    with ProcessPoolExecutor(1) as pool:
        rows = inquir.sweep([ADDER], **BASELINE, set=keys, output=output, executor=pool)
    assert [row["fidelity"] for row in read(output)] == ["", "0.9", "0.99"]
    text = output.read_text().replace(",", ";").replace(";0.", ";0,").replace("false", "FALSE")
    output.write_text(text.replace(";fidelity", ";Fidelity "))
    forbid_work(monkeypatch)
    assert (
        inquir.sweep([ADDER], **BASELINE, set=dict(reversed(keys.items())), output=output) == rows
    )
    assert inquir.sweep([ADDER], **BASELINE, output=output) == plain
    assert len(read(output)) == 3


def test_failed_cases_keep_their_own_rows(tmp_path):
    output, keys = tmp_path / "out.csv", {"purification": [0, 1]}
    for _ in range(2):
        inquir.sweep([ADDER, "absent.qasm"], **BASELINE, set=keys, output=output)
        rows = read(output)
        assert [row["purification"] for row in rows] == ["0", "1", "0", "1"]
        assert [bool(row["error"]) for row in rows] == [False, True, True, True]
    with pytest.raises(inquir.InputError, match="'latency' is empty"):
        inquir.sweep([ADDER], set={"latency": []})


@pytest.mark.parametrize("release", ["0.1", "0.2"])
def test_a_stored_sweep_keeps_a_user_s_columns_that_are_named_like_keys(release, tmp_path):
    header, *lines = (DATA / f"release-{release}" / "sweep.csv").read_text().splitlines()
    text = f"{header},latency,Fidelity\n" + "".join(f"{row},low,0.50\n" for row in lines)
    (output := tmp_path / "out.csv").write_text(text)
    before = read(output)
    inquir.sweep([], output=output)
    assert output.read_text() == text
    for _ in range(2):
        inquir.sweep([ADDER], **BASELINE, set={"latency": 5}, output=output)
        *stored, added = read(output)
        assert [{column: row[column] for column in before[0]} for row in stored] == before
        assert (added["latency"], added["Fidelity"]) == ("5", "")
    assert set(SETTABLE_KEYS).isdisjoint(COLUMNS)


def test_rows_are_not_merged_when_the_column_that_tells_them_apart_is_deleted(tmp_path):
    inquir.sweep(
        [ADDER], **BASELINE, set={"latency": [1, 2]}, output=(output := tmp_path / "o.csv")
    )
    output.write_text(text := re.sub(r",\w+\n", "\n", output.read_text()))
    with pytest.raises(inquir.InputError, match="'latency', whose column is gone"):
        inquir.sweep([], output=output)
    assert output.read_text() == text
