"""Importing other compilers' circuits over a whole machine, and our own exports."""

import csv
import json
import re
from random import Random

import pytest
from foreign_circuits import PREPARATIONS, foreign_circuit, unruly_circuit
from helpers import (
    EXAMPLES,
    HEADER,
    HEADER_3,
    SCALE,
    assert_samples,
    line,
    qiskit_circuit,
    qiskit_distribution,
    tool,
)
from qiskit import ClassicalRegister, QuantumCircuit, QuantumRegister
from qiskit.circuit import Gate, Instruction, Parameter
from round_trips import round_trip

import inquir

SAMPLES = EXAMPLES / "imported"
TWO_NODES = f"{HEADER_3}qubit[2] q;\nqubit[2] e;\nbit[2] m;\n"
PLACE = "q=0,1,e=0,1"
PAIR = "reset e; h e[0]; cx e[0], e[1];"
TELEGATE = """
cx q[0], e[0]; m[0] = measure e[0]; if (m[0]) x e[1];
cx e[1], q[1]; h e[1]; m[1] = measure e[1]; if (m[1]) z q[0];
"""
CX = f"{HEADER_3}qubit[2] q; cx q[0], q[1];"


def imported(body, machine=None, **options):
    return inquir.import_circuit(TWO_NODES + body, machine, **{"place": PLACE} | options)


def text_of(program):
    return inquir.export(program, "inq")


def machine_of(program):
    return json.loads(text_of(program).partition("\n")[0].removeprefix("//! machine"))


def assert_proved(circuit, program, pairs):
    assert inquir.verify(circuit, text_of(program)).proved
    assert inquir.cost(program).epr_pairs == pairs


# Our own exports.


@pytest.mark.parametrize("seed", range(24 * SCALE))
def test_an_export_comes_back_with_its_pairs(seed):
    trip = round_trip(seed)
    assert_proved(trip.circuit, trip.imported, inquir.cost(trip.compiled).epr_pairs)


@pytest.mark.parametrize("gates", ["CZ+Rz+SX+X", "CZ+Rz+Rx+Ry"])
@pytest.mark.parametrize("export", [inquir.to_qiskit, lambda p: inquir.export(p, "qasm3")])
@pytest.mark.parametrize(
    "circuit",
    [EXAMPLES / "until.qasm", "qreg q[3]; reset q[0]; h q[0]; cx q[0], q[1]; cx q[1], q[2];"],
    ids=["a computed condition", "an input that is reset"],
)
def test_an_export_with_native_gates_is_proved(circuit, export, gates):
    machine = inquir.Machine("linear:2", node="line:4", set={"gates": gates})
    compiled = inquir.distribute(circuit, machine, strategy="baseline")
    program = inquir.import_circuit(export(compiled), machine)
    assert_proved(circuit, program, inquir.cost(compiled).epr_pairs)


@pytest.mark.parametrize("example", ["trotter", "until"])
@pytest.mark.parametrize("node", [None, "line:5"])
def test_loops_that_cannot_be_unrolled_are_proved_on_a_machine_of_their_own(example, node):
    circuit = EXAMPLES / f"{example}.qasm"
    compiled = inquir.distribute(circuit, inquir.Machine("ring:3", node=node), effort=0)
    program = inquir.import_circuit(inquir.export(compiled, "qasm3"))
    assert_proved(circuit, program, inquir.cost(compiled).epr_pairs)


def test_a_corrected_outcome_may_cross_a_loop():
    circuit = f"""{HEADER_3}qubit[3] q; bit[2] c;
        ry(1) q; cx q[0], q[2]; cx q[1], q[2]; c[0] = measure q[2]; c[1] = measure q[1];
        while (c[1]) {{ if (c[0]) s q[0]; cx q[0], q[1]; h q[1]; c[1] = measure q[1]; }}
        if (c[0]) h q[0];"""
    compiled = inquir.distribute(circuit, inquir.Machine("linear:3", 1))
    assert " ^ " in text_of(compiled).partition("do {")[0] + text_of(compiled).rpartition("2 {")[2]
    for exported in (inquir.export(compiled, "qasm3"), inquir.to_qiskit(compiled)):
        assert_proved(circuit, inquir.import_circuit(exported), inquir.cost(compiled).epr_pairs)


