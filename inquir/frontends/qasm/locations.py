"""The lines and columns of many statements, for a fraction of what `Source.position` costs."""

from bisect import bisect_right
from collections.abc import Iterable, Iterator
from itertools import accumulate

from inquir.dialects.locations import IrOrigin, location_at
from inquir.files import Source
from inquir.frontends.scanner import Place


class Locations:
    def __init__(self) -> None:
        self._line_starts: dict[str, list[int]] = {}

    def of(self, place: Place) -> IrOrigin:
        (origin,) = self.at(place.source, [place.offset])
        return origin

    def at(self, source: Source, offsets: Iterable[int]) -> Iterator[IrOrigin]:
        if (starts := self._line_starts.get(source.name)) is None:
            lengths = (len(line) + 1 for line in source.text.split("\n"))
            starts = self._line_starts[source.name] = [0, *accumulate(lengths)]
        for offset in offsets:
            number = bisect_right(starts, offset)
            yield IrOrigin(location_at(source.name, number, offset - starts[number - 1] + 1))
