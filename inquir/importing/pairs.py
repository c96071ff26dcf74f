"""Finds where a wire begins to hold a new qubit: half of a pair, or a fresh one.

One pass follows which wires are known to be in state 0. One-qubit gates on such a wire wait for the
next other instruction on it. If that is a gate across nodes, all of them together must prepare a
pair, and a `Pair` replaces them. Otherwise an `Init` goes before them. Qubits stay wires here.
"""

from collections import defaultdict, deque
from collections.abc import Collection, Iterable, Sequence
from enum import IntEnum
from itertools import islice, takewhile

from inquir.errors import InputError, at_line
from inquir.flat import instructions as ins
from inquir.flat.instructions import Instruction, Loop, walk
from inquir.flat.stretches import hint_after
from inquir.gates.native import FLIPS
from inquir.gates.table import SWAP, Gate
from inquir.importing.bell import preparation
from inquir.importing.places import Wires
from inquir.machine.model import Pool

_LONGEST_TAIL = 6
"""A native gate set spells a one-qubit gate with at most five."""


class _Holds(IntEnum):
    """What a wire holds. Where two paths meet, the least of their values is true of both."""

    STATE = 0
    OUTCOME = 1
    """A qubit that has just been measured, so that a reset only gives it back."""
    NOTHING = 2
    """It is in state 0, and needs a qubit only once it is used."""


def crosses_nodes(step: Instruction, wires: Wires) -> bool:
    return bool(step.gate and step.qubits[1:]) and len(set(map(wires.node, step.qubits))) > 1


def with_new_qubits(
    code: Sequence[Instruction], wires: Wires, starts: Collection[int], ends: Collection[int]
) -> list[Instruction]:
    """`starts` and `ends` are the wires that hold a qubit of the original circuit then."""
    paired = {wire for step in walk(code) if crosses_nodes(step, wires) for wire in step.qubits}
    holds = [_Holds.STATE if w in starts else _Holds.NOTHING for w in range(len(wires.names))]
    return _Block(wires, paired, {}, holds, code).finished(ends, is_last=True)


