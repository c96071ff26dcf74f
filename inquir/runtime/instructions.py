"""A system as flat lists of primitive instructions on numbered registers.

Programs have no loops, so a register is written at most once in a run.
"""

from dataclasses import dataclass, field
from enum import IntEnum
from typing import Any, NamedTuple

from xdsl.ir import Operation

from inquir.dialects.building import position_of
from inquir.errors import Position
from inquir.machine.model import Machine
from inquir.machine.model import Pool as Pool
from inquir.registers import Register


class Kind(IntEnum):
    """What an instruction does; the comment says what its `detail` holds."""

    GATE = 0  # the Gate; a condition is in `bits`
    MEASURE = 1
    LOGIC = 2  # 0, 1, "&", "^", "|", "!", "=" (copy) or "?" (choose by the first bit)
    OUTPUT = 3  # the slot
    ARM = 4  # "then", "else" or "end" of a local branch, whose arms both run under guards
    MOVE = 5  # a branch hands a qubit to its result
    FREE = 6
    ENT_SWAP = 7  # its bits are `result` and `result + 1`
    JUMP = 8  # the index to go to; `stop` jumps to the end
    # From here on an instruction may have to wait.
    SEND = 9  # a Message
    RECV = 10  # a Message
    INIT = 11  # the slot, or None
    GEN_ENT = 12  # a Meeting
    OPEN = 13  # a Meeting
    CLOSE = 14  # the Session
    BRANCH = 15  # the index of the else arm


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


class Seat(NamedTuple):
    """One side of a `genEnt` or an `open`: who sits down, with whom, under what name."""

    node: int
    others: int | frozenset[int]
    name: str


class Meeting(NamedTuple):
    seat: Seat
    other_seats: tuple[Seat, ...]
    pools: tuple[Pool, ...]


@dataclass(slots=True, eq=False)
class Instruction:
    kind: Kind
    op: Operation
    process: int
    node: int
    guard: int
    """The bit that says whether the enclosing branches are taken; 0 outside any."""
    qubits: tuple[int, ...] = ()
    bits: tuple[int, ...] = ()
    result: int = 0
    detail: Any = None

    @property
    def position(self) -> Position | None:
        return position_of(self.op)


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
    nodes: list[int] = field(default_factory=list)
    code: list[list[Instruction]] = field(default_factory=list)
    register_count: int = 1
    seated: dict[Seat, list[int]] = field(default_factory=dict)
    """The processes that ever take each seat."""
    has_branches: bool = False
    has_local_branches: bool = False
    faults: list[Finding] = field(default_factory=list)
    leaks: list[Finding] = field(default_factory=list)

    @property
    def shares_nodes(self) -> bool:
        return len(set(self.nodes)) < len(self.nodes)

    def process_name(self, process: int) -> str:
        node = self.nodes[process]
        alone = self.nodes.count(node) == 1
        return f"node {node}" if alone else f"process {process} at node {node}"

    def pool_size(self, pool: Pool) -> int:
        return self.machine.pool_size(pool)
