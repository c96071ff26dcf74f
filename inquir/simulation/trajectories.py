"""Runs actions on every course of outcomes at once.

A trajectory is a state with its bits, and a weight: a number of shots, say, or a probability. A
measurement splits it. Once a correction has been applied and its bit is no longer needed,
the halves are equal again and merge, so a protocol's outcomes do not multiply the work.
"""

import math
from collections.abc import Callable, Collection, Hashable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from inquir.algebra.boolean import BITS
from inquir.errors import LimitError
from inquir.flat import instructions as ins
from inquir.flat.instructions import Branch, Instruction
from inquir.gates.table import CX, H
from inquir.runtime.execution import Execution
from inquir.runtime.program import Program
from inquir.runtime.stuck import require_finished
from inquir.simulation.ordering import reordered
from inquir.simulation.recording import Recorder
from inquir.simulation.state import State
from inquir.support.progress import track

Split = Callable[[Any, tuple[float, float], bool], tuple[Any, Any]]
"""Shares a weight between two outcomes, given their chances and whether the qubit is freed next.

A false weight ends that trajectory.
"""
Advance = Callable[[Execution], Branch | None]

Course = tuple["Course", Branch, bool] | None
"""The branches that a run has met, the last one outermost, each with the way that it went."""

_IMPOSSIBLE = 1e-20
_SAME = 1e-11
_MOST_NUMBERS = 1 << 24
_MOST_COMPARED = 8
_WORK_PER_ACTION = 4000


@dataclass(slots=True)
class Trajectory:
    state: Any
    weight: Any
    bits: dict[Hashable, int]
    """Outputs are under their slots; the other bits are dropped after their last use."""
    interface: tuple[tuple[str, str], ...] = ()
    """At the end of a program: each `init` and `output` of a source qubit on the way here."""
    course: "Course" = None

    @property
    def outputs(self) -> dict[str, int]:
        return {slot: value for slot, value in self.bits.items() if isinstance(slot, str)}


