"""The objective `fidelity` against the others, by the estimate and by a noisy simulation."""

import argparse
import gc
import math
import sys
from concurrent.futures import ProcessPoolExecutor
from itertools import combinations
from random import Random
from statistics import geometric_mean

from common import report_goals
from generated import random_gates
from noisy import failure_rate, uneven_machine

import inquir

RIVALS = {
    "fidelity": {"objective": "fidelity"},
    **{objective: {"objective": objective} for objective in ("balanced", "pairs", "latency")},
    "baseline": {"strategy": "baseline"},
}
SPREADS = (10, 30, 100)
SHOTS = 100_000
POLICIES = ("just-in-time", "dataflow")


def compared(seed: int) -> tuple[list[list[float]], list[float]]:
    """For each policy the expected faults of each rival; and for a Clifford circuit, how often each
    fails in the simulation. Those circuits have few H gates, so that most faults show."""
    gc.disable()
    random, is_clifford = Random(seed), seed % 2 == 0
    width = random.randint(6, 14)
    names = "cx cx cx cx cx cz s" if is_clifford else "h t rz cx cx cz ccx"
    lines = random_gates(random, width, random.randint(30, 120), names.split())
    for qubit in random.sample(range(width), 2):
        lines.insert(random.randrange(len(lines)), f"h q[{qubit}];")
    circuit = "\n".join([f"qreg q[{width}];", f"creg c[{width}];", *lines, "measure q -> c;"])
    machine = uneven_machine(random, width, SPREADS[seed % len(SPREADS)])
    programs = [inquir.distribute(circuit, machine, **options) for options in RIVALS.values()]
    faults = [
        [-math.log(inquir.cost(program, issue=issue).error_free) for program in programs]
        for issue in POLICIES
    ]
    rates = [failure_rate(program, circuit, SHOTS) for program in programs] if is_clifford else []
    gc.collect()
    return faults, rates


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--cases", type=int, default=60)
    with ProcessPoolExecutor() as pool:
        results = list(pool.map(compared, range(parser.parse_args().cases)))
    print("case", *(f"{name:>9}" for name in RIVALS), " simulated failure rates")
    for seed, (faults, rates) in enumerate(results):
        print(f"{seed:4}", *(f"{x:9.4f}" for x in faults[0]), *(f"{x:7.4f}" for x in rates))
    goals = []
    for index, policy in enumerate(POLICIES):
        ratios = [faults[index][0] / min(faults[index][1:]) for faults, _ in results]
        mean, worst = geometric_mean(ratios), max(ratios)
        text = f"{policy}: {mean:.3f} of the best rival's faults (goal 0.8), at worst {worst:.3f}"
        for at, spread in enumerate(SPREADS):
            text += f"; {geometric_mean(ratios[at :: len(SPREADS)]):.3f} at a spread of {spread}"
        if index:
            print(text)
        else:
            goals.append((text, mean <= 0.8 and worst <= 1))
    for margin in (1, 1.1):
        agreed = [
            (a < b) == (rate_a < rate_b)
            for faults, rates in results
            for (a, rate_a), (b, rate_b) in combinations(zip(faults[0], rates), 2)
            if max(a, b) > margin * min(a, b)
        ]
        apart = f"whose estimates differ by more than {margin - 1:.0%}"
        print(f"Stim agrees on {sum(agreed)} of the {len(agreed)} pairs of programs {apart}")
    simulated = [rates[0] / min(rates[1:]) for _, rates in results if rates]
    print(f"In Stim it fails {geometric_mean(simulated):.3f} times as often as the best rival")
    return report_goals(goals)


if __name__ == "__main__":
    sys.exit(main())
