"""memq-dqc's programs, imported and proved, beside ours under one cost model."""

import csv
import json
import re
import sys
import tempfile
from pathlib import Path

from common import machine_flags, parser_with_data, referee_figures, succeeded, timed, tool, verdict
from memq import their_circuit, their_network

import inquir
from inquir.machine.choice import Demand

CASES = (
    ("revlib/rd53_138", "cube", 2),
    ("revlib/4gt12-v1_89", "linear:8", 2),
    ("revlib/ising_model_16", "linear:4", 4),
    ("qasmbench/adder_n10", "linear:2", 5),
    ("qasmbench/multiplier_n15", "ring:4", 4),
    ("qasmbench/qft_n29", "linear:4", 9),
    ("qasmbench/dnn_n33", "cube", 6),
    ("qasmbench/qugan_n39", "cube", 6),
    ("qasmbench/knn_n41", "linear:4", 12),
    ("qasmbench/adder_n64", "cube", 9),
)
ALGORITHMS = ("interaction", "hypergraph")
CAPACITY = 2
"""memq-dqc's `rswap` holds two pairs of one link at once."""
THEIR_SCRIPT = """
import sys
from memq_dqc import Compiler
for algorithm in sys.argv[4:]:
    compiler = Compiler(sys.argv[1], sys.argv[2], algorithm)
    compiler.compile()
    compiler.save_distributed_circuit(f"{sys.argv[3]}/{algorithm}.qasm")
    print("pairs", compiler.cost)
"""


def judged(data: Path, circuit: Path, program: Path) -> tuple[str, str]:
    """Our verdict, and the referee's by cancelling rotations, or else by simulating."""
    proof = json.loads(tool("inquir", "verify", "--json", circuit, program).output)
    command = [sys.executable, data / "tools" / "referee.py", program, program.with_suffix(".json")]
    command += ["--against", circuit.with_suffix(".version2.qasm"), "--trials", 1]
    status = timed(*command, "--rotations").status
    if status == 3 and len(re.findall(r"\binit\(\w", program.read_text())) <= 16:
        status = timed(*command).status
    ours = "proved" if proof["proved"] else proof["verdict"]
    return ours, {0: "accepts", 1: "refuses"}.get(status, "cannot tell")


def main() -> int:
    from qiskit import qasm2, qasm3

    parser = parser_with_data(__doc__)
    parser.add_argument("python", type=Path, help="the Python of an environment with memq-dqc")
    parser.add_argument("--keep", type=Path, metavar="FOLDER", help="leave the files here")
    args, outcomes = parser.parse_args(), []
    print("| circuit | machine | compiler | pairs | time (µs) | local CX | verify | referee |")
    for name, topology, size in (case for case in CASES if re.search(args.only, case[0])):
        with tempfile.TemporaryDirectory() as scratch:
            (folder := Path(args.keep or scratch, Path(name).name)).mkdir(
                parents=True, exist_ok=True
            )
            circuit, network = folder / "circuit.qasm", folder / "network.json"
            circuit.write_text(their_circuit(args.data / "circuits" / f"{name}.qasm"))
            qasm2.dump(qasm3.load(circuit), circuit.with_suffix(".version2.qasm"))
            machine = inquir.Machine(topology, size).resolve(Demand())
            network.write_text(json.dumps(their_network(machine)))
            theirs = timed(args.python, "-c", THEIR_SCRIPT, circuit, network, folder, *ALGORITHMS)
            succeeded(theirs)
            flags = machine_flags(topology, size, CAPACITY)
            programs = [folder / f"{algorithm}.inq" for algorithm in ALGORITHMS]
            for program in programs:
                source = program.with_suffix(".qasm")
                succeeded(
                    tool("inquir", "import", source, "--original", circuit, *flags, "-o", program)
                )
            (table := folder / "league.csv").unlink(missing_ok=True)
            succeeded(tool("inquir", "sweep", *programs, circuit, *flags, "--jobs=1", "-o", table))
            rows = list(csv.DictReader(table.read_text(encoding="utf-8-sig").splitlines()))
            programs.append(folder / "inquir.inq")
            tool("inquir-opt", "--distribute", circuit, *flags, "-t", "inq", "-o", programs[-1])
            counts = [*map(float, re.findall(r"^pairs (\S+)", theirs.output, re.MULTILINE)), None]
            for program, row, own in zip(programs, rows, counts, strict=True):
                figures = referee_figures(args.data, program, program)
                ours, outside = judged(args.data, circuit, program)
                agrees = all(figures[key] == float(row[key]) for key in figures)
                is_decided = ours in ("proved", "different")
                is_disputed = outside == ("refuses" if ours == "proved" else "accepts")
                has_pairs = own in (None, figures["epr_pairs"])
                outcomes.append(agrees and has_pairs and is_decided and not is_disputed)
                cells = [folder.name, f"`{topology}`, {size}", program.stem]
                cells += [f"{figures['epr_pairs']:,}", f"{figures['total_time'] / 1000:,.1f}"]
                cells += [f"{figures['local_cx']:,}", ours, outside]
                print(f"| {' | '.join(cells)} |", "" if outcomes[-1] else "MISSED", flush=True)
    print(f"{verdict(all(outcomes))}: {sum(outcomes)} of {len(outcomes)} programs")
    return int(not all(outcomes))


if __name__ == "__main__":
    sys.exit(main())
