"""The published formulas, against the figures of their sources."""

import json
import math
import random
from itertools import product

import estimated_programs as programs
import numpy as np
import pytest
from helpers import DATA
from qiskit import QuantumCircuit
from qiskit.quantum_info import Operator

import inquir
from inquir.estimation import counting, links
from inquir.estimation.circuit import _recipe
from inquir.estimation.factories import factories_for, folded
from inquir.estimation.links import Check
from inquir.estimation.surface_code import SurfaceCode, tiles_for
from inquir.gates import matrices
from inquir.gates.table import Gate

QDK = json.loads((DATA / "qdk.json").read_text())
CODE = SurfaceCode("beverland", 1e-3, 400, 1e-3)


@pytest.mark.parametrize("case", [*programs.cases()], ids=lambda case: case.name)
def test_one_module_agrees_with_microsofts_estimator(case):
    (distance, qubits, time), ours = QDK[case.name], case.estimate()
    assert ours.distance == distance
    assert ours.physical_qubits == pytest.approx(qubits, rel=0.1)
    assert ours.total_time == pytest.approx(time, rel=0.02)
    assert ours.error <= case.budget


def counted_program(width, body, **keys):
    case = programs.Case("", f"{programs.HEADER}qubit[{width}] q; {body}", 1e-3, 50, 100, 0.001)
    return case._replace(**keys).estimate()


@pytest.mark.parametrize(
    ("budget", "distance", "steps", "factories"),
    [(0.002, 15, 8110, 97), (0.003, 15, 8110, 97), (0.004, 13, 8110, 101), (0.01, 13, 7810, 80)],
)
def test_a_factorys_distance_can_raise_that_of_the_data(budget, distance, steps, factories):
    """These are qdk's figures, but for 0.003, where it is worse than with a smaller budget."""
    body = "for int k in [1:300] { rz(0.1) q; } bit[10] c = measure q;"
    found = counted_program(10, body, budget=budget)
    assert (found.distance, found.factories) == (distance, factories)
    assert found.total_time == steps * distance * 400


def test_a_short_run_lasts_for_one_run_of_its_factories():
    found = counted_program(3, "t q[0]; t q[1]; bit c = measure q[0];")
    assert (found.distance, found.physical_qubits, found.total_time) == (7, 5176, 28000)
    assert found.limited_by == "factories"


def test_clifford_gates_alone_take_no_time():
    found = counted_program(2, "h q[0]; cx q[0], q[1];")
    assert (found.total_time, found.factories, found.limited_by) == (0, 0, "gates")
    assert "only Clifford gates" in str(found)


def test_good_t_gates_save_a_level():
    body = "for int k in [1:1000000] { ccx q[0], q[1], q[2]; }"
    usual, good = (counted_program(200, body, budget=0.01, t_error=e) for e in (None, 1e-6))
    assert [level["distance"] for level in usual.factory["levels"]] == [5, 17]
    assert [level["distance"] for level in good.factory["levels"]] == [17]


def test_tiles():
    for n in range(1, 3000):
        assert tiles_for(n) == 2 * n + math.ceil(math.sqrt(8 * n)) + 1


def test_a_folded_factory_is_smaller_and_slower():
    plain = factories_for(CODE, 1e-11)[0]
    small = folded(CODE, plain)
    assert [(each.distance, each.units, each.tiles) for each in plain.levels] == [
        (7, 17, 20),
        (21, 1, 31),
    ]
    # Thirteen units of 1,960 qubits fit on the last level's 27,342, and 17 states have to wait.
    assert (small.qubits, small.duration) == (27342 + 17 * 98, (2 * 13 * 7 + 11 * 21) * 400)
    assert small.error == plain.error


@pytest.mark.parametrize(
    ("last", "raw", "error", "memory"),
    [(Check(4, 2, 2), "25.24", "5.1e-15", 8), (Check(6, 4, 2), "18.93", "6.3e-15", 10)],
)
def test_the_distillation_of_pattison_et_al(last, raw, error, memory):
    scheme = links.injected(links.injected_error(0.99, CODE))
    assert scheme.error == pytest.approx(0.0125)
    for check in (Check(3, 1, 3, "X"), Check(2, 1, 2, "Y"), Check(2, 1, 2, "X"), last):
        scheme = scheme.then(check)
    assert (f"{scheme.raw_pairs:.2f}", f"{scheme.error:.1e}", scheme.memory) == (raw, error, memory)
    assert any(
        each.raw_pairs <= scheme.raw_pairs and each.error <= scheme.error and each.memory <= memory
        for each in links.distillations(links.injected_error(0.99, CODE))
    )


