"""Says who waits for what, once no process can move."""

from dataclasses import dataclass

from inquir.errors import ExecutionError
from inquir.flat import instructions as ins
from inquir.flat.addresses import Channel, Party
from inquir.flat.instructions import Instruction
from inquir.machine.model import Pool
from inquir.runtime.execution import Execution, Obstacle
from inquir.runtime.program import Finding

_MOST_WAITS_SHOWN = 20


@dataclass(frozen=True)
class Stuck:
    finding: Finding
    """A `deadlock` or an `exhaustion`, with the cycle of waits or the empty pool."""
    waits: list[Finding]

    def __str__(self) -> str:
        lines = [self.finding.message, *(f"  {wait}" for wait in self.waits[:_MOST_WAITS_SHOWN])]
        if len(self.waits) > _MOST_WAITS_SHOWN:
            lines.append(f"  and {len(self.waits) - _MOST_WAITS_SHOWN} more")
        return "\n".join(lines)

    def error(self) -> ExecutionError:
        return ExecutionError(f"the program is stuck: {self}", self.finding.position)


def require_finished(execution: Execution) -> None:
    if execution.unfinished:
        raise diagnose(execution).error()


def diagnose(execution: Execution) -> Stuck:
    """Finds the cause in the graph of who could help whom."""
    import networkx

    name = execution.program.process_name
    steps = {step.process: step for step in execution.unfinished}
    obstacles = {p: found for p, step in steps.items() if (found := execution.obstacle(step))}
    waits = {
        p: Finding("wait", f"{name(p)} waits for {_describe(obstacle)}", steps[p].position)
        for p, obstacle in obstacles.items()
    }
    graph = networkx.DiGraph()
    graph.add_nodes_from(steps)
    helpers = _helpers(execution)
    for p, obstacle in obstacles.items():
        graph.add_edges_from((p, other) for other in helpers.get(obstacle, ()) if other != p)

    # A process that nobody can help is the cause; otherwise the waits form a cycle.
    if hopeless := [p for p in steps if not graph.out_degree(p)]:
        first = next((p for p in hopeless if isinstance(obstacles[p], Pool)), hopeless[0])
        if isinstance(pool := obstacles[first], Pool) and pool.site is not None:
            kind, cause = "deadlock", f"deadlock: {waits[first].message}, but it stays taken"
        elif isinstance(pool, Pool):
            size = execution.program.machine.pool_size(pool)
            kind, cause = "exhaustion", f"qubit exhaustion: all {size} {pool} are taken"
        else:
            kind, cause = "deadlock", f"deadlock: {waits[first].message}, which never comes"
    else:
        cycle = [edge[0] for edge in networkx.find_cycle(graph)]
        first, kind = cycle[0], "deadlock"
        cause = "deadlock, in a cycle of waits: " + " -> ".join(map(name, [*cycle, first]))
    return Stuck(Finding(kind, cause, steps[first].position), list(waits.values()))


def _helpers(execution: Execution) -> dict[Obstacle, dict[int, None]]:
    """For each obstacle, the processes with a step ahead of them that would lift it."""
    found: dict[Obstacle, dict[int, None]] = {}
    for process, at in enumerate(execution.counters):
        for step in execution.program.ahead(process, at):
            for obstacle in _lifted_by(step, execution):
                found.setdefault(obstacle, {})[process] = None
    return found


def _lifted_by(step: Instruction, execution: Execution) -> list[Obstacle]:
    match step:
        case ins.Send():
            return [step.message.channel]
        case ins.GenEnt():
            return [step.rendezvous.party]
        case ins.Open():
            return [step.rendezvous.party, step.session]
        case ins.Free() | ins.EntSwap() | ins.Yield():
            pool_of = execution.pools.pool_of
            return [pool_of[qubit] for qubit in step.qubits if qubit in pool_of]
    return []


def _describe(obstacle: Obstacle) -> str:
    match obstacle:
        case Pool():
            return f"one of the {obstacle}" if obstacle.site is None else f"{obstacle} to be free"
        case Channel(session, _, label):
            return f"a message '{label}' in session '{session}'"
        case Party(node, int(), label):
            return f"node {node} to join genEnt '{label}'"
        case Party(node, _, name):
            return f"node {node} to open session '{name}'"
    return f"session '{obstacle.name}' to be open"
