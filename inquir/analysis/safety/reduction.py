"""Partial-order reduction: which processes' next steps have to be tried in every order.

A *stubborn set* holds, with each process that can move, every process that might still do
something that does not commute with that move; and with each that cannot, every process that
might let it. Trying only the set's moves still reaches every state in which nothing can move.
"""

from collections import Counter
from collections.abc import Collection, Hashable, Iterator

from inquir.runtime.execution import Execution, Obstacle
from inquir.runtime.instructions import Channel, Instruction, Kind, Pool, Program, Seat, Session
from inquir.runtime.schedules import Traffic


class Reduction:
    def __init__(self, program: Program, traffic: Traffic, steering: Collection[int]) -> None:
        self._volatile, self._steering = traffic.volatile, steering
        steps = [step for code in program.code for step in code]
        demand = Counter(pool for step in steps for pool in _pools(step)[:1])
        self._scarce = {
            pool for pool, count in demand.items() if count > program.machine.pool_size(pool)
        }
        self._last_use: dict[Hashable, dict[int, int]] = {}
        for process, code in enumerate(program.code):
            self._last_use.setdefault(("node", program.nodes[process]), {})[process] = len(code) - 1
            for index, step in enumerate(code):
                for key in self._offers(step):
                    self._last_use.setdefault(key, {})[process] = index

    def _offers(self, step: Instruction) -> Iterator[Hashable]:
        """The keys under which other processes find this step."""
        yield from self._contends(step)
        if step.kind is Kind.SEND:
            yield "send", step.detail.channel
        elif step.kind is Kind.OPEN:
            yield "open", step.detail.seat.name, step.node

    def _contends(self, step: Instruction) -> Iterator[Hashable]:
        kind, detail = step.kind, step.detail
        yield from (("pool", pool) for pool in _pools(step) if pool in self._scarce)
        if kind is Kind.GEN_ENT or kind is Kind.OPEN:
            yield "seat", detail.seat
        if kind is Kind.RECV:
            yield "recv", detail.channel
        # Which of two messages comes first matters only if a branch can tell.
        if kind is Kind.SEND and step.result in self._steering:
            yield "send", detail.channel
        if self._volatile and (name := _session_name(step)) in self._volatile:
            yield "session", name

    def _ahead(self, execution: Execution, key: Hashable) -> Iterator[int]:
        uses = self._last_use.get(key, {})
        return (process for process, last in uses.items() if last >= execution.counters[process])

    def rivals(self, execution: Execution, step: Instruction) -> set[int]:
        """The other processes that bear on an unobstructed step, its partners included."""
        if step.kind < Kind.SEND:
            return set()
        keys = list(self._contends(step))
        if step.kind is Kind.GEN_ENT or step.kind is Kind.OPEN:
            keys += [("seat", seat) for seat in step.detail.other_seats]
        return {process for key in keys for process in self._ahead(execution, key)} - {step.process}

    def _helpers(self, execution: Execution, obstacle: Obstacle) -> Iterator[int]:
        match obstacle:
            case Pool():
                return self._ahead(execution, ("node", obstacle.node))
            case Channel():
                return self._ahead(execution, ("send", obstacle))
            case Seat():
                return self._ahead(execution, ("seat", obstacle))
            case Session():
                return self._ahead(execution, ("open", *obstacle))

    def smallest_stubborn_set(self, execution: Execution) -> list[Instruction]:
        """Its steps that can be taken; none only if nothing at all can move."""
        steps = {step.process: step for step in execution.unfinished}
        obstacles = {process: execution.obstacle(step) for process, step in steps.items()}
        needs = {
            process: self.rivals(execution, steps[process])
            if obstacle is None
            else set(self._helpers(execution, obstacle))
            for process, obstacle in obstacles.items()
        }
        best: list[Instruction] = []
        for seed in (process for process in steps if obstacles[process] is None):
            closure, pending = {seed}, [seed]
            while pending:
                added = needs[pending.pop()] - closure
                closure |= added
                pending += added
            movable = [steps[process] for process in sorted(closure) if obstacles[process] is None]
            if not best or len(movable) < len(best):
                best = movable
        return best


def _pools(step: Instruction) -> tuple[Pool, ...]:
    if step.kind is Kind.INIT:
        return (Pool(step.node),)
    return step.detail.pools if step.kind is Kind.GEN_ENT else ()


def _session_name(step: Instruction) -> str | None:
    match step.kind:
        case Kind.SEND | Kind.RECV:
            return str(step.detail.own.name)
        case Kind.OPEN:
            return str(step.detail.seat.name)
        case Kind.CLOSE:
            return str(step.detail.name)
    return None
