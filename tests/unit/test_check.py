import json

import pytest
from helpers import EXAMPLES, line, tool

import inquir

PAPER = EXAMPLES / "paper"
PAIR = "1 { s = open[0,1]; f = genEnt[0](l); g = genEnt[0](l); free f; free g; }"


def findings(text, machine=None):
    safety = inquir.check(text, machine or line(2, 2, 2, capacity=2))
    return safety.verdict, [f.message for f in safety.errors], {f.kind for f in safety.warnings}


@pytest.mark.parametrize(
    ("body", "message"),
    [
        ("free a; H a;", "used after it is freed"),
        ("free a; free a;", "used after it is freed"),
        ("output q[0] = a; H a;", "used after it is output"),
        ("qsend[1](s, l, a, e); H a;", "used after qsend"),
        ("rcxc[1](s, l, a, e); free e;", "used after rcxc"),
        ("(x, y) = entSwap(e, d); H d;", "used after entSwap"),
        ("CX a a;", "same qubit is given twice"),
        ("(x, y) = entSwap(e, e);", "same qubit is given twice"),
        ("(x, y) = entSwap(a, e);", "data qubit stands where a communication qubit"),
        ("rcxc[1](s, l, e, a);", "data qubit stands where a communication qubit"),
        ("output q[0] = e;", "communication qubit stands where a data qubit"),
        ("close(s); send[1](s, l:1);", "already closed"),
        ("recv(t, l:x);", "session 't' is not open"),
        ("send[2](s, l:1);", "node 2 is not in session 's'"),
        ("m = measure a; if m { close(s); } send[1](s, l:1);", "not open on every path"),
        ("m = measure a; if m { free a; } H a;", "alive after only one arm"),
        ("m = measure a; if m { b = init(); } H b;", "alive after only one arm"),
        ("m = measure a; if m { k = 1; } X[k] a;", "bound by only one arm"),
        ("x = genEnt[2](l);", "needs a link between nodes 0 and 2"),
        ("t = open[0,9];", "no node 9"),
    ],
)
def test_linearity_and_types(body, message):
    text = f"0 {{ s = open[0,1]; a = init(); e = genEnt[1](l); d = genEnt[1](l);\n{body} }}\n{PAIR}"
    safety = inquir.check(text, line(2, 2, 2, capacity=2))
    assert safety.verdict == "unsafe"
    assert message in safety.errors[0].message
    assert safety.errors[0].position.line == 2


def test_arms_may_disagree_on_what_is_not_used_again():
    assert findings("0 { a = init(); m = measure a; if m { free a; } }") == ("safe", [], {"leak"})
    assert findings("0 { a = init(); m = measure a; if m { free a; stop; } free a; }") == (
        "safe",
        [],
        set(),
    )


def test_unread_messages_and_racing_senders_are_warnings():
    text = "0 { s = open[0,1,2]; recv(s, l:x); }" + "".join(
        f"{n} {{ s = open[0,1,2]; send[0](s, l:1); }}" for n in (1, 2)
    )
    assert findings(text) == ("safe", [], {"unread", "race", "unused"})


@pytest.mark.parametrize(
    ("use", "is_used"),
    [
        ("", False),
        ("y = x ^ 1; z = !y;", False),
        ("X[x] a;", True),
        ("y = x ^ 1; Z[y] a;", True),
        ("output c[0] = x;", True),
        ("if x { H a; }", True),
        ("if x { e = init(); free e; }", True),
        ("send[1](s, back:x);", True),
        ("y = 0; repeat 5 { X[y] a; y = x; }", True),
        ("y = 0; repeat 5 { y = y ^ x; }", False),
    ],
)
def test_a_received_bit_on_which_nothing_depends_is_a_warning(use, is_used):
    text = f"""0 {{ s = open[0,1]; a = init();
    recv(s, l:x);
    {use} free a; }}
    1 {{ s = open[0,1]; send[0](s, l:1); }}"""
    safety = inquir.check(text, line(2, 2))
    lines = [each.position.line for each in safety.warnings if each.kind == "unused"]
    assert (safety.verdict, lines) == ("safe", [] if is_used else [2])


