"""Writes detectors for Stim, which numbers them in the order in which they come."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import groupby, zip_longest
from math import isclose
from typing import NamedTuple

import stim

from inquir import limits
from inquir.errors import InputError
from inquir.flat.counters import slot_at
from inquir.support.registers import split_slot

Point = Sequence[float]


class OutOfOrderError(InputError):
    def __init__(self) -> None:
        cause = "the detectors of this loop do not follow each other evenly from turn to turn"
        super().__init__(f"{cause}, so Stim needs it unrolled, and it is too long for that")


class Detector(NamedTuple):
    slot: str
    counters: Mapping[str, float]
    """The turn of each loop around it that is being written."""

    def number(self, later: str | None = None) -> int:
        """Its number, or that in the next turn of the loop with the counter `later`."""
        counters = {name: turn + (name == later) for name, turn in self.counters.items()}
        return split_slot(slot_at(self.slot, counters))[1]


class Mark(NamedTuple):
    """How far the detectors have come at the start of a turn."""

    written: int
    number: int
    offset: Point


class Detectors:
    """Writes `DETECTOR` lines in the order of their numbers, with the source's coordinates."""

    def __init__(self, coordinates: str) -> None:
        try:
            self._source = stim.Circuit(coordinates)
        except (ValueError, IndexError, TypeError) as error:
            raise InputError(f"the program's coordinates are no Stim circuit: {error}") from None
        self._written, self._number = list[Detector](), 0
        self._offset: Point = ()
        """What `SHIFT_COORDS` has added up to."""

    def qubit_coordinates(self) -> dict[str, list[str]]:
        found = self._source.get_final_qubit_coordinates()
        return {f"q[{index}]": list(map(_text, point)) for index, point in found.items()}

    def _points(self, indices: Iterable[int]) -> dict[int, Point]:
        """Stim is asked for one run of numbers at a time, since it miscounts turns over a gap."""
        count, points = self._source.num_detectors, dict[int, Point]()
        known = sorted({index for index in indices if index < count})
        for _, run in groupby(enumerate(known), lambda each: each[1] - each[0]):
            points |= self._source.get_detector_coordinates([index for _, index in run])
        return points

    def lines(self, detectors: Iterable[tuple[Detector, str]]) -> Iterator[str]:
        """Each comes with its targets. A number that is left out gets an empty detector."""
        by_index = {detector.number(): (detector, targets) for detector, targets in detectors}
        points = self._points(by_index)
        for index, (detector, targets) in sorted(by_index.items()):
            if index < self._number:
                raise OutOfOrderError
            limits.BITS.enforce(gap := index - self._number)
            yield from ["DETECTOR"] * gap
            point = points.get(index, ())
            yield f"DETECTOR{_arguments(_sum(point, self._offset, -1)[: len(point)])}{targets}"
            self._written.append(detector)
            self._number = index + 1

    def mark(self) -> Mark:
        return Mark(len(self._written), self._number, self._offset)

    def repeat(self, mark: Mark, counter: str | None, count: int) -> list[str]:
        """Makes the turn since the mark stand for so many, and gives the lines that must end it."""
        own, period = self._written[mark.written :], self._number - mark.number
        if any(each.number(counter) != each.number() + period for each in own):
            raise OutOfOrderError
        indices = [each.number() for each in own]
        points = self._points(i + turn * period for i in indices for turn in (0, 1, count - 1))
        moves = [
            _sum(points.get(i + turns * period, ()), points.get(i, ()), -1, 1 / turns)
            for i in indices
            for turns in (1, count - 1)
        ]
        shift = max(moves, key=len, default=())
        if not all(isclose(a, b, abs_tol=1e-6) for move in moves for a, b in zip(move, shift)):
            raise OutOfOrderError
        rest = _sum(shift, _sum(self._offset, mark.offset, -1), -1)
        self._number, self._offset = mark.number + count * period, _sum(mark.offset, shift, count)
        return [f"SHIFT_COORDS{_arguments(rest)}"] * any(rest)


def _sum(first: Point, second: Point, times: float, scale: float = 1) -> Point:
    return [scale * (a + times * b) for a, b in zip_longest(first, second, fillvalue=0.0)]


def _text(number: float) -> str:
    return f"{number + 0.0:.15g}"


def _arguments(point: Point) -> str:
    return f"({', '.join(map(_text, point))})" * bool(point)
