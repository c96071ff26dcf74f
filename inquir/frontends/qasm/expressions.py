"""OpenQASM expressions: parsed to postfix code, so that long ones need no recursion."""

import math
import operator
from collections.abc import Callable
from typing import Any, NamedTuple

from inquir.errors import InputError
from inquir.frontends import conditions
from inquir.frontends.conditions import Bits
from inquir.frontends.scanner import Place, Scanner

Value = int | float | Bits
_SUM = {"+": 9, "-": 9, "*": 10, "/": 10}
_UNARY, _POWER = 11, 12
_PRECEDENCE = {
    2: {**_SUM, "^": _POWER},
    3: {
        "||": 1,
        "&&": 2,
        "|": 3,
        "^": 4,
        "&": 5,
        "==": 6,
        "!=": 6,
        **dict.fromkeys(("<", "<=", ">", ">="), 7),
        "<<": 8,
        ">>": 8,
        **_SUM,
        "%": 10,
        "**": _POWER,
    },
}
_FUNCTIONS: dict[str, Callable[[Any], Any]] = {
    **{name: getattr(math, name) for name in ("sin", "cos", "tan", "exp", "sqrt", "floor")},
    **{name: getattr(math, name) for name in ("asin", "acos", "atan", "log")},
    "arcsin": math.asin,
    "arccos": math.acos,
    "arctan": math.atan,
    "ln": math.log,
    "ceiling": math.ceil,
}
CASTS: dict[str, Callable[[Any], Any]] = {
    "int": int,
    "uint": int,
    "float": float,
    "bool": lambda value: int(bool(value)),
    "angle": lambda value: value % math.tau,
}
_LARGEST_SHIFT = 4096


class Expression(NamedTuple):
    code: list[tuple[str, Any]]
    place: Place

    @property
    def names(self) -> list[str]:
        return [name for kind, name in self.code if kind == "name"]


def parse_expression(scanner: Scanner, version: int) -> Expression:
    expression = Expression([], scanner.place)
    _parse(scanner, version, expression.code, 0)
    return expression


def _parse(scanner: Scanner, version: int, code: list[tuple[str, Any]], weakest: int) -> None:
    _parse_operand(scanner, version, code)
    while (strength := _PRECEDENCE[version].get(scanner.text, 0)) > weakest:
        symbol = scanner.take()
        if strength == _POWER:
            with scanner.nested():
                _parse(scanner, version, code, _UNARY)
            code.append(("binary", "**"))
        else:
            _parse(scanner, version, code, strength)
            code.append(("binary", symbol))


def _parse_operand(scanner: Scanner, version: int, code: list[tuple[str, Any]]) -> None:
    def enclosed(opener: str, closer: str) -> None:
        with scanner.nested():
            scanner.expect(opener)
            _parse(scanner, version, code, 0)
            scanner.expect(closer)

    if scanner.kind == "number":
        code.append(("number", _parse_number(scanner)))
    elif scanner.text == "(":
        enclosed("(", ")")
    elif scanner.text in ("-", "+") or (version == 3 and scanner.text in ("!", "~")):
        symbol = scanner.take()
        with scanner.nested():
            _parse(scanner, version, code, _UNARY)
        code.append(("unary", symbol))
    else:
        place, name = scanner.place, scanner.name("an expression")
        if version == 3 and name in CASTS:
            width = None
            if scanner.accept("["):
                width = scanner.integer("a width")
                scanner.expect("]")
            enclosed("(", ")")
            code.append(("cast", (name, width)))
        elif scanner.text == "(":
            if name not in _FUNCTIONS:
                raise place.error(f"unknown function '{name}'")
            enclosed("(", ")")
            code.append(("function", name))
        else:
            code.append(("name", name))
            if scanner.text == "[":
                enclosed("[", "]")
                code.append(("binary", "[]"))


