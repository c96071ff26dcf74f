"""Whole-process time and peak memory, also in units of one start of `xdsl-opt`."""

import re
import sys
import tempfile
from pathlib import Path
from statistics import median

from common import Finished, distribute, parser_with_data, tool, verdict
from generated import near_neighbour


def main() -> int:
    args = parser_with_data(__doc__).parse_args()
    revlib, bench = args.data / "circuits" / "revlib", args.data / "circuits" / "qasmbench"
    missed = False
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (empty := folder / "empty.mlir").write_text("builtin.module {}\n")
        unit = median(tool("xdsl-opt", empty).seconds for _ in range(9))
        print(f"one unit: {unit:.3f} s")

        def case(
            circuit: Path, flags: str, seconds: float, megabytes: float, runs: int = 1
        ) -> Finished:
            nonlocal missed
            results = [distribute(circuit, *flags.split(), "-t", "cost-json") for _ in range(runs)]
            result = sorted(results, key=lambda run: run.seconds)[runs // 2]
            met = result.seconds <= seconds and result.megabytes <= megabytes
            missed |= not met
            measured = f"{result.seconds:7.2f} s {result.seconds / unit:7.1f} units"
            measured += f"{result.megabytes:6.0f} MB"
            print(
                f"{verdict(met):7}{circuit.stem:16}{flags:40}{measured}  (goal {seconds:.2f} s)",
                flush=True,
            )
            return result

        for circuit, flags, seconds, megabytes, runs in (
            (revlib / "rd53_138.qasm", "--topology=cube", 3 * unit, 500, 9),
            (
                revlib / "9symml_195.qasm",
                "--topology=linear --strategy=baseline",
                30 * unit,
                500,
                3,
            ),
            (revlib / "9symml_195.qasm", "--topology=linear", 30 * unit, 500, 3),
            (bench / "multiplier_n350.qasm", "--topology=torus:4x4", 90, 3000, 1),
            (bench / "qft_n160.qasm", "--topology=grid:4x4", 90, 3000, 1),
            (bench / "adder_n433.qasm", "--topology=grid:4x4", 90, 3000, 1),
        ):
            if re.search(args.only, circuit.name):
                case(circuit, flags, seconds, megabytes, runs)
        if re.search(args.only, "generated"):
            small, large = (
                case(
                    near_neighbour(folder / f"gates_{n}.qasm", 1000, n),
                    "--topology=torus:8x8 --effort=0",
                    300,
                    8000,
                    runs,
                )
                for n, runs in ((100_000, 3), (1_000_000, 1))
            )
            time, memory = large.seconds / small.seconds, large.megabytes / small.megabytes
            missed |= max(time, memory) > 11
            growth = f"{time:.1f} times the time, {memory:.1f} times the memory (goal 11)"
            print(f"{verdict(max(time, memory) <= 11):7}ten times the gates: {growth}")
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
