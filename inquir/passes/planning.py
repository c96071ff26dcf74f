"""Has the planner plan a circuit, with its loops or without."""

from contextlib import suppress
from dataclasses import replace

from inquir.dialects.modules import machine_of
from inquir.dialects.reading import FlatUnit
from inquir.errors import InputError, MachineError
from inquir.flat import instructions as ins
from inquir.flat.instructions import Loop, walk
from inquir.flat.rolling import rolled
from inquir.flat.stretches import has_loops
from inquir.flat.unrolling import unrolled, unrolled_size, with_last_outputs
from inquir.passes.trial import judge_of
from inquir.planning.listing import Listing
from inquir.planning.options import Options
from inquir.planning.strategies import Plan, place_and_plan
from inquir.planning.tuning import LONGEST_UNROLLED


def planned(unit: FlatUnit, listing: Listing, options: Options, *, rewrite: bool) -> Plan:
    """Short loops are unrolled beside a long one. A circuit with no others is tried both ways."""
    machine, judge = machine_of(unit.op), judge_of(unit, options)
    if rewrite and judge and not (options.tolerance or has_loops(listing.items)):
        listing = replace(listing, items=rolled(listing.items, LONGEST_UNROLLED))
    if not has_loops(listing.items):
        return place_and_plan(listing, machine, options, judge, rewrite=rewrite)
    if judge is None or ins.Foreign in map(type, walk(listing.items)):
        foreign = next(step for step in walk(listing.items) if type(step) is ins.Foreign)
        cause = f"'{foreign.name}' cannot be planned with a loop; lower it to 'circuit' first"
        raise InputError(cause, foreign.position)
    from inquir.planning.loops.planner import plan_with_loops

    def plan(chosen: Listing) -> Plan:
        if has_loops(chosen.items):
            return plan_with_loops(chosen, machine, options, judge, unit.numbers, rewrite)
        flat = replace(chosen, items=with_last_outputs(chosen.items))
        return place_and_plan(flat, machine, options, judge, rewrite=rewrite)

    kept = listing.with_items(
        unrolled(listing.items, unit.numbers, lambda loop: loop.count in (0, 1))
    )
    shorter = kept.with_items(unrolled(kept.items, unit.numbers, is_short))
    if has_loops(shorter.items) or not has_loops(kept.items):
        return plan(shorter)
    if options.strategy == "baseline":  # it gains nothing from seeing more
        return plan(kept)
    flat = plan(shorter)
    with suppress(MachineError):
        plans = plan(kept), flat
        return min(plans, key=lambda each: options.rank(judge(each.listing, each.steps)))
    return flat


def is_short(loop: Loop) -> bool:
    holds_open_loop = any(type(step) is ins.While for step in walk(loop.parts))
    return not holds_open_loop and unrolled_size([loop]) <= LONGEST_UNROLLED
