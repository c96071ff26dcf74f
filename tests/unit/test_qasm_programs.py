"""OpenQASM 3 beyond gates: variables, subroutines and control flow."""

import math
import os
import warnings
from random import Random

import pytest
from helpers import HEADER_3, assert_same_unitary
from qiskit import QuantumCircuit
from test_qasm import gates, outcome

import inquir
from inquir.dialects import circuit
from inquir.dialects.locations import position_of
from inquir.errors import InquirWarning

pytestmark = pytest.mark.filterwarnings("error::inquir.errors.InquirWarning")


def angles(text):
    return [step[1] for step in gates(f"{HEADER_3}qubit[4] q; {text}")]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("const uint[2] m = 1; rz(~m) q[0]; rz(-m) q[0]; rz(m << 2) q[0];", [2, -1, 0]),
        ("uint[4] u = 15; rz(u + 1) q[0]; rz(u + u) q[0]; u += 2; rz(u) q[0];", [16, 30, 1]),
        ("const int n = 5; rz(n / 2) q[0]; rz(-n / 2) q[0]; rz(-n % 2) q[0];", [2, -2, -1]),
        ("rz(pi / 2**70 * 2**70) q[0]; rz(int(7/2)) q[0];", [math.pi, 3]),
        ('int[32] n = 15; n[4:7] = "1010"; rz(n) q[0]; rz(int(n[0:2:7])) q[0];', [0xAF, 3]),
        ("const float f = tau * (127. / 512); rz(angle[8](f)) q[0];", [math.pi / 2]),
        ("angle[4] a = 5 * pi / 4; angle[4] b = pi / 8; rz(a / b) q[0];", [10]),
        ("float t = 1; rz(t) q[0]; rz(t) q[0]; t *= 3; rz(t) q[0]; rz(t) q[0];", [1, 1, 3, 3]),
        ("int n = 1; { int n = 2; rz(n) q[0]; } if (n > 0) { n += 4; } rz(n) q[0];", [2, 5]),
        ("int n = 0; if (n != 0 && 1 / n > 0) rz(1) q[0]; else rz(2) q[0];", [2]),
        (
            "int i = 0; while (true) { i += 1; if (i == 2) continue;"
            "if (i > 4) break; rz(i) q[0]; }",
            [1, 3, 4],
        ),
        ("for int i in [0:10**12] { for int j in {7, 8} { break; } rz(i) q[0]; break; }", [0]),
        ('for bit b in "0110_1" rz(int(b)) q[0];', [1, 0, 1, 1, 0]),
        ("for uint i in [0:2] for uint j in [0:i - 1] rz(j - 2) q[0];", [-2, -2, -1]),
        ("for int i in [1:2] { rz(i) q[0]; i = 7; }", [1, 2]),
        ("switch (3) { case 1 { rz(1) q[0]; } case 2, 3 { rz(2) q[0]; } default { } }", [2]),
        ("def f(int n) -> int { if (n < 2) return 1; return n * f(n - 1); } rz(f(4)) q[0];", [24]),
        ("def f(uint[2] n) -> uint[3] { n += 1; return n * 3; } rz(f(6)) q[0];", [1]),
        (
            "def rx(qubit a) { rz(2) a; } rx(q[1]);def b(float t, qubit a) { p(t) a; } b(3, q[0]);",
            [2, 3],
        ),
        (
            "def half(float t) -> float { return t / 2; }gate g(t) a { rz(half(t)) a; } g(3) q[0];",
            [1.5],
        ),
        (
            "gate g(t) a { for int i in [1:2] for int j in [1:i] rz(i * t + j) a; } g(10) q[0];",
            [11, 21, 22],
        ),
        ("rz(1) q[0]; def stop() { end; } for int i in [0:3] stop(); rz(1) q[0];", [1]),
        (
            "array[int[8], 2, 2] a = {{1, 2}, {3, 4}}; a[0] = a[1]; a[1, 1] = 9;"
            "def f(mutable array[int[8], #dim=1] r) { r[0] = sizeof(r); } f(a[0]);"
            "for int n in a[0] ++ a[1] rz(n) q[0];",
            [2, 4, 3, 9],
        ),
        ("duration d = 2 * 1us + 500 ns; rz(d / 1ns) q[0];", [2500]),
    ],
)
def test_what_is_settled_at_compile_time(text, expected):
    assert angles(text) == pytest.approx(expected)


