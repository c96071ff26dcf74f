"""`inquir estimate`: against Microsoft's estimator, its speed, and the cost of distribution.

The part `qdk` needs the Python of an environment that has the package `qdk`.
"""

import csv
import json
import random
import re
import runpy
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Iterator
from math import inf
from pathlib import Path

from common import in_units, parser_with_data, tool, verdict

from inquir import Machine, MachineError, estimate

TESTS = Path(__file__).parents[1] / "tests" / "unit"
PROGRAMS = runpy.run_path(str(TESTS / "estimated_programs.py"))
Case, LINK = PROGRAMS["Case"], "fidelity=0.99,local_cx_error=0.001"

ORACLE = """
import json, os, sys, warnings
os.environ["QDK_PYTHON_TELEMETRY"] = "none"
warnings.simplefilter("ignore")
from qdk.openqasm import estimate
found = {}
for name, text, error, gate, measure, budget, _ in json.load(sys.stdin):
    kinds = ("oneQubitGate", "twoQubitGate", "tGate", "oneQubitMeasurement")
    qubit = {f"{kind}ErrorRate": error for kind in (*kinds, "idle")}
    qubit |= {f"{kind}Time": f"{time} ns" for kind, time in zip(kinds, [gate] * 3 + [measure])}
    given = {"errorBudget": budget, "qubitParams": {"name": "qubit_gate_ns_e3", **qubit}}
    result = estimate(text, given)
    counts = result["physicalCounts"]
    distance = result["logicalQubit"]["codeDistance"]
    found[name] = [distance, counts["physicalQubits"], counts["runtime"]]
json.dump(found, sys.stdout)
"""


def compare(cases, expected) -> bool:
    print("| program | distance | qubits | of theirs | time (s) | of theirs |\n" + "|---" * 6 + "|")
    close = exact = 0
    for case, (distance, qubits, time) in zip(cases, expected, strict=True):
        ours = case.estimate()
        more, longer = ours.physical_qubits / qubits, ours.total_time / time
        close += ours.distance == distance and abs(more - 1) <= 0.1 and abs(longer - 1) <= 0.02
        exact += ours.distance == distance and more == 1 and abs(longer - 1) < 1e-9
        print(
            f"| {case.name} | {ours.distance}, {distance} | {ours.physical_qubits:,} | {more:.4f} "
            f"| {ours.total_time / 1e9:.6g} | {longer:.4f} |"
        )
    print(f"{close} of {len(cases)} agree, {exact} exactly: {verdict(close == len(cases))}\n")
    return close == len(cases)


def with_counts(row: dict[str, str]) -> str:
    """A program with the row's numbers of gates, layers and measurements."""
    rotations, layers = int(row["rotations"]), int(row["rotation_depth"])
    each, wider = divmod(rotations, layers or 1)
    parts = [
        (wider, f"rz(0.1) q[0:{each}];"),
        (layers - wider, f"rz(0.1) q[0:{each - 1}];"),
        (int(row["t"]), "t q[0];"),
        (int(row["ccz"]), "ccx q[0], q[1], q[2];"),
        (int(row["measurements"]), "m = measure q[0];"),
    ]
    loops = "".join(f"for int k in [1:{count}] {{ {body} }}\n" for count, body in parts if count)
    return f"{PROGRAMS['HEADER']}qubit[{row['qubits']}] q;\nbit m;\n{loops}"


def table(args) -> bool:
    with open(args.data / "expected" / "microsoft.csv", newline="") as file:
        rows = list(csv.DictReader(file))
    cases = [
        Case(
            r["case"],
            with_counts(r),
            *map(float, (r["p"], r["gate_ns"], r["measure_ns"], r["budget"])),
        )
        for r in rows
    ]
    # The table's slow qubits are Microsoft's `qubit_gate_us_e3`, whose T gates are far better.
    cases = [c._replace(t_error=1e-6) if c.gate_time >= 100_000 else c for c in cases]
    figures = [
        (int(r["distance"]), int(r["physical_qubits"]), float(r["runtime_s"]) * 1e9) for r in rows
    ]
    return compare(cases, figures)


