"""Proves a program in two steps, through its circuit with the Toffolis spelled plainly.

A sum over paths can lose its way in another gate set. The optimiser suggests the plain spelling,
but is not trusted: Pauli rotations must prove it the same as the circuit.
"""

from collections.abc import Hashable, Sequence

from inquir.analysis.equivalence import paths, rotations
from inquir.analysis.equivalence.proof import NoProofError
from inquir.planning.decomposition import decomposed
from inquir.planning.items import Item, Listing
from inquir.planning.rewriting.rewrites import with_plain_toffolis
from inquir.simulation.actions import Action


def prove(program: list[Action], circuit: list[Action], slots: Sequence[str]) -> None:
    try:
        paths.prove(program, circuit, slots)
    except NoProofError:
        plain = _plainly(circuit)
        if _two_qubit_gates(plain) >= _two_qubit_gates(circuit):
            raise
        paths.prove(program, plain, slots)
        rotations.prove(plain, circuit, slots)


def _two_qubit_gates(actions: list[Action]) -> int:
    return sum(len(action.qubits) == 2 for action in actions)


def _plainly(circuit: list[Action]) -> list[Action]:
    wire: dict[Hashable, int] = {}
    items = []
    for origin, action in enumerate(circuit):
        wires = tuple(wire.setdefault(qubit, len(wire)) for qubit in action.qubits)
        is_plain = action.kind == "gate" and not action.bits
        items.append(
            Item("gate", wires, action.gate, origin)
            if is_plain
            else Item("other", wires, None, origin)
        )
    listing = Listing(decomposed(items, keep_controls=True), [None] * len(wire))
    qubits = list(wire)
    return [
        Action("gate", tuple(qubits[w] for w in item.wires), gate=item.gate)
        if item.gate
        else circuit[item.origin]
        for item in with_plain_toffolis(listing)
    ]