def test_the_baseline_comes_back_with_all_its_figures():
    machine = inquir.Machine("linear:4", 3)
    compiled = inquir.distribute(EXAMPLES / "qaoa12.qasm", machine, strategy="baseline")
    program = inquir.import_circuit(inquir.export(compiled, "qasm3"), machine)
    assert "entSwap" in text_of(program)
    assert inquir.cost(program).as_dict() == inquir.cost(compiled).as_dict()


def test_names_that_openqasm_cannot_spell_come_back():
    built = QuantumCircuit(QuantumRegister(2, "my q"), ClassicalRegister(2, "if"))
    built.crx(Parameter("θ[0]"), 0, 1)
    built.measure([0, 1], [0, 1])
    compiled = inquir.distribute(built, line(1, 1))
    for exported in (inquir.export(compiled, "qasm3"), inquir.to_qiskit(compiled)):
        program = inquir.import_circuit(exported)
        assert inquir.parameters(program) == ["θ[0]"]
        assert_proved(built, program, 1)


# Other people's circuits.


@pytest.mark.parametrize("seed", range(20 * SCALE))
def test_random_spellings_of_telegates_and_teleports(seed):
    drawn = foreign_circuit(Random(seed))
    program = inquir.import_circuit(
        drawn.distributed, place=drawn.place, starts=drawn.starts, pair="epr"
    )
    assert_proved(drawn.original, program, drawn.pairs)
    assert_samples(inquir.run(program).counts, qiskit_distribution(qiskit_circuit(drawn.original)))


@pytest.mark.filterwarnings("ignore::inquir.InquirWarning")
@pytest.mark.parametrize("seed", range(30 * SCALE))
def test_a_circuit_that_follows_no_protocol_keeps_its_behaviour(seed):
    random = Random(seed)
    looped, flat, place = unruly_circuit(random)
    machine = (
        None,
        inquir.Machine("linear:3", link_capacity=3),
        inquir.Machine("ring:3", link_capacity=1),
        inquir.Machine("linear:3", node="line:5"),
    )[seed % 4]
    program = text_of(inquir.import_circuit(looped, machine, place=place, outputs="m,c"))
    assert inquir.check(program).verdict == "safe"
    counts = inquir.run(program, shots=300).counts
    assert_samples(counts, qiskit_distribution(qiskit_circuit(flat)))


@pytest.mark.parametrize("preparation", PREPARATIONS)
def test_every_spelling_of_a_pair_costs_the_same(preparation):
    program = imported(preparation.format(a="e[0]", b="e[1]") + TELEGATE, pair="epr")
    assert text_of(program) == text_of(imported(PAIR + TELEGATE))
    assert inquir.cost(program).total_time == 1000 + (60 + 240 + 60 + 30) + 60 + (
        30 + 240 + 60 + 30
    )


def test_another_bell_state_is_a_pair_and_a_gate():
    singlet = "reset e; x e; h e[0]; cx e[0], e[1];" + TELEGATE
    assert "Y e1;" in text_of(imported(singlet))
    assert inquir.verify(CX, imported(singlet)).verdict == "different"
    assert_proved(CX, imported(singlet + "z q[0]; x q[1];"), 1)


def test_a_named_gate_keeps_the_state_that_the_file_defines():
    body = "gate bell a, b { h a; cx a, b; x b; } x e; bell e[0], e[1];" + TELEGATE
    assert_proved(CX + "x q[1];", imported(body, pair="bell"), 1)
    placeholder = "gate bell a, b { id a; } bell e[0], e[1];" + TELEGATE
    assert_proved(CX, imported(placeholder, pair=["bell"]), 1)


