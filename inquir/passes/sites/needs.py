"""Reads what a `remote.program` needs of each chip.

A *need* is a demand on the layout: a qubit arrives or leaves, or two qubits must be coupled.
Qubits are followed by their state: a SWAP in the program only exchanges two names. An operation
that needs nothing of the layout rides on the need before it on its qubit, and runs right after it.
"""

from typing import NamedTuple

from inquir.errors import InputError, MachineError, counted
from inquir.flat import instructions as ins
from inquir.flat.instructions import Instruction, walk
from inquir.gates.table import SWAP
from inquir.machine.model import Machine
from inquir.machine.working import room_of, working_sites
from inquir.passes.sites.program import ChipProgram, Qubit, Use, grouped
from inquir.planning.capacity import WHY_SITES_STAY_FREE
from inquir.planning.tuning import ARRIVE, COUPLED, LEAVE, MERGEABLE, TOUCH


class PairNeeds(NamedTuple):
    step: ins.Pair
    needs: dict[int, int]
    """The arrival at each of its two nodes."""


class ProgramNeeds:
    def __init__(
        self, code: list[Instruction], machine: Machine, *, in_order: bool = False
    ) -> None:
        """With `in_order`, even gates that commute keep their order on each qubit."""
        self._machine, self._qubits = machine, dict[int, Qubit]()
        self.chips: dict[int, ChipProgram] = {}
        self.order: list[tuple[int, int] | PairNeeds | Instruction] = []
        """The needs, as (node, need), and the operations on bits alone."""
        self.closing: list[Use] = []
        """The final measurements and the outputs, which wait until every swap is done."""
        self._steering = {bit for s in walk(code) if type(s) is not ins.Output for bit in s.bits}
        """The bits that are more than output."""
        for step in code:
            self._read(step)
        self.closing[:0] = filter(None, map(self._final_measurement, self._qubits.values()))
        for node, chip in self.chips.items():
            chip.groups = grouped(chip, in_order=in_order)
            if machine.nodes[node].is_calibrated or machine.nodes[node].gates:
                self._count_gates(chip, 3 if machine.nodes[node].gates else len(code))

    def _count_gates(self, chip: ChipProgram, most: int) -> None:
        """Lowering to native gates leaves at most three in a run on one pair of qubits."""
        for need, uses in enumerate(chip.uses):
            chip.needs.gates[need] = min(most, sum(len(use.qubits) == 2 for use in uses))

    def _read(self, step: Instruction) -> None:
        if type(step) is ins.Init:
            self._init(step)
        elif type(step) is ins.Pair:
            self._pair(step)
        else:
            parts = list(walk([step]))
            qubits = {number: self._qubits[number] for part in parts for number in part.qubits}
            self._local(Use(step, qubits), any(part.bits for part in parts))

    def _init(self, step: ins.Init) -> None:
        node, site = step.pool.node, step.pool.site
        qubit = self._qubits[step.qubits[0]] = self._new_qubit(node, step)
        needs, sites = self.chips[node].needs, self._machine.nodes[node].num_of_qubits
        if site is not None and not 0 <= site < sites:
            raise MachineError(f"node {node} has no site {site}; it has {sites}", step.position)
        if site is not None and site not in working_sites(self._machine.nodes[node]):
            cause = f"site {site} of node {node} is dead, or cut off from the rest of its chip"
            raise MachineError(cause, step.position)
        if (step.slot is not None or site is not None) and not needs.kind:
            if site in needs.pins.values():
                raise MachineError(f"site {site} of node {node} is given twice", step.position)
            needs.pins |= {} if site is None else {needs.residents: site}
            needs.residents += 1
            self._count(qubit)
            qubit.riders = self.chips[node].opening
        elif step.slot is not None or site is not None:
            self.order.append((node, need := self._arrive(qubit)))
            if site is not None:
                needs.allow(need, (site,))

    def _pair(self, step: ins.Pair) -> None:
        if step.route not in self._machine.link_between:
            cause = "this pair is not on one link; run route-entanglement first"
            raise InputError(cause, step.position)
        halves = [self._new_qubit(node, step) for node in step.route]
        self._qubits.update(zip(step.qubits, halves))
        self.order.append(PairNeeds(step, {half.node: self._arrive(half) for half in halves}))

    def _new_qubit(self, node: int, step: Instruction) -> Qubit:
        if not 0 <= node < len(self._machine.nodes):
            raise MachineError(f"the machine has no node {node}", step.position)
        if node not in self.chips:
            self.chips[node] = ChipProgram(room_of(self._machine.nodes[node]))
        return Qubit(node, step)

    def _count(self, qubit: Qubit) -> None:
        chip = self.chips[qubit.node]
        sites = chip.room
        qubit.number, chip.load = len(chip.qubits), chip.load + 1
        chip.qubits.append(qubit)
        if chip.load > sites:
            lack = f"node {qubit.node} needs {chip.load} sites here, but has {sites}"
            cause = f"the machine is too full: {lack}; {WHY_SITES_STAY_FREE}"
            cause += "; give that chip more sites, or put fewer qubits on it"
            raise MachineError(cause, qubit.made_by.position)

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
        step, qubits = use.step, list(use.qubits.values())
        is_gate = type(step) is ins.Apply and not waits_for_a_bit
        if step.plain_gate == SWAP:
            self._qubits.update(zip(use.qubits, qubits[::-1]))
            return
        if type(step) is ins.Free and qubits[0].number is None:
            return
        for qubit in qubits:
            if qubit.number is None:
                self.order.append((qubit.node, self._arrive(qubit)))
        if type(step) is ins.Output:
            self.closing.append(use)
        elif not qubits:
            self.order.append(step)
        elif len(qubits) > 2:
            cause = (
                f"assign-sites couples two qubits at a time, not {counted(len(qubits), 'qubit')}"
            )
            raise InputError(cause, step.position)
        elif type(step) is ins.Free:
            self.order.append((qubits[0].node, self._need(LEAVE, qubits, [use])))
        elif (len(qubits) == 1 and not waits_for_a_bit) or (is_gate and self._just_met(*qubits)):
            qubits[0].riders.append(use)
        else:
            kind = TOUCH if len(qubits) == 1 else MERGEABLE if is_gate else COUPLED
            self.order.append((qubits[0].node, self._need(kind, qubits, [use])))
            for half in qubits if type(step) is ins.EntSwap else ():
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
        if last is None or type(last.step) is not ins.Measure or len(last.qubits) > 1:
            return None
        if last.step.result in self._steering:
            return None
        qubit.riders.remove(last)
        self.chips[qubit.node].needs.read.append(qubit.number or 0)
        return last
