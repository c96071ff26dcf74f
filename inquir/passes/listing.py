"""Reads a circuit into a plain listing, and writes a changed listing back."""

from xdsl.dialects.builtin import i1
from xdsl.ir import Block, Operation, SSAValue

from inquir.dialects import circuit
from inquir.dialects.attributes import gate_properties
from inquir.dialects.branches import flatten_branches
from inquir.dialects.building import adopt, append, discard, drain, operands_of, position_of, walk
from inquir.errors import MachineError, counted
from inquir.machine.model import Machine
from inquir.planning.items import Item, Listing

_KINDS: dict[type[Operation], str] = {circuit.MeasureOp: "measure", circuit.BarrierOp: "barrier"}


class CircuitView:
    def __init__(self, program: circuit.ProgramOp) -> None:
        flatten_branches(program)
        self.program, self.qubits = program, program.qubits
        self._wire: dict[SSAValue, int] = {op.qubit: n for n, op in enumerate(self.qubits)}
        self._values = list(self._wire)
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
            if type(op) is circuit.GateOp:
                gate, qubits, condition = op.parts()
                kind = "gate" if condition is None else "conditional"
                items.append(Item(kind, tuple([wire[qubit] for qubit in qubits]), gate, op))
            elif type(op) is circuit.BlockOp:
                wires, roles = tuple(wire[qubit] for qubit in op.qubits), op.roles.data.split()
                items.append(
                    Item("block", wires, None, op, (*roles,), (*self._read(op.body.block),))
                )
            elif type(op) is circuit.OutputOp and op.value.type != i1:
                self._ends.append(op)
            elif type(op) is not circuit.QubitOp:
                used = (value for inner in op.walk() for value in inner.operands)
                wires = tuple(dict.fromkeys(wire[value] for value in used if value in wire))
                items.append(Item(_KINDS.get(type(op), "other"), wires, None, op))
        return items

    def rewrite(self, items: list[Item], ends: dict[int, int] | None = None) -> None:
        """Replace the body. A qubit whose gates have all gone is kept in use by an output."""
        block, before = self.program.block, self.listing
        self.listing = Listing(items, before.start, before.pinned, dict(ends or before.ends))
        for wire in set(before.used_wires()).difference(self.listing.used_wires()):
            self.listing.ends[wire] = wire
        old = list(drain(block))
        old += [
            inner for op in old if type(op) is circuit.BlockOp for inner in drain(op.body.block)
        ]
        for op in old:
            op.parent = None
        for op in self.qubits:
            adopt(block, op)
        self._write(block, items)
        for name, wire in sorted(self.listing.ends.items()):
            block.add_op(circuit.OutputOp.of(self.qubits[name].slot.data, self.qubits[wire].qubit))
        for op in old:
            if op.parent is None:
                discard(op)

    def _write(self, block: Block, items: list[Item] | tuple[Item, ...]) -> None:
        values = self._values
        for item in items:
            qubits, op = [values[wire] for wire in item.wires], item.origin
            if item.kind == "block":
                self._write(body := Block(), item.parts)
                adopt(block, circuit.BlockOp.around(body, qubits, list(item.roles)))
            elif op is not None and op.parent is None and item.gate is _gate_of(op):
                self._retarget(op, qubits)
                adopt(block, op)
            else:
                assert item.gate is not None
                guard = [op.parts()[2]] if item.kind == "conditional" else []
                append(
                    block,
                    circuit.GateOp,
                    qubits + guard,
                    (),
                    gate_properties(item.gate, bool(guard)),
                )

    def _retarget(self, op: Operation, qubits: list[SSAValue]) -> None:
        """Our own operations list their qubits first; a swap may have renamed them."""
        operands = operands_of(op)
        if operands[: len(qubits)] != tuple(qubits) and op.dialect_name() == "circuit":
            op.operands = (*qubits, *operands[len(qubits) :])

    def require_fit(self, machine: Machine) -> None:
        room = [node.num_of_qubits for node in machine.nodes]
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
            room[node] -= 1
            if room[node] < 0:
                size = counted(machine.nodes[node].num_of_qubits, "qubit")
                cause = f"{op.slot.data} does not fit on node {node}, which holds {size}"
                raise MachineError(cause, position_of(op))


def _gate_of(op: Operation) -> object:
    return getattr(op.properties.get("gate"), "data", None) if type(op) is circuit.GateOp else None
