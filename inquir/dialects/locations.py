"""Where operations and instructions stand in their source."""

from bisect import bisect_right
from dataclasses import dataclass
from functools import lru_cache
from itertools import accumulate

from xdsl.dialects.builtin import FileLineColLoc, IntAttr, LocationAttr, UnknownLoc
from xdsl.ir import Operation

from inquir.dialects.attributes import text_attr
from inquir.errors import Position
from inquir.flat.instructions import Origin

UNKNOWN_LOCATION: LocationAttr = UnknownLoc()
_new, _fill = object.__new__, object.__setattr__


@lru_cache(maxsize=256)
def _number_attr(number: int) -> IntAttr:
    attribute = _new(IntAttr)
    _fill(attribute, "data", number)
    return attribute


def location_at(file: str, line: int, column: int) -> FileLineColLoc:
    """Skips the constructors' checks, since a reader makes one location for every gate."""
    location = _new(FileLineColLoc)
    _fill(location, "filename", text_attr(file))
    _fill(location, "line", _number_attr(line))
    _fill(location, "column", _number_attr(column))
    return location


class Lines:
    """Gives the locations of many offsets in a text, much more quickly than `Source.position`."""

    def __init__(self, file: str, text: str) -> None:
        self._file = file
        self._starts = [0, *accumulate(len(line) + 1 for line in text.split("\n"))]

    def at(self, offset: int) -> FileLineColLoc:
        line = bisect_right(self._starts, offset)
        return location_at(self._file, line, offset - self._starts[line - 1] + 1)


def locate(op: Operation, position: Position) -> None:
    op.location = location_at(*position)


def _position_at(location: LocationAttr) -> Position | None:
    if isinstance(location, FileLineColLoc):
        return Position(location.filename.data, location.line.data, location.column.data)
    return None


def position_of(op: Operation | None) -> Position | None:
    """Where the operation, or else the nearest one around it, stands in its source."""
    while op is not None:
        if (position := _position_at(op.location)) is not None:
            return position
        op = op.parent_op()
    return None


@dataclass(slots=True, eq=False)
class IrOrigin(Origin):
    """What the IR knows of an instruction, and the flat form only passes on."""

    location: LocationAttr
    around: Position | None = None
    """Where the enclosing operation stands, for a location that names no line."""
    op: Operation | None = None
    """The operation itself, where its attributes or, for another dialect, all of it is needed."""

    @property
    def position(self) -> Position | None:
        return _position_at(self.location) or self.around
