"""The optimiser against the paper and against other compilers. Figures are the referee's."""

import argparse
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from statistics import geometric_mean
from typing import NamedTuple

from bounds import connectivity_bound, rank_bound
from common import (
    Goals,
    distribute,
    machine_flags,
    machine_of_row,
    parser_with_data,
    referee_figures,
    referee_verdict,
    report_goals,
    rows_of,
    tool,
)

import inquir

# The referee replays a larger circuit, with its copies, for minutes.
MOST_BYTES_REPLAYED = 20_000


class Case(NamedTuple):
    suite: str
    circuit: Path
    machine: inquir.Machine
    objective: str
    pairs_to_beat: float | None
    time_to_beat: float | None = None


class Result(NamedTuple):
    case: Case
    pairs: int
    time: float
    seconds: float
    sound: bool


def cases(args: argparse.Namespace) -> Iterator[Case]:
    circuits = args.data / "circuits"
    for row in rows_of(args, "baseline.csv"):
        if row["link_capacity"] == "1":
            path, machine = (
                circuits / "revlib" / f"{row['circuit']}.qasm",
                inquir.Machine(row["topology"], 2, 1),
            )
            yield Case(
                "table", path, machine, "balanced", int(row["e_count"]) / 2, int(row["total_time"])
            )
    for row in rows_of(args, "peers.csv"):
        machine = inquir.Machine(*machine_of_row(row))
        best = int(row["best_pairs"]) if row["best_pairs"] else None
        yield Case(row["suite"], circuits / row["circuit"], machine, "pairs", best)


def measure(args: argparse.Namespace, case: Case, program: Path) -> Result:
    topology = case.machine.topology
    flags = machine_flags(topology, case.machine.qubits_per_node, case.machine.link_capacity)
    seconds = distribute(
        case.circuit, *flags, f"--objective={case.objective}", "-t", "inq", "-o", program
    ).seconds
    figures = referee_figures(args.data, program, case.circuit)
    judgements = [tool("inquir", "check", program).output.partition(":")[0]]
    if args.verify:
        judgements.append(tool("inquir", "verify", case.circuit, program).output.partition(":")[0])
        small = case.suite != "wide" and case.circuit.stat().st_size <= MOST_BYTES_REPLAYED
        judgements.append(
            f"referee {referee_verdict(args.data, program, case.circuit) if small else 'not asked'}"
        )
    pairs, time = figures["epr_pairs"], figures["total_time"]
    ratios = f"{pairs / case.pairs_to_beat:6.3f}" if case.pairs_to_beat else f"{'':6}"
    ratios += f"{time / case.time_to_beat:7.3f}" if case.time_to_beat else f"{'':7}"
    compiled = inquir.load(program)
    bound = max(connectivity_bound(case.circuit, compiled), rank_bound(case.circuit, compiled) or 0)
    row = f"{case.suite:6}{case.circuit.stem:16}{topology:11}{bound:5}{pairs:6}{time:9}"
    print(f"{row} {ratios}{seconds:6.1f}  {', '.join(judgements)}", flush=True)
    sound = judgements[0] == "safe" and not any(
        "different" in j or "refuses" in j for j in judgements
    )
    return Result(case, pairs, time, seconds, sound)


def summary(results: list[Result]) -> Goals:
    def ratios(suite: str) -> list[float]:
        return [
            r.pairs / r.case.pairs_to_beat
            for r in results
            if r.case.suite == suite and r.case.pairs_to_beat
        ]

    times = [r.time / r.case.time_to_beat for r in results if r.case.time_to_beat]
    for what, found, goal in (("fewer pairs", ratios("table"), 25.5), ("less time", times, 12.7)):
        if found:
            factor, least = 1 / geometric_mean(found), 1 / max(found)
            yield (
                f"table: {factor:.1f}x {what} (goal {goal}x), least {least:.2f}x",
                factor >= goal and least >= 1,
            )
    for suite, goal in (("paper", 0.098), ("wide", 0.6)):
        if found := ratios(suite):
            mean, worst = geometric_mean(found), max(found)
            yield (
                f"{suite}: {mean:.3f} of the best peer (goal {goal}), worst {worst:.2f}",
                mean <= goal and worst <= 1.05,
            )
    slowest = max(result.seconds for result in results)
    yield f"slowest compilation: {slowest:.1f} s (goal 10 s)", slowest < 10
    yield "every program is safe, and no judge finds one wrong", all(r.sound for r in results)


def main() -> int:
    parser = parser_with_data(__doc__)
    parser.add_argument(
        "--verify", action="store_true", help="also check equivalence, which is slow"
    )
    args = parser.parse_args()
    print("suite circuit         topology   bound pairs     time  pairs/ time/ rival's; seconds")
    with tempfile.TemporaryDirectory() as folder:
        results = [measure(args, case, Path(folder, "program.inq")) for case in cases(args)]
    return report_goals(list(summary(results)))


if __name__ == "__main__":
    sys.exit(main())
