"""Stim circuits as input, and their detectors in the export. Stim itself is the judge."""

import re
import subprocess
import sys
import warnings
from random import Random

import numpy as np
import pytest
import stim
from helpers import EXAMPLES, SCALE, STRATEGIES, line, tool

import inquir
from inquir import InputError, InquirWarning
from inquir.algebra.gf2 import Span

pytestmark = pytest.mark.filterwarnings("ignore:.*(product of over two|own noise is dropped)")
GATES = stim.gate_data()
UNITARY = sorted(n for n, g in GATES.items() if g.is_unitary and not g.takes_pauli_targets)
COLLAPSING = ("M", "MX", "MY", "MR", "MRX", "MRY", "R", "RX", "RY", "MXX", "MYY", "MZZ")
ERRORS = {"single_gate_error": 1e-3, "local_cx_error": 1e-3, "measure_error": 1e-3}
CODES = [
    "repetition_code:memory",
    "color_code:memory_xyz",
    *(f"surface_code:{kind}_memory_{basis}" for kind in ("rotated", "unrotated") for basis in "xz"),
]


def random_block(random, width, measured, depth, has_detectors):
    """Gives the lines, and how many measurements the first turn has made in all."""
    lines = []
    for _ in range(random.randint(2, 5) if depth else random.randint(6, 14)):
        kind, qubits = random.random(), random.sample(range(0, 2 * width, 2), 3)
        back = [f"rec[-{random.randint(1, min(measured, 9))}]" for _ in range(3) if measured]
        if kind < 0.15 and depth < 2:
            body, _ = random_block(random, width, measured, depth + 1, has_detectors)
            text = "\n".join([f"REPEAT {random.choice((1, 2, 3, 7))} {{", *body, "}"])
        elif kind < 0.35:
            name = random.choice(UNITARY)
            text = f"{name} {qubits[0]} {qubits[1]}"
        elif kind < 0.6:
            name = random.choice(COLLAPSING)
            sign = random.choice(("", "!")) * name.startswith("M")
            text = f"{name} {sign}{qubits[0]} {qubits[1]}"
        elif kind < 0.7:
            factors = [random.choice(("", "!")) + f"{random.choice('XYZ')}{q}" for q in qubits]
            text = f"{random.choice(('MPP', 'MPP', 'SPP', 'SPP_DAG'))} "
            text += "*".join(factors[: random.randint(1, 3)] + factors[:1] * (kind < 0.62))
        elif kind < 0.8 and back:
            forms = ("CX {} {}", "CY {} {}", "CZ {} {}", "CZ {1} {0}", "XCZ {1} {0}", "YCZ {1} {0}")
            text = random.choice(forms).format(back[0], qubits[0])
        elif kind < 0.96 and has_detectors:
            name = random.choice(
                (f"DETECTOR({qubits[0]}, 0.5)", "OBSERVABLE_INCLUDE(1)", "DETECTOR")
            )
            text = " ".join([name, *back[: random.randint(0, 3)]])
        else:
            text = random.choice(("TICK", "MPAD 1 0", "SHIFT_COORDS(0, 2)"))
        lines.append(text)
        measured += stim.Circuit(text).num_measurements
    return lines, measured


def parities(circuit, shots=150):
    """Each shot's outcomes, and its detectors and observables as plain parities."""
    rows = circuit.compile_sampler(seed=1).sample(shots + circuit.num_measurements)
    converter = circuit.compile_m2d_converter(skip_reference_sample=True)
    return rows, converter.convert(measurements=rows, append_observables=True)


def affine_span(rows):
    vectors = [int("0" + "".join("01"[int(bit)] for bit in row), 2) for row in rows]
    span = Span(vector ^ vectors[0] for vector in vectors)
    return span.canonical(), Span(
        [*span.basis.values(), vectors[0] | 1 << len(rows[0])]
    ).canonical()


@pytest.mark.parametrize("seed", range(50, 50 + 40 * SCALE))
def test_random_circuits_have_stims_outcomes_and_detectors(seed):
    random = Random(seed)
    text = "\n".join(["H 0 2", "M 4", *random_block(random, 4, 1, 0, seed % 4 > 0)[0]])
    source = stim.Circuit(text)
    options = {"strategy": random.choice(STRATEGIES), "effort": 0, "ignore_distance": seed % 5 == 0}
    program = inquir.export(inquir.distribute(text, line(2, 1, 2), **options), "inq")
    outcomes, decoded = parities(source)
    counts = inquir.run(program, shots=len(outcomes)).counts
    ours = [list(map(int, key.replace(" ", "")[::-1])) for key in counts]
    assert affine_span(ours) == affine_span(np.hstack([outcomes, decoded]))
    exported = stim.Circuit(inquir.export(program, "stim"))
    if decoded.shape[1]:  # Stim reports changes, so a constant in a parity does not matter
        assert affine_span(parities(exported)[1])[0] == affine_span(decoded)[0]
        assert exported.get_detector_coordinates() == source.get_detector_coordinates()
    else:
        assert affine_span(parities(exported)[0][:, -source.num_measurements :]) == affine_span(
            outcomes
        )


