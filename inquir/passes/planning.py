"""Has the planner plan a circuit, with its loops or without."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import partial

from inquir.dialects.modules import machine_of
from inquir.dialects.reading import FlatUnit
from inquir.errors import InputError, MachineError
from inquir.flat import instructions as ins
from inquir.flat.instructions import Loop, walk
from inquir.flat.rolling import rolled
from inquir.flat.stretches import has_loops, with_stretches
from inquir.flat.unrolling import is_trivial, loops_in, unrolled, unrolled_length, with_last_outputs
from inquir.passes.chip_forms import keeping_an_embedding
from inquir.passes.trial import judge_of
from inquir.planning import tuning
from inquir.planning.listing import Listing
from inquir.planning.options import Options
from inquir.planning.strategies import Plan, place_and_plan
from inquir.rewriting.pair_runs import with_short_runs


def planned(unit: FlatUnit, listing: Listing, options: Options, *, rewrite: bool) -> Plan:
    """Short loops are unrolled, but a small circuit with no others is tried both ways."""
    machine, judge = machine_of(unit.op), judge_of(unit, options)

    def plan(chosen: Listing) -> Plan:
        if rewrite and judge and not (options.tolerance or has_loops(chosen.items)):
            chosen = replace(chosen, items=rolled(chosen.items, tuning.LONGEST_UNROLLED))
        if rewrite and judge and machine.has_native_gates and not options.tolerance:
            chosen = chosen.with_items(with_stretches(chosen.items, with_short_runs))
        if not has_loops(chosen.items):
            straight = partial(place_and_plan, machine=machine, options=options, judge=judge)
            found = straight(chosen, rewrite=rewrite)
            if rewrite and machine.is_laid_out:
                return keeping_an_embedding(chosen, machine, options, found, straight)
            return found
        from inquir.planning.loops.planner import plan_with_loops

        assert judge is not None
        return plan_with_loops(chosen, machine, options, judge, unit.numbers, rewrite)

    def unrolling(given: Listing, chosen: Callable[[Loop], bool]) -> Listing:
        return given.with_items(with_last_outputs(unrolled(given.items, unit.numbers, chosen)))

    if not has_loops(listing.items):
        return plan(listing)
    for foreign in (step for step in walk(listing.items) if type(step) is ins.Foreign):
        cause = f"'{foreign.name}' cannot be planned with a loop; lower it to 'circuit' first"
        raise InputError(cause, foreign.position)
    kept = unrolling(listing, is_trivial)
    shorter = unrolling(kept, is_short)
    if has_loops(shorter.items) or not has_loops(kept.items):
        return plan(shorter)
    if options.strategy == "baseline":  # it gains nothing from seeing more
        return plan(kept)
    flat, is_small = plan(shorter), len(shorter.items) <= 2 * tuning.LONGEST_UNROLLED
    if judge and is_small and len(loops_in(kept.items)) <= tuning.MOST_LOOPS_TRIED:
        with suppress(MachineError):
            return min(plan(kept), flat, key=lambda p: options.rank(judge(p.listing, p.steps)))
    return flat


def is_short(loop: Loop) -> bool:
    return unrolled_length(loop) <= tuning.LONGEST_UNROLLED
