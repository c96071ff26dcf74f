"""Formulas as text, such as `2.0*theta[0] + sin(phi)`. An odd name stands in JSON's quotes."""

import json
import math
import re
from collections.abc import Callable, Mapping

from inquir.errors import InputError
from inquir.gates.angles import FUNCTIONS, Angle, Atom, Formula, applied, parameter

_NAME = r"[^\W\d]\w*(?:\[[0-9]+\])*"
_TOKEN = re.compile(
    rf"""\s*+(?: (?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?) | (?P<name>{_NAME})
               | (?P<quoted>"(?:[^"\\\n]|\\.)*+") | (?P<symbol>\*\*|.|\Z) )""",
    re.VERBOSE | re.DOTALL,
)
_DEEPEST = 150


def name_text(name: str) -> str:
    return name if re.fullmatch(_NAME, name) else json.dumps(name)


def angle_text(
    angle: Angle, name: Callable[[str], str] = name_text, forms: Mapping[str, str] | None = None
) -> str:
    """`forms` has a format for each function that another language spells its own way."""
    if not isinstance(angle, Formula):
        return repr(float(angle))

    def operand(part: Angle) -> str:
        text = angle_text(part, name, forms)
        return text if re.fullmatch(r"[\w.\[\]]+", text) else f"({text})"

    def atom_text(atom: Atom) -> str:
        if isinstance(atom, str):
            return name(atom)
        function, arguments = atom
        if function in FUNCTIONS:
            form = (forms or {}).get(function, f"{function}({{}})")
            return form.format(angle_text(arguments[0], name, forms))
        return (forms or {}).get(function, f"{{}}{function}{{}}").format(*map(operand, arguments))

    terms = []
    for atom, factor in angle.terms.items():
        text, is_bare = atom_text(atom), isinstance(atom, str) or atom.function in FUNCTIONS
        text = text if is_bare or factor == 1 else f"({text})"
        terms.append((text, text if abs(factor) == 1 else f"{abs(factor)!r}*{text}", factor))
    parts = [(text, factor) for _, text, factor in sorted(terms)]
    parts += [(repr(abs(angle.constant)), angle.constant)] if angle.constant else []
    whole = "".join(f" {'-' if sign < 0 else '+'} {text}" for text, sign in parts)
    return "-" * (parts[0][1] < 0) + whole[3:]


def parse_angle(text: str) -> Angle:
    angle, end = read_angle(text, 0)
    if text[end:].strip():
        raise InputError(f"expected the end of a formula, but found {text[end:].strip()[:40]!r}")
    return angle


def read_angle(text: str, start: int) -> tuple[Angle, int]:
    """The formula that starts there, and where it ends."""
    reader = _Reader(text, start)
    try:
        angle = reader.sum()
        if isinstance(angle, Formula) or math.isfinite(angle):
            return angle, reader.end
    except (ArithmeticError, ValueError):
        pass
    raise InputError("expected an angle that is a finite real number")


class _Reader:
    def __init__(self, text: str, start: int) -> None:
        self._text, self.end, self._depth = text, start, 0

    def _next(self) -> tuple[str, str, int]:
        found = _TOKEN.match(self._text, self.end)
        assert found is not None and found.lastgroup is not None
        return found.lastgroup, found[found.lastgroup], found.end()

    def _accept(self, *symbols: str) -> str | None:
        _, token, end = self._next()
        if token not in symbols or self._text.startswith(("//", "/*"), end - 1):
            return None
        self.end = end
        return token

    def sum(self) -> Angle:
        total = self._product()
        while sign := self._accept("+", "-"):
            total = total + self._product() if sign == "+" else total - self._product()
        return total

    def _product(self) -> Angle:
        total = self._factor()
        while symbol := self._accept("*", "/"):
            total = applied(symbol, total, self._factor())
        return total

    def _factor(self) -> Angle:
        self._depth += 1
        if self._depth > _DEEPEST:
            raise InputError("a formula is nested too deeply")
        if sign := self._accept("-", "+"):
            value = -self._factor() if sign == "-" else self._factor()
        else:
            value = self._primary()
            value = applied("**", value, self._factor()) if self._accept("**") else value
        self._depth -= 1
        return value

    def _primary(self) -> Angle:
        kind, token, self.end = self._next()
        if kind == "number":
            return float(token)
        if kind == "quoted":
            return parameter(json.loads(token).encode().decode())
        if kind == "name" and not self._accept("("):
            return parameter(token)
        if token != "(" and token not in FUNCTIONS:
            found = f"the unknown function '{token}'" if kind == "name" else repr(token)
            raise InputError(f"expected an angle, but found {found if token else 'nothing'}")
        inside = self.sum()
        if not self._accept(")"):
            raise InputError("a bracket in a formula is not closed")
        return inside if token == "(" else applied(token, inside)
