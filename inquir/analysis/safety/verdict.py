"""The safety check as a whole, and its report."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any, Literal, NamedTuple

from inquir.algebra.boolean import Operator, TooComplexError
from inquir.analysis.safety.exploration import BudgetSpentError, Exploration
from inquir.analysis.safety.usage import Usage
from inquir.errors import ExecutionError, InputError, counted
from inquir.flat.instructions import Again, Logic, Recv, Send
from inquir.flat.unrolling import unrolled_size
from inquir.machine.model import Pool
from inquir.runtime.execution import Execution
from inquir.runtime.fast_forward import Ledger, fast_forward
from inquir.runtime.loading import without_counted_loops
from inquir.runtime.program import Finding, Program
from inquir.runtime.schedules import Schedule, Traffic
from inquir.runtime.stuck import diagnose
from inquir.simulation.looped_recording import is_in_step
from inquir.support.display import Shown

DEFAULT_BUDGET = 100_000
_MOST_SHOWN = 20
_LONGEST_REPLAYED = 100_000
"""A stuck program with counted loops gets a schedule if it unrolls to so many instructions."""
Verdict = Literal["safe", "unsafe", "unknown"]


class Peak(NamedTuple):
    """The most qubits of one pool in use at once: data qubits, or those of the link to `peer`.

    On a laid-out machine it is the most sites of a node.
    """

    node: int
    peer: int | None
    peak: int
    capacity: int
    exact: bool
    """False where several processes share the pool: their own peaks are then added up."""


@dataclass(frozen=True, repr=False)
class Safety(Shown):
    verdict: Verdict
    method: str
    errors: list[Finding] = field(default_factory=list)
    warnings: list[Finding] = field(default_factory=list)
    waits: list[Finding] = field(default_factory=list)
    """In the stuck state, what each process waits for."""
    peaks: list[Peak] = field(default_factory=list)
    schedule: Schedule | None = None
    """A run that ends in the stuck state."""

    def as_dict(self) -> dict[str, Any]:
        def listed(findings: list[Finding]) -> list[dict[str, Any]]:
            return [
                {"kind": kind, "message": message, **(position._asdict() if position else {})}
                for kind, message, position in findings
            ]

        return {
            "verdict": self.verdict,
            "method": self.method,
            **{key: listed(getattr(self, key)) for key in ("errors", "warnings", "waits")},
            "peaks": [peak._asdict() for peak in self.peaks],
            "schedule": self.schedule and self.schedule.as_dict(),
        }

    def __str__(self) -> str:
        lines = [f"{self.verdict}: {self.method}"]
        for label, findings in (
            ("error:", self.errors),
            (" ", self.waits),
            ("warning:", self.warnings),
        ):
            lines += [f"{label} {finding}" for finding in findings[:_MOST_SHOWN]]
            if len(findings) > _MOST_SHOWN:
                lines.append(f"{label} and {len(findings) - _MOST_SHOWN} more")
        by_node: dict[int, list[str]] = {}
        for node, peer, peak, capacity, exact in self.peaks:
            what = "data" if peer is None else f"link to {peer}"
            by_node.setdefault(node, []).append(f"{what} {'' if exact else '<='}{peak}/{capacity}")
        lines += [f"peak at node {node}: {', '.join(parts)}" for node, parts in by_node.items()]
        return "\n".join(lines)


def check_program(program: Program, budget: int = DEFAULT_BUDGET) -> Safety:
    """Whether some order of the processes, or some outcome, gets the program stuck."""
    if not (isinstance(budget, int) and budget > 0):
        raise InputError(f"the budget must be a whole number from 1, not {budget!r}")
    if program.faults:
        of_layout = program.faults[0].kind in ("site", "coupling", "gate", "repeater")
        method = "by the machine's layout" if of_layout else "by the linear types"
        return Safety("unsafe", method, program.faults, list(dict.fromkeys(program.leaks)))
    try:
        return _check_runs(program, budget)
    except ExecutionError as error:  # which two ports meet is known only in a run
        fault = Finding("site", error.message, error.position)
        return Safety("unsafe", "by the machine's layout", [fault])


def _check_runs(program: Program, budget: int) -> Safety:
    """Tries the two quick arguments for safety first, and explores only if neither settles it."""
    traffic, method = Traffic(program), None
    if not (program.has_branches or program.shares_nodes or traffic.volatile):
        # No step can then disable another, so every order ends in the same state.
        method, usage = "by one pass, which stands for every order", Usage(program)
        fast_forward(execution := Execution(program, usage), Ledger())
        if not execution.unfinished:
            _note_unread(execution, usage)
            return _report("safe", method, program, traffic, usage)
        if program.unit and unrolled_size(program.unit.code) > _LONGEST_REPLAYED:
            return _stuck_in(execution, _report("unsafe", method, program, traffic, usage))
    elif program.has_open_loops and not traffic.why_runs_differ and is_in_step(program):
        # The processes go round together, as one circuit would, and every order ends as that does.
        method = "by induction: each turn leaves the processes as it found them"
        usage = Usage(program)
        usage.steering = {}  # one turn of each shows the peaks, whatever the outcomes
        fast_forward(Execution(program, usage), Ledger())
        return _report("safe", method, program, traffic, usage)
    flat = without_counted_loops(program)
    return _explored(flat, traffic if flat is program else Traffic(flat), budget, method)


def _explored(program: Program, traffic: Traffic, budget: int, stuck_by: str | None) -> Safety:
    """`stuck_by` is the method that has found it stuck already, so only a schedule is missing."""
    exploration = Exploration(program, traffic, usage := Usage(program), budget)
    report = partial(_report, program=program, traffic=traffic, usage=usage)
    try:
        for state in exploration.final_states():
            if state.execution.unfinished:
                found = f"found after exploring {counted(len(exploration.seen), 'state')}"
                unsafe = _stuck_in(state.execution, report("unsafe", stuck_by or found))
                return replace(unsafe, schedule=state.schedule())
            _note_unread(state.execution, usage)
    except BudgetSpentError as error:
        return report("unknown", str(error))
    except TooComplexError:
        return report("unknown", "the branch conditions are too complex to follow")
    states = counted(len(exploration.seen), "state")
    return report("safe", f"by every order and outcome, in {states}")


def _report(
    verdict: Verdict, method: str, program: Program, traffic: Traffic, usage: Usage
) -> Safety:
    warnings = _warnings(program, traffic, usage)
    return Safety(verdict, method, warnings=warnings, peaks=_peaks(program, usage))


def _stuck_in(execution: Execution, report: Safety) -> Safety:
    stuck = diagnose(execution)
    return replace(report, errors=[stuck.finding], waits=stuck.waits)


def _note_unread(execution: Execution, usage: Usage) -> None:
    usage.unread.update((sent, None) for box in execution.mail.values() for sent in box)


def _warnings(program: Program, traffic: Traffic, usage: Usage) -> list[Finding]:
    found = list(program.leaks)
    for sent in usage.unread:
        channel = sent.message.channel
        message = f"the message '{channel.label}' to node {channel.node} may never be read"
        found.append(Finding("unread", message, sent.position))
    found += _unused_bits(program)
    for steps in traffic.races:
        channel, verb = steps[0].message.channel, "send" if type(steps[0]) is Send else "receive"
        who = " and ".join(program.process_name(step.process) for step in steps)
        message = (
            f"{who} may race to {verb} '{channel.label}' in the mailbox of node {channel.node}"
        )
        found.append(Finding("race", message, steps[-1].position))
    return list(dict.fromkeys(found))


def _unused_bits(program: Program) -> Iterator[Finding]:
    """Received bits on which nothing depends, as when a correction has been forgotten."""
    sources: dict[int, list[int]] = defaultdict(list)
    waiting: list[int] = []
    for step in program.steps:
        if type(step) is Logic and step.operator != Operator.CHOOSE:  # an arm's value is a use
            sources[step.result] += step.bits
        elif type(step) is not Again:
            waiting += (*step.bits, step.guard)
    used = set[int]()
    while waiting:
        used.add(bit := waiting.pop())
        waiting += sources.pop(bit, ())
    for step in program.steps:
        if type(step) is Recv and step.result not in used:
            label = step.message.channel.label
            message = f"node {step.node} never uses the bit that it receives as '{label}'"
            yield Finding("unused", message, step.position)


def _peaks(program: Program, usage: Usage) -> list[Peak]:
    totals, users = Counter[Pool](), Counter[Pool]()
    for (_, pool), peak in usage.peaks.items():
        totals[pool] += peak
        users[pool] += 1
    peaks = []
    for pool in sorted(totals, key=lambda each: (each.node, each.peer is not None, each.peer)):
        size = program.machine.pool_size(pool)
        peaks.append(Peak(pool.node, pool.peer, min(totals[pool], size), size, users[pool] == 1))
    return peaks
