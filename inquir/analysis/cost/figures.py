"""A program's cost figures: exact without branches, and bounds with them."""

import math
import random
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, fields, replace
from functools import cached_property
from typing import Any, NamedTuple

from inquir.analysis.cost.branches import PathCost, paths_to_time, serial_bound
from inquir.analysis.cost.clocks import TimedRun
from inquir.analysis.cost.errors import CAUSES, Place, faults_by_cause, faults_by_place
from inquir.analysis.cost.extrapolation import Extrapolation, is_long
from inquir.analysis.cost.lifetimes import RecordedRun
from inquir.analysis.cost.looped_run import LoopedRun
from inquir.analysis.cost.sampling import can_fail, pair_times, summary, tidy
from inquir.analysis.cost.text import figures_text
from inquir.analysis.cost.timeline import Event, Timeline
from inquir.errors import ExecutionError, InputError, Position, require_choice
from inquir.flat import instructions as ins
from inquir.flat.instructions import Instruction
from inquir.gates.table import CX, INQ_NAME, H
from inquir.machine.model import Link, Machine
from inquir.machine.operations import MEASURE
from inquir.planning.options import ISSUE_POLICIES
from inquir.runtime.loading import without_counted_loops
from inquir.runtime.program import Program
from inquir.runtime.schedules import Traffic
from inquir.support.display import Shown
from inquir.support.progress import track

DEFAULT_SAMPLES = 200
_TURNS_TO_SKIP = 30
"""Finding a loop's period and skipping through it is about the work of running so many turns."""


class Timed(NamedTuple):
    """When one primitive instruction starts and ends, in nanoseconds."""

    node: int
    instruction: str
    start: float
    end: float
    position: Position | None


@dataclass(frozen=True, repr=False)
class Cost(Shown):
    """Times are in nanoseconds. A figure that does not apply to the machine is None."""

    epr_pairs: int
    e_count: int
    c_count: int
    e_depth: int
    c_depth: int
    total_time: float
    local_cx: int = field(default=0, kw_only=True)
    """Two-qubit gates, with those of the protocols; a SWAP counts as three."""
    upper_bound: bool = False
    """The program has branches, so each figure is that of the worst way through them.

    That bounds the costs from above, and the `error_free` chances from below.
    """
    time_mean: float | None = None
    time_p50: float | None = None
    time_p90: float | None = None
    time_p99: float | None = None
    samples: int | None = None
    error_free: float | None = None
    error_free_gates: float | None = None
    error_free_measurements: float | None = None
    error_free_pairs: float | None = None
    error_free_memory: float | None = None
    raw_pairs: float | None = field(default=None, kw_only=True)
    """The mean number of pairs before purification, if any link purifies."""
    approximation_error: float | None = field(default=None, kw_only=True)
    """What the optimiser used of a tolerance, in operator norm."""
    expected_faults: float | None = field(default=None, kw_only=True)
    """-ln `error_free`, which still tells programs apart where that has underflowed to 0."""
    lower_bound: bool = field(default=False, kw_only=True)
    """The program has loops on measurements, and the figures are for one turn of each."""
    _slowest_step: float = field(default=0, repr=False, compare=False, kw_only=True)
    _events: Callable[[], list[Event]] = field(default=list, repr=False, compare=False)

    def __str__(self) -> str:
        return figures_text(self)

    def as_dict(self) -> dict[str, float]:
        """The figures that apply, under their `cost-json` keys."""
        values = {key: getattr(self, key) for key in COST_KEYS}
        return {k: v for k, v in values.items() if v not in (None, math.inf) and v is not False}

    @cached_property
    def timeline(self) -> list[Timed]:
        """Every instruction that takes time, on the slowest path, at mean pair times."""
        return [
            Timed(step.node, instruction_name(step), start, end, step.position)
            for step, start, end, *_ in self._events()
        ]


COST_KEYS = tuple(f.name for f in fields(Cost) if not f.name.startswith("_"))


def instruction_name(step: Instruction) -> str:
    if type(step) is ins.Apply:
        return INQ_NAME[step.gate.base, step.gate.controls]
    name = type(step).__name__
    return name[0].lower() + name[1:]


