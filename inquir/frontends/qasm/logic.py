"""Boolean functions of measurement outcomes, as a graph in which equal parts are shared."""

from inquir import limits

Signal = int
"""Twice the number of a node, plus 1 if it is negated. So 0 is false, 1 is true, `^ 1` is not."""

OUTCOME = "outcome"


class Logic:
    def __init__(self) -> None:
        self.nodes: list[tuple[str, Signal, Signal]] = [("false", 0, 0)]
        self._signals: dict[tuple[str, Signal, Signal], Signal] = {}
        self._most = limits.GATES.value

    def outcome(self, otherwise: Signal) -> Signal:
        """A new measurement's result, which is `otherwise` if its branch is not taken."""
        self.nodes.append((OUTCOME, otherwise, 0))
        return 2 * len(self.nodes) - 2

    def falls_back_to(self, signal: Signal, other: Signal, first_node: int) -> bool:
        """Whether `signal` equals `other` when no measurement from `first_node` on is made."""
        while signal >= 2 * first_node and not signal & 1:
            operator, signal, _ = self.nodes[signal >> 1]
            if operator != OUTCOME:
                return False
            if signal == other:
                return True
        return False

    def both(self, a: Signal, b: Signal) -> Signal:
        if a == 0 or b == 0 or a == b ^ 1:
            return 0
        return b if a in (1, b) else a if b == 1 else self._node("&", a, b)

    def either(self, a: Signal, b: Signal) -> Signal:
        if a == 1 or b == 1 or a == b ^ 1:
            return 1
        return b if a in (0, b) else a if b == 0 else self._node("|", a, b)

    def differ(self, a: Signal, b: Signal) -> Signal:
        negated, a, b = (a ^ b) & 1, a & ~1, b & ~1
        if a == 0 or b == 0 or a == b:
            return a ^ b ^ negated
        operator, left, right = self.nodes[max(a, b) >> 1]
        if operator == "^" and min(a, b) in (left, right):
            return (right if min(a, b) == left else left) ^ negated
        return self._node("^", a, b) ^ negated

    def choose(self, condition: Signal, then: Signal, otherwise: Signal) -> Signal:
        if condition < 2 or then == otherwise:
            return then if condition else otherwise
        if then < 2:
            return (self.either if then else self.both)(condition ^ then ^ 1, otherwise)
        if otherwise < 2:
            return self.choose(condition ^ 1, otherwise, then)
        return self.differ(otherwise, self.both(condition, self.differ(then, otherwise)))

    def _node(self, operator: str, a: Signal, b: Signal) -> Signal:
        node = (operator, a, b)
        if node not in self._signals:
            if len(self.nodes) > self._most:
                raise limits.GATES.error()
            self._signals[node] = 2 * len(self.nodes)
            self.nodes.append(node)
        return self._signals[node]
