"""Against the real other tools: Qiskit, Aer, Stim, Catalyst's output, xDSL and native MLIR."""

import json
import re
import shutil
import subprocess
import sys
from collections import Counter
from random import Random

import numpy as np
import pytest
import stim
from helpers import (
    CLIFFORD,
    DATA,
    EXAMPLES,
    STRATEGIES,
    assert_same_unitary,
    assert_samples,
    line,
    qiskit_circuit,
    qiskit_distribution,
    random_circuit,
    tool,
)
from qiskit import ClassicalRegister, QuantumCircuit, QuantumRegister, qasm3, transpile
from qiskit.circuit import Clbit, Qubit, library
from qiskit.circuit.classical import expr
from qiskit.quantum_info import random_clifford, random_unitary
from qiskit_aer import AerSimulator
from xdsl.transforms.canonicalize import CanonicalizePass
from xdsl.transforms.common_subexpression_elimination import CommonSubexpressionElimination

import inquir
from inquir.frontends.loading import default_context


def aer_counts(circuit, names, shots=1500):
    """Counts of the named registers alone."""
    simulator, found = AerSimulator(seed_simulator=1), Counter()
    runnable = transpile(circuit, simulator, optimization_level=0)
    for key, count in simulator.run(runnable, shots=shots).result().get_counts().items():
        words = dict(zip((r.name for r in circuit.cregs), key.split()[::-1]))
        found[" ".join(words[name] for name in names[::-1])] += count
    return found


@pytest.mark.parametrize("strategy", STRATEGIES)
@pytest.mark.parametrize("seed", range(4))
def test_aer_runs_the_openqasm_3_output_to_the_sources_distribution(seed, strategy):
    text = random_circuit(Random(seed), 4, 3, dynamic=True, measured=True)
    program = inquir.distribute(text, line(2, 1, 1), strategy=strategy)
    circuit = qasm3.loads(inquir.export(program, "qasm3"))
    assert {r.name for r in circuit.qregs} <= {
        "data0",
        "data1",
        "data2",
        "comm0_1",
        "comm1_0",
        "comm1_2",
        "comm2_1",
        "scratch",
    }
    assert_samples(aer_counts(circuit, ["m", "c"], 600), qiskit_distribution(qiskit_circuit(text)))


def test_any_bit_expression_reaches_qiskit():
    text = """0 { a = init(); b = init(); c = init(); H a; H b; x = measure a; y = measure b;
        Ry(1.0)[x ^ y] c; H[!(x & y) | 0] c; if x | y { S c; H c; } z = measure c;
        output r[0] = z; output r[1] = x ^ !y; output r[2] = x & z;
        output r[3] = 1; output r[4] = z; }"""
    counts = inquir.run(text, line(3), shots=10**6).counts
    program = inquir.distribute(text, line(3))
    expected = {key: count / 10**6 for key, count in counts.items()}
    assert_samples(aer_counts(inquir.to_qiskit(program), ["r"]), expected)


def test_names_never_collide_or_turn_into_syntax():
    names = ["free", "world", "output", "outcomes", "data0", "s", "output_", "Big"]
    registers = "".join(f"creg {name}[1];" for name in names)
    measures = "".join(
        f"measure {'q1[0]' if n % 2 else 'q[10]'} -> {name}[0];" for n, name in enumerate(names)
    )
    source = f"qreg q[11]; qreg q1[1]; qreg init[1]; {registers} x init; cx init, q1; {measures}"
    program = inquir.distribute(
        source, inquir.Machine("linear:2", 12), strategy="baseline", effort=0
    )
    expected = "1 0 1 0 1 0 1 0"
    assert inquir.run(inquir.export(program, "inq"), shots=2).counts == {expected: 2}
    assert inquir.verify(source, inquir.export(program, "inq")).verdict == "same"
    assert aer_counts(inquir.to_qiskit(program), names, 2) == {expected: 2}
    assert (
        stim.Circuit(inquir.export(program, "stim")).reference_sample()[-8:].tolist()
        == [False, True] * 4
    )


def test_qiskit_names_stay_text():
    name = 'a b"; }\n// x'
    source = QuantumCircuit(QuantumRegister(1, name + "q"), ClassicalRegister(1, name))
    source.x(0)
    source.measure(0, 0)
    program = inquir.distribute(source)
    for target in ("mlir", "inq"):
        assert inquir.verify(source, inquir.export(program, target)).verdict == "same"
    assert inquir.to_qiskit(program).cregs[0].name == name
    assert stim.Circuit(inquir.export(program, "stim")).num_observables == 1


