from collections import Counter
from dataclasses import dataclass
from functools import cache, reduce
from itertools import pairwise

from xdsl.context import Context
from xdsl.dialects.builtin import LocationAttr, ModuleOp, i1
from xdsl.ir import Attribute, Block, SSAValue
from xdsl.passes import ModulePass

from inquir.dialects import bits, inquir, remote
from inquir.dialects.attributes import COMM, gate_properties, int_attr
from inquir.dialects.building import adopt, append, discard, drain, inherit, position_of
from inquir.dialects.modules import machine_of, units
from inquir.dialects.traits import consumed_by
from inquir.errors import MachineError, require_choice
from inquir.gates.table import Gate, X, Z
from inquir.machine.pools import Pools
from inquir.planning.routes import Route, Routes, time_price
from inquir.progress import track

_TIME_WEIGHT = 1000


@dataclass(frozen=True)
class RouteEntanglement(ModulePass):
    """Makes each pair from pairs on single links, joined by entanglement swaps.

    With `swaps=parallel` a pair without a route takes the quickest, all swaps happen at once
    and their corrections are combined. `swaps=sequential` is the paper's way: fewest links,
    and each swap waits for the correction from the one before.
    """

    name = "route-entanglement"
    swaps: str = "parallel"

    def apply(self, ctx: Context, op: ModuleOp) -> None:
        require_choice("swap order", self.swaps, ("parallel", "sequential"))
        for program in units(op, remote.ProgramOp):
            machine, parallel = machine_of(program), self.swaps == "parallel"
            routes = Routes(machine, time_price(machine, _TIME_WEIGHT) if parallel else None)
            _Router(program.block, routes, parallel).run()


class _Router:
    def __init__(self, block: Block, routes: Routes, parallel: bool) -> None:
        self._block, self._routes, self._parallel = block, routes, parallel
        self._machine, self._pools = routes.machine, Pools[SSAValue](routes.machine)
        self._shortest = cache(routes.greatest)
        self._pools_on = cache(routes.machine.pair_pools)

    def run(self) -> None:
        held = self._pools.pool_of
        for op in track(drain(self._block), "routing"):
            if type(op) is remote.PairOp:
                self._pair(op)
                continue
            adopt(self._block, op)
            if held and type(op) is not inquir.GateOp:
                for half in filter(held.__contains__, consumed_by(op)):
                    self._pools.release(half)

    def _full_link(self, route: Route) -> tuple[int, int] | None:
        for link in pairwise(route):
            # On a chip, a half can be moved off its port to make room for the next.
            roomy = self._machine.is_laid_out and link in self._machine.link_between
            if not (roomy or all(map(self._pools.room, self._pools_on(*link)))):
                return link
        return None

    def _route(self, op: remote.PairOp) -> Route:
        route, given = op.route, "via" in op.properties or "sites" in op.properties
        if min(route) < 0 or max(route) >= len(self._machine.nodes):
            raise MachineError("the pair names a node that the machine lacks", position_of(op))
        route = route if given else self._shortest(*route)
        if (link := self._full_link(route)) is None:
            return route
        if given:
            state = "is full here" if link in self._machine.link_between else "does not exist"
            cause = f"the link between nodes {link[0]} and {link[1]} {state}"
            raise MachineError(f"the route cannot be followed: {cause}", position_of(op))
        held = Counter((pool.node, pool.peer or 0) for pool in self._pools.pool_of.values())
        if (detour := self._routes.avoiding(route[0], route[-1], held)) is None:
            cause = f"every route from node {route[0]} to {route[-1]} has a full link here"
            raise MachineError(cause, position_of(op))
        return detour

    def _pair(self, op: remote.PairOp) -> None:
        route, (near, far), block, at = self._route(op), op.results, self._block, op.location
        self._pools.take(near, self._pools_on(*route[:2])[0])
        self._pools.take(far, self._pools_on(*route[-2:])[1])
        if len(route) == 2:
            op.properties.pop("via", None)
            adopt(block, op)
            return
        links = [
            append(block, remote.PairOp, (), (COMM, COMM), _ends(*link), at)
            for link in pairwise(route)
        ]
        halves = [near, *[half for link in links for half in link.results][1:-1], far]
        inherit(links[0], *halves[:2])
        inherit(links[-1], *halves[-2:])
        discard(op)
        z_bits, x_bits = list[SSAValue](), list[SSAValue]()
        for n in range(1, len(halves) - 1, 2):
            z, x = append(block, inquir.EntSwapOp, halves[n : n + 2], (i1, i1), None, at).results
            z_bits.append(z)
            x_bits.append(x)
            if not self._parallel:
                self._correct(Z, near, z, at)
                self._correct(X, halves[n + 2], x, at)
        for gate, half, outcomes in ((Z, near, z_bits), (X, far, x_bits)) if self._parallel else ():
            parity = reduce(lambda a, b: bits.combine(block, "^", a, b, at), outcomes)
            self._correct(gate, half, parity, at)

    def _correct(self, gate: Gate, half: SSAValue, bit: SSAValue, at: LocationAttr) -> None:
        append(self._block, inquir.GateOp, (half, bit), (), gate_properties(gate, True), at)


@cache
def _ends(source: int, target: int) -> dict[str, Attribute]:
    return {"source": int_attr(source), "target": int_attr(target)}