def test_a_parity_that_cancels_outlives_nested_loops():
    text = (
        "MX 0\nOBSERVABLE_INCLUDE(0) rec[-1] rec[-1]\nREPEAT 7 {\nREPEAT 3 {\nMR 1\nDETECTOR\n}\n}"
    )
    assert inquir.verify(text, inquir.distribute(text, "linear:2")).proved


@pytest.mark.parametrize("name", UNITARY)
def test_each_gate_is_stims(name):
    program = inquir.distribute(f"I 0 1\n{name} 1 0\n", line(2), strategy="baseline")
    kept = [each for each in inquir.export(program, "stim").split("\n") if each[:2] != "R "]
    ours = stim.Circuit("\n".join(kept)).to_tableau()
    assert ours == stim.Circuit(f"{name} 1 0").to_tableau()


def generated(code, distance, rounds, error=0):
    kinds = ("after_clifford_depolarization", "before_round_data_depolarization")
    kinds += ("before_measure_flip_probability", "after_reset_flip_probability")
    noise = dict.fromkeys(kinds, error)
    return stim.Circuit.generated(code, distance=distance, rounds=rounds, **noise)


def noisy_export(source, topology, more=None, **options):
    machine = inquir.Machine(topology, set=ERRORS | {"fidelity": 0.98} | (more or {}))
    program = inquir.distribute(source, machine, **options)
    return program, stim.Circuit(inquir.export(program, "stim", noisy=True))


@pytest.mark.parametrize("topology", ["linear:2", "ring:4"])
@pytest.mark.parametrize("code", CODES)
def test_codes_keep_their_detectors_and_their_distance(code, topology):
    distance = 3 if "unrotated" in code else 5
    source = generated(code, distance, 20, 1e-3)
    program, ours = noisy_export(source, topology, {"coherence_time": 1e7})
    assert ours.get_detector_coordinates() == source.get_detector_coordinates()
    assert len(ours.shortest_graphlike_error()) == len(source.shortest_graphlike_error())
    quiet = ours.without_noise().compile_detector_sampler()
    assert not quiet.sample(64, append_observables=True).any()
    assert (ours.num_observables, "REPEAT" in str(ours)) == (1, True)
    assert ours.num_qubits <= len(set(re.findall(r"QUBIT_COORDS.* (\d+)", str(ours))))
    assert inquir.verify(source, program).proved


def test_shared_copies_save_pairs_and_lower_the_distance():
    source = generated("surface_code:rotated_memory_x", 5, 2)
    choices = ({"objective": "pairs", "ignore_distance": each} for each in (False, True))
    kept, free = (noisy_export(source, "linear:2", **each) for each in choices)
    assert inquir.cost(free[0]).epr_pairs < inquir.cost(kept[0]).epr_pairs
    assert len(free[1].shortest_graphlike_error()) < len(kept[1].shortest_graphlike_error()) == 5


def test_the_seam_runs_the_same_way_at_each_distance_and_seed():
    for distance, seed in [(3, 0), (3, 1), (5, 0), (5, 1), (7, 2)]:
        source = generated("surface_code:rotated_memory_x", distance, 3)
        program = inquir.distribute(source, "linear:2", seed=seed)
        first = inquir.export(program, "inq").split("\n1 {")[0]
        places = source.get_final_qubit_coordinates()
        heights = [places[int(index)][1] for index in re.findall(r"init\(q\[(\d+)", first)]
        assert max(heights) <= distance + 1
        assert inquir.cost(program).epr_pairs == 3 * 2 * (distance - 1)


def test_a_chip_that_fits_the_code_keeps_its_distance_and_another_warns():
    source = generated("surface_code:rotated_memory_z", 3, 4)
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        program = inquir.distribute(source, inquir.Machine("linear:1", node="grid:5x5", set=ERRORS))
    assert (
        len(stim.Circuit(inquir.export(program, "stim", noisy=True)).shortest_graphlike_error())
        == 3
    )
    with pytest.warns(InquirWarning, match="swaps between qubits .* can lower the code's distance"):
        inquir.distribute(source, inquir.Machine("linear:1", node="line:17"), effort=0)


@pytest.mark.parametrize("more", [{}, {"coherence_time": 1e6}])
def test_the_rounds_do_not_lengthen_the_export(more):
    sources = [generated("surface_code:rotated_memory_z", 3, rounds) for rounds in (100, 10**9)]
    short, long = (noisy_export(source, "linear:2", more)[1] for source in sources)
    assert str(short).count("\n") == str(long).count("\n")
    assert long.num_detectors == sources[1].num_detectors
    last = [long.num_detectors - 1]
    assert long.get_detector_coordinates(last) == sources[1].get_detector_coordinates(last)
    assert long.detector_error_model().num_detectors == long.num_detectors


PROTOCOL = """//! machine {"nodes": [{"num_of_qubits": 1}, {"num_of_qubits": 1}], \
"connections": [[0, 1, 1, {"fidelity": 0.7}]]}
0 { s = open[0,1]; repeat 50 as k { e = genEnt[1](l); m = measure e; free e; recv(s, l:n);
  output qec.detector[%s] = m ^ n; output qec.detector[%s] = 0; }
  output qec.observable[1] = m ^ n; }
1 { s = open[0,1]; repeat 50 { e = genEnt[0](l); m = measure e; free e; send[0](s, l:m); } }
"""


