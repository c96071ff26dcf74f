"""From a listing to a placement and steps, under each strategy."""

from typing import NamedTuple

from inquir.errors import MachineError
from inquir.machine.model import Machine
from inquir.planning.capacity import WHY_SITES_STAY_FREE, Capacity, capacities
from inquir.planning.decomposition import decomposed
from inquir.planning.finalists import Judge
from inquir.planning.items import Listing
from inquir.planning.options import Options
from inquir.planning.sequential import fill
from inquir.planning.steps import Step
from inquir.planning.teledata import Teledata
from inquir.planning.telegates import Telegates
from inquir.planning.tournament import best_plan


class Plan(NamedTuple):
    listing: Listing
    """The form of the circuit that it carries out."""
    start: list[int]
    """The node of each wire."""
    steps: list[Step]


def place_and_plan(
    listing: Listing,
    machine: Machine,
    options: Options,
    judge: Judge | None,
    *,
    rewrite: bool = False,
) -> Plan:
    fitting = [
        c for c in capacities(machine, listing.start) if c.machine.data_qubits >= listing.width
    ]
    if options.strategy != "optimize":
        return _as_in_the_paper(listing, fitting[0], options.strategy)
    if options.objective == "fidelity" and not machine.has_errors:
        cause = "the objective 'fidelity' needs a machine with errors, and this one has none"
        raise MachineError(f"{cause}; give it error rates, or use --hardware")
    best = best_plan(listing, fitting, options, judge, [], rewrite=rewrite)
    if best is None:
        sites = sum(fitting[0].sites or ())
        cause = f"{listing.width} qubits on its {sites} sites leave too few free"
        raise MachineError(f"the machine is too full: {cause}; {WHY_SITES_STAY_FREE}")
    nodes = [given if node < 0 else node for given, node in zip(best.listing.start, best.start)]
    return Plan(best.listing, _filled(nodes, best.capacity), best.steps)


def _as_in_the_paper(listing: Listing, capacity: Capacity, strategy: str) -> Plan:
    start = _filled(listing.start, capacity)
    items = decomposed(listing.items, keep_controls=False)
    placed = Listing(items, list(start), listing.pinned, listing.ends)
    paper = Teledata(placed, capacity) if strategy == "teledata" else Telegates(placed)
    return Plan(placed, start, paper.plan())


def _filled(start: list[int | None], capacity: Capacity) -> list[int]:
    return fill(start, capacity.machine, range(len(start)), range(len(capacity.machine.nodes)))
