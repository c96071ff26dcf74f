"""A builder whose assignments to bits obey the condition that they stand under."""

from inquir.frontends.builder import Bit, CircuitBuilder


class AssigningBuilder(CircuitBuilder):
    def assign(self, slot: str, bit: Bit) -> None:
        if self._condition is not None:
            bit = self.select(self._condition, bit, self.read(slot))
        self.write(slot, bit)

    def select(self, condition: Bit, then: Bit, otherwise: Bit) -> Bit:
        if then is otherwise or isinstance(condition, bool):
            return then if condition else otherwise
        change = self.combine("&", condition, self.combine("^", then, otherwise))
        return self.combine("^", otherwise, change)
