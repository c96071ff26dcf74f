"""Partial-order reduction: which processes' next steps have to be tried in every order.

A *stubborn set* holds, with each process that can move, every process that might still do
something that does not commute with that move; and with each that cannot, every process that
might let it. Trying only the set's moves still reaches every state in which nothing can move.
"""

from collections import Counter
from collections.abc import Collection, Hashable, Iterator
from itertools import chain

from inquir.flat import instructions as ins
from inquir.flat.addresses import Channel, Party, Session
from inquir.flat.instructions import Instruction
from inquir.machine.model import Pool
from inquir.runtime.execution import MAY_WAIT, Execution, Obstacle, other_parties
from inquir.runtime.program import Program
from inquir.runtime.schedules import Traffic


class Reduction:
    """Knows, for each thing that processes contend for, how long each of them may still use it."""

    def __init__(self, program: Program, traffic: Traffic, steering: Collection[int]) -> None:
        self._volatile, self._steering = traffic.volatile, steering
        demand = Counter(s.pool for s in program.steps if isinstance(s, ins.Init | ins.GenEnt))
        self._scarce = {
            pool
            for pool, count in demand.items()
            if count > program.machine.pool_size(pool) or program.has_open_loops
        }
        self._last_use: dict[Hashable, dict[int, int]] = {}
        for process, code in enumerate(program.code):
            self._last_use.setdefault(("node", program.nodes[process]), {})[process] = len(code) - 1
            for index, step in enumerate(code):
                # The end of a turn leads back to all that the loop holds.
                for used in code[step.head : index] if type(step) is ins.Again else (step,):
                    for key in self._offers(used):
                        self._last_use.setdefault(key, {})[process] = index

    def _offers(self, step: Instruction) -> Iterator[Hashable]:
        """The keys under which other processes find this step."""
        yield from self._contends(step)
        if type(step) is ins.Send:
            yield "send", step.message.channel
        elif type(step) is ins.Open:
            yield "open", step.session

    def _contends(self, step: Instruction) -> Iterator[Hashable]:
        if isinstance(step, ins.Init | ins.GenEnt) and step.pool in self._scarce:
            yield "pool", step.pool
        if isinstance(step, ins.GenEnt | ins.Open):
            yield "party", step.rendezvous.party
        if isinstance(step, ins.Open | ins.Close) and step.session.name in self._volatile:
            yield "session", step.session.name
        if isinstance(step, ins.Send | ins.Recv) and step.message.own.name in self._volatile:
            yield "session", step.message.own.name
        if type(step) is ins.Recv:
            yield "recv", step.message.channel
        # Which of two messages comes first matters only if a branch can tell.
        if type(step) is ins.Send and step.result in self._steering:
            yield "send", step.message.channel

    def _ahead(self, execution: Execution, key: Hashable) -> Iterator[int]:
        uses = self._last_use.get(key, {})
        return (process for process, last in uses.items() if last >= execution.counters[process])

    def rivals(self, execution: Execution, step: Instruction) -> set[int]:
        """The other processes that bear on an unobstructed step, its partners included."""
        if type(step) not in MAY_WAIT:
            return set()
        sides = [step, *chain.from_iterable(map(execution.waiting, other_parties(step)))]
        keys = {key for side in sides for key in self._contends(side)}
        return {process for key in keys for process in self._ahead(execution, key)} - {step.process}

    def _helpers(self, execution: Execution, obstacle: Obstacle) -> Iterator[int]:
        match obstacle:
            case Pool():
                return self._ahead(execution, ("node", obstacle.node))
            case Channel():
                return self._ahead(execution, ("send", obstacle))
            case Party():
                return self._ahead(execution, ("party", obstacle))
            case Session():
                return self._ahead(execution, ("open", obstacle))

    def smallest_stubborn_set(self, execution: Execution) -> list[Instruction]:
        """The steps of the smallest such set that can be taken; none only if nothing can move."""
        steps = {step.process: step for step in execution.unfinished}
        obstacles = {process: execution.obstacle(step) for process, step in steps.items()}
        needs = {
            process: self.rivals(execution, steps[process])
            if obstacle is None
            else set(self._helpers(execution, obstacle))
            for process, obstacle in obstacles.items()
        }
        best: list[Instruction] = []
        seeds = [process for process in steps if obstacles[process] is None]
        if execution.program.has_open_loops:  # a sender that ran ahead would fill a mailbox
            seeds.sort(key=execution.unread().__getitem__)
        for seed in seeds:
            closure, pending = {seed}, [seed]
            while pending:
                added = needs[pending.pop()] - closure
                closure |= added
                pending += added
            movable = [steps[process] for process in sorted(closure) if obstacles[process] is None]
            if not best or len(movable) < len(best):
                best = movable
        return best
