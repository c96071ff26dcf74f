"""Files that users stored with a release. They are never regenerated."""

import pytest
import stim
from helpers import DATA

import inquir


@pytest.mark.parametrize(
    ("release", "name", "figures"),
    [
        ("0.1", "program.mlir", (2, 3320)),
        ("0.1", "program.inq", (18, 13300)),
        ("0.2", "program.mlir", (4, 3930)),
        ("0.2", "program.inq", (4, 3930)),
        ("0.3", "program.mlir", (100_000, 175_000_360)),
        ("0.3", "program.inq", (100_000, 175_000_360)),
    ],
)
def test_a_program_costs_and_means_the_same(release, name, figures):
    stored = DATA / f"release-{release}"
    for machine in (None, stored / "machine.json"):
        cost = inquir.cost(stored / name, machine)
        assert (cost.epr_pairs, cost.total_time) == figures
    assert inquir.verify(stored / "circuit.mlir", stored / name).verdict == "same"


@pytest.mark.parametrize("release", ["0.1", "0.2", "0.3"])
def test_a_half_compiled_program_can_be_finished(release):
    stored = DATA / f"release-{release}"
    finished = inquir.distribute(stored / "remote.mlir")
    assert inquir.verify(stored / "circuit.mlir", finished).verdict == "same"


@pytest.mark.parametrize("name", ["0.1/sweep", "0.2/sweep", "0.3/sweep", "0.3/estimates"])
def test_a_sweep_resumes_unchanged(name, tmp_path):
    text = (DATA / f"release-{name}.csv").read_text()
    (table := tmp_path / "sweep.csv").write_text(text)
    inquir.sweep([], output=table, estimate=name.endswith("estimates"))
    assert table.read_text() == text


def test_parameters_pins_tolerance_and_purification_of_release_0_2():
    stored = DATA / "release-0.2"
    for name in ("circuit.mlir", "remote.mlir", "program.mlir", "program.inq"):
        assert inquir.parameters(stored / name) == ["w[0]", "w[1]", "θ"]
    pair = stored / "pinned.mlir", stored / "approximate.inq"
    assert inquir.verify(*pair).verdict == "different"
    assert inquir.verify(*pair, tolerance=0.001).verdict == "same"
    assert "init(q[0]) at 1;" in inquir.export(
        inquir.distribute(pair[0], stored / "machine.json"), "inq"
    )
    cost = inquir.cost(inquir.distribute(stored / "circuit.mlir", stored / "purifying.json"))
    assert cost.raw_pairs == pytest.approx(2.284264 * cost.epr_pairs) and cost.epr_pairs


@pytest.mark.parametrize("name", ["until.inq", "generic.mlir"])
def test_a_loop_on_a_measurement_of_release_0_3(name):
    stored = DATA / "release-0.3"
    assert inquir.verify(stored / "until.mlir", stored / name).verdict == "same"
    counts = inquir.run(stored / name, shots=4000).counts
    assert counts.keys() == {"0 00", "1 00"} and counts["1 00"] == pytest.approx(3200, abs=130)


def test_detectors_of_release_0_3():
    stored = DATA / "release-0.3"
    assert inquir.verify(stored / "code.mlir", stored / "code.inq").verdict == "same"
    source = stim.Circuit.generated("repetition_code:memory", distance=3, rounds=50)
    exported = stim.Circuit(inquir.export(stored / "code.inq", "stim"))
    assert exported.get_detector_coordinates() == source.get_detector_coordinates()
    assert exported.num_observables == 1
    assert not exported.compile_detector_sampler().sample(100, append_observables=True).any()
