"""Ends a turn of a loop so that it can be written as `.inq`, which cannot rename a qubit.

There a wire has one name in every turn. So the qubit that holds it at the end of a turn must be
the one that held it at the start, or be made after that one is freed. Local swaps see to that.
"""

from collections import defaultdict
from collections.abc import Sequence

from inquir.flat import instructions as ins
from inquir.flat.instructions import Instruction
from inquir.flat.stretches import swaps_home
from inquir.flat.writer import Writer
from inquir.gates.table import CX, SWAP
from inquir.machine.model import Pool


def in_their_names(
    body: Sequence[Instruction], first: list[int], last: list[int], nodes: list[int], out: Writer
) -> list[int]:
    """Writes what has to follow the body, and gives the qubit that then holds each wire."""
    origin: dict[int, int] = {}
    for entry in (e for step in body if type(step) is ins.Loop for e in step.entries if e.moved):
        origin[entry.moved[0]] = origin.get(entry.qubits[0], entry.qubits[0])  # one name for both
    ends = {origin.get(qubit, qubit): wire for wire, qubit in enumerate(last)}
    owner = {qubit: wire for wire, qubit in enumerate(first)}
    name = {wire: owner[qubit] for qubit, wire in ends.items() if qubit in owner}
    """For each wire, the wire whose name its last qubit has."""
    unused = defaultdict[int, list[int]](list)

    def take_name(wire: int) -> None:
        if names := unused[nodes[wire]]:
            name[wire] = names.pop(names.index(wire) if wire in names else 0)

    for step in body:
        for freed in (origin.get(qubit, qubit) for qubit in step.consumed):
            if freed in owner:
                unused[nodes[owner[freed]]].append(owner[freed])
        for made in step.qubits if type(step) is ins.Init else step.moved:
            if made in ends:
                take_name(ends[made])

    last = last.copy()
    for wire in (wire for wire in range(len(last)) if wire not in name):
        # Every name was taken when its qubit was made, so its node has a qubit to spare.
        old, last[wire] = last[wire], out.numbers.qubit()
        out.add(ins.Init(Pool(nodes[wire]), (last[wire],)))
        out.gate(CX, (old, last[wire]))
        out.gate(CX, (last[wire], old))
        out.free(old)
        take_name(wire)
    homes = [last[wire] for wire in sorted(name, key=name.__getitem__)]
    for qubits in swaps_home(last, homes):
        out.gate(SWAP, qubits)
    return homes
