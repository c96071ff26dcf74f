"""From a listing to a placement and steps, under each strategy."""

from typing import NamedTuple

from inquir.errors import MachineError
from inquir.flat.instructions import Instruction
from inquir.machine.model import Machine
from inquir.planning.approximation import Approximation, approximated
from inquir.planning.capacity import WHY_SITES_STAY_FREE, capacities
from inquir.planning.finalists import Finalist, Judge, best_of
from inquir.planning.listing import Listing
from inquir.planning.options import Options
from inquir.planning.paper import as_in_the_paper
from inquir.planning.resynthesis.partition import Distances, Partition
from inquir.planning.rivals import best_against_rivals
from inquir.planning.routes import Routes
from inquir.planning.sequential import fill_in_order
from inquir.planning.tournament import best_plan


class Plan(NamedTuple):
    listing: Listing
    """The form of the circuit that it carries out."""
    start: list[int]
    """The node of each wire."""
    steps: list[Instruction]
    approximation: Approximation | None = None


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
        return Plan(*as_in_the_paper(listing, fitting[0], options.strategy))
    if options.objective == "fidelity" and not machine.has_errors:
        cause = "the objective 'fidelity' needs a machine with errors, and this one has none"
        raise MachineError(f"{cause}; give it error rates, or use --hardware")
    best = best_plan(listing, fitting, options, judge, rewrite=rewrite)
    if best is None:
        sites = sum(fitting[0].sites or ())
        cause = f"{listing.width} qubits on its {sites} sites leave too few free"
        raise MachineError(f"the machine is too full: {cause}; {WHY_SITES_STAY_FREE}")
    if judge:
        best = best_against_rivals(listing, best, fitting[0], options, judge, rewrite)
    if options.tolerance:
        partition = Partition(best.start, Distances(Routes(machine)))
        rough, lost = approximated(listing, partition, options.tolerance)
        other = best_plan(rough, fitting, options, judge, rewrite=rewrite) if lost.error else None
        if other and best_of([best, other], options, judge) is other:
            return _plan_of(other)._replace(approximation=lost)
    return _plan_of(best)


def _plan_of(best: Finalist) -> Plan:
    nodes = [given if node < 0 else node for given, node in zip(best.listing.start, best.start)]
    return Plan(best.listing, fill_in_order(nodes, best.capacity.machine), best.steps)
