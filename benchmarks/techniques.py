"""What each technique of the optimiser contributes: the same cases, with one left out."""

import gc
import tempfile
from argparse import Namespace
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from contextlib import AbstractContextManager, nullcontext
from pathlib import Path
from statistics import geometric_mean
from typing import Any
from unittest.mock import patch

from common import machine_of_row, parser_with_data, rows_of
from generated import dense_qaoa
from optimiser import Case, cases
from structure import applications

import inquir
from inquir.passes.defer_corrections import DeferCorrections
from inquir.planning import candidates, rewrites, tuning
from inquir.planning.placing.clustering import Clustering
from inquir.planning.placing.placement import Placements
from inquir.planning.search import portfolio
from inquir.planning.search.trials import Trials

COLUMNS = (
    ("table", "pairs"),
    ("table", "time"),
    ("wide", "pairs"),
    ("QAOA", "pairs"),
    ("other", "pairs"),
    ("large", "both"),
)
Change = AbstractContextManager[Any]


def without_pauli_frame() -> Change:
    return patch.object(DeferCorrections, "transform", lambda *_: None)


def configured(**changes: Any) -> Change:
    changed = tuple(dict.fromkeys(c._replace(**changes) for c in tuning.CONFIGURATIONS))
    return patch.object(tuning, "CONFIGURATIONS", changed)


LEFT_OUT: dict[str, Callable[[], Change]] = {
    "nothing": nullcontext,
    "merging Toffolis": lambda: patch.object(rewrites, "merged", lambda items: items),
    "blocks": lambda: patch.object(candidates, "with_blocks", lambda items: items),
    "resynthesis": lambda: patch.object(candidates, "resynthesised", lambda *_: None),
    "working copies": lambda: patch.object(candidates, "detours", lambda *_: ()),
    "thin cuts": lambda: patch.object(tuning, "MOST_LEFT_SPARE", 0),
    "annealed placement": lambda: patch.object(tuning, "ANNEALING_WORK", 0),
    "multilevel placement": lambda: patch.object(
        Clustering, "best", lambda self, _: [*self._start]
    ),
    "crowding of links": lambda: patch.object(tuning, "CROWDING", {}),
    "spare qubits": lambda: patch.object(Placements, "roomier", lambda _: []),
    "constructed plans": lambda: patch.object(Trials, "add_construction", lambda *_: None),
    "scheduling": lambda: patch.multiple(tuning, FIRST_SCHEDULES=1, LAST_SCHEDULES=1),
    "backward runs": lambda: patch.object(portfolio.Portfolio, "_round_trips", lambda *_: None),
    "nudged placements": lambda: patch.object(tuning, "NUDGES", 0),
    "free choice of host": lambda: configured(anchor_rule=tuning.FEWEST),
    "look-ahead": lambda: configured(reach=0),
    "homes in link ends": lambda: configured(lodging=False),
    "reordering": lambda: configured(reorders=False),
    "wide beams": lambda: patch.object(tuning, "WIDEST_BEAM", 1),
    "Pauli frame": without_pauli_frame,
}


def figures(name: str, case: Case) -> dict[str, float]:
    gc.set_threshold(2_000_000)
    with LEFT_OUT[name]():
        cost = inquir.cost(inquir.distribute(case.circuit, case.machine, objective=case.objective))
    return {
        "pairs": cost.epr_pairs,
        "time": cost.total_time,
        "both": cost.epr_pairs * cost.total_time,
    }


def merit(case: Case, found: dict[str, float]) -> float:
    return found["both" if case.objective == "balanced" else "pairs"]


def chosen_cases(args: Namespace, folder: Path) -> list[Case]:
    """The rows on the cube, the wide ones on a line, dense QAOA, applications and large ones."""
    wanted = (("table", "cube"), ("wide", "linear:4"), ("wide", "cube"))
    found = [case for case in cases(args) if (case.suite, case.machine.topology) in wanted]
    qaoa = dense_qaoa(folder / "qaoa.qasm", 24)
    found.append(Case("QAOA", qaoa, inquir.Machine("linear:4", 7, 3), "pairs", None))
    for _, path, machine, _ in applications(folder):
        found.append(Case("other", path, inquir.Machine(*machine), "pairs", None))
    for row in rows_of(args, "constructed.csv")[1::2]:
        path = args.data / "circuits" / row["circuit"]
        machine = inquir.Machine(*machine_of_row(row))
        found.append(Case("large", path, machine, "balanced", None))
    return found


def gain_without_merging(args: Namespace, pool: ProcessPoolExecutor) -> str:
    table = [case for case in cases(args) if case.suite == "table"]
    found = list(pool.map(figures, ["merging Toffolis"] * len(table), table))
    pairs = [(case.pairs_to_beat or 0) / ours["pairs"] for case, ours in zip(table, found)]
    times = [(case.time_to_beat or 0) / ours["time"] for case, ours in zip(table, found)]
    return (
        f"Without merging Toffolis, on {len(table)} of the paper's cases: "
        f"{geometric_mean(pairs):.1f}x fewer pairs (least {min(pairs):.2f}x), "
        f"{geometric_mean(times):.1f}x less time (least {min(times):.2f}x)"
    )


def main() -> None:
    args = parser_with_data(__doc__).parse_args()
    print("Geometric means, relative to leaving nothing out, and the cases that it wins")
    print(f"{'left out':22}", *(" ".join(column).rjust(11) for column in COLUMNS), "wins")
    with ProcessPoolExecutor() as pool, tempfile.TemporaryDirectory() as folder:
        chosen, whole = chosen_cases(args, Path(folder)), list[dict[str, float]]()
        for name in LEFT_OUT:
            found = list(pool.map(figures, [name] * len(chosen), chosen))
            whole = whole or found
            ratios = (
                [
                    ours[key] / full[key]
                    for c, ours, full in zip(chosen, found, whole)
                    if c.suite == suite
                ]
                for suite, key in COLUMNS
            )
            means = (f"{geometric_mean(r or [1]):11.2f}" for r in ratios)
            wins = sum(merit(c, a) > merit(c, b) for c, a, b in zip(chosen, found, whole))
            print(f"{name:22}", *means, f"{wins:4}", flush=True)
        if any(case.suite == "table" for case in chosen):
            print(gain_without_merging(args, pool))


if __name__ == "__main__":
    main()
