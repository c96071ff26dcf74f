"""Values that differ between the two sides of a branch on a measurement."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from inquir.frontends.builder import Bit, CircuitBuilder
from inquir.frontends.stacks.values import (
    Measured,
    Unknown,
    elementwise,
    is_known,
    is_numeric,
    lifted,
    measured_bit,
    truth,
)

UNDEFINED = Unknown("a variable that has no value yet")


@dataclass(frozen=True, eq=False)
class Choice:
    """One of two values of any kind, such as two qubits. An operation on it is done for each."""

    bit: Bit
    then: Any
    otherwise: Any


def chosen(bit: Bit, then: Any, otherwise: Any, builder: CircuitBuilder) -> Any:
    """`then` where the bit is 1, and elsewhere `otherwise`."""
    if bit is True or then is otherwise or otherwise is UNDEFINED:
        return then
    if bit is False or then is UNDEFINED:
        return otherwise
    if not (is_numeric(then) and is_numeric(otherwise)):
        is_same = type(then) is type(otherwise) is not tuple and then == otherwise
        return then if is_same else Choice(bit, then, otherwise)
    if is_known(then) and is_known(otherwise) and np.array_equal(then, otherwise):
        return then
    return elementwise(np.where, [measured_bit(bit), then, otherwise], builder)


def as_choice(value: Any, builder: CircuitBuilder) -> Any:
    """A measured value as a tree of choices between known ones."""
    if type(value) is not Measured:
        return value
    entries = {_key(entry): entry for entry in value.table.values()}

    def among(keys: list[str]) -> Any:
        if len(keys) == 1:
            return entries[keys[0]]
        low, high = keys[: len(keys) // 2], keys[len(keys) // 2 :]
        wanted = set(high)
        is_high = lifted(lambda entry: np.asarray(_key(entry) in wanted), [value], builder)
        return Choice(truth(is_high, "a value"), among(high), among(low))

    return among(list(entries))


def _key(entry: Any) -> str:
    return repr(np.asarray(entry).tolist())
