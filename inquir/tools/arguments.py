"""The flags that the tools and their commands share, and the printing that those flags steer."""

import json
import sys
from argparse import Action, ArgumentParser, Namespace
from collections.abc import Mapping
from typing import Any, NoReturn

from inquir.analysis.cost.figures import DEFAULT_SAMPLES
from inquir.files import write_file
from inquir.machine.choice import MachineChoice
from inquir.machine.hardware import PLATFORMS
from inquir.passes.set_machine import machine_pass
from inquir.planning.options import (
    DEFAULT_EFFORT,
    EFFORTS,
    ISSUE_POLICIES,
    OBJECTIVES,
    STRATEGIES,
    Options,
)
from inquir.tools.launch import BAD_INPUT, ParserExit

PLOT_FORMATS = ("svg", "png", "pdf")
TOPOLOGY_HELP = (
    "linear[:8] (the default), cube[:3], torus[:3x3], grid:RxC, ring:N, star:N, complete:N "
    "or a JSON file"
)
NODE_HELP = "each node's chip: grid:RxC, line:N, ring:N, heavy-hex:D or complete:N; bare, it fits"
HARDWARE_HELP = f"{', '.join(PLATFORMS)}: gives the times and errors that are not stated"
PORTS_HELP = "all the links of a node share K ports; default: each has its own"
SET_HELP = "give every node or link a key of the JSON form, such as fidelity=0.99; may be repeated"
_MACHINE_HELP = {
    "topology": TOPOLOGY_HELP,
    "qubits_per_node": "default: the fewest that fit, at least 2",
    "link_capacity": "communication qubits at each end; default 1",
}


class _Joined(Action):
    """A repeated flag counts as one, with commas between its values."""

    def __call__(
        self, parser: ArgumentParser, args: Namespace, text: Any, flag: str | None = None
    ) -> None:
        before = getattr(args, self.dest)
        setattr(args, self.dest, text if before is None else f"{before},{text}")


def take_over_exits(parser: ArgumentParser) -> None:
    """Its errors become one line, and its exits can be told from any other `SystemExit`."""

    def leave(status: int = 0, message: str | None = None) -> NoReturn:
        sys.stderr.write(message or "")
        raise ParserExit(status)

    def error(message: str) -> NoReturn:
        leave(BAD_INPUT, f"{parser.prog}: error: {message} (see --help)\n")

    def show(message: str, file: Any = None) -> None:
        (file or sys.stderr).write(message)  # argparse's own hides a failure to write

    vars(parser).update(exit=leave, error=error, _print_message=show)


def add_machine_flags(
    parser: ArgumentParser, *, with_chips: bool = True, helps: Mapping[str, str] = _MACHINE_HELP
) -> None:
    group = parser.add_argument_group("machine")
    group.add_argument("--topology", metavar="NAME[:SHAPE]|FILE", help=helps["topology"])
    group.add_argument("--qubits-per-node", type=int, metavar="N", help=helps["qubits_per_node"])
    group.add_argument("--link-capacity", type=int, metavar="N", help=helps["link_capacity"])
    if with_chips:
        group.add_argument("--node", metavar="CHIP[:SIZE]", help=NODE_HELP)
        group.add_argument("--ports", type=int, metavar="K", help=PORTS_HELP)
    else:
        parser.set_defaults(node=None, ports=None)
    group.add_argument("--hardware", choices=PLATFORMS, metavar="PLATFORM", help=HARDWARE_HELP)
    group.add_argument("--set", action=_Joined, metavar="KEY=VALUE", help=SET_HELP)


def add_strategy_flags(parser: ArgumentParser, *, with_strategy: bool = True) -> None:
    group = parser.add_argument_group("compilation")
    if with_strategy:
        group.add_argument("--strategy", choices=STRATEGIES, help=f"default: {STRATEGIES[0]}")
        summary = "optimise a circuit with detectors like any other, which can lower its distance"
        group.add_argument("--ignore-distance", action="store_true", default=None, help=summary)
    group.add_argument("--objective", choices=OBJECTIVES, help=f"default: {OBJECTIVES[0]}")
    group.add_argument("--effort", type=int, choices=EFFORTS, help=f"default: {DEFAULT_EFFORT}")
    add_tolerance_flag(group, "drop rotations, up to this error in operator norm; default: exact")
    add_seed_flag(group)


def add_tolerance_flag(parser: Any, summary: str) -> None:
    parser.add_argument("--tolerance", type=float, metavar="E", help=summary)


def add_bind_flag(parser: ArgumentParser) -> None:
    summary = "give free parameters values, such as theta=0.3,phi=pi/2; may be repeated"
    parser.add_argument("--bind", action="append", default=[], metavar="NAME=VALUE", help=summary)


def add_noisy_flag(parser: Any, summary: str) -> None:
    parser.add_argument("--noisy", action="store_true", default=None, help=summary)


def add_json_flag(parser: ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print JSON")


def add_input(parser: ArgumentParser, metavar: str = "FILE", *, with_machine: bool = True) -> None:
    """The one file that a command reads, and the flags that choose its machine and its kernel."""
    parser.add_argument("file", metavar=metavar, help="- for standard input")
    if with_machine:
        add_machine_flags(parser)
    add_kernel_flag(parser)


def add_kernel_flag(parser: ArgumentParser) -> None:
    summary = "of a module with several circuits or programs, take only this one"
    parser.add_argument("--kernel", metavar="NAME", help=summary)


def add_seed_flag(parser: Any) -> None:
    parser.add_argument("--seed", type=int, default=0, metavar="N", help="fixes all random choices")


def add_issue_flag(parser: Any) -> None:
    parser.add_argument(
        "--issue",
        choices=ISSUE_POLICIES,
        default=ISSUE_POLICIES[0],
        help="start an instruction when its operands are ready (the default), or after the one "
        "before; just-in-time is the default with pairs and fresh qubits made late",
    )


def add_cost_flags(parser: ArgumentParser) -> Any:
    add_issue_flag(group := parser.add_argument_group("cost model"))
    group.add_argument(
        "--samples",
        type=int,
        default=DEFAULT_SAMPLES,
        metavar="N",
        help="runs to sample where links can fail; default %(default)s",
    )
    return group


def chosen_machine(args: Namespace) -> MachineChoice:
    return machine_pass(args).choice


def given_options(args: Namespace) -> dict[str, Any]:
    keys = ("strategy", "objective", "effort", "tolerance", "ignore_distance")
    values = {key: getattr(args, key, None) for key in keys}
    return {key: value for key, value in values.items() if value is not None}


def chosen_options(args: Namespace) -> Options:
    issue = getattr(args, "issue", Options.issue)
    return Options(**given_options(args), seed=args.seed, issue=issue)


def print_result(result: Any, args: Namespace) -> None:
    print(json.dumps(result.as_dict()) if args.json else result)


def write_output(path: str | None, text: str) -> None:
    """Writes to the file that `-o` names, or else to standard output."""
    if path is None or path == "-":
        sys.stdout.write(text)
    else:
        write_file(path, text)
