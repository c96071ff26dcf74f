"""Wide programs: those with feedback are proved, and wrong ones are refuted and located."""

import importlib
import json
import re
from random import Random

import pytest
from helpers import HEADER_3, ROOT, STRATEGIES

import inquir
from inquir.analysis.equivalence import simulated

WIDTH = 30
OPERANDS = ", ".join(f"q[{n}]" for n in range(25))


def layers(count, measured=False, angle="0.3"):
    turns = "".join(
        f"ry({angle} + {n / 9}) q[{n}]; rz({0.2 + n / 7}) q[{n}];" for n in range(WIDTH)
    )
    links = ["".join(f"cx q[{n}], q[{n + 1}];" for n in range(k, WIDTH - 1, 2)) for k in (0, 1)]
    body = "".join(turns + links[layer % 2] for layer in range(count))
    return f"{HEADER_3}qubit[{WIDTH}] q; bit[{WIDTH}] c; {body}" + "c = measure q;" * measured


def lines_of(source, machine="linear:3", **options):
    program = inquir.distribute(source, machine, **{"effort": 0, **options})
    return inquir.export(program, "inq").splitlines()


def changed(source, lines, pattern, new, skip=0, **options):
    """The number of a line that matches, and the verdict with that line changed."""
    at = [n for n, line in enumerate(lines) if re.search(pattern, line)][skip]
    text = "\n".join([*lines[:at], re.sub(pattern, new, lines[at]), *lines[at + 1 :]])
    return at + 1, inquir.verify(source, text, **options)


def node_of(lines, number):
    return max(int(line.split()[0]) for line in lines[:number] if re.match(r"\d+ \{", line))


@pytest.fixture
def benchmark(monkeypatch):
    monkeypatch.syspath_prepend(ROOT / "benchmarks")
    return importlib.import_module


@pytest.mark.parametrize("strategy", STRATEGIES)
@pytest.mark.parametrize(
    "dynamic",
    [
        "c[0] = measure q[1]; if (c[0]) { ccx q[0], q[15], q[28]; }",
        "c[0] = measure q[1]; if (c[0]) { cswap q[5], q[15], q[28]; } s q[5]; rz(0.4) q[5];",
        "c[0] = measure q[1]; if (c[0]) { c[0] = measure q[2]; } else { swap q[0], q[20]; }",
        "cx q[2], q[25]; cx q[1], q[25]; c[1] = measure q[1]; if (c[1]) x q[25]; h q[1]; t q[1];",
        "cx q[3], q[27]; reset q[3]; h q[3]; cx q[3], q[17]; c[0] = measure q[3]; ry(1) q[3];",
        "c[0] = measure q[0]; cx q[17], q[0]; c[1] = measure q[0]; rz(2) q[17]; rx(1) q[17];",
        "c[0] = measure q[4]; cx q[25], q[4]; c[1] = measure q[4]; h q[4]; c[2] = measure q[25];",
    ],
)
def test_feedback_among_rotations_is_proved(dynamic, strategy):
    source = layers(2) + dynamic
    result = inquir.verify(source, "\n".join(lines_of(source, "ring:4", strategy=strategy)))
    assert (result.proved, result.method) == (True, "Pauli rotations")


@pytest.mark.parametrize("seed", range(3))
def test_random_dynamic_circuits_are_proved(seed, benchmark):
    assert inquir.verify(*benchmark("dynamic").compiled(seed)).proved


@pytest.mark.parametrize(
    ("body", "slip"),
    [
        (f"h q; ctrl(24) @ p(0.3) {OPERANDS}; h q;", ("0.3", "0.31")),
        (f"reset q; h q; ctrl(24) @ x {OPERANDS}; c = measure q;", ("reset q;", "reset q[1:24];")),
        (f"h q; x q; ctrl(24) @ z {OPERANDS}; x q; h q;" * 2, ("x q; h q;", "x q[1:24]; h q;")),
    ],
)
def test_gates_with_many_controls_are_proved(body, slip):
    source = f"{HEADER_3}qubit[25] q; bit[25] c; {body}"
    program = "\n".join(lines_of(source, "ring:4"))
    result = inquir.verify(source, program)
    assert (result.proved, result.method) == (True, "sum over paths")
    assert not inquir.verify(source.replace(*slip), program).proved


