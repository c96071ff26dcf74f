"""Plans a circuit with loops. A body is planned once, and ends with each wire where it began.

Each stretch between the loops starts where the one before has ended, and leads to the placement of
the next loop.
"""

from collections.abc import Sequence
from dataclasses import replace

from inquir.flat import instructions as ins
from inquir.flat.instructions import Instruction, Loop
from inquir.flat.stretches import bit_slot, live_bits, stretches
from inquir.flat.writer import Numbering
from inquir.machine.model import Machine, Pool
from inquir.planning.capacity import fitting_capacities
from inquir.planning.listing import Listing
from inquir.planning.loops.bodies import Bodies, first_loop
from inquir.planning.loops.leg_search import LegSearch
from inquir.planning.loops.legs import Leg
from inquir.planning.options import Options
from inquir.planning.placing.sequential import fill_in_order
from inquir.planning.search.finalists import Judge
from inquir.planning.strategies import Plan


def plan_with_loops(
    whole: Listing, machine: Machine, options: Options, judge: Judge, bits: Numbering, rewrite: bool
) -> Plan:
    """Plans a circuit that keeps its loops. It spends no tolerance, which each turn would use."""
    if options.strategy != "optimize":
        room = fitting_capacities(machine, whole.start)[0].machine
        whole = replace(whole, start=[*fill_in_order(whole.start, room)])
    listing = whole.only(used := whole.used_wires())
    search = LegSearch(listing, machine, replace(options, tolerance=0), judge, rewrite)
    writer = _Writer(search, bodies := Bodies(search, bits), Numbering(whole.width))
    start = writer.placement_of(first_loop(bodies.code))
    nodes = dict(zip(used, start))
    steps = [whole.starting(wire, wire, node) for wire, node in nodes.items()]
    if options.strategy == "baseline":  # the paper's compiler allocates the idle wires too
        idle = ((wire, node or 0) for wire, node in enumerate(whole.start) if wire not in nodes)
        steps += [ins.Init(Pool(node), (wire,)) for wire, node in idle]
    leg = writer.written(bodies.code, used, start, None)
    steps += [*leg.steps, *listing.ending(dict(enumerate(leg.last)))]
    placed = [nodes.get(wire, given) for wire, given in enumerate(whole.start)]
    return Plan(whole, fill_in_order(placed, machine), steps)


class _Writer:
    def __init__(self, search: LegSearch, bodies: Bodies, numbers: Numbering) -> None:
        self._search, self._legs, self._numbers = search, bodies.legs, numbers
        self._live = live_bits(bodies.code)

    def placement_of(self, loop: Loop) -> list[int]:
        """The node of each wire between turns. An outer loop has that of its first inner."""
        if loop in self._legs:
            return self._legs[loop].start
        return self.placement_of(first_loop(loop.body))

    def written(
        self,
        code: Sequence[Instruction],
        qubits: list[int],
        start: list[int],
        end: list[int] | None,
    ) -> Leg:
        """Plans code with loops, for wires that are on `qubits` at the nodes `start`.

        If `end` is given, the wires are taken to those nodes afterwards.
        """
        steps, nodes = list[Instruction](), start
        for items, loop in stretches(code):
            leg = self._leg(items, nodes, self.placement_of(loop) if loop else end)
            written, qubits = leg.written(qubits, self._numbers)
            steps, nodes = steps + written, leg.end
            if loop:
                planned, qubits = self._loop(loop, qubits, nodes)
                steps += planned, self._checkpoint(loop, qubits)
        return Leg(start, steps, qubits, nodes)

    def _leg(self, items: list[Instruction], start: list[int], end: list[int] | None) -> Leg:
        search = self._search
        if end is None:
            return search.leg(items, start)
        legs = [search.leading_to(end, leg) for leg in search.legs(items, start)]
        if len(legs) == 1:
            return legs[0]
        return min(legs, key=lambda leg: search.options.rank(search.figures(leg)))

    def _loop(self, loop: Loop, before: list[int], nodes: list[int]) -> tuple[Loop, list[int]]:
        first = [self._numbers.qubit() for _ in before]
        if loop in self._legs:
            turn = Leg(nodes, *self._legs[loop].written(first, self._numbers), nodes)
        else:
            turn = self.written(loop.body, first, nodes, nodes)
        return self._search.closed(loop, turn, before, first, self._numbers)

    def _checkpoint(self, loop: Loop, qubits: list[int]) -> Instruction:
        bits, declared = self._live[loop], self._search.listing.declared
        slots = [*(qubit.slot for qubit in declared), *map(bit_slot, range(len(bits)))]
        return ins.Checkpoint(tuple(slots), tuple(qubits), tuple(bits), origin=loop.origin)
