"""Generated applications, run by NetQASM's own SDK and executor."""

import math
from pathlib import Path
from random import Random

import pytest
import yaml
from helpers import (
    EXAMPLES,
    HEADER,
    STRATEGIES,
    assert_samples,
    line,
    qiskit_circuit,
    qiskit_distribution,
    random_circuit,
    tool,
)
from netqasm_network import Network
from qiskit import ClassicalRegister, QuantumCircuit, QuantumRegister
from qiskit.circuit import Parameter

import inquir
from inquir.machine.choice import MachineChoice

BELL = HEADER + "qreg q[2]; creg c[2]; h q[0]; cx q[0], q[1]; measure q -> c;"


def written(folder, source, machine, **options):
    inquir.to_netqasm(inquir.distribute(source, machine, **options), folder)
    return Network(folder)


def assert_runs_right(folder, circuit, machine, shots, **options):
    registers = [(register.name, register.size) for register in circuit.cregs]
    counts = written(folder, circuit, machine, **options).counts(shots, *registers)
    assert_samples(counts, qiskit_distribution(circuit))


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def test_the_adder_on_the_cube(tmp_path):
    flags = ("--distribute", "--topology=cube", "-t", "netqasm", "-o", tmp_path / "new" / "apps")
    result = tool("inquir-opt", EXAMPLES / "adder.qasm", *flags)
    assert (result.returncode, result.stdout, result.stderr) == (0, "", "")
    circuit = qiskit_circuit((EXAMPLES / "adder.qasm").read_text())
    registers = [(register.name, register.size) for register in circuit.cregs]
    counts = Network(tmp_path / "new" / "apps").counts(3, *registers)
    assert_samples(counts, qiskit_distribution(circuit))


def test_teleportation_with_feed_forward(tmp_path):
    circuit = qiskit_circuit(
        HEADER + "qreg q[3]; creg a[1]; creg b[1]; creg c[1]; u3(1, 2, 3) q[0]; h q[1];"
        "cx q[1], q[2]; cx q[0], q[1]; h q[0]; measure q[0] -> a[0]; measure q[1] -> b[0];"
        "if (b == 1) x q[2]; if (a == 1) z q[2]; u3(-1, -3, -2) q[2]; measure q[2] -> c[0];"
    )
    assert_runs_right(tmp_path, circuit, line(1, 1, 1), 40)


def test_a_non_clifford_circuit_on_four_nodes(tmp_path):
    circuit = qiskit_circuit(
        HEADER + "qreg q[4]; creg c[4]; ry(0.7) q[0]; h q[1]; cx q[0], q[2]; cp(2.1) q[1], q[2];"
        "h q[1]; ccx q[1], q[2], q[3]; rx(0.4) q[0]; measure q -> c;"
    )
    assert_runs_right(tmp_path, circuit, line(1, 1, 1, 1), 100)


@pytest.mark.parametrize("seed", range(6))
def test_a_circuit_and_its_inverse_give_a_certain_outcome(tmp_path, seed):
    random = Random(seed)
    there = qiskit_circuit(random_circuit(random, 4, 5))
    circuit = QuantumCircuit(4)
    circuit.x([0, 3])
    circuit.compose(there, inplace=True)
    circuit.barrier()
    circuit.compose(there.inverse(), inplace=True)
    circuit.measure_all()
    machine = MachineChoice("linear:2", node="line:4") if seed == 3 else line(2, 1, 2, capacity=2)
    assert_runs_right(tmp_path, circuit, machine, 2, strategy=STRATEGIES[seed % 3])


def test_measurements_and_resets_under_conditions(tmp_path):
    circuit = qiskit_circuit(
        HEADER + "qreg q[3]; creg m[2]; creg c[3]; h q[0]; x q[1]; measure q[0] -> m[0];"
        "if (m == 1) measure q[1] -> m[1]; if (m == 3) cx q[1], q[2]; if (m == 0) reset q[1];"
        "measure q -> c;"
    )
    assert_runs_right(tmp_path, circuit, line(1, 1, 1), 16)


def written_by_hand(folder, processes, nodes=3):
    machine = str(line(*[2] * nodes)).replace("'", '"')
    inquir.to_netqasm(f"//! machine {machine}\n{processes}", folder)
    return Network(folder)


def test_messages_find_their_recv_in_any_order(tmp_path):
    network = written_by_hand(
        tmp_path,
        """
        0 { s = open[0,1,2]; send[2](s, b:0); send[2](s, a:1); send[2](s, unread:1);
            send[1](s, go:1); }
        1 { s = open[0,1,2]; recv(s, go:g); send[2](s, b:g); }
        2 { s = open[0,1,2]; recv(s, a:x); recv(s, b:y); recv(s, b:z);
            output c[0] = x; output c[1] = y; output c[2] = z; }
        """,
    )
    assert network.shot() == {"c[0]": 1, "c[1]": 0, "c[2]": 1}


def test_branches_that_communicate_or_stop(tmp_path):
    network = written_by_hand(
        tmp_path,
        """
        0 { s = open[0,1]; q = init(); H q; m = measure q; free q; send[1](s, m:m);
            output c[0] = m;
            if m { e = genEnt[1](l); X e; a = measure e; free e; send[1](s, a:a); } }
        1 { s = open[0,1]; recv(s, m:m);
            if m { e = genEnt[0](l); } else { stop; }
            b = measure e; free e; recv(s, a:a); d = a ^ b; output c[1] = d; }
        """,
    )
    assert set(network.counts(16, ("c", 2))) == {"00", "11"}


