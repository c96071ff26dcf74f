"""Boolean functions as a binary decision diagram (BDD): equal functions are equal numbers."""

from collections.abc import Collection, Iterable

from inquir.algebra.boolean import Ring, TooComplexError

FALSE, TRUE = 0, 1
_LEAF = -1
_MOST_STEPS = 2_000_000


class Bdd:
    """A store of Boolean functions, each known by the number of its node.

    Later variables sit nearer the root, so extending a running parity takes constant time.
    """

    def __init__(self) -> None:
        self._nodes = [(_LEAF, FALSE, FALSE), (_LEAF, TRUE, TRUE)]
        self._numbers: dict[tuple[int, int, int], int] = {}
        self._choices: dict[tuple[int, int, int], int] = {}
        self._levels: dict[int, int] = {}
        self._names: list[int] = []
        self.most_steps = _MOST_STEPS
        self.ring = Ring(FALSE, TRUE, self.xor, self.both)

    @property
    def steps(self) -> int:
        """The work so far. Past `most_steps`, `TooComplexError` is raised."""
        return len(self._choices)

    def variable(self, name: int) -> int:
        if name not in self._levels:
            self._levels[name] = len(self._names)
            self._names.append(name)
        return self._node(self._levels[name], FALSE, TRUE)

    def _node(self, level: int, low: int, high: int) -> int:
        if low == high:
            return low
        key = (level, low, high)
        if key not in self._numbers:
            self._numbers[key] = len(self._nodes)
            self._nodes.append(key)
        return self._numbers[key]

    def choose(self, condition: int, then: int, otherwise: int) -> int:
        if condition <= TRUE or then == otherwise:
            return then if condition else otherwise
        key = (condition, then, otherwise)
        if key not in self._choices:
            if self.steps > self.most_steps:
                raise TooComplexError
            nodes = [self._nodes[formula] for formula in key]
            top = max(node[0] for node in nodes)
            try:
                low, high = (
                    self.choose(*[n[side] if n[0] == top else f for f, n in zip(key, nodes)])
                    for side in (1, 2)
                )
            except RecursionError:
                raise TooComplexError from None
            self._choices[key] = self._node(top, low, high)
        return self._choices[key]

    def both(self, a: int, b: int) -> int:
        return self.choose(a, b, FALSE)

    def negated(self, formula: int) -> int:
        return self.choose(formula, FALSE, TRUE)

    def xor(self, a: int, b: int) -> int:
        return self.choose(a, self.negated(b), b)

    def _reachable(self, formulas: Iterable[int]) -> list[int]:
        """The inner nodes below the formulas, children first."""
        seen, stack = set(), list(formulas)
        while stack:
            formula = stack.pop()
            if formula > TRUE and formula not in seen:
                seen.add(formula)
                stack += self._nodes[formula][1:]
        return sorted(seen)

    def restrict_to(self, formula: int, others: Collection[int]) -> int:
        """Forget what a formula says of the variables that none of the others depends on."""
        kept = {self._nodes[node][0] for node in self._reachable(others)}
        result = {FALSE: FALSE, TRUE: TRUE}
        for node in self._reachable([formula]):
            level, low, high = self._nodes[node]
            if level in kept:
                result[node] = self._node(level, result[low], result[high])
            else:
                result[node] = self.choose(result[low], TRUE, result[high])
        return result[formula]

    def example(self, formula: int) -> dict[int, int]:
        """Values of variables that make a satisfiable formula true."""
        values = {}
        while formula > TRUE:
            level, low, high = self._nodes[formula]
            values[self._names[level]] = int(low == FALSE)
            formula = low or high
        return values
