"""The placements from which one round of the search starts."""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

from inquir.planning import tuning
from inquir.planning.forms import Form
from inquir.planning.kernel import Network
from inquir.planning.options import Options
from inquir.planning.placing.placement import Placements

Hints = Sequence[list[int]]
"""Placements that have done well in other searches of the same circuit."""


class Start(NamedTuple):
    price: int
    nodes: list[int]
    rule: int
    """The anchor rule under which it has that price."""


class Starts:
    def __init__(self, form: Form, network: Network, options: Options) -> None:
        self._form, self._network, self._options = form, network, options
        self.placements = Placements(form, network, options.seed)
        """The placements that may fill the nodes. Those of `_roomier` leave qubits spare."""

    def drawn(
        self, work: int, work_per_wire: int, hints: Hints, like: list[int] | None
    ) -> tuple[list[Start], list[Start]]:
        """New starts: the most promising of each kind, and then the others, the cheapest first.

        Each annealing takes `work`. Many wires get `work_per_wire` more, unless `hints` show that
        another search has spent that already. Of the ways to leave qubits spare, only those that
        fit `like` are tried, if it is given.
        """
        placements, suggested = self.placements, self._form.suggested
        found = _annealed(placements, tuning.ANCHOR_RULES, work, work_per_wire, hints, 0)
        if suggested:
            found += [_priced(placements, suggested, rule) for rule in tuning.ANCHOR_RULES]
        best, *others = sorted(found)
        leading, crowding = [best], tuning.CROWDING.get(self._options.objective, 0)
        if crowding and work and placements.movable:
            heat = tuning.REFINING_HEAT if placements.is_large else 1
            spread = placements.annealed(best.nodes, best.rule, work, crowding, heat)
            leading.append(_priced(placements, spread, best.rule))
        for each in self._roomier:
            if like is None or each.fits(like):
                rules, per_wire = (best.rule,), work_per_wire // len(self._roomier)
                *rough, annealed = _annealed(each, rules, work, per_wire, hints, crowding)
                leading.append(annealed)
                others += rough
        return leading, others

    @cached_property
    def _roomier(self) -> list[Placements]:
        rooms = self.placements.roomier() if self._options.objective != "pairs" else []
        return [Placements(self._form, self._network, self._options.seed, room) for room in rooms]


def _priced(placements: Placements, nodes: list[int], rule: int) -> Start:
    return Start(placements.price(nodes, rule), nodes, rule)


def _annealed(
    placements: Placements,
    rules: tuple[int, ...],
    work: int,
    work_per_wire: int,
    hints: Hints,
    crowding: int,
) -> list[Start]:
    """For each rule a rough placement; and then an annealing of each, the likeliest at length."""
    hints = placements.usable(hints)
    more = len(placements.movable) * work_per_wire if placements.is_large and not hints else 0
    if more:
        placements.cluster((tuning.MOST_TRIES - 1) * more)
    rough = sorted(_priced(placements, placements.rough(rule, hints), rule) for rule in rules)
    found = rough.copy()
    for _, nodes, rule in rough if placements.movable and work else ():
        annealed, more = placements.annealed(nodes, rule, max(work, more), crowding), 0
        found.append(_priced(placements, annealed, rule))
    return found
