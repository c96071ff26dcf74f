"""Compile time beside memq-dqc, which runs in an environment of its own."""

import json
import sys
import tempfile
from itertools import combinations
from pathlib import Path
from typing import Any

from common import (
    distribute,
    machine_flags,
    machine_of_row,
    parser_with_data,
    rows_of,
    succeeded,
    timed,
    verdict,
)
from qiskit import QuantumCircuit, qasm2, qasm3, transpile

import inquir
from inquir.machine.choice import Demand
from inquir.machine.model import Machine

ROWS = (
    ("adr4_197", "torus"),
    ("multiplier_n45", "cube"),
    ("qv_n32", "cube"),
    ("qft_n63", "linear:4"),
)
THEIR_SCRIPT = """
import sys, time
from memq_dqc import Compiler
compiler = Compiler(sys.argv[1], sys.argv[2])
started = time.perf_counter()
compiler.compile()
print(time.perf_counter() - started, compiler.cost)
"""


def their_network(machine: Machine) -> dict[str, Any]:
    """All-to-all inside a node, and two communication qubits at each end of a link."""
    data = [
        [f"q_{n}_{k}" for k in range(node.num_of_qubits)] for n, node in enumerate(machine.nodes)
    ]
    comm: list[list[str]] = [[] for _ in data]
    partner = {}
    for link in machine.links * 2:
        a, b = (f"c_{node}_{len(comm[node])}" for node in (link.a, link.b))
        comm[link.a].append(a)
        comm[link.b].append(b)
        partner |= {a: b, b: a}
    network: dict[str, Any] = {"processors": {}, "qubits": {}, "connections": []}
    for n, (own, ends) in enumerate(zip(data, comm)):
        network["processors"][n] = {"id": n, "qubits": {"computation": own, "communication": ends}}
        network["connections"] += [
            {"qubit1": a, "qubit2": b, "type": "local"} for a, b in combinations(own + ends, 2)
        ]
        for index, name in enumerate(own + ends):
            kind = "communication" if name in partner else "computation"
            network["qubits"][name] = {
                "id": name,
                "kind": kind,
                "type": kind,
                "processorId": n,
                "localIndex": index,
                "label": "{}({},{})".format(*name.split("_")),
                "localConnections": [other for other in own + ends if other != name],
                "remoteConnections": [partner[name]] if name in partner else [],
            }
    network["connections"] += [
        {"qubit1": a, "qubit2": b, "type": "remote", "fidelity": 1}
        for a, b in partner.items()
        if a < b
    ]
    return network


def their_circuit(path: Path) -> str:
    circuit = qasm2.load(path, custom_instructions=qasm2.LEGACY_CUSTOM_INSTRUCTIONS)
    circuit.remove_final_measurements()
    if len(circuit.qregs) > 1:  # it takes only one register
        circuit = QuantumCircuit(circuit.num_qubits).compose(circuit)
    basis = ["cx", "h", "x", "t", "tdg", "rx", "ry", "rz", "u3"]
    return str(qasm3.dumps(transpile(circuit, basis_gates=basis, optimization_level=0)))


def main() -> int:
    parser = parser_with_data(__doc__)
    parser.add_argument("python", type=Path, help="the Python of an environment with memq-dqc")
    args, outcomes = parser.parse_args(), []
    with tempfile.TemporaryDirectory() as folder:
        circuit, network = Path(folder, "circuit.qasm"), Path(folder, "network.json")
        for row in rows_of(args, "peers.csv"):
            path = args.data / "circuits" / row["circuit"]
            topology, size, capacity = machine_of_row(row)
            if (path.stem, topology) not in ROWS:
                continue
            circuit.write_text(their_circuit(path))
            network.write_text(
                json.dumps(their_network(inquir.Machine(topology, size).resolve(Demand())))
            )
            theirs = succeeded(timed(args.python, "-c", THEIR_SCRIPT, circuit, network))
            compiling, pairs = map(float, theirs.output.split()[-2:])
            ours = distribute(path, *machine_flags(topology, size, capacity), "-t", "cost-json")
            outcomes.append(theirs.seconds < 10 or theirs.seconds >= 5 * ours.seconds)
            print(
                f"{verdict(outcomes[-1]):7}{path.stem:16}{topology:10}"
                f"memq-dqc {theirs.seconds:5.1f} s ({compiling:.1f} s compiling), "
                f"{pairs:.0f} pairs; "
                f"inquir {ours.seconds:.1f} s, {json.loads(ours.output)['epr_pairs']} pairs; "
                f"{theirs.seconds / ours.seconds:.1f}x",
                flush=True,
            )
    return int(not all(outcomes))


if __name__ == "__main__":
    sys.exit(main())
