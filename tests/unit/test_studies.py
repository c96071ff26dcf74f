import csv
import re
import shutil
from concurrent.futures import Executor, Future, ThreadPoolExecutor
from html.parser import HTMLParser

import pytest
from helpers import DATA, EXAMPLES, line, tool
from qiskit import QuantumCircuit, QuantumRegister

import inquir
from inquir.analysis.cost.figures import CostModel
from inquir.dialects.modules import all_units
from inquir.runtime.loading import load_sound
from inquir.studies.activity import activity_of

ADDER = EXAMPLES / "adder.qasm"
GRID = {"topologies": ["linear:5", "cube"], "link_capacities": [1, 2], "strategies": ["baseline"]}


def read(path):
    with open(path, newline="", encoding="utf-8-sig") as file:
        return list(csv.DictReader(file))


class Counting(Executor):
    count = 0

    def submit(self, function, *arguments):
        self.count += 1
        future = Future()
        future.set_result(function(*arguments))
        return future


def test_rows_have_the_cost_json_figures_and_failures_their_reason(tmp_path):
    flags = (
        "--topology=linear:2,cube",
        "--qubits-per-node=2",
        "--strategy=baseline,optimize",
        "--jobs=2",
    )
    result = tool(
        "inquir",
        "sweep",
        ADDER,
        "absent.qasm",
        *flags,
        "-o",
        "out.csv",
        "--plot",
        "out.png",
        cwd=tmp_path,
    )
    assert (result.returncode, result.stderr) == (
        0,
        "inquir: 6 of 8 cases failed; the column 'error' says why\n",
    )
    rows = read(tmp_path / "out.csv")
    assert ("too wide" in rows[0]["error"], "cannot read" in rows[7]["error"]) == (True, True)
    for row in rows[2:4]:
        figures = inquir.cost(inquir.distribute(ADDER, "cube", strategy=row["strategy"])).as_dict()
        assert {key: int(row[key]) for key in figures} == figures
    assert (tmp_path / "out.png").read_bytes().startswith(b"\x89PNG")


def test_an_interrupted_sweep_keeps_its_rows_and_resumes(tmp_path, monkeypatch):
    from inquir.studies import sweep

    output, real, calls = tmp_path / "out.csv", sweep._figures, []

    def interrupted(case):
        calls.append(case)
        if len(calls) == 3:
            raise KeyboardInterrupt
        return real(case)

    monkeypatch.setattr(sweep, "_figures", interrupted)
    with pytest.raises(KeyboardInterrupt):
        inquir.sweep([ADDER], **GRID, output=output)
    assert len(read(output)) == 2
    output.write_text(output.read_text() + f"{ADDER},cu")
    rows = inquir.sweep([ADDER], **GRID, output=output)
    assert (len(calls), len(read(output))) == (5, 4)
    with ThreadPoolExecutor(2) as pool:
        assert rows == inquir.sweep([ADDER], **GRID, executor=pool)


def test_only_changed_files_run_again_and_users_additions_stay(tmp_path):
    circuit, output = shutil.copy(ADDER, tmp_path / "a.qasm"), tmp_path / "out.csv"
    inquir.sweep([circuit], **GRID, output=output)
    header, first, *rest = output.read_text().replace(",", ";").splitlines()
    output.write_text(
        "\r\n".join([f"{header};note", f"{first};good", *(f"{row};" for row in rest)]), "utf-16"
    )
    inquir.sweep([circuit], **GRID, output=output, executor=(executor := Counting()))
    assert executor.count == 0
    circuit.write_text("qreg q[1];")
    inquir.sweep(
        [circuit],
        topologies=["linear:5"],
        link_capacities=[1],
        strategies=["baseline"],
        output=output,
    )
    assert [(row["epr_pairs"] == "0", row["note"]) for row in read(output)] == [(False, "")] * 3 + [
        (True, "good")
    ]


def test_another_file_is_not_overwritten(tmp_path):
    (output := tmp_path / "out.csv").write_text("my,own\n1,2\n")
    with pytest.raises(inquir.InputError, match="left as it is"):
        inquir.sweep([ADDER], output=output)
    assert output.read_text() == "my,own\n1,2\n"


def test_cells_stay_text(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = ["=1+1.qasm", "@a.qasm", "-b.qasm", "'c.qasm", "1e5", 'é,"x\n.qasm']
    for name in names:
        (tmp_path / name).write_text("qreg q[1];")
    rows = inquir.sweep(names, output="out.csv")
    assert [row["circuit"] for row in read("out.csv")] == [
        f"'{name}" for name in names[:5]
    ] + names[5:]
    assert inquir.sweep(names, output="out.csv", executor=(executor := Counting())) == rows
    assert executor.count == 0


def test_a_dask_cluster(tmp_path):
    from distributed import LocalCluster

    options = {
        "host": "127.0.0.1",
        "dashboard_address": "127.0.0.1:0",
        "scheduler_kwargs": {"dashboard": False},
    }
    with LocalCluster(n_workers=1, threads_per_worker=1, **options) as cluster:
        arguments = ("sweep", ADDER, "--topology=linear:5,cube", "--strategy=baseline")
        remote = tool(
            "inquir",
            *arguments,
            "--scheduler",
            cluster.scheduler_address,
            "-o",
            tmp_path / "dask.csv",
        )
        assert remote.returncode == 0, remote.stderr
        assert cluster.scheduler.n_tasks == 2
    tool("inquir", *arguments, "-o", tmp_path / "here.csv")
    assert read(tmp_path / "dask.csv") == read(tmp_path / "here.csv")


def test_the_critical_path_of_one_remote_cx():
    machine = line(1, 1, link={"latency": 100})
    program = inquir.distribute("qreg q[2]; cx q[0], q[1];", machine, strategy="baseline")
    activity = activity_of(CostModel(load_sound(all_units(program)[0])).events())
    assert dict(activity.critical_by_category()) == {
        "pair generation": 1000,
        "gates": 120,
        "measurement": 240,
        "messages": 160,
    }
    assert (activity.end, activity.critical_by_part()[0], activity.pairs[0, 1]) == (
        1520,
        ((0, 1), 1000),
        1,
    )


class Page(HTMLParser):
    def __init__(self, text):
        super().__init__()
        self.tags, self.links, self.text = [], [], ""
        self.feed(text)

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)
        self.links += [value for key, value in attributes if key.endswith(("href", "src"))]

    def handle_data(self, data):
        self.text += data


