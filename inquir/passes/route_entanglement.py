from collections import Counter
from dataclasses import dataclass
from functools import reduce
from itertools import pairwise

from xdsl.context import Context
from xdsl.dialects.builtin import ModuleOp, i1
from xdsl.ir import Attribute, Block, Operation, SSAValue
from xdsl.passes import ModulePass

from inquir.dialects import bits, inquir, remote
from inquir.dialects.attributes import COMM, gate_properties, int_attr
from inquir.dialects.building import (
    adopt,
    append,
    discard,
    drain,
    inherit,
    position_of,
)
from inquir.dialects.modules import machine_of, units
from inquir.errors import MachineError, require_choice
from inquir.gates.table import Gate, X, Z
from inquir.machine.model import Pool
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
        self._pools = Pools[SSAValue](routes.machine)

    def run(self) -> None:
        for op in track(drain(self._block), "routing"):
            if type(op) is remote.PairOp:
                self._pair(op)
                continue
            adopt(self._block, op)
            for value in remote.consumed_by(op):
                if value in self._pools.pool_of:
                    self._pools.release(value)

    def _route(self, op: remote.PairOp) -> Route:
        machine, route = self._routes.machine, op.route
        if not all(0 <= node < len(machine.nodes) for node in route):
            raise MachineError("the pair names a node that the machine lacks", position_of(op))
        if "via" not in op.properties:
            held = Counter((pool.node, pool.peer or 0) for pool in self._pools.pool_of.values())
            found = self._routes.avoiding(route[0], route[-1], held)
            if found is None:
                cause = f"every route from node {route[0]} to {route[-1]} has a full link here"
                raise MachineError(cause, position_of(op))
            return found
        for a, b in pairwise(route):
            if not all(map(self._pools.room, machine.pair_pools(a, b))):
                state = "is full here" if (a, b) in machine.link_between else "does not exist"
                raise MachineError(f"the link between nodes {a} and {b} {state}", position_of(op))
        return route

    def _pair(self, op: remote.PairOp) -> None:
        route, (near, far) = self._route(op), op.results
        self._pools.take(near, Pool(route[0], route[1]))
        self._pools.take(far, Pool(route[-1], route[-2]))
        if len(route) == 2:
            op.properties.pop("via", None)
            adopt(self._block, op)
            return
        links: list[Operation] = [
            append(self._block, remote.PairOp, (), (COMM, COMM), _ends(a, b))
            for a, b in pairwise(route)
        ]
        inherit(links[0], near, links[0].results[1])
        inherit(links[-1], links[-1].results[0], far)
        discard(op)
        halves = [half for link in links for half in link.results]
        outcomes = []
        for at in range(1, len(halves) - 1, 2):
            z_bit, x_bit = append(
                self._block, inquir.EntSwapOp, halves[at : at + 2], (i1, i1)
            ).results
            outcomes.append((z_bit, x_bit))
            if not self._parallel:
                self._correct(Z, near, [z_bit])
                self._correct(X, halves[at + 2], [x_bit])
        if self._parallel:
            self._correct(Z, near, [z_bit for z_bit, _ in outcomes])
            self._correct(X, far, [x_bit for _, x_bit in outcomes])

    def _correct(self, gate: Gate, half: SSAValue, outcomes: list[SSAValue]) -> None:
        parity = reduce(lambda a, b: bits.combine(self._block, "^", a, b), outcomes)
        append(self._block, inquir.GateOp, (half, parity), (), gate_properties(gate, True))


def _ends(source: int, target: int) -> dict[str, Attribute]:
    return {"source": int_attr(source), "target": int_attr(target)}
