"""Follows the jumps between the blocks of a region."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, NoReturn

from xdsl.ir import Block, Region, SSAValue

from inquir.dialects.functions import op_name
from inquir.dialects.locations import position_of
from inquir.errors import InputError
from inquir.frontends.classical.flow import Flow, Join, Path, PathEnded, Turns
from inquir.frontends.classical.logic import Signal
from inquir.frontends.stacks.fields import segments
from inquir.frontends.stacks.values import truth

Scope = dict[SSAValue, Any]
RunBlock = Callable[[Block, Sequence[Any], Scope], Sequence[Any]]
"""Runs a block on its arguments, in a scope, and gives the operands of its terminator."""


def follow(
    flow: Flow,
    run_block: RunBlock,
    region: Region,
    arguments: Sequence[Any],
    scope: Scope,
    exits: Mapping[str, Join],
) -> Sequence[Any]:
    """What the region yields. A terminator that is in `exits` leads to that join instead.

    Paths that reach a block in the same turn of its loop go on as one.
    """

    def blocks(end: Join) -> NoReturn:
        rank, turns = _ranks(region), Turns(flow)
        waiting = {(0, region.blocks[0]): [(flow.path(end, arguments), scope)]}
        while waiting:
            turn, block = min(waiting, key=lambda at: (rank[at[1]][0], at[0], rank[at[1]][1]))
            given, names = _joined(flow, end, waiting.pop((turn, block)))
            values, last = run_block(block, given, names), block.last_op
            assert last is not None
            if not last.successors:
                target = exits.get(op_name(last), end)
                target.arrivals.append(flow.path(target, values))
            for index, (successor, condition, passed) in enumerate(_jumps(flow, block, values)):
                if goes_back := rank[successor] <= rank[block]:
                    turns.take()
                when = turn + goes_back if rank[successor][0] == rank[block][0] else 0
                arrival = flow.path(end, passed, condition), names.copy() if index else names
                waiting.setdefault((when, successor), []).append(arrival)
        raise PathEnded

    return flow.joined(blocks)


def _jumps(flow: Flow, block: Block, values: Sequence[Any]) -> list[tuple[Block, Signal, Any]]:
    """Each block that can come next, with the condition for that and its arguments."""
    op = block.last_op
    if op is None or not op.successors:
        return []
    if op_name(op) == "cf.br":
        return [(op.successors[0], 1, values)]
    if op_name(op) != "cf.cond_br":
        raise InputError(f"'{op_name(op)}' is not supported", position_of(op))
    (condition,), *passed = segments(op, values)
    try:
        holds = truth(condition, "the condition of a branch")
    except InputError as error:
        raise InputError(error.message, position_of(op)) from None
    return [way for way in zip(op.successors, (holds, holds ^ 1), passed) if flow.can_hold(way[1])]


def _joined(
    flow: Flow, join: Join, arrivals: list[tuple[Path, Scope]]
) -> tuple[Sequence[Any], Scope]:
    """The block's arguments, and the values of the names that all of the paths have defined."""
    (first, scope), *others = arrivals
    if not others:
        return flow.resume(join, [first]), scope
    names, count = [name for name in scope if all(name in s for _, s in others)], len(first.values)
    paths = [path._replace(values=[*path.values, *(s[n] for n in names)]) for path, s in arrivals]
    values = flow.resume(join, paths)
    return values[:count], dict(zip(names, values[count:]))


def _ranks(region: Region) -> dict[Block, tuple[int, int]]:
    """Ranks each block's loop, and then the block, so that only the end of a loop jumps back."""
    if len(region.blocks) == 1 and not any(op.successors for op in region.block.ops):
        return {region.block: (0, 0)}
    import networkx

    graph = networkx.DiGraph()
    graph.add_nodes_from(region.blocks)
    graph.add_edges_from((b, to) for b in region.blocks if b.last_op for to in b.last_op.successors)
    loops = networkx.condensation(graph)
    loop_rank = {loop: rank for rank, loop in enumerate(networkx.topological_sort(loops))}
    order = reversed(list(networkx.dfs_postorder_nodes(graph, region.blocks[0])))
    return {block: (loop_rank[loops.graph["mapping"][block]], n) for n, block in enumerate(order)}
