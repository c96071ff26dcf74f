"""Writes a strategy's steps as a `remote.program`, in place of the circuit."""

from collections.abc import Mapping, Sequence

from xdsl.dialects.builtin import StringAttr, i1
from xdsl.ir import Attribute, Block, Operation, Region, SSAValue, SSAValues
from xdsl.rewriter import InsertPoint, Rewriter

from inquir.dialects import circuit, inquir, remote
from inquir.dialects.attributes import COMM, DATA, gate_properties, int_attr, nodes_attr
from inquir.dialects.building import (
    adopt,
    append,
    discard,
    inherit,
    operands_of,
    position_of,
    text_attr,
)
from inquir.dialects.traits import is_qubit
from inquir.errors import InputError
from inquir.gates.table import X
from inquir.passes.listing import CircuitView
from inquir.planning import steps
from inquir.planning.items import Item
from inquir.progress import track


def hoist_foreign_operations(view: CircuitView) -> None:
    """Move other dialects' operations out in front, which is possible if they stand apart."""
    origins = {item.origin for item in view.foreign_items()}
    if not origins:
        return
    foreign = [view.operations[origin] for origin in sorted(origins)]
    members = {inner for op in foreign for inner in op.walk()}
    for op in foreign:
        defined = [value.owner for inner in op.walk() for value in inner.operands]
        users = [use.operation for result in op.results for use in result.uses]
        if not members.issuperset(o for o in defined + users if isinstance(o, Operation)):
            name = getattr(op, "op_name", StringAttr(op.name)).data
            cause = f"'{name}' touches a circuit's qubits or bits; lower it to 'circuit' first"
            raise InputError(cause, position_of(op))
    for op in foreign:
        view.program.block.detach_op(op)
        Rewriter.insert_op(op, InsertPoint.before(view.program))
    view.replace(
        view.listing.with_items([i for i in view.listing.items if i.origin not in origins])
    )


def replace_with_steps(view: CircuitView, planned: list[steps.Step]) -> None:
    program = view.program
    placed = remote.ProgramOp.empty(program.properties | {"width": int_attr(len(view.qubits))})
    placed.attributes, placed.location = program.attributes, program.location
    old, renderer = view.take_operations(), _Renderer(view, placed.block)
    # Plain gates are only needed for their locations, and their memory serves the new ones.
    for op in old:
        if type(op) is circuit.GateOp and is_qubit(operands_of(op)[-1]):
            discard(op)
            op.properties.clear()
    planned.reverse()
    for _ in track(range(len(planned)), "inserting telegates", len(planned)):
        step = planned.pop()
        if type(step) is steps.Apply:
            renderer.apply(step.item, step.qubits)
        else:
            renderer.render(step)
    for op in old:
        if op.parent is None:
            discard(op)
    Rewriter.replace_op(program, placed)