class Simulation:
    """Runs instructions on many trajectories at once.

    With `entangled`, each input starts as half of a Bell pair with a reference qubit.
    """

    def __init__(
        self,
        split: Split,
        *,
        merging: bool = True,
        entangled: bool = False,
        budget: float = math.inf,
    ) -> None:
        self._split, self._merging, self._entangled = split, merging, entangled
        self.budget = budget
        self.ones: set[Hashable] = set()
        """The measurements that gave 1 in some trajectory."""

    def run_program(
        self, program: Program, state: State, weight: Any, advance: Advance = Execution.run
    ) -> Iterator[Trajectory]:
        """Gives the trajectories at the end. They run together until a branch parts them."""
        recorder = Recorder(program)
        pending: list[tuple[Execution, Recorder, list[Trajectory], Course]] = [
            (Execution(program, recorder), recorder, [Trajectory(state, weight, {})], None)
        ]
        while pending:
            execution, recorder, trajectories, course = pending.pop()
            branch = advance(execution)
            if branch is None:
                recorder.drop_leftovers(execution)
                for trajectory in self.run(recorder.steps, trajectories):
                    trajectory.interface, trajectory.course = recorder.interface, course
                    yield trajectory
                require_finished(execution)
                continue
            needed = recorder.needed_bits(execution)
            trajectories = list(self.run(recorder.steps, trajectories, needed))
            for each in trajectories if program.has_open_loops else ():  # forget earlier turns
                each.bits = {b: v for b, v in each.bits.items() if b in needed or type(b) is str}
            (condition,) = recorder.bits(branch.bits)
            for taken in ways_through(branch):
                if chosen := [each for each in trajectories if each.bits[condition] == taken]:
                    twin = execution.branched(forked := recorder.fork(), branch, taken)
                    pending.append((twin, forked, chosen, (course, branch, taken)))

    def run(
        self,
        actions: list[Instruction],
        trajectories: list[Trajectory],
        kept: Collection[Hashable] = (),
    ) -> Iterator[Trajectory]:
        """Takes trajectories through actions. Each bit is dropped once used, unless `kept`."""
        actions = reordered(actions, eager=trajectories[0].state.prefers_eager_order).actions
        freed = {action.qubits for action in actions if type(action) is ins.Free}
        last_touch = {
            qubit: at
            for at, action in enumerate(actions)
            if type(action) is not ins.Free
            for qubit in action.qubits
        }
        last_use = {
            bit: at for at, action in enumerate(actions) for bit in (action.result, *action.bits)
        }
        dying: dict[int, list[int]] = {}
        for bit, at in last_use.items():
            if bit and bit not in kept:
                dying.setdefault(at, []).append(bit)
        batches = [(0, trajectories)]
        while batches:
            first, trajectories = batches.pop()
            for at in track(range(first, len(actions)), "simulating", len(actions) - first):
                action, before = actions[at], len(trajectories)
                if type(action) is ins.Measure or type(action) is ins.Free:
                    last = action.qubits in freed and last_touch.get(action.qubits[0], at) <= at
                    trajectories = [
                        new for old in trajectories for new in self._measured(action, old, last)
                    ]
                else:
                    self._step(action, trajectories)
                for trajectory in trajectories:
                    for bit in dying.get(at, ()):
                        del trajectory.bits[bit]
                settled = at in dying and type(action) is not ins.Output
                if (
                    self._merging
                    and len(trajectories) > 1
                    and (settled or (type(action) is ins.Free and len(trajectories) > before))
                ):
                    trajectories = self._merged(trajectories)
                numbers = sum([trajectory.state.size for trajectory in trajectories])
                self.spend(numbers, len(trajectories))
                if numbers > _MOST_NUMBERS and len(trajectories) > 1:
                    batches.append((at + 1, trajectories[len(trajectories) // 2 :]))
                    trajectories = trajectories[: len(trajectories) // 2]
            yield from trajectories

    def spend(self, numbers: int, steps: int = 1) -> None:
        self.budget -= numbers + _WORK_PER_ACTION * steps
        if self.budget < 0:
            raise LimitError("the simulation takes more work than its budget allows")

    def _step(self, action: Instruction, trajectories: list[Trajectory]) -> None:
        for trajectory in trajectories:
            state, bits = trajectory.state, trajectory.bits
            match action:
                case ins.Apply(gate, qubits, condition):
                    if not condition or bits[condition[0]]:
                        state.gate(gate, qubits)
                case ins.Logic(operator, operands, result):
                    bits[result] = operator.apply(BITS, [bits[bit] for bit in operands])
                case ins.Init(_, (qubit,), slot) if slot and self._entangled:
                    _add_pair(state, (("reference", slot), qubit))
                case ins.Init(_, (qubit,), slot):
                    state.new(qubit, slot)
                case ins.Pair():
                    _add_pair(state, action.qubits)
                case ins.Output(slot, (qubit,)):
                    state.rename(qubit, slot)
                case ins.Output(slot, _, (bit,)):
                    bits[slot] = bits[bit]

    def _measured(
        self, action: Instruction, trajectory: Trajectory, freed: bool
    ) -> Iterator[Trajectory]:
        (qubit,) = action.qubits
        if action.bits and not trajectory.bits[action.bits[0]]:
            trajectory.bits[action.result] = 0
            yield trajectory
            return
        chances = trajectory.state.chances(qubit)
        if min(chances) < _IMPOSSIBLE:
            weights = (
                (None, trajectory.weight) if chances[0] < chances[1] else (trajectory.weight, None)
            )
        else:
            weights = self._split(trajectory.weight, chances, freed)
        for outcome, weight in enumerate(weights):
            if weight:
                shared = outcome == 0 and weights[1]
                state, bits = (
                    (trajectory.state.copy(), trajectory.bits.copy())
                    if shared
                    else (trajectory.state, trajectory.bits)
                )
                state.collapse(qubit, outcome)
                if type(action) is ins.Free:
                    state.remove(qubit)
                else:
                    bits[action.result] = outcome
                    if outcome:
                        self.ones.add(action.result)
                yield Trajectory(state, weight, bits)

    def _merged(self, trajectories: list[Trajectory]) -> list[Trajectory]:
        """Joins the trajectories that have the same bits and the same state."""
        buckets: dict[Hashable, list[Trajectory]] = {}
        for trajectory in trajectories:
            alike = buckets.setdefault(tuple(trajectory.bits.values()), [])
            for other in alike[:_MOST_COMPARED]:
                self.spend(trajectory.state.size)
                if other.state.distance(trajectory.state) < _SAME:
                    other.weight += trajectory.weight
                    break
            else:
                alike.append(trajectory)
        return [trajectory for alike in buckets.values() for trajectory in alike]


def _add_pair(state: State, halves: Sequence[Hashable]) -> None:
    for half in halves:
        state.new(half, None)
    state.gate(H, halves[:1])
    state.gate(CX, halves)


def ways_through(branch: Branch) -> tuple[bool, bool]:
    """Both ways, in the order in which they are put on a stack of runs.

    The way out of a loop then runs first, so that no more than one run waits in each loop.
    """
    return (True, False) if branch.role == "while" else (False, True)


def share_shots(generator: Any) -> Split:
    """The split for weights that are numbers of shots."""

    def split(shots: int, chances: tuple[float, float], _freed: bool) -> tuple[int, int]:
        # Just above and below a half, NumPy draws otherwise, and BLAS varies the last digits.
        ones = int(generator.binomial(shots, round(chances[1], 12)))
        return shots - ones, ones

    return split
