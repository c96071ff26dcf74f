"""Single runs of the beam search on one form of a circuit."""

from functools import cached_property

from inquir.planning import tuning
from inquir.planning.forms import Form
from inquir.planning.kernel import Beam, Tasks, Trees, ints
from inquir.planning.plan import Construction, Outcome
from inquir.planning.tuning import Configuration
from inquir.planning.workload import Workload
from inquir.support.progress import track

_TASKS_AT_A_TIME = 2000


class BeamRuns:
    def __init__(self, form: Form, trees: Trees) -> None:
        self._form, self._trees = form, trees
        self._pinned = ints(wire in form.listing.pinned for wire in range(form.listing.width))
        self._beams: dict[tuple[bool, Configuration, int], Beam] = {}
        self._tried: set[object] = set()
        self.work_per_run = 0
        """What the last run took, for each layout of its beam."""

    def search(
        self, start: list[int], configuration: Configuration, width: int, backwards: bool = False
    ) -> list[Outcome]:
        """The best few outcomes; none if the run has been made before, or finds no room."""
        if (key := (*start, configuration, width, backwards)) in self._tried:
            return []
        self._tried.add(key)
        network, count = self._trees.network, self._form.tasks.count
        beam, before = self._beam(configuration, width, backwards), network.work
        beam.begin(ints(start))
        stops = range(_TASKS_AT_A_TIME, count + _TASKS_AT_A_TIME, _TASKS_AT_A_TIME)
        for stop in track(stops, "planning", len(stops)):
            beam.advance(stop)
        outcomes = beam.finish(tuning.OUTCOMES_KEPT)
        self.work_per_run = (network.work - before) // width
        return outcomes

    def replay(
        self, start: list[int], configuration: Configuration, outcome: Outcome
    ) -> Construction:
        decisions = self._beam(configuration, 1).replay(ints(start), outcome)
        return Construction(start, decisions, outcome.end)

    @cached_property
    def _backwards(self) -> Tasks:
        return Tasks(Workload(self._form.listing.items[::-1], self._form.listing.width))

    def _beam(self, configuration: Configuration, width: int, backwards: bool = False) -> Beam:
        tasks = self._backwards if backwards else self._form.tasks
        key = (backwards, configuration, width)
        beam = self._beams.get(key) or Beam(tasks, self._trees, self._pinned, configuration, width)
        if width <= tuning.PLACING_WIDTH:  # wider ones are large, and seldom used again
            self._beams[key] = beam
        return beam
