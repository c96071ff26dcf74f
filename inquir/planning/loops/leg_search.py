"""Has the ordinary planner plan one stretch, and costs such plans, alone or turn after turn."""

from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial

from inquir.errors import MachineError
from inquir.flat import instructions as ins
from inquir.flat.instructions import Instruction, Loop
from inquir.flat.stretches import carrying, stand_ins, test_of
from inquir.flat.writer import Numbering, Writer
from inquir.machine.model import Machine, Pool
from inquir.planning import tuning
from inquir.planning.capacity import fitting_capacities
from inquir.planning.listing import Listing
from inquir.planning.loops.legs import Leg
from inquir.planning.loops.names import in_their_names
from inquir.planning.options import Figures, Options
from inquir.planning.search.finalists import Judge
from inquir.planning.strategies import place_and_plan

Start = Sequence[int | None]
"""The node of each wire, where that is decided."""


@dataclass
class LegSearch:
    listing: Listing
    """The whole circuit, with only the wires that it uses."""
    machine: Machine
    options: Options
    judge: Judge
    rewrite: bool

    @property
    def optimises(self) -> bool:
        return self.options.strategy == "optimize"

    def leg(self, items: list[Instruction], start: Start, *, stays: bool = False) -> Leg:
        """Plans a stretch. If it `stays`, no wire may end on another node than it starts on.

        Every wire counts as used, so that one that idles here keeps its room.
        """
        wires, given = range(self.listing.width), self.listing
        pinned = set(wires) if stays else given.pinned
        ends = {wire: wire for wire in wires}
        listing = replace(given, items=items, start=list(start), pinned=pinned, ends=ends)
        prelude, options = stand_ins(items), self.options
        is_local = all(len(item.qubits) < 2 or type(item) is ins.Barrier for item in items)
        if is_local and None not in start:
            options = replace(options, strategy="baseline")  # there is nothing to search for

        def judge(steps: list[Instruction], quick: bool = False, /) -> Figures:
            return self.judge(prelude + steps, quick)

        search = partial(
            place_and_plan, listing, self.machine, options, judge, rewrite=self.rewrite
        )
        leg = Leg.of_plan(search().steps, listing)
        if self.machine.is_laid_out and any(map(self._is_crowded, (leg.start, leg.end))):
            leg = Leg.of_plan(search(may_crowd=False).steps, listing)
        return leg

    def _is_crowded(self, nodes: list[int]) -> bool:
        """Whether a chip lacks the free sites for a pair, which another stretch may well need."""
        loads, roomiest = Counter(nodes), fitting_capacities(self.machine, self.listing.start)[0]
        rooms = [node.num_of_qubits for node in roomiest.machine.nodes]
        return len(loads) > 1 and any(load > rooms[node] for node, load in loads.items())

    def legs(self, items: list[Instruction], start: Start, *, thorough: bool = False) -> list[Leg]:
        """The best plan, and perhaps also the best that ends where it starts.

        Unless it is `thorough`, it looks for that only if the first has far to go back.
        """
        found = [best := self.leg(items, start)]
        slack = 1 if thorough else tuning.MOST_EXTRA_PAIRS
        if self.optimises and self.leading_to(best.start, best).pairs > slack * best.pairs:
            with suppress(MachineError):
                found.append(self.leg(items, start, stays=True))
        return found

    def leading_to(self, nodes: list[int], leg: Leg) -> Leg:
        return leg.leading_to(nodes, self.listing, self.machine)

    def figures(self, leg: Leg, count: int = 1) -> Figures:
        """The figures of `count` runs of a leg in a row; `NO_PLAN` if it does not fit the chips."""
        wires, numbers = [*range(len(leg.start))], Numbering(len(leg.start))
        leg = replace(leg, steps=[step for step in leg.steps if type(step) is not ins.Output])
        first = [numbers.qubit() for _ in wires] if count > 1 else wires
        steps, last = leg.written(first, numbers)
        if count > 1:
            turn = Leg(leg.start, steps, last, leg.start)
            loop, last = self.closed(Loop(count, None, 0, []), turn, wires, first, numbers)
            steps = [loop]
        starts = [ins.Init(Pool(node), (w,), f"q[{w}]") for w, node in enumerate(leg.start)]
        ends = [ins.Output(f"q[{wire}]", (qubit,)) for wire, qubit in enumerate(last)]
        with suppress(MachineError):
            return self.judge([*starts, *stand_ins(leg.steps), *steps, *ends])
        return Figures(tuning.NO_PLAN, tuning.NO_PLAN, tuning.NO_PLAN)

    def closed(
        self, loop: Loop, turn: Leg, before: list[int], first: list[int], numbers: Numbering
    ) -> tuple[Loop, list[int]]:
        """The loop with a turn that is written for the qubits `first`, and the qubits after it."""
        out, last = Writer(numbers, loop.origin), turn.last
        if not self.machine.is_laid_out:  # on chips, qubits get their names with their sites
            last = in_their_names(turn.steps, first, last, turn.end, out)
        qubits = (dict(enumerate(each)) for each in (before, first, last))
        closed, after = carrying(loop, [*turn.steps, *out.code, *test_of(loop.body)], *qubits)
        return closed, list(after.values())
