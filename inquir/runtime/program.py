"""A loaded system: for each process, one list of primitive instructions."""

from collections.abc import Callable, Iterator, Sequence
from copy import copy
from dataclasses import dataclass, field, replace
from itertools import chain
from typing import Literal, NamedTuple

from inquir.dialects.reading import FlatUnit
from inquir.errors import InputError, Position
from inquir.flat import instructions as ins
from inquir.flat.addresses import Party
from inquir.flat.instructions import Apply, Instruction
from inquir.gates.angles import in_order, parameters_of
from inquir.gates.table import Gate
from inquir.machine.model import Machine
from inquir.support.registers import Register


class Finding(NamedTuple):
    """Something wrong with a program, or worth a warning."""

    kind: str
    message: str
    position: Position | None = None

    def __str__(self) -> str:
        return f"{self.position}: {self.message}" if self.position else self.message


class Landmark(NamedTuple):
    """Where in a process's code a checkpoint stood, a loop starts, or its body ends."""

    kind: Literal["checkpoint", "start", "end"]
    step: Instruction
    at: int
    resume: int
    """The index after the code that only serves to enter the loop, or to go round."""


@dataclass
class Program:
    """What `loading` makes of a system, and what an `Execution` runs."""

    machine: Machine
    registers: list[Register]
    approximation_error: float = 0
    dropped_rotations: tuple[int, ...] = ()
    declared_parameters: Sequence[str] = ()
    coordinates: str = ""
    """Those of the source's qubits and detectors, as a Stim circuit."""
    nodes: list[int] = field(default_factory=list)
    """The node of each process."""
    code: list[list[Instruction]] = field(default_factory=list)
    bit_count: int = 1
    outermost: dict[Instruction, ins.If] = field(default_factory=dict)
    """For each step of a branch that only computes, the outermost such branch around it."""
    players: dict[Party, list[int]] = field(default_factory=dict)
    """The processes that ever act as each party."""
    has_sites: bool = False
    branch_roles: set[str] = field(default_factory=set)
    """The roles that its `Branch` instructions have: `if`, `enter` or `while`."""
    has_local_branches: bool = False
    """Whether it has a branch that only computes, of which both arms run under guards."""
    faults: list[Finding] = field(default_factory=list)
    leaks: list[Finding] = field(default_factory=list)
    counters: set[str] = field(default_factory=set)
    """The names of the counters of its loops."""
    unit: FlatUnit | None = None
    """What it was loaded from, if it has loops."""
    has_counted_loops: bool = False
    landmarks: list[list[Landmark]] = field(default_factory=list)

    @property
    def has_branches(self) -> bool:
        """Whether outcomes can steer more than gates: in a loop, or a branch that is not local."""
        return bool(self.branch_roles)

    @property
    def has_open_loops(self) -> bool:
        """Whether it has a loop on a measurement."""
        return "while" in self.branch_roles

    @property
    def has_loops(self) -> bool:
        return self.has_counted_loops or self.has_open_loops

    @property
    def steps(self) -> Iterator[Instruction]:
        """The instructions of all the processes."""
        return chain.from_iterable(self.code)

    @property
    def length(self) -> int:
        """How many instructions it has, with each loop's counted once."""
        return sum(map(len, self.code))

    def ahead(self, process: int, at: int) -> list[Instruction]:
        """What a process may still do from an index on, which in a loop is all of that loop."""
        code = self.code[process]
        return code[min([at, *(step.head for step in code[at:] if type(step) is ins.Again)]) :]

    @property
    def shares_nodes(self) -> bool:
        return len(set(self.nodes)) < len(self.nodes)

    @property
    def gates(self) -> set[Gate]:
        return {step.gate for step in self.steps if type(step) is Apply}

    @property
    def free_parameters(self) -> list[str]:
        """The parameters that its gates use."""
        angles = (angle for gate in self.gates for angle in gate.angles)
        return in_order(parameters_of(angles) - self.counters)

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

        code = [list(map(changed, code)) for code in self.code]
        return replace(self, code=code, unit=None)  # the unit still has the old gates

    def process_name(self, process: int) -> str:
        node = self.nodes[process]
        alone = self.nodes.count(node) == 1
        return f"node {node}" if alone else f"process {process} at node {node}"
