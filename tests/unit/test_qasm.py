import math
from random import Random

import pytest
from helpers import (
    HEADER,
    HEADER_3,
    assert_same_unitary,
    assert_samples,
    qiskit_circuit,
    qiskit_distribution,
    random_circuit,
)
from qiskit import QuantumCircuit, qasm3, transpile

import inquir
from inquir.dialects import circuit


def gates(source):
    found = (op.parts() for op in inquir.load(source).walk() if isinstance(op, circuit.GateOp))
    return [
        (gate.name, *gate.angles, *(q.owner.slot.data for q in qubits)) for gate, qubits, _ in found
    ]


def outcome(text):
    (key,) = inquir.run(text, "linear:3", shots=8).counts
    return key


@pytest.mark.parametrize(
    ("expression", "value"),
    [
        *(
            ("-2^2", -4),
            ("2^-1", 0.5),
            ("2^3^2", 512),
            ("-2^-2", -0.25),
            ("(-2)^2", 4),
            ("2*3^2", 18),
        ),
        *(("1-2-3", -4), ("8/4/2", 1), ("1/2", 0.5), ("2*-3", -6), ("--1", 1), ("1+2*3", 7)),
        *(
            ("ln(exp(2))", 2),
            ("sqrt(4)*cos(0)", 2),
            (".5e1", 5),
            ("1.", 1),
            ("-pi/2", -math.pi / 2),
        ),
        ("+".join(["1"] * 20_000), 20_000),
    ],
    ids=lambda value: str(value)[:20],
)
def test_expressions(expression, value):
    assert gates(f"{HEADER}qreg q[1]; rz({expression}) q[0];") == [
        ("rz", pytest.approx(value), "q[0]")
    ]


def test_registers_are_paired_by_index_and_single_qubits_repeat():
    assert gates("qreg a[2]; qreg b[2]; qreg c[1]; cx a, b; cx c[0], a;") == [
        *(("cx", "a[0]", "b[0]"), ("cx", "a[1]", "b[1]")),
        *(("cx", "c[0]", "a[0]"), ("cx", "c[0]", "a[1]")),
    ]


def test_names_may_begin_with_keywords_and_gate_names():
    text = (
        "qreg gates[1]; qreg output[1]; gate hh a { h a; "
        "} gate measure_x a { hh a; } gate iffy a { x a; }"
    )
    assert gates(f"{HEADER}{text} measure_x gates; iffy output[0];") == [
        ("h", "gates[0]"),
        ("x", "output[0]"),
    ]


def test_a_files_own_version_of_a_library_gate_applies_from_there_on():
    text = "qreg q[1]; sx q[0]; sx q[0]; gate sx a { z a; } sx q[0]; sx q[0];"
    assert [name for name, _ in gates(HEADER + text)] == ["sx", "sx", "z", "z"]


def test_repeated_spellings_keep_their_own_angles_and_qubits():
    text = (
        "qreg q[2]; rz (1) q[0]; rz (2) q[1]; rz (1) q[0]; "
        "rz((3)) q[1]; rz((4)) q[1]; rz((3)) q[1];"
    )
    assert [angle for _, angle, _ in gates(text)] == [1, 2, 1, 3, 4, 3]


def test_a_condition_covers_a_whole_broadcast_and_is_read_once():
    start = "qreg q[3]; creg c[3]; creg d[3]; x q[0]; measure q[0] -> c[0];"
    assert outcome(f"{start} if(c==1) x q; measure q -> d;") == "110 001"
    assert outcome(f"{start} x q; if(c==1) measure q -> c;") == "000 110"
    assert outcome(f"{start} if(c==9) x q; if(c==0) reset q; measure q -> d;") == "001 001"


def test_includes_are_relative_and_errors_name_the_included_file(tmp_path):
    (tmp_path / "lib").mkdir()
    (tmp_path / "lib" / "outer.inc").write_text('include "inner.inc";')
    (inner := tmp_path / "lib" / "inner.inc").write_text("gate g(t) a { rx(t/2) a; }")
    (main := tmp_path / "main.qasm").write_text('include "lib/outer.inc"; qreg q[1]; g(3) q;')
    assert gates(main) == [("rx", 1.5, "q[0]")]
    inner.write_text("\n\ngate g(t) a { nope a; }")
    with pytest.raises(
        inquir.InputError, match=r"inner\.inc:3:15: unknown gate 'nope'.*outer\.inc:1"
    ):
        inquir.load(main)


