"""Reads what a `remote.program` needs of each chip.

Qubits are followed by their state: a SWAP in the program only exchanges two names. An operation
that needs nothing of the layout rides on the need before it on its qubit, and runs right after it.
"""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from xdsl.ir import Operation, SSAValue

from inquir.dialects import inquir, remote
from inquir.dialects.building import operands_of, position_of
from inquir.dialects.traits import is_qubit
from inquir.errors import InputError, MachineError, counted
from inquir.gates.table import SWAP
from inquir.machine.model import Machine
from inquir.planning.capacity import WHY_SITES_STAY_FREE
from inquir.planning.sites import ANYWHERE, ChipNeeds
from inquir.planning.tuning import ARRIVE, COUPLED, LEAVE, MERGEABLE, TOUCH


class Use(NamedTuple):
    op: Operation
    qubits: dict[SSAValue, "Qubit"]


@dataclass(eq=False, slots=True)
class Qubit:
    node: int
    made_by: Operation
    number: int | None = None
    """None until it is on the chip. A fresh qubit arrives only when it is first used."""
    need: int | None = None
    riders: list[Use] = field(default_factory=list)
    """Those of its latest need."""
    site: int = ANYWHERE


@dataclass
class ChipProgram:
    needs: ChipNeeds = field(default_factory=ChipNeeds)
    qubits: list[Qubit] = field(default_factory=list)
    opening: list[Use] = field(default_factory=list)
    """What runs before the first need."""
    uses: list[list[Use]] = field(default_factory=list)
    """What runs once each need is met."""
    load: int = 0


class PairNeeds(NamedTuple):
    op: remote.PairOp
    needs: dict[int, int]
    """The arrival at each of its two nodes."""


