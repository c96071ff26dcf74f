"""The transition rules: what each instruction waits for, and what it does to pools and mail.

The cost simulator, the checker and the interpreter all run on this. They differ in the
observer that they plug in, and in how they pick the next process and each branch.
"""

from collections import Counter, deque
from collections.abc import Callable, Sequence
from itertools import product
from typing import Any

from inquir.machine.pools import Pools
from inquir.runtime.instructions import (
    Channel,
    Instruction,
    Kind,
    Meeting,
    Pool,
    Program,
    Seat,
    Session,
)

Obstacle = Pool | Channel | Session | Seat


class Observer:
    """Hears of each step. Registers are its to give values to."""

    def gate(self, step: Instruction) -> None: ...
    def measure(self, step: Instruction) -> None: ...
    def logic(self, step: Instruction) -> None: ...
    def output(self, step: Instruction) -> None: ...
    def arm(self, step: Instruction) -> None: ...
    def move(self, step: Instruction) -> None: ...
    def init(self, step: Instruction) -> None: ...
    def free(self, step: Instruction, pool: Pool) -> None: ...
    def pair(self, first: Instruction, second: Instruction) -> None: ...
    def ent_swap(self, step: Instruction, pools: Sequence[Pool]) -> None: ...
    def send(self, step: Instruction) -> None: ...
    def recv(self, step: Instruction, sent: Instruction) -> None: ...
    def lose(self, sent: Instruction) -> None:
        """A message met a closed mailbox, or was still in one when it closed."""

    def control(self, step: Instruction) -> None:
        """An open, a close or a branch."""


