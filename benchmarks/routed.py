"""Laid-out machines, against the routers that keep to a coupling map and to ports.

Our figures are the referee's, and our time is the whole process. Qiskit's SABRE runs beside it,
for reference: it treats a link as a coupling, and needs no free port.
"""

import json
import re
import sys
import tempfile
from functools import partial
from pathlib import Path
from statistics import geometric_mean

from common import (
    distribute,
    in_units,
    parser_with_data,
    referee_figures,
    report_goals,
    rows_of,
    timed,
    tool,
)

SABRE = Path(__file__).with_name("qiskit_sabre.py")
RUNS = 3


def judged(circuit: Path, program: Path) -> str:
    safety = tool("inquir", "check", program).output.partition(":")[0]
    equivalence = tool("inquir", "verify", circuit, program).output.partition(" (")[0]
    return f"{safety}, {equivalence}"


def main() -> int:
    args = parser_with_data(__doc__).parse_args()
    ours, sabre, judgements = [], [], []
    print(f"{'':35}inquir{'':16}best router{'':4}Qiskit's SABRE")
    print(f"{'':35}pairs local_cx units  pairs local_cx  pairs local_cx units")
    with tempfile.TemporaryDirectory() as folder:
        program = Path(folder, "program.inq")
        output = ("--objective=pairs", "-t", "inq", "-o", program)
        for row in rows_of(args, "routed.csv"):
            circuit = args.data / "circuits" / row["circuit"]
            machine = args.data / "machines" / row["machine"]
            _, units = in_units(
                partial(distribute, circuit, f"--topology={machine}", *output), RUNS
            )
            figures = referee_figures(args.data, program, circuit)
            other, its_units = in_units(
                partial(timed, sys.executable, SABRE, circuit, machine), RUNS
            )
            best = int(row["best_pairs"]), int(row["its_local_cx"])
            our = figures["epr_pairs"], figures["local_cx"], units
            its = *json.loads(other.output), its_units
            for found, ratios in ((our, ours), (its, sabre)):
                ratios.append((found[0] / best[0], found[1] / best[1], found[2]))
            judgements.append(judged(circuit, program))
            shown = "{:5}{:9}{:6.1f}{:7}{:9}{:7}{:9}{:6.1f}".format(*our, *best, *its)
            print(f"{circuit.stem:16}{machine.stem:19}{shown}  {judgements[-1]}", flush=True)
        wide = [
            (name, distribute(path, "--topology=grid:4x4", "--node=grid:6x6", *output).seconds)
            for name in ("qft_n160", "adder_n433")
            if re.search(args.only, name)
            for path in [args.data / "circuits" / "qasmbench" / f"{name}.qasm"]
        ]
    goals = [(f"{name} on 16 chips of 6x6: {s:.1f} s (goal 90)", s <= 90) for name, s in wide]
    if ours:
        pairs, gates, units = map(geometric_mean, zip(*ours))
        worst = max(ratio for ratio, _, _ in ours)
        goals += [
            (f"{pairs:.3f} of the best router's pairs (goal 0.45)", pairs <= 0.45),
            (f"{worst:.2f} in the worst row (goal 0.8)", worst <= 0.8),
            (f"{gates:.3f} of its two-qubit gates (goal 0.68)", gates <= 0.68),
            (f"{units:.2f} units (goal 6)", units <= 6),
            ("all are safe and proved", set(judgements) == {"safe, same, proved"}),
        ]
        print(
            "Qiskit's SABRE: {:.3f} of the pairs, {:.3f} of the gates, {:.2f} units".format(
                *map(geometric_mean, zip(*sabre))
            )
        )
    return report_goals(goals)


if __name__ == "__main__":
    sys.exit(main())
