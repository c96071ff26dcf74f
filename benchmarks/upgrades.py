"""A better machine should not give a worse plan: more qubits a node, more capacity, or more links.

Each comparison draws a circuit, a machine and one upgrade, and compiles at the default settings.
A quarter of the machines have chips. Figures are the referee's.
"""

import gc
import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from itertools import combinations
from pathlib import Path
from random import Random
from typing import Any

import families
from common import parser_with_data, referee_figures, report_goals
from generated import random_gates

import inquir

GATE_SETS = ("h t cx cx", "h s cx cz", "h t rz cx cx cz ccx", "h rz cx")
# Each topology has all the links of the one before it.
FAMILIES = (
    (3, ("linear:3", "ring:3")),
    (4, ("linear:4", "ring:4", "complete:4")),
    (6, ("linear:6", "ring:6", "complete:6")),
    (9, ("grid:3x3", "torus:3x3")),
)


def drawn_circuit(random: Random, nodes: int) -> tuple[str, int, list[str]]:
    width, kind = random.randint(nodes + 2, 4 * nodes), random.randrange(8)
    if kind == 0:
        side = random.choice((3, 3, 5))
        return "surface code", 2 * side**2 - 1, [*families.surface_code(side, rounds=2)]
    if kind == 1:
        rows, columns = random.randint(3, 8), random.randint(3, 8)
        return "lattice", rows * columns, [*families.ising(random, rows, columns, steps=2)]
    if kind == 2:
        edges = random.sample([*combinations(range(width), 2)], 3 * width // 2)
        layer = [*(f"rzz(0.4) q[{a}], q[{b}];" for a, b in edges), "rx(0.7) q;"]
        return "QAOA", width, ["h q;", *layer, *layer]
    if kind == 3:
        strings = (random.sample(range(width), random.randint(2, 4)) for _ in range(width))
        rotations = ({qubit: random.choice("XYZ") for qubit in string} for string in strings)
        return "rotations", width, [g for r in rotations for g in families.pauli_rotation(r, 0.3)]
    names = GATE_SETS[kind - 4]
    return names, width, random_gates(random, width, random.randint(20, 150), names.split())


def drawn_machines(
    random: Random, width: int, nodes: int, topologies: tuple[str, ...], has_chips: bool
) -> tuple[dict[str, Any], dict[str, Any]]:
    """A machine, and what its upgrade changes."""
    at, size = random.randrange(len(topologies) - 1), -(-width // nodes) + random.randrange(2)
    more, capacity = random.randint(1, 3), random.randint(1, 2)
    if has_chips:
        # A longer line or ladder contains the shorter one, as a larger ring would not.
        chip, length = random.choice((("line:", size + 2), ("grid:2x", size // 2 + 2)))
        machine = {"topology": topologies[at], "node": f"{chip}{length}", "ports": capacity}
        upgrades = [{"node": f"{chip}{length + more}"}, {"ports": capacity + 1}]
    else:
        machine = {"topology": topologies[at], "qubits_per_node": size, "link_capacity": capacity}
        upgrades = [{"qubits_per_node": size + more}, {"link_capacity": capacity + 1}]
    return machine, random.choice([*upgrades, {"topology": random.choice(topologies[at + 1 :])}])


def figures(data: Path, circuit: str, machine: dict[str, Any]) -> tuple[int, float]:
    with tempfile.TemporaryDirectory() as folder:
        program = Path(folder, "program.inq")
        compiled = inquir.distribute(circuit, inquir.Machine(**machine))
        program.write_text(inquir.export(compiled, "inq"))
        found = referee_figures(data, program, machine)
    return found["epr_pairs"], found["total_time"]


def drawn(seed: int) -> tuple[str, str, dict[str, Any], dict[str, Any]]:
    random = Random(seed)
    nodes, topologies = random.choice(FAMILIES)
    name, width, lines = drawn_circuit(random, nodes)
    circuit = "\n".join(["OPENQASM 2.0;", 'include "qelib1.inc";', f"qreg q[{width}];", *lines])
    machine, upgrade = drawn_machines(random, width, nodes, topologies, seed % 4 == 0)
    return f"{name}, {width} qubits", circuit, machine, upgrade


def compared(data: Path, seed: int) -> tuple[float, str]:
    gc.collect()
    gc.disable()
    name, circuit, machine, upgrade = drawn(seed)
    (pairs, time), (new_pairs, new_time) = (
        figures(data, circuit, each) for each in (machine, machine | upgrade)
    )
    ratio = max(1, new_pairs) * new_time / (max(1, pairs) * time)
    change = f"{pairs} pairs in {time} ns, then {new_pairs} in {new_time}"
    return ratio, f"{ratio:5.2f} {seed:4} {name}; {[*machine.values()]}, {upgrade}: {change}"


def main() -> int:
    parser = parser_with_data(__doc__)
    parser.add_argument("--cases", type=int, default=200)
    parser.add_argument("--first", type=int, default=0, help="the seed of the first comparison")
    args, ratios = parser.parse_args(), []
    seeds = range(args.first, args.first + args.cases)
    with ProcessPoolExecutor() as pool:
        for ratio, line in pool.map(partial(compared, args.data), seeds):
            print(line, flush=True)
            ratios.append(ratio)
    worse, allowed = sum(ratio > 1.1 for ratio in ratios), len(ratios) // 50
    goals = [
        (f"{worse} of {len(ratios)} are over 10% worse (goal {allowed})", worse <= allowed),
        (f"the worst is {max(ratios):.2f} (goal 1.25)", max(ratios) <= 1.25),
    ]
    return report_goals(goals)


if __name__ == "__main__":
    sys.exit(main())
