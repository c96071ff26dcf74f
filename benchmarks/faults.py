"""Breaks wide programs at one line, and counts how often `verify` says so and names the place.

A place is right if it is on the broken node, and its lines reach to within one operation on the
same qubits from the broken line. For a dropped correction, a measurement whose outcome it read is
right too. A mutant that is proved the same is not counted; `mutants.py` checks such proofs.
"""

import argparse
import re
import sys
import time
from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import pairwise
from random import Random

import families
from common import verdict

import inquir

GOALS = {"correction": 0.95, "dropped": 0.9, "altered": 0.9}
PLACED, SECONDS = 0.9, 10
TOPOLOGIES = ("linear:4", "ring:4", "ring:6", "cube")


def _turn(random: Random, qubit: int) -> str:
    a, b, c = (f"{random.uniform(-3, 3):.4f}" for _ in range(3))
    gates = random.choice(([f"ry({a})", f"rz({b})"], [f"u3({a},{b},{c})"], [f"rx({a})"]))
    return " ".join(f"{gate} q[{qubit}];" for gate in gates)


def brickwork(random: Random, width: int) -> Iterator[str]:
    for layer in range(random.randint(4, 10)):
        yield from (_turn(random, qubit) for qubit in range(width))
        yield from (f"cx q[{a}],q[{a + 1}];" for a in range(layer % 2, width - 1, 2))


def ladders(random: Random, width: int) -> Iterator[str]:
    for _ in range(random.randint(2, 4)):
        yield from (_turn(random, qubit) for qubit in range(width))
        yield from (f"cx q[{a}],q[{b}];" for a, b in pairwise(range(width)))
    yield from (_turn(random, qubit) for qubit in range(width))


def scattered(random: Random, width: int) -> Iterator[str]:
    for _ in range(8 * width):
        a, b = random.sample(range(width), 2)
        gates = (f"h q[{a}];", f"t q[{a}];", f"cp({random.random():.3f}) q[{a}],q[{b}];")
        yield random.choice((*gates, *[f"cx q[{a}],q[{b}];"] * 2, *[_turn(random, a)] * 3))