def test_outcomes_that_are_erased_together_are_not_taken_for_independent():
    """Each run of the program is one of the circuit's, but only half of those ever happen."""
    source = f"{HEADER_3}qubit[1] q; bit[2] c; c[0] = measure q; h q; c[1] = measure q;"
    program = """0 { a = init(q[0]); m = measure a; H a; n = measure a; X[n] a;
    output c[0] = m; output c[1] = 0; output q[0] = a; }"""
    assert inquir.verify(source, program).verdict == "different"


@pytest.mark.parametrize("measured", [False, True])
def test_a_dropped_correction_names_its_measurement(measured, benchmark):
    lines = lines_of(source := layers(4, measured))
    number, result = changed(source, lines, r"[XZ]\[\w+\] q\d+;", "")
    read = re.findall(r"\bm\d+", lines[number - 1])
    wanted = benchmark("faults").Text(lines).measurements(number - 1, read)
    named = [place for place in result.places if place.kind == "measurement"]
    assert result.verdict == "different"
    assert {place.line - 1 for place in named} == wanted
    assert all(place.node == node_of(lines, place.line) for place in named)
    assert f"measurement at node {named[0].node}, line {named[0].line}" in str(result)


@pytest.mark.parametrize("strategy", STRATEGIES)
@pytest.mark.parametrize("measured", [False, True])
@pytest.mark.parametrize(
    ("pattern", "new"), [(r"Ry\(.*", ""), (r"Ry\(", "Ry(1"), (r"CX q\d+ q\d+;", "")]
)
def test_a_wrong_gate_is_found_at_its_line(pattern, new, measured, strategy):
    lines = lines_of(source := layers(4, measured), strategy=strategy)
    number, result = changed(source, lines, pattern, new, skip=17)
    (place,) = result.places
    assert (result.verdict, result.method) == ("different", "what does not cancel")
    assert (place.kind, place.node) == ("gate", node_of(lines, number))
    assert place.line <= number <= place.last_line
    assert place.line == place.last_line or not new
    assert json.loads(json.dumps(result.as_dict()))["places"] == [place._asdict()]


def test_a_slip_in_a_protocol_is_found():
    lines = lines_of(source := layers(3))
    number, result = changed(source, lines, r"H e\d+;", "")
    (place,) = result.places
    assert result.verdict == "different"
    assert place.line <= number <= place.last_line <= number + 1


def teleporting(before="", move="CX e b; CX b e;", correction="Z[n] b;", turn="Ry(0.5) b;"):
    """The verdict on a program that turns q[0], moves it to node 1, and turns it again."""
    idle = " ".join(f"w{n} = init(q[{n}]); H w{n}; output q[{n}] = w{n};" for n in range(1, 20))
    source = "qreg q[20]; h q; rx(0.3) q[0]; rz(0.7) q[0]; ry(0.5) q[0];"
    program = f"""0 {{ s = open[0,1]; {idle} a = init(q[0]); H a;
    {before and "u = genEnt[1](w); CX a u; i = measure u; free u; recv(s, j:j); Z[j] a;"}
    Rx(0.3) a; Rz(0.7) a; e = genEnt[1](l); CX a e; H a; m = measure e; n = measure a;
    free a; free e; send[1](s, m:m); send[1](s, n:n); }}
    1 {{ s = open[0,1]; {before}
    e = genEnt[0](l); b = init();
    {move} free e;
    recv(s, m:m); recv(s, n:n); X[m] b; {correction}
    {turn} output q[0] = b; }}"""
    machine = inquir.Machine("linear:2", qubits_per_node=20)
    return inquir.verify(source, program, machine)


@pytest.mark.parametrize("move", ["CX e b;", "CX b e;", ""])
def test_a_half_that_is_freed_before_it_has_moved_is_named(move):
    assert teleporting().proved
    assert teleporting(move=move).places == (("gate", 1, 7, 7),)


def test_a_wasted_pair_is_not_blamed_for_another_fault():
    wasted = "u = genEnt[0](w); H u; j = measure u; free u; send[0](s, j:j);"
    assert teleporting(wasted).proved
    assert teleporting(wasted, turn="Ry(0.6) b;").places == (("gate", 1, 9, 9),)
    assert teleporting(wasted, correction="").places[0] == ("measurement", 0, 3, 3)


