"""What a program asks of one chip, and the routing that meets it."""

from array import array
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import partial
from itertools import accumulate
from typing import NamedTuple

from inquir.planning.kernel import Needs, ints
from inquir.planning.tuning import ARRIVE, LEAVE

ANYWHERE = -1
_REVERSE = {ARRIVE: LEAVE, LEAVE: ARRIVE}


@dataclass
class ChipNeeds:
    """The columns of `kernel.Needs`. Qubits are numbered as they arrive, after the residents."""

    residents: int = 0
    pins: dict[int, int] = field(default_factory=dict)
    """The sites of residents that have one."""
    kind: "array[int]" = field(default_factory=partial(array, "q"))
    first: "array[int]" = field(default_factory=partial(array, "q"))
    second: "array[int]" = field(default_factory=partial(array, "q"))
    gates: "array[int]" = field(default_factory=partial(array, "q"))
    """The two-qubit gates that run once a need is met."""
    first_group: "array[int]" = field(default_factory=partial(array, "q"))
    second_group: "array[int]" = field(default_factory=partial(array, "q"))
    """Two needs commute on a qubit if they have the same number for it."""
    site_sets: dict[tuple[int, ...], int] = field(default_factory=dict)
    read: list[int] = field(default_factory=list)
    """The qubits that are measured at the end."""

    def add(self, kind: int, first: int, second: int = ANYWHERE) -> int:
        self.kind.append(kind)
        self.first.append(first)
        self.second.append(second)
        self.gates.append(1)
        self.first_group.append(len(self.kind) - 1)
        self.second_group.append(len(self.kind) - 1)
        return len(self.kind) - 1

    def allow(self, need: int, sites: tuple[int, ...]) -> None:
        self.second[need] = self.site_sets.setdefault(sites, len(self.site_sets))

    def in_order(self, order: Sequence[int], *, backwards: bool = False) -> Needs:
        """The first so many needs, in some order that they allow."""
        given = (
            self.kind,
            self.first,
            self.second,
            self.gates,
            self.first_group,
            self.second_group,
        )
        kind, *others = (ints(map(column.__getitem__, order)) for column in given)
        qubits = self.residents + kind.count(ARRIVE)
        if backwards:
            return Needs([ints(_REVERSE.get(k, k) for k in kind), *others], qubits, [])
        gone = {qubit for each, qubit in zip(kind, others[0]) if each == LEAVE}
        read = [qubit for qubit in self.read if qubit < qubits and qubit not in gone]
        return Needs([kind, *others], qubits, read)

    @property
    def peak(self) -> int:
        """The most qubits that are on the chip at once."""
        changes = ((kind == ARRIVE) - (kind == LEAVE) for kind in self.kind)
        return max(accumulate(changes, initial=self.residents))


class Routed(NamedTuple):
    start: list[int]
    """The site of each resident."""
    events: list[tuple[int, int, int]]
    """The swaps and the needs in the order in which they happen, from `SwapSearch.replay`."""

    @property
    def has_swaps(self) -> bool:
        return any(other != ANYWHERE for _, _, other in self.events)

    def moved(self, site_of: dict[int, int]) -> "Routed":
        """The same routing on other sites."""
        new = site_of | {ANYWHERE: ANYWHERE}
        events = [(need, new[first], new[second]) for need, first, second in self.events]
        return Routed([new[site] for site in self.start], events)
