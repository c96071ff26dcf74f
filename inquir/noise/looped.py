"""The noisy actions of a program for an export, in which a counted loop stays a loop.

A qubit waits for other times in the first turns than in later ones. So turns are written out until
the clocks gain evenly. One more period is then timed with clocks that drift (see `runtime.drift`),
which proves for how many periods its waits hold, and it becomes the body of a loop.
"""

from collections.abc import Iterable

from inquir import limits
from inquir.analysis.cost.sampling import can_fail
from inquir.errors import LimitError, warn
from inquir.flat import instructions as ins
from inquir.flat.instructions import Instruction, Loop
from inquir.flat.unrolling import Copier, numbers_after
from inquir.gates.angles import parameter
from inquir.machine.clock import START, Stamp
from inquir.noise.recording import NoisyRecorder, Timed
from inquir.noise.waiting import WaitingClock, WaitingRun, late_starts
from inquir.runtime.drift import Number, Series, present
from inquir.runtime.loading import without_counted_loops
from inquir.runtime.program import Program
from inquir.runtime.schedules import Traffic
from inquir.simulation.looped_recording import looped_run

_LONGEST_PERIOD = 200


def noisy_run(program: Program, issue: str) -> list[Instruction]:
    """The record of a program with its faults, where `issue` is the policy that times it."""
    if not program.machine.has_decoherence:
        return looped_run(program, NoisyRecorder).actions
    if can_fail(program.machine):
        warn("one circuit cannot give each shot its own waits, so every pair takes its mean time")
    if program.has_open_loops:
        cause = "one circuit cannot time a loop on a measurement exactly"
        warn(f"{cause}, so all qubits wait for the start and the end of each of its turns")
    if issue == "just-in-time" or Traffic(program).why_runs_differ:
        program = without_counted_loops(program)
    actions, program = looped_run(program, NoisyRecorder)
    run = WaitingRun(program, WaitingClock(program, issue, late_starts(program, issue)))
    return _Timing(run, actions).whole(actions)


class _Timing(Copier):
    """Copies a record, with waits in place of its `Timed` steps."""

    def __init__(self, run: WaitingRun, actions: list[Instruction]) -> None:
        super().__init__(numbers_after(actions), bool)
        self._run, self._clock = run, run.clock
        self._recorded: dict[int, int] = {}
        """For each qubit of the program that has waited, its number in the given record."""
        self._depth, self._work_left = 0, limits.GATES.value + len(actions)

    def whole(self, actions: list[Instruction]) -> list[Instruction]:
        """A result that is still quantum lasts until the whole program ends."""
        copies, clock = self.copied(actions), self._clock
        outputs = {step.qubits for step in actions if type(step) is ins.Output}
        alive = (qubit for qubit in clock.charged if (self._recorded.get(qubit),) in outputs)
        return copies + self._waits([q for q in alive if q not in clock.last_measured])

    def copied(self, code: Iterable[Instruction]) -> list[Instruction]:
        copies: list[Instruction] = []
        for step in code:
            if type(step) is Timed:
                self._recorded.update(zip(step.own, step.qubits))
                copies += map(self._copy, self._run.faults_before(step))
            elif type(step) is Loop:
                copies += self._open_loop(step) if step.count is None else self._loop(step)
            elif type(step) is not ins.Checkpoint:
                copies.append(self._copy(step))
        return copies

    def _waits(self, qubits: list[int]) -> list[Instruction]:
        """Lets these qubits wait until everything so far has ended."""
        self._clock.waits, end = {}, self._run.latest
        for qubit in qubits:
            self._clock.wait(qubit, end, is_measured=qubit in self._clock.last_measured)
        faults = self._run.faults_of({qubit: self._recorded[qubit] for qubit in qubits})
        return list(map(self._copy, faults))

    def _all_waiting(self) -> list[Instruction]:
        faults, end = self._waits(list(self._clock.charged)), self._run.latest
        now: Stamp = (end[0], *START[1:])
        self._clock.change_stamps(lambda _: now)
        return faults

    def _open_loop(self, loop: Loop) -> list[Instruction]:
        guard = self._copy(ins.While(loop.bits)).bits
        self.assign(loop.entries)
        before = self._all_waiting()
        entries = self.entering(loop)
        *body, test = self.turn(loop, 0.0)
        body += self._all_waiting()
        parts = [*entries, *body, test, *self.leaving(loop, entries)]
        return [*before, loop.changed(parts=parts, bits=guard)]

    def _loop(self, loop: Loop) -> list[Instruction]:
        assert loop.count is not None
        self.assign(loop.entries)
        copies, done, moments = list[Instruction](), 0, [self._moment()]
        while done < loop.count:
            period, slopes = _period(moments)
            if period and (periods := (loop.count - done) // period) > 1:
                copies.append(kept := self._periods(loop, done, period, periods, slopes))
                done, moments = done + period * (kept.count or 0), []
            else:
                copies += self.turn(loop, float(done))
                done += 1
            moments = [*moments[-2 * _LONGEST_PERIOD :], self._moment()]
            self._work_left -= len(loop.body) * (period or 1)
            if self._work_left < 0:
                cause = "the waits in this loop never settle, so each turn has to be written out"
                raise LimitError(f"{cause}: {limits.GATES.error().message}", loop.position)
        self.counters.pop(loop.counter or "", None)
        return copies

    def _periods(self, loop: Loop, done: int, period: int, most: int, slopes: list[int]) -> Loop:
        """Writes a period, from turn `done` on, as a loop that repeats it while its waits hold."""
        series = Series(most - 1, self._depth)
        entries, first = self.entering(loop), done + period * parameter(loop.counter or "_")
        self._depth += 1
        with self._run.drifting(series, slopes):
            body = [step for turn in range(period) for step in self.turn(loop, first + turn)]
        self._depth -= 1
        parts = [*entries, *body, *self.leaving(loop, entries)]
        return loop.changed(count=series.last + 1, parts=parts)

    def _moment(self) -> list[int]:
        return list(map(present, self._run.clocks()))


def _period(moments: list[list[int]]) -> tuple[int, list[Number]]:
    """The fewest turns in which each clock has twice gained the same, and those gains; or 0."""
    now = moments[-1]
    for period in range(1, (len(moments) + 1) // 2):
        middle, first = moments[-1 - period], moments[-1 - 2 * period]
        is_even = all(c - b == b - a for a, b, c in zip(first, middle, now))
        if is_even and len(first) == len(middle) == len(now):
            return period, [late - early for late, early in zip(now, middle)]
    return 0, []
