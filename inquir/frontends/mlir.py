"""Reads MLIR text, noting each operation's line so that later messages can name it."""

import re
from collections.abc import Sequence
from contextlib import suppress
from functools import cached_property
from typing import Any

from xdsl.context import Context
from xdsl.dialects.builtin import (
    ArrayAttr,
    FileLineColLoc,
    FusedLoc,
    IntAttr,
    LocationAttr,
    ModuleOp,
    NoneAttr,
    StringAttr,
    UnknownLoc,
    f64,
)
from xdsl.ir import BlockArgument, Operation, SSAValue
from xdsl.parser import Parser
from xdsl.utils.exceptions import ParseError
from xdsl.utils.lexer import Span
from xdsl.utils.mlir_lexer import MLIRLexer, MLIRToken, MLIRTokenKind, StringLiteral

from inquir import limits
from inquir.dialects.locations import Lines, locate
from inquir.errors import InputError, InquirError, Position
from inquir.files import Source, with_plain_spaces
from inquir.frontends.kernels import keep_argument_names

_UP_TO_BAD_STRING = re.compile(
    r'(?:[^"/]++|//[^\n]*+|/|"(?:[^"\\\n\v\f]++|\\["nt\\]|\\[0-9a-fA-F]{2})*+")*+'
)

_BARE_WHILE = re.compile(r"\bscf\.while\s*\Z")
_LOCATION_ALIAS = re.compile(r"(#[\w$.-]++)\s*+=\s*+(?=loc\b)")


class _TextLexer(MLIRLexer):
    """xDSL and MLIR print "é" as "\\C3\\A9", which xDSL's own lexer takes for bytes."""

    def _lex_string_literal(self, start_pos: int) -> MLIRToken:
        token = super()._lex_string_literal(start_pos)
        if token.kind is MLIRTokenKind.BYTES_LIT:
            with suppress(UnicodeDecodeError):
                StringLiteral.from_span(token.span).bytes_contents.decode()
                return MLIRToken(MLIRTokenKind.STRING_LIT, token.span)
        return token


class _LocatingParser(Parser):
    """xDSL's parser, made to locate every operation and to take more of MLIR's syntax."""

    def __init__(self, context: Context, source: Source, keep_locations: bool) -> None:
        self._source, self._keep_locations = source, keep_locations
        self._text, self._lines = source.text, Lines(source.name, source.text)
        self._depth, self._deepest = 0, limits.NESTING.value
        self._aliased: dict[str, LocationAttr] = {}
        self.numbered: dict[BlockArgument, str] = {}
        """The angles that are arguments with names such as `%theta_1`, which xDSL cuts short."""
        super().__init__(context, source.text, source.name)
        self._parser_state.lexer = _TextLexer(self.lexer.input)
        self._resume_from(0)

    def parse_operation(self) -> Operation:
        start = self.pos
        self._depth += 1
        if self._depth > self._deepest:
            raise limits.NESTING.error(self._source.position(start))
        op = super().parse_operation()
        self._depth -= 1
        if isinstance(op.location, UnknownLoc) or not self._keep_locations:
            op.location = self._lines.at(start)
        return op

    def _register_ssa_definition(self, name: str, values: Sequence[SSAValue], span: Span) -> None:
        super()._register_ssa_definition(name, values, span)
        for value in values:
            if type(value) is BlockArgument and value.type == f64:
                self.numbered |= {} if value.name_hint in (name, None) else {value: name}

    def parse_comma_separated_list(self, delimiter: Any, parse: Any, context_msg: str = "") -> Any:
        """MLIR leaves the brackets out of an `scf.while` that has no operands."""
        if self._current_token.kind is MLIRTokenKind.COLON and _BARE_WHILE.search(
            self._text, max(0, self.pos - 80), self.pos
        ):
            return []
        return super().parse_comma_separated_list(delimiter, parse, context_msg)

    def _parse_location(self) -> LocationAttr:
        """Adds what MLIR prints and xDSL lacks: aliases defined later, ranges and metadata."""
        start, token = self.pos, self._current_token
        if token.kind is MLIRTokenKind.HASH_IDENT and token.text not in self.attribute_aliases:
            return self._later_alias(token.text)
        if self.parse_optional_keyword("fused"):
            if self.parse_optional_punctuation("<"):
                self.parse_attribute()
                self.parse_punctuation(">")
            parts = self.parse_comma_separated_list(self.Delimiter.SQUARE, self._parse_location)
            return FusedLoc(ArrayAttr(parts), NoneAttr())
        file = self.parse_optional_str_literal()
        if file is None or not self.parse_optional_punctuation(":"):
            self._resume_from(start)
            return super()._parse_location()
        line = self.parse_integer()
        column = self.parse_integer() if self.parse_optional_punctuation(":") else 0
        if self.parse_optional_keyword("to"):
            self.parse_optional_integer()
            self.parse_punctuation(":")
            self.parse_integer()
        return FileLineColLoc(StringAttr(file), IntAttr(line), IntAttr(column))

    @cached_property
    def _alias_offsets(self) -> dict[str, int]:
        found = _LOCATION_ALIAS.finditer(with_plain_spaces(self._text))
        return {alias[1]: alias.end() for alias in found}

    def _later_alias(self, name: str) -> LocationAttr:
        if name not in self._alias_offsets:
            self.raise_error(f"the location {name} is not defined")
        end = self._current_token.span.end
        if name not in self._aliased:
            self._resume_from(self._alias_offsets[name])
            self._aliased[name] = self.expect(self.parse_optional_location, "expected a location")
        self._resume_from(end)
        return self._aliased[name]


def read_mlir(
    source: Source, context: Context, *, implicit_module: bool = True, keep_locations: bool = True
) -> ModuleOp:
    """Parses a module. Without `keep_locations`, any `loc` gives way to the line in this text."""
    text = source.text if source.text.isascii() else with_plain_spaces(source.text)
    plain = Source(text, source.name)
    if not text.isascii() and (stray := plain.first_stray_byte()):
        raise InputError("bytes that are not UTF-8 stand outside a comment", stray)
    # xDSL's lexer takes exponential time to give up on a malformed string.
    if (end := _UP_TO_BAD_STRING.match(text)) and end.end() < len(text):
        cause = "this string is not closed on its line, or has an unknown escape"
        raise InputError(cause, source.position(end.end()))
    parser: _LocatingParser | None = None

    def reached() -> Position:
        return plain.position(parser.pos) if parser else Position(source.name, 1)

    try:
        parser = _LocatingParser(context, plain, keep_locations)
        module = parser.parse_module(implicit_module)
    except ParseError as error:
        where = error.span.get_location()
        # One of xDSL's messages has a placeholder that it never fills in.
        cause = error.msg.replace("{first_char}", repr(error.span.text[:1]))
        raise InputError(cause, Position(source.name, where.line, where.col)) from None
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
    if parser.numbered:
        keep_argument_names(module, parser.numbered)
    return module
