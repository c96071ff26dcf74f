from collections import Counter
from contextlib import suppress
from copy import copy
from dataclasses import dataclass, replace
from functools import partial

from inquir.dialects import remote
from inquir.dialects.modules import machine_of
from inquir.dialects.reading import FlatUnit
from inquir.errors import InquirError, MachineError
from inquir.flat import instructions as ins
from inquir.flat.instructions import Instruction
from inquir.flat.protocols import SHARES, expanded
from inquir.flat.stretches import has_loops
from inquir.flat.writer import Numbering
from inquir.machine.model import Machine
from inquir.machine.node import SitePairs
from inquir.passes.costing import figures_of
from inquir.passes.flat_pass import FlatPass
from inquir.passes.site_needs import PairNeeds, ProgramNeeds
from inquir.passes.site_writer import Ends, with_sites
from inquir.planning import tuning
from inquir.planning.capacity import way_to_port
from inquir.planning.chips.needs import Routed
from inquir.planning.chips.routing import ChipRouter, pace_of, work_for
from inquir.planning.options import Options
from inquir.planning.tuning import Style
from inquir.support.progress import track


@dataclass(frozen=True)
class AssignSites(FlatPass):
    """On a laid-out machine, gives every qubit a site and every pair its ports, and inserts swaps.

    On any other machine it does nothing. A turn of a loop ends with the layout that it began with.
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
        if not machine_of(unit.op).is_laid_out:
            return
        route = partial(self._routed, unit)
        if has_loops(unit.code):
            from inquir.passes.looped_sites import LoopedSites

            unit.replace(LoopedSites(unit.code, unit.numbers, route).code)
        else:
            unit.replace(route(unit.code, None))

    def _routed(
        self, unit: FlatUnit, code: list[Instruction], ends: Ends | None
    ) -> list[Instruction]:
        machine, options = machine_of(unit.op).working, self._options()
        code = _in_local_operations(code, unit.numbers)
        tries = tuning.STEPS_ROUTED // max(1, len(code)) if options.effort else 1
        is_keen = options.objective == "fidelity" and any(n.is_calibrated for n in machine.nodes)
        styles = tuning.CALIBRATED_STYLES if is_keen else tuning.STYLES[options.objective]
        styles, routed = styles[: max(1, tries)], []
        for seed, style in enumerate(styles, options.seed):
            needs, numbers = ProgramNeeds(code, machine), copy(unit.numbers)
            routes = _routes(needs, machine, replace(options, seed=seed), style, styles, not ends)
            written = with_sites(needs, routes, machine, numbers, ends)
            routed.append(replace(unit, code=written, numbers=numbers))
            has_choice = any(link.capacity > 1 for link in machine.links) and len(routes) > 1
            if not (has_choice or any(each.has_swaps for each in routes.values())):
                del routed[:-1]
                break
        best = _cheapest(routed, options)
        unit.numbers.qubits, unit.numbers.bits = best.numbers.qubits, best.numbers.bits
        return best.code


def _cheapest(units: list[FlatUnit], options: Options) -> FlatUnit:
    """The best under the objective; or the first, if the program cannot be costed as it stands."""
    if len(units) > 1 and ins.Foreign not in map(type, units[0].code):
        with suppress(InquirError):
            return min(units, key=lambda unit: options.rank(figures_of(unit, is_sampled=False)))
    return units[0]


def _in_local_operations(given: list[Instruction], numbers: Numbering) -> list[Instruction]:
    """With every protocol spelled out. A teleported qubit goes on as its pair's far half."""
    code, names = [], dict[int, int]()
    for step in given:
        code.append(step.renamed(names, {}) if names else step)
        if type(step) is ins.Teleport:
            names.update((moved, far) for _, _, far, moved in step.trips)
    return expanded(code, numbers, SHARES | {ins.RemoteCx, ins.Teleport})


def _routes(
    program: ProgramNeeds,
    machine: Machine,
    options: Options,
    style: Style,
    styles: tuple[Style, ...],
    may_end_anywhere: bool,
) -> dict[int, Routed]:
    """Chip by chip, each with its part of the work that the `styles` share.

    The first chip of a pair picks its port, which fixes the other's.
    """
    pairs: dict[int, list[PairNeeds]] = {node: [] for node in sorted(program.chips)}
    made = [pair for pair in program.order if isinstance(pair, PairNeeds)]
    for pair in made:
        for node in pair.needs:
            pairs[node].append(pair)
    ports = _ports_for([pair.step for pair in made], machine, style)
    routes, total = {}, sum(len(chip.uses) for chip in program.chips.values())
    for node in track(pairs, "assigning sites", len(pairs)):
        needs = program.chips[node].needs
        sides = [(pair.step, pair.needs[node], pair.step.route.index(node)) for pair in pairs[node]]
        for step, need, side in sides:
            needs.allow(need, tuple(ends[side] for ends in ports[step]))
        pace = pace_of(machine, node, style.depth_weight)
        work = work_for(len(needs.kind), total, options) // len(styles)
        router = ChipRouter(machine.nodes[node], needs, options)
        # A layout with no swap may keep to one port where two would be quicker.
        embeds = style is styles[0] or all(len(each) == 1 for each in needs.site_sets)
        embedded = router.without_swaps() if embeds else None
        routes[node] = embedded or router.with_swaps(pace, work, may_end_anywhere=may_end_anywhere)
        site_of = {need: site for need, site, other in routes[node].events if other < 0}
        for step, need, side in sides:
            ports[step] = tuple(ends for ends in ports[step] if ends[side] == site_of[need])
    return routes


def _ports_for(steps: list[ins.Pair], machine: Machine, style: Style) -> dict[ins.Pair, SitePairs]:
    """The ports that each pair may take."""
    own = {} if style.any_port else _own_ports(steps, machine)
    found = {}
    for step in steps:
        ports = machine.ports(*step.route)
        if step.ports is not None and step.ports not in ports:
            raise MachineError(f"the link does not join sites {list(step.ports)}", step.position)
        chosen = ports.index(step.ports) if step.ports else own.get(frozenset(step.route))
        found[step] = ports if chosen is None else (ports[chosen],)
    return found


def _own_ports(steps: list[ins.Pair], machine: Machine) -> dict[frozenset[int], int]:
    """For each link, from the busiest on, its least busy pair of ports, or else its cleanest."""
    load, own = Counter[tuple[int, int]](), {}

    def faults_at(ports: list[tuple[int, int]]) -> float:
        return sum(way_to_port(machine.nodes[node], port).faults for node, port in ports)

    for link, pairs in Counter(frozenset(step.route) for step in steps).most_common():
        nodes = sorted(link)
        choices = [[*zip(nodes, ends)] for ends in machine.ports(*nodes)]
        best = min(choices, key=lambda ports: (sum(map(load.__getitem__, ports)), faults_at(ports)))
        load.update(dict.fromkeys(best, pairs))
        own[link] = choices.index(best)
    return own
