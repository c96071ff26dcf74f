"""What the search decides. It speaks of nodes; `emission` then finds the physical qubits."""

from typing import NamedTuple


class Carry(NamedTuple):
    """For the sake of a task, give every node along a route a copy of a wire."""

    task: int
    wire: int
    route: tuple[int, ...]


class RunAt(NamedTuple):
    """Do a task on a node that holds all of its wires, or copies of them."""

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

    task: int
    node: int
    peer: int


class Rehouse(NamedTuple):
    """Move a copy from a link's qubit to a data qubit, so that the link can make its next pair."""

    task: int
    wire: int
    node: int


Decision = Carry | RunAt | Gather | Reserve | Rehouse


class Construction(NamedTuple):
    """Decisions in an order that can be carried out, and each wire's node before and after."""

    start: list[int]
    decisions: list[Decision]
    end: list[int]


class Outcome(NamedTuple):
    """How one run of the search ends. Its moves can be replayed into decisions."""

    pairs: int
    time: int
    """A rough estimate, in the search's own units."""
    price: int
    """What its pairs and its gates cost under the objective."""
    end: list[int]
    moves: list[int]
