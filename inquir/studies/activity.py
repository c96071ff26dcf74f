"""What a timed run says about a machine: the load on each part, and the critical path."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any

from inquir.analysis.cost.timeline import Event
from inquir.errors import Position
from inquir.flat import instructions as ins
from inquir.flat.instructions import Instruction
from inquir.runtime.program import Program

PAIRS, GATES, MEASUREMENT, MESSAGES = CATEGORIES = (
    "pair generation",
    "gates",
    "measurement",
    "messages",
)
_CATEGORY: dict[type[Instruction], str] = {
    ins.GenEnt: PAIRS,
    **dict.fromkeys((ins.Apply, ins.Init), GATES),
    **dict.fromkeys((ins.Measure, ins.EntSwap), MEASUREMENT),
    **dict.fromkeys((ins.Send, ins.Recv), MESSAGES),
}
Part = tuple[int, ...]
"""A node, or the two ends of a link."""


def part_name(part: Part) -> str:
    return f"node {part[0]}" if len(part) == 1 else f"link {part[0]}-{part[1]}"


def part_of(step: Instruction) -> Part:
    return tuple(sorted((step.node, step.peer))) if type(step) is ins.GenEnt else (step.node,)


@dataclass
class Activity:
    end: float = 0
    spans: dict[Part, dict[str, list[tuple[float, float]]]] = field(default_factory=dict)
    """When each part is busy, by category."""
    finishes: dict[int, list[float]] = field(default_factory=dict)
    """When each node's operations end."""
    critical: Counter[tuple[Part, str]] = field(default_factory=Counter)
    """The time that each part spends on the critical path, by category; it adds up to `end`."""
    placement: dict[int, list[str]] = field(default_factory=dict)
    start_sites: dict[tuple[int, int], str] = field(default_factory=dict)
    """The qubit of the circuit that starts at each node and site."""
    pairs: Counter[Part] = field(default_factory=Counter)
    pairs_by_line: Counter[Position] = field(default_factory=Counter)
    is_shortened: bool = False
    """Whether the times are those of a copy with fewer turns. The pairs are those of all turns."""

    def critical_by_part(self) -> list[tuple[Part, float]]:
        return _totals((part, time) for (part, _), time in self.critical.items())

    def critical_by_category(self) -> list[tuple[str, float]]:
        return _totals((category, time) for (_, category), time in self.critical.items())


def _totals(times: Iterable[tuple[Any, int]]) -> list[tuple[Any, float]]:
    """The sum for each key, longest first."""
    totals = Counter[Any]()
    for key, time in times:
        totals[key] += time
    return list(totals.most_common())


def activity_of(events: list[Event], whole: Program | None = None) -> Activity:
    """Sums up a run. If it is that of a copy with fewer turns, `whole` is the program itself."""
    found = Activity(is_shortened=whole is not None)
    _count(found, _with_turns(whole) if whole else ((event.step, 1) for event in events))
    for step, start, end, *_ in events:
        part = part_of(step)
        found.finishes.setdefault(step.node, []).append(end)
        if step.node == part[0]:  # a pair is told from both ends
            spans = found.spans.setdefault(part, {})
            spans.setdefault(_CATEGORY[type(step)], []).append((start, end))
    # A message that nobody reads does not count towards the time, nor does what could be put off.
    counted = (
        event for event in events if type(event.step) is not ins.Send and not event.is_delayed
    )
    last = max(counted, key=lambda event: event.end, default=None)
    found.end = last.end if last else 0
    while last is not None:
        before = events[last.cause] if last.cause >= 0 else None
        # A gap before an event is a message on its way, and is counted with the receive.
        time = last.end - (before.end if before else 0)
        found.critical[part_of(last.step), _CATEGORY[type(last.step)]] += time  # type: ignore[assignment]
        last = before
    return found


def _count(found: Activity, steps: Iterable[tuple[Instruction, int]]) -> None:
    for step, times in steps:
        if type(step) is ins.GenEnt and step.node < step.peer:
            found.pairs[part_of(step)] += times
            if (at := step.position) and at.line:
                found.pairs_by_line[Position(at.file, at.line)] += times
        elif type(step) is ins.Init and step.slot:
            found.placement.setdefault(step.node, []).append(step.slot)
            if step.pool.site is not None:
                found.start_sites[step.node, step.pool.site] = step.slot


def _with_turns(program: Program) -> Iterator[tuple[Instruction, int]]:
    """Each instruction with how often it runs, if a loop on a measurement takes one turn."""
    for code in program.code:
        turns = [1] * len(code)
        for end, step in enumerate(code):
            if type(step) is ins.Again and step.count:
                turns[step.head : end] = [step.count * each for each in turns[step.head : end]]
        yield from zip(code, turns)
