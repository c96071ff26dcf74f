"""Chooses the machine for an imported circuit, and puts the circuit on it."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from math import inf

from inquir.dialects import remote
from inquir.dialects.attributes import MachineAttr
from inquir.dialects.modules import MACHINE_KEY
from inquir.errors import MachineError, counted, warn
from inquir.flat import instructions as ins
from inquir.flat.instructions import Instruction, walk
from inquir.flat.protocols import CIRCUIT_FORMS, expanded
from inquir.importing.idioms import with_ent_swaps
from inquir.importing.lifetimes import Numberer
from inquir.importing.places import Wires
from inquir.importing.reading import Reading
from inquir.machine.choice import Demand, MachineChoice, leaves_capacity_open
from inquir.machine.model import Link, Machine, Pool
from inquir.machine.node import Node
from inquir.machine.paths import adjacency, pieces
from inquir.passes.assign_sites import AssignSites
from inquir.passes.lower_to_native import LowerToNative
from inquir.passes.project_processes import ProjectProcesses
from inquir.passes.route_entanglement import RouteEntanglement

_PLENTY = 10**6


def put_on_machine(
    reading: Reading, code: list[Instruction], wires: Wires, choice: MachineChoice
) -> None:
    """Replaces the circuit that was read by the processes for this code, and sets their machine.

    The code is first routed on links with plenty of capacity. What it then holds at once sizes
    whatever the choice leaves open.
    """
    _Fitting(reading, code, wires, choice).run()


class _Fitting:
    def __init__(
        self, reading: Reading, code: list[Instruction], wires: Wires, choice: MachineChoice
    ) -> None:
        self._unit, self._module = reading.unit, reading.module
        self._code, self._wires, self._choice = code, wires, choice
        self._pairs = [step for step in walk(code) if type(step) is ins.Pair]
        self._names_sites = wires.are_exported and "node" in wires.kinds
        """Whether it is our own export for chips, whose wires are the sites."""
        has_own_ports = self._names_sites and choice.topology is None
        self._links_grow = leaves_capacity_open(choice) and not has_own_ports
        """Whether the links get the capacity that the circuit needs."""

    def run(self) -> None:
        machine = self._machine(self._wires.counts, _PLENTY)
        self._require_nodes(machine)
        if machine.is_laid_out:
            self._on_chips(machine)
        else:
            self._routed(machine, has_sites=False)
            machine = self._sized(machine)
        is_native = all(_is_native(machine, *each) for each in _with_pools(self._unit.code))
        ProjectProcesses().transform(self._unit)
        if not is_native:
            warn("some gates are not native, so all are rewritten, and the figures include that")
            LowerToNative().transform(self._unit)

    def _machine(self, sizes: Sequence[int], capacity: int) -> Machine:
        """The user's choice. What it leaves open follows the circuit, even the links."""
        choice = replace(self._choice, link_capacity=capacity) if self._links_grow else self._choice
        machine = choice.resolve(Demand(on_one_node=max(sizes)), self._own_machine(sizes))
        self._module.attributes[MACHINE_KEY] = MachineAttr(machine)
        return machine

    def _own_machine(self, sizes: Sequence[int]) -> Machine:
        """It has a link wherever the circuit makes a pair, and others only to be in one piece."""
        ports = defaultdict[tuple[int, int], set[tuple[int, int]]](set)
        for pair in self._pairs:
            (a, first), (b, second) = sorted(
                zip(pair.route, map(self._wires.sites.__getitem__, pair.qubits))
            )
            ports[a, b].add((first, second))
        for node, *_ in pieces(adjacency(len(sizes), ports))[1:]:
            ports[node - 1, node] = {(0, 0)}
        links = (
            Link(a, b, len(sites), sites=(*sorted(sites),)) if self._names_sites else Link(a, b)
            for (a, b), sites in sorted(ports.items())
        )
        return Machine(tuple([Node(max(1, size)) for size in sizes]), tuple(links))

    def _require_nodes(self, machine: Machine) -> None:
        for step in (s for s in walk(self._code) if isinstance(s, ins.Init | ins.Pair)):
            for name, node in ((self._wires.names[w], self._wires.node(w)) for w in step.qubits):
                if node >= len(machine.nodes):
                    cause = f"but the machine has only {counted(len(machine.nodes), 'node')}"
                    raise MachineError(f"{name} is on node {node}, {cause}", step.position)
                if machine.nodes[node].repeater and type(step) is ins.Init and step.slot:
                    cause = f"{step.slot} starts on node {node}, which is a repeater"
                    raise MachineError(cause, step.position)

    def _numbered(self, machine: Machine, *, has_sites: bool) -> list[Instruction]:
        def capacity(pool: Pool) -> float:
            size = machine.pool_size(pool)
            return inf if size and machine.is_laid_out else size

        numbers = self._unit.numbers
        code = Numberer(self._wires, numbers, capacity, has_sites=has_sites).numbered(self._code)
        code = with_ent_swaps(code, numbers, has_sites=has_sites)
        return expanded(code, numbers, CIRCUIT_FORMS)

    def _routed(self, machine: Machine, *, has_sites: bool) -> None:
        self._unit.replace(self._numbered(machine, has_sites=has_sites), remote.ProgramOp)
        RouteEntanglement().transform(self._unit)

    def _sized(self, roomy: Machine) -> Machine:
        """The machine for what the routed program holds at once."""
        held, peaks = Counter[Pool](), dict[Pool, tuple[int, Instruction]]()
        for step, pools in _with_pools(self._unit.code):
            held.subtract(pools if isinstance(step, ins.Free | ins.EntSwap) else ())
            for pool in pools if isinstance(step, ins.Init | ins.Pair) else ():
                held[pool] += 1
                if held[pool] > peaks.get(pool, (0,))[0]:
                    peaks[pool] = held[pool], step
        sizes = [peaks.get(Pool(node), (0,))[0] for node in range(len(roomy.nodes))]
        capacity = max((n for pool, (n, _) in peaks.items() if pool.peer is not None), default=1)
        capacity *= 1 + max((link.purification for link in roomy.links), default=0)
        if self._links_grow and capacity > 1 and self._choice.topology is not None:
            warn(f"the links get a capacity of {capacity}, which the circuit needs")
        machine = self._machine(sizes, capacity)
        for pool, (count, step) in peaks.items():
            if count > (size := machine.pool_size(pool)):
                cause = f"this needs {count} {pool} at once, but the machine has {size}"
                raise MachineError(cause, step.position)
        return machine

    def _on_chips(self, machine: Machine) -> None:
        """The wires are the sites, if they fit. Only otherwise does inquir choose the sites."""
        code = self._numbered(machine, has_sites=True)
        misfits = [
            (why, s) for s, pools in _with_pools(code) if (why := _misfit(machine, s, pools))
        ]
        if not misfits:
            self._unit.replace(code, remote.ProgramOp)
            return
        for why, step in misfits if self._names_sites else ():
            if type(step) is not ins.Pair or step.is_routed:
                raise MachineError(why, step.position)
        why, step = misfits[0]
        warn(
            f"{why}; so inquir chooses all sites, and the figures include its swaps", step.position
        )
        self._routed(machine, has_sites=False)
        AssignSites().transform(self._unit)


