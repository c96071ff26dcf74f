from dataclasses import dataclass

from xdsl.context import Context
from xdsl.dialects.builtin import ModuleOp, i1
from xdsl.ir import Attribute, Block, Operation, SSAValue
from xdsl.passes import ModulePass
from xdsl.pattern_rewriter import PatternRewriter, PatternRewriteWalker, RewritePattern
from xdsl.rewriter import InsertPoint

from inquir.dialects import inquir
from inquir.dialects.attributes import DATA, gate_properties
from inquir.dialects.building import append
from inquir.dialects.composites import EXPANSIONS
from inquir.gates.table import Gate


@dataclass
class _Primitives:
    block: Block
    composite: Operation

    def _add(
        self,
        kind: type[Operation],
        operands: tuple[SSAValue, ...] = (),
        types: tuple[Attribute, ...] = (),
        properties: dict[str, Attribute] | None = None,
    ) -> Operation:
        return append(self.block, kind, operands, types, properties, self.composite.location)

    def gate(self, gate: Gate, qubits: tuple[SSAValue, ...], condition: SSAValue | None) -> None:
        guard = () if condition is None else (condition,)
        self._add(inquir.GateOp, qubits + guard, (), gate_properties(gate, bool(guard)))

    def measure(self, qubit: SSAValue) -> SSAValue:
        return self._add(inquir.MeasureOp, (qubit,), (i1,)).results[0]

    def init(self) -> SSAValue:
        site = {key: value for key, value in self.composite.properties.items() if key == "site"}
        return self._add(inquir.InitOp, (), (DATA,), site).results[0]

    def free(self, qubit: SSAValue) -> None:
        self._add(inquir.FreeOp, (qubit,))

    def send(self, bit: SSAValue) -> None:
        self._add(inquir.SendOp, (bit,), (), self.composite.properties)

    def recv(self) -> SSAValue:
        address = {key: self.composite.properties[key] for key in ("session", "label")}
        return self._add(inquir.RecvOp, (), (i1,), address).results[0]


class _ExpandComposite(RewritePattern):
    def match_and_rewrite(self, op: Operation, rewriter: PatternRewriter) -> None:
        if type(op) in EXPANSIONS:
            result = EXPANSIONS[type(op)](_Primitives(block := Block(), op), *op.operands)
            rewriter.inline_block(block, InsertPoint.before(op))
            rewriter.replace(op, [], [result] if isinstance(result, SSAValue) else [])


@dataclass(frozen=True)
class ExpandRemoteOps(ModulePass):
    """Replaces `rcxc`, `rcxt`, `qsend` and `qrecv` by their definitions, at the same cost."""

    name = "expand-remote-ops"

    def apply(self, ctx: Context, op: ModuleOp) -> None:
        PatternRewriteWalker(_ExpandComposite(), apply_recursively=False).rewrite_module(op)
