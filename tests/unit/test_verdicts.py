"""Verdicts and figures that must not claim more than is known."""

import re

import pytest
from helpers import HEADER, line

import inquir
from inquir.targets.cost import cost_table

COIN = HEADER + "qreg q[1]; creg c[2]; reset q; h q; measure q[0] -> c[0]; measure q[0] -> c[1];"
COIN += "reset q;"


def steered_by_a_pair(turn=""):
    """Both ends make a second pair if they measure 1. A turn lets their outcomes differ."""
    rest = "m = measure e; free e; if m {{ f = genEnt[{}](k); free f; }} output c[{}] = m;"
    return (
        f"0 {{ e = genEnt[1](l); {turn} {rest.format(1, 0)} a = init(); output q[0] = a; }}\n"
        f"1 {{ e = genEnt[0](l); {rest.format(0, 1)} }}"
    )


def test_a_deadlock_on_impossible_outcomes_is_no_fault():
    program, machine = steered_by_a_pair(), line(1, 1)
    assert inquir.check(program, machine).verdict == "unsafe"  # it takes any outcome as possible
    result = inquir.verify(COIN, program, machine)
    assert (result.verdict, result.proved) == ("same", True)
    assert inquir.cost(program, machine).epr_pairs == 2


@pytest.mark.parametrize("turn", ["H e;", "X e;", "Ry(0.001) e;"])
def test_a_deadlock_on_possible_outcomes_is_one(turn):
    program, machine = steered_by_a_pair(turn), line(1, 1)
    result = inquir.verify(COIN, program, machine)
    assert result.verdict == "different" and "deadlock" in result.evidence
    with pytest.raises(inquir.ExecutionError, match="stuck"):
        inquir.cost(program, machine)


def test_a_deadlock_that_only_some_inputs_reach_is_found():
    program = """0 { a = init(q[0]); m = measure a; if m { e = genEnt[1](l); } output q[0] = a; }
    1 { }"""
    circuit = HEADER + "qreg q[1]; z q;"
    assert "unsafe" in inquir.verify(circuit, program, line(1, 1)).evidence


@pytest.mark.parametrize("width", [1, 30])
@pytest.mark.parametrize("gate", ["H", "Ry(0.3)"])
def test_a_qubit_that_is_reset_first_needs_no_input(gate, width):
    circuit = HEADER + f"qreg q[{width}]; reset q[0]; {gate.lower()} q;"
    others = "".join(f"a = init(q[{n}]); {gate} a; output q[{n}] = a;" for n in range(1, width))
    program = f"0 {{ a = init(); {gate} a; output q[0] = a; {others} }}"
    wide_and_general = width > 1 and gate != "H"
    assert inquir.verify(circuit, program).verdict in ("same", "unknown")[: 1 + wide_and_general]


@pytest.mark.parametrize("body", ["h q[0];", "h q[0]; reset q[1];", "cx q[0], q[1]; reset q[0];"])
def test_any_other_qubit_needs_its_input(body):
    program = "0 { a = init(); H a; output q[0] = a; b = init(); output q[1] = b; }"
    assert inquir.verify(HEADER + f"qreg q[2]; {body}", program).verdict == "different"


@pytest.mark.parametrize("slip", [1e-3, 1e-6, 1e-8])
def test_the_evidence_shows_how_two_probabilities_differ(slip):
    circuit = HEADER + "qreg q[1]; creg c[1]; reset q; ry(1) q; measure q -> c; reset q;"
    program = f"""0 {{ a = init(); Ry({1 + slip!r}) a; m = measure a; X[m] a;
    output c[0] = m; output q[0] = a; }}"""
    found = re.search(
        r"probability (\S+) instead of ([^\s;]+)", inquir.verify(circuit, program).evidence
    )
    assert abs(float(found[1]) - float(found[2])) == pytest.approx(slip * 0.4207, rel=0.1)


def test_with_branches_the_chance_of_no_error_is_called_a_lower_bound():
    cost = inquir.cost(steered_by_a_pair(), line(1, 1, link={"fidelity": 0.8}))
    assert cost.error_free == pytest.approx(0.64)  # the truth is the mean of this and 0.8
    assert "each P a lower bound" in cost_table([(None, cost)], False)


@pytest.mark.parametrize("target", ["inq", "mlir"])
def test_a_sweep_names_no_strategy_for_a_program_that_it_did_not_compile(target, tmp_path):
    program = inquir.distribute(
        HEADER + "qreg q[4]; cx q[0], q[3];", "linear:2", strategy="baseline"
    )
    (path := tmp_path / f"program.{target}").write_text(inquir.export(program, target))
    for _ in range(2):
        (row,) = inquir.sweep(
            [path], strategies=["optimize", "teledata"], output=tmp_path / "s.csv"
        )
        assert [row[key] for key in ("strategy", "objective", "effort")] == [None] * 3
        assert (row["epr_pairs"], row["error"]) == (1, None)
    assert len((tmp_path / "s.csv").read_text().splitlines()) == 2


@pytest.mark.parametrize(
    ("body", "method"),
    [
        ("a = init(); H a; free a;", "by the machine's layout"),
        ("e = genEnt[2](l); free e;", "by the linear types"),
        ("s = open[0]; close(s); close(s);", "by the linear types"),
    ],
)
def test_a_static_fault_names_what_it_breaks(body, method):
    result = inquir.check(f"0 {{ {body} }}", line(1, 1, 1, gates=["CZ", "Rz", "SX"]))
    assert (result.verdict, result.method) == ("unsafe", method)
