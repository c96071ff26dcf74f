"""Endpoint projection of loops. Each bit crosses the start or the end of a turn on one node."""

from collections import defaultdict
from collections.abc import Sequence
from copy import copy

from inquir.flat import instructions as ins
from inquir.flat.counters import overwritten_registers, register_of
from inquir.flat.instructions import Instruction, Loop, walk
from inquir.flat.stretches import given_bits, hint_after, test_of
from inquir.flat.writer import Numbering
from inquir.machine.model import Machine
from inquir.passes.projection import Projection

Bodies = defaultdict[int, list[Instruction]]


class LoopedProjection(Projection):
    def __init__(
        self, numbers: Numbering, machine: Machine | None, code: list[Instruction]
    ) -> None:
        super().__init__(numbers, machine)
        nodes = {step.pool.node for step in walk(code) if type(step) is ins.Init}
        self._nodes = nodes.union(*(step.route for step in walk(code) if type(step) is ins.Pair))
        self._scribes: dict[str, int | None] = dict.fromkeys(overwritten_registers(code))
        """One node writes all of a register whose bits may be written twice, to keep the order."""

    def project(self, code: Sequence[Instruction]) -> dict[int, list[Instruction]]:
        for at, step in enumerate(code):
            self._origin = step.origin
            if type(step) is Loop:
                self._loop(step, hint_after(code, at))
            elif type(step) is ins.Checkpoint:
                self._checkpoint(step)
            elif type(step) is ins.Output and step.bits and register_of(step.slot) in self._scribes:
                if (node := self._scribes[register_of(step.slot)]) is None:
                    node = self._scribes[register_of(step.slot)] = self._place([step])
                self._local(step, node)
            elif type(step) is not ins.While:
                super().project([step])
        return self._bodies

    def _loop(self, loop: Loop, hint: list[Instruction]) -> None:
        crossing = [
            bit for bit in given_bits([loop, *hint]) if bit in self._home or bit in self._logic
        ]
        for bit in crossing:
            self._settle(bit)
        homes = self._homes(loop)
        entries = self._hand_over(loop.entries, homes)
        turn, ends = self._turn(loop, homes)
        members = sorted(_taking_part(turn) | {*entries} or {min(self._nodes, default=0)})
        self._origin, outer = loop.origin, self._bodies
        guards = {node: tuple([self._bit_at(bit, node) for bit in loop.bits]) for node in members}
        for node in members:
            parts = [*entries[node], *turn[node], *ends[node]]
            outer[node].append(
                loop.changed(carried=len(ends[node]), parts=parts, bits=guards[node])
            )
        self._keep_originals()

    def _settle(self, bit: int) -> int:
        """Works a bit out on one node, from which all later uses take it. Gives that node."""
        node = self._home.get(bit, self._place([ins.While((bit,))]))
        if bit in self._logic and not self._logic[bit].bits:  # a constant is at home anywhere
            return node
        self._home[bit] = node
        self._bit_at(bit, node)
        self._logic.pop(bit, None)
        return node

    def _keep_originals(self) -> None:
        """Forgets the copies of bits on other nodes, so that each bit crosses only at its home."""
        self._copies = {
            key: n for key, n in self._copies.items() if self._home.get(key[0]) == key[1]
        }

    def _homes(self, loop: Loop) -> dict[int, int]:
        """The node of each bit that the loop carries: where a trial turn makes its next value."""
        homes = {entry.result: self._place([entry]) for entry in loop.entries if entry.bits}
        if not homes:
            return homes
        trial = copy(self)
        trial._bodies, trial._scribes = Bodies(list), self._scribes.copy()
        trial._node, trial._home = self._node.copy(), self._home.copy()
        trial._copies, trial._logic = self._copies.copy(), self._logic.copy()
        trial._hand_over(loop.entries, homes)
        trial.project(loop.body)
        return {end.result: trial._place([end]) for end in loop.ends if end.bits}

    def _hand_over(self, yields: Sequence[ins.Yield], homes: dict[int, int]) -> Bodies:
        """Splits a loop's yields among the nodes. `homes` has the node of each carried bit."""
        found = Bodies(list)
        for each in yields:
            node = homes[each.result] if each.bits else self._node[each.qubits[0]]
            found[node].append(
                each.renamed({}, {bit: self._bit_at(bit, node) for bit in each.bits})
            )
        for node, parts in found.items():
            self._node.update((qubit, node) for each in parts for qubit in each.moved)
        self._home |= homes
        return found

    def _turn(self, loop: Loop, homes: dict[int, int]) -> tuple[Bodies, Bodies]:
        """Projects a turn into a body and yields for each node. Bits that it copies do not last."""
        outer, self._bodies = self._bodies, Bodies(list)
        before = self._copies.copy()
        self._keep_originals()
        self.project(loop.body)
        self._origin = loop.origin
        ends = self._hand_over(loop.ends, homes)
        for test in test_of(loop.body):
            decider = self._settle(*test.bits)
            members = sorted(_taking_part(self._bodies) | {decider, *ends})
            heard = {node: self._bit_at(test.bits[0], node) for node in members}
            for node, bit in heard.items():
                self._add(node, ins.While((bit,)))
        turn, self._bodies, self._copies = self._bodies, outer, before
        return turn, ends

    def _checkpoint(self, hint: ins.Checkpoint) -> None:
        """Every node gets its part, even an empty one: `verify` lines the processes up by them."""
        homes = {bit: self._settle(bit) for bit in hint.bits}
        for node in sorted(self._nodes):
            qubits = {s: q for s, q in hint.held_qubits.items() if self._node[q] == node}
            bits = {s: self._bit_at(b, node) for s, b in hint.held_bits.items() if homes[b] == node}
            self._add(
                node, ins.Checkpoint((*qubits, *bits), (*qubits.values(),), (*bits.values(),))
            )


def _taking_part(bodies: Bodies) -> set[int]:
    return {node for node, body in bodies.items() if set(map(type, body)) - {ins.Checkpoint}}
