"""What other tools write. `benchmarks/openqasm_conformance.py --record` made the samples."""

import json
import runpy

import pytest
from helpers import DATA, HEADER, HEADER_3, ROOT
from test_qasm import gates, outcome

import inquir
from inquir.errors import InquirWarning

judge = runpy.run_path(str(ROOT / "benchmarks" / "openqasm_conformance.py"))["judge"]
SAMPLES = [json.loads(line) for line in (DATA / "openqasm-exports.jsonl").read_text().splitlines()]


@pytest.mark.parametrize("case", SAMPLES, ids=lambda case: f"{case['tool']}: {case['name']}")
def test_recorded_exports_do_what_their_tools_say(case):
    assert judge(case) == ("read", "")


def test_the_judge_notices_a_misreading():
    gate = next(
        case for case in SAMPLES if "\niswap " in case["qasm"] and "gate" not in case["qasm"]
    )
    assert judge(gate | {"qasm": gate["qasm"].replace("\niswap ", "\niswapdg ")})[0] == "wrong"
    text = "qreg q[1]; creg c[1]; h q; measure q -> c;"
    assert judge({"qasm": text, "counts": {"0": 650, "1": 350}})[0] == "wrong"


def test_pytkets_assignments_compute_on_whole_words():
    start = "qreg q[2]; creg a[2]; creg b[4]; x q; measure q -> a;"
    assert outcome(f"{start} b = (a + a) >> 1; a = a + 2;") == "0011 01"
    assert (
        outcome(f"{start} b[3] = a[0] ^ (~ a[1]); if(b<8) b = 0; if(a[1]!=0) a[0] = 0;")
        == "1000 10"
    )


def test_delays_do_not_make_a_qubit_busy():
    text = "opaque delay(t) a; opaque delay_14(t) a; qreg q[2]; delay(3) q; x q[0]; delay_14(8) q;"
    assert gates(HEADER + text) == [("x", "q[0]")]


@pytest.mark.parametrize(
    "text",
    [
        *("qreg q[1]; rx(π) q[0];", "qreg q[1]; int n = 1; rx(n * pi) q;", "qreg q[1]; inv @ x q;"),
        *("qreg q[1]; for int i in [0:0] x q;", "qreg q[1]; def f(qubit a) { x a; } f(q[0]);"),
        "qreg q[1]; gate int a { rx(1/2 * 2^1 * pi) a; } int q[0]; // x @ y",
    ],
)
def test_files_with_no_version_line(text):
    assert outcome(f"{text}\ncreg c[1]; measure q -> c;") == "1"


@pytest.mark.parametrize(
    ("call", "meant"),
    [
        *(("Toffoli q[0], q[1], q[2]", "ccx"), ("RX(1) q", "rx"), ("Mine q", "mine")),
        *(("P q", None), ("cxx q[0], q[1]", None), ("sy q", None), ("rzy(1) q[0], q[1]", None)),
        *(("mine2 q", None), ("MS(1, 2, 3) q[0], q[1]", None)),
    ],
)
def test_a_suggestion_is_always_the_same_gate(call, meant):
    with pytest.raises(inquir.InputError, match="unknown gate") as caught:
        inquir.load(f"{HEADER}qreg q[3]; gate mine a {{ }} {call};")
    assert caught.value.message.partition("; ")[2] == (f"did you mean '{meant}'?" if meant else "")


@pytest.mark.parametrize(
    ("header", "statement", "message"),
    [
        (HEADER, "cv q[0], q[1];", "ambiguous.*Braket.*pytket"),
        (HEADER, "gpi(0.5) q[0];", "ambiguous.*radians.*turns"),
        (HEADER, "mpry(1, 2) q[0], q[1];", "ambiguous.*target"),
        (HEADER, "opaque b x, y; b q[0], q[1];", "opaque"),
        (HEADER, "creg c[2]; c = add_one(c);", "unknown function 'add_one'"),
        (HEADER_3, "#pragma braket noise bit_flip(0.1) q[0]", "noise"),
        (HEADER_3, "#pragma braket unitary([[1, 1], [0, 1]]) q[0]", "not unitary"),
        (HEADER_3, "#pragma braket unitary([[0, 0], [0, 1]]) q[0]", "not unitary"),
        (HEADER_3, "#pragma braket unitary([[nan, 0], [0, 1]]) q[0]", "not unitary"),
        (HEADER_3, "#pragma braket unitary([[1, 0], [0, 1]]) q", "does not fit"),
        (HEADER_3, "#pragma braket unitary([[1, x], [0, 1]]) q[0]", "numbers such as"),
        (HEADER_3, "cc_prx(1, 2, 0) q[0];", "no 'measure_ff'"),
    ],
)
def test_what_has_no_one_meaning_is_refused(header, statement, message):
    with pytest.raises(inquir.InputError, match=message) as caught:
        inquir.load(f"{header}qreg q[2];\n{statement}\n")
    assert caught.value.position.line == 4


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (f"{HEADER_3}qubit q;\n#pragma braket result probability all", "is ignored"),
        (f"{HEADER_3}qubit q; gpi2(0.25) q;", "in radians.*turns"),
        ('include "hqslib1.inc"; qreg q[2]; cu3(1, 2, 3) q[0], q[1];', "defines it otherwise"),
    ],
)
def test_warnings(text, message):
    with pytest.warns(InquirWarning, match=message):
        inquir.load(text)