@pytest.mark.parametrize(
    ("statement", "message"),
    [
        ("h r[0];", "register 'r' is not declared"),
        ("h q[2];", "index 2 is outside register 'q'"),
        ("h q[-1];", "index -1 is outside"),
        ("cx q[0], q[0];", "same qubit twice"),
        ("cx q[1], q;", "same qubit twice"),
        ("qreg r[3]; cx q, r;", "registers of sizes 2 and 3"),
        ("qreg r[1]; cx q, r;", "registers of sizes 1 and 2"),
        ("cx q[0];", "takes 2 qubits, not 1"),
        ("rz q[0];", "takes 1 angle, not 0"),
        ("hadamard q[0];", "unknown gate 'hadamard'"),
        ("H q[0];", "did you mean 'h'"),
        ("h c[0];", "expected qubits, but 'c' holds bits"),
        ("measure q -> c[0];", "differ in number"),
        ("h q[0]\nh q[1];", "expected ';'"),
        ("qreg q[1];", "'q' is already declared"),
        ("gate g a { qreg r[1]; }", "holds only gates and barriers"),
        ("gate g a { measure a -> c[0]; }", "holds only gates and barriers"),
        ("gate g a { h q[0]; }", "only its own qubits"),
        ("gate g a { rz(t) a; }", "'t' is not a parameter"),
        ("gate g a, a { }", "two arguments of one name"),
        ("gate g a { } gate g a { }", "already defined"),
        ("gate g a { g a; }", "recursive"),
        ("opaque g a; g q[0];", "opaque"),
        ("if(d==1) x q[0];", "'d' is not declared"),
        ("if(c==1) x q[2];", "index 2 is outside"),
        ("rz(1/0) q[0];", "division by zero"),
        ("rz(1e999) q[0];", "not a finite"),
        ("rz(9^9^9) q[0];", "not a finite"),
        ("rz(sqrt(-1)) q[0];", "not a finite"),
        ('include "missing.inc";', "cannot read the file"),
        ("qubit[2] r;", "expected a gate"),
        ("/* h q;", "never closed"),
    ],
)
def test_mistakes_are_refused_at_their_line(statement, message):
    with pytest.raises(inquir.InputError, match=message) as caught:
        inquir.load(f"{HEADER}qreg q[2]; creg c[2]; h q[0]; cx q[0], q[1];\n{statement}\n")
    assert caught.value.position.line == 4


@pytest.mark.parametrize("seed", range(12))
def test_what_qiskit_writes_as_version_3(seed):
    source = qiskit_circuit(random_circuit(Random(seed), 5, 12))
    assert_same_unitary(qasm3.dumps(source), source)
    dynamic = qiskit_circuit(random_circuit(Random(seed), 3, 6, dynamic=True, measured=True))
    assert_samples(
        inquir.run(qasm3.dumps(dynamic), shots=3000).counts, qiskit_distribution(dynamic)
    )


def test_physical_qubits():
    source = QuantumCircuit(2, 2)
    source.x(0)
    source.cx(0, 1)
    source.measure([0, 1], [0, 1])
    line = [[0, 1], [1, 2], [2, 3]]
    text = qasm3.dumps(
        transpile(source, basis_gates=["rz", "sx", "cx"], coupling_map=line, initial_layout=[3, 2])
    )
    assert "$3" in text
    assert outcome(text) == "11"


def test_constants_slices_and_loops():
    text = """const int n = 2 ** 3 - 7 / 2; const float[64] step = τ / 8; qubit[n] q; qubit r;
        x q[1:2:4]; y q[{4, 0}]; z q[-1]; cx q[:1], q[3:];
        for int i in [2:-1:1] { const int k = i * i; if (i == 2) rz(k * step) q[i]; else h r; }
        for uint[8] i in {3} s q[i % 2];"""
    assert gates(HEADER_3 + text) == [
        *(("x", "q[1]"), ("x", "q[3]"), ("y", "q[4]"), ("y", "q[0]"), ("z", "q[4]")),
        *(("cx", "q[0]", "q[3]"), ("cx", "q[1]", "q[4]")),
        *(("rz", math.pi, "q[2]"), ("h", "r[0]"), ("s", "q[1]")),
    ]


def test_modifiers_and_global_phases_agree_with_qiskit():
    text = f"""{HEADER_3} gate g(t) a, b {{ gphase(t); h a; crz(t) a, b; }} qubit[4] q; h q;
        negctrl @ ctrl @ g(0.3) q[3], q[0], q[1], q[2]; inv @ g(1.1) q[2], q[0];
        ctrl @ gphase(0.5) q[1]; negctrl(2) @ x q[0], q[1], q[2]; pow(2) @ t q[3];"""
    assert_same_unitary(text, qasm3.loads(text))


@pytest.mark.parametrize("value", range(4))
@pytest.mark.parametrize(
    ("condition", "holds"),
    [
        *(("c == 2", {2}), ("c != 2", {0, 1, 3}), ("c[0]", {1, 3}), ("!c[1]", {0, 1})),
        *(("c[0] && !c[1]", {1}), ("c[0] || c[1]", {1, 2, 3}), ("c[0] ^ c[1]", {1, 2})),
        *(("c < 2", {0, 1}), ("c >= 1", {1, 2, 3}), ("c > 2", {3}), ("uint[2](c) <= 2", {0, 1, 2})),
        *(("c[1] == true", {2, 3}), ("(c & 2) == 0", {0, 1})),
    ],
)
def test_conditions_with_else(condition, holds, value):
    flips = "".join(f"x q[{n}];" for n in range(2) if value >> n & 1)
    text = f"""{HEADER_3} qubit[2] q; qubit[2] r; {flips} bit[2] c = measure q; bit[2] d;
        if ({condition}) {{ x r[0]; }} else {{ x r[1]; }} d = measure r;"""
    assert outcome(text) == f"{'01' if value in holds else '10'} {value:02b}"
