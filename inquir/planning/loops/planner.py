"""Plans a circuit with loops. A body is planned once, and ends with each wire where it began.

The loop with most work chooses the placement. Others take that over, or move to one of their own
if it pays for the way there and back. A body may be several turns long: the search then finds what
neighbouring turns have in common, and the wires that it moves return less often.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from inquir.errors import MachineError
from inquir.flat import instructions as ins
from inquir.flat.instructions import Instruction, Loop, walk
from inquir.flat.stretches import (
    bit_slot,
    carrying,
    has_loops,
    live_bits,
    stand_ins,
    stretches,
    test_of,
)
from inquir.flat.unrolling import widened
from inquir.flat.writer import Numbering, Writer
from inquir.machine.model import Machine, Pool
from inquir.planning import tuning
from inquir.planning.capacity import capacities
from inquir.planning.listing import Listing
from inquir.planning.loops.legs import Leg
from inquir.planning.loops.names import in_their_names
from inquir.planning.options import Figures, Options
from inquir.planning.placing.sequential import fill_in_order
from inquir.planning.routes import Routes, quickest_pair_time
from inquir.planning.search.finalists import Judge
from inquir.planning.strategies import Plan, place_and_plan

Start = Sequence[int | None]


class _Turn(NamedTuple):
    """A plan for a loop that holds no other."""

    code: list[Instruction]
    """What replaces the loop in the circuit: one with a body of several turns, and the rest."""
    leg: Leg
    turns: int


class LoopPlanner:
    def __init__(
        self,
        listing: Listing,
        machine: Machine,
        options: Options,
        judge: Judge,
        bits: Numbering,
        *,
        rewrite: bool,
    ) -> None:
        self._whole, self._machine, self._judge, self._rewrite = listing, machine, judge, rewrite
        self._options = replace(options, tolerance=0)  # an error would add up over the turns
        self._searches, self._bits = options.strategy == "optimize", bits
        if not self._searches:
            rooms = (each.machine for each in capacities(machine, listing.start))
            room = next(each for each in rooms if each.data_qubits >= listing.width)
            self._whole = listing = replace(listing, start=[*fill_in_order(listing.start, room)])
        self._used = listing.used_wires()
        self._listing = listing.only(self._used)
        self._legs: dict[Loop, Leg] = {}
        self._live: dict[Loop, list[int]] = {}
        self._numbers = Numbering(listing.width)

    def plan(self) -> Plan:
        whole, listing = self._whole, self._listing
        code = self._with_planned_bodies(listing.items)
        self._live = live_bits(code)
        start = self._start_of(_loop_in(code))
        nodes = dict(zip(self._used, start))
        steps = [whole.starting(wire, wire, node) for wire, node in nodes.items()]
        if self._options.strategy == "baseline":  # the paper's compiler allocates idle wires too
            idle = ((w, node or 0) for w, node in enumerate(whole.start) if w not in nodes)
            steps += [ins.Init(Pool(node), (wire,)) for wire, node in idle]
        body, last = self._written(code, self._used, start, None)
        steps += [*body, *listing.ending(dict(enumerate(last)))]
        placed = [nodes.get(wire, given) for wire, given in enumerate(whole.start)]
        return Plan(whole, fill_in_order(placed, self._machine), steps)

    # Planning the bodies.

    def _with_planned_bodies(self, code: list[Instruction]) -> list[Instruction]:
        """The circuit with its loops as they are planned."""
        parts = sorted(_parts(code, 1), key=lambda part: -part.work)
        heaviest, home = parts[0], self._listing.start
        busy = [{q for s in p.items if len(s.qubits) > 1 for q in s.qubits} for p in parts]
        dominates = heaviest.work >= tuning.DOMINANT_SHARE * sum(part.work for part in parts)
        if None in home and not (
            heaviest.loop and dominates and busy[0].issuperset(set().union(*busy))
        ):
            home = [*self._leg(_sketch(parts), home, stays=True).start]
        turns: dict[Loop, _Turn] = {}
        for part in parts:
            if part.loop:
                turns[part.loop] = best = self._best_turn(part.loop, home)
                if None in home:
                    home = [*best.leg.start]
                elif None in self._listing.start and part.loop.count and best.leg.has_pairs:
                    turns[part.loop] = self._moved_if_it_pays(part.loop, best)
        return self._replaced(code, turns)

    def _replaced(self, code: Sequence[Instruction], turns: dict[Loop, _Turn]) -> list[Instruction]:
        result: list[Instruction] = []
        for step in code:
            if type(step) is not Loop:
                result.append(step)
            elif step in turns:
                result += turns[step].code
                self._legs[_loop_in(turns[step].code)] = turns[step].leg
            else:
                result.append(step.with_body(self._replaced(step.body, turns)))
        return result

    def _best_turn(self, loop: Loop, start: Start) -> _Turn:
        """The shortest body of those that are about as good as any."""
        found: list[_Turn] = []
        for turns in dict.fromkeys((1, _widest(loop) if self._searches else 1)):
            if any(not each.leg.has_pairs for each in found):
                break
            code = widened(loop, turns, self._bits) if turns > 1 else [loop]
            (items, _), *_ = stretches(_loop_in(code).body)
            found += (_Turn(code, leg, turns) for leg in self._round_trips(items, start, None))
        if len(found) == 1:
            return found[0]
        ranks = [self._options.rank(self._figures(each, found[-1].turns)) for each in found]
        close = min(ranks)[0] * tuning.GAIN_FOR_LONGER_BODY
        short = [(turn.turns, rank, n) for n, (turn, rank) in enumerate(zip(found, ranks))]
        return found[min(each for each in short if each[1][0] <= close)[2]]

    def _moved_if_it_pays(self, loop: Loop, staying: _Turn) -> _Turn:
        own, routes = self._best_turn(loop, self._listing.start), Routes(self._machine)
        way = 2 * sum(routes.distances(a)[b] for a, b in zip(staying.leg.start, own.leg.start))
        longest, count = max(own.turns, staying.turns), loop.count or 1

        def rank(turn: _Turn, pairs: float) -> tuple[float, ...]:
            each = self._figures(turn, longest)
            time = count * each.time + pairs * quickest_pair_time(self._machine)
            faults = each.faults * (count + pairs / max(1, each.pairs))
            return self._options.rank(Figures(round(count * each.pairs + pairs), time, faults))

        return own if rank(own, way) < rank(staying, 0) else staying

    def _figures(self, turn: _Turn, longest: int) -> Figures:
        """For one turn, from a few in a row. They are infinite if it does not fit the chips."""
        count = max(2, max(tuning.TURNS_JUDGED, 2 * longest) // turn.turns)
        figures = self._judged(turn.leg, count)
        return Figures(*(figure / (count * turn.turns) for figure in figures))  # type: ignore[arg-type]

    def _judged(self, leg: Leg, count: int) -> Figures:
        wires, numbers = [*range(len(leg.start))], Numbering(len(leg.start))
        leg = replace(leg, steps=[step for step in leg.steps if type(step) is not ins.Output])
        if count == 1:
            steps, last = leg.written(wires, numbers)
        else:
            first = [numbers.qubit() for _ in wires]
            body, last = leg.written(first, numbers)
            loop, last = self._closed(
                Loop(count, None, 0, []), body, wires, first, last, leg.start, numbers
            )
            steps = [loop]
        starts = [
            ins.Init(Pool(node), (wire,), f"q[{wire}]") for wire, node in enumerate(leg.start)
        ]
        ends = [ins.Output(f"q[{wire}]", (qubit,)) for wire, qubit in enumerate(last)]
        with suppress(MachineError):
            return self._judge(self._listing, [*starts, *stand_ins(leg.steps), *steps, *ends])
        return Figures(tuning.NO_PLAN, tuning.NO_PLAN, tuning.NO_PLAN)

    # Planning one stretch.

    def _round_trips(
        self, items: list[Instruction], start: Start, end: list[int] | None
    ) -> list[Leg]:
        """Plans that end on these nodes, or else where they start: one that may move wires on the
        way and, if it has to bring any back, one that moves none."""
        legs = [self._leg(items, start, stays=False)]
        if legs[0].end != legs[0].start and self._searches:
            with suppress(MachineError):
                legs.append(self._leg(items, start, stays=True))
        return [leg.leading_to(end or leg.start, self._listing, self._machine) for leg in legs]

    def _leg(self, items: list[Instruction], start: Start, *, stays: bool) -> Leg:
        """Every wire counts as used, so that none loses its room."""
        wires, given = range(self._listing.width), self._listing
        pinned = set(wires) if stays else given.pinned
        listing = Listing(items, list(start), pinned, {w: w for w in wires}, given.declared)
        prelude, options = stand_ins(items), self._options
        if None not in start and all(
            len(item.qubits) < 2 or type(item) is ins.Barrier for item in items
        ):
            options = replace(options, strategy="baseline")  # there is nothing to search for

        def judge(form: Listing, steps: list[Instruction]) -> Figures:
            return self._judge(form, prelude + steps)

        plan = place_and_plan(listing, self._machine, options, judge, rewrite=self._rewrite)
        return Leg.of_plan(plan.steps, listing)

    # Writing the plan.

    def _start_of(self, loop: Loop) -> list[int]:
        if loop in self._legs:
            return self._legs[loop].start
        return self._start_of(_loop_in(loop.body))

    def _written(
        self,
        code: Sequence[Instruction],
        qubits: list[int],
        nodes: list[int],
        end: list[int] | None,
    ) -> tuple[list[Instruction], list[int]]:
        """The steps and the last qubits, from wires on these qubits and nodes."""
        steps: list[Instruction] = []
        for items, loop in stretches(code):
            if (goal := self._start_of(loop) if loop else end) is not None:
                legs = self._round_trips(items, nodes, goal)
                leg = legs[0] if len(legs) == 1 else min(legs, key=self._rank_of)
            else:
                leg = self._leg(items, nodes, stays=False)
            written, qubits = leg.written(qubits, self._numbers)
            steps, nodes = steps + written, leg.end
            if loop:
                planned, qubits = self._loop(loop, qubits, nodes)
                steps += planned, self._checkpoint(loop, qubits)
        return steps, qubits

    def _rank_of(self, leg: Leg) -> tuple[float, ...]:
        return self._options.rank(self._judged(leg, 1))

    def _loop(self, loop: Loop, before: list[int], nodes: list[int]) -> tuple[Loop, list[int]]:
        first = [self._numbers.qubit() for _ in before]
        if loop in self._legs:
            body, last = self._legs[loop].written(first, self._numbers)
        else:
            body, last = self._written(loop.body, first, nodes, nodes)
        return self._closed(loop, body, before, first, last, nodes, self._numbers)

    def _closed(
        self,
        loop: Loop,
        body: list[Instruction],
        before: list[int],
        first: list[int],
        last: list[int],
        nodes: list[int],
        numbers: Numbering,
    ) -> tuple[Loop, list[int]]:
        out = Writer(numbers, loop.origin)
        if not self._machine.is_laid_out:  # on chips, qubits get their names with their sites
            last = in_their_names(body, first, last, nodes, out)
        qubits = (dict(enumerate(each)) for each in (before, first, last))
        closed, after = carrying(loop, [*body, *out.code, *test_of(loop.body)], *qubits)
        return closed, list(after.values())

    def _checkpoint(self, loop: Loop, qubits: list[int]) -> Instruction:
        bits = self._live[loop]
        slots = [
            *(qubit.slot for qubit in self._listing.declared),
            *map(bit_slot, range(len(bits))),
        ]
        return ins.Checkpoint(tuple(slots), tuple(qubits), tuple(bits), origin=loop.origin)


class _Part(NamedTuple):
    """A stretch of the circuit."""

    items: list[Instruction]
    runs: int
    loop: Loop | None
    """The loop whose whole body it is."""

    @property
    def work(self) -> int:
        return self.runs * sum(len(item.qubits) > 1 for item in self.items)


def _parts(code: Sequence[Instruction], runs: int, of: Loop | None = None) -> Iterator[_Part]:
    for items, loop in stretches(code):
        yield _Part(items, runs, None if has_loops(code) else of)
        if loop:
            yield from _parts(loop.body, runs * (loop.count or tuning.TURNS_EXPECTED), loop)


def _sketch(parts: list[_Part]) -> list[Instruction]:
    """A short flat circuit in which each part has about its share of the gates on several qubits."""
    scale = min(1, tuning.LONGEST_BODY / max(1, sum(part.work for part in parts)))
    items: list[Instruction] = []
    for part in parts:
        gates = [s.changed(bits=()) if s.bits else s for s in part.items if s.gate or s.parts]
        wires = tuple(dict.fromkeys(qubit for step in walk(gates) for qubit in step.qubits))
        for _ in range(
            min(tuning.MOST_TURNS_IN_BODY, max(1, round(part.runs * scale))) * bool(part.work)
        ):
            items += [*(gate.changed() for gate in gates), ins.Barrier(wires)]
    return items


def _loop_in(code: Sequence[Instruction]) -> Loop:
    return next(step for step in code if type(step) is Loop)


def _widest(loop: Loop) -> int:
    """The most turns for one body. It leaves few over, and `verify` can tell it from the counts."""
    count, fitting = loop.count or 1, tuning.LONGEST_BODY // max(1, len(loop.body))
    if count * len(loop.body) <= tuning.LONGEST_UNROLLED:
        return 1  # it is also planned with no loop at all
    most = min(fitting, tuning.MOST_TURNS_IN_BODY, count // 2)
    possible = [turns for turns in range(most, 1, -1) if count // (count // turns) == turns]
    return min(possible[: 1 + most // 5], key=lambda turns: count % turns > 0, default=1)
