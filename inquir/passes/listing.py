"""A circuit as the planner takes it, and whether it fits its machine."""

from abc import ABC, abstractmethod
from dataclasses import dataclass, replace

from inquir.dialects import circuit
from inquir.dialects.reading import FlatUnit
from inquir.errors import MachineError, counted
from inquir.flat import instructions as ins
from inquir.flat.instructions import Instruction
from inquir.flat.stretches import has_loops, with_stretches
from inquir.machine.model import Machine
from inquir.machine.working import room_of
from inquir.passes.flat_pass import FlatPass
from inquir.planning.capacity import capacities
from inquir.planning.listing import Listing


@dataclass(frozen=True)
class CircuitPass(FlatPass, ABC):
    """A pass from one listing of a circuit to another. It sees a loop as its stretches."""

    level = circuit.ProgramOp

    @abstractmethod
    def rewritten(self, listing: Listing) -> Listing: ...

    def transform(self, unit: FlatUnit) -> None:
        listing = Listing.of(unit.code)

        def rewritten(stretch: list[Instruction]) -> list[Instruction]:
            """With every wire pinned, none ends the stretch under another's name."""
            part = replace(listing, items=stretch, pinned=set(range(listing.width)), ends={})
            return self.rewritten(part).items

        if has_loops(listing.items):
            new = listing.with_items(with_stretches(listing.items, rewritten))
        else:
            new = self.rewritten(listing)
        if not new.is_like(listing):
            unit.replace(new.code())


def fitted(unit: FlatUnit, machine: Machine, *, keep_idle: bool) -> Listing:
    """The circuit's listing, once the machine is known to be large enough for it."""
    listing = Listing.of(unit.code)
    room = [0 if node.repeater else room_of(node) for node in machine.working.nodes]
    roomiest = next(capacities(machine, listing.start)).machine
    if listing.width > roomiest.data_qubits and not keep_idle:
        # Circuits mapped to a large device declare many qubits that they never touch.
        number = {wire: n for n, wire in enumerate(listing.used_wires())}
        unit.qubit_names = {number[q]: name for q, name in unit.qubit_names.items() if q in number}
        listing = listing.only([*number])
    if listing.width > sum(room):
        needed = counted(listing.width, "qubit")
        cause = f"the circuit is too wide: it needs {needed}, but the machine holds {sum(room)}"
        if lost := machine.data_qubits - sum(room):
            cause += f", without {counted(lost, 'site')} dead or cut off"
        raise MachineError(cause, listing.declared[sum(room)].position)
    for qubit in listing.declared:
        if qubit.home is not None and (fault := _misplacement(qubit, qubit.home, machine, room)):
            raise MachineError(f"{qubit.slot} {fault}", qubit.position)
    return listing


def _misplacement(qubit: ins.Declare, node: int, machine: Machine, room: list[int]) -> str | None:
    """Takes the qubit's place from the room that is left."""
    if not 0 <= node < len(room):
        return f"is put on node {node}, which the machine lacks"
    if machine.nodes[node].repeater:
        return f"is put on node {node}, which is a repeater"
    if qubit.site is not None and not machine.is_laid_out:
        return "is given a site, but the machine is not laid out"
    room[node] -= 1
    size = counted(room_of(machine.working.nodes[node]), "qubit")
    return f"does not fit on node {node}, which holds {size}" if room[node] < 0 else None
