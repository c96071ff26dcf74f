"""Dropping rotations, and checking what that did. Distances are Qiskit's and NumPy's."""

import json
import math
import re
from random import Random

import numpy as np
import pytest
from helpers import SCALE, line, qiskit_circuit, random_circuit, tool
from qiskit.quantum_info import Operator

import inquir
from inquir.dialects import circuit
from inquir.dialects.modules import only_unit
from inquir.dialects.reading import read_unit
from inquir.errors import InputError
from inquir.machine.choice import Demand
from inquir.planning.approximation import approximated
from inquir.planning.decomposition import decomposed
from inquir.planning.listing import Listing
from inquir.planning.resynthesis.partition import Distances, Partition
from inquir.planning.routes import Routes

HEAD = 'include "qelib1.inc"; '


def qft(width):
    rows = (
        "".join(f"cp(pi/{2 ** (b - a)}) q[{a}], q[{b}];" for a in range(b)) + f"h q[{b}];"
        for b in range(width)
    )
    return f"{HEAD}qreg q[{width}];" + "\n".join(rows)


def weakly_coupled(random, width, length):
    lines = []
    for _ in range(length):
        a, b, c = (f"q[{n}]" for n in random.sample(range(width), 3))
        small = random.choice((-1, 1)) * 10 ** random.uniform(-4, -1)
        lines += random.choice(
            (
                [f"{random.choice(('rzz', 'rxx', 'cp', 'crz', 'cry'))}({small}) {a}, {b};"],
                [f"cx {a}, {b}; cx {b}, {c}; rz({small}) {c}; cx {b}, {c}; cx {a}, {b};"],
                [f"cx {a}, {b}; rx({small}) {a}; cx {a}, {c};"],
                [f"cx {a}, {b}; u3(0, {small}, {small}) {b}; cx {a}, {b};"],
                [f"ry({random.uniform(1, 3)}) {a}; h {b};"],
            )
        )
    return f"{HEAD}qreg q[{width}];" + "\n".join(lines)


def distance(first, second):
    """In operator norm, by a search for the best global phase."""
    a, b = (Operator(qiskit_circuit(text)).data for text in (first, second))
    values = np.linalg.eigvals(b.conj().T @ a)
    turns = np.angle(values / values[0])
    return np.linalg.norm(a - values[0] * np.exp(0.5j * (turns.max() + turns.min())) * b, 2)


def as_text(listing):
    gates = (
        f"{item.gate.name}({','.join(map(repr, item.gate.angles))}) "
        + ",".join(f"q[{wire}]" for wire in item.qubits)
        for item in listing.items
    )
    return f"{HEAD}qreg q[{listing.width}];" + ";".join(gates) + ";"


@pytest.mark.parametrize("seed", range(20 * SCALE))
def test_the_recorded_error_bounds_the_true_one(seed):
    random = Random(seed)
    source, tolerance = weakly_coupled(random, 5, 20), random.choice((0.003, 0.03, 0.3))
    listing = Listing.of(read_unit(only_unit(inquir.load(source), circuit.ProgramOp)).code)
    listing = listing.with_items(decomposed(listing.items, keep_controls=True))
    routes = Routes(inquir.Machine("linear:3").resolve(Demand()))
    rough, (error, _) = approximated(
        listing, Partition([0, 0, 1, 1, 2], Distances(routes.distances)), tolerance
    )
    assert 0 < distance(source, as_text(rough)) <= error + 1e-12 <= tolerance + 1e-12


@pytest.mark.parametrize("seed", range(12 * SCALE))
def test_approximate_programs_are_no_dearer_and_verify_within_their_error(seed):
    random = Random(f"compiled {seed}")
    width, tolerance = (5, 30)[seed % 2], random.choice((0.003, 0.03))
    source = weakly_coupled(random, width, 15 + width)
    if seed % 4 == 2:
        source = random_circuit(random, width, 4, dynamic=True) + source.partition("];")[2]
    source += f"creg c[{width}]; measure q -> c;" * (seed % 3 == 0)
    exact, rough = (
        inquir.distribute(source, "linear:3", objective="pairs", tolerance=e)
        for e in (0, tolerance)
    )
    cost = inquir.cost(rough)
    assert inquir.cost(exact).approximation_error is None
    assert cost.epr_pairs <= inquir.cost(exact).epr_pairs
    assert (error := cost.approximation_error or 0) <= tolerance
    assert inquir.verify(source, rough, tolerance=error).proved