@pytest.mark.parametrize("strategy", STRATEGIES)
def test_stim_runs_the_stim_output(strategy):
    text = random_circuit(Random(5), 5, 30, gates=CLIFFORD, measured=True)
    circuit = stim.Circuit(
        inquir.export(inquir.distribute(text, "ring:4", strategy=strategy), "stim")
    )
    rows = circuit.compile_sampler(seed=1).sample(3000)[:, :-6:-1]
    assert "rec[" in str(circuit)
    assert_samples(
        Counter("".join(str(int(b)) for b in row) for row in rows),
        qiskit_distribution(qiskit_circuit(text)),
    )


@pytest.mark.parametrize("gate", ["t q;", "rz(1e-20) q;", "measure q -> c; if(c==1) h q;"])
def test_stim_output_refuses_what_stim_cannot_do(gate):
    with pytest.raises(inquir.InputError, match="Stim takes only"):
        inquir.export(inquir.distribute(f"qreg q[1]; creg c[1]; {gate}"), "stim")


@pytest.mark.parametrize(
    "gate",
    [
        *(
            library.iSwapGate(),
            library.ECRGate(),
            library.RYYGate(0.3),
            library.XXPlusYYGate(0.2, 0.5),
        ),
        *(
            library.CXGate(ctrl_state=0),
            library.CUGate(1, 2, 3, 4, ctrl_state=0),
            library.CCZGate(),
        ),
        *(
            library.MCXGate(4, ctrl_state=5),
            library.MCPhaseGate(0.4, 3),
            library.RC3XGate(),
            library.C3SXGate(),
        ),
        *(
            library.RZGate(0.7).control(2, annotated=False),
            library.SwapGate().control(2, annotated=True),
        ),
        *(
            library.QFTGate(3),
            library.UnitaryGate(random_unitary(4, seed=1)),
            random_clifford(3, seed=1),
        ),
        library.UnitaryGate(random_unitary(2, seed=2)).control(1, annotated=False),
        library.GlobalPhaseGate(0.3).control(1, annotated=False),
    ],
    ids=lambda gate: gate.name,
)
def test_qiskit_gates(gate):
    source = QuantumCircuit(gate.num_qubits)
    source.append(gate, source.qubits[::-1])
    assert_same_unitary(source, source)


def test_qiskit_control_flow_and_loose_bits():
    source = QuantumCircuit([Qubit(), Qubit(), Clbit()], register := ClassicalRegister(2, "c"))
    with source.for_loop(range(3)) as turn:
        source.rx(turn * np.pi / 3, 0)
    source.measure(0, register[1])
    with source.if_test(
        expr.logic_and(expr.equal(register, 2), expr.logic_not(register[0]))
    ) as otherwise:
        source.x(1)
    with otherwise:
        source.h(1)
    source.measure(1, 0)
    with pytest.warns(inquir.InquirWarning, match="counts omit 1 bit"):
        program = inquir.distribute(source)
    assert inquir.run(program, shots=20).counts == {"10": 20}
    assert aer_counts(inquir.to_qiskit(program), ["c", "c_"], 5) == {"1 10": 5}


def test_a_qiskit_loop_on_a_measurement_is_kept():
    source = QuantumCircuit(1, 1)
    with source.while_loop((0, False)):
        source.h(0)
        source.measure(0, 0)
    assert str(inquir.load(source)).count("circuit.do") == 1


CATALYST = DATA / "catalyst"


@pytest.mark.parametrize("as_properties", [False, True])
@pytest.mark.parametrize("name", ["gates", "loops"])
def test_catalyst_gives_its_recorded_probabilities(name, as_properties):
    text = (CATALYST / f"{name}.mlir").read_text()
    if as_properties:
        text, changed = re.subn(r'("quantum\.\w+"\([^()]*\)) (\{.*?\}) :', r"\1 <\2> :", text)
        assert changed > 5
    recorded = json.loads((CATALYST / "probabilities.json").read_text())[name]
    width = len(recorded).bit_length() - 1
    counts = inquir.run(inquir.load(text, format="catalyst"), "linear:2", shots=10**7).counts
    assert_samples(counts, {f"{n:0{width}b}"[::-1]: chance for n, chance in enumerate(recorded)})


