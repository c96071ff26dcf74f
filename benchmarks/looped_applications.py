"""Algorithms that repeat a step, as OpenQASM 3 statements on a register `q`; `k` counts."""

import re
from collections.abc import Iterator
from itertools import combinations, pairwise
from random import Random
from typing import NamedTuple

import families

import inquir

_HEADER = """OPENQASM 3.0;
include "stdgates.inc";
gate rzz(t) a, b { cx a, b; rz(t) b; cx a, b; }
"""


class Application(NamedTuple):
    name: str
    width: int
    step: list[str]
    machine: inquir.Machine
    bits: int = 0
    """Those that one step measures, into `c`."""

    def text(self, turns: int) -> str:
        registers = f"qubit[{self.width}] q;\n" + f"bit[{self.bits * turns}] c;\n" * bool(self.bits)
        body = "\n".join(self.step)
        return f"{_HEADER}{registers}for int k in [0:{turns - 1}] {{\n{body}\n}}\n"


def _qft(qubits: range) -> list[str]:
    return [
        f"cp(pi/{2 ** (b - a)}) q[{b}], q[{a}];" if a < b else f"h q[{a}];"
        for a in qubits
        for b in qubits[qubits.index(a) :]
    ]


def _heisenberg(width: int) -> Iterator[str]:
    """Second order: half a step on the even bonds, a whole on the odd ones, and the other half."""
    for first, angle in ((0, 0.05), (1, 0.1), (0, 0.05)):
        for a in range(first, width, 2):
            for letter in "XYZ":
                yield from families.pauli_rotation({a: letter, (a + 1) % width: letter}, angle)


def _grover(width: int) -> Iterator[str]:
    flip = f"ctrl({width - 1}) @ z {', '.join(f'q[{n}]' for n in range(width))};"
    marked = [f"x q[{n}];" for n in range(0, width, 3)]
    yield from (*marked, flip, *marked, "h q;", "x q;", flip, "x q;", "h q;")


def _accumulator(bits: int) -> Iterator[str]:
    """Cuccaro's adder, which adds the even qubits into the odd ones."""
    columns = [(f"q[{2 * n}]", f"q[{2 * n + 1}]", f"q[{2 * n + 2}]") for n in range(bits)]
    yield from (f"cx {a}, {b}; cx {a}, {c}; ccx {c}, {b}, {a};" for c, b, a in columns)
    yield from (f"ccx {c}, {b}, {a}; cx {a}, {c}; cx {c}, {b};" for c, b, a in columns[::-1])


def _wave_packet(width: int) -> Iterator[str]:
    """The split-operator method: a quadratic phase in position, and one in momentum."""
    square = [
        f"cp({0.01 * (a + b + 1):.2f}) q[{a}], q[{b}];" for a, b in combinations(range(width), 2)
    ]
    there = _qft(range(width))
    yield from (*square, *there, *square, *(line.replace("(pi", "(-pi") for line in there[::-1]))


def _memory(distance: int) -> Iterator[str]:
    checks = distance**2 - 1
    for line in families.surface_code(distance, 1):
        if not line.startswith("creg"):
            yield re.sub(r"measure (\S+) -> s0\[(\d+)\]", rf"c[{checks}*k + \2] = measure \1", line)


def applications() -> list[Application]:
    random, machine = Random(0), inquir.Machine
    edges = random.sample([*combinations(range(24), 2)], 48)
    annealing = [f"rzz(1e-5*k + 0.1) q[{a}], q[{b}];" for a, b in edges] + ["rx(1 - 1e-5*k) q;"]
    kicked = [f"rzz(pi/3) q[{a}], q[{b}];" for a, b in pairwise([*range(20), 0])] + ["rx(0.9) q;"]
    layers = (random.sample(range(16), 16) for _ in range(4))
    floquet = [
        f"ry({random.random():.3f}) q[{a}]; rx({random.random():.3f}) q[{b}]; cx q[{a}], q[{b}];"
        for order in layers
        for a, b in zip(order[::2], order[1::2])
    ]
    grid, chips = machine("grid:2x2", link_capacity=2), machine("ring:3", node="grid:3x3")
    return [
        Application("Ising lattice", 64, [*families.ising(random, 8, 8, 1)][1:], grid),
        Application("Heisenberg ring", 32, [*_heisenberg(32)], machine("ring:4")),
        Application("Hubbard model", 18, [*families.hubbard(random, 3, 3, 1)], grid),
        Application("UCCSD", 8, [*families.uccsd(random, 8)], machine("linear:2", 5, 2)),
        Application("annealing", 24, annealing, machine("cube", 4, 2)),
        Application("Grover search", 12, [*_grover(12)], machine("linear:3", 5)),
        Application("accumulator", 33, [*_accumulator(16)], machine("linear:4", 10)),
        Application("wave packet", 12, [*_wave_packet(12)], machine("ring:3", 5, 2)),
        Application("surface code", 49, [*_memory(5)], grid, bits=24),
        Application("Floquet circuit", 16, floquet, machine("grid:2x2", 5, 2)),
        Application("kicked Ising, chips", 20, kicked, chips),
    ]
