"""Writes a routed program: every qubit with its site, and swaps between the operations."""

from collections import defaultdict
from collections.abc import Callable, Mapping
from functools import cache
from itertools import pairwise

from inquir.flat import instructions as ins
from inquir.flat.instructions import Instruction, Origin
from inquir.flat.writer import Numbering, Writer
from inquir.gates.table import CX, SWAP, Gate, H
from inquir.machine.model import Machine, Pool
from inquir.machine.node import Node
from inquir.machine.paths import shortest_paths
from inquir.passes.sites.needs import PairNeeds, ProgramNeeds
from inquir.passes.sites.program import ChipProgram, Group, Qubit, Use
from inquir.planning.chips.needs import ANYWHERE, Routed
from inquir.planning.tuning import ARRIVE, LEAVE

Ends = Callable[[Mapping[str, Pool]], Mapping[str, Pool]]
"""Gives the sites that outputs must end at, from those that the named qubits start at."""


def with_sites(
    program: ProgramNeeds,
    routes: dict[int, Routed],
    machine: Machine,
    numbers: Numbering,
    ends: Ends | None = None,
) -> list[Instruction]:
    """The program with the sites and swaps of these routes.

    Unless other `ends` are given, each qubit that starts at a given site returns to it.
    """
    out = Writer(numbers)
    chips = {node: _ChipWriter(out, program.chips[node], each) for node, each in routes.items()}
    for entry in program.order:
        if isinstance(entry, PairNeeds):
            ports = tuple(chips[node].advance_to(need).site for node, need in entry.needs.items())
            halves = (numbers.qubit(), numbers.qubit())
            out.code.append(entry.step.changed(qubits=halves, ports=ports))
            for (node, need), port, half in zip(entry.needs.items(), ports, halves):
                chips[node].names[port] = half
                chips[node].run(need)
        elif isinstance(entry, tuple):
            chips[entry[0]].meet(entry[1])
        else:
            out.code.append(entry)
    starts = {
        qubit.slot: Pool(node, None, site)
        for node, chip in program.chips.items()
        for qubit, site in zip(chip.qubits, routes[node].start)
        if qubit.slot and (ends or qubit.number in chip.needs.pins)
    }
    places, goals = ends(starts) if ends else starts, {node: dict[Qubit, int]() for node in chips}
    for step, qubits in program.closing:
        if type(step) is ins.Output and (place := places.get(step.slot)) and place.site is not None:
            goals.get(place.node, {}).update(
                (q, place.site) for q in qubits.values() if q.node == place.node
            )
    for node, chip in chips.items():
        chip.finish()
        chip.arrange(goals[node], machine.nodes[node])
    for use in program.closing:
        if use.qubits:
            chips[next(iter(use.qubits.values())).node].write(use)
        else:
            out.code.append(use.step)
    return out.code


