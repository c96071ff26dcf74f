"""Rewrites a circuit into the gates that have a logical price, with the counts of Microsoft's QDK.

Those are Clifford gates, T, Toffoli gates, and rotations about one axis. Nothing is cancelled or
merged, so the one chip and the modules run the same gates.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache

from inquir import limits
from inquir.dialects.reading import FlatUnit
from inquir.errors import InputError, Position
from inquir.flat import instructions as ins
from inquir.flat.instructions import Instruction, Origin, walk
from inquir.flat.stretches import with_stretches
from inquir.gates.synthesis import to_controlled, to_elementary
from inquir.gates.table import CCX, Gate, Step, Z, euler_turns, unfolded
from inquir.machine.logical import FREE, HALF, READOUT, TOFFOLI, Work, eighths_of, work_of
from inquir.planning.listing import Listing
from inquir.rewriting.blocks import BlockFinder

_LIKE_X = ("id", "x", "y", "z", "h", "swap")
"""Under any controls, each of these is at most one X under controls, among one-qubit gates."""


@dataclass(frozen=True, slots=True)
class Priced(Origin):
    """The origin of an instruction whose work cannot be told from its gate.

    That is a measurement of the circuit, as against one of a protocol, or a rotation, which
    shares the price of its layer. Every pass hands an origin on, so the price reaches the clock.
    """

    work: Work
    at: Position | None

    @property
    def position(self) -> Position | None:
        return self.at


def work_in(step: Instruction) -> Work:
    """What an instruction costs the module that runs it."""
    if type(step.origin) is Priced and (type(step) is ins.Measure or step.gate):
        return step.origin.work
    if type(step) is ins.Share and len(step.qubits) > 3:  # it shares the AND of two qubits
        return TOFFOLI
    return work_of(step.gate) if step.gate else HALF if type(step) is ins.GenEnt else FREE


def logical_circuit(unit: FlatUnit) -> Listing:
    """Every declared qubit keeps its room and is free to be placed. Ancillas are declared last."""
    given = Listing.of(unit.code)
    for foreign in (step for step in walk(given.items) if type(step) is ins.Foreign):
        cause = f"'{foreign.name}' has no logical price; lower it to 'circuit' first"
        raise InputError(cause, foreign.position)
    items = with_stretches(given.items, lambda stretch: _rewritten(stretch, given.width))
    width = max([given.width, *(max(step.qubits) + 1 for step in walk(items) if step.qubits)])
    declared = [ins.Declare(qubit.slot, qubit.qubits) for qubit in given.declared]
    declared += (ins.Declare(f"ancilla.[{w}]", (w,)) for w in range(given.width, width))
    ends = {wire: wire for wire in range(width)} | given.ends
    return Listing(items, [None] * width, set(), ends, declared)


def _rewritten(items: Iterable[Instruction], first_ancilla: int) -> list[Instruction]:
    result: list[Instruction] = []
    for item in items:
        if type(item) is ins.Block:
            result += _rewritten(item.parts, first_ancilla)
        elif type(item) is ins.Measure:
            result.append(readout := item.changed())
            readout.origin = Priced(READOUT, item.position)
        elif item.gate is None or (item.gate.is_elementary and item.gate.base != "u"):
            result.append(item)
        else:
            wires = (*item.qubits, *range(first_ancilla, first_ancilla + len(item.qubits)))
            parts = _recipe(item.gate)
            result += [item.causing(gate, *[wires[w] for w in on]) for gate, on in parts]
            limits.GATES.enforce(len(result), item.position)
    return result


@lru_cache(maxsize=1 << 12)
def _recipe(gate: Gate) -> list[Step]:
    """On the wires 0, 1, 2 and so on. Those past the gate's own are ancillas."""
    parts = unfolded(gate, tuple(range(gate.width)))
    return [step for part, wires in parts for step in _priced_gates(part, wires, gate.width)]


def _priced_gates(gate: Gate, wires: tuple[int, ...], ancilla: int) -> Iterator[Step]:
    if gate.base == "p" and eighths_of(gate.angles[0]) == 4:
        gate = Z.controlled(gate.controls)
    is_pauli = gate.base in ("x", "z")
    if gate.controls > 1 + is_pauli and (is_pauli or gate.base not in _LIKE_X):
        # A ladder of Toffoli gates gathers the controls into an ancilla, and is then undone.
        ladder, held = list[Step](), wires[0]
        for control in wires[1 : gate.controls - is_pauli]:
            ladder.append((CCX, (held, control, ancilla)))
            held, ancilla = ancilla, ancilla + 1
        rest = (held, *wires[len(ladder) + 1 :])
        yield from ladder
        yield from _priced_gates(gate.controlled(-len(ladder)), rest, ancilla)
        yield from reversed(ladder)
    elif gate.base == "u" and not gate.controls:
        yield from ((Gate(f"r{axis}", (angle,)), wires) for axis, angle in euler_turns(gate))
    elif is_pauli or gate.is_elementary:
        yield gate, wires
    else:
        for part, on in (to_elementary if gate.base == "p" else to_controlled)(gate, wires):
            yield from _priced_gates(part, on, ancilla)


def with_blocks(listing: Listing) -> Listing:
    """Groups gates such as CX, Rz, CX, so that either qubit's copy can serve them."""

    def grouped(items: list[Instruction]) -> list[Instruction]:
        result: list[Instruction] = []
        for found in BlockFinder(items):
            if isinstance(found, Instruction):
                result.append(found)
                continue
            parts = [items[index] for index in found.members]
            if len(found.wires) == 2 and set(found.roles) <= {"x", "z"}:
                parts = [ins.Block(found.roles, found.wires, parts, origin=parts[0].origin)]
            result += parts
        return result

    return listing.with_items(with_stretches(listing.items, grouped))
