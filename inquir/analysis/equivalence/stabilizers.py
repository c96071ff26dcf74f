"""Compares two Clifford channels exactly, on all inputs and outcomes at once.

With each input entangled with a reference qubit, a channel leaves a mixed stabilizer state on
the references, the outputs and the output bits, and that state determines the channel. It is
any one run's state, smeared by a group of Paulis; Stim's random frames sample that group.
"""

from collections.abc import Sequence

import numpy as np
import stim

from inquir.algebra.gf2 import Span, null_space
from inquir.flat.instructions import Instruction
from inquir.simulation.clifford import StimWriter

_SPARE_SAMPLES = 64
"""Samples beyond the group's largest dimension; they miss part of it with chance 2^-64."""


class _Channel:
    """The state that a run leaves: the `group` of Paulis that smear it, and one run's signs."""

    def __init__(
        self, actions: list[Instruction], qubits: Sequence[str], bits: Sequence[str], seed: int
    ) -> None:
        count = len(qubits)
        writer = StimWriter({slot: count + n for n, slot in enumerate(qubits)}, 2 * count)
        writer.lines += [f"H {n}\nCX {n} {count + n}" for n in range(count)]
        loaded = writer.write(actions).load_bits(bits)
        self._wires = [*range(count), *(writer.outputs[slot] for slot in qubits), *loaded]
        self._width, circuit = max(1, writer.width), writer.circuit()

        samples = 2 * len(self._wires) + _SPARE_SAMPLES
        frames = stim.FlipSimulator(batch_size=samples, num_qubits=self._width, seed=seed)
        frames.do(circuit)
        group = Span()
        for frame in frames.peek_pauli_flips():
            halves = np.concatenate([half[self._wires] for half in frame.to_numpy()])
            group.add(int.from_bytes(np.packbits(halves, bitorder="little").tobytes(), "little"))
        self.group = group.canonical()
        self._run = stim.TableauSimulator(seed=seed)
        self._run.do(circuit)

    def stabilizers(self) -> list[int]:
        """A basis of the Paulis that commute with the whole group, as Z bits and then X bits."""
        return null_space(self.group, 2 * len(self._wires))

    def sign(self, stabilizer: int) -> int:
        count = len(self._wires)
        packed = np.frombuffer(stabilizer.to_bytes(count // 4 + 1, "little"), np.uint8)
        both = np.unpackbits(packed, bitorder="little").astype(bool)
        xs, zs = np.zeros(self._width, bool), np.zeros(self._width, bool)
        zs[self._wires], xs[self._wires] = both[:count], both[count : 2 * count]
        pauli = stim.PauliString.from_numpy(xs=xs, zs=zs)
        return int(self._run.peek_observable_expectation(pauli))


def difference(
    first: list[Instruction],
    second: list[Instruction],
    qubits: Sequence[str],
    bits: Sequence[str],
    seed: int,
) -> str | None:
    """An observable that tells the two apart, in words, if there is one.

    Raises `InputError` if either is not a Clifford circuit with Pauli feedback.
    """
    ours, theirs = (_Channel(actions, qubits, bits, seed % 2**64) for actions in (first, second))
    if ours.group == theirs.group:
        differing = [s for s in ours.stabilizers() if ours.sign(s) != theirs.sign(s)]
    else:
        differing = [
            stabilizer
            for one, other in ((ours, theirs), (theirs, ours))
            for stabilizer in one.stabilizers()
            if any((stabilizer & row).bit_count() & 1 for row in other.group.values())
        ]
    if not differing:
        return None
    shortest, slots = min(differing, key=int.bit_count), [*qubits, *qubits, *bits]
    letters = [
        "IZXY"[shortest >> n & 1 | (shortest >> n + len(slots) & 1) << 1] for n in range(len(slots))
    ]
    inputs, outputs = (
        " ".join(f"{letters[n]}({slots[n]})" for n in wires if letters[n] != "I")
        for wires in (range(len(qubits)), range(len(qubits), len(slots)))
    )
    where = f"some eigenstate of {inputs}" if inputs else "some basis state"
    return f"the mean of {outputs} differs when the input is {where}"
