"""Takes the final measurements out of a run, so that the states before them can be compared."""

from collections.abc import Collection
from functools import reduce

from inquir.algebra.boolean import Operator
from inquir.flat import instructions as ins
from inquir.flat.instructions import Instruction
from inquir.flat.writer import Numbering, Writer
from inquir.gates.table import SWAP, X, Y, gate_roles
from inquir.simulation.recording import outputs_in

Readout = tuple[str, frozenset[str]]
"""An output qubit that ends up measured, and the output bits that hold its value."""


_LINEAR = (Operator.XOR, Operator.NOT, Operator.COPY)


class FinalMeasurements:
    """Finds the final measurements of a run.

    A measurement is final if its qubit meets only flips, phases and swaps before it is output, and
    its outcome only goes into output bits, perhaps after an xor with earlier outcomes.
    """

    def __init__(self, actions: list[Instruction]) -> None:
        self._actions = actions
        self._flips: dict[int, list[tuple[int, ...]]] = {}
        """For each measurement, the conditions of the X gates that follow it."""
        held: dict[int, int] = {}
        """For each qubit, the outcome that it still holds, or 0."""
        sources: dict[int, frozenset[int]] = {}
        """For each bit, the outcomes that it is the xor of."""
        outputs: dict[str, frozenset[int]] = {}
        ends: dict[int, str] = {}
        used: set[int] = set()
        """The outcomes that steer something, and so cannot be final."""
        for action in actions:
            qubits, gate = action.qubits, action.gate
            read = [sources.get(bit, frozenset()) for bit in action.bits]
            if type(action) is ins.Output and read:
                outputs[action.slot] = read[0]
            elif type(action) is ins.Logic and action.operator in _LINEAR:
                sources[action.result] = reduce(frozenset.__xor__, read)
            else:
                used.update(*read)
            before = [held.pop(qubit, 0) for qubit in qubits]
            if type(action) is ins.Measure and not read:
                held[qubits[0]], sources[action.result] = action.result, frozenset([action.result])
            elif type(action) is ins.Output and any(before):
                ends[before[0]] = action.slot
            elif action.plain_gate == SWAP:
                held.update(zip(qubits, reversed(before)))
            elif gate in (X, Y):
                held[qubits[0]] = before[0]
                self._flips.setdefault(before[0], []).append(action.bits)
            elif gate and gate_roles(gate) == ("z",):
                held[qubits[0]] = before[0]
        used.update(*(several for several in outputs.values() if len(several) > 1))
        self.found: dict[Readout, int] = {
            (slot, frozenset(bit for bit in outputs if outcome in outputs[bit])): outcome
            for outcome, slot in ends.items()
            if outcome not in used
        }

    def without(self, readouts: Collection[Readout]) -> list[Instruction]:
        """The run without these measurements.

        Each of their output bits then says whether it differs from the value of its qubit.
        """
        outcomes = {self.found[readout] for readout in readouts}
        out = Writer(Numbering(bits=1 + max((a.result for a in self._actions), default=0)))
        out.code = [
            ins.Logic(Operator.ZERO, (), action.result) if action.result in outcomes else action
            for action in self._actions
        ]
        latest = outputs_in(out.code, quantum=False)
        for readout in sorted(readouts, key=lambda readout: readout[0]):
            for slot in sorted(readout[1]):
                value = latest[slot]
                for condition in self._flips.get(self.found[readout], ()):
                    value = out.logic(
                        Operator.XOR if condition else Operator.NOT, value, *condition
                    )
                out.add(ins.Output(slot, (), (value,)))
        return out.code