def qdk(args) -> bool:
    if not args.qdk:
        print("skipped, for want of --qdk\n")
        return True
    cases = list(PROGRAMS["cases"]())
    found = json.loads(
        subprocess.check_output([args.qdk, "-c", ORACLE], input=json.dumps(cases), text=True)
    )
    if args.record:
        lines = ",\n".join(f" {json.dumps(name)}: {figures}" for name, figures in found.items())
        (TESTS / "data" / "qdk.json").write_text(f"{{\n{lines}\n}}\n")
    return compare(cases, found.values())


SIZES = {
    "grover": {"n": 24},
    "hubbard": {"side": 4},
    "ising": {"side": 8},
    "modular_exponentiation": {"n": 8, "N": 247, "inverse": 106},
    "phase_estimation": {"n": 12, "digits": 10},
}


def beside_one_chip(*flags: str) -> bool:
    """Qubits and time are in times those of one chip. The baseline's figures come second."""
    print(
        " ".join(flags), "\n\n| algorithm | one chip |" + " modules | qubits | time | pairs |" * 2
    )
    print("|---" * 10 + "|")
    with tempfile.TemporaryDirectory() as folder:
        for name, constants in SIZES.items():
            (path := Path(folder, "case.qasm")).write_text(PROGRAMS["example"](name, **constants))
            cells = []
            for strategy in ("optimize", "baseline"):
                done = tool("inquir", "estimate", path, "--json", *flags, f"--strategy={strategy}")
                if done.status:
                    raise SystemExit(done.errors)
                found = json.loads(done.output)
                chip = found["one_chip"]
                ratios = (f"{found[k] / chip[k]:.2f}" for k in ("physical_qubits", "total_time"))
                cells += [str(found["modules"]), *ratios, f"{found['logical_pairs']:,}"]
            size = f"{chip['physical_qubits']:,} for {chip['total_time'] / 1e9:.3g} s"
            print(f"| {name} | {size} | {' | '.join(cells)} |", flush=True)
    print()
    return True


def fast_links(args) -> bool:
    return beside_one_chip("--topology=linear:4", f"--set={LINK}")


def slow_links(args) -> bool:
    return beside_one_chip("--topology=linear:4", f"--set={LINK},gen_ent_cost=100000")


def small_modules(args) -> bool:
    """The size of module in Filippov, Yang and Murali (arXiv:2508.19160)."""
    keys = "--set=fidelity=0.99,local_cx_error=0.0001"
    return beside_one_chip("--topology=grid", "--qubits-per-node=45000", keys)


def _upgrades(rng: random.Random) -> tuple[str, Iterator[tuple[str, Machine, float]]]:
    """A circuit, and a machine and a budget of which each step makes one thing better."""
    kind = rng.choice(("even", "uneven", "bare"))
    gates = rng.choice((30, 450)) if kind == "bare" else rng.randint(6, 30)
    width, kinds = 12 if kind == "bare" else 6, PROGRAMS["CLIFFORD_T"] + PROGRAMS["TOFFOLIS"]
    kinds += PROGRAMS["ROTATIONS"] * rng.randint(0, 1)
    body = PROGRAMS["written"](PROGRAMS["drawn"](rng, width, gates, kinds))
    text = PROGRAMS["program"](width, f"for int k in [1:{10 ** rng.randint(4, 8)}] {{ {body} }}")
    size = rng.choice((60_000, 90_000) if kind == "bare" else (150_000, 10**9))
    links = [
        {"gen_ent_cost": 10 ** rng.uniform(3, 5.5), "fidelity": rng.uniform(0.9, 0.99)}
        for _ in range(rng.randint(2, 3) if kind == "uneven" else 1)
    ]
    topology = "linear" if kind == "bare" else rng.choice(("linear:2", "linear:3", "ring:3"))

    def machine() -> Machine:
        if kind != "uneven":
            return Machine(topology, size, set={"local_cx_error": 1e-3, **links[0]})
        nodes = [{"num_of_qubits": size, "local_cx_error": 1e-3}] * 3
        ends = ([n, (n + 1) % 3, 1, dict(keys)] for n, keys in enumerate(links))
        return Machine({"nodes": nodes, "connections": list(ends)})

    def steps() -> Iterator[tuple[str, Machine, float]]:
        budget = 10 ** rng.uniform(-5, -3)
        yield kind, machine(), budget
        for change in rng.sample(("faster", "cleaner", "budget"), 3):
            link, factor = rng.choice(links), rng.choice((1.1, 2, 10))
            if change == "faster":
                link["gen_ent_cost"] /= factor
            elif change == "cleaner":
                link["fidelity"] = 1 - (1 - link["fidelity"]) / factor
            else:
                budget *= factor
            yield f"{kind}, {change}", machine(), budget

    return text, steps()


