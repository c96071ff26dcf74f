"""A recorded run under an issue policy: when each instruction starts, and how long qubits live."""

from functools import cached_property
from typing import NamedTuple

from inquir.analysis.cost import just_in_time
from inquir.analysis.cost.lifetimes import Lifetime, RecordedRun, exposures
from inquir.flat.instructions import Instruction
from inquir.machine.model import Pool
from inquir.runtime.program import Program


class Event(NamedTuple):
    step: Instruction
    start: float
    end: float
    cause: int
    """The event whose end this one waited for, or -1."""
    is_delayed: bool


class Timeline:
    """The times of a run. With `late`, pairs and fresh qubits are put off (`just_in_time`)."""

    def __init__(self, program: Program, run: RecordedRun, *, late: bool) -> None:
        self._run, self.operations, self._end = run, run.operations, run.latest[0]
        self.sites_of, self._late, self._nodes = run.sites_of, late, program.machine.nodes

    @cached_property
    def _lives(self) -> list[Lifetime]:
        return self._run.lifetimes()

    @cached_property
    def _delays(self) -> list[float]:
        if not self._late:
            return [0] * len(self.operations)
        return just_in_time.delays(self.operations, self._lives, self._end)

    def exposures(self) -> list[tuple[Pool, float]]:
        """For each qubit, its place and its expected faults from decoherence."""
        if not any(node.has_decoherence for node in self._nodes):
            return []
        found = exposures(self._lives, just_in_time.ends(self.operations, self._delays), self._end)
        return [(life.pool, faults) for life, faults in zip(self._lives, found)]

    def events(self) -> list[Event]:
        found, event_of = list[Event](), {-1: -1}
        for index, (steps, start, end, waits) in enumerate(self.operations):
            cause = event_of[max(waits, key=lambda stamp: stamp[0])[4]]
            event_of[index], by = len(found) if steps else cause, self._delays[index] or 0
            found += [Event(step, start + by, end + by, cause, by > 0) for step in steps]
        return found
