"""The designs around an estimate: with fewer factories, and with other links."""

from collections.abc import Iterable
from math import log10
from typing import NamedTuple

from inquir.estimation.request import VOLUME
from inquir.estimation.results import SECOND, Estimate, Sized
from inquir.support.progress import track

_PACES = tuple(2**power for power in range(11))
_RATES = 13


class Point(NamedTuple):
    time: float
    qubits: int


def frontiers(result: Estimate) -> dict[int, list[Point]]:
    """By the number of modules, the designs that no other of that number beats in both figures."""
    found: dict[int, list[Point]] = {}
    for sized in track(result._tried, "trading qubits for time", len(result._tried)):
        found.setdefault(len(sized.sizer.layout.loads), []).extend(_slowed(sized))
    return {modules: _unbeaten(points) for modules, points in sorted(found.items())}


def chip_frontier(result: Estimate) -> list[Point]:
    return _unbeaten(_slowed((result.one_chip or result)._sized))


def _slowed(sized: Sized) -> Iterable[Point]:
    yield Point(sized.design.time, sized.design.qubits)
    for pace in _PACES:
        if (design := sized.sizer.best(VOLUME, pace=pace)) is None:
            return
        yield Point(design.time, design.qubits)
        if max(design.factories) <= 1:
            return


def _unbeaten(points: Iterable[Point]) -> list[Point]:
    kept: list[Point] = []
    for point in sorted(points):
        if not kept or point.qubits < kept[-1].qubits:
            kept.append(point)
    return kept


def slowest_rate(result: Estimate) -> float | None:
    """Of the links that are used. None if there is none, or if pairs take no time."""
    time = max((wire.pair_time for wire in result._sized.sizer.pacer.wires), default=0)
    return SECOND / time if time else None


def by_pair_rate(result: Estimate) -> dict[float, Point]:
    """The best design for the same layout, if every link had each of these rates."""
    (sizer, _, goal, _), needed = result._sized, result.needed_pair_rate
    given = slowest_rate(result) or needed
    low, high = log10(min(needed / 100, given / 3)), log10(max(needed * 10, given * 3))
    rates = {given, needed, *(10 ** (low + (high - low) * n / (_RATES - 1)) for n in range(_RATES))}
    designs = (
        (rate, sizer.best(goal, pair_time=SECOND / rate))
        for rate in track(sorted(rates), "varying the pair rate", len(rates))
    )
    return {rate: Point(design.time, design.qubits) for rate, design in designs if design}
