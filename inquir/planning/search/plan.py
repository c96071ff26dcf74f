"""What the search decides. It speaks of nodes; `emission` then finds the physical qubits."""

from typing import NamedTuple


class Carry(NamedTuple):
    """Give every node along a route a copy of a wire that its first node holds."""

    wire: int
    route: tuple[int, ...]
    basis: str | None
    """None for a plain move, after which only the last node holds the wire."""


class RunAt(NamedTuple):
    task: int
    node: int


class Gather(NamedTuple):
    """Do a wide controlled gate by passing conjunctions up a tree."""

    task: int
    holders: tuple[int, ...]
    edges: tuple[tuple[int, int], ...]
    """Child and parent, leaves first; the last parent is the root."""


class Reserve(NamedTuple):
    """Spend a pair only to get hold of a link's qubits, as room."""

    route: tuple[int, int]


Decision = Carry | RunAt | Gather | Reserve


class Plan(NamedTuple):
    start: list[int]
    decisions: list[Decision]
    end: list[int]
    pairs: int
    time: float
    """An estimate."""
