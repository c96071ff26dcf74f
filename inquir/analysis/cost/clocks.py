"""Puts one run of a program on the machine's clock."""

from collections import defaultdict, deque
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple, Self

from inquir.flat import instructions as ins
from inquir.flat.addresses import Channel
from inquir.flat.instructions import Instruction
from inquir.machine.clock import START, Clock, Stamp, joined
from inquir.machine.model import Link, Pool
from inquir.machine.operations import ENT_SWAP, MEASURE, ingredients
from inquir.runtime.execution import Execution, Observer
from inquir.runtime.program import Program
from inquir.runtime.stuck import require_finished

_ENT_SWAP_CX = ingredients(ENT_SWAP).cx_gates


class Operation(NamedTuple):
    """An entry in the record of a run. The last number of a stamp is a place in that record."""

    steps: Sequence[Instruction]
    """An instruction, or the two sides of a pair; none where stamps are only joined."""
    start: float
    end: float
    waits: list[Stamp]


def local_cx(step: Instruction) -> int:
    """Its two-qubit gates. A parity is gathered on one qubit for measuring, and spread again."""
    if type(step) is ins.Measure:
        return 2 * (len(step.qubits) - 1)
    return ingredients(step.operation).cx_gates if step.operation else 0


class ProcessClock(Clock[int]):
    """Adds what only some runs need: branches, in-order issue, and a record."""

    def __init__(self, program: Program, in_order: bool, record: bool) -> None:
        super().__init__(program.machine)
        self._merges_arms, self._in_order = program.has_local_branches, in_order
        self._record = record
        self._deepest: dict[Pool, Stamp] = {}
        self.operations: list[Operation] = []
        self.sites_of: dict[Instruction, Sequence[int]] = {}
        """In a record on a laid-out machine, the sites of each step's qubits."""
        self.bits = [START] * program.bit_count
        self.issued = [START] * len(program.code)
        self.steps: Sequence[Instruction] = ()
        """The instruction that is being timed, or the two sides of a pair."""

    def occupy(
        self, qubits: Sequence[int], duration: float, after: Stamp = START, pairs: int = 0
    ) -> Stamp:
        waits = [after]
        for step in self.steps:
            waits += self.bits[step.guard], self.issued[step.process]
        after = joined(waits)
        waits += [self.stamps[qubit] for qubit in qubits]
        end, start, e_depth, c_depth, _ = super().occupy(qubits, duration, after, pairs)
        stamp = (end, start, e_depth, c_depth, self._recorded(self.steps, start, end, waits))
        self.stamps.update(dict.fromkeys(qubits, stamp))
        if self._record and self.machine.is_laid_out:
            self.sites_of[self.steps[0]] = self.sites(qubits)
        for step in self.steps if self._in_order else ():
            self.issued[step.process] = (end, 0, 0, 0, stamp[4])
        return stamp

    def join(self, stamps: Sequence[Stamp]) -> Stamp:
        """When all of them are ready, with a record that leads back to each."""
        stamp = joined(stamps)
        if not self._record:
            return stamp
        return (*stamp[:4], self._recorded((), stamp[0], stamp[0], list(stamps)))

    def _recorded(
        self, steps: Sequence[Instruction], start: float, end: float, waits: list[Stamp]
    ) -> int:
        if self._record:
            waits = [stamp for stamp in waits if stamp is not START] or [START]
            self.operations.append(Operation(steps, start, end, waits))
        return len(self.operations) - 1

    def send(self, bit: Stamp, node: int) -> Stamp:
        waits = self.occupy((), self._message_times[node], bit)
        return (*waits[:3], waits[3] + 1, waits[4])

    def claim(self, qubit: int, pool: Pool) -> None:
        """Once arms are merged, a pool's oldest qubit is not known: assume the deepest."""
        super().claim(qubit, pool)
        if pool in self._deepest:
            end, start, _, _, event = self.stamps[qubit]
            self.stamps[qubit] = (end, start, *self._deepest[pool][2:4], event)

    def free(self, qubit: int, after: Stamp = START) -> None:
        pool = self.pools.pool_of[qubit]
        if after is not START:
            self.stamps[qubit] = self.join((self.stamps[qubit], after))
        super().free(qubit)
        if self._merges_arms and self.pools.room(pool) == len(freed := self._freed[pool]):
            self._deepest[pool] = joined([self._deepest.get(pool, START), *freed])


