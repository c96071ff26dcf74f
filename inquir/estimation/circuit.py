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
    ancillas: list[int] = []
    items = with_stretches(given.items, lambda stretch: _rewritten(stretch, given.width, ancillas))
    width = given.width + len(ancillas)
    declared = [ins.Declare(qubit.slot, qubit.qubits) for qubit in given.declared]
    declared += (ins.Declare(f"ancilla.[{w}]", (w,)) for w in range(given.width, width))
    ends = {wire: wire for wire in range(width)} | given.ends
    return Listing(items, [None] * width, set(), ends, declared)


def _rewritten(items: Iterable[Instruction], width: int, ancillas: list[int]) -> list[Instruction]:
    """A gate takes its ancillas from the end of the list, which grows as needed."""
    result: list[Instruction] = []
    for item in items:
        if type(item) is ins.Block:
            result += _rewritten(item.parts, width, ancillas)
        elif type(item) is ins.Measure:
            result.append(readout := item.changed())
            readout.origin = Priced(READOUT, item.position)
        elif item.gate is None or (item.gate.is_elementary and item.gate.base != "u"):
            result.append(item)
        else:
            parts = _recipe(item.gate)
            count = max([0, *(max(on) + 1 - len(item.qubits) for _, on in parts)])
            ancillas[:0] = range(width + count - 1, width + len(ancillas) - 1, -1)
            wires = (*item.qubits, *[ancillas.pop() for _ in range(count)])
            ancillas += wires[len(item.qubits) :]  # the last of them is the first to be free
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
        # A tree of Toffoli gates gathers the controls into ancillas, and is then undone.
        paired = gate.controls // 2 * 2
        tree, held, odd = list[Step](), [*wires[:paired]], [*wires[paired : gate.controls]]
        while len(held + odd) > 1 + is_pauli:
            first, second, *held = held + odd if len(held) == 1 else held
            odd = [] if second in odd else odd
            tree.append((CCX, (first, second, ancilla)))
            held, ancilla = [*held, ancilla], ancilla + 1
        rest = (*held, *odd, *wires[gate.controls :])
        yield from tree
        yield from _priced_gates(gate.controlled(-len(tree)), rest, ancilla)
        yield from reversed(tree)
    elif gate.base == "u" and not gate.controls:
        yield from ((Gate(f"r{axis}", (angle,)), wires) for axis, angle in euler_turns(gate))
    elif is_pauli or gate.is_elementary:
        yield gate, wires
    elif gate.base == "p":  # it is symmetric, and this way round it has Microsoft's layers
        yield from to_elementary(gate, wires[::-1])
    else:
        for part, on in to_controlled(gate, wires):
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


def in_given_order(listing: Listing) -> Listing:
    """Keeps the planner from reordering gates that commute, which would add layers of rotations.

    A barrier on one qubit does that, and still lets a copy of the qubit serve several gates.
    """

    def fenced(items: list[Instruction]) -> list[Instruction]:
        wires = (item.qubits if len(item.qubits) > 1 else () for item in items)
        fences = ([ins.Barrier((wire,)) for wire in each] for each in wires)
        return [step for item, after in zip(items, fences) for step in (item, *after)]

    return listing.with_items(with_stretches(listing.items, fenced))
