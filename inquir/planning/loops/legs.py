"""The plan of one stretch, which starts and ends with every wire on a known node."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from inquir.flat import instructions as ins
from inquir.flat.instructions import Instruction
from inquir.flat.stretches import renumbered
from inquir.flat.writer import Numbering
from inquir.gates.table import SWAP
from inquir.machine.model import Machine
from inquir.planning.capacity import capacities
from inquir.planning.listing import Listing
from inquir.planning.reference.teledata import Teledata
from inquir.planning.reference.telegates import Telegates


@dataclass
class Leg:
    """The steps of a stretch, without those that make the wires or output them.

    `start` has the node of each wire. Until the leg is `written`, wire w starts as qubit w.
    """

    start: list[int]
    steps: list[Instruction]
    last: list[int]
    """The qubit that each wire ends on."""
    end: list[int]
    """The node of that qubit."""

    @staticmethod
    def of_plan(steps: Sequence[Instruction], listing: Listing) -> "Leg":
        wire_of = {qubit.slot: wire for wire, qubit in enumerate(listing.declared)}
        start, last = [0] * len(wire_of), [0] * len(wire_of)
        numbers, names, rest = Numbering(len(wire_of)), dict[int, int](), list[Instruction]()
        node: dict[int, int] = {}
        for step in steps:
            node |= (made := nodes_made(step, node))
            if type(step) is ins.Init and step.slot:
                names[step.qubits[0]] = wire = wire_of[step.slot]
                start[wire] = step.pool.node
            elif type(step) is ins.Output and step.qubits:
                last[wire_of[step.slot]] = step.qubits[0]
            else:
                names |= {qubit: numbers.qubit() for qubit in made}
                rest.append(renumbered(step, names))
        return Leg(start, rest, [names[q] for q in last], [node[q] for q in last])

    @property
    def pairs(self) -> int:
        """How many pairs it makes on links. A pair that has no route yet counts once."""
        return sum(len(step.route) - 1 for step in self.steps if type(step) is ins.Pair)

    def written(
        self, first: Sequence[int], numbers: Numbering
    ) -> tuple[list[Instruction], list[int]]:
        """Its steps and last qubits, with the wires on the qubits `first` and all others new."""
        names = dict(enumerate(first))
        for qubit in (q for step in self.steps for q in step.qubits + step.moved if q not in names):
            names[qubit] = numbers.qubit()
        return [renumbered(step, names) for step in self.steps], [names[q] for q in self.last]

    def leading_to(self, nodes: list[int], listing: Listing, machine: Machine) -> "Leg":
        """The leg with teleportations added at its end, which take each wire to its node."""
        if nodes == self.end:
            return self
        capacity = next(capacities(machine, nodes))
        way = _Removal(replace(listing, items=[], start=list(self.end)), capacity).to(nodes)
        used = (qubit for step in self.steps for qubit in step.qubits + step.moved)
        steps, last = way.written(self.last, Numbering(1 + max(len(nodes), *used, 0)))
        return Leg(self.start, self.steps + steps, last, nodes)


def nodes_made(step: Instruction, node: dict[int, int]) -> dict[int, int]:
    """The nodes of the qubits that a step of a plan makes, given those of the earlier ones."""
    if type(step) is ins.Init:
        return {step.qubits[0]: step.pool.node}
    if type(step) is ins.Pair:
        return dict(zip(step.qubits, (step.route[0], step.route[-1])))
    if type(step) is ins.Teleport:
        return {moved: node[far] for _, _, far, moved in step.trips}
    return {}


class _Removal(Teledata):
    """Moves wires to given nodes, with the teleportations of the strategy `teledata`."""

    def to(self, nodes: list[int]) -> Leg:
        start = self.node.copy()
        away = [w for w in self.present_wires([*range(len(nodes))]) if start[w] != nodes[w]]
        while away := [wire for wire in away if self.node[wire] != nodes[wire]]:
            wire = next((w for w in away if self._has_room(nodes[w])), away[0])
            here, there = self.node[wire], nodes[wire]
            if self._has_room(there):
                self._teleport((wire, self._routes.greatest(here, there)))
                continue
            # A node that is full and still awaits a wire holds one that belongs elsewhere.
            guests = (other for other in away if self.node[other] == there)
            other = min(guests, key=lambda guest: self._routes.distances(here)[nodes[guest]])
            if not self._exchange(wire, other):
                self._swap_by_telegates(wire, other)
        return Leg(start, self.out.code, self.qubit, nodes)

    def _swap_by_telegates(self, a: int, b: int) -> None:
        """Exchanges two wires by three remote CX gates, which need no free data qubit."""
        Telegates.remote_gate(self, ins.Apply(SWAP, (a, b)))
        for wire, other in ((a, b), (b, a)):
            del self._residents[self.node[wire]][wire]
            self._residents[self.node[other]][wire] = None
        for held in (self.node, self.qubit):
            held[a], held[b] = held[b], held[a]
