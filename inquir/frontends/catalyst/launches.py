"""The circuit of one call of a quantum function: its wires, and what it outputs."""

from typing import Any, NamedTuple

from xdsl.ir import Operation

from inquir import limits
from inquir.errors import Position, warn
from inquir.frontends.builder import Bit, CircuitBuilder
from inquir.frontends.catalyst.values import binary_digits, is_known, sources_of
from inquir.registers import Register


class Wires(NamedTuple):
    """A qubit, a register or an observable: the circuit's qubits that it stands for."""

    qubits: tuple[int, ...]
    grows: bool = False
    """Whether it is the register of a device that was given no number of wires."""


class Launch:
    def __init__(self, file: str, position: Position | None) -> None:
        self.builder, self._position = CircuitBuilder(file), position
        self.width = 0
        self.adds_wires = False
        self._added: tuple[int, ...] = ()
        self.observed: dict[int, None] = {}
        self.results: list[Any] = []

    def allocate(self, size: int, position: Position | None) -> Wires:
        limits.QUBITS.enforce(self.width + size)
        first, self.width = self.width, self.width + max(0, size)
        qubits = (self.builder.add_qubit(f"q[{n}]", position) for n in range(first, self.width))
        return Wires(tuple(qubits), self.adds_wires and size == 0)

    def qubits(
        self, wires: Wires, at_least: int = 0, position: Position | None = None
    ) -> tuple[int, ...]:
        if not wires.grows:
            return wires.qubits
        self._added += self.allocate(at_least - len(self._added), position).qubits
        return wires.qubits + self._added[len(wires.qubits) :]

    def keep_results(self, indices: list[int]) -> None:
        self.results = [self.results[index] for index in indices]

    def finish(self) -> Operation:
        """Observed wires are measured into `c`, and returned measurements go to `m`."""
        builder = self.builder
        if self.observed:
            builder.add_register(register := Register("c", len(self.observed)))
            for qubit, slot in zip(self.observed, register.slots()):
                builder.measure(qubit, slot)
        if bits := [bit for result in self.results for bit in self._bits_of(result)]:
            builder.add_register(register := Register("m", len(bits)))
            for slot, bit in zip(register.slots(), bits):
                builder.write(slot, bit)
        block = builder.finish().body.block
        return block.detach_op(next(iter(block.ops)))

    def _bits_of(self, result: Any) -> list[Bit]:
        # A known Boolean may be what is left of logic on measurements, such as `m & ~m`.
        is_boolean = is_known(result) and getattr(result, "dtype", None) == bool  # noqa: E721
        if not (sources := sources_of([result])) and not is_boolean:
            return []
        if (digits := binary_digits(result, self.builder)) is not None:
            return digits
        doubt = "a returned value cannot be written in binary digits"
        warn(f"{doubt}, so the measured bits that it depends on stand for it", self._position)
        return list(sources)
