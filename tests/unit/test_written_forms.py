"""What we write is read back, by us and by others, and leans on no undefined state."""

import subprocess

import pytest
from helpers import DATA, STRATEGIES, line, tool
from qiskit import ClassicalRegister, QuantumCircuit, QuantumRegister
from qiskit.quantum_info import random_unitary
from test_interchange import MLIR_OPT, aer_counts

import inquir

NAMES = [
    *(
        "résultat",
        "结果",
        "π",
        "😀",
        'é"\\',
        "",
        " ",
        "a\nb\r\t\0",
        "a\u00a0\u2028b",
        "//! width 1",
    ),
    *("c[0]", "0", "1e5", "a.b", "if", "true", "def", "switch", "pragma", "box", "cnot", "ccz"),
    *("outcomes", "loc", "_", "output", "measure", "OPENQASM", "nop", "U", "duration", "ns"),
]


@pytest.mark.parametrize("target", ["mlir", "inq", "qasm3", "generic", "circuit"])
def test_any_register_name_is_read_back(target, tmp_path):
    source = QuantumCircuit(
        *(QuantumRegister(1, f"{name}é") for name in NAMES[:2]),
        *(ClassicalRegister(1, name) for name in NAMES),
    )
    source.x(0)
    source.cx(0, 1)
    source.measure(1, range(0, len(NAMES), 2))
    program = inquir.load(source) if target == "circuit" else inquir.distribute(source, line(1, 1))
    text = inquir.export(program, target if target in ("inq", "qasm3") else "mlir")
    if target == "generic":
        text = tool("inquir-opt", "--print-op-generic", stdin=text).stdout
    (path := tmp_path / "saved").write_text(text, "utf-8")
    for key in inquir.run(path, shots=3).counts:
        assert key.endswith(" ".join("01" * (len(NAMES) // 2)))
    if target != "qasm3":
        assert inquir.verify(source, inquir.distribute(path)).verdict == "same"


def test_qiskit_gets_every_name_back():
    source = QuantumCircuit(QuantumRegister(1), *(ClassicalRegister(1, name) for name in NAMES))
    assert [r.name for r in inquir.to_qiskit(inquir.distribute(source)).cregs] == NAMES


@pytest.mark.parametrize("target", ["mlir", "inq", "qasm3"])
@pytest.mark.parametrize("source", ["qreg q[2];", "creg c[2];"])
def test_a_program_that_does_nothing_is_read_back(source, target):
    text = inquir.export(inquir.distribute(source), target)
    assert inquir.run(text, shots=1).counts == inquir.run(source, shots=1).counts


LOCATED = """module {
  "circuit.program"() ({
    %0 = "circuit.qubit"() <{slot = "q[0]"}> : () -> !circuit.qubit loc(#loc3)
    %1 = "circuit.qubit"() <{slot = "q[1]"}> : () -> !circuit.qubit loc(#loc2)
    circuit.gate cx %0, %1 loc(fused<"why">[#loc1, "b.py":7])
  }) : () -> () loc(#loc1)
} loc(#loc)
#loc = loc(unknown)
#loc1 = loc("a.py":3:4 to :9)
// #loc2 = loc("comment.py":1:1)
#loc2 = loc("é.py":5:6 to 7:8)
#loc3 = loc(callsite("name"(#loc1) at #loc2))
"""


def test_location_aliases_are_read_and_used_in_messages():
    assert inquir.cost(inquir.distribute(LOCATED, line(1, 1))).epr_pairs == 1
    with pytest.raises(inquir.MachineError, match=r"^é\.py:5:6: the circuit is too wide"):
        inquir.distribute(LOCATED, line(1))


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("loc(#loc2)\n    c", "loc(#loc9)\n    c", ":4:.*the location #loc9 is not defined"),
        ("loc(unknown)", "loc(#loc)", "levels of nesting"),
        ('"q[1]"', '"\udce9[1]"', ":4:.*not UTF-8"),
    ],
)
def test_faulty_mlir(old, new, message):
    with pytest.raises(inquir.InquirError, match=message):
        inquir.load(LOCATED.replace(old, new))


def test_lines_are_right_after_accents():
    text = f'circuit.program {{ %a = circuit.qubit "{"é" * 60}[0]"\n%b = circuit.qubit "b" }}'
    with pytest.raises(inquir.InputError, match=":2:1:"):
        inquir.load(text)


@pytest.mark.skipif(MLIR_OPT is None, reason="mlir-opt (version 19 or later) is not installed")
@pytest.mark.parametrize("flags", [[], ["--mlir-print-local-scope"]])
def test_what_mlir_opt_prints_with_debug_information(flags):
    stored = (DATA / "release-0.1" / "program.mlir").read_text().replace('"c[', '"é[')
    generic = tool("inquir-opt", "--print-op-generic", stdin=stored).stdout
    command = [MLIR_OPT, "--allow-unregistered-dialect", "--mlir-print-debuginfo", *flags]
    printed = subprocess.run(command, input=generic, capture_output=True, text=True, check=True)
    assert "loc(" in printed.stdout and "\\C3\\A9" in printed.stdout
    assert inquir.export(printed.stdout, "inq") == inquir.export(stored, "inq")


@pytest.mark.parametrize("strategy", STRATEGIES)
def test_to_qiskit_maps_any_input_whatever_state_the_other_qubits_start_in(strategy):
    source = QuantumCircuit(5)
    for a, b in ((0, 3), (1, 2), (3, 1), (0, 2)):
        source.cx(a, b)
        source.ry(0.4, a)
    source.swap(0, 3)
    compiled = inquir.to_qiskit(inquir.distribute(source, line(2, 2, 2), strategy=strategy))
    starts, ends = (
        [compiled.metadata[key][f"q[{n}]"] for n in range(4)] for key in ("starts", "ends")
    )
    prepare = QuantumCircuit(5)
    for qubit in range(4):
        prepare.unitary(random_unitary(2, seed=qubit), qubit)
    undo = prepare.compose(source).inverse()

    trial = compiled.copy_empty_like()
    trial.x(sorted(set(range(trial.num_qubits)) - set(starts)))
    for step in prepare.data:
        trial.append(step.operation, [starts[prepare.find_bit(q).index] for q in step.qubits])
    trial.compose(compiled, inplace=True)
    for step in undo.data:
        trial.append(step.operation, [ends[undo.find_bit(q).index] for q in step.qubits])
    trial.add_register(check := ClassicalRegister(4, "check"))
    trial.measure(ends, check)
    assert aer_counts(trial, ["check"], 20) == {"0000": 20}


def test_a_source_qubit_never_starts_in_a_used_place():
    text = "0 { a = init(); X a; free a; b = init(q[0]); output q[0] = b; }"
    compiled = inquir.to_qiskit(inquir.distribute(text, line(1)))
    start = compiled.qubits[compiled.metadata["starts"]["q[0]"]]
    assert [step.name for step in compiled.data if start in step.qubits] == []
    assert [step.name for step in compiled.data] == ["reset", "x"]
