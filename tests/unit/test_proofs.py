import importlib
import re
from random import Random

import pytest
from helpers import (
    HEADER,
    HEADER_3,
    ROOT,
    SCALE,
    STRATEGIES,
    TOFFOLI,
    qiskit_circuit,
    random_circuit,
)
from qiskit import qasm2, transpile
from qiskit.quantum_info import Operator
from structured import ladders

import inquir
from inquir.analysis.equivalence import paths, rotations, stepping_stone
from inquir.analysis.equivalence.proof import NoProofError
from inquir.analysis.equivalence.verdict import verify_program
from inquir.dialects import circuit
from inquir.dialects.modules import only_unit
from inquir.flat import instructions as ins
from inquir.gates.table import Gate
from inquir.inputs import system_and_machine
from inquir.machine.model import Pool
from inquir.runtime.loading import load_program


def assert_proved(source, program, method):
    result = inquir.verify(source, program)
    assert (result.verdict, result.proved, result.method) == ("same", True, method)


def verified_by(method, source, program):
    unit = only_unit(inquir.load(source), circuit.ProgramOp)
    loaded = load_program(*system_and_machine(inquir.load(program), None, roomy=True))
    return verify_program(unit, loaded, only=method)


def brickwork(random, width, layers):
    """Generic two-qubit blocks, each with more CX gates than it needs."""
    lines = []
    for _ in range(layers):
        order = random.sample(range(width), width)
        for a, b in zip(order[::2], order[1::2]):
            for _ in range(4):
                angles = [random.uniform(-3, 3) for _ in range(4)]
                lines.append("u3({},{},{}) q[{a}]; ry({}) q[{b}];".format(*angles, a=a, b=b))
                lines.append(f"cx q[{a}],q[{b}];")
    return f"{HEADER}qreg q[{width}];" + "\n".join(lines)


def respelled(source, basis, level):
    options = {"basis_gates": basis, "optimization_level": level, "seed_transpiler": 0}
    return qasm2.dumps(transpile(qiskit_circuit(source), **options))


@pytest.mark.parametrize("basis", [["cx", "u3"], ["cz", "rz", "sx", "x"]])
def test_blocks_that_qiskit_resynthesised_are_proved(basis):
    source = brickwork(Random(0), 30, 3)
    other = respelled(source, basis, 3)
    assert other.count("\nc") < source.count("\nc")
    assert_proved(source, inquir.distribute(other, "linear:2", effort=0), "Pauli rotations")


def test_respelled_toffolis_are_proved():
    source = random_circuit(Random(0), 24, 30, gates=("ccx", "cx"))
    other = respelled(source, ["rxx", "rz", "rx"], 2)
    assert_proved(
        source, inquir.distribute(other, "linear:2", strategy="baseline"), "Pauli rotations"
    )


def without_line(text, start):
    at = text.index(start)
    return text[:at] + text[text.index("\n", at) :]


def chain(width, first):
    links = "".join(f"cx q[{n}], q[{n + 1}];" for n in range(width - 1))
    return f"qreg q[{width}]; creg c[{width}]; {first} {links}"


def one_node(width, body=""):
    starts = "".join(f"q{n} = init(q[{n}]);" for n in range(width))
    return f"0 {{ {starts} {body} {''.join(f'output q[{n}] = q{n};' for n in range(width))} }}"


@pytest.mark.parametrize("strategy", STRATEGIES)
def test_wide_dynamic_circuits_are_proved(strategy):
    feedback = (
        "creg m[2]; measure q[3] -> m[0]; reset q[3]; measure q[30] -> m[1]; if(m==1) x q[7];"
        "if(m==3) ry(0.3) q[20]; if(m==2) cx q[0],q[35]; if(m==0) reset q[9]; rx(1) q;"
    )
    source = chain(36, "ry(1) q;") + feedback + "measure q -> c;"
    program = inquir.distribute(source, "linear:3", strategy=strategy, effort=0)
    assert_proved(source, program, "Pauli rotations")


def test_a_conjunction_that_is_uncomputed_by_measurement_is_proved():
    toffoli = TOFFOLI.format("q0", "q1", "a").replace(",", " ")
    for old, new in (("tdg", "Tdg"), ("cx", "CX"), ("h ", "H "), ("t ", "T ")):
        toffoli = toffoli.replace(old, new)
    body = f"a = init(); {toffoli} CX a q2; H a; m = measure a; free a; CZ[m] q0 q1;"
    source = "qreg q[3]; ccx q[0],q[1],q[2];"
    assert_proved(source, one_node(3, body), "sum over paths")
    assert (
        inquir.verify(source, one_node(3, body.replace("CZ[m]", "CZ[!m]"))).verdict == "different"
    )


def test_a_ladder_of_toffolis_is_proved_equal_to_one_gate():
    rungs = ["ccx q[0],q[1],q[5];", "ccx q[2],q[5],q[6];", "ccx q[3],q[6],q[4];"]
    ladder = "".join([*rungs[::-1], *rungs[1:], *rungs[1::-1], rungs[1]])
    program = inquir.distribute("qreg q[7]; c4x q[0],q[1],q[2],q[3],q[4];", "linear:3", effort=0)
    assert_proved(f"qreg q[7]; {ladder}", program, "sum over paths")


