"""What a strategy decides: the steps of the remote dialect, on numbered physical qubits."""

from typing import NamedTuple

from inquir.gates.table import Gate
from inquir.planning.items import Item


class Cause(NamedTuple):
    """The steps that follow are there because of this operation of the circuit."""

    origin: int


class Init(NamedTuple):
    qubit: int
    node: int
    wire: int | None = None


class Pair(NamedTuple):
    near: int
    far: int
    route: tuple[int, ...]
    routed: bool = True
    """If false, only the ends of the route are decided."""


class Apply(NamedTuple):
    """Do an item of the circuit on these qubits, all of one node."""

    item: Item
    qubits: tuple[int, ...]


class LocalGate(NamedTuple):
    """A gate of the protocol."""

    gate: Gate
    qubits: tuple[int, ...]


class RemoteCx(NamedTuple):
    control: int
    target: int
    near: int
    far: int


class Teleport(NamedTuple):
    qubit: int
    near: int
    far: int
    moved: int


class Exchange(NamedTuple):
    first: Teleport
    second: Teleport


class Share(NamedTuple):
    basis: str
    sources: tuple[int, ...]
    near: int
    far: int


class Unshare(NamedTuple):
    basis: str
    sources: tuple[int, ...]
    copy: int


class Free(NamedTuple):
    qubit: int


class Finish(NamedTuple):
    wire: int
    qubit: int


Step = (
    Cause
    | Init
    | Pair
    | Apply
    | LocalGate
    | RemoteCx
    | Teleport
    | Exchange
    | Share
    | Unshare
    | Free
    | Finish
)
