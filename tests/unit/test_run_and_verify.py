from random import Random

import pytest
from helpers import CLIFFORD, EXAMPLES, HEADER_3, assert_samples, line, random_circuit

import inquir

RACE = """0 { s = open[0,1,2]; recv(s, l:x); output c[0] = x; }
    1 { s = open[0,1,2]; send[0](s, l:0); } 2 { s = open[0,1,2]; send[0](s, l:1); }"""


def ghz(width, extra=""):
    chain = "".join(f"cx q[{n}], q[{n + 1}];" for n in range(width - 1))
    return f"qreg q[{width}]; creg c[{width}]; h q[0]; {chain} {extra} measure q -> c;"


def generic(width):
    """Entangles every qubit, and is neither Clifford nor sparse."""
    return ghz(width).replace("h q[0];", "ry(1) q;").replace("measure q -> c;", "rx(1) q;")


def test_a_parity_measurement_keeps_the_coherence():
    text = """0 { a = init(); b = init(); H a; H b; T a; Tdg a; p = measure a b; X[p] b;
        CX a b; H a; x = measure a; y = measure b; output c[0] = p;
        output c[1] = x; output c[2] = y; }"""
    assert_samples(inquir.run(text, line(2)).counts, {"000": 0.5, "001": 0.5})


def test_freeing_traces_out():
    text = (
        "0 { a = init(); b = init(); Ry(1.5707963267948966) a; "
        "T a; CX a b; free b; H a; m = measure a; output c[0] = m; }"
    )
    assert_samples(inquir.run(text, line(2)).counts, {"0": 0.5, "1": 0.5})


def test_a_pool_blocks_until_another_process_frees():
    text = (
        "0 { s = open[0]; a = init(); recv(s, go:x); free a; "
        "} 0 { send[0](s, go:1); b = init(); output c[0] = 1; }"
    )
    assert inquir.run(text, line(1), shots=3).counts == {"1": 3}


def test_a_branch_that_teleports():
    text = """0 { s = open[0,1]; a = init(); Ry(1.0) a; m = measure a;
        send[1](s, l:m); output c[0] = m;
            if m { e = genEnt[1](p); qsend[1](s, t, a, e); } }
        1 { s = open[0,1]; recv(s, l:m); if m { e = genEnt[0](p);
        b = qrecv(s, t, e); } else { b = init(); }
            k = measure b; output c[1] = k; }"""
    assert_samples(inquir.run(text, line(1, 1), shots=4000).counts, {"00": 0.7702, "11": 0.2298})


def test_a_random_interleaving_shows_a_race_and_a_deadlock():
    assert len(inquir.run(RACE, line(1, 1, 1), shots=50).counts) == 1
    counts = inquir.run(RACE, line(1, 1, 1), shots=200, interleaving="random", seed=3).counts
    assert_samples(counts, {"0": 0.5, "1": 0.5})
    assert (
        counts == inquir.run(RACE, line(1, 1, 1), shots=200, interleaving="random", seed=3).counts
    )
    with pytest.raises(inquir.ExecutionError, match="cycle of waits"):
        inquir.run(EXAMPLES / "paper" / "deadlock.inq", interleaving="random")


def test_the_trace_tells_of_pools_and_mailboxes():
    trace = inquir.run(EXAMPLES / "paper" / "swapping.inq", shots=1, trace=True).trace
    pair, swap = (
        next(step for step in trace if word in step.instruction) for word in ("genEnt", "entSwap")
    )
    assert (pair.nodes, pair.pools) == ((0, 1), "link 0>1: 0 free, link 1>0: 0 free")
    assert (swap.nodes, swap.pools) == ((1,), "link 1>0: 1 free, link 1>2: 1 free")
    assert trace[trace.index(swap) + 1].mailboxes == f"s@0: [l:{swap.instruction[-4]}]"


@pytest.mark.parametrize(
    ("extra", "method"),
    [
        ("", "stabilizer sampling"),
        (
            "creg m[2]; measure q[0] -> m[0]; measure q[1] -> m[1]; if(m==1) h q[2];",
            "stabilizer tableau",
        ),
        ("t q[3];", "sparse state"),
    ],
)
def test_wide_states(extra, method):
    result = inquir.run(ghz(120, extra), "grid:2x2", shots=60)
    assert result.method == method
    assert {key[-120:] for key in result.counts} == {"0" * 120, "1" * 120}


def test_a_state_too_large_is_refused():
    with pytest.raises(inquir.LimitError, match="INQUIR_MAX_STATE_QUBITS"):
        inquir.run(generic(40))


def test_unwritten_bits_are_zero_and_registers_keep_their_order():
    assert inquir.run(
        "qreg q[1]; creg z[2]; creg a[3]; x q; measure q[0] -> a[1];", shots=2
    ).counts == {"010 00": 2}