def test_nothing_is_optimised():
    program = imported(f"h q[0]; h q[0]; {PAIR} {PAIR} {TELEGATE} {PAIR} {TELEGATE}")
    assert_proved(CX + "cx q[0], q[1];", program, 3)
    assert text_of(program).count("H q0;") == 2


def test_a_missing_correction_stays_missing():
    program = imported(PAIR + TELEGATE.replace("if (m[1]) z q[0];", ""), original=CX)
    assert inquir.verify(CX, program).verdict == "different"


@pytest.mark.parametrize(("topology", "pairs"), [("linear:4", 3), ("ring:4", 1), (None, 1)])
def test_a_pair_with_no_link_is_routed(topology, pairs):
    assert_proved(CX, imported(PAIR + TELEGATE, topology, place="q=0,3,e=0,3"), pairs)


def test_a_pair_is_routed_across_chips_with_a_warning():
    machine = inquir.Machine("linear:3", node="line:4")
    with pytest.warns(inquir.InquirWarning, match="nodes 0 and 2 have no link; so inquir chooses"):
        assert_proved(CX, imported(PAIR + TELEGATE, machine, place="q=0,2,e=0,2"), 2)


def test_sites_that_fit_are_kept_and_gates_made_native():
    chip = {"num_of_qubits": 2, "coupling": [[0, 1]], "gates": ["CZ", "Rz", "SX", "X"]}
    machine = {"nodes": [chip, chip], "connections": [[0, 1, 1, {"sites": [[1, 1]]}]]}
    with pytest.warns(inquir.InquirWarning, match="not native"):
        program = imported(PAIR + TELEGATE, machine)
    assert_proved(CX, program, 1)
    assert "init(q[1]) at 0" in text_of(program) and "CX" not in text_of(program)


@pytest.mark.parametrize(
    "resets", ["reset e; {}", "{} reset e;", "{} if (m[0]) x e[0]; reset e[1];"]
)
def test_communication_qubits_are_reused_in_a_loop(resets):
    telegate = "h e[0]; cx e[0], e[1];" + TELEGATE
    if "if" in resets:
        telegate = telegate.replace("if (m[0]) x e[1];", "if (m[0]) x e[0]; if (m[0]) x e[1];")
        resets = "{} reset e[1];"
    loop = "for int k in [1:1000000000] {{ {} rx(0.1) q; }}"
    program = imported(loop.format(resets.format(telegate)))
    assert_proved(HEADER_3 + "qubit[2] q;" + loop.format("cx q[0], q[1];"), program, 10**9)


def test_a_loop_on_a_measurement_is_proved_with_no_checkpoints():
    loop = "bit c = measure q[1]; while (c) {{ h q[0]; {} c = measure q[1]; }}"
    program = imported(loop.format(PAIR + TELEGATE))
    assert_proved(HEADER_3 + "qubit[2] q;" + loop.format("cx q[0], q[1];"), program, 1)


def test_a_pair_may_be_made_in_the_turn_before():
    loop = "for int k in [1:5] {{ {} t q; }}"
    program = imported(PAIR + loop.format(TELEGATE + PAIR))
    assert "SWAP" not in text_of(program)
    assert_proved(HEADER_3 + "qubit[2] q;" + loop.format("cx q[0], q[1];"), program, 6)


@pytest.mark.parametrize("reset", ["reset q[0];", "c = measure q[0]; reset q[0];"])
def test_the_circuits_own_resets_and_feedback_stay(reset):
    before, after = f"bit c; ry(1) q[0]; cx q[0], q[1]; {reset}", "if (c) s q[1]; h q[0];"
    program = imported(before.replace("cx q[0], q[1];", PAIR + TELEGATE) + after)
    assert_proved(f"{HEADER_3}qubit[2] q; {before} {after}", program, 1)
    assert text_of(program).count("measure") == 3


def test_the_original_gives_the_names():
    original = SAMPLES / "original.qasm"
    program = inquir.import_circuit(
        SAMPLES / "by_hand.qasm", place="alice=0,bob=1", original=original
    )
    assert_proved(original, program, 1)
    assert re.search(r"^0 \{[^}]*output q\[2\]", text_of(program), re.MULTILINE)


