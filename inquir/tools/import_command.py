"""`inquir import`: another compiler's circuit over a whole machine, as a program."""

from argparse import ArgumentParser, Namespace
from io import StringIO
from pathlib import Path

from xdsl.printer import Printer

from inquir.tools import arguments

SUMMARY = "turn another compiler's circuit over a whole machine into a program, unoptimised"


def add_flags(parser: ArgumentParser) -> None:
    arguments.add_input(parser)
    parser.add_argument("-o", "--output", metavar="FILE", help="default: standard output")
    parser.add_argument(
        "-t",
        "--target",
        choices=("inq", "mlir"),
        help="default: inq, unless the output ends in .mlir; mlir keeps the lines of FILE",
    )
    group = parser.add_argument_group(
        "import", "Without --topology, the machine has just the links and qubits that FILE needs."
    )
    group.add_argument(
        "--original",
        type=Path,
        metavar="CIRCUIT",
        help="the circuit that was compiled, whose names the program then takes",
    )
    for flag, metavar, summary in (
        ("--place", "QUBITS=NODES", "the node of each qubit, such as alice=0,bob=1 or q=0,0,1,1"),
        ("--starts", "NAMES=QUBITS", "where the original's qubits start, such as q=a[0],b[0]"),
        ("--ends", "NAMES=QUBITS", "where they end; default: followed through teleportation"),
        (
            "--outputs",
            "A,B",
            "the registers that are results; c=meas renames one; default: not protocols' bits",
        ),
        ("--pair", "GATE", "a gate that makes an EPR pair"),
    ):
        group.add_argument(flag, action="append", metavar=metavar, help=summary)
    group.add_argument(
        "--operations",
        type=Path,
        metavar="FILE",
        help="OpenQASM that defines the tool's operations",
    )


def run(args: Namespace) -> int:
    from inquir.dialects.inquir import SystemOp
    from inquir.dialects.modules import only_unit
    from inquir.dialects.reading import read_unit
    from inquir.importing.entry import import_circuit
    from inquir.targets.inq import to_inq

    repeatable = ("place", "starts", "ends", "outputs", "pair")
    module = import_circuit(
        Path(args.file),
        arguments.chosen_machine(args),
        original=args.original,
        operations=args.operations,
        kernel=args.kernel,
        **{key: ",".join(given) for key in repeatable if (given := getattr(args, key))},
    )
    if (args.target or Path(args.output or "").suffix[1:]) == "mlir":
        Printer(printed := StringIO(), print_debuginfo=True).print_op(module)
        text = printed.getvalue() + "\n"
    else:
        text = to_inq(read_unit(only_unit(module, SystemOp)))
    arguments.write_output(args.output, text)
    return 0