class Execution:
    """Where every process stands, and what the pools and mailboxes hold."""

    def __init__(self, program: Program, observer: Observer) -> None:
        self.program, self.observer = program, observer
        self.counters = [0] * len(program.code)
        self.pools = Pools[int](program.machine)
        self.mail: dict[Channel, deque[Instruction]] = {}
        self.sessions: set[Session] = set()
        self._ready = deque(range(len(program.code)))
        self._parked: dict[Obstacle, list[int]] = {}

    def copy(self, observer: Observer) -> "Execution":
        twin = object.__new__(Execution)
        twin.program, twin.observer, twin.pools = self.program, observer, self.pools.copy()
        twin.counters, twin.sessions = self.counters.copy(), self.sessions.copy()
        twin.mail = {channel: box.copy() for channel, box in self.mail.items() if box}
        twin._ready = self._ready.copy()
        twin._parked = {key: waiting.copy() for key, waiting in self._parked.items()}
        return twin

    @property
    def pool_of(self) -> dict[int, Pool]:
        return self.pools.pool_of

    @property
    def taken(self) -> Counter[Pool]:
        return Counter(self.pools.pool_of.values())

    def next_step(self, process: int) -> Instruction | None:
        code, at = self.program.code[process], self.counters[process]
        return code[at] if at < len(code) else None

    @property
    def unfinished(self) -> list[Instruction]:
        return [step for p in range(len(self.counters)) if (step := self.next_step(p))]

    def obstacle(self, step: Instruction) -> Obstacle | None:
        """What keeps a process from taking its next step, if anything does."""
        kind, detail = step.kind, step.detail
        if kind is _SEND or kind is _RECV:
            found: Obstacle | None = None
            if detail.own not in self.sessions:
                found = detail.own
            elif kind is _RECV and not self.mail.get(detail.channel):
                found = detail.channel
            return found
        if kind is _GEN_ENT or kind is _OPEN:
            meeting: Meeting = detail
            for seat in meeting.other_seats:
                if not self.sitting(seat):
                    return seat
            return self._first_empty(meeting.pools)
        if kind is _INIT:
            return self._first_empty((Pool(step.node),))
        return detail if kind is _CLOSE and detail not in self.sessions else None

    def _first_empty(self, pools: tuple[Pool, ...]) -> Pool | None:
        for pool in pools:
            if not self.pools.room(pool):
                return pool
        return None

    def sitting(self, seat: Seat) -> list[Instruction]:
        found = []
        for process in self.program.seated.get(seat, ()):
            step = self.next_step(process)
            if step and type(step.detail) is Meeting and step.detail.seat == seat:
                found.append(step)
        return found

    def partner_choices(self, step: Instruction) -> list[tuple[Instruction, ...]]:
        """Each way to fill the other seats of an unobstructed step; one empty way if none."""
        if type(step.detail) is not Meeting:
            return [()]
        return list(product(*map(self.sitting, step.detail.other_seats)))

    def perform(self, step: Instruction, partners: Sequence[Instruction] = ()) -> None:
        """Take an unobstructed step other than a branch."""
        self.counters[step.process] += 1
        if not partners:
            _RULES[step.kind](self, step)
            return
        for partner in partners:
            self.counters[partner.process] += 1
            self._ready.append(partner.process)
        if step.kind is _GEN_ENT:
            self.pools.take(step.result, step.detail.pools[0])
            self.pools.take(partners[0].result, step.detail.pools[1])
            self.observer.pair(step, partners[0])
        else:
            for member in (step, *partners):
                self._open(member)

    def take_branch(self, step: Instruction, taken: bool) -> None:
        self.counters[step.process] = self.counters[step.process] + 1 if taken else step.detail
        self.observer.control(step)

    def run(self) -> Instruction | None:
        """Run each process for as long as it can go, in linear time.

        Returns at a branch, which the caller takes before calling again, or with None once
        nothing can move.
        """
        counters, ready, rules = self.counters, self._ready, _RULES
        while ready:
            process = ready[0]
            code = self.program.code[process]
            while (at := counters[process]) < len(code):
                step = code[at]
                kind = step.kind
                if kind >= _SEND:
                    if kind is _BRANCH:
                        return step
                    if (obstacle := self.obstacle(step)) is not None:
                        if type(obstacle) is not Seat:  # whoever fills a seat moves both on
                            self._parked.setdefault(obstacle, []).append(process)
                        break
                    if kind >= _GEN_ENT and kind is not _CLOSE:
                        self.perform(step, [self.sitting(s)[0] for s in step.detail.other_seats])
                        continue
                counters[process] = at + 1
                rules[kind](self, step)
            ready.popleft()
        return None

    def forget_schedule(self) -> None:
        """For callers that pick every step themselves, and copy the execution often."""
        self._ready = deque(maxlen=0)

    def _wake(self, obstacle: Obstacle) -> None:
        if obstacle in self._parked:
            self._ready.extend(self._parked.pop(obstacle))

    def _release(self, qubit: int) -> Pool:
        pool = self.pools.release(qubit)
        self._wake(pool)
        return pool

    def _init(self, step: Instruction) -> None:
        self.pools.take(step.result, Pool(step.node))
        self.observer.init(step)

    def _move(self, step: Instruction) -> None:
        self.pools.rename(step.qubits[0], step.result)
        self.observer.move(step)

    def _jump(self, step: Instruction) -> None:
        self.counters[step.process] = step.detail

    def _send(self, step: Instruction) -> None:
        channel, _, destination = step.detail
        self.observer.send(step)
        if destination not in self.sessions:
            self.observer.lose(step)
        elif channel in self.mail:
            self.mail[channel].append(step)
        else:
            self.mail[channel] = deque((step,))
        self._wake(channel)

    def _open(self, step: Instruction) -> None:
        session = Session(step.detail.seat.name, step.node)
        self.sessions.add(session)
        self._wake(session)
        self.observer.control(step)

    def _close(self, step: Instruction) -> None:
        self.sessions.remove(step.detail)
        for channel in [channel for channel in self.mail if channel[:2] == step.detail]:
            for sent in self.mail.pop(channel):
                self.observer.lose(sent)
        self.observer.control(step)


# Looking a member up on the enum is slow enough to show in the loops above.
_SEND, _RECV, _INIT, _GEN_ENT = Kind.SEND, Kind.RECV, Kind.INIT, Kind.GEN_ENT
_OPEN, _CLOSE, _BRANCH = Kind.OPEN, Kind.CLOSE, Kind.BRANCH
_RULES: dict[Kind, Callable[[Execution, Instruction], Any]] = {
    Kind.GATE: lambda run, step: run.observer.gate(step),
    Kind.MEASURE: lambda run, step: run.observer.measure(step),
    Kind.LOGIC: lambda run, step: run.observer.logic(step),
    Kind.OUTPUT: lambda run, step: run.observer.output(step),
    Kind.ARM: lambda run, step: run.observer.arm(step),
    Kind.FREE: lambda run, step: run.observer.free(step, run._release(step.qubits[0])),
    Kind.ENT_SWAP: lambda run, step: run.observer.ent_swap(step, [*map(run._release, step.qubits)]),
    Kind.RECV: lambda run, step: run.observer.recv(step, run.mail[step.detail.channel].popleft()),
    Kind.MOVE: Execution._move,
    Kind.JUMP: Execution._jump,
    Kind.SEND: Execution._send,
    Kind.INIT: Execution._init,
    Kind.OPEN: Execution._open,
    Kind.CLOSE: Execution._close,
}
