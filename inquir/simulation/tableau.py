"""A stabilizer state, for Clifford programs whose conditions Stim's samplers cannot express."""

from collections.abc import Collection, Hashable, Sequence
from copy import copy
from typing import Self

import stim

from inquir.gates.table import Gate
from inquir.simulation.clifford import stim_steps


class TableauState:
    """A state in Stim's tableau simulator. `ones` are the inputs that start in 1."""

    prefers_eager_order = True

    def __init__(self, ones: Collection[str] = ()) -> None:
        self._ones = ones
        self._simulator = stim.TableauSimulator(seed=0)
        self._wire: dict[Hashable, int] = {}
        self._spare: list[int] = []

    @property
    def size(self) -> int:
        return len(self._wire) ** 2 // 32

    def copy(self) -> Self:
        twin = copy(self)
        twin._simulator = self._simulator.copy(seed=0)
        twin._wire, twin._spare = self._wire.copy(), self._spare.copy()
        return twin

    def new(self, qubit: Hashable, slot: str | None) -> None:
        wire = self._wire[qubit] = self._spare.pop() if self._spare else len(self._wire)
        self._simulator.do(stim.CircuitInstruction("X" if slot in self._ones else "I", [wire]))

    def gate(self, gate: Gate, qubits: Sequence[Hashable]) -> None:
        for name, on in stim_steps(gate) or ():
            self._simulator.do(stim.CircuitInstruction(name, [self._wire[qubits[w]] for w in on]))

    def chances(self, qubit: Hashable) -> tuple[float, float]:
        expectation: int = self._simulator.peek_z(self._wire[qubit])
        return (1 + expectation) / 2, (1 - expectation) / 2

    def collapse(self, qubit: Hashable, outcome: int) -> None:
        self._simulator.postselect_z(self._wire[qubit], desired_value=bool(outcome))

    def remove(self, qubit: Hashable) -> None:
        self._spare.append(self._wire.pop(qubit))
        self._simulator.reset(self._spare[-1])

    def rename(self, qubit: Hashable, name: Hashable) -> None:
        self._wire[name] = self._wire.pop(qubit)

    def distance(self, other: Self) -> float:
        """0 for the same state, and otherwise 1."""
        aligned, wire = other._simulator.copy(seed=0), other._wire.copy()
        holder = {at: qubit for qubit, at in wire.items()}
        for qubit, goal in self._wire.items():
            if (at := wire[qubit]) != goal:
                aligned.swap(at, goal)
                holder[at] = displaced = holder.get(goal)
                wire[displaced], holder[goal] = at, qubit
        ours = self._simulator.copy(seed=0)
        for simulator in (ours, aligned):
            simulator.set_num_qubits(max(ours.num_qubits, aligned.num_qubits))
        return float(ours.canonical_stabilizers() != aligned.canonical_stabilizers())
