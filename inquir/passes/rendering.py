"""Writes a strategy's steps as a `remote.program`, in place of the circuit."""

from collections.abc import Callable
from typing import Any

from xdsl.dialects.builtin import StringAttr, i1
from xdsl.ir import Attribute, Block, Operation, Region, SSAValue
from xdsl.rewriter import InsertPoint, Rewriter

from inquir.dialects import bits, circuit, inquir, remote
from inquir.dialects.attributes import COMM, DATA, gate_properties, int_attr, nodes_attr
from inquir.dialects.building import (
    adopt,
    append,
    discard,
    drain,
    inherit,
    position_of,
    text_attr,
    walk,
)
from inquir.errors import InputError
from inquir.gates.table import X
from inquir.passes.listing import CircuitView
from inquir.planning import steps
from inquir.progress import track


def hoist_foreign_operations(program: circuit.ProgramOp) -> None:
    """Move other dialects' operations out in front, which is possible if they stand apart."""
    foreign = [
        op
        for op in walk(program.block)
        if type(op) not in _CIRCUIT_OPERATIONS and not bits.is_logic(op)
    ]
    members = {inner for op in foreign for inner in op.walk()}
    for op in foreign:
        defined = [value.owner for inner in op.walk() for value in inner.operands]
        users = [use.operation for result in op.results for use in result.uses]
        if not members.issuperset(o for o in defined + users if isinstance(o, Operation)):
            name = getattr(op, "op_name", StringAttr(op.name)).data
            cause = f"'{name}' touches a circuit's qubits or bits; lower it to 'circuit' first"
            raise InputError(cause, position_of(op))
    for op in foreign:
        program.block.detach_op(op)
        Rewriter.insert_op(op, InsertPoint.before(program))


_CIRCUIT_OPERATIONS = frozenset(circuit.Circuit.operations)


def replace_with_steps(view: CircuitView, planned: list[steps.Step]) -> None:
    program = view.program
    placed = remote.ProgramOp.empty(program.properties | {"width": int_attr(len(view.qubits))})
    placed.attributes, placed.location = program.attributes, program.location
    old = list(drain(program.block))
    renderer = _Renderer(view, placed.block)
    for step in track(planned, "inserting telegates", len(planned)):
        _RENDERERS[type(step)](renderer, step)
    for op in old:
        if op.parent is not placed.block:
            discard(op)
    Rewriter.replace_op(program, placed)


class _Renderer:
    def __init__(self, view: CircuitView, block: Block) -> None:
        self._block, self._slots = block, [op.slot for op in view.qubits]
        self._name_on = {wire: name for name, wire in view.listing.ends.items()}
        self._values: dict[int, SSAValue] = {}

    def _add(
        self,
        kind: type[Operation],
        qubits: tuple[int, ...],
        made: dict[int, Attribute] | None = None,
        **properties: Attribute,
    ) -> None:
        operands = [self._values[qubit] for qubit in qubits]
        op = append(self._block, kind, operands, tuple(made.values()) if made else (), properties)
        if made:
            self._values.update(zip(made, op.results))

    def init(self, step: steps.Init) -> None:
        slot = {} if step.wire is None else {"slot": self._slots[step.wire]}
        self._add(remote.InitOp, (), {step.qubit: DATA}, node=int_attr(step.node), **slot)

    def pair(self, step: steps.Pair) -> None:
        source, *between, target = step.route
        ends: dict[str, Attribute] = {"source": int_attr(source), "target": int_attr(target)}
        if step.routed:
            ends["via"] = nodes_attr(tuple(between))
        self._add(remote.PairOp, (), {step.near: COMM, step.far: COMM}, **ends)

    def gate(self, step: steps.LocalGate) -> None:
        operands = [self._values[qubit] for qubit in step.qubits]
        conditional = step.like is not None and step.like.kind == "conditional"
        if step.like is not None and conditional:
            operands.append(step.like.origin.parts()[2])
        append(self._block, inquir.GateOp, operands, (), gate_properties(step.gate, conditional))

    def apply(self, step: steps.Apply) -> None:
        item, op = step.item, step.item.origin
        if item.gate is not None:
            self.gate(steps.LocalGate(item.gate, step.qubits, item))
        elif isinstance(op, circuit.MeasureOp):
            self._measure(op, self._values[step.qubits[0]])
        elif isinstance(op, circuit.ResetOp):
            self._reset(op, self._values[step.qubits[0]])
        elif isinstance(op, circuit.OutputOp):
            append(self._block, inquir.OutputOp, op.operands, (), op.properties)
        else:
            adopt(self._block, op)

    def _measure(self, op: circuit.MeasureOp, qubit: SSAValue) -> None:
        if not op.guard:
            inherit(append(self._block, inquir.MeasureOp, [qubit]), op.bit)
            return
        (condition, otherwise), then, skip = op.guard, Block(), Block()
        append(then, inquir.YieldOp, append(then, inquir.MeasureOp, [qubit], [i1]).results)
        append(skip, inquir.YieldOp, [otherwise])
        inherit(self._branch(condition, then, skip), op.bit)

    def _reset(self, op: circuit.ResetOp, qubit: SSAValue) -> None:
        block = self._block if op.condition is None else Block()
        outcome = append(block, inquir.MeasureOp, [qubit], [i1]).bit
        append(block, inquir.GateOp, [qubit, outcome], (), gate_properties(X, True))
        if op.condition is not None:
            self._branch(op.condition, block, Block())

    def _branch(self, condition: SSAValue, *arms: Block) -> Operation:
        op = inquir.IfOp.create(operands=[condition], regions=[Region(arm) for arm in arms])
        adopt(self._block, op)
        return op

    def finish(self, step: steps.Finish) -> None:
        slot = self._slots[self._name_on.get(step.wire, step.wire)]
        self._add(inquir.OutputOp, (step.qubit,), slot=slot)


_RENDERERS: dict[type, Callable[[_Renderer, Any], None]] = {
    steps.Init: _Renderer.init,
    steps.Pair: _Renderer.pair,
    steps.Apply: _Renderer.apply,
    steps.LocalGate: _Renderer.gate,
    steps.Finish: _Renderer.finish,
    steps.Free: lambda self, step: self._add(inquir.FreeOp, step),
    steps.RemoteCx: lambda self, step: self._add(remote.CxOp, step),
    steps.Teleport: lambda self, step: self._add(remote.TeleportOp, step[:3], {step.moved: DATA}),
    steps.Exchange: lambda self, step: self._add(
        remote.ExchangeOp, step.first[:3] + step.second[:3], {part.moved: DATA for part in step}
    ),
    steps.Share: lambda self, step: self._add(
        remote.ShareOp, (*step.sources, step.near, step.far), basis=text_attr(step.basis)
    ),
    steps.Unshare: lambda self, step: self._add(
        remote.UnshareOp, (*step.sources, step.copy), basis=text_attr(step.basis)
    ),
}
