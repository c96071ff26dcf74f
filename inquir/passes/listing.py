"""Reads a circuit into a plain listing, and writes a changed listing back."""

from collections.abc import Sequence
from copy import copy
from typing import Any

from xdsl.dialects.builtin import i1
from xdsl.ir import Block, Operation, SSAValue

from inquir.dialects import bits, circuit
from inquir.dialects.attributes import gate_properties
from inquir.dialects.branches import flatten_branches
from inquir.dialects.building import adopt, append, discard, drain, operands_of, position_of, walk
from inquir.dialects.modules import machine_of
from inquir.dialects.traits import is_qubit
from inquir.errors import MachineError, counted
from inquir.machine.model import Machine
from inquir.planning.capacity import capacities
from inquir.planning.items import Item, Kind, Listing
from inquir.planning.rewriting.peephole import renamed

_KINDS: dict[type[Operation], Kind] = {circuit.MeasureOp: "measure", circuit.BarrierOp: "barrier"}


class CircuitView:
    def __init__(self, program: circuit.ProgramOp) -> None:
        flatten_branches(program)
        self.program, self.qubits = program, program.qubits
        self.operations: list[Operation] = []
        """What the items were read from, by their `origin`."""
        self.changed = False
        self._wire: dict[SSAValue, int] = {op.qubit: n for n, op in enumerate(self.qubits)}
        self._ends: list[circuit.OutputOp] = []
        start = [None if op.node is None else op.node.value.data for op in self.qubits]
        pinned = {n for n, op in enumerate(self.qubits) if op.node is not None and not op.movable}
        items = self._read(program.block)
        named = {op.slot.data: n for n, op in enumerate(self.qubits)}
        ends = {named[op.slot.data]: self._wire[op.value] for op in self._ends}
        self.listing = Listing(items, start, pinned, ends)

    def _read(self, block: Block) -> list[Item]:
        items, wire = [], self._wire
        for op in walk(block):
            origin = len(self.operations)
            self.operations.append(op)
            if type(op) is circuit.GateOp:
                gate, qubits, condition = op.parts()
                wires = tuple([wire[qubit] for qubit in qubits])
                items.append(
                    Item("gate" if condition is None else "conditional", wires, gate, origin)
                )
            elif type(op) is circuit.BlockOp:
                wires, roles = tuple(wire[qubit] for qubit in op.qubits), op.roles.data.split()
                parts = self._read(op.body.block)
                items.append(Item("block", wires, None, origin, (*roles,), (*parts,)))
            elif type(op) is circuit.OutputOp and op.value.type != i1:
                self._ends.append(op)
            elif type(op) is not circuit.QubitOp:
                used = (value for inner in op.walk() for value in inner.operands)
                wires = tuple(dict.fromkeys(wire[value] for value in used if value in wire))
                items.append(Item(_KINDS.get(type(op), "other"), wires, None, origin))
        return items

    def foreign_items(self) -> list[Item]:
        """Operations of other dialects, apart from logic on bits."""
        others = ((i, self.operations[i.origin]) for i in self.listing.items if i.kind == "other")
        return [i for i, op in others if op.dialect_name() != "circuit" and not bits.is_logic(op)]

    def replace(self, listing: Listing) -> None:
        self.changed |= listing != self.listing
        self.listing = listing

    def twin(self, listing: Listing) -> "CircuitView":
        """A view of a copy of the circuit, less its plain gates, which only lend locations."""
        twin, values, copies = copy(self), dict[SSAValue, SSAValue](), dict[Operation, Any]()
        twin.program, twin.listing = circuit.ProgramOp.empty(dict(self.program.properties)), listing
        for op in walk(self.program.block):
            if type(op) is not circuit.GateOp or not is_qubit(operands_of(op)[-1]):
                twin.program.block.add_op(clone := op.clone(values))
                copies.update(zip(op.walk(), clone.walk()))
        twin.operations = [copies.get(op, op) for op in self.operations]
        twin.qubits = [copies[op] for op in self.qubits]
        return twin

    def take_operations(self) -> list[Operation]:
        """Empty the circuit. Whatever has no parent again afterwards is to be discarded."""
        self.changed, taken = False, list(drain(self.program.block))
        taken += [
            part for op in taken if type(op) is circuit.BlockOp for part in drain(op.body.block)
        ]
        for op in taken:
            op.parent = None
        return taken

    def write_back(self) -> None:
        if not self.changed:
            return
        block, old = self.program.block, self.take_operations()
        for qubit in self.qubits:
            adopt(block, qubit)
        self._write(block, self.listing.items, [op.qubit for op in self.qubits])
        for name, wire in sorted(self.listing.ends.items()):
            block.add_op(circuit.OutputOp.of(self.qubits[name].slot.data, self.qubits[wire].qubit))
        for op in old:
            if op.parent is None:
                discard(op)

    def _write(self, block: Block, items: Sequence[Item], values: list[SSAValue]) -> None:
        for item in items:
            qubits, op = [values[wire] for wire in item.wires], self.operations[item.origin]
            if item.kind == "block":
                self._write(body := Block(), item.parts, values)
                adopt(block, new := circuit.BlockOp.around(body, qubits, list(item.roles)))
                new.location = op.location
            elif item.gate is not None:
                guard = [operands_of(op)[-1]] if item.kind == "conditional" else []
                properties = gate_properties(item.gate, bool(guard))
                gate = append(block, circuit.GateOp, qubits + guard, (), properties)
                gate.location, gate.attributes = op.location, op.attributes.copy()
            else:
                if op.dialect_name() == "circuit" and qubits:  # a swap may have renamed them
                    op.operands = (*qubits, *(v for v in operands_of(op) if v.type == i1))
                adopt(block, op)

    def fit(self, *, keep_idle: bool) -> Machine:
        """The circuit's machine, once it is known to be large enough."""
        machine = machine_of(self.program)
        room = [0 if node.repeater else node.num_of_qubits for node in machine.nodes]
        roomiest = next(capacities(machine, self.listing.start)).machine
        if len(self.qubits) > roomiest.data_qubits and not keep_idle:
            self._drop_idle_qubits()
        if len(self.qubits) > sum(room):
            needed = counted(len(self.qubits), "qubit")
            cause = f"the circuit is too wide: it needs {needed}, but the machine holds {sum(room)}"
            raise MachineError(cause, position_of(self.qubits[sum(room)]))
        for op, node in zip(self.qubits, self.listing.start):
            if node is None:
                continue
            if not 0 <= node < len(room):
                cause = f"{op.slot.data} is put on node {node}, which the machine lacks"
                raise MachineError(cause, position_of(op))
            if machine.nodes[node].repeater:
                cause = f"{op.slot.data} is put on node {node}, which is a repeater"
                raise MachineError(cause, position_of(op))
            if op.site is not None and not machine.is_laid_out:
                cause = f"{op.slot.data} is given a site, but the machine is not laid out"
                raise MachineError(cause, position_of(op))
            room[node] -= 1
            if room[node] < 0:
                size = counted(machine.nodes[node].num_of_qubits, "qubit")
                cause = f"{op.slot.data} does not fit on node {node}, which holds {size}"
                raise MachineError(cause, position_of(op))
        return machine

    def _drop_idle_qubits(self) -> None:
        """Circuits mapped to a large device declare many qubits that they never touch."""
        old = self.listing
        number = {wire: n for n, wire in enumerate(old.used_wires())}
        items = [
            renamed(item._replace(wires=tuple(w for w in item.wires if w in number)), number)
            for item in old.items
            if item.kind != "barrier" or not number.keys().isdisjoint(item.wires)
        ]
        pinned = {number[wire] for wire in old.pinned if wire in number}
        ends = {number[name]: number[wire] for name, wire in old.ends.items()}
        self.listing = Listing(items, [old.start[wire] for wire in number], pinned, ends)
        self.qubits, self.changed = [self.qubits[wire] for wire in number], True
