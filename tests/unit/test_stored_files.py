"""Files that users stored with a release. They are never regenerated."""

import pytest
from helpers import DATA

import inquir


@pytest.mark.parametrize(
    ("release", "name", "figures"),
    [
        ("0.1", "program.mlir", (2, 3320)),
        ("0.1", "program.inq", (18, 13300)),
        ("0.2", "program.mlir", (4, 3930)),
        ("0.2", "program.inq", (4, 3930)),
    ],
)
def test_a_program_costs_and_means_the_same(release, name, figures):
    stored = DATA / f"release-{release}"
    for machine in (None, stored / "machine.json"):
        cost = inquir.cost(stored / name, machine)
        assert (cost.epr_pairs, cost.total_time) == figures
    assert inquir.verify(stored / "circuit.mlir", stored / name).verdict == "same"


@pytest.mark.parametrize("release", ["0.1", "0.2"])
def test_a_half_compiled_program_can_be_finished(release):
    stored = DATA / f"release-{release}"
    finished = inquir.distribute(stored / "remote.mlir")
    assert inquir.verify(stored / "circuit.mlir", finished).verdict == "same"


@pytest.mark.parametrize("release", ["0.1", "0.2"])
def test_a_sweep_resumes_unchanged(release, tmp_path):
    text = (DATA / f"release-{release}" / "sweep.csv").read_text()
    (table := tmp_path / "sweep.csv").write_text(text)
    inquir.sweep([], output=table)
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
