"""Times the processes on a logical machine, with the ordinary clock and its skipping of turns.

Two rules are added to that clock. A module does its steps one after another, while what is free
only waits for its operands. A link makes its pairs one after another, and one ahead of need.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from inquir.analysis.cost.looped_run import CountingClock, LoopedRun
from inquir.analysis.cost.ticks import TICKS, ticks
from inquir.estimation.circuit import work_in
from inquir.flat import instructions as ins
from inquir.machine.clock import START, Clock, Stamp, joined
from inquir.machine.logical import FREE, HALF, Module, Work
from inquir.machine.model import Machine, Pool
from inquir.machine.operations import NodeOperation
from inquir.runtime.drift import Number
from inquir.runtime.fast_forward import Ledger
from inquir.runtime.program import Program

Part = int | tuple[int, int]
"""A module, or the ends of a link with the lower first."""
_BITS = 160
"""The width of one account in a time."""


class Timing(NamedTuple):
    time: float
    accounts: list[float]
    """The time that the critical path spends in each account's parts. The rest is messages."""


def timed(program: Program, machine: Machine, accounts: dict[Part, int]) -> Timing:
    """`accounts` numbers the groups of parts whose share of the critical path is wanted."""
    count = 1 + max(accounts.values())
    clock = partial(_ModuleClock, accounts=accounts, count=count)
    end = _ModuleRun(replace(program, machine=machine), clock=clock).run().end
    shares = [(end >> (_BITS * n)) % (1 << _BITS) / TICKS for n in range(count)]
    return Timing((end >> (_BITS * count)) / TICKS, shares)


class _ModuleRun(LoopedRun):
    @property
    def end(self) -> int:
        stamps = (self._ticking.latest, self._received, *self._bits, *self._ticking.issued)
        return int(joined(stamps)[0])

    def change_clocks(self, change: Callable[[Number], Number]) -> None:
        """Of a stamp only the end matters here, which leaves a quarter of the numbers to move."""
        self.change_stamps(lambda stamp: (change(stamp[0]), *START[1:]))


class _ModuleClock(CountingClock):
    """A time is one long integer: the ticks in its highest bits, and below them each account's.

    Sums and comparisons work as ever, and the latest time then tells what its path is made of.
    """

    def __init__(
        self, program: Program, _: bool, ledger: Ledger, accounts: dict[Part, int], count: int
    ) -> None:
        super().__init__(program, False, ledger)
        self._tick = 1 << (_BITS * count)
        self._ticks = {part: self._tick + (1 << (_BITS * n)) for part, n in accounts.items()}
        self._names = {part: -1 - n for n, part in enumerate(accounts)}
        """Each link is timed as one more qubit, with a name that no program has."""
        self.stamps.update(
            (name, START) for part, name in self._names.items() if type(part) is tuple
        )

    def occupy(
        self, qubits: Sequence[int], duration: float, after: Stamp = START, pairs: int = 0
    ) -> Stamp:
        stamp = (Clock.occupy(self, qubits, duration, after)[0], *START[1:])
        self.stamps.update(dict.fromkeys(qubits, stamp))
        return stamp

    def do(self, operation: NodeOperation, qubits: Sequence[int], after: Stamp = START) -> Stamp:
        work = work_in(step := self.steps[0])
        if step.guard:
            after = joined((after, self.bits[step.guard]))
        return self.occupy(qubits, 0, after) if work is FREE else self._spend(step, work, after)

    def _spend(self, step: ins.Instruction, work: Work, after: Stamp) -> Stamp:
        module = self.machine.nodes[step.node]
        assert type(module) is Module
        duration = ticks(module.time_for(work)) * self._ticks[step.node]
        stamp = self.occupy(step.qubits, duration, max(after, self.issued[step.process]))
        self.issued[step.process] = stamp
        return stamp

    def pair(
        self,
        near: int,
        far: int,
        pools: Sequence[Pool],
        after: Stamp = START,
        duration: float | None = None,
    ) -> Stamp:
        """The link hands its pair over once both modules have room, and starts on the next."""
        ends = min(pools).node, max(pools).node
        self.occupy((self._names[ends],), ticks(self.machine.pair_times[ends]) * self._ticks[ends])
        self.claim(near, pools[0])
        self.claim(far, pools[1])
        stamp = self.occupy((near, far, self._names[ends]), 0)
        for side in self.steps:
            self._spend(side, HALF, self.bits[side.guard])
        return stamp

    def claim(self, qubit: int, pool: Pool) -> None:
        """A data qubit waits for nothing: its module's order has put it after the last holder."""
        Clock.claim(self, qubit, pool)
        if pool.peer is None:
            self.stamps[qubit] = START

    def free(self, qubit: int, after: Stamp = START) -> None:
        Clock.free(self, qubit, after)

    def send(self, bit: Stamp, node: int) -> Stamp:
        return self.occupy((), ticks(self._message_times[node]) * self._tick, bit)

    def recv(self, sent: Stamp, source: int, target: int) -> Stamp:
        way = ticks(self.machine.latency(source, target)) * self._tick
        return self.send(self.occupy((), way, sent), target)
