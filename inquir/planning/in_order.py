"""Schedules jobs on nodes that each do one thing at a time.

Jobs are taken in an order of priority, and each goes into the first gap that fits it. Packing the
result again from its end, and then from its start, can only shorten it (Li and Willis, 1992).
"""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from inquir.planning import tuning

Waits = list[tuple[int, float]]
"""Other jobs, each with the time that has to pass between the two."""


class Job(NamedTuple):
    nodes: tuple[int, ...]
    duration: float
    after: Waits
    """Only jobs that come earlier in the list."""


class _Calendar:
    """The stretches in which a node is busy, with those that touch joined."""

    def __init__(self) -> None:
        self._starts, self._ends = list[float](), list[float]()

    def first_gap(self, start: float, duration: float) -> float:
        at = bisect_right(self._ends, start)
        while at < len(self._starts) and self._starts[at] < start + duration:
            start, at = self._ends[at], at + 1
        return start

    def book(self, start: float, end: float) -> None:
        first = last = bisect_right(self._ends, start)
        if first and self._ends[first - 1] == start:
            first -= 1
            start = self._starts[first]
        if last < len(self._starts) and self._starts[last] == end:
            end, last = self._ends[last], last + 1
        self._starts[first:last], self._ends[first:last] = [start], [end]


def good_orders(jobs: list[Job]) -> tuple[list[int], list[int]]:
    """Two orders of one schedule: with every job as early as it can be, and as late."""
    forwards, backwards = [job.after for job in jobs], [Waits() for _ in jobs]
    for index, job in enumerate(jobs):
        for other, lag in job.after:
            backwards[other].append((index, lag))
    numbers, remaining = range(len(jobs)), [0.0] * len(jobs)
    for index in reversed(numbers):
        longest = max((remaining[other] + lag for other, lag in backwards[index]), default=0)
        remaining[index] = longest + jobs[index].duration

    def from_the_end(ends: list[float]) -> list[float]:
        return _packed(jobs, _falling(reversed(numbers), ends), backwards)

    def improved(order: Sequence[int]) -> list[float]:
        ends = _packed(jobs, order, forwards)
        for _ in range(max(1, min(tuning.MOST_REPACKINGS, tuning.JOBS_REPACKED // len(jobs)))):
            before, ends = max(ends), _packed(jobs, _falling(numbers, from_the_end(ends)), forwards)
            if max(ends) >= before:
                break
        return ends

    ends = min(map(improved, (numbers, _falling(numbers, remaining))), key=max)
    return sorted(numbers, key=ends.__getitem__), _falling(numbers, from_the_end(ends))


def _falling(jobs: Iterable[int], times: list[float]) -> list[int]:
    """Ties keep their order, so that jobs which take no time stay after what they wait for."""
    return sorted(jobs, key=lambda job: -times[job])


def _packed(jobs: list[Job], order: Sequence[int], waits: list[Waits]) -> list[float]:
    """When each job ends."""
    calendars, ends = defaultdict[int, _Calendar](_Calendar), [0.0] * len(jobs)
    for index in order:
        nodes, duration, _ = jobs[index]
        start, tried = max([ends[other] + lag for other, lag in waits[index]], default=0), -1.0
        while duration and start != tried:
            tried = start
            for node in nodes:
                start = calendars[node].first_gap(start, duration)
        ends[index] = start + duration
        for node in nodes if duration else ():
            calendars[node].book(start, ends[index])
    return ends
