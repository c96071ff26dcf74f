"""The errors and warnings of inquir, and the source positions that they carry."""

import sys
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from types import FrameType
from typing import NamedTuple


class Position(NamedTuple):
    """A place in a file. A line or column of 0 is unknown."""

    file: str
    line: int = 0
    column: int = 0

    def __str__(self) -> str:
        return ":".join(str(part) for part in self if part)


def at_line(position: Position | None) -> str:
    """The words that place something else than what a message is about, if its line is known."""
    return f" at line {position.line}" if position and position.line else ""


class Diagnostic(Exception):
    """A message for the user, and the place in the input that it is about."""

    def __init__(self, message: str, position: Position | None = None) -> None:
        super().__init__(message, position)
        self.message = message
        self.position = position

    def __str__(self) -> str:
        return f"{self.position}: {self.message}" if self.position else self.message


class InquirError(Diagnostic):
    """The base of every error that inquir raises on purpose."""


class InputError(InquirError):
    """A circuit, a program or an option is malformed, or cannot be handled."""


class MachineError(InquirError):
    """A machine is malformed, or cannot hold the circuit."""


class LimitError(InquirError):
    """The input is past one of the stated limits."""


class ExecutionError(InquirError):
    """A program got stuck, or used something that it does not hold."""


class MisuseError(InputError, ExecutionError):
    """The text of a program shows that it misuses a qubit. `kind` names the rule that it breaks."""

    kind = "type"


class InquirWarning(Diagnostic, UserWarning):
    """The input is accepted, but was approximated or may not mean what its author thinks."""


_held: ContextVar[list[InquirWarning] | None] = ContextVar("held warnings", default=None)


@contextmanager
def held_warnings() -> Iterator[list[InquirWarning]]:
    """Collects this thread's warnings, so that a worker can hand them to whoever shows them."""
    found: list[InquirWarning] = []
    token = _held.set(found)
    try:
        yield found
    finally:
        _held.reset(token)


def warn(message: str, position: Position | None = None) -> None:
    """Issues an `InquirWarning`, attributed to the nearest caller outside this package."""
    if (held := _held.get()) is not None:
        held.append(InquirWarning(message, position))
        return
    warnings.warn(InquirWarning(message, position), stacklevel=_caller()[0])


def _caller() -> tuple[int, FrameType]:
    """The nearest frame of the user's own code, and how many frames up from ours that is."""
    level, frame, ours = 0, sys._getframe(), (__package__, "contextlib")
    while frame.f_back and frame.f_globals.get("__name__", "").split(".")[0] in ours:
        level, frame = level + 1, frame.f_back
    return level, frame


def caller_position() -> Position:
    _, frame = _caller()
    return Position(frame.f_code.co_filename, frame.f_lineno)


def suggestion(word: str, known: Iterable[str]) -> str:
    """The tail of a message that proposes the nearest known word, if one is near."""
    from difflib import get_close_matches

    close = get_close_matches(word[:100].lower(), by_case := {k.lower(): k for k in known}, 1)
    return f"; did you mean '{by_case[close[0]]}'?" if close else ""


def require_choice(what: str, value: object, choices: Iterable[object]) -> None:
    known = list(choices)
    if not any(type(value) is type(choice) and value == choice for choice in known):
        raise InputError(f"unknown {what} {value!r}; choose from {', '.join(map(str, known))}")


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def told_apart(first: float, second: float, digits: int = 6) -> tuple[str, str]:
    """Two numbers with at least so many digits, and with enough to show how they differ."""
    gap, size = abs(first - second), max(abs(first), abs(second))
    while digits < 17 and 0 < gap < size * 10.0 ** (2 - digits):
        digits += 1
    return f"{first:.{digits}g}", f"{second:.{digits}g}"


def require_tolerance(tolerance: object) -> None:
    if isinstance(tolerance, bool) or not (
        isinstance(tolerance, int | float) and 0 <= tolerance <= 2
    ):
        raise InputError(f"the tolerance must be a number from 0 to 2, not {tolerance!r}")


def require_seed(seed: object) -> None:
    if not isinstance(seed, int) or seed < 0:
        raise InputError(f"the seed must be a whole number from 0, not {seed!r}")
