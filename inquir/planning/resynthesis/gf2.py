"""Linear algebra over GF(2). A vector is the bits of an integer."""

from collections.abc import Iterable, Iterator


class Span:
    def __init__(self, vectors: Iterable[int] = ()) -> None:
        self.basis: dict[int, int] = {}
        """By the length of each vector, which no other has."""
        for vector in vectors:
            self.add(vector)

    def __len__(self) -> int:
        return len(self.basis)

    def reduced(self, vector: int) -> int:
        """0 for a vector in the span."""
        basis = self.basis
        while other := basis.get(vector.bit_length()):
            vector ^= other
        return vector

    def add(self, vector: int) -> None:
        if rest := self.reduced(vector):
            self.basis[rest.bit_length()] = rest

    def separating(self, vector: int) -> int:
        """A vector whose dot product is 0 with the span, and 1 with a vector outside it."""
        rest = self.reduced(vector)
        result = 1 << rest.bit_length() - 1
        for length, other in sorted(self.basis.items()):
            result |= ((result & other).bit_count() & 1) << length - 1
        return result


def bits_of(vector: int) -> Iterator[int]:
    while vector:
        lowest = vector & -vector
        yield lowest.bit_length() - 1
        vector ^= lowest
