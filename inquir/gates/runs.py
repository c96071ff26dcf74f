"""What a short run of gates on up to three wires commutes with, judged on its unitary."""

from collections.abc import Sequence
from functools import cached_property

from inquir.gates.diagonal_form import Rows, identity, turned
from inquir.gates.matrices import TOLERANCE, magnified, matrix
from inquir.gates.synthesis import to_elementary
from inquir.gates.table import CX, SWAP, Gate, Step, gate_roles

_MOST_REMEMBERED = 20_000


class Run:
    """The unitary of a run. Runs share their prefixes, since real circuits repeat themselves."""

    def __init__(self, rows: Rows) -> None:
        self._rows = rows
        self.longer: dict[tuple[Gate, tuple[int, ...]], Run] = {}

    def followed_by(self, gate: Gate, wires: tuple[int, ...]) -> "Run":
        rows, target = self._rows, 1 << wires[-1]
        if max(wires) == 2 and len(rows) == 4:  # the matrix grows only once a third wire joins
            rows = [row + [0j] * 4 for row in rows] + [[0j] * 4 + row for row in rows]
        control = 1 << wires[0] if gate.controls else 0
        if gate.base == "x":  # most gates are CX, which only exchanges rows
            order = (n ^ target if n & control == control else n for n in range(len(rows)))
            return Run([rows[n] for n in order])
        return Run(turned(rows, wires[-1], matrix(magnified(gate)), control))

    def commutes(self, wire: int, pauli: str) -> bool:
        rows, bit = self._rows, 1 << wire
        if bit >= len(rows):
            return True
        entries = ((i, j, (i ^ j) & bit) for i in range(len(rows)) for j in range(len(rows)))
        if pauli == "z":
            return all(abs(rows[i][j]) < TOLERANCE for i, j, flips in entries if flips)
        sign = -1 if pauli == "y" else 1
        return all(
            abs(rows[i][j] - (sign if flips else 1) * rows[i ^ bit][j ^ bit]) < TOLERANCE
            for i, j, flips in entries
        )

    @cached_property
    def roles(self) -> tuple[str, ...]:
        """For each wire, the Pauli that the run commutes with there, or `any` if there is none."""
        return tuple(next((p for p in "zxy" if self.commutes(w, p)), "any") for w in range(3))


class Runs:
    """The runs met so far, as a tree that grows from the empty one and is cleared now and then."""

    def __init__(self) -> None:
        self.empty = Run(identity(2))
        self._remembered = 0

    def extend(self, run: Run, gate: Gate, wires: tuple[int, ...]) -> Run:
        found = run.longer.get((gate, wires))
        if found is None:
            self._remembered += 1
            if self._remembered % _MOST_REMEMBERED == 0:
                self.empty.longer.clear()
            found = run.longer[gate, wires] = run.followed_by(gate, wires)
        return found


def keeps_role(steps: Sequence[Step], wire: int, role: str) -> bool:
    """Whether gates commute with a Pauli on a wire: one by one, or on up to three wires in all."""
    singly = (gate_roles(gate)[wires.index(wire)] for gate, wires in steps if wire in wires)
    if role == "any" or all(found == role for found in singly):
        return True
    if max(max(wires) for _, wires in steps) > 2:
        return False
    run = Runs().empty
    for gate, wires in (part for step in steps for part in to_elementary(*step)):
        spelt = [wires, wires[::-1], wires] if gate == SWAP else [wires]
        for operands in spelt:
            run = run.followed_by(CX if gate == SWAP else gate, operands)
    return run.commutes(wire, role)
