"""Runs actions on every course of outcomes at once.

A *world* is a state with its bits, and a weight: a number of shots, say, or a probability. A
measurement splits a world. Once a correction has been applied and its bit is no longer needed,
the halves are equal again and merge, so a protocol's outcomes do not multiply the work.
"""

import math
from collections.abc import Callable, Collection, Hashable, Iterator
from dataclasses import dataclass
from typing import Any

from inquir.errors import LimitError
from inquir.gates.table import CX, H
from inquir.progress import track
from inquir.runtime.execution import Execution
from inquir.runtime.instructions import Instruction, Program
from inquir.runtime.stuck import require_finished
from inquir.simulation.actions import Action, Recorder, logic_value
from inquir.simulation.ordering import reordered
from inquir.simulation.state import State

Split = Callable[[Any, tuple[float, float], Hashable], tuple[Any, Any]]
"""Shares a weight between two possible outcomes of a bit; a false weight ends that world."""
Advance = Callable[[Execution], Instruction | None]

_IMPOSSIBLE = 1e-20
_SAME = 1e-11
_MOST_NUMBERS = 1 << 24
_MOST_COMPARED = 8
_WORK_PER_ACTION = 4000


@dataclass(slots=True)
class World:
    state: Any
    weight: Any
    bits: dict[Hashable, int]
    """Outputs are under their slots; the other bits are dropped after their last use."""
    likelihood: float = 0.0
    """The base-2 logarithm of the chance of one course of outcomes that leads here."""
    interface: tuple[tuple[str, str], ...] = ()
    """At the end of a program: each `init` and `output` of a source qubit on the way here."""

    @property
    def outputs(self) -> dict[str, int]:
        return {slot: value for slot, value in self.bits.items() if isinstance(slot, str)}


