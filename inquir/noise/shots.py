"""Runs a program with the machine's faults, for many shots at once.

Hardly two noisy shots are alike, so none are merged as in `simulation.trajectories`. Each bit is
an array with an entry for each shot instead. A *group* of shots takes the same steps, and is parted
at a branch, or where its state cannot hold them all.
"""

from collections import Counter
from collections.abc import Callable, Hashable, Iterator
from contextlib import suppress
from copy import copy
from dataclasses import dataclass, replace
from functools import partial
from itertools import islice
from operator import and_, xor
from typing import Any, TypeVar

import numpy as np

from inquir.algebra.boolean import Ring
from inquir.analysis.cost.sampling import can_fail
from inquir.errors import ExecutionError
from inquir.flat import instructions as ins
from inquir.flat.instructions import Branch, Instruction
from inquir.gates.table import CX, H, X, Z
from inquir.noise.batches import Batch, Frames, Mask, OneByOne, Vectors
from inquir.noise.own_times import ShotsClock, ShotsRun, pair_times
from inquir.noise.recording import NoisyRecorder
from inquir.noise.waiting import WaitingClock, WaitingRun, late_starts
from inquir.runtime.execution import Execution
from inquir.runtime.program import Program
from inquir.runtime.stuck import require_finished
from inquir.simulation.dense import DenseState
from inquir.simulation.ordering import reordered
from inquir.simulation.sampling import Sampler, keys_of
from inquir.simulation.state import State
from inquir.simulation.trajectories import Advance, Course, ways_through
from inquir.support.progress import track

_MOST_SHOTS, _MOST_BYTES = 100_000, 200_000_000
"""The shots of a first group, and about what their bits and their times may take up."""
NewBatch = Callable[[int], Batch]
_Result = TypeVar("_Result")


@dataclass
class _Stretch:
    """The actions up to a branch or to the end, and where the program then stands."""

    actions: list[Instruction]
    branch: Branch | None
    execution: Execution
    recorder: NoisyRecorder
    timing: WaitingRun | None
    course: Course


@dataclass
class _Group:
    """Shots that have gone the same way, and stand at the same action of a stretch."""

    state: Batch
    bits: dict[Hashable, Mask]
    """Outputs are under their slots."""
    places: Any
    """The index of each of its shots in the arrays of the stretch."""
    at: int = 0
    """Its next action."""

    def part(self, shots: Mask) -> "_Group":
        if shots.all():
            return copy(self)
        bits = {bit: values[shots] for bit, values in self.bits.items()}
        return _Group(self.state.part(shots), bits, self.places[shots], self.at)


