"""Our own exports, imported again: the same pairs, proved, and judged by the referee or by Aer."""

import sys
import tempfile
from collections import Counter
from itertools import count
from pathlib import Path
from statistics import median

from common import parser_with_data, referee, referee_verdict, verdict

import inquir

sys.path.insert(0, str(Path(__file__).parents[1] / "tests" / "unit"))
from helpers import qiskit_circuit
from looped_programs import largest_gap
from round_trips import round_trip

SHOTS, MOST_DEVIATIONS = 400, 5


def judged(data: Path, trip, program: Path) -> str:
    """The referee compares states. Where it cannot, as with resets, Aer compares the counts."""
    if trip.flat is not None:
        (circuit := program.with_suffix(".qasm")).write_text(trip.flat)
        if (found := referee_verdict(data, program, circuit)) != "beyond it":
            return f"the referee {found}"
    circuit = qiskit_circuit(trip.flat) if trip.flat else trip.circuit
    if "measure" not in circuit.count_ops():
        return "no outside judge"
    gap, _, _ = largest_gap(circuit, trip.imported, SHOTS)
    return "Aer agrees" if gap < MOST_DEVIATIONS else f"Aer refuses: {gap:.1f} deviations"


def main() -> int:
    parser = parser_with_data(__doc__)
    parser.add_argument("--cases", type=int, default=100)
    parser.add_argument("--first-seed", type=int, default=1000)
    args = parser.parse_args()
    kinds, judges, times, good = Counter[str](), Counter[str](), [], 0
    with tempfile.TemporaryDirectory() as folder:
        program = Path(folder, "program.inq")
        for seed in count(args.first_seed):
            if kinds.total() == args.cases:
                break
            trip = round_trip(seed)
            if not (before := inquir.cost(trip.compiled, samples=1)).epr_pairs:
                continue
            program.write_text(inquir.export(trip.imported, "inq"))
            after, proof = inquir.cost(program, samples=1), inquir.verify(trip.circuit, program)
            figures, cause = referee(args.data, program)
            # The referee's figures are those of one outcome, so they say less of other loops.
            counted = figures["epr_pairs"] if figures and trip.flat else after.epr_pairs
            judge = judged(args.data, trip, program) if figures or not trip.flat else cause
            is_right = judge in ("the referee accepts", "Aer agrees", "no outside judge")
            is_good = is_right and proof.proved and before.epr_pairs == after.epr_pairs == counted
            kinds[trip.name] += 1
            judges[judge] += 1
            times.append(after.total_time / before.total_time)
            good += is_good
            if not is_good:
                print(f"seed {seed}: {before.epr_pairs}, {after.epr_pairs} pairs; {proof}; {judge}")
    for name, cases in [*sorted(kinds.items()), *judges.items()]:
        print(f"{cases:4} {name}")
    spread = f"median {median(times):.2f}, from {min(times):.2f} to {max(times):.2f}"
    print(f"time over the original's: {spread}")
    print(f"{verdict(good == args.cases)}: {good} of {args.cases} proved, with the same pairs")
    return int(good < args.cases)


if __name__ == "__main__":
    sys.exit(main())
