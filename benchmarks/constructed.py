"""Large circuits against plans that were constructed for them. Figures are the referee's.

Each case is also compiled with other seeds, with its qubits renumbered, and under `latency`.
Then shuffled lattices of growing size show how the compile time grows.
"""

import re
import sys
import tempfile
from argparse import Namespace
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from math import log
from pathlib import Path
from random import Random
from statistics import fmean, geometric_mean
from typing import NamedTuple

import families
from common import (
    Goals,
    distribute,
    in_units,
    machine_flags,
    machine_of_row,
    parser_with_data,
    referee_figures,
    report_goals,
    rows_of,
    tool,
)

TILE, STEPS = 4, 2
"""The side of the square of lattice sites that one node holds, and the Trotter steps."""


class Result(NamedTuple):
    pairs: float
    time: float
    """Both relative to the constructed plan."""
    between_seeds: float
    between_labellings: float
    latency: float
    """The time under that objective, relative to the default's."""
    units: float
    judgement: str


def relabelled(circuit: Path, seed: int, path: Path) -> Path:
    parts = re.split(r"(qreg q\[(\d+)\];|qubit\[(\d+)\] q;)", circuit.read_text())
    head, declaration, *widths, body = parts
    width = int(widths[0] or widths[1])
    number = Random(seed).sample(range(width), width)
    body = re.sub(r"\bq\[(\d+)\]", lambda found: f"q[{number[int(found[1])]}]", body)
    path.write_text(head + declaration + body)
    return path


def figures(data: Path, program: Path) -> tuple[int, float]:
    found = referee_figures(data, program, program.name)
    return found["epr_pairs"], found["total_time"]


def spread(results: list[tuple[int, float]]) -> float:
    products = [pairs * time for pairs, time in results]
    return max(products) / min(products)


def measured(args: Namespace, row: dict[str, str], folder: Path) -> Result:
    circuit, program = args.data / "circuits" / row["circuit"], folder / "program.inq"
    flags = [*machine_flags(*machine_of_row(row)), "-t", "inq"]
    _, units = in_units(partial(distribute, circuit, *flags, "-o", program), runs=1)

    def variant(index: int, source: Path, flag: str) -> tuple[int, float]:
        distribute(source, *flags, flag, "-o", output := folder / f"{index}.inq")
        return figures(args.data, output)

    others = [(circuit, flag) for flag in ("--objective=latency", "--seed=1", "--seed=2")]
    others += [(relabelled(circuit, n, folder / f"{n}.qasm"), "--seed=0") for n in (1, 2)]
    with ThreadPoolExecutor(2) as pool:
        fastest, *rest = pool.map(variant, range(len(others)), *zip(*others))
    pairs, time = own = figures(args.data, program)
    judgement = tool("inquir", "check", program).output.partition(":")[0]
    if args.verify:
        judgement += ", " + re.split(r" \(|:", tool("inquir", "verify", circuit, program).output)[0]
    ratios = (pairs / int(row["epr_pairs"]), time / int(row["total_time"]))
    spreads = (spread([own, *rest[:2]]), spread([own, *rest[2:]]))
    return Result(*ratios, *spreads, fastest[1] / time, units, judgement)


def against_the_plans(args: Namespace, folder: Path) -> Goals:
    print(f"{'':14}  pairs   time  seeds labels latency units")
    results = []
    for row in rows_of(args, "constructed.csv"):
        results.append(result := measured(args, row, folder))
        ratios = "".join(f"{value:7.2f}" for value in result[:-1])
        print(f"{Path(row['circuit']).stem:14}{ratios}  {result.judgement}", flush=True)
    if not results:
        return
    for what, value, goal in (
        ("pairs, as a mean", geometric_mean(r.pairs for r in results), 0.98),
        ("time, as a mean", geometric_mean(r.time for r in results), 0.85),
        ("their product at worst", max(r.pairs * r.time for r in results), 1.3),
        ("between three seeds", fmean(r.between_seeds for r in results), 1.1),
        ("between three labellings", fmean(r.between_labellings for r in results), 1.1),
        ("time under latency at worst", max(r.latency for r in results), 1),
        ("units at most", max(r.units for r in results), 10),
    ):
        yield f"{what}: {value:.3f} (goal {goal})", value <= goal
    sound = all(r.judgement.startswith("safe") and "different" not in r.judgement for r in results)
    yield "every program is safe, and none is found wrong", sound


def scaling(args: Namespace, folder: Path) -> Goals:
    """The textbook plan cuts the lattice into squares, and spends a pair on each edge between."""
    print("qubits nodes  pairs tiling  units")
    points, circuit, program = [], folder / "lattice.qasm", folder / "lattice.inq"
    for rows, columns in ((2, 4), (4, 4), (4, 8), (8, 8), (8, 16)):
        qubits = rows * columns * TILE**2
        gates = families.ising(Random(0), rows * TILE, columns * TILE, STEPS)
        circuit.write_text("\n".join([f"qreg q[{qubits}];", *gates]))
        machine = (f"--topology=grid:{rows}x{columns}", "--link-capacity=2")
        _, units = in_units(partial(distribute, circuit, *machine, "-t", "inq", "-o", program), 1)
        tiling = STEPS * TILE * (2 * rows * columns - rows - columns)
        pairs, _ = figures(args.data, program)
        print(f"{qubits:6}{rows * columns:6}{pairs:7}{tiling:7}{units:7.1f}", flush=True)
        points.append((qubits, units))
    (small, quick), _, (large, slow) = points[-3:]
    power = log(slow / quick) / log(large / small)
    yield f"time grows as the qubits to the power {power:.2f} (goal 1.2)", power <= 1.2


def main() -> int:
    parser = parser_with_data(__doc__)
    parser.add_argument("--verify", action="store_true", help="also check equivalence")
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        goals = list(against_the_plans(args, Path(folder)))
        goals += scaling(args, Path(folder)) if re.search(args.only, "scaling") else ()
    return report_goals(goals)


if __name__ == "__main__":
    sys.exit(main())
