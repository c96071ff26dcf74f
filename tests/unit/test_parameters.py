"""Free parameters, from every reader to every writer, against Qiskit's own binding."""

import math
import pickle
import runpy
from random import Random

import numpy as np
import pytest
from helpers import (
    DATA,
    HEADER_3,
    ROOT,
    SCALE,
    STRATEGIES,
    assert_same_unitary,
    assert_samples,
    line,
    qiskit_circuit,
    qiskit_distribution,
    random_circuit,
    random_machine,
    tool,
)
from netqasm_network import Network
from qiskit import QuantumCircuit, qasm3, transpile
from qiskit.circuit import Parameter, ParameterVector, library
from qiskit.quantum_info import Operator

import inquir
from inquir.binding import parse_assignments
from inquir.gates.angles import substituted
from inquir.gates.formula_text import angle_text, parse_angle

ANSATZES = runpy.run_path(str(ROOT / "benchmarks" / "ansatzes.py"))
A, B = Parameter("a"), Parameter("b")
TURN = HEADER_3 + (
    "input float theta; input angle phi; qubit[2] q; bit[2] c;"
    "ry(2 * theta) q[0]; crx(phi + pi) q[0], q[1]; c = measure q;"
)


def distribution(circuit):
    """Of the source's one register, which `to_qiskit` puts first."""
    found = {}
    for key, chance in qiskit_distribution(circuit).items():
        found[key.split()[-1]] = found.get(key.split()[-1], 0) + chance
    return {key: chance for key, chance in found.items() if chance > 1e-12}


@pytest.mark.parametrize(("name", "width"), [("su2", 4), ("qaoa", 6), ("uccsd", 4)])
def test_an_ansatz_is_compiled_once_for_all_values(name, width):
    (circuit := ANSATZES[name](width)).measure_all()
    program = inquir.distribute(circuit, "linear:2")
    assert "proved (Pauli rotations): all values" in str(inquir.verify(circuit, program))
    draws = np.random.default_rng(0).uniform(-4, 4, (20, circuit.num_parameters))
    numbers = inquir.distribute(circuit.assign_parameters(draws[0]), "linear:2")
    assert inquir.cost(program).epr_pairs <= inquir.cost(numbers).epr_pairs
    flat = circuit.decompose()
    for values in (*draws, 0 * draws[0], 0 * draws[0] + math.pi):
        counts = inquir.run(inquir.bind(program, values), shots=20_000).counts
        assert_samples(counts, qiskit_distribution(flat.assign_parameters(values)))


@pytest.mark.parametrize(("width", "machine"), [(5, "linear:3"), (6, "linear:2")])
def test_a_pauli_feature_map_takes_no_more_pairs_than_with_numbers(width, machine):
    circuit = library.pauli_feature_map(width, reps=2, paulis=["Z", "YY", "ZXZ"])
    numbers = circuit.assign_parameters(np.random.default_rng(0).uniform(-3, 3, width))
    free, bound = (inquir.distribute(c, machine, objective="pairs") for c in (circuit, numbers))
    assert inquir.cost(free).epr_pairs <= inquir.cost(bound).epr_pairs
    assert inquir.verify(circuit, free).proved


def freed(random, text):
    """Most angles become formulas of a few parameters, so that some cancel or add up."""
    numeric, free = qiskit_circuit(text), ParameterVector("v", 3)
    circuit = numeric.copy_empty_like()
    for step in numeric.data:
        if (gate := step.operation).params and gate.name != "if_else":
            x, y = random.choices(free, k=2)
            formulas = (x, -x, x + y, 2 * x + math.pi / 2, x * y, 1e-9 * x, x.sin())
            gate = gate.base_class(*(random.choice((p, *formulas)) for p in gate.params))
        circuit.append(gate, step.qubits, step.clbits)
    return circuit


@pytest.mark.parametrize("seed", range(30 * SCALE))
def test_one_plan_is_right_for_every_value(seed):
    random = Random(seed)
    width = random.randint(2, 4)
    rotations = ("rz", "rx", "p", "cp", "rzz", "rxx", "crz", "cx", "cz", "h", "x", "s", "y")
    text = random_circuit(random, width, 14, gates=rotations if seed % 3 else None)
    circuit = freed(random, text)
    if seed % 5 == 0:
        circuit = transpile(circuit, basis_gates=["rz", "sx", "cz"], optimization_level=1)
    strategy = STRATEGIES[0 if seed % 7 else seed % 3]
    program = inquir.distribute(circuit, random_machine(random, width), strategy=strategy)
    assert inquir.verify(circuit, program).verdict == "same"
    for pool in ((0, math.pi, math.pi / 2), (0.7, -2.1, 5.3)):
        values = random.choices(pool, k=circuit.num_parameters)
        bound = inquir.bind(program, values)
        assert inquir.verify(circuit.assign_parameters(values), bound).verdict == "same"