@pytest.mark.parametrize(
    "starts",
    [
        "q=alice[0:1],bob[0:1]",
        "alice[0], alice[1], bob[0], bob[1]",
        "q[3]=bob[1],q[0:2]=0,1,3",
        {"q": ["alice[0]", "alice[1]", "bob[0:1]"]},
        [0, 1, 3, 4],
    ],
)
def test_ways_to_say_where_qubits_start(starts):
    options = {"place": {"alice": 0, "bob": [1, 1, 1]}, "starts": starts, "ends": "q[2]=alice[2]"}
    program = inquir.import_circuit(SAMPLES / "by_hand.qasm", **options)
    assert_proved(SAMPLES / "original.qasm", program, 1)


def test_outputs_can_be_chosen():
    assert "output m" not in text_of(imported(PAIR + TELEGATE))
    assert "output m[1]" in text_of(imported(PAIR + TELEGATE, outputs="m"))


def test_an_output_can_take_the_originals_name():
    original, body = CX + "bit m = measure q[1];", PAIR + TELEGATE + "bit r = measure q[1];"
    assert_proved(original, imported(body, outputs="m=r"), 1)
    with pytest.warns(inquir.InquirWarning, match="--outputs c=REGISTER"):
        imported(body, original=original.replace("bit m", "bit c"))


def test_links_get_the_capacity_that_is_needed_or_halves_move():
    body = (
        f"qubit[2] f; {PAIR} {PAIR.replace(' e', ' f')} {TELEGATE} {TELEGATE.replace(' e[', ' f[')}"
    )
    options, twice = {"place": PLACE + ",f=0,1"}, CX + "cx q[0], q[1];"
    with pytest.warns(inquir.InquirWarning, match="capacity of 2"):
        assert machine_of(imported(body, "linear:2", **options))["connections"] == [[0, 1, 2]]
    with pytest.warns(inquir.InquirWarning, match=r"e\[0\] is swapped into a data qubit"):
        assert_proved(twice, imported(body, line(2, 2), **options), 2)
    full = pytest.raises(inquir.MachineError, match=r"6:.* 2 data qubits of node 0 at once")
    with pytest.warns(inquir.InquirWarning), full:
        imported(body, line(1, 1), **options)


@pytest.mark.parametrize("operations", [SAMPLES / "telegates.inc", None], ids=["given", "included"])
def test_operations_stand_at_their_calls(operations):
    program = inquir.import_circuit(
        SAMPLES / "telegates.qasm", place=[0, 0, 1, 1, 0, 1], operations=operations
    )
    assert_proved(SAMPLES / "original.qasm", program, 3)
    places = [op.location for op in program.walk() if op.name == "inquir.gen_ent"]
    assert {(at.filename.data[-5:], at.line.data) for at in places} == {
        (".qasm", n) for n in (9, 10, 12)
    }


@pytest.mark.parametrize("kind", ["opaque", "with resets", "gates"])
def test_a_qiskit_circuit(kind):
    built, making = QuantumCircuit(4, 2), QuantumCircuit(2, name="EPR")
    making.reset([0, 1])
    making.h(0)
    making.cx(0, 1)
    epr = Gate("EPR", 2, []) if kind == "opaque" else making.to_instruction()
    for _ in range(2):
        built.append(epr, [2, 3])
        built.cx(0, 2)
        built.measure(2, 0)
        with built.if_test((0, 1)):
            built.x(3)
        built.cry(0.4, 3, 1)
        built.h(3)
        built.measure(3, 1)
        with built.if_test((1, 1)):
            built.z(0)
    program = inquir.import_circuit(
        built, place=[0, 1, 0, 1], pair=() if kind == "gates" else "EPR"
    )
    assert_proved(HEADER + "qreg q[2]; cry(0.8) q[0], q[1];", program, 2)
    built.append(Instruction("unknown", 1, 0, []), [0])
    with pytest.raises(inquir.InputError, match=r":17: .*'unknown'"):
        inquir.import_circuit(built, place=[0, 1, 0, 1], pair="EPR")


