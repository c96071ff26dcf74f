"""Writing a list of instructions, with fresh numbers for the qubits and bits that it makes."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial, reduce

from inquir.algebra.boolean import Operator
from inquir.flat import instructions as ins
from inquir.flat.addresses import Message
from inquir.flat.instructions import NO_ORIGIN, Instruction, Origin, Qubits
from inquir.gates.table import Gate


@dataclass(slots=True)
class Numbering:
    """The first numbers that a program has not used yet."""

    qubits: int = 0
    bits: int = 1

    def qubit(self) -> int:
        self.qubits += 1
        return self.qubits - 1

    def bit(self, count: int = 1) -> int:
        """Takes `count` new bits with consecutive numbers, and gives the first."""
        self.bits += count
        return self.bits - count


class Writer:
    """Appends new instructions to `code`, each with the current `origin`."""

    def __init__(self, numbers: Numbering, origin: Origin = NO_ORIGIN) -> None:
        self.numbers, self.origin = numbers, origin
        self.code: list[Instruction] = []

    def add(self, new: Instruction) -> None:
        new.origin = self.origin
        self.code.append(new)

    def gate(self, gate: Gate, qubits: Qubits, *condition: int) -> None:
        self.code.append(ins.Apply(gate, qubits, condition, origin=self.origin))

    def measure(self, qubit: int) -> int:
        self.code.append(ins.Measure((qubit,), outcome := self.numbers.bit(), origin=self.origin))
        return outcome

    def free(self, qubit: int) -> None:
        self.code.append(ins.Free((qubit,), origin=self.origin))

    def logic(self, operator: Operator, *bits: int) -> int:
        self.add(ins.Logic(operator, bits, result := self.numbers.bit()))
        return result

    def parity(self, bits: Sequence[int]) -> int:
        """The xor of any number of bits."""
        return reduce(partial(self.logic, Operator.XOR), bits or [self.logic(Operator.ZERO)])

    def send(self, message: Message, bit: int) -> None:
        self.add(ins.Send(message, (bit,), self.numbers.bit()))

    def recv(self, message: Message) -> int:
        self.add(ins.Recv(message, bit := self.numbers.bit()))
        return bit