def upgrades(args) -> bool:
    """Whether a better link or budget ever raises the minimised figure, or a link is too busy."""
    compared, faults = Counter(), []
    for seed in range(args.first, args.first + args.cases):
        rng = random.Random(seed)
        goal = rng.choice(("volume", "volume", "qubits", "time"))
        options = {"minimise": goal, "model": rng.choice(("beverland", "circuit-level"))}
        (text, steps), before = _upgrades(rng), None
        for change, machine, budget in steps:
            try:
                found = estimate(text, machine, error_budget=budget, effort=0, **options)
            except MachineError:
                figure = inf
            else:
                qubits, time = found.physical_qubits, found.total_time
                figure = {"volume": qubits * time, "qubits": qubits, "time": time}[goal]
                wires = found._sized.sizer.layout.wires
                busy = (k["raw_pairs"] * wires[(*k["nodes"],)].pair_time for k in found.each_link)
                if time < max(busy, default=0) * (1 - 1e-9):
                    faults.append(f"seed {seed}, {change}: quicker than its busiest link")
            if before is not None and before < inf:
                compared[change] += 1
                if figure > before * (1 + 1e-9):
                    faults.append(f"seed {seed}, {change}: {figure / before:.4f} times the {goal}")
            before = figure
    print(*faults, dict(sorted(compared.items())), sep="\n")
    print(f"{len(faults)} of {compared.total()} upgrades are worse: {verdict(not faults)}\n")
    return not faults


def speed(args) -> bool:
    path, met = args.data / "circuits" / "large" / "hubbard_loop.qasm", True
    for flags in (
        [],
        ["--topology=linear:4"],
        ["--topology=cube:3"],
        ["--qubits-per-node=1000000"],
        ["--qubits-per-node=100000"],
    ):
        command = ("inquir", "estimate", path, f"--set={LINK}", *flags)
        result, units = in_units(lambda command=command: tool(*command), 1)
        met &= (is_quick := not result.status and units <= 60)
        print(f"{path.name} {' '.join(flags)}: {units:.0f} units, {verdict(is_quick)}")
    return met


def adder(args) -> bool:
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder, "adder.qasm")).write_text(PROGRAMS["adder"](2048, 10**6))
        result = tool("inquir", "estimate", path, f"--set={LINK}", "--qubits-per-node=100000")
    met = not result.status and result.seconds <= 300
    print(result.output or result.errors)
    print(f"{result.seconds:.0f} s and {result.megabytes:.0f} MB: {verdict(met)}")
    return met


if __name__ == "__main__":
    parser = parser_with_data(__doc__)
    parser.add_argument("--qdk", metavar="PYTHON", help="a Python that can import qdk")
    parser.add_argument("--record", action="store_true", help="store its figures for the tests")
    parser.add_argument("--first", type=int, default=0, help="the first seed of `upgrades`")
    parser.add_argument("--cases", type=int, default=40, help="how many seeds it draws")
    arguments = parser.parse_args()
    parts = (table, qdk, fast_links, slow_links, small_modules, upgrades, speed, adder)
    results = [part(arguments) for part in parts if re.search(arguments.only, part.__name__)]
    sys.exit(not all(results))
