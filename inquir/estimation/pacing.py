"""The time of one layout at any prices, with as few runs of the clock as can be.

The search tries thousands of prices, and a run can take seconds. But the critical path of one run
is still a path at other prices, and so bounds their time from below. After a few runs those bounds
rule out all designs but the best.
"""

from collections import Counter
from dataclasses import replace
from functools import cached_property
from operator import le
from typing import NamedTuple

from inquir.estimation.layouts import Layout
from inquir.estimation.timing import Part, timed
from inquir.machine.model import Machine

Prices = tuple[float, ...]
"""The time of a pair on each kind of link, and then that of a step."""
_ROUNDING, _LONG_STEP = 1e-14, 1e12
_MOST_ACCOUNTS = 16
"""Any further prices share the last account, which makes the bounds less sharp."""


class _Path(NamedTuple):
    prices: Prices
    accounts: list[float]
    messages: float


class Pacer:
    def __init__(self, layout: Layout, t_per_rotation: int) -> None:
        self._layout, self._t_per_rotation = layout, t_per_rotation
        self.loads = dict(Counter(layout.loads.values()).most_common())
        """How many modules there are of each kind."""
        self.wires = sorted(set(layout.wires.values()))
        self.steps = [load.work.steps(t_per_rotation) for load in self.loads]
        self.pairs = [
            [layout.pairs[ends] for ends, own in layout.wires.items() if own == wire]
            for wire in self.wires
        ]
        self._busiest = [*map(max, self.pairs), max(self.steps)]
        kinds = {kind: n for n, kind in enumerate(self.wires)}
        self._kinds: dict[Part, int] = {ends: kinds[wire] for ends, wire in layout.wires.items()}
        self._kinds |= dict.fromkeys(layout.loads, len(self.wires))
        self._paths: list[_Path] = []
        self._times: dict[Prices, float] = {}

    def with_t_per_rotation(self, count: int) -> "Pacer":
        """The count may only rise, so that the paths of earlier runs still bound the time."""
        if count == self._t_per_rotation:
            return self
        pacer = Pacer(self._layout, count)
        pacer._paths += self._paths
        return pacer

    @property
    def runs(self) -> int:
        return len(self._paths)

    @cached_property
    def fewest_steps(self) -> float:
        """Those of the run if pairs, messages and T states took no time."""
        return self.time((*[0] * len(self.wires), _LONG_STEP)) / _LONG_STEP

    def at_least(self, prices: Prices) -> float:
        """No run is shorter than its busiest module or link, or than a path of an earlier run."""
        if prices in self._times:
            return self._times[prices]
        time = max(price * count for price, count in zip(prices, self._busiest))
        for path in self._paths:
            ratios = [new / old if old else 1 for new, old in zip(prices, path.prices)]
            ratios[_MOST_ACCOUNTS - 1 :] = [min(ratios[_MOST_ACCOUNTS - 1 :], default=0)]
            time = max(time, path.messages + sum(r * t for r, t in zip(ratios, path.accounts)))
        return time

    def time(self, prices: Prices) -> float:
        program = self._layout.program
        if program is None or prices in self._times:
            return self.at_least(prices)
        least = self.at_least(prices)
        for old, time in self._times.items():  # lower prices cannot lengthen a run
            if least >= time * (1 - _ROUNDING) and all(map(le, prices, old)):
                return self._times.setdefault(prices, time)
        accounts = {part: min(kind, _MOST_ACCOUNTS - 1) for part, kind in self._kinds.items()}
        time, spent = timed(program, self._machine(program.machine, prices), accounts)
        self._paths.append(_Path(prices, spent, time - sum(spent)))
        return self._times.setdefault(prices, time)

    def _machine(self, base: Machine, prices: Prices) -> Machine:
        """The logical machine that has these prices."""
        of = {part: prices[kind] for part, kind in self._kinds.items()}
        keys = {"t_per_rotation": self._t_per_rotation}
        nodes = (
            node.with_keys(keys | {"step_time": of.get(n, 0)}) for n, node in enumerate(base.nodes)
        )
        links = (
            replace(k, gen_ent_cost=of.get((min(k.a, k.b), max(k.a, k.b)), 0)) for k in base.links
        )
        return Machine(tuple(nodes), tuple(links))
