"""What a program asks of one chip, as a list of *needs* in program order."""

from inquir.planning.kernel.arrays import NONE, Ints, filled, ints
from inquir.planning.tuning import ARRIVE, COUPLED, LEAVE


class Needs:
    """`first` is a need's qubit, and `second` the other qubit of a gate. For an arrival or a
    departure, `second` is the number of the set of sites allowed, or `NONE` if all are."""

    def __init__(
        self, kind: Ints, first: Ints, second: Ints, gates: Ints, qubits: int, read: list[int]
    ) -> None:
        self.count: int = len(kind)
        self.kind: Ints = kind
        self.first: Ints = first
        self.second: Ints = second
        self.gates: Ints = gates
        self.read: Ints = ints(read)
        """The qubits that are measured at the end."""
        self.arrival: Ints = filled(qubits, NONE)
        self.register: Ints = filled(qubits, 0)
        """A small number that no other qubit has while this one is on the chip."""
        self.after_first: Ints = filled(self.count, NONE)
        self.after_second: Ints = filled(self.count, NONE)
        """The previous need on each of the two qubits."""
        self.partner: Ints = filled(qubits, NONE)
        """The qubit that each first meets."""
        previous, spare = filled(qubits, NONE), []
        for need in range(self.count):
            if kind[need] == ARRIVE:
                self.arrival[first[need]] = need
            self.after_first[need], previous[first[need]] = previous[first[need]], need
            if kind[need] <= COUPLED:
                self.after_second[need], previous[second[need]] = previous[second[need]], need
                if self.partner[first[need]] == NONE:
                    self.partner[first[need]] = second[need]
                if self.partner[second[need]] == NONE:
                    self.partner[second[need]] = first[need]
        self.residents: Ints = ints([q for q in range(qubits) if self.arrival[q] == NONE])
        """The qubits that are there from the start."""
        registers = len(self.residents)
        for at in range(registers):
            self.register[self.residents[at]] = at
        for need in range(self.count):
            if kind[need] == LEAVE:
                spare.append(self.register[first[need]])
            elif kind[need] == ARRIVE:
                self.register[first[need]] = spare.pop() if spare else registers
                registers = max(registers, self.register[first[need]] + 1)
