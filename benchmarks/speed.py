"""Whole-process time and peak memory, also in units of one start of `xdsl-opt`."""

import math
import re
import sys
import tempfile
from functools import partial
from pathlib import Path
from statistics import geometric_mean

from common import distribute, in_units, parser_with_data, rows_of, verdict
from generated import near_neighbour, scattered

RANDOM_GATES = ("h", "s", "t", "rz", "cx", "cz", "ccx")
TOFFOLI_HEAVY = ("h", "rz", "cx", "cz", "ccx", "ccx")


class Timer:
    def __init__(self, only: str) -> None:
        self.only, self.missed = only, False

    def judge(self, met: bool, text: str) -> None:
        self.missed |= not met
        print(f"{verdict(met):7}{text}", flush=True)

    def case(
        self, circuit: Path, flags: str, goal: float, runs: int = 1, megabytes: float = math.inf
    ) -> float:
        """The median of some runs, in units."""
        if not re.search(self.only, circuit.name):
            return math.nan
        run = partial(distribute, circuit, *flags.split(), "-t", "cost-json")
        result, units = in_units(run, runs)
        measured = f"{result.seconds:7.2f} s {units:6.1f} units{result.megabytes:6.0f} MB"
        met = units <= goal and result.megabytes <= megabytes
        self.judge(met, f"{circuit.stem:16}{flags.split()[0]:24}{measured}  (goal {goal} units)")
        return units


def main() -> int:
    args = parser_with_data(__doc__).parse_args()
    circuits, timer = args.data / "circuits", Timer(args.only)
    wide = [
        timer.case(
            circuits / row["circuit"],
            f"--topology={row['topology']} --qubits-per-node={row['qubits_per_node']} "
            f"--link-capacity={row['link_capacity']} --objective=pairs",
            goal=12,
            runs=3,
        )
        for row in rows_of(args, "peers.csv")
        if row["suite"] == "wide"
    ]
    if wide and not any(map(math.isnan, wide)):
        mean = geometric_mean(wide)
        timer.judge(mean <= 4, f"the wide rows: {mean:.2f} units as a geometric mean (goal 4)")
    for name, flags, goal, runs in (
        ("revlib/rd53_138", "--topology=cube", 3, 9),
        ("revlib/9symml_195", "--strategy=baseline --topology=linear", 15, 3),
        ("revlib/9symml_195", "--topology=linear", 15, 3),
        ("qasmbench/multiplier_n350", "--topology=torus:4x4", 100, 1),
        ("qasmbench/qft_n160", "--topology=grid:4x4", 100, 1),
        ("qasmbench/adder_n433", "--topology=grid:4x4", 100, 1),
    ):
        timer.case(circuits / f"{name}.qasm", flags, goal, runs)
    with tempfile.TemporaryDirectory() as folder:
        for name, gates in (("random", RANDOM_GATES), ("toffoli_heavy", TOFFOLI_HEAVY)):
            circuit = scattered(Path(folder, f"{name}.qasm"), 64, 30_000, gates)
            timer.case(circuit, "--topology=cube", 35, runs=3)
        million = near_neighbour(Path(folder, "million.qasm"), 1000, 1_000_000)
        timer.case(million, "--topology=torus:8x8 --effort=0", 200, megabytes=2000)
    return int(timer.missed)


if __name__ == "__main__":
    sys.exit(main())
