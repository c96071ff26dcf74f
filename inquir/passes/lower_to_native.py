from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise

from inquir.dialects import inquir
from inquir.dialects.modules import find_machine, forget_cost
from inquir.dialects.reading import FlatUnit
from inquir.errors import MachineError
from inquir.flat import instructions as ins
from inquir.flat.instructions import Instruction, Qubits
from inquir.flat.protocols import COMPOSITES, expand
from inquir.flat.writer import Numbering, Writer
from inquir.gates.table import CX, CZ, H, unfolded
from inquir.machine.node import Node
from inquir.passes.flat_pass import FlatPass
from inquir.rewriting.native import NativeWriter

_BOUNDARIES = (ins.If, ins.Loop, ins.While, ins.Yield, ins.Checkpoint, ins.Stop)
"""No gate is merged across one of these."""


@dataclass(frozen=True)
class LowerToNative(FlatPass):
    """Writes each process in its node's native `gates`, and in the directions of its couplings.

    Protocols, entanglement swaps and parity measurements are spelled out. Gates in a row on one
    qubit or on one pair are merged. A node that has every gate is left alone.
    """

    name = "lower-to-native"
    level = inquir.SystemOp

    def transform(self, unit: FlatUnit) -> None:
        machine = find_machine(unit.op)
        if machine is None or not machine.has_native_gates:
            return
        nodes = machine.working.nodes

        def lowered(process: Instruction) -> Instruction:
            assert type(process) is ins.Process
            node = nodes[process.home] if 0 <= process.home < len(nodes) else None
            if node is None or (node.gates is None and not node.directed):
                return process
            try:
                return process.changed(parts=_Lowering(node, unit.numbers).of(process.parts))
            except MachineError as error:
                gates = f", which has {', '.join(node.gates)}" if node.gates else ""
                cause = f"cannot lower to the gates of node {process.home}{gates}: {error.message}"
                raise MachineError(cause, error.position) from None

        unit.replace(list(map(lowered, unit.code)))
        forget_cost(unit.op)


class _Lowering:
    def __init__(self, node: Node, numbers: Numbering) -> None:
        self._node, self._numbers = node, numbers
        self._site: dict[int, int | None] = {}
        self._writer = NativeWriter(node, self._sites) if node.gates else None

    def _sites(self, qubits: Qubits) -> Sequence[int]:
        sites = [site for qubit in qubits if (site := self._site.get(qubit)) is not None]
        return sites if len(sites) == len(qubits) else ()

    def of(self, code: Sequence[Instruction]) -> list[Instruction]:
        result: list[Instruction] = []
        for is_boundary, steps in groupby(code, lambda step: isinstance(step, _BOUNDARIES)):
            if is_boundary:
                result += map(self._boundary, steps)
                continue
            run = [part for step in steps for part in self._spelled_out(step)]
            result += self._writer.written(run) if self._writer else self._turned_round(run)
        return result

    def _boundary(self, step: Instruction) -> Instruction:
        if type(step) is ins.If:
            then, otherwise = map(self.of, step.arms)
            return step.changed(then_count=len(then), parts=then + otherwise)
        if type(step) is ins.Loop:
            self.of(step.entries)
            return step.with_body(self.of(step.body))
        for old, new in zip(step.qubits, step.moved):  # the arms of a branch may disagree
            site = self._site.get(old)
            self._site[new] = site if self._site.get(new, site) == site else None
        return step

    def _spelled_out(self, step: Instruction) -> list[Instruction]:
        out = Writer(self._numbers, step.origin)
        if type(step) in COMPOSITES:
            expand(step, out)
            return [part for each in out.code for part in self._spelled_out(each)]
        if type(step) is ins.EntSwap:
            out.gate(CX, step.qubits)
            out.gate(H, step.qubits[:1])
            for half, outcome in zip(step.qubits, step.written):
                out.add(ins.Measure((half,), outcome))
                out.free(half)
            return out.code
        if type(step) is ins.Measure and step.qubits[1:]:
            gathering = [step.causing(CX, *pair) for pair in pairwise(step.qubits)]
            return [*gathering, step.on(step.qubits[-1:]), *gathering[::-1]]
        if isinstance(step, ins.Init | ins.GenEnt):
            self._site[step.qubits[0]] = step.pool.site
        return [step]

    def _turned_round(self, run: list[Instruction]) -> Iterator[Instruction]:
        """Where a node has every gate, a CX against the direction of its coupling is a CZ."""
        for step in run:
            sites = self._sites(step.qubits)
            if not step.gate or (sites and not self._node.refusal(step.gate, sites)):
                yield step
                continue
            for gate, on in unfolded(step.gate, step.qubits):
                parts = ((H, on[1:]), (CZ, on), (H, on[1:])) if gate == CX else ((gate, on),)
                yield from (step.causing(part, *qubits) for part, qubits in parts)
