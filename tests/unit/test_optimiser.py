"""Circuits whose best figures are known, one for each technique."""

import re
from itertools import combinations
from random import Random

import pytest
from helpers import HEADER_3, TOFFOLI, line, qiskit_circuit, random_circuit
from qiskit import qasm2, transpile

import inquir
from inquir.dialects import circuit
from inquir.dialects import inquir as dialect
from inquir.dialects.modules import only_unit


def compiled(source, machine, pins=None, **options):
    module = inquir.load(source)
    for qubit, node in zip(only_unit(module, circuit.ProgramOp).qubits, pins or ()):
        qubit.place(node, movable=False)
    program = inquir.distribute(module, machine, **{"objective": "pairs"} | options)
    assert inquir.verify(source, program).verdict == "same"
    return program


def pairs(*arguments, **options):
    return inquir.cost(compiled(*arguments, **options)).epr_pairs


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ("cx a, b; t a; cx a, c; x a; cx a, b;", 1),
        ("cx b, a; rx(1) a; cx c, a;", 1),
        ("cx a, b; h a; cx c, a;", 1),
        ("cx a, b; rz(pi/2) a; sx a; rz(pi/2) a; cx c, a;", 1),
        ("cry(1) b, a; cry(2) c, a;", 1),
        ("cx b, a; rz(1) a; cx b, a; cx c, a; rz(2) a; cx c, a;", 1),
        ("cx a, b; measure a -> m; cx a, c;", 1),
        ("cx a, b; ry(1) a; cx a, c;", 2),
        ("cx a, b; rx(1e-30) a; cx a, c;", 2),
        ("cx a, b; reset a; cx a, c;", 2),
        (TOFFOLI.format("a", "b", "c"), 1),
        (TOFFOLI.format("b", "c", "a"), 1),
    ],
)
def test_a_copy_lasts_exactly_as_long_as_it_may(body, expected):
    source = f"qreg a[1]; qreg b[1]; qreg c[1]; creg m[1]; {body}"
    assert pairs(source, line(1, 2), pins=(0, 1, 1)) == expected


@pytest.mark.parametrize("angle", [1e-9, 1e-15, 1e-200])
@pytest.mark.parametrize("gate", ["rz", "rx", "ry"])
def test_no_rotation_is_too_small_to_keep(gate, angle):
    program = compiled(disturbed_toffoli(gate, angle), line(1, 2))
    angles = [op.gate.data.angles for op in program.walk() if isinstance(op, dialect.GateOp)]
    assert angles.count((angle,)) + angles.count((-angle,)) == 2


@pytest.mark.parametrize("gate", ["rz", "rx", "ry"])
def test_a_small_rotation_keeps_its_sense_in_a_turned_basis(gate):
    program = compiled(disturbed_toffoli(gate, 1e-5), line(1, 2))
    assert inquir.verify(disturbed_toffoli(gate, -1e-5), program).verdict == "different"


def disturbed_toffoli(gate, angle):
    toffoli = TOFFOLI.format("q[0]", "q[1]", "q[2]")
    toffoli = toffoli.replace("tdg q[0];", f"tdg q[0]; {gate}({angle}) q[0];")
    return f"qreg q[3]; {toffoli} sx q[1]; {gate}({angle}) q[1]; sxdg q[1];"


def test_a_tiny_rotation_spoils_a_block():
    body = "cx b, a; rz(1) a; rx({}) a; cx b, a; cx c, a; rz(2) a; cx c, a;"
    source = f"qreg a[1]; qreg b[1]; qreg c[1]; {body}"
    assert [pairs(source.format(angle), line(1, 2), pins=(0, 1, 1)) for angle in (0, 1e-20)] == [
        1,
        2,
    ]


def test_interleaved_toffolis_are_found():
    first, second = (
        TOFFOLI.format(*(f"q[{n}]" for n in wires)).split(";") for wires in ((0, 1, 2), (3, 4, 5))
    )
    body = "".join(f"{a};{b};" for a, b in zip(first[:-1], second))
    assert pairs(f"qreg q[6]; {body}", line(3, 3), pins=(0, 0, 1, 1, 1, 0)) == 2


def test_a_transpiled_toffoli_is_still_one_block():
    native = transpile(
        qiskit_circuit('include "qelib1.inc"; qreg q[3]; ccx q[0], q[1], q[2];'),
        basis_gates=["rz", "sx", "cx"],
        optimization_level=1,
    )
    assert pairs(qasm2.dumps(native), line(2, 1)) == 1