def test_a_tiny_multiple_is_not_taken_for_nothing():
    circuit = QuantumCircuit(2)
    circuit.cx(0, 1)
    circuit.rx(1e-18 * A, 0)
    circuit.cx(0, 1)
    bound = inquir.bind(inquir.distribute(circuit, line(1, 1)), [1e18])
    assert inquir.verify(circuit.assign_parameters([1e18]), bound).verdict == "same"


EXPRESSIONS = [
    *(A * B, A / B, 1 / (A + 2), -(A**2), (-A) ** 2, 2**A, A**B, (A + B) * (A - B), A - (B - 1)),
    *(A.sin() * B.cos(), A.tan(), A.arcsin(), A.arccos(), A.arctan(), A.exp(), (A * B).log()),
    *(abs(A - B), (A - B).sign(), 1j * A * 1j, (0.5 + 0j) * A + B, A / (B * A + 1) / 3, A * 1e-22),
]


@pytest.mark.parametrize("expression", EXPRESSIONS, ids=str)
def test_an_expression_goes_through_every_form(expression, tmp_path):
    circuit = QuantumCircuit(2, 2)
    circuit.ry(expression, 0)
    circuit.cx(0, 1)
    circuit.measure([0, 1], [0, 1])
    values = {p.name: {"a": 0.3, "b": 0.8}[p.name] for p in circuit.parameters}
    wanted = distribution(circuit.assign_parameters(values))
    program = inquir.distribute(circuit, line(1, 1))
    for target in ("mlir", "inq"):
        text = inquir.export(program, target)
        assert inquir.export(text, target) == text
        assert inquir.verify(circuit, text).proved
    assert distribution(inquir.to_qiskit(program).assign_parameters(values)) == pytest.approx(
        wanted
    )
    again = inquir.distribute(inquir.export(program, "qasm3"), "linear:1", effort=0)
    assert distribution(inquir.to_qiskit(inquir.bind(again, values))) == pytest.approx(wanted)
    inquir.to_netqasm(program, tmp_path)
    (text,) = (p.read_text() for p in tmp_path.glob("app_*") if ".rot_Y, " in p.read_text())
    angle = text.partition(".rot_Y, ")[2].partition(")\n")[0]
    theirs = complex(expression.bind({p: values[p.name] for p in expression.parameters}))
    assert eval(angle, {"math": math, "p": values}) == pytest.approx(theirs, rel=1e-12, abs=0)


@pytest.mark.parametrize(
    "gate",
    [
        library.CUGate(A, B, A + B, -A),
        library.XXPlusYYGate(A, B).control(annotated=True),
        library.RZXGate(A * B).inverse(),
        library.MCPhaseGate(A, 3, ctrl_state=2),
        library.RYGate(A).power(3, annotated=True),
        library.GlobalPhaseGate(A).control(2, annotated=True),
        library.zz_feature_map(2).to_gate(),
    ],
    ids=lambda gate: gate.name,
)
def test_free_gates_have_qiskits_unitary(gate):
    circuit = QuantumCircuit(gate.num_qubits)
    circuit.append(gate, circuit.qubits)
    values = [0.4, 7.9][: circuit.num_parameters]
    assert_same_unitary(inquir.bind(circuit, values), Operator(circuit.assign_parameters(values)))


@pytest.mark.parametrize("name", ["θ", "a+b", 'x"\\', "sin", "pi", "q", "2", "a b[3]", "é\n", "c"])
def test_any_name_stays_a_name(name, tmp_path):
    circuit = QuantumCircuit(2, 2)
    circuit.rx(2 * Parameter(name) - 1, 0)
    circuit.cx(0, 1)
    circuit.measure([0, 1], [0, 1])
    program, value = inquir.distribute(circuit, line(1, 1)), (math.pi + 1) / 2
    for text in (inquir.export(program), inquir.export(program, "inq")):
        assert inquir.run(inquir.bind(text, {name: value}), shots=8).counts == {"11": 8}
    for loaded in (inquir.to_qiskit(program), qasm3.loads(inquir.export(program, "qasm3"))):
        assert distribution(loaded.assign_parameters([value])) == pytest.approx({"11": 1})
    inquir.to_netqasm(program, tmp_path)
    assert Network(tmp_path).shot(**{name: value}) == {"c[0]": 1, "c[1]": 1}