def test_aliases_and_qubit_arguments():
    text = """qubit[3] a; qubit[2] b; let r = a[2:-1:1] ++ b; x r[0]; y r[-2];
        def f(qubit[2] p, qubit t) { cx p, t; } f(r[{1, 3}], a[0]);
        int i = 0; z a[i]; z a[i]; i = 1; z a[i];"""
    assert gates(HEADER_3 + text) == [
        *(("x", "a[2]"), ("y", "b[0]"), ("cx", "a[1]", "a[0]"), ("cx", "b[1]", "a[0]")),
        *(("z", "a[0]"), ("z", "a[0]"), ("z", "a[1]")),
    ]


def test_timing_pragmas_and_annotations_leave_only_the_gates():
    text = """pragma any text; x q;
        #pragma more
        qubit q; stretch s; duration d = durationof({ y q; });
        @tag x q; "
        box[2 * d] { delay[s] q; h q; nop q; delay[3dt]; }"""
    assert gates(HEADER_3 + text) == [("h", "q[0]")]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ('bit[3] c = "100"; c[0:1] = m; let d = c[2] ++ c[0]; d = ~d;', "000 01"),
        ("output int[3] n; output bool b; n = -int(m); b = m < 1;", "0 111"),
        ('bit c = int[2](m ^ "11") == -2;', "1 01"),
        ("bit[2] c; if (m[1]) c[0] = measure q[0]; else c[1] = measure q[0];", "10 01"),
        ("bit[2] c; if (c[0]) c[1] = measure q[0]; else c[0] = measure q[0];", "01 01"),
        ("bit c = 1; if (m[1]) { c = measure q[1]; c = measure q[1]; }", "1 01"),
        ("int k = 0; if (m[0]) { k = 1; x q[k]; } m = measure q;", "11"),
        ("def f(qubit a) -> bit { x a; return 1; } bool b = m[1] && f(q[1]); m = measure q;", "01"),
        (
            "def f(bit b, qubit a) { if (b) return; x a; }"
            "f(m[0], q[0]); f(m[1], q[1]); m = measure q;",
            "11",
        ),
        (
            "def f(bit[2] c) -> int { for int i in [0:1] if (c[i]) return i + 1; return 3; }"
            "output uint[6] n; n = f(m) + 4 * f(m << 1) + 16 * f(m >> 1);",
            "111001",
        ),
    ],
)
def test_logic_on_measured_bits(text, expected):
    assert outcome(f"{HEADER_3}qubit[2] q; x q[0]; bit[2] m = measure q; {text}") == expected


def random_statements(random, depth, *, in_def):
    """The same statements in OpenQASM and in Python, on 3-bit `a` and `b` and classical qubits."""
    ours, python = [], []
    for _ in range(random.randint(1, 3)):
        name, other = random.sample("ab", 2)
        n, k = random.randrange(3), random.randrange(8)
        leaves = [
            (f"{name} += {other} ^ {k};", f"{name} = ({name} + ({other} ^ {k})) % 8"),
            (f"{name} = {k};", f"{name} = {k}"),
            (f"x q[{n}];", f"q[{n}] ^= 1"),
            (f"reset q[{n}];", f"q[{n}] = 0"),
            (f"{name}[{n}] = measure q[{n}];", f"{name} = {name} & ~(1 << {n}) | q[{n}] << {n}"),
            (f"c[{n}] = measure q[{k % 3}];", f"c[{n}] = q[{k % 3}]"),
            (f"c[{n}] ^= {name}[0];", f"c[{n}] ^= {name} & 1"),
            (f"{name}[0] = c[{n}];", f"{name} = {name} & 6 | c[{n}]"),
            (f"return {name};", f"return {name}")
            if in_def
            else ("a = f(b, a, q);", "a = f(b, a, q)"),
        ]
        if depth and random.random() < 0.6:
            (p, pp), (r, rr), (s, ss) = (
                random_statements(random, depth - 1, in_def=in_def) for _ in range(3)
            )
            leaves = [
                (f"if ({name} > {k}) {p} else {r}", f"if {name} > {k}:\n{pp}\nelse:\n{rr}"),
                (f"if (c[{n}]) {p}", f"if c[{n}]:\n{pp}"),
                (f"for int i in [0:1] {p}", f"for _ in range(2):\n{pp}"),
                (
                    f"switch ({name}) {{ case 0, 3, 5 {p} case 1, 6 {r} default {s} }}",
                    f"if {name} in (0, 3, 5):\n{pp}\nelif {name} in (1, 6):\n{rr}\nelse:\n{ss}",
                ),
            ]
        text, code = random.choice(leaves)
        ours.append(text)
        python += [f" {line}" for line in code.split("\n")]
    return f"{{ {' '.join(ours)} }}", "\n".join(python)


