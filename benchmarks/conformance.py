"""Compiles every circuit under every strategy, and has the referee judge the results."""

import json
import re
import sys
import tempfile
from pathlib import Path

from common import parser_with_data, referee, referee_verdict, tool

import inquir
from inquir.dialects.modules import all_units, demand_of

FAULTY = {"vqe_uccsd_n4.qasm": 225}
# The referee replays a circuit gate by gate on a state vector, and reads slowly.
MOST_QUBITS_REPLAYED, MOST_BYTES_REPLAYED, MOST_BYTES_COSTED = 16, 50_000, 300_000


def judge(data: Path, circuit: Path, strategy: str, folder: Path) -> tuple[bool, str]:
    program, flags = (
        folder / "program.inq",
        ("--distribute", "--topology=cube", f"--strategy={strategy}"),
    )
    result = tool("inquir-opt", *flags, circuit, "-t", "inq", "-o", program)
    if circuit.name in FAULTY:
        return (
            result.status == 2 and f":{FAULTY[circuit.name]}:" in result.errors,
            result.errors.strip(),
        )
    if result.status or circuit.stat().st_size > MOST_BYTES_COSTED:
        return not result.status, result.errors.strip() or f"compiles, in {result.seconds:.1f} s"
    ours = json.loads(tool("inquir-opt", program, "-t", "cost-json").output)
    theirs, cause = referee(data, program)
    if theirs != ours:
        return False, f"the referee gives {theirs or cause}, not {ours}"
    width = demand_of(all_units(inquir.load(circuit))[0]).qubits
    small = width <= MOST_QUBITS_REPLAYED and circuit.stat().st_size <= MOST_BYTES_REPLAYED
    replayed = referee_verdict(data, program, circuit) if small else "too large"
    return not replayed.startswith(
        "refuses"
    ), f"{ours['epr_pairs']} pairs, same figures; replay: {replayed}"


def main() -> int:
    args, failures = parser_with_data(__doc__).parse_args(), 0
    with tempfile.TemporaryDirectory() as folder:
        for circuit in sorted(args.data.glob("circuits/*/*.qasm")):
            for strategy in (
                ("baseline", "teledata", "optimize") if re.search(args.only, circuit.name) else ()
            ):
                good, text = judge(args.data, circuit, strategy, Path(folder))
                failures += not good
                print(
                    f"{'ok' if good else 'FAILED':7}{circuit.stem:18}{strategy:10}{text}",
                    flush=True,
                )
    print(f"{failures} failures")
    return int(failures > 0)


if __name__ == "__main__":
    sys.exit(main())
