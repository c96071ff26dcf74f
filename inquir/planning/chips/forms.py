"""Keeps a circuit as it is written if that fits a chip with no swap, and a new form does not.

The search cannot notice that by itself, since it sees a chip as just a number of sites.
"""

from collections.abc import Iterable

from inquir.flat import instructions as ins
from inquir.flat.instructions import Instruction, walk
from inquir.machine.model import Machine
from inquir.planning import tuning
from inquir.planning.chips.embedding import Graph, found_in
from inquir.planning.chips.routing import whole_chip
from inquir.planning.listing import Listing
from inquir.planning.options import Options
from inquir.planning.search.finalists import Judge
from inquir.planning.strategies import Plan


def loses_embedding(written: Listing, plan: Plan, machine: Machine, options: Options) -> bool:
    """Whether the circuit as written fits a chip with no swap, and the plan no longer does."""
    if ins.Pair in map(type, plan.steps) or not _fits_a_chip(written.items, machine, options):
        return False
    return not _fits_a_chip(plan.steps, machine, options)


def unless_far_better(
    embedded: Plan, rewritten: Plan, options: Options, judge: Judge | None
) -> Plan:
    """The plan with no swap, unless the other gains far more than its swaps cost."""
    if judge is None:
        return embedded
    ours, other = (options.rank(judge(p.steps))[0] for p in (embedded, rewritten))
    return rewritten if other * tuning.GAIN_WORTH_SWAPS < ours else embedded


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
