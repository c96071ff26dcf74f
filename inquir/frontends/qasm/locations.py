"""The lines and columns of many statements, for a fraction of what `Source.position` costs."""

from bisect import bisect_right
from collections.abc import Iterable, Iterator
from itertools import accumulate

from xdsl.dialects.builtin import FileLineColLoc

from inquir.dialects.building import location_at
from inquir.files import Source


class Lines:
    def __init__(self, source: Source) -> None:
        self._file = source.name
        self._starts = [0, *accumulate(len(line) + 1 for line in source.text.split("\n"))]

    def locations(self, offsets: Iterable[int]) -> Iterator[FileLineColLoc]:
        for offset in offsets:
            number = bisect_right(self._starts, offset)
            yield location_at(self._file, number, offset - self._starts[number - 1] + 1)
