"""The classical values of a stack's program, in the evaluator's terms.

A known number or array is NumPy's. One that depends on measurements is `Measured`, and an array
with such elements, or with free parameters, is a NumPy array of objects.
"""

from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from inquir.errors import InputError
from inquir.frontends.classical import integers
from inquir.frontends.classical.carrying import Number
from inquir.frontends.classical.cases import TooManyCasesError, Varying, by_value, choice, mapped
from inquir.frontends.classical.counters import Counted, Withheld, refuse_counters, require_fit
from inquir.frontends.classical.integers import Whole
from inquir.frontends.classical.logic import Logic, Signal
from inquir.gates.angles import Formula


@dataclass(frozen=True)
class Unknown:
    """A value that only running the program would give. It is an error only if a gate needs it."""

    origin: str
    sources: tuple[Hashable, ...] = ()
    """What it is computed from: outcomes, or on the host a quantum function's results."""
    columns: tuple["Unknown", ...] = ()
    """Its parts along the last axis, where they are known apart."""


_LARGEST_CARRIED = 4096
UNDEFINED = Unknown("a variable that has no value yet")


@dataclass(frozen=True, eq=False)
class Measured:
    """One number: with its digits if it is whole, and otherwise by its cases.

    A known integer that is too wide for NumPy is held so too, and so is one that follows from the
    counters of kept loops.
    """

    logic: Logic
    data: Whole | Varying | Counted
    dtype: Any = None
    """NumPy's type for a whole number, and None for any other."""


def is_numeric(value: Any) -> bool:
    return isinstance(value, np.ndarray | np.generic | Measured | Unknown | Formula)


def is_mixed(value: Any) -> bool:
    return isinstance(value, np.ndarray) and value.dtype == object


def is_counted(value: Any) -> bool:
    return isinstance(value, Measured) and isinstance(value.data, Counted)


def is_known(value: Any) -> bool:
    if isinstance(value, Withheld):
        value.refuse()
    return not (isinstance(value, Unknown | Measured | Formula) or is_mixed(value))


def is_whole(value: Any) -> bool:
    """Whether a single number has an integer or a Boolean type."""
    if isinstance(value, Measured):
        return value.dtype is not None
    return isinstance(value, np.ndarray | np.generic) and value.dtype.kind in "biu"


def known(value: Any, what: str) -> Any:
    """The value, which must be known at compile time. `what` names it in the message if not."""
    if not is_known(value):
        raise InputError(f"{what} cannot be known at compile time: it depends on {_origin(value)}")
    return value


def _origin(value: Any) -> str:
    if is_mixed(value):
        return _origin(next(part for part in value.flat if not is_known(part)))
    if is_counted(value):
        value.data.refuse()
    if isinstance(value, Formula):
        refuse_counters(value)
        return f"the free parameter '{min(value.parameters)}'"
    return value.origin if isinstance(value, Unknown) else "a measurement"


def whole_of(value: Any, what: str) -> Whole:
    if isinstance(value, Measured) and not isinstance(value.data, Varying | Counted):
        return value.data
    return int(known(value, what))


def of_whole(logic: Logic, number: Whole | Counted, dtype: Any) -> Any:
    is_plain = isinstance(number, int) and dtype is not object
    return np.asarray(number).astype(dtype) if is_plain else Measured(logic, number, dtype)


def truth(value: Any, what: str) -> Signal:
    """A Boolean as a bit."""
    return integers.digits(whole_of(value, what), 1)[0]


def measured_bit(logic: Logic, bit: Signal) -> Any:
    return of_whole(logic, integers.of_signal(bit), bool)


def by_cases(value: Any) -> Any:
    """A measured number or array as one that varies among known ones. Any other stays as it is."""
    if is_mixed(value) and any(type(part) is Measured for part in value.flat):
        parts = [by_cases(part) for part in value.flat]
        return mapped(
            lambda *each: gathered(np.fromiter(each, object).reshape(value.shape)), *parts
        )
    if not isinstance(value, Measured):
        return value
    if isinstance(value.data, Varying):
        return value.data
    if isinstance(value.data, Counted):
        value.data.refuse()
    return mapped(partial(np.asarray, dtype=value.dtype), by_value(value.logic, value.data))


def of_cases(value: Any, dtype: Any) -> Any:
    """Undoes `by_cases` for a single number: one that varies becomes a measured one."""
    if type(value) is not Varying:
        return value
    if dtype is complex or np.dtype(dtype).kind not in "biu":
        return Measured(value.logic, value)
    whole = _digits_of_cases(value, signed=True)
    if whole is None:
        return Unknown("too much arithmetic on measured floats", tuple(value.outcomes()))
    return of_whole(value.logic, whole, dtype)


def _digits_of_cases(value: Varying, *, signed: bool) -> Whole | None:
    """Gives a value's digits if its cases are few, whole, and unless `signed` not negative."""
    try:
        cases = value.cases()
    except TooManyCasesError:
        return None
    whole: Whole = 0
    for condition, entry in cases:
        if not is_known(entry) or (n := entry.item()) != n.real // 1 or (n.real < 0 and not signed):
            return None
        whole = integers.choose(value.logic, condition, int(n.real), whole)
    return whole


