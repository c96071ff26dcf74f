"""Searches every interleaving and every measurement outcome for a state that is stuck.

Where a loop on a measurement goes round, the search splits on the value of each bit that can still
steer something. No formula of outcomes is then left, so a later turn soon meets a known state.
"""

from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice

from inquir.algebra.bdd import TRUE
from inquir.analysis.safety.reduction import Reduction
from inquir.analysis.safety.usage import Usage
from inquir.errors import counted
from inquir.flat.instructions import Again, Branch, Instruction, Send
from inquir.runtime.execution import Execution, other_parties
from inquir.runtime.program import Program
from inquir.runtime.schedules import Move, Schedule, Traffic, compressed
from inquir.support.progress import track


class BudgetSpentError(Exception):
    """There are too many states to explore."""


_MOST_MAIL = 1000
"""In a program that can go on for ever, so many unread messages are taken to have no bound."""
_Trail = tuple["_Trail", Move, int, bool | None] | None


@dataclass(slots=True)
class State:
    execution: Execution
    bits: Usage
    trail: _Trail = None
    """The trail before, the last move, what it assumed of outcomes, and a branch's decision."""

    def fork(self) -> "State":
        bits = self.bits.fork()
        return State(self.execution.copy(bits), bits, self.trail)

    def perform(self, step: Instruction, partners: Sequence[Instruction]) -> "State":
        self.execution.perform(step, partners)
        move = Move(step.process, 1, tuple(partner.process for partner in partners))
        self.trail = (self.trail, move, TRUE, None)
        return self

    def take_branch(self, step: Branch, taken: bool, assumed: int) -> "State":
        self.trail = (self.trail, Move(step.process), self.bits.needed_for(step, taken), taken)
        self.bits.assumed = assumed
        self.execution.take_branch(step, taken)
        return self

    def go_round(self, step: Again, case: int) -> "State":
        self.trail = (self.trail, Move(step.process), case, None)
        self.bits.settle(case)
        self.execution.perform(step)
        self.execution.turns.clear()  # the limit on turns is for runs
        return self

    def schedule(self) -> Schedule:
        moves, needed, decisions, trail, bdd = [], [], [], self.trail, self.bits.bdd
        while trail is not None:
            trail, move, formula, taken = trail
            moves.append(move)
            needed.append(formula)
            if taken is not None:
                decisions.append(taken)
        assumed = TRUE
        for formula in reversed(needed):
            assumed = bdd.both(formula, assumed)
        ones = frozenset(bit for bit, value in bdd.example(assumed).items() if value)
        return Schedule(compressed(moves[::-1]), ones, tuple(decisions[::-1]))


class Exploration:
    """A depth-first search of at most `budget` states, in the orders that `Reduction` leaves."""

    def __init__(self, program: Program, traffic: Traffic, usage: Usage, budget: int) -> None:
        self._reduction = Reduction(program, traffic, usage.steering)
        self._pending = [State(Execution(program, usage), usage)]
        self._pending[0].execution.forget_schedule()
        self._budget = budget
        self.seen: set[Hashable] = set()

    def final_states(self) -> Iterator[State]:
        """States in which nothing can move; among them is every one that is stuck."""
        for state in track(
            iter(lambda: self._pending.pop() if self._pending else None, None), "exploring"
        ):
            self._take_undisputed_steps(state)
            key = self._key(state)
            if key in self.seen:
                continue
            is_open, mail = state.execution.program.has_open_loops, state.execution.unread()
            if is_open and mail.total() > _MOST_MAIL:
                raise BudgetSpentError("a loop may fill a mailbox without end")
            self.seen.add(key)
            successors = list(islice(self._successors(state), self._budget + 1))
            if max(len(self.seen), len(successors)) > self._budget:
                raise BudgetSpentError(f"the budget of {counted(self._budget, 'state')} is spent")
            self._pending += successors
            if not successors:
                yield state

    def _take_undisputed_steps(self, state: State) -> None:
        execution, moved = state.execution, True
        while moved:
            moved = False
            for process in range(len(execution.counters)):
                while (step := execution.next_step(process)) and self._take_if_alone(state, step):
                    moved = True

    def _take_if_alone(self, state: State, step: Instruction) -> bool:
        """Takes a step that leaves nothing to choose, and says whether it was one."""
        execution = state.execution
        if type(step) is Branch:
            (way, *others) = state.bits.ways(step).items()
            if not others:
                state.take_branch(step, *way)
            return not others
        if type(step) is Again or execution.obstacle(step) is not None:
            return False
        rivals = self._reduction.rivals(execution, step)
        if is_alone := len(rivals) == len(other_parties(step)):
            state.perform(step, next(execution.partner_choices(step)))
        return is_alone

    def _successors(self, state: State) -> Iterator[State]:
        tried = set()
        for step in self._reduction.smallest_stubborn_set(state.execution):
            if type(step) is Branch:
                for way in state.bits.ways(step).items():
                    yield state.fork().take_branch(step, *way)
                continue
            if type(step) is Again:
                yield from (state.fork().go_round(step, case) for case in state.bits.cases())
                continue
            for partners in state.execution.partner_choices(step):
                if (group := frozenset((step, *partners))) not in tried:
                    tried.add(group)
                    yield state.fork().perform(step, partners)

    def _key(self, state: State) -> Hashable:
        """All that the future depends on. Bits that will never be read again are forgotten."""
        execution, bits = state.execution, state.bits
        held = {}
        for bit, value in list(bits.values.items()):
            if (reader := bits.steering[bit]) is not None:
                if execution.counters[reader[0]] > reader[1]:
                    del bits.values[bit]
                else:
                    held[bit] = value
        bits.assumed = bits.bdd.restrict_to(
            bits.assumed, [*bits.values.values(), *bits.mail.contents()]
        )
        mail = frozenset(
            (channel, *_values_in(box, bits)) for channel, box in execution.mail.items() if box
        )
        rest = (
            frozenset(part)
            for part in (execution.pools.pool_of.items(), execution.sessions, held.items())
        )
        return (tuple(execution.counters), mail, bits.assumed, *rest)


def _values_in(box: Iterable[Send], bits: Usage) -> list[int | None]:
    """The formula of each message in a mailbox, or None for one that steers no branch."""
    queues = {sent: iter(bits.mail.of(sent)) for sent in box}
    return [next(queues[sent], None) for sent in box]