@pytest.mark.parametrize(
    ("indices", "firing"),
    [(("2*k + 1", "2*k"), slice(1, 100, 2)), (("49 - k", "k + 50"), slice(50))],
)
@pytest.mark.parametrize("form", ["inq", "mlir"])
def test_a_protocol_declares_detectors_in_any_order(indices, firing, form):
    text = inquir.export(inquir.export(PROTOCOL % indices, form), "stim", noisy=True)
    events = (
        stim.Circuit(text).compile_detector_sampler(seed=1).sample(4000, append_observables=True)
    )
    expected = np.zeros(102)
    expected[firing] = expected[101] = 0.2
    assert events.mean(axis=0) == pytest.approx(expected, abs=0.03)
    assert ("REPEAT" in text) == (firing.step == 2)


def test_noise_is_dropped_with_one_warning_and_a_herald_is_zero():
    text = "X_ERROR(1) 0\nHERALDED_ERASE(1) 0\nE(1) X0\nM(1) 0\nX 0\nM 0"
    with pytest.warns(InquirWarning) as caught:
        assert inquir.run(text, shots=5).counts == {"100": 5}
    (message,) = (str(each.message) for each in caught)
    assert (
        "1:1: the circuit's own noise is dropped (X_ERROR, HERALDED_ERASE, E, the flips" in message
    )


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("H 0\nCX sweep[0] 1", "2:1: cannot read the sweep bit of this CX"),
        ("H 0\nOBSERVABLE_INCLUDE(0) X0", "2:1: cannot read a Pauli in an observable"),
        ("H 0\n  T 0", "2:3: Stim has no instruction 'T'"),
        ("H 0\nCX 0 1 2", "2:1: cannot read this CX: .*even number"),
        ("M 0\nREPEAT 3 {\nM 0\nDETECTOR rec[-3]\n}", r"4:1: rec\[-3\] lies before the first"),
        ("M 0\nDETECTOR rec[-0]", "2:1: "),
        ("M 0\nCX 0 rec[-1]", "2:1: this CX would change an outcome"),
        ("H 0\nMPP X0*Z0", "2:1: this product of Paulis is not Hermitian"),
        ("REPEAT 2 {\nH 0", "1:1: this REPEAT lacks"),
        ("H 0\n}", "2:1: this '}' closes no REPEAT"),
        ("H 0\nREPEAT 0 {\n}", "2:1: the count of a REPEAT"),
        ("H 0\nH \u0663", "2:1: cannot read"),
        ("# nothing\n", "the input is empty"),
    ],
)
def test_what_cannot_be_read_is_named(text, message):
    with pytest.raises(InputError, match=message):
        inquir.load(text, format="stim")


def test_the_command_reads_a_file_or_standard_input(tmp_path):
    text = "# a Bell pair\r\nrepeat 1 { h[tag] 0 # comment\r\n} CNOT 0 1\r\nM 0 1\r\n"
    (tmp_path / "bell.stim").write_text(text)
    done = tool("inquir", "run", tmp_path / "bell.stim", "--topology=linear:2")
    assert re.fullmatch(r"00: \d+\n11: \d+\n", done.stdout) and "tags" in done.stderr
    done = tool("inquir-opt", "--distribute", "-t", "stim", stdin="X 0\nM 0\nDETECTOR(4) rec[-1]\n")
    assert "DETECTOR(4) rec[-1]" in done.stdout


def test_the_example_draws_its_plot(tmp_path):
    command = [sys.executable, EXAMPLES / "surface_code.py", tmp_path / "plot.svg", "300"]
    subprocess.run(command, check=True)
    assert "distance 7" in (tmp_path / "plot.svg").read_text()


def test_nested_loops_keep_their_coordinates_and_stay_loops():
    turn = "MZZ 0 1\nDETECTOR(1, 0) rec[-1]\nSHIFT_COORDS(0, 1)"
    source = stim.Circuit(f"REPEAT 1000 {{\nREPEAT 100000 {{\n{turn}\n}}\nX 0 1\n}}")
    exported = stim.Circuit(inquir.export(inquir.distribute(source, "linear:2"), "stim"))
    assert exported.num_detectors == 10**8
    for index in (0, 100_001, 10**8 - 1):
        assert exported.get_detector_coordinates([index]) == {index: [1, index]}


def test_a_detector_is_an_xor_of_outcomes():
    start = '//! machine {"nodes": [{"num_of_qubits": 2}], "connections": []}\n'
    start += "0 { x = init(); y = init(); a = measure x; b = measure y; output qec.detector[0] = "
    with pytest.raises(InputError, match="outputs that are an xor of outcomes"):
        inquir.export(start + "a & b; }", "stim")
    with pytest.raises(InputError, match=r"qec.detector\[0\] must be a bit"):
        inquir.export(start + "x; }", "stim")
