"""Pauli operators on many qubits, and the groups of them that stabilize a state."""

from collections.abc import Iterable
from typing import NamedTuple

from inquir.algebra.polynomials import ONE, UNIT, ZERO, Polynomial


class Pauli(NamedTuple):
    """The operator i^power (-1)^sign X^x Z^z, where x and z have a bit for each qubit.

    `sign` lets it depend on measurement outcomes. It has no constant term, which `power` holds.
    """

    x: int = 0
    z: int = 0
    power: int = 0
    sign: Polynomial = ZERO

    @property
    def support(self) -> int:
        """The qubits on which it is not the identity, as a mask."""
        return self.x | self.z

    def times(self, other: "Pauli", power: int = 0) -> "Pauli":
        """The product, with a further factor of i^power."""
        x, z, own, sign = self
        power += own + other.power + 2 * (z & other.x).bit_count()
        sign = sign ^ other.sign if other.sign else sign
        return Pauli(x ^ other.x, z ^ other.z, power & 3, sign)

    def anticommutes(self, other: "Pauli") -> int:
        return (self.x & other.z ^ self.z & other.x).bit_count() & 1

    def has_letters_of(self, other: "Pauli") -> bool:
        """Whether the two are the same but for a sign or a phase."""
        return self.x == other.x and self.z == other.z

    def vector(self, width: int) -> int:
        """Its letters as a vector over GF(2), with the X bits above `width` Z bits."""
        return self.x << width | self.z

    def negated_if(self, bit: Polynomial) -> "Pauli":
        power = self.power ^ 2 if UNIT in bit else self.power
        return Pauli(self.x, self.z, power, self.sign ^ (bit - ONE))

    @property
    def is_negative(self) -> bool:
        """Whether it is minus a product of X, Y and Z when `sign` is 0."""
        return bool((self.power - (self.x & self.z).bit_count()) & 2)

    @property
    def negation(self) -> Polynomial:
        """The condition on the outcomes under which it is minus a product of X, Y and Z."""
        return self.sign | ONE if self.is_negative else self.sign

    @property
    def positive(self) -> "Pauli":
        """Itself or its negative, whichever is not negative when `sign` is 0."""
        return self.negated_if(ONE) if self.is_negative else self

    @property
    def bare(self) -> "Pauli":
        """The product of X, Y and Z alone, with no sign at all."""
        return self.negated_if(self.negation)


class Stabilizers:
    """A group of Paulis that are known to leave the state as it is."""

    def __init__(self) -> None:
        self.generators: list[Pauli] = []
        """In echelon form: the leading bit of each is in none that follows it."""

    def reduced(self, pauli: Pauli) -> Pauli:
        """A Pauli that acts alike on the state; just a sign for a member of the group."""
        for other in self.generators:
            if pauli.x & other.x & -other.x if other.x else pauli.z & other.z & -other.z:
                pauli = pauli.times(other)
        return pauli

    def value(self, pauli: Pauli) -> Polynomial | None:
        """The outcome of measuring it, if that is certain."""
        rest = self.reduced(pauli)
        return None if rest.x or rest.z else rest.negation

    def add(self, pauli: Pauli) -> None:
        self.generators.append(self.reduced(pauli))

    def keep_commuting(self, pauli: Pauli) -> None:
        """Forgets what a rotation about this Pauli, or a measurement of it, would disturb."""
        if any(map(pauli.anticommutes, self.generators)):
            rows, self.generators = commuting(([g] for g in self.generators), pauli), []
            for (generator,) in rows:
                self.add(generator)


def commuting(rows: Iterable[list[Pauli]], pauli: Pauli) -> list[list[Pauli]]:
    """Generators of those products of the rows whose first entry commutes with the Pauli."""
    kept, pivot = [], None
    for row in rows:
        if not row[0].anticommutes(pauli):
            kept.append(row)
        elif pivot is None:
            pivot = row
        else:
            kept.append([*map(Pauli.times, row, pivot)])
    return kept
