"""Breaks compiled programs, and counts what each method of `verify` then says.

An independent simulation (reference.py) decides which mutants are wrong. No method may call a wrong
one the same, or a right one different.
"""

import argparse
import re
import sys
from collections import Counter
from collections.abc import Iterator
from itertools import count, islice
from random import Random

import numpy as np
import reference
from qiskit import qasm2, transpile
from xdsl.context import Context

import inquir
from inquir import inputs
from inquir.analysis.equivalence.verdict import METHODS, verify_program
from inquir.dialects import circuit
from inquir.dialects.modules import only_unit
from inquir.passes.expand_remote_ops import ExpandRemoteOps
from inquir.runtime.loading import load_program

FORCED = [method for method in METHODS if not method.startswith("large")]
"""The large state vector is the sampled one, on more qubits."""
WRONG, RIGHT = 1e-6, 1e-12
MOST_PAIRS, MUTANTS_A_PROGRAM = 4, 12
GATE_SETS = (
    ("h A", "s A", "sx A", "y A", "cx A,B", "cx A,B", "cz A,B"),
    ("h A", "t A", "rz(R) A", "u3(R,R,R) A", "cx A,B", "cx A,B", "cp(R) A,B"),
    ("ry(R) A", "rx(R) A", "cx A,B", "crz(R) A,B", "swap A,B", "cz A,B", "rz(R) A"),
    ("x A", "cx A,B", "ccx A,B,C", "ccx A,B,C", "c3x A,B,C,D", "h A"),
)
_GATE = r"(?m)^ *[A-Z]"
MUTATIONS = {
    "drop a gate": (_GATE + r"[^[\n]*;", [""]),
    "change a gate": (r"\b(?:[XYZHST]|Sdg|Tdg|SX) ", ["X ", "Z ", "H ", "S ", "T "]),
    "turn a CX": (r"CX (\w+) (\w+)", [r"CX \2 \1", r"CZ \1 \2"]),
    "change an angle": (r"(?<=[(,] |.\()(-?\d\.\d\d\d)\d*", [r"\1", "0.4", "0.0"]),
    "drop a correction": (_GATE + r".*\[.*;", [""]),
    "change a correction": (
        r"\b([XZ])\[(.*)\]",
        [r"Y[\2]", r"\1[!(\2)]", r"\1[{bit}]", r"\1[(\2) & {bit}]"],
    ),
    "change a label": (r"(recv\(\w+, |send\[\d+\]\(\w+, )\w+", [r"\1{label}"]),
    "change a message": (r"(send.*:)(.*)\);", [r"\g<1>0);", r"\1{bit});"]),
    "change an output bit": (
        r"(output [cm]\[\d\] = )(.*);",
        [r"\1!(\2);", r"\g<1>0;", r"\1{bit};"],
    ),
    "exchange two outputs": (
        r"(?s)output (\w)(\[\d\])(.*?)output \1(\[\d\])",
        [r"output \1\4\3output \1\2"],
    ),
    "add a measurement": (r"(?m)^ *(?:H|CX) (\w+).*;", [r"\g<0>\n  extra = measure \1;"]),
}


def random_source(random: Random) -> str:
    """Four qubits; half have final measurements, and most measure, reset or branch on the way."""
    gates = random.choice(GATE_SETS)

    def filled(text: str) -> str:
        qubits = dict(zip("ABCD", random.sample(range(4), 4)))
        text = re.sub("R", lambda _: f"{random.uniform(-3, 3):.6f}", text)
        return re.sub("[A-D]", lambda found: f"q[{qubits[found[0]]}]", text) + ";"

    lines = [filled(random.choice(gates)) for _ in range(random.randint(3, 9))]
    for _ in range(random.choice((0, 0, 1, 2, 4, 6))):
        condition = f"if(m=={random.randrange(3)}) {random.choice(gates[:5])}"
        text = random.choice(("reset A", "measure A -> m[0]", "measure A -> m[1]", condition))
        lines.insert(random.randint(0, len(lines)), filled(text))
    head = 'OPENQASM 2.0; include "qelib1.inc"; qreg q[4]; creg m[2]; creg c[4];'
    return "\n".join([head, *lines, random.choice(("", "measure q -> c;"))])