class ProgramNeeds:
    def __init__(self, operations: Iterable[Operation], machine: Machine) -> None:
        self._machine, self._qubits = machine, dict[SSAValue, Qubit]()
        self.chips: dict[int, ChipProgram] = {}
        self.order: list[tuple[int, int] | PairNeeds | Operation] = []
        """The needs, as (node, need), and the operations on bits alone."""
        self.closing: list[Use] = []
        """The final measurements and the outputs, which wait until every swap is done."""
        self.dropped: list[Operation] = []
        for op in operations:
            self._read(op)
        self.closing[:0] = filter(None, map(self._final_measurement, self._qubits.values()))

    def _read(self, op: Operation) -> None:
        if type(op) is remote.InitOp:
            self._init(op)
        elif type(op) is remote.PairOp:
            self._pair(op)
        else:
            values = operands_of(op) if not op.regions else _values_inside(op)
            qubits = {value: self._qubits[value] for value in values if is_qubit(value)}
            self._local(Use(op, qubits), len(qubits) < len(values))

    def _init(self, op: remote.InitOp) -> None:
        node, site = op.node.value.data, None if op.site is None else op.site.value.data
        qubit = self._qubits[op.qubit] = self._new_qubit(node, op)
        needs, sites = self.chips[node].needs, self._machine.nodes[node].num_of_qubits
        if site is not None and not 0 <= site < sites:
            raise MachineError(f"node {node} has no site {site}; it has {sites}", position_of(op))
        if (op.slot is not None or site is not None) and not needs.kind:
            if site in needs.pins.values():
                raise MachineError(f"site {site} of node {node} is given twice", position_of(op))
            needs.pins |= {} if site is None else {needs.residents: site}
            needs.residents += 1
            self._count(qubit)
            qubit.riders = self.chips[node].opening
        elif op.slot is not None or site is not None:
            self.order.append((node, need := self._arrive(qubit)))
            if site is not None:
                needs.allow(need, (site,))

    def _pair(self, op: remote.PairOp) -> None:
        if op.route not in self._machine.link_between:
            cause = "this pair is not on one link; run route-entanglement first"
            raise InputError(cause, position_of(op))
        halves = [self._new_qubit(node, op) for node in op.route]
        self._qubits.update(zip(op.results, halves))
        self.order.append(PairNeeds(op, {half.node: self._arrive(half) for half in halves}))

    def _new_qubit(self, node: int, op: Operation) -> Qubit:
        if not 0 <= node < len(self._machine.nodes):
            raise MachineError(f"the machine has no node {node}", position_of(op))
        if node not in self.chips:
            self.chips[node] = ChipProgram()
        return Qubit(node, op)

    def _count(self, qubit: Qubit) -> None:
        chip, sites = self.chips[qubit.node], self._machine.nodes[qubit.node].num_of_qubits
        qubit.number, chip.load = len(chip.qubits), chip.load + 1
        chip.qubits.append(qubit)
        if chip.load > sites:
            lack = f"node {qubit.node} needs {chip.load} sites here, but has {sites}"
            cause = f"the machine is too full: {lack}; {WHY_SITES_STAY_FREE}"
            raise MachineError(cause, position_of(qubit.made_by))

    def _arrive(self, qubit: Qubit) -> int:
        self._count(qubit)
        return self._need(ARRIVE, [qubit], [])

    def _need(self, kind: int, qubits: list[Qubit], uses: list[Use]) -> int:
        chip = self.chips[qubits[0].node]
        need = chip.needs.add(kind, *[qubit.number or 0 for qubit in qubits])
        chip.uses.append(uses)
        chip.load -= kind == LEAVE
        for qubit in qubits:
            qubit.need, qubit.riders = need, uses
        return need

    def _local(self, use: Use, waits_for_a_bit: bool) -> None:
        op, qubits = use.op, list(use.qubits.values())
        is_gate = type(op) is inquir.GateOp and not waits_for_a_bit
        if type(op) is inquir.GateOp and is_gate and op.parts()[0] == SWAP:
            self._qubits.update(zip(use.qubits, qubits[::-1]))
            self.dropped.append(op)
            return
        if type(op) is inquir.FreeOp and qubits[0].number is None:
            self.dropped.append(op)
            return
        for qubit in qubits:
            if qubit.number is None:
                self.order.append((qubit.node, self._arrive(qubit)))
        if type(op) is inquir.OutputOp:
            self.closing.append(use)
        elif not qubits:
            self.order.append(op)
        elif len(qubits) > 2:
            cause = (
                f"assign-sites couples two qubits at a time, not {counted(len(qubits), 'qubit')}"
            )
            raise InputError(cause, position_of(op))
        elif type(op) is inquir.FreeOp:
            self.order.append((qubits[0].node, self._need(LEAVE, qubits, [use])))
        elif (len(qubits) == 1 and not waits_for_a_bit) or (is_gate and self._just_met(*qubits)):
            qubits[0].riders.append(use)
        else:
            kind = TOUCH if len(qubits) == 1 else MERGEABLE if is_gate else COUPLED
            self.order.append((qubits[0].node, self._need(kind, qubits, [use])))
            for half in qubits if type(op) is inquir.EntSwapOp else ():
                self.order.append((half.node, self._need(LEAVE, [half], [])))

    def _just_met(self, first: Qubit, second: Qubit) -> bool:
        kinds = self.chips[first.node].needs.kind
        return (
            first.need is not None and first.need == second.need and kinds[first.need] == MERGEABLE
        )

    def _final_measurement(self, qubit: Qubit) -> Use | None:
        """Take out a measurement that nothing follows but outputs."""
        if qubit.need is not None and self.chips[qubit.node].needs.kind[qubit.need] == LEAVE:
            return None
        last = next((use for use in reversed(qubit.riders) if qubit in use.qubits.values()), None)
        if last is None or type(last.op) is not inquir.MeasureOp or len(last.qubits) > 1:
            return None
        if any(type(use.operation) is not inquir.OutputOp for use in last.op.bit.uses):
            return None
        qubit.riders.remove(last)
        return last


def _values_inside(op: Operation) -> tuple[SSAValue, ...]:
    return tuple(dict.fromkeys(value for inner in op.walk() for value in operands_of(inner)))
