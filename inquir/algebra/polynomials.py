"""Boolean functions in algebraic normal form: an xor of products of numbered variables."""

from collections.abc import Iterable

from inquir.algebra.boolean import Ring, TooComplexError

Monomial = frozenset[int]
Polynomial = frozenset[Monomial]
"""Equal functions are equal sets, and `^` is xor."""

UNIT: Monomial = frozenset()
ZERO: Polynomial = frozenset()
ONE: Polynomial = frozenset([UNIT])
_MOST_PRODUCTS = 1 << 16


def variable(number: int) -> Polynomial:
    return frozenset([frozenset([number])])


def variables(terms: Iterable[Monomial]) -> frozenset[int]:
    """The numbers of all the variables in a polynomial, or in any other collection of terms."""
    return UNIT.union(*terms)


def times(a: Polynomial, b: Polynomial) -> Polynomial:
    if len(a) * len(b) > _MOST_PRODUCTS:
        raise TooComplexError("a Boolean function has too many terms")
    terms: set[Monomial] = set()
    for first in a:
        for second in b:
            terms ^= {first | second}
    return frozenset(terms)


def substituted(function: Polynomial, number: int, value: Polynomial) -> Polynomial:
    """The function with `value` in place of the variable of that number."""
    factor = frozenset([term - {number} for term in function if number in term])
    return function ^ times(factor, value ^ variable(number))


POLYNOMIALS = Ring[Polynomial](ZERO, ONE, frozenset.__xor__, times)
