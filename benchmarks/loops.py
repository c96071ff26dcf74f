"""Loops: their speed, their figures against the referee's, the price of a turn, and RUS programs.

`--only` takes the parts `speed`, `random`, `applications` and `until`.
"""

import gc
import math
import re
import sys
import tempfile
from argparse import Namespace
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path
from random import Random
from unittest.mock import patch

from common import Goals, in_units, parser_with_data, referee, referee_verdict, tool, verdict
from looped_applications import applications

import inquir
from inquir.passes import planning

sys.path.insert(0, str(Path(__file__).parents[1] / "tests" / "unit"))

from looped_programs import (
    REPEAT_UNTIL_SUCCESS,
    against_aer,
    late_mutants,
    random_looped_circuit,
    random_looped_machine,
    random_looped_program,
)

FLAT_TURNS, LOOPED_TURNS = 20, 20_000


def speed(args: Namespace, folder: Path) -> Goals:
    given = (args.data / "circuits" / "large" / "hubbard_loop.qasm").read_text()
    circuit, program = folder / "hubbard.qasm", folder / "hubbard.inq"
    for gates, turns in (("10^8", 18727), ("10^12", 187_270_000)):
        circuit.write_text(given.replace("18727", str(turns)))
        commands = {
            "compile": (
                "inquir-opt",
                "--distribute",
                "--topology=grid:2x4",
                circuit,
                "-t",
                "inq",
                "-o",
                program,
            ),
            "cost": ("inquir-opt", program, "-t", "cost-json"),
            "check": ("inquir", "check", program),
            "verify": ("inquir", "verify", circuit, program),
        }
        runs = {name: in_units(partial(tool, *command), 3) for name, command in commands.items()}
        for name, (result, units) in runs.items():
            print(f"{name:8}{units:6.1f} units{result.megabytes:5.0f} MB  {result.output[:150]!r}")
        total, memory = sum(u for _, u in runs.values()), max(r.megabytes for r, _ in runs.values())
        is_right = (
            runs["verify"][0].output.startswith("same, proved") and not runs["check"][0].status
        )
        met = is_right and total <= 30 and memory <= 300
        yield f"{gates} gates: {total:.1f} units in all (goal 30), {memory:.0f} MB (goal 300)", met


def _same_figures(data: Path, program: Path) -> bool:
    theirs, _ = referee(data, program)
    ours = inquir.cost(program).as_dict()
    return theirs is not None and all(ours[key] == value for key, value in theirs.items())


def random_case(data: Path, seed: int) -> Counter[str]:
    """Every third circuit measures in its loops, which the referee can cost but not replay."""
    gc.collect()
    random, found = Random(seed), Counter[str]()
    circuit = random_looped_circuit(random, dynamic=seed % 3 == 2)
    strategy = random.choice(("optimize", "optimize", "optimize", "baseline", "teledata"))
    with patch.object(planning, "is_short", lambda _: False):
        machine = random_looped_machine(random, circuit.width)
        text = inquir.export(inquir.distribute(circuit.text, machine, strategy=strategy), "inq")
    with tempfile.TemporaryDirectory() as folder:
        (program := Path(folder, "program.inq")).write_text(text)
        (flat := Path(folder, "flat.qasm")).write_text(circuit.flat)
        found["kept"] += "repeat" in text
        found["figures"] += _same_figures(data, program)
        found[referee_verdict(data, program, flat).partition(":")[0]] += 1
        found["proved"] += inquir.verify(circuit.text, program).proved
        for mutant in late_mutants(random, text) if seed % 3 != 2 else ():
            program.write_text(mutant)
            if referee_verdict(data, program, flat).startswith("refuses"):
                found[f"wrong mutants: {inquir.verify(circuit.text, program).verdict}"] += 1
        program.write_text(random_looped_program(random).text)
        found["figures of uneven loops"] += _same_figures(data, program)
    if found["refuses"] or min(found[key] for key in ("kept", "figures", "proved")) == 0:
        print(f"seed {seed}: {dict(+found)}", flush=True)
    return found


def at_random(args: Namespace, _: Path) -> Goals:
    with ProcessPoolExecutor() as pool:
        seeds = range(args.first, args.first + args.cases)
        total = sum(pool.map(partial(random_case, args.data), seeds), Counter[str]())
    for key in ("kept", "figures", "proved", "figures of uneven loops"):
        yield f"{key}: {total[key]} of {args.cases}", total[key] == args.cases
    replays = f"accepts {total['accepts']}, refuses {total['refuses']}"
    yield f"the referee {replays}, and cannot replay {total['beyond it']}", not total["refuses"]
    mutants = {key: count for key, count in total.items() if key.startswith("wrong")}
    yield str(mutants), bool(mutants) and "wrong mutants: same" not in mutants


def price_of_a_turn(index: int) -> tuple[float, float, str]:
    gc.disable()
    application = applications()[index]
    program = inquir.distribute(text := application.text(LOOPED_TURNS), application.machine)
    with patch.object(planning, "rolled", lambda items, _: items):
        flat = inquir.load(application.text(FLAT_TURNS))
        theirs, ours = (
            inquir.cost(inquir.distribute(flat, application.machine)),
            inquir.cost(program),
        )
    pairs = ours.epr_pairs / LOOPED_TURNS, theirs.epr_pairs / FLAT_TURNS
    times = ours.total_time / LOOPED_TURNS, theirs.total_time / FLAT_TURNS
    proof = "proved" if inquir.verify(text, program).proved else "not proved"
    figures = "".join(f"{a:9.1f}{b:9.1f}{a / b:6.2f}" for a, b in (pairs, times))
    return pairs[0] / pairs[1], times[0] / times[1], f"{application.name:20}{figures}  {proof}"


def turns(_: Namespace, __: Path) -> Goals:
    print(f"{'':20}    pairs     flat ratio     time     flat ratio")
    with ProcessPoolExecutor() as pool:
        rows = list(pool.map(price_of_a_turn, range(len(applications()))))
    print("\n".join(line for *_, line in rows))
    for index, (what, goal) in enumerate((("pairs", 1.05), ("time", 1.1))):
        within, worst = sum(row[index] <= goal for row in rows), max(row[index] for row in rows)
        yield f"{what}: {within} of {len(rows)} within {goal}; at worst {worst:.2f}", worst <= goal


def until_success(_: Namespace, __: Path) -> Goals:
    machines = (inquir.Machine("linear:4", 1), inquir.Machine("ring:3", node="line:4"))
    for name, circuit in REPEAT_UNTIL_SUCCESS.items():
        found = [against_aer(circuit(), machine, 20_000) for machine in machines]
        worst = max(each.deviation for each in found)
        means = (
            ", ".join(f"{each.turns:.3f}" for each in found) + f" against {found[0].aer_turns:.3f}"
        )
        yield (
            f"{name}: {means} turns; at worst {worst:.1f} sigma off",
            math.isfinite(worst) and worst < 5,
        )


PARTS = {"speed": speed, "random": at_random, "applications": turns, "until": until_success}


def main() -> int:
    parser = parser_with_data(__doc__)
    parser.add_argument("--cases", type=int, default=200)
    parser.add_argument("--first", type=int, default=0, help="the seed of the first random case")
    args, missed = parser.parse_args(), False
    with tempfile.TemporaryDirectory() as folder:
        for part in (part for name, part in PARTS.items() if re.search(args.only, name)):
            for text, met in part(args, Path(folder)):
                print(f"{verdict(met):7}{text}", flush=True)
                missed |= not met
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