def test_processes_that_share_a_node_take_turns(tmp_path):
    network = written_by_hand(
        tmp_path,
        """
        0 { e = genEnt[1](second); a = measure e; free e; output c[0] = a; }
        0 { e = genEnt[1](first); X e; a = measure e; free e; output c[1] = a; }
        1 { e = genEnt[0](first); b = measure e; free e; output c[2] = b;
            f = genEnt[0](second); d = measure f; free f; output c[3] = d; }
        """,
    )
    assert set(network.counts(8, ("c", 4))) <= {"0010", "0100", "1011", "1101"}


def test_an_unsafe_program_is_refused(tmp_path):
    with pytest.raises(inquir.ExecutionError, match="deadlock"):
        written_by_hand(tmp_path / "apps", "0 { e = genEnt[1](l); free e; }")
    assert contents(tmp_path) == {}


def test_angles_are_kept_to_a_millionth(tmp_path):
    rotate, random = written(tmp_path, BELL, line(1, 1)).apps[0]["rotate"], Random(0)
    for angle in (0, 2e-6, -1e-9, math.pi, -math.pi / 4, *(random.gauss(0, 9) for _ in range(999))):
        turns = []
        rotate(lambda n, d, turns=turns: turns.append((n, d)), angle)
        assert all(0 < n < 256 and 0 <= d < 32 for n, d in turns)
        assert (
            abs(math.remainder(sum(n * math.pi / 2**d for n, d in turns) - angle, math.tau)) < 1e-6
        )


def test_names_stay_text(tmp_path):
    name = 'é"\'\\\n{0}"""); raise SystemExit #'
    circuit = QuantumCircuit(QuantumRegister(1, name + "q"), ClassicalRegister(1, name))
    circuit.x(0)
    circuit.measure(0, 0)
    assert written(tmp_path, circuit, line(1, 1)).shot() == {f"{name}[0]": 1}


def test_the_network_file_has_the_machines_errors(tmp_path):
    written(tmp_path, BELL, line(1, 1, link={"fidelity": 0.9}, local_cx_error=1e-5))
    network = yaml.safe_load((tmp_path / "network.yaml").read_text())
    assert network["nodes"][1]["gate_fidelity"] == 0.99999
    mixed = 1 - network["links"][0]["fidelity"]  # SquidASM's chance of a fully mixed pair
    assert 1 - mixed + mixed / 4 == pytest.approx(0.9, abs=1e-11)


def test_a_pair_worse_than_a_mixed_one_is_written_as_mixed(tmp_path):
    with pytest.warns(inquir.InquirWarning, match="no pairs of fidelity 0.1"):
        written(tmp_path, BELL, line(1, 1, link={"fidelity": 0.1}))
    assert yaml.safe_load((tmp_path / "network.yaml").read_text())["links"][0]["fidelity"] == 0


def test_netqasm_init_finds_the_parameters_and_its_inputs_run(tmp_path):
    names = ["w[0]", "w_0", "lambda"]
    circuit = QuantumCircuit(3, 3)
    for qubit, name in enumerate(names):
        circuit.rx(Parameter(name), qubit)
    circuit.measure(range(3), range(3))
    network = written(tmp_path, circuit, line(3))
    assert tool("netqasm", "init", cwd=tmp_path).returncode == 0
    inputs = yaml.safe_load((tmp_path / "node0.yaml").read_text())
    assert inputs == {"w_0_": None, "w_0": None, "lambda_": None}
    wanted = {"c[0]": 1, "c[1]": 0, "c[2]": 1}
    assert network.shot(w_0_=math.pi, w_0=0, lambda_=math.pi) == wanted
    assert network.shot(**dict(zip(names, (math.pi, 0, math.pi)))) == wanted


def test_our_old_files_go_and_others_stay(tmp_path):
    written(tmp_path, BELL, line(1, 1, 1))
    (tmp_path / "notes.txt").write_text("mine")
    written(tmp_path, BELL, line(1, 1))
    names = ["app_node0.py", "app_node1.py", "network.yaml", "notes.txt", "roles.yaml"]
    assert sorted(contents(tmp_path)) == names


@pytest.mark.parametrize("name", ["network.yaml", "app_node0.py", "app_node5.py"])
def test_an_edited_or_foreign_file_is_never_overwritten(tmp_path, name):
    written(tmp_path, BELL, line(1, 1))
    with open(tmp_path / name, "a") as file:
        file.write("# mine\n")
    before = contents(tmp_path)
    with pytest.raises(
        inquir.InputError, match=f"{name}.*not written by inquir, or has been edited"
    ):
        written(tmp_path, BELL, line(2, 2, 2))
    assert contents(tmp_path) == before


@pytest.mark.parametrize("failing", [1, 5, 8])
def test_a_failure_half_way_leaves_the_folder_as_it_was(tmp_path, monkeypatch, failing):
    written(tmp_path, BELL, line(1, 1))
    before, replace, calls = contents(tmp_path), Path.replace, iter(range(99))

    def unreliable(source, target):
        if next(calls) == failing:
            raise OSError(28, "No space left on device")
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", unreliable)
    with pytest.raises(inquir.InputError, match="No space left"):
        written(tmp_path, BELL, line(2, 2, 2))
    assert contents(tmp_path) == before


def test_the_target_needs_a_folder():
    result = tool("inquir-opt", "--distribute", "-t", "netqasm", stdin=BELL)
    assert (result.returncode, "-o FOLDER" in result.stderr) == (2, True)
