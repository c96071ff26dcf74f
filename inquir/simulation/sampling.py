"""Runs a program for a number of shots, with the cheapest simulator that can take it."""

from collections import Counter
from collections.abc import Callable, Hashable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property, partial
from math import floor, log10
from random import Random
from typing import Any, NamedTuple, TypeVar

import numpy as np

from inquir import limits
from inquir.errors import ExecutionError, InputError, LimitError, require_choice, require_seed
from inquir.runtime.execution import Execution
from inquir.runtime.loading import without_counted_loops
from inquir.runtime.program import Program
from inquir.runtime.schedules import Schedule, Traffic, enabled, replay, run_randomly
from inquir.runtime.stuck import diagnose, require_finished
from inquir.simulation.clifford import StimWriter, all_clifford
from inquir.simulation.dense import DenseState
from inquir.simulation.narration import Narrator, TraceStep, trace_table
from inquir.simulation.ordering import reordered
from inquir.simulation.recording import Recorder, output_registers
from inquir.simulation.sparse import SparseState
from inquir.simulation.state import State
from inquir.simulation.tableau import TableauState
from inquir.simulation.trajectories import Advance, Course, Simulation, share_shots
from inquir.support.display import Shown
from inquir.support.progress import track
from inquir.support.registers import Register, counts_key, key_slots

INTERLEAVINGS = ("fixed", "random")
STIM_SAMPLING = "stabilizer sampling"
_SMALL_VECTOR = 16
_ENTRIES_PER_TERM = 512
"""A state vector wins once a sparse state has more than one term for this many entries."""
_STIM_BATCH = 100_000
_Result = TypeVar("_Result")


class Shots(NamedTuple):
    """So many shots that went one way through the branches, in one order of the processes."""

    number: int
    course: Course
    scheduler: Callable[[], Advance]


Means = Callable[[Program, Sequence[Shots], int], dict[str, float]]
"""Gives the mean figures of a program's shots, for a seed."""


class Agreement(NamedTuple):
    """A share of the shots, and an interval that holds its true value 19 times in 20."""

    share: float
    low: float
    high: float

    def __repr__(self) -> str:
        digits = max(1, 1 - floor(log10(100 * (self.high - self.low) or 1)))
        share, low, high = (f"{each:.{digits}%}" for each in self)
        return f"right in {share} of the shots ({low} to {high}, at 95% confidence)"


@dataclass(frozen=True, repr=False)
class Run(Shown):
    counts: dict[str, int]
    """Shots by outcome, keyed as Qiskit keys them."""
    shots: int
    method: str
    trace: list[TraceStep] = field(default_factory=list)
    stuck: str | None = None
    """Who waits for what, if the run got stuck; `counts` is then empty."""
    mean: dict[str, float] = field(default_factory=dict)
    """The shots' mean `epr_pairs` and `total_time`; empty if the run got stuck."""
    ideal: dict[str, int] = field(default_factory=dict)
    """After a noisy run, the counts of as many shots without faults."""
    right: Agreement | None = None
    """After a noisy run, how much its outcomes have in common with those."""

    def as_dict(self) -> dict[str, Any]:
        trace = [
            step._asdict() | {"position": step.position and str(step.position)}
            for step in self.trace
        ]
        found = {"counts": self.counts, "shots": self.shots, "method": self.method}
        return (
            found
            | ({"mean": self.mean} if self.mean else {})
            | ({"ideal": self.ideal, "right": self.right._asdict()} if self.right else {})
            | ({"trace": trace} if trace else {})
            | ({"stuck": self.stuck} if self.stuck else {})
        )

    def __str__(self) -> str:
        parts = [trace_table(self.trace)] if self.trace else []
        lines = (
            f"{key or '(no bits)'}: {count}"
            + f" (ideal {self.ideal.get(key, 0)})" * bool(self.right)
            for key, count in self.counts.items()
        )
        parts.append(self.stuck or "\n".join(lines))
        return "\n\n".join(parts + [str(self.right)] * bool(self.right))


def run_program(
    program: Program,
    shots: int,
    seed: int,
    interleaving: str = "fixed",
    *,
    trace: bool = False,
    means: Means = lambda *_: {},
    new_sampler: Callable[[Program, int, bool], "Sampler"] | None = None,
) -> Run:
    """A trace tells of one more shot, besides those that are counted."""
    require_choice("interleaving", interleaving, INTERLEAVINGS)
    require_seed(seed)
    if not (isinstance(shots, int) and shots > 0):
        raise InputError(f"the number of shots must be a whole number from 1, not {shots!r}")
    limits.SHOTS.enforce(shots)
    program.require_bound()
    program = without_counted_loops(program)
    sampler = (new_sampler or Sampler)(program, seed, interleaving == "random")
    steps = sampler.narrated() if trace else []
    try:
        counts = sampler.counts(shots)
    except ExecutionError as error:
        return Run({}, shots, sampler.method, steps, str(error))
    mean = means(program, list(sampler.ways.values()), seed)
    return Run(dict(sorted(counts.items())), shots, sampler.method, steps, None, mean)


def replay_program(program: Program, schedule: Schedule) -> Run:
    """Follows a schedule with the outcomes that it dictates, however unlikely they are."""
    narrator = Narrator(without_counted_loops(program), schedule.ones)
    execution = narrator.execution
    for branch in replay(execution, schedule):
        narrator.take_branch(branch)
    if enabled(execution) or not execution.unfinished:
        raise InputError("the schedule does not lead this program into a stuck state")
    return Run({}, 1, "replay", narrator.steps, str(diagnose(execution).error()))


