"""Times and errors are read from a node only through `duration` and `error_free`."""

import re
from pathlib import Path

import pytest
from helpers import line

import inquir
from inquir.gates.table import CZ
from inquir.machine.description import NODE_KEYS
from inquir.machine.node import Node


def test_only_the_machine_package_reads_the_keys():
    keys = "|".join(key for key in NODE_KEYS if key.endswith(("_cost", "_error")))
    package = Path(inquir.__file__).parent
    naming = {p for p in package.rglob("*.py") if re.search(rf"\.({keys})\b", p.read_text())}
    assert {path.parent.name for path in naming} == {"machine"}


def test_the_figures_follow_an_answer_that_depends_on_sites(monkeypatch):
    def odd_at_site_2(question, odd):
        usual = getattr(Node, question)

        def answer(node, operation, sites=()):
            return odd if operation == CZ and 2 in sites else usual(node, operation, sites)

        monkeypatch.setattr(Node, question, answer)

    odd_at_site_2("duration", 5000)
    odd_at_site_2("error_free", (0.5, 1))
    machine = line(3, coupling=[[0, 1], [1, 2]], measure_error=0.1)
    text = "0 {{ a = init() at 1; b = init() at {}; CZ a b; free a; free b; }}"
    usual, odd = (inquir.cost(text.format(site), machine) for site in (0, 2))
    assert (usual.total_time, odd.total_time) == (90, 5030)
    assert (usual.error_free, odd.error_free) == pytest.approx((1, 0.5))


def test_the_planner_avoids_a_node_that_says_it_is_slow(monkeypatch):
    usual = Node.duration
    source, machine = "qreg q[2]; cx q[0], q[1]; h q; cx q[0], q[1];", line(3, 2)

    def node_of_the_gates():
        program = inquir.distribute(source, machine, objective="latency")
        return {each.node for each in inquir.cost(program).timeline}

    assert node_of_the_gates() == {0}
    monkeypatch.setattr(
        Node, "duration", lambda node, *asked: usual(node, *asked) * node.num_of_qubits**4
    )
    assert node_of_the_gates() == {1}
