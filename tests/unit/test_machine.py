import json

import networkx
import pytest
from helpers import line

import inquir
from inquir.machine.choice import Demand
from inquir.machine.description import from_description, to_description


def links(topology):
    return {(link.a, link.b) for link in inquir.Machine(topology).resolve(Demand()).links}


def test_the_papers_numbering():
    ring = {(n, n + 1) for n in range(7)} | {(0, 7)}
    assert links("linear") == ring - {(0, 7)}
    assert links("cube") == ring | {(0, 3), (1, 6), (2, 5), (4, 7)}
    assert links("torus") == {
        (a, b) for b in range(9) for a in range(b) if a // 3 == b // 3 or a % 3 == b % 3
    }


@pytest.mark.parametrize(
    ("topology", "count"),
    [
        *(
            ("grid:2x3", 7),
            ("ring:5", 5),
            ("ring:2", 1),
            ("ring:1", 0),
            ("star:5", 4),
            ("complete:5", 10),
        ),
        *(
            ("cube:4", 32),
            ("cube:1", 1),
            ("torus:4x4", 32),
            ("torus:2x2", 4),
            ("torus:1x3", 3),
            ("linear:1", 0),
        ),
    ],
)
def test_shapes(topology, count):
    assert len(links(topology)) == count


def test_default_node_size_is_the_fewest_that_fit_and_at_least_two():
    assert [
        inquir.Machine("cube").resolve(Demand(n)).nodes[0].num_of_qubits for n in (1, 16, 17)
    ] == [
        2,
        2,
        3,
    ]


def test_flags_override_a_file_and_keep_its_costs():
    machine = inquir.Machine(line(1, 5, measure_cost=7), 3, 4).resolve(Demand())
    assert to_description(machine) == line(3, 3, capacity=4, measure_cost=7)


def test_a_graph_with_labels_and_attributes():
    graph = networkx.Graph()
    graph.add_node("alice", num_of_qubits=3, colour="red")
    graph.add_edge("alice", "bob", capacity=2, fidelity=0.9)
    assert inquir.Machine(graph).resolve(Demand()) == from_description(
        line(3, 2, capacity=2, link={"fidelity": 0.9})
    )


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (('"num_of_qubits": 3', '"num_qubits": 3'), r":7:.*did you mean 'num_of_qubits'"),
        (("connections", "conections"), "did you mean 'connections'"),
        (('"num_of_qubits": 3', '"num_of_qubits": -3'), r":7:.*nodes\[1\].*whole number"),
        (('"num_of_qubits": 3', '"num_of_qubits": true'), "whole number"),
        (('"num_of_qubits": 3', '"num_of_qubits": 3, "measure_cost": NaN'), "a time"),
        (('"num_of_qubits": 3', '"num_of_qubits": 3, "num_of_qubits": 4'), ":6:.*given twice"),
        (('"num_of_qubits": 3', '"num_of_qubits": 3,'), ":8:.*malformed JSON"),
        (("[0, 1, 1]", ""), "disconnected"),
        (("[0, 1, 1]", "[0, 2, 1]"), ":11:.*no node 2"),
        (("[0, 1, 1]", "[0, 1, 0]"), "capacity"),
        (("[0, 1, 1]", "[1, 1, 1]"), "linked to itself"),
        (("[0, 1, 1]", "[0, 1, 1], [1, 0, 1]"), "linked twice"),
        (("[0, 1, 1]", '[0, 1, 1, {"fidelty": 1}]'), "did you mean 'fidelity'"),
        (("[0, 1, 1]", '[0, 1, 1, {"success_probability": 0}]'), "probability"),
    ],
)
def test_malformed_files(change, message, tmp_path):
    text = json.dumps({"nodes": line(2, 3)["nodes"], "connections": ["LINK"]}, indent=1)
    (path := tmp_path / "m.json").write_text(text.replace('"LINK"', "[0, 1, 1]").replace(*change))
    with pytest.raises(inquir.MachineError, match=message):
        inquir.distribute("qreg q[1];", path)


@pytest.mark.parametrize("topology", ["cubee", "grid", "grid:3", "ring:0", "ring:-1", "linear:", 5])
def test_malformed_names(topology):
    with pytest.raises(inquir.MachineError):
        inquir.distribute("qreg q[1];", topology)


def test_a_program_without_a_machine():
    text = "0 { a = init(); b = init(); c = init(); e = genEnt[2](l); } 2 { e = genEnt[0](l); }"
    assert inquir.check(text, "ring:3").peaks[0].capacity == 3
    assert inquir.run(text, shots=1).counts == {"": 1}
    with pytest.raises(inquir.MachineError, match="names no machine"):
        inquir.check(text)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('{"a": [1,\n]}', "2:1: .*remove the trailing comma before ']'"),
        ('{"a": 1,}', "1:9: .*remove the trailing comma before '}'"),
        ('{"a": 1\n"b": 2}', "2:1: .*a comma is missing before"),
        ("{'a': 1}", "straight double quotes"),
        ("{\u201ca\u201d: 1}", "straight double quotes"),
        ("{a: 1}", 'the key needs double quotes: "a"'),
        ('{"a" = 1}', "expected ':' after the key \"a\""),
        ('{"a": }', "a value is missing"),
        ('{"a":\n[[1], "]"', r"2:1: .*this '\[' is never closed"),
        ('{"a": [1}', "expected ']' to close"),
        ('{"a": 1}}', "after the end"),
        ('{"a": 0,5}', "decimal point"),
        ('{"a": 10ns}', "1:7: .*cannot read '10ns'.*without units"),
        ('{"a\n": 1}', "not closed on its line"),
        ('{"\\q": 1}', "unknown escape"),
        ("# note\n{}", "must start with //"),
        ("// note", "nothing but"),
    ],
)
def test_faulty_json_is_explained(text, message, tmp_path):
    (path := tmp_path / "m.json").write_text(text, "utf-8")
    with pytest.raises(inquir.MachineError, match=message):
        inquir.distribute("qreg q[1];", path)
