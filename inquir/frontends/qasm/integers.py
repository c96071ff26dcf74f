"""Exact arithmetic on whole numbers, some of whose binary digits may be measured."""

import operator
from collections.abc import Sequence
from functools import reduce

from inquir.errors import InputError
from inquir.frontends.qasm.logic import Logic, Signal

Whole = int | tuple[Signal, ...]
"""A known number, or two's complement digits, lowest first; the last repeats for ever."""

WIDEST = 4096
_BITWISE = {
    "&": (operator.and_, Logic.both),
    "|": (operator.or_, Logic.either),
    "^": (operator.xor, Logic.differ),
}


def length(number: Whole) -> int:
    """How many digits it takes, with the sign."""
    return max(number, ~number).bit_length() + 1 if isinstance(number, int) else len(number)


def digits(number: Whole, count: int) -> list[Signal]:
    if isinstance(number, int):
        return [*map(int, reversed(f"{number % (1 << count):0{count}b}"))][:count]
    return [*number[:count], *number[-1:] * (count - len(number))]


def signed(signals: Sequence[Signal]) -> Whole:
    if max(signals) < 2:
        return int("".join(map(str, reversed(signals))), 2) - (signals[-1] << len(signals))
    end = len(signals)
    while end > 1 and signals[end - 2] == signals[-1]:
        end -= 1
    return tuple(signals[:end])


def unsigned(signals: Sequence[Signal]) -> Whole:
    return signed([*signals, 0])


def sign(number: Whole) -> Signal:
    return int(number < 0) if isinstance(number, int) else number[-1]


def wrapped(number: Whole, width: int, *, is_signed: bool) -> Whole:
    if isinstance(number, int):
        offset = is_signed << width - 1 if is_signed else 0
        return (number + offset) % (1 << width) - offset
    if len(number) <= width and (is_signed or not number[-1]):
        return number
    return (signed if is_signed else unsigned)(digits(number, width))


def _aligned(a: Whole, b: Whole, spare: int = 0) -> list[tuple[Signal, Signal]]:
    count = max(length(a), length(b)) + spare
    return list(zip(digits(a, count), digits(b, count)))


def choose(logic: Logic, condition: Signal, then: Whole, otherwise: Whole) -> Whole:
    if condition < 2:
        return then if condition else otherwise
    return signed([logic.choose(condition, a, b) for a, b in _aligned(then, otherwise)])


def inverted(number: Whole) -> Whole:
    return ~number if isinstance(number, int) else tuple(digit ^ 1 for digit in number)


def bitwise(logic: Logic, symbol: str, a: Whole, b: Whole) -> Whole:
    on_numbers, on_signals = _BITWISE[symbol]
    if isinstance(a, int) and isinstance(b, int):
        return int(on_numbers(a, b))
    return signed([on_signals(logic, x, y) for x, y in _aligned(a, b)])


def equal(logic: Logic, a: Whole, b: Whole) -> Signal:
    if isinstance(a, int) and isinstance(b, int):
        return int(a == b)
    return reduce(logic.both, (logic.differ(x, y) ^ 1 for x, y in _aligned(a, b)))


def nonzero(logic: Logic, number: Whole) -> Signal:
    return int(number != 0) if isinstance(number, int) else reduce(logic.either, number)


def less(logic: Logic, a: Whole, b: Whole) -> Signal:
    if isinstance(a, int) and isinstance(b, int):
        return int(a < b)
    *pairs, signs = _aligned(a, b)
    result = 0
    for x, y in (*pairs, signs[::-1]):
        result = logic.choose(logic.differ(x, y), x ^ 1 if x < 2 else y, result)
    return result


def add(logic: Logic, a: Whole, b: Whole, carry: Signal = 0) -> Whole:
    if isinstance(a, int) and isinstance(b, int) and carry < 2:
        return a + b + carry
    total = []
    for x, y in _aligned(a, b, 1):
        odd = logic.differ(x, y)
        total.append(logic.differ(odd, carry))
        carry = logic.choose(odd, carry, min(x, y))
    return signed(total)


def subtract(logic: Logic, a: Whole, b: Whole) -> Whole:
    return add(logic, a, inverted(b), 1)


def _negated_if(logic: Logic, condition: Signal, number: Whole) -> Whole:
    return add(logic, choose(logic, condition, inverted(number), number), 0, condition)


def multiply(logic: Logic, a: Whole, b: Whole) -> Whole:
    if length(a) + length(b) > 2 * WIDEST + 2:
        raise OverflowError
    if isinstance(a, int) and isinstance(b, int):
        return a * b
    *low, negative = digits(b, length(b))
    total: Whole = 0
    for place, digit in enumerate(low):
        total = add(logic, total, choose(logic, digit, shifted(a, place), 0))
    return subtract(logic, total, choose(logic, negative, shifted(a, len(low)), 0))


def divide(logic: Logic, a: Whole, b: Whole) -> tuple[Whole, Whole]:
    """The quotient, rounded towards zero as in C, and the remainder."""
    if not isinstance(b, int):
        raise InputError("division by measured bits is not supported, as they may be zero")
    if b == 0:
        raise ZeroDivisionError
    size = _negated_if(logic, sign(a), a)
    quotient: Whole
    rest: Whole = 0
    if isinstance(size, int):
        quotient, rest = divmod(size, abs(b))
    else:
        found = []
        for digit in reversed(digits(size, length(a))):
            rest = unsigned([digit, *digits(rest, length(abs(b)) - 1)])
            found.append(less(logic, rest, abs(b)) ^ 1)
            rest = choose(logic, found[-1], subtract(logic, rest, abs(b)), rest)
        quotient = unsigned(found[::-1])
    return _negated_if(logic, sign(a) ^ sign(b), quotient), _negated_if(logic, sign(a), rest)


def power(logic: Logic, base: Whole, exponent: int) -> Whole:
    result: Whole = 1
    for digit in f"{exponent:b}":
        result = multiply(logic, result, result)
        result = multiply(logic, result, base) if digit == "1" else result
    return result


def shifted(number: Whole, places: int) -> Whole:
    """To the left; to the right if `places` is negative."""
    if isinstance(number, int):
        return number << places if places >= 0 else number >> -places
    return signed((0,) * places + number if places >= 0 else number[-places:] or number[-1:])
