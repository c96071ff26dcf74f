"""A small dialect of someone else's, lowered to `circuit` and distributed in place."""

from dataclasses import dataclass

from xdsl.context import Context
from xdsl.dialects.builtin import Builtin, IntegerAttr, ModuleOp, StringAttr
from xdsl.dialects.func import Func
from xdsl.ir import Dialect
from xdsl.irdl import IRDLOperation, irdl_op_definition, prop_def
from xdsl.parser import Parser
from xdsl.passes import ModulePass
from xdsl.pattern_rewriter import (
    PatternRewriter,
    PatternRewriteWalker,
    RewritePattern,
    op_type_rewrite_pattern,
)

import inquir
from inquir.dialects import circuit


@irdl_op_definition
class GhzOp(IRDLOperation):
    """Prepares a GHZ state and measures it."""

    name = "states.ghz"
    sym_name = prop_def(StringAttr)
    size = prop_def(IntegerAttr)


class LowerGhz(RewritePattern):
    @op_type_rewrite_pattern
    def match_and_rewrite(self, op: GhzOp, rewriter: PatternRewriter) -> None:
        program = circuit.ProgramOp.empty({"sym_name": op.sym_name})
        declared = [circuit.QubitOp(f"q[{n}]") for n in range(op.size.value.data)]
        first, *others = qubits = [declaration.qubit for declaration in declared]
        program.block.add_ops([*declared, circuit.GateOp.of("h", [first])])
        program.block.add_ops(circuit.GateOp.of("cx", [first, other]) for other in others)
        for n, qubit in enumerate(qubits):
            measurement = circuit.MeasureOp(qubit)
            program.block.add_ops([measurement, circuit.OutputOp.of(f"c[{n}]", measurement.bit)])
        rewriter.replace(op, program)


@dataclass(frozen=True)
class LowerStates(ModulePass):
    name = "lower-states"

    def apply(self, ctx: Context, op: ModuleOp) -> None:
        PatternRewriteWalker(LowerGhz()).rewrite_module(op)


HOST = """
func.func @experiment() {
  "states.ghz"() <{sym_name = "four", size = 4}> : () -> ()
  func.return
}
"""

context = Context()
for dialect in (Builtin, Func, Dialect("states", [GhzOp])):
    context.load_dialect(dialect)
module = Parser(context, HOST).parse_module()
LowerStates().apply(context, module)

distributed = inquir.distribute(module, "linear:2")
print(distributed)
print(inquir.run(distributed, shots=100).counts)
