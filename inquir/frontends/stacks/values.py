"""The classical values of a stack's program, as far as they are known at compile time."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass
from itertools import product
from typing import Any

import numpy as np

from inquir.errors import InputError
from inquir.frontends.builder import Bit, CircuitBuilder
from inquir.gates.angles import Formula

_MOST_BITS = 12
_TOO_MANY_BITS = f"arithmetic on more than {_MOST_BITS} measured bits"
_WIDEST_NUMBER = 64


@dataclass(frozen=True)
class Unknown:
    """A value that only running the program would give. It is an error only if a gate needs it."""

    origin: str
    sources: tuple[Hashable, ...] = ()
    """What it is computed from: measured bits, or on the host a quantum function's results."""
    columns: tuple["Unknown", ...] = ()
    """Its parts along the last axis, where they are known apart."""


@dataclass(frozen=True, eq=False)
class Measured:
    """A value for each setting of some measured bits.

    An array of many measurements is a NumPy array of objects, each `Measured` or a number.
    """

    bits: tuple[Bit, ...]
    table: dict[tuple[int, ...], Any]


class Word(Unknown):
    """A whole number of too many bits for a table. Its `sources` are those bits, lowest first."""


def is_numeric(value: Any) -> bool:
    return isinstance(value, np.ndarray | np.generic | Measured | Unknown | Formula)


def is_mixed(value: Any) -> bool:
    return isinstance(value, np.ndarray) and value.dtype == object


def is_known(value: Any) -> bool:
    return not (isinstance(value, Unknown | Measured | Formula) or is_mixed(value))


def known(value: Any, what: str) -> Any:
    if not is_known(value):
        raise InputError(f"{what} cannot be known at compile time: it depends on {_origin(value)}")
    return value


def _origin(value: Any) -> str:
    if is_mixed(value):
        return _origin(next(part for part in value.flat if not is_known(part)))
    if isinstance(value, Formula):
        return f"the free parameter '{min(value.parameters)}'"
    return value.origin if isinstance(value, Unknown) else "a measurement"


def truth(value: Any, what: str) -> Bit:
    """A Boolean as a bit."""
    return value.bits[0] if isinstance(value, Measured) else bool(known(value, what))


def sources_of(values: Iterable[Any]) -> tuple[Any, ...]:
    found: dict[Hashable, None] = {}
    for value in values:
        if isinstance(value, Unknown | Measured):
            found |= dict.fromkeys(value.sources if isinstance(value, Unknown) else value.bits)
        elif is_mixed(value):
            found |= dict.fromkeys(sources_of(value.flat))
    return tuple(source for source in found if not isinstance(source, bool))


def unknown_from(values: Sequence[Any], origin: str) -> Unknown:
    """The first unknown or free value names the origin, if there is one."""
    origins = (_origin(value) for value in values if isinstance(value, Unknown | Formula))
    return Unknown(next(origins, origin), sources_of(values))


def elements(value: Any) -> Any:
    """A known or measured value as an array of objects."""
    if is_mixed(value):
        return value
    if not isinstance(value, Measured):
        return np.fromiter(np.asarray(value).flat, object).reshape(np.shape(value))
    shape = np.shape(next(iter(value.table.values())))
    parts = (
        Measured(
            value.bits,
            {setting: np.asarray(entry)[index] for setting, entry in value.table.items()},
        )
        for index in np.ndindex(shape)
    )
    return np.fromiter(parts, object).reshape(shape)


def gathered(array: Any) -> Any:
    """The plainest form of an array of objects."""
    if any(isinstance(element, Unknown) for element in array.flat):
        return unknown_from(list(array.flat), "")
    if all(map(is_known, array.flat)):
        return np.array(list(array.flat)).reshape(array.shape)
    return array if array.ndim else array.item()


def elementwise(
    function: Callable[..., Any], values: Sequence[Any], builder: CircuitBuilder
) -> Any:
    """Like `lifted`, but each element depends only on its own bits."""
    if not any(map(is_mixed, values)) or any(isinstance(value, Unknown) for value in values):
        return lifted(function, values, builder)
    spread = np.broadcast(*map(elements, values))
    results = (lifted(function, parts, builder) for parts in spread)
    return gathered(np.fromiter(results, object).reshape(spread.shape))


