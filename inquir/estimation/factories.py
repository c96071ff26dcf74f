"""Factories of T states: up to three levels of 15-to-1 distillation (Beverland et al.).

Each level has as many units as make it likely that the next gets all its inputs. The levels run one
after the other on the same qubits, so the largest of them gives the size.
"""

from collections.abc import Iterator
from functools import lru_cache
from itertools import product
from math import ceil, exp, lgamma, log, log1p
from typing import NamedTuple

from inquir.estimation.surface_code import DISTANCES, SurfaceCode, tile_qubits

_UNITS = ((20, 13), (31, 11))
"""The two ways to lay a unit out, as tiles and steps."""
_INPUTS, _MOST_LEVELS = 15, 3
_SHORTFALL = 0.01
"""The chance that a run yields no state, which the levels share."""
_MOST_REJECTED = 0.9
_NEGLIGIBLE = 1e-3
"""A level's distance rises until its own errors are this part of those that it inherits."""


class Level(NamedTuple):
    distance: int
    units: int
    tiles: int
    steps: int
    waves: int = 1
    """In a folded factory, the units run in so many batches."""

    @property
    def qubits(self) -> int:
        return ceil(self.units / self.waves) * self.tiles * tile_qubits(self.distance)


class Factory(NamedTuple):
    """It makes one T state in each run."""

    qubits: int
    duration: float
    error: float
    levels: tuple[Level, ...]

    @property
    def volume(self) -> float:
        return self.qubits * self.duration


def bare_factory(code: SurfaceCode, distance: int) -> Factory:
    """Where physical T gates are good enough, one tile takes in a state in each step."""
    return Factory(tile_qubits(distance), code.step_time(distance), code.t_error, ())


@lru_cache(maxsize=64)
def factories_for(code: SurfaceCode, error: float) -> list[Factory]:
    """Those whose states have at most this error, the least volume first."""
    found = []
    for chain, output in _chains(code, error, (), code.t_error):
        units, needed = list[int](), 1
        for _, rejected in reversed(chain):
            units.insert(0, _units_for(needed, rejected, _SHORTFALL / len(chain)))
            needed = _INPUTS * units[0]
        for layouts in product(_UNITS, repeat=len(chain)):
            levels = [Level(d, n, *layout) for (d, _), n, layout in zip(chain, units, layouts)]
            found.append(_built(code, levels, output))
    return sorted(found, key=lambda factory: (factory.volume, factory))


def _built(code: SurfaceCode, levels: list[Level], error: float) -> Factory:
    # The states of earlier waves wait in tiles of their own.
    waiting = (each.units * tile_qubits(each.distance) for each in levels if each.waves > 1)
    qubits = max(level.qubits for level in levels) + sum(waiting)
    time = sum(level.waves * level.steps * code.step_time(level.distance) for level in levels)
    return Factory(qubits, time, error, tuple(levels))


def folded(code: SurfaceCode, factory: Factory) -> Factory:
    """A smaller and slower factory, whose earlier levels run in waves on the area of the last."""
    area = factory.levels[-1].qubits
    at_once = (max(1, area // level._replace(units=1).qubits) for level in factory.levels)
    levels = [each._replace(waves=ceil(each.units / n)) for each, n in zip(factory.levels, at_once)]
    return _built(code, levels, factory.error)


_Chain = tuple[tuple[int, float], ...]
"""The distance of each level, and the chance that one of its units rejects."""


def _chains(
    code: SurfaceCode, goal: float, before: _Chain, error: float
) -> Iterator[tuple[_Chain, float]]:
    """The ways to reach the goal from states of this error. Distances never fall along a chain."""
    inherited, levels_left = 35 * error**3, _MOST_LEVELS - len(before) - 1
    at_best = inherited
    for _ in range(levels_left):
        at_best = 35 * at_best**3
    for distance in DISTANCES[before[-1][0] // 2 if before else 0 :] if at_best < goal else ():
        own = code.step_error(distance)
        output, rejected = inherited + 7.1 * own, 15 * error + 356 * own
        if own > 0.1 * code.t_error or output > error or rejected > _MOST_REJECTED:
            continue
        chain = (*before, (distance, rejected))
        if output <= goal:
            yield chain, output
            allowed = _SHORTFALL / len(chain)  # a greater distance can only save a spare unit
            if _units_for(1, rejected, allowed) == _units_for(1, 15 * error, allowed):
                return
        elif levels_left and 7.1 * code.step_error(distance - 2) > _NEGLIGIBLE * inherited:
            yield from _chains(code, goal, chain, output)
        elif inherited >= goal:
            return


@lru_cache(maxsize=1 << 12)
def _units_for(needed: int, rejected: float, allowed: float) -> int:
    """The fewest units of which `needed` accept, but for the chance `allowed`.

    The number of units that it takes has a negative binomial distribution, which is summed here.
    """
    if not rejected:
        return needed
    spare, enough = -1, 0.0
    while enough < 1 - allowed:
        spare += 1
        ways = lgamma(needed + spare) - lgamma(needed) - lgamma(spare + 1)
        enough += exp(ways + needed * log1p(-rejected) + spare * log(rejected))
    return needed + spare
