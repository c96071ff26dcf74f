"""Writes a straight run of one node's instructions in its native gates.

The run is read as CZ gates between one-qubit matrices, which merges the gates on each qubit. A swap
is absorbed into the gates beside it on the same pair, and each CZ becomes the best gate that its
coupling has.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache, lru_cache
from itertools import chain
from math import pi
from typing import NamedTuple

from inquir.errors import MachineError
from inquir.flat import instructions as ins
from inquir.flat.instructions import Instruction, Qubits
from inquir.gates import weyl
from inquir.gates.matrices import IDENTITY, Matrix, adjoint, matrix, phase_matrix, product
from inquir.gates.native import FLIPS, basis_of, pulses, spelled
from inquir.gates.paulis import as_rotations
from inquir.gates.table import CX, CZ, ECR, SDG, SWAP, SX, Gate, H, S, X, Z, inverse, unfolded
from inquir.machine.node import Node
from inquir.rewriting.couplings import Pending, as_couplings
from inquir.rewriting.pair_runs import with_short_runs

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
_Z, _SXDG = matrix(Z), inverse(SX)
_AROUND = {"X": (H, H), "Y": (SX, _SXDG), "Z": ()}
"""The gates before and after an Rz that make it a rotation about each axis."""
_NEGLIGIBLE = 1e-12
"""Chances that differ by less than this are a tie."""


class _Way(NamedTuple):
    """One way to do a CZ. Ways are ranked by their first three fields, the less the better."""

    faults: float
    pulses: int
    is_reversed: bool
    gate: Gate
    qubits: Qubits
    passing: tuple[tuple[Matrix, bool], ...]


class NativeWriter:
    def __init__(self, node: Node, sites: Callable[[Qubits], Sequence[int]]) -> None:
        """`sites` gives the sites of some qubits, or nothing where they are not known."""
        assert node.gates is not None
        self._node, self._sites = node, sites
        self._basis = basis_of(node.gates, needs_pairs=node.num_of_qubits > 1)
        self._offered = cache(self._gates_on)
        self._needs_sites = node.directed or any("gates" in own for own in node.own_keys.values())

    def written(self, run: Sequence[Instruction]) -> list[Instruction]:
        """The run in native gates. None is left pending at its end."""
        if not (touched := {qubit: step for step in run for qubit in step.qubits}):
            return list(run)
        end = ins.Barrier(tuple(touched))
        steps = (part for step in _as_cx_and_cz(run) for part in self._under_its_condition(step))
        couplings = as_couplings(with_short_runs([*steps, end], is_reordered=True), 0)
        code, carried = list[Instruction](), Pending()
        for coupling in couplings:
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
            elif item is not end:
                code.append(item)
        return code

    def _under_its_condition(self, step: Instruction) -> Iterator[Instruction]:
        """A conditional gate as native ones with its condition, between changes of basis.

        Those need no condition, so they merge with their neighbours.
        """
        if not (step.gate and step.bits):
            yield step
        elif step.gate.controls:
            yield from self._conditional_cz(step, step.qubits[1:] if step.gate == CX else ())
        elif step.gate == X:
            yield step.causing(FLIPS[self._basis.turns_freely], *step.qubits)
        else:
            for axis, angle in as_rotations(step.gate):
                turns = [ins.Apply(gate, step.qubits, origin=step.origin) for gate in _AROUND[axis]]
                rotation = step.causing(Gate("rz", (angle,)), *step.qubits)
                yield from (*turns[:1], rotation, *turns[1:])

    def _conditional_cz(self, step: Instruction, turned: Qubits) -> Iterator[Instruction]:
        ways = self._ways(step, step.qubits, dict.fromkeys(step.qubits, IDENTITY))
        gate, (first, second) = min(ways, key=lambda way: way[:3])[3:5]
        turned += (second,) * (gate != CZ)
        around = [ins.Apply(H, (qubit,), origin=step.origin) for qubit in turned]
        before = (step.causing(SDG, first), step.causing(_SXDG, second)) if gate == ECR else ()
        yield from around
        yield from chain.from_iterable(map(self._under_its_condition, before))
        yield step.causing(gate, first, second)
        yield from self._under_its_condition(step.causing(X, first)) if gate == ECR else ()
        yield from around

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
        found, turns_freely = [], self._basis.turns_freely
        for qubits in (wires, wires[::-1]):
            if not (sites := tuple(self._sites(qubits))) and self._needs_sites:
                doubt = "a branch decides the site of a qubit here, and so which gate it needs"
                raise MachineError(f"{doubt}; move the gate into the branch", cause.position)
            for gate, chance, (of_first, of_second) in self._offered(sites):
                into = _UNDRESSED[gate][0]
                first, its_rest = _fewest_pulses(into[0], waiting[qubits[0]], turns_freely)
                second, rest = _fewest_pulses(into[1], waiting[qubits[1]], turns_freely)
                faults = round((1 - chance * of_first**first * of_second**second) / _NEGLIGIBLE)
                way = _Way(faults, first + second, qubits != wires, gate, qubits, (its_rest, rest))
                found.append(way)
        if not found:
            a, b = self._sites(wires)
            raise MachineError(f"no native gate joins sites {a} and {b}", cause.position)
        return found

    def _gates_on(self, sites: tuple[int, ...]) -> list[tuple[Gate, float, list[float]]]:
        """The gates on two sites, each with its chance of no fault and that of a pulse on each."""
        node, pulse = self._node, Gate("rx", (pi / 2,)) if self._basis.turns_freely else SX
        of_pulses = [node.error_free(pulse, sites[at : at + 1])[0] for at in (0, 1)]
        # Even a CZ keeps to a coupling's direction, since a device may know it in only that order.
        offered = self._basis.two_qubit if node.runs_this_way(sites) else ()
        gates = (gate for gate in offered if not node.refusal(gate, sites))
        return [(gate, node.error_free(gate, sites)[0], of_pulses) for gate in gates]


@lru_cache(maxsize=1 << 14)
def _fewest_pulses(
    into: Matrix, gate: Matrix, turns_freely: bool
) -> tuple[int, tuple[Matrix, bool]]:
    """The fewest pulses for the gate before a CZ, and the part of it that then passes the CZ."""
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