def test_a_wide_transform_is_proved_within_its_tolerance_and_no_less():
    source, machine = qft(30), line(15, 15, capacity=4)
    text = inquir.export(inquir.distribute(source, machine, tolerance=0.01), "inq")
    assert inquir.cost(text).epr_pairs <= 11
    assert inquir.verify(source, text, tolerance=0.01).proved
    for hint in ("", "//! dropped_rotations 400"):
        changed = re.sub("//! dropped_rotations.*", hint, text)
        assert inquir.verify(source, changed, tolerance=0.01).proved
    assert inquir.verify(source, text, tolerance=0.001).verdict == "unknown"
    assert "the program records an error of 0.00" in inquir.verify(source, text).evidence


@pytest.mark.parametrize("seed", range(25 * SCALE))
def test_verify_places_the_distance_on_the_right_side_of_the_tolerance(seed):
    random = Random(f"sides {seed}")
    source = weakly_coupled(random, 4, 8)
    other = source + "".join(
        f"r{random.choice('xyz')}({random.uniform(-0.1, 0.1)}) q[{random.randrange(4)}];"
        for _ in range(random.randint(1, 4))
    )
    program, apart = inquir.distribute(other, "linear:2", effort=0), distance(source, other)
    assert inquir.verify(source, program, tolerance=1.01 * apart).proved
    assert inquir.verify(source, program, tolerance=0.99 * apart).verdict == "different"


@pytest.mark.parametrize(
    ("width", "tail"),
    [(3, "measure q -> c;"), (3, "measure q[0] -> c[0]; if (c == 1) x q[1];"), (14, "")],
)
def test_a_large_error_is_different_and_a_small_one_is_not(width, tail):
    def source(angle):
        return f"qreg q[{width}]; creg c[{width}]; cx q[0], q[2]; ry({angle}) q[0]; {tail}"

    program = inquir.distribute(source(1), "linear:2")
    verdicts = [inquir.verify(source(a), program, tolerance=0.01).verdict for a in (1.01, 1.5)]
    assert verdicts == ["same", "different"]


def test_a_phase_that_is_measured_away_does_not_count():
    body = "qreg q[2]; creg c[2]; rx({}) q[0]; cp({}) q[0], q[1]; measure q -> c;"
    program = inquir.distribute(body.format(1, 0.3), "linear:2")
    assert inquir.verify(body.format(1.001, 2), program, tolerance=0.01).verdict == "same"


def test_the_tools_take_a_tolerance_and_every_format_keeps_the_error(tmp_path):
    (source := tmp_path / "c.qasm").write_text("qreg q[2]; rzz(0.004) q[0], q[1];")
    flags = ("--distribute", "--topology=linear:2", "--qubits-per-node=1", "--tolerance=1e-2")
    for target in ("inq", "mlir"):
        tool("inquir-opt", *flags, source, "-t", target, "-o", program := tmp_path / f"p.{target}")
        figures = json.loads(tool("inquir-opt", program, "-t", "cost-json").stdout)
        assert (figures["epr_pairs"], figures["approximation_error"]) == (0, 2 * math.sin(0.001))
    limits = ("--tolerance=0.002", "--tolerance=0.0019", "--seed=0")
    assert [tool("inquir", "verify", source, program, f).returncode for f in limits] == [0, 1, 1]
    for target in ("qasm3", "stim"):
        assert "approximation error: 0.00199" in inquir.export(program, target)
    pipeline = tool("inquir-opt", *flags[:3], "--tolerance=1e-9", "--print-pipeline").stdout
    assert "gen_ent" in tool("inquir-opt", source, "-p", pipeline.strip()).stdout


def test_a_false_record_of_the_error_convinces_nobody():
    source = "qreg q[2]; rzz(1) q[0], q[1];"
    text = "//! approximation_error 0.001\n//! dropped_rotations 0\n"
    text += "0 { a = init(q[0]); b = init(q[1]); output q[0] = a; output q[1] = b; }"
    verdicts = [inquir.verify(source, text, tolerance=e).verdict for e in (0.01, 0.5)]
    assert verdicts == ["different", "same"]


@pytest.mark.parametrize("tolerance", [-1, 3, math.nan, "0.1", True])
def test_a_bad_tolerance_is_refused(tolerance):
    with pytest.raises(InputError, match="the tolerance must be a number from 0 to 2"):
        inquir.distribute(qft(2), tolerance=tolerance)
    with pytest.raises(InputError, match="the tolerance must be a number from 0 to 2"):
        inquir.verify(qft(2), inquir.distribute(qft(2)), tolerance=tolerance)
