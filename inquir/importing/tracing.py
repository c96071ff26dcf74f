"""Works out where the original circuit's qubits start and end, and which bits are its own."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from inquir.flat import instructions as ins
from inquir.flat.instructions import Instruction, Loop, walk
from inquir.gates.table import CX, SWAP, H
from inquir.importing.pairs import crosses_nodes
from inquir.importing.places import Wires
from inquir.targets.one_circuit import bits_behind


def data_wires(code: Sequence[Instruction], wires: Wires) -> list[list[int]]:
    """Guesses at the wires that start with a qubit of the circuit, the likeliest first.

    Those are all that are used, but for one that starts as half of a pair, and one that a qubit is
    teleported to: it is reset and then swapped, or its first gate swaps it with a half. The
    export's names overrule that. A circuit with no corrections likely has no protocols, so there
    only a reset makes a wire a half.
    """
    first: dict[int, Instruction] = {}
    used, was_reset, halves, homes = set[int](), set[int](), set[int](), set[int]()
    for step in (s for s in walk(code) if not isinstance(s, ins.Declare | ins.Barrier)):
        if step.gate == SWAP and halves.intersection(step.qubits):
            homes.update(w for w in step.qubits if w not in used and wires.kinds[w] is None)
        if crosses_nodes(step, wires):
            halves.update(step.qubits)
        elif not step.gate:
            halves.difference_update(step.qubits)
        used.update(step.qubits)
        if type(step) is ins.Reset:
            was_reset.update(wire for wire in step.qubits if wire not in first)
        elif step.qubits[1:] or not step.gate:
            first.update((wire, step) for wire in step.qubits if wire not in first)

    def is_data(wire: int, has_protocols: bool) -> bool:
        kind, step = wires.kinds[wire], first.get(wire)
        if kind in ("comm", "scratch") or (kind == "node" and wire in was_reset):
            return False
        if step is None:
            return True
        if crosses_nodes(step, wires):
            return wire not in was_reset and (kind is not None or not has_protocols)
        return not (step.gate == SWAP and wire in was_reset)

    has_corrections = any(step.gate and step.bits for step in walk(code))
    return [
        [wire for wire in sorted(among) if is_data(wire, has_protocols)]
        for has_protocols in (has_corrections, True)
        for among in (used - homes, used)
    ]


class Trace(NamedTuple):
    ends: dict[str, int]
    protocol_bits: set[int]
    """The outcomes that steer a gate, and come from a wire that holds no qubit of the circuit."""


def traced(
    code: Sequence[Instruction], starts: Mapping[str, int], ends: Mapping[str, int]
) -> Trace:
    """Follows each qubit through teleports and swaps into idle wires. Stated `ends` overrule that.

    A CX onto half of a pair makes the other half a linked copy. A qubit that has a copy, and is
    measured after an H, lives on in that copy. That covers teleportation in both of its usual
    forms. A CX the other way makes a copy in the X basis, which needs no H.
    A swap of two of the circuit's qubits is taken as the circuit's own gate.
    """
    holders = {slot: [wire] for slot, wire in starts.items()}
    held = {wire: slot for slot, wire in starts.items()}
    partner: dict[int, int] = {}
    last: dict[int, Instruction] = {}
    outcomes: set[int] = set()
    needs_h: dict[str, bool] = {}
    """For each qubit that has been copied, whether its latest copy is in the Z basis."""

    def copy(wire: int, far: int, *, in_z: bool) -> None:
        held[far], needs_h[held[wire]] = held[wire], in_z
        holders[held[wire]].append(far)

    def leave(wire: int) -> None:
        if len(holders.get(held.get(wire, ""), ())) > 1:
            holders[held.pop(wire)].remove(wire)

    for step in (step for step in walk(code) if step.qubits):
        a, b = step.qubits[0], step.qubits[-1]
        if type(step) is ins.Pair:
            leave(a)
            leave(b)
            partner |= {a: b, b: a}
        elif step.plain_gate == SWAP and not (a in held and b in held):
            other = {a: b, b: a}
            partner = {other.get(x, x): other.get(y, y) for x, y in partner.items()}
            for old, slot in [(wire, held.pop(wire)) for wire in other if wire in held]:
                held[other[old]] = slot
                holders[slot][holders[slot].index(old)] = other[old]
        elif step.plain_gate == CX and b in partner and (a in partner or a in held):
            partner.pop(far := partner.pop(b), None)
            if a in held and far not in held:
                copy(a, far, in_z=True)
            elif (near := partner.pop(a, None)) is not None:  # an entanglement swap
                partner |= {near: far, far: near}
        elif step.plain_gate == CX and b in held and a in partner and partner[a] not in held:
            partner.pop(far := partner.pop(a), None)
            copy(b, far, in_z=False)
        elif type(step) is ins.Measure:
            partner.pop(partner.pop(a, -1), None)
            if (a in last and last[a].plain_gate == H) or not needs_h.get(held.get(a, ""), True):
                leave(a)
            outcomes.update(() if a in held else step.written)
        last.update(dict.fromkeys(() if step.gate and step.bits else step.qubits, step))
    found = {slot: wires[0] for slot, wires in holders.items()} | dict(ends)
    outcomes.update(bit for wire in last.keys() - found.values() for bit in last[wire].written)
    outcomes &= bits_behind(code, (bit for step in walk(code) if step.gate for bit in step.bits))
    for loop in reversed([step for step in walk(code) if type(step) is Loop]):
        outcomes.update([end.result for end in loop.ends if outcomes.intersection(end.bits)])
    return Trace(found, outcomes)