def test_a_sequence_is_in_qiskits_order_even_where_a_parameter_has_gone():
    circuit, vector = QuantumCircuit(2), ParameterVector("w", 12)
    for each in (Parameter("z"), *vector, A, -A, Parameter("w0")):
        circuit.rx(each, 0)
    circuit.cx(0, 1)
    circuit.global_phase = B
    names = [each.name for each in circuit.parameters]
    program = inquir.distribute(circuit, line(1, 1))
    assert inquir.parameters(inquir.export(program, "inq")) == names
    assert [each.name for each in inquir.to_qiskit(program).parameters] == names
    values = list(np.linspace(0, 1, len(names)))
    by_objects = {vector: values[2:14], A: values[0], "b": values[1], "z": values[-1]}
    partly = inquir.bind(program, by_objects)
    assert inquir.parameters(partly) == ["w0"] and inquir.parameters(program) == names
    assert str(inquir.bind(partly, [values[-2]])) == str(inquir.bind(program, values))
    assert "parameters" not in inquir.export(inquir.bind(program, values), "inq")
    assert inquir.verify(circuit.assign_parameters(values), inquir.bind(program, values)).proved


@pytest.mark.parametrize(
    ("values", "message"),
    [
        ({"x": 1}, "unknown parameter 'x'; there are .*theta"),
        ({"thet": 1}, "unknown parameter 'thet'; did you mean 'theta'"),
        ([0.1], "'theta' has no value"),
        ([1, 2, 3], "2 parameters, not 3; the last is 'theta'"),
        *(({"phi": bad}, "'phi' needs a finite real") for bad in (math.nan, -math.inf, None, "1")),
        *(({"phi": bad}, "'phi' needs a finite real") for bad in (1j, True, 10**400, [1, 2], A)),
        ({"theta": 9e307}, "not a finite real number for theta = 9e"),
        ({"phi": 1, Parameter("phi"): 2}, "'phi' is given two values"),
        ({3: 1}, "a parameter or its name"),
        (0.3, "a mapping or a sequence"),
    ],
)
def test_bad_values_name_the_parameter(values, message):
    with pytest.raises(inquir.InputError, match=message):
        inquir.bind(TURN, values)


def test_running_needs_values_and_the_analyses_do_not(tmp_path):
    (source := tmp_path / "turn.qasm").write_text(TURN)
    program = inquir.distribute(source, line(1, 1))
    for action in (inquir.run, lambda given: inquir.export(given, "stim")):
        with pytest.raises(inquir.InputError, match="'theta' has no value; give values with"):
            action(inquir.bind(program, {"phi": 0}))
    assert inquir.check(program).verdict == "safe"
    assert inquir.cost(program) == inquir.cost(inquir.bind(program, [0, 0]))
    (row,) = inquir.sweep([source], topologies=["linear:2"], qubits_per_node=[1])
    assert (row["error"], row["epr_pairs"]) == (None, inquir.cost(program).epr_pairs)


def test_the_tools_bind(tmp_path):
    (source := tmp_path / "turn.qasm").write_text(TURN)
    flags = ("--distribute", "--qubits-per-node=1", "-t", "inq", "-o", out := tmp_path / "out.inq")
    assert tool("inquir-opt", source, *flags, "--bind", "phi=0").stderr == ""
    assert tool("inquir", "run", out, "--bind=theta=pi/2", "--shots=4").stdout == "11: 4\n"
    assert "bind it in the circuit too" in tool("inquir", "verify", source, out).stdout
    assert tool("inquir", "verify", source, out, "--bind=phi=0,theta=1e-1").returncode == 0
    assert tool("inquir", "report", out, "-o", tmp_path / "out.html").returncode == 0
    result = tool("inquir", "run", out, "--bind", "theta=__import__('os').getpid()")
    assert (result.returncode, "in the value of 'theta'" in result.stderr) == (2, True)


def test_a_fault_that_shows_only_for_some_values_is_found():
    text = inquir.export(inquir.distribute(TURN, line(1, 1)), "inq")
    result = inquir.verify(TURN, text.replace("2.0*theta", "2.0*abs(theta)"), seed=1)
    assert (result.verdict, "for random values (phi = " in result.evidence) == ("different", True)


def test_what_cannot_be_proved_is_sampled_and_says_so():
    text = inquir.export(inquir.distribute(TURN, line(1, 1)), "inq")
    result = inquir.verify(TURN, text.replace("2.0*theta", "log(exp(2*theta))"))
    assert (result.verdict, result.proved) == ("same", False)
    assert "only for 3 random sets of values" in result.evidence


def test_merged_toffolis_and_a_tolerance_leave_free_angles_alone():
    body = "cp(x) q[0], q[4]; cp(1e-4) q[1], q[4]; h q[4];"
    ladder = "ccx q[0], q[1], q[2]; ccx q[3], q[4], q[1];" * 2
    source = f"{HEADER_3} input float x; qubit[5] q; {body} {ladder} crz(1e-6 * x) q[1], q[4];"
    assert inquir.verify(source, inquir.distribute(source, "linear:3")).proved
    rough = inquir.distribute(source, "linear:3", tolerance=0.01)
    assert inquir.verify(source, rough, tolerance=0.01).verdict == "same"
    bound = (inquir.bind(each, [1e6]) for each in (source, rough))
    assert inquir.verify(*bound, tolerance=0.01).verdict == "same"


