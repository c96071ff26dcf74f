"""The two ways in which a link makes logical pairs from raw ones: distillation, or a seam.

Distillation follows Pattison et al. (arXiv:2408.15936). Raw pairs are injected into tiles, and each
level checks a block of them with a small code, and drops the block if it sees an error. The seam is
that of Jacinto et al. (arXiv:2504.08891): lattice surgery runs straight across the link.
"""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from math import comb, sqrt
from typing import NamedTuple

from inquir.estimation.surface_code import SurfaceCode

INJECTION = 1.25
"""The error of injecting one half of a pair into a tile, in physical error rates."""
SEAM_THRESHOLD, _BULK_THRESHOLD = 0.298, 0.0072


class Check(NamedTuple):
    """An [[n, k, d]] code; or with a `basis`, a repetition code [n, 1, n]."""

    n: int
    k: int
    d: int
    basis: str = ""

    def __str__(self) -> str:
        numbers = f"[{self.n},{self.k},{self.d}]"
        return numbers + self.basis if self.basis else f"[{numbers}]"


_BLOCK_CODES = (*(Check(n, n - 2, 2) for n in (4, 6, 8, 12)), Check(5, 1, 3), Check(8, 3, 3))
_MOST_REPETITIONS, _MOST_TRIPLES, _MOST_MEMORY = 12, 2, 40
_PURE_ENOUGH = 1e-40


class Scheme(NamedTuple):
    """One way to make logical pairs. With no checks, it takes the injected pairs as they are."""

    error: float
    """The faulty blocks for each logical pair."""
    raw_pairs: float = 1
    """The mean for each logical pair."""
    memory: int = 1
    """The tiles that it takes at each end."""
    checks: tuple[Check, ...] = ()
    outputs: int = 1
    """The pairs that come out of the last level together."""
    paulis: tuple[float, ...] = ()
    """The chances of an X, a Y and a Z error, while only repetition codes have been used."""
    is_seam: bool = False

    def __str__(self) -> str:
        if self.is_seam:
            return "a seam"
        return f"distillation by {' '.join(map(str, self.checks))}" if self.checks else "injection"

    def then(self, check: Check) -> "Scheme":
        """With one more level."""
        n, paulis = check.n, list[float]()
        error = self.error * (self.checks[-1].k if self.checks else 1)  # a fault may spoil a block
        if check.basis:
            passes, paulis = _repeated(self.paulis, check)
            error = sum(paulis)
        else:  # only a faultless block is counted on to pass, and any that might pass as faulty
            passes = (1 - error) ** n
            unseen = (comb(n, i) * error**i * (1 - error) ** (n - i) for i in range(check.d, n + 1))
            error = sum(unseen) / passes / check.k
        memory = max(n * self.outputs, (n - 1) * self.outputs + self.memory)
        raw_pairs, checks = self.raw_pairs * n / check.k / passes, (*self.checks, check)
        return Scheme(error, raw_pairs, memory, checks, self.outputs * check.k, tuple(paulis))


def injected(error: float) -> Scheme:
    return Scheme(error, paulis=(error / 3,) * 3)


def injected_error(fidelity: float, code: SurfaceCode) -> float:
    return min(0.75, 1 - fidelity + 2 * INJECTION * code.physical_error)


def _repeated(paulis: tuple[float, ...], check: Check) -> tuple[float, list[float]]:
    """The chance that a repetition code passes, and the errors of the pair that it keeps.

    It sees two of the three errors, and passes if all pairs show one or none does. The third,
    *hidden* error stays if an odd number of pairs have it.
    """
    hidden, seen, both = _ROLES[check.basis]

    def by_parity(without: float, with_it: float) -> tuple[float, float]:
        terms = [comb(n, i) * with_it**i * without ** (n - i) for i in range(n + 1)]
        return sum(terms[::2]), sum(terms[1::2])

    n, after = check.n, [0.0] * 3
    clean, after[hidden] = by_parity(1 - sum(paulis), paulis[hidden])
    after[seen], after[both] = by_parity(paulis[seen], paulis[both])
    passes = clean + sum(after)
    return passes, [chance / passes for chance in after]


_ROLES = {"X": (2, 0, 1), "Y": (1, 0, 2), "Z": (0, 2, 1)}
"""For each basis, the places of the hidden error, a seen one, and their product in (X, Y, Z)."""


@lru_cache(maxsize=64)
def distillations(error: float) -> list[Scheme]:
    """The sequences of repetition codes, and then block codes, that no other beats in every way."""
    found, level = list[Scheme](), [injected(error)]
    while level:
        found += level
        level = [scheme.then(check) for scheme in level for check in _repetitions(scheme)]
    level = found = _unbeaten(found)
    while level:
        useful = (scheme for scheme in level if _PURE_ENOUGH < scheme.error < 0.04)
        longer = (scheme.then(check) for scheme in useful for check in _BLOCK_CODES)
        found += (level := [scheme for scheme in longer if scheme.memory <= _MOST_MEMORY])
    return _unbeaten(found)


def _repetitions(scheme: Scheme) -> Iterator[Check]:
    """Each must see the error that the one before has let through."""
    done = scheme.checks
    if len(done) < _MOST_REPETITIONS and scheme.error > _PURE_ENOUGH:
        for basis in "XYZ".replace(done[-1].basis, "") if done else "X":
            for n in (2, 3) if len(done) < _MOST_TRIPLES else (2,):
                yield Check(n, 1, n, basis)


def _unbeaten(schemes: Iterable[Scheme]) -> list[Scheme]:
    kept, cleanest = list[Scheme](), dict[int, float]()
    for scheme in sorted(schemes, key=lambda each: (each.raw_pairs, each.memory, each.error)):
        if all(scheme.error < error for size, error in cleanest.items() if size <= scheme.memory):
            kept.append(scheme)
            cleanest[scheme.memory] = scheme.error
    return kept


def seam_noise(fidelity: float) -> float:
    """The strength of two-qubit depolarising noise that leaves a pair with this fidelity."""
    return (1 - fidelity) / 0.8


def seam_rate(code: SurfaceCode, distance: int) -> float:
    """The raw pairs that a seam needs in a nanosecond."""
    return 2 * distance / code.round_time


def seam_error(p: float, b: float, d: int, length: int) -> float:
    """The fitted error in one round of a patch with one seam, in the basis that the seam harms."""
    bulk, seam, h = p / _BULK_THRESHOLD, b / SEAM_THRESHOLD, (d + 1) // 2
    g = (1 + 0.21 / (1 - sqrt(bulk))) ** 2
    across = min(g * seam, 100)  # far past the threshold, only an overflow is left to avoid
    mixed = sum(across ** (i / 2) * bulk ** ((d + 1 - i) / 2) for i in range(1, d + 1))
    return float(0.099 * seam**h + 0.045 * length / d * bulk**h + 0.053 * mixed)


def seam(code: SurfaceCode, fidelity: float, distance: int) -> Scheme:
    """A tile on each side is merged with the other, for one step."""
    if code.physical_error >= _BULK_THRESHOLD:
        return Scheme(1, is_seam=True)
    across = seam_error(code.physical_error, seam_noise(fidelity), distance, 2 * distance)
    error = distance * (across + 0.05 * code.suppression(distance))
    return Scheme(error, 2 * distance**2, is_seam=True)
