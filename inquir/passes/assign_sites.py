from dataclasses import dataclass

from inquir.dialects import remote
from inquir.dialects.modules import machine_of
from inquir.dialects.reading import FlatUnit
from inquir.errors import MachineError
from inquir.flat import instructions as ins
from inquir.flat.instructions import Instruction
from inquir.flat.protocols import SHARES, expanded
from inquir.machine.model import Machine, SitePairs
from inquir.passes.flat_pass import FlatPass
from inquir.passes.site_needs import PairNeeds, ProgramNeeds
from inquir.passes.site_writer import with_sites
from inquir.planning.options import Options
from inquir.planning.sites import Routed, route_chip
from inquir.progress import track


@dataclass(frozen=True)
class AssignSites(FlatPass):
    """On a laid-out machine, gives every qubit a site and every pair its ports, and inserts swaps.

    On any other machine it does nothing.
    """

    name = "assign-sites"
    level = remote.ProgramOp
    objective: str = Options.objective
    effort: int = Options.effort
    seed: int = Options.seed

    def _options(self) -> Options:
        return Options(objective=self.objective, effort=self.effort, seed=self.seed)

    def check_arguments(self) -> None:
        self._options()

    def transform(self, unit: FlatUnit) -> None:
        if (machine := machine_of(unit.op)).is_laid_out:
            needs = ProgramNeeds(_in_local_operations(unit), machine)
            routes = _routes(needs, machine, self._options())
            unit.replace(with_sites(needs, routes, machine, unit.numbers))


def _in_local_operations(unit: FlatUnit) -> list[Instruction]:
    """With every protocol spelled out. A teleported qubit goes on as its pair's far half."""
    code, names = [], dict[int, int]()
    for step in unit.code:
        code.append(step.renamed(names, {}) if names else step)
        if type(step) is ins.Teleport:
            names.update((moved, far) for _, _, far, moved in step.trips)
    return expanded(code, unit.numbers, SHARES | {ins.RemoteCx, ins.Teleport})


def _routes(program: ProgramNeeds, machine: Machine, options: Options) -> dict[int, Routed]:
    """Chip by chip. The first chip of a pair picks its port, which fixes the other's."""
    pairs: dict[int, list[PairNeeds]] = {node: [] for node in sorted(program.chips)}
    ports: dict[ins.Pair, SitePairs] = {}
    made: dict[frozenset[int], int] = {}
    for pair in program.order:
        if isinstance(pair, PairNeeds):
            link = frozenset(pair.needs)
            turn = made[link] = made.get(link, -1) + 1
            ports[pair.step] = _ports_for(
                pair.step, machine, None if options.objective == "pairs" else turn
            )
            for node in pair.needs:
                pairs[node].append(pair)
    routes, total = {}, max(1, sum(len(chip.uses) for chip in program.chips.values()))
    for node in track(pairs, "assigning sites", len(pairs)):
        needs = program.chips[node].needs
        sides = [(pair.step, pair.needs[node], pair.step.route.index(node)) for pair in pairs[node]]
        for step, need, side in sides:
            needs.allow(need, tuple(ends[side] for ends in ports[step]))
        routes[node] = route_chip(machine.nodes[node], needs, options, len(needs.kind) / total)
        site_of = {need: site for need, site, other in routes[node].events if other < 0}
        for step, need, side in sides:
            ports[step] = tuple(ends for ends in ports[step] if ends[side] == site_of[need])
    return routes


def _ports_for(step: ins.Pair, machine: Machine, turn: int | None) -> SitePairs:
    """Taking a link's ports in turn costs swaps, but lets it make several pairs at once."""
    ports = machine.ports(*step.route)
    if step.ports is None:
        return ports if turn is None else (ports[turn % len(ports)],)
    if step.ports not in ports:
        raise MachineError(f"the link does not join sites {list(step.ports)}", step.position)
    return (ports[ports.index(step.ports)],)
