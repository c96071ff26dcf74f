"""Exact arithmetic on whole numbers, some of whose binary digits may be measured."""

import operator
from collections.abc import Callable, Sequence
from functools import partial, reduce

from inquir.frontends.classical.logic import Logic, Signal

Whole = int | tuple[Signal, ...]
"""A known number, or two's complement digits, lowest first; the last repeats for ever."""

WIDEST = 4096
_NODES_PER_PAIR = 4
"""The least that a product or a quotient takes for each pair of its operands' digits."""
_MOST_NODES_AT_ONCE = 4096
RELATIONS: dict[str, Callable[[float, float], bool]] = {
    "==": operator.eq,
    "!=": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}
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


def merge(logic: Logic, condition: Signal, then: Whole, otherwise: Whole) -> Whole:
    """Like `choose`, for the values that two paths leave in a variable. See `Logic.merge`."""
    return signed([logic.merge(condition, a, b) for a, b in _aligned(then, otherwise)])


def of_signal(signal: Signal) -> Whole:
    return signal if signal < 2 else (signal, 0)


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


def compare(logic: Logic, symbol: str, a: Whole, b: Whole) -> Signal:
    """The signal that is true where two numbers stand in one of `RELATIONS`."""
    if symbol in ("==", "!="):
        return equal(logic, a, b) ^ (symbol == "!=")
    low, high = (a, b) if symbol in ("<", ">=") else (b, a)
    return less(logic, low, high) ^ ("=" in symbol)


def extreme(symbol: str, logic: Logic, a: Whole, b: Whole) -> Whole:
    """The larger of two numbers for `>`, and the smaller for `<`."""
    return choose(logic, compare(logic, symbol, a, b), a, b)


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


def absolute(logic: Logic, number: Whole) -> Whole:
    return _negated_if(logic, sign(number), number)


def _postponed_if_large(
    logic: Logic, a: Whole, b: Whole, build: Callable[[], Whole], count: int, pairs: int
) -> Whole:
    """A result of `count` digits, which takes work for so many pairs of the operands' digits."""
    if pairs * _NODES_PER_PAIR <= _MOST_NODES_AT_ONCE:
        return build()
    inputs = [*digits(a, length(a)), *digits(b, length(b))]
    found = logic.postponed(inputs, lambda: digits(build(), count), count, pairs * _NODES_PER_PAIR)
    return signed(found) if sign(a) or sign(b) else unsigned(found[:-1])


def multiply(logic: Logic, a: Whole, b: Whole, width: int | None = None) -> Whole:
    """The product. With a `width`, only that many of its lowest digits are right."""
    if length(a) + length(b) > 2 * WIDEST + 2:
        raise OverflowError
    if isinstance(a, int) and isinstance(b, int):
        return a * b
    if isinstance(a, int):
        a, b = b, a
    count = min(length(a) + length(b), (width or 2 * WIDEST + 2) + 1)
    rows = [(place, digit) for place, digit in enumerate(digits(b, length(b))[:count]) if digit]

    def build() -> Whole:
        total: Whole = 0
        for place, digit in rows:
            row = choose(logic, digit, wrapped(shifted(a, place), count, is_signed=True), 0)
            total = (subtract if place == length(b) - 1 else add)(logic, total, row)
            total = wrapped(total, count, is_signed=True)
        return total

    pairs = sum(min(length(a), count - place) for place, _ in rows)
    return _postponed_if_large(logic, a, b, build, count, pairs)


def quotient(logic: Logic, a: Whole, b: Whole) -> Whole:
    """Divides, rounding towards zero as in C. Where a measured divisor is 0, every digit is 1."""
    return choose(logic, nonzero(logic, b), _divided(logic, a, b, 0), -1)


def floor_quotient(logic: Logic, a: Whole, b: Whole) -> Whole:
    """Divides, rounding down as in Python."""
    is_inexact = nonzero(logic, remainder(logic, a, b))
    too_high = logic.both(is_inexact, logic.differ(sign(a), sign(b)))
    return subtract(logic, quotient(logic, a, b), of_signal(too_high))


def ceiling_quotient(logic: Logic, a: Whole, b: Whole) -> Whole:
    """Divides, rounding up."""
    return subtract(logic, 0, floor_quotient(logic, subtract(logic, 0, a), b))


def remainder(logic: Logic, a: Whole, b: Whole) -> Whole:
    """The remainder, with the sign of the dividend as in C.

    Where a measured divisor is 0, it is the dividend.
    """
    return choose(logic, nonzero(logic, b), _divided(logic, a, b, 1), a)


def _divided(logic: Logic, a: Whole, b: Whole, part: int) -> Whole:
    if b == 0:
        raise ZeroDivisionError
    is_known = isinstance(a, int) and isinstance(b, int)
    build = partial(_long_division, logic, a, b, part)
    return _postponed_if_large(
        logic, a, b, build, length(a) + 1, 0 if is_known else length(a) * length(b)
    )


def _long_division(logic: Logic, a: Whole, b: Whole, part: int) -> Whole:
    """The quotient if `part` is 0, and otherwise the remainder."""
    dividend, divisor = absolute(logic, a), absolute(logic, b)
    whole: Whole
    rest: Whole = 0
    if isinstance(dividend, int) and isinstance(divisor, int):
        whole, rest = divmod(dividend, divisor)
    else:
        found = []
        for digit in reversed(digits(dividend, length(a))):
            rest = unsigned([digit, *digits(rest, length(b))])
            found.append(less(logic, rest, divisor) ^ 1)
            rest = choose(logic, found[-1], subtract(logic, rest, divisor), rest)
        whole, rest = unsigned(found[::-1]), unsigned(digits(rest, length(b)))
    if part:
        return _negated_if(logic, sign(a), rest)
    return _negated_if(logic, logic.differ(sign(a), sign(b)), whole)


def power(logic: Logic, base: Whole, exponent: int) -> Whole:
    result: Whole = 1
    for digit in f"{exponent:b}":
        result = multiply(logic, result, result)
        result = multiply(logic, result, base) if digit == "1" else result
    return result


def shifted(number: Whole, places: int) -> Whole:
    """The number shifted to the left, or to the right if `places` is negative."""
    if isinstance(number, int):
        return number << places if places >= 0 else number >> -places
    return signed((0,) * places + number if places >= 0 else number[-places:] or number[-1:])


def shift(logic: Logic, number: Whole, places: Whole, width: int | None, *, to_left: bool) -> Whole:
    """Shifts by a distance that may be measured, and is not negative. See `multiply` on `width`."""

    def by(value: Whole, count: int) -> Whole:
        if not to_left:
            return shifted(value, -min(count, length(value)))
        if width is not None:
            return wrapped(shifted(value, min(count, width)), width, is_signed=False)
        if length(value) + count > 2 * WIDEST:
            raise OverflowError
        return shifted(value, count)

    if isinstance(places, int):
        return by(number, places)
    for place, digit in enumerate(places[:-1]):
        number = choose(logic, digit, by(number, 1 << place), number)
    return number


def count_ones(logic: Logic, signals: Sequence[Signal]) -> Whole:
    total: Whole = 0
    for count, signal in enumerate(signals, 1):
        total = wrapped(add(logic, total, 0, signal), count.bit_length(), is_signed=False)
    return total
