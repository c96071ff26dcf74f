"""A circuit as the planner takes it: its qubits, called *wires*, and its instructions, *items*."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

from inquir.flat import instructions as ins
from inquir.flat.instructions import NO_ORIGIN, Instruction, Origin, are_alike, walk
from inquir.flat.stretches import with_stretches
from inquir.machine.model import Pool

CLASSICAL = -1
"""A pretend wire that every item touching bits lies on, which keeps those items in order."""


def tracks_of(item: Instruction) -> tuple[int, ...]:
    """The wires along which the item has to keep its place."""
    is_plain = item.plain_gate or type(item) is ins.Block or type(item) is ins.Barrier
    return item.qubits if is_plain else (*item.qubits, CLASSICAL)


@dataclass
class Listing:
    items: list[Instruction]
    start: list[int | None]
    """The node that each wire starts on, where that is already decided."""
    pinned: set[int] = field(default_factory=set)
    ends: dict[int, int] = field(default_factory=dict)
    """For each qubit with an explicit output, the wire that it ends on."""
    declared: Sequence[ins.Declare] = ()
    """The circuit's qubits. Any further wires are ancillas, which start and end as 0."""
    end_origins: Mapping[str, Origin] = field(default_factory=dict)
    keeps_distance: bool = False
    """Whether a fault must reach no more qubits than one gate of the circuit acts on.

    Then each wire stays on its node, its gates keep their order, and a copy serves one gate.
    """

    @staticmethod
    def of(code: list[Instruction]) -> "Listing":
        """From a circuit whose qubits are numbered in the order in which they are declared."""
        items, declared, outputs = [], list[ins.Declare](), list[ins.Output]()
        for step in code:
            if type(step) is ins.Declare:
                declared.append(step)
            elif type(step) is ins.Output and step.qubits:
                outputs.append(step)
            else:
                items.append(step)
        wire_of = {qubit.slot: wire for wire, qubit in enumerate(declared)}
        pinned = {wire_of[q.slot] for q in declared if q.home is not None and not q.is_movable}
        ends = {wire_of[output.slot]: output.qubits[0] for output in outputs}
        origins = {output.slot: output.origin for output in outputs}
        return Listing(items, [qubit.home for qubit in declared], pinned, ends, declared, origins)

    def code(self) -> list[Instruction]:
        """The reverse of `of`."""
        declared = [
            qubit.changed(home=home, is_movable=wire not in self.pinned)
            for wire, (qubit, home) in enumerate(zip(self.declared, self.start))
        ]
        ends = ((declared[name].slot, wire) for name, wire in sorted(self.ends.items()))
        outputs = [
            ins.Output(slot, (wire,), origin=self.end_origins.get(slot, NO_ORIGIN))
            for slot, wire in ends
        ]
        return [*declared, *self.items, *outputs]

    @property
    def width(self) -> int:
        return len(self.start)

    def used_wires(self) -> list[int]:
        used, width = set(self.ends), self.width
        for item in walk(self.items):
            if len(used) == width:
                break
            if type(item) is not ins.Barrier:
                used.update(item.qubits)
        return sorted(used)

    def only(self, wires: Sequence[int]) -> "Listing":
        """With just these wires, numbered anew. The others may stand in barriers."""
        number = {wire: n for n, wire in enumerate(wires)}

        def kept(code: list[Instruction]) -> list[Instruction]:
            left = ((step, tuple(filter(number.__contains__, step.qubits))) for step in code)
            return [step.on(on).renamed(number, {}) for step, on in left if on or not step.qubits]

        narrower = Listing.of(with_stretches(self.code(), kept))
        return replace(narrower, keeps_distance=self.keeps_distance)

    def is_like(self, other: "Listing") -> bool:
        is_placed_alike = (self.start, self.ends) == (other.start, other.ends)
        return is_placed_alike and are_alike(self.items, other.items)

    def with_items(self, items: list[Instruction]) -> "Listing":
        """A qubit whose gates have all gone is kept in use by an output."""
        new = replace(self, items=items, ends=self.ends.copy())
        if items != self.items:
            new.ends |= {w: w for w in sorted(set(self.used_wires()).difference(new.used_wires()))}
        return new

    def starting(self, wire: int, qubit: int, node: int) -> Instruction:
        """The step of a plan that puts a wire on a physical qubit."""
        if wire >= len(self.declared):
            return ins.Init(Pool(node), (qubit,))
        given = self.declared[wire]
        return ins.Init(Pool(node, None, given.site), (qubit,), given.slot, origin=given.origin)

    def ending(self, qubits: Mapping[int, int]) -> Iterator[Instruction]:
        """The last steps of a plan, from the physical qubit that each wire ends on."""
        named = {wire: name for name, wire in self.ends.items()}
        for wire, qubit in qubits.items():
            if wire >= len(self.declared):
                yield ins.Free((qubit,))
            else:
                given = self.declared[named.get(wire, wire)]
                yield ins.Output(given.slot, (qubit,), origin=given.origin)
