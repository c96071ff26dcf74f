"""Further searches of a circuit on chips, each as if the machine were poorer in some way.

Their plans are valid on the real machine too. The search does not see a chip's swaps or its single
sites, so what it makes of more links, ports or room is now and then slower, or has more faults.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from statistics import fmean

from inquir.errors import MachineError
from inquir.flat.instructions import walk
from inquir.gates.table import CX
from inquir.machine.layout import narrowed
from inquir.machine.model import Machine
from inquir.machine.node import Node
from inquir.machine.operations import MEASURE
from inquir.machine.working import working_sites
from inquir.planning import tuning
from inquir.planning.capacity import Capacity, fitting_capacities
from inquir.planning.listing import Listing
from inquir.planning.options import Options
from inquir.planning.prices import faults_at
from inquir.planning.search.finalists import Finalist, Judge
from inquir.planning.search.tournament import Tournament


class Rivals:
    def __init__(self, listing: Listing, machine: Machine, options: Options, rewrite: bool) -> None:
        self._listing, self._machine = listing, machine.working
        self._options, self._rewrite = options, rewrite
        self._tournaments: dict[Machine, Tournament] = {}

    def best_with(self, best: Finalist, options: Options, judge: Judge) -> Finalist:
        is_free = all(node is None for node in self._listing.start)
        if not (self._machine.is_laid_out and is_free and options.effort and best.rough.pairs):
            return best
        plans = [best]
        for fitting in filter(None, self._capacities(best, options.objective)):
            if (key := fitting[0].machine) not in self._tournaments:
                made = Tournament(self._listing, fitting, self._options, rewrite=self._rewrite)
                self._tournaments[key] = made
            plans += filter(None, [self._tournaments[key].winner(options, judge)])
        return min(plans, key=lambda plan: options.rank(plan.exact(judge))) if plans[1:] else best

    def _capacities(self, best: Finalist, objective: str) -> Iterator[list[Capacity]]:
        gates = sum(len(item.qubits) > 1 for item in walk(self._listing.items))
        for machine in _poorer(self._machine) if gates <= tuning.GATES_FOR_POORER_MACHINES else ():
            yield fitting_capacities(machine, self._listing.start)
        if objective == "fidelity" and any(node.is_calibrated for node in self._machine.nodes):
            yield _by_best_sites(best.capacity, self._machine, best.start)


def _poorer(machine: Machine) -> Iterator[Machine]:
    """With a port fewer on each link; and with fewer links, where it has more than it needs.

    Nodes are mostly numbered along the machine, so the links that skip the most numbers go.
    """
    nodes, links = machine.nodes, machine.links
    if any(link.capacity > 1 for link in links):
        yield Machine(nodes, tuple(narrowed(link, max(1, link.capacity - 1)) for link in links))
    if len(links) >= len(nodes):
        count = max(len(nodes) - 1, round(len(links) * tuning.LINKS_KEPT))
        kept = set(sorted(links, key=lambda link: abs(link.a - link.b))[:count])
        with suppress(MachineError):
            (sparser := Machine(nodes, tuple(filter(kept.__contains__, links)))).require_connected()
            yield sparser


def _by_best_sites(capacity: Capacity, machine: Machine, start: Sequence[int]) -> list[Capacity]:
    """Room on each node of a plan for about its share of their best sites, if it has taken more.

    A node's price is the same for every qubit, so a search may fill one chip to its worst site.
    """
    loads, chips = Counter(node for node in start if node >= 0), machine.nodes
    ranked = sorted((_faults_on(chips[n], s), n) for n in loads for s in working_sites(chips[n]))
    shares = Counter(node for _, node in ranked[: loads.total()])
    rooms = [node.num_of_qubits for node in capacity.machine.nodes]
    homes = [min(room, shares[node] + (node in loads)) for node, room in enumerate(rooms)]
    if sum(homes) < len(start) or all(load <= homes[node] for node, load in loads.items()):
        return []
    nodes = (replace(n, num_of_qubits=size) for n, size in zip(capacity.machine.nodes, homes))
    return [capacity._replace(machine=replace(capacity.machine, nodes=tuple(nodes)))]


def _faults_on(node: Node, site: int) -> float:
    gates = [faults_at(node, CX, site, other) for other in node.neighbours[site]]
    return faults_at(node, MEASURE, site) + fmean(gates or [0])