def compiled(source: str, random: Random) -> str:
    strategy = random.choice(("optimize", "optimize", "baseline", "teledata"))
    topology = random.choice(("linear:2", "linear:2", "linear:3"))
    program = inquir.distribute(source, topology, strategy=strategy, objective="pairs", effort=0)
    ExpandRemoteOps().apply(Context(), program)
    return inquir.export(program, "inq")


def mutants(text: str, random: Random) -> Iterator[str]:
    for pattern, replacements in random.choices(list(MUTATIONS.values()), k=MUTANTS_A_PROGRAM):
        if places := list(re.finditer(pattern, text)):
            found = random.choice(places)
            process = text[: found.start()].rpartition("{")[2]
            bits = re.findall(r"\w+(?= = measure)", process) + re.findall(r"recv.*:(\w+)", process)
            labels = re.findall(r"recv\(\w+, (\w+)", text)
            choices = {"bit": random.choice(bits or ["1"]), "label": random.choice(labels or ["l"])}
            new = found.expand(random.choice(replacements).format(**choices))
            yield text[: found.start()] + new + text[found.end() :]


def judged(seed: int) -> Iterator[tuple[bool, dict[str, str], str]]:
    """For one program and its mutants: whether it is wrong, each method's verdict, and its text."""
    random = Random(seed)
    source = random_source(random)
    original = qasm2.loads(source, custom_instructions=qasm2.LEGACY_CUSTOM_INSTRUCTIONS)
    # Some programs come from Qiskit's resynthesis of the circuit, to try blocks and erased phases.
    respelled = seed % 4 == 3 and not re.search("if|reset", source)
    options = {"basis_gates": ["cx", "u3"], "optimization_level": 3, "seed_transpiler": seed}
    text = compiled(qasm2.dumps(transpile(original, **options)) if respelled else source, random)
    if text.count("genEnt") > 2 * MOST_PAIRS:
        return
    state = np.random.default_rng(seed).normal(size=32).view(complex)
    state /= np.linalg.norm(state)
    wanted = reference.run_circuit(original, state)
    gap = reference.distance(reference.run_program(text, state), wanted)
    assert respelled or gap < RIGHT, (source, text)
    unit = only_unit(inquir.load(source), circuit.ProgramOp)
    once = list(mutants(text, random))
    twice = [each for first in once[:2] for each in islice(mutants(first, random), 1)]
    for mutant in dict.fromkeys([text, *once, *twice]):
        gap = reference.distance(reference.run_program(mutant, state), wanted)
        if not RIGHT < gap < WRONG:
            program = load_program(*inputs.system_and_machine(inquir.load(mutant), None))
            verdicts = {m: verify_program(unit, program, seed, only=m).verdict for m in FORCED}
            yield gap > RIGHT, verdicts, f"{source}\n{mutant}"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--wrong", type=int, default=2000, help="stop after so many wrong mutants")
    parser.add_argument("--seed", type=int, default=0, help="that of the first program")
    parser.add_argument("--methods", default="", metavar="REGEX", help="force only these")
    args = parser.parse_args()
    FORCED[:] = [method for method in FORCED if re.search(args.methods, method)]
    tally, totals, faults = Counter(), Counter(), 0
    for seed in count(args.seed):
        if totals[True] >= args.wrong:
            break
        for wrong, verdicts, text in judged(seed):
            totals[wrong] += 1
            for method, verdict in verdicts.items():
                tally[method, wrong, verdict] += 1
                if verdict == ("same" if wrong else "different"):
                    faults += 1
                    print(f"FAULT: seed {seed}, {method} says {verdict} of\n{text}", flush=True)
    print(f"{'':30}{f'{totals[True]} wrong programs':>30}{f'{totals[False]} right programs':>30}")
    columns = [(wrong, v) for wrong in (True, False) for v in ("same", "different", "unknown")]
    print(f"{'method':30}" + "".join(f"{verdict:>10}" for _, verdict in columns))
    for method in FORCED:
        print(f"{method:30}" + "".join(f"{tally[method, *column]:10}" for column in columns))
    return int(faults > 0)


if __name__ == "__main__":
    sys.exit(main())
