"""Compiles a plan to the end, without writing any IR, to learn what it really costs."""

from copy import copy
from functools import partial
from itertools import chain

from inquir.analysis.cost.figures import CostModel
from inquir.dialects import remote
from inquir.dialects.reading import FlatUnit
from inquir.flat import instructions as ins
from inquir.flat.instructions import Instruction
from inquir.flat.protocols import CIRCUIT_FORMS, expanded
from inquir.flat.writer import Numbering
from inquir.passes.assign_sites import AssignSites
from inquir.passes.defer_corrections import DeferCorrections
from inquir.passes.expand_shares import ExpandShares
from inquir.passes.flat_pass import FlatPass
from inquir.passes.project_processes import ProjectProcesses
from inquir.passes.route_entanglement import RouteEntanglement
from inquir.planning.finalists import Judge
from inquir.planning.listing import Listing
from inquir.planning.options import Figures, Options
from inquir.planning.prices import faults
from inquir.planning.tuning import ITEMS_SAMPLED
from inquir.runtime.loading import load_sound


def adopt_plan(unit: FlatUnit, steps: list[Instruction]) -> None:
    """Makes a circuit the `remote` program that a plan's steps stand for."""
    made = (step.moved or step.qubits for step in steps if type(step) is not ins.Apply)
    unit.numbers = Numbering(1 + max(chain.from_iterable(made), default=0), unit.numbers.bits)
    unit.qubit_names = {}
    unit.replace(expanded(steps, unit.numbers, CIRCUIT_FORMS), remote.ProgramOp)


def lowering_passes(options: Options) -> list[FlatPass]:
    """The passes that turn a `remote` program into processes."""
    ending = [AssignSites(options.objective, options.effort, options.seed), ProjectProcesses()]
    if options.strategy != "optimize":
        return [RouteEntanglement(swaps="sequential"), *ending]
    return [RouteEntanglement(), ExpandShares(), DeferCorrections(), *ending]


def judge_of(unit: FlatUnit, options: Options) -> Judge | None:
    """A way to cost plans exactly; None while the circuit holds operations of other dialects."""
    return None if ins.Foreign in map(type, unit.code) else partial(_tried, unit, options)


def _tried(
    circuit: FlatUnit, options: Options, listing: Listing, steps: list[Instruction]
) -> Figures:
    adopt_plan(unit := copy(circuit), steps)
    for step in lowering_passes(options):
        step.transform(unit)
    model = CostModel(load_sound(unit), "just-in-time")
    cost = model.cost() if len(circuit.code) <= ITEMS_SAMPLED else model.at_mean_times()
    expected = 0 if cost.error_free is None else faults(cost.error_free)
    return Figures(cost.epr_pairs, cost.total_time, expected)
