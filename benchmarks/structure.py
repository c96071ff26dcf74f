"""Circuits whose pairs should not depend on their spelling. Figures are the referee's.

A respelled circuit is compared with the same circuit in its original spelling, and the others with
a construction by hand.
"""

import argparse
import json
import re
import sys
import tempfile
from collections.abc import Iterable, Iterator
from itertools import combinations, product
from pathlib import Path
from random import Random
from statistics import geometric_mean
from typing import NamedTuple

import families
from bounds import rank_bound
from common import (
    distribute,
    machine_flags,
    machine_of_row,
    parser_with_data,
    referee_figures,
    report_goals,
    rows_of,
    tool,
)
from generated import random_gates
from respelling import SPELLINGS, respelled

import inquir


class Case(NamedTuple):
    suite: str
    circuit: Path
    machine: tuple[object, ...]
    """The topology, the qubits a node and the capacity."""
    to_beat: int | None = None


def written(path: Path, width: int, lines: Iterable[str]) -> Path:
    header = ["OPENQASM 2.0;", 'include "qelib1.inc";', f"qreg q[{width}];"]
    path.write_text("\n".join([*header, *lines]) + "\n")
    return path


def flags_for(machine: tuple[object, ...]) -> list[str]:
    return [*machine_flags(*machine), "--objective=pairs"]


def listed_cases(args: argparse.Namespace, folder: Path) -> Iterator[Case]:
    for row in rows_of(args, "structure.csv"):
        path = args.data / "circuits" / row["circuit"]
        yield Case("structure", path, machine_of_row(row), int(row["reachable_pairs"]))
    for row in rows_of(args, "spelling.csv"):
        path, machine = args.data / "circuits" / row["circuit"], machine_of_row(row)
        original = distribute(path, *flags_for(machine), "-t", "cost-json")
        for name in SPELLINGS:
            other = respelled(path, name, folder / f"{path.stem}-{name}.qasm")
            yield Case("spelling", other, machine, json.loads(original.output)["epr_pairs"])


def other_sizes(folder: Path) -> Iterator[Case]:
    """The kinds of circuit in structure.csv, with what its constructions give at these sizes."""
    for half, seed in ((3, 1), (5, 2), (8, 3), (10, 4), (16, 5)):
        random, width = Random(seed), 2 * half
        ladders = (dict.fromkeys(random.sample(range(width), width), "Z") for _ in range(4))
        turn = ["rx(0.3) q;"]
        kinds = {
            "allcx": (1, [f"cx q[{a}], q[{b + half}];" for a, b in product(range(half), repeat=2)]),
            "cz_complete": (1, [f"cz q[{a}], q[{b}];" for a, b in combinations(range(width), 2)]),
            "zstring": (4, [g for z in ladders for g in families.pauli_rotation(z, 0.7) + turn]),
            "cnot": (width, random_gates(random, width, 25 * width, ["cx"])),
            "clifford": (width, random_gates(random, width, 40 * width, ["cx", "cz", "h", "s"])),
        }
        for name, (reachable, lines) in kinds.items():
            path = written(folder / f"{name}{width}.qasm", width, lines)
            yield Case("other sizes", path, ("linear:2", half, 2), reachable)
    for nodes, size in ((5, 7), (6, 8), (7, 6)):
        width = nodes * size
        phases = [
            [f"cu1(pi/{2 ** (b - a)}) q[{a}], q[{b}];" for a in range(b)] for b in range(width)
        ]
        lines = [line for b, row in enumerate(phases) for line in (*row, f"h q[{b}];")]
        path = written(folder / f"qft{width}.qasm", width, lines)
        yield Case("other sizes", path, ("cube", size, 4), size * nodes * (nodes - 1) // 2)


def applications(folder: Path) -> Iterator[Case]:
    for name, width, lines in (
        ("uccsd8", 8, families.uccsd(Random(0), 8)),
        ("uccsd12", 12, families.uccsd(Random(0), 12)),
        ("hubbard4x3", 24, families.hubbard(Random(0), 4, 3, steps=2)),
        ("surface5", 49, families.surface_code(5, rounds=3)),
    ):
        path = written(folder / f"{name}.qasm", width, lines)
        yield Case("applications", path, ("grid:2x2", -(-width // 4), 2))


def measure(args: argparse.Namespace, case: Case, program: Path) -> tuple[int, str]:
    seconds = distribute(case.circuit, *flags_for(case.machine), "-t", "inq", "-o", program).seconds
    figures = referee_figures(args.data, program, case.circuit)
    answer = tool("inquir", "verify", case.circuit, program).output.partition(" (")[0]
    bound = None if case.suite == "spelling" else rank_bound(case.circuit, inquir.load(program))
    pairs, shown = figures["epr_pairs"], "" if bound is None else bound
    to_beat = case.to_beat or ""
    print(f"{case.circuit.stem:30}{shown:>6}{pairs:6}{to_beat:>8}{seconds:8.1f}  {answer}")
    return pairs, answer


def main() -> int:
    args, ratios, answers = parser_with_data(__doc__).parse_args(), dict[str, list[float]](), []
    print(f"{'':31}bound pairs to beat seconds")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        made = (*other_sizes(folder), *applications(folder))
        for case in (
            *listed_cases(args, folder),
            *(c for c in made if re.search(args.only, c[1].stem)),
        ):
            pairs, answer = measure(args, case, folder / "program.inq")
            answers.append(answer)
            if case.to_beat:
                ratios.setdefault(case.suite, []).append(pairs / case.to_beat)
    goals = [
        (f"{suite}: {mean:.2f} as a geometric mean, {max(found):.2f} at worst", met)
        for suite, found in ratios.items()
        for mean in [geometric_mean(found)]
        for met in [mean <= 1.25 if suite == "spelling" else max(found) <= 1.15]
    ]
    same, proved = (sum(a.startswith(word) for a in answers) for word in ("same", "same, proved"))
    goals.append((f"{same} of {len(answers)} are the same, {proved} proved", same == len(answers)))
    return report_goals(goals)


if __name__ == "__main__":
    sys.exit(main())
