"""Reads MLIR text, noting each operation's line so that later messages can name it."""

import re
from bisect import bisect_right

from xdsl.context import Context
from xdsl.dialects.builtin import ModuleOp, UnknownLoc
from xdsl.ir import Operation
from xdsl.parser import Parser
from xdsl.utils.exceptions import ParseError

from inquir import limits
from inquir.dialects.building import locate
from inquir.errors import InputError, InquirError, Position
from inquir.files import Source, with_plain_spaces

_UP_TO_BAD_STRING = re.compile(
    r'(?:[^"/]++|//[^\n]*+|/|"(?:[^"\\\n\v\f]++|\\["nt\\]|\\[0-9a-fA-F]{2})*+")*+'
)


class _LocatingParser(Parser):
    def __init__(self, context: Context, data: bytes, name: str) -> None:
        self._name = name
        self._line_starts = [0, *(found.end() for found in re.finditer(b"\n", data))]
        self._depth, self._deepest = 0, limits.NESTING.value
        super().__init__(context, data, name)

    def position(self, offset: int) -> Position:
        line = bisect_right(self._line_starts, offset)
        return Position(self._name, line, offset - self._line_starts[line - 1] + 1)

    def parse_operation(self) -> Operation:
        position = self.position(self.pos)
        self._depth += 1
        if self._depth > self._deepest:
            raise limits.NESTING.error(position)
        op = super().parse_operation()
        self._depth -= 1
        if isinstance(op.location, UnknownLoc):
            locate(op, position)
        return op


def read_mlir(source: Source, context: Context, *, implicit_module: bool = True) -> ModuleOp:
    text = source.text if source.text.isascii() else with_plain_spaces(source.text)
    data = text.encode("utf-8", "replace")
    # xDSL's lexer takes exponential time to give up on a malformed string.
    if (end := _UP_TO_BAD_STRING.match(text)) and end.end() < len(text):
        cause = "this string is not closed on its line, or has an unknown escape"
        raise InputError(cause, source.position(end.end()))
    parser: _LocatingParser | None = None

    def reached() -> Position:
        return parser.position(parser.pos) if parser else Position(source.name, 1)

    try:
        parser = _LocatingParser(context, data, source.name)
        module = parser.parse_module(implicit_module)
    except ParseError as error:
        where = error.span.get_location()
        raise InputError(error.msg, Position(source.name, where.line, where.col)) from None
    except InquirError:
        raise
    except RecursionError:
        raise limits.NESTING.error(reached()) from None
    except Exception as error:
        # xDSL's parser lets many kinds of exception through on malformed attributes.
        cause = str(error).strip() or type(error).__name__
        raise InputError(cause, reached()) from None
    if isinstance(module.location, UnknownLoc):
        locate(module, Position(source.name))
    return module