def lattice(random: Random, width: int) -> Iterator[str]:
    return families.ising(random, 10, width // 10, 2)


FAMILIES = (brickwork, ladders, scattered, lattice)


def compiled(seed: int, measured: bool) -> tuple[str, str]:
    random = Random(seed)
    width = random.randrange(60, 201, 10)
    gates = list(FAMILIES[seed % len(FAMILIES)](random, width))
    head = f'OPENQASM 2.0; include "qelib1.inc"; qreg q[{width}]; creg c[{width}];'
    source = "\n".join([head, *gates, "measure q -> c;" * measured])
    strategy = random.choice(("optimize",) * 4 + ("baseline", "teledata"))
    program = inquir.distribute(source, random.choice(TOPOLOGIES), strategy=strategy, effort=0)
    return source, inquir.export(program, "inq")


def broken(lines: list[str], kind: str, random: Random) -> tuple[int, str]:
    """The index of a line, and what stands there instead."""
    pattern = r" *[XYZ]\[" if kind == "correction" else r" *[A-Z]\w*[ (]"
    at = random.choice([n for n, line in enumerate(lines) if re.match(pattern, line)])
    if kind != "altered":
        return at, ""
    if angles := list(re.finditer(r"-?\d+\.\d+(e-\d+)?", lines[at])):
        angle = random.choice(angles)
        new = float(angle[0]) + random.choice((0.01, 0.3, -1))
        return at, f"{lines[at][: angle.start()]}{new:.9f}{lines[at][angle.end() :]}"
    name, *qubits = lines[at].strip(" ;").split()
    if len(qubits) == 2:
        other = "CX" if name != "CX" else random.choice(("CX", "CZ"))
        return at, f"{other} {' '.join(qubits[::-1] if other == name else qubits)};"
    return at, f"{random.choice([g for g in ('X', 'H', 'S', 'T') if g != name])} {qubits[0]};"


class Text:
    """What the judge of places needs to know of a program's lines."""

    def __init__(self, lines: list[str]) -> None:
        self.lines, self.nodes, node = lines, [], -1
        self._sent, self._received = defaultdict(list), defaultdict(list)
        for at, line in enumerate(lines):
            self.nodes.append(node := int(line.split()[0]) if re.match(r"\d+ \{", line) else node)
            if found := re.search(r"send\[(\d+)\]\(\w+, (\w+):", line):
                self._sent[int(found[1]), found[2]].append(at)
            elif found := re.search(r"recv\(\w+, (\w+):", line):
                self._received[node, found[1]].append(at)

    def measurements(self, at: int, bits: list[str]) -> set[int]:
        """The lines of the measurements from which some bits, as a line reads them, are made."""
        found = set()
        for bit in bits:
            binds = re.compile(rf"\b{bit}\b[^=]* = |recv.*:{bit}\)")
            source = next(n for n in reversed(range(at)) if binds.search(self.lines[n]))
            if label := re.search(r"recv\(\w+, (\w+):", self.lines[source]):
                key = self.nodes[source], label[1]
                source = self._sent[key][self._received[key].index(source)]
            if re.search("measure|entSwap", self.lines[source]):
                found.add(source)
            else:
                read = re.findall(r"\bm\d+\b", re.split("[=:]", self.lines[source])[-1])
                found |= self.measurements(source, read)
        return found

    def is_right(self, place, at: int) -> bool:
        line = self.lines[at]
        if place.kind == "measurement":
            return place.line - 1 in self.measurements(at, re.findall(r"\bm\d+\b", line))
        names = re.compile(r"\b(" + "|".join(re.findall(r"\b[qe]\d+\b", line)) + r")\b")
        uses = [n for n, each in enumerate(self.lines) if names.search(each)]
        near = uses[max(0, uses.index(at) - 1) : uses.index(at) + 2]
        is_near = place.line - 1 <= near[-1] and place.last_line - 1 >= near[0]
        return place.node == self.nodes[at] and is_near


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--circuits", type=int, default=40)
    parser.add_argument("--mutants", type=int, default=2, help="of each kind, for each circuit")
    parser.add_argument("--seed", type=int, default=0, help="that of the first circuit")
    parser.add_argument("--measured", action="store_true", help="measure every qubit at the end")
    args = parser.parse_args()
    tally, seconds = Counter(), []
    for seed in range(args.seed, args.seed + args.circuits):
        source, program = compiled(seed, args.measured)
        text, random = Text(lines := program.splitlines()), Random(seed)
        for kind in [*GOALS][0 if re.search(r"[XZ]\[", program) else 1 :] * args.mutants:
            at, new = broken(lines, kind, random)
            started = time.process_time()
            result = inquir.verify(source, "\n".join([*lines[:at], new, *lines[at + 1 :]]))
            seconds.append(time.process_time() - started)
            found = result.verdict == "different" and seconds[-1] <= SECONDS
            placed = found and any(text.is_right(place, at) for place in result.places)
            tally.update({kind: not result.proved, (kind, "found"): found, "placed": placed})
            if not (placed or result.proved):
                what = f"node {text.nodes[at]}, line {at + 1}: {lines[at].strip()} -> {new.strip()}"
                print(f"seed {seed}, {what}, {seconds[-1]:.1f} s\n    {result}", flush=True)
    goals = [
        (f"{kind}: different", tally[kind, "found"], tally[kind], GOALS[kind]) for kind in GOALS
    ]
    goals.append(("placed", tally["placed"], sum(part for _, part, _, _ in goals), PLACED))
    for what, part, whole, goal in goals:
        print(f"{verdict(part >= goal * whole):7}{what} {part} of {whole}")
    print(f"CPU time: median {sorted(seconds)[len(seconds) // 2]:.1f} s, most {max(seconds):.1f} s")
    return int(any(part < goal * whole for _, part, whole, goal in goals))


if __name__ == "__main__":
    sys.exit(main())