def test_a_race_that_steers_a_branch_is_explored():
    text = """0 { s = open[0,1,2]; recv(s, l:x); if x { recv(s, never:y); } }
        1 { s = open[0,1,2]; send[0](s, l:0); } 2 { s = open[0,1,2]; send[0](s, l:%d); }"""
    assert (findings(text % 0)[0], findings(text % 1)[0]) == ("safe", "unsafe")


@pytest.mark.parametrize(
    ("theirs", "verdict"), [("m", "safe"), ("!!m ^ 0", "safe"), ("!m", "unsafe")]
)
def test_a_sent_bit_steers_both_sides_alike_through_many_rounds(theirs, verdict):
    first = "m = measure a; send[1](s, l:m); if m { e = genEnt[1](p); free e; }" * 60
    second = f"recv(s, l:m); if {theirs} {{ e = genEnt[0](p); free e; }}" * 60
    assert (
        findings(f"0 {{ s = open[0,1]; a = init(); {first} }} 1 {{ s = open[0,1]; {second} }}")[0]
        == verdict
    )


def test_independent_processes_are_not_interleaved():
    text = "".join(
        f"0 {{ e = genEnt[1](l{n}); free e; }} 1 {{ e = genEnt[0](l{n}); free e; }}"
        for n in range(60)
    )
    assert inquir.check(text, line(1, 1, capacity=60), budget=2).verdict == "safe"


def test_a_spent_budget_is_unknown():
    text = "0 { a = init(); free a; }" * 10
    assert [inquir.check(text, line(1), budget=n).verdict for n in (20, 2000)] == [
        "unknown",
        "safe",
    ]


def test_peaks():
    text = (
        f"0 {{ s = open[0,1]; a = init(); b = init(); free a; c = init(); "
        f"e = genEnt[1](l); free e; e = genEnt[1](l); }} {PAIR}"
    )
    peaks = inquir.check(text, line(5, 1, capacity=3)).peaks
    assert peaks == [(0, None, 2, 5, True), (0, 1, 1, 3, True), (1, 0, 2, 3, True)]


def test_the_papers_examples():
    assert inquir.check(PAPER / "swapping.inq").verdict == "safe"
    assert inquir.verify(PAPER / "swapping.qasm", PAPER / "swapping.inq").verdict == "same"
    as_printed = (
        (PAPER / "swapping.inq").read_text().replace("send[2](s, l:w2)", "send[1](s, l:w2)")
    )
    assert inquir.check(as_printed).verdict == "unsafe"

    assert inquir.check(PAPER / "barrier.inq").verdict == "safe"
    assert inquir.run(PAPER / "barrier.inq", shots=5).counts == {"11": 5}

    assert inquir.check(PAPER / "exhaustion.inq").errors[0].kind == "exhaustion"
    roomy = inquir.Machine(qubits_per_node=2)
    assert (
        inquir.verify("qreg q[2]; cx q[1], q[0];", PAPER / "exhaustion.inq", roomy).verdict
        == "same"
    )

    assert "cycle of waits" in inquir.check(PAPER / "deadlock.inq").errors[0].message
    first, second = "  y4 = genEnt[2](l4);\n", "  y3 = genEnt[0](l3);\n"
    as_printed = (PAPER / "deadlock.inq").read_text().replace(first + second, second + first)
    assert inquir.check(as_printed).verdict == "safe"


@pytest.mark.parametrize("name", ["deadlock", "exhaustion"])
def test_run_replays_the_schedule_into_the_stuck_state(name, tmp_path):
    checked = tool("inquir", "check", PAPER / f"{name}.inq", "--json")
    (saved := tmp_path / "report.json").write_text(checked.stdout)
    replayed = tool("inquir", "run", PAPER / f"{name}.inq", "--replay", saved)
    assert (checked.returncode, replayed.returncode) == (1, 1)
    assert all(wait["message"] in replayed.stdout for wait in json.loads(checked.stdout)["waits"])
    assert tool("inquir", "run", PAPER / "barrier.inq", "--replay", saved).returncode == 2
