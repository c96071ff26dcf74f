"""Uneven machines, and how often a Clifford program fails on one."""

from random import Random
from typing import Any

import stim
from xdsl.dialects.builtin import ModuleOp

import inquir


def uneven_machine(random: Random, width: int, spread: float) -> dict[str, Any]:
    """A ring with chords, with room for half as many qubits again. Each error varies by up
    to the factor `spread`."""

    def error(usual: float) -> float:
        return usual * spread ** (random.random() - 0.5)

    count = random.randint(4, 7)
    nodes = [
        {
            "num_of_qubits": -(-3 * width // (2 * count)),
            "single_gate_error": error(5e-5),
            "local_cx_error": error(1e-3),
            "measure_error": error(1e-3),
            "coherence_time": 1 / error(1e-7),
        }
        for _ in range(count)
    ]
    ends = {(n, (n + 1) % count) for n in range(count)}
    ends |= {tuple(random.sample(range(count), 2)) for _ in range(2)}
    links = [
        [a, b, random.randint(1, 2), {"fidelity": 1 - error(5e-3), "gen_ent_cost": time}]
        for a, b in sorted({(min(pair), max(pair)) for pair in ends})
        for time in [random.choice((500, 1000, 2000))]
    ]
    return {"nodes": nodes, "connections": links}


def noisy_samples(program: ModuleOp, shots: int, issue: str = "just-in-time") -> dict[str, Any]:
    """For each bit of a Clifford program's one register `c`, its value in each shot."""
    circuit = stim.Circuit(inquir.export(program, "stim", noisy=True, issue=issue))
    records = circuit.compile_sampler(seed=0).sample(shots)[:, -circuit.num_observables :]
    return {f"c[{index}]": bits.astype(int) for index, bits in enumerate(records.T)}


def failure_rate(program: ModuleOp, circuit: str, shots: int) -> float:
    """How often a result breaks a parity that the Clifford circuit's results always have.

    `circuit` is OpenQASM with one gate a line, which ends by measuring `q` into `c`.
    """
    tableau = stim.TableauSimulator()
    for name, *qubits in (line.strip(";").replace(",", "").split() for line in circuit.split("\n")):
        if name in ("h", "s", "cx", "cz"):
            getattr(tableau, name)(*(int(qubit[2:-1]) for qubit in qubits))
    bits, failed = noisy_samples(program, shots), False
    # With the X parts eliminated first, the stabilizers that are left have only Z.
    rows = tableau.canonical_stabilizers()
    for qubit in range(tableau.num_qubits):
        if (pivot := next((row for row in rows if row[qubit] in (1, 2)), None)) is not None:
            rows = [r * pivot if r[qubit] in (1, 2) else r for r in rows if r is not pivot]
    for row in rows:
        parity = sum(bits[f"c[{qubit}]"] for qubit in row.pauli_indices()) % 2
        failed = failed | (parity != (row.sign == -1))
    return float(failed.mean()) if rows else 0.0
