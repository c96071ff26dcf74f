"""Bits as xors, for formats that can only condition on single outcomes."""

from collections.abc import Hashable, Iterable, Sequence
from functools import partial
from typing import NamedTuple

from inquir.algebra.boolean import Operator, Ring
from inquir.flat.instructions import Instruction, Logic, walk


class Parity(NamedTuple):
    terms: tuple[Hashable, ...]
    constant: int


class Parities:
    """Knows each bit as an xor of terms.

    A term is an outcome, or the and of two such xors, which `products` then lists.
    """

    def __init__(self) -> None:
        self._known: dict[Hashable, Parity] = {}
        self.products: dict[Hashable, tuple[Parity, Parity]] = {}

    def of(self, bit: Hashable) -> Parity:
        return self._known.get(bit) or Parity((bit,), 0)

    def sources(self, bits: Iterable[Hashable]) -> list[Hashable]:
        """The terms that these bits depend on, with those inside each product."""
        pending = [term for bit in bits for term in self.of(bit).terms]
        found: dict[Hashable, None] = {}
        for term in pending:
            if term not in found:
                found[term] = None
                pending += (t for factor in self.products.get(term, ()) for t in factor.terms)
        return list(found)

    def note(self, result: Hashable, operator: Operator, operands: Sequence[Hashable]) -> None:
        ring = Ring(Parity((), 0), Parity((), 1), _xor, partial(self._and, name=result))
        self._known[result] = operator.apply(ring, [self.of(operand) for operand in operands])

    def note_logic(self, code: Iterable[Instruction]) -> None:
        """Notes each `Logic` in the code, and in its loops."""
        for step in walk(code):
            if type(step) is Logic:
                self.note(step.result, step.operator, step.bits)

    def _and(self, a: Parity, b: Parity, name: Hashable) -> Parity:
        for one, other in ((a, b), (b, a)):
            if not one.terms:
                return other if one.constant else one
        self.products["product", name] = (a, b)
        return Parity((("product", name),), 0)


def _xor(a: Parity, b: Parity) -> Parity:
    common = set(a.terms).intersection(b.terms)
    return Parity(tuple(t for t in a.terms + b.terms if t not in common), a.constant ^ b.constant)
