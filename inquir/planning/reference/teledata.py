"""The baseline's counterpart: one operand of each remote gate is teleported to the other."""

from itertools import pairwise

from inquir.flat import instructions as ins
from inquir.flat.instructions import Instruction
from inquir.gates.table import SWAP
from inquir.planning.capacity import Capacity
from inquir.planning.listing import Listing
from inquir.planning.reference.telegates import Telegates
from inquir.planning.routes import Route, Routes


class Teledata(Telegates):
    """Where no node can take both operands, as with one qubit a node, it uses a telegate."""

    def __init__(self, listing: Listing, capacity: Capacity) -> None:
        super().__init__(listing)
        machine, self._sites = capacity.machine, capacity.sites
        self._machine, self._routes = machine, Routes(machine)
        self._residents: list[dict[int, None]] = [{} for _ in machine.nodes]

    def present_wires(self, used: list[int]) -> list[int]:
        for wire in used:
            self._residents[self.node[wire]][wire] = None
        return used

    def local(self, item: Instruction) -> None:
        for wire in item.qubits:  # residents are kept in order of last use
            residents = self._residents[self.node[wire]]
            residents[wire] = residents.pop(wire)
        super().local(item)

    def remote_gate(self, item: Instruction) -> None:
        a, b = item.qubits
        ways = [(a, b), (b, a)]
        ways.sort(key=lambda way: not self._has_room(self.node[way[1]]))
        if not any(self._bring(wire, self.node[other], other) for wire, other in ways):
            for node in self._routes.greatest(self.node[a], self.node[b])[1:-1]:
                roomy = self._machine.nodes[node].num_of_qubits > 1
                movable = self.listing.pinned.isdisjoint((a, b, *self._residents[node]))
                if roomy and movable and self._bring(a, node, b) and self._bring(b, node, a):
                    break
        if self.node[a] == self.node[b]:
            self.local(item)
        else:
            super().remote_gate(item)

    def _has_room(self, node: int) -> bool:
        return len(self._residents[node]) < self._machine.nodes[node].num_of_qubits

    def _bring(self, wire: int, node: int, partner: int) -> bool:
        pinned = self.listing.pinned
        if wire in pinned:
            return False
        if self._has_room(node):
            self._teleport((wire, self._routes.greatest(self.node[wire], node)))
            return True
        other = next((w for w in self._residents[node] if w != partner and w not in pinned), None)
        return other is not None and self._exchange(wire, other)

    def _teleport(self, *trips: tuple[int, Route]) -> None:
        """Each trip is a wire and its route. Two wires may move into each other's room."""
        operands = list[int]()
        for wire, route in trips:
            operands += self.qubit[wire], *self.pair(*route, routed=True)
            del self._residents[self.node[wire]][wire]
            self._residents[route[-1]][wire] = None
            self.qubit[wire], self.node[wire] = self.out.numbers.qubit(), route[-1]
        self.out.add(ins.Teleport(tuple(operands), tuple(self.qubit[wire] for wire, _ in trips)))

    def _exchange(self, first: int, second: int) -> bool:
        there = self._routes.greatest(self.node[first], self.node[second])
        if self._sites is not None:  # one goes first, if that leaves a site for the second pair
            if self._sites[there[-1]] - len(self._residents[there[-1]]) < 2:
                return False
            self._teleport((first, there))
            self._teleport((second, there[::-1]))
            return True
        held = dict.fromkeys(pairwise(there), 1)
        back = self._routes.avoiding(there[-1], there[0], held)
        if back is not None and len(back) <= len(there) + 1:
            self._teleport((first, there), (second, back))
            return True
        # The link carries one pair at a time, so one qubit waits in the end of another link.
        for waiting, coming, route in ((first, second, there), (second, first, there[::-1])):
            for neighbour in self._machine.neighbours[route[0]]:
                if neighbour != route[1]:
                    seat, unused = self.pair(route[0], neighbour, routed=True)
                    qubit, self.qubit[waiting] = self.qubit[waiting], seat
                    self.out.free(unused)
                    self.out.gate(SWAP, (qubit, seat))
                    self.out.free(qubit)
                    self._teleport((coming, route[::-1]))
                    self._teleport((waiting, route))
                    return True
        return False