def keys_of(registers: Sequence[Register], bits: Mapping[Any, Any], shots: int) -> list[str]:
    """The `counts_key` of each shot, where each output bit is an array over the shots."""
    slots = key_slots(registers)
    signs = np.zeros((len(slots) + 1, shots), np.uint8)
    for row, slot in enumerate(slots):
        signs[row] = bits.get(slot, 0)
        signs[row] += ord("0" if slot else " ")
    return signs.T.tobytes().decode().split("\0")[:-1]


class Sampler:
    """Takes the shots of one program. With `at_random`, its processes move in a random order."""

    def __init__(self, program: Program, seed: int, at_random: bool) -> None:
        self._program, self._seed, self._at_random = program, seed, at_random
        self._registers = output_registers(program)
        gates = program.gates
        self._clifford = all_clifford(gates)
        self._recorder = Recorder(program)
        self._first_stretch = Execution(program, self._recorder)
        self._is_straight = self._first_stretch.run() is None
        self.method = "none"
        self.ways: dict[Hashable, Shots] = {}
        """The shots that were last counted, by the way that they went."""

    def _advance(self, shot: int) -> Advance:
        if not self._at_random:
            return Execution.run
        return partial(run_randomly, random=Random(f"{self._seed} {shot}"))

    def _tally(self, number: int, course: Course, first: int) -> None:
        """Notes that so many shots took this course, in the order of processes of shot `first`."""
        key = first * self._each_apart, id(course)
        number += self.ways[key].number if key in self.ways else 0
        self.ways[key] = Shots(number, course, partial(self._advance, first))

    def _with_some_state(self, work: Callable[[Callable[[], State], bool], _Result]) -> _Result:
        """Does the work on the kinds of state that may fit, until one does.

        `work` is given a maker of states, and whether it pays to merge equal trajectories.
        """
        widest = reordered(self._recorder.steps).widest
        if self._clifford and (widest > _SMALL_VECTOR or not self._is_straight):
            self.method = "stabilizer tableau"
            return work(TableauState, False)
        if widest > _SMALL_VECTOR:
            with suppress(LimitError):
                self.method = "sparse state"
                return work(partial(SparseState, most=2**widest // _ENTRIES_PER_TERM), True)
        limits.STATE_QUBITS.enforce(widest)
        try:
            self.method = "state vector"
            return work(DenseState, True)
        except LimitError:
            with suppress(LimitError):
                self.method = "sparse state"
                return work(SparseState, True)
            raise

    @cached_property
    def _each_apart(self) -> bool:
        """Whether each shot needs its own order of processes, because the order can matter."""
        program = self._program
        return self._at_random and (program.shares_nodes or Traffic(program).order_matters)

    def counts(self, shots: int) -> Counter[str]:
        program, each_apart = self._program, self._each_apart
        if self._is_straight and not each_apart:
            require_finished(self._first_stretch)
            self.ways = {None: Shots(shots, None, lambda: Execution.run)}
            if self._clifford:
                with suppress(InputError):
                    return self._stim_counts(shots)

        def work(new_state: Callable[[], State], merging: bool) -> Counter[str]:
            simulation = Simulation(share_shots(np.random.default_rng(self._seed)), merging=merging)
            counts, self.ways = Counter[str](), {}
            for shot in track(range(shots), "running", shots) if each_apart else (0,):
                weight, advance = 1 if each_apart else shots, self._advance(shot)
                for trajectory in simulation.run_program(program, new_state(), weight, advance):
                    counts[counts_key(self._registers, trajectory.outputs)] += trajectory.weight
                    self._tally(trajectory.weight, trajectory.course, shot)
            return counts

        return self._with_some_state(work)

    def _stim_counts(self, shots: int) -> Counter[str]:
        writer = StimWriter().write(self._recorder.steps)
        slots = [slot for register in self._registers for slot in register.slots()]
        writer.lines.append(f"M {' '.join(map(str, writer.load_bits(slots)))}")
        sampler, counts = writer.circuit().compile_sampler(seed=self._seed % 2**64), Counter[str]()
        self.method = STIM_SAMPLING
        batch = max(1, min(_STIM_BATCH, 10**8 // (len(writer.lines) + len(slots))))
        for done in range(0, shots, batch):
            records = sampler.sample(min(batch, shots - done)).T
            bits = dict(zip(slots, records[len(records) - len(slots) :]))
            counts.update(keys_of(self._registers, bits, records.shape[1]))
        return counts

    def _outcomes_of_a_shot(self) -> set[Hashable]:
        """The measurements that give 1."""

        def work(new_state: Callable[[], State], _merging: bool) -> set[Hashable]:
            simulation = Simulation(share_shots(np.random.default_rng(self._seed)), merging=False)
            with suppress(ExecutionError):
                list(simulation.run_program(self._program, new_state(), 1, self._advance(0)))
            return simulation.ones

        return self._with_some_state(work)

    def narrated(self) -> list[TraceStep]:
        """Simulates one shot for its outcomes, then tells it in the program's own order."""
        narrator, advance = Narrator(self._program, self._outcomes_of_a_shot()), self._advance(0)
        while (branch := advance(narrator.execution)) is not None:
            narrator.take_branch(branch)
        return narrator.steps
