"""The transition rules: what each instruction waits for, and what it does to pools and mail.

The cost simulator, the checker and the interpreter all run on this. They differ in the
observer that they plug in, and in how they pick the next process and each branch.
"""

from collections import Counter, deque
from collections.abc import Callable, Iterator, Sequence
from copy import copy
from itertools import product
from typing import Self

from inquir import limits
from inquir.errors import ExecutionError
from inquir.flat import instructions as ins
from inquir.flat.addresses import Channel, Party, Session
from inquir.flat.instructions import Apply, GenEnt, Instruction, Recv, Send
from inquir.machine.model import Pool
from inquir.machine.pools import Pools
from inquir.runtime.program import Program

Obstacle = Pool | Channel | Session | Party
MAY_WAIT = frozenset((Send, Recv, ins.Init, GenEnt, ins.Open, ins.Close, ins.Branch, ins.Again))
"""The instructions that depend on other processes or on an outcome, and the end of a turn."""
_RENDEZVOUS = (GenEnt, ins.Open)


def other_parties(step: Instruction) -> tuple[Party, ...]:
    """Those that have to take the step together with its process. Most steps need none."""
    return step.rendezvous.other_parties if isinstance(step, _RENDEZVOUS) else ()


class Observer:
    """Is told of each step, and keeps whatever values it wants for the qubits and bits."""

    def gate(self, step: Apply) -> None: ...
    def measure(self, step: ins.Measure) -> None: ...
    def logic(self, step: ins.Logic) -> None: ...
    def output(self, step: ins.Output) -> None: ...
    def arm(self, step: ins.Arm) -> None: ...
    def move(self, step: ins.Yield) -> None: ...
    def init(self, step: ins.Init) -> None: ...
    def free(self, step: Instruction, pool: Pool) -> None: ...
    def pair(self, first: GenEnt, second: GenEnt) -> None: ...
    def ent_swap(self, step: ins.EntSwap, pools: Sequence[Pool]) -> None: ...
    def send(self, step: Send) -> None: ...
    def recv(self, step: Recv, sent: Send) -> None: ...
    def lose(self, sent: Send) -> None:
        """A message met a closed mailbox, or was still in one when it closed."""

    def control(self, step: ins.Open | ins.Close | ins.Branch) -> None: ...


