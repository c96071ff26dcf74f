"""A machine: nodes that hold data qubits, joined by links that make EPR pairs."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from math import inf, prod
from typing import NamedTuple

from inquir.errors import MachineError
from inquir.gates.table import CX
from inquir.machine.node import Node, SitePairs
from inquir.machine.operations import MEASURE, MESSAGE
from inquir.machine.paths import adjacency, hops, shortest_paths
from inquir.machine.purification import Round, Supply


class Pool(NamedTuple):
    """Interchangeable qubits: a node's data qubits, or those for its link to `peer`.

    On a laid-out machine each `site` is a pool of one qubit, whichever link uses it.
    """

    node: int
    peer: int | None = None
    site: int | None = None

    def __str__(self) -> str:
        if self.site is not None:
            return f"site {self.site} of node {self.node}"
        if self.peer is None:
            return f"data qubits of node {self.node}"
        return f"communication qubits of node {self.node} towards node {self.peer}"


def pair_pools(a: int, b: int, sites: Sequence[int] | None = None) -> tuple[Pool, Pool]:
    """What a pair between two neighbouring nodes claims at each end."""
    if sites is None:
        return Pool(a, b), Pool(b, a)
    return Pool(a, None, sites[0]), Pool(b, None, sites[1])


@dataclass(frozen=True)
class Link:
    """A link gives each of its two ends `capacity` communication qubits, or as many ports."""

    a: int
    b: int
    capacity: int = 1
    gen_ent_cost: float | None = None
    success_probability: float = 1
    fidelity: float = 1
    latency: float = 0
    sites: SitePairs | None = None
    """For each unit of capacity, the port at `a` and the port at `b`."""
    purification: int = 0
    """The rounds that each pair goes through."""

    @property
    def ends(self) -> tuple[int, int]:
        """Its two nodes, the lower first."""
        return min(self.a, self.b), max(self.a, self.b)

    @property
    def pairs_at_once(self) -> int:
        """Each round of purification holds one more pair, out of the program's sight."""
        return self.capacity // (self.purification + 1)


@dataclass(frozen=True)
class Machine:
    nodes: tuple[Node, ...]
    links: tuple[Link, ...]

    @cached_property
    def link_between(self) -> dict[tuple[int, int], Link]:
        """Each link, under both orders of its ends."""
        return {ends: link for link in self.links for ends in ((link.a, link.b), (link.b, link.a))}

    @cached_property
    def neighbours(self) -> list[list[int]]:
        return adjacency(len(self.nodes), self.link_between)

    @cached_property
    def is_laid_out(self) -> bool:
        coupled = any(node.coupling is not None for node in self.nodes)
        return coupled or any(link.sites is not None for link in self.links)

    @cached_property
    def has_errors(self) -> bool:
        is_noisy = any(link.fidelity < 1 for link in self.links)
        return is_noisy or any(node.has_errors for node in self.nodes)

    @cached_property
    def has_decoherence(self) -> bool:
        return any(node.has_decoherence for node in self.nodes)

    @cached_property
    def has_native_gates(self) -> bool:
        """Whether some node cannot run every gate of InQuIR on each of its couplings."""
        return any(node.gates is not None or node.directed for node in self.nodes)

    @cached_property
    def working(self) -> "Machine":
        """The part that a compiler may use."""
        from inquir.machine.working import working_part

        return working_part(self)

    def ports(self, a: int, b: int) -> SitePairs:
        """The sites that the link joins, as (site at `a`, site at `b`), for either order."""
        link = self.link_between[a, b]
        return tuple(ends if link.a == a else (ends[1], ends[0]) for ends in link.sites or ())

    @property
    def data_qubits(self) -> int:
        """How many qubits of a circuit the machine can hold."""
        return sum(node.num_of_qubits for node in self.nodes if not node.repeater)

    def pool_size(self, pool: Pool) -> int:
        if pool.site is not None:
            return int(0 <= pool.site < self.nodes[pool.node].num_of_qubits)
        if pool.peer is None:
            return self.nodes[pool.node].num_of_qubits
        link = self.link_between.get((pool.node, pool.peer))
        return link.pairs_at_once if link else 0

    def attempt_time(self, link: Link) -> float:
        if link.gen_ent_cost is not None:
            return link.gen_ent_cost
        return max(self.nodes[link.a].gen_ent_cost, self.nodes[link.b].gen_ent_cost)

    def supply(self, link: Link) -> Supply:
        supply = Supply(link.fidelity, self.attempt_time(link) / link.success_probability)
        for _ in range(link.purification):
            supply = supply.purified(self._round(link))
        return supply

    def _round(self, link: Link) -> Round:
        """Each end does a CX and a measurement, and tells the other its outcome."""
        ends = self.nodes[link.a], self.nodes[link.b]
        work = max(node.duration(CX) + node.duration(MEASURE) for node in ends)
        message = sum(node.duration(MESSAGE) for node in ends) + link.latency
        error_free = prod(prod(node.error_free(each)) for node in ends for each in (CX, MEASURE))
        return Round(work + message, error_free, sum(node.decay_rate() for node in ends))

    @cached_property
    def supplies(self) -> dict[tuple[int, int], Supply]:
        """The pairs that each link supplies, under both orders of its ends."""
        found = {}
        for link in self.links:
            found[link.a, link.b] = found[link.b, link.a] = self.supply(link)
        return found

    def expected_pair_time(self, link: Link) -> float:
        return self.supplies[link.a, link.b].time

    @cached_property
    def pair_times(self) -> dict[tuple[int, int], float]:
        """`expected_pair_time` by the ends of the link."""
        return {ends: self.expected_pair_time(link) for ends, link in self.link_between.items()}

    def latency(self, source: int, target: int) -> float:
        """The time that a message spends on the links, along the quickest way."""
        if not self.has_latency:
            return 0
        if source not in (known := self._latencies):
            known[source], _ = shortest_paths(
                self.neighbours, source, lambda a, b: self.link_between[a, b].latency
            )
        return known[source][target]

    @cached_property
    def has_latency(self) -> bool:
        return any(link.latency for link in self.links)

    @cached_property
    def _latencies(self) -> dict[int, list[float]]:
        return {}

    def require_connected(self) -> None:
        if inf in (distances := hops(self.neighbours, 0)):
            lost = distances.index(inf)
            raise MachineError(f"the machine is disconnected: no links lead from node 0 to {lost}")