class _Block:
    """The whole circuit, or the body of one loop."""

    def __init__(
        self,
        wires: Wires,
        paired: set[int],
        heads: dict[Instruction, list[_Holds]],
        holds: list[_Holds],
        code: Sequence[Instruction],
    ) -> None:
        self._wires, self._paired, self.holds = wires, paired, holds
        self._heads = heads
        """What each loop's turns have been found to start with."""
        self._code = [s for s in code if not isinstance(s, ins.Declare | ins.Barrier)]
        self._out = [[step] for step in self._code]
        """What stands in the place of each instruction."""
        self._cleared: dict[int, list[int]] = {}
        """The wires that hold a qubit in state 0, each with the resets that a pair makes idle."""
        self._waiting = defaultdict[int, list[int]](list)
        self._last: dict[int, Instruction] = {}
        self._ahead = defaultdict[int, deque[int]](deque)
        """For each wire, the instructions and loops on it that are still to come."""
        touched = [{w for s in walk([step]) for w in s.qubits} for step in self._code]
        for at, on in enumerate(touched):
            for wire in on:
                self._ahead[wire].append(at)
        for at, on in enumerate(touched):
            for wire in on:
                self._ahead[wire].popleft()
            if self._out[at]:  # it is gone if it has been found to be part of a pair
                self._visit(at, self._code[at])

    def finished(self, needed: Iterable[int], *, is_last: bool = False) -> list[Instruction]:
        """The new code, after which the wires that are `needed` hold a qubit."""
        new = self._pause(needed, is_last=is_last)
        return [step for steps in self._out for step in steps] + new

    def _visit(self, at: int, step: Instruction) -> None:
        wires = step.qubits
        if type(step) is Loop:
            self._loop(at, step)
        elif type(step) is ins.Reset and not step.bits:
            self._reset(at, wires[0])
        elif step.gate and len(wires) == 1 and self._is_fresh(wires[0]):
            self._waiting[wires[0]].append(at)
        elif crosses_nodes(step, self._wires):
            self._pair(at, step)
        elif wires:
            self._local(at, step)

    def _is_fresh(self, wire: int) -> bool:
        """Whether it is in state 0, apart from the gates that wait."""
        return self.holds[wire] is _Holds.NOTHING or wire in self._cleared

    def _settle(self, wire: int) -> list[Instruction]:
        """The wire is no half of a pair. Gives its `Init`, unless that goes before its gates."""
        waiting, new = self._waiting.pop(wire, None), list[Instruction]()
        if self.holds[wire] is _Holds.NOTHING:
            init = ins.Init(Pool(-1), (wire,))
            (self._out[waiting[0]] if waiting else new).insert(0, init)
            init.origin = self._code[waiting[0]].origin if waiting else init.origin
        self._cleared.pop(wire, None)
        self.holds[wire] = _Holds.STATE
        return new

    def _local(self, at: int, step: Instruction) -> None:
        wires, before = step.qubits, self._last.get(step.qubits[0])
        blank = [self._is_fresh(wire) and wire not in self._waiting for wire in wires]
        for init in [init for wire in wires for init in self._settle(wire)]:
            init.origin = step.origin
            self._out[at].insert(-1, init)
        self._last.update(dict.fromkeys(wires, step))
        if type(step) is ins.Measure and not step.bits:
            self.holds[wires[0]] = _Holds.OUTCOME
        elif step.plain_gate == SWAP:
            self._cleared |= {wire: [] for wire, is_blank in zip(wires[::-1], blank) if is_blank}
        elif step.gate in FLIPS and type(before) is ins.Measure and step.bits == (before.result,):
            self._cleared |= {} if before.bits else {wires[0]: [at]}  # a reset, spelled out

    def _reset(self, at: int, wire: int) -> None:
        if wire in self._waiting:
            self._settle(wire)
        self._last.pop(wire, None)
        if (
            self.holds[wire] is not _Holds.STATE
            or wire in self._cleared
            or self._wires.are_exported
        ):
            self._cleared.pop(wire, None)
            self._out[at], self.holds[wire] = [], _Holds.NOTHING
        else:
            self._cleared[wire] = [at]

    def _pair(self, at: int, step: Instruction) -> None:
        self._require_pair(step)
        a, b = halves = step.qubits
        used = [*self._waiting.pop(a, ()), *self._waiting.pop(b, ()), at]
        while True:  # a preparation may take several gates on both halves
            tails = [self._tail(wire, used[-1]) for wire in halves]
            first, second = (self._next(w, (t or used)[-1]) for w, t in zip(halves, tails))
            if first is None or first != second or not _is_fixed(self._code[first], 2):
                break
            used += [*tails[0], *tails[1], first]
        steps = [(self._gate(n), tuple(map(halves.index, self._code[n].qubits))) for n in used]
        made = preparation(tuple(steps), *(tuple(map(self._gate, tail)) for tail in tails))
        if made is None:
            raise self._no_pair(
                step, "it leaves these fresh qubits in no maximally entangled state"
            )
        for wire, tail, count in zip(halves, tails, made.absorbed):
            used += [*tail[:count], *self._cleared.pop(wire, ())]
            self.holds[wire], self._last[wire] = _Holds.STATE, step
        for index in used:
            self._out[index] = []
        nodes = self._wires.node(a), self._wires.node(b)
        self._out[at] = [ins.Pair(nodes, halves, False, origin=step.origin)]
        self._out[at] += [step.causing(made.fix, b)] if made.fix else []

    def _gate(self, at: int) -> Gate:
        gate = self._code[at].gate
        assert gate is not None
        return gate

    def _next(self, wire: int, after: int) -> int | None:
        return next((at for at in self._ahead[wire] if at > after), None)

    def _tail(self, wire: int, after: int) -> list[int]:
        """The plain one-qubit gates that come next on a wire."""
        later = (at for at in self._ahead[wire] if at > after)
        return [*islice(takewhile(lambda at: _is_fixed(self._code[at], 1), later), _LONGEST_TAIL)]

    def _require_pair(self, step: Instruction) -> None:
        if len(step.qubits) > 2:
            raise self._no_pair(step, "only a gate on two qubits can prepare a pair")
        for wire in step.qubits:
            name, last = self._wires.names[wire], self._last.get(wire)
            if not self._is_fresh(wire):
                state = f"is in use{at_line(last.position)}" if last else "is in use"
                raise self._no_pair(step, f"a pair needs new or reset qubits, but {name} {state}")
        gates = [step, *(self._code[at] for w in step.qubits for at in self._waiting.get(w, ()))]
        if not all(_is_fixed(each, len(each.qubits)) for each in gates):
            raise self._no_pair(step, "a pair cannot depend on a condition or a free parameter")

    def _no_pair(self, step: Instruction, why: str) -> InputError:
        assert step.gate is not None
        places = (f"{self._wires.names[w]} on node {self._wires.node(w)}" for w in step.qubits)
        cause = f"gate '{step.gate.name}' acts across nodes, on {' and '.join(places)}"
        return InputError(f"{cause}; {why}", step.position)

    def _pause(self, needed: Iterable[int], *, is_last: bool = False) -> list[Instruction]:
        """Decides all that waits, since no preparation reaches into a loop or out of it."""
        new = [init for wire in (*self._waiting, *needed) for init in self._settle(wire)]
        for wire, resets in self._cleared.items():
            if is_last or wire in self._paired:
                self.holds[wire] = _Holds.NOTHING
                for at in resets:
                    self._out[at] = []
        self._cleared.clear()
        self._last.clear()
        return new

    def _loop(self, at: int, loop: Loop) -> None:
        """A turn may count on what is true both before the loop and after a turn."""
        hinted = [wire for hint in hint_after(self._code, at) for wire in hint.qubits]
        new = self._pause(hinted)
        head = list(map(min, self.holds, self._heads.get(loop, self.holds)))
        while True:
            turn = _Block(self._wires, self._paired, self._heads, head.copy(), loop.body)
            new_body = turn.finished(hinted)
            if (lower := list(map(min, head, turn.holds))) == head:
                break
            head = lower
        self._heads[loop] = head
        kept = [wire for wire, holds in enumerate(head) if holds is not _Holds.NOTHING]
        for wire in kept:  # it must hold a qubit both before the loop and after a turn
            if self.holds[wire] is _Holds.NOTHING:
                new += self._settle(wire)
            if turn.holds[wire] is _Holds.NOTHING:
                new_body.append(ins.Init(Pool(-1), (wire,)))
        new_body.sort(key=lambda step: type(step) is ins.While)
        for init in (step for step in new + new_body if step.position is None):
            init.origin = loop.origin
        self.holds[:], self._out[at] = head, [*new, loop.with_body(new_body)]


def _is_fixed(step: Instruction, width: int) -> bool:
    """Whether it is a gate on so many qubits, with no condition and no free parameter."""
    gate = step.plain_gate
    return gate is not None and len(step.qubits) == width and not gate.is_free
