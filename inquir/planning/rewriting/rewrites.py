"""The rewrites, put together: from a listing to others that do the same."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from inquir.flat.instructions import Instruction
from inquir.planning import tuning
from inquir.planning.listing import Listing
from inquir.planning.rewriting.couplings import Coupling, as_couplings
from inquir.planning.rewriting.frames import respelled
from inquir.planning.rewriting.ladders import merged
from inquir.planning.rewriting.peephole import cancelled, without_swaps
from inquir.planning.rewriting.spelling import spelled
from inquir.planning.rewriting.toffolis import with_toffolis
from inquir.planning.rewriting.two_qubit import PairReducer

_RESPELLED_SHARE = 0.02
"""A circuit may be respelled if this part of its couplings merge into a CZ or into nothing."""


def simplified(listing: Listing, fixed: set[int]) -> Listing:
    """`fixed` wires are never renamed."""
    return _renamed(listing, *without_swaps(cancelled(respelled(listing.items)), fixed))


def _renamed(listing: Listing, items: list[Instruction], now: dict[int, int]) -> Listing:
    ends = {wire: wire for wire in now} | listing.ends
    renamed = replace(listing, ends={name: now.get(wire, wire) for name, wire in ends.items()})
    return renamed.with_items(items)


class _Reduced(NamedTuple):
    couplings: list[Coupling]
    swapless: list[Coupling]
    """The same with hidden swaps turned into `renamed` wires."""
    renamed: dict[int, int]
    cliffords_found: int


def _size(couplings: list[Coupling]) -> int:
    """Free rotations count no more than other one-qubit gates do."""
    return sum(len(coupling.wires) > 1 or not coupling.is_free for coupling in couplings)


def _reduced(couplings: list[Coupling], movable: set[int]) -> _Reduced:
    couplings, reducer = with_toffolis(couplings), PairReducer(movable)
    swapless = reducer.reduce(couplings)
    plain = PairReducer(set()).reduce(couplings) if reducer.renamed else swapless
    return _Reduced(plain, swapless, reducer.renamed, reducer.cliffords_found)


def _recognised(given: list[Coupling], movable: set[int]) -> _Reduced:
    """Some gate sets spell a CX with two gates, which hides Toffolis until it is undone. But
    undoing it first can also merge a Toffoli's first gate with the one before, so both are tried.
    """
    found = _reduced(given, movable)
    if found.cliffords_found <= _size(given) * _RESPELLED_SHARE:
        return found
    undone = _reduced(PairReducer(None).reduce(given), movable)
    return min(undone, found, key=lambda each: _size(each.couplings))


def _with_toffolis(listing: Listing) -> list[Coupling]:
    return _recognised(list(as_couplings(listing.items, listing.width)), set()).couplings


def with_plain_toffolis(listing: Listing) -> list[Instruction]:
    return cancelled(spelled(_with_toffolis(listing)))


def with_merged_toffolis(listing: Listing) -> Listing:
    couplings = _with_toffolis(listing)
    wide = (c for c in couplings if c.item and c.angle and len(c.item.qubits) < len(c.wires))
    return listing.with_items(merged(cancelled(spelled(couplings)) if any(wide) else listing.items))


def rewritten(listing: Listing) -> Iterator[Listing]:
    """The likeliest first. Gates are respelled only where that makes for fewer of them."""
    listing = simplified(listing, listing.pinned)
    given = list(as_couplings(listing.items, listing.width))
    couplings, swapless, renamed, _ = _recognised(given, {*range(listing.width)} - listing.pinned)
    before, after = _size(given), _size(couplings)
    # Each form of a long circuit takes seconds, so there it has to be clearly shorter.
    is_long = before > tuning.MANY_TASKS
    part = tuning.CLEARLY_SHORTER if is_long else 1
    is_shorter = after < part * before
    plain = listing.with_items(cancelled(spelled(couplings))) if is_shorter else listing
    without_ladders = merged(plain.items)
    if has_ladders := without_ladders is not plain.items:
        yield plain.with_items(cancelled(without_ladders))
    is_much_alike = has_ladders and len(without_ladders) > part * len(plain.items)
    if not (is_long and is_much_alike):
        yield plain
    # A free phase on a parity is one coupling, but it is spelled with two CX gates again.
    respelled = after + sum(each.is_free and len(each.wires) == 2 for each in couplings)
    if is_shorter and not is_long and respelled > tuning.TASKS_LEFT * before:
        yield listing  # the old spelling may share copies better
    if _size(swapless) < part * after:
        yield _renamed(listing, cancelled(spelled(swapless)), renamed)
