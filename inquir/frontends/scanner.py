"""Splits text into tokens, on demand, for the OpenQASM and `.inq` readers."""

import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import NamedTuple, TypeVar

from inquir import limits
from inquir.errors import InputError, Position
from inquir.files import Source

_Item = TypeVar("_Item")
_TOKEN = re.compile(
    r"""(?:[\s\ufeff]++|//[^\n]*+|/\*.*?\*/)*+
    (?: (?P<number>(?:[0-9][0-9_]*+\.?[0-9_]*+|\.[0-9][0-9_]*+)(?:[eE][-+]?[0-9]+)?\w*)
      | (?P<name>[^\W\d]\w*|\$[0-9]+)
      | (?P<string>"(?:[^"\\\n]|\\.)*+"|'[^'\n]*')
      | (?P<symbol>->|[=!<>]=|\*\*|&&|\|\||\+\+|<<|>>|/\*|.)
      | (?P<end>\Z) )""",
    re.VERBOSE | re.DOTALL,
)


class Place(NamedTuple):
    """An offset in a source; its line is worked out only if there is something to report."""

    source: Source
    offset: int

    @property
    def position(self) -> Position:
        return self.source.position(self.offset)

    def error(self, cause: str) -> InputError:
        return InputError(cause, self.position)


class Scanner:
    """`text` and `kind` describe the token that is up next."""

    def __init__(self, source: Source) -> None:
        self.source = source
        self._depth, self._deepest = 0, limits.NESTING.value
        self.jump(0)

    def jump(self, offset: int) -> None:
        found = _TOKEN.match(self.source.text, offset)
        assert found is not None and found.lastgroup is not None
        self.kind = found.lastgroup
        self.text = found[self.kind]
        self.previous_end = offset
        self.start, self._end = found.span(self.kind)

    @property
    def place(self) -> Place:
        return tuple.__new__(Place, (self.source, self.start))  # quicker than the constructor

    def take(self) -> str:
        text = self.text
        self.jump(self._end)
        return text

    def accept(self, text: str) -> bool:
        if self.text != text:
            return False
        self.jump(self._end)
        return True

    def expect(self, text: str) -> None:
        if not self.accept(text):
            raise self.unexpected(f"'{text}'", after_previous=text == ";")

    def name(self, what: str = "a name") -> str:
        if self.kind != "name":
            raise self.unexpected(what)
        return self.take()

    def integer(self, what: str = "a whole number") -> int:
        if not (self.text.isascii() and self.text.isdigit()):
            raise self.unexpected(what)
        if len(self.text) > 18:
            raise self.place.error("the number is too large")
        return int(self.take())

    def separated(self, item: Callable[[], _Item], closer: str) -> list[_Item]:
        """Items with commas between them, up to a closer that is left in place."""
        items = []
        while self.text != closer:
            items.append(item())
            if not self.accept(","):
                break
        return items

    def unexpected(self, wanted: str, *, after_previous: bool = False) -> InputError:
        """A missing `;` is reported on the line that lacks it, not on the next."""
        place = Place(self.source, self.previous_end) if after_previous else self.place
        if self.kind == "end":
            return Place(self.source, self.previous_end).error(
                f"expected {wanted}, but the file ends"
            )
        if self.text == "/*":
            return self.place.error("this comment is never closed")
        if "\ud800" <= self.text[0] <= "\udfff":
            return self.place.error("bytes that are not UTF-8 stand outside a comment")
        return place.error(f"expected {wanted}, but found {self.text[:40]!r}")

    @contextmanager
    def nested(self) -> Iterator[None]:
        self._depth += 1
        if self._depth > self._deepest:
            raise limits.NESTING.error(self.place.position)
        yield
        self._depth -= 1
