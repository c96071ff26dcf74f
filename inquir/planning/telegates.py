"""The paper's strategy: qubits stay where they are, and each remote gate spends one pair."""

from itertools import count

from inquir.gates.table import CX, H
from inquir.planning.items import Item, Listing
from inquir.planning.steps import (
    Apply,
    Cause,
    Finish,
    Free,
    Init,
    LocalGate,
    Pair,
    RemoteCx,
    Share,
    Step,
    Unshare,
)


class Telegates:
    """Takes a placed listing of native gates."""

    def __init__(self, listing: Listing) -> None:
        self.listing = listing
        self.node = [node or 0 for node in listing.start]
        self.qubit = list(range(listing.width))
        self.steps: list[Step] = []
        self.fresh = count(listing.width)

    def present_wires(self, used: list[int]) -> list[int]:
        return list(range(self.listing.width))

    def plan(self) -> list[Step]:
        used = self.listing.used_wires()
        named = set(used)
        for wire in self.present_wires(used):
            self.steps.append(Init(wire, self.node[wire], wire if wire in named else None))
        for item in self.listing.items:
            if item.kind == "barrier":
                continue
            if len(item.wires) == 2 and self.node[item.wires[0]] != self.node[item.wires[1]]:
                self.steps.append(Cause(item.origin))
                self.remote_gate(item)
            else:
                self.local(item)
        self.steps += [Finish(wire, self.qubit[wire]) for wire in used]
        return self.steps

    def local(self, item: Item) -> None:
        self.steps.append(Apply(item, tuple([self.qubit[wire] for wire in item.wires])))

    def pair(self, *route: int, routed: bool = False) -> tuple[int, int]:
        near, far = next(self.fresh), next(self.fresh)
        self.steps.append(Pair(near, far, route, routed))
        return near, far

    def remote_gate(self, item: Item) -> None:
        assert item.gate is not None
        a, b = item.wires
        if item.gate.base == "swap":
            for control, target in ((a, b), (b, a), (a, b)):
                self._remote_cx(control, target, item)
            return
        turn = [LocalGate(H, (self.qubit[b],))] if item.gate.base == "z" else []
        self.steps += turn
        self._remote_cx(a, b, item)
        self.steps += turn

    def _remote_cx(self, a: int, b: int, item: Item) -> None:
        control, target = self.qubit[a], self.qubit[b]
        near, far = self.pair(self.node[a], self.node[b])
        if item.kind == "gate":
            self.steps.append(RemoteCx(control, target, near, far))
            return
        # The pair is spent either way, so that only the target's node needs the condition.
        self.steps += [
            Share("z", (control,), near, far),
            Free(near),
            Apply(item.causing(CX), (far, target)),
            Unshare("z", (control,), far),
            Free(far),
        ]
