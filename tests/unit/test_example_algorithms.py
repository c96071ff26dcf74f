"""Each algorithm in `examples/algorithms/` at a small size, against the mathematics."""

import math
import runpy
from functools import reduce

import numpy as np
import pytest
from estimated_programs import ALGORITHMS, example
from helpers import DATA

import inquir

X, Z, LOWER = np.array([[0, 1], [1, 0]]), np.diag([1, -1]), np.array([[0, 1], [0, 0]])
SHOTS = 20_000


def counts(text, shots=SHOTS):
    """By each register's value, in the order in which they are declared."""
    found = inquir.run(inquir.distribute(text, "linear:1", strategy="baseline"), shots=shots).counts
    return {
        tuple(int(part, 2) for part in key.split()[::-1]): n / shots for key, n in found.items()
    }


def on(width, factors):
    return reduce(np.kron, [factors.get(qubit, np.eye(2)) for qubit in reversed(range(width))])


def after(hamiltonian, time, start):
    energies, states = np.linalg.eigh(hamiltonian)
    return abs(states @ (np.exp(-1j * energies * time) * states[start].conj())) ** 2


def distance(found, wanted):
    return sum(abs(found.get(index, 0) - chance) for index, chance in enumerate(wanted)) / 2


def bonds(side):
    across = [(side * i + j, side * i + j + 1) for i in range(side) for j in range(side - 1)]
    return across + [(site, site + side) for site in range(side * side - side)]


def test_ising():
    found = counts(example("ising", side=3, steps=30))
    hamiltonian = -sum(on(9, {a: Z, b: Z}) for a, b in bonds(3))
    hamiltonian = hamiltonian - 0.7 * sum(on(9, {site: X}) for site in range(9))
    wanted = after(hamiltonian, 30 * 0.02, 0)
    assert distance({spins: p for (spins,), p in found.items()}, wanted) < 0.03 < 1 - wanted[0]


def test_hubbard():
    found = counts(example("hubbard", side=2, steps=50))
    modes = [on(8, dict.fromkeys(range(mode), Z) | {mode: LOWER}) for mode in range(8)]
    hops = sum(modes[a + spin].T @ modes[b + spin] for a, b in bonds(2) for spin in (0, 4))
    numbers = [mode.T @ mode for mode in modes]
    hamiltonian = -(hops + hops.T) + 4 * sum(numbers[site] @ numbers[site + 4] for site in range(4))
    wanted = after(hamiltonian, 50 * 0.02, 0b0110_1001)
    assert distance({up + 16 * down: p for (up, down), p in found.items()}, wanted) < 0.04


def test_grover():
    ((key,), chance), n = max(counts(example("grover", n=5), 200).items(), key=lambda e: e[1]), 5
    bits = [key >> i & 1 for i in range(n)]
    for i in range(n):
        bits[i] ^= bits[(i + 1) % n] & bits[(i + 2) % n] ^ bits[(i + 3) % n] ^ 1
    assert bits == [1] * n and chance > 0.95


def test_phase_estimation():
    found = counts(example("phase_estimation", n=3, digits=6, dt=0.3), 60)
    hamiltonian = -0.4 * sum(on(3, {i: Z, i + 1: Z}) for i in range(2))
    ground = np.linalg.eigvalsh(hamiltonian - sum(on(3, {i: X}) for i in range(3)))[0]
    assert max(found, key=found.get) == (round(-ground * 0.3 / (2 * math.pi) * 64),)


def test_modular_exponentiation():
    text = example("modular_exponentiation", n=3, N=7, base=3, inverse=5)
    for exponent in (0b101110, 0b010011):
        flips = "".join(f"x exponent[{i}];" for i in range(6) if exponent >> i & 1)
        assert counts(text.replace("h exponent;", flips), 1) == {(exponent, pow(3, exponent, 7)): 1}
    assert "inverse = 613267200;" in example("modular_exponentiation")
    assert 613267200 * 7 % 4292870399 == 1 and "N = 4292870399;" in example(
        "modular_exponentiation"
    )


@pytest.mark.parametrize("path", sorted(ALGORITHMS.glob("*.qasm")), ids=lambda path: path.stem)
def test_the_full_size_keeps_its_loops(path):
    found, written = inquir.estimate(path), str(inquir.load(path, keep_loops=True))
    assert found.t_states > 10**6 > 50 * written.count("circuit.gate")


def test_the_qualtran_adder_adds():
    """The stored text is what the example prints for three bits and two turns."""
    text = (DATA / "qualtran_adder.qasm").read_text()
    text = (
        text.replace("bit m;", "bit m; x q[1]; x q[2]; x q[7];") + "bit[3] b = measure q[7:-1:5];"
    )
    assert {b for _, b in counts(text, 20)} == {(1 + 2 * 3) % 8}
    assert inquir.estimate(text).counts["toffolis"] == 2 * (3 - 1)


def test_qualtran_still_gives_that_text():
    pytest.importorskip("qualtran")
    script = runpy.run_path(str(ALGORITHMS / "qualtran_adder.py"))
    text = script["repeated"](script["Add"](script["QUInt"](3)), 2)
    assert f"{text}\n" == (DATA / "qualtran_adder.qasm").read_text()
