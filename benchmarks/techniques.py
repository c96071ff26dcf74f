"""What each technique of the optimiser contributes: the same cases, with one left out."""

import gc
import tempfile
from argparse import Namespace
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from contextlib import AbstractContextManager, nullcontext
from dataclasses import replace
from pathlib import Path
from statistics import geometric_mean
from typing import Any
from unittest.mock import patch

from common import parser_with_data
from generated import dense_qaoa
from optimiser import Case, cases

import inquir
from inquir.passes import pipeline
from inquir.planning.search import portfolio
from inquir.planning.search.placement import Hypergraph

COLUMNS = (("table", "pairs"), ("table", "time"), ("wide", "pairs"), ("QAOA", "pairs"))
Change = AbstractContextManager[Any]


def without_pass(name: str) -> Change:
    whole = pipeline.distribution_passes
    return patch.object(
        pipeline, "distribution_passes", lambda o: [p for p in whole(o) if p.name != name]
    )


def with_styles(**changes: Any) -> Change:
    return patch.object(portfolio, "STYLES", tuple(replace(s, **changes) for s in portfolio.STYLES))


def only_styles(*, anchored: bool) -> Change:
    kept = tuple(s for s in portfolio.STYLES if (s.anchor_rule is not None) == anchored)
    return patch.object(portfolio, "STYLES", kept)


LEFT_OUT: dict[str, Callable[[], Change]] = {
    "nothing": nullcontext,
    "merging Toffolis": lambda: without_pass("merge-toffolis"),
    "simplifying": lambda: without_pass("simplify-circuit"),
    "blocks": lambda: without_pass("form-blocks"),
    "annealed placement": lambda: patch.object(
        Hypergraph, "annealed", lambda _, start, *rest: start
    ),
    "backward runs": lambda: patch.object(portfolio._Portfolio, "_round_trips", lambda *_: None),
    "free choice of host": lambda: only_styles(anchored=True),
    "anchored styles": lambda: only_styles(anchored=False),
    "look-ahead": lambda: with_styles(reach=0),
    "homes in link ends": lambda: with_styles(crowd=False),
    "reordering": lambda: with_styles(reorder=False),
    "wide beams": lambda: patch.object(portfolio, "_WIDEST_BEAM", 1),
    "deferred corrections": lambda: without_pass("defer-corrections"),
}


def figures(name: str, case: Case) -> dict[str, float]:
    gc.set_threshold(2_000_000)
    with LEFT_OUT[name]():
        cost = inquir.cost(inquir.distribute(case.circuit, case.machine, objective=case.objective))
    return {"pairs": cost.epr_pairs, "time": cost.total_time}


def chosen_cases(args: Namespace, folder: Path) -> list[Case]:
    """The table's rows on the cube, the wide rows on a line, and gates that all commute."""
    wanted = (("table", "cube"), ("wide", "linear:4"))
    found = [case for case in cases(args) if (case.suite, case.machine.topology) in wanted]
    qaoa = dense_qaoa(folder / "qaoa.qasm", 24)
    return [*found, Case("QAOA", qaoa, inquir.Machine("linear:4", 7, 3), "pairs", None)]


def main() -> None:
    args = parser_with_data(__doc__).parse_args()
    print("Geometric means, relative to leaving nothing out")
    print(f"{'left out':22}", *(" ".join(column).rjust(11) for column in COLUMNS))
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
            print(f"{name:22}", *means, flush=True)


if __name__ == "__main__":
    main()