def test_openqasm_computes_with_inputs():
    source = HEADER_3 + (
        "input array[float[64], 2] w; input float[32] t; qubit[2] q;"
        "gate g(a) u, v { rx(a / 2) u; crz(a) u, v; } def f(float a, qubit u) { ry(a * t) u; }"
        "float total = 0; for int i in [0:1] { total += w[i]; f(total, q[i]); }"
        "inv @ pow(2) @ g(cos(t)) q[1], q[0];"
    )
    expected = QuantumCircuit(2)
    expected.ry(0.5 * 0.3, 0)
    expected.ry(1.6 * 0.3, 1)
    for _ in range(2):
        expected.crz(-math.cos(0.3), 1, 0)
        expected.rx(-math.cos(0.3) / 2, 1)
    assert_same_unitary(inquir.bind(source, {"w": [0.5, 1.1], "t": 0.3}), expected)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("if (t > 0) x q;", "depends on the input 't'"),
        ("pow(t) @ x q;", "depends on the input 't'"),
        ("angle a = t;", "depends on the input 't'"),
        ("rx(t % 2) q;", "depends on the input 't'"),
        ("pow(0.5) @ rx(t) q;", "not supported for free parameters"),
        ("input int n;", "give its value as a 'const'"),
        ("t = 1;", "constant"),
        ("rx(t / 0) q;", "division by zero"),
        ("float x = t; for int i in [0:999] x = x * x; rx(x) q;", "too long"),
    ],
)
def test_what_a_parameter_cannot_decide(text, message):
    with pytest.raises(inquir.InputError, match=message):
        inquir.load(f"{HEADER_3} input float t; qubit q; {text}")


@pytest.mark.parametrize(
    "text",
    ["-a**2", "2**-a", "a - (b - 1)/3", "1/a/b", "-(a*b)", "(-2)**2*a", "a**b**2", "3*(a/b)"],
)
def test_formulas_are_read_as_python_reads_them(text):
    values, angle = {"a": 0.7, "b": 1.3}, parse_angle(text)
    assert substituted(angle, values) == pytest.approx(eval(text, {}, values))
    assert parse_angle(angle_text(angle)) == angle == pickle.loads(pickle.dumps(angle))


def test_a_kernels_arguments_are_named_by_place_or_by_a_comment():
    text = (DATA / "quake" / "free_angles.mlir").read_text()
    assert inquir.parameters(text) == ["arg0", "arg1[0]", "arg1[1]", "arg1[2]"]
    assert inquir.parameters(text + "\n//! arguments w t")[2:] == ["t[2]", "w"]


def test_a_greek_name_stays_readable_and_binds_in_an_ascii_locale():
    circuit = "OPENQASM 3; input float θ; qubit q; bit c; rx(θ) q; c = measure q;"
    text = inquir.export(inquir.distribute(circuit), "inq")
    assert '//! parameters ["θ"]' in text
    assert parse_assignments(["θ=0.5".encode().decode("ascii", "surrogateescape")]) == {"θ": 0.5}
    with pytest.raises(inquir.InputError, match="bytes that are not UTF-8"):
        inquir.load(text.replace("θ", "\udce8"))


@pytest.mark.parametrize(
    "gate",
    [library.RVGate(Parameter("t"), 1, 1), library.HamiltonianGate(np.eye(2), Parameter("t"))],
)
def test_a_gate_that_qiskit_builds_only_from_numbers_is_refused_by_name(gate):
    circuit = QuantumCircuit(1)
    circuit.append(gate, [0])
    with pytest.raises(inquir.InputError, match=f"'{gate.name}'.*unbound"):
        inquir.load(circuit)


@pytest.mark.parametrize("names", [("w", "w2"), ("w", "wA", "w_"), ("a b", "a_a"), ("pi", "piA")])
def test_an_export_keeps_the_order_of_the_parameters(names):
    vectors = [each for name in names for each in ParameterVector(name, 11)]
    circuit = QuantumCircuit(1)
    for number, each in enumerate([*vectors, *map(Parameter, ("x y", "xY", "x_"))]):
        (circuit.rx, circuit.ry)[number % 2](each, 0)
    values = [0.1 * n for n in range(1, circuit.num_parameters + 1)]
    wanted = Operator(circuit.assign_parameters(values))
    program = inquir.distribute(circuit, "linear:1")
    text = inquir.export(program, "qasm3")
    for read in (qasm3.loads(text), inquir.to_qiskit(program)):
        assert Operator(read.assign_parameters(values)).equiv(wanted)
    assert_same_unitary(inquir.bind(text, values), wanted)
