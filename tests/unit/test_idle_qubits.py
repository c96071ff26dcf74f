import pytest
from helpers import line, tool

import inquir

MAPPED = """qreg q[127]; creg c[2]; x q[5]; barrier q; barrier q[7]; cx q[5], q[90];
swap q[90], q[33]; measure q[5] -> c[0]; measure q[33] -> c[1];"""


@pytest.mark.parametrize(
    "options", [{"effort": 0}, {"effort": 1}, {"strategy": "teledata"}], ids=str
)
@pytest.mark.parametrize("machine", [line(2, 2), line(1, 1, 1)], ids=["roomy", "full"])
def test_idle_qubits_need_no_room(machine, options):
    program = inquir.distribute(MAPPED, machine, **options)
    assert inquir.verify(MAPPED, program).verdict == "same"
    assert inquir.run(program, shots=5).counts == {"11": 5}


def test_a_circuit_may_be_all_idle():
    assert inquir.cost(inquir.distribute("qreg q[9]; barrier q;", line(1))).total_time == 0


def test_the_baseline_keeps_every_declared_qubit():
    with pytest.raises(inquir.MachineError, match="too wide: it needs 127 qubits"):
        inquir.distribute(MAPPED, line(2, 2), strategy="baseline")


def test_too_wide_counts_the_qubits_in_use():
    with pytest.raises(inquir.MachineError, match="needs 3 qubits, but the machine holds 2"):
        inquir.distribute(MAPPED, line(1, 1))


def test_a_named_topology_is_sized_for_all_declared_qubits():
    assert '"num_of_qubits": 64' in inquir.export(inquir.distribute(MAPPED, "linear:2"), "inq")


def test_the_ir_stays_valid_pass_by_pass():
    flags = ("--distribute", "--topology=linear:2", "--qubits-per-node=2", "--verify-each")
    result = tool("inquir-opt", *flags, "-f", "qasm", stdin=MAPPED)
    assert (result.stderr, result.returncode) == ("", 0)


def test_a_report_goes_without_a_baseline_that_does_not_fit(tmp_path):
    flags = ("--topology=linear:2", "--qubits-per-node=2", "-o", tmp_path / "out.html")
    result = tool("inquir", "report", "-", *flags, stdin=MAPPED)
    assert result.returncode == 0
    assert result.stderr.startswith("warning: <stdin>:1:1: the baseline is left out")
    assert "<th>optimize</th></tr>" in (tmp_path / "out.html").read_text()
