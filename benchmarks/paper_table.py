"""Reproduces the paper's table with one sweep, and compares it with `expected/baseline.csv`."""

import csv
import sys
import tempfile
from pathlib import Path

from common import FIGURES, parser_with_data, rows_of, succeeded, tool


def main() -> int:
    args = parser_with_data(__doc__).parse_args()
    expected = rows_of(args, "baseline.csv")
    circuits = {args.data / "circuits" / "revlib" / f"{row['circuit']}.qasm" for row in expected}
    with tempfile.TemporaryDirectory() as folder:
        output = Path(folder, "table.csv")
        flags = ("--topology=linear,cube,torus", "--link-capacity=1,2,3", "--strategy=baseline")
        succeeded(tool("inquir", "sweep", *sorted(circuits), *flags, "-o", output))
        with open(output, newline="") as file:
            found = {
                (Path(row["circuit"]).stem, row["topology"], row["link_capacity"]): row
                for row in csv.DictReader(file)
            }
    exact = 0
    print(f"{'circuit':16}{'topology':9}capacity", *(f"{key:>10}" for key in FIGURES))
    for row in expected:
        ours = found[row["circuit"], row["topology"], row["link_capacity"]]
        wrong = [f"{key} should be {row[key]}" for key in FIGURES if ours[key] != row[key]]
        exact += not wrong
        figures = (f"{ours[key]:>10}" for key in FIGURES)
        print(f"{row['circuit']:16}{row['topology']:9}{row['link_capacity']:>8}", *figures, *wrong)
    print(f"{exact} of {len(expected)} rows exact")
    return int(exact < len(expected))


if __name__ == "__main__":
    sys.exit(main())