def _parse_number(scanner: Scanner) -> int | float:
    place, text = scanner.place, scanner.take()
    try:
        if text[:2].lower() in ("0x", "0b", "0o"):
            return int(text, 0)
        return int(text) if text.replace("_", "").isdigit() else float(text)
    except ValueError:
        raise place.error(f"cannot read the number '{text[:40]}'") from None


def evaluate(
    expression: Expression, lookup: Callable[[str], Value], divide: Callable[[int, int], Value]
) -> Value:
    """`divide` says what one integer over another means, which depends on the context."""
    stack: list[Any] = []
    try:
        for kind, argument in expression.code:
            if kind == "number":
                stack.append(argument)
            elif kind == "name":
                stack.append(lookup(argument))
            elif kind == "binary":
                right = stack.pop()
                stack[-1] = _binary(argument, stack[-1], right, divide)
            elif isinstance(stack[-1], Bits):
                stack[-1] = conditions.unary(argument, stack[-1])
            elif kind == "cast":
                stack[-1] = cast(stack[-1], *argument)
            else:
                stack[-1] = (_FUNCTIONS if kind == "function" else _PREFIXES)[argument](stack[-1])
    except ZeroDivisionError:
        raise expression.place.error("division by zero") from None
    except (OverflowError, ValueError):
        raise expression.place.error("the expression is not a finite real number") from None
    except TypeError:
        raise expression.place.error("this operator needs whole numbers") from None
    except InputError as error:
        raise expression.place.error(error.message) from None
    result: Value = stack[0]
    return result


def cast(value: float, type_name: str, width: int | None) -> int | float:
    converted: int | float = CASTS[type_name](value)
    if type_name == "angle" and width is not None and width < 53:
        step = math.tau / (1 << width)
        return round(converted / step) % (1 << width) * step
    if type_name in ("int", "uint"):
        size = min(width or 64, _LARGEST_SHIFT)
        low, high = (0, 2**size) if type_name == "uint" else (-(2 ** (size - 1)), 2 ** (size - 1))
        if not low <= converted < high:
            raise InputError(f"the value does not fit in {type_name}[{size}]")
    return converted


_PREFIXES: dict[str, Callable[[Any], Any]] = {
    "-": operator.neg,
    "+": operator.pos,
    "~": operator.invert,
    "!": lambda value: int(not value),
}
_INFIXES: dict[str, Callable[[Any, Any], Any]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "&": operator.and_,
    "|": operator.or_,
    "^": operator.xor,
    ">>": operator.rshift,
    "==": operator.eq,
    "!=": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "%": operator.mod,
    "<<": operator.lshift,
    "&&": lambda a, b: bool(a and b),
    "||": lambda a, b: bool(a or b),
    "**": math.pow,
}


def _binary(symbol: str, left: Any, right: Any, divide: Callable[[int, int], Value]) -> Any:
    if isinstance(left, Bits) or isinstance(right, Bits):
        return conditions.binary(symbol, left, right)
    if symbol == "[]":
        raise InputError("only a register can be indexed")
    if isinstance(left, int) and isinstance(right, int):
        if symbol == "/":
            return divide(left, right)
        size = left.bit_length() * (right if symbol == "**" else 1)
        if symbol in ("*", "**", "<<") and max(size, right * (symbol == "<<")) > _LARGEST_SHIFT:
            raise OverflowError
        if symbol == "**" and right >= 0:
            return left**right
        if symbol == "%":
            return left - right * truncated(left, right)
    return _INFIXES[symbol](left, right)


def truncated(left: int, right: int) -> int:
    return abs(left) // abs(right) * (1 if (left < 0) == (right < 0) else -1)


def unambiguous(left: int, right: int) -> int:
    """Readers of OpenQASM 3 disagree on whether an angle of 1/2 is 0 or 0.5."""
    if left % right:
        raise InputError(f"{left}/{right} divides integers; write {left}.0/{right} for a fraction")
    return left // right
