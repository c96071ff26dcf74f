"""Output slots whose index depends on the counters of loops, such as `c[24*k + 3]`."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from itertools import pairwise
from math import gcd
from typing import NamedTuple

from inquir.errors import InputError
from inquir.flat.instructions import Instruction, Loop, Output
from inquir.gates.angles import Angle, Formula, substituted
from inquir.gates.formula_text import parse_angle
from inquir.support.registers import split_slot

_LARGEST_INDEX = 2**53
"""An index is held as a formula, whose floats are whole numbers exactly up to here."""


def is_counted(slot: str) -> bool:
    """Whether the slot's index is a formula, and not a plain number."""
    return not slot[slot.rfind("[") + 1 : -1].isdigit()


def split_counted(slot: str) -> tuple[str, Angle]:
    """Splits a slot into its register and its index, which may be a formula of counters."""
    name, bracket, index = slot.rpartition("[")
    if not (bracket and index.endswith("]")):
        raise InputError(f'expected a name with an index, such as "q[0]", not {slot!r}')
    return name, parse_angle(index[:-1])


def counted_slot(register: str, index: Angle) -> str:
    """The name of the slot at an index, in the one spelling that equal indices share."""
    terms, constant = (index.terms, index.constant) if isinstance(index, Formula) else ({}, index)
    if any(n % 1 for n in (constant, *terms.values())) or set(map(type, terms)) - {str}:
        raise InputError("an index must be a sum of whole numbers and whole multiples of counters")
    parts = [(n, f"{abs(n):.0f}*{name}".removeprefix("1*")) for name, n in sorted(terms.items())]
    parts += [(constant, f"{abs(constant):.0f}")] if constant or not parts else []
    text = "".join(f" {'-' if sign < 0 else '+'} {part}" for sign, part in parts)
    return f"{register}[{'-' * (parts[0][0] < 0)}{text[3:]}]"


def slot_at(slot: str, counters: Mapping[str, Angle]) -> str:
    """The slot with these values, or other formulas, in place of its counters."""
    if not is_counted(slot):
        return slot
    register, index = split_counted(slot)
    return counted_slot(register, substituted(index, counters))


def with_counters(step: Instruction, counters: Mapping[str, Angle]) -> Instruction:
    """The gate or the output, with these values or other names in place of the counters."""
    if counters and step.gate and step.gate.is_free:
        return step.changed(gate=step.gate.bound(counters))
    if counters and type(step) is Output:
        return step.changed(slot=slot_at(step.slot, counters))
    return step


def register_of(slot: str) -> str:
    return slot.rpartition("[")[0]


class Reach(NamedTuple):
    """The bits that an output writes in all its turns lie among these."""

    register: str
    lowest: int
    highest: int
    stride: int


def reach_of(slot: str, counts: Mapping[str, int]) -> Reach:
    """The bits that a slot names, given each counter's count. An invalid index raises an error."""
    if not is_counted(slot):
        register, number = split_slot(slot)
        return Reach(register, number, number, 0)
    register, index = split_counted(slot)
    counted_slot(register, index)
    terms, constant = (index.terms, index.constant) if isinstance(index, Formula) else ({}, index)
    lowest = highest = int(constant)
    for counter, factor in terms.items():
        if counter not in counts:
            raise InputError(f"'{counter}' is not the counter of a loop around this output")
        way = int(factor) * max(0, counts[str(counter)] - 1)
        lowest, highest = lowest + min(0, way), highest + max(0, way)
    if lowest < 0 or highest >= _LARGEST_INDEX:
        raise InputError(f"the index of {slot} goes {'below 0' if lowest < 0 else 'past 2^53'}")
    return Reach(register, lowest, highest, gcd(*map(int, terms.values())))


def reaches(code: Iterable[Instruction], counts: Mapping[str, int]) -> Iterator[Reach]:
    """The reach of each output of a bit, except those in loops of no turns."""
    for step in code:
        if type(step) is Output and step.bits:
            yield reach_of(step.slot, counts)
        elif type(step) is Loop and step.count is not None:
            inner = {**counts, step.counter: step.count} if step.counter else counts
            yield from reaches(step.body if step.count else (), inner)
        elif step.parts:
            yield from reaches(step.parts, counts)


def highest_slots(code: Iterable[Instruction], counts: Mapping[str, int]) -> Iterator[str]:
    """For each output of a bit, the last slot of its register that it may write."""
    return (f"{each.register}[{each.highest}]" for each in reaches(code, counts))


def overwritten_registers(code: Iterable[Instruction]) -> set[str]:
    """The registers in which two outputs may write the same bit."""
    registers, found = defaultdict[str, list[Reach]](list), set[str]()
    for reach in reaches(code, {}):
        registers[reach.register].append(reach)
    for register, all_of_it in registers.items():
        stride = gcd(*(each.stride for each in all_of_it)) or 1
        ordered = sorted((each.lowest % stride, each.lowest, each.highest) for each in all_of_it)
        if any(a[0] == b[0] and b[1] <= a[2] for a, b in pairwise(ordered)):
            found.add(register)
    return found
