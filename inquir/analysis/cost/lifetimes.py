"""From when to when each qubit of a timed run holds a state."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from inquir.analysis.cost.clocks import TimedRun
from inquir.flat import instructions as ins
from inquir.machine.model import Pool
from inquir.runtime.program import Program


class Lifetime(NamedTuple):
    """The life of one qubit. Its birth and its uses are indices into the operations of the run."""

    pool: Pool
    rate: float
    """Its faults in a nanosecond."""
    birth: int
    uses: list[int]
    """The birth is one of them."""
    is_output: bool
    outlasts: bool
    """It is a result that is still quantum, and so has to last until the whole program ends."""

    def death(self, ends: Sequence[float], end: float) -> float:
        return end if self.outlasts else max([ends[use] for use in self.uses])


class RecordedRun(TimedRun):
    """A timed run that keeps a record, from which the lives of its qubits can be told.

    The program's text does not tell them. The result of a branch is the qubit of the arm that ran,
    and a loop's variable may be one qubit before a turn, and another after it.
    """

    def __init__(self, program: Program, *, in_order: bool) -> None:
        super().__init__(program, in_order=in_order, record=True)
        self._moves = defaultdict[int, list[ins.Yield]](list)
        """The renamings of qubits, under the number of operations that came before them."""
        self._outputs: set[int] = set()

    def move(self, step: ins.Yield) -> None:
        super().move(step)
        self._moves[len(self.operations)].append(step)

    def output(self, step: ins.Output) -> None:
        self._outputs.update(step.qubits)

    def lifetimes(self) -> list[Lifetime]:
        operations, pools, uses = self.operations, list[Pool](), list[list[int]]()
        life_of: dict[int, int] = {}
        """For each name, the place in those two lists of the qubit that it stands for."""
        for index in range(len(operations) + 1):
            for move in self._moves.get(index, ()):
                life_of[move.moved[0]] = life_of.pop(move.qubits[0])
            for step in operations[index].steps if index < len(operations) else ():
                if isinstance(step, ins.Init | ins.GenEnt):
                    life_of[step.qubits[0]] = len(pools)
                    pools.append(step.pool)
                    uses.append([])
                for qubit in step.qubits:
                    uses[life_of[qubit]].append(index)

        found, outputs = [], {life_of[qubit] for qubit in self._outputs}
        for life, (pool, own) in enumerate(zip(pools, uses)):
            last = operations[max(reversed(own), key=lambda use: operations[use].end)]
            outlasts = life in outputs and type(last.steps[0]) is not ins.Measure
            rate = self._program.machine.nodes[pool.node].decay_rate(pool.site)
            found.append(Lifetime(pool, rate, own[0], own, life in outputs, outlasts))
        return found


def exposures(lives: list[Lifetime], ends: Sequence[float], end: float) -> list[float]:
    """The expected faults from decoherence in each lifetime."""
    return [life.rate * (life.death(ends, end) - ends[life.birth]) for life in lives]
