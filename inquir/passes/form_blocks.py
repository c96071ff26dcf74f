from dataclasses import dataclass

from inquir.passes.listing import CircuitPass
from inquir.planning.listing import Listing
from inquir.rewriting.blocks import with_blocks


@dataclass(frozen=True)
class FormBlocks(CircuitPass):
    """Groups gates into `circuit.block`s, and says in which basis each qubit can be shared."""

    name = "form-blocks"

    def rewritten(self, listing: Listing) -> Listing:
        return listing.with_items(with_blocks(listing.items))