class _Renderer:
    def __init__(self, view: CircuitView, block: Block) -> None:
        self._block, self._qubits, self._operations = block, view.qubits, view.operations
        self._name_on = {wire: name for name, wire in view.listing.ends.items()}
        self._values: dict[int, SSAValue] = {}
        self._shared: dict[tuple[int, ...], Sequence[SSAValue]] = {}
        self._location = view.program.location

    def render(self, step: steps.Step) -> None:
        match step:
            case steps.Cause():
                self._location = self._operations[step.origin].location
            case steps.Free():
                self._add(inquir.FreeOp, step)
            case steps.Pair(near, far, (source, *between, target), routed):
                ends: dict[str, Attribute] = {"via": nodes_attr(tuple(between))} if routed else {}
                ends |= {"source": int_attr(source), "target": int_attr(target)}
                self._add(remote.PairOp, (), {near: COMM, far: COMM}, **ends)
            case steps.LocalGate():
                self._add(inquir.GateOp, step.qubits, **gate_properties(step.gate, False))
            case steps.Share(basis, sources, near, far):
                self._add(remote.ShareOp, (*sources, near, far), basis=text_attr(basis))
            case steps.Unshare(basis, sources, copy):
                self._add(remote.UnshareOp, (*sources, copy), basis=text_attr(basis))
            case steps.RemoteCx():
                self._add(remote.CxOp, step)
            case steps.Teleport():
                self._add(remote.TeleportOp, step[:3], {step.moved: DATA})
            case steps.Exchange(first, second):
                moved = {first.moved: DATA, second.moved: DATA}
                self._add(remote.ExchangeOp, first[:3] + second[:3], moved)
            case steps.Init(qubit, node, None):
                self._add(remote.InitOp, (), {qubit: DATA}, node=int_attr(node))
            case steps.Init(qubit, node, int(wire)):
                self._location, given = self._qubits[wire].location, self._qubits[wire].properties
                kept = {key: given[key] for key in ("site", "slot") if key in given}
                self._add(remote.InitOp, (), {qubit: DATA}, node=int_attr(node), **kept)
            case steps.Finish(wire, qubit):
                declared = self._qubits[self._name_on.get(wire, wire)]
                self._location = declared.location
                self._add(inquir.OutputOp, (qubit,), slot=declared.slot)

    def _add(
        self,
        kind: type[Operation],
        qubits: tuple[int, ...],
        made: Mapping[int, Attribute] | None = None,
        /,
        **properties: Attribute,
    ) -> None:
        operands = self._operands(tuple(qubits))
        types = tuple(made.values()) if made else ()
        op = append(self._block, kind, operands, types, properties, self._location)
        if made:
            self._values.update(zip(made, op.results))

    def _operands(self, numbers: tuple[int, ...]) -> Sequence[SSAValue]:
        """Operations on the same qubits share one list, which xDSL never changes."""
        if numbers not in self._shared:
            self._shared[numbers] = SSAValues(tuple(map(self._values.__getitem__, numbers)))
        return self._shared[numbers]

    def apply(self, item: Item, numbers: tuple[int, ...]) -> None:
        op, qubits = self._operations[item.origin], self._operands(numbers)
        self._location = op.location
        if item.gate is not None:
            if conditional := item.kind == "conditional":
                qubits = (*qubits, operands_of(op)[-1])
            properties = gate_properties(item.gate, conditional)
            append(self._block, inquir.GateOp, qubits, (), properties, op.location)
        elif isinstance(op, circuit.MeasureOp):
            self._measure(op, qubits)
        elif isinstance(op, circuit.ResetOp):
            block = self._block if op.condition is None else Block()
            outcome = append(block, inquir.MeasureOp, qubits, [i1], None, op.location).bit
            flip = gate_properties(X, True)
            append(block, inquir.GateOp, [*qubits, outcome], (), flip, op.location)
            if op.condition is not None:
                self._branch(op, op.condition, block, Block())
        elif isinstance(op, circuit.OutputOp):
            append(self._block, inquir.OutputOp, op.operands, (), op.properties, op.location)
        else:
            adopt(self._block, op)

    def _measure(self, op: circuit.MeasureOp, qubits: Sequence[SSAValue]) -> None:
        if not op.guard:
            inherit(append(self._block, inquir.MeasureOp, qubits, (), None, op.location), op.bit)
            return
        (condition, otherwise), then, skip = op.guard, Block(), Block()
        outcome = append(then, inquir.MeasureOp, qubits, [i1], None, op.location).bit
        append(then, inquir.YieldOp, [outcome])
        append(skip, inquir.YieldOp, [otherwise])
        inherit(self._branch(op, condition, then, skip), op.bit)

    def _branch(self, cause: Operation, condition: SSAValue, *arms: Block) -> Operation:
        op = inquir.IfOp.create(operands=[condition], regions=[Region(arm) for arm in arms])
        op.location = cause.location
        adopt(self._block, op)
        return op
