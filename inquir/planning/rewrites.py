"""Applies the rewrites of `inquir.rewriting` to a listing, to give others that do the same."""

from collections.abc import Iterator
from dataclasses import replace

from inquir.flat.instructions import Instruction
from inquir.planning import tuning
from inquir.planning.listing import Listing
from inquir.rewriting.couplings import as_couplings
from inquir.rewriting.frames import respelled
from inquir.rewriting.ladders import merged
from inquir.rewriting.peephole import cancelled, without_swaps
from inquir.rewriting.recognition import as_gates, recognised, recognised_in_place, size_of


def simplified(listing: Listing, fixed: set[int]) -> Listing:
    """Cancels neighbouring gates, and renames wires instead of swapping them, unless `fixed`."""
    return _renamed(listing, *without_swaps(cancelled(respelled(listing.items)), fixed))


def _renamed(listing: Listing, items: list[Instruction], now: dict[int, int]) -> Listing:
    ends = {wire: wire for wire in now} | listing.ends
    renamed = replace(listing, ends={name: now.get(wire, wire) for name, wire in ends.items()})
    return renamed.with_items(items)


def with_merged_toffolis(listing: Listing) -> Listing:
    """Merges ladders of Toffolis. Other gates keep their spelling unless a Toffoli was hidden."""
    couplings = recognised_in_place(listing.items, listing.width)
    wide = (c for c in couplings if c.item and c.angle and len(c.item.qubits) < len(c.wires))
    return listing.with_items(merged(as_gates(couplings) if any(wide) else listing.items))


def rewritten(listing: Listing) -> Iterator[Listing]:
    """The forms of a listing that are worth a search, with the most promising one first.

    Gates are respelled only where that makes for fewer of them.
    """
    listing = simplified(listing, listing.pinned)
    given = list(as_couplings(listing.items, listing.width))
    couplings, swapless, renamed, _ = recognised(given, {*range(listing.width)} - listing.pinned)
    before, after = size_of(given), size_of(couplings)
    # Each form of a long circuit takes seconds, so there it has to be clearly shorter.
    is_long = before > tuning.MANY_TASKS
    part = tuning.CLEARLY_SHORTER if is_long else 1
    is_shorter = after < part * before
    plain = listing.with_items(as_gates(couplings)) if is_shorter else listing
    without_ladders = merged(plain.items)
    if has_ladders := without_ladders is not plain.items:
        yield plain.with_items(cancelled(without_ladders))
    is_much_alike = has_ladders and len(without_ladders) > part * len(plain.items)
    if not (is_long and is_much_alike):
        yield plain
    # A free phase on a parity is one coupling, but it is spelled with two CX gates again.
    size = after + sum(each.is_free and len(each.wires) == 2 for each in couplings)
    if is_shorter and not is_long and size > tuning.TASKS_LEFT * before:
        yield listing  # the old spelling may share copies better
    if size_of(swapless) < part * after:
        yield _renamed(listing, as_gates(swapless), renamed)
