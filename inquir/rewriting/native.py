"""Writes a straight run of one node's instructions in its native gates.

The run is read as CZ gates between one-qubit matrices, which merges the gates on each qubit. A swap
is absorbed into the gates beside it on the same pair, and each CZ becomes the best gate that its
coupling has.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache
from math import pi, prod
from typing import NamedTuple

from inquir.errors import MachineError
from inquir.flat import instructions as ins
from inquir.flat.instructions import Instruction, Qubits
from inquir.gates import weyl
from inquir.gates.matrices import IDENTITY, Matrix, adjoint, matrix, phase_matrix, product
from inquir.gates.native import basis_of, pulses, spelled
from inquir.gates.table import CX, CZ, ECR, SWAP, SX, Gate, H, S, X, Z, unfolded
from inquir.machine.node import Node
from inquir.rewriting.couplings import Pending, as_couplings
from inquir.rewriting.pair_runs import is_entangling_twice, is_one_block, shortened

_UNDRESSED: dict[Gate, tuple[weyl.Layer, weyl.Layer]] = {
    CZ: ((IDENTITY, IDENTITY), (IDENTITY, IDENTITY)),
    CX: ((IDENTITY, matrix(H)), (IDENTITY, matrix(H))),
    ECR: ((adjoint(matrix(S)), product(adjoint(matrix(SX)), matrix(H))), (matrix(X), matrix(H))),
}
"""The gates before and after each native gate that make it a CZ."""
_PASSING = [
    (product(phase_matrix(turns * pi / 2), matrix(X) if flips else IDENTITY), flips)
    for flips in (False, True)
    for turns in range(4)
]
"""The Clifford gates that pass a CZ. One that flips its qubit leaves a Z on the other."""
_Z = matrix(Z)
_NEGLIGIBLE_ERROR = 1e-12


class _Way(NamedTuple):
    """One way to do a CZ, with the less the better first."""

    faults: float
    pulses: int
    is_reversed: bool
    gate: Gate
    qubits: Qubits
    passing: tuple[tuple[Matrix, bool], ...]


class NativeWriter:
    def __init__(
        self, node: Node, sites: Callable[[Qubits], Sequence[int]], has_pairs: bool
    ) -> None:
        """`sites` gives those of some qubits, or none where they are not known."""
        assert node.gates is not None
        self._node, self._sites = node, sites
        # A run that a qubit only controls may be on a copy of that qubit. New gates in other bases
        # would hide from the proof that it stays a copy.
        self._tests = (is_one_block, is_entangling_twice) if has_pairs else (is_one_block,)
        self._basis = basis_of(node.gates, needs_pairs=node.num_of_qubits > 1)
        self._pulse = Gate("rx", (pi / 2,)) if self._basis.turns_freely else SX

    def written(self, run: Sequence[Instruction]) -> list[Instruction]:
        """Every gate is applied by the end of the run."""
        if not (touched := {qubit: step for step in run for qubit in step.qubits}):
            return list(run)
        end = ins.Barrier(tuple(touched))
        couplings = as_couplings([*_as_cx_and_cz(run), end], 0)
        code, carried = list[Instruction](), Pending()
        for coupling in shortened(couplings, *self._tests):
            wires, before, angle, item = coupling
            before = tuple(map(product, before, carried.take(wires)))
            if item is None:
                continue
            if coupling.is_pair:
                code += self._cz(item, wires, before, carried)
                continue
            for wire, gate in zip(wires, before) if type(item) is not ins.Free else ():
                code += self._single(touched[wire] if item is end else item, gate, wire)
            if angle is not None:
                code.append(ins.Apply(Gate("rz", (angle,)), wires, origin=item.origin))
            elif type(item) is ins.Apply:  # each part of a conditional gate has its condition
                parts = self.written([item.changed(bits=())])
                code += (part.changed(bits=item.bits) for part in parts)
            elif item is not end:
                code.append(item)
        return code

    def _single(self, cause: Instruction, unitary: Matrix, qubit: int) -> list[Instruction]:
        gates = () if unitary is IDENTITY else spelled(unitary, self._basis.turns_freely)
        return [ins.Apply(gate, (qubit,), origin=cause.origin) for gate in gates]

    def _cz(
        self, cause: Instruction, wires: Qubits, before: Sequence[Matrix], carried: Pending
    ) -> Iterator[Instruction]:
        waiting = dict(zip(wires, before))
        way = min(self._ways(cause, wires, waiting), key=lambda way: way[:3])
        for at, (qubit, (passing, _)) in enumerate(zip(way.qubits, way.passing)):
            into, out_of = (layer[at] for layer in _UNDRESSED[way.gate])
            left = product(into, product(adjoint(passing), waiting[qubit]))
            yield from self._single(cause, left, qubit)
            carried[qubit] = product(
                passing, product(_Z, out_of) if way.passing[1 - at][1] else out_of
            )
        yield ins.Apply(way.gate, way.qubits, origin=cause.origin)

    def _ways(self, cause: Instruction, wires: Qubits, waiting: dict[int, Matrix]) -> list[_Way]:
        node, found = self._node, []
        for qubits in (wires, wires[::-1]):
            sites = self._sites(qubits)
            if not sites and (
                node.directed or (len(self._basis.two_qubit) > 1 and node.coupling_keys)
            ):
                doubt = "a branch decides the site of a qubit here, and so which gate it needs"
                raise MachineError(f"{doubt}; move the gate into the branch", cause.position)
            for gate in (gate for gate in self._basis.two_qubit if not node.refusal(gate, sites)):
                counts, passing = zip(
                    *(
                        _fewest_pulses(into, waiting[qubit], self._basis.turns_freely)
                        for into, qubit in zip(_UNDRESSED[gate][0], qubits)
                    )
                )
                chance = node.error_free(gate, sites)[0] * prod(
                    node.error_free(self._pulse, sites[at : at + 1])[0] ** count
                    for at, count in enumerate(counts)
                )
                faults = round((1 - chance) / _NEGLIGIBLE_ERROR)
                found.append(_Way(faults, sum(counts), qubits != wires, gate, qubits, passing))
        if not found:
            a, b = self._sites(wires)
            raise MachineError(f"no native gate joins sites {a} and {b}", cause.position)
        return found


@lru_cache(maxsize=1 << 14)
def _fewest_pulses(
    into: Matrix, gate: Matrix, turns_freely: bool
) -> tuple[int, tuple[Matrix, bool]]:
    """Part of the gate before a CZ may as well come after it, where it merges with the next."""
    counts = [pulses(product(into, product(adjoint(p), gate)), turns_freely) for p, _ in _PASSING]
    return min(counts), _PASSING[counts.index(min(counts))]


def _as_cx_and_cz(run: Iterable[Instruction]) -> Iterator[Instruction]:
    for step in run:
        if step.gate == SWAP:
            yield from (step.causing(CX, *step.qubits[::turn]) for turn in (1, -1, 1))
        elif step.gate == ECR:
            yield from (step.causing(gate, *on) for gate, on in unfolded(ECR, step.qubits))
        else:
            yield step