# memq-dqc.

MEMQ_ORIGINAL = f"""{HEADER_3}qubit[4] q; bit[2] c;
    h q[1]; cx q[1], q[0]; x q[1]; cz q[2], q[1]; cry(0.3) q[1], q[2]; swap q[0], q[3];
    cp(pi / 8) q[3], q[1]; c[0] = measure q[0]; c[1] = measure q[3];"""
MEMQ = """OPENQASM 3.0;
include "builder/distgates.inc";
include "stdgates.inc";
qubit[2] q0;
qubit[2] q1;
qubit[2] c0;
qubit[2] c1;
bit[2] c;
h q0[0];
catent q0[0], q1[1], c0[0], c1[0];
rcx q0[0], q1[1], c0[0], c1[0];
x q0[0];
rcz q1[0], q0[0], c1[0], c0[0];
rcry(0.3) q0[0], q1[0], c0[0], c1[0];
catdisent q0[0], q1[1], c0[0], c1[0];
swap q0[0], q0[1];
rswap q1[1], q0[0], c1[0], c0[0], c1[1], c0[1];
swap q1[0], q1[1];
cp(pi / 8) q0[0], q0[1];
c[0] = measure q1[0];
c[1] = measure q0[0];
"""


@pytest.mark.parametrize(
    "text",
    [
        MEMQ,
        re.sub(r"(c[01])\[(\d)\]", lambda found: f"{found[1]}[{int(found[2]) + 2}]", MEMQ),
        re.sub(r", c[01]\[\d\]|qubit\[2\] c[01];", "", MEMQ),
    ],
    ids=["plain", "numbered on from the data qubits", "with no pairs assigned"],
)
def test_memq(text):
    assert_proved(MEMQ_ORIGINAL, inquir.import_circuit(text, original=MEMQ_ORIGINAL), 3)
    wrong = inquir.import_circuit(text.replace("pi / 8", "pi / 4"), original=MEMQ_ORIGINAL)
    assert inquir.verify(MEMQ_ORIGINAL, wrong).verdict == "different"
    with pytest.warns(inquir.InquirWarning, match="--original"):
        assert inquir.cost(inquir.import_circuit(text)).epr_pairs == 3
    with pytest.raises(inquir.InputError, match=r":9:1: the gates are not those"):
        inquir.import_circuit(text, original=MEMQ_ORIGINAL.replace("h q", "t q"))


# Refusals.


@pytest.mark.parametrize(
    ("body", "options", "message"),
    [
        ("\ncx q[0], q[1];", {"starts": "q"}, r":7:1: gate 'cx' acts across nodes, on q\[0\] on"),
        ("h q[0]; cx q[0], q[1];", {}, ":6:9: gate 'cx' acts across nodes"),
        ("h q[0];\ncx q[0], q[1];", {"original": CX}, r":7:1: .*q\[0\] is in use at line 6"),
        (f"{PAIR}{TELEGATE}h e[0]; cx e[0], e[1];", {}, ":9:9: .*needs new or reset qubits"),
        ("reset e; ry(1) e[0]; cx e[0], e[1];", {}, "no maximally entangled state"),
        ("m[0] = measure q[0]; h e[0]; if (m[0]) cx e[0], e[1];", {}, "depend on a condition"),
        ("ccx q[0], e[0], q[1];", {}, "gate 'ccx' acts across nodes"),
        ("opaque epr a, b; epr e[0], e[1];", {}, ":6:18: .*give --pair epr"),
        ("epr q[0];", {"pair": "epr"}, ":6:1: 'epr' makes a pair, so it takes two"),
        ("inv @ epr e[0], e[1];", {"pair": "epr"}, "takes no modifier"),
        ("h q;", {"place": None}, r":3:1: nothing says which node q\[0\] is on"),
        ("h q;", {"place": "q=0,1,2"}, "gives 3 nodes, but q has 2 qubits"),
        ("h q;", {"place": "q=left"}, "numbers of nodes"),
        ("h q;", {"place": "Q=0"}, "did you mean 'q'"),
        ("h q;", {"place": "q=0,"}, "takes NAME=VALUE"),
        ("h q;", {"starts": "q[0],q[0]"}, r"both start in q\[0\]"),
        ("h q;", {"ends": "q[0]=q[1]"}, r"both end in q\[1\]"),
        ("h q;", {"starts": "r=q", "original": CX}, "original circuit does not have"),
        ("h q; h e;", {"original": f"{HEADER_3}qubit[3] r; h r;"}, "with --starts"),
        ("h q;", {"outputs": "c"}, "no register of bits"),
        ("h q;", {"operations": "qubit r;"}, "holds only 'def' and 'gate'"),
        ("f q[0], q[1];", {"operations": "def f(qubit a) { }"}, "takes 1 argument, not 2"),
    ],
)
def test_refusals(body, options, message):
    with pytest.raises(inquir.InputError, match=message):
        imported(body, **options)


