"""Boolean functions of measurement outcomes, as a graph in which equal parts are shared.

The graph is cheap to grow, and only the parts that steer a gate or are output become IR. Whether a
function can be true at all is a harder question, for which a decision diagram is made on demand.
"""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from inquir import limits
from inquir.algebra.bdd import Bdd
from inquir.algebra.boolean import CONSTANTS, Operator, TooComplexError

Signal = int
"""Twice the number of a node, plus 1 if it is negated. So 0 is false, 1 is true, `^ 1` is not."""
Node = tuple[str, int, int]
"""An operator and its two signals, or one of the two kinds below."""

OUTCOME = "outcome"
"""A measurement: what it gives where it is skipped, and the guard under which it is made."""
POSTPONED = "postponed"
"""A digit of a result that is not yet built: the number of that result, and the digit's place."""

_DIAGRAM_STEPS, _DIAGRAM_STEPS_PER_NODE = 500_000, 20_000
"""A node whose diagram takes more is treated as a free bit, which can only hide impossibilities."""


class Mark(NamedTuple):
    """How far the logic had got at some time."""

    size: int
    equals: int
    steps: int


class Logic:
    """The graph of one circuit. Each method that combines signals folds what it can see at once."""

    def __init__(self) -> None:
        self.nodes: list[Node] = [("false", 0, 0)]
        self._signals: dict[Node, Signal] = {}
        self._postponed: list[tuple[Sequence[Signal], Callable[[], Sequence[Signal]], int]] = []
        self._built: dict[int, Sequence[Signal]] = {}
        self._reserved, self.most = 0, limits.GATES.value
        self._bdd, self._abandoned_steps = Bdd(), 0
        self._diagrams = {0: 0}
        self._earliest: dict[int, Signal] = {0: 0, 1: 1}
        """For each diagram, the first signal that was found to have it."""

    @property
    def size(self) -> int:
        """The nodes so far, with those that postponed results are going to take."""
        return len(self.nodes) + self._reserved

    def mark(self) -> Mark:
        return Mark(self.size, len(self._earliest), self._bdd.steps - self._abandoned_steps)

    def forget_equals(self, mark: Mark) -> None:
        """Stops `simplest` from giving signals made since the mark, which may be out of scope."""
        while len(self._earliest) > mark.equals:
            self._earliest.popitem()

    def abandon(self, mark: Mark) -> None:
        """What was made since the mark will not be used, and no longer counts towards a limit."""
        self.forget_equals(mark)
        self._reserved -= self.size - mark.size
        self._abandoned_steps = self._bdd.steps - mark.steps

    def outcome(self, guard: Signal, otherwise: Signal) -> Signal:
        """The result of a new measurement that is made if `guard` holds."""
        self.nodes.append((OUTCOME, 0 if guard == 1 else otherwise, guard))
        return 2 * len(self.nodes) - 2

    def both(self, a: Signal, b: Signal) -> Signal:
        if a == 0 or b == 0 or a == b ^ 1:
            return 0
        return b if a in (1, b) else a if b == 1 else self._node(Operator.AND, a, b)

    def either(self, a: Signal, b: Signal) -> Signal:
        if a == 1 or b == 1 or a == b ^ 1:
            return 1
        return b if a in (0, b) else a if b == 0 else self._node(Operator.OR, a, b)

    def differ(self, a: Signal, b: Signal) -> Signal:
        negated, a, b = (a ^ b) & 1, a & ~1, b & ~1
        if a == 0 or b == 0 or a == b:
            return a ^ b ^ negated
        operator, left, right = self.nodes[max(a, b) >> 1]
        if operator is Operator.XOR and min(a, b) in (left, right):
            return (right if min(a, b) == left else left) ^ negated
        return self._node(Operator.XOR, a, b) ^ negated

    def choose(self, condition: Signal, then: Signal, otherwise: Signal) -> Signal:
        if condition < 2 or then == otherwise:
            return then if condition else otherwise
        if then < 2:
            return (self.either if then else self.both)(condition ^ then ^ 1, otherwise)
        if otherwise < 2:
            return self.choose(condition ^ 1, otherwise, then)
        return self.differ(otherwise, self.both(condition, self.differ(then, otherwise)))

    def merge(self, condition: Signal, then: Signal, otherwise: Signal) -> Signal:
        """As `choose`, after a branch. A skipped measurement keeps the old bit by itself."""
        if self._falls_back(then, otherwise, condition ^ 1):
            return then
        if self._falls_back(otherwise, then, condition):
            return otherwise
        return self.choose(condition, then, otherwise)

    def _falls_back(self, signal: Signal, to: Signal, where: Signal) -> bool:
        """Whether the signal is a chain of outcomes that are all skipped `where`, down to `to`."""
        guards = []
        while signal != to:
            kind, signal, guard = ("", 0, 0) if signal & 1 else self.nodes[signal >> 1]
            if kind != OUTCOME or guard == 1:
                return False
            guards.append(guard)
        return not any(self.is_possible(self.both(guard, where)) for guard in guards)

    def _node(self, operator: str, a: int, b: int) -> Signal:
        node = (operator, a, b)
        if node not in self._signals:
            if len(self.nodes) + self._reserved > self.most:
                raise limits.GATES.error()
            self._signals[node] = 2 * len(self.nodes)
            self.nodes.append(node)
        return self._signals[node]

    def postponed(
        self, inputs: Sequence[Signal], build: Callable[[], Sequence[Signal]], count: int, size: int
    ) -> list[Signal]:
        """The `count` digits that `build` gives, with about `size` nodes, once one is needed.

        Those nodes count from now on, so a program with too many is refused before any is made.
        """
        self._reserved += size
        self._postponed.append((inputs, build, size))
        return [self._node(POSTPONED, len(self._postponed) - 1, place) for place in range(count)]

    def definition(self, signal: Signal) -> tuple[Operator, Sequence[Signal]]:
        """How a signal that is not itself an outcome follows from others."""
        if signal < 2:
            return CONSTANTS[signal], ()
        if signal & 1:
            return Operator.XOR, (signal ^ 1, 1)
        kind, a, b = self.nodes[signal >> 1]
        return (
            (Operator.COPY, [self.built(a, b)]) if kind == POSTPONED else (Operator(kind), (a, b))
        )

    def built(self, result: int, place: int) -> Signal:
        """The digit that a postponed node stands for."""
        if result not in self._built:
            _, build, size = self._postponed[result]
            self._reserved -= size
            self._built[result] = build()
        return self._built[result][place]

    def outcomes_in(self, signals: Iterable[Signal]) -> list[Signal]:
        """The measurements that the signals are computed from, in the order in which they came."""
        seen, pending = set[int](), list(signals)
        while pending:
            if (number := pending.pop() >> 1) not in seen:
                seen.add(number)
                kind, a, b = self.nodes[number]
                if kind != OUTCOME:
                    pending += self._postponed[a][0] if kind == POSTPONED else (a, b)
        return [2 * number for number in sorted(seen) if self.nodes[number][0] == OUTCOME]

    def is_possible(self, signal: Signal) -> bool:
        """False only if no outcomes make the signal true."""
        return self.simplest(signal) != 0

    def simplest(self, signal: Signal) -> Signal:
        """A constant or an earlier signal that is known to be equal, or else this one."""
        if signal < 2:
            return signal
        pending = [signal >> 1]
        while pending:
            kind, a, b = self.nodes[number := pending[-1]]
            inputs = () if kind == POSTPONED else (a >> 1, b >> 1)
            if missing := [each for each in inputs if each not in self._diagrams]:
                pending += missing
            elif (number := pending.pop()) not in self._diagrams:
                self._diagrams[number] = self._new_diagram(number)
        try:
            return self._earliest.setdefault(self._diagram(signal), signal)
        except TooComplexError:
            return signal

    def _new_diagram(self, number: int) -> int:
        (kind, a, b), bdd = self.nodes[number], self._bdd
        in_all = _DIAGRAM_STEPS + min(self._abandoned_steps, 2 * _DIAGRAM_STEPS)
        bdd.most_steps = min(in_all, bdd.steps + _DIAGRAM_STEPS_PER_NODE)
        try:
            if kind == OUTCOME:
                return bdd.choose(self._diagram(b), bdd.variable(number), self._diagram(a))
            if isinstance(kind, Operator):
                return kind.apply(bdd.ring, [self._diagram(a), self._diagram(b)])
        except TooComplexError:
            pass
        return bdd.variable(number)

    def _diagram(self, signal: Signal) -> int:
        diagram = self._diagrams[signal >> 1]
        return self._bdd.negated(diagram) if signal & 1 else diagram
