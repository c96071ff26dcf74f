"""Reorders actions, within their dependencies, so that the state stays small.

Pairs are made only when the data needs them; a protocol that has begun is finished before
the next one starts; and the final measurements, which split the shots, come last.
"""

from collections.abc import Hashable
from heapq import heappop, heappush
from typing import NamedTuple

from inquir.flat import instructions as ins
from inquir.flat.instructions import Instruction
from inquir.gates.table import SWAP

_ENDINGS = (ins.Output, ins.Free)


class Ordered(NamedTuple):
    actions: list[Instruction]
    widest: int
    """The most qubits that a state vector's largest factor will hold."""
    work: int
    """The sum over the actions of the size of the factor that each touches."""


def reordered(actions: list[Instruction], *, eager: bool = True) -> Ordered:
    """The actions in an order that keeps the state small.

    An `eager` order does any gate within a factor as soon as it is ready. That suits a state
    vector, but would leave a sparse state with many Toffolis half done at once.
    """
    return _Ordering(actions, eager).run()


class _Ordering:
    def __init__(self, actions: list[Instruction], eager: bool) -> None:
        self._actions = actions
        self._postponed: set[int] = set()
        self._before: list[list[int]] = []
        self._after: list[list[int]] = [[] for _ in actions]
        self._drivers: list[int] = []
        """The gates on several qubits that touch the data. The rest is done as they need it."""
        latest: dict[Hashable, int] = {}
        writer: dict[Hashable, int] = {}
        idle: set[Hashable] = set()
        """Halves of pairs that have not met the data yet."""
        for index, action in enumerate(actions):
            earlier = {latest[q] for q in action.qubits if q in latest}
            earlier.update(writer[bit] for bit in action.bits if bit in writer)
            if type(action) is ins.Output and action.bits:  # it replaces an earlier one of its slot
                earlier.update([latest[action.slot]] if action.slot in latest else [])
                latest[action.slot] = index
            self._before.append(sorted(earlier))
            for other in earlier:
                self._after[other].append(index)
            latest.update(dict.fromkeys(action.qubits, index))
            writer[action.result] = index
            if type(action) is ins.Pair:
                idle.update(action.qubits)
            elif len(action.qubits) > 1 and not idle.issuperset(action.qubits):
                if not eager and idle.isdisjoint(action.qubits):
                    self._postponed.add(index)
                idle.difference_update(action.qubits)
                self._drivers.append(index)
        self._waiting = [len(earlier) for earlier in self._before]
        self._done = bytearray(len(actions))
        self._ready: list[int] = []
        self._factor: dict[Hashable, set[Hashable]] = {}
        self._ordered: list[Instruction] = []
        self._widest = self._work = 0

    def _is_final(self, index: int) -> bool:
        """Whether it is a measurement that nothing follows but outputs, one of its own bit."""
        if type(self._actions[index]) is not ins.Measure:
            return False
        later = [self._actions[other] for other in self._after[index]]
        return all(type(each) in _ENDINGS for each in later) and any(each.bits for each in later)

    def run(self) -> Ordered:
        everything = range(len(self._actions))
        unfinal = [
            i
            for i in everything
            if type(self._actions[i]) not in _ENDINGS and not self._is_final(i)
        ]
        for goal in (*self._drivers, *unfinal, *everything):
            stack = [goal]
            while stack:
                index = stack.pop()
                if self._done[index]:
                    continue
                if self._waiting[index]:
                    stack += [index, *reversed(self._before[index])]
                else:
                    self._do(index)
                    self._do_what_is_cheap()
        return Ordered(self._ordered, self._widest, self._work)

    def _do_what_is_cheap(self) -> None:
        while self._ready:
            index = heappop(self._ready)
            first, *others = self._actions[index].qubits or (None,)
            joins = not self._factor.get(first, set()).issuperset(others)
            if not (
                self._done[index] or joins or index in self._postponed or self._is_final(index)
            ):
                self._do(index)

    def _do(self, index: int) -> None:
        action, factor = self._actions[index], self._factor
        self._done[index] = True
        self._ordered.append(action)
        for later in self._after[index]:
            self._waiting[later] -= 1
            if not self._waiting[later]:
                heappush(self._ready, later)
        if not action.qubits:
            return
        if action.gate == SWAP and not action.bits:  # only a change of names
            a, b = action.qubits
            first, second = factor.setdefault(a, {a}), factor.setdefault(b, {b})
            first ^= {a, b}
            second ^= {a, b}
            factor[a], factor[b] = second, first
            return
        parts = sorted((factor.setdefault(q, {q}) for q in action.qubits), key=len)
        whole = parts.pop()
        for part in parts:
            if part is not whole:
                whole |= part
                factor.update(dict.fromkeys(part, whole))
        self._widest = max(self._widest, len(whole))
        self._work += 1 << min(len(whole), 64)
        if type(action) is ins.Free or (type(action) is ins.Measure and not action.bits):
            factor.pop(action.qubits[0]).discard(action.qubits[0])
