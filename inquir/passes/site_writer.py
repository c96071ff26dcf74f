"""Writes a routed program: every qubit with its site, and swaps between the operations."""

from itertools import pairwise

from xdsl.dialects.builtin import LocationAttr, StringAttr
from xdsl.ir import Attribute, Block, SSAValue

from inquir.dialects import inquir, remote
from inquir.dialects.attributes import DATA, gate_properties, int_attr, nodes_attr
from inquir.dialects.building import adopt, append, discard, operands_of, set_operand
from inquir.gates.table import CX, SWAP, Gate, H
from inquir.machine.model import Machine, Node
from inquir.machine.paths import shortest_paths
from inquir.passes.site_needs import ChipProgram, PairNeeds, ProgramNeeds, Qubit, Use
from inquir.planning.sites import Routed
from inquir.planning.tuning import ARRIVE, LEAVE

_NONE = -1


def write_program(
    block: Block, program: ProgramNeeds, routes: dict[int, Routed], machine: Machine
) -> None:
    chips = {
        node: _ChipWriter(block, node, program.chips[node], routed)
        for node, routed in routes.items()
    }
    for entry in program.order:
        if isinstance(entry, PairNeeds):
            halves = [chips[node].advance_to(need) for node, need in entry.needs.items()]
            ports = {"sites": nodes_attr(tuple(half.site for half in halves))}
            properties = entry.op.properties | ports
            pair = append(block, remote.PairOp, (), (DATA, DATA), properties, entry.op.location)
            for (node, need), half, value in zip(entry.needs.items(), halves, pair.results):
                chips[node].names[half.site] = value
                chips[node].run(need)
        elif isinstance(entry, tuple):
            chips[entry[0]].meet(entry[1])
        else:
            adopt(block, entry)
    pins = {
        qubit.made_by.properties.get("slot"): (node, chip.needs.pins[number])
        for node, chip in program.chips.items()
        for number, qubit in enumerate(chip.qubits)
        if number in chip.needs.pins
    }
    for op, qubits in program.closing:
        slot = op.properties.get("slot")
        for qubit in qubits.values() if isinstance(slot, StringAttr) and slot in pins else ():
            if pins[slot][0] == qubit.node:
                chips[qubit.node].bring_back(qubit, pins[slot][1], machine.nodes[qubit.node])
    for use in program.closing:
        if use.qubits:
            chips[next(iter(use.qubits.values())).node].write(use)
        else:
            adopt(block, use.op)
    for op in program.dropped:
        discard(op)


class _ChipWriter:
    def __init__(self, block: Block, node: int, chip: ChipProgram, routed: Routed) -> None:
        self._block, self._node, self._chip = block, node, chip
        self.names: dict[int, SSAValue] = {}
        """A name stays at its site, while the states move."""
        self._occupants: dict[int, Qubit] = {}
        self._merged = {need for need, _, other in routed.events if other != _NONE} - {_NONE}
        self._events, self._met = iter(routed.events), set[int]()
        for qubit, site in zip(chip.qubits, routed.start):
            self._occupants[site], qubit.site = qubit, site
            self._init(qubit)
        for use in chip.opening:
            self.write(use)

    def meet(self, need: int) -> None:
        if need not in self._met:
            qubit = self.advance_to(need)
            if self._chip.needs.kind[need] == ARRIVE:
                self._init(qubit)
            self.run(need)

    def advance_to(self, goal: int) -> Qubit:
        """Write the swaps, and the needs that run early, up to a need; give its first qubit."""
        chip = self._chip
        qubit = chip.qubits[chip.needs.first[goal]]
        for need, site, other in self._events:
            if other != _NONE:
                if need == _NONE:
                    arrives = chip.needs.kind[goal] == ARRIVE
                    self._swap(
                        site, other, (qubit.made_by if arrives else chip.uses[goal][0].op).location
                    )
            elif need != goal:
                self.run(need)
            else:
                if chip.needs.kind[need] == ARRIVE:
                    self._occupants[site], qubit.site = qubit, site
                break
        return qubit

    def run(self, need: int) -> None:
        chip, uses = self._chip, self._chip.uses[need]
        self._met.add(need)
        last = None
        if need in self._merged:
            last = next(use for use in reversed(uses) if len(use.qubits) == 2)
        for use in uses:
            if use is last:
                self._gate_and_swap(use)
            else:
                self.write(use)
        if chip.needs.kind[need] == LEAVE:
            site = chip.qubits[chip.needs.first[need]].site
            del self._occupants[site], self.names[site]

    def write(self, use: Use) -> None:
        for op in use.op.walk() if use.op.regions else (use.op,):
            for index, value in enumerate(operands_of(op)):
                if value in use.qubits:
                    set_operand(op, index, self.names[use.qubits[value].site])
        adopt(self._block, use.op)

    def _init(self, qubit: Qubit) -> None:
        self._allocate(qubit.site, qubit.made_by.location, qubit.made_by.properties)

    def _allocate(self, site: int, location: LocationAttr, given: dict[str, Attribute]) -> None:
        properties = given | {"node": int_attr(self._node), "site": int_attr(site)}
        op = append(self._block, remote.InitOp, (), (DATA,), properties, location)
        (self.names[site],) = op.results

    def _gate(self, gate: Gate, location: LocationAttr, *sites: int) -> None:
        names = [self.names[site] for site in sites]
        append(self._block, inquir.GateOp, names, (), gate_properties(gate, False), location)

    def _gate_and_swap(self, use: Use) -> None:
        """A SWAP is three CX gates, and the first of them cancels a CX before it."""
        assert isinstance(use.op, inquir.GateOp)
        (control, target), at = (qubit.site for qubit in use.qubits.values()), use.op.location
        is_cz = use.op.parts()[0] != CX
        if is_cz:
            self._gate(H, at, target)
        self._gate(CX, at, target, control)
        self._gate(CX, at, control, target)
        if is_cz:
            self._gate(H, at, control)
        self._exchange(control, target)
        discard(use.op)

    def _swap(self, first: int, second: int, location: LocationAttr) -> None:
        if first in self.names and second in self.names:
            self._gate(SWAP, location, first, second)
        elif first in self.names or second in self.names:
            # Onto a qubit in state 0, two CX gates make a swap.
            old, new = (first, second) if first in self.names else (second, first)
            self._allocate(new, location, {})
            self._gate(CX, location, old, new)
            self._gate(CX, location, new, old)
            append(self._block, inquir.FreeOp, (self.names.pop(old),), (), None, location)
        self._exchange(first, second)

    def _exchange(self, first: int, second: int) -> None:
        moving = {
            second: self._occupants.pop(first, None),
            first: self._occupants.pop(second, None),
        }
        for site, qubit in moving.items():
            if qubit is not None:
                self._occupants[site], qubit.site = qubit, site

    def bring_back(self, qubit: Qubit, site: int, node: Node) -> None:
        """Trade places with whatever is on the site, and leave all between as it was."""
        _, before = shortest_paths(node.neighbours, site, lambda a, b: 1)
        path = [qubit.site]
        while path[-1] != site:
            path.append(before[path[-1]])
        for first, second in (*pairwise(path), *pairwise(path[-2::-1])):
            self._swap(first, second, qubit.made_by.location)
