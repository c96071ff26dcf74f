"""Routes a circuit with Qiskit's SABRE, on a laid-out machine taken as one large chip.

Prints the pairs and the two-qubit gates of the best of five seeds. A gate over a link counts as one
pair, and a swap over it as two. Gates are counted as for the other routers: those of the circuit,
three for a swap, and one for a pair.
"""

import json
import sys
from itertools import accumulate
from pathlib import Path

from qiskit import qasm2
from qiskit.transpiler import CouplingMap
from qiskit.transpiler.passes import SabreLayout

circuit = qasm2.load(sys.argv[1], custom_instructions=qasm2.LEGACY_CUSTOM_INSTRUCTIONS)
machine = json.loads(Path(sys.argv[2]).read_text())
first = list(accumulate((node["num_of_qubits"] for node in machine["nodes"]), initial=0))
inside = [
    (at + a, at + b) for at, node in zip(first, machine["nodes"]) for a, b in node["coupling"]
]
links = [
    (first[a] + here, first[b] + there)
    for a, b, _, keys in machine["connections"]
    for here, there in keys["sites"]
]
chip, crossing = CouplingMap(inside + links), set(map(frozenset, links))
chip.make_symmetric()


def figures(seed: int) -> tuple[int, int]:
    routed, pairs, gates = SabreLayout(chip, seed=seed)(circuit), 0, 0
    for step in routed.data:
        if len(step.qubits) == 2 and step.name != "barrier":
            sites = frozenset(routed.find_bit(qubit).index for qubit in step.qubits)
            pairs += (2 if step.name == "swap" else 1) * (sites in crossing)
            gates += 3 if step.name == "swap" else 1
    return pairs, gates + pairs


print(json.dumps(min(map(figures, range(5)))))