class Simulation:
    def __init__(self, split: Split, *, merging: bool = True, budget: float = math.inf) -> None:
        self._split, self._merging, self._budget = split, merging, budget
        self.ones: set[Hashable] = set()
        """The measurements that gave 1 in some world."""

    def run_program(
        self, program: Program, state: State, weight: Any, advance: Advance = Execution.run
    ) -> Iterator[World]:
        """Straight stretches are simulated for all worlds together; branches part them."""
        recorder = Recorder()
        pending = [(Execution(program, recorder), recorder, [World(state, weight, {})])]
        while pending:
            execution, recorder, worlds = pending.pop()
            branch = advance(execution)
            if branch is None:
                recorder.drop_leftovers(execution)
                for world in self.run(
                    reordered(recorder.actions, hasty=state.likes_haste).actions, worlds
                ):
                    world.interface = recorder.interface
                    yield world
                require_finished(execution)
                continue
            needed = recorder.names(_bits_ahead(execution))
            worlds = list(
                self.run(
                    reordered(recorder.actions, hasty=state.likes_haste).actions,
                    worlds,
                    set(needed),
                )
            )
            (condition,) = recorder.names(branch.bits)
            for taken in (False, True):
                if chosen := [world for world in worlds if world.bits[condition] == taken]:
                    twin = execution.copy(forked := recorder.fork())
                    twin.take_branch(branch, taken)
                    pending.append((twin, forked, chosen))

    def run(
        self, actions: list[Action], worlds: list[World], kept: Collection[Hashable] = ()
    ) -> Iterator[World]:
        last_use = {
            bit: at for at, action in enumerate(actions) for bit in (action.result, *action.bits)
        }
        dying: dict[int, list[Hashable]] = {}
        for bit, at in last_use.items():
            if bit is not None and bit not in kept:
                dying.setdefault(at, []).append(bit)
        batches = [(0, worlds)]
        while batches:
            first, worlds = batches.pop()
            for at in track(range(first, len(actions)), "simulating", len(actions) - first):
                action, before = actions[at], len(worlds)
                worlds = self._step(action, worlds)
                for world in worlds:
                    for bit in dying.get(at, ()):
                        del world.bits[bit]
                settled = at in dying and action.kind != "bit"
                if (
                    self._merging
                    and len(worlds) > 1
                    and (settled or (action.kind == "drop" and len(worlds) > before))
                ):
                    worlds = self._merged(worlds)
                numbers = sum([world.state.size for world in worlds])
                self._spend(numbers + _WORK_PER_ACTION * len(worlds))
                if numbers > _MOST_NUMBERS and len(worlds) > 1:
                    batches.append((at + 1, worlds[len(worlds) // 2 :]))
                    worlds = worlds[: len(worlds) // 2]
            yield from worlds

    def _spend(self, work: int) -> None:
        self._budget -= work
        if self._budget < 0:
            raise LimitError("the simulation takes more work than its budget allows")

    def spend_on_comparing(self, worlds: list[World], times: int) -> None:
        self._spend(times * sum(world.state.size + _WORK_PER_ACTION for world in worlds))

    def _step(self, action: Action, worlds: list[World]) -> list[World]:
        kind, qubits, bits, result, detail = action
        if kind in ("measure", "drop"):
            return [outcome for world in worlds for outcome in self._measured(action, world)]
        for world in worlds:
            state = world.state
            if kind == "gate":
                if not bits or world.bits[bits[0]]:
                    state.gate(detail, qubits)
            elif kind == "logic":
                world.bits[result] = logic_value(detail, [world.bits[bit] for bit in bits])
            elif kind == "new":
                state.new(qubits[0], detail[0])
            elif kind == "pair":
                state.new(qubits[0], None)
                state.new(qubits[1], None)
                state.gate(H, qubits[:1])
                state.gate(CX, qubits)
            elif kind == "qubit":
                state.rename(qubits[0], detail)
            else:
                world.bits[detail] = world.bits[bits[0]]
        return worlds

    def _measured(self, action: Action, world: World) -> Iterator[World]:
        (qubit,) = action.qubits
        if action.bits and not world.bits[action.bits[0]]:
            world.bits[action.result] = 0
            yield world
            return
        chances = world.state.chances(qubit)
        if min(chances) < _IMPOSSIBLE:
            weights = (None, world.weight) if chances[0] < chances[1] else (world.weight, None)
        else:
            weights = self._split(world.weight, chances, action.result)
        for outcome, weight in enumerate(weights):
            if weight:
                shared = outcome == 0 and weights[1]
                state, bits = (
                    (world.state.copy(), world.bits.copy()) if shared else (world.state, world.bits)
                )
                state.collapse(qubit, outcome)
                if action.kind == "drop":
                    state.remove(qubit)
                else:
                    bits[action.result] = outcome
                    if outcome:
                        self.ones.add(action.result)
                yield World(state, weight, bits, world.likelihood + math.log2(chances[outcome]))

    def _merged(self, worlds: list[World]) -> list[World]:
        buckets: dict[Hashable, list[World]] = {}
        for world in worlds:
            alike = buckets.setdefault(tuple(world.bits.values()), [])
            for other in alike[:_MOST_COMPARED]:
                self.spend_on_comparing([world], 1)
                if other.state.distance(world.state) < _SAME:
                    is_set = isinstance(world.weight, frozenset)
                    other.weight = (
                        other.weight | world.weight if is_set else other.weight + world.weight
                    )
                    break
            else:
                alike.append(world)
        return [world for alike in buckets.values() for world in alike]


def _bits_ahead(execution: Execution) -> list[int]:
    code = zip(execution.program.code, execution.counters)
    read = [bit for steps, at in code for step in steps[at:] for bit in (*step.bits, step.guard)]
    return read + [sent.result for box in execution.mail.values() for sent in box]


def share_shots(generator: Any) -> Split:
    def split(shots: int, chances: tuple[float, float], _bit: Hashable) -> tuple[int, int]:
        ones = int(generator.binomial(shots, chances[1]))
        return shots - ones, ones

    return split
