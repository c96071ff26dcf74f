"""`inquir sweep`, whose flags for the machine each take a list."""

import gc
import sys
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Callable
from pathlib import Path
from typing import Any

from inquir.errors import counted, require_choice
from inquir.files import write_file
from inquir.machine.settings import parse_lists
from inquir.support.extras import require_extra
from inquir.tools import arguments, estimate
from inquir.tools.launch import INTERNAL_ERROR

SUMMARY = "cost every combination of circuits, machines and strategies"


def add_flags(parser: ArgumentParser) -> None:
    add = parser.add_argument
    arguments.add_kernel_flag(parser)
    add("files", nargs="+", metavar="FILE")
    summary = "a CSV file; an existing one is resumed"
    add("-o", "--output", required=True, metavar="FILE", help=summary)
    for flag, kind, metavar, text in (
        ("--topology", str, "A,B", arguments.TOPOLOGY_HELP),
        ("--link-capacity", int, "N,M", None),
        ("--qubits-per-node", int, "N,M", None),
        ("--node", str, "A,B", arguments.NODE_HELP),
        ("--ports", int, "K,L", arguments.PORTS_HELP),
        ("--hardware", str, "A,B", arguments.HARDWARE_HELP),
    ):
        add(flag, type=_list_of(kind), default=[None], metavar=metavar, help=text)
    summary = f"{arguments.SET_HELP}. A key with a list becomes an axis of --plot"
    add("--set", action="append", default=[], metavar="KEY=A,B", help=summary)
    add("--strategy", dest="strategies", type=_list_of(str), default=["optimize"], metavar="A,B")
    add("--jobs", type=int, metavar="N", help="worker processes; default: one for each core")
    add("--scheduler", metavar="ADDRESS", help="run on this Dask cluster")
    add("--plot", metavar="FILE", help="also draw a comparison, as .svg, .png or .pdf")
    arguments.add_strategy_flags(parser, with_strategy=False)
    arguments.add_cost_flags(parser)
    estimate.add_sweep_flags(parser, _list_of(float, "numbers"))


def _list_of(
    convert: Callable[[str], Any], what: str = "whole numbers"
) -> Callable[[str], list[Any]]:
    def parse(text: str) -> list[Any]:
        try:
            return [convert(part.strip()) for part in text.split(",")]
        except ValueError:
            raise ArgumentTypeError(f"expected {what} with commas between, not {text!r}") from None

    return parse


def run(args: Namespace) -> int:
    from inquir.studies.executors import chosen_executor
    from inquir.studies.sweep import WORKER_FAILED, sweep

    plot_format = args.plot and Path(args.plot).suffix[1:].lower()
    if args.plot is not None:
        require_extra("plot", "--plot", "matplotlib")
        require_choice("plot format", plot_format, arguments.PLOT_FORMATS)
    gc.enable()
    with chosen_executor(args.jobs, args.scheduler) as executor:
        rows = sweep(
            map(Path, args.files),
            topologies=args.topology,
            link_capacities=args.link_capacity,
            qubits_per_node=args.qubits_per_node,
            nodes=args.node,
            ports=args.ports,
            hardware=args.hardware,
            set=parse_lists(args.set),
            strategies=args.strategies,
            **arguments.given_options(args),
            seed=args.seed,
            issue=args.issue,
            samples=args.samples,
            kernel=args.kernel,
            estimate=estimate.in_sweep(args),
            output=args.output,
            executor=executor,
        )
    if args.plot is not None:
        from inquir.studies import plots, sweep_plot

        write_file(args.plot, plots.rendered(sweep_plot.comparison(rows), plot_format))
    if failed := sum(bool(row["error"]) for row in rows):
        cases = counted(len(rows), "case")
        print(f"inquir: {failed} of {cases} failed; the column 'error' says why", file=sys.stderr)
    crashed = any(str(row["error"]).startswith(WORKER_FAILED) for row in rows)
    return INTERNAL_ERROR if crashed else 0
