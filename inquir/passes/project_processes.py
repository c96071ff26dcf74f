from collections.abc import Mapping
from dataclasses import dataclass

from inquir.dialects import inquir, remote
from inquir.dialects.locations import IrOrigin, position_of
from inquir.dialects.modules import find_machine
from inquir.dialects.reading import FlatUnit
from inquir.flat import instructions as ins
from inquir.flat.addresses import Session, opening
from inquir.flat.instructions import Instruction
from inquir.flat.stretches import has_loops
from inquir.passes.flat_pass import FlatPass
from inquir.passes.looped_projection import LoopedProjection
from inquir.passes.projection import SESSION, Projection


@dataclass(frozen=True)
class ProjectProcesses(FlatPass):
    """Endpoint projection: splits the one global order into a process for each node.

    Bits are sent where they are used. Every process keeps the global order, so none can wait
    for something that never comes. Each node that takes part in a loop gets that loop, and is sent
    its condition.
    """

    name = "project-processes"
    level = remote.ProgramOp

    def transform(self, unit: FlatUnit) -> None:
        given = unit.numbers, find_machine(unit.op)
        is_looped = has_loops(unit.code)
        projection = LoopedProjection(*given, unit.code) if is_looped else Projection(*given)
        as_processes(unit, projection.project(unit.code))


def as_processes(unit: FlatUnit, bodies: Mapping[int, list[Instruction]]) -> None:
    """Makes the unit a system, whose processes open one session and then run these bodies."""
    nodes, origin = tuple(sorted(bodies)), IrOrigin(unit.op.location, position_of(unit.op))
    processes: list[Instruction] = []
    for node in nodes:
        session = Session(SESSION, node)
        start = ins.Open(session, nodes, opening(session, nodes), origin=origin)
        processes.append(ins.Process(node, [start, *bodies[node]], origin=origin))
    unit.replace(processes, inquir.SystemOp)
