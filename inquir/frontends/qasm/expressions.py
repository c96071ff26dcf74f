"""The expressions of OpenQASM, parsed into trees."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from inquir.frontends.qasm.operators import REAL_DIVISION
from inquir.frontends.qasm.values import DURATION, FLOAT, INT, UNKNOWN, Type, Value
from inquir.frontends.scanner import Place, Scanner


class Name(NamedTuple):
    place: Place
    name: str


class Unary(NamedTuple):
    place: Place
    symbol: str
    operand: "Expression"


class Link(NamedTuple):
    """An operator and its right operand, with the offsets of that operand's text."""

    symbol: str
    operand: "Expression"
    start: int
    end: int


class Chain(NamedTuple):
    """Binary operators applied from left to right, so that a long sum needs no recursion."""

    place: Place
    first: "Expression"
    links: list[Link]


class TypeName(NamedTuple):
    kind: str
    width: "Expression | None" = None


class Cast(NamedTuple):
    place: Place
    target: TypeName
    operand: "Expression"


class Function(NamedTuple):
    place: Place
    name: str
    arguments: list["Expression"]


class Range(NamedTuple):
    """A range such as `0:2:8`, which includes both of its ends."""

    first: "Expression | None"
    step: "Expression | None"
    last: "Expression | None"


class Indexed(NamedTuple):
    """`a[i, j][k]` has the subscripts `[[i, j], [k]]`."""

    place: Place
    base: "Expression"
    subscripts: list[list["Selection"]]


class Membership(NamedTuple):
    """`item in {a, b}`, or in a range."""

    place: Place
    item: "Expression"
    members: "Range | list[Expression]"


class Measurement(NamedTuple):
    place: Place
    qubits: "Expression"


Expression = Value | Name | Unary | Chain | Cast | Function | Indexed | Membership | Measurement
Selection = Expression | Range | list[Expression]

SCALAR_TYPES = ("bit", "bool", "int", "uint", "float", "angle", "duration", "stretch")
_UNARY, _POWER = 12, 13
_LEVELS = ("++", "||", "&&", "|", "^", "&", "== !=", "< <= > >= in", "<< >>", "+ -", "* / %")
_CLASSICAL = {
    **{symbol: level for level, symbols in enumerate(_LEVELS, 1) for symbol in symbols.split()},
    "**": _POWER,
}
_REAL = {symbol: _CLASSICAL[symbol] for symbol in ("+", "-", "*", "/", "**")} | {"^": _POWER}
_NANOSECONDS = {"dt": None, "ns": 1, "us": 1e3, "\u00b5s": 1e3, "μs": 1e3, "ms": 1e6, "s": 1e9}
_NUMBER_AND_UNIT = re.compile(r"([0-9_.]+(?:[eE][-+]?[0-9]+)?)(\w*)")
_PLAIN_INDEX = re.compile(r"\[([0-9]{1,9})\]")
_BIT_STRING = re.compile(r"[01]+(_[01]+)*")


def names_in(expression: Selection | None) -> Iterator[Name]:
    parts: list[Selection | None] = []
    match expression:
        case Name():
            yield expression
        case Unary(_, _, operand) | Measurement(_, operand):
            parts = [operand]
        case Cast(_, target, operand):
            parts = [target.width, operand]
        case Membership(_, item, members):
            parts = [item, members]
        case Chain(_, first, links):
            parts = [first, *(link.operand for link in links)]
        case Function(_, _, arguments):
            parts = [*arguments]
        case Indexed(_, base, subscripts):
            parts = [base, *(part for subscript in subscripts for part in subscript)]
        case Range() | list():
            parts = [*expression]
    for part in parts:
        yield from names_in(part)