class Execution:
    """Where every process stands, and what the pools and mailboxes hold."""

    def __init__(self, program: Program, observer: Observer) -> None:
        self.program, self.observer = program, observer
        self.counters = [0] * len(program.code)
        """The index of each process's next instruction."""
        self.pools = Pools[int](program.machine)
        self.mail: dict[Channel, deque[Send]] = {}
        self.sessions: set[Session] = set()
        self.turns: dict[ins.Again, int] = {}
        """For each loop that is past its first turn, how many it has finished."""
        self._ready = deque(range(len(program.code)))
        self._parked: dict[Obstacle, dict[int, None]] = {}

    def copy(self, observer: Observer) -> Self:
        twin = copy(self)
        twin.observer, twin.pools, twin._ready = observer, self.pools.copy(), self._ready.copy()
        twin.counters, twin.sessions = self.counters.copy(), self.sessions.copy()
        twin.turns = self.turns.copy()
        twin.mail = {channel: box.copy() for channel, box in self.mail.items() if box}
        twin._parked = {key: waiting.copy() for key, waiting in self._parked.items()}
        return twin

    def branched(self, observer: Observer, step: ins.Branch, taken: bool) -> Self:
        """A copy, with another observer, that has gone one way through a branch."""
        twin = self.copy(observer)
        twin.take_branch(step, taken)
        return twin

    def next_step(self, process: int) -> Instruction | None:
        code, at = self.program.code[process], self.counters[process]
        return code[at] if at < len(code) else None

    @property
    def unfinished(self) -> list[Instruction]:
        return [step for p in range(len(self.counters)) if (step := self.next_step(p))]

    def unread(self) -> Counter[int]:
        """Counts unread messages by sender. A channel counts wholly for that of its oldest one."""
        counts = Counter[int]()
        for box in filter(None, self.mail.values()):
            counts[box[0].process] += len(box)
        return counts

    def obstacle(self, step: Instruction) -> Obstacle | None:
        """What keeps a process from taking its next step, if anything does."""
        if type(step) is Send:
            return None if step.message.own in self.sessions else step.message.own
        if type(step) is Recv:
            if step.message.own not in self.sessions:
                return step.message.own
            return None if self.mail.get(step.message.channel) else step.message.channel
        if type(step) is GenEnt:
            partner = self._partner(step)
            return None if isinstance(partner, GenEnt) else partner
        if type(step) is ins.Open:
            return next((p for p in step.rendezvous.other_parties if not self.waiting(p)), None)
        if type(step) is ins.Close and step.session not in self.sessions:
            return step.session
        return step.pool if type(step) is ins.Init and not self.pools.room(step.pool) else None

    def _partner(self, step: GenEnt) -> GenEnt | Party | Pool:
        """The first other side with which the pair can be made, or else the obstacle."""
        room, party = self.pools.room, step.rendezvous.other_parties[0]
        obstacle: Party | Pool = party
        for other in self.waiting(party):
            assert type(other) is GenEnt
            if room(step.pool) and room(other.pool):
                return other
            obstacle = other.pool if room(step.pool) else step.pool
        return obstacle

    def waiting(self, party: Party) -> list[GenEnt | ins.Open]:
        """The next steps that are this party's side of a rendezvous."""
        found, program = [], self.program
        for process in program.players.get(party, ()):
            code, at = program.code[process], self.counters[process]
            step = code[at] if at < len(code) else None
            if isinstance(step, _RENDEZVOUS) and step.rendezvous.party == party:
                found.append(step)
        return found

    def partner_choices(self, step: Instruction) -> Iterator[tuple[Instruction, ...]]:
        """Each way to complete an unobstructed step's rendezvous; one empty way if it is none."""
        for partners in product(*map(self.waiting, other_parties(step))):
            if all(type(other) is not GenEnt or self.pools.room(other.pool) for other in partners):
                yield partners

    def perform(self, step: Instruction, partners: Sequence[Instruction] = ()) -> None:
        """Takes an unobstructed step other than a branch."""
        self.counters[step.process] += 1
        for partner in partners:
            self.counters[partner.process] += 1
            self._ready.append(partner.process)
        _RULES[type(step)](self, step, *partners)

    def take_branch(self, step: ins.Branch, taken: bool) -> None:
        self.counters[step.process] = self.counters[step.process] + 1 if taken else step.otherwise
        if step.role == "while" and not taken:
            self.turns.pop(self.program.code[step.process][step.otherwise - 1], None)  # type: ignore[call-overload]
        self.observer.control(step)

    def run(self) -> ins.Branch | None:
        """Runs each process for as long as it can go, in linear time.

        Returns at a branch, which the caller takes before calling again, or with None once
        nothing can move.
        """
        while type(stop := self.run_to_turn()) is ins.Again:
            self.resume(stop)
        assert not isinstance(stop, ins.Again)
        return stop

    def resume(self, step: ins.Again) -> None:
        """Lets a process go on that has ended a turn. It queues behind the others."""
        self.perform(step)
        self._ready.append(step.process)

    def run_to_turn(self) -> ins.Branch | ins.Again | None:
        """Like `run`, but it also returns where a process ends a turn, and leaves it there."""
        counters, ready = self.counters, self._ready
        observer, sessions = self.observer, self.sessions
        while ready:
            process = ready[0]
            code = self.program.code[process]
            end = len(code)
            while (at := counters[process]) < end:
                step = code[at]
                counters[process] = at + 1
                # The commonest steps take a short cut past `obstacle` and `_RULES`.
                if type(step) is Apply:
                    observer.gate(step)
                    continue
                if type(step) is Send and step.message.own in sessions:
                    self._send(step)
                    continue
                if type(step) is Recv and (box := self.mail.get(step.message.channel)):
                    observer.recv(step, box.popleft())
                    continue
                counters[process] = at
                found: GenEnt | Obstacle | None = None
                if type(step) is GenEnt:
                    found = self._partner(step)
                elif type(step) in MAY_WAIT:
                    if type(step) is ins.Branch:
                        return step
                    if type(step) is ins.Again:
                        ready.popleft()
                        return step
                    found = self.obstacle(step)
                if found is None and type(step) is not ins.Open:
                    counters[process] = at + 1
                    _RULES[type(step)](self, step)
                elif isinstance(found, GenEnt):
                    self.perform(step, (found,))
                elif found is None:
                    self.perform(step, next(self.partner_choices(step)))
                else:
                    if type(found) is not Party:  # the last party to come moves them all on
                        self._park(step, found)
                    break
            ready.popleft()
        return None

    def _park(self, step: Instruction, obstacle: Obstacle) -> None:
        """Sets a process aside until whatever lifts its obstacle makes it ready again."""
        obstacles = [obstacle]
        if type(step) is GenEnt and obstacle != step.pool:  # any partner's port will do
            partners = self.waiting(step.rendezvous.other_parties[0])
            obstacles = [partner.pool for partner in partners if type(partner) is GenEnt]
        for found in obstacles:
            self._parked.setdefault(found, {})[step.process] = None

    def forget_schedule(self) -> None:
        """Stops tracking which processes are ready, for callers that pick every step."""
        self._ready = deque(maxlen=0)

    def _release(self, qubit: int) -> Pool:
        pool = self.pools.release(qubit)
        if pool in self._parked:
            self._ready += self._parked.pop(pool)
        return pool

    def _init(self, step: ins.Init) -> None:
        self.pools.take(step.qubits[0], step.pool)
        self.observer.init(step)

    def _pair(self, first: GenEnt, second: GenEnt) -> None:
        if (here := first.pool.site) is not None:
            ports = self.program.machine.ports(first.node, second.node)
            if (here, second.pool.site) not in ports:
                cause = f"the link does not join {first.pool} and {second.pool}"
                raise ExecutionError(cause, first.position)
        self.pools.take(first.qubits[0], first.pool)
        self.pools.take(second.qubits[0], second.pool)
        self.observer.pair(first, second)

    def _rename(self, step: ins.Yield) -> None:
        self.pools.rename(*step.qubits, *step.moved)
        self.observer.move(step)

    def _jump(self, step: ins.Jump) -> None:
        self.counters[step.process] = step.target

    def _again(self, step: ins.Again) -> None:
        done = self.turns.pop(step, 0) + 1
        if step.count is None:
            limits.TURNS.enforce(done + 1, step.position)
        if done != step.count:
            self.turns[step], self.counters[step.process] = done, step.head

    def _send(self, step: Send) -> None:
        channel, _, destination = step.message
        self.observer.send(step)
        if destination not in self.sessions:
            self.observer.lose(step)
        elif (box := self.mail.get(channel)) is not None:
            box.append(step)
        else:
            self.mail[channel] = deque((step,))
        self._ready += self._parked.pop(channel, ())

    def _open(self, *steps: ins.Open) -> None:
        for step in steps:
            self.sessions.add(step.session)
            self._ready += self._parked.pop(step.session, ())
            self.observer.control(step)

    def _close(self, step: ins.Close) -> None:
        self.sessions.remove(step.session)
        for channel in [channel for channel in self.mail if channel[:2] == step.session]:
            for sent in self.mail.pop(channel):
                self.observer.lose(sent)
        self.observer.control(step)


_RULES: dict[type[Instruction], Callable[..., None]] = {
    Apply: lambda run, step: run.observer.gate(step),
    ins.Measure: lambda run, step: run.observer.measure(step),
    ins.Logic: lambda run, step: run.observer.logic(step),
    ins.Output: lambda run, step: run.observer.output(step),
    ins.Arm: lambda run, step: run.observer.arm(step),
    ins.Free: lambda run, step: run.observer.free(step, run._release(step.qubits[0])),
    ins.EntSwap: lambda run, step: run.observer.ent_swap(step, [*map(run._release, step.qubits)]),
    Recv: lambda run, step: run.observer.recv(step, run.mail[step.message.channel].popleft()),
    ins.Yield: Execution._rename,
    ins.Jump: Execution._jump,
    ins.Again: Execution._again,
    Send: Execution._send,
    ins.Init: Execution._init,
    GenEnt: Execution._pair,
    ins.Open: Execution._open,
    ins.Close: Execution._close,
}