def _with_pools(code: Iterable[Instruction]) -> Iterator[tuple[Instruction, list[Pool]]]:
    """Each instruction, with the pool of each of its qubits."""
    pool_of: dict[int, Pool] = {}
    for step in walk(code):
        if type(step) is ins.Init:
            pool_of[step.qubits[0]] = step.pool
        elif type(step) is ins.Pair:
            pool_of.update(zip(step.qubits, step.pools))
        pools = [pool_of[qubit] for qubit in step.qubits]
        pool_of.update(zip(step.moved, pools))
        yield step, pools


def _sites(pools: Iterable[Pool]) -> tuple[int, ...]:
    return tuple([pool.site for pool in pools if pool.site is not None])


def _misfit(machine: Machine, step: Instruction, pools: list[Pool]) -> str | None:
    """Why the chips cannot do an instruction at its sites."""
    sites = _sites(pools)
    for pool in pools:
        if not machine.pool_size(pool):
            return f"the machine has no {pool}"
    if type(step) is ins.Pair:
        if not step.is_routed:
            return f"nodes {step.route[0]} and {step.route[1]} have no link"
        if sites not in machine.ports(*step.route):
            return f"no link joins {pools[0]} and {pools[1]}"
    elif step.operation and len(sites) == 2 and not machine.nodes[pools[0].node].couples(*sites):
        return f"sites {sites[0]} and {sites[1]} of node {pools[0].node} are not coupled"
    return None


def _is_native(machine: Machine, step: Instruction, pools: list[Pool]) -> bool:
    if type(step) is ins.EntSwap:
        node = machine.nodes[pools[0].node]
        return node.gates is None and not node.directed
    return not (step.gate and machine.nodes[pools[0].node].refusal(step.gate, _sites(pools)))
