"""Gives sites to a program with loops, stretch by stretch. A turn ends in the layout it began in.

A loop that does much of the work is routed first, from any layout that suits it, and the stretch in
front of it then ends in that layout.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import NamedTuple

from inquir.flat import instructions as ins
from inquir.flat.instructions import Instruction, Loop, walk
from inquir.flat.stretches import carrying, has_loops, stand_ins, stretches, test_of
from inquir.flat.writer import Numbering
from inquir.machine.model import Pool
from inquir.passes.sites.writer import Ends
from inquir.planning.loops.legs import nodes_made

Route = Callable[[list[Instruction], Ends], list[Instruction]]
"""Gives sites to a program without loops."""
Layout = dict[int, Pool]
"""The place of each qubit of the given program that is alive. One with no site may take any."""


class _Routed(NamedTuple):
    """A piece of the program with sites, and the layouts in which it starts and ends."""

    steps: list[Instruction]
    start: Layout
    end: Layout
    first: dict[Pool, int]
    last: dict[Pool, int]
    """Both give the qubit of the new program at each site."""


class LoopedSites:
    def __init__(self, code: list[Instruction], numbers: Numbering, route: Route) -> None:
        self._numbers, self._route, self._is_first = numbers, route, True
        inits = [step for step in code if type(step) is ins.Init]
        self._pins = {i.slot: i.pool for i in inits if i.slot and i.pool.site is not None}
        self._touched = {q for s in walk(code) if type(s) is not ins.Init for q in s.qubits}
        self.code = self._sequence(code, {}, {}, None).steps

    def _sequence(
        self,
        code: Sequence[Instruction],
        start: Layout,
        first: dict[Pool, int],
        goal: Layout | None,
    ) -> _Routed:
        steps, layout, names = list[Instruction](), start, first
        for stretch, loop in stretches(code):
            if stretch and type(hint := stretch[0]) is ins.Checkpoint:
                steps += _with_names(hint, layout, names)
            stretch = [step for step in stretch if type(step) is not ins.Checkpoint]
            turn, wanted = None, goal
            if loop:
                turn = self._free_turn(loop, self._alive(stretch, layout))
                wanted = _before(loop.entries, turn.start) if turn else None
            leg = self._stretch(stretch, layout, lambda _, wanted=wanted: wanted or {})  # type: ignore[misc]
            renaming = {leg.first[place]: names[place] for place in layout.values()}
            steps += (step.renamed(renaming, {}) for step in leg.steps)
            layout, names = leg.end, {p: renaming.get(q, q) for p, q in leg.last.items()}
            if loop:
                layout = _after(loop.entries, layout)
                turn = turn or self._turn(loop, layout)
                body = turn.steps + test_of(loop.body)
                closed, names = carrying(loop, body, names, turn.first, turn.last)
                steps.append(closed)
        return _Routed(steps, start, layout, first, names)

    def _free_turn(self, loop: Loop, alive: Layout) -> _Routed | None:
        """The body from a layout of its own choice, if it is worth one."""
        is_first, self._is_first = self._is_first, False
        if has_loops(loop.body) or not (loop.count or is_first):
            return None
        (body, _), *_ = stretches(loop.body)
        body = [step for step in body if type(step) is not ins.Checkpoint]
        return self._stretch(body, _after(loop.entries, alive), lambda own: _before(loop.ends, own))

    def _turn(self, loop: Loop, layout: Layout) -> _Routed:
        first = {place: self._numbers.qubit() for place in layout.values()}
        return self._sequence(loop.body, layout, first, _before(loop.ends, layout))

    def _alive(self, stretch: list[Instruction], start: Layout) -> Layout:
        """The qubits after a stretch, with no sites."""
        node = {qubit: place.node for qubit, place in start.items()}
        for step in stretch:
            node |= nodes_made(step, node)
            for qubit in step.consumed:
                del node[qubit]
        return {qubit: Pool(at) for qubit, at in node.items() if qubit in self._touched}

    def _stretch(
        self, stretch: list[Instruction], start: Layout, goal: Callable[[Layout], Layout]
    ) -> _Routed:
        """Routes a stretch as a whole program, which takes its qubits in and gives them out.

        `goal` gives the layout to end in, from the one that it starts in.
        """
        alive, prelude = self._alive(stretch, start), stand_ins(stretch)
        taken = {f" in[{qubit}]": qubit for qubit in start}
        given = {f" out[{qubit}]": qubit for qubit in alive}

        def ends(starts: Mapping[str, Pool]) -> Mapping[str, Pool]:
            places = goal({qubit: starts[slot] for slot, qubit in taken.items()})
            return self._pins | {slot: places[q] for slot, q in given.items() if q in places}

        code: list[Instruction] = [ins.Init(start[q], (q,), slot) for slot, q in taken.items()]
        is_free = not start and not self._pins  # the qubits may then start where they are to end
        code += [*prelude, *(_started(step, goal({})) if is_free else step for step in stretch)]
        code += (ins.Output(slot, (qubit,)) for slot, qubit in given.items())
        routed, place, dropped = _Routed([], {}, {}, {}, {}), dict[int, Pool](), set(prelude)
        for step in self._route(code, ends):
            if isinstance(step, ins.Init | ins.Pair):
                pools = step.pools if isinstance(step, ins.Pair) else (step.pool,)
                place.update(zip(step.qubits, pools))
            if type(step) is ins.Init and step.slot in taken:
                routed.start[taken[step.slot]], routed.first[step.pool] = step.pool, step.qubits[0]
            elif type(step) is ins.Output and step.slot in given:
                at = routed.end[given[step.slot]] = place[step.qubits[0]]
                routed.last[at] = step.qubits[0]
            elif step not in dropped:
                routed.steps.append(step)
        return routed


def _started(step: Instruction, layout: Layout) -> Instruction:
    """The step, with its site from the layout if it makes one of the source's qubits."""
    is_resident = type(step) is ins.Init and step.slot and step.qubits[0] in layout
    return step.changed(pool=layout[step.qubits[0]]) if is_resident else step


def _after(yields: Iterable[ins.Yield], layout: Layout) -> Layout:
    """The layout under the names that a loop's yields give the qubits. `_before` undoes that."""
    heir = {each.qubits[0]: each.moved[0] for each in yields if each.moved}
    return {heir.get(qubit, qubit): place for qubit, place in layout.items()}


def _before(yields: Iterable[ins.Yield], layout: Layout) -> Layout:
    source = {each.moved[0]: each.qubits[0] for each in yields if each.moved}
    return {source.get(qubit, qubit): place for qubit, place in layout.items()}


def _with_names(hint: Instruction, layout: Layout, names: dict[Pool, int]) -> list[Instruction]:
    """A checkpoint on the new program's qubits, or nothing if one of them has no site."""
    if not all(qubit in layout for qubit in hint.qubits):
        return []
    return [hint.on(tuple([names[layout[qubit]] for qubit in hint.qubits]))]
