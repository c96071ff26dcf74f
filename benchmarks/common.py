"""What the benchmarks share: running the tools as whole processes, and the referee."""

import argparse
import csv
import json
import os
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from statistics import median
from typing import Any, NamedTuple

FIGURES = ("e_count", "c_count", "e_depth", "c_depth", "total_time")
Goals = Iterator[tuple[str, bool]]
"""For each goal, a line that gives the result, and whether it is met."""


class Finished(NamedTuple):
    status: int
    output: str
    errors: str
    seconds: float
    megabytes: float


def parser_with_data(description: str | None) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("data", type=Path, help="the folder with circuits/, expected/ and tools/")
    parser.add_argument("--only", default="", metavar="REGEX", help="run only the cases that match")
    return parser


def parser_with_parts(description: str | None, parts: Iterable[str]) -> argparse.ArgumentParser:
    """For a script of several named parts, which runs them all unless some are named."""
    parser = argparse.ArgumentParser(description=description)
    names = list(parts)
    parser.add_argument(
        "parts", nargs="*", default=names, metavar="PART", help=f"of {', '.join(names)}"
    )
    return parser


def rows_of(args: argparse.Namespace, table: str) -> list[dict[str, str]]:
    with open(args.data / "expected" / table, newline="") as file:
        return [row for row in csv.DictReader(file) if re.search(args.only, row["circuit"])]


def machine_of_row(row: dict[str, str]) -> tuple[str, int, int]:
    """The topology, the qubits a node and the capacity."""
    return row["topology"], int(row["qubits_per_node"]), int(row["link_capacity"])


def machine_flags(topology: object, size: object, capacity: object) -> list[str]:
    return [f"--topology={topology}", f"--qubits-per-node={size}", f"--link-capacity={capacity}"]


def timed(*command: object) -> Finished:
    with tempfile.TemporaryFile("w+") as output, tempfile.TemporaryFile("w+") as errors:
        started = time.perf_counter()
        process = subprocess.Popen(list(map(str, command)), stdout=output, stderr=errors)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - started
        process.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        errors.seek(0)
        return Finished(
            process.returncode, output.read(), errors.read(), seconds, usage.ru_maxrss / 1024
        )


def tool(name: str, *arguments: object) -> Finished:
    return timed(Path(sys.executable).with_name(name), *arguments)


def in_units(run: Callable[[], Finished], runs: int) -> tuple[Finished, float]:
    """The median run, and its time in starts of `xdsl-opt` on an empty module.

    A shared machine changes speed from minute to minute, so starts are timed around every run.
    """
    with tempfile.TemporaryDirectory() as folder:
        (empty := Path(folder, "empty.mlir")).write_text("builtin.module {}\n")
        starts, results = [], []
        for _ in range(runs):
            starts += [tool("xdsl-opt", empty).seconds for _ in range(1 if runs > 1 else 4)]
            results.append(run())
        starts += [tool("xdsl-opt", empty).seconds for _ in range(1 if runs > 1 else 4)]
    result = sorted(results, key=lambda finished: finished.seconds)[runs // 2]
    return result, result.seconds / median(starts)


def succeeded(result: Finished) -> Finished:
    """Ends the benchmark if the process failed."""
    if result.status:
        raise SystemExit(result.errors)
    return result


def distribute(circuit: Path, *flags: object) -> Finished:
    return succeeded(tool("inquir-opt", "--distribute", circuit, *flags))


def _in_openqasm_2(circuit: Path, folder: Path) -> Path:
    """The referee reads no other version. Qiskit converts, so that our reader is judged too."""
    if "OPENQASM 3" not in circuit.read_text():
        return circuit
    from qiskit import qasm2, qasm3

    qasm2.dump(qasm3.load(circuit), converted := folder / f"{circuit.stem}.version2.qasm")
    return converted


def referee(
    data: Path, program: Path, against: Path | None = None
) -> tuple[dict[str, Any] | None, str]:
    """The referee's figures for a `.inq` file on the machine in its header, or why not."""
    machine = program.with_suffix(".json")
    machine.write_text(program.read_text().partition("\n")[0].removeprefix("//! machine"))
    against = against and _in_openqasm_2(against, program.parent)
    comparison = ["--against", against, "--trials", 1] if against else []
    result = timed(sys.executable, data / "tools" / "referee.py", program, machine, *comparison)
    if result.status:
        return None, result.errors.strip().splitlines()[-1]
    return json.loads(result.output), ""


def referee_figures(data: Path, program: Path, case: object) -> dict[str, Any]:
    """Ends the benchmark, and names the case, if the referee gives no figures."""
    figures, cause = referee(data, program)
    if figures is None:
        raise SystemExit(f"{case}: {cause}")
    return figures


def referee_verdict(data: Path, program: Path, circuit: Path) -> str:
    """`accepts`, `refuses`, or `beyond it` for what the referee says that it cannot replay."""
    figures, cause = referee(data, program, circuit)
    if figures is not None:
        return "accepts"
    return (
        "beyond it"
        if cause.startswith(("NotImplementedError", "MemoryError"))
        else f"refuses: {cause}"
    )


def verdict(met: bool) -> str:
    return "met" if met else "MISSED"


def report_goals(goals: list[tuple[str, bool]]) -> int:
    """Prints whether each goal is met, and gives the exit status."""
    for text, met in goals:
        print(f"{verdict(met):7}{text}")
    return int(not all(met for _, met in goals))
