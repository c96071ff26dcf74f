"""Recovers the Toffolis and CZ gates of a circuit, whatever gate set they are spelled in."""

from typing import NamedTuple

from inquir.flat.instructions import Instruction
from inquir.rewriting import tuning
from inquir.rewriting.couplings import Coupling, as_couplings
from inquir.rewriting.peephole import cancelled
from inquir.rewriting.spelling import spelled
from inquir.rewriting.toffolis import with_toffolis
from inquir.rewriting.two_qubit import PairReducer


class Recognised(NamedTuple):
    couplings: list[Coupling]
    swapless: list[Coupling]
    """The same circuit, with each hidden swap replaced by a renaming of its wires."""
    renamed: dict[int, int]
    """The wire that each renamed one has become at the end of `swapless`."""
    cliffords_found: int
    """How many runs of couplings merged into a CZ or into nothing."""


def size_of(couplings: list[Coupling]) -> int:
    """How many couplings there are. A free rotation is a one-qubit gate, and does not count."""
    return sum(len(coupling.wires) > 1 or not coupling.is_free for coupling in couplings)


def recognised(given: list[Coupling], movable: set[int]) -> Recognised:
    """Finds the Toffolis, and merges what is left on each pair. `movable` wires may be renamed.

    Some gate sets spell a CX with two gates, which hides Toffolis until it is undone. But undoing
    it first can also merge a Toffoli's first gate with the one before, so both orders are tried.
    """
    found = _reduced(given, movable)
    if found.cliffords_found <= size_of(given) * tuning.RESPELLED_SHARE:
        return found
    undone = _reduced(PairReducer(None).reduce(given), movable)
    return min(undone, found, key=lambda each: size_of(each.couplings))


def _reduced(couplings: list[Coupling], movable: set[int]) -> Recognised:
    couplings, reducer = with_toffolis(couplings), PairReducer(movable)
    swapless = reducer.reduce(couplings)
    plain = PairReducer(set()).reduce(couplings) if reducer.renamed else swapless
    return Recognised(plain, swapless, reducer.renamed, reducer.cliffords_found)


def recognised_in_place(items: list[Instruction], width: int) -> list[Coupling]:
    """The couplings of these gates once Toffolis are found, with no wire renamed."""
    return recognised(list(as_couplings(items, width)), set()).couplings


def as_gates(couplings: list[Coupling]) -> list[Instruction]:
    return cancelled(spelled(couplings))
