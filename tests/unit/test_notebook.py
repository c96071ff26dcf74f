"""What a user sees at the prompt and in a notebook."""

import re
from importlib.metadata import version
from xml.etree import ElementTree

import nbformat
from helpers import EXAMPLES
from nbclient import NotebookClient

import inquir


def test_the_tour_runs_and_shows_each_result():
    notebook = nbformat.read(EXAMPLES / "tour.ipynb", as_version=4)
    NotebookClient(notebook, resources={"metadata": {"path": EXAMPLES}}).execute()
    shown = [out for cell in notebook.cells for out in cell.get("outputs", ())]
    assert {each.output_type for each in shown} == {"execute_result"}
    expected = ("genEnt[", "<svg", "EPR pairs", "safe: ", "same, proved", "right in", "<iframe")
    expected += ("<svg", "(ideal 10000)", "physical qubits")
    for output, text in zip(shown, expected, strict=True):
        assert text in output.data.get("text/html", output.data["text/plain"])
        assert "Op(" not in output.data["text/plain"] and "=None" not in output.data["text/plain"]


def test_a_drawing_has_a_lane_for_each_node_and_each_pair_and_message(tmp_path):
    program = inquir.distribute("qreg q[6]; h q; cx q[0], q[5];", "linear:3", strategy="baseline")
    inquir.draw(program).save(tmp_path / "lanes.svg")
    parts, cost = list(ElementTree.parse(tmp_path / "lanes.svg").iter()), inquir.cost(program)
    assert [p.text for p in parts if (p.text or "").startswith("node")] == [
        f"node {n}" for n in range(3)
    ]
    assert sum("stroke-width" in p.attrib for p in parts) == cost.epr_pairs == 2
    arrows = [re.findall(r"\d+", p.get("d")) for p in parts if "marker-end" in p.attrib]
    assert len(arrows) == cost.c_count / 2 and all(int(a[0]) < int(a[2]) for a in arrows)


def test_a_long_program_is_shortened_and_says_so():
    program = inquir.distribute(EXAMPLES / "trotter.qasm", "ring:4", effort=0)
    assert "more lines" in repr(program) and str(program).startswith("builtin.module")
    assert "fewer turns" in str(inquir.draw(program)) and len(str(inquir.draw(program))) < 200_000


def test_names_stay_text():
    p = inquir.Protocol("linear:2")
    p.output("<script>", p.random(1))
    for page in (p._repr_html_(), p.build()._repr_html_(), inquir.report(p)._repr_html_()):
        assert "<script>" not in page
    assert "&lt;script&gt;" in p._repr_html_()


def test_a_report_leaves_the_callers_module_alone():
    circuit = inquir.load("qreg q[4]; cx q[0], q[3];")
    before, page = str(circuit), str(inquir.report(circuit, "linear:2", beside=[circuit]))
    assert str(circuit) == before and "<th>baseline</th><th>other 1</th>" in page


def test_the_version():
    assert inquir.__version__ == version("inquir")


def test_one_value_stands_for_a_list_of_one():
    path = str(EXAMPLES / "fan_out.qasm")
    assert f"<th>{path}</th>" in str(inquir.report(path, "linear:2", effort=0, beside=path))
    (row,) = inquir.sweep(path, link_capacities=2, nodes=None, effort=0)
    assert (row["link_capacity"], row["error"]) == (2, None)
