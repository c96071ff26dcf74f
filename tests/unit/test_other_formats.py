"""A file that we cannot read is named for what it is."""

import io

import pytest
import stim
from qiskit import QuantumCircuit, qpy

import inquir


def as_qpy():
    qpy.dump(QuantumCircuit(1), written := io.BytesIO())
    return written.getvalue()


SAMPLES = {
    "QPY.*qpy.load": as_qpy(),
    "Bloqade.*allow_parallel": b'KIRIN {qasm2.core};\ninclude "qelib1.inc";\n',
    "QIR.*export OpenQASM": b"define void @main() #0 {\n  ret void\n}\n",
    "RevLib.*MQT Core": b"# adder\n.version 2.0\n.numvars 2\n.begin\nt2 a b\n.end\n",
    r"\.qc.*PyZX": b".v a b\nBEGIN\ntof a b\nEND\n",
    "Quil.*pyquil": b"DECLARE ro BIT[1]\nX 0\nMEASURE 0 ro[0]\n",
    "Cirq.*read_json": b'{\n  "cirq_type": "Circuit",\n  "moments": []\n}',
    "machine.*--topology": b'{"nodes": [], "connections": []}',
    "Python.*inquir.load": b"from qiskit import QuantumCircuit\n",
}


@pytest.mark.parametrize("name", ["circuit", "circuit.txt", "circuit.qasm"])
@pytest.mark.parametrize("message", SAMPLES)
def test_the_message_names_the_format_and_a_way_out(message, name, tmp_path):
    (tmp_path / name).write_bytes(SAMPLES[message])
    with pytest.raises(inquir.InputError, match=message):
        inquir.load(tmp_path / name)


def test_a_format_of_ours_is_read_or_faulted_under_any_name(tmp_path):
    (path := tmp_path / "circuit.quil").write_text("OPENQASM 2.0; qreg q[1]; x q;")
    assert inquir.run(path, shots=1).counts == {"": 1}
    path.write_text("OPENQASM 2.0; qreg q[1]; y2 q;")
    with pytest.raises(inquir.InputError, match="unknown gate 'y2'"):
        inquir.load(path)


def test_a_stim_circuit_under_another_formats_name_is_pointed_out(tmp_path):
    stim.Circuit("R 0 1\nTICK\nCX 0 1").to_file(path := tmp_path / "circuit.qasm")
    with pytest.raises(inquir.InputError, match="looks like a Stim circuit; end its name in"):
        inquir.load(path)


def test_no_placeholder_is_left_in_a_message():
    with pytest.raises(inquir.InputError, match="after '#'"):
        inquir.load("# comment\n", format="mlir")
