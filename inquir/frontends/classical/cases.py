"""Values that depend on measurements but have no binary digits, such as an angle or a qubit.

A gate needs its angle and its qubits to be known. So such a value is split into *cases*: known
values, each with the condition under which it holds, and the gate is applied once for each.
"""

from collections.abc import Callable, Hashable, Iterator, Sequence
from functools import partial
from typing import Any, NamedTuple

from inquir.errors import InputError
from inquir.frontends.classical import integers
from inquir.frontends.classical.integers import Whole
from inquir.frontends.classical.logic import Logic, Signal

MOST_CASES = 4096
Case = tuple[Signal, Any]


class TooManyCasesError(InputError):
    def __init__(self) -> None:
        cause = f"measurements can give it more than {MOST_CASES:,} values"
        super().__init__(f"this value must be known at compile time, but {cause}")


class _Failure(NamedTuple):
    """A case whose computation raised an error. It matters only if that case is really used."""

    error: Exception


class Varying:
    """A value that has cases. It notes how it follows from others, and is split only when used."""

    def __init__(
        self,
        logic: Logic,
        split: Callable[..., Iterator[Case]],
        operands: Sequence[Any] = (),
        signals: Sequence[Signal] = (),
    ) -> None:
        """`split` takes a guard and the cases of each operand. It tests the `signals`."""
        self.logic, self._split, self._operands, self._signals = logic, split, operands, signals

    def cases(self, guard: Signal = 1) -> list[Case]:
        """The values that it can have where the guard holds, each with its part of the guard."""
        found: dict[Varying, list[Case]] = {}
        for value in self._parts():
            given = (found[x] if type(x) is Varying else [(guard, x)] for x in value._operands)
            found[value] = _grouped(self.logic, value._split(guard, *given))
        for _, result in found[self]:
            if type(result) is _Failure:
                raise result.error
        return found[self]

    def outcomes(self) -> list[Signal]:
        return self.logic.outcomes_in(signal for part in self._parts() for signal in part._signals)

    def _parts(self) -> list["Varying"]:
        """This value and all that it follows from, operands first.

        Long loops make chains that are too deep for recursion.
        """
        order, pending = dict[Varying, None](), [self]
        while pending:
            operands = (x for x in pending[-1]._operands if type(x) is Varying)
            if missing := [operand for operand in operands if operand not in order]:
                pending += missing
            else:
                order[pending.pop()] = None
        return list(order)


def _grouped(logic: Logic, cases: Iterator[Case]) -> list[Case]:
    """Drops the impossible cases, and joins those that have equal values."""
    groups: dict[Hashable, Case] = {}
    for condition, value in cases:
        if logic.is_possible(condition):
            before, _ = groups.get(key := _key(value), (0, None))
            groups[key] = logic.simplest(logic.either(before, condition)), value
            if len(groups) > MOST_CASES:
                raise TooManyCasesError
    return list(groups.values())


def _key(value: Any) -> Hashable:
    if hasattr(value, "tolist"):
        return repr(value.tolist())
    try:
        hash(value)
    except TypeError:
        return (id, id(value))
    return (type(value).__name__, value)


def choice(logic: Logic, condition: Signal, then: Any, otherwise: Any) -> Varying:
    """The value that is `then` where the condition holds, and `otherwise` elsewhere."""

    def split(guard: Signal, first: list[Case], second: list[Case]) -> Iterator[Case]:
        for side, cases in ((condition, first), (condition ^ 1, second)):
            yield from ((logic.both(within, side), value) for within, value in cases)

    return Varying(logic, split, (then, otherwise), (condition,))


def by_value(logic: Logic, number: Whole) -> int | Varying:
    """A whole number in the form of cases, for where its digits are of no use."""
    if isinstance(number, int):
        return number
    return Varying(logic, partial(_values, logic, number), (), number)


def _values(logic: Logic, digits: tuple[Signal, ...], guard: Signal) -> Iterator[Case]:
    """Yields each value that the digits can have where the guard holds, with its condition."""
    pending = [(guard, 0, 0)]
    while pending:
        condition, place, value = pending.pop()
        if place == len(digits):
            yield condition, value
            continue
        weight = -(1 << place) if place == len(digits) - 1 else 1 << place
        for bit in (1, 0):
            if logic.is_possible(narrower := logic.both(condition, digits[place] ^ bit ^ 1)):
                pending.append((narrower, place + 1, value + bit * weight))


def mapped(function: Callable[..., Any], *operands: Any) -> Any:
    """The function's value: at once if the operands are known, and otherwise case by case."""
    logic = next((x.logic for x in operands if type(x) is Varying), None)
    if logic is None:
        return function(*operands)

    def split(guard: Signal, *given: list[Case]) -> Iterator[Case]:
        for condition, values in _combinations(logic, guard, given):
            try:
                failure = next((value for value in values if type(value) is _Failure), None)
                result = failure or function(*values)
            except (InputError, ArithmeticError, ValueError) as error:
                result = _Failure(error)
            yield condition, result

    return Varying(logic, split, operands)


def _combinations(
    logic: Logic, guard: Signal, given: Sequence[list[Case]]
) -> list[tuple[Signal, tuple[Any, ...]]]:
    """Each way to take one case of every operand that the outcomes allow."""
    found: list[tuple[Signal, tuple[Any, ...]]] = [(guard, ())]
    for cases in given:
        if len(found) * len(cases) > 16 * MOST_CASES:
            raise TooManyCasesError
        joined = (
            (logic.both(before, condition), (*values, value))
            for before, values in found
            for condition, value in cases
        )
        found = [
            (condition, values) for condition, values in joined if logic.is_possible(condition)
        ]
    return found


def as_whole(value: Whole | Varying) -> Whole:
    """The digits of a value whose cases are all whole numbers or truths."""
    if not isinstance(value, Varying):
        return value if isinstance(value, tuple) else int(value)
    whole: Whole = 0
    for condition, number in value.cases():
        whole = integers.choose(value.logic, condition, as_whole(number), whole)
    return whole