@pytest.mark.parametrize("seed", range(20 * int(os.environ.get("INQUIR_TEST_SCALE", "1"))))
def test_random_programs_agree_with_python(seed):
    random = Random(seed)
    inner, inner_code = random_statements(random, 2, in_def=True)
    main, main_code = random_statements(random, 2, in_def=False)
    start = [random.randrange(2) for _ in range(3)]
    text = f"""{HEADER_3}qubit[3] q; {"".join(f"x q[{n}];" for n in range(3) if start[n])}
        def f(uint[3] a, uint[3] b, qubit[3] q) -> uint[3] {{
            bit[3] c = measure q; {inner} return b; }}
        output bit[3] c; output uint[3] a; output uint[3] b; output bit[3] last;
        c = measure q; a = uint[3](c); b = f(a, ~a, q); {main} last = measure q;"""
    names = {"q": start, "c": list(start), "a": sum(bit << n for n, bit in enumerate(start))}
    exec(f"def f(a, b, q):\n c = list(q)\n{inner_code}\n return b", names)
    exec(f"b = f(a, 7 - a, q)\nif True:\n{main_code}", names)
    last, c = ("".join(map(str, names[name][::-1])) for name in "qc")
    counts = inquir.run(inquir.distribute(text, "linear:1", effort=0), shots=1).counts
    assert counts == {f"{last} {names['b']:03b} {names['a']:03b} {c}": 1}


def test_an_exponent_divides_integers_unless_they_are_literals():
    assert gates(f"{HEADER_3}qubit q; const int n = 5; pow(n / 2) @ x q;") == [("x", "q[0]")] * 2
    root = QuantumCircuit(1)
    root.sx(0)
    with pytest.warns(InquirWarning, match=r":3:\d+: the exponent '1/2' is read as a fraction"):
        assert_same_unitary(f"{HEADER_3}qubit q; pow(1/2) @ x q;", root)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("ctrl @ U(1, 0, 0) q[0], q[1];", "Qiskit's global phase"),
        ("gate g a { u3(0, 1, 0) a; } negctrl @ inv @ g q[0], q[1];", "Qiskit's global phase"),
        ("pow(0.5) @ U(3, 0, 3) q[0];", "Qiskit's global phase"),
        ("U(1, 2, 3) q[0]; inv @ U(1, 2, 3) q[0]; ctrl @ U(0, 0, 1) q[0], q[1];", None),
        ("gate g a { U(1, 2, 3) a; inv @ U(1, 0, 0) a; } ctrl @ g q[0], q[1];", None),
        ("float half = 1/2;", "'1/2' is rounded; write 1/2.0"),
        ("for uint i in [1:2] rz(-i * 0.1) q;", "wrapped round"),
    ],
)
def test_warnings(text, message):
    with warnings.catch_warnings(record=True, action="always") as caught:
        inquir.load(f"{HEADER_3}qubit[2] q; {text}")
    assert [message in str(warning.message) for warning in caught] == [True] * bool(message)


