from dataclasses import dataclass

from inquir.passes.circuit_pass import CircuitPass
from inquir.passes.listing import CircuitView
from inquir.planning.decomposition import decomposed


@dataclass(frozen=True)
class Decompose(CircuitPass):
    """Rewrites every gate, exactly, into the gates of InQuIR.

    `keep-controls` stops at x, z and p under controls, which the optimiser distributes whole.
    """

    name = "decompose"
    keep_controls: bool = False

    def transform(self, view: CircuitView) -> None:
        items = decomposed(view.listing.items, keep_controls=self.keep_controls)
        view.replace(view.listing.with_items(items))
