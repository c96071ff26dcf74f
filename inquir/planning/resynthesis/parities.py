"""Synthesises Pauli rotations so that those with common parts share their pairs.

Local gates fold a rotation's part on each node onto one wire, so that over k nodes it takes k - 1
pairs. Rotations are done in *batches*: where their parts on one side of a link are products of d
Paulis, the whole batch takes d pairs there.
"""

from collections.abc import Iterator
from typing import NamedTuple

from inquir.algebra.gf2 import Span, bits_of
from inquir.algebra.paulis import Pauli
from inquir.gates.table import Gate, Step
from inquir.planning.resynthesis.partition import Partition, Tree
from inquir.planning.resynthesis.pauli_table import PauliTable
from inquir.planning.resynthesis.rotation_form import Rotation
from inquir.rewriting import tuning


class Batch(NamedTuple):
    rotations: list[Rotation]
    root: int
    tree: Tree
    pairs: float


class _Side:
    """The wires on one side of an edge of the tree, and the batch's parts on them."""

    def __init__(self, wires: int) -> None:
        self._wires, self._shift, self.span = wires, wires.bit_length(), Span()
        self._parts: list[Pauli] = []

    def vector(self, axis: Pauli) -> int:
        return (axis.x & self._wires) << self._shift | axis.z & self._wires

    def add(self, axis: Pauli) -> None:
        if self.span.reduced(vector := self.vector(axis)):
            self.span.add(vector)
            self._parts.append(Pauli(axis.x & self._wires, axis.z & self._wires))

    def qubits(self) -> int:
        """How many qubits it takes to hold those parts. Two that anticommute fit on one."""
        rows = (sum(a.anticommutes(b) << n for n, b in enumerate(self._parts)) for a in self._parts)
        return len(self._parts) - len(Span(rows)) // 2


def batches(rotations: list[Rotation], partition: Partition, room: int) -> Iterator[Batch]:
    """Groups rotations into batches. `room` is how many qubits a node can lend to another."""
    waiting = [rotation for rotation in reversed(rotations) if rotation.angle]
    while waiting:
        nodes = partition.nodes_of(waiting[-1].axis.support)
        if len(nodes) == 1:
            yield Batch([waiting.pop()], nodes[0], [], 0)
            continue
        coming = waiting[: -tuning.BATCH_REACH - 1 : -1]
        trials = (_grown(coming, root, nodes, partition, room) for root in _roots(nodes, partition))
        chosen, batch = min(trials, key=lambda trial: trial[1].pairs / len(trial[0]))
        waiting[-len(coming) :] = [r for n, r in enumerate(coming) if n not in chosen][::-1]
        yield batch


def _roots(nodes: tuple[int, ...], partition: Partition) -> list[int]:
    """The most central of the nodes, which are tried as the root of a batch's tree."""
    central = sorted(nodes, key=lambda node: sum(partition.distances.of(node)[n] for n in nodes))
    return central[: tuning.ROOTS_TRIED]


def _grown(
    coming: list[Rotation], root: int, nodes: tuple[int, ...], partition: Partition, room: int
) -> tuple[list[int], Batch]:
    """Add the cheapest rotation that is ready, while there is room. Keep the best stage."""
    tree, below = partition.distances.tree(root, nodes), {n: partition.masks[n] for n in nodes}
    for child, parent in tree:
        below[parent] |= below[child]
    sides = [(_Side(below[child]), partition.distances.of(child)[p]) for child, p in tree]
    axes, chosen, stages = [rotation.axis for rotation in coming], list[int](), []
    pairs = worth = 0.0
    cheapest: tuple[float, int] | None = (sum(length for _, length in sides), 0)
    while cheapest:
        pairs += cheapest[0]
        for side, _ in sides:
            side.add(axes[cheapest[1]])
        if chosen and any(side.qubits() > room for side, _ in sides):
            break
        cheapest, passed = None, list[Pauli]()
        for index, axis in enumerate(axes):
            if index in chosen:
                continue
            if not axis.support & ~below[root] and not any(map(axis.anticommutes, passed)):
                price = sum(n for side, n in sides if side.span.reduced(side.vector(axis)))
                if not price:
                    chosen.append(index)
                    worth += partition.span(axis.support)
                    continue
                if partition.span(axis.support) and (cheapest is None or price < cheapest[0]):
                    cheapest = price, index
            passed.append(axis)
        stages.append((pairs / worth, len(chosen), pairs))
    _, count, pairs = min(stages)
    return chosen[:count], Batch([coming[index] for index in chosen[:count]], root, tree, pairs)


def batch_steps(batch: Batch, partition: Partition) -> list[Step]:
    """The gates of a batch: its parts are folded up the tree, turned at the root, and unfolded."""
    rotations, wires = batch.rotations, 0
    for rotation in rotations:
        wires |= rotation.axis.support
    table = PauliTable([rotation.axis for rotation in rotations], bits_of(wires))
    lent: dict[int, list[int]] = {}
    for node, parent in batch.tree:
        own = list(bits_of(wires & partition.masks[node]))
        lent.setdefault(parent, []).extend(
            _compressed(table, len(rotations), own, lent.get(node, []))
        )
    own = _compressed(table, len(rotations), [*bits_of(wires & partition.masks[batch.root])], [])
    prepared = len(table.steps)
    for row, rotation in enumerate(rotations):
        start, guests = len(table.steps), table.support(row, lent.get(batch.root, []))
        hosts = table.support(row, own) or [guests.pop()]
        table.fold(row, hosts, guests)
        angle = -rotation.angle if table.negative >> row & 1 else rotation.angle
        table.steps.append((Gate("rz", (angle,)), (hosts[0],)))
        table.undo(start, len(table.steps) - 1)
    table.undo(0, prepared)
    return table.steps


def _compressed(table: PauliTable, rows: int, own: list[int], guests: list[int]) -> list[int]:
    """Fold the rows' parts on these wires onto as few as possible, and give those.

    Guests are copies from other nodes, which last only while gates merely read them.
    """
    own, guests, kept = own.copy(), guests.copy(), []
    row = 0
    while row < rows:
        wires = own + guests
        first, partner = next(_anticommuting(table, rows, wires), (row, None))
        row += partner is None
        others = table.support(first, guests)
        hosts = table.support(first, own) or others[:1]
        if hosts:
            table.fold(first, hosts, (wire for wire in others if wire not in hosts))
            (own if hosts[0] in own else guests).remove(hosts[0])
            kept.append(hosts[0])
            if partner is not None:
                table.clear_beside(partner, hosts[0], own + guests)
    return kept


def _anticommuting(table: PauliTable, rows: int, wires: list[int]) -> Iterator[tuple[int, int]]:
    for row in range(rows):
        partners = 0
        for wire in wires:
            x, z = table.letter(row, wire)
            partners ^= x * table.z[wire] ^ z * table.x[wire]
        if partners:
            yield row, next(bits_of(partners))
