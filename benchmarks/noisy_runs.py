"""Noisy runs and exports, against Aer and Stim under noise that `noise_reference` builds."""

import argparse
import sys
import time
import warnings
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from random import Random
from typing import Any

import stim
from common import Goals, parser_with_parts, report_goals
from noise_reference import Noisy, deviation
from qiskit_aer import AerSimulator

import inquir

CLIFFORD, GENERAL = ("h", "s", "sx", "cx", "cx", "cz"), ("h", "t", "ry(0.7)", "cx", "cx", "cz")
INVERSE = {"s": "sdg", "t": "tdg", "sx": "sxdg", "ry(0.7)": "ry(-0.7)"}
DISTIL = Path(__file__).parents[1] / "examples" / "bbpssw.inq"


def mirrored(random: Random, width: int, length: int, names: tuple[str, ...]) -> list[str]:
    """Gates that are mostly undone, so that the outcomes are far from even, and faults show."""
    gates = [(random.choice(names), random.sample(range(width), 2)) for _ in range(length)]
    middle = [(name, [random.randrange(width)]) for name in ("x", names[2])]
    gates += [*middle, *((INVERSE.get(name, name), on) for name, on in reversed(gates))]
    lines = [f"{g} {', '.join(f'q[{q}]' for q in on[: 1 + (g[0] == 'c')])};" for g, on in gates]
    return [*lines[:length], "barrier q;", *lines[length:]]


def drawn_machine(random: Random, has_chips: bool) -> dict[str, Any]:
    def errors(*keys: str) -> dict[str, float]:
        found = {f"{key}_error": random.uniform(0.001, 0.008) for key in keys}
        return found | ({"coherence_time": random.uniform(1e5, 4e5)} if "measure" in keys else {})

    count = 2 if has_chips else random.randint(2, 3)
    nodes: list[dict[str, Any]] = [
        {"num_of_qubits": 2, **errors("single_gate", "local_cx", "measure")} for _ in range(count)
    ]
    links: list[Any] = [
        [n, n + 1, 1 if count > 2 else random.randint(1, 2), {"fidelity": random.uniform(0.9, 1)}]
        for n in range(count - 1)
    ]
    for node in nodes if has_chips else ():
        own = [errors("single_gate", "measure") | {"measure_cost": 100 * n + 200} for n in range(3)]
        coupling = [[n, n + 1, errors("local_cx")] for n in range(2)]
        node |= {"num_of_qubits": 3, "site_keys": own, "coupling": coupling}
        node |= {"gates": [random.choice(("CZ", "CX", "ECR")), "Rz", "SX", "X"]}
        links[0][2], links[0][3]["sites"] = 1, [[2, 0]]
    return {"nodes": nodes, "connections": links}


def drawn_program(seed: int) -> str:
    """An even seed gives a Clifford program. Every third runs on calibrated chips."""
    random, names = Random(seed), GENERAL if seed % 2 else CLIFFORD
    lines = mirrored(random, 4, random.randint(5, 9), names)
    lines += ["measure q[0] -> c[0];", "if (c[0]) x q[1];", "reset q[2];"] * (seed % 5 == 0)
    text = 'OPENQASM 3.0; include "stdgates.inc"; gate sxdg a { inv @ sx a; } qubit[4] q; bit[4] c;'
    circuit = "\n".join([text, *lines, "c = measure q;"])
    return inquir.export(inquir.distribute(circuit, drawn_machine(random, seed % 3 == 0)), "inq")


def in_stim(program: str, shots: int, **options: Any) -> Counter[str]:
    circuit = stim.Circuit(inquir.export(program, "stim", noisy=True, **options))
    rows = circuit.compile_sampler(seed=2).sample(shots)[:, -circuit.num_observables :]
    return Counter("".join("01"[int(bit)] for bit in row[::-1]) for row in rows)


def in_aer(program: str, shots: int) -> Counter[str]:
    run = AerSimulator(seed_simulator=2).run(inquir.to_qiskit(program, noisy=True), shots=shots)
    counts = Counter[str]()
    for key, count in run.result().get_counts().items():
        counts[key.split()[-1]] += count
    return counts


def deviations(seed: int, shots: int, aer_shots: int) -> Iterator[tuple[str, float]]:
    program = drawn_program(seed)
    ours, reference = inquir.run(program, shots=shots, noisy=True), Noisy(program)
    yield "run, Aer", deviation(ours.counts, by_aer := reference.in_aer(aer_shots))
    yield "to_qiskit, Aer", deviation(in_aer(program, aer_shots), by_aer)
    if seed % 2 == 0:
        yield "run, Stim", deviation(ours.counts, by_stim := reference.in_stim(shots))
        yield "export, Stim", deviation(in_stim(program, shots), by_stim)
    yield "no noise", deviation(ours.ideal, by_aer)


def agreement(args: argparse.Namespace) -> Goals:
    found: dict[str, list[float]] = {}
    for seed in range(args.first, args.first + args.programs):
        own = dict(deviations(seed, 100_000, 5000))
        print(seed, *(f"{name} {each:.1f}" for name, each in own.items()), sep="   ", flush=True)
        for name, each in own.items():
            found.setdefault(name, []).append(each)
    least = min(found.pop("no noise"))
    for name, each in found.items():
        yield f"{name}: at most {max(each):.1f} deviations in {len(each)} programs", max(each) < 4.5
    yield f"without noise, a run is off by at least {least:.0f} deviations", least > 4.5


def speed(args: argparse.Namespace) -> Goals:
    lines = mirrored(Random(0), 100, 500, CLIFFORD)
    circuit = "\n".join(["qreg q[100]; creg c[100];", *lines, "measure q -> c;"])
    keys = {"local_cx_error": 1e-4, "measure_error": 1e-4, "fidelity": 0.999, "coherence_time": 1e8}
    for name, more in (("reliable", {}), ("failing", {"success_probability": 0.5})):
        program = inquir.distribute(circuit, inquir.Machine("ring:4", set=keys | more))
        started = time.process_time()
        run = inquir.run(program, shots=100_000, noisy=True)
        seconds, pairs = time.process_time() - started, run.mean["epr_pairs"]
        text = f"100,000 shots, 100 qubits, {pairs} pairs on {name} links: {seconds:.1f} s"
        yield text, seconds < 30


def distillation(args: argparse.Namespace) -> Goals:
    pairs = inquir.run(DISTIL, shots=1_000_000, noisy=True).mean["epr_pairs"]
    yield f"BBPSSW until it succeeds spends {pairs:.3f} pairs (2.601)", abs(pairs / 2.6 - 1) < 0.02


def main() -> int:
    parts = {"agreement": agreement, "speed": speed, "distillation": distillation}
    parser = parser_with_parts(__doc__, parts)
    parser.add_argument("--programs", type=int, default=30)
    parser.add_argument("--first", type=int, default=0, help="the seed of the first program")
    args = parser.parse_args()
    warnings.simplefilter("error", inquir.InquirWarning)
    goals = [goal for part in args.parts for goal in parts[part](args)]
    return report_goals(goals)


if __name__ == "__main__":
    sys.exit(main())
