from dataclasses import dataclass

from inquir.passes.circuit_pass import CircuitPass
from inquir.passes.listing import CircuitView
from inquir.planning.rewriting.rewrites import simplified


@dataclass(frozen=True)
class SimplifyCircuit(CircuitPass):
    """Cancels inverse gates, turns swaps into renaming, and respells disguised H and phases."""

    name = "simplify-circuit"

    def transform(self, view: CircuitView) -> None:
        listing = view.listing
        # Another dialect's operation cannot be told that a qubit has a new name.
        fixed = listing.pinned.union(*(item.wires for item in view.foreign_items()))
        view.replace(simplified(listing, fixed))
