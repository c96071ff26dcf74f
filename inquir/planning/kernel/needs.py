"""What a program asks of one chip, as a list of *needs* in program order."""

from inquir.planning.kernel.arrays import BIT, NONE, Ints, filled, ints
from inquir.planning.tuning import ARRIVE, COUPLED, LEAVE, NEEDS_REORDERED


class Needs:
    """`first` is a need's qubit, and `second` the other qubit of a gate. For an arrival or a
    departure, `second` is the number of the set of sites allowed, or `NONE` if all are."""

    def __init__(self, columns: list[Ints], qubits: int, read: list[int]) -> None:
        self.kind: Ints = columns[0]
        self.first: Ints = columns[1]
        self.second: Ints = columns[2]
        self.gates: Ints = columns[3]
        self.first_group: Ints = columns[4]
        self.second_group: Ints = columns[5]
        self.count: int = len(self.kind)
        kind, first, second = self.kind, self.first, self.second
        self.read: Ints = ints(read)
        """The qubits that are measured at the end."""
        self.arrival: Ints = filled(qubits, NONE)
        self.register: Ints = filled(qubits, 0)
        """A small number that no other qubit has while this one is on the chip."""
        self.blockers: Ints = filled(self.count, 0)
        """A bit for each of the `NEEDS_REORDERED` needs before it, set if that must be first."""
        self.partner: Ints = filled(qubits, NONE)
        """The qubit that each first meets."""
        spare = []
        for need in range(self.count):
            if kind[need] == ARRIVE:
                self.arrival[first[need]] = need
            self._find_blockers(need)
            if kind[need] <= COUPLED:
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

    def _find_blockers(self, need: int) -> None:
        for earlier in range(max(0, need - NEEDS_REORDERED), need):
            is_blocked: bool = self._clashes(earlier, self.first[need], self.first_group[need])
            if self.kind[need] <= COUPLED and not is_blocked:
                is_blocked = self._clashes(earlier, self.second[need], self.second_group[need])
            if is_blocked:
                self.blockers[need] |= BIT << (earlier - need + NEEDS_REORDERED)

    def _clashes(self, need: int, qubit: int, group: int) -> bool:
        if self.first[need] == qubit:
            return self.first_group[need] != group
        is_on_it: bool = self.kind[need] <= COUPLED and self.second[need] == qubit
        return is_on_it and self.second_group[need] != group
