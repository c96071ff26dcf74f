"""The rewrites, put together: from a listing to others that do the same."""

from collections.abc import Iterator
from dataclasses import replace

from inquir.planning.items import Item, Listing
from inquir.planning.rewriting.couplings import Coupling, as_couplings
from inquir.planning.rewriting.frames import respelled
from inquir.planning.rewriting.ladders import merged
from inquir.planning.rewriting.peephole import cancelled, without_swaps
from inquir.planning.rewriting.spelling import spelled
from inquir.planning.rewriting.toffolis import with_toffolis
from inquir.planning.rewriting.two_qubit import PairReducer


def simplified(listing: Listing, fixed: set[int]) -> Listing:
    """`fixed` wires are never renamed."""
    return _renamed(listing, *without_swaps(cancelled(respelled(listing.items)), fixed))


def _renamed(listing: Listing, items: list[Item], now: dict[int, int]) -> Listing:
    ends = {wire: wire for wire in now} | listing.ends
    renamed = replace(listing, ends={name: now.get(wire, wire) for name, wire in ends.items()})
    return renamed.with_items(items)


def _recognised(listing: Listing) -> tuple[list[Coupling], bool]:
    """Its couplings with Toffolis and blocks found, and whether there were any."""
    given = list(as_couplings(listing.items, listing.width))
    # Reducing pairs first undoes a gate set that spells a CX with two gates. But it can also merge
    # a Toffoli's first gate with the one before.
    fewer = PairReducer(None).reduce(given)
    starts = (given, fewer) if len(fewer) < len(given) else (given,)
    couplings = min((PairReducer(set()).reduce(with_toffolis(each)) for each in starts), key=len)
    return couplings, len(couplings) < len(given)


def with_merged_toffolis(listing: Listing) -> Listing:
    couplings, _ = _recognised(listing)
    wide = (c for c in couplings if c.item and c.angle and len(c.item.wires) < len(c.wires))
    return listing.with_items(merged(cancelled(spelled(couplings)) if any(wide) else listing.items))


def rewritten(listing: Listing) -> Iterator[Listing]:
    """The likeliest first. Gates are respelled only where that makes for fewer of them."""
    listing = simplified(listing, listing.pinned)
    couplings, is_shorter = _recognised(listing)
    plain = listing.with_items(cancelled(spelled(couplings))) if is_shorter else listing
    without_ladders = merged(plain.items)
    yield plain.with_items(cancelled(without_ladders))
    if without_ladders is not plain.items:
        yield plain
    reducer = PairReducer(set(range(listing.width)) - listing.pinned)
    if len(fewer := reducer.reduce(couplings)) < len(couplings):
        yield _renamed(listing, cancelled(spelled(fewer)), reducer.renamed)