class NoisySampler(Sampler):
    """Takes shots with the faults of the machine, timed by the policy `issue`."""

    def __init__(self, program: Program, seed: int, at_random: bool, issue: str) -> None:
        super().__init__(program, seed, at_random)
        self._issue, self._starts = issue, late_starts(program, issue)
        self._has_own_times = program.machine.has_decoherence and can_fail(program.machine)
        self._generator, self._ones = np.random.default_rng(seed), set[Hashable]()

    def counts(self, shots: int) -> Counter[str]:
        size = _MOST_BYTES // ((16 if self._has_own_times else 1) * (1 + self._program.length))
        size = 1 if self._each_apart else max(1, min(_MOST_SHOTS, size))

        def work(new_batch: NewBatch) -> Counter[str]:
            counts, self.ways = Counter[str](), {}
            ends = (
                (first, *end)
                for first in range(0, shots, size)
                for end in self._ends(new_batch, min(size, shots - first), self._advance(first))
            )
            for first, stretch, group in _tracked(ends, shots):
                counts.update(keys_of(self._registers, group.bits, number := len(group.places)))
                self._tally(number, stretch.course, first)
            return counts

        return self._with_some_batch(work)

    def _outcomes_of_a_shot(self) -> set[Hashable]:
        def work(new_batch: NewBatch) -> set[Hashable]:
            self._ones = set()
            with suppress(ExecutionError):
                list(self._ends(new_batch, 1, self._advance(0)))
            return self._ones.copy()

        return self._with_some_batch(work)

    def _with_some_batch(self, work: Callable[[NewBatch], _Result]) -> _Result:
        generator = self._generator

        def on(new_state: Callable[[], State], _merging: bool) -> _Result:
            if new_state is DenseState:
                return work(lambda shots: Vectors(shots, generator))
            return work(lambda shots: OneByOne(new_state(), shots, generator))

        if not self._clifford:
            return self._with_some_state(on)
        self.method = "Pauli frames"
        return work(lambda shots: Frames(shots, generator))

    def _ends(
        self, new_batch: NewBatch, shots: int, advance: Advance
    ) -> Iterator[tuple[_Stretch, _Group]]:
        """Follows the shots to the end of the program, depth first so that few states are held."""
        program, group = self._program, _Group(new_batch(shots), {}, np.arange(shots))
        recorder = NoisyRecorder(program)
        timing: WaitingRun | None = None
        if self._has_own_times:
            timing = ShotsRun(program, ShotsClock(program, self._issue, self._starts))
        elif program.machine.has_decoherence:
            timing = WaitingRun(program, WaitingClock(program, self._issue, self._starts))
        start = _Stretch([], None, Execution(program, recorder), recorder, timing, None)
        pending = [(self._recorded(start, group, advance), group)]
        while pending:
            stretch, group = pending.pop()
            if (some := self._run(stretch.actions, group)) is not None:
                pending += (stretch, group.part(some)), (stretch, group.part(~some))
            elif stretch.branch is None:
                require_finished(stretch.execution)
                yield stretch, group
            else:
                pending += ((self._recorded(s, g, advance), g) for s, g in _ways(stretch, group))

    def _recorded(self, start: _Stretch, group: _Group, advance: Advance) -> _Stretch:
        branch, actions = advance(start.execution), start.recorder.steps
        if isinstance(start.timing, ShotsRun):
            draw = partial(pair_times, self._program.machine, shots=len(group.places))
            start.timing.pair_time = partial(draw, generator=self._generator)
        if start.timing:
            actions = list(start.timing.with_waits(actions))
        if not isinstance(group.state, Frames):
            actions = reordered(actions, eager=group.state.prefers_eager_order).actions
        return replace(start, actions=actions, branch=branch)

    def _run(self, actions: list[Instruction], group: _Group) -> Mask | None:
        """Runs a group to the end of the actions, or gives the shots that must part from it."""
        state, bits, shots = group.state, group.bits, len(group.places)
        ring = Ring(np.zeros(shots, bool), np.ones(shots, bool), xor, and_)
        for at in range(group.at, len(actions)):
            action, where, group.at = actions[at], None, at
            if shots > 1 and not state.has_room(action.qubits):
                return np.arange(shots) < shots // 2
            if action.bits and action.qubits and not (holds := bits[action.bits[0]]).all():
                if not holds.any():
                    bits[action.result] = holds  # a skipped measurement gives 0
                    continue
                if not (action.gate and state.can_differ(action.gate)):
                    return holds
                where = holds
            match action:
                case ins.Apply(gate, qubits):
                    state.apply(gate, qubits, where)
                case ins.Depolarise(chance, qubits):
                    self._depolarise(group, qubits, chance)
                case ins.Logic(operator, operands, result):
                    bits[result] = operator.apply(ring, [bits[bit] for bit in operands])
                case ins.Measure((qubit,), result, _, error):
                    bits[result] = state.measure(qubit) ^ self._struck(group, error)
                    self._ones.update([result] * int(shots == 1 and bits[result][0]))
                case ins.Free((qubit,)):
                    state.measure(qubit)
                    state.remove(qubit)
                case ins.Init(_, (qubit,), slot):
                    state.new(qubit, slot)
                case ins.Pair(_, halves):
                    for half in halves:
                        state.new(half, None)
                    state.apply(H, halves[:1])
                    state.apply(CX, halves)
                case ins.Output(slot, _, (bit,)):
                    bits[slot] = bits[bit]
        return None

    def _struck(self, group: _Group, chance: Any) -> Mask:
        """Draws the shots that a fault strikes. Its chance is a number, or one for each shot."""
        shots, generator = len(group.places), self._generator
        if np.ndim(chance):
            chance = chance[group.places]
        if np.ndim(chance) or shots < 1000:
            return np.asarray(generator.random(shots) < chance)
        struck = np.zeros(shots, bool)  # faults are rare, so it is quicker to draw their places
        struck[generator.choice(shots, generator.binomial(shots, chance), replace=False)] = True
        return struck

    def _depolarise(self, group: _Group, qubits: ins.Qubits, chance: Any) -> None:
        if not len(struck := np.flatnonzero(self._struck(group, chance))):
            return
        paulis = self._generator.integers(1, 4 ** len(qubits), len(struck))
        for place, (gate, qubit) in enumerate((g, q) for q in qubits for g in (X, Z)):
            if len(chosen := struck[paulis >> place & 1 == 1]):
                (shots := np.zeros(len(group.places), bool))[chosen] = True
                group.state.apply(gate, (qubit,), shots)


def _ways(stretch: _Stretch, group: _Group) -> Iterator[tuple[_Stretch, _Group]]:
    """The shots that take each way through a branch, with the start of their next stretch."""
    branch, recorder, execution = stretch.branch, stretch.recorder, stretch.execution
    assert branch is not None
    condition = group.bits[recorder.bits(branch.bits)[0]]
    needed = recorder.needed_bits(execution)
    group.bits = {b: values for b, values in group.bits.items() if b in needed or type(b) is str}
    for taken in ways_through(branch):
        if (shots := condition == taken).any():
            part, forked = group.part(shots), recorder.fork()
            twin = execution.branched(forked, branch, taken)
            timing = stretch.timing and stretch.timing.fork(part.places)
            start = _Stretch([], None, twin, forked, timing, (stretch.course, branch, taken))
            yield start, replace(part, places=np.arange(len(part.places)), at=0)


def _tracked(ends: Iterator[Any], shots: int) -> Iterator[Any]:
    """The same groups, with a progress bar that counts their shots."""
    bar = iter(track(range(shots), "running", shots))
    for end in ends:
        yield end
        next(islice(bar, len(end[-1].places) - 1, None), None)
    next(bar, None)
