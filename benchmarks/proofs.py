"""Compiles each row of peers.csv for fewest pairs, and verifies it: verdict, method and time."""

import json
import re
import sys
import tempfile
from pathlib import Path

from common import (
    distribute,
    machine_flags,
    machine_of_row,
    parser_with_data,
    rows_of,
    tool,
    verdict,
)

SECONDS, WIDEST_SECONDS = 30, 120
WIDEST = "qasmbench/qft_n160.qasm"


def main() -> int:
    parser = parser_with_data(__doc__)
    parser.add_argument("--objective", default="pairs")
    args = parser.parse_args()
    cases = [
        (row["suite"], row["circuit"], *machine_of_row(row)) for row in rows_of(args, "peers.csv")
    ]
    if re.search(args.only, WIDEST):
        cases.append(("widest", WIDEST, "cube", 21, 4))
    outcomes = []
    with tempfile.TemporaryDirectory() as folder:
        program = Path(folder, "program.inq")
        for suite, name, topology, qubits, capacity in cases:
            source = args.data / "circuits" / name
            machine = machine_flags(topology, qubits, capacity)
            distribute(
                source, *machine, f"--objective={args.objective}", "-t", "inq", "-o", program
            )
            run = tool("inquir", "verify", source, program, "--json")
            if not run.output:
                raise SystemExit(run.errors)
            result = json.loads(run.output)
            in_time = run.seconds <= (WIDEST_SECONDS if suite == "widest" else SECONDS)
            goal = result["verdict"] == "same" if suite == "paper" else result["proved"] and in_time
            outcomes.append((goal, result["proved"]))
            print(
                f"{verdict(goal):7}{source.stem:16}{topology:12}{result['verdict']:10}"
                f"{'proved' if result['proved'] else '-':8}{result['method']:28}"
                f"{run.seconds:6.1f} s",
                flush=True,
            )
    print(f"{sum(proved for _, proved in outcomes)} of {len(outcomes)} proved")
    return int(not all(goal for goal, _ in outcomes))


if __name__ == "__main__":
    sys.exit(main())
