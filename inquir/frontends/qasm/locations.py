"""The lines and columns of many statements, for a fraction of what `Source.position` costs."""

from bisect import bisect_right
from collections.abc import Iterable, Iterator
from itertools import accumulate

from xdsl.dialects.builtin import FileLineColLoc, IntAttr

from inquir.dialects.building import text_attr
from inquir.files import Source


class Lines:
    def __init__(self, source: Source) -> None:
        self._file = text_attr(source.name)
        self._starts = [0, *accumulate(len(line) + 1 for line in source.text.split("\n"))]
        self._columns: dict[int, IntAttr] = {}

    def locations(self, offsets: Iterable[int]) -> Iterator[FileLineColLoc]:
        """As in `dialects/building.py`, xDSL's checked constructors are too slow for each gate."""
        starts, columns, new, fill = self._starts, self._columns, object.__new__, object.__setattr__
        for offset in offsets:
            number = bisect_right(starts, offset)
            if (column := offset - starts[number - 1] + 1) not in columns:
                columns[column] = IntAttr(column)
            location, line = new(FileLineColLoc), new(IntAttr)
            fill(line, "data", number)
            fill(location, "filename", self._file)
            fill(location, "line", line)
            fill(location, "column", columns[column])
            yield location
