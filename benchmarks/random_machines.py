"""Compiles random circuits for random machine files, under every objective and a 2 GB cap.

The referee must accept each program and give its counts. Where it cannot replay a circuit, which is
one with resets or rewritten bits, the program's counts are compared with Qiskit's state vector.
"""

import io
import json
import os
import re
import runpy
import sys
import tempfile
import traceback
import warnings
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from contextlib import redirect_stderr, redirect_stdout
from functools import partial
from pathlib import Path

from common import parser_with_data, verdict

for library in ("OMP", "OPENBLAS", "RAYON"):  # each thread reserves memory that the cap counts
    os.environ.setdefault(f"{library}_NUM_THREADS", "1")
sys.path.insert(0, str(Path(__file__).parents[1] / "tests" / "unit"))

from helpers import assert_samples, qiskit_circuit, qiskit_distribution  # noqa: E402
from whole_machines import OBJECTIVES, cap_memory, drawn_case  # noqa: E402

import inquir  # noqa: E402

COUNTS = ("epr_pairs", "c_count", "local_cx")
REPLAYED, SAMPLED = "right by the referee", "costed by the referee, and right by Qiskit's counts"


def refereed(script: Path, *arguments: object) -> tuple[object, str]:
    """Its status and output. It runs in this process, since starting it takes most of a second."""
    sys.argv, output = [str(script), *map(str, arguments)], io.StringIO()
    try:
        with redirect_stdout(output), redirect_stderr(output):
            runpy.run_path(str(script), run_name="__main__")
    except SystemExit as ended:
        return ended.code, output.getvalue()
    raise AssertionError("the referee gave no status")


def rewrites_a_bit(source: str) -> bool:
    """The referee cannot replay that. It takes a bit's last value for its first, and may refuse a
    right program before it comes to the second measurement."""
    targets = re.findall(r"-> (.*);", source)
    return len(set(targets)) < len(targets)


def judged(script: Path, source: str, machine: dict, program: str, seed: int) -> str:
    with tempfile.TemporaryDirectory() as folder:
        files = [Path(folder, name) for name in ("program.inq", "machine.json", "circuit.qasm")]
        for file, text in zip(files, (program, json.dumps(machine), source)):
            file.write_text(text)
        outcome, is_beyond_it = REPLAYED, False
        try:
            status, output = refereed(script, *files[:2], "--against", files[2], "--trials=2")
        except NotImplementedError:
            is_beyond_it = True
        if is_beyond_it or (status and rewrites_a_bit(source)):
            outcome, (status, output) = SAMPLED, refereed(script, *files[:2])
    if status:
        return f"WRONG: {output.strip()}"
    ours, theirs = inquir.cost(program, samples=1).as_dict(), json.loads(output)
    if any(ours[key] != theirs[key] for key in COUNTS):
        return f"WRONG: our figures are {ours}, and the referee's {theirs}"
    if outcome == SAMPLED:
        counts = inquir.run(program, shots=2000, seed=seed).counts
        assert_samples(counts, qiskit_distribution(qiskit_circuit(source)))
    return outcome


def outcomes(script: Path, seed: int) -> list[str]:
    source, machine, options = drawn_case(seed)
    found, known = [], {}
    for objective in OBJECTIVES:
        try:
            program = inquir.distribute(source, machine, objective=objective, **options)
            if (text := inquir.export(program, "inq")) not in known:
                known[text] = judged(script, source, machine, text, seed)
            found.append(known[text])
        except inquir.InquirError as error:
            found.append(f"REFUSED: {error}")
        except Exception:
            found.append(f"CRASHED: {traceback.format_exc(-3)}")
    return found


def prepare_worker() -> None:
    cap_memory()
    warnings.simplefilter("ignore", inquir.InquirWarning)


def main() -> int:
    parser = parser_with_data(__doc__)
    parser.add_argument("--seeds", type=int, nargs=2, default=(0, 2000), metavar=("FIRST", "END"))
    parser.add_argument("--jobs", type=int)
    args = parser.parse_args()
    seeds, totals = range(*args.seeds), Counter[str]()
    with ProcessPoolExecutor(args.jobs, initializer=prepare_worker) as pool:
        work = partial(outcomes, args.data / "tools" / "referee.py")
        for seed, found in zip(seeds, pool.map(work, seeds)):
            for objective, outcome in zip(OBJECTIVES, found):
                totals[outcome.partition(":")[0]] += 1
                if outcome not in (REPLAYED, SAMPLED):
                    print(f"seed {seed}, {objective}: {outcome}", flush=True)
    for outcome, count in totals.most_common():
        print(f"{count:6} {outcome}")
    met = set(totals) <= {REPLAYED, SAMPLED}
    print(f"no crash, no wrong program and no refusal in {len(seeds):,} cases: {verdict(met)}")
    return int(not met)


if __name__ == "__main__":
    sys.exit(main())
