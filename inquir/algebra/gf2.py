"""Linear algebra over GF(2). A vector is the bits of an integer."""

from collections.abc import Iterable, Iterator


class Span:
    """The vectors that are xors of some given ones, kept as a basis in echelon form."""

    def __init__(self, vectors: Iterable[int] = ()) -> None:
        self.basis: dict[int, int] = {}
        """Each vector under its `bit_length`, so no two have the same leading bit."""
        for vector in vectors:
            self.add(vector)

    def __len__(self) -> int:
        return len(self.basis)

    def reduced(self, vector: int) -> int:
        """The vector, less basis vectors that cancel its leading bits. 0 if it is in the span."""
        basis = self.basis
        while other := basis.get(vector.bit_length()):
            vector ^= other
        return vector

    def add(self, vector: int) -> None:
        if rest := self.reduced(vector):
            self.basis[rest.bit_length()] = rest

    def canonical(self) -> dict[int, int]:
        """The basis in reduced echelon form, by leading bit. Equal spans give equal results."""
        rows: dict[int, int] = {}
        for length, row in sorted(self.basis.items()):
            for pivot, other in rows.items():
                if row >> pivot & 1:
                    row ^= other
            rows[length - 1] = row
        return rows

    def is_orthogonal_to(self, vector: int) -> bool:
        return not any((vector & other).bit_count() & 1 for other in self.basis.values())

    def separating(self, vector: int) -> int:
        """A vector whose dot product is 0 with the span, and 1 with a vector outside it."""
        rest = self.reduced(vector)
        result = 1 << rest.bit_length() - 1
        for length, other in sorted(self.basis.items()):
            result |= ((result & other).bit_count() & 1) << length - 1
        return result


class NestedSpans:
    """The spans of the first one, the first two, and so on, of a list of vectors."""

    def __init__(self, vectors: Iterable[int]) -> None:
        self._basis: list[tuple[int, int]] = []
        """Each vector after its pivot, which is a bit that no later one has."""
        self._ranks = [0]
        for vector in vectors:
            if rest := self.remainder(vector, len(self._ranks) - 1):
                self._basis.append((rest & -rest, rest))
            self._ranks.append(len(self._basis))

    def remainder(self, vector: int, first: int) -> int:
        """Two vectors have the same remainder if their xor is in the span of the `first` ones."""
        for pivot, other in self._basis[: self._ranks[first]]:
            if vector & pivot:
                vector ^= other
        return vector


def null_space(rows: dict[int, int], width: int) -> list[int]:
    """A basis of the vectors of so many bits that are orthogonal to a span's `canonical` rows."""
    return [
        1 << free | sum(1 << pivot for pivot, row in rows.items() if row >> free & 1)
        for free in range(width)
        if free not in rows
    ]


def bits_of(vector: int) -> Iterator[int]:
    """The places of its ones, the lowest first."""
    while vector:
        lowest = vector & -vector
        yield lowest.bit_length() - 1
        vector ^= lowest