class ExpressionParser:
    """Parses by operator precedence. With `real` it reads OpenQASM 2's angles: `^` is a power."""

    def __init__(self, scanner: Scanner, version: int, *, real: bool) -> None:
        self._scanner, self._version, self._real = scanner, version, real
        self._precedence = _REAL if real else _CLASSICAL

    def expression(self, weakest: int = 0) -> Expression:
        scanner = self._scanner
        place, first, links = scanner.place, self._term(), list[Link]()
        while (strength := self._precedence.get(scanner.text, 0)) > weakest:
            symbol, start = scanner.take(), scanner.start
            if symbol == "in":
                item = Chain(place, first, links) if links else first
                first, links = Membership(place, item, self._members()), []
                continue
            if strength == _POWER:
                with scanner.nested():
                    symbol, operand = "**", self.expression(_UNARY)
            else:
                operand = self.expression(strength)
            symbol = REAL_DIVISION if self._real and symbol == "/" else symbol
            links.append(Link(symbol, operand, start, scanner.previous_end))
        return Chain(place, first, links) if links else first

    def _members(self) -> Range | list[Expression]:
        scanner = self._scanner
        place, bracketed = scanner.place, scanner.accept("[")
        members = self.selection()
        if not isinstance(members, Range | list):
            raise place.error("expected a set or a range, such as {0, 3} or [0:3]")
        if bracketed:
            scanner.expect("]")
        return members

    def enclosed(self, opener: str, closer: str) -> Expression:
        with self._scanner.nested():
            self._scanner.expect(opener)
            inner = self.expression()
            self._scanner.expect(closer)
        return inner

    def listed(self, opener: str, closer: str) -> list[Expression]:
        with self._scanner.nested():
            self._scanner.expect(opener)
            items = self._scanner.separated(self.expression, closer)
            self._scanner.expect(closer)
        return items

    def size(self) -> Expression | None:
        return self.enclosed("[", "]") if self._scanner.text == "[" else None

    def operand(self) -> Expression:
        """A name, perhaps with subscripts."""
        place = self._scanner.place
        return self._indexed(place, Name(place, self._scanner.name("a register")))

    def selection(self) -> Selection:
        scanner = self._scanner
        if self._version == 2:
            return self.expression()
        if scanner.text == "{":
            return self.listed("{", "}")
        first = None if scanner.text == ":" else self.expression()
        if first is not None and scanner.text != ":":
            return first
        scanner.expect(":")
        second = None if scanner.text in (":", "]", ",") else self.expression()
        if not scanner.accept(":"):
            return Range(first, None, second)
        return Range(first, second, None if scanner.text in ("]", ",") else self.expression())

    def _indexed(self, place: Place, base: Expression) -> Expression:
        scanner = self._scanner
        if scanner.text != "[":
            return base
        subscripts: list[list[Selection]] = []
        if found := _PLAIN_INDEX.match(scanner.source.text, scanner.start):
            subscripts.append([Value(INT, int(found[1]))])
            scanner.jump(found.end())
        while scanner.accept("["):
            with scanner.nested():
                subscripts.append([self.selection()])
                while scanner.accept(",") and scanner.text != "]":
                    subscripts[-1].append(self.selection())
            scanner.expect("]")
        return Indexed(place, base, subscripts)

    def _term(self) -> Expression:
        scanner = self._scanner
        if scanner.kind == "number":
            return self._number()
        place = scanner.place
        if scanner.text in ("-", "+") or (not self._real and scanner.text in ("!", "~")):
            with scanner.nested():
                return Unary(place, scanner.take(), self.expression(_UNARY))
        if scanner.text == "(":
            return self._indexed(place, self.enclosed("(", ")"))
        if scanner.kind == "string" and self._version == 3:
            return self._bit_string()
        return self._indexed(place, self._named(place, scanner.name("an expression")))

    def _named(self, place: Place, name: str) -> Expression:
        if self._version == 2 and name == "measure":
            raise place.error("'= measure' belongs to OpenQASM 3, but this file is version 2")
        if self._version == 3:
            if name in SCALAR_TYPES:
                return Cast(place, TypeName(name, self.size()), self.enclosed("(", ")"))
            if name == "measure":
                return Measurement(place, self.operand())
            if name == "durationof":
                return self._skip_timed_block()
            if name == "complex":
                raise place.error("'complex' is not supported")
        if self._scanner.text == "(":
            return Function(place, name, self.listed("(", ")"))
        return Name(place, name)

    def _skip_timed_block(self) -> Value:
        """`durationof` does not run its statements, and only a device knows their duration."""
        scanner, depth = self._scanner, 1
        scanner.expect("(")
        while depth:
            if scanner.kind == "end":
                raise scanner.unexpected("')'")
            depth += {"(": 1, ")": -1}.get(scanner.take(), 0)
        return Value(DURATION, UNKNOWN)

    def _bit_string(self) -> Value:
        place, text = self._scanner.place, self._scanner.take()[1:-1]
        if not _BIT_STRING.fullmatch(text):
            raise place.error("a bit string holds only 0 and 1")
        return Value(Type("bit", len(text) - text.count("_")), int(text, 2))

    def _number(self) -> Value:
        scanner = self._scanner
        start, text = scanner.start, scanner.take()
        try:
            if text[:2].lower() in ("0x", "0b", "0o"):
                return Value(INT, int(text, 0))
            found = _NUMBER_AND_UNIT.fullmatch(text)
            number, unit = found.groups() if found else (text, "")
            if not unit and self._version == 3 and scanner.text in (*_NANOSECONDS, "im"):
                unit = scanner.take()
            if unit in _NANOSECONDS and self._version == 3:
                scale = _NANOSECONDS[unit]
                return Value(DURATION, UNKNOWN if scale is None else float(number) * scale)
            if unit == "im":
                raise Place(scanner.source, start).error("'complex' numbers are not supported")
            is_whole = text.replace("_", "").isdigit()
            return Value(INT, int(text)) if is_whole else Value(FLOAT, float(text))
        except ValueError:
            cause = f"cannot read the number '{text[:40]}'"
            raise Place(scanner.source, start).error(cause) from None