def chosen(logic: Logic, condition: Signal, then: Any, otherwise: Any) -> Any:
    """`then` where the signal holds, and elsewhere `otherwise`."""
    if condition == 1 or then is otherwise or otherwise is UNDEFINED:
        return then
    if condition == 0 or then is UNDEFINED:
        return otherwise
    if not (is_numeric(then) and is_numeric(otherwise)):
        is_same = type(then) is type(otherwise) is not tuple and then == otherwise
        return then if is_same else choice(logic, condition, then, otherwise)
    if isinstance(then, Unknown) or isinstance(otherwise, Unknown):
        return unknown_from([measured_bit(logic, condition), then, otherwise], "")
    if is_known(then) and is_known(otherwise) and np.array_equal(then, otherwise):
        return then
    if np.ndim(then) or np.ndim(otherwise):
        return elementwise(partial(chosen, logic, condition), [then, otherwise])
    if is_whole(then) and is_whole(otherwise):
        merged = integers.merge(logic, condition, whole_of(then, ""), whole_of(otherwise, ""))
        # A Boolean in memory may be written as `i1` on one path and as `i8` on the other.
        return of_whole(logic, merged, otherwise.dtype if then.dtype == bool else then.dtype)
    return Measured(logic, choice(logic, condition, by_cases(then), by_cases(otherwise)))


class ArrayNumbers:
    """Lets a kept loop take apart numbers and small arrays, of integers or of 64-bit floats."""

    logic: Logic

    def held(self, value: Any) -> Sequence[Number] | None:
        if value is UNDEFINED:
            return []
        if not is_numeric(value) or not 0 < np.size(value) <= _LARGEST_CARRIED:
            return None
        numbers = [_number_in(element) for element in elements(value).flat]
        return None if None in numbers else numbers

    def holding(self, like: Any, numbers: Sequence[Any]) -> Any:
        parts = map(self._element, elements(like).flat, numbers)
        return gathered(np.fromiter(parts, object).reshape(np.shape(like)))

    def _element(self, like: Any, number: Any) -> Any:
        if not is_whole(like):
            return number if isinstance(number, Formula) else np.asarray(number)
        if isinstance(number, Counted):
            width, is_signed = self.width(like, None)
            require_fit(number, width, is_signed=is_signed)
        return of_whole(self.logic, number, like.dtype)

    def width(self, value: Any, place: Hashable) -> tuple[int, bool]:
        dtype = np.dtype(getattr(elements(value).flat[0], "dtype", float))
        if dtype.kind == "O":
            return integers.WIDEST, True
        return 1 if dtype.kind == "b" else 8 * dtype.itemsize, dtype.kind == "i"


def _number_in(element: Any) -> Any:
    if isinstance(element, Formula):
        return element
    if isinstance(element, Measured):
        return element.data if is_whole(element) else None
    if is_whole(element):
        return int(element)
    return float(element) if getattr(element, "dtype", "") == np.dtype(float) else None


def sources_of(values: Iterable[Any]) -> tuple[Any, ...]:
    found: dict[Hashable, None] = {}
    for value in values:
        if isinstance(value, Unknown):
            found |= dict.fromkeys(value.sources)
        elif is_mixed(value):
            found |= dict.fromkeys(sources_of(value.flat))
        elif isinstance(value, Measured) and isinstance(value.data, Varying):
            found |= dict.fromkeys(value.data.outcomes())
        elif isinstance(value, Measured) and isinstance(value.data, tuple):
            found |= dict.fromkeys(value.logic.outcomes_in(value.data))
    return tuple(found)


def unknown_from(values: Sequence[Any], origin: str) -> Unknown:
    """An unknown result. An operand that is unknown or free is named in its origin."""
    first = next((value for value in values if isinstance(value, Unknown | Formula)), None)
    if first is not None:
        through = f", through {origin}" if origin and isinstance(first, Formula) else ""
        origin = _origin(first) + through
    return Unknown(origin, sources_of(values))


def elements(value: Any) -> Any:
    """Any number or array as an array of objects."""
    if is_mixed(value):
        return value
    return np.fromiter(np.asarray(value).flat, object).reshape(np.shape(value))


def gathered(array: Any) -> Any:
    """The plainest form of an array of objects."""
    if any(isinstance(element, Unknown) for element in array.flat):
        return unknown_from(list(array.flat), "")
    if all(map(is_known, array.flat)):
        return np.array(list(array.flat)).reshape(array.shape)
    return array if array.ndim else array.item()


def elementwise(function: Callable[..., Any], values: Sequence[Any]) -> Any:
    """Applies a function of single numbers to arrays, as NumPy broadcasts them."""
    spread = np.broadcast(*[elements(value) for value in values])
    return gathered(np.fromiter((function(*each) for each in spread), object).reshape(spread.shape))


def binary_digits(value: Any, logic: Logic) -> list[Signal] | None:
    """The bits of each element in turn, lowest first; None unless all are whole numbers from 0."""
    if isinstance(value, Unknown):
        return None
    found: list[Signal] = []
    for element in elements(value).flat:
        if is_whole(element):
            whole: Whole | None = whole_of(element, "")
        else:
            whole = _digits_of_cases(choice(logic, 1, by_cases(element), 0), signed=False)
        if whole is None or logic.is_possible(integers.sign(whole)):
            return None
        digits = integers.digits(whole, integers.length(whole))
        while len(digits) > 1 and not logic.is_possible(digits[-1]):
            digits.pop()
        found += digits
    return found
