"""Circuits made up for the benchmarks, from a fixed seed."""

from collections.abc import Sequence
from pathlib import Path
from random import Random


def near_neighbour(
    path: Path, qubits: int, gates: int, *, clifford: bool = False, version: int = 2
) -> Path:
    """Half of the gates are CX; one in fifty of those joins any two qubits, the rest close ones."""
    random = Random(0)
    if version == 2:
        lines = ['OPENQASM 2.0;\ninclude "qelib1.inc";', f"qreg q[{qubits}];"]
    else:
        lines = ['OPENQASM 3.0;\ninclude "stdgates.inc";', f"qubit[{qubits}] q;"]
    for _ in range(gates):
        a = random.randrange(qubits)
        if random.random() < 0.5:
            step = (
                random.randrange(1, qubits)
                if random.random() < 0.02
                else random.choice((-2, -1, 1, 2))
            )
            lines.append(f"cx q[{a}], q[{(a + step) % qubits}];")
        else:
            name = random.choice(
                ("h", "s", "x") if clifford else ("h", "t", f"rz({random.random()})")
            )
            lines.append(f"{name} q[{a}];")
    path.write_text("\n".join(lines) + "\n")
    return path


def random_gates(random: Random, qubits: int, gates: int, names: Sequence[str]) -> list[str]:
    """Drawn from these names, on any qubits of `q` at all."""
    lines = []
    for _ in range(gates):
        name = random.choice(names)
        operands = ", ".join(f"q[{n}]" for n in random.sample(range(qubits), 1 + name.count("c")))
        lines.append(f"{f'rz({random.random()})' if name == 'rz' else name} {operands};")
    return lines


def scattered(path: Path, qubits: int, gates: int, names: Sequence[str]) -> Path:
    lines = [f"qreg q[{qubits}];", *random_gates(Random(0), qubits, gates, names)]
    path.write_text("\n".join(lines) + "\n")
    return path


def dense_qaoa(path: Path, qubits: int) -> Path:
    """Two rounds of QAOA on a random graph with half of all edges, in no useful order."""
    random = Random(0)
    edges = [(a, b) for b in range(qubits) for a in range(b) if random.random() < 0.5]
    lines = [f"qreg q[{qubits}];", "h q;"]
    for _ in range(2):
        random.shuffle(edges)
        lines += [*(f"rzz(0.4) q[{a}], q[{b}];" for a, b in edges), "rx(0.7) q;"]
    path.write_text("\n".join(lines) + "\n")
    return path
