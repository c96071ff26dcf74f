"""Gathers what a report shows: costs, activity, upgrades, faults and noisy outcomes."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from inquir import inputs
from inquir.analysis.cost.figures import CostModel
from inquir.analysis.cost.timeline import Event
from inquir.dialects import circuit
from inquir.dialects.modules import units
from inquir.errors import ExecutionError, LimitError, MachineError, warn
from inquir.files import Source
from inquir.machine.choice import MachineChoice
from inquir.noise.running import run
from inquir.planning.options import Options
from inquir.runtime.loading import load_sound, without_counted_loops
from inquir.studies.activity import activity_of
from inquir.studies.report_page import Report
from inquir.studies.savings import savings_of
from inquir.support.extras import require_extra
from inquir.support.registers import unused_name


def make_report(
    given: Any,
    choice: MachineChoice,
    options: Options,
    issue: str,
    samples: int,
    kernel: str | None = None,
    *,
    shots: int | None = None,
    beside: Iterable[Any] = (),
) -> Report:
    """Costs a program, or a circuit once it is compiled, and tries the upgrades of its machine.

    The figures of the circuits or programs `beside` it get a column each. With `shots`, it also
    compares a noisy run with an ideal one.
    """
    require_extra("plot", "a report", "matplotlib")

    def model(chosen: Options, file: Any) -> tuple[CostModel, bool]:
        module = inputs.verified(file, kernel=kernel)
        compiled_here = bool(units(module, circuit.ProgramOp))
        is_ours = module is not file
        system, machine = inputs.system_and_machine(module, choice, chosen, in_place=is_ours)
        return CostModel(load_sound(system, machine), issue), compiled_here

    given = inputs.as_source(given)
    source = given if isinstance(given, Source) else Source("", "program")
    ours, compiled_here = model(options, given)
    program = ours.program
    costs = {options.strategy if compiled_here else "program": ours.cost(samples, options.seed)}
    if compiled_here and options.strategy != "baseline":
        try:
            baseline, _ = model(replace(options, strategy="baseline"), given)
            costs["baseline"] = baseline.cost(samples, options.seed)
        except (MachineError, LimitError) as error:  # it may need more room, or more gates
            warn(f"the baseline is left out, since for it {error.message}", error.position)
    for number, other in enumerate(map(inputs.as_source, beside), 1):
        name = other.name if isinstance(other, Source) else f"other {number}"
        costs[unused_name(name, costs)] = model(options, other)[0].cost(samples, options.seed)
    if ours.is_long:
        events, short_counts = short_run(ours, issue)
        activity = activity_of(events, None if short_counts == {} else ours.program)
    else:
        if ours.program.has_counted_loops:  # a sample runs every turn, so the budget must see them
            ours = CostModel(without_counted_loops(ours.program), issue)
        activity, short_counts = activity_of(ours.events()), {}
    savings = savings_of(ours, activity, samples, options.seed)
    machine, faults = ours.program.machine, {}
    if machine.has_errors and short_counts is not None:
        drawn = CostModel(ours.short_copies.programs[0], issue) if ours.is_long else ours
        faults = drawn.faults_by_place()
    noisy = None if shots is None else run(program, shots, options.seed, noisy=True, issue=issue)
    return Report(source, machine, issue, costs, activity, savings, short_counts, faults, noisy)


def short_run(model: CostModel, issue: str) -> tuple[list[Event], dict[int, int] | None]:
    """The events of a copy whose long loops have fewer turns, and its count for each of theirs."""
    try:
        copies = model.short_copies
        return CostModel(copies.programs[0], issue).events(), copies.counts
    except (ExecutionError, LimitError):  # the counts of the processes no longer fit together
        return [], None
