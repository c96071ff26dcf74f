from dataclasses import dataclass

from inquir.passes.listing import CircuitPass
from inquir.planning.decomposition import decomposed
from inquir.planning.listing import Listing


@dataclass(frozen=True)
class Decompose(CircuitPass):
    """Rewrites every gate, exactly, into the gates of InQuIR.

    `keep-controls` stops at x, z and p under controls, which the optimiser distributes whole.
    """

    name = "decompose"
    keep_controls: bool = False

    def rewritten(self, listing: Listing) -> Listing:
        return listing.with_items(decomposed(listing.items, keep_controls=self.keep_controls))
