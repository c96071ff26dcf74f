"""`inquir estimate`, and the flags that `inquir sweep` shares with it."""

from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from pathlib import Path
from typing import Any

from inquir.errors import InputError
from inquir.estimation.request import GOALS, MODELS, STRATEGIES, Request
from inquir.files import write_file
from inquir.planning.options import DEFAULT_EFFORT, EFFORTS
from inquir.support.extras import require_extra
from inquir.tools import arguments

SUMMARY = "size an error-corrected machine for a circuit: modules, qubits, pair rate and time"
MACHINE_HELP = {
    "topology": "linear, ring, grid, torus, cube, star or complete: bare, the number of modules is "
    "chosen; or one with a size, or a JSON file. Default: one module, or linear with a limit",
    "qubits_per_node": "the most physical qubits that a module may have; default: no limit",
    "link_capacity": "the raw pairs that a link makes at once; default 1",
}


def add_flags(parser: ArgumentParser) -> None:
    arguments.add_input(parser, with_machine=False)
    arguments.add_machine_flags(parser, with_chips=False, helps=MACHINE_HELP)
    group = _add_request_flags(parser)
    group.add_argument(
        "--strategy",
        choices=STRATEGIES,
        default=STRATEGIES[0],
        help="baseline keeps the qubits in their order, and pays each remote gate singly",
    )
    group.add_argument(
        "--effort", type=int, choices=EFFORTS, default=DEFAULT_EFFORT, help="default %(default)s"
    )
    arguments.add_seed_flag(group)
    arguments.add_json_flag(parser)
    parser.add_argument("-o", "--output", metavar="FILE", help="also write an HTML report")


def add_sweep_flags(parser: ArgumentParser, numbers: Callable[[str], list[Any]]) -> None:
    group = _add_request_flags(parser, numbers, "E,F")
    summary = "size an error-corrected machine in each case, instead of costing it"
    group.add_argument("--estimate", action="store_true", help=summary)


def in_sweep(args: Namespace) -> bool | dict[str, Any]:
    """The argument `estimate` of a sweep."""
    given = _given_request(args)
    if given and not args.estimate:
        raise InputError(f"--{next(iter(given)).replace('_', '-')} needs --estimate")
    return given if args.estimate else False


def _add_request_flags(parser: ArgumentParser, number: Any = float, metavar: str = "E") -> Any:
    group = parser.add_argument_group("estimate")
    summary = f"the chance that the run may fail; default {Request.error_budget}"
    group.add_argument("--error-budget", type=number, metavar=metavar, help=summary)
    group.add_argument("--model", choices=MODELS, help=f"of logical errors; default {MODELS[0]}")
    summary = f"default {GOALS[0]}, which is qubits times time"
    group.add_argument("--minimise", "--minimize", choices=GOALS, help=summary)
    summary = "the error of a physical T gate; default: the largest error rate of a node"
    group.add_argument("--t-error", type=number, metavar=metavar, help=summary)
    return group


def _given_request(args: Namespace) -> dict[str, Any]:
    return {key: value for key in vars(Request()) if (value := getattr(args, key)) is not None}


def run(args: Namespace) -> int:
    from inquir.estimation.estimator import estimate

    if args.output is not None:
        require_extra("plot", "a report", "matplotlib")
    result = estimate(
        Path(args.file),
        arguments.chosen_machine(args),
        **_given_request(args),
        strategy=args.strategy,
        effort=args.effort,
        seed=args.seed,
        kernel=args.kernel,
    )
    arguments.print_result(result, args)
    if args.output is not None:
        from inquir.studies.estimate_report import page

        write_file(args.output, page(result, Path(args.file).name))
    return 0
