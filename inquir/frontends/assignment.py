"""A builder whose bits can be assigned as well as measured into."""

from inquir.frontends.builder import Bit, CircuitBuilder


class AssigningBuilder(CircuitBuilder):
    def assign(self, slot: str, bit: Bit) -> None:
        if self._condition is not None:
            bit = self.select(self._condition, bit, self.read(slot))
        self._written[slot] = self._value(bit)

    def select(self, condition: Bit, then: Bit, otherwise: Bit) -> Bit:
        if then is otherwise or isinstance(condition, bool):
            return then if condition else otherwise
        change = self.combine("&", condition, self.combine("^", then, otherwise))
        return self.combine("^", otherwise, change)
