"""Calibrated chips, against Qiskit's level 3 on IBM's published calibrations.

On one chip, both compilers' Qiskit circuits are scored by the code here, from the backend's target
alone. `gates` is the expected faults of gates and measurements. `all` adds decoherence: each qubit
waits from its first gate to its last, in a schedule that is as late as can be.
"""

import argparse
import re
import sys
import time
from collections import Counter, defaultdict
from math import exp, inf, log
from statistics import geometric_mean
from typing import Any, NamedTuple

from common import parser_with_parts, report_goals
from device_circuits import circuit_of
from qiskit import QuantumCircuit, transpile
from qiskit.circuit.library import CXGate, Measure, RZGate, SXGate, XGate
from qiskit.circuit.parameter import Parameter
from qiskit.quantum_info import Statevector, hellinger_fidelity
from qiskit.transpiler import InstructionProperties, Target
from qiskit_aer import AerSimulator
from qiskit_aer.noise import NoiseModel
from qiskit_ibm_runtime import fake_provider

import inquir

ONE_CHIP = {
    "ghz": 24,
    "bernstein_vazirani": 14,
    "fourier": 10,
    "volume": 8,
    "qaoa": 16,
    "ising_ring": 20,
    "ising_grid": 16,
    "ansatz": 10,
    "adder": 10,
    "w_state": 16,
    "graph_state": 20,
    "mixed": 12,
}
TWO_CHIPS = {
    "ghz": 40,
    "bernstein_vazirani": 32,
    "fourier": 30,
    "volume": 30,
    "qaoa": 32,
    "ising_ring": 40,
    "ising_grid": 36,
    "ansatz": 34,
    "adder": 32,
    "w_state": 36,
    "graph_state": 40,
    "mixed": 32,
}
SMALL = {"bernstein_vazirani": 8, "fourier": 5, "volume": 6, "qaoa": 6, "adder": 6, "ghz": 7}
PORTS, PAIR_FIDELITY, SHOTS = ((26, 0), (20, 6)), 0.98, 20_000


class Faults(NamedTuple):
    gates: float
    all: float


def faults_of(circuit: QuantumCircuit, target: Target) -> Faults:
    gates, before_the_end, last = 0.0, defaultdict[int, float](float), dict[int, float]()
    for step in reversed(circuit.data):
        sites = tuple(circuit.find_bit(qubit).index for qubit in step.qubits)
        if step.name in ("barrier", "reset"):  # here every reset finds its qubit in state 0
            continue
        known = target[step.name][sites] or InstructionProperties()
        gates += -log(1 - (known.error or 0)) if (known.error or 0) < 1 else inf
        end = max(before_the_end[site] for site in sites)
        for site in sites:
            last.setdefault(site, end)
            before_the_end[site] = end + (known.duration or 0)
    waiting = 0.0
    for site, end in last.items():
        t1, t2 = target.qubit_properties[site].t1, target.qubit_properties[site].t2
        rate = 1 / (4 * t1) + 1 / (2 * min(t2, 2 * t1)) if t1 and t2 else 0
        waiting += rate * (before_the_end[site] - end)
    return Faults(gates, gates + waiting)


def is_supported(circuit: QuantumCircuit, target: Target) -> bool:
    return all(
        target.instruction_supported(
            qargs=tuple(circuit.find_bit(qubit).index for qubit in step.qubits),
            operation_class=step.operation.base_class,
        )
        for step in circuit.data
    )


def by_qiskit(circuit: QuantumCircuit, target: Target, seed: int) -> QuantumCircuit:
    return transpile(circuit, target=target, optimization_level=3, seed_transpiler=seed)


def by_us(circuit: QuantumCircuit, machine: Any, seed: int) -> tuple[Any, float]:
    started = time.process_time()
    program = inquir.distribute(circuit, machine, objective="fidelity", seed=seed)
    return program, time.process_time() - started


def circuits(sizes: dict[str, int], args: argparse.Namespace) -> list[QuantumCircuit]:
    chosen = (family for family in sizes if re.search(args.only, family))
    return [circuit_of(family, sizes[family] + args.wider, args.seed) for family in chosen]


def judged(circuit: QuantumCircuit, program: Any, args: argparse.Namespace) -> str:
    return str(inquir.verify(circuit, program)).partition(" (")[0] if args.verify else ""


def summary(ratios: list[Faults], mean_goal: float, worst_goal: float) -> list[tuple[str, bool]]:
    goals = []
    for name, each in zip(Faults._fields, zip(*ratios)):
        mean, worst = geometric_mean(each), max(each)
        text = f"{name}: {mean:.3f} of Qiskit's faults (goal {mean_goal}), at worst {worst:.2f}"
        goals.append((text, mean <= mean_goal and worst <= worst_goal))
    return goals


def row(name: str, ours: Faults, theirs: Faults, seconds: float, note: str) -> Faults:
    ratio = Faults(ours.gates / theirs.gates, ours.all / theirs.all)
    figures = "{:7.3f}{:7.3f}{:6.2f}".format
    both = "  ".join(figures(*each) for each in zip(ours, theirs, ratio))
    print(f"{name:36}{both}{seconds:6.1f} s  {note}", flush=True)
    return ratio


