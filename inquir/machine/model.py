"""A machine: nodes that hold data qubits, joined by links that make EPR pairs."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from inquir.errors import MachineError
from inquir.gates.table import Gate


@dataclass(frozen=True)
class Node:
    """One processor. The field names are the JSON keys; times are in nanoseconds."""

    num_of_qubits: int
    single_gate_cost: float = 30
    local_cx_cost: float = 60
    measure_cost: float = 240
    classical_comm_cost: float = 30
    gen_ent_cost: float = 1000
    ent_swap_cost: float | None = None
    single_gate_error: float = 0
    local_cx_error: float = 0
    measure_error: float = 0
    coherence_time: float | None = None

    @property
    def swap_time(self) -> float:
        return self.single_gate_cost if self.ent_swap_cost is None else self.ent_swap_cost

    def gate_time(self, gate: Gate) -> float:
        """For a gate of InQuIR."""
        if gate.controls:
            return self.local_cx_cost
        return 3 * self.local_cx_cost if gate.base == "swap" else self.single_gate_cost


@dataclass(frozen=True)
class Link:
    """A link gives each of its two ends `capacity` communication qubits."""

    a: int
    b: int
    capacity: int = 1
    gen_ent_cost: float | None = None
    success_probability: float = 1
    fidelity: float = 1
    latency: float = 0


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
        found: list[list[int]] = [[] for _ in self.nodes]
        for a, b in sorted(self.link_between):
            found[a].append(b)
        return found

    @cached_property
    def graph(self) -> Any:
        """The machine as a NetworkX graph, whose edges carry their `link`."""
        import networkx

        graph = networkx.empty_graph(len(self.nodes))
        graph.add_edges_from((link.a, link.b, {"link": link}) for link in self.links)
        return graph

    @property
    def data_qubits(self) -> int:
        return sum(node.num_of_qubits for node in self.nodes)

    def attempt_time(self, link: Link) -> float:
        if link.gen_ent_cost is not None:
            return link.gen_ent_cost
        return max(self.nodes[link.a].gen_ent_cost, self.nodes[link.b].gen_ent_cost)

    def expected_pair_time(self, link: Link) -> float:
        return self.attempt_time(link) / link.success_probability

    def latency(self, source: int, target: int) -> float:
        """The time that a message spends on the links, along the quickest way."""
        if not self._has_latency:
            return 0
        if source not in self._latencies:
            import networkx

            self._latencies[source] = networkx.single_source_dijkstra_path_length(
                self.graph, source, weight=lambda _a, _b, edge: edge["link"].latency
            )
        return self._latencies[source][target]

    @cached_property
    def _has_latency(self) -> bool:
        return any(link.latency for link in self.links)

    @cached_property
    def _latencies(self) -> dict[int, dict[int, float]]:
        return {}

    def require_connected(self) -> None:
        import networkx

        reached = networkx.node_connected_component(self.graph, 0)
        if len(reached) < len(self.nodes):
            lost = min(set(self.graph) - reached)
            raise MachineError(f"the machine is disconnected: no links lead from node 0 to {lost}")
