"""Synthesises a Clifford gate, and so any linear or CZ circuit, with few gates between nodes.

Across a cut it needs as many pairs as the rank of the off-diagonal block of its tableau. Nodes are
split off one at a time, each by gates between two parities that lower that rank by one.
"""

from copy import copy

from inquir.algebra.gf2 import Span, bits_of
from inquir.gates.table import CX, CZ, S, Step, X, Y, Z
from inquir.planning.resynthesis.partition import Partition
from inquir.planning.resynthesis.pauli_table import PauliTable
from inquir.planning.resynthesis.rotation_form import RotationForm

_SIGN_FIXES = {1: Z, 2: X, 3: Y}


def cut_rank(form: RotationForm, wires: int) -> int:
    """The rank of the cut between these wires, given as a mask, and the others."""
    if not (inside := wires & form.entangled):
        return 0
    outside, width = ~wires, form.entangled.bit_length()
    rows = [row for wire in bits_of(inside) for row in form.rows[wire]]
    return len(Span([(row.x & outside) << width | row.z & outside for row in rows]))


class CliffordSynthesis:
    """Adds gates until the tableau is the identity. Wire number k has its rows 2k and 2k + 1."""

    def __init__(self, form: RotationForm, partition: Partition) -> None:
        self._distances, self._number = partition.distances, {w: n for n, w in enumerate(form.rows)}
        rows = [row for both in form.rows.values() for row in both]
        self._table, self._scratch = PauliTable(rows, form.rows), len(rows)
        self._wires: dict[int, list[int]] = {}
        """The wires of each node that is not yet split off."""
        for wire in form.rows:
            self._wires.setdefault(partition.node[wire], []).append(wire)
        self.pairs = 0.0
        while self._wires:
            node = max(
                self._wires, key=lambda n: sum(self._distances.of(n)[m] for m in self._wires)
            )
            self._split_off(node)
            self._finish(self._wires.pop(node))

    @property
    def steps(self) -> list[Step]:
        return self._table.steps

    def _split_off(self, node: int) -> None:
        own, distance = self._wires[node], self._distances.of(node)
        others = sorted((n for n in self._wires if n != node), key=distance.__getitem__)
        order = [*own, *(wire for other in others for wire in self._wires[other])]
        near = (1 << 2 * len(own)) - 1
        while True:
            # Farther nodes have higher bits, so short vectors reach only the nearer ones.
            images = Span(self._row(2 * self._number[w] + k, order) for w in own for k in (0, 1))
            done = Span(image for image in images.basis.values() if image <= near)
            crossing = sorted(image for image in images.basis.values() if image > near)
            if not crossing:
                return
            image = next((image for image in crossing if done.reduced(image & near)), 0)
            # With none, qubits are swapped across the cut. Any gate that spares the rest helps.
            local = image & near or next(filter(done.reduced, (1 << k for k in bits_of(near))))
            dual = done.separating(local)
            partner = sum(1 << (bit ^ 1) for bit in bits_of(dual))
            self._couple(node, partner | (image or crossing[0]) & ~near, order)

    def _row(self, row: int, order: list[int]) -> int:
        x, z, vector = self._table.x, self._table.z, 0
        for wire in reversed(order):
            vector = vector << 2 | (z[wire] >> row & 1) << 1 | x[wire] >> row & 1
        return vector

    def _couple(self, node: int, pauli: int, order: list[int]) -> None:
        """A CZ between a Pauli's part on the node and its part on the others."""
        table, row = self._table, self._scratch
        self._scratch += 1
        for bit in bits_of(pauli):
            (table.z if bit & 1 else table.x)[order[bit // 2]] |= 1 << row
        pivots = {}
        for other, wires in self._wires.items():
            if support := table.support(row, wires):
                table.fold(row, support)
                pivots[other] = support[0]
        tree = self._distances.tree(node, pivots)
        self.pairs += sum(self._distances.of(a)[b] for a, b in tree)
        edges = [(pivots[child], pivots[parent]) for child, parent in tree]
        inner: list[Step] = [(CX, edge) for edge in edges if edge[1] != pivots[node]]
        plain: list[Step] = [
            *inner,
            *((CZ, edge) for edge in edges if edge[1] == pivots[node]),
            *inner[::-1],
        ]
        if len(edges) > 1:
            # A phase on the whole parity serves as well, and may leave less among the others.
            ladder: list[Step] = [(CX, edge) for edge in edges]
            plain = min(
                plain, [*ladder, (S, (pivots[node],)), *ladder[::-1]], key=self._ranks_after
            )
        for gate, operands in plain:
            table.add(gate, *operands)

    def _ranks_after(self, steps: list[Step]) -> int:
        table, total = copy(self._table), 0
        table.x, table.z, table.steps = table.x.copy(), table.z.copy(), []
        for gate, operands in steps:
            table.add(gate, *operands)
        for wires in self._wires.values():
            foreign = (
                (1 << 2 * len(self._number)) - 1 - sum(3 << 2 * self._number[w] for w in wires)
            )
            total += len(Span(side[w] & foreign for w in wires for side in (table.x, table.z)))
        return total

    def _finish(self, wires: list[int]) -> None:
        """The gates within one node, lightest rows first."""
        table, left = self._table, wires.copy()
        while left:
            wire = min(left, key=lambda w: self._weight(w, left))
            left.remove(wire)
            x_row = 2 * self._number[wire]
            others = table.support(x_row + 1, left)
            if not table.support(x_row + 1, [wire]):
                table.fold(x_row + 1, others)
                table.add(CX, wire, others[0])
                others = others[:1]
            table.fold(x_row + 1, [wire, *others])
            table.clear_beside(x_row, wire, left)
            if table.letter(x_row, wire) == (1, 1):
                table.add(S, wire)
            if fix := _SIGN_FIXES.get(table.negative >> x_row & 3):
                table.steps.append((fix, (wire,)))

    def _weight(self, wire: int, wires: list[int]) -> int:
        rows, x, z = 3 << 2 * self._number[wire], self._table.x, self._table.z
        return sum(((x[other] | z[other]) & rows).bit_count() for other in wires)