@pytest.mark.parametrize("name", ["h", "U", "CX", "gphase", "cnot", "ms"])
def test_a_files_own_gate_wins_in_version_3(name):
    text = f"{HEADER_3}qubit q; h q; h q; gate {name} a {{ z a; }} {name} q; {name} q;"
    assert [gate for gate, _ in gates(text)] == ["h", "h", "z", "z"]


def test_operations_keep_their_lines_and_columns():
    text = "qubit q;\nh q; h q;\n  h q;\ndef f(qubit a) {\n reset a; }\nf(q); bit c = measure q;"
    kinds = (circuit.GateOp, circuit.ResetOp, circuit.MeasureOp)
    found = [position_of(op)[1:] for op in inquir.load(text).walk() if isinstance(op, kinds)]
    assert found == [(2, 1), (2, 6), (3, 3), (5, 2), (6, 15)]


@pytest.mark.parametrize(
    ("statement", "message"),
    [
        ("float t = 1; while (c[0]) { t *= 0.5; rz(t) q; }", "not sure to end.*measurement"),
        ("float t; while (c[0]) { t += 1; } rz(t) q;", "not sure to end.*measurement"),
        ("break;", "outside a loop"),
        ("return;", "outside a subroutine"),
        ("extern f(int) -> int;", "'extern'"),
        ('defcalgrammar "openpulse";', "'defcalgrammar'.*pulse-level"),
        ("defcal x $0 { play(a, b); }", "'defcal'.*pulse-level"),
        ("cal { }", "'cal'"),
        ("input int n;", "'input'"),
        ("complex z = 1im;", "'complex'"),
        ("output float t;", "'output' float"),
        ("rz(1/2) q;", r"'1/2' divides integers.*write 1/2\.0"),
        ("for int i in [1:2] rx((i + 1)/(2*i + 1)) q;", r"write \(i \+ 1\)/float\(\(2\*i \+ 1\)\)"),
        ("float t; rz(t) q;", "unset variable"),
        ("const bit b = c[0];", "compile time"),
        ("bit b; if (b) nothing q;", "unknown gate"),
        ("h $0;", "physical"),
        ("pow(0.5) @ swap q[0], q[1];", "fractional power"),
        ("ctrl(1.5) @ x q[0], q[1];", "whole number"),
        ("x q[-1:-2];", "is empty"),
        ("x q[{}];", "is empty"),
        ("let r = q ++ q[0];", "part of itself"),
        ('c = "101";', r"bit\[3\] cannot be converted to bit\[2\]"),
        ('c = "12";', "only 0 and 1"),
        ("c = 4;", "does not fit"),
        ("int[1] n = c;", "cannot be converted"),
        ("int n = int(angle(1.0));", "cannot be converted"),
        ("int[8] n = int[8](200.0);", "does not fit"),
        ("angle a = pi; a = a * a;", "not defined between angle and angle"),
        ("const int n = 1; n = 2;", "is constant"),
        ("def f(readonly array[int, 1] a) { a[0] = 1; } array[int, 1] r; f(r);", "is constant"),
        ("def f() { c = 0; } f();", "pass it as an argument"),
        ("def f(qubit a, qubit b) { } f(q[0], q[0]);", "same qubit twice"),
        ("def f(qubit a) { } f(q);", "does not fit the parameter"),
        ("def f() -> int { } int n = f();", "without returning"),
        (
            "def f() -> float { x q; return 1; } gate g a { rz(f()) a; } g q;",
            "cannot act on qubits",
        ),
        ("float t = 1; gate g a { rz(t) a; }", "not a parameter"),
        ("if (c[0]) { qubit r; }", "top level"),
        ("switch (c) { case 1 { } case 2, 1 { } }", "same value"),
        ("delay[3] q;", "expected a duration"),
        ("delay[3ns] r;", "'r' is not declared"),
    ],
)
def test_the_rest_is_refused_by_name_and_line(statement, message):
    with pytest.raises(inquir.InputError, match=message) as caught:
        inquir.load(f"{HEADER_3}qubit[2] q; bit[2] c = measure q;\n{statement}")
    assert caught.value.position.line == 4
