"""Chooses a placement and a plan for the body of each innermost loop.

The loop with most work chooses the placement. Others take that over, or move to one of their own
if it pays for the way there and back. A body may be several turns long: the search then finds what
neighbouring turns have in common, and the wires that it moves are brought back less often.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from inquir.flat import instructions as ins
from inquir.flat.instructions import Instruction, Loop
from inquir.flat.stretches import has_loops, stretches
from inquir.flat.unrolling import widened
from inquir.flat.writer import Numbering
from inquir.machine.logical import is_logical
from inquir.planning import tuning
from inquir.planning.loops.leg_search import LegSearch, Start
from inquir.planning.loops.legs import Leg
from inquir.planning.options import Figures
from inquir.planning.routes import Routes, quickest_pair_time


class _Body(NamedTuple):
    code: list[Instruction]
    """What replaces the loop in the circuit: one with a body of so many turns, and the rest."""
    turns: int
    leg: Leg
    """The plan of the body, which ends with each wire on the node where it starts."""


class _Part(NamedTuple):
    """A stretch of the circuit, and how often it runs."""

    items: list[Instruction]
    runs: int
    loop: Loop | None
    """The loop whose whole body it is, if there is one."""

    @property
    def gates(self) -> list[Instruction]:
        """The gates on several wires, which are those that can cost a pair."""
        return [s for s in self.items if len(s.qubits) > 1 and type(s) is not ins.Barrier]

    @property
    def work(self) -> int:
        return self.runs * len(self.gates)


class Bodies:
    def __init__(self, search: LegSearch, bits: Numbering) -> None:
        self._search, self._bits, self._rank = search, bits, search.options.rank
        self.legs: dict[Loop, Leg] = {}
        self.code = self._replaced(search.listing.items, self._chosen())
        """The circuit, with its loops as they are planned."""

    @property
    def _may_move(self) -> bool:
        """Whether wires may move and share copies. If not, a longer body has nothing to gain."""
        return not self._search.listing.keeps_distance

    def _chosen(self) -> dict[Loop, _Body]:
        parts = sorted(_parts(self._search.listing.items, 1), key=lambda part: -part.work)
        home = given = self._search.listing.start
        if None in home and not _speaks_for_all(parts[0], parts):
            home = [*self._search.leg(_sketch(parts), home, stays=True).start]
        bodies: dict[Loop, _Body] = {}
        for loop in (part.loop for part in parts if part.loop):
            bodies[loop] = best = self._best(loop, home)
            if None in home:
                home = [*best.leg.start]
            elif None in given and loop.count and best.leg.pairs and self._may_move:
                bodies[loop] = self._moved_if_it_pays(loop, best)
        return bodies

    def _replaced(
        self, code: Sequence[Instruction], bodies: dict[Loop, _Body]
    ) -> list[Instruction]:
        result: list[Instruction] = []
        for step in code:
            if type(step) is not Loop:
                result.append(step)
            elif step in bodies:
                result += bodies[step].code
                self.legs[first_loop(bodies[step].code)] = bodies[step].leg
            else:
                result.append(step.with_body(self._replaced(step.body, bodies)))
        return result

    def _best(self, loop: Loop, start: Start) -> _Body:
        """The shortest of the bodies that are about as good as any."""
        found, unbound = self._candidates(loop, start, 1)
        fewest = min(body.leg.pairs for body in found)
        is_cheap = fewest <= unbound.pairs * tuning.MOST_EXTRA_PAIRS
        is_settled = not fewest or (is_cheap and len(loop.body) > tuning.LONG_TURN)
        is_estimate = is_logical(self._search.machine)
        longest = tuning.LONGEST_LOGICAL_BODY if is_estimate else tuning.LONGEST_BODY
        may_widen = self._search.optimises and self._may_move and not is_settled
        if may_widen and (turns := _widest(loop, longest)) > 1:
            wide, unbound = self._candidates(loop, start, turns)
            found += wide
        if len(found) == 1:
            return found[0]
        turns = found[-1].turns
        judged = [(body, self._per_turn(body, turns)) for body in found]
        if self._search.options.objective == "balanced" and turns > 1:
            # The product would let a loop spend more pairs than the flat circuit, or more time.
            pairs, time, _ = (figure / turns for figure in self._search.figures(unbound))
            pairs, time = pairs * tuning.MOST_EXTRA_PAIRS, time * tuning.MOST_EXTRA_TIME
            judged = [(b, f) for b, f in judged if f.pairs <= pairs and f.time <= time] or judged
        limit = min(self._rank(figures) for _, figures in judged)[0] * tuning.GAIN_FOR_LONGER_BODY
        close = [(body, self._rank(figures)) for body, figures in judged]
        return min((e for e in close if e[1][0] <= limit), key=lambda e: (e[0].turns, e[1]))[0]

    def _candidates(self, loop: Loop, start: Start, turns: int) -> tuple[list[_Body], Leg]:
        """Plans for a body of so many turns, and the best that need not end where it starts."""
        code: list[Instruction] = widened(loop, turns, self._bits) if turns > 1 else [loop]
        (items, _), *_ = stretches(first_loop(code).body)
        is_long = turns == 1 and len(items) > tuning.LONG_TURN
        legs = self._search.legs(items, start, thorough=not is_long)
        bodies = [_Body(code, turns, self._search.leading_to(leg.start, leg)) for leg in legs]
        return bodies, legs[0]

    def _moved_if_it_pays(self, loop: Loop, staying: _Body) -> _Body:
        """A body with a placement of its own, if that pays for the way there and back."""
        own, machine = self._best(loop, self._search.listing.start), self._search.machine
        ends, routes = zip(staying.leg.start, own.leg.start), Routes(machine)
        longest, count = max(own.turns, staying.turns), loop.count or 1

        def rank(body: _Body, way: float) -> tuple[float, ...]:
            pairs, time, faults = (count * figure for figure in self._per_turn(body, longest))
            time += way * quickest_pair_time(machine)
            faults *= 1 + way / max(1, pairs)
            return self._rank(Figures(round(pairs + way), time, faults))

        there_and_back = 2 * sum(routes.distances(a)[b] for a, b in ends)
        return own if rank(own, there_and_back) < rank(staying, 0) else staying

    def _per_turn(self, body: _Body, longest: int) -> Figures:
        """The mean figures of one turn, from a run of several bodies in a row.

        That run is about as long for all the bodies that are compared, of up to `longest` turns.
        """
        count = max(tuning.TURNS_JUDGED, 2 * longest, 2 * body.turns) // body.turns
        figures = self._search.figures(body.leg, count)
        return Figures._make(figure / (count * body.turns) for figure in figures)


def first_loop(code: Sequence[Instruction]) -> Loop:
    return next(step for step in code if type(step) is Loop)


def _parts(code: Sequence[Instruction], runs: int, of: Loop | None = None) -> Iterator[_Part]:
    for items, loop in stretches(code):
        yield _Part(items, runs, None if has_loops(code) else of)
        if loop:
            yield from _parts(loop.body, runs * (loop.count or tuning.TURNS_EXPECTED), loop)


def _speaks_for_all(heaviest: _Part, parts: list[_Part]) -> bool:
    """Whether the heaviest part alone may choose the placement.

    It must be a loop with most of the work, and use every wire that any gate joins to another.
    """
    own, every = (
        {q for p in some for g in p.gates for q in g.qubits} for some in ([heaviest], parts)
    )
    is_most = heaviest.work >= tuning.DOMINANT_SHARE * sum(part.work for part in parts)
    return heaviest.loop is not None and is_most and own == every


def _sketch(parts: list[_Part]) -> list[Instruction]:
    """A short flat circuit in which each part has about its share of the work."""
    scale = min(1, tuning.LONGEST_UNROLLED / max(1, sum(part.work for part in parts)))
    items: list[Instruction] = []
    for part in (part for part in parts if part.work):
        gates = [s.changed(bits=()) if s.bits else s for s in part.items if s.gate or s.parts]
        wires = tuple(dict.fromkeys(qubit for gate in gates for qubit in gate.qubits))
        for _ in range(min(tuning.MOST_TURNS_IN_BODY, max(1, round(part.runs * scale)))):
            items += [*(gate.changed() for gate in gates), ins.Barrier(wires)]
    return items


def _widest(loop: Loop, longest: int) -> int:
    """The most turns for one body. It leaves few over, and `verify` can tell it from the counts."""
    count, fitting = loop.count or 1, longest // max(1, len(loop.body))
    if count * len(loop.body) <= tuning.LONGEST_UNROLLED:
        return 1  # it is also planned with no loop at all
    most = min(fitting, tuning.MOST_TURNS_IN_BODY, count // 2)
    possible = [turns for turns in range(most, 1, -1) if count // (count // turns) == turns]
    return min(possible[: 1 + most // 5], key=lambda turns: count % turns > 0, default=1)