def test_a_wide_ladder_in_another_gate_set_is_proved_through_its_plain_spelling(monkeypatch):
    source = respelled(qasm2.dumps(ladders(Random(0), 12)), ["rx", "ry", "rz", "rxx"], 1)
    program = inquir.distribute(source, "linear:3", objective="pairs")
    assert_proved(source, program, "sum over paths")
    # A wrong hint must prove nothing, even if the program matches it.
    right = stepping_stone._plainly
    monkeypatch.setattr(stepping_stone, "_plainly", lambda steps: right(without_last_gate(steps)))
    assert inquir.verify(source + "rz(0.3) q[0];", program).verdict == "different"


def without_last_gate(steps):
    last = [step for step in steps if step.gate][-1]
    return [step for step in steps if step is not last]


def test_the_tableau_finds_a_fault_in_a_wide_clifford_circuit_with_a_conjunction():
    ring = "".join(f"cz q[{n}], q[{(n + 1) % 40}];" for n in range(40))
    feedback = "measure q[0] -> m[0]; measure q[1] -> m[1]; if(m==3) h q[2];"
    source = f"qreg q[40]; creg m[2]; h q; {ring} {feedback}"
    program = inquir.distribute(source + "z q[9];", "linear:2", effort=0)
    assert verified_by("stabilizer tableau, sampled", source, program).verdict == "different"
    assert verified_by("stabilizer channels", source, program).verdict == "unknown"


def test_a_phase_before_a_final_measurement_does_not_matter():
    measured = "".join(f"m{n} = measure q{n}; output c[{n}] = m{n};" for n in range(30))
    source = "qreg q[30]; creg c[30]; ry(1) q; measure q -> c;"
    turns = "".join(f"Ry(1.0) q{n};" for n in range(30))
    phases = "T q0; S q1; CZ q2 q3; CX q4 q5; Rz(0.3) q5; CX q4 q5;"
    assert_proved(source, one_node(30, turns + phases + measured), "Pauli rotations")
    assert inquir.verify(source, one_node(30, phases + turns + measured)).verdict == "different"


@pytest.mark.parametrize("prove", [rotations.prove, paths.prove])
def test_rounding_is_summed(prove, monkeypatch):
    monkeypatch.setattr("inquir.analysis.equivalence.proof.TOLERANCE", 1e-10)
    start, end = ins.Init(Pool(0), (0,), "q[0]"), ins.Output("q[0]", (0,))
    turn = ins.Apply(Gate("rz", (9e-13,)), (0,))
    prove([start, *[turn] * 100, end], [start, end], ["q[0]"])
    with pytest.raises(NoProofError, match="add up"):
        prove([start, *[turn] * 120, end], [start, end], ["q[0]"])


def test_a_qubit_that_the_circuit_leaves_alone_need_not_appear():
    assert_proved("qreg q[2]; h q[0]; t q[1]; tdg q[1];", one_node(1, "H q0;"), "Pauli rotations")
    result = inquir.verify("qreg q[2]; h q[0]; t q[1];", one_node(1, "H q0;"))
    assert result.verdict == "different"
    assert "q[1]" in result.evidence


def test_measured_states_are_not_mistaken_for_equal():
    source = chain(24, "reset q[0]; ry(0.7) q[0];") + "measure q -> c;"
    coins = "".join(f"H q{n}; m{n} = measure q{n}; output c[{n}] = m{n};" for n in range(24))
    assert inquir.verify(source, one_node(24, coins)).verdict == "different"
    text = inquir.export(inquir.distribute(source, "linear:3", effort=0), "inq")
    assert inquir.verify(source, text).proved
    assert inquir.verify(source, without_line(text, "  X[")).verdict == "different"


@pytest.mark.parametrize(("flips", "witness"), [("x q;", "all-zero input"), ("", "q[27], q[28]")])
def test_a_fault_on_one_input_is_found_and_named(flips, witness):
    operands = ", ".join(f"q[{n}]" for n in range(30))
    source = f"{HEADER_3}qubit[30] q; {flips} ctrl(29) @ x {operands}; {flips}"
    result = inquir.verify(source, one_node(30))
    assert result.verdict == "different"
    assert witness in result.evidence


def test_a_clifford_difference_names_its_qubits():
    result = inquir.verify("qreg q[40]; id q; z q[17];", one_node(40))
    assert result.verdict == "different"
    assert re.findall(r"q\[\d+\]", result.evidence) == ["q[17]", "q[17]"]


