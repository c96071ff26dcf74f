from dataclasses import dataclass

from xdsl.context import Context
from xdsl.dialects.builtin import ModuleOp
from xdsl.passes import ModulePass

from inquir.dialects import remote
from inquir.dialects.building import drain, position_of
from inquir.dialects.modules import machine_of, units
from inquir.errors import MachineError
from inquir.machine.model import Machine, SitePairs
from inquir.passes.expand_shares import expand_protocols
from inquir.passes.site_needs import PairNeeds, ProgramNeeds
from inquir.passes.site_writer import write_program
from inquir.planning.options import Options
from inquir.planning.sites import Routed, route_chip
from inquir.progress import track


@dataclass(frozen=True)
class AssignSites(ModulePass):
    """On a laid-out machine, gives every qubit a site and every pair its ports, and inserts swaps.

    On any other machine it does nothing.
    """

    name = "assign-sites"
    objective: str = Options.objective
    effort: int = Options.effort
    seed: int = Options.seed

    def apply(self, ctx: Context, op: ModuleOp) -> None:
        options = Options(objective=self.objective, effort=self.effort, seed=self.seed)
        for program in units(op, remote.ProgramOp):
            if (machine := machine_of(program)).is_laid_out:
                expand_protocols(program.block)
                needs = ProgramNeeds(drain(program.block), machine)
                write_program(program.block, needs, _routes(needs, machine, options), machine)


def _routes(program: ProgramNeeds, machine: Machine, options: Options) -> dict[int, Routed]:
    """Chip by chip. The first chip of a pair picks its port, which fixes the other's."""
    pairs: dict[int, list[PairNeeds]] = {node: [] for node in sorted(program.chips)}
    ports: dict[remote.PairOp, SitePairs] = {}
    made: dict[frozenset[int], int] = {}
    for pair in program.order:
        if isinstance(pair, PairNeeds):
            link = frozenset(pair.needs)
            turn = made[link] = made.get(link, -1) + 1
            ports[pair.op] = _ports_for(
                pair.op, machine, None if options.objective == "pairs" else turn
            )
            for node in pair.needs:
                pairs[node].append(pair)
    routes, total = {}, max(1, sum(len(chip.uses) for chip in program.chips.values()))
    for node in track(pairs, "assigning sites", len(pairs)):
        needs = program.chips[node].needs
        sides = [(pair.op, pair.needs[node], pair.op.route.index(node)) for pair in pairs[node]]
        for op, need, side in sides:
            needs.allow(need, tuple(ends[side] for ends in ports[op]))
        routes[node] = route_chip(machine.nodes[node], needs, options, len(needs.kind) / total)
        site_of = {need: site for need, site, other in routes[node].events if other < 0}
        for op, need, side in sides:
            ports[op] = tuple(ends for ends in ports[op] if ends[side] == site_of[need])
    return routes


def _ports_for(op: remote.PairOp, machine: Machine, turn: int | None) -> SitePairs:
    """Taking a link's ports in turn costs swaps, but lets it make several pairs at once."""
    ports = machine.ports(*op.route)
    if op.ports is None:
        return ports if turn is None else (ports[turn % len(ports)],)
    if op.ports not in ports:
        raise MachineError(f"the link does not join sites {list(op.ports)}", position_of(op))
    return (ports[ports.index(op.ports)],)
