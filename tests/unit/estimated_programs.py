"""Programs on which `inquir estimate` is compared with Microsoft's estimator.

`benchmarks/estimates.py --record` writes that tool's figures for them to `data/qdk.json`.
"""

import random
import re
from pathlib import Path
from typing import NamedTuple

import inquir

ALGORITHMS = Path(__file__).parents[2] / "examples" / "algorithms"
HEADER = 'OPENQASM 3.0;\ninclude "stdgates.inc";\n'


class Case(NamedTuple):
    name: str
    text: str
    error: float
    gate_time: int
    measure_time: int
    budget: float
    t_error: float | None = None

    @property
    def keys(self):
        errors = dict.fromkeys(("single_gate_error", "local_cx_error", "measure_error"), self.error)
        return errors | {"local_cx_cost": self.gate_time, "measure_cost": self.measure_time}

    def estimate(self):
        machine = inquir.Machine(set=self.keys)
        return inquir.estimate(self.text, machine, error_budget=self.budget, t_error=self.t_error)


def example(name, **constants):
    """One of the example algorithms, with other values for its constants."""
    text = (ALGORITHMS / f"{name}.qasm").read_text()
    for key, value in constants.items():
        text, count = re.subn(rf"(const \w+ {key} = )[^;]*", rf"\g<1>{value}", text)
        assert count == 1, key
    return text


def program(width, body):
    return f"{HEADER}qubit[{width}] q;\n{body}\nbit[{width}] c = measure q;\n"


def adder(bits, turns):
    steps = [(2 * i, 2 * i + 1, 2 * i + 2) for i in range(bits)]
    up = "".join(
        f"cx q[{a}], q[{b}]; cx q[{a}], q[{c}]; ccx q[{c}], q[{b}], q[{a}];\n" for c, b, a in steps
    )
    down = "".join(
        f"ccx q[{c}], q[{b}], q[{a}]; cx q[{a}], q[{c}]; cx q[{c}], q[{b}];\n"
        for c, b, a in steps[::-1]
    )
    carry = f"cx q[{2 * bits}], q[{2 * bits + 1}];\n"
    return program(2 * bits + 2, f"for int k in [1:{turns}] {{\n{up}{carry}{down}}}")


def fourier(width):
    rows = (
        f"h q[{i}];"
        + "".join(f"cp(pi / {2 ** (j - i)}) q[{j}], q[{i}];" for j in range(i + 1, width))
        for i in range(width)
    )
    return program(width, "\n".join(rows))


def chain(width, turns):
    """Its bonds go from one end to the other, so that neighbouring turns share their layers."""
    bonds = (
        f"cx q[{i}], q[{i + 1}]; rz(0.3) q[{i + 1}]; cx q[{i}], q[{i + 1}];"
        for i in range(width - 1)
    )
    return program(width, f"for int k in [1:{turns}] {{ {' '.join(bonds)} rx(0.2) q; }}")


CLIFFORD_T = (("h", 1), ("s", 1), ("t", 1), ("tdg", 1), ("cx", 2), ("cz", 2))
TOFFOLIS = (("x", 1), ("h", 1), ("cx", 2), ("ccx", 3), ("cswap", 3), ("swap", 2))
ROTATIONS = (
    ("rz(0.3)", 1),
    ("ry(1.1)", 1),
    ("rx(pi / 4)", 1),
    ("U(0.1, 0.2, 0.3)", 1),
    ("cx", 2),
    ("crz(0.7)", 2),
)
WIDE = (("h", 1), ("ctrl(3) @ x", 4), ("ctrl(5) @ z", 6), ("ctrl(2) @ rz(0.4)", 3), ("ch", 2))


def drawn(rng, width, count, kinds):
    chosen = [rng.choice([kind for kind in kinds if kind[1] <= width]) for _ in range(count)]
    return [(name, ", ".join(f"q[{q}]" for q in rng.sample(range(width), n))) for name, n in chosen]


def written(gates):
    return "\n".join(f"{name} {operands};" for name, operands in gates)


def _programs():
    rng = random.Random(5)
    for side, steps in ((3, 10), (5, 40), (10, 100)):
        yield f"ising_{side}", example("ising", side=side, steps=steps)
    for side, steps in ((2, 20), (4, 50)):
        yield f"hubbard_{side}", example("hubbard", side=side, steps=steps)
    for n, turns in ((6, 6), (16, 201)):
        yield f"grover_{n}", example("grover", n=n, turns=turns)
    for bits, turns in ((4, 1), (32, 100), (128, 300)):
        yield f"adder_{bits}", adder(bits, turns)
    for width in (4, 12, 30):
        yield f"fourier_{width}", fourier(width)
    for width, turns in ((6, 30), (40, 200), (60, 3000)):
        yield f"chain_{width}", chain(width, turns)
    yield "ghz", program(20, "h q[0]; for int i in [0:18] { cx q[i], q[i + 1]; }")
    yield "resets", program(8, "for int k in [1:500] { h q; t q; measure q[0]; reset q; }")
    families = {
        "clifford_t": CLIFFORD_T,
        "toffolis": TOFFOLIS,
        "rotations": ROTATIONS,
        "wide": WIDE,
    }
    for name, kinds in (*families.items(), ("mixed", sum(families.values(), ()))):
        for width, count, turns in ((7, 40, 1), (25, 300, 20), (80, 500, 100)):
            body = written(drawn(rng, width, count, kinds))
            yield f"{name}_{width}", program(width, f"for int k in [1:{turns}] {{\n{body}\n}}")


def cases():
    rng = random.Random(6)
    for name, text in _programs():
        times = rng.choice(((50, 100), (60, 240), (100_000, 100_000)))
        error, budget = rng.choice((1e-3, 1e-3, 1e-4, 5e-4)), rng.choice((0.1, 0.01, 0.001))
        yield Case(name, text, error, *times, budget)
