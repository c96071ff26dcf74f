"""Routes all chips of a program without loops, and lets the cost model choose among the results.

No chip's search sees the other chips' clocks. So the program is routed in several styles.
"""

from collections import Counter
from contextlib import suppress
from copy import copy
from dataclasses import replace

from inquir.dialects.modules import DISTANCE_KEY
from inquir.dialects.reading import FlatUnit
from inquir.errors import InquirError, MachineError
from inquir.flat import instructions as ins
from inquir.machine.model import Machine
from inquir.machine.node import SitePairs
from inquir.passes.costing import figures_of
from inquir.passes.sites.needs import PairNeeds, ProgramNeeds
from inquir.passes.sites.writer import Ends, with_sites
from inquir.planning import tuning
from inquir.planning.capacity import way_to_port
from inquir.planning.chips.needs import Routed
from inquir.planning.chips.routing import ChipRouter, pace_of, work_for
from inquir.planning.options import Options
from inquir.planning.tuning import Style
from inquir.support.progress import track

Ports = dict[ins.Pair, SitePairs]
"""The ports that each pair may take."""


class SiteSearch:
    def __init__(
        self, unit: FlatUnit, machine: Machine, options: Options, ends: Ends | None
    ) -> None:
        """The unit's code has only local operations and pairs."""
        self._unit, self._machine, self._options, self._ends = unit, machine, options, ends
        self._pairs = [step for step in unit.code if type(step) is ins.Pair]
        is_keen = options.objective == "fidelity" and any(n.is_calibrated for n in machine.nodes)
        styles = tuning.CALIBRATED_STYLES if is_keen else tuning.STYLES[options.objective]
        affordable = tuning.STEPS_ROUTED // max(1, len(unit.code)) if options.effort else 1
        self._styles = styles[: max(1, affordable)]

    def best(self, *, is_final: bool) -> FlatUnit:
        """The best routing. Unless it `is_final`, only the first few styles are tried."""
        found, in_order = [], DISTANCE_KEY in self._unit.op.attributes
        for seed, style in enumerate(self._styles[: None if is_final else tuning.STYLES_JUDGED]):
            program = ProgramNeeds(self._unit.code, self._machine, in_order=in_order)
            options = replace(self._options, seed=self._options.seed + seed)
            routes, numbers = self._routes(program, style, options), copy(self._unit.numbers)
            code = with_sites(program, routes, self._machine, numbers, self._ends)
            found.append(replace(self._unit, code=code, numbers=numbers))
            has_choice = len(routes) > 1 and any(k.capacity > 1 for k in self._machine.links)
            if not (has_choice or any(each.has_swaps for each in routes.values())):
                return found[-1]
        if len(found) > 1 and ins.Foreign not in map(type, self._unit.code):
            with suppress(InquirError):  # the program cannot be costed as it stands
                rank = self._options.rank
                return min(found, key=lambda unit: rank(figures_of(unit, is_sampled=False)))
        return found[0]

    def _routes(self, program: ProgramNeeds, style: Style, options: Options) -> dict[int, Routed]:
        """Routes chip after chip. The first chip of a pair picks its port, and so the other's."""
        machine, ports = self._machine, _ports_for(self._pairs, self._machine, style)
        pairs: dict[int, list[PairNeeds]] = {node: [] for node in sorted(program.chips)}
        for pair in (pair for pair in program.order if isinstance(pair, PairNeeds)):
            for node in pair.needs:
                pairs[node].append(pair)
        routes, total = {}, sum(len(chip.uses) for chip in program.chips.values())
        for node in track(pairs, "assigning sites", len(pairs)):
            needs = program.chips[node].needs
            sides = [
                (each.step, each.needs[node], each.step.route.index(node)) for each in pairs[node]
            ]
            for step, need, side in sides:
                needs.allow(need, tuple(ends[side] for ends in ports[step]))
            router = ChipRouter(machine.nodes[node], needs, options)
            pace = pace_of(machine, node, style.depth_weight)
            # A layout with no swap may keep to one port where two would be quicker.
            embeds = style is self._styles[0] or all(len(each) == 1 for each in needs.site_sets)
            work = work_for(len(needs.kind), total, options) // len(self._styles)
            routed = router.without_swaps() if embeds else None
            routes[node] = routed or router.with_swaps(pace, work, may_end_anywhere=not self._ends)
            site_of = {need: site for need, site, other in routes[node].events if other < 0}
            for step, need, side in sides:
                ports[step] = tuple(ends for ends in ports[step] if ends[side] == site_of[need])
        return routes


def _ports_for(steps: list[ins.Pair], machine: Machine, style: Style) -> Ports:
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