class CostModel:
    """Costs a program by timing it on each way through its branches.

    Counted loops are skipped through (`looped_run`). What needs every turn of a long one, such as
    sampling, is estimated from shorter copies (`extrapolation`).
    """

    def __init__(self, program: Program, issue: str = "dataflow") -> None:
        require_choice("issue policy", issue, ISSUE_POLICIES)
        if program.has_counted_loops and Traffic(program).why_runs_differ:
            program = without_counted_loops(program)
        self.program, self._issue = program, issue
        self._in_order, self._late = issue == "in-order", issue == "just-in-time"
        self._paths, self._every_path = paths_to_time(program)

    def on(self, machine: Machine) -> "CostModel":
        """The same program on a machine with the same links and sites."""
        return self._of(replace(self.program, machine=machine))

    def _of(self, program: Program) -> "CostModel":
        return CostModel(program, self._issue)

    @property
    def steps(self) -> int:
        """About how many instructions it takes to time the program once."""
        runs = _TURNS_TO_SKIP if self.program.has_counted_loops else max(1, len(self._paths))
        return runs * self.program.length

    @property
    def is_long(self) -> bool:
        return is_long(self.program)

    @cached_property
    def short_copies(self) -> Extrapolation:
        return Extrapolation(self.program)

    @property
    def is_sampled(self) -> bool:
        return self._every_path and can_fail(self.program.machine)

    @cached_property
    def _looped_run(self) -> LoopedRun:
        return LoopedRun(self.program, in_order=self._in_order).run()

    def _runs(
        self, pair_time: Callable[[Link], float] | None = None, *, record: bool = False
    ) -> Iterable[TimedRun]:
        """A run for each way through the branches. With a `record`, pairs take their mean times."""
        program, in_order = self.program, self._in_order
        try:
            if program.has_counted_loops:
                yield self._looped_run
            for path in self._paths:
                if record:
                    yield RecordedRun(program, in_order=in_order).run(path)
                else:
                    yield TimedRun(program, pair_time, in_order=in_order).run(path)
        except ExecutionError as error:
            when = "with one turn of each loop on a measurement, " * program.has_open_loops
            raise ExecutionError(when + error.message, error.position) from None

    def _timeline(self, run: TimedRun) -> Timeline:
        assert isinstance(run, RecordedRun)
        return Timeline(self.program, run, late=self._late)

    def events(self) -> list[Event]:
        if self.program.has_counted_loops:
            return self._of(without_counted_loops(self.program)).events()
        slowest = max(self._runs(record=True), key=lambda run: run.latest[0], default=None)
        return self._timeline(slowest).events() if slowest else []

    def faults_by_place(self) -> dict[tuple[str, Place], float]:
        """The expected faults of the worst way through the branches. It runs every turn."""
        if self.program.has_counted_loops:
            return self._of(without_counted_loops(self.program)).faults_by_place()
        runs = self._runs(record=True) if self._every_path else ()
        found = (faults_by_place(self.program.machine, self._timeline(run)) for run in runs)
        return max(found, key=lambda faults: sum(faults.values()), default={})

    def total_time(self, samples: int, seed: int) -> float:
        """The time alone, which is quicker than `cost`. With no samples, pairs take mean times."""
        if samples and self.is_sampled:
            return self._sampled_times(samples, seed)["time_mean"]
        bound = 0 if self._every_path else serial_bound(self.program).time
        return tidy(max([bound, *(run.latest[0] for run in self._runs())]))

    def cost(self, samples: int = DEFAULT_SAMPLES, seed: int = 0) -> Cost:
        if not (isinstance(samples, int) and 1 <= samples <= 10**7):
            raise InputError(f"the number of samples must be from 1 to 10,000,000, not {samples}")
        return self._cost(samples, seed)

    def at_mean_times(self) -> Cost:
        """The figures without sampling, where each pair takes its mean time."""
        return self._cost(0, 0)

    def _cost(self, samples: int, seed: int) -> Cost:
        program, machine = self.program, self.program.machine
        noisy = machine.has_errors
        rows, faults = [], []
        for run in self._runs(record=noisy):
            time, _, e_depth, c_depth, _ = run.latest
            counts = (run.local_cx, run.raw_pairs)
            rows.append(PathCost(run.pairs, run.message_ends, e_depth, c_depth, time, *counts))
            faults += [self._faults(run)] if noisy else []
        if not self._every_path:
            rows.append(serial_bound(program))
        pairs, c_count, e_depth, c_depth, time, cx_count, raw_pairs = map(max, zip(*rows))

        extra: dict[str, Any] = {"approximation_error": program.approximation_error or None}
        if any(link.purification for link in machine.links):
            extra["raw_pairs"] = tidy(raw_pairs)
        if samples and self.is_sampled:
            extra |= self._sampled_times(samples, seed)
            time = extra["time_mean"]
        if noisy and self._every_path:
            for cause, *each in zip(CAUSES, *faults):
                extra[f"error_free_{cause}"] = math.exp(-max(each))
            expected = max(map(math.fsum, faults))
            extra |= {"error_free": math.exp(-expected), "expected_faults": expected}
        bound = program.has_local_branches or bool(program.branch_roles - {"while"})
        figures = (pairs, 2 * pairs, c_count, e_depth, c_depth, tidy(time))
        times = (node.duration(each) for node in machine.nodes for each in (H, CX, MEASURE))
        extra["_slowest_step"] = max([*times, *machine.pair_times.values()])
        extra["lower_bound"] = program.has_open_loops
        return Cost(*figures, bound, local_cx=cx_count, **extra, _events=self.events)

    def _faults(self, run: TimedRun) -> list[float]:
        """The expected faults of a run, as one figure for each of `CAUSES`."""
        if not isinstance(run, LoopedRun):
            return faults_by_cause(self.program.machine, self._timeline(run))
        *others, early = run.faults
        if not (self._late and early):
            return run.faults

        def late(flat: Program) -> float:
            model = self._of(flat)
            return model._faults(*model._runs(record=True))[-1]

        if (scale := self._scale(lambda model: model._looped_run.faults[-1])) is None:
            return [*others, late(without_counted_loops(self.program))]
        copies = self.short_copies
        return [*others, min(early, scale * copies.extended(map(late, copies.unrolled)))]

    def _sampled_times(self, samples: int, seed: int) -> dict[str, float]:
        def times_of(flat: Program, count: int) -> list[float]:
            return (self if flat is self.program else self._of(flat))._times(count, seed)

        if (scale := self._scale(lambda model: model.total_time(0, 0))) is None:
            return summary(times_of(without_counted_loops(self.program), samples))
        return self.short_copies.sampled_times(times_of, samples, scale)

    def _scale(self, figure: Callable[["CostModel"], float]) -> float | None:
        """The factor that corrects an estimate from the short copies; None if none is to be made.

        `figure` gives a related figure that is known exactly, however long the loops are.
        """
        if not self.is_long:
            return None
        return self.short_copies.scale(figure(self), lambda each: figure(self._of(each)))

    def _times(self, samples: int, seed: int) -> list[float]:
        pair_time = pair_times(self.program.machine, random.Random(seed))
        return [
            max(run.latest[0] for run in self._runs(pair_time))
            for _ in track(range(samples), "sampling", samples)
        ]
