"""The nodes of a logical machine: error-corrected modules, whose qubits are tiles of surface code.

The prices are those of Beverland et al. (arXiv:2211.07629). A module does one *step* of lattice
surgery at a time. Clifford gates only change which step comes next, and so are free.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from math import isclose, pi
from sys import float_info
from typing import NamedTuple

from inquir.gates.angles import Angle, Formula
from inquir.gates.table import Gate
from inquir.machine.model import Machine
from inquir.machine.node import Node
from inquir.machine.operations import MEASURE, MESSAGE, NodeOperation


class Work(NamedTuple):
    """The operations that cost a module time, counted."""

    t_gates: int = 0
    rotations: int = 0
    layers: float = 0
    """Layers of rotations, whose T gates are applied side by side. For one gate, it is a mean."""
    toffolis: int = 0
    measurements: int = 0
    halves: int = 0
    """Halves of logical pairs. Their price includes the protocol's measurements."""

    def times(self, count: int) -> "Work":
        return Work._make(count * each for each in self)

    def steps(self, t_per_rotation: int) -> float:
        single = self.measurements + self.rotations + self.t_gates
        return single + 2 * self.halves + 3 * self.toffolis + t_per_rotation * self.layers

    def t_states(self, t_per_rotation: int) -> int:
        return self.t_gates + 4 * self.toffolis + t_per_rotation * self.rotations


def total(works: Iterable[Work]) -> Work:
    return Work(*map(sum, zip(*works)))


FREE, T_GATE, TOFFOLI = Work(), Work(t_gates=1), Work(toffolis=1)
ROTATION, READOUT, HALF = Work(rotations=1, layers=1), Work(measurements=1), Work(halves=1)


def eighths_of(angle: Angle) -> int | None:
    """How many eighths of a full turn an angle is, if that is a whole number up to rounding."""
    if isinstance(angle, Formula):
        return None
    count = round(angle / (pi / 4))
    is_whole = isclose(count * pi / 4, angle, rel_tol=1e-15, abs_tol=float_info.epsilon)
    return count % 8 if is_whole else None


@lru_cache(maxsize=1 << 12)
def work_of(gate: Gate) -> Work:
    """For a Toffoli gate, or an elementary one with at most one angle."""
    if gate.controls == 2:
        return TOFFOLI
    if not gate.angles:
        return T_GATE if gate.base in ("t", "tdg") else FREE
    eighths = eighths_of(gate.angles[0])
    return ROTATION if eighths is None else T_GATE if eighths % 2 else FREE


@dataclass(frozen=True)
class Module(Node):
    """`num_of_qubits` counts logical qubits. Of a node's times it keeps only that of a message."""

    step_time: float = 1
    t_per_rotation: int = 0

    def time_for(self, work: Work) -> float:
        return self.step_time * work.steps(self.t_per_rotation)

    def duration(self, operation: NodeOperation, sites: Sequence[int] = ()) -> float:
        if type(operation) is Gate:
            return self.time_for(work_of(operation))
        if operation is MESSAGE:
            return self.classical_comm_cost
        return self.step_time if operation is MEASURE else 0

    def refusal(self, gate: Gate, sites: Sequence[int] = ()) -> str | None:
        return None


def is_logical(machine: Machine) -> bool:
    """Such a machine runs a Toffoli gate as one operation, and is given no wider gate."""
    return type(machine.nodes[0]) is Module
