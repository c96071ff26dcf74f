"""From a listing to a placement and steps, under each strategy."""

from typing import NamedTuple

from inquir.gates.table import CX, SWAP
from inquir.machine.model import Machine
from inquir.planning.decomposition import decomposed
from inquir.planning.items import Item, Listing
from inquir.planning.options import Options
from inquir.planning.sequential import fill
from inquir.planning.steps import Step
from inquir.planning.teledata import Teledata
from inquir.planning.telegates import Telegates

# A block may need more room on one node than there is; single gates from fixed homes never do.
# So blocks with these roles are taken apart, in turn, until there is a plan.
_ROLES_TO_SPLIT: tuple[set[str], ...] = (set(), {"any"}, {"any", "z", "x"})


class Plan(NamedTuple):
    start: list[int]
    """The node of each wire."""
    steps: list[Step]
    split_blocks: list[Item]
    """Those that the optimiser had no room to run whole."""


def place_and_plan(listing: Listing, machine: Machine, options: Options) -> Plan:
    everywhere = range(listing.width), range(len(machine.nodes))
    if options.strategy != "optimize":
        start = fill(listing.start, machine, *everywhere)
        items = decomposed(listing.items, keep_controls=False)
        placed = Listing(items, list(start), listing.pinned, listing.ends)
        paper = Teledata(placed, machine) if options.strategy == "teledata" else Telegates(placed)
        return Plan(start, paper.plan(), [])

    from inquir.planning.portfolio import Portfolio

    for roles in _ROLES_TO_SPLIT:
        items = _searchable(listing.items, roles)
        if found := Portfolio(listing, items, machine, options).best():
            break
    assert found is not None
    nodes = [fixed if node < 0 else node for fixed, node in zip(listing.start, found.start)]
    split = [item for item in listing.items if not roles.isdisjoint(item.roles)]
    return Plan(fill(nodes, machine, *everywhere), found.steps, split)


def _searchable(items: list[Item], split: set[str]) -> list[Item]:
    """Gates that the search can run as they are; a swap that is left becomes three CX gates."""
    parts = (part for i in items for part in ((i,) if split.isdisjoint(i.roles) else i.parts))
    result = []
    for item in decomposed(parts, keep_controls=True):
        if item.gate == SWAP:
            a, b = item.wires
            result += [item.causing(CX, *wires) for wires in ((a, b), (b, a), (a, b))]
        elif item.kind == "other" and len(item.wires) > 1:
            result.append(item._replace(kind="barrier"))  # another dialect's, yet to be lowered
        else:
            result.append(item)
    return result
