"""Makes pairs and fresh qubits as late as it can without making the run any longer.

A late pair spares its halves, but may keep a qubit waiting that could have been measured. So three
schedules are made, in which all qubits, only the outputs, or none keep their earliest end, and the
one with the least decoherence is taken. The first is never worse than making everything early.
"""

from functools import partial

from inquir.analysis.cost.clocks import Operation
from inquir.analysis.cost.lifetimes import Lifetime, exposures


def delays(operations: list[Operation], lives: list[Lifetime], end: float) -> list[float]:
    """For each operation of a data-flow run, how much later it starts."""
    if not any(life.rate for life in lives):
        lives = [life._replace(rate=1) for life in lives]
    delayed = partial(_delayed, operations, lives, end)
    early, outputs = [0.0] * len(operations), [life for life in lives if life.is_output]
    schedules = (delayed(lives, delayed(held, early)) for held in ([], outputs, lives))
    return min(schedules, key=lambda found: sum(exposures(lives, ends(operations, found), end)))


def ends(operations: list[Operation], delay: list[float]) -> list[float]:
    return [operation.end + by for operation, by in zip(operations, delay)]


def _delayed(
    operations: list[Operation],
    lives: list[Lifetime],
    end: float,
    held: list[Lifetime],
    before: list[float],
) -> list[float]:
    """The delays that make each qubit as late as possible, and do all else as early as possible.

    The `held` qubits may end no later than they do with the delays `before`.
    """
    slack, earlier = [max(0, end - o.end) for o in operations], ends(operations, before)
    for life in held:
        death = life.death(earlier, end)
        for use in life.uses:
            slack[use] = max(0, min(slack[use], death - operations[use].end))
    for index in reversed(range(len(operations))):
        start = operations[index].start
        for ready, _, _, _, source in operations[index].waits:
            if source >= 0:
                slack[source] = min(slack[source], slack[index] + (start - ready))

    delay = [0.0] * len(operations)
    for life in lives:
        delay[life.birth] = slack[life.birth]
    for index, operation in enumerate(operations):
        for ready, _, _, _, source in operation.waits:
            if source >= 0:
                delay[index] = max(delay[index], delay[source] - (operation.start - ready))
    return delay