def test_catalyst_feedback():
    counts = inquir.run(CATALYST / "feedback.mlir", shots=4000).counts
    assert_samples(counts, dict.fromkeys(("0001", "0100", "1011", "0011"), 0.25))


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (
            '"stablehlo.sine"',
            '"chlo.erf"',
            "parameter of 'RX' cannot be known at compile time.*'chlo.erf'",
        ),
        ('"scf.for"', '"scf.forall"', "'scf.forall' cannot be unrolled"),
        ('"CRY"', '"Mystery"', "gate 'Mystery' is not supported"),
        ('"quantum.probs"', '"quantum.expval"', "'quantum.expval' is not supported"),
    ],
)
def test_catalyst_refusals_name_the_cause_and_the_line(old, new, message):
    with pytest.raises(inquir.InputError, match=message) as caught:
        inquir.load((CATALYST / "loops.mlir").read_text().replace(old, new), format="catalyst")
    assert caught.value.position.line > 1


def test_a_catalyst_argument_is_free():
    text = (CATALYST / "loops.mlir").read_text().replace("llvm.emit_c_interface", "")
    assert inquir.parameters(inquir.load(text)) == ["arg0[0]", "arg0[1]", "arg0[2]"]


def test_plain_xdsl_opt_has_the_plug_in():
    result = tool(
        "xdsl-opt",
        EXAMPLES / "adder.qasm",
        "-p",
        'distribute{topology="cube"},canonicalize,cse,dce',
        "-t",
        "cost-json",
    )
    assert (
        json.loads(result.stdout)
        == inquir.cost(inquir.distribute(EXAMPLES / "adder.qasm", "cube")).as_dict()
    )


@pytest.mark.parametrize("seed", range(5))
def test_xdsls_own_passes_keep_the_meaning(seed):
    def tidied(module):
        for step in (CommonSubexpressionElimination(), CanonicalizePass()):
            step.apply(default_context(), module)
        return module

    text = random_circuit(Random(seed), 4, 6, dynamic=True)
    assert (
        inquir.verify(
            text, tidied(inquir.distribute(tidied(inquir.load(text)), "linear:3"))
        ).verdict
        == "same"
    )


MLIR_OPT = next(
    filter(None, map(shutil.which, ["mlir-opt", *(f"mlir-opt-{n}" for n in range(30, 18, -1))])),
    None,
)


@pytest.mark.skipif(MLIR_OPT is None, reason="mlir-opt (version 19 or later) is not installed")
@pytest.mark.parametrize("strategy", STRATEGIES)
def test_a_round_trip_through_native_mlir(strategy):
    stored = DATA / "release-0.1"
    flags = ("--distribute", f"--topology={stored / 'machine.json'}", f"--strategy={strategy}")

    def through_mlir_opt(*arguments):
        generic = tool("inquir-opt", *arguments, "--print-op-generic").stdout
        command = [MLIR_OPT, "--allow-unregistered-dialect"]
        return subprocess.run(
            command, input=generic, capture_output=True, text=True, check=True
        ).stdout

    expected = tool("inquir-opt", *flags, stored / "circuit.mlir", "-t", "cost-json").stdout
    assert "epr_pairs" in expected
    program, circuit = (
        through_mlir_opt(*flags, stored / "circuit.mlir"),
        through_mlir_opt(stored / "circuit.mlir"),
    )
    assert tool("inquir-opt", "-t", "cost-json", stdin=program).stdout == expected
    assert tool("inquir-opt", *flags, "-t", "cost-json", stdin=circuit).stdout == expected


@pytest.mark.parametrize(
    ("name", "shown"), [("foreign_dialect", "'1111'"), ("own_partition", "same, proved (")]
)
def test_the_embedding_examples(name, shown):
    result = subprocess.run(
        [sys.executable, "-W", "error", EXAMPLES / f"{name}.py"], capture_output=True, text=True
    )
    assert (result.stderr, shown in result.stdout) == ("", True)


def test_a_foreign_operation_on_qubits_is_refused_by_name():
    text = """circuit.program { %a = circuit.qubit "q[0]"  %b = circuit.qubit "q[1]"
        circuit.gate cx %a, %b
        "other.pulse"(%a, %b) : (!circuit.qubit, !circuit.qubit) -> () }"""
    with pytest.raises(inquir.InputError, match=r":3:9: 'other.pulse' touches"):
        inquir.distribute(text)
