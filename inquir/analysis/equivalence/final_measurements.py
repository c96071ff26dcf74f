"""Takes the final measurements out of a run, so that the states before them can be compared."""

from collections.abc import Collection, Hashable

from inquir.gates.table import SWAP, X, Y, gate_roles
from inquir.simulation.actions import Action

Readout = tuple[str, frozenset[str]]
"""An output qubit that ends up measured, and the output bits that hold its value."""


class FinalMeasurements:
    """A measurement is final if its qubit meets only flips, phases and swaps before it is output,
    and its outcome only goes into output bits, perhaps after an xor with earlier outcomes."""

    def __init__(self, actions: list[Action]) -> None:
        self._actions = actions
        self._flips: dict[Hashable, list[tuple[Hashable, ...]]] = {}
        """For each measurement, the conditions of the X gates that follow it."""
        held: dict[Hashable, Hashable] = {}
        sources: dict[Hashable, frozenset[Hashable]] = {}
        outputs: dict[str, frozenset[Hashable]] = {}
        ends: dict[Hashable, str] = {}
        used: set[Hashable] = set()
        for kind, qubits, bits, result, gate, operator, slot, _ in actions:
            read = [sources.get(bit, frozenset()) for bit in bits]
            if kind == "bit":
                outputs[slot] = read[0]
            elif kind == "logic" and operator in ("^", "!", "="):
                sources[result] = read[0] ^ read[1] if operator == "^" else read[0]
            else:
                used.update(*read)
            before = [held.pop(qubit, None) for qubit in qubits]
            if kind == "measure" and not bits:
                held[qubits[0]], sources[result] = result, frozenset([result])
            elif kind == "qubit" and before[0] is not None:
                ends[before[0]] = slot
            elif kind == "gate" and gate == SWAP and not bits:
                held.update(zip(qubits, reversed(before)))
            elif kind == "gate" and gate in (X, Y):
                held[qubits[0]] = before[0]
                self._flips.setdefault(before[0], []).append(bits)
            elif kind == "gate" and gate_roles(gate) == ("z",):
                held[qubits[0]] = before[0]
        used.update(*(several for several in outputs.values() if len(several) > 1))
        self.found: dict[Readout, Hashable] = {
            (slot, frozenset(bit for bit in outputs if outcome in outputs[bit])): outcome
            for outcome, slot in ends.items()
            if outcome not in used
        }

    def without(self, readouts: Collection[Readout]) -> list[Action]:
        """The run without these. Each of their bits then says whether it differs from its qubit."""
        outcomes = {self.found[readout] for readout in readouts}
        actions = [
            Action("logic", result=action.result, operator=0)
            if action.kind == "measure" and action.result in outcomes
            else action
            for action in self._actions
        ]
        latest = {action.slot: action.bits[0] for action in actions if action.kind == "bit"}
        for readout in sorted(readouts, key=lambda readout: readout[0]):
            for slot in sorted(readout[1]):
                value = latest[slot]
                for index, condition in enumerate(self._flips.get(self.found[readout], ())):
                    operator, flipped = "^" if condition else "!", ("flipped", slot, index)
                    actions.append(
                        Action("logic", (), (value, *condition), flipped, operator=operator)
                    )
                    value = flipped
                actions.append(Action("bit", bits=(value,), slot=slot))
        return actions