def test_the_answer_says_how_strong_it_is():
    # A branch that allocates is beyond the symbolic methods, and 14 qubits beyond all inputs.
    branch = "b = init(); H b; m = measure b; free b; if m { e = init(); free e; }"
    links = "".join(f"CX q{n} q{n + 1};" for n in range(13))
    sampled = inquir.verify(chain(14, "t q[0];"), one_node(14, f"{branch} T q0; {links}"))
    proved = inquir.verify("qreg q[1]; t q;", one_node(1, branch + "T q0;"))
    assert str(sampled).startswith("same, sampled (")
    assert str(proved).startswith("same, proved (")
    assert (sampled.as_dict()["proved"], proved.as_dict()["proved"]) == (False, True)
    assert not inquir.Equivalence("same", "method", "evidence").proved


def test_no_method_misjudges_a_mutant(monkeypatch):
    monkeypatch.syspath_prepend(ROOT / "benchmarks")
    mutants = importlib.import_module("mutants")
    seen = set()
    for seed in range(4):
        for wrong, verdicts, text in mutants.judged(seed):
            assert ("same" if wrong else "different") not in verdicts.values(), (verdicts, text)
            seen.update(verdicts.items())
            seen.add(wrong)
    wanted = dict.fromkeys(mutants.FORCED, "same") | {"what does not cancel": "different"}
    assert seen >= {True, *wanted.items()}


def wandering(text, random):
    """The program with qubits moved on the way, by a SWAP or two CX gates into a fresh qubit."""
    lines = []
    for line in text.splitlines():
        lines.append(line)
        found = re.fullmatch(r" *(?:H|T|\w+ = measure) (q\d+);", line)
        if found and random.random() < 0.3:
            q = found[1]
            move = random.choice(("SWAP {0} {1};", "CX {0} {1}; CX {1} {0};"))
            lines.append(f"spare = init(); {move.format(q, 'spare')} free {q};")
            lines.append(f"{q} = init(); {move.format('spare', q)} free spare;")
    return "\n".join(line for line in lines if not line.startswith("//!"))


@pytest.mark.parametrize("method", ["Pauli rotations", "sum over paths"])
def test_moves_inside_a_node_keep_a_proof(method):
    source = random_circuit(Random(1), 24, 40, gates=("cx", "ccx", "h"), measured=True)
    text = inquir.export(inquir.distribute(source, "linear:3", strategy="teledata"), "inq")
    moved = wandering(text, Random(0))
    assert moved.count("spare = init") > 20
    assert verified_by(method, source, moved).proved


def feedback_circuit(lines):
    return "\n".join([HEADER_3, "qubit[6] q; bit[2] m;", *lines])


def test_a_rotation_stays_behind_conditional_gates_whose_listing_turns_the_frame():
    head = ["ccx q[0], q[3], q[2];", "m[0] = measure q[4];", "m[1] = measure q[3];"]
    head += ["if (m[0]) cz q[5], q[0];"]
    last = ["if (m[1]) crx(1.3) q[1], q[0];", "ry(0.3) q[0];"]
    source, swapped = (feedback_circuit(head + order) for order in (last, last[::-1]))
    program = inquir.distribute(source, "linear:1", strategy="baseline")
    assert verified_by("Pauli rotations", source, program).proved
    assert not verified_by("Pauli rotations", swapped, program).proved
    assert verified_by("what does not cancel", source, program).verdict != "different"


def unitary(lines, ones):
    """That of the statements, where the bits named in `ones` are 1."""
    kept = [re.sub(r"if \S+ ", "", text) for text in lines if text[0] != "i" or text[6] in ones]
    text = "\n".join([HEADER, "qreg q[3];", *kept])
    return Operator(qasm2.loads(text, custom_instructions=qasm2.LEGACY_CUSTOM_INSTRUCTIONS))


@pytest.mark.parametrize("seed", range(25 * SCALE))
def test_dense_feedback_is_never_misjudged(seed):
    """Each circuit is compared with its own program, and with that of two lines exchanged."""
    random = Random(seed)

    def gate(names):
        name = random.choice(names)
        qubits = random.sample(range(3), 1 + name.startswith("c") + name.startswith("cc"))
        return f"{name} {', '.join(f'q[{n}]' for n in qubits)};"

    def statement():
        if random.random() < 0.4:
            return gate(("ccx", "t", "ry(0.3)", "rx(0.5)", "cx", "h"))
        arm = gate(("cz", "cx", "s", "h", "ch", "crx(1.3)", "crz(0.7)", "sx"))
        return f"if (m[{random.randrange(2)}]) {arm}"

    head, lines = ["m[0] = measure q[3]; m[1] = measure q[4];"], [statement() for _ in range(8)]
    source, at = feedback_circuit(head + lines), random.randrange(3, 7)
    exchanged = [*lines[:at], lines[at + 1], lines[at], *lines[at + 2 :]]
    for body in (lines, exchanged):
        program = inquir.distribute(feedback_circuit(head + body), "linear:1", strategy="baseline")
        is_same = all(unitary(lines, m).equiv(unitary(body, m)) for m in ("", "0", "1", "01"))
        truth = "same" if is_same else "different"
        for method in ("Pauli rotations", "what does not cancel"):
            assert verified_by(method, source, program).verdict in (truth, "unknown")