@pytest.mark.parametrize(
    ("body", "machine", "message"),
    [
        ("h node1[0];", "linear:1", r"node1\[0\] is on node 1, but the machine has only 1 node"),
        (
            "\ncx node0[0], node0[2];",
            inquir.Machine(node="line:3"),
            ":4:1: sites 0 and 2 of node 0",
        ),
        ("h node0[2];", inquir.Machine("linear:2", node="line:2"), "no site 2 of node 0"),
        (
            "reset node0[1]; reset node1[1]; h node0[1]; cx node0[1], node1[1];",
            inquir.Machine("linear:2", node="line:3"),
            "no link joins site 1 of node 0",
        ),
    ],
)
def test_a_machine_that_does_not_fit(body, machine, message):
    with pytest.raises(inquir.MachineError, match=message):
        inquir.import_circuit(f"{HEADER_3}qubit[3] node0; qubit[3] node1; {body}", machine)


# The command.


def test_a_league_table_is_one_sweep(tmp_path):
    flags, original = ["--topology=linear:2", "--qubits-per-node=3"], SAMPLES / "original.qasm"
    for name, *own in (
        ("by_hand", "--place=alice=0", "--place=bob=1"),
        ("telegates", "--place=0,0,1,1,0,1", f"--operations={SAMPLES / 'telegates.inc'}"),
    ):
        arguments = [SAMPLES / f"{name}.qasm", f"--original={original}", *own, *flags]
        assert tool("inquir", "import", *arguments, "-o", tmp_path / f"{name}.inq").stderr == ""
    files = [tmp_path / "by_hand.inq", tmp_path / "telegates.inq", original]
    tool("inquir", "sweep", *files, *flags, "--jobs=1", "-o", tmp_path / "league.csv")
    rows = csv.DictReader((tmp_path / "league.csv").read_text("utf-8-sig").splitlines())
    assert [(row["strategy"], row["epr_pairs"]) for row in rows] == [
        ("", "1"),
        ("", "3"),
        ("optimize", "1"),
    ]


def test_mlir_keeps_the_lines_of_the_file(tmp_path):
    source, output = SAMPLES / "by_hand.qasm", tmp_path / "program.mlir"
    tool("inquir", "import", source, "--place=alice=0,bob=1", "-o", output)
    places = [op.location for op in inquir.load(output).walk() if op.name == "inquir.gen_ent"]
    assert [(at.filename.data, at.line.data) for at in places] == [(str(source), 12)] * 2


def test_a_refusal_leaves_the_output_alone(tmp_path):
    (output := tmp_path / "program.inq").write_text("kept")
    result = tool("inquir", "import", "-", "--place=q=0,1", "-o", output, stdin=CX)
    assert (result.returncode, output.read_text()) == (2, "kept")
    assert result.stderr.startswith("<stdin>:3:13: error: gate 'cx' acts across nodes")


