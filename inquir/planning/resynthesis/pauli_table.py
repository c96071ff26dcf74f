"""A table of Pauli strings, and the Clifford gates that fold one of them onto a single wire."""

from collections.abc import Iterable, Sequence

from inquir.algebra.gf2 import bits_of
from inquir.algebra.paulis import Pauli
from inquir.gates.paulis import propagated
from inquir.gates.table import CX, CZ, SDG, SX, Gate, H, S, Step, inverse

_TO_Z = {(1, 0): H, (1, 1): SX}


class PauliTable:
    """Rows of Paulis, all conjugated by each gate that is added. They are stored by column."""

    def __init__(self, rows: Sequence[Pauli], wires: Iterable[int]) -> None:
        self.x = dict.fromkeys(wires, 0)
        self.z, self.negative = self.x.copy(), 0
        self.steps: list[Step] = []
        for index, row in enumerate(rows):
            self.negative |= row.is_negative << index
            for columns, part in ((self.x, row.x), (self.z, row.z)):
                for wire in bits_of(part):
                    columns[wire] |= 1 << index

    def letter(self, row: int, wire: int) -> tuple[int, int]:
        return self.x[wire] >> row & 1, self.z[wire] >> row & 1

    def support(self, row: int, wires: Iterable[int]) -> list[int]:
        return [wire for wire in wires if (self.x[wire] | self.z[wire]) >> row & 1]

    def add(self, gate: Gate, *wires: int) -> None:
        self.steps.append((gate, wires))
        x, z, a, b = self.x, self.z, wires[0], wires[-1]
        # The signs follow Aaronson and Gottesman, "Improved simulation of stabilizer circuits".
        if gate == CX:
            self.negative ^= x[a] & z[b] & ~(x[b] ^ z[a])
        elif gate == CZ:
            self.negative ^= x[a] & x[b] & (z[a] ^ z[b])
        elif gate in (H, S, SDG):
            self.negative ^= x[a] & (~z[a] if gate == SDG else z[a])
        else:
            self.negative ^= z[a] & (~x[a] if gate == SX else x[a])
        for wire, parts in zip(wires, propagated(gate, [(x[w], z[w]) for w in wires])):
            x[wire], z[wire] = parts

    def undo(self, start: int, end: int) -> None:
        """Add the inverse of some of the steps."""
        for gate, wires in reversed(self.steps[start:end]):
            self.add(inverse(gate), *wires)

    def fold(self, row: int, wires: Sequence[int], controls: Iterable[int] = ()) -> None:
        """Make a row's part on these wires, where it is not the identity, Z on the first alone.

        Its part on `controls` goes too, with gates that only read those.
        """
        controls = list(controls)
        for wire in (*wires, *controls):
            if turn := _TO_Z.get(self.letter(row, wire)):
                self.add(turn, wire)
        while len(wires) > 1:  # as a balanced tree, for the least depth
            for target, control in zip(wires[::2], wires[1::2]):
                self.add(CX, control, target)
            wires = wires[::2]
        for control in controls:
            self.add(CX, control, wires[0])

    def clear_beside(self, row: int, pivot: int, wires: Iterable[int]) -> None:
        """Remove from these wires a row that has X or Y on the pivot. Z on the pivot is kept."""
        for wire in self.support(row, wires):
            if self.letter(row, wire) == (1, 1):
                self.add(S, wire)
            self.add(CX if self.letter(row, wire) == (1, 0) else CZ, pivot, wire)
