"""Ways to choose which process moves next, other than `Execution.run`'s own."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from random import Random
from typing import Any, NamedTuple

from inquir.errors import InputError
from inquir.flat import instructions as ins
from inquir.flat.addresses import Channel, Session
from inquir.flat.instructions import Instruction
from inquir.runtime.execution import Execution
from inquir.runtime.program import Program


class Move(NamedTuple):
    """A process takes so many steps; a rendezvous is one step, with the partners named."""

    process: int
    steps: int = 1
    partners: tuple[int, ...] = ()


@dataclass(frozen=True)
class Schedule:
    """One run: the order of moves, and the outcomes that are 1, by the number of their bit."""

    moves: tuple[Move, ...]
    ones: frozenset[int] = frozenset()
    decisions: tuple[bool, ...] = field(default=(), compare=False)
    """Which way each branch goes. It follows from the rest, and is not saved."""

    def as_dict(self) -> dict[str, Any]:
        moves = [[move.process, move.steps, *move.partners] for move in self.moves]
        return {"moves": moves, "ones": sorted(self.ones)}

    @staticmethod
    def of_dict(data: object) -> "Schedule":
        """Takes a schedule, or the whole report of a check that has one."""
        if isinstance(data, Mapping):
            data = data.get("schedule", data)
        try:
            moves, ones = data["moves"], data["ones"]  # type: ignore[index]
            if all(type(n) is int and n >= 0 for row in (*moves, ones) for n in row):
                return Schedule(
                    tuple(Move(p, n, (*rest,)) for p, n, *rest in moves), frozenset(ones)
                )
        except (TypeError, KeyError, ValueError):
            pass
        raise InputError("expected a schedule, as 'inquir check --json' gives for a stuck program")


def compressed(moves: Iterable[Move]) -> tuple[Move, ...]:
    """Joins the moves that one process makes in a row, and alone."""
    result: list[Move] = []
    for move in moves:
        last = result[-1] if result else None
        if last and last.process == move.process and not (last.partners or move.partners):
            result[-1] = Move(move.process, last.steps + move.steps)
        else:
            result.append(move)
    return tuple(result)


def enabled(execution: Execution) -> list[Instruction]:
    """The next steps that nothing obstructs."""
    return [step for step in execution.unfinished if execution.obstacle(step) is None]


def run_randomly(execution: Execution, random: Random) -> ins.Branch | None:
    """Like `Execution.run`, but each step is taken by any process that can take one."""
    while steps := enabled(execution):
        step = random.choice(steps)
        if type(step) is ins.Branch:
            return step
        execution.perform(step, random.choice(list(execution.partner_choices(step))))
    return None


def replay(execution: Execution, schedule: Schedule) -> Iterator[ins.Branch]:
    """Takes the schedule's moves, stopping at each branch for the caller to take it."""
    for number, (process, steps, partners) in enumerate(schedule.moves):
        for _ in range(steps):
            step = execution.next_step(process) if process < len(execution.counters) else None
            choices = (
                execution.partner_choices(step) if step and not execution.obstacle(step) else ()
            )
            chosen = [c for c in choices if tuple(other.process for other in c) == partners]
            if step is None or not chosen:
                raise InputError(f"move {number} of the schedule does not fit this program")
            if type(step) is ins.Branch:
                yield step
            else:
                execution.perform(step, chosen[0])


class Traffic:
    """Who may send, receive, open and close what, and where the order of that can matter."""

    def __init__(self, program: Program) -> None:
        sides: dict[tuple[bool, Channel], dict[int, ins.Send | ins.Recv]] = {}
        users: dict[Session, set[int]] = {}
        memberships: dict[str, set[object]] = {}
        closed = set()
        for step in program.steps:
            if type(step) is ins.Send or type(step) is ins.Recv:
                side = sides.setdefault((type(step) is ins.Recv, step.message.channel), {})
                side.setdefault(step.process, step)
                users.setdefault(step.message.own, set()).add(step.process)
            elif type(step) is ins.Open:
                memberships.setdefault(step.session.name, set()).add(step.rendezvous.party.others)
                users.setdefault(step.session, set()).add(step.process)
            elif type(step) is ins.Close:
                closed.add(step.session.name)
                users.setdefault(step.session, set()).add(step.process)
        shared = {session.name for session, processes in users.items() if len(processes) > 1}
        regrouped = {name for name, lists in memberships.items() if len(lists) > 1}
        self.volatile = closed & (shared | regrouped)
        """Sessions in which a close can overtake another process's step."""
        self.races = [list(steps.values()) for steps in sides.values() if len(steps) > 1]
        contested = any(
            len(players) > 1 and isinstance(party.others, int)
            for party, players in program.players.items()
        )
        self.order_matters = bool(self.volatile or self.races or contested)
        """Whether two runs that both finish can compute different things."""
        causes = {
            "a branch allocates, frees, communicates or stops": "if" in program.branch_roles,
            "several share a node": program.shares_nodes,
            "they have races": self.order_matters,
        }
        self.why_runs_differ = next(filter(causes.get, causes), None)
        """Why outcomes or the order of the processes can change what these do, in a user's words.

        If it is None, all runs differ at most in their gates and in their numbers of turns.
        """
