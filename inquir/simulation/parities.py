"""Bits as xors, for formats that can only condition on single outcomes."""

from collections.abc import Hashable, Sequence
from typing import NamedTuple


class Parity(NamedTuple):
    terms: tuple[Hashable, ...]
    constant: int


class Parities:
    """A term is an outcome, or a bit that is no xor of others; `products` defines those."""

    def __init__(self) -> None:
        self._known: dict[Hashable, Parity] = {}
        self.products: dict[Hashable, tuple[Parity, Parity]] = {}

    def of(self, bit: Hashable) -> Parity:
        return self._known.get(bit) or Parity((bit,), 0)

    def note(self, result: Hashable, operator: object, operands: Sequence[Hashable]) -> None:
        match operator, [self.of(operand) for operand in operands]:
            case "^", [a, b]:
                value = _xor(a, b)
            case "&", [a, b]:
                value = self._and(a, b, result)
            case "|", [a, b]:
                value = _xor(_ONE, self._and(_xor(a, _ONE), _xor(b, _ONE), result))
            case "!", [a]:
                value = _xor(a, _ONE)
            case "=", [a]:
                value = a
            case "?", [condition, then, otherwise]:
                value = _xor(otherwise, self._and(condition, _xor(then, otherwise), result))
            case _:
                value = Parity((), 1 if operator else 0)
        self._known[result] = value

    def _and(self, a: Parity, b: Parity, name: Hashable) -> Parity:
        for one, other in ((a, b), (b, a)):
            if not one.terms:
                return other if one.constant else one
        self.products["product", name] = (a, b)
        return Parity((("product", name),), 0)


_ONE = Parity((), 1)


def _xor(a: Parity, b: Parity) -> Parity:
    common = set(a.terms).intersection(b.terms)
    return Parity(tuple(t for t in a.terms + b.terms if t not in common), a.constant ^ b.constant)
