"""What planning has to know of chips, although it sees each as just a number of sites."""

from collections.abc import Callable, Iterable

from inquir.flat import instructions as ins
from inquir.flat.instructions import Instruction, walk
from inquir.machine.model import Machine
from inquir.planning.chips.embedding import Graph, found_in
from inquir.planning.chips.routing import whole_chip
from inquir.planning.listing import Listing
from inquir.planning.options import Options
from inquir.planning.strategies import Plan
from inquir.rewriting.peephole import cancelled


def keeping_an_embedding(
    listing: Listing,
    machine: Machine,
    options: Options,
    plan: Plan,
    as_written: Callable[[Listing], Plan],
) -> Plan:
    """Rewriting can save gates and yet cost swaps, in a circuit drawn on a chip's couplings."""
    if ins.Pair in map(type, plan.steps) or not _fits_a_chip(listing.items, machine, options):
        return plan
    if _fits_a_chip(plan.steps, machine, options):
        return plan
    # Rotations that a tolerance drops are recorded by their place in the circuit.
    return as_written(
        listing if options.tolerance else listing.with_items(cancelled(listing.items))
    )


def _fits_a_chip(code: Iterable[Instruction], machine: Machine, options: Options) -> bool:
    """Whether some chip can run all of it with no swap."""
    graph = Graph()
    for step in walk(code):
        if step.gate and len(step.qubits) > 2:
            return False
        if step.gate and len(step.qubits) == 2:
            graph.join(graph.vertex(step.qubits[0]), graph.vertex(step.qubits[1]), 1)
    chips = dict.fromkeys(n for n in machine.working.nodes if n.coupling and not n.repeater)
    fitting = (node for node in chips if graph.may_fit(map(len, node.neighbours)))
    size = len(graph.number)
    return any(found_in(graph, whole_chip(node, size), options.effort, 0) for node in fitting)