class TimedRun(Observer):
    """Times one run, and counts its pairs, messages and gates.

    `pair_time` draws the time of a pair; without it, each takes its mean time.
    """

    def __init__(
        self,
        program: Program,
        pair_time: Callable[[Link], float] | None = None,
        *,
        in_order: bool = False,
        record: bool = False,
        clock: ProcessClock | None = None,
    ) -> None:
        self._program, self.pair_time = program, pair_time
        self._full = clock or ProcessClock(program, in_order, record)
        branches = program.has_branches or program.has_local_branches
        plain = not (clock or in_order or record or branches)
        self._clock = Clock[int](program.machine) if plain else self._full
        self._bits, self.operations = self._full.bits, self._full.operations
        self.sites_of = self._full.sites_of
        self._messages = defaultdict[Channel, deque[Stamp]](deque)
        self._arms: list[tuple[list[Stamp], int]] = []
        self._received = START
        self.raw_pairs = 0.0
        self.pairs = self.message_ends = self.local_cx = 0

    def run(self, decisions: Iterable[bool]) -> Self:
        execution, decided = Execution(self._program, self), iter(decisions)
        while (branch := execution.run()) is not None:
            execution.take_branch(branch, next(decided))
        require_finished(execution)
        return self

    @property
    def latest(self) -> Stamp:
        return joined([self._clock.latest, self._received, *self._bits])

    def gate(self, step: ins.Apply) -> None:
        self._full.steps = (step,)
        if len(step.qubits) > 1:
            self.local_cx += 1 if step.gate.controls else local_cx(step)
        self._clock.do(step.gate, step.qubits, self._bits[step.bits[0]] if step.bits else START)

    def measure(self, step: ins.Measure) -> None:
        self._full.steps = (step,)
        self.local_cx += local_cx(step) if len(step.qubits) > 1 else 0
        self._bits[step.result] = self._clock.do(MEASURE, step.qubits)

    def logic(self, step: ins.Logic) -> None:
        read = [self._bits[bit] for bit in (step.guard, *step.bits)]
        self._bits[step.result] = self._full.join(read)

    def move(self, step: ins.Yield) -> None:
        self._clock.rename(*step.qubits, *step.moved)

    def init(self, step: ins.Init) -> None:
        self._full.steps = (step,)
        self._clock.init(step.qubits[0], step.pool)

    def free(self, step: Instruction, pool: Pool) -> None:
        self._clock.free(step.qubits[0], self._bits[step.guard])

    def pair(self, first: ins.GenEnt, second: ins.GenEnt) -> None:
        self._full.steps, time = (first, second), None
        if self.pair_time is not None:
            time = self.pair_time(self._program.machine.link_between[first.node, second.node])
        self._clock.pair(first.qubits[0], second.qubits[0], (first.pool, second.pool), START, time)
        self.pairs += 1
        self.raw_pairs += self._program.machine.supplies[first.node, second.node].raw_pairs

    def ent_swap(self, step: ins.EntSwap, pools: Sequence[Pool]) -> None:
        self._full.steps, (first, second) = (step,), step.qubits
        self._bits[step.result] = self._bits[step.result + 1] = self._clock.ent_swap(first, second)
        self.local_cx += _ENT_SWAP_CX

    def send(self, step: ins.Send) -> None:
        self._full.steps = (step,)
        sent = self._clock.send(self._bits[step.bits[0]], step.node)
        self._messages[step.message.channel].append(sent)
        self.message_ends += 1

    def recv(self, step: ins.Recv, sent: ins.Send) -> None:
        self._full.steps, message = (step,), self._messages[step.message.channel].popleft()
        self._bits[step.result] = self._clock.recv(message, sent.node, step.node)
        if self._program.unit:  # in a loop, the next turn's bit may arrive sooner than this one
            self._received = self._full.join((self._received, self._bits[step.result]))
        self.message_ends += 1

    def lose(self, sent: ins.Send) -> None:
        self._messages[sent.message.channel].pop()

    def arm(self, step: ins.Arm) -> None:
        """Both arms of a local branch start from the same figures, and the greater ones remain."""
        saved, stamps = self._arms, self._clock.stamps
        current = [*(stamps[qubit] for qubit in step.qubits), self._full.issued[step.process]]
        if step.boundary == "then":
            saved.append((current, self.local_cx))
        elif step.boundary == "else":
            saved[-1], (current, self.local_cx) = (current, self.local_cx), saved[-1]
        else:
            other, count = saved.pop()
            current = [self._full.join(both) for both in zip(current, other)]
            self.local_cx = max(self.local_cx, count)
        stamps.update(zip(step.qubits, current))
        self._full.issued[step.process] = current[-1]
