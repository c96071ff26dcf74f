from dataclasses import dataclass, replace
from functools import partial
from typing import ClassVar

from inquir.dialects import remote
from inquir.dialects.modules import DISTANCE_KEY, machine_of
from inquir.dialects.reading import FlatUnit
from inquir.errors import counted, warn
from inquir.flat import instructions as ins
from inquir.flat.instructions import Instruction, walk
from inquir.flat.protocols import SHARES, expanded
from inquir.flat.stretches import has_loops
from inquir.flat.writer import Numbering
from inquir.gates.table import SWAP
from inquir.passes.flat_pass import FlatPass
from inquir.passes.sites.search import SiteSearch
from inquir.passes.sites.writer import Ends
from inquir.planning.options import Options


@dataclass(frozen=True)
class AssignSites(FlatPass):
    """On a laid-out machine, gives every qubit a site and every pair its ports, and inserts swaps.

    On any other machine it does nothing. A turn of a loop ends with the layout that it began with.
    """

    name = "assign-sites"
    level = remote.ProgramOp
    is_final: ClassVar[bool] = True
    objective: str = Options.objective
    effort: int = Options.effort
    seed: int = Options.seed

    def _options(self) -> Options:
        return Options(objective=self.objective, effort=self.effort, seed=self.seed)

    def check_arguments(self) -> None:
        self._options()

    def transform(self, unit: FlatUnit) -> None:
        if not machine_of(unit.op).is_laid_out:
            return
        route = partial(self._routed, unit)
        if has_loops(unit.code):
            from inquir.passes.sites.loops import LoopedSites

            unit.replace(LoopedSites(unit.code, unit.numbers, route).code)
        else:
            unit.replace(route(unit.code, None))
        if self.is_final and DISTANCE_KEY in unit.op.attributes:
            _warn_of_swaps(unit.code)

    def _routed(
        self, unit: FlatUnit, code: list[Instruction], ends: Ends | None
    ) -> list[Instruction]:
        local = replace(unit, code=_in_local_operations(code, unit.numbers))
        search = SiteSearch(local, machine_of(unit.op).working, self._options(), ends)
        best = search.best(is_final=self.is_final)
        unit.numbers.qubits, unit.numbers.bits = best.numbers.qubits, best.numbers.bits
        return best.code


@dataclass(frozen=True)
class TrySites(AssignSites):
    """The first part of that search, for comparing plans. The whole search ends no worse."""

    is_final: ClassVar[bool] = False


def _warn_of_swaps(code: list[Instruction]) -> None:
    if swaps := [step for step in walk(code) if step.gate == SWAP]:
        cause = f"the chips need {counted(len(swaps), 'swap')} between qubits that are in use"
        warn(f"{cause}, whose faults can lower the code's distance", swaps[0].position)


def _in_local_operations(given: list[Instruction], numbers: Numbering) -> list[Instruction]:
    """With every protocol spelled out. A teleported qubit goes on as its pair's far half."""
    code, names = [], dict[int, int]()
    for step in given:
        code.append(step.renamed(names, {}) if names else step)
        if type(step) is ins.Teleport:
            names.update((moved, far) for _, _, far, moved in step.trips)
    return expanded(code, numbers, SHARES | {ins.RemoteCx, ins.Teleport})
