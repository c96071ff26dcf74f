"""Reads a program again, with fewer loops kept, where keeping one proves wrong only later."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from typing import TypeVar

from inquir.errors import InputError, InquirError, InquirWarning, LimitError, held_warnings, warn
from inquir.frontends.classical.counters import CannotKeep

_Result = TypeVar("_Result")
_MOST_READINGS = 20


@dataclass
class Keeping:
    """Which loops a reading may keep."""

    counted: bool
    """Whether counted loops may be kept. Loops on measurements have no other form."""
    is_eager: bool = False
    """Whether a loop is kept even where its unrolled turns would be known more exactly.

    Floats are then taken as real numbers, so that a formula need not round as the turns do, and a
    known Boolean that changes is carried as a bit.
    """
    banned: set[Hashable] = field(default_factory=set)
    may_mislead: bool = False
    """Whether this reading has kept a counted loop that could be the cause of a later error."""
    obstacles: dict[Hashable, InputError] = field(default_factory=dict)
    """Why each of these loops was last found impossible to keep."""


def read_keeping(
    read: Callable[[Keeping], _Result], *, keep_loops: bool, is_eager: bool = False
) -> _Result:
    """Calls `read` until it succeeds, each time without the loop that has spoilt the reading.

    After an error that a kept loop may have caused, all counted loops are unrolled. Only the
    warnings of the last reading are shown.
    """
    keeping, earlier = Keeping(keep_loops, is_eager), None
    warnings: list[InquirWarning] = []
    try:
        while True:
            try:
                with held_warnings() as warnings:
                    return read(keeping)
            except CannotKeep as refusal:
                keeping.banned.add(refusal.loop.site)
                keeping.counted &= len(keeping.banned) < _MOST_READINGS
            except InquirError as error:
                if not (keeping.counted and keeping.may_mislead):
                    is_clearer = earlier and isinstance(error, LimitError)
                    raise earlier if earlier and is_clearer else error from None
                # Less is known of the bits that leave a kept loop, and that may be the only cause.
                keeping.counted, earlier = False, error
            keeping.may_mislead = False
    finally:
        for warning in warnings:
            warn(warning.message, warning.position)
