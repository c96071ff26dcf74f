"""The part of a register, an array or a number that known indices select."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from inquir.errors import InputError
from inquir.frontends.classical import integers
from inquir.frontends.classical.budget import Budget
from inquir.frontends.classical.counters import Counted
from inquir.frontends.qasm.memory import (
    Array,
    Bits,
    CountedBits,
    Digits,
    Memory,
    Qubits,
    Scalar,
    Variable,
    bits_type,
)
from inquir.frontends.qasm.values import MACHINE_WIDTH, Value

Indices = int | list[int] | slice
"""One index, a set of them, or a range that includes both of its ends."""
_Part = Value | Variable | Array | Qubits


def inclusive(first: int, last: int, step: int) -> range:
    return range(first, last + (1 if step > 0 else -1), step)


def _counted_bits(found: object, subscript: Sequence[Any]) -> CountedBits | None:
    """What a subscript picks if it depends on the counter of a kept loop, and otherwise None."""
    only = subscript[0]
    parts = (part for indices in subscript for part in _numbers_in(indices))
    if (counted := next((part for part in parts if isinstance(part, Counted)), None)) is None:
        return None
    if not isinstance(found, Bits) or len(subscript) > 1:
        counted.refuse()
    indices = _numbers_in(only)
    if isinstance(only, slice):
        gap = None if None in indices else only.stop - only.start
        if not (isinstance(gap, int) and isinstance(only.step, int)) or abs(gap) > len(found.cells):
            counted.refuse()
        indices = [only.start + offset for offset in inclusive(0, gap, only.step)]
    if set(map(type, indices)) != {Counted}:
        counted.refuse()
    return CountedBits(found.cells, indices, bits_type(len(indices), single=only is counted))


def _numbers_in(indices: Any) -> list[Any]:
    if isinstance(indices, slice):
        return [indices.start, indices.stop, indices.step]
    return indices if isinstance(indices, list) else [indices]


class Subscripts(NamedTuple):
    """Applies subscripts such as `[2]`, `[{0, 3}]` and `[0:2:8]` to one thing."""

    memory: Memory
    budget: Budget
    version: int
    title: str
    """How messages refer to what is indexed."""
    warn: Callable[[str], None]

    def selected(self, found: _Part, subscript: Sequence[Indices]) -> _Part:
        if bits := _counted_bits(found, subscript):
            return bits
        if isinstance(found, Array):
            part = self._items(found, subscript)
            if not found.readonly:
                return part
            return Array(part.items, True) if isinstance(part, Array) else self.memory.load(part)
        if len(subscript) > 1:
            raise InputError(f"{self.title} has only one dimension")
        (indices,), single = subscript, isinstance(subscript[0], int)
        if isinstance(found, Qubits | Bits):
            chosen: list[Any] = [found[0][place] for place in self._places(indices, len(found[0]))]
            if isinstance(found, Qubits):
                return Qubits(chosen, single)
            return Bits(chosen, bits_type(len(chosen), single=single))
        if found.type.kind not in ("bit", "int", "uint", "angle"):
            raise InputError(f"a {found.type} cannot be indexed")
        places = self._places(indices, found.type.bits)
        result = bits_type(len(places), single=single)
        if isinstance(found, Scalar):
            return Digits(found, places, result)
        if found.type.bits > MACHINE_WIDTH:
            self.budget.charge(found.type.bits)
        digits = (found if isinstance(found, Value) else self.memory.load(found)).digits
        return Value(result, integers.unsigned([digits[place] for place in places]))

    def _items(self, array: Variable | Array, subscript: Sequence[Indices]) -> Variable | Array:
        if not subscript:
            return array
        if not isinstance(array, Array):
            raise InputError(f"{self.title} has fewer dimensions than indices")
        places = self._places(subscript[0], len(array.items))
        items = [self._items(array.items[place], subscript[1:]) for place in places]
        return items[0] if isinstance(subscript[0], int) else Array(items)

    def _places(self, indices: Indices, size: int) -> Sequence[int]:
        if isinstance(indices, int):
            return (self._place(indices, size),)
        if isinstance(indices, slice):
            places: Sequence[int] = self._range(indices, size)
        else:
            places = [self._place(index, size) for index in indices]
        if not places:
            hint = "; a range counts down only with a step, as in [3:-1:0]"
            raise InputError(f"this slice of {self.title} is empty{hint * (indices != [])}")
        self.budget.charge(len(places) // MACHINE_WIDTH)
        return places

    def _place(self, index: int, size: int) -> int:
        if not (-size if self.version == 3 else 0) <= index < size:
            shown = f"index {index}" if abs(index) < 10**18 else "a huge index"
            raise InputError(f"{shown} is outside register {self.title}, of size {size}")
        return index % size

    def _range(self, ends: slice, size: int) -> range:
        """The places that a range picks, cut short at the end of the register.

        The specification itself has `[0:2:12]` on 12 qubits.
        """
        near, far = (0, size - 1) if ends.step > 0 else (size - 1, 0)
        first = near if ends.start is None else self._place(ends.start, size)
        last = far if ends.stop is None else ends.stop + size * (ends.stop < 0)
        inside = inclusive(first, min(last, far) if ends.step > 0 else max(last, far), ends.step)
        if inside != inclusive(first, last, ends.step):
            self.warn(f"this range goes past the end of {self.title}, and is cut short there")
        return inside