def test_a_report_shows_imported_programs_beside_a_compiled_one(tmp_path):
    flags = ["--topology=linear:2", "--qubits-per-node=3"]
    source, place = SAMPLES / "telegates.qasm", "--place=0,0,1,1,0,1"
    tool("inquir", "import", source, place, *flags, "-o", "theirs.inq", cwd=tmp_path)
    arguments = [SAMPLES / "original.qasm", *flags, "--beside=theirs.inq", "-o", "page.html"]
    assert tool("inquir", "report", *arguments, cwd=tmp_path).returncode == 0
    page = (tmp_path / "page.html").read_text()
    assert "<th>optimize</th><th>baseline</th><th>theirs.inq</th>" in page
    assert "<td>EPR pairs</td><td>1</td><td>1</td><td>3</td>" in page


@pytest.mark.parametrize("text", ["", "// the export failed\n"])
def test_an_empty_file_is_refused(tmp_path, text):
    (source := tmp_path / "failed.qasm").write_text(text)
    with pytest.raises(inquir.InputError, match="the input is empty"):
        inquir.import_circuit(source)


TELEPORT = """qubit[2] a; qubit[2] b; bit[4] m;
h a[1]; cx a[1], b[0]; {}; m[0:1] = measure a; {};
swap b[0], b[1]; t b[1];"""


@pytest.mark.parametrize(
    "spelling",
    [
        ("cx a[0], a[1]; h a[0]", "if (m[1]) x b[0]; if (m[0]) z b[0]"),
        ("cx a[1], a[0]; h a[1]", "if (m[0]) x b[0]; if (m[1]) z b[0]"),
    ],
)
def test_a_teleported_qubit_is_followed_into_a_qubit_that_was_never_used(spelling):
    original, file = f"{HEADER_3}qubit[1] q; t q;", HEADER_3 + TELEPORT.format(*spelling)
    assert_proved(original, inquir.import_circuit(file, place="a=0,b=1", original=original), 1)


def test_results_may_share_a_register_with_the_protocols_bits():
    original = CX + "bit[2] c = measure q;"
    file = TWO_NODES.replace("[2] m", "[4] m") + PAIR + TELEGATE + "m[2:3] = measure q;"
    assert_proved(original, inquir.import_circuit(file, place=PLACE, outputs="c=m[2:3]"), 1)
    with pytest.raises(inquir.InputError, match=r"m\[4\], which the file does not declare"):
        inquir.import_circuit(file, place=PLACE, outputs="c=m[2:4]")


@pytest.mark.parametrize("qubits", [2, 3])
def test_a_gate_across_nodes_is_named_before_a_count_that_does_not_fit(qubits):
    body = "h e[0]; cx e[0], e[1]; cx q[0], e[0];\ncx e[0], e[1]; cx e[1], q[1];"
    with pytest.raises(inquir.InputError, match=":7:1: gate 'cx' acts across nodes"):
        imported(body, original=f"{HEADER_3}qubit[{qubits}] r; h r;")


@pytest.mark.parametrize("ending", ["reset {};", "bit c = measure {0}; reset {0};"])
def test_the_circuit_may_reset_a_qubit_where_it_was_teleported_to(ending):
    spelling = "cx a[0], a[1]; h a[0]", "if (m[1]) x b[0]; if (m[0]) z b[0]"
    original = f"{HEADER_3}qubit[1] q; t q;" + ending.format("q[0]")
    file = HEADER_3 + TELEPORT.format(*spelling) + ending.format("b[1]")
    assert_proved(original, inquir.import_circuit(file, place="a=0,b=1", original=original), 1)


def test_a_protocol_that_teleports_in_a_loop_comes_back():
    p = inquir.Protocol("linear:2")
    p.x(qubit := p.qubit(0))
    p.random(0)
    with p.repeat(3):
        p.teleport(qubit, 1)
        p.x(qubit)
        p.teleport(qubit, 0)
    p.output("c", p.measure(qubit))
    assert inquir.run(inquir.import_circuit(inquir.export(p, "qasm3")), shots=8).counts == {"0": 8}
