"""Has the planner plan a circuit, with its loops or without."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace

from inquir.dialects.modules import machine_of
from inquir.dialects.reading import FlatUnit
from inquir.errors import InputError, MachineError
from inquir.flat import instructions as ins
from inquir.flat.instructions import Loop, walk
from inquir.flat.rolling import rolled
from inquir.flat.stretches import has_loops, with_stretches
from inquir.flat.unrolling import (
    is_trivial,
    loops_in,
    recounted,
    unrolled,
    unrolled_length,
    with_last_outputs,
)
from inquir.machine.model import Machine
from inquir.passes.trial import judge_of
from inquir.planning import tuning
from inquir.planning.capacity import fitting_capacities
from inquir.planning.chips.forms import loses_embedding, unless_far_better
from inquir.planning.listing import Listing
from inquir.planning.options import Options
from inquir.planning.placing.sequential import fill_in_order
from inquir.planning.rewrites import simplified
from inquir.planning.search.finalists import Judge
from inquir.planning.strategies import Plan, place_and_plan
from inquir.rewriting.pair_runs import with_short_runs
from inquir.rewriting.peephole import cancelled


def planned(unit: FlatUnit, listing: Listing, options: Options, *, rewrite: bool) -> Plan:
    """Plans a circuit. Short loops are unrolled, but a small circuit is also tried with them."""
    machine, judge = machine_of(unit.op), judge_of(unit, options)
    # The rotations that a tolerance drops are recorded by their places in the circuit.
    may_change = rewrite and judge is not None and not options.tolerance
    shortens = may_change and machine.has_native_gates

    def plan(chosen: Listing) -> Plan:
        if may_change and not has_loops(chosen.items):
            chosen = replace(chosen, items=rolled(chosen.items, tuning.LONGEST_UNROLLED))
        if not has_loops(chosen.items):
            return without_loops(chosen)
        from inquir.planning.loops.planner import plan_with_loops

        assert judge is not None
        chosen = _shortened(chosen) if shortens else chosen
        return plan_with_loops(chosen, machine, options, judge, unit.numbers, rewrite)

    def without_loops(given: Listing) -> Plan:
        # Once swaps are renamings, the gates on either side of one may form a single run.
        form = _shortened(simplified(given, given.pinned)) if shortens else given
        found = place_and_plan(form, machine, options, judge, rewrite=rewrite)
        if rewrite and machine.is_laid_out and loses_embedding(given, found, machine, options):
            form = given if options.tolerance else given.with_items(cancelled(given.items))
            plain = place_and_plan(_shortened(form) if shortens else form, machine, options, judge)
            return unless_far_better(plain, found, options, judge)
        return found

    def unrolling(given: Listing, chosen: Callable[[Loop], bool]) -> Listing:
        return given.with_items(with_last_outputs(unrolled(given.items, unit.numbers, chosen)))

    loops = loops_in(listing.items)
    for foreign in (s for s in walk(listing.items if loops else ()) if type(s) is ins.Foreign):
        cause = f"'{foreign.name}' cannot be planned with a loop; lower it to 'circuit' first"
        raise InputError(cause, foreign.position)
    kept = unrolling(listing, is_trivial) if loops else listing
    if listing.keeps_distance:
        return _as_declared_if_as_good(plan, kept, machine, options, judge)
    if not loops:
        return plan(listing)
    shorter = unrolling(kept, is_short)
    if has_loops(shorter.items) or not has_loops(kept.items):
        return plan(shorter)
    if options.strategy == "baseline":  # it gains nothing from seeing more
        return plan(kept)
    flat, is_small = plan(shorter), len(shorter.items) <= tuning.LONGEST_PLANNED_BOTH_WAYS
    if judge and is_small and len(loops_in(kept.items)) <= tuning.MOST_LOOPS_TRIED:
        with suppress(MachineError):
            return min(plan(kept), flat, key=lambda p: options.rank(judge(p.steps)))
    return flat


def _as_declared_if_as_good(
    plan: Callable[[Listing], Plan],
    listing: Listing,
    machine: Machine,
    options: Options,
    judge: Judge | None,
) -> Plan:
    """Plans an error-correcting code, with its qubits in declared order unless that is far worse.

    A code can be cut along several equally cheap seams, which harm different logical operators, and
    luck should not choose among them. Only the qubits at the seams are left free to move.
    """
    found = plan(listing)
    if judge is None or options.strategy != "optimize" or None not in listing.start:
        return found
    with suppress(MachineError):
        start = fill_in_order(listing.start, fitting_capacities(machine, listing.start)[0].machine)
        crossing = (s.qubits for s in walk(listing.items) if len({start[q] for q in s.qubits}) > 1)
        seams = set().union(*crossing)
        inner = [given if w in seams else start[w] for w, given in enumerate(listing.start)]
        declared = plan(replace(listing, start=inner))
        ours, other = (judge(recounted(p.steps, _few_turns)) for p in (declared, found))
        is_close = options.rank(ours)[0] <= tuning.GAIN_WORTH_ANOTHER_SEAM * options.rank(other)[0]
        return declared if is_close and ours.pairs <= other.pairs else found
    return found


def _few_turns(loop: Loop) -> int | None:
    return loop.count and min(loop.count, tuning.TURNS_JUDGED)


def _shortened(listing: Listing) -> Listing:
    """The listing with each run of gates on one pair of wires cut to three CZ gates at most."""
    return listing.with_items(with_stretches(listing.items, with_short_runs))


def is_short(loop: Loop) -> bool:
    """Whether the loop is short enough to be planned unrolled."""
    return unrolled_length(loop) <= tuning.LONGEST_UNROLLED
