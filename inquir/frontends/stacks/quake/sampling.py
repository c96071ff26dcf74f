"""A kernel's qubits, and which of their outcomes `cudaq.sample` reports, in what order.

CUDA-Q's simulator collects measurements in a batch. A reset, or a gate on one of its qubits,
discards it. The counts are those of the last batch, or of all qubits if none is left at the end.
"""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import count
from typing import Any

import numpy as np
from xdsl.ir import Block, Operation

from inquir.dialects.functions import op_name
from inquir.dialects.locations import position_of
from inquir.errors import Position, warn
from inquir.frontends.classical.flow import Cell
from inquir.frontends.classical.logic import Signal
from inquir.frontends.stacks.circuits import Circuit, Wires
from inquir.frontends.stacks.values import known, measured_bit, truth


@dataclass(eq=False)
class _Qubit:
    """A qubit of the kernel. Several may take turns on one wire of the circuit."""

    wire: int
    rank: tuple[int, int]
    """Its place in the counts."""
    outcome: Cell
    value: Signal | None = None
    """What measuring it now would give, if that is known without measuring."""


class Sampling:
    def __init__(self, circuit: Circuit, *, is_sampled: bool) -> None:
        """A kernel that returns values is not sampled."""
        self._circuit, self._is_sampled, self._order = circuit, is_sampled, count()
        self._qubits: list[_Qubit] = []
        self._on_wire: dict[int, _Qubit] = {}
        self._batch: dict[_Qubit, None] = {}
        self._spare: list[int] = []
        """Wires that were measured and released. Reusing them keeps a loop's ancillas few."""
        self._hoisting: tuple[Block | None, int] = None, 0
        self._measured: set[_Qubit] = set()
        circuit.undo_with_attempts(self, "_qubits", "_on_wire", "_batch", "_spare")
        circuit.undo_with_attempts(self, "_hoisting", "_measured")

    @contextmanager
    def inside(self, function: Operation) -> Iterator[None]:
        """CUDA-Q allocates a function's own qubits at its start, if it knows all their numbers."""
        entry, outer = function.regions[0].blocks[0], self._hoisting
        is_fixed = not any(op.operands for op in entry.ops if op_name(op) == "quake.alloca")
        self._hoisting = entry if is_fixed else None, next(self._order)
        yield
        self._hoisting = outer

    def allocate(self, size: Any, op: Operation) -> Wires:
        circuit, wanted = self._circuit, int(known(size, "the number of qubits"))
        circuit.refuse_counted_loops()
        reused = [] if circuit.is_modified else self._spare[: max(0, wanted)]
        del self._spare[: len(reused)]
        for wire in reused:
            if self._is_sampled and not circuit.has_branched:
                self._final_value(self._on_wire[wire])
            circuit.reset(wire)
        new = circuit.allocate(wanted - len(reused), position_of(op), is_reset=True).qubits
        for wire in new if circuit.kept else ():
            circuit.reset(wire)
        wires = (*reused, *new)
        start = self._hoisting[1] if op.parent is self._hoisting[0] else next(self._order)
        for wire in wires:
            outcome = Cell(np.asarray(False), born=circuit.age)
            self._on_wire[wire] = _Qubit(wire, (start, next(self._order)), outcome)
            self._qubits.append(self._on_wire[wire])
        return Wires(wires)

    def release(self, wires: Iterable[int]) -> None:
        if self._circuit.guard == 1:
            self._spare += (wire for wire in wires if self._on_wire[wire] in self._measured)

    def note_gate(self, wires: Iterable[int]) -> None:
        for qubit in (self._on_wire[wire] for wire in wires):
            qubit.value = None
            if qubit in self._batch:
                self._batch.clear()

    def measure(self, wire: int) -> Any:
        circuit, qubit = self._circuit, self._on_wire[wire]
        self._change_batch()
        qubit.value = circuit.measure(wire, truth(qubit.outcome.value, "an outcome"))
        self._batch[qubit] = None
        self._measured.add(qubit)
        circuit.write(qubit.outcome, outcome := measured_bit(circuit.logic, qubit.value))
        return outcome

    def reset(self, wire: int) -> None:
        self._change_batch()
        self._circuit.reset(wire)
        self._on_wire[wire].value = 0
        self._batch.clear()

    def _change_batch(self) -> None:
        """Which outcomes are sampled can depend on the number of turns, so each must be read."""
        if self._is_sampled:
            self._circuit.refuse_counted_loops()

    def _final_value(self, qubit: _Qubit) -> Signal:
        if qubit.value is None:
            qubit.value = self._circuit.measure(qubit.wire)
        return qubit.value

    def bits(self, position: Position | None) -> list[Signal]:
        qubits = sorted(self._qubits, key=lambda qubit: qubit.rank)
        measured = [qubit for qubit in qubits if qubit in self._measured]
        if self._circuit.has_branched:  # `cudaq.sample` refuses such a kernel
            return [truth(qubit.outcome.value, "an outcome") for qubit in measured]
        if len(self._batch) < len(measured):
            cause = "as in cudaq.sample, the counts lack outcomes from before a qubit is used again"
            warn(f"{cause}; return them from the kernel to keep them", position)
        return [self._final_value(q) for q in qubits if q in self._batch or not self._batch]
