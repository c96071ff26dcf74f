"""The paper's strategy: qubits stay where they are, and each remote gate spends one pair."""

from inquir.flat import instructions as ins
from inquir.flat.instructions import Instruction
from inquir.flat.writer import Numbering, Writer
from inquir.gates.table import CX, H
from inquir.machine.model import Pool
from inquir.planning.listing import Listing


class Telegates:
    """Takes a placed listing of elementary gates."""

    def __init__(self, listing: Listing) -> None:
        self.listing, self.out = listing, Writer(Numbering(listing.width))
        self.node = [node or 0 for node in listing.start]
        self.qubit = list(range(listing.width))
        """The physical qubit that holds each wire."""

    def present_wires(self, used: list[int]) -> list[int]:
        """The paper's compiler allocates the idle wires too."""
        return list(range(self.listing.width))

    def plan(self) -> list[Instruction]:
        listing, out, used = self.listing, self.out, self.listing.used_wires()
        named = set(used)
        for wire in self.present_wires(used):
            if wire in named:
                out.code.append(listing.starting(wire, wire, self.node[wire]))
            else:
                out.add(ins.Init(Pool(self.node[wire]), (wire,)))
        for item in listing.items:
            if type(item) is ins.Barrier:
                continue
            if len(item.qubits) == 2 and self.node[item.qubits[0]] != self.node[item.qubits[1]]:
                out.origin = item.origin
                self.remote_gate(item)
            elif len(item.qubits) == 3 and item.gate:
                self._toffoli(item)
            else:
                self.local(item)
        return [*out.code, *listing.ending({wire: self.qubit[wire] for wire in used})]

    def local(self, item: Instruction) -> None:
        self.out.code.append(item.on(tuple([self.qubit[wire] for wire in item.qubits])))

    def pair(self, *route: int, routed: bool = False) -> tuple[int, int]:
        halves = self.out.numbers.qubit(), self.out.numbers.qubit()
        self.out.add(ins.Pair(route, halves, routed))
        return halves

    def remote_gate(self, item: Instruction) -> None:
        assert item.gate is not None
        a, b = item.qubits
        if item.gate.base == "swap":
            for control, target in ((a, b), (b, a), (a, b)):
                self._remote_cx(control, target, item)
        elif item.gate.base == "z":
            self.out.gate(H, (self.qubit[b],))
            self._remote_cx(a, b, item)
            self.out.gate(H, (self.qubit[b],))
        else:
            self._remote_cx(a, b, item)

    def _toffoli(self, item: Instruction) -> None:
        """On a machine that keeps it whole. Each control on another node spends one pair."""
        out, host, copies = self.out, self.node[item.qubits[-1]], dict[int, int]()
        out.origin, qubits = item.origin, [self.qubit[wire] for wire in item.qubits]
        for wire, qubit in zip(item.qubits, qubits):
            if self.node[wire] != host:
                near, copies[qubit] = self.pair(self.node[wire], host)
                out.add(ins.Share("z", (qubit, near, copies[qubit])))
                out.free(near)
        out.code.append(item.on(tuple(map(copies.get, qubits, qubits))))
        for qubit, copy in copies.items():
            out.add(ins.Unshare("z", (qubit, copy)))
            out.free(copy)

    def _remote_cx(self, a: int, b: int, item: Instruction) -> None:
        out, control, target = self.out, self.qubit[a], self.qubit[b]
        near, far = self.pair(self.node[a], self.node[b])
        if not item.bits:
            out.add(ins.RemoteCx((control, target, near, far)))
            return
        # The pair is spent either way, so that only the target's node needs the condition.
        out.add(ins.Share("z", (control, near, far)))
        out.free(near)
        out.gate(CX, (far, target), *item.bits)
        out.add(ins.Unshare("z", (control, far)))
        out.free(far)
