"""Splits instructions in one global order among the nodes, and sends bits where they are used."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import cache
from typing import Any

from inquir.errors import InputError
from inquir.flat import instructions as ins
from inquir.flat.addresses import Message, Rendezvous, message, pairing
from inquir.flat.instructions import NO_ORIGIN, Instruction, walk
from inquir.flat.protocols import SHARES, expanded
from inquir.flat.writer import Numbering
from inquir.machine.model import Machine, Pool, pair_pools
from inquir.support.progress import track

SESSION = "world"
_BRIEF = 1000
"""Fewer instructions than this get no progress bar."""
_ON_ONE_NODE = frozenset((ins.Apply, ins.Measure, ins.Free))
"""Most instructions are of these kinds. Unless they read a bit, they only join a process."""


# Two nodes meet in the global order and mailboxes keep it, so one label serves all their traffic.


@cache
def _sending(node: int, peer: int) -> Message:
    return message(node, peer, SESSION, f"m{min(node, peer)}_{max(node, peer)}")


@cache
def _receiving(node: int, peer: int) -> Message:
    return _sending(node, peer).reply


@cache
def _pairing(node: int, peer: int) -> Rendezvous:
    return pairing(node, peer, f"l{min(node, peer)}_{max(node, peer)}")


_pools_of = cache(pair_pools)


class Projection:
    """Builds each node's process. Logic on bits is put off until a node needs its result."""

    def __init__(self, numbers: Numbering, machine: Machine | None) -> None:
        self._numbers, self._machine, self._origin = numbers, machine, NO_ORIGIN
        self._bodies = defaultdict[int, list[Instruction]](list)
        self._node: dict[int, int] = {}
        """Where each qubit is."""
        self._home: dict[int, int] = {}
        """Where each bit is that can be worked out on a single node."""
        self._copies: dict[tuple[int, int], int] = {}
        """For a bit and a node, the bit that has its value there."""
        self._logic: dict[int, ins.Logic] = {}

    def project(self, code: Sequence[Instruction]) -> dict[int, list[Instruction]]:
        """Adds each instruction to its nodes' processes, and returns the body of each so far."""
        for step in track(code, "projecting", len(code)) if len(code) > _BRIEF else code:
            if type(step) in _ON_ONE_NODE and not step.bits:
                node = self._node[step.qubits[0]]
                self._bodies[node].append(step)
                if step.result:
                    self._home[step.result] = node
            else:
                self._origin = step.origin
                _HANDLERS.get(type(step), type(self)._local)(self, step)
        return self._bodies

    def _add(self, node: int, new: Instruction) -> None:
        new.origin = self._origin
        self._bodies[node].append(new)

    def _note_logic(self, step: ins.Logic) -> None:
        """Notes logic, to be placed where it is needed. Its home is that of its inputs, if one."""
        self._logic[step.result] = step
        if (home := self._home_of(step)) is not None:
            self._home[step.result] = home

    def _home_of(self, step: ins.Logic) -> int | None:
        varying = [bit for bit in step.bits if bit not in self._logic or self._logic[bit].bits]
        homes = {self._home.get(bit) for bit in varying}
        return homes.pop() if len(homes) == 1 else None

    def _bit_at(self, wanted: int, node: int) -> int:
        """Sends the bit to the node, after working out at its home whatever it is made of."""
        copies, pending = self._copies, [(wanted, node)]
        while pending:
            key = bit, place = pending.pop()
            if key in copies:
                continue
            home, logic = self._home.get(bit, place), self._logic.get(bit)
            if logic is None:
                copies[key] = bit if home == place else self._sent(bit, home, place)
                continue
            needs = [(each, place) for each in logic.bits] if home == place else [(bit, home)]
            if missing := [need for need in needs if need not in copies]:
                pending += [key, *missing]
            elif home != place:
                copies[key] = self._sent(bit, home, place)
            else:
                operands, copies[key] = tuple([copies[need] for need in needs]), self._numbers.bit()
                made = ins.Logic(logic.operator, operands, copies[key], origin=logic.origin)
                self._bodies[place].append(made)
        return copies[wanted, node]

    def _sent(self, bit: int, source: int, target: int) -> int:
        in_transit, there = self._numbers.bit(2), self._copies.get((bit, source), bit)
        self._add(source, ins.Send(_sending(source, target), (there,), in_transit))
        self._add(target, ins.Recv(_receiving(target, source), in_transit + 1))
        return in_transit + 1

    def _local(self, step: Instruction, node: int | None = None) -> None:
        """Adds an instruction that runs on one node, after bringing there the bits it reads."""
        users = list(walk([step])) if step.parts else (step,)
        if node is None:
            node = self._node[step.qubits[0]] if step.qubits else self._place(users)
        fetched = {}
        for user in users:
            for bit in user.bits:
                is_away = self._home.get(bit, node) != node
                if is_away or bit in self._logic or (bit, node) in self._copies:
                    fetched[bit] = self._bit_at(bit, node)
        self._bodies[node].append(step.renamed({}, fetched) if fetched else step)
        for result in step.written:
            self._home[result] = node

    def _place(self, users: Sequence[Instruction]) -> int:
        """The node of an instruction's qubits; without any, one that its bits come from."""
        for qubit in (qubit for user in users for qubit in user.qubits):
            return self._node[qubit]
        bits, seen = [bit for user in users for bit in user.bits], set()
        while bits:
            bit = bits.pop()
            if bit in self._home:
                return self._home[bit]
            if bit in self._logic and bit not in seen:
                seen.add(bit)
                bits += self._logic[bit].bits
        return min(self._node.values(), default=0)

    def _init(self, step: ins.Init) -> None:
        self._require_site(step, step.pool)
        self._node[step.qubits[0]] = step.pool.node
        self._bodies[step.pool.node].append(step)

    def _require_site(self, step: Instruction, pool: Pool) -> None:
        if self._machine and self._machine.is_laid_out and pool.site is None:
            cause = "on a laid-out machine each new qubit needs a site; run assign-sites first"
            raise InputError(cause, step.position)

    def _pair(self, step: ins.Pair) -> None:
        a, *between, b = step.route
        if between or (self._machine and (a, b) not in self._machine.link_between):
            cause = (
                f"the pair from node {a} to {b} spans several links; run route-entanglement first"
            )
            raise InputError(cause, step.position)
        for node, peer, pool, half in zip((a, b), (b, a), _pools_of(a, b, step.ports), step.qubits):
            self._require_site(step, pool)
            self._node[half] = node
            self._add(node, ins.GenEnt(peer, pool, _pairing(node, peer), (half,)))

    def _share(self, step: ins.Share | ins.Unshare) -> None:
        self.project(expanded([step], self._numbers, SHARES))

    def _cx(self, step: ins.RemoteCx) -> None:
        control, target, near, far = step.qubits
        a, b = self._node[near], self._node[far]
        self._add(a, ins.Rcxc(_sending(a, b), (control, near)))
        self._add(b, ins.Rcxt(_sending(b, a), (target, far)))

    def _teleport(self, step: ins.Teleport) -> None:
        """Everything is sent before anything is received, which makes room on full nodes."""
        node = self._node
        for qubit, near, far, _ in step.trips:
            self._add(node[near], ins.Qsend(_sending(node[near], node[far]), (qubit, near)))
        for _, near, far, moved in step.trips:
            node[moved] = node[far]
            self._add(node[far], ins.Qrecv(_receiving(node[far], node[near]), (far,), (moved,)))


_HANDLERS: dict[type[Instruction], Callable[[Projection, Any], None]] = {
    ins.Logic: Projection._note_logic,
    ins.Init: Projection._init,
    ins.Pair: Projection._pair,
    **dict.fromkeys(SHARES, Projection._share),
    ins.RemoteCx: Projection._cx,
    ins.Teleport: Projection._teleport,
}
