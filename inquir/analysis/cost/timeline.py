"""A recorded run under an issue policy: when each instruction starts, and how long qubits live."""

from functools import cached_property
from typing import NamedTuple

from inquir.analysis.cost import just_in_time
from inquir.analysis.cost.lifetimes import Lifetime, RecordedRun, exposure
from inquir.flat.instructions import Instruction
from inquir.runtime.program import Program


class Event(NamedTuple):
    step: Instruction
    start: float
    end: float
    cause: int
    """The event whose end this one waited for, or -1."""
    is_delayed: bool


class Timeline:
    def __init__(self, program: Program, run: RecordedRun, *, late: bool) -> None:
        self._run, self.operations, self._end = run, run.operations, run.latest[0]
        self.sites_of = run.sites_of
        self._late, self._rates = late, [node.decay_rate for node in program.machine.nodes]

    @cached_property
    def _lives(self) -> list[Lifetime]:
        return self._run.lifetimes()

    @cached_property
    def _delays(self) -> list[float]:
        if not self._late:
            return [0] * len(self.operations)
        return just_in_time.delays(self.operations, self._lives, self._rates, self._end)

    def exposure(self) -> float:
        """The expected number of faults from decoherence."""
        if not any(self._rates):
            return 0
        ends = just_in_time.ends(self.operations, self._delays)
        return exposure(self._lives, self._rates, ends, self._end)

    def events(self) -> list[Event]:
        found, event_of = list[Event](), {-1: -1}
        for index, (steps, start, end, waits) in enumerate(self.operations):
            cause = event_of[max(waits, key=lambda stamp: stamp[0])[4]]
            event_of[index], by = len(found) if steps else cause, self._delays[index] or 0
            found += [Event(step, start + by, end + by, cause, by > 0) for step in steps]
        return found
