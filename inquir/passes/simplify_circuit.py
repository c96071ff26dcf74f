from dataclasses import dataclass

from inquir.flat import instructions as ins
from inquir.passes.listing import CircuitPass
from inquir.planning.listing import Listing
from inquir.planning.rewrites import simplified


@dataclass(frozen=True)
class SimplifyCircuit(CircuitPass):
    """Cancels inverse gates, turns swaps into renaming, and respells disguised H and phases."""

    name = "simplify-circuit"

    def rewritten(self, listing: Listing) -> Listing:
        # Another dialect's operation cannot be told that a qubit has a new name.
        foreign = (item.qubits for item in listing.items if type(item) is ins.Foreign)
        return simplified(listing, listing.pinned.union(*foreign))
