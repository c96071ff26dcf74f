from dataclasses import dataclass

from xdsl.context import Context
from xdsl.dialects.builtin import ModuleOp
from xdsl.passes import ModulePass

from inquir.dialects import circuit
from inquir.dialects.modules import units
from inquir.passes.listing import CircuitView
from inquir.planning.rewriting.frames import respelled
from inquir.planning.rewriting.peephole import cancelled, without_swaps


@dataclass(frozen=True)
class SimplifyCircuit(ModulePass):
    """Cancels inverse gates, turns swaps into renaming, and respells disguised H and phases."""

    name = "simplify-circuit"

    def apply(self, ctx: Context, op: ModuleOp) -> None:
        for program in units(op, circuit.ProgramOp):
            view = CircuitView(program)
            listing = view.listing
            # Another dialect's operation cannot be told that a qubit has a new name.
            foreign = (i for i in listing.items if i.origin.dialect_name() != "circuit")
            fixed = listing.pinned.union(*(item.wires for item in foreign))
            items, renamed = without_swaps(cancelled(respelled(listing.items)), fixed)
            ends = {wire: wire for wire in renamed} | listing.ends
            view.rewrite(items, {name: renamed.get(wire, wire) for name, wire in ends.items()})
