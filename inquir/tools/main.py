"""`inquir`: check, run, verify, report and plugin. The other commands have a file each."""

import json
from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Sequence
from importlib.metadata import version
from pathlib import Path
from typing import Any

from inquir import api, inputs
from inquir.analysis.safety.verdict import DEFAULT_BUDGET
from inquir.binding import parse_assignments
from inquir.errors import InputError, InquirError, Position
from inquir.files import Source, write_file
from inquir.planning.kernel import KERNEL
from inquir.runtime.loading import load_sound
from inquir.runtime.schedules import Schedule
from inquir.tools import arguments, estimate, import_command, sweep

_STATUS = {"safe": 0, "same": 0, "unsafe": 1, "different": 1, "unknown": 3}


def main(argv: Sequence[str]) -> int:
    args = _parser().parse_args(argv)
    try:
        status: int = args.command(args)
    except InquirError as error:
        if error.position is None and hasattr(args, "file"):
            error.position = Position("<stdin>" if args.file == "-" else args.file)
        raise
    return status


def _parser() -> ArgumentParser:
    parser = ArgumentParser("inquir", description="Analyse distributed quantum programs.")
    told = f"inquir {version('inquir')}, with the {KERNEL}"
    parser.add_argument("--version", action="version", version=told)
    arguments.take_over_exits(parser)
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    def command(name: str, action: Callable[[Namespace], int], summary: str) -> ArgumentParser:
        sub = commands.add_parser(name, help=summary, description=summary)
        sub.set_defaults(command=action)
        arguments.take_over_exits(sub)
        return sub

    sub = command("check", _check, "prove a program safe (exit 0) or unsafe (1); 3 is unknown")
    arguments.add_input(sub)
    arguments.add_json_flag(sub)
    sub.add_argument(
        "--budget",
        type=int,
        default=DEFAULT_BUDGET,
        metavar="N",
        help="states to explore; default %(default)s",
    )

    sub = command("run", _run, "execute a program, or a circuit once distributed; exit 1 if stuck")
    arguments.add_input(sub)
    arguments.add_json_flag(sub)
    arguments.add_bind_flag(sub)
    sub.add_argument("--shots", type=int, default=1024, metavar="N", help="default %(default)s")
    sub.add_argument("--trace", action="store_true", help="also tell one run step by step")
    sub.add_argument(
        "--interleaving",
        choices=("fixed", "random"),
        default="fixed",
        help="the order of the processes' steps",
    )
    sub.add_argument(
        "--replay", metavar="FILE", help="follow the schedule that 'check --json' found"
    )
    arguments.add_noisy_flag(sub, "draw the machine's faults, and compare with an ideal run")
    arguments.add_issue_flag(sub)
    arguments.add_strategy_flags(sub)

    sub = command(
        "verify",
        _verify,
        "does a program compute a circuit? same (exit 0), different (1), unknown (3)",
    )
    sub.add_argument("circuit", metavar="CIRCUIT")
    arguments.add_input(sub, "PROGRAM")
    arguments.add_json_flag(sub)
    arguments.add_bind_flag(sub)
    arguments.add_tolerance_flag(sub, "accept this error in operator norm; default: none")
    arguments.add_seed_flag(sub)

    sub = command("report", _report, "write one HTML page on what holds a program back")
    arguments.add_input(sub)
    sub.add_argument("-o", "--output", required=True, metavar="FILE")
    sub.add_argument(
        "--beside",
        action="append",
        default=[],
        metavar="FILE",
        help="also show the figures of this program or circuit; may be repeated",
    )
    sub.add_argument("--plots", metavar="FOLDER", help="also save each plot as a file")
    sub.add_argument("--plot-format", choices=arguments.PLOT_FORMATS, default="svg")
    arguments.add_noisy_flag(sub, "also run it with the machine's faults, and without")
    sub.add_argument("--shots", type=int, default=1024, metavar="N", help="of those runs")
    arguments.add_strategy_flags(sub)
    arguments.add_cost_flags(sub)

    for name, module in (("estimate", estimate), ("sweep", sweep), ("import", import_command)):
        module.add_flags(command(name, module.run, module.SUMMARY))

    sub = command("plugin", _plugin, "build the plug-in that teaches mlir-opt our dialects")
    sub.add_argument("-o", "--output", required=True, metavar="FILE")
    sub.add_argument("--llvm-config", metavar="COMMAND", help="of the MLIR to build it for")
    return parser


def _check(args: Namespace) -> int:
    machine = arguments.chosen_machine(args)
    safety = api.check(Path(args.file), machine, budget=args.budget, kernel=args.kernel)
    arguments.print_result(safety, args)
    if safety.schedule is not None and not args.json:
        print("To replay it, save the output of --json and give that to 'inquir run --replay'.")
    return _STATUS[safety.verdict]


def _run(args: Namespace) -> int:
    from inquir.noise.running import run
    from inquir.simulation.sampling import replay_program

    module = inputs.verified(Path(args.file), kernel=args.kernel)
    machine = arguments.chosen_machine(args)
    module = api.bind(module, parse_assignments(args.bind)) if args.bind else module
    options = arguments.chosen_options(args)
    program = load_sound(
        *inputs.system_and_machine(module, machine, options, in_place=True, roomy=True)
    )
    if args.replay is None:
        choices = {"trace": args.trace, "noisy": args.noisy, "issue": args.issue}
        result = run(program, args.shots, args.seed, args.interleaving, **choices)
    else:
        source = Source.of_file(args.replay)
        try:
            schedule = Schedule.of_dict(json.loads(source.text))
        except (ValueError, RecursionError, InputError) as error:
            raise InputError(f"cannot read a schedule: {error}", Position(source.name)) from None
        result = replay_program(program, schedule)
    arguments.print_result(result, args)
    return int(result.stuck is not None)


def _verify(args: Namespace) -> int:
    circuit: Any = Path(args.circuit)
    program: Any = Path(args.file)
    if values := parse_assignments(args.bind):
        # The program may have been given some of them already.
        circuit = api.bind(inputs.compared(circuit, args.kernel), values)
        program = inputs.compared(program, args.kernel)
        program = api.bind(program, {n: values[n] for n in api.parameters(program) if n in values})
    result = api.verify(
        circuit,
        program,
        arguments.chosen_machine(args),
        seed=args.seed,
        tolerance=args.tolerance or 0,
        kernel=args.kernel,
    )
    arguments.print_result(result, args)
    return _STATUS[result.verdict]


def _report(args: Namespace) -> int:
    from inquir.studies.report import make_report

    options, machine = arguments.chosen_options(args), arguments.chosen_machine(args)
    source = Source.of_file(args.file)
    shots, beside = args.shots if args.noisy else None, list(map(Source.of_file, args.beside))
    report = make_report(
        source, machine, options, args.issue, args.samples, args.kernel, shots=shots, beside=beside
    )
    if args.plots is not None:
        Path(args.plots).mkdir(parents=True, exist_ok=True)
        for name, image in report.images(args.plot_format).items():
            write_file(Path(args.plots, f"{name}.{args.plot_format}"), image)
    write_file(args.output, report.html())
    return 0


def _plugin(args: Namespace) -> int:
    from inquir.native.build import build_plugin

    build_plugin(args.output, args.llvm_config)
    return 0
