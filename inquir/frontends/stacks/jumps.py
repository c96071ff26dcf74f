"""Follows jumps between blocks, and loops that may be left at any turn."""

from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager
from functools import partial, reduce
from typing import Any, NamedTuple, Protocol

from xdsl.ir import Block, Region, SSAValue

from inquir import limits
from inquir.dialects.building import position_of
from inquir.errors import InputError
from inquir.frontends.builder import Bit, CircuitBuilder
from inquir.frontends.stacks.choices import chosen
from inquir.frontends.stacks.fields import op_name, segments
from inquir.frontends.stacks.values import truth

_MOST_UNDECIDED_TURNS = 1000


class Runner(Protocol):
    """What following jumps needs of an evaluator."""

    scope: dict[SSAValue, Any]
    forks: dict[Bit, tuple[Bit, Bit]]
    open_turns: int

    @property
    def builder(self) -> CircuitBuilder: ...
    def only_if(self, bit: Bit) -> AbstractContextManager[None]: ...
    def block(self, block: Block, arguments: Sequence[Any]) -> list[Any]: ...
    def region(self, region: Region, arguments: Sequence[Any]) -> list[Any]: ...


class Path(NamedTuple):
    """Some of the runs that enter a region or a loop: those in which `guard` is 1."""

    guard: Bit
    values: list[Any]
    terminator: str = ""


def merged(run: Runner, paths: Sequence[Path]) -> Path:
    """Of paths that exclude each other."""

    def both(a: Path, b: Path) -> Path:
        pairs = zip(b.values, a.values, strict=True)
        values = [chosen(b.guard, new, old, run.builder) for new, old in pairs]
        return Path(False, values)

    return Path(_any_of(run, [path.guard for path in paths]), reduce(both, paths).values)


def _any_of(run: Runner, guards: list[Bit]) -> Bit:
    """The two sides of a fork make its guard again, so that later gates need no condition."""
    apart: dict[Bit, None] = {}
    for guard in guards:
        while guard in run.forks and (fork := run.forks[guard])[0] in apart:
            del apart[fork[0]]
            guard = fork[1]
        apart[guard] = None
    return reduce(partial(run.builder.combine, "|"), apart)


def forked(run: Runner, guard: Bit, condition: Any, what: str) -> tuple[Bit, Bit]:
    """The guards of the runs in which the condition holds, and of the others."""
    bit, builder = truth(condition, f"the condition of {what}"), run.builder
    holds, fails = (builder.combine("&", guard, side) for side in (bit, builder.negate(bit)))
    if not isinstance(bit, bool):
        run.forks |= {holds: (fails, guard), fails: (holds, guard)}
    return holds, fails


class Turns:
    """Counts the turns of one loop with no fixed end."""

    def __init__(self, run: Runner) -> None:
        self._run, self._undecided = run, 0

    def take(self, guard: Bit) -> None:
        self._run.open_turns += 1
        limits.STEPS.enforce(self._run.open_turns)
        self._undecided += guard is not True
        if self._undecided > _MOST_UNDECIDED_TURNS:
            raise InputError(
                f"this loop is not sure to end within {_MOST_UNDECIDED_TURNS:,} turns, "
                "since it depends on a measurement"
            )


def repeated(
    run: Runner, start: Sequence[Any], turn: Callable[[Path, list[Path]], Path | None]
) -> list[Any]:
    """`turn` adds the paths that leave the loop to the list, and gives the one that goes on."""
    left, turns = list[Path](), Turns(run)
    going: Path | None = Path(True, list(start))
    while going is not None:
        turns.take(going.guard)
        going = turn(going, left)
    return merged(run, left).values


def tested(run: Runner, region: Region, path: Path, left: list[Path]) -> Path | None:
    """Runs a region that yields a condition and values; where that fails, the loop is left."""
    with run.only_if(path.guard):
        condition, *values = run.region(region, path.values)
    stays, leaves = forked(run, path.guard, condition, "a loop")
    if leaves is not False:
        left.append(Path(leaves, values))
    return None if stays is False else Path(stays, values)


def exits(run: Runner, region: Region, arguments: Sequence[Any], guard: Bit) -> list[Path]:
    """Each way out of a region. Paths that reach a block in the same turn go on as one."""
    entry, found, turns = region.blocks[0], list[Path](), Turns(run)
    rank, outer = _ranks(region) if len(region.blocks) > 1 else {entry: (0, 0)}, run.scope
    waiting = {(0, entry): [(Path(guard, list(arguments)), outer)]}
    while waiting:
        turn, block = min(waiting, key=lambda at: (rank[at[1]][0], at[0], rank[at[1]][1]))
        (guard, values, _), run.scope = _joined(run, waiting.pop((turn, block)))
        with run.only_if(guard):
            values = run.block(block, values)
        assert block.last_op is not None
        if not block.last_op.successors:
            found.append(Path(guard, values, op_name(block.last_op)))
        for index, (target, path) in enumerate(_jumps(run, block, guard, values)):
            if goes_back := rank[target] <= rank[block]:
                turns.take(path.guard)
            when = turn + goes_back if rank[target][0] == rank[block][0] else 0
            scope = run.scope.copy() if index else run.scope
            waiting.setdefault((when, target), []).append((path, scope))
    run.scope = outer
    return found


def _jumps(run: Runner, block: Block, guard: Bit, values: list[Any]) -> list[tuple[Block, Path]]:
    op = block.last_op
    if op is None or not op.successors:
        return []
    if op_name(op) == "cf.br":
        return [(op.successors[0], Path(guard, values))]
    if op_name(op) != "cf.cond_br":
        raise InputError(f"'{op_name(op)}' is not supported", position_of(op))
    (condition,), *passed = segments(op, values)
    try:
        ways = zip(op.successors, forked(run, guard, condition, "a branch"), passed)
    except InputError as error:
        raise InputError(error.message, position_of(op)) from None
    return [(target, Path(bit, given)) for target, bit, given in ways if bit is not False]


def _joined(
    run: Runner, arrivals: list[tuple[Path, dict[SSAValue, Any]]]
) -> tuple[Path, dict[SSAValue, Any]]:
    (_, scope), *others = arrivals
    for path, other in others:
        shared = (name for name in scope if name in other)
        scope = {name: chosen(path.guard, other[name], scope[name], run.builder) for name in shared}
    return merged(run, [path for path, _ in arrivals]), scope


def _ranks(region: Region) -> dict[Block, tuple[int, int]]:
    """Each block's loop, and its own place, in orders in which only a loop's end jumps back."""
    import networkx

    graph = networkx.DiGraph()
    graph.add_nodes_from(region.blocks)
    graph.add_edges_from((b, to) for b in region.blocks if b.last_op for to in b.last_op.successors)
    loops = networkx.condensation(graph)
    loop_rank = {loop: rank for rank, loop in enumerate(networkx.topological_sort(loops))}
    order = reversed(list(networkx.dfs_postorder_nodes(graph, region.blocks[0])))
    return {block: (loop_rank[loops.graph["mapping"][block]], n) for n, block in enumerate(order)}
