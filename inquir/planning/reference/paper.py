"""The paper's two strategies: its placement, then a telegate or teledata for each remote gate."""

from dataclasses import replace

from inquir.flat.instructions import Instruction
from inquir.machine.logical import is_logical
from inquir.planning.capacity import Capacity
from inquir.planning.decomposition import decomposed
from inquir.planning.listing import Listing
from inquir.planning.placing.sequential import fill_in_order
from inquir.planning.reference.teledata import Teledata
from inquir.planning.reference.telegates import Telegates


def as_in_the_paper(
    listing: Listing, capacity: Capacity, strategy: str
) -> tuple[Listing, list[int], list[Instruction]]:
    """The decomposed circuit, each wire's node, and the steps."""
    start = fill_in_order(listing.start, capacity.machine)
    items = decomposed(listing.items, keep_controls=is_logical(capacity.machine))
    placed = replace(listing, items=items, start=list(start))
    planner = Teledata(placed, capacity) if strategy == "teledata" else Telegates(placed)
    return placed, start, planner.plan()
