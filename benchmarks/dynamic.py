"""Compiles random wide circuits with measurements, resets and conditions, and proves each."""

import argparse
import re
import sys
import time
from random import Random

from common import report_goals

import inquir

GOAL = 0.98
PLAIN = ("h A", "t A", "s A", "x A", "rz(R) A", "ry(R) A", "u3(R,R,R) A", *["cx A,B"] * 4, "cz A,B")
RICHER = ("cp(R) A,B", "crx(R) A,B", "ch A,B", "swap A,B", "ccx A,B,C", "cswap A,B,C", "sx A")
TOPOLOGIES = ("linear:2", "linear:3", "ring:4", "complete:4", "cube")


def dynamic_circuit(random: Random, width: int, length: int) -> str:
    """OpenQASM 3. Half of the circuits use the richer gates, and half end with measurements."""
    gates = PLAIN + RICHER * random.randrange(2)
    bits, reach = random.choice((2, 5, 20)), random.choice((4, width))

    def filled(text: str) -> str:
        first = random.randint(0, width - reach)
        qubits = dict(zip("ABC", random.sample(range(first, first + reach), 3)))
        text = re.sub("R", lambda _: f"{random.uniform(-3, 3):.6f}", text)
        text = re.sub("M", lambda _: f"m[{random.randrange(bits)}]", text)
        return re.sub("[A-C]", lambda found: f"q[{qubits[found[0]]}]", text) + ";"

    def arm() -> str:
        choices = (*gates, *gates, "reset A", "M = measure A")
        return " ".join(filled(random.choice(choices)) for _ in range(random.choice((1, 1, 2, 3))))

    def branch() -> str:
        test = filled(random.choice(("M", "M", "!M", "M && M", "m == 1" if bits < 6 else "M")))
        return f"if ({test[:-1]}) {{ {arm()} }}" + f" else {{ {arm()} }}" * (random.random() < 0.2)

    lines = [filled(random.choice(gates)) for _ in range(length)]
    for _ in range(random.choice((3, 10, 30))):
        at = random.randint(0, len(lines))
        lines.insert(at, filled(random.choice(("M = measure A", "M = measure A", "reset A"))))
        lines.insert(random.randint(at + 1, len(lines)), branch())
    head = f'OPENQASM 3.0; include "stdgates.inc"; qubit[{width}] q; bit[{bits}] m; bit[{width}] c;'
    return "\n".join([head, *lines, random.choice(("", "c = measure q;"))])


def compiled(seed: int) -> tuple[str, str]:
    random = Random(seed)
    width = random.randint(24, 60)
    source = dynamic_circuit(random, width, width * random.choice((3, 6, 12)))
    program = inquir.distribute(
        source,
        random.choice(TOPOLOGIES),
        strategy=random.choice(("optimize",) * 4 + ("baseline", "teledata")),
        objective=random.choice(("pairs", "latency", "balanced")),
        effort=random.randrange(2),
    )
    return source, inquir.export(program, "inq")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--circuits", type=int, default=200)
    parser.add_argument("--seed", type=int, default=0, help="that of the first circuit")
    args = parser.parse_args()
    proved, slowest = 0, 0.0
    for seed in range(args.seed, args.seed + args.circuits):
        sides, started = compiled(seed), time.process_time()
        result = inquir.verify(*sides)
        proved, slowest = proved + result.proved, max(slowest, time.process_time() - started)
        if not result.proved:
            print(f"seed {seed}: {result}", flush=True)
    text = f"{proved} of {args.circuits} proved; at most {slowest:.1f} s of CPU time"
    return report_goals([(text, proved >= GOAL * args.circuits)])


if __name__ == "__main__":
    sys.exit(main())