@pytest.mark.parametrize("plot_format", ["svg", "png", "pdf"])
def test_a_report_is_self_contained_and_names_stay_text(plot_format, tmp_path):
    source = QuantumCircuit(QuantumRegister(3, "<b>$\\x$"))
    source.ccx(0, 1, 2)
    (path := tmp_path / "<script>.mlir").write_text(inquir.export(source))
    flags = ("--topology=ring:3", "--plots", tmp_path / "plots", f"--plot-format={plot_format}")
    result = tool("inquir", "report", path, *flags, "-o", tmp_path / "report.html")
    assert (result.returncode, result.stderr) == (0, "")
    page = Page((tmp_path / "report.html").read_text())
    assert page.tags.count("svg") == len(list(tmp_path.glob(f"plots/*.{plot_format}"))) == 4
    assert {"script", "b", "link"}.isdisjoint(page.tags)
    assert all(link.startswith(("#", "data:")) for link in page.links)
    assert all(part in page.text for part in ("<script>.mlir", "<b>$\\x$[2]", "baseline"))
    assert re.search(r"Limited by (link|node) \d", page.text)


@pytest.mark.parametrize("text", ["qreg q[1];", (EXAMPLES / "paper" / "barrier.inq").read_text()])
def test_reports_on_an_empty_circuit_and_on_a_program(text, tmp_path):
    result = tool("inquir", "report", "-", "-o", tmp_path / "report.html", stdin=text)
    assert (result.returncode, result.stderr) == (0, "")


STORED = (DATA / "release-0.1" / "sweep.csv").read_text()
SEMICOLONS = STORED.replace(",", ";").replace(";0.", ";0,")


@pytest.mark.parametrize(
    "text",
    [
        SEMICOLONS,
        "sep=;\n" + SEMICOLONS.replace("14050", "14\u00a0050"),
        STORED.replace(",", ", "),
        STORED.replace("\n", "\n  \n").replace("baseline", " Baseline ").replace("true", "TRUE"),
        STORED.replace("circuit,", "Circuit ,").replace("epr_pairs", "EPR pairs"),
    ],
    ids=["semicolons", "sep", "spaced", "words", "header"],
)
def test_a_sweep_is_resumed_as_spreadsheets_save_it(text, tmp_path):
    (output := tmp_path / "out.csv").write_text(text, "utf-8")
    inquir.sweep([], output=output)
    assert read(output) == read(DATA / "release-0.1" / "sweep.csv")


def test_a_stored_sweep_gains_the_newer_columns_with_its_next_row(tmp_path):
    (output := tmp_path / "out.csv").write_text(STORED)
    (row,) = inquir.sweep([ADDER], strategies=["baseline"], output=output)
    stored, added = read(output)
    before = read(DATA / "release-0.1" / "sweep.csv")[0]
    newer = "node ports local_cx hardware tolerance raw_pairs approximation_error"
    newer += " expected_faults lower_bound"
    assert stored == before | dict.fromkeys(newer.split(), "")
    assert int(added["local_cx"]) == row["local_cx"] > 0


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (STORED.replace("circuit.mlir", "é.mlir").encode("cp1252"), ":2: .*not UTF-8"),
        (SEMICOLONS.replace("14050", "14.050").encode(), ":2: .*total_time.*thousands"),
        (STORED.replace("14050", '"14,050"').encode(), ":2: .*total_time is '14,050'"),
        (STORED.replace("14050", "NaN").encode(), "plain number"),
        (STORED.replace("true", "WAHR").encode(), "upper_bound is 'WAHR'"),
        (STORED.replace("topology", "shape").encode(), ":1: .*'topology'"),
    ],
    ids=["code page", "dots", "commas", "nan", "boolean", "column"],
)
def test_a_doubtful_sweep_is_left_as_it_is(data, message, tmp_path):
    (output := tmp_path / "out.csv").write_bytes(data)
    with pytest.raises(inquir.InputError, match=message):
        inquir.sweep([], output=output)
    assert output.read_bytes() == data


def test_a_sweep_refuses_what_has_no_name():
    machine = inquir.Machine("linear:2")
    for circuit, topology in ((inquir.Protocol(machine), None), (ADDER, machine)):
        with pytest.raises(inquir.InputError, match="save these as files"):
            inquir.sweep([circuit], topologies=[topology])