class _ChipWriter:
    """Writes one chip's events in their order, up to each need that the program comes to."""

    def __init__(self, out: Writer, chip: ChipProgram, routed: Routed) -> None:
        self._out, self._chip = out, chip
        self.names: dict[int, int] = {}
        """The number of the qubit at each site. It stays there, while the states move."""
        self._occupants: dict[int, Qubit] = {}
        self._merged = {need for need, _, other in routed.events if ANYWHERE not in (need, other)}
        """The needs whose gate merges with a swap."""
        self._groups = defaultdict[int, list[Group]](list)
        for group in chip.groups:
            for need in group.needs:
                self._groups[need].append(group)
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
            if other != ANYWHERE:
                if need == ANYWHERE:
                    arrives = chip.needs.kind[goal] == ARRIVE
                    cause = qubit.made_by if arrives else chip.uses[goal][0].step
                    self._swap(qubit.node, site, other, cause.origin)
            elif need != goal:
                self.run(need)
            else:
                if chip.needs.kind[need] == ARRIVE:
                    self._occupants[site], qubit.site = qubit, site
                break
        return qubit

    def finish(self) -> None:
        """Write the moves that follow the last need."""
        for need, site, other in self._events:
            if need == ANYWHERE:
                qubit = self._occupants[site]
                self._swap(qubit.node, site, other, qubit.made_by.origin)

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
        for group in self._groups.get(need, ()):
            group.unmet -= 1
            for use in () if group.unmet else group.closing:
                self.write(use)
        if chip.needs.kind[need] == LEAVE:
            site = chip.qubits[chip.needs.first[need]].site
            del self._occupants[site], self.names[site]

    def write(self, use: Use) -> None:
        names = {number: self.names[qubit.site] for number, qubit in use.qubits.items()}
        self._out.code.append(use.step.renamed(names, {}))

    def _init(self, qubit: Qubit) -> None:
        self._out.origin = qubit.made_by.origin
        self._allocate(qubit.node, qubit.site, qubit.slot)

    def _allocate(self, node: int, site: int, slot: str | None = None) -> None:
        self.names[site] = self._out.numbers.qubit()
        self._out.add(ins.Init(Pool(node, None, site), (self.names[site],), slot))

    def _gate(self, gate: Gate, *sites: int) -> None:
        self._out.gate(gate, tuple([self.names[site] for site in sites]))

    def _gate_and_swap(self, use: Use) -> None:
        """A SWAP is three CX gates, and the first of them cancels a CX before it."""
        control, target = (qubit.site for qubit in use.qubits.values())
        self._out.origin, is_cz = use.step.origin, use.step.gate != CX
        if is_cz:
            self._gate(H, target)
        self._gate(CX, target, control)
        self._gate(CX, control, target)
        if is_cz:
            self._gate(H, control)
        self._exchange(control, target)

    def _swap(self, node: int, first: int, second: int, origin: Origin) -> None:
        self._out.origin = origin
        if first in self.names and second in self.names:
            self._gate(SWAP, first, second)
        elif first in self.names or second in self.names:
            # Onto a qubit in state 0, two CX gates make a swap.
            old, new = (first, second) if first in self.names else (second, first)
            self._allocate(node, new)
            self._gate(CX, old, new)
            self._gate(CX, new, old)
            self._out.free(self.names.pop(old))
        self._exchange(first, second)

    def _exchange(self, first: int, second: int) -> None:
        moving = {
            second: self._occupants.pop(first, None),
            first: self._occupants.pop(second, None),
        }
        for site, qubit in moving.items():
            if qubit is not None:
                self._occupants[site], qubit.site = qubit, site

    def arrange(self, goals: dict[Qubit, int], node: Node) -> None:
        """Takes each qubit to its site: by swaps that shorten the ways in all, while there are any.

        Failing those, the nearest trades places with whatever is on its site, and all between is
        left as it was. That makes the ways no longer, and one more qubit has arrived.
        """
        ways = cache(lambda goal: shortest_paths(node.neighbours, goal, lambda a, b: 1))

        def gain(site: int, other: int) -> float:
            goal = goals.get(self._occupants.get(site))  # type: ignore[arg-type]
            return 0 if goal is None else ways(goal)[0][site] - ways(goal)[0][other]

        while away := [qubit for qubit, site in goals.items() if qubit.site != site]:
            steps = ((q, other) for q in away for other in node.neighbours[q.site])
            qubit, other = max(steps, key=lambda s: gain(s[0].site, s[1]) + gain(s[1], s[0].site))
            path = [qubit.site, other]
            if gain(*path) + gain(*path[::-1]) <= 0:
                qubit = min(away, key=lambda q: ways(goals[q])[0][q.site])
                path = [qubit.site]
                while path[-1] != goals[qubit]:
                    path.append(ways(goals[qubit])[1][path[-1]])
            for first, second in (*pairwise(path), *pairwise(path[-2::-1])):
                self._swap(qubit.node, first, second, qubit.made_by.origin)
