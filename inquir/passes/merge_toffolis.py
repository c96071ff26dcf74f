from dataclasses import dataclass

from inquir.passes.listing import CircuitPass
from inquir.planning.listing import Listing
from inquir.planning.rewrites import with_merged_toffolis


@dataclass(frozen=True)
class MergeToffolis(CircuitPass):
    """Recognises decomposed Toffolis, and merges ladders of them into one controlled X."""

    name = "merge-toffolis"

    def rewritten(self, listing: Listing) -> Listing:
        return with_merged_toffolis(listing)
