"""Compiles ansatzes once, binds them, and compares with Qiskit and with compiling numbers."""

import argparse
import time
from statistics import fmean

import numpy as np
from ansatzes import qaoa, su2, uccsd
from common import verdict
from qiskit import transpile
from qiskit.quantum_info import Statevector
from stacks import DEVIATIONS, deviations

import inquir

SETS, SHOTS = 20, 100_000
MACHINES = {
    "linear:2": "linear:2",
    "linear:4": "linear:4",
    "cube": "cube",
    "two chips": inquir.Machine("linear:2", node="grid"),
}


def agrees(circuit, program, values) -> bool:
    """The counts fit Qiskit's state vector, and `verify` accepts Qiskit's own binding."""
    theirs, ours = circuit.assign_parameters(values), inquir.bind(program, values)
    chances = Statevector(theirs.remove_final_measurements(inplace=False)).probabilities()
    counts = {int(key, 2): n for key, n in inquir.run(ours, shots=SHOTS).counts.items()}
    # Rare outcomes are pooled, since their counts are far from normal.
    pool = [key if chance * SHOTS > 20 else -1 for key, chance in enumerate(chances)]
    seen, wanted = dict.fromkeys(pool, 0), dict.fromkeys(pool, 0)
    for key, chance in enumerate(chances):
        seen[pool[key]] += counts.get(key, 0)
        wanted[pool[key]] += chance * 1e12
    return deviations(seen, wanted) <= DEVIATIONS and inquir.verify(theirs, ours).verdict == "same"


def compare(sets: int) -> bool:
    circuits = {
        "su2 8": su2(8),
        "su2 12 full": su2(12, 2, "full"),
        "qaoa 8": qaoa(8),
        "qaoa 12": qaoa(12, 3),
        "uccsd 6": uccsd(6),
        "uccsd 8": uccsd(8),
    }
    for name in ("su2 8", "qaoa 8", "uccsd 6"):
        basis = ["rz", "sx", "x", "cz"]
        circuits[f"{name}, transpiled"] = transpile(
            circuits[name], basis_gates=basis, seed_transpiler=0
        )
    random, results = np.random.default_rng(0), []
    for name, circuit in circuits.items():
        circuit.measure_all()
        draws = random.uniform(-np.pi, np.pi, (sets, circuit.num_parameters))
        for title, machine in MACHINES.items():
            program = inquir.distribute(circuit, machine)
            numbers = inquir.distribute(circuit.assign_parameters(draws[0]), machine)
            free, fixed = inquir.cost(program).epr_pairs, inquir.cost(numbers).epr_pairs
            proved = inquir.verify(circuit, program).proved
            tried = [*draws, 0 * draws[0]] if title == "linear:2" else draws[:1]
            right = all(agrees(circuit, program, values) for values in tried)
            results.append(right and proved and free <= fixed)
            print(
                f"{name:21}{title:10}{free:4} pairs, {fixed:4} with numbers; proved {proved}; "
                f"{len(tried)} bindings agree {right}: {verdict(results[-1])}",
                flush=True,
            )
    return all(results)


def timed(action):
    started = time.perf_counter()
    return action(), time.perf_counter() - started


def time_binding() -> bool:
    results = []
    for name, circuit in (("su2", su2(32, 105)), ("qaoa", qaoa(32, 125)), ("uccsd", uccsd(13, 2))):
        source = inquir.load(circuit)
        program, compiling = timed(lambda source=source: inquir.distribute(source, "linear:4"))
        values = np.random.default_rng(0).uniform(-3, 3, circuit.num_parameters)
        binding = fmean(timed(lambda p=program, v=values: inquir.bind(p, v))[1] for _ in range(20))
        gates = sum(op.name == "circuit.gate" for op in source.walk())
        results.append(binding <= compiling / 10)
        print(
            f"{name}: {gates:,} gates, compiled in {compiling:.2f} s, bound in {binding:.3f} s "
            f"({binding / compiling:.3f}): {verdict(results[-1])}"
        )
    return all(results)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=("pairs", "time"))
    only = parser.parse_args().only
    met = [only == "pairs" or time_binding(), only == "time" or compare(SETS)]
    raise SystemExit(not all(met))
