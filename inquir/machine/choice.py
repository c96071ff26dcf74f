"""A user's choice of machine, which is completed once the circuit's width is known."""

import json
import os
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from inquir import limits
from inquir.errors import MachineError, counted, require_choice
from inquir.files import Source, write_file
from inquir.machine.backends import target_of
from inquir.machine.chips import Chip, chip_keys, named_chip, numbering, with_chip
from inquir.machine.description import (
    LINK_KEYS,
    NODE_KEYS,
    described,
    from_description,
    node_from,
    read_machine,
    to_description,
)
from inquir.machine.hardware import NO_HARDWARE, PLATFORMS, Hardware, on_hardware
from inquir.machine.layout import narrowed, ports_needed, resized, with_ports
from inquir.machine.model import Link, Machine
from inquir.machine.node import Node
from inquir.machine.settings import LINK_SIZE, NODE_SIZE, Settings, with_settings
from inquir.machine.topologies import is_named, named_graph

_DEFAULT_TOPOLOGY = "linear"
_FEWEST_QUBITS_PER_NODE = 2
_SPARE_SITES = 2
"""On a chip that is sized to fit: room for the two halves that meet in an entanglement swap."""


class Demand(NamedTuple):
    """The qubits that a circuit declares; or for a program, the most that one node initialises."""

    qubits: int = 0
    on_one_node: int = 0

    def per_node(self, nodes: int) -> int:
        return max(_FEWEST_QUBITS_PER_NODE, self.on_one_node, -(-self.qubits // max(1, nodes)))


@dataclass(frozen=True)
class MachineChoice:
    """A topology (name, file, description or graph), and sizes that override its own.

    `node` gives every node a chip: a name such as `grid:4x4`, a Qiskit backend, `Target` or
    `CouplingMap`, a NetworkX graph, or a list with one of those for each node. A backend brings its
    calibration and its gates; as the topology it is a machine of one node. With `ports`, all the
    links of a node share that many ports. `hardware` names a platform, which gives the times and
    errors that neither the topology nor a backend states. `set` maps keys of a node or a link to
    values, which every node or link then has, whatever any of those say.
    """

    topology: Any = None
    qubits_per_node: int | None = None
    link_capacity: int | None = None
    node: Any = None
    ports: int | None = None
    hardware: str | None = None
    set: Mapping[str, Any] | None = None

    def __post_init__(self) -> None:
        if self.set is not None:
            object.__setattr__(self, "set", Settings(self.set) or None)
        for key, flag, size in (
            (NODE_SIZE, "--qubits-per-node", self.qubits_per_node),
            (LINK_SIZE, "--link-capacity", self.link_capacity),
        ):
            if size is not None and key in (self.set or ()):
                raise MachineError(f"{flag} and the key '{key}' set the same thing; give only one")
        for what, size in (
            ("qubits per node", self._node_size),
            ("link capacity", self.link_capacity),
            ("number of ports", self.ports),
        ):
            if size is not None and not (type(size) is int and 1 <= size <= 10**9):
                raise MachineError(f"the {what} must be a whole number from 1 to 1e9, not {size!r}")
        if self.ports is not None:
            limits.SITES.enforce(self.ports)
        if self.hardware is not None:
            require_choice("hardware", self.hardware, tuple(PLATFORMS))

    @property
    def platform(self) -> Hardware:
        return PLATFORMS[self.hardware] if self.hardware else NO_HARDWARE

    @property
    def _node_size(self) -> int | None:
        return self.set[NODE_SIZE] if self.set and NODE_SIZE in self.set else self.qubits_per_node

    @property
    def _link_size(self) -> int | None:
        return self.set[LINK_SIZE] if self.set and LINK_SIZE in self.set else self.link_capacity

    def resolve(self, demand: Demand, current: Machine | None = None) -> Machine:
        """The machine for a demand; without a topology, `current` is the starting point."""
        machine, sized_to_fit = self._starting_point(demand, current)
        if self.set:
            machine = with_settings(machine, self.set)
        if self.node is not None or self.ports is not None:
            machine = self._laid_out(machine, demand, sized_to_fit)
        elif self._node_size or self._link_size or self.set:
            links = (narrowed(link, self._link_size or link.capacity) for link in machine.links)
            machine = Machine(self._resized(machine.nodes), tuple(links))
        else:
            return machine
        # What a change of sizes or keys can break is checked as it is in a file.
        is_delicate = machine.is_laid_out or machine.has_native_gates
        is_delicate |= any(link.purification for link in machine.links)
        return from_description(to_description(machine)) if is_delicate else machine

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes the machine as a JSON file, which `--topology` takes."""
        machine = self.resolve(Demand())
        more = Demand(on_one_node=1 + max(node.num_of_qubits for node in machine.nodes))
        if self.resolve(more) != machine:
            cause = "this machine takes its size from the circuit, and so cannot be saved"
            raise MachineError(f"{cause}; give it qubits_per_node, or a chip with a size")
        parts = (
            f' "{key}": [' + ",".join(f"\n  {json.dumps(entry)}" for entry in entries) + "]"
            for key, entries in to_description(machine).items()
        )
        write_file(path, "{\n" + ",\n".join(parts) + "\n}\n")

    def _resized(self, nodes: tuple[Node, ...]) -> tuple[Node, ...]:
        size = self._node_size
        return nodes if size is None else tuple(resized(node, size) for node in nodes)

    def _laid_out(self, machine: Machine, demand: Demand, sized_to_fit: bool) -> Machine:
        """The machine with a chip for each node, and ports for each link."""
        capacity, nodes = self._link_size or self.ports, machine.nodes
        if capacity and self.ports and capacity > self.ports:
            ports = counted(self.ports, "port")
            raise MachineError(f"a link of capacity {capacity} needs more than a node's {ports}")
        links = tuple(replace(link, capacity=capacity or link.capacity) for link in machine.links)
        if self.node is not None or sized_to_fit:
            hosts = sum(not node.repeater for node in nodes)
            fitting = max(
                demand.per_node(hosts) + _SPARE_SITES,
                self.ports or max(ports_needed(Machine(nodes, links))),
            )
            chips = self._chips(len(nodes), self._node_size or fitting)
            limits.QUBITS.enforce(sum(chip["num_of_qubits"] for chip in chips))
            nodes = tuple(map(_on_chip, nodes, chips))
        elif self.ports and not machine.is_laid_out:
            nodes = tuple(resized(node, node.num_of_qubits + self.ports) for node in nodes)
        return with_ports(Machine(self._resized(nodes), links), self.ports)

    def _chips(self, nodes: int, at_least: int) -> list[Chip]:
        if not isinstance(self.node, list | tuple):
            return [_chip("complete" if self.node is None else self.node, at_least)] * nodes
        chips = [_chip(each, at_least) for each in self.node]
        if len(chips) != nodes:
            given = counted(len(chips), "chip")
            raise MachineError(f"the topology has {counted(nodes, 'node')}, but the list {given}")
        return chips

    def _starting_point(self, demand: Demand, current: Machine | None) -> tuple[Machine, bool]:
        """The machine, and whether the demand chose the size of its nodes."""
        topology, platform = self.topology, self.platform
        if topology is None and current:
            return on_hardware(current, platform) if self.hardware else current, False
        if _is_a_name(topology):
            name = _DEFAULT_TOPOLOGY if topology is None else topology
            return _from_name(name, demand, platform), True
        if target_of(topology) is not None:
            topology = {"nodes": [{"coupling": topology}], "connections": []}
        if isinstance(topology, Mapping):
            return from_description(topology, platform), False
        if isinstance(topology, str | os.PathLike):
            return read_machine(Source.of_file(topology), platform), False
        return _from_graph(topology, demand, platform), False


def names_a_file(topology: str) -> bool:
    return not is_named(topology) and (
        "." in topology or os.sep in topology or os.path.exists(topology)
    )


def _is_a_name(topology: object) -> bool:
    """None stands for the default name."""
    return topology is None or (isinstance(topology, str) and not names_a_file(topology))


def leaves_capacity_open(choice: MachineChoice) -> bool:
    """Whether nothing states the capacity of its links, which may then grow to fit a program."""
    return _is_a_name(choice.topology) and not (choice._link_size or choice.node or choice.ports)


def _chip(choice: object, at_least: int) -> Chip:
    if isinstance(choice, str):
        return named_chip(choice, at_least)
    if (chip := chip_keys(choice)) is None:
        kinds = "a name, a Qiskit backend, Target or CouplingMap, or a NetworkX graph"
        raise MachineError(f"a chip is {kinds}, not {type(choice).__name__}")
    return chip


def _on_chip(node: Node, chip: Chip) -> Node:
    """The node keeps its keys, but for its old layout and for what a backend knows better."""
    plain = described(replace(node, coupling=None, directed=False, site_keys=(), coupling_keys=()))
    stated = node.stated - {NODE_SIZE, "coupling", "site_keys", *["directed"] * node.directed}
    values = {key: getattr(node, key) for key in stated}
    keys = plain | with_chip({key: v for key, v in values.items() if v is not None}, chip)
    if keys["coupling"] is None:
        del keys["coupling"]
    return node_from(keys)


def _from_name(topology: str, demand: Demand, hardware: Hardware) -> Machine:
    count, edges = named_graph(topology)
    limits.LINKS.enforce(len(edges))
    node = Node(demand.per_node(count), **hardware.node)
    return Machine((node,) * count, tuple(Link(a, b, **hardware.link) for a, b in edges))


def _from_graph(graph: Any, demand: Demand, hardware: Hardware) -> Machine:
    """Attributes named like the JSON keys are read; an edge's capacity is `capacity`.

    An edge's `sites` list the port at the lower-numbered node first.
    """
    import networkx

    if not isinstance(graph, networkx.Graph) or graph.is_directed():
        raise MachineError(
            "a topology is a name, a JSON file, a description or an undirected NetworkX graph, "
            f"not {type(graph).__name__}"
        )
    limits.NODES.enforce(len(graph))
    number = numbering(graph)
    hosts = sum(not graph.nodes[label].get("repeater") for label in graph)

    def known(attributes: Mapping[str, Any], keys: tuple[str, ...]) -> dict[str, Any]:
        return {key: value for key, value in attributes.items() if key in keys}

    nodes = [known(graph.nodes[label], NODE_KEYS) for label in number]
    for node in nodes:
        if isinstance(node.get("coupling"), list | tuple | None):
            node.setdefault("num_of_qubits", demand.per_node(hosts))
    links = []
    for a, b, edge in graph.edges(data=True):
        capacity = len(sites) if isinstance(sites := edge.get("sites"), list | tuple) else 1
        ends = sorted((number[a], number[b]))
        links.append([*ends, edge.get("capacity", capacity), known(edge, LINK_KEYS)])
    links.sort(key=lambda link: link[:2])
    return from_description({"nodes": nodes, "connections": links}, hardware)