def test_a_fault_that_nothing_can_show_is_not_called_different():
    """Neither a phase before a measurement, nor a gate whose control was reset, does anything."""
    right = layers(2) + "reset q[3]; {} rx(0.5) q[4]; {} c = measure q;"
    for extra in (("cx q[3], q[4];", ""), ("", "cp(0.4) q[4], q[20];"), ("crx(1) q[3], q[9];", "")):
        program = "\n".join(lines_of(right.format(*extra)))
        assert inquir.verify(right.format("", ""), program).verdict != "different"
    wrong = "\n".join(lines_of(right.format("cx q[4], q[3];", "")))
    assert inquir.verify(right.format("", ""), wrong).verdict == "different"


def test_a_fault_counts_only_beyond_the_tolerance():
    source = layers(3)
    program = "\n".join(lines_of(source + "rx(0.02) q[7];" + "h q;"))
    verdicts = [
        inquir.verify(source + "h q;", program, tolerance=e).verdict for e in (0.005, 0.011)
    ]
    assert verdicts == ["different", "same"]


def test_faults_are_found_with_free_parameters_in_loops_and_on_chips():
    free = layers(2, angle="theta").replace("qubit[", "input float theta; qubit[", 1)
    looped = layers(1).replace("ry(", "for int k in [1:6] { ry(", 1) + "}"
    nodes = [{"num_of_qubits": 17, "gates": ["rz", "sx", "x", "cz"]}] * 2
    for source, machine in (
        (free, "linear:3"),
        (looped, "linear:3"),
        (layers(2), {"nodes": nodes, "connections": [[0, 1, 1]]}),
    ):
        lines = lines_of(source, machine)
        number, result = changed(source, lines, r"C[XZ] q\d+ q\d+;", "", skip=3)
        assert result.verdict == "different"
        assert result.places[0].node == node_of(lines, number)


def test_a_turn_that_differs_is_located_though_the_whole_is_unknown():
    source = layers(1).replace("ry(", "for int k in [1:1000000000] { ry(", 1) + "}"
    lines = lines_of(source)
    number, result = changed(source, lines, r"Ry\(", "Ry(1", skip=-1)
    assert result.verdict == "unknown"
    assert f"node {node_of(lines, number)}, line {number}" in result.evidence


def test_a_simulation_with_too_many_outcomes_is_given_up_early(benchmark, monkeypatch):
    source = benchmark("dynamic").dynamic_circuit(Random(5), 18, 200) + "reset q; h q; reset q;"
    spent = []
    monkeypatch.setattr(simulated.Comparison, "on", lambda self, *_, **__: give_up(self, spent))
    branch = "b = init(); H b; m = measure b; free b; if m { e = init(); free e; }"
    text = re.sub(r"(?m)^0 \{", "0 {" + branch, "\n".join(lines_of(source)))
    assert inquir.verify(source, text).verdict == "unknown"
    assert 0 < sum(spent) < 2e9


def give_up(comparison, spent):
    spent.append(comparison.budget)
    raise inquir.errors.LimitError("spent")


def test_a_place_that_lasts_to_the_end_of_an_imported_file_ends_at_its_last_line():
    head = f"{HEADER_3}qubit[2] q;\n"
    body = """qubit[2] e; bit[2] m; h e[0]; cx e[0], e[1];
        cx q[0], e[0]; m[0] = measure e[0]; if (m[0]) x e[1];
        cx e[1], q[1]; h e[1];
        m[1] = measure e[1];"""
    original = head + "cx q[0], q[1];"
    program = inquir.import_circuit(head + body, place="q=0,1,e=0,1", original=original)
    measurement, gate = inquir.verify(original, program).places
    assert (measurement.line, gate.node, gate.line, gate.last_line) == (7, 0, 3, 7)


def test_a_correction_does_not_belong_before_its_measurement():
    original = f"{HEADER_3}qubit[1] a; ry(0.3) a; t a;"
    file = f"""{HEADER_3}qubit[1] a; qubit[2] e; bit[2] m; ry(0.3) a;
        h e[0]; cx e[0], e[1]; cx a, e[0];
        m[0] = measure e[0];
        h a; m[1] = measure a[0]; if (m[1]) z e[1];
        t e[1];"""
    program = inquir.import_circuit(file, place="a=0,e=0,1", original=original)
    measurement, gate = inquir.verify(original, program).places
    assert (measurement.line, gate.node) == (5, 1)
    assert gate.line <= 6 <= gate.last_line
