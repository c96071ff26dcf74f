"""Names of qubits and bits, such as `c[3]`, and the registers that they belong to."""

import re
from collections.abc import Container, Iterable, Mapping, Sequence
from typing import NamedTuple

from inquir import limits

_INDEXED = re.compile(r"(.*)\[(0|[1-9][0-9]{0,17})\]", re.DOTALL)
_KEY_WORD = "counts word "


class Register(NamedTuple):
    name: str
    size: int

    def __str__(self) -> str:
        return f"{self.name}[{self.size}]"

    def slots(self) -> list[str]:
        return [f"{self.name}[{index}]" for index in range(self.size)]


def unused_name(name: str, taken: Container[str]) -> str:
    """The name, with as many underscores after it as make it new."""
    while name in taken:
        name += "_"
    return name


def split_slot(slot: str) -> tuple[str, int]:
    found = _INDEXED.fullmatch(slot)
    if found is None:
        raise ValueError(f'expected a name with an index, such as "q[0]", not {slot!r}')
    return found[1], int(found[2])


def parse_register(text: str) -> Register:
    return Register(*split_slot(text))


def covering(declared: Iterable[Register], slots: Iterable[str]) -> list[Register]:
    """The declared registers, grown or joined by new ones so that every slot is in one."""
    sizes = dict(declared)
    for name, index in sorted(map(split_slot, slots)):
        sizes[name] = max(sizes.get(name, 0), index + 1)
    limits.BITS.enforce(sum(sizes.values()))
    return [Register(*item) for item in sizes.items()]


def key_word(index: int, size: int) -> Register:
    """A register that only repeats bits of others, in the order in which counts show them."""
    return Register(f"{_KEY_WORD}{index}", size)


def is_key_word(name: str) -> bool:
    return name.startswith(_KEY_WORD)


def key_slots(registers: Sequence[Register]) -> list[str | None]:
    """The bits in Qiskit's order: last register first, highest bit first. None is a space."""
    shown = [register for register in registers if is_key_word(register.name)] or registers
    return [slot for register in shown for slot in (None, *register.slots())][:0:-1]


def counts_key(registers: Sequence[Register], bits: Mapping[str, int]) -> str:
    """An outcome as Qiskit writes it."""
    return "".join(str(bits.get(slot, 0)) if slot else " " for slot in key_slots(registers))
