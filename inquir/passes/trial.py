"""Compiles a plan to the end, without writing any IR, to learn what it really costs."""

from copy import copy
from dataclasses import replace
from functools import partial
from itertools import chain

from inquir.dialects import remote
from inquir.dialects.reading import FlatUnit
from inquir.flat import instructions as ins
from inquir.flat.instructions import Instruction, walk
from inquir.flat.protocols import CIRCUIT_FORMS, expanded
from inquir.flat.stretches import has_loops
from inquir.flat.unrolling import unrolled_size
from inquir.flat.writer import Numbering
from inquir.passes.assign_sites import AssignSites, TrySites
from inquir.passes.costing import figures_of
from inquir.passes.defer_corrections import DeferCorrections
from inquir.passes.expand_shares import ExpandShares
from inquir.passes.flat_pass import FlatPass
from inquir.passes.lower_to_native import LowerToNative
from inquir.passes.project_processes import ProjectProcesses
from inquir.passes.route_entanglement import RouteEntanglement
from inquir.planning.options import Figures, Options
from inquir.planning.search.finalists import Judge
from inquir.planning.tuning import ITEMS_SAMPLED


def adopt_plan(unit: FlatUnit, steps: list[Instruction]) -> None:
    """Makes a circuit the `remote` program that a plan's steps stand for."""
    made = (step.moved or step.qubits for step in walk(steps) if type(step) is not ins.Apply)
    unit.numbers = Numbering(1 + max(chain.from_iterable(made), default=0), unit.numbers.bits)
    unit.qubit_names = {}
    unit.replace(expanded(steps, unit.numbers, CIRCUIT_FORMS), remote.ProgramOp)


def lowering_passes(options: Options, sites: type[AssignSites] = AssignSites) -> list[FlatPass]:
    """The passes that turn a `remote` program into processes."""
    ending = [sites(options.objective, options.effort, options.seed), ProjectProcesses()]
    ending.append(LowerToNative())
    if options.strategy != "optimize":
        return [RouteEntanglement(swaps="sequential"), *ending]
    return [RouteEntanglement(), ExpandShares(), DeferCorrections(), *ending]


def judge_of(unit: FlatUnit, options: Options) -> Judge | None:
    """A way to cost plans exactly; None while the circuit holds operations of other dialects."""
    return None if ins.Foreign in map(type, unit.code) else partial(_tried, unit, options)


def _tried(
    circuit: FlatUnit, options: Options, steps: list[Instruction], quick: bool = False
) -> Figures:
    """Lowers a plan on a copy of its circuit, and gives the figures."""
    adopt_plan(unit := copy(circuit), steps)
    for step in lowering_passes(replace(options, effort=0) if quick else options, TrySites):
        if not isinstance(step, ProjectProcesses | LowerToNative):
            step.transform(unit)
    size = unrolled_size(circuit.code) if has_loops(circuit.code) else len(circuit.code)
    return figures_of(unit, is_sampled=size <= ITEMS_SAMPLED)
