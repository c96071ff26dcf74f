"""Times on links that can fail, from runs in which each pair draws its attempts."""

import math
from collections.abc import Callable, Sequence
from random import Random
from statistics import NormalDist

from inquir.machine.model import Link, Machine

_PERCENTILES = (50, 90, 99)


def can_fail(machine: Machine) -> bool:
    return any(link.success_probability < 1 or link.purification for link in machine.links)


def pair_times(machine: Machine, generator: Random) -> Callable[[Link], float]:
    """A function that draws how long a link takes for one pair, with any purification."""

    def raw_time(link: Link) -> float:
        if link.success_probability == 1:
            return machine.attempt_time(link)
        failures = math.log1p(-generator.random()) / math.log1p(-link.success_probability)
        return (1 + int(failures)) * machine.attempt_time(link)

    def pair_time(link: Link) -> float:
        supply = machine.supplies[link.a, link.b]
        return supply.sampled_time(lambda: raw_time(link), generator.random)

    return pair_time


def summary(times: Sequence[float]) -> dict[str, float]:
    ranked, samples = sorted(times), len(times)
    found = {f"time_p{p}": tidy(ranked[-(-samples * p // 100) - 1]) for p in _PERCENTILES}
    return {"time_mean": tidy(math.fsum(ranked) / samples), **found, "samples": samples}


def normal_summary(mean: float, variance: float, samples: int) -> dict[str, float]:
    """The mean and percentiles of a sum of very many turns, which has a normal distribution."""
    deviation, normal = math.sqrt(max(0, variance)), NormalDist()
    found = {f"time_p{p}": tidy(mean + deviation * normal.inv_cdf(p / 100)) for p in _PERCENTILES}
    return {"time_mean": tidy(mean), **found, "samples": samples}


def tidy(time: float) -> float:
    return int(time) if time == int(time) else round(time, 6)
