"""Arrays of 64-bit integers, and random numbers that are the same on every platform."""

from array import array
from collections.abc import Iterable
from typing import TypeAlias

Ints: TypeAlias = "array[int]"
NONE = -1
INFINITY = 1 << 62
BIT = 1
"""Compiled, a literal 1 would have only 32 bits to shift in."""
HASH_MASK = (1 << 50) - 1


def ints(values: Iterable[int]) -> Ints:
    return array("q", values)


def filled(size: int, value: int) -> Ints:
    return array("q", [value]) * size


def doubled(values: Ints) -> Ints:
    longer = filled(2 * len(values), 0)
    longer[: len(values)] = values
    return longer


class Random:
    """Park and Miller's generator, whose products fit in 64 bits."""

    def __init__(self, seed: int) -> None:
        self.state: int = 1 + (seed * 40_503 + 12_345) % 2_147_483_646

    def below(self, bound: int) -> int:
        self.state = self.state * 48_271 % 2_147_483_647
        return self.state * bound >> 31

    def key(self) -> int:
        """A random number for hashing."""
        return self.below(1 << 25) << 25 | self.below(1 << 25)
