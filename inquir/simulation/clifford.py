"""Clifford gates and programs, in Stim's terms."""

from collections import Counter
from collections.abc import Hashable, Iterable, Sequence
from functools import cache, lru_cache
from typing import cast

import stim

from inquir.errors import InputError
from inquir.flat import instructions as ins
from inquir.flat.instructions import Instruction
from inquir.gates.matrices import IDENTITY, TOLERANCE, Matrix, magnified, matrix, product
from inquir.gates.synthesis import elementary_steps
from inquir.gates.table import Gate, H, S
from inquir.machine.model import Pool
from inquir.simulation.parities import Parities, Parity

_TWO_QUBIT = {"x": "CX", "z": "CZ", "swap": "SWAP"}
StimStep = tuple[str, tuple[int, ...]]


@cache
def one_qubit_cliffords() -> dict[str, Matrix]:
    """All 24, by Stim's names."""
    gates = stim.gate_data().values()
    names = {str(g.tableau): g.name for g in gates if g.is_unitary and g.is_single_qubit_gate}
    names[str(stim.Tableau(1))] = "I"
    found, pending = {}, [(stim.Tableau(1), IDENTITY)]
    for tableau, unitary in pending:
        if (name := names[str(tableau)]) not in found:
            found[name] = unitary
            for gate in (H, S):
                step = stim.Tableau.from_named_gate(gate.base.upper())
                pending.append((tableau.then(step), product(matrix(gate), unitary)))
    return found


def _one_qubit_name(gate: Gate) -> str | None:
    ours = matrix(magnified(gate))
    for name, theirs in one_qubit_cliffords().items():
        phase = sum(a * b.conjugate() for a, b in zip(ours, theirs)) / 2
        if all(abs(a - phase * b) < TOLERANCE for a, b in zip(ours, theirs)):
            return name
    return None


@lru_cache(maxsize=1 << 12)
def stim_steps(gate: Gate) -> tuple[StimStep, ...] | None:
    """The gate in Stim's gates, or None if it is not a Clifford gate."""
    steps = []
    for part, wires in elementary_steps(gate):
        name = _TWO_QUBIT[part.base] if len(wires) == 2 else _one_qubit_name(part)
        if name is None:
            return None
        steps.append((name, wires))
    return tuple(steps)


def all_clifford(gates: Iterable[Gate]) -> bool:
    return all(stim_steps(gate) is not None for gate in gates)


def places_of(value: Parity) -> tuple[int, ...]:
    """The terms of an xor of places in the measurement record."""
    return cast(tuple[int, ...], value.terms)


class ConditionError(InputError):
    """Stim cannot follow a condition."""


class StimWriter:
    """One Stim circuit, with every condition as feedback from the measurement record."""

    def __init__(self, inputs: dict[str, int] | None = None, first_wire: int = 0) -> None:
        """`inputs` are wires that already hold named qubits; new ones start at `first_wire`."""
        self.lines: list[str] = []
        self.outputs: dict[str, int] = {}
        self.width = first_wire
        self._inputs = inputs or {}
        self._wire: dict[Hashable, int] = {}
        self._spare: dict[Pool | None, list[int]] = {}
        self.pool_of: dict[int, Pool] = {}
        self._parities, self._records = Parities(), dict[Hashable, Parity]()
        """Each outcome as an xor of places in the measurement record."""
        self._measured = 0
        self._bits: dict[str, Hashable] = {}

    def _allocate(self, qubit: Hashable, pool: Pool) -> int:
        spare = self._spare.setdefault(pool, [])
        wire = self._wire[qubit] = spare.pop() if spare else self.width
        self.width, self.pool_of[wire] = max(self.width, wire + 1), pool
        self.lines.append(f"R {wire}")
        return wire

    def write(self, actions: Iterable[Instruction]) -> "StimWriter":
        for action in actions:
            match action:
                case ins.Apply(gate, qubits, condition):
                    self._gate(gate, [self._wire[qubit] for qubit in qubits], condition)
                case ins.Init(_, (qubit,), str(slot)) if slot in self._inputs:
                    self._wire[qubit] = self._inputs[slot]
                case ins.Init(pool, (qubit,)):
                    self._allocate(qubit, pool)
                case ins.Pair():
                    a, b = map(self._allocate, action.qubits, action.pools)
                    self.lines += [f"H {a}", f"CX {a} {b}"]
                case ins.Depolarise(chance, qubits):
                    wires = " ".join(str(self._wire[qubit]) for qubit in qubits)
                    self.lines.append(f"DEPOLARIZE{len(qubits)}({chance!r}) {wires}")
                case ins.Measure((qubit,), result, condition, error):
                    if condition:
                        raise ConditionError("Stim has no measurement or reset under a condition")
                    self._records[result] = self.measure(self._wire[qubit], error)
                case ins.Logic(operator, bits, result):
                    self._parities.note(result, operator, bits)
                case ins.Free((qubit,)):
                    wire = self._wire.pop(qubit)
                    self._spare.setdefault(self.pool_of.get(wire), []).append(wire)
                case ins.Output(slot, (qubit,)):
                    self.outputs[slot] = self._wire[qubit]
                case ins.Output(slot, _, (bit,)):
                    self._bits[slot] = bit
        return self

    def _gate(self, gate: Gate, wires: list[int], condition: Sequence[Hashable]) -> None:
        steps = stim_steps(gate)
        if steps is None:
            raise InputError(f"Stim takes only Clifford gates, and '{gate.name}' here is not one")
        if condition and self._parities.of(condition[0]) == ((), 0):
            return
        if not condition or self._parities.of(condition[0]) == ((), 1):
            self.lines += [f"{name} {' '.join(str(wires[w]) for w in on)}" for name, on in steps]
        elif len(steps) == 1 and steps[0][0] in ("X", "Y", "Z"):
            self._feedback(steps[0][0], wires[0], self._recorded(condition[0]))
        elif steps != (("I", (0,)),):
            raise ConditionError(
                f"Stim takes only Pauli gates under a condition, not '{gate.name}'"
            )

    def measure(self, wire: int, error: float = 0) -> Parity:
        self.lines.append(f"M({error!r}) {wire}" if error else f"M {wire}")
        self._measured += 1
        return Parity((self._measured - 1,), 0)

    def _recorded(self, bit: Hashable) -> Parity:
        terms, constant = self._parities.of(bit)
        if not all(term in self._records for term in terms):
            raise ConditionError(
                "Stim takes only conditions and outputs that are an xor of outcomes"
            )
        values = [self._records[term] for term in terms]
        times = Counter(place for value in values for place in value.terms)
        constant ^= sum(value.constant for value in values) % 2
        return Parity(tuple([place for place in times if times[place] % 2]), constant)

    def _feedback(self, pauli: str, wire: int, value: Parity) -> None:
        for place in places_of(value):
            self.lines.append(f"C{pauli} rec[{place - self._measured}] {wire}")
        if value.constant:
            self.lines.append(f"{pauli} {wire}")

    def load_bits(self, slots: Sequence[str]) -> list[int]:
        """Puts each of these output bits on a new wire; one that is never output is 0."""
        wires = list(range(self.width, self.width + len(slots)))
        self.width += len(slots)
        for slot, wire in zip(slots, wires):
            if slot in self._bits:
                self._feedback("X", wire, self._recorded(self._bits[slot]))
        return wires

    def circuit(self) -> stim.Circuit:
        return stim.Circuit("\n".join(self.lines))