def test_many_controls_cost_one_pair_a_link():
    qubits = ", ".join(f"q[{n}]" for n in range(8))
    assert pairs(f"{HEADER_3}qubit[8] q; ctrl(7) @ x {qubits};", line(2, 2, 2, 2)) == 3


def test_a_ladder_of_toffolis_needs_none_of_its_borrowed_qubits():
    rungs = [
        "ccx c[3], a[1], t[0];",
        "ccx c[2], a[0], a[1];",
        "ccx c[0], c[1], a[0];",
        "ccx c[2], a[0], a[1];",
    ]
    source = f"qreg c[4]; qreg t[1]; qreg a[2]; {''.join(rungs * 2)}"
    assert pairs(source, line(5, 2), pins=(0, 0, 0, 0, 0, 1, 1)) == 0


def test_copies_are_relayed():
    source = "qreg q[5];" + "".join(f"cx q[0], q[{n}];" for n in (4, 1, 3, 2))
    assert pairs(source, line(1, 1, 1, 1, 1), pins=range(5)) == 4


def test_commuting_gates_are_reordered():
    edges = [(a, b) for b in (2, 3, 4) for a in (0, 1)]
    source = "qreg q[5];" + "".join(f"rzz({a + b}) q[{a}], q[{b}];" for a, b in edges)
    assert pairs(source, line(2, 3), pins=(0, 0, 1, 1, 1)) == 2


def test_a_swap_is_only_a_renaming():
    assert (
        pairs(
            "qreg q[2]; h q[0]; swap q[0], q[1]; cx q[0], q[1]; cx q[1], q[0]; cx q[0], q[1];",
            line(1, 1),
        )
        == 0
    )


def test_a_qubit_moves_when_the_phase_changes():
    def mingle(a, b):
        return f"cx q[{a}], q[{b}]; ry(1) q[{a}]; ry(2) q[{b}];" * 15

    assert pairs(f"qreg q[3]; {mingle(0, 1)} {mingle(1, 2)}", line(2, 2)) == 1


def test_slow_and_unreliable_links_are_avoided():
    for slow in ({"gen_ent_cost": 9000}, {"success_probability": 0.1}):
        machine = line(1, 1, 1)
        machine["connections"].append([0, 2, 1, slow])
        arguments = ("qreg q[2]; cx q[0], q[1];", machine, (0, 2))
        assert (pairs(*arguments), pairs(*arguments, objective="latency")) == (1, 2)


def test_slow_nodes_are_avoided():
    machine = line(2, 2, 2)
    for node in (0, 2):
        machine["nodes"][node]["local_cx_cost"] = 5000
    text = inquir.export(
        compiled("qreg q[2]; cx q[0], q[1];", machine, objective="balanced"), "inq"
    )
    assert re.findall(r"^\d+", text, re.MULTILINE) == ["1"]


def test_objectives_trade_pairs_against_time():
    source = random_circuit(Random(2), 12, 150, gates=("cx", "cx", "h", "t", "rx"))
    machine = inquir.Machine("linear:3", 5, 3)
    frugal, hasty = (
        inquir.cost(compiled(source, machine, objective=o)) for o in ("pairs", "latency")
    )
    assert frugal.epr_pairs < hasty.epr_pairs
    assert hasty.total_time < frugal.total_time


def test_more_effort_spends_fewer_pairs():
    edges = Random(0).sample(list(combinations(range(9), 2)), 14)
    source = "qreg q[9];" + "".join(f"cx q[{a}], q[{b}]; h q[{a}]; s q[{b}];" for a, b in edges * 2)
    quick, usual, thorough = (pairs(source, "ring:4", effort=effort) for effort in (0, 1, 2))
    assert quick > usual >= thorough


def test_a_telegate_is_no_slower_than_the_papers():
    arguments = ("qreg q[2]; cx q[0], q[1];", line(1, 0, 0, 1))
    ours, theirs = (
        inquir.cost(compiled(*arguments, strategy=s)).total_time for s in ("optimize", "baseline")
    )
    assert ours <= theirs


@pytest.mark.parametrize(
    ("machine", "sends", "spent"),
    [(line(2, 3), 1, 1), (line(2, 2, capacity=2), 2, 2), (line(2, 2, 2), 2, 3), (line(2, 2), 0, 1)],
    ids=["room", "exchange", "exchange through another link's end", "no way but a telegate"],
)
def test_teledata(machine, sends, spent):
    program = compiled("qreg q[4]; h q; cx q[0], q[2];", machine, strategy="teledata")
    assert (str(program).count("inquir.qsend"), inquir.cost(program).epr_pairs) == (sends, spent)