def measured_bit(bit: Bit) -> Any:
    if isinstance(bit, bool):
        return np.asarray(bit)
    return Measured((bit,), {(0,): np.asarray(False), (1,): np.asarray(True)})


def lifted(function: Callable[..., Any], values: Sequence[Any], builder: CircuitBuilder) -> Any:
    """The function's value, for each setting of the measured bits that its arguments depend on."""
    if any(isinstance(value, Unknown) for value in values):
        return unknown_from(values, "")
    bits = sources_of(values)
    if not bits:
        return _unwrapped(function(*values))
    if len(bits) > _MOST_BITS:
        return Unknown(_TOO_MANY_BITS, bits)
    table = {}
    for setting in product((0, 1), repeat=len(bits)):
        chosen = dict(zip(bits, setting))
        table[setting] = _unwrapped(function(*(_value_if(value, chosen) for value in values)))
    first = next(iter(table.values()))
    if is_known(first) and first.dtype == bool and first.shape == ():
        return measured_bit(_as_bit(bits, [bool(value) for value in table.values()], builder))
    return Measured(bits, table)


def _unwrapped(result: Any) -> Any:
    """NumPy puts a formula, or a number chosen instead of one, into an array of one object."""
    if not (is_mixed(result) and result.shape == ()):
        return result
    return result.item() if isinstance(result.item(), Formula) else np.asarray(result.item())


def _as_bit(bits: Sequence[Bit], truths: list[bool], builder: CircuitBuilder) -> Bit:
    if len(set(truths)) == 1:
        return truths[0]
    low, high = truths[: len(truths) // 2], truths[len(truths) // 2 :]
    change = _as_bit(bits[1:], [a != b for a, b in zip(low, high)], builder)
    return builder.combine(
        "^", _as_bit(bits[1:], low, builder), builder.combine("&", bits[0], change)
    )


def _value_if(value: Any, chosen: dict[Bit, int]) -> Any:
    if is_mixed(value):
        return np.array([_value_if(part, chosen) for part in value.flat]).reshape(value.shape)
    if isinstance(value, Measured):
        return value.table[tuple(chosen[bit] for bit in value.bits)]
    return value


def binary_digits(value: Any, builder: CircuitBuilder) -> list[Bit] | None:
    """The bits of each element in turn, lowest first; None unless all are whole numbers from 0."""
    if isinstance(value, Unknown):
        return None
    digits: list[Bit] = []
    for element in elements(value).flat:
        bits = sources_of([element])
        entries = element.table.values() if bits else [element]
        if not all(map(is_known, entries)):
            return None
        numbers = [entry.item() for entry in entries]
        if not all(n == abs(n) and abs(n) % 1 == 0 for n in numbers):
            return None
        whole = [int(n.real) for n in numbers]
        for place in range(max(1, max(whole).bit_length())):
            digits.append(_as_bit(bits, [bool(n >> place & 1) for n in whole], builder))
    return digits


def word(bits: Sequence[Bit], builder: CircuitBuilder) -> Any:
    """The integer with these bits, lowest first, in a type of just that width."""
    digits = [measured_bit(bit) for bit in bits]
    if len(digits) == 1:
        return digits[0]
    if len(sources_of(digits)) > _MOST_BITS or len(bits) > _WIDEST_NUMBER:
        return Word(_TOO_MANY_BITS, tuple(bits))

    def number(*set_bits: Any) -> Any:
        unsigned = sum(int(bit) << place for place, bit in enumerate(set_bits))
        return np.asarray(unsigned - (int(set_bits[-1]) << len(bits)))

    return lifted(number, digits, builder)


def bit_of_word(value: Any, place: int, builder: CircuitBuilder) -> Any:
    if isinstance(value, Word):
        bits: Any = value.sources
        return measured_bit(bits[place] if place < len(bits) else False)
    return lifted(lambda number: np.asarray(bool(int(number) >> place & 1)), [value], builder)
