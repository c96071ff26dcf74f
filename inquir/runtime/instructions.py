"""A system as flat lists of primitive instructions on numbered registers.

Programs have no loops, so a register is written at most once in a run.
"""

from collections.abc import Callable, Sequence
from copy import copy
from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple

from xdsl.ir import Operation

from inquir.dialects.building import position_of
from inquir.errors import InputError, Position
from inquir.gates.angles import in_order, parameters_of
from inquir.gates.table import Gate
from inquir.machine.model import Machine, Pool
from inquir.registers import Register


class Session(NamedTuple):
    name: str
    node: int


class Channel(NamedTuple):
    """The messages of one label in one node's mailbox."""

    session: str
    node: int
    label: str


class Message(NamedTuple):
    channel: Channel
    own: Session
    destination: Session


class Party(NamedTuple):
    """One side of a rendezvous: its node, its peer or all the session's nodes, and the name."""

    node: int
    others: int | frozenset[int]
    name: str


class Rendezvous(NamedTuple):
    """A `genEnt` or an `open`, which all of its parties take at the same moment."""

    party: Party
    other_parties: tuple[Party, ...]


class Instruction:
    __slots__ = ("bits", "guard", "node", "op", "process", "qubits", "result")
    op: Operation
    process: int
    node: int
    guard: int
    """The bit that says whether the enclosing branches are taken; 0 outside any."""
    qubits: tuple[int, ...]
    bits: tuple[int, ...]
    result: int

    @property
    def position(self) -> Position | None:
        return position_of(self.op)


class Apply(Instruction):
    __slots__ = ("gate",)
    gate: Gate
    """It applies only if its bit, where it has one, is 1."""


class Measure(Instruction):
    __slots__ = ()


class Logic(Instruction):
    __slots__ = ("operator",)
    operator: int | str
    """0, 1, "&", "^", "|", "!", "=" (copy) or "?" (choose by the first bit)."""


class Output(Instruction):
    __slots__ = ("slot",)
    slot: str


class Arm(Instruction):
    """A boundary in a branch that only computes. Both of its arms run, each under its guard."""

    __slots__ = ("boundary",)
    boundary: Literal["then", "else", "end"]


class Rename(Instruction):
    """A branch hands a qubit to its result."""

    __slots__ = ()


class Free(Instruction):
    __slots__ = ()


class EntSwap(Instruction):
    """Its bits are `result` and `result + 1`."""

    __slots__ = ()


class Jump(Instruction):
    __slots__ = ("target",)
    target: int


class Branch(Instruction):
    __slots__ = ("otherwise",)
    otherwise: int


class Send(Instruction):
    __slots__ = ("message",)
    message: Message


class Recv(Instruction):
    __slots__ = ("message",)
    message: Message


class Init(Instruction):
    __slots__ = ("pool", "slot")
    pool: Pool
    slot: str | None


class GenEnt(Instruction):
    __slots__ = ("peer", "pool", "rendezvous")
    peer: int
    pool: Pool
    rendezvous: Rendezvous


class Open(Instruction):
    __slots__ = ("rendezvous", "session")
    rendezvous: Rendezvous
    session: Session


class Close(Instruction):
    __slots__ = ("session",)
    session: Session


class Finding(NamedTuple):
    """Something wrong with a program, or worth a warning."""

    kind: str
    message: str
    position: Position | None = None

    def __str__(self) -> str:
        return f"{self.position}: {self.message}" if self.position else self.message


@dataclass
class Program:
    machine: Machine
    registers: list[Register]
    approximation_error: float = 0
    dropped_rotations: tuple[int, ...] = ()
    declared_parameters: Sequence[str] = ()
    nodes: list[int] = field(default_factory=list)
    code: list[list[Instruction]] = field(default_factory=list)
    register_count: int = 1
    players: dict[Party, list[int]] = field(default_factory=dict)
    """The processes that ever act as each party."""
    has_sites: bool = False
    has_branches: bool = False
    has_local_branches: bool = False
    faults: list[Finding] = field(default_factory=list)
    leaks: list[Finding] = field(default_factory=list)

    @property
    def shares_nodes(self) -> bool:
        return len(set(self.nodes)) < len(self.nodes)

    @property
    def gates(self) -> set[Gate]:
        return {step.gate for code in self.code for step in code if type(step) is Apply}

    @property
    def free_parameters(self) -> list[str]:
        """Those that its gates use."""
        return in_order(parameters_of(angle for gate in self.gates for angle in gate.angles))

    @property
    def parameters(self) -> list[str]:
        return list(dict.fromkeys((*self.declared_parameters, *self.free_parameters)))

    def require_bound(self) -> None:
        if free := self.free_parameters:
            more = f" (of {len(free):,} that lack one)" if len(free) > 1 else ""
            cause = f"the parameter '{free[0]}' has no value{more}"
            raise InputError(f"{cause}; give values with --bind or inquir.bind")

    def with_gates(self, change: Callable[[Gate], Gate]) -> "Program":
        """A copy in which each gate with a free angle is changed."""

        def changed(step: Instruction) -> Instruction:
            if type(step) is Apply and step.gate.is_free:
                step = copy(step)
                step.gate = change(step.gate)
            return step

        return replace(self, code=[list(map(changed, code)) for code in self.code])

    def process_name(self, process: int) -> str:
        node = self.nodes[process]
        alone = self.nodes.count(node) == 1
        return f"node {node}" if alone else f"process {process} at node {node}"