def one_chip(args: argparse.Namespace) -> list[tuple[str, bool]]:
    ratios, are_valid, verdicts = [], True, Counter[str]()
    for name in args.backends.split(","):
        backend = getattr(fake_provider, f"Fake{name}")()
        for circuit in circuits(ONE_CHIP, args):
            program, seconds = by_us(circuit, backend, args.seed)
            ours, target = inquir.to_qiskit(program, noisy=False), backend.target
            faults = faults_of(ours, target)
            are_valid &= is_supported(ours, target) and faults.gates < inf
            theirs = faults_of(by_qiskit(circuit, target, args.seed), target)
            verdicts[note := judged(circuit, program, args)] += 1
            if theirs.gates == inf:
                print(f"{name} {circuit.name}: Qiskit uses a dead coupler, so this is left out")
            else:
                ratios.append(row(f"{name} {circuit.name}", faults, theirs, seconds, note))
    proofs = [(f"{dict(verdicts)}", set(verdicts) == {"same, proved"})] if args.verify else []
    valid = ("every instruction is in the target, and no coupler is dead", are_valid)
    return [*summary(ratios, 0.97, 1.2), valid, *proofs]


def joined(chip: Target) -> Target:
    """Two copies. A gate on a link is a telegate: a pair, and at each port a CX and a measurement.

    Qiskit keeps data on the ports, and its pairs are always ready.
    """
    size = chip.num_qubits
    both = Target(num_qubits=2 * size, qubit_properties=chip.qubit_properties * 2)
    gates = (CXGate(), SXGate(), XGate(), RZGate(Parameter("angle")), Measure())
    for gate in gates:
        known = {
            tuple(site + shift for site in sites): each
            for sites, each in chip[gate.name].items()
            for shift in (0, size)
        }
        for ports in PORTS if gate.name == "cx" else ():
            chance, times = PAIR_FIDELITY, []
            for port in ports:
                cx = min((p for s, p in chip["cx"].items() if port in s), key=lambda p: p.error)
                parts = (cx, chip["measure"][port,], chip["sx"][port,])
                chance *= exp(sum(log(1 - part.error) for part in parts))
                times.append(sum(part.duration for part in parts))
            a, b = ports[0], ports[1] + size
            known[a, b] = known[b, a] = InstructionProperties(max(times), 1 - chance)
        both.add_instruction(gate, known)
    return both


def two_chips(args: argparse.Namespace) -> list[tuple[str, bool]]:
    backend, ratios = getattr(fake_provider, f"Fake{args.small_backend}")(), []
    link = [0, 1, len(PORTS), {"fidelity": PAIR_FIDELITY, "sites": PORTS}]
    machine = {"nodes": [{"coupling": backend}] * 2, "connections": [link]}
    target = joined(backend.target)
    for circuit in circuits(TWO_CHIPS, args):
        program, seconds = by_us(circuit, machine, args.seed)
        cost = inquir.cost(program, issue="just-in-time")
        chance = cost.error_free_gates * cost.error_free_measurements * cost.error_free_pairs
        ours, routed = (
            Faults(-log(chance), cost.expected_faults),
            by_qiskit(circuit, target, args.seed),
        )
        size = backend.num_qubits
        sides = ({routed.find_bit(q).index // size for q in step.qubits} for step in routed.data)
        note = f"{cost.epr_pairs} pairs against {sum(len(each) > 1 for each in sides)}"
        note += f"  {judged(circuit, program, args)}"
        ratios.append(row(circuit.name, ours, faults_of(routed, target), seconds, note))
    return summary(ratios, 0.85, inf)


def in_aer(args: argparse.Namespace) -> list[tuple[str, bool]]:
    """The infidelity of the counts (Hellinger), under the noise that Aer takes from the backend."""
    ratios = []
    for name in args.backends.split(","):
        backend = getattr(fake_provider, f"Fake{name}")()
        simulator = AerSimulator(
            noise_model=NoiseModel.from_backend(backend), seed_simulator=args.seed
        )
        for circuit in circuits(SMALL, args):
            ideal = Statevector(circuit.remove_final_measurements(False)).probabilities_dict()
            ours = inquir.to_qiskit(by_us(circuit, backend, args.seed)[0], noisy=False)
            # Aer would have to run each shot by itself if the resets stayed.
            ours.data = [step for step in ours.data if step.name != "reset"]
            runs = (ours, by_qiskit(circuit, backend.target, args.seed))
            counts = (simulator.run(each, shots=SHOTS).result().get_counts() for each in runs)
            our, their = (1 - hellinger_fidelity(each, ideal) for each in counts)
            print(
                f"{name + ' ' + circuit.name:36}{our:7.3f}{their:7.3f}{our / their:6.2f}",
                flush=True,
            )
            ratios.append(our / their)
    mean, wins = geometric_mean(ratios), sum(ratio < 1 for ratio in ratios)
    return [(f"{mean:.3f} of Qiskit's infidelity; less in {wins} of {len(ratios)}", mean < 1)]


def main() -> int:
    parts = {"one": one_chip, "two": two_chips, "aer": in_aer}
    parser = parser_with_parts(__doc__, parts)
    parser.add_argument("--only", default="", metavar="REGEX", help="only the circuits that match")
    parser.add_argument("--backends", default="Sherbrooke,Torino,Fez")
    parser.add_argument("--small-backend", default="KolkataV2", help="27 qubits, with CX")
    parser.add_argument("--seed", type=int, default=0, help="of the circuits and both compilers")
    parser.add_argument("--wider", type=int, default=0, help="qubits to add to every circuit")
    parser.add_argument("--verify", action="store_true", help="prove each program too")
    args = parser.parse_args()
    goals = []
    for part in args.parts:
        print(f"\n{part:36}   ours Qiskit ratio" + "     ours Qiskit ratio" * (part != "aer"))
        goals += [(f"{part}: {text}", met) for text, met in parts[part](args)]
    return report_goals(goals)


if __name__ == "__main__":
    sys.exit(main())
