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
        (f"{HEADER_3}qubit q; bit[2] c; if (c{' < c' * 60}) x q;", "GATES"),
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
    ids=range(21),
)
def test_what_is_too_large_is_refused_and_names_its_limit(text, variable):
    with pytest.raises(inquir.LimitError, match=f"INQUIR_MAX_{variable}"):
        inquir.load(text)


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