@pytest.mark.parametrize(("basis", "n"), list(product("XYZ", (2, 3))))
def test_a_repetition_check_leaves_as_many_errors_as_enumerating_them_does(basis, n):
    chances = {"I": 0.85, "X": 0.02, "Y": 0.05, "Z": 0.08}
    hidden, passes, clean = {"X": "Z", "Y": "Y", "Z": "X"}[basis], 0, 0
    for errors in product(chances, repeat=n):
        if len({error in ("I", hidden) for error in errors}) == 1:
            passes += (chance := math.prod(map(chances.get, errors)))
            clean += chance * (errors[0] in ("I", hidden) and errors.count(hidden) % 2 == 0)
    scheme = links.Scheme(0.15, paulis=(0.02, 0.05, 0.08)).then(Check(n, 1, n, basis))
    assert (scheme.raw_pairs, scheme.error) == pytest.approx((n / passes, 1 - clean / passes))


def test_a_seam():
    code = SurfaceCode("circuit-level", 1e-3, 1000, 1e-3)
    assert links.seam_rate(code, 35) * 1e9 == pytest.approx(70e6)
    # At d = 3 the three terms of the fit are 1.003e-3, 1.736e-3 and 3.982e-3.
    assert links.seam_error(1e-3, 0.03, 3, 6) == pytest.approx(6.721e-3, rel=1e-3)
    scheme = links.seam(code, 0.976, 3)
    other_basis = 0.05 * (1e-3 / 0.00743) ** 2
    assert scheme.error == pytest.approx(3 * (links.seam_error(1e-3, 0.03, 3, 6) + other_basis))
    assert scheme.raw_pairs == 18
    assert code.step_error(27) / CODE.step_error(27) == pytest.approx(5800, rel=0.02)


GATES = [
    *(
        Gate(base, (), controls)
        for base in ("x", "y", "z", "h", "s", "sx")
        for controls in (2, 3, 4)
    ),
    *(Gate(base, (0.7,), controls) for base in ("rx", "rz", "p") for controls in (1, 2, 3)),
    *(Gate("u", (0.1, 0.2, 0.3), controls) for controls in (0, 1, 2)),
    *(Gate("p", (math.pi,), 3), Gate("x", (), 5)),
]


def unitary(steps, width):
    circuit = QuantumCircuit(width)
    for gate, wires in steps:
        whole, size = np.eye(2**gate.width, dtype=complex), 2**gate.width
        whole[size - 2 :, size - 2 :] = np.reshape(
            matrices.matrix(gate._replace(controls=0)), (2, 2)
        )
        circuit.unitary(whole, wires[::-1])
    return Operator(circuit).data


@pytest.mark.parametrize("gate", GATES, ids=lambda gate: gate.name)
def test_the_priced_gates_do_what_the_gate_does(gate):
    steps, size = _recipe(gate), 2**gate.width
    ours = unitary(steps, 1 + max(max(wires) for _, wires in steps))[:size, :size]
    wanted = unitary([(gate, tuple(range(gate.width)))], gate.width)
    assert abs(np.trace(ours.conj().T @ wanted)) == pytest.approx(size)
    assert all(
        len(part.angles) <= 1 and part.controls <= 2 * (not part.angles) for part, _ in steps
    )


@pytest.mark.parametrize("seed", range(6))
def test_the_layers_of_skipped_turns_are_those_of_running_them(seed, monkeypatch):
    rng = random.Random(seed)
    inner, outer = (
        programs.written(programs.drawn(rng, 9, 12, programs.ROTATIONS + programs.TOFFOLIS))
        for _ in range(2)
    )
    body = f"for int i in [1:{seed % 2 * 3 + 1}] {{ {outer} for int k in [1:700] {{ {inner} }} }}"
    exact = counted_program(9, body).counts
    monkeypatch.setattr(counting, "_LONGEST_RUN", 0)
    assert counted_program(9, body).counts == pytest.approx(exact, rel=0.01)


def test_angles_decide_the_price():
    text = (
        f"{programs.HEADER}input float a; qubit q; rz(pi/2) q; rx(-3*pi/4) q; ry(1e-9) q; p(a) q;"
    )
    counts = inquir.estimate(text).counts
    assert (counts["t_gates"], counts["rotations"], counts["layers"]) == (1, 2, 2)
