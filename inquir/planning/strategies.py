"""From a listing to a placement and steps, under each strategy."""

from typing import NamedTuple

from inquir.errors import MachineError
from inquir.gates.table import CX, SWAP
from inquir.machine.model import Machine
from inquir.planning.capacity import WHY_SITES_STAY_FREE, Capacity, capacities
from inquir.planning.decomposition import decomposed
from inquir.planning.items import Item, Listing
from inquir.planning.lower_bound import fewest_pairs
from inquir.planning.options import Options
from inquir.planning.portfolio import Portfolio, Winner, best_of
from inquir.planning.sequential import fill
from inquir.planning.steps import Step
from inquir.planning.teledata import Teledata
from inquir.planning.telegates import Telegates
from inquir.planning.workload import Workload

# A block or a wide gate may need more room on one node than there is. So until there is a plan,
# the blocks with these roles are taken apart, and at last the gates with several controls too.
_ALL_ROLES = {"any", "z", "x"}
_FALLBACKS = ((set[str](), True), ({"any"}, True), (_ALL_ROLES, True), (_ALL_ROLES, False))


class Plan(NamedTuple):
    start: list[int]
    """The node of each wire."""
    steps: list[Step]
    split_blocks: list[Item]
    """Those that the optimiser had no room to run whole."""


def place_and_plan(listing: Listing, machine: Machine, options: Options) -> Plan:
    fitting = [
        c for c in capacities(machine, listing.start) if c.machine.data_qubits >= listing.width
    ]
    if options.strategy == "optimize":
        return _optimised(listing, fitting, options)
    start = _filled(listing.start, fitting[0])
    items = decomposed(listing.items, keep_controls=False)
    placed = Listing(items, list(start), listing.pinned, listing.ends)
    paper = Teledata(placed, fitting[0]) if options.strategy == "teledata" else Telegates(placed)
    return Plan(start, paper.plan(), [])


def _filled(start: list[int | None], capacity: Capacity) -> list[int]:
    return fill(start, capacity.machine, range(len(start)), range(len(capacity.machine.nodes)))


def _optimised(listing: Listing, fitting: list[Capacity], options: Options) -> Plan:
    for roles, keep_controls in _FALLBACKS:
        workload = Workload(_searchable(listing.items, roles, keep_controls), listing.width)
        # Fuller chips are harder to work on, so they are tried only if fewer of them will do.
        by_bound = {fewest_pairs(workload, c.machine): c for c in reversed(fitting)}
        found: list[Winner] = []
        for bound, capacity in by_bound.items():
            beaten = options.objective == "pairs" and any(plan.pairs < bound for plan in found)
            if not beaten and (plan := Portfolio(listing, workload, capacity, options).best()):
                found.append(plan)
        if found:
            start, _, steps, capacity = best_of(found, len(found), options)
            nodes = [given if node < 0 else node for given, node in zip(listing.start, start)]
            split = [item for item in listing.items if not roles.isdisjoint(item.roles)]
            return Plan(_filled(nodes, capacity), steps, split)
    sites = sum(fitting[0].sites or ())
    cause = f"{listing.width} qubits on its {sites} sites leave too few free"
    raise MachineError(f"the machine is too full: {cause}; {WHY_SITES_STAY_FREE}")


def _searchable(items: list[Item], split: set[str], keep_controls: bool) -> list[Item]:
    """Gates that the search can run as they are; a swap that is left becomes three CX gates."""
    parts = (part for i in items for part in ((i,) if split.isdisjoint(i.roles) else i.parts))
    result = []
    for item in decomposed(parts, keep_controls=keep_controls):
        if item.gate == SWAP:
            a, b = item.wires
            result += [item.causing(CX, *wires) for wires in ((a, b), (b, a), (a, b))]
        elif item.kind == "other" and len(item.wires) > 1:
            result.append(item._replace(kind="barrier"))  # another dialect's, yet to be lowered
        else:
            result.append(item)
    return result