def program(body):
    return f"0 {{ a = init(q[0]); {body} output q[0] = a; }}"


@pytest.mark.parametrize("twist", ["", "t q;"], ids=["clifford", "general"])
@pytest.mark.parametrize(
    ("source", "body", "verdict"),
    [
        ("reset q;", "free a; a = init();", "same"),
        ("reset q;", "H a; m = measure a; X[m] a;", "same"),
        ("reset q;", "m = measure a;", "different"),
        ("measure q[0] -> c[0];", "m = measure a; output c[0] = m;", "same"),
        ("measure q[0] -> c[0];", "m = measure a; output c[0] = !m;", "different"),
        ("measure q[0] -> c[0];", "m = measure a; X[m] a; output c[0] = 0;", "different"),
        ("measure q[0] -> c[0];", "m = measure a;", "different"),
        ("id q;", "m = measure a;", "different"),
        ("id q;", "b = init(); CX a b;", "different"),
        ("id q;", "Rz(1e-8) a;", "different"),
        ("x q;", "m = measure a; if m { free a; a = init(); } else { X a; }", "different"),
        (
            "id q;",
            "b = init(); H b; m = measure b; if m { SWAP a b; free a; a = init(); SWAP a b; }",
            "same",
        ),
        (
            "reset q; h q; measure q[0] -> c[0];",
            "free a; a = init(); Ry(1.5) a; m = measure a; output c[0] = m;",
            "different",
        ),
    ],
)
def test_channels_are_compared_whole(source, body, verdict, twist):
    circuit = f"qreg q[1]; creg c[1]; {twist} {source}"
    assert inquir.verify(circuit, program("T a;" * bool(twist) + body), line(2)).verdict == verdict


def test_a_mixture_is_the_same_however_it_is_made():
    circuit = (
        "qreg q[1]; creg c[1]; t q; measure q[0] -> c[0]; h q; "
        "measure q[0] -> c[0]; x q; reset q; h q; measure q[0] -> c[0];"
    )
    assert (
        inquir.verify(
            circuit, program("free a; a = init(); H a; m = measure a; output c[0] = m;"), line(2)
        ).verdict
        == "same"
    )
    dephasing = "b = init(); H b; m = measure b; Z[m] a; T a; free b;"
    assert (
        inquir.verify(f"{HEADER_3}qubit[1] q; t q; measure q;", program(dephasing), line(2)).verdict
        == "same"
    )


def test_missing_ties_and_unsafe_programs_are_different():
    assert "q[1]" in inquir.verify("qreg q[2]; h q;", program("H a;"), line(2)).evidence
    assert "lacks" in inquir.verify("qreg q[1]; h q;", "0 { a = init(q[0]); }", line(2)).evidence
    sometimes = "0 { b = init(); H b; m = measure b; a = init(q[0]); if m { output q[0] = a; } }"
    assert inquir.verify("qreg q[1]; id q;", sometimes, line(2)).verdict == "different"
    assert "unsafe" in inquir.verify("qreg q[1]; h q;", program("b = init();"), line(1)).evidence


def test_races_and_states_too_large_are_unknown():
    assert (
        inquir.verify("qreg q[1]; creg c[1];", RACE.replace("= x", "= 0"), line(1, 1, 1)).verdict
        == "unknown"
    )
    other = inquir.distribute(generic(40).replace("ry(1)", "ry(2)"), effort=0)
    assert inquir.verify(generic(40), other).verdict == "different"
    # Only a simulation can follow a branch that allocates.
    branch = "\n0 { b = init(); H b; m = measure b; free b; if m { e = init(); free e; }"
    text = inquir.export(other, "inq").partition("\n")[2].replace("\n0 {", branch)
    assert inquir.verify(generic(40), text).verdict == "unknown"


@pytest.mark.parametrize(
    ("gates", "extra"),
    [
        (CLIFFORD, ""),
        (CLIFFORD, "creg m[2]; measure q[0] -> m[0]; measure q[1] -> m[1]; if(m==3) h q[2];"),
        (("cx", "ccx", "x"), ""),
    ],
)
def test_a_missing_z_correction_is_caught_in_wide_circuits(gates, extra):
    source = random_circuit(Random(0), 40, 100, gates=gates) + extra
    compiled = inquir.distribute(source, "linear:2", effort=0)
    text = inquir.export(compiled, "inq")
    assert inquir.verify(source, text).proved
    at = text.index("  Z[")
    assert inquir.verify(source, text[:at] + text[text.index("\n", at) :]).verdict == "different"


def test_a_state_that_is_not_sparse_goes_to_a_vector():
    assert inquir.run(generic(17), "linear:1", shots=2).method == "state vector"
