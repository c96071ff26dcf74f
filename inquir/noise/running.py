"""Runs a program with or without the machine's faults, and compares the two."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from functools import partial
from math import sqrt

import numpy as np

from inquir.algebra.gf2 import Span
from inquir.analysis.cost.means import mean_figures
from inquir.errors import LimitError
from inquir.noise.choice import chosen_noise
from inquir.noise.shots import NoisySampler
from inquir.runtime.program import Program
from inquir.simulation.sampling import STIM_SAMPLING, Agreement, Run, run_program

Counts = Mapping[str, int]
_DEVIATIONS = 1.96
"""For an interval that holds the true value 19 times in 20."""
_SPARE_SHOTS = 64
"""With so many more shots than bits, their outcomes miss a dimension with a chance of 2^-64."""


def run(
    program: Program,
    shots: int,
    seed: int,
    interleaving: str = "fixed",
    *,
    trace: bool = False,
    noisy: bool | None = None,
    issue: str = "dataflow",
) -> Run:
    noise = chosen_noise(program.machine, noisy, issue)
    sampler = partial(NoisySampler, issue=noise) if noise else None
    means = partial(mean_figures, in_order=issue == "in-order")
    result = run_program(
        program, shots, seed, interleaving, trace=trace, means=means, new_sampler=sampler
    )
    with suppress(LimitError):  # without faults, a loop may never end
        if noisy and not result.stuck:
            ideal = run_program(program, shots, seed, interleaving)
            return result if ideal.stuck else _compared(result, ideal, program, seed)
    return result


def _compared(noisy: Run, ideal: Run, program: Program, seed: int) -> Run:
    """Adds to a noisy run how much its outcomes have in common with those of an ideal one."""
    if ideal.method == STIM_SAMPLING:
        width = len(next(iter(ideal.counts)))
        spanning = run_program(program, width + _SPARE_SHOTS, seed).counts
        right = _share(_within_span(noisy.counts, spanning), noisy.shots)
    else:
        right = _overlap(noisy.counts, ideal.counts, seed)
    return replace(noisy, ideal=ideal.counts, right=right)


def _within_span(noisy: Counts, ideal: Counts) -> int:
    """The shots that break none of the parities which a Clifford program's outcomes always have."""

    def vector(key: str) -> int:
        return int(key.replace(" ", "") or "0", 2)

    origin = vector(next(iter(ideal)))
    span = Span(vector(key) ^ origin for key in ideal)
    return sum(count for key, count in noisy.items() if not span.reduced(vector(key) ^ origin))


def _share(hits: float, shots: int) -> Agreement:
    """The share of hits, with Wilson's interval, which holds near 0 and 1 too."""
    share, weight = hits / shots, _DEVIATIONS**2 / shots
    middle, reach = share + weight / 2, sqrt(weight * (share * (1 - share) + weight / 4))
    low, high = ((middle + sign * reach) / (1 + weight) for sign in (-1, 1))
    return Agreement(share, min(share, max(0, low)), max(share, min(1, high)))


def _overlap(noisy: Counts, ideal: Counts, seed: int) -> Agreement:
    """The part that the two distributions have in common: 1 less their total variation distance.

    That distance is what the noise takes from the outcomes that it makes rarer. Picking those from
    the same counts overstates it, and picking them from other shots understates it. The interval
    covers both, and so is wide where there are too few shots for the number of outcomes.
    """
    keys, shots = sorted({*noisy, *ideal}), sum(noisy.values())
    if len(ideal) == 1:
        return _share(noisy.get(next(iter(ideal)), 0), shots)
    both = np.array([[counts.get(key, 0) for key in keys] for counts in (noisy, ideal)])
    first = np.random.default_rng(seed).binomial(both, 0.5)
    second, rarer = both - first, both[0] < both[1]
    lost = [both[1, rarer].sum() - both[0, rarer].sum(), 0]
    for picking, counting in ((first, second), (second, first)):
        picked = picking[0] * picking[1].sum() < picking[1] * picking[0].sum()
        shares = counting[:, picked].sum(axis=1) / np.maximum(1, counting.sum(axis=1))
        lost[1] += (shares[1] - shares[0]) * shots / 2
    low, high = sorted(1 - max(0, float(each)) / shots for each in lost)
    # Each of the two runs adds the variance of its share of those outcomes.
    spreads = [_share(int(hits), shots) for hits in both[:, rarer].sum(axis=1)]
    reach = sqrt(sum((each.high - each.low) ** 2 for each in spreads)) / 2
    return Agreement((low + high) / 2, max(0, low - reach), min(1, high + reach))
