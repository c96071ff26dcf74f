"""One circuit that a stack's program describes: its qubits, and the bits that it outputs."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from inquir import limits
from inquir.errors import InputError, Position, warn
from inquir.frontends.classical import integers
from inquir.frontends.classical.budget import Budget
from inquir.frontends.classical.counters import CannotKeep
from inquir.frontends.classical.evaluator import Evaluator
from inquir.frontends.classical.keeping import Keeping
from inquir.frontends.classical.logic import Signal
from inquir.frontends.classical.operations import Store
from inquir.frontends.stacks.values import (
    ArrayNumbers,
    binary_digits,
    chosen,
    elements,
    is_known,
    is_whole,
    known,
    sources_of,
    whole_of,
)
from inquir.support.registers import Register, unused_name


class Wires(NamedTuple):
    """A qubit or a register: the circuit's qubits that it stands for."""

    qubits: tuple[int, ...]
    grows: bool = False
    """Whether it is the register of a device that was given no number of wires."""

    def at(self, index: Any) -> "Wires":
        number = int(known(index, "the index of a qubit"))
        if not 0 <= number < len(self.qubits):
            raise InputError(f"wire {number} is outside a register of {len(self.qubits)}")
        return Wires((self.qubits[number],))

    def holding(self, index: Any, wire: "Wires") -> "Wires":
        """The register with this qubit at the index."""
        if self.at(index) == wire:
            return self
        before, after = self.qubits[: int(index)], self.qubits[int(index) + 1 :]
        return self._replace(qubits=before + wire.qubits + after)


def qubits_of(registers: Iterable[Wires]) -> tuple[int, ...]:
    return tuple(qubit for wires in registers for qubit in wires.qubits)


class Circuit(Evaluator):
    """The evaluator, with NumPy's values and with registers that grow as they are allocated."""

    def __init__(self, budget: Budget, keeping: Keeping, position: Position | None) -> None:
        self._array_numbers = ArrayNumbers()
        super().__init__(chosen, self._array_numbers, keeping, budget)
        self._array_numbers.logic = self.logic
        self._position, self._sizes = position, dict[str, int]()
        self._output_names: set[str] = set()
        self.undo_with_attempts(self, "qubits", "_sizes")

    def allocate(
        self, size: Any, position: Position | None, name: str = "q", *, is_reset: bool = False
    ) -> Wires:
        """Allocations under one name make one register.

        A kept loop may allocate only if the caller resets the qubits, since its turns share them.
        """
        count = int(known(size, "the number of qubits"))
        if count < 0:
            raise InputError(f"a register cannot have {count} qubits")
        if count and self.kept and not is_reset:
            raise CannotKeep(self.kept[0])
        limits.QUBITS.enforce(len(self.qubits) + count)
        first = self._sizes.get(name, 0)
        self._sizes[name] = first + count
        slots = (f"{name}[{index}]" for index in range(first, first + count))
        return Wires(tuple(self.add_qubit(slot, position) for slot in slots))

    def output_bits(self, name: str, bits: Sequence[Signal | Store]) -> None:
        name = unused_name(name, {*self._output_names, *self._sizes})
        if bits:
            self._output_names.add(name)
            self.output(Register(name, len(bits)), bits)

    def output_values(self, name: str, values: Iterable[Any], *, constants: bool = False) -> None:
        """Outputs each value's digits, lowest first. Known numbers count only with `constants`."""
        self.output_bits(name, [bit for value in values for bit in self._bits_of(value, constants)])

    def _bits_of(self, value: Any, constants: bool) -> list[Signal]:
        # A known Boolean may be what is left of logic on measurements, such as `m & ~m`.
        is_boolean = is_known(value) and getattr(value, "dtype", None) == bool  # noqa: E721
        if not (sources := sources_of([value])) and not (is_boolean or constants):
            return []
        digits = binary_digits(value, self.logic)
        loops = [self.loop_of[source] for source in sources if source in self.loop_of]
        if loops and (digits is None or len(digits) > elements(value).size):
            # How many digits are output depends on which values can occur, and a loop hides that.
            for loop in loops:
                if loop.turns is not None:
                    raise CannotKeep(loop)
            if digits is None and all(map(is_whole, parts := list(elements(value).flat))):
                width, _ = self._array_numbers.width(value, None)
                digits = [d for part in parts for d in integers.digits(whole_of(part, ""), width)]
        if digits is not None:
            return digits
        doubt = "a returned value cannot be written in binary digits"
        warn(f"{doubt}, so the measured bits that it depends on stand for it", self._position)
        return list(sources)
