"""A user's choice of machine, which is completed once the circuit's width is known."""

import os
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from inquir import limits
from inquir.errors import MachineError
from inquir.files import Source
from inquir.machine.description import LINK_KEYS, NODE_KEYS, from_description, read_machine
from inquir.machine.model import Link, Machine, Node
from inquir.machine.topologies import is_named, named_graph

_DEFAULT_TOPOLOGY = "linear"
_FEWEST_QUBITS_PER_NODE = 2


class Demand(NamedTuple):
    """The qubits that a circuit declares; or for a program, the most that one node initialises."""

    qubits: int = 0
    on_one_node: int = 0

    def per_node(self, nodes: int) -> int:
        return max(_FEWEST_QUBITS_PER_NODE, self.on_one_node, -(-self.qubits // max(1, nodes)))


@dataclass(frozen=True)
class MachineChoice:
    """A topology (name, file, description or graph), and sizes that override its own."""

    topology: Any = None
    qubits_per_node: int | None = None
    link_capacity: int | None = None

    def __post_init__(self) -> None:
        for what, size in (
            ("qubits per node", self.qubits_per_node),
            ("link capacity", self.link_capacity),
        ):
            if size is not None and not (type(size) is int and 1 <= size <= 10**9):
                raise MachineError(f"the {what} must be a whole number from 1 to 1e9, not {size!r}")

    def resolve(self, demand: Demand, current: Machine | None = None) -> Machine:
        """The machine for a demand; without a topology, `current` is the starting point."""
        machine = self._starting_point(demand, current)
        nodes, links = machine.nodes, machine.links
        if self.qubits_per_node is not None:
            nodes = tuple(replace(node, num_of_qubits=self.qubits_per_node) for node in nodes)
        if self.link_capacity is not None:
            links = tuple(replace(link, capacity=self.link_capacity) for link in links)
        return Machine(nodes, links)

    def _starting_point(self, demand: Demand, current: Machine | None) -> Machine:
        topology = self.topology
        if topology is None:
            return current or _from_name(_DEFAULT_TOPOLOGY, demand)
        if isinstance(topology, Mapping):
            return from_description(topology)
        if isinstance(topology, str) and not names_a_file(topology):
            return _from_name(topology, demand)
        if isinstance(topology, str | os.PathLike):
            return read_machine(Source.of_file(topology))
        return _from_graph(topology, demand)


def names_a_file(topology: str) -> bool:
    return not is_named(topology) and (
        "." in topology or os.sep in topology or os.path.exists(topology)
    )


def _from_name(topology: str, demand: Demand) -> Machine:
    count, edges = named_graph(topology)
    limits.LINKS.enforce(len(edges))
    return Machine((Node(demand.per_node(count)),) * count, tuple(Link(*edge) for edge in edges))


def _from_graph(graph: Any, demand: Demand) -> Machine:
    """Attributes named like the JSON keys are read; an edge's capacity is `capacity`."""
    import networkx

    if not isinstance(graph, networkx.Graph) or graph.is_directed():
        raise MachineError(
            "a topology is a name, a JSON file, a description or an undirected NetworkX graph, "
            f"not {type(graph).__name__}"
        )
    limits.NODES.enforce(len(graph))
    numbered = set(graph) == set(range(len(graph)))
    number = {label: n for n, label in enumerate(sorted(graph) if numbered else graph)}
    size = demand.per_node(len(graph))

    def known(attributes: Mapping[str, Any], keys: tuple[str, ...]) -> dict[str, Any]:
        return {key: value for key, value in attributes.items() if key in keys}

    nodes = [{"num_of_qubits": size} | known(graph.nodes[label], NODE_KEYS) for label in number]
    links = [
        [*sorted((number[a], number[b])), edge.get("capacity", 1), known(edge, LINK_KEYS)]
        for a, b, edge in graph.edges(data=True)
    ]
    return from_description({"nodes": nodes, "connections": sorted(links, key=lambda e: e[:2])})
