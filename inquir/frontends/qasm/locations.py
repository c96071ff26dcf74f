"""Where statements stand, in a file or in any of those that it includes."""

from collections.abc import Iterable, Iterator

from inquir.dialects.locations import IrOrigin, Lines
from inquir.files import Source
from inquir.frontends.scanner import Place


class Locations:
    def __init__(self) -> None:
        self._lines: dict[str, Lines] = {}

    def of(self, place: Place) -> IrOrigin:
        (origin,) = self.at(place.source, [place.offset])
        return origin

    def at(self, source: Source, offsets: Iterable[int]) -> Iterator[IrOrigin]:
        if source.name not in self._lines:
            self._lines[source.name] = Lines(source.name, source.text)
        return map(IrOrigin, map(self._lines[source.name].at, offsets))
