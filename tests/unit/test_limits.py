import pytest
from helpers import HEADER_3

import inquir

DOUBLING = "gate g0 a { x a; }" + "".join(
    f"gate g{n + 1} a {{ g{n} a; g{n} a; }}" for n in range(60)
)
CHAIN = "gate g0 a { x a; }" + "".join(f"gate g{n + 1} a {{ g{n} a; }}" for n in range(5000))


@pytest.mark.parametrize(
    ("text", "variable"),
    [
        ("qreg q[99999999999];", "QUBITS"),
        ("qreg q[9" + "0" * 400 + "];", "QUBITS"),
        ("creg c[99999999999];", "BITS"),
        (f"{HEADER_3}x $99999999999;", "QUBITS"),
        (f"qreg q[1]; {DOUBLING} g60 q;", "GATES"),
        (f"qreg q[1]; {DOUBLING.replace('x a;', '')} g60 q;", "GATES"),
        ("qreg q[100000];" + "h q;" * 60, "GATES"),
        (f"{HEADER_3}qubit q; for int i in [0:10**15] x q;", "GATES"),
        (f"{HEADER_3}qubit q;" + "for int i in [0:999] " * 4 + "{ }", "GATES"),
        (f"{HEADER_3}qubit q; pow(10**12) @ x q;", "GATES"),
        (f"{HEADER_3}qubit q; gate g(n) a {{ pow(n) @ x a; }} g(10**12) q;", "GATES"),
        (f"{HEADER_3}qubit q; while (true) x q;", "GATES"),
        (f"{HEADER_3}qubit q; gate g a {{ for int i in [0:10**15] x a; }}", "GATES"),
        (f"{HEADER_3}array[int, 99999, 99999] a;", "BITS"),
        (f"{HEADER_3}def f(int n) {{ f(n + 1); }} f(0);", "NESTING"),
        (f"{HEADER_3}def f(int n) -> int {{ return 1 + f(n); }} f(0);", "NESTING"),
        (f"{HEADER_3}" + "switch (1) { case 1 {" * 50_000, "NESTING"),
        (f"{HEADER_3}" + "while (true) " * 50_000, "NESTING"),
        (f"{HEADER_3}" + "def f() {" * 50_000, "NESTING"),
        (f"{HEADER_3}array[int, 1] a = " + "{" * 50_000, "NESTING"),
        (f"qreg q[1]; {CHAIN}", "NESTING"),
        ("qreg q[1]; rz(" + "(" * 50_000 + "1" + ")" * 50_000 + ") q;", "NESTING"),
        ("qreg q[1]; rz(" + "-" * 50_000 + "1) q;", "NESTING"),
        ("qreg q[1]; rz(" + "1^" * 50_000 + "1) q;", "NESTING"),
        (f"{HEADER_3}bit c;" + "if (c) {" * 50_000, "NESTING"),
        ("0 { b = " + "(" * 50_000 + "1; }", "NESTING"),
        ("0 { " + "if 1 { " * 50_000, "NESTING"),
        ("builtin.module {" * 50_000, "NESTING"),
        ("builtin.module attributes {a = " + "[" * 50_000, "NESTING"),
    ],
    ids=range(29),
)
def test_what_is_too_large_is_refused_and_names_its_limit(text, variable):
    with pytest.raises(inquir.LimitError, match=f"INQUIR_MAX_{variable}"):
        inquir.load(text)


@pytest.mark.parametrize("variable", ["STEPS", "GATES"])
@pytest.mark.parametrize(
    "text",
    [
        "int n = 0; while (n >= 0) { n += 1; }",
        "for int i in [0:10**15] { if (i < 0) break; }",
        "def f(int n, qubit a) { if (n > 0) { f(n - 1, a); f(n - 1, a); } } f(25, q[0]);",
        "def f(int d, qubit a) { bit m = measure a; if (d > 0) switch (int(m)) { "
        "case 0 { f(d - 1, a); } default { f(d - 1, a); } } } f(20, q[0]);",
    ],
)
def test_loops_and_calls_that_go_on_too_long(text, variable, monkeypatch):
    monkeypatch.setenv(f"INQUIR_MAX_{variable}", "300")
    with pytest.raises(inquir.LimitError, match=f":3:.*INQUIR_MAX_{variable}"):
        inquir.load(f"{HEADER_3}qubit[2] q; {text}")


def test_logic_counts_towards_the_limit_but_shared_parts_count_once(monkeypatch):
    monkeypatch.setenv("INQUIR_MAX_GATES", "1000")
    start = f"{HEADER_3}qubit[32] q; bit[32] c = measure q;"
    assert "arith.ori" in str(inquir.load(f"{start} if (c[0:1]{' < c[2:3]' * 60}) x q[0];"))
    with pytest.raises(inquir.LimitError, match="INQUIR_MAX_GATES"):
        inquir.load(f"{start} uint[32] n = uint[32](c); n *= n;")


def test_an_unclosed_mlir_string():
    with pytest.raises(inquir.InputError, match="1:17: this string is not closed"):
        inquir.load('circuit.program "' + "a" * 200 + "\n")


def test_a_gate_whose_decomposition_is_too_large():
    qubits = ", ".join(f"q[{n}]" for n in range(3000))
    for strategy in ("baseline", "optimize"):
        with pytest.raises(inquir.LimitError, match="INQUIR_MAX_GATES"):
            inquir.distribute(
                f"{HEADER_3}qubit[3000] q; ctrl(2999) @ x {qubits};", strategy=strategy
            )


@pytest.mark.parametrize(
    "topology", ["cube:60", "cube:9999999999", "grid:9999x9999", "complete:4000"]
)
def test_machines_that_are_too_large(topology):
    with pytest.raises(inquir.LimitError, match=r"INQUIR_MAX_(NODES|LINKS)"):
        inquir.distribute("qreg q[1];", topology)


def test_huge_pools_are_never_allocated():
    machine = inquir.Machine("linear:2", 10**9, 10**9)
    assert inquir.cost(inquir.distribute("qreg q[2]; cx q[0], q[1];", machine)).epr_pairs == 0


def test_includes_that_recurse_or_go_too_deep(tmp_path):
    (tmp_path / "a.qasm").write_text('include "b.inc";')
    (tmp_path / "b.inc").write_text('include "./a.qasm";')
    with pytest.raises(inquir.InputError, match="includes itself"):
        inquir.load(tmp_path / "a.qasm")
    for n in range(40):
        (tmp_path / f"{n}.qasm").write_text(f'include "{n + 1}.qasm";')
    with pytest.raises(inquir.LimitError, match="INQUIR_MAX_INCLUDE_DEPTH"):
        inquir.load(tmp_path / "0.qasm")


def test_a_limit_can_be_changed(monkeypatch):
    monkeypatch.setenv("INQUIR_MAX_QUBITS", "3")
    with pytest.raises(inquir.LimitError, match="more than 3 qubits"):
        inquir.load("qreg q[4];")
    monkeypatch.setenv("INQUIR_MAX_NESTING", "150")
    assert "rz(1.0)" in str(inquir.load("qreg q[1]; rz(" + "(" * 120 + "1" + ")" * 120 + ") q;"))
    monkeypatch.setenv("INQUIR_MAX_QUBITS", "many")
    with pytest.raises(inquir.InputError, match="whole number"):
        inquir.load("qreg q[4];")
