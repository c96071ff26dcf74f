from dataclasses import dataclass

from inquir.passes.circuit_pass import CircuitPass
from inquir.passes.listing import CircuitView
from inquir.planning.rewriting.blocks import with_blocks


@dataclass(frozen=True)
class FormBlocks(CircuitPass):
    """Groups gates into `circuit.block`s, and says in which basis each qubit can be shared."""

    name = "form-blocks"

    def transform(self, view: CircuitView) -> None:
        view.replace(view.listing.with_items(with_blocks(view.listing.items)))
