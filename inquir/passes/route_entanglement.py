from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import pairwise

from inquir.dialects import remote
from inquir.dialects.modules import machine_of
from inquir.dialects.reading import FlatUnit
from inquir.errors import MachineError, require_choice
from inquir.flat import instructions as ins
from inquir.flat.instructions import Instruction
from inquir.flat.protocols import pair_by_swapping
from inquir.flat.writer import Writer
from inquir.machine.model import Machine, pair_pools
from inquir.machine.pools import Pools
from inquir.passes.flat_pass import FlatPass
from inquir.planning.routes import Route, Routes, time_price
from inquir.rewriting import tuning
from inquir.support.progress import track


@dataclass(frozen=True)
class RouteEntanglement(FlatPass):
    """Makes each pair from pairs on single links, joined by entanglement swaps.

    With `swaps=parallel` a pair without a route takes the quickest, all swaps happen at once
    and their corrections are combined. `swaps=sequential` is the paper's way: fewest links,
    and each swap waits for the correction from the one before.
    """

    name = "route-entanglement"
    level = remote.ProgramOp
    swaps: str = "parallel"

    def check_arguments(self) -> None:
        require_choice("swap order", self.swaps, ("parallel", "sequential"))

    def transform(self, unit: FlatUnit) -> None:
        machine, parallel = machine_of(unit.op).working, self.swaps == "parallel"
        unit.replace(_Router(Writer(unit.numbers), machine, parallel).routed(unit.code))


class _Router:
    """Keeps count of the link ends that the program holds, so that a route avoids full links."""

    def __init__(self, out: Writer, machine: Machine, parallel: bool) -> None:
        self._out, self._machine, self._parallel = out, machine, parallel
        self._pools, self._pools_on = Pools[int](machine), cache(pair_pools)
        self._shortest = cache(lambda source, target: self._routes.greatest(source, target))

    @cached_property
    def _routes(self) -> Routes:
        """Pricing every link is slow on a large machine, and the optimiser's pairs have routes."""
        price = time_price(self._machine, tuning.ROUTE_TIME_WEIGHT) if self._parallel else None
        return Routes(self._machine, price)

    def routed(self, code: list[Instruction]) -> list[Instruction]:
        held, out = self._pools.pool_of, self._out.code
        for step in track(code, "routing", len(code)):
            if type(step) is ins.Apply:
                out.append(step)
            elif type(step) is ins.Pair:
                self._pair(step)
            elif type(step) is ins.Loop:
                out.append(self._loop(step))
            elif type(step) is ins.If:
                out.append(self._branch(step))
            else:
                out.append(step)
                for half in step.consumed:
                    if half in held:
                        self._pools.release(half)
        return out

    def _loop(self, loop: ins.Loop) -> Instruction:
        self._hand_over(loop.entries)
        body = self._inner(loop.body)
        self._hand_over(loop.ends)
        return loop.with_body(body)

    def _branch(self, branch: ins.If) -> Instruction:
        then, otherwise = map(self._inner, branch.arms)
        return branch.changed(then_count=len(then), parts=then + otherwise)

    def _inner(self, code: Sequence[Instruction]) -> list[Instruction]:
        outer, self._out.code = self._out.code, []
        routed, self._out.code = self.routed(list(code)), outer
        return routed

    def _hand_over(self, yields: Sequence[ins.Yield]) -> None:
        held = self._pools.pool_of
        halves = [each for each in yields if each.qubits and each.qubits[0] in held]
        held.update({each.moved[0]: held.pop(each.qubits[0]) for each in halves})

    def _full_link(self, route: Route) -> tuple[int, int] | None:
        for link in pairwise(route):
            # On a chip, a half can be moved off its port to make room for the next.
            roomy = self._machine.is_laid_out and link in self._machine.link_between
            if not (roomy or all(map(self._pools.room, self._pools_on(*link)))):
                return link
        return None

    def _route(self, pair: ins.Pair) -> Route:
        route, given = pair.route, pair.is_routed or pair.ports is not None
        if min(route) < 0 or max(route) >= len(self._machine.nodes):
            raise MachineError("the pair names a node that the machine lacks", pair.position)
        route = route if given else self._shortest(*route)
        if (link := self._full_link(route)) is None:
            return route
        if given:
            state = "is full here" if link in self._machine.link_between else "does not exist"
            cause = f"the link between nodes {link[0]} and {link[1]} {state}"
            raise MachineError(f"the route cannot be followed: {cause}", pair.position)
        held = Counter((pool.node, pool.peer or 0) for pool in self._pools.pool_of.values())
        if (detour := self._routes.avoiding(route[0], route[-1], held)) is None:
            cause = f"every route from node {route[0]} to {route[-1]} has a full link here"
            raise MachineError(cause, pair.position)
        return detour

    def _pair(self, pair: ins.Pair) -> None:
        route, (near, far) = self._route(pair), pair.qubits
        self._pools.take(near, self._pools_on(*route[:2])[0])
        self._pools.take(far, self._pools_on(*route[-2:])[1])
        self._out.origin = pair.origin
        pair_by_swapping(self._out, pair, route, parallel=self._parallel)
