"""Circuits with structure, as OpenQASM 2 statements on a register `q`."""

from collections.abc import Iterator
from itertools import combinations, pairwise, product
from random import Random

_INTO_Z, _OUT_OF_Z = {"X": "h", "Y": "rx(pi/2)"}, {"X": "h", "Y": "rx(-pi/2)"}


def pauli_rotation(letters: dict[int, str], angle: float) -> list[str]:
    """The ladder takes the qubits in the order of the dictionary."""
    ladder = [f"cx q[{a}], q[{b}];" for a, b in pairwise(letters)]
    there, back = (
        [f"{turns[letter]} q[{qubit}];" for qubit, letter in letters.items() if letter != "Z"]
        for turns in (_INTO_Z, _OUT_OF_Z)
    )
    return [*there, *ladder, f"rz({angle}) q[{list(letters)[-1]}];", *ladder[::-1], *back]


def _string(random: Random, ends: tuple[int, ...], letters: str) -> list[str]:
    """Jordan-Wigner: Z between the first two ends, and between the last two."""
    between = {q: "Z" for a, b in zip(ends[::2], ends[1::2]) for q in range(a, b)}
    whole = dict(sorted((between | dict(zip(ends, letters))).items()))
    return pauli_rotation(whole, random.uniform(0.05, 0.5))


def uccsd(random: Random, width: int) -> Iterator[str]:
    """Half of the orbitals are filled, and even and odd ones have opposite spins."""
    filled, empty = range(width // 2), range(width // 2, width)
    for i, a in product(filled, empty):
        for letters in ("XY", "YX") if (i - a) % 2 == 0 else ():
            yield from _string(random, (i, a), letters)
    odd_strings = ["".join(word) for word in product("XY", repeat=4) if word.count("Y") % 2]
    for low, high in product(combinations(filled, 2), combinations(empty, 2)):
        for letters in odd_strings if sum(q % 2 for q in low) == sum(q % 2 for q in high) else ():
            yield from _string(random, low + high, letters)


def hubbard(random: Random, columns: int, rows: int, steps: int) -> Iterator[str]:
    """Trotter steps of the Fermi-Hubbard model on a grid, with a site's two spins side by side."""
    sites = list(product(range(rows), range(columns)))
    for _ in range(steps):
        for (m, a), (n, b) in combinations(enumerate(sites), 2):
            if abs(a[0] - b[0]) + abs(a[1] - b[1]) == 1:
                for spin, letters in product((0, 1), ("XX", "YY")):
                    yield from _string(random, (2 * m + spin, 2 * n + spin), letters)
        for n in range(len(sites)):
            yield from pauli_rotation({2 * n: "Z", 2 * n + 1: "Z"}, 0.4)


def surface_code(distance: int, rounds: int) -> Iterator[str]:
    """Syndrome measurement of the rotated code, on 2 d^2 - 1 qubits."""
    data = {at: n for n, at in enumerate(product(range(distance), repeat=2))}
    checks = []
    for row, column in product(range(-1, distance), repeat=2):
        is_x = (row + column) % 2 == 1
        order = ((0, 0), (0, 1), (1, 0), (1, 1)) if is_x else ((0, 0), (1, 0), (0, 1), (1, 1))
        corners = [data.get((row + down, column + right)) for down, right in order]
        on_its_edge = (row if is_x else column) in (-1, distance - 1)
        if corners.count(None) == 0 or (corners.count(None) == 2 and on_its_edge):
            checks.append((len(data) + len(checks), is_x, corners))
    for number in range(rounds):
        turns = [f"h q[{ancilla}];" for ancilla, is_x, _ in checks if is_x]
        yield from [f"creg s{number}[{len(checks)}];", *turns]
        for step, (ancilla, is_x, corners) in product(range(4), checks):
            if (qubit := corners[step]) is not None:
                yield "cx q[{}], q[{}];".format(*((ancilla, qubit) if is_x else (qubit, ancilla)))
        yield from turns
        for index, (ancilla, _, _) in enumerate(checks):
            yield f"measure q[{ancilla}] -> s{number}[{index}]; reset q[{ancilla}];"


def ising(random: Random, rows: int, columns: int, steps: int) -> Iterator[str]:
    """Trotter steps of the Ising model on a grid, whose sites are numbered at random."""
    site = random.sample(range(rows * columns), rows * columns)
    across = [(at, at + 1) for at in range(len(site)) if (at + 1) % columns]
    down = [(at, at + columns) for at in range(len(site) - columns)]
    yield "h q;"
    for _ in range(steps):
        yield from (f"rzz(0.37) q[{site[a]}], q[{site[b]}];" for a, b in across + down)
        yield "rx(0.61) q;"
