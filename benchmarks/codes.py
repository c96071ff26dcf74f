"""Stim's error-correcting codes on several nodes: their distance, and the error at a seam."""

import argparse
import sys
import tempfile
import warnings
from collections.abc import Callable
from functools import cache, partial
from itertools import pairwise, product
from math import log, sqrt
from pathlib import Path

import sinter
import stim
from common import Goals, distribute, in_units, parser_with_parts, report_goals

import inquir

CODES = (
    "repetition_code:memory",
    "color_code:memory_xyz",
    *(f"surface_code:{kind}_memory_{basis}" for kind in ("rotated", "unrotated") for basis in "xz"),
)
DISTANCES, P = (3, 5, 7), 1e-3
ERRORS = dict.fromkeys(("single_gate_error", "local_cx_error", "measure_error"), P)
SOURCE_NOISE = (
    *("after_clifford_depolarization", "before_round_data_depolarization"),
    *("before_measure_flip_probability", "after_reset_flip_probability"),
)


def generated(code: str, distance: int, rounds: int, error: float = 0) -> stim.Circuit:
    noise = dict.fromkeys(SOURCE_NOISE, error)
    return stim.Circuit.generated(code, distance=distance, rounds=rounds, **noise)


def distances(args: argparse.Namespace) -> Goals:
    results = []
    for code, distance, topology in product(CODES, DISTANCES, ("linear:2", "ring:4")):
        source, quiet = generated(code, distance, 10, P), generated(code, distance, 10)
        machine = inquir.Machine(topology, set=ERRORS | {"fidelity": 0.98})
        program = inquir.distribute(quiet, machine, seed=args.seed)
        ours = stim.Circuit(inquir.export(program, "stim", noisy=True))
        lengths = [len(each.shortest_graphlike_error()) for each in (ours, source)]
        fired = ours.without_noise().compile_detector_sampler().sample(256, append_observables=True)
        same = ours.get_detector_coordinates() == source.get_detector_coordinates()
        proved = inquir.verify(quiet, program).proved
        results.append((same, not fired.any(), lengths[0] == lengths[1], proved))
        pairs = inquir.cost(program).epr_pairs / 10
        print(f"{code:36}{distance:2} {topology:9}{pairs:5g} pairs a round", lengths, results[-1])
    names = ("have the source's detectors", "are deterministic", "keep the distance", "are proved")
    for name, each in zip(names, zip(*results)):
        yield f"{sum(each)} of {len(each)} {name}", all(each)


def rounds(args: argparse.Namespace) -> Goals:
    flags = ("--topology=ring:4", "--set=local_cx_error=1e-3,coherence_time=1e7", "--noisy")
    with tempfile.TemporaryDirectory() as folder:
        units = []
        for count in (100, 100_000):
            generated(CODES[2], 7, count).to_file(path := Path(folder, "code.stim"))
            units.append(in_units(partial(distribute, path, *flags, "-t", "stim"), 3)[1])
    yield (
        "100 rounds take {:.1f} units, and 100,000 take {:.1f}".format(*units),
        (units[1] < 1.25 * units[0]),
    )


@cache
def compiled(distance: int, basis: str, seed: int) -> str:
    source = generated(f"surface_code:rotated_memory_{basis}", distance, distance)
    machine = inquir.Machine("linear:2", set=ERRORS | {"fidelity": 0.98})
    return inquir.export(inquir.distribute(source, machine, seed=seed), "inq")


def simulated(fidelities: list[float], seed: int) -> dict[tuple[int, float], list[float]]:
    """The logical error of a shot, in each basis."""
    tasks = []
    for distance, basis, fidelity in product(DISTANCES, "xz", fidelities):
        text = compiled(distance, basis, seed).replace(
            '"fidelity": 0.98', f'"fidelity": {fidelity}'
        )
        circuit = stim.Circuit(inquir.export(text, "stim", noisy=True))
        # Below the best fidelity one basis fails often, and the other adds little.
        limits = sinter.CollectionOptions(10**6 if fidelity == max(fidelities) else 10**5, 4000)
        label = [distance, basis, fidelity]
        tasks.append(sinter.Task(circuit=circuit, json_metadata=label, collection_options=limits))
    found = {key: [] for key in product(DISTANCES, fidelities)}
    for each in sinter.collect(tasks=tasks, decoders=["pymatching"], num_workers=2):
        distance, _, fidelity = each.json_metadata
        found[distance, fidelity].append(each.errors / each.shots)
    return found


def formula(distance: int, fidelity: float) -> float:
    """The fit of Jacinto et al. (arXiv:2504.08891) for one seam, with the other basis added."""
    h, seam, bulk = (distance + 1) / 2, (1 - fidelity) / 0.8 / 0.298, P / 0.0072
    g = (1 + 0.21 / (1 - sqrt(bulk))) ** 2
    mixed = sum((g * seam) ** (i / 2) * bulk ** (h - i / 2) for i in range(1, distance + 1))
    return 0.099 * seam**h + 0.045 * bulk**h + 0.053 * mixed + 0.05 * (P / 0.00743) ** h


def crossing(error: Callable[[int, float], float], fidelities: list[float]) -> float | None:
    """The fidelity below which distance 7 is no better than 5."""
    gains = [(fidelity, log(error(5, fidelity) / error(7, fidelity))) for fidelity in fidelities]
    for (high, above), (low, below) in pairwise(gains):
        if above > 0 >= below:
            return low + (high - low) * below / (below - above)
    return None


def seam(args: argparse.Namespace) -> Goals:
    fidelities = [0.98, 0.9, 0.85, 0.8, 0.75, 0.7]
    shots = simulated(fidelities, args.seed)
    of_a_round = sinter.shot_error_rate_to_piece_error_rate
    found = {key: sum(of_a_round(error, pieces=key[0]) for error in shots[key]) for key in shots}
    for fidelity in fidelities:
        both = (f"{found[d, fidelity]:9.2e} ({formula(d, fidelity):.2e})" for d in DISTANCES)
        print(f"{fidelity:5}", *both)
    errors = [found[distance, 0.98] for distance in DISTANCES]
    text = "at fidelity 0.98 the error a round is {:.1e}, {:.1e} and {:.1e}".format(*errors)
    yield text, errors == sorted(errors, reverse=True)
    # The error of a round crosses only where a shot is a coin, so sampling cannot place that.
    ours = crossing(lambda *key: sum(shots[key]), fidelities)
    steps = [n / 1000 for n in range(999, 500, -1)]
    theirs = crossing(lambda distance, fidelity: distance * formula(distance, fidelity), steps)
    print(f"the formula for a round stops falling at {crossing(formula, steps):.3f}")
    text = f"that of a shot stops falling at {ours or 0:.3f}, and the formula's at {theirs:.3f}"
    yield text, ours is not None


def main() -> int:
    parts = {"distances": distances, "rounds": rounds, "seam": seam}
    parser = parser_with_parts(__doc__, parts)
    parser.add_argument("--seed", type=int, default=0, help="of the compiler")
    args = parser.parse_args()
    warnings.simplefilter("error", inquir.InquirWarning)
    goals = [goal for part in args.parts for goal in parts[part](args)]
    return report_goals(goals)


if __name__ == "__main__":
    sys.exit(main())
